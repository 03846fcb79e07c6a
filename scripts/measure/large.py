"""The suites of instances too large to prove."""

from __future__ import annotations

import math

from . import plan
from .bench import Bench
from .cases import Case, Row
from .page import Section, count, figure, folded, mean, table
from .plot import Steps, step_plot

TRACED = ("--no-root-bound", "--trace")


def delay_of(row: Row) -> float:
    return math.inf if row.weighted_delay is None else row.weighted_delay


def delay_cell(row: Row) -> str:
    if row.weighted_delay is None:
        return "none" if row.status == "unknown" else row.status
    return f"{row.weighted_delay}{', proven' if row.solved else ''}"


def delay_plot(name: str, runs: dict[str, Row], baseline: int) -> str:
    lines: dict[str, tuple[Steps, float]] = {}
    for engine, row in runs.items():
        steps = [(seconds, cost - row.base) for seconds, cost in row.trace]
        lines[engine if steps else f"{engine} (no timetable)"] = (steps, row.limit)
    limit = runs["meetpass"].limit
    lines["Annealing after 60 s"] = ([(0, baseline)], limit)
    return step_plot(f"The best timetable so far, on {name}", "Weighted delay", lines)


def corridors_at_once(bench: Bench) -> list[tuple[str, str]]:
    excess = []
    for source in bench.sources(plan.LINE_CORRIDORS):
        row = bench.row(Case(source, plan.LINE_QUICK_SECONDS, threads=2))
        if source.reference:
            excess.append(100 * (delay_of(row) / (source.reference.upper - row.base) - 1))
    return [
        (
            f"`corridor/` after {row.limit:g} s: weighted delay above the optimum's, as a mean",
            figure(mean(excess), "%"),
        ),
        (f"`corridor/` after {row.limit:g} s: optimum reached", count(percent == 0 for percent in excess)),
    ]


def peers(bench: Bench) -> Section:
    delays: list[tuple[str | float, ...]] = []
    bounds, gains, ahead, ahead_at_once = [], [], [], []
    images: dict[str, str] = {}
    for source in bench.sources(plan.LINE):
        if source.reference is None:
            continue
        base = source.reference.lower
        baseline = source.reference.upper - base
        runs = {
            name: bench.row(Case(source, plan.LINE_SECONDS, engine, threads=2, flags=TRACED))
            for name, engine in (("meetpass", "cp"), ("HiGHS", "highs"), ("CP-SAT", "cp-sat"))
        }
        own, *peers = runs.values()
        quick = bench.row(Case(source, plan.LINE_QUICK_SECONDS, threads=2))
        alone = bench.row(Case(source, plan.LINE_SECONDS, command="alone"))
        gains.append(100 * (1 - delay_of(own) / baseline))
        if not any(peer.solved for peer in peers):
            ahead.append(delay_of(own) < min(map(delay_of, peers)))
            ahead_at_once.append(delay_of(quick) < min(map(delay_of, peers)))
        delays.append(
            (source.name, baseline, delay_cell(quick), *map(delay_cell, runs.values()), figure(gains[-1], "%"))
        )
        least, bound = (None if row.bound is None else row.bound - base for row in (alone, own))
        gap = None if bound is None else 100 * (1 - bound / max(1, delay_of(own)))
        bounds.append((source.name, own.first_seconds, least, bound, figure(gap, "%"), own.megabytes))
        if source.name == plan.LINE_PLOT or not images:
            images["benchmark-line.svg"] = delay_plot(source.name, runs, baseline)
    summary = [
        ("Weighted delay below the baseline's, as a mean", figure(mean(gains), "%")),
        ("Above the baseline's", count(gain < 0 for gain in gains)),
        ("Better than both peers, where neither has a proof", count(ahead)),
        (f"The same, with {quick.limit:g} s against their {own.limit:g} s", count(ahead_at_once)),
        *corridors_at_once(bench),
    ]
    return Section(
        [
            f"Weighted delay after {own.limit:g} s on two threads. The baseline is annealing, for 60 s on one thread.",
            table(["Instance", "Baseline", f"meetpass, {quick.limit:g} s", *runs, "Below the baseline"], delays),
            table(["Measure", "Result"], summary),
            "![Weighted delay against time](images/benchmark-line.svg)",
            folded(
                "First timetables, bounds and memory",
                "The same runs of meetpass, with bounds as weighted delay. A train that has the line to itself is "
                "still delayed by its prayers, and the sum of those delays is the bound to beat.\n\n"
                + table(["Instance", "First timetable, s", "Trains alone", "Bound", "Gap", "Peak MB"], bounds),
            ),
        ],
        images,
        [("Less delay on `line/` than both HiGHS and CP-SAT", count(ahead))],
    )


def scaling(bench: Bench) -> Section:
    lines = []
    for name, (recipe, seconds) in plan.SCALING.items():
        row = bench.row(Case(bench.sources([recipe])[0], seconds, threads=2))
        lines.append((name, row.first_seconds, row.megabytes, f"{row.limit:g}", row.seconds))
    return Section(
        [
            "Generated lines, of 41 stations unless stated, on two threads.",
            table(["Instance", "First timetable, s", "Peak MB", "Time limit, s", "Ended after, s"], lines),
        ]
    )
