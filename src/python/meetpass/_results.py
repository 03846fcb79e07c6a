"""The answers of `solve`, `check` and `verify`, and the parts of a timetable."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, Self

from ._answer import Answer, Document, Row, Status


def joined(names: Iterable[str]) -> str:
    """Several names in one cell of a row."""
    return "; ".join(names)


@dataclass(frozen=True)
class Call:
    station: str
    #: None at the origin.
    arrival: int | None = None
    #: None at the destination.
    departure: int | None = None
    #: None for a train without `serves`.
    kind: Literal["call", "operational", "pass"] | None = None
    prayers: tuple[str, ...] = ()
    #: This and the next two hold the ids of other trains.
    meets: tuple[str, ...] = ()
    overtakes: tuple[str, ...] = ()
    overtaken_by: tuple[str, ...] = ()

    @property
    def dwell(self) -> int | None:
        return None if self.arrival is None or self.departure is None else self.departure - self.arrival


@dataclass(frozen=True)
class Train:
    id: str
    #: At each station of the route that it takes.
    calls: tuple[Call, ...]
    number: str | None = None


@dataclass(frozen=True)
class Meet:
    kind: Literal["meet", "overtake"]
    station: str
    #: First the one that overtakes, or that is there first.
    trains: tuple[str, str]
    #: From when both are there.
    time: int


@dataclass(frozen=True)
class Change:
    """How a train differs from the plan. The times are less the plan's."""

    id: str
    change: Literal["times", "route", "added"]
    #: The station from which it differs.
    station: str | None
    departure: int | None
    arrival: int | None
    delay: int | None


@dataclass(frozen=True)
class Changes:
    plan: str
    #: None if the plan is invalid.
    plan_objective: int | None
    unchanged: int
    changed: tuple[Change, ...]
    #: The trains that only the plan has.
    dropped: tuple[str, ...]


def pair_of(names: list[str]) -> tuple[str, str]:
    return names[0], names[1]


def trains_of(document: Document) -> tuple[Train, ...]:
    def call_of(call: Document) -> Call:
        lists = (tuple(call.get(key, ())) for key in ("prayers", "meets", "overtakes", "overtaken_by"))
        return Call(call["station"], call.get("arrival"), call.get("departure"), call.get("kind"), *lists)

    return tuple(Train(one["id"], tuple(map(call_of, one["calls"])), one.get("number")) for one in document["trains"])


def meets_of(document: Document) -> tuple[Meet, ...]:
    return tuple(
        Meet(meet["kind"], meet["station"], pair_of(meet["trains"]), meet["time"]) for meet in document.get("meets", ())
    )


def changes_of(changes: Document) -> Changes:
    changed = tuple(
        Change(one["id"], one["change"], one.get("from"), one.get("departure"), one.get("arrival"), one.get("delay"))
        for one in changes["changed"]
    )
    return Changes(changes["plan"], changes["plan_objective"], changes["unchanged"], changed, tuple(changes["dropped"]))


def call_rows(trains: Iterable[Train]) -> list[Row]:
    return [
        {
            "train": train.id,
            "number": train.number,
            "station": call.station,
            "arrival": call.arrival,
            "departure": call.departure,
            "dwell": call.dwell,
            "kind": call.kind,
            "prayers": joined(call.prayers),
            "meets": joined(call.meets),
            "overtakes": joined(call.overtakes),
            "overtaken_by": joined(call.overtaken_by),
        }
        for train in trains
        for call in train.calls
    ]


@dataclass(frozen=True)
class Result(Answer):
    """The answer of `solve` and `check`. Its timetable has passed the verifier."""

    status: Status
    #: None without a timetable.
    objective: int | None
    #: A proven lower bound. None where the instance is infeasible.
    bound: int | None
    weighted_delay: int | None
    #: Whether it is optimal or infeasible.
    proven: bool = field(repr=False)
    seconds: float = field(repr=False, compare=False)
    #: Until the first timetable.
    first_seconds: float | None = field(repr=False, compare=False)
    nodes: int = field(repr=False, compare=False)
    failures: int = field(repr=False, compare=False)
    #: Empty without a timetable.
    trains: tuple[Train, ...] = field(repr=False)
    #: Each meet and overtake, in order of time.
    meets: tuple[Meet, ...] = field(repr=False)
    #: None without a plan, or without a timetable.
    changes: Changes | None = field(repr=False)

    def rows(self) -> list[Row]:
        """One for each call."""
        return call_rows(self.trains)

    @classmethod
    def _from_document(cls, document: Document) -> Self:
        return cls(**result_fields(document))


def result_fields(document: Document) -> dict[str, Any]:
    figures = ("objective", "bound", "weighted_delay", "proven", "seconds", "first_seconds", "nodes", "failures")
    return {
        "status": Status(document["status"]),
        **{name: document[name] for name in figures},
        "trains": trains_of(document),
        "meets": meets_of(document),
        "changes": changes_of(document["changes"]) if "changes" in document else None,
    }


@dataclass(frozen=True)
class Violation:
    rule: str
    trains: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class Verdict(Answer):
    """The answer of `verify`, which is true if the timetable is valid. It is saved and drawn as by `meetpass draw`."""

    valid: bool
    #: None where a train is missing or incomplete.
    objective: int | None
    violations: tuple[Violation, ...] = field(repr=False)
    #: Whether some rule has more violations than are listed.
    truncated: bool = field(repr=False)

    def __bool__(self) -> bool:
        return self.valid

    def rows(self) -> list[Row]:
        """One for each violation."""
        return [{"rule": one.rule, "trains": joined(one.trains), "text": one.text} for one in self.violations]

    @classmethod
    def _from_document(cls, document: Document) -> Self:
        violations = tuple(Violation(one["rule"], tuple(one["trains"]), one["text"]) for one in document["violations"])
        return cls(document["valid"], document["objective"], violations, document["truncated"])
