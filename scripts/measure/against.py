"""The suite that runs this build side by side with another, such as a release. It is printed, and not kept."""

from __future__ import annotations

import statistics
from collections.abc import Callable

from . import plan
from .bench import Bench
from .cases import Case, Row, Source
from .large import delay_of
from .page import Section, figure, geometric_mean, mean, table
from .release import side_by_side

Pair = tuple[str, float, float]


def medians(bench: Bench, case: Case, seeds: int, value: Callable[[Row], float]) -> Pair:
    """The other build's median and this one's."""
    theirs, ours = (statistics.median(side) for side in side_by_side(bench, case, seeds, value))
    return case.source.name, theirs, ours


def proof_times(bench: Bench, source: Source) -> Pair:
    return medians(bench, Case(source, plan.EXACT_OWN_SECONDS), plan.PROOF_SEEDS, lambda row: row.counted)


def delays(bench: Bench, source: Source) -> Pair:
    return medians(bench, Case(source, plan.AGAINST_LINE_SECONDS, threads=2), plan.LINE_SEEDS, delay_of)


def against(bench: Bench) -> Section:
    proofs = {
        pattern: [
            proof_times(bench, source)
            for source in bench.sources([pattern])
            if source.reference is None or source.reference.status != "open"
        ]
        for pattern in plan.AGAINST_PROOFS
    }
    proofs["all"] = [pair for pairs in proofs.values() for pair in pairs]
    lines = [delays(bench, source) for source in bench.sources(plan.LINE)]
    summary = [
        (f"Time to a proof, {name}", figure(geometric_mean(ours / theirs for _, theirs, ours in pairs), "×"))
        for name, pairs in proofs.items()
    ]
    summary.append(("Weighted delay on line/", figure(mean(ours / theirs for _, theirs, ours in lines), "×")))
    return Section(
        [
            f"This build against the other. A proof has one thread, and is the median of {plan.PROOF_SEEDS} "
            f"seeds. A line has two threads and {plan.AGAINST_LINE_SECONDS} s, and is the median of "
            f"{plan.LINE_SEEDS}.",
            table(["Measure", "Ratio"], summary),
            table(["Instance", "The other", "This"], proofs["all"] + lines),
        ]
    )
