"""An instance's parts, as the extension reads them."""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from ._values import encoded, is_list, is_missing, items_of, to_json, word


class Kind(IntEnum):
    """As `detail::Entry::Kind` in meetpass/builder.hpp."""

    VALUE = 0
    ITEM = 1
    MEMBER = 2


class Entry(NamedTuple):
    kind: int
    key: bytes
    #: A member's key, or what an error calls an item.
    name: bytes
    json: str


def entry(kind: Kind, key: str, name: str, json: str) -> Entry:
    return Entry(int(kind), encoded(key), encoded(name), json)


def name_of(item: object) -> str:
    name = item.get("id", item.get("name")) if isinstance(item, Mapping) else None
    return word(name, "") if isinstance(name, str | int | float) and not is_missing(name) else ""


def entries_of(key: str, value: Any) -> Iterator[Entry]:
    """A top-level key. Each item of a list, and each class, is an entry, so that an error can cite it."""
    if is_list(value):
        value = items_of(value)
    if is_list(value) and value:
        for index, item in enumerate(value):
            yield entry(Kind.ITEM, key, name_of(item), to_json(item, f"{key}[{index}]"))
    elif key == "classes" and isinstance(value, Mapping) and value:
        for name, keys in value.items():
            yield entry(Kind.MEMBER, key, word(name, key), to_json(keys, f"{key}[{name!r}]"))
    else:
        yield entry(Kind.VALUE, key, "", to_json(value, key))
