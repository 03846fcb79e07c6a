"""Any scheduling problem that meetpass can state, as a CP-SAT model.

    meetpass export INSTANCE --output data.json
    python cp_sat.py data.json --solution timetable.sol

It reads the tables under the key `model`, which schedule.mzn describes. `meetpass verify` and `meetpass draw` read
the solution. A model too large to search whole is improved part by part, in cp_sat_parts.py.
"""

import argparse
import json
import runpy
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ortools.sat.python import cp_model

Record = dict[str, int]
Tables = dict[str, dict[int, Record]]
SIDES = (("one", "other"), ("other", "one"))
# From about this many orders on, presolve and the LP take the time that the search needs.
MANY_ORDERS = 1000


def by_row(data: dict[str, Any]) -> Tables:
    """The file stores each table by column. Rows count from 1."""
    return {
        name: {n: dict(zip(table, row, strict=True)) for n, row in enumerate(zip(*table.values(), strict=True), 1)}
        for name, table in data.items()
        if isinstance(table, dict)
    }


def members(group: Record, table: dict[int, Record]) -> list[Record]:
    return [table[row] for row in range(group["first"], group["last"] + 1) if row in table]


class Variables(dict[int, Any]):
    """By row. One that the model leaves out is a constant."""

    def __init__(self, constant: Callable[[int], Any], values: dict[int, int]) -> None:
        self.constant, self.known = constant, values

    def __missing__(self, row: int) -> Any:
        self[row] = self.constant(self.known[row])
        return self[row]


