"""The suite that times the question whether there is any timetable."""

from __future__ import annotations

from . import plan
from .bench import Bench
from .cases import Case, Row, Source
from .page import NOTICEABLE_SECONDS, STOPPED, Section, count, figure, folded, geometric_mean, median, table, time_cell

ENGINES = {"`check`": "cp", "HiGHS": "highs", "CP-SAT": "cp-sat", "`check --search intervals`": "cp-intervals"}


def race(bench: Bench, source: Source) -> list[Row]:
    return [bench.row(Case(source, plan.CHECK_SECONDS, e, flags=("--feasibility",))) for e in ENGINES.values()]


def speed(races: list[list[Row]], peer: int) -> str:
    ratios = [rows[peer].counted / rows[0].counted for rows in races if rows[peer].counted > NOTICEABLE_SECONDS]
    return f"{figure(geometric_mean(ratios), '×')} on {len(ratios)}, slower on {sum(ratio < 1 for ratio in ratios)}"


def race_line(name: str, races: list[list[Row]]) -> list[str | float | None]:
    return [
        name,
        count(rows[0].solved for rows in races),
        median(1000 * rows[0].counted for rows in races),
        max(1000 * rows[0].counted for rows in races),
        *(speed(races, peer) for peer in (1, 2)),
    ]


def follow_up(bench: Bench, command: str, status: str, checks: dict[Source, Row]) -> list[str | float | None]:
    """`explain` is timed where there is no timetable, and `windows` where there is one."""
    pairs = [
        (bench.row(Case(source, plan.CHECK_SECONDS, command=command)), checked)
        for source, checked in checks.items()
        if checked.status == status
    ]
    return [
        f"`{command}`",
        count(row.solved for row, _ in pairs),
        median(row.counted for row, _ in pairs),
        max((row.counted for row, _ in pairs), default=None),
        figure(median(row.counted / checked.counted for row, checked in pairs), "×"),
    ]


def check(bench: Bench) -> Section:
    groups = {"`tight/`": bench.sources(plan.CHECK), "Generated brinks": bench.sources(plan.CHECK_BRINKS)}
    races = {source: race(bench, source) for sources in groups.values() for source in sources}
    checks = {source: rows[0] for source, rows in races.items()}
    lines = [race_line(name, [races[source] for source in sources]) for name, sources in groups.items()]
    lines.append(race_line("All", list(races.values())))
    limit = next(iter(checks.values())).limit
    details = [(source.name, rows[0].status, *map(time_cell, rows)) for source, rows in races.items()]
    return Section(
        [
            f"Time to a timetable or to a proof of none, on one thread, with no objective. The speeds are geometric "
            f"means, in which a run that is stopped at {limit:g} s counts as that. They are over those instances on "
            f"which the peer takes over {NOTICEABLE_SECONDS} s, since its time leaves its start out, while starting "
            "the process takes most of a quick `check`. The generated brinks have `--tighten headways`.",
            table(["Instances", "Answered", "Median, ms", "Slowest, ms", "Against HiGHS", "Against CP-SAT"], lines),
            "`explain` on those without a timetable, and `windows` on the others:",
            table(
                ["Command", "Proven", "Median, s", "Slowest, s", "Median against `check`"],
                [follow_up(bench, "explain", "infeasible", checks), follow_up(bench, "windows", "feasible", checks)],
            ),
            folded("Each instance, in seconds", f"{STOPPED}\n\n" + table(["Instance", "Answer", *ENGINES], details)),
        ],
        headlines=[
            (f"Speed of `check` against {name}, where that takes over {NOTICEABLE_SECONDS} s", str(cell))
            for name, cell in zip(("HiGHS", "CP-SAT"), lines[-1][-2:], strict=True)
        ],
    )
