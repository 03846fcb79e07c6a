"""A DISPLIB problem as an exact CP-SAT model, straight from its file, and so a second opinion on meetpass's.

    python displib_cp_sat.py PROBLEM.json --solution SOLUTION.json

Two trains' holds on a resource get a literal for their order. On large problems only holds that are near in time do,
and optional intervals keep the others apart. Literals of neighbouring resources agree, which forbids an exchange of
two trains. Longer cycles within one instant remain. Wherever a plan has such a deadlock, the events in it get ranks,
and the search starts again.

CP-SAT starts from the plan of displib_start.py, within narrow windows that widen round by round.
"""

import argparse
import itertools
import math
import time
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any

from displib_problem import Event, Operation, Route, Train, cost_of, horizon, listed, read_problem, solution_text
from displib_start import first_plan, polished
from ortools.sat.python import cp_model

Edge = tuple[Operation, Operation]
Side = tuple[Operation, str]
"""An operation's "start" or "end"."""
MOST_ORDERS = 60_000
NO_PLAN = 1 << 62


def components(nodes: Iterable[Any], links: Iterable[tuple[Any, Any]]) -> list[list[Any]]:
    group_of = {node: [node] for node in nodes}
    for one, other in links:
        small, large = sorted((group_of[one], group_of[other]), key=len)
        if small is not large:
            large += small
            group_of.update(dict.fromkeys(small, large))
    return list({id(group): group for group in group_of.values()}.values())


def unhindered(train: Train) -> tuple[dict[Operation, int], int]:
    """Lower bounds on the start of each operation, and on the train's cost."""
    first: dict[Operation, int] = {}
    cheapest: dict[Operation, int] = {}
    for operation in train:
        before = operation.predecessors
        first[operation] = max(operation.lb, min((first[one] + one.duration for one in before), default=0))
        cheapest[operation] = operation.cost(first[operation]) + min((cheapest[one] for one in before), default=0)
    return first, cheapest[train[-1]]