class Schedule:
    """Intervals for tasks, a literal for each order, and linear cuts that give the LP a bound."""

    def __init__(self, tables: Tables, stated: Tables, times: dict[int, int], sizes: dict[int, int]) -> None:
        """States the rows in `stated`, which may be all. Other events have these `times`, and tasks these `sizes`."""
        self.stated = stated
        self.model = cp_model.CpModel()
        self.events = tables["event"]
        self.tasks = tables["task"]
        self.time = Variables(self.model.new_constant, times)
        self.time[0] = 0
        self.size = Variables(self.model.new_constant, sizes)
        self.add_events_and_tasks()
        self.add_unaries()
        self.add_orders()
        self.add_cumulatives()
        self.add_choices()
        self.add_costs()

    def rows(self, name: str) -> list[Record]:
        return list(self.stated[name].values())

    def presence(self, *tasks: int) -> list[Any]:
        """The flags of those that are optional."""
        return [self.time[flag] for t in tasks if (flag := self.tasks[t]["presence"])]

    def steps(self, one: int, other: int) -> list[int]:
        """The tasks along a path between two events, in either order. Empty unless one path has both."""
        first, last = sorted((one, other))
        steps = [self.events[e]["step"] for e in range(first, last)] if first else []
        return steps if all(steps) else []

    def least(self, tasks: list[int]) -> int:
        return sum(self.tasks[t]["least"] for t in tasks)

    def add_events_and_tasks(self) -> None:
        model, time = self.model, self.time
        for e, event in self.stated["event"].items():
            time[e] = model.new_int_var(event["earliest"], event["latest"], "")
        for t, task in self.stated["task"].items():
            self.size[t] = model.new_int_var(task["least"], task["most"], "")
            model.add(time[task["start"]] + self.size[t] == time[task["end"]]).only_enforce_if(self.presence(t))

    def interval(self, t: int, release: int, lead: int = 0) -> Any:
        task = self.tasks[t]
        extent = (self.time[task["start"]] - lead, lead + self.size[t] + release, self.time[task["end"]] + release)
        if task["presence"]:
            return self.model.new_optional_interval_var(*extent, self.time[task["presence"]], "")
        return self.model.new_interval_var(*extent, "")

    def add_unaries(self) -> None:
        visits = self.stated["visit"]
        for unary in self.rows("unary"):
            self.model.add_no_overlap([self.interval(visit["task"], visit["gap"]) for visit in members(unary, visits)])

    def cleared(self, order: Record, side: str) -> int:
        """The leader's event that the follower's start waits for."""
        return self.tasks[order[side]]["start" if order["staggered"] else "end"]

    def add_orders(self) -> None:
        """One literal serves all the orders in a row over which neither job can lose its lead."""
        before: Record = {}
        led: dict[str, Any] = {}
        for order in self.rows("order"):
            tied = order["one_keeps_lead"] and order["other_keeps_lead"]
            literal = led["one"] if tied else self.model.new_bool_var("")
            leads = {"one": literal, "other": ~literal}
            for side, rival in SIDES:
                self.add_lead(order, side, rival, [leads[side], *self.presence(order["one"], order["other"])])
                if order[side + "_keeps_lead"]:
                    if not tied:
                        self.model.add_implication(led[side], leads[side])
                elif order["continues"]:
                    self.add_wait(before, order, side, rival, led[side] - leads[side])
            before, led = order, leads

    def add_lead(self, order: Record, side: str, rival: str, conditions: list[Any]) -> None:
        model, time = self.model, self.time
        if not order[side + "_may_lead"]:
            model.add_bool_or([~condition for condition in conditions])
            return
        leader, follower, gap = self.tasks[order[side]], self.tasks[order[rival]], order[side + "_gap"]
        model.add(time[self.cleared(order, side)] + gap <= time[follower["start"]]).only_enforce_if(conditions)
        if order["staggered"]:
            model.add(time[leader["end"]] + gap <= time[follower["end"]]).only_enforce_if(conditions)

    def add_wait(self, before: Record, order: Record, side: str, rival: str, loses_lead: Any) -> None:
        """Where the lead changes, somebody waits, since the two jobs spend both gaps between the two orders."""
        needed = before[side + "_gap"] + order[rival + "_gap"]
        waiting: list[int] = []
        for start, task in ((self.cleared(before, side), order[side]), (self.cleared(order, rival), before[rival])):
            end = self.tasks[task]["start"]
            if start <= end:
                waiting += self.steps(start, end)
            else:
                needed += self.least(self.steps(start, end))
        anyway = self.least(waiting)
        if needed > anyway:
            self.model.add(sum(self.size[t] for t in waiting) >= anyway + (needed - anyway) * loses_lead)

    def add_cumulatives(self) -> None:
        holds = self.stated["hold"]
        for cumulative in self.rows("cumulative"):
            # An interval of size 0 holds nothing. `cumulative` leaves it out, which `no_overlap` would not.
            intervals = [self.interval(own["task"], own["release"], own["lead"]) for own in members(cumulative, holds)]
            self.model.add_cumulative(intervals, [1] * len(intervals), cumulative["capacity"])

    def add_choices(self) -> None:
        options, arcs = self.stated["option"], self.stated["arc"]
        for choice in self.rows("choice"):
            taken = []
            for option in members(choice, options):
                taken.append(self.model.new_bool_var(""))
                for arc in members(option, arcs):
                    self.model.add(self.between(arc["from"], arc["to"]) >= arc["length"]).only_enforce_if(taken[-1])
            self.model.add_exactly_one(taken)

    def between(self, start: int, end: int) -> Any:
        if abs(end - start) == 1 and (step := self.steps(start, end)):
            return (end - start) * self.size[step[0]]
        return self.time[end] - self.time[start]

    def add_costs(self) -> None:
        """A span on a path is a sum of steps, whose bounds propagate where those of two far-apart times do not."""
        model = self.model
        terms = []
        for cost in self.rows("cost"):
            start, end, allowance = cost["start"], cost["end"], cost["allowance"]
            span = self.time[end] - self.time[start]
            most = (self.events[end]["latest"] if end else 0) - (self.events[start]["earliest"] if start else 0)
            steps = self.steps(start, end) if start < end else []
            if steps:
                total = model.new_int_var(self.least(steps), max(most, self.least(steps)), "")
                model.add(total == sum(self.size[t] for t in steps))
                model.add(total == span)
                span = total
            excess = span - allowance
            if not steps or self.least(steps) < allowance:
                excess = model.new_int_var(0, max(0, most - allowance), "")
                model.add(excess >= span - allowance)
            terms.append(cost["weight"] * excess)
        self.cost = sum(terms)


def solution_text(data: dict[str, Any], cost: float, time_of: Callable[[int], int]) -> str:
    lines = [f"# Objective value = {cost:.0f}\n"]
    return "".join(lines + [f"{name} {time_of(e)}\n" for e, name in enumerate(data["names"], 1) if name])


