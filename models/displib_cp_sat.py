"""A DISPLIB problem as an exact CP-SAT model, straight from its file, and so a second opinion on meetpass's.

    python displib_cp_sat.py PROBLEM.json --solution SOLUTION.json

Optional intervals keep the trains apart in time. That leaves open whether the events of one instant can be put in
order. Most exchanges of two trains are forbidden beforehand. Wherever a plan still has such a deadlock, the events in
it get ranks, and the search starts again.
"""

import argparse
import itertools
import math
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple

from displib_problem import Event, Operation, Route, Train, cost_of, horizon, listed, read_problem, solution_text
from displib_start import first_plan
from ortools.sat.python import cp_model

Edge = tuple[Operation, Operation]
Side = tuple[Operation, str]
"""An operation's "start" or "end"."""


def components(nodes: Iterable[Any], links: Iterable[tuple[Any, Any]]) -> list[list[Any]]:
    group_of = {node: [node] for node in nodes}
    for one, other in links:
        small, large = sorted((group_of[one], group_of[other]), key=len)
        if small is not large:
            large += small
            group_of.update(dict.fromkeys(small, large))
    return list({id(group): group for group in group_of.values()}.values())


def windows(trains: list[Train], most: int | None) -> dict[Operation, tuple[int, int]]:
    """The start times of each operation that an earliest plan which costs at most `most` can take."""
    first: dict[Operation, int] = {}
    cheapest: dict[Operation, int] = {}
    for operation in itertools.chain(*trains):
        before = operation.predecessors
        first[operation] = max(operation.lb, min((first[one] + one.duration for one in before), default=0))
        cheapest[operation] = operation.cost(first[operation]) + min((cheapest[one] for one in before), default=0)
    slack = None if most is None else most - sum(cheapest[train[-1]] for train in trains)
    end = horizon(trains)
    found: dict[Operation, tuple[int, int]] = {}
    for train in trains:
        for operation in reversed(train):
            ways_on = [found[one][1] - operation.duration for one in operation.successors if one in found]
            last = min(operation.ub, max(ways_on, default=-1) if operation.successors else end)
            for threshold, coeff, _ in operation.costs:
                if coeff and slack is not None:
                    last = min(last, threshold + (slack + cheapest[train[-1]]) // coeff)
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
    interval: Any
    span: tuple[int, int]

    def may_run_into(self, later: "Hold") -> bool:
        return self.has_tail and any(a.leads_to(b) for a in self.operations for b in later.operations)


class Move(NamedTuple):
    """What decides whether a step from one resource to another can share its instant with a second one."""

    leaves: str
    lasted: bool
    will_last: bool
    came_from: frozenset[str]
    goes_on_to: frozenset[str]

    @staticmethod
    def of(leaves: str, edge: Edge) -> "Move":
        def surely_held(operations: list[Operation]) -> frozenset[str]:
            held = [frozenset(one.release if one.duration else ()) for one in operations]
            return frozenset.intersection(*held) if held else frozenset()

        old, new = edge
        around = surely_held(old.predecessors), surely_held(new.successors)
        return Move(leaves, old.duration > 0, new.duration > 0, *around)

    def can_clear_way_for(self, opposite: "Move") -> bool:
        """Both trains must pass the resource in no time, and the first must have somewhere to go."""
        return not self.will_last and not opposite.lasted and self.goes_on_to.isdisjoint(opposite.came_from)

    def excludes(self, other: "Move") -> bool:
        if self.leaves == other.leaves:
            return (self.lasted and other.lasted) or (self.will_last and other.will_last)
        return not self.can_clear_way_for(other) and not other.can_clear_way_for(self)


class Dispatch:
    """The model. It is a relaxation as long as some deadlock within an instant has no ranks."""

    def __init__(self, trains: list[Train], most: int | None) -> None:
        self.model = cp_model.CpModel()
        self.true = self.model.new_constant(1)
        self.trains = trains
        self.window = windows(trains, most)
        self.end_of_time = 1 + max((last for _, last in self.window.values()), default=0)
        self.used: dict[Operation, Any] = {}
        self.taken: dict[Edge, Any] = {}
        self.time: dict[Side, Any] = {}
        self.range: dict[Side, tuple[int, int]] = {}
        self.alternatives: dict[Side, list[Side]] = {}
        self.holds: dict[Any, Hold] = {}
        self.ranks: dict[int, Any] = {}
        self.ranked: set[Any] = set()
        if any(train[0] not in self.window for train in trains):
            self.model.add_bool_or([])
            return
        for train in trains:
            self.add_times(self.add_routes(train))
        self.add_resources()
        self.forbid_exchanges()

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
        size = model.new_int_var(least, max(least, last - first), "")
        interval = model.new_optional_interval_var(start, size, end, present, "")
        has_tail = any(release for _, release in key)
        self.holds[key] = Hold(operations, has_tail, start, end, present, interval, (first, last))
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
                yield self.hold(part, resource)

    def add_resources(self) -> None:
        """A train may run into its own release time, so such a hold is kept from the other trains pair by pair."""
        users: dict[str, dict[int, list[Operation]]] = defaultdict(lambda: defaultdict(list))
        for one in self.used:
            for resource in one.release:
                users[resource][one.train].append(one)
        stated = set()
        for resource, by_train in users.items():
            together: list[Hold] = []
            apart: list[Hold] = []
            for operations in by_train.values() if len(by_train) > 1 else ():
                own: list[Hold] = []
                for hold in self.holds_of(operations, resource):
                    clashes = any(one.may_run_into(hold) or hold.may_run_into(one) for one in own)
                    (apart if clashes else own).append(hold)
                together += own
            if (key := (*together, None, *apart)) not in stated:
                stated.add(key)
                self.model.add_no_overlap([hold.interval for hold in together])
                for pair in itertools.chain(itertools.product(apart, together), itertools.combinations(apart, 2)):
                    self.keep_apart(*pair)

    def keep_apart(self, one: Hold, other: Hold) -> None:
        meet = one.span[0] < other.span[1] and other.span[0] < one.span[1]
        if meet and one.operations[0].train != other.operations[0].train:
            leads = self.model.new_bool_var("")
            self.model.add(one.end <= other.start).only_enforce_if([leads, one.present, other.present])
            self.model.add(other.end <= one.start).only_enforce_if([~leads, one.present, other.present])

    def forbid_exchanges(self) -> None:
        """Steps between two resources that cannot share an instant are intervals of length 1 that do not overlap."""
        steps: dict[frozenset[str], dict[Move, list[Edge]]] = defaultdict(lambda: defaultdict(list))
        for old, new in self.taken:
            freed = [r for r, release in old.release.items() if release == 0 and r not in new.release]
            for leaves, enters in itertools.product(freed, [r for r in new.release if r not in old.release]):
                steps[frozenset((leaves, enters))][Move.of(leaves, (old, new))].append((old, new))
        stated = set()
        for by_move in steps.values():
            moves = [move for move in by_move if move.excludes(move)]
            cliques: list[list[Move]] = []
            for one, other in itertools.combinations(moves, 2):
                if one.leaves != other.leaves and one.excludes(other):
                    if not any(one in clique and other in clique for clique in cliques):
                        cliques.append([one, other])
                        for move in moves:
                            if move not in cliques[-1] and all(move.excludes(known) for known in cliques[-1]):
                                cliques[-1].append(move)
            for clique in cliques:
                edges = [edge for move in clique for edge in by_move[move]]
                if frozenset(edges) not in stated:
                    stated.add(frozenset(edges))
                    self.separate_instants(edges)

    def separate_instants(self, edges: list[Edge]) -> None:
        kept: dict[int, list[Edge]] = defaultdict(list)
        intervals = []
        for old, new in edges:
            # One train may take two of the steps in an instant.
            if not any(one.leads_to(old) or old.leads_to(one) for one, _ in kept[old.train]):
                kept[old.train].append((old, new))
                instant = self.time[new, "start"], 1, self.taken[old, new]
                intervals.append(self.model.new_optional_fixed_size_interval_var(*instant, ""))
        self.model.add_no_overlap(intervals)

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
    """Its clock leaves out reading the problem and building the model, as for the other peers."""

    def __init__(self, trains: list[Train], arguments: argparse.Namespace) -> None:
        super().__init__()
        self.arguments = arguments
        self.started = time.monotonic()
        self.best: list[Route] | None = None
        self.bound = 0
        self.nodes = 0
        self.deadlocks: list[list[Event]] = []
        if (start := first_plan(trains, self.started + arguments.time_limit / 3)) is not None:
            self.offer(start)
        spent = self.seconds()
        self.dispatch = Dispatch(trains, None if start is None else cost_of(start))
        if not arguments.feasibility:
            self.dispatch.minimise()
        self.started = time.monotonic() - spent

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

    def new_solver(self, threads: int) -> Any:
        solver = cp_model.CpSolver()
        parameters = solver.parameters
        parameters.max_time_in_seconds = max(0, self.arguments.time_limit - self.seconds())
        parameters.num_workers = threads
        parameters.random_seed = self.arguments.seed
        return solver

    def is_settled(self) -> bool:
        return self.best is not None and (self.arguments.feasibility or cost_of(self.best) <= self.bound)

    def run(self) -> str:
        """Gives the status."""
        while not self.is_settled() and self.seconds() < self.arguments.time_limit:
            for deadlock in self.deadlocks:
                self.dispatch.add_ranks(deadlock)
            self.deadlocks = []
            if self.best is not None:
                self.dispatch.hint(self.best, self.new_solver(1))
            solver = self.new_solver(self.arguments.threads)
            status = solver.solve(self.dispatch.model, self)
            self.nodes += solver.num_branches
            if status == cp_model.MODEL_INVALID or (status == cp_model.INFEASIBLE and self.best is not None):
                raise SystemExit(f"the model is wrong: {solver.status_name(status)} {solver.solution_info()}")
            if status == cp_model.INFEASIBLE:
                return "INFEASIBLE"
            self.bound = max(self.bound, math.ceil(solver.best_objective_bound - 1e-6))
            if not self.deadlocks:
                break
        return "UNKNOWN" if self.best is None else "OPTIMAL" if cost_of(self.best) <= self.bound else "FEASIBLE"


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
    print(f"meetpass nodes: {search.nodes}")
    print(f"meetpass columns: {len(search.dispatch.model.proto.variables)}")
    print(f"meetpass rows: {len(search.dispatch.model.proto.constraints)}")


if __name__ == "__main__":
    main()
