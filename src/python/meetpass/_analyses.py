"""The answers of `explain`, `windows` and `capacity`."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, Self

from ._answer import Answer, Document, Row, Status
from ._results import Meet, Train, call_rows, joined, meets_of, pair_of, trains_of

if TYPE_CHECKING:
    from ._instance import Instance


@dataclass(frozen=True)
class Rule:
    """One of the rules that a conflict's trains cannot all keep."""

    rule: str
    text: str
    trains: tuple[str, ...]
    station: str | None
    block: tuple[str, str] | None
    prayer: str | None


@dataclass(frozen=True)
class Conflict:
    #: They have no timetable together.
    trains: tuple[str, ...]
    #: Whether they have one once any of them is left out.
    proven: bool
    rules: tuple[Rule, ...] = field(repr=False)
    #: Whether every one of the rules is needed.
    rules_proven: bool = field(repr=False)


@dataclass(frozen=True)
class Repair:
    #: The sum of the widenings.
    total: int
    #: The wider departure windows, by train. An end that is None has no limit.
    depart: dict[str, tuple[int, int | None]]
    #: No total is less.
    bound: int
    proven: bool


@dataclass(frozen=True)
class Siding:
    """One more siding or track that would be enough on its own."""

    station: str
    add: Literal["forward", "backward", "both", "track"]


def conflict_of(conflict: Document) -> Conflict:
    rules = tuple(
        Rule(
            rule["rule"],
            rule["text"],
            tuple(rule.get("trains", [rule["train"]] if "train" in rule else [])),
            rule.get("station"),
            pair_of(rule["block"]) if "block" in rule else None,
            rule.get("prayer"),
        )
        for rule in conflict["rules"]
    )
    return Conflict(tuple(conflict["trains"]), conflict["proven"], rules, conflict["rules_proven"])


def repair_of(repair: Document) -> Repair:
    depart = {train: (low, None if high == "unlimited" else high) for train, (low, high) in repair["depart"].items()}
    return Repair(repair["total"], depart, repair["bound"], repair["proven"])


@dataclass(frozen=True)
class Explanation(Answer):
    """The answer of `explain`. Its picture is of the conflict."""

    status: Status
    #: False where time cut a part short.
    proven: bool
    #: None unless it is infeasible.
    conflict: Conflict | None
    #: None where no wider windows were found that help, or none are needed.
    repair: Repair | None
    sidings: tuple[Siding, ...] = field(repr=False)

    @property
    def instance(self) -> "Instance | None":
        """The instance with windows that work, if any were found."""
        return self._instance()

    def rows(self) -> list[Row]:
        """One for each rule of the conflict."""
        return [
            {
                "rule": rule.rule,
                "trains": joined(rule.trains),
                "station": rule.station,
                "block": joined(rule.block) if rule.block else None,
                "prayer": rule.prayer,
                "text": rule.text,
            }
            for rule in (self.conflict.rules if self.conflict else ())
        ]

    @classmethod
    def _from_document(cls, document: Document) -> Self:
        return cls(
            Status(document["status"]),
            document["proven"],
            conflict_of(document["conflict"]) if document["conflict"] else None,
            repair_of(document["repair"]) if document["repair"] else None,
            tuple(Siding(siding["station"], siding["add"]) for siding in document["sidings"]),
        )


@dataclass(frozen=True)
class Window:
    """The extremes of a train's first departure over all valid timetables."""

    id: str
    earliest: int
    #: None where there is no limit.
    latest: int | None
    proven: bool


@dataclass(frozen=True)
class Windows(Answer):
    """The answer of `windows`."""

    status: Status
    proven: bool
    trains: tuple[Window, ...] = field(repr=False)

    def rows(self) -> list[Row]:
        """One for each train."""
        return [
            {"train": one.id, "earliest": one.earliest, "latest": one.latest, "proven": one.proven}
            for one in self.trains
        ]

    @classmethod
    def _from_document(cls, document: Document) -> Self:
        trains = tuple(Window(one["id"], one["earliest"], one["latest"], one["proven"]) for one in document["trains"])
        return cls(Status(document["status"]), document["proven"], trains)


@dataclass(frozen=True)
class Capacity(Answer):
    """The answer of `capacity`. It is optimal where no more trains fit."""

    status: Status
    proven: bool
    #: None without a timetable.
    added: int | None
    #: No more than this many fit. None where no limit is known.
    bound: int | None
    #: A timetable with the added trains at its end.
    trains: tuple[Train, ...] = field(repr=False)
    meets: tuple[Meet, ...] = field(repr=False)

    @property
    def instance(self) -> "Instance | None":
        """The instance with the added trains, if there is a timetable."""
        return self._instance()

    def rows(self) -> list[Row]:
        """One for each call."""
        return call_rows(self.trains)

    @classmethod
    def _from_document(cls, document: Document) -> Self:
        status, added, bound = Status(document["status"]), document["added"], document["bound"]
        return cls(status, document["proven"], added, bound, trains_of(document), meets_of(document))
