"""How cp_sat.py searches a model that is too large to search whole, such as a day on a long line.

A fixed search on the lowest time finds a first schedule. Then come parts, again and again: a few jobs are placed anew,
those nearest to them may shift but keep their orders, and the rest keep their times. That is large-neighbourhood search
(Shaw, 1998). CP-SAT has its own, which gains little here, since it does not know which variables make up a job.
"""

import random
import threading
from collections import defaultdict
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from ortools.sat.python import cp_model

Record = dict[str, int]
Tables = dict[str, dict[int, Record]]

# The fixed search gives up after this many, as on a model that barely has a schedule.
FIRST_CONFLICTS = 2000
PART_SECONDS = 1
SHIFTING_JOBS = 4
# The share of the time limit that may pass without a gain.
PATIENCE = 0.1
FOUND = (cp_model.OPTIMAL, cp_model.FEASIBLE)


def rows_of(group: Record) -> range:
    return range(group["first"], group["last"] + 1)


def lone_solver(search: Any, lean: bool) -> Any:
    """One worker: with neither presolve nor the LP where any schedule will do, and else with the orders in its LP."""
    solver = search.new_solver()
    parameters = solver.parameters
    parameters.num_workers = 1
    # With the LP on and probing off, CP-SAT 9.15 calls some parts infeasible that have a schedule.
    parameters.cp_model_probing_level = 0 if lean else 1
    parameters.symmetry_level = 0
    parameters.cp_model_presolve = not lean
    parameters.max_presolve_iterations = 1
    parameters.linearization_level = 0 if lean else 2
    parameters.stop_after_first_solution = lean
    return solver


