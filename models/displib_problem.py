"""A DISPLIB problem for displib_cp_sat.py, and the order in which a plan's events are listed."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

FOREVER = 1 << 40


@dataclass(eq=False)
class Operation:
    train: int
    index: int
    lb: int
    ub: int
    duration: int
    release: dict[str, int]
    """By resource."""
    successors: list["Operation"] = field(default_factory=list)
    predecessors: list["Operation"] = field(default_factory=list)
    costs: list[tuple[int, int, int]] = field(default_factory=list)
    """Each has a threshold, a coefficient and an increment."""
    reach: int = 0
    """A bit for each operation that a route can take after this one."""

    def cost(self, time: int) -> int:
        return sum(coeff * (time - threshold) + step for threshold, coeff, step in self.costs if time >= threshold)

    def leads_to(self, other: "Operation") -> bool:
        return self.train == other.train and bool(self.reach >> other.index & 1)


Train = list[Operation]
Route = list[tuple[Operation, int]]
"""The operations that a train takes, with their start times."""
Event = tuple[Operation | None, Operation, int]
"""The operation that it ends, the one that it starts, and its time."""


def read_problem(path: Path) -> list[Train]:
    """The file must be one that `meetpass validate` accepts."""
    data = json.loads(path.read_text(encoding="utf-8"))
    trains = []
    for number, entries in enumerate(data["trains"]):
        train = []
        for index, entry in enumerate(entries):
            release: dict[str, int] = {}
            for use in entry.get("resources", []):
                release[use["resource"]] = max(release.get(use["resource"], 0), use.get("release_time", 0))
            duration = entry.get("min_duration", 0) if entry["successors"] else FOREVER
            window = entry.get("start_lb", 0), entry.get("start_ub", FOREVER)
            train.append(Operation(number, index, *window, duration, release))
        for operation, entry in reversed(list(zip(train, entries, strict=True))):
            operation.successors = [train[index] for index in sorted(set(entry["successors"]))]
            for after in operation.successors:
                after.predecessors.append(operation)
                operation.reach |= after.reach | 1 << after.index
        trains.append(train)
    for entry in data["objective"]:
        cost = entry.get("threshold", 0), entry.get("coeff", 0), entry.get("increment", 0)
        trains[entry["train"]][entry["operation"]].costs.append(cost)
    return trains


def cost_of(plan: list[Route]) -> int:
    return sum(operation.cost(time) for route in plan for operation, time in route)


def horizon(trains: list[Train]) -> int:
    """No event is later than this if each is as early as the routes and the orders allow."""
    latest = max((operation.lb for train in trains for operation in train), default=0)
    for train in trains:
        rest = {train[-1]: 0}
        for operation in reversed(train[:-1]):
            own = operation.duration + max(operation.release.values(), default=0)
            rest[operation] = own + max(rest[after] for after in operation.successors)
        latest += rest[train[0]]
    return latest


def resources_of(chain: list[Event]) -> set[str]:
    return {resource for event in chain for operation in event[:2] if operation for resource in operation.release}


def knots(chains: list[list[Event]]) -> Iterator[list[list[Event]]]:
    """Splits the trains that move in one instant into groups that share no resource."""
    groups: list[tuple[set[str], list[list[Event]]]] = []
    for chain in chains:
        resources, members = resources_of(chain), [chain]
        for group in [group for group in groups if not group[0].isdisjoint(resources)]:
            groups.remove(group)
            resources |= group[0]
            members += group[1]
        groups.append((resources, members))
    return (members for _, members in groups)


def untangled(chains: list[list[Event]]) -> list[Event] | None:
    """An order for the events of one instant in which no train takes what another holds, if there is one."""

    def barred(chain: list[Event], done: int) -> set[str]:
        current = chain[done - 1][1] if done else chain[0][0]
        tails = {r for ended, _, _ in chain[:done] if ended for r, release in ended.release.items() if release}
        return tails | set(current.release if current else ())

    waiting: list[tuple[tuple[int, ...], list[Event]]] = [((0,) * len(chains), [])]
    seen = set()
    while waiting:
        state, order = waiting.pop()
        if len(order) == sum(map(len, chains)):
            return order
        bars = [barred(chain, done) for chain, done in zip(chains, state, strict=True)]
        for k, (chain, done) in enumerate(zip(chains, state, strict=True)):
            after = (*state[:k], done + 1, *state[k + 1 :])
            if done < len(chain) and after not in seen:
                if all(bar.isdisjoint(chain[done][1].release) for other, bar in enumerate(bars) if other != k):
                    seen.add(after)
                    waiting.append((after, [*order, chain[done]]))
    return None


def listed(plan: list[Route]) -> tuple[list[Event], list[list[Event]]]:
    """The events in a valid order, and each knot of them that has none. The plan is valid if there is no such knot.

    Its times must keep the trains apart, leaving only the order within an instant open.
    """
    instants: dict[int, dict[int, list[Event]]] = defaultdict(lambda: defaultdict(list))
    for route in plan:
        for k, (operation, time) in enumerate(route):
            instants[time][operation.train].append((route[k - 1][0] if k else None, operation, time))
    events: list[Event] = []
    deadlocks = []
    for time in sorted(instants):
        for chains in knots(list(instants[time].values())):
            if order := chains[0] if len(chains) == 1 else untangled(chains):
                events += order
            else:
                deadlocks.append([event for chain in chains for event in chain])
    return events, deadlocks


def solution_text(plan: list[Route]) -> str:
    events = [{"time": time, "train": start.train, "operation": start.index} for _, start, time in listed(plan)[0]]
    return json.dumps({"objective_value": cost_of(plan), "events": events})
