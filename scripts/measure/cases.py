"""Instances, the cases that are run on them, and the rows that come back."""

from __future__ import annotations

import csv
import json
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
OWN_ENGINES = ("cp", "cp-intervals", "cp-plain")


@dataclass(frozen=True)
class Reference:
    """A row of expected.csv, or of DISPLIB's values.csv."""

    status: str
    lower: int
    upper: int


@dataclass(frozen=True)
class Source:
    """A file of the reference folder, or an instance that `recipe` generates."""

    name: str
    path: Path
    recipe: tuple[str, ...] = ()
    reference: Reference | None = None


@dataclass(frozen=True)
class Case:
    source: Source
    limit: float
    engine: str = "cp"
    formulation: str = "tight"
    threads: int = 1
    # `compare`; `replan`; `gtfs`; another command, which is only timed; or `alone`, which solves each train by itself.
    command: str = "compare"
    flags: tuple[str, ...] = ("--no-root-bound",)
    # Run by the build that --release or --against names.
    other: bool = False

    @property
    def key(self) -> str:
        # Two folders may have an instance of the same name.
        source = f"{self.source.path.parent.name}/{self.source.name}"
        return json.dumps({**asdict(self), "source": source, "limit": float(self.limit)})

    def seeded(self, seed: int) -> Case:
        return replace(self, flags=(*self.flags, "--seed", str(seed)))


@dataclass
class Row:
    """What is used of a run of `meetpass compare`. The journal keeps the rest too."""

    status: str = "not run"
    note: str = ""
    seconds: float = 0
    objective: int | None = None
    bound: int | None = None
    weighted_delay: int | None = None
    # Of `replan`: what keeping the planned order costs.
    order_delay: int | None = None
    # Of `gtfs`: sizes, and the published cost.
    counts: dict[str, int] = field(default_factory=dict)
    first_seconds: float | None = None
    peak_bytes: int | None = None
    nodes: int | None = None
    rows: int | None = None
    columns: int | None = None
    binaries: int | None = None
    root_bound: float | None = None
    trace: list[list[float]] = field(default_factory=list)
    limit: float = 0
    feasibility: bool = False

    @staticmethod
    def of(case: Case, run: dict[str, Any]) -> Row:
        known = {member.name: run[member.name] for member in fields(Row) if member.name in run}
        return Row(**known, limit=case.limit, feasibility=case.command != "compare" or "--feasibility" in case.flags)

    @property
    def solved(self) -> bool:
        return self.status in ("optimal", "infeasible") or (self.feasibility and self.status == "feasible")

    @property
    def ran(self) -> bool:
        return self.status != "not run"

    @property
    def counted(self) -> float:
        """The time to a proof. A run that was stopped counts as its limit."""
        return max(self.seconds, 1e-4) if self.solved else self.limit

    @property
    def megabytes(self) -> float:
        return (self.peak_bytes or 0) / 1e6

    @property
    def base(self) -> int:
        """The part of the objective that is not delay."""
        return (self.objective or 0) - (self.weighted_delay or 0)


def with_losses(text: str, start_loss: int, stop_loss: int, arrival_gap: int) -> str:
    """An instance in which every train loses time in stopping. Each must stand in braces, and begin with its id."""
    if "- {id:" not in text:
        raise ValueError("the instance has no train that begins with '- {id:'")
    losses = f"start_loss: {start_loss}, stop_loss: {stop_loss}"
    return text.replace("- {id:", f"- {{{losses}, id:") + f"\narrival_gap: {arrival_gap}\n"


def read_references(folder: Path) -> dict[str, Reference]:
    if not (folder / "expected.csv").exists():
        return {}
    with (folder / "expected.csv").open(encoding="utf-8") as table:
        return {
            row["instance"]: Reference(row["status"], int(row["lower"] or 0), int(row["upper"] or 0))
            for row in csv.DictReader(table)
        }


def faults(source: Source, rows: list[tuple[Case, Row]]) -> list[str]:
    """Where the runs on one instance failed, or disagree with the reference or with each other."""
    reference = source.reference
    costs = [row.objective for _, row in rows if row.objective is not None]
    if reference and reference.status != "infeasible":
        costs.append(reference.upper)
    found = []
    for case, row in rows:
        who = f"{source.name}, {case.engine if case.command == 'compare' else case.command}"
        who += " of the other build" if case.other else ""
        if row.status == "error":
            found.append(f"{who}: {row.note}")
        if costs and (row.status == "infeasible" or (row.bound or 0) > min(costs)):
            found.append(f"{who}: {row.status} with the bound {row.bound}, but a timetable costs {min(costs)}")
        if reference and row.objective is not None:
            if reference.status == "infeasible" or row.objective < reference.lower:
                found.append(f"{who}: a timetable costs {row.objective}, which its known value rules out")
    return found
