"""The suites that run this build side by side with the release."""

from __future__ import annotations

import math
import statistics
from collections.abc import Callable
from dataclasses import replace

from . import plan
from .bench import Bench
from .cases import Case, Row
from .large import delay_of
from .page import Section, count, figure, folded, geometric_mean, mean, table, time_cell

# A figure of the release and of this build, for each seed.
Sides = tuple[list[float], list[float]]


def side_by_side(bench: Bench, case: Case, seeds: int, value: Callable[[Row], float]) -> Sides:
    """Their runs alternate, so that a drift of the machine hits both."""
    runs = [
        [value(bench.row(replace(case, other=other).seeded(seed))) for other in (True, False)] for seed in range(seeds)
    ]
    return [theirs for theirs, _ in runs], [ours for _, ours in runs]


def bound_of(row: Row) -> float:
    """As weighted delay."""
    return math.nan if row.bound is None or row.objective is None else row.bound - row.base


def ratio(ours: float, theirs: float) -> float:
    return ours / theirs if theirs else math.nan


def change(share: float | None) -> str:
    return "–" if share is None or not math.isfinite(share) else f"{share - 1:+.1%}"


def spread(values: list[float]) -> str:
    return f"{figure(statistics.median(values))} ({figure(statistics.fmean(values))})"


def week(bench: Bench) -> tuple[str, list[tuple[str, str]]]:
    case = Case(bench.sources([plan.WEEK])[0], plan.WEEK_RELEASE_SECONDS, threads=2)

    def delay(run: Case, seeds: int) -> float:
        return statistics.median(delay_of(bench.row(run.seeded(seed))) for seed in range(seeds))

    theirs = delay(replace(case, other=True), plan.WEEK_RELEASE_SEEDS)
    lines = [(f"The release, {case.limit} s", plan.WEEK_RELEASE_SEEDS, theirs, "")]
    headlines = []
    for limit in (plan.LINE_SECONDS, plan.WEEK_QUICK_SECONDS):
        ours = delay(replace(case, limit=limit), plan.LINE_SEEDS)
        lines.append((f"meetpass, {limit} s", plan.LINE_SEEDS, ours, change(ratio(ours, theirs))))
        measure = f"Delay on `{case.source.name}` after {limit} s, against the release's after {case.limit} s"
        headlines.append((measure, lines[-1][3]))
    return table([f"`{case.source.name}`", "Seeds", "Median delay", "Against the release"], lines), headlines


def line(bench: Bench) -> Section:
    delay_lines, bound_lines, shares, bounds, factors, gaps = [], [], [], [], [], []
    for source in bench.sources(plan.LINE):
        case = Case(source, plan.LINE_SECONDS, threads=2)
        their_delays, delays = side_by_side(bench, case, plan.LINE_SEEDS, delay_of)
        their_bounds, our_bounds = side_by_side(bench, case, plan.LINE_SEEDS, bound_of)
        shares.append(ratio(statistics.fmean(delays), statistics.fmean(their_delays)))
        bounds.append(statistics.median(our_bounds))
        factors.append(figure(ratio(bounds[-1], statistics.median(their_bounds)), "×"))
        gaps.append(figure(100 * (1 - ratio(bounds[-1], statistics.median(delays))), "%"))
        proven = count(bound >= delay for bound, delay in zip(our_bounds, delays, strict=True))
        delay_lines.append((source.name, spread(their_delays), spread(delays), change(shares[-1])))
        bound_lines.append((source.name, spread(their_bounds), spread(our_bounds), factors[-1], gaps[-1], proven))
    week_table, week_headlines = week(bench)
    return Section(
        [
            f"Two threads and {plan.LINE_SECONDS} s, with {plan.LINE_SEEDS} seeds for each build in turn. A cell has "
            "the median, and the mean in brackets. Bounds are on weighted delay. The change in delay is that of the "
            "means; the factor and the gap are those of the medians.",
            table(["Weighted delay", "The release", "meetpass", "Change"], delay_lines),
            table(["Bound", "The release", "meetpass", "Factor", "Gap to the timetable", "Proven"], bound_lines),
            week_table,
        ],
        headlines=[
            ("Bounds on weighted delay on `line/`, smallest instance first", ", ".join(map(figure, bounds))),
            ("The same against the release's", ", ".join(factors)),
            ("Their gaps to the timetables", ", ".join(gaps)),
            (
                "Delay on `line/` against the release's, as a mean",
                f"{change(mean(shares))}, and higher on {count(share > 1 for share in shares)}",
            ),
            *week_headlines,
        ],
    )


def proofs(bench: Bench) -> Section:
    lines, speeds = [], []
    for source in bench.sources(plan.EXACT):
        times = side_by_side(bench, Case(source, plan.EXACT_OWN_SECONDS), plan.PROOF_SEEDS, lambda row: row.counted)
        theirs, ours = (statistics.median(side) for side in times)
        speeds.append(theirs / ours)
        lines.append((source.name, theirs, ours, figure(speeds[-1], "×")))
    speed = figure(geometric_mean(speeds), "×")
    return Section(
        [
            f"Seconds to a proof on `paper/` and `corridor/`, on one thread, as the median of {plan.PROOF_SEEDS} "
            f"seeds. As a geometric mean, meetpass has {speed} the speed of the release. On single instances it has "
            f"from {figure(min(speeds), '×')} to {figure(max(speeds), '×')}.",
            folded("Each instance", table(["Instance", "The release", "meetpass", "Speed"], lines)),
        ],
        headlines=[("Proofs on `paper/` and `corridor/`: speed against the release", speed)],
    )


def sintef(bench: Bench) -> Section:
    settled, lines, headlines = [], [], []
    for source in bench.sources(plan.SINTEF):
        known, case = source.reference, Case(source, plan.SINTEF_SECONDS)
        if known and known.status == "optimal":
            settled.append((source.name, known.upper, bench.row(case)))
    for source in bench.sources(plan.SINTEF_OPEN):
        known, case = source.reference, Case(source, plan.SINTEF_SECONDS, threads=2)
        if known:
            theirs, ours = (bench.row(replace(case, other=other)) for other in (True, False))
            costs, bounds = (known.upper, theirs.objective, ours.objective), (known.lower, theirs.bound, ours.bound)
            lines += [(f"{source.name}, cost", *costs, time_cell(ours)), (f"{source.name}, bound", *bounds, "")]
            headlines.append(
                (
                    f"SINTEF's `{source.name}`, published as between {known.lower} and {known.upper}",
                    f"{ours.objective}, proven" if ours.solved else f"Between {ours.bound} and {ours.objective}",
                )
            )
    proven = count(row.status == "optimal" for _, _, row in settled)
    details = [(name, optimum, row.objective, time_cell(row), row.megabytes) for name, optimum, row in settled]
    return Section(
        [
            f"The open cases have two threads and {plan.SINTEF_SECONDS} s.",
            table(["Instance", "Published", "The release", "meetpass", "Seconds to its proof"], lines),
            f"The others have one thread and as long. Of their published optima, {proven} are proven.",
            folded("Each instance", table(["Instance", "Published", "Cost", "Seconds", "Peak MB"], details)),
        ],
        headlines=[("SINTEF's published optima proven", proven), *headlines],
    )