class Parts:
    """The best schedule so far, as the times of all events and the sizes of all tasks. It proves nothing."""

    def __init__(self, tables: Tables, constant: int, schedule: Any) -> None:
        self.tables = dict(tables)
        self.constant = constant
        self.schedule = schedule
        self.times: dict[int, int] = {}
        self.sizes: dict[int, int] = {}
        # The orders imply the unary resources, which only slow these searches.
        self.tables["unary"] = {}
        # Nor does the first need the cuts between an order and the one that it continues.
        apart = {row: order | {"continues": 0} for row, order in tables["order"].items()}
        self.first = schedule(tables, self.tables | {"order": apart}, {}, {})
        self.first.model.minimize(self.first.cost)
        self.rows_by_job: dict[str, dict[int, set[int]]] = defaultdict(lambda: defaultdict(set))
        self.index()
        self.jobs = list(self.rows_by_job["event"])
        self.waiting: list[int] = []
        self.free_jobs = 1.0
        self.changes = 0
        # A thread lets go of it only while CP-SAT searches its part.
        self.lock = threading.Lock()

    def tasks_of(self, order: Record) -> tuple[Record, Record]:
        return self.tables["task"][order["one"]], self.tables["task"][order["other"]]

    def jobs_of(self, order: Record) -> set[int]:
        return {self.tables["event"][task["start"]]["job"] for task in self.tasks_of(order)}

    def index(self) -> None:
        tables = self.tables

        def note(name: str, row: int, events: Iterable[int]) -> None:
            for event in filter(None, events):
                self.rows_by_job[name][tables["event"][event]["job"]].add(row)

        def ends(task: int) -> list[int]:
            return [tables["task"][task][end] for end in ("start", "end", "presence")]

        for row in tables["event"]:
            note("event", row, [row])
        for row in tables["task"]:
            note("task", row, ends(row))
        for row, order in tables["order"].items():
            note("order", row, ends(order["one"]) + ends(order["other"]))
        for row, hold in tables["hold"].items():
            note("hold", row, ends(hold["task"]))
        for row, choice in tables["choice"].items():
            arcs = [tables["arc"][arc] for option in rows_of(choice) for arc in rows_of(tables["option"][option])]
            note("choice", row, (arc[end] for arc in arcs for end in ("from", "to")))
        for row, cost in tables["cost"].items():
            note("cost", row, (cost["start"], cost["end"]))

    def cost(self, costs: dict[int, Record]) -> int:
        spans = ((cost, self.times[cost["end"]] - self.times[cost["start"]]) for cost in costs.values())
        return sum(cost["weight"] * max(0, span - cost["allowance"]) for cost, span in spans)

    def take(self, schedule: Any, solver: Any, search: Any) -> None:
        self.times |= {0: 0} | {event: solver.value(schedule.time[event]) for event in schedule.stated["event"]}
        self.sizes |= {task: solver.value(schedule.size[task]) for task in schedule.stated["task"]}
        self.changes += 1
        search.announce(self.constant + self.cost(self.tables["cost"]))

    def find_first(self, search: Any) -> None:
        times = [self.first.time[event] for event in self.tables["event"]]
        self.first.model.add_decision_strategy(times, cp_model.CHOOSE_LOWEST_MIN, cp_model.SELECT_MIN_VALUE)
        solver = lone_solver(search, lean=True)
        solver.parameters.search_branching = cp_model.FIXED_SEARCH
        solver.parameters.max_number_of_conflicts = FIRST_CONFLICTS
        status = solver.solve(self.first.model)
        search.nodes += solver.num_branches
        if status in FOUND:
            self.take(self.first, solver, search)

    def near(self, jobs: set[int], count: int, chance: random.Random) -> set[int]:
        """The jobs, and up to `count` more that use a resource just before or after one of those picked."""
        picked = set(jobs)
        for _ in range(count):
            gaps: dict[int, int] = {}
            for row in self.rows_by_job["order"][chance.choice(sorted(picked))]:
                order = self.tables["order"][row]
                one, other = self.tasks_of(order)
                gap = max(self.times[a["start"]] - self.times[b["end"]] for a, b in ((one, other), (other, one)))
                for rival in self.jobs_of(order) - picked:
                    gaps[rival] = min(gap, gaps.get(rival, gap))
            if gaps:
                picked.add(chance.choice(sorted(gaps, key=lambda rival: (gaps[rival], chance.random()))[:8]))
        return picked

    def rows_for(self, jobs: set[int]) -> Tables:
        """What binds these jobs while the others stand still."""
        stated = dict(self.tables)
        for name in ("event", "task", "order", "hold", "choice", "cost"):
            rows = set().union(*(self.rows_by_job[name][job] for job in jobs))
            stated[name] = {row: self.tables[name][row] for row in sorted(rows)}

        def reach(row: int) -> tuple[int, int]:
            hold = self.tables["hold"][row]
            start, end = (self.tables["task"][hold["task"]][key] for key in ("start", "end"))
            earliest = stated["event"][start]["earliest"] if start in stated["event"] else self.times[start]
            latest = stated["event"][end]["latest"] if end in stated["event"] else self.times[end]
            return earliest - hold["lead"], latest + hold["release"]

        for cumulative in self.tables["cumulative"].values():
            own = [reach(row) for row in rows_of(cumulative) if row in stated["hold"]]
            for row in rows_of(cumulative) if own else []:
                start, end = reach(row)
                if any(start <= latest and earliest <= end for earliest, latest in own):
                    stated["hold"][row] = self.tables["hold"][row]
        return stated

    def no_dearer(self, stated: Tables) -> Any:
        part = self.schedule(self.tables, stated, self.times, self.sizes)
        part.model.add(part.cost <= self.cost(stated["cost"]))
        return part

    def improve(self, free: set[int], moving: set[int], search: Any) -> bool:
        """Whether the part was searched to its end."""
        stated = self.rows_for(moving)
        for row, order in stated["order"].items():
            if not self.jobs_of(order) & free:
                one, other = ((self.times[task["start"]], self.times[task["end"]]) for task in self.tasks_of(order))
                if one != other:
                    stated["order"][row] = order | {"other_may_lead" if one < other else "one_may_lead": 0}
        part = self.no_dearer(stated)
        part.model.minimize(part.cost)
        solver = lone_solver(search, lean=False)
        solver.parameters.max_time_in_seconds = min(PART_SECONDS, search.seconds_left())
        changes = self.changes
        self.lock.release()
        try:
            status = solver.solve(part.model)
        finally:
            self.lock.acquire()
        search.nodes += solver.num_branches
        if status in FOUND and changes == self.changes:
            self.take(part, solver, search)
        elif status in FOUND and solver.value(part.cost) < self.cost(stated["cost"]):
            self.merge(moving, {event: solver.value(part.time[event]) for event in stated["event"]}, search)
        return bool(status == cp_model.OPTIMAL)

    def merge(self, jobs: set[int], times: dict[int, int], search: Any) -> None:
        """Another thread has changed the schedule since these times were found, so they may fit no longer."""
        stated = self.rows_for(jobs)
        for event, time in times.items():
            stated["event"][event] = stated["event"][event] | {"earliest": time, "latest": time}
        part = self.no_dearer(stated)
        solver = lone_solver(search, lean=True)
        if solver.solve(part.model) in FOUND:
            self.take(part, solver, search)

    def is_spent(self, search: Any) -> bool:
        """Whether the time is better given to the whole: parts gain nothing, or are easy with half of the jobs free."""
        is_stalled = search.seconds() - search.improved > PATIENCE * search.arguments.time_limit
        return is_stalled or self.free_jobs > len(self.jobs) / 2

    def work(self, search: Any, chance: random.Random) -> None:
        with self.lock:
            while search.seconds_left() > 0 and not self.is_spent(search):
                self.waiting = self.waiting or chance.sample(self.jobs, len(self.jobs))
                free = self.near({self.waiting.pop()}, int(self.free_jobs) - 1, chance)
                before = search.cost
                if not self.improve(free, self.near(free, SHIFTING_JOBS, chance), search):
                    self.free_jobs = max(1, self.free_jobs - 0.25)
                elif search.cost == before:
                    # Small parts are quick, so they grow only as they stop paying.
                    self.free_jobs += 0.25
                else:
                    self.free_jobs = max(1, self.free_jobs - 0.125)

    def run(self, search: Any) -> None:
        self.find_first(search)
        if self.times and self.tables["cost"]:
            chance = random.Random(search.arguments.seed)
            with ThreadPoolExecutor(search.arguments.threads) as pool:
                for worker in [pool.submit(self.work, search, chance) for _ in range(search.arguments.threads)]:
                    worker.result()

    def hint(self, whole: Any, search: Any) -> None:
        """CP-SAT takes a hint at once only if it lacks no variable, so a quick search fills in the others."""
        if not self.times:
            return
        model = whole.model
        for event in self.tables["event"]:
            model.add_hint(whole.time[event], self.times[event])
        solver = lone_solver(search, lean=True)
        solver.parameters.fix_variables_to_their_hinted_value = True
        if solver.solve(model) in FOUND:
            model.clear_hints()
            model.proto.solution_hint.vars.extend(range(len(model.proto.variables)))
            model.proto.solution_hint.values.extend(solver.response_proto.solution)
