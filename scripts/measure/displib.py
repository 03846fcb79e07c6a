"""DISPLIB's problems, against the library's published values and against CP-SAT."""

from __future__ import annotations

import csv
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from fnmatch import fnmatch

from . import plan
from .bench import SMOKE_INSTANCES, Bench
from .cases import Case, Reference, Row, Source
from .page import STOPPED, Section, count, figure, folded, geometric_mean, table, time_cell


@dataclass
class Problem:
    name: str
    official: int
    best_known: int
    lower_bound: int
    ours: Row
    peer: Row | None

    @property
    def is_optimum(self) -> bool:
        return self.ours.solved or self.ours.objective == self.lower_bound

    @property
    def is_no_worse(self) -> bool:
        return self.ours.objective is not None and (self.peer is None or cost_of(self.ours) <= cost_of(self.peer))


def cost_of(row: Row) -> float:
    return math.inf if row.objective is None else row.objective


def family_of(name: str) -> str:
    return name.rpartition("_")[0]


def row_of(name: str) -> int:
    """Its place in plan.DISPLIB. A family that is not known there goes with the last."""
    fits = (any(fnmatch(family_of(name), family) for family in families) for families, _ in plan.DISPLIB)
    return next((k for k, fit in enumerate(fits) if fit), len(plan.DISPLIB) - 1)


def problems_of(bench: Bench) -> Iterator[Problem]:
    options = bench.options.displib
    with (options.folder / "values.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for pattern in options.patterns:
        if not any(fnmatch(row["instance"], pattern) for row in rows):
            raise SystemExit(f"--problems: {options.folder}/values.csv has no {pattern}")
    rows = [row for row in rows if any(fnmatch(row["instance"], pattern) for pattern in options.patterns or "*")]
    for row in rows[:SMOKE_INSTANCES] if bench.options.smoke else rows:
        name = row["instance"]
        official, best, lower = (int(row[column]) for column in ("official", "best_known", "lower_bound"))
        reference = Reference("optimal" if lower == best else "open", lower, best)
        source = Source(name, options.folder / "problems" / f"{name}.json", (), reference)
        limit = plan.DISPLIB[row_of(name)][1] * options.scale
        case = Case(source, limit, formulation="", threads=plan.DISPLIB_THREADS)
        ours = bench.row(case)
        is_open = ours.status != Row().status and not ours.solved
        is_raced = options.peer and (options.peer_everywhere or is_open)
        peer = bench.row(replace(case, engine="cp-sat")) if is_raced else None
        yield Problem(name, official, best, lower, ours, peer)


def ratio(pairs: Iterable[tuple[float, int]]) -> str:
    """The geometric mean, with 1 added to each cost since some are 0. A dash where a run has no solution."""
    mean = geometric_mean((cost + 1) / (other + 1) for cost, other in pairs)
    return "–" if mean is None or not math.isfinite(mean) else f"{mean:.3f}"


def slowest_first(group: list[Problem]) -> float:
    return max(math.inf if one.ours.first_seconds is None else one.ours.first_seconds for one in group)


def summary(groups: dict[str, list[Problem]], heading: str, with_peer: bool) -> str:
    headings = [heading, "Limit, s", "At the optimum", "Proven", "Cost ÷ official", "Cost ÷ best known"]
    headings += ["Slowest first solution, s", "Slowest proof, s", "Peak MB"]
    rows = []
    for name, group in groups.items():
        cells: list[str | float | None] = [
            name,
            ", ".join(f"{limit:g}" for limit in sorted({one.ours.limit for one in group})),
            count(one.is_optimum for one in group),
            str(sum(one.ours.solved for one in group)),
            ratio((cost_of(one.ours), one.official) for one in group),
            ratio((cost_of(one.ours), one.best_known) for one in group),
            slowest_first(group),
            max((one.ours.seconds for one in group if one.ours.solved), default=None),
            max(one.ours.megabytes for one in group),
        ]
        if with_peer:
            raced = [(one, one.peer) for one in group if one.peer is not None]
            cells += [
                ratio((cost_of(peer), one.official) for one, peer in raced),
                count(peer.solved for _, peer in raced) if raced else "–",
                count(one.is_no_worse for one, _ in raced) if raced else "–",
            ]
        rows.append(cells)
    return table(headings + ["CP-SAT ÷ official", "CP-SAT proven", "No worse than CP-SAT"] * with_peer, rows)


def details(problems: list[Problem], with_peer: bool) -> str:
    def cells(row: Row | None) -> list[str | float | None]:
        if row is None:
            return ["not run", "", "", "", ""]
        return [row.objective, row.bound, row.first_seconds, time_cell(row), figure(row.megabytes or None)]

    figures = ["cost", "bound", "first, s", "proof, s", "MB"]
    headings = ["Problem", "Official", "Best known", *(name[0].upper() + name[1:] for name in figures)]
    return table(
        headings + [f"CP-SAT {name}" for name in figures] * with_peer,
        ([one.name, one.official, one.best_known, *cells(one.ours), *cells(one.peer) * with_peer] for one in problems),
    )


def displib(bench: Bench) -> Section:
    problems = list(problems_of(bench))
    with_peer = bench.options.displib.peer
    by_row: dict[str, list[Problem]] = {}
    by_family: dict[str, list[Problem]] = {}
    for one in sorted(problems, key=lambda one: row_of(one.name)):
        families = plan.DISPLIB[row_of(one.name)][0]
        by_row.setdefault(", ".join(f"`{family.removesuffix('_*')}`" for family in families), []).append(one)
        by_family.setdefault(f"`{family_of(one.name)}`", []).append(one)
    records = [f"`{one.name}` at {one.ours.objective}" for one in problems if cost_of(one.ours) < one.best_known]
    is_spared = any(one.peer is None for one in problems)
    return Section(
        [
            f"{plan.DISPLIB_THREADS} threads, and one setting for all. Official is the library's best solution, and "
            "best known takes in results that are reported since. Ratios are geometric means, with 1 added to each "
            "cost. A first solution is timed from when the problem has been read. Every solution passed the checker."
            + (" CP-SAT ran only where meetpass has no proof." if with_peer and is_spared else "")
            + (f" Below the best known: {', '.join(records)}." if records else ""),
            summary({**by_row, "All": problems}, "Problems", with_peer),
            folded("Each family", summary(by_family, "Family", with_peer)),
            folded("Each problem", f"{STOPPED}\n\n{details(problems, with_peer)}"),
        ],
        headlines=[("DISPLIB problems proven", count(one.ours.solved for one in problems))],
    )
