"""A first plan for displib_cp_sat.py, which gives it a hint and narrow windows. On large problems CP-SAT finds none.

Trains are routed one after another through the gaps that the earlier ones leave (Phillips and Likhachev, "SIPP: safe
interval path planning for dynamic environments", ICRA 2011).
"""

import random
import time
from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from displib_problem import FOREVER, Operation, Route, Train, cost_of

Taken = dict[str, list[tuple[int, int]]]
"""By resource, when each use begins, and when its release time ends."""


def gaps(operation: Operation, taken: Taken, earliest: int) -> Iterator[tuple[int, int]]:
    """The first start and last end of each gap. In any instant the new train comes last, so it must leave sooner."""
    uses = [
        (begins - max(release, 1), free)
        for resource, release in operation.release.items()
        for begins, free in taken[resource]
        if free > earliest
    ]
    for leave_by, free in sorted(uses):
        if earliest + operation.duration <= leave_by:
            yield earliest, leave_by
        earliest = max(earliest, free)
    if earliest < FOREVER:
        yield earliest, 2 * FOREVER


def routed(train: Train, taken: Taken) -> Route | None:
    """The cheapest of the routes that reach each gap as early as they can."""
    # A label has the cost so far, the start, the end of its gap, the operation and the label before.
    labels: dict[Operation, list[Any]] = {}
    for operation in train:
        ready = [
            (max(operation.lb, label[1] + before.duration), label[0], label[2], label)
            for before in operation.predecessors
            for label in labels[before]
        ]
        if not operation.predecessors:
            ready = [(operation.lb, 0, FOREVER, None)]
        labels[operation] = []
        for opens, closes in gaps(operation, taken, min((entry[0] for entry in ready), default=FOREVER)):
            latest = min(operation.ub, closes - operation.duration)
            ways = [
                (start, cost, label)
                for earliest, cost, leave_by, label in ready
                if (start := max(earliest, opens)) <= min(latest, leave_by)
            ]
            if ways:
                start, cost, label = min(ways, key=itemgetter(0, 1))
                labels[operation].append((cost + operation.cost(start), start, closes, operation, label))
    label = min(labels[train[-1]], key=itemgetter(0, 1), default=None)
    route = []
    while label:
        route.append((label[3], label[1]))
        label = label[4]
    return route[::-1] or None


def uses_of(route: Route) -> Iterator[tuple[str, tuple[int, int]]]:
    for (operation, start), end in zip(route, [*(start for _, start in route[1:]), FOREVER], strict=True):
        for resource, release in operation.release.items():
            yield resource, (start, end + release)


def first_plan(trains: list[Train], give_up_at: float) -> list[Route] | None:
    """A train that starts on the track keeps its place until its turn. One that finds no way goes first next time."""
    alone = [route for train in trains if (route := routed(train, defaultdict(list)))]
    if len(alone) < len(trains):
        return None
    places = [
        [use for use in uses_of(route) if use[0] in route[0][0].release and use[1][0] == route[0][1]] for route in alone
    ]
    enters = [min((start for operation, start in route if operation.release), default=0) for route in alone]
    order = sorted(range(len(trains)), key=lambda k: (not places[k], enters[k]))
    for _ in range(20 * len(trains)):
        taken: Taken = defaultdict(list)
        for resource, use in (entry for place in places for entry in place):
            taken[resource].append(use)
        plan: dict[int, Route] = {}
        for k in order:
            for resource, use in places[k]:
                taken[resource].remove(use)
            route = routed(trains[k], taken)
            if time.monotonic() > give_up_at:
                return None
            if route is None:
                order = [k, *(other for other in order if other != k)]
                break
            plan[k] = route
            for resource, use in uses_of(route):
                taken[resource].append(use)
        else:
            return [plan[k] for k in range(len(trains))]
    return None


def polished(trains: list[Train], plan: list[Route], stop_at: float, seed: int) -> list[Route]:
    """Routes a train that costs something, and a few that pass near it, again in another order, while that gains."""
    chance = random.Random(seed)
    plan = list(plan)
    taken: Taken = defaultdict(list)

    def book(routes: list[Route], change: Any) -> None:
        for route in routes:
            for resource, use in uses_of(route):
                change(taken[resource], use)

    book(plan, list.append)
    uses = [dict(uses_of(route)) for route in plan]
    costs = [cost_of([route]) for route in plan]
    failures = 0
    while any(costs) and failures < 20 * len(trains) and time.monotonic() < stop_at:
        late = chance.choices(range(len(trains)), costs)[0]
        apart = {
            k: min((abs(own[r][0] - use[0]) for r, use in uses[late].items() if r in own), default=FOREVER)
            for k, own in enumerate(uses)
        }
        near = [k for k in sorted(apart, key=apart.__getitem__) if k != late][:6]
        group = [late, *chance.sample(near, chance.randint(0, min(4, len(near))))]
        if chance.random() < 0.5:
            chance.shuffle(group)
        old, new = [plan[k] for k in group], []
        book(old, list.remove)
        for k in group:
            if route := routed(trains[k], taken):
                new.append(route)
                book([route], list.append)
        failures = 0 if len(new) == len(old) and cost_of(new) < cost_of(old) else failures + 1
        if len(new) == len(old) and cost_of(new) <= cost_of(old):
            for k, route in zip(group, new, strict=True):
                plan[k], uses[k], costs[k] = route, dict(uses_of(route)), cost_of([route])
        else:
            book(new, list.remove)
            book(old, list.append)
    return plan
