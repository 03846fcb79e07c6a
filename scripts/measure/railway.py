"""The suite of networks and operating rules."""

from __future__ import annotations

import statistics
from dataclasses import replace

from . import plan
from .bench import Bench
from .cases import Case, Source, with_losses
from .page import Section, count, figure, folded, geometric_mean, table, time_cell


def lossy_copy(bench: Bench, source: Source) -> Source:
    path = bench.options.work / "instances" / f"{source.name}-losses.yaml"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(with_losses(source.path.read_text(encoding="utf-8"), 2, 1, 2), encoding="utf-8")
    return Source(f"{source.name}, with losses and an arrival gap", path)


def agreement(bench: Bench) -> str:
    sources = bench.sources(plan.RAILWAY_CASES)
    entrants = {
        "`solve`": Case(sources[0], plan.RAILWAY_SECONDS),
        "`check`": Case(sources[0], plan.RAILWAY_SECONDS, flags=("--no-root-bound", "--feasibility")),
        "`--search intervals`": Case(sources[0], plan.RAILWAY_SECONDS, "cp-intervals"),
        "CBC": Case(sources[0], plan.RAILWAY_SECONDS, "cbc"),
        "CP-SAT": Case(sources[0], plan.RAILWAY_SECONDS, "cp-sat"),
    }
    # A run that contradicts a listed value is a fault of the whole benchmark, so one that is settled agrees.
    settled = [count(bench.row(replace(case, source=s)).solved for s in sources) for case in entrants.values()]
    return table(["Instances", *entrants], [("`railway/`, settled as listed", *settled)])


def first_timetables(bench: Bench) -> str:
    lines = []
    for source in [lossy_copy(bench, s) for s in bench.sources(plan.RAILWAY_LINE)] + bench.sources(plan.NETWORKS):
        checked = bench.row(Case(source, plan.NETWORK_SECONDS, threads=2, command="check"))
        solved = bench.row(Case(source, plan.NETWORK_SECONDS, threads=2))
        lines.append((source.name, time_cell(checked), solved.first_seconds, solved.megabytes))
    return table(["Instance", "`check`, s", "First timetable of `solve`, s", "Peak MB of `solve`"], lines)


def railway(bench: Bench) -> Section:
    junctions = bench.sources(plan.JUNCTIONS)
    lines, speeds, seeds = [], [], plan.RAILWAY_SEEDS
    for source in junctions + bench.sources(plan.LOSSES):
        case = Case(source, plan.RAILWAY_SECONDS)
        own, intervals = (bench.median_run(replace(case, engine=e), seeds) for e in ("cp", "cp-intervals"))
        peer = bench.median_run(replace(case, engine="cp-sat"), seeds if source in junctions else 1)
        if source in junctions:
            speeds.append(peer.counted / own.counted)
        lines.append((source.name, own.objective, *map(time_cell, (own, intervals, peer)), own.nodes))
    headings = ["Instance", "Cost", "meetpass", "meetpass, intervals", "CP-SAT", "Nodes of meetpass"]
    return Section(
        [
            f"Seconds to a proof on `junction/` and `losses/`, on one thread, as the median of {plan.RAILWAY_SEEDS} "
            f"seeds. CP-SAT has one seed on `losses/`. On `junction/` meetpass is "
            f"{figure(geometric_mean(speeds), '×')} faster than CP-SAT as a geometric mean, and "
            f"{figure(statistics.median(speeds), '×')} as a median.",
            folded("Each instance", table(headings, lines)),
            agreement(bench),
            "Large instances, on two threads. `check` is timed as a whole process, with reading and verifying. "
            f"`solve` runs for {plan.NETWORK_SECONDS} s, and its first timetable is timed from the end of reading.",
            folded("Each large instance", first_timetables(bench)),
        ],
        headlines=[("Speed of a proof on `junction/` against CP-SAT", figure(geometric_mean(speeds), "×"))],
    )
