"""Small decision problems, and all their lines, for testing each bound and rule on its own.

The whole solver decides most small problems by its first bounds. So these lie right at the border
of feasibility, where every rule is put to work.
"""

import functools
import itertools
from random import Random

import numpy as np

from tests.support import all_outcomes, small_instance
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.encoding import encode
from tsalbp_core.algorithms.frontier.instance.search_instance import Point
from tsalbp_core.problem.problem import Problem


def run_to_end(work):
    while True:
        try:
            next(work)
        except StopIteration as end:
            return end.value


@functools.cache
def borderline_cases(count, most_tasks):
    """Instances with limits that are just feasible or just infeasible, and which of the two."""
    found = []
    for seed in range(count):
        original = small_instance(seed, most_tasks)
        instance, _, units, *_ = encode(Problem.of(original, "stations,cycle-time,area"))
        outcomes = [
            Point(*map(int.__floordiv__, outcome, units)) for outcome in all_outcomes(original)
        ]
        for point in Random(seed).sample(outcomes, min(2, len(outcomes))):
            found.append((instance, point, True))
            for tighter in map(Point._make, (point - np.eye(3, 4, dtype=int)).tolist()):
                if tighter.stations and (instance.sizes <= tighter.capacities).all():
                    found.append((instance, tighter, False))
    return found


def feasible_cases(count=300):
    return [
        (instance, limits) for instance, limits, feasible in borderline_cases(count, 6) if feasible
    ]


def is_valid(instance, line, limits):
    in_order = all(line[before] <= line[after] for before, after in instance.arcs)
    return in_order and all(map(int.__le__, instance.measure(line), limits))


def all_lines(instance, limits):
    """Every line within the limits, empty stations allowed, as the rows of an array."""
    lines = np.array(list(itertools.product(range(limits.stations), repeat=len(instance))))
    for before, after in instance.arcs:
        lines = lines[lines[:, before] <= lines[:, after]]
    for station in range(limits.stations):
        lines = lines[((lines == station) @ instance.sizes <= limits.capacities).all(axis=1)]
    return lines


def all_loads(instance, limits):
    loads = np.array(list(itertools.product((0, 1), repeat=len(instance))))
    return loads[(loads @ instance.sizes <= limits.capacities).all(axis=1)]


def capacities(limits):
    return np.array([limits.cycle_time, max(1, limits.area)])


def without_bounds(instance, limits):
    """A decision problem with no bound but total time and area, so the search must decide it."""
    return DecisionProblem(
        instance, limits, instance.sizes, capacities(limits), np.ones((2, len(instance)), np.int64)
    )