def windows(trains: list[Train], budgets: list[int] | None) -> dict[Operation, tuple[int, int]]:
    """The start times that each operation can have in an earliest plan in which no train costs more than its budget."""
    end = horizon(trains)
    found: dict[Operation, tuple[int, int]] = {}
    for train in trains:
        first = unhindered(train)[0]
        for operation in reversed(train):
            ways_on = [found[one][1] - operation.duration for one in operation.successors if one in found]
            last = min(operation.ub, max(ways_on, default=-1) if operation.successors else end)
            for threshold, coeff, increment in operation.costs:
                if budgets and increment > budgets[operation.train]:
                    last = min(last, threshold - 1)
                elif budgets and coeff:
                    last = min(last, threshold + (budgets[operation.train] - increment) // coeff)
            if first[operation] <= last:
                found[operation] = first[operation], last
    return found


@dataclass(eq=False)
class Hold:
    """A train's unbroken time on a resource, with its release time."""

    operations: list[Operation]
    has_tail: bool
    start: Any
    end: Any
    present: Any
    least: int
    span: tuple[int, int]

    def may_run_into(self, later: "Hold") -> bool:
        return self.has_tail and any(a.leads_to(b) for a in self.operations for b in later.operations)


def near_pairs(items: list[Any], reach: int) -> Iterator[tuple[Any, Any]]:
    return ((one, other) for k, one in enumerate(items) for other in items[k + 1 : k + 1 + reach])


class Dispatch:
    """The model. It is a relaxation as long as some deadlock within an instant has no ranks."""

    def __init__(self, trains: list[Train], budgets: list[int] | None) -> None:
        self.model = cp_model.CpModel()
        self.true = self.model.new_constant(1)
        self.trains = trains
        self.window = windows(trains, budgets)
        self.end_of_time = 1 + max((last for _, last in self.window.values()), default=0)
        self.used: dict[Operation, Any] = {}
        self.taken: dict[Edge, Any] = {}
        self.time: dict[Side, Any] = {}
        self.range: dict[Side, tuple[int, int]] = {}
        self.alternatives: dict[Side, list[Side]] = {}
        self.holds: dict[Any, Hold] = {}
        self.hold_on: dict[tuple[Operation, str], Hold] = {}
        self.leads: dict[tuple[Hold, Hold], Any] = {}
        self.ranks: dict[int, Any] = {}
        self.ranked: set[Any] = set()
        if any(train[0] not in self.window for train in trains):
            self.model.add_bool_or([])
            return
        for train in trains:
            self.add_times(self.add_routes(train))
        self.link_orders(self.add_resources())

    def following(self, operation: Operation) -> list[Operation]:
        return [after for after in operation.successors if after in self.window]

    def add_routes(self, train: Train) -> list[Operation]:
        """A flow of one from the entry to the exit. Gives the operations that it can reach."""
        model = self.model
        arriving: dict[Operation, list[Any]] = {train[0]: [self.true]}
        furthest = 0
        for operation in train:
            if operation not in arriving:
                continue
            ways_in, ways_on = arriving[operation], self.following(operation)
            used = self.true if furthest == operation.index and len(arriving) == 1 else self.any_of(ways_in)
            self.used[operation] = used
            del arriving[operation]
            for after in ways_on:
                self.taken[operation, after] = used if len(ways_on) == 1 else model.new_bool_var("")
                arriving.setdefault(after, []).append(self.taken[operation, after])
                furthest = max(furthest, after.index)
            if len(ways_on) > 1:
                model.add_exactly_one([~used, *(self.taken[operation, after] for after in ways_on)])
        return [operation for operation in train if operation in self.used]

    def any_of(self, literals: list[Any]) -> Any:
        """Of literals that exclude each other."""
        if len(literals) == 1:
            return literals[0]
        literal = self.model.new_bool_var("")
        self.model.add_exactly_one([~literal, *literals])
        return literal

    def add_times(self, operations: list[Operation]) -> None:
        """The starts and ends that edges join share a variable, unless one route can pass two of them."""
        model = self.model
        edges = [(one, after) for one in operations for after in self.following(one)]
        for one in operations:
            self.range[one, "start"] = self.window[one]
            ends = [self.window[after] for after in self.following(one)] or [(self.end_of_time,) * 2]
            self.range[one, "end"] = min(end[0] for end in ends), max(end[1] for end in ends)
        sides = [(one, side) for one in operations for side in ("start", "end")]
        for group in components(sides, (((old, "end"), (new, "start")) for old, new in edges)):
            starts, ends = ([one for one, side in group if side == kind] for kind in ("start", "end"))
            is_passed_twice = any(new is old or new.leads_to(old) for new in starts for old in ends)
            for sharing in [[side] for side in group] if is_passed_twice else [group]:
                ranges = [self.range[side] for side in sharing]
                whole = min(first for first, _ in ranges), max(last for _, last in ranges)
                variable = model.new_int_var(*whole, "")
                for side, own in zip(sharing, ranges, strict=True):
                    self.time[side], self.alternatives[side], self.range[side] = variable, group, whole
                    if side[1] == "start" and own != whole:
                        model.add_linear_constraint(variable, *own).only_enforce_if(self.used[side[0]])
        for old, new in edges:
            if self.time[old, "end"] is not self.time[new, "start"]:
                model.add(self.time[old, "end"] == self.time[new, "start"]).only_enforce_if(self.taken[old, new])
        for one in operations[:-1]:
            model.add(self.time[one, "start"] + one.duration <= self.time[one, "end"]).only_enforce_if(self.used[one])
        self.add_shortest_times(operations)

    def add_shortest_times(self, operations: list[Operation]) -> None:
        """Between two operations that every route takes, a delay passes on before the route is chosen."""
        since = {operations[0]: 0}
        last = operations[0]
        for one in operations[1:]:
            since[one] = min(since[before] + before.duration for before in one.predecessors if before in since)
            if self.used[one] is self.true:
                self.model.add(self.time[last, "end"] + since[one] - last.duration <= self.time[one, "start"])
                since, last = {one: 0}, one

    def hold(self, operations: list[Operation], resource: str) -> Hold:
        """Over operations that a route takes in a row."""
        key = tuple((one, one.release[resource]) for one in operations)
        if key in self.holds:
            return self.holds[key]
        model = self.model
        first = min(self.range[one, "start"][0] for one in operations)
        last = max(self.range[one, "end"][1] + release for one, release in key)
        least = min(min(one.duration, 1) if not one.successors else one.duration + release for one, release in key)
        if len(operations) == 1:
            one, release = key[0]
            start, end, present = self.time[one, "start"], self.time[one, "end"] + release, self.used[one]
        else:
            start, end = model.new_int_var(first, last, ""), model.new_int_var(first, last, "")
            present = model.new_bool_var("")
            model.add_max_equality(present, [self.used[one] for one in operations])
            for one, release in key:
                is_first = not any(before in operations for before in one.predecessors)
                begins = start == self.time[one, "start"] if is_first else start <= self.time[one, "start"]
                model.add(begins).only_enforce_if(self.used[one])
                model.add(end >= self.time[one, "end"] + release).only_enforce_if(self.used[one])
        has_tail = any(release for _, release in key)
        self.holds[key] = Hold(operations, has_tail, start, end, present, least, (first, last))
        return self.holds[key]

    def holds_of(self, operations: list[Operation], resource: str) -> Iterator[Hold]:
        """Of one train. Where a route can leave a run of operations and come back to it, each stands alone."""
        inside = set(operations)
        links = [(one, after) for one in operations for after in one.successors if after in inside]
        for run in components(operations, links):
            run.sort(key=attrgetter("index"))
            bits = sum(1 << one.index for one in run)
            comes_back = any(after.reach & bits for one in run for after in self.following(one) if after not in inside)
            for part in [[one] for one in run] if comes_back else [run]:
                hold = self.hold(part, resource)
                self.hold_on.update({(one, resource): hold for one in part})
                yield hold

    def add_resources(self) -> int:
        """Gives the number of later holds with which each shares a literal."""
        users: dict[str, dict[int, list[Operation]]] = defaultdict(lambda: defaultdict(list))
        for one in self.used:
            for resource in one.release:
                users[resource][one.train].append(one)
        resources = dict.fromkeys(
            tuple(hold for operations in by_train.values() for hold in self.holds_of(operations, resource))
            for resource, by_train in users.items()
            if len(by_train) > 1
        )
        in_time = [sorted(holds, key=attrgetter("span")) for holds in resources]
        # For each hold, how many later ones begin within its span.
        rivals = [
            [bisect_right(holds, hold.span[1], key=lambda one: one.span[0]) - k - 1 for k, hold in enumerate(holds)]
            for holds in in_time
        ]
        reach = max(itertools.chain(*rivals), default=0)
        while reach and sum(min(count, reach) for count in itertools.chain(*rivals)) > MOST_ORDERS:
            reach = reach * 3 // 4
        for holds, counts in zip(in_time, rivals, strict=True):
            for pair in near_pairs(holds, reach):
                self.add_order(*pair)
            if max(counts) > reach:
                self.add_no_overlap(holds)
        return reach

    def add_order(self, one: Hold, other: Hold) -> None:
        meet = one.span[0] <= other.span[1] and other.span[0] <= one.span[1]
        if meet and one.operations[0].train != other.operations[0].train and (one, other) not in self.leads:
            leads = self.model.new_bool_var("")
            for first, second, literal in ((one, other, leads), (other, one, ~leads)):
                self.leads[first, second] = literal
                self.model.add(first.end <= second.start).only_enforce_if([literal, one.present, other.present])

    def add_no_overlap(self, holds: list[Hold]) -> None:
        """A train may run into its own release time, so such a hold is kept from the other trains pair by pair."""
        own: dict[int, list[Hold]] = defaultdict(list)
        intervals = []
        for hold in holds:
            earlier = own[hold.operations[0].train]
            if any(one.may_run_into(hold) or hold.may_run_into(one) for one in earlier):
                for other in holds:
                    self.add_order(hold, other)
            else:
                earlier.append(hold)
                size = self.model.new_int_var(hold.least, hold.least + hold.span[1] - hold.span[0], "")
                intervals.append(self.model.new_optional_interval_var(hold.start, size, hold.end, hold.present, ""))
        self.model.add_no_overlap(intervals)

    def link_orders(self, reach: int) -> None:
        """If each of two trains has an event in which it holds two resources, one train leads on both."""
        steps: dict[tuple[str, ...], dict[Any, Any]] = defaultdict(dict)
        for (old, new), taken in self.taken.items():
            for enters in new.release.keys() - old.release.keys():
                for leaves in old.release:
                    holds = {leaves: self.hold_on.get((old, leaves)), enters: self.hold_on.get((new, enters))}
                    if all(holds.values()):
                        names = tuple(sorted(holds))
                        steps[names][holds[names[0]], holds[names[1]], taken.index] = taken
        for names in sorted(steps):
            in_time = sorted(steps[names].items(), key=lambda step: tuple(step[0][0].span))
            for (one, taken), (other, also_taken) in near_pairs(in_time, 2 * reach):
                here, there = (self.leads.get((one[k], other[k])) for k in (0, 1))
                if here is not None and there is not None:
                    self.model.add_bool_or([~taken, ~also_taken, ~here, there])
                    self.model.add_bool_or([~taken, ~also_taken, here, ~there])

    def minimise(self) -> None:
        model = self.model
        terms = []
        for one, used in self.used.items():
            start, (first, last) = self.time[one, "start"], self.window[one]
            for threshold, coeff, increment in one.costs:
                if coeff and last > threshold:
                    least = max(0, first - threshold) if used is self.true else 0
                    delay = model.new_int_var(least, last - threshold, "")
                    model.add(delay >= start - threshold).only_enforce_if(used)
                    terms.append(coeff * delay)
                if increment and last >= threshold:
                    paid = used if first >= threshold else model.new_bool_var("")
                    model.add(start < threshold).only_enforce_if([used, ~paid])
                    terms.append(increment * paid)
        if terms:
            model.minimize(sum(terms))

    def rank(self, side: Side) -> Any:
        """An event's place in the list."""
        if (index := self.time[side].index) not in self.ranks:
            self.ranks[index] = self.model.new_int_var(0, len(self.used), "")
        return self.ranks[index]

    def add_ranks(self, deadlock: list[Event]) -> None:
        """States the rules in full for the operations of a deadlock, and for their alternatives."""
        model = self.model
        sides = [side for _, new, _ in deadlock for side in self.alternatives[new, "start"]]
        operations = list(dict.fromkeys(one for one, _ in sides))
        for one in operations:
            if one not in self.ranked:
                self.ranked.add(one)
                model.add(self.rank((one, "start")) < self.rank((one, "end"))).only_enforce_if(self.used[one])
                for after in self.following(one):
                    if self.time[one, "end"] is not self.time[after, "start"]:
                        same = self.rank((one, "end")) == self.rank((after, "start"))
                        model.add(same).only_enforce_if(self.taken[one, after])
        for one, other in itertools.combinations(operations, 2):
            shared = one.release.keys() & other.release.keys()
            if shared and one.train != other.train and (pair := frozenset((one, other))) not in self.ranked:
                self.ranked.add(pair)
                leads = model.new_bool_var("")
                for first, second, literal in ((one, other, leads), (other, one, ~leads)):
                    both = [literal, self.used[one], self.used[other]]
                    release = max(first.release[resource] for resource in shared)
                    model.add(self.time[first, "end"] + release <= self.time[second, "start"]).only_enforce_if(both)
                    model.add(self.rank((first, "end")) < self.rank((second, "start"))).only_enforce_if(both)

    def hint(self, plan: list[Route], solver: Any) -> None:
        """CP-SAT takes a hint at once only if it is whole, so a quick search fills in the other variables."""
        model = self.model
        model.clear_hints()
        values = dict.fromkeys((literal.index for literal in self.taken.values()), 0)
        for route in plan:
            values |= {self.time[one, "start"].index: start for one, start in route}
            values |= {self.taken[old, new].index: 1 for (old, _), (new, _) in itertools.pairwise(route)}
        model.proto.solution_hint.vars.extend(values.keys())
        model.proto.solution_hint.values.extend(values.values())
        solver.parameters.fix_variables_to_their_hinted_value = True
        if solver.solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            model.clear_hints()
            model.proto.solution_hint.vars.extend(range(len(model.proto.variables)))
            model.proto.solution_hint.values.extend(solver.response_proto.solution)

    def plan(self, values: list[int]) -> list[Route]:
        plan = []
        for train in self.trains:
            route = [train[0]]
            while ways_on := self.following(route[-1]):
                route.append(next(one for one in ways_on if values[self.taken[route[-1], one].index]))
            plan.append([(one, values[self.time[one, "start"].index]) for one in route])
        return plan


class Search(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
    """Its clock leaves out reading the problem and building models, as for the other peers."""

    dispatch: Dispatch

    def __init__(self, trains: list[Train], arguments: argparse.Namespace) -> None:
        super().__init__()
        self.trains = trains
        self.arguments = arguments
        self.least = [unhindered(train)[1] for train in trains]
        self.started = time.monotonic()
        self.best: list[Route] | None = None
        self.bound = sum(self.least)
        self.deadlocks: list[list[Event]] = []
        self.sizes = {"nodes": 0, "columns": 0, "rows": 0}

    def seconds(self) -> float:
        return time.monotonic() - self.started

    def offer(self, plan: list[Route]) -> None:
        if deadlocks := listed(plan)[1]:
            self.deadlocks += deadlocks
        elif self.best is None or cost_of(plan) < cost_of(self.best):
            self.best = plan
            print(f"meetpass improved: {self.seconds()} {cost_of(plan)}")

    def on_solution_callback(self) -> None:
        self.offer(self.dispatch.plan(list(self.response_proto.solution)))
        if self.deadlocks:
            self.stop_search()

    def new_solver(self, threads: int, until: float) -> Any:
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.max_time_in_seconds = max(0, until - self.seconds())
        parameters.num_workers = threads
        parameters.random_seed = self.arguments.seed
        # The LP of such a model bounds nothing, and probing and long presolving take the time of the search.
        parameters.linearization_level = 0
        parameters.cp_model_probing_level = 0
        parameters.symmetry_level = 0
        parameters.max_presolve_iterations = 1
        if threads == 2:
            # The second thread searches neighbourhoods.
            parameters.subsolvers.append("no_lp")
        return solver

    def build(self, budgets: list[int] | None) -> None:
        spent = self.seconds()
        self.dispatch = Dispatch(self.trains, budgets)
        if not self.arguments.feasibility:
            self.dispatch.minimise()
        self.started = time.monotonic() - spent
        proto = self.dispatch.model.proto
        self.sizes |= {"columns": len(proto.variables), "rows": len(proto.constraints)}

    def solve(self, budgets: list[int] | None, until: float) -> int:
        """Gives a bound on the plans that keep to the budgets."""
        self.build(budgets)
        fits = self.best is not None and all(
            cost_of([route]) <= budget for route, budget in zip(self.best, budgets or [], strict=False)
        )
        bound = 0
        while self.seconds() < until:
            if self.best is not None and fits:
                self.dispatch.hint(self.best, self.new_solver(1, until))
            solver = self.new_solver(self.arguments.threads, until)
            status = solver.solve(self.dispatch.model, self)
            self.sizes["nodes"] += solver.num_branches
            if status == cp_model.MODEL_INVALID or (status == cp_model.INFEASIBLE and fits):
                raise SystemExit(f"the model is wrong: {solver.status_name(status)} {solver.solution_info()}")
            if status == cp_model.INFEASIBLE:
                return NO_PLAN
            bound = max(bound, math.ceil(solver.best_objective_bound - 1e-6))
            if not self.deadlocks:
                break
            while self.deadlocks:
                self.dispatch.add_ranks(self.deadlocks.pop())
        return bound

    def run(self) -> str:
        """Gives the status. Each round allows every train more cost above its least, until that rules nothing out."""
        limit, feasibility = self.arguments.time_limit, self.arguments.feasibility
        if (start := first_plan(self.trains, self.started + limit / 3)) is None:
            self.bound = max(self.bound, self.solve(None, limit))
        else:
            self.offer(start)
            if not feasibility:
                self.offer(polished(self.trains, start, self.started + limit / 10, self.arguments.seed))
        allowance = 0
        while self.best is not None and cost_of(self.best) > self.bound and self.seconds() < limit and not feasibility:
            excess = cost_of(self.best) - sum(self.least)
            allowance = min(allowance, excess)
            # After the first round, which asks whether no train need lose anything, the best plan always fits.
            pairs = zip(self.least, self.best, strict=True)
            budgets = [max(least + allowance, cost_of([route])) for least, route in pairs] if allowance else self.least
            until = limit if allowance == excess else self.seconds() + (limit - self.seconds()) / 2
            self.bound = max(self.bound, min(self.solve(budgets, until), sum(self.least) + allowance + 1))
            if allowance == excess:
                break
            allowance = max(3 * allowance, excess // len(self.trains) // 2, 1)
        if self.best is None:
            return "INFEASIBLE" if self.bound == NO_PLAN else "UNKNOWN"
        return "OPTIMAL" if cost_of(self.best) <= self.bound else "FEASIBLE"


def main(words: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Solve a DISPLIB problem with CP-SAT.")
    parser.add_argument("problem", type=Path)
    parser.add_argument("--solution", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--feasibility", action="store_true", help="stop at the first solution")
    arguments = parser.parse_args(words)
    try:
        trains = read_problem(arguments.problem)
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise SystemExit(f"{arguments.problem}: {error}; see 'meetpass validate'") from error

    search = Search(trains, arguments)
    status = search.run()
    print(f"meetpass seconds: {search.seconds()}")
    if search.best is not None:
        arguments.solution.write_text(solution_text(search.best), encoding="ascii")
    print(f"meetpass status: {status}")
    print(f"meetpass bound: {search.bound}")
    for name, size in search.sizes.items():
        print(f"meetpass {name}: {size}")


if __name__ == "__main__":
    main()
