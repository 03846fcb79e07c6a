"""The answer of `replan`."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, Self

from ._answer import Document
from ._results import Result, pair_of, result_fields

if TYPE_CHECKING:
    from ._instance import Instance


@dataclass(frozen=True)
class Hold:
    """A wait beyond what the plan, the stated delay and the train's least times ask for."""

    train: str
    station: str
    #: For a wait in the block before the station, the block's other end.
    coming_from: str | None
    start: int
    until: int
    causes: tuple[str, ...]


@dataclass(frozen=True)
class MovedMeet:
    """A station is None where the two trains were not, or are no longer, at one together."""

    kind: Literal["meet", "overtake"]
    trains: tuple[str, str]
    planned: str | None
    station: str | None
    time: int | None


@dataclass(frozen=True)
class Replanned(Result):
    """A result whose objective is the weighted delay against the plan."""

    now: int = field(repr=False)
    #: The cost of keeping the planned order, or None where no such timetable was found.
    order_objective: int | None = field(repr=False)
    #: How many trains were searched.
    searched: int = field(repr=False)
    holds: tuple[Hold, ...] = field(repr=False)
    moved_meets: tuple[MovedMeet, ...] = field(repr=False)
    #: Where it is infeasible, the trains that have no timetable together.
    stuck: tuple[str, ...] = field(repr=False)
    #: The prayers that they cannot keep, if those are the cause.
    missed_prayers: tuple[str, ...] = field(repr=False)

    @property
    def instance(self) -> "Instance":
        """The problem as an instance, for `verify`, or for `replan` after a further delay."""
        problem = self._instance()
        assert problem is not None
        return problem

    @classmethod
    def _from_document(cls, document: Document) -> Self:
        own = document["replan"]
        conflict = own.get("conflict", {})
        return cls(
            **result_fields(document),
            now=own["now"],
            order_objective=own["order_objective"],
            searched=own["searched"],
            holds=tuple(
                Hold(one["train"], one["station"], one["coming_from"], one["from"], one["until"], tuple(one["causes"]))
                for one in own.get("holds", ())
            ),
            moved_meets=tuple(
                MovedMeet(met["kind"], pair_of(met["trains"]), met["planned"], met["station"], met["time"])
                for met in own.get("meets", ())
            ),
            stuck=tuple(conflict.get("trains", ())),
            missed_prayers=tuple(conflict.get("prayers", ())),
        )