class Whole(Schedule):
    def __init__(self, data: dict[str, Any], tables: Tables) -> None:
        super().__init__(tables, tables, {}, {})
        self.data = data
        if tables["cost"] or data["constant"]:
            self.model.minimize(self.cost + data["constant"])

    def solution(self, solver: Any) -> str:
        return solution_text(self.data, solver.objective_value, lambda e: int(solver.value(self.time[e])))


def beside(file: str) -> dict[str, Any]:
    return runpy.run_path(str(Path(__file__).with_name(file)))


def read_data(path: Path) -> dict[str, Any]:
    try:
        data = json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError) as error:
        raise SystemExit(f"{path}: {error}") from error
    if isinstance(data, dict) and ("model" in data or "encounter" in data):
        return data
    raise SystemExit(f"{path}: it has no tables; write them with: meetpass export INSTANCE --output data.json")


class Search(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    """The clock, and the best that any solver has found and proven so far."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        super().__init__()
        self.arguments = arguments
        self.started = time.monotonic()
        self.status = "UNKNOWN"
        self.cost = float("inf")
        self.improved = 0.0
        self.bound = 0.0
        self.nodes = 0
        self.text = ""

    def seconds(self) -> float:
        return time.monotonic() - self.started

    def seconds_left(self) -> float:
        return max(0.0, float(self.arguments.time_limit) - self.seconds())

    def new_solver(self) -> Any:
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds = self.seconds_left()
        solver.parameters.num_workers = self.arguments.threads
        solver.parameters.random_seed = self.arguments.seed
        return solver

    def announce(self, cost: float) -> None:
        if cost < self.cost:
            self.cost, self.improved = cost, self.seconds()
            print(f"meetpass improved: {self.improved} {cost}")

    def on_solution_callback(self) -> None:
        self.announce(round(self.objective_value))

    def whole(self, schedule: Any) -> None:
        solver = self.new_solver()
        if self.arguments.threads == 1 and schedule.model.has_objective():
            # A lone worker proves far sooner with the orders in its LP. Several keep the default mix of strategies.
            solver.parameters.linearization_level = 2
        status = solver.solve(schedule.model, self)
        self.nodes += solver.num_branches
        self.bound = solver.best_objective_bound
        if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            if round(solver.objective_value) > self.cost:
                return
            self.text = schedule.solution(solver)
        if status != cp_model.UNKNOWN:
            self.status = solver.status_name(status)


def search_in_parts(data: dict[str, Any], tables: Tables, arguments: argparse.Namespace) -> tuple[Search, Any]:
    parts = beside("cp_sat_parts.py")["Parts"](tables, data["constant"], Schedule)
    model = parts.first.model
    search = Search(arguments)
    parts.run(search)
    if parts.times:
        search.status = "FEASIBLE" if tables["cost"] else "OPTIMAL"
        search.bound = data["constant"]
        search.text = solution_text(data, search.cost, parts.times.__getitem__)
    if search.status != "OPTIMAL" and search.seconds_left() > 0:
        whole = Whole(data, tables)
        parts.hint(whole, search)
        search.whole(whole)
    return search, model


def search_all(data: dict[str, Any], arguments: argparse.Namespace) -> tuple[Search, Any]:
    """The finished search, and the model to report the size of. The clock starts when the first model is built."""
    if "model" in data:
        tables = by_row(data["model"])
        if len(tables["order"]) >= arguments.parts_from:
            return search_in_parts(data["model"], tables, arguments)
        schedule = Whole(data["model"], tables)
    else:
        schedule = beside("cp_sat_railway.py")["Timetable"](data)
    search = Search(arguments)
    search.whole(schedule)
    return search, schedule.model


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve an exported instance with CP-SAT.")
    parser.add_argument("data", type=Path)
    parser.add_argument("--solution", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--parts-from", type=int, default=MANY_ORDERS, metavar="ORDERS", help="search in parts first")
    arguments = parser.parse_args()

    search, model = search_all(read_data(arguments.data), arguments)
    print(f"meetpass seconds: {search.seconds()}")
    if search.text:
        arguments.solution.write_text(search.text, encoding="ascii")
    print(f"meetpass status: {search.status}")
    print(f"meetpass bound: {search.bound}")
    print(f"meetpass nodes: {search.nodes}")
    print(f"meetpass columns: {len(model.proto.variables)}")
    print(f"meetpass rows: {len(model.proto.constraints)}")


if __name__ == "__main__":
    main()
