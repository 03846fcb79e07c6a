"""Solves an MPS file with HiGHS or SCIP from PyPI, for `meetpass compare`.

The log and the solution file are those of the solver's own program, so one reader serves both. Lines that begin
with `meetpass` add the time of the search alone, and of each better solution.
"""

import argparse
import time
from typing import Any


def run_highs(model: str, settings: str, solution: str) -> float:
    import highspy

    def improved(event: Any) -> None:
        print(f"meetpass improved: {event.data_out.running_time} {event.data_out.objective_function_value}", flush=True)

    highs = highspy.Highs()
    # The model comes first, since a time limit would bind its reading too.
    if highspy.HighsStatus.kError in (highs.readModel(model), highs.readOptions(settings)):
        raise SystemExit("HiGHS could not read its settings or the model")
    highs.cbMipImprovingSolution.subscribe(improved)
    start = time.monotonic()
    highs.run()
    seconds = time.monotonic() - start
    highs.writeSolution(solution, 0)
    return seconds


def run_scip(model: str, settings: str, solution: str) -> float:
    import pyscipopt

    scip = pyscipopt.Model()
    scip.readParams(settings)
    scip.readProblem(model)
    start = time.monotonic()
    scip.optimize()
    seconds = time.monotonic() - start
    if scip.getNSols() > 0:
        scip.writeBestSol(solution)
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve an MPS file with HiGHS or SCIP.")
    parser.add_argument("solver", choices=["highs", "scip"])
    for name in ("model", "settings", "solution"):
        parser.add_argument(name)
    arguments = parser.parse_args()
    run = run_highs if arguments.solver == "highs" else run_scip
    print(f"\nmeetpass seconds: {run(arguments.model, arguments.settings, arguments.solution)}", flush=True)


if __name__ == "__main__":
    main()
