"""The suite that times long proofs on two threads against one."""

from __future__ import annotations

from dataclasses import replace

from . import plan
from .bench import Bench
from .cases import Case, Row
from .page import Section, figure, geometric_mean, table, time_cell


def long_proof(bench: Bench, seed: int) -> tuple[Case, Row] | None:
    """The seed's smallest corridor that takes long to prove on one thread, or else the next that has to be run.

    The corridors grow until one is hard enough, so a faster solver gets larger ones. Two threads have no say in it.
    """
    sizes, least = ([6], 0) if bench.options.smoke else (plan.THREADS_TRAINS, plan.THREADS_LEAST_SECONDS)
    for trains in sizes:
        case = Case(bench.sources([f"generate corridor --trains {trains} --seed {seed}"])[0], plan.THREADS_SECONDS)
        one = bench.row(case.seeded(0))
        if one.solved and one.seconds > least:
            one = bench.median_run(case, plan.THREADS_SEEDS)
        if not one.ran:
            return case, one
        if one.status != "optimal":
            return None
        if one.seconds > least:
            return case, one
    return None


def threads(bench: Bench) -> Section:
    proofs: list[tuple[Case, Row]] = []
    seeds = iter(range(1, 3 if bench.options.smoke else plan.THREADS_MOST_CORRIDORS + 1))
    while len(proofs) < plan.THREADS_PROOFS and (seed := next(seeds, 0)):
        proofs += filter(None, [long_proof(bench, seed)])
    pairs = [
        (case.source.name, one, bench.median_run(replace(case, threads=2), plan.THREADS_SEEDS))
        for case, one in proofs
        if one.ran
    ]
    speed = figure(geometric_mean(one.counted / two.counted for _, one, two in pairs), "×")
    lines = [(name, time_cell(a), time_cell(b), figure(a.counted / b.counted, "×")) for name, a, b in pairs]
    return Section(
        [
            f"Seconds to a proof, as the median of {plan.THREADS_SEEDS} seeds. Generated corridors 1, 2 and so on each "
            f"grow from {plan.THREADS_TRAINS[0]} trains, by a tenth at a time, until the proof takes one thread over "
            f"{plan.THREADS_LEAST_SECONDS} s. One that then has no optimum within {plan.THREADS_SECONDS} s is passed "
            f"over. These are the first {len(pairs)}.",
            table(["Instance", "One thread", "Two threads", "Speed"], [*lines, ("Geometric mean", "", "", speed)]),
        ],
        headlines=[(f"Two threads against one, on {len(pairs)} proofs of over {plan.THREADS_LEAST_SECONDS} s", speed)],
    )
