"""The suites that time proofs of optimality."""

from __future__ import annotations

from dataclasses import replace

from . import plan
from .bench import Bench
from .cases import Case, Row
from .page import NOTICEABLE_SECONDS, Section, count, figure, folded, geometric_mean, table, time_cell
from .plot import cactus


def exact(bench: Bench) -> Section:
    main = bench.sources(plan.EXACT)
    sources = main + bench.sources(plan.EXACT_TIGHT)
    own = {s: bench.row(Case(s, plan.EXACT_OWN_SECONDS)) for s in sources}
    intervals = {s: bench.row(Case(s, plan.EXACT_OWN_SECONDS, "cp-intervals")) for s in sources}
    # Outside the means, the only question is whether a peer is faster, and the same limit answers that.
    limits = {s: plan.EXACT_PEER_SECONDS if s in main else plan.EXACT_OWN_SECONDS for s in sources}
    highs = {s: bench.row(Case(s, limits[s], "highs")) for s in sources}
    cp_sat = {s: bench.row(Case(s, limits[s], "cp-sat")) for s in sources}
    best = {s: min(highs[s], cp_sat[s], key=lambda row: row.counted) for s in sources}
    # An unproven run of meetpass might have needed any time, so it gets no credit for its shorter limit.
    mine, by_intervals = (
        {s: rows[s].counted if rows[s].solved else max(highs[s].limit, rows[s].limit) for s in sources}
        for rows in (own, intervals)
    )
    examples = [s for s in bench.sources(plan.EXACT_EXAMPLES) if s in main]
    beaten = [s for s in sources if best[s].solved and NOTICEABLE_SECONDS < best[s].counted < mine[s]]
    slowest = max(sources, key=lambda s: mine[s])
    runs = {"meetpass": own, "meetpass, intervals": intervals, "HiGHS": highs, "CP-SAT": cp_sat}
    plotted = {name: [rows[s] for s in main] for name, rows in runs.items()}
    summary: list[tuple[str, str | float]] = [
        *(
            (f"Speed against {name}", figure(geometric_mean(peer[s].counted / mine[s] for s in main), "×"))
            for name, peer in (("HiGHS", highs), ("CP-SAT", cp_sat), ("the faster of the two on each", best))
        ),
        *(
            (
                f"Speed of `--search intervals` against HiGHS{where}",
                figure(geometric_mean(highs[s].counted / by_intervals[s] for s in part), "×"),
            )
            for where, part in (("", main), (", on the paper's three examples", examples))
        ),
        (f"Instances where a peer is faster and takes over {NOTICEABLE_SECONDS} s", f"{len(beaten)} of {len(sources)}"),
        ("Slowest proof, seconds", f"{time_cell(own[slowest])} ({slowest.name})"),
        *((f"Proven by {name}", count(row.solved for row in rows.values())) for name, rows in runs.items()),
        *((f"Peak memory of {name}, MB", max(row.megabytes for row in rows.values())) for name, rows in runs.items()),
    ]
    details = [
        (s.name, "infeasible" if own[s].status == "infeasible" else own[s].objective)
        + (*(time_cell(rows[s]) for rows in runs.values()), own[s].nodes)
        for s in sources
    ]
    return Section(
        [
            f"Seconds to a proof, on one thread. The speeds are geometric means over the {len(main)} instances of "
            f"`paper/` and `corridor/`; the other lines take in `tight/` too. HiGHS has the `tight` formulation. A "
            f"peer that is stopped at {highs[main[0]].limit:g} s counts as that. meetpass has "
            f"{own[main[0]].limit:g} s, and counts as the peers' limit where it is stopped. On `tight/` all have "
            f"{own[main[0]].limit:g} s.",
            table(["Measure", "Result"], summary),
            "![Instances proven within each time](images/benchmark-exact.svg)",
            folded("Each instance", table(["Instance", "Cost", *runs, "Nodes of meetpass"], details)),
        ],
        {"benchmark-exact.svg": cactus("Time to a proof, on paper/ and corridor/", plotted)},
        [(f"Proofs on `paper/` and `corridor/`: s{name[1:]}", str(speed)) for name, speed in summary[:2]],
    )


def formulations(bench: Bench) -> Section:
    lines = []
    for source in bench.sources(plan.FORMULATIONS):
        own = Case(source, plan.FORMULATION_SECONDS)
        cases = {
            **{
                f"HiGHS, `{name}`": replace(own, engine="highs", formulation=name, flags=())
                for name in ("paper", "tight", "time-indexed")
            },
            "`cp-plain`": replace(own, engine="cp-plain"),
            "`cp-intervals`": replace(own, engine="cp-intervals"),
            "`cp`": own,
        }
        for name, case in cases.items():
            row = bench.row(case)
            sizes = (row.rows, row.columns, row.binaries, row.root_bound)
            lines.append((source.name, name, *sizes, row.objective, row.bound, row.nodes, time_cell(row)))
    headings = ["Instance", "Model", "Rows", "Columns", "Binaries", "Root LP", "Cost", "Bound", "Nodes", "Seconds"]
    method = f"One thread and {row.limit:g} s for each run, and as long for its root LP."
    return Section([method, folded("Each model on each instance", table(headings, lines))])


def ablation(bench: Bench) -> Section:
    groups = {name: bench.sources(patterns) for name, patterns in plan.ABLATION.items()}

    def runs(*flags: str) -> list[list[Row]]:
        return [
            [bench.row(Case(s, plan.ABLATION_SECONDS, flags=flags)) for s in sources] for sources in groups.values()
        ]

    def line(name: str, rows: list[list[Row]], cells: list[str]) -> list[str]:
        return [name, *cells, count(row.solved for group in rows for row in group)]

    whole = runs()
    lines = [line("Nothing", whole, [figure(geometric_mean(row.counted for row in group), " s") for group in whole])]
    for technique in plan.TECHNIQUES:
        without = runs("--without", technique)
        ratios = [
            geometric_mean(off.counted / on.counted for off, on in zip(*pair, strict=True))
            for pair in zip(without, whole, strict=True)
        ]
        lines.append(line(f"`{technique}`", without, [figure(ratio, "×") for ratio in ratios]))
    return Section(
        [
            f"The time to a proof on one thread with one technique switched off, against the time with all on, as a "
            f"geometric mean. A run that is stopped at {whole[0][0].limit:g} s counts as that.",
            table(["Switched off", *(f"{name} ({len(sources)})" for name, sources in groups.items()), "Proven"], lines),
        ]
    )
