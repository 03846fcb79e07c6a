"""An instance made in code."""

from collections.abc import Iterable

from . import _core
from ._entries import Entry, Kind, entries_of, entry, name_of
from ._instance import Instance
from ._values import map_json, word

Name = str | int


class Builder:
    """Gathers an instance part by part. Keywords are the keys of an instance file.

    `from_` and `class_` stand for `from` and `class`. A range is a pair, and None leaves a key out. Each method returns
    the builder, and `build` checks it all.
    """

    def __init__(self, **keys: object) -> None:
        self._entries: dict[str, list[Entry]] = {}
        self.set(**keys)

    def set(self, **keys: object) -> "Builder":
        """Sets top-level keys, such as `headway`, or replaces them. A list that is set can be added to."""
        for key, value in keys.items():
            self._entries[key] = list(entries_of(key, value))
        return self

    def add_station(self, name: Name, **keys: object) -> "Builder":
        """Without `add_line`, stations are added in line order."""
        return self._add("stations", {"name": name}, keys)

    def add_line(self, name: Name, stations: Iterable[Name], **keys: object) -> "Builder":
        return self._add("lines", {"name": name, "stations": stations}, keys)

    def add_block(self, from_: Name | None = None, to: Name | None = None, **keys: object) -> "Builder":
        return self._add("blocks", {"from": from_, "to": to}, keys)

    def add_headway(self, one: Name, other: Name, **keys: object) -> "Builder":
        """Each of the two is a train or a class."""
        return self._add("headways", {"between": [one, other]}, keys)

    def add_closure(self, from_: Name | None = None, to: Name | None = None, **keys: object) -> "Builder":
        return self._add("closures", {"from": from_, "to": to}, keys)

    def add_class(self, name: Name, **keys: object) -> "Builder":
        stated = map_json(keys.items(), f"classes[{name!r}]")
        return self._append("classes", entry(Kind.MEMBER, "classes", word(name, "classes"), stated))

    def add_train(self, id: Name, from_: Name | None = None, to: Name | None = None, **keys: object) -> "Builder":
        return self._add("trains", {"id": id, "from": from_, "to": to}, keys)

    def add_turnaround(self, arrives: Name, leaves: Name, **keys: object) -> "Builder":
        return self._add("turnarounds", {"arrives": arrives, "leaves": leaves}, keys)

    def add_connection(self, arrives: Name, leaves: Name, **keys: object) -> "Builder":
        return self._add("connections", {"arrives": arrives, "leaves": leaves}, keys)

    def add_prayer(self, name: Name, **keys: object) -> "Builder":
        return self._add("prayers", {"name": name}, keys)

    def build(self) -> Instance:
        """Raises one InputError with every fault. The builder may be added to and built again."""
        return Instance(_core.load_entries([part for parts in self._entries.values() for part in parts]))

    def _add(self, key: str, first: dict[str, object], rest: dict[str, object]) -> "Builder":
        pairs = [(name, value) for name, value in first.items() if value is not None]
        pairs += [(name.removesuffix("_"), value) for name, value in rest.items()]
        name = name_of(first)
        return self._append(key, entry(Kind.ITEM, key, name, map_json(pairs, f"{key} ({name})" if name else key)))

    def _append(self, key: str, new: Entry) -> "Builder":
        parts = self._entries.setdefault(key, [])
        # A list or a map that was set empty gives way to its first part.
        if parts and parts[0].kind == Kind.VALUE and parts[0].json in ("[]", "{}", "null"):
            parts.clear()
        parts.append(new)
        return self
