"""Which limits the linear programmes work on next, and the weightings that they have found.

A local upper bound gets a programme first, since its weighting also prunes all searches within it.
If that does not refute it, the programmes sweep up from the lower bound on the last objective.
"""

import numpy as np

from tsalbp_core.algorithms.frontier.bounds.linear import convex, simplex
from tsalbp_core.algorithms.frontier.bounds.linear.column_generation import (
    column_generation_weighting,
)
from tsalbp_core.algorithms.frontier.bounds.linear.walk import ordered_space
from tsalbp_core.algorithms.frontier.bounds.waste import waste_weightings
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.control.settings import PACKING
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import (
    Point,
    SearchInstance,
    without_empty_stations,
)
from tsalbp_core.algorithms.frontier.region import STATIONS, SearchRegion, with_value, within
from tsalbp_core.algorithms.frontier.work import Work
from tsalbp_core.kernels.compiler.jit import Ints


class Programmes:
    def __init__(self, region: SearchRegion) -> None:
        self._region, self._instance = region, region.instance
        # Only a small instance has a row for each task. Its weightings rest on the windows and the
        # slack, and so on the station limit. Those of a large one hold for any number of stations.
        self._by_task = len(self._instance) <= convex.SETTINGS.most_tasks
        self.weightings: dict[Point, Weighting] = {}  # each holds for all lines within its limits
        self._columns: list[Ints] = []  # of the last programme for a large instance
        self.weak_results = 0  # in a row

    def strongest(self, limits: Point) -> list[Weighting]:
        """The best weighting that holds within some limits, if there is any."""
        valid = (each for scope, each in self.weightings.items() if within(limits, scope))
        return sorted(valid, key=lambda weighting: -weighting.stations)[:1]

    def next_limits(self, bound: Point) -> Point | None:
        """Limits within a local upper bound that a programme may yet refute."""
        if not self._by_task and not self._has_few_tasks(bound):
            return None
        if self._scope(bound) not in self.weightings:
            return bound
        if not self._region.axes or (axis := self._region.axes[-1]) == STATIONS:
            return None
        low, others = self._region.lower_bound(bound, axis), with_value(self._scope(bound), axis, 0)
        tried = [each[axis] for each in self.weightings if with_value(each, axis, 0) == others]
        failed = min((value for value in tried if value >= low), default=low)
        # The stride doubles with each success, up to half of the way to the nearest failure.
        stride = min(2 ** sum(value < low for value in tried) - 1, (failed - low) // 2)
        return with_value(bound, axis, low + stride) if low < failed else None

    def solve(self, decision: DecisionProblem) -> Work[Weighting]:
        """The strongest weighting found. One call at a time may be detached."""
        if self._by_task:
            return _weighting_by_task(decision, with_all_loads=self._has_few_tasks(decision.limits))
        return self._weighting_for_any_stations(
            decision.limits, self._region.nearest_line(decision.limits)
        )

    def _weighting_for_any_stations(self, limits: Point, line: Ints | None) -> Work[Weighting]:
        """Over convex loads where those are few, and else without the precedences."""
        instance = self._instance
        most = min(convex.SPARSE.most_tasks, convex.SPARSE.most_tasks_per_station * limits.stations)
        if instance.rules is not None:
            instance, limits = instance.without_rules(instance.packing(limits))
        if len(instance) <= most and line is not None:
            found = yield from _sparse_weighting(instance, limits, without_empty_stations(line))
            if found.stations > limits.stations * PACKING.least_sparse_strength:
                return found
        capacities = np.array(limits.capacities)
        return (
            yield from column_generation_weighting(
                instance.sizes, capacities, limits.stations, self._columns
            )
        )

    def record(self, decision: DecisionProblem, weighting: Weighting) -> None:
        self.weightings[self._scope(decision.limits)] = weighting
        is_strong = weighting.stations > decision.stations - 1
        self.weak_results = 0 if is_strong else self.weak_results + 1

    def _has_few_tasks(self, limits: Point) -> bool:
        return len(self._instance) <= PACKING.most_tasks_per_station * limits.stations

    def _scope(self, limits: Point) -> Point:
        loosest = self._region.limits
        return limits if self._by_task else Point(loosest[0], *limits.capacities, loosest[3])


def _sparse_weighting(instance: SearchInstance, limits: Point, line: Ints) -> Work[Weighting]:
    """Nothing of the station limit goes into the loads, so it holds for any number of stations."""
    tasks, capacities = len(instance), np.maximum(1, limits.capacities)
    loosest, tails = limits._replace(stations=tasks + 1), np.ones((2, tasks), np.int64)
    order, space = ordered_space(
        DecisionProblem(instance, loosest, instance.sizes, capacities, tails)
    )
    fitting = np.flatnonzero((instance.loads(line) <= capacities).all(axis=1))
    known = line[order] == fitting[:, None]
    weights, capacity = yield from convex.sparse_convex_weighting(space, limits.stations, known)
    return Weighting(weights[np.argsort(order)], capacity)


def _weighting_by_task(decision: DecisionProblem, *, with_all_loads: bool) -> Work[Weighting]:
    """The bound on waste, and then, unless that refutes the limits, the one over all loads."""
    order, space = ordered_space(decision)
    found = yield from waste_weightings(space)
    if with_all_loads and all(each.stations <= decision.stations for each in found):
        found.append((yield from convex.convex_weighting(space)))
    weights, capacity = max(found, key=lambda weighting: weighting.stations)
    return Weighting(weights[np.argsort(order)], capacity)


def warm_up(decision: DecisionProblem) -> Work[None]:
    """Call every kernel once. The problem must be one that a line solves."""
    yield from _weighting_by_task(decision, with_all_loads=True)
    yield from _sparse_weighting(decision.instance, decision.limits, np.arange(2))
    simplex.optimize(simplex.new_programme(1, 1), 0)
    sizes, capacities = decision.instance.sizes, np.array(decision.limits.capacities)
    yield from column_generation_weighting(sizes, capacities, decision.stations, [])
