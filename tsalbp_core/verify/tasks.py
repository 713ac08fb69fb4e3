"""A simple problem in whole numbers. A set of tasks is an integer, with a bit for each task."""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import Limit
from tsalbp_core.problem.problem import Problem
from tsalbp_core.problem.variants import TSALBP_OBJECTIVES

TIME, AREA = 0, 1
FORWARD, BACKWARD = 0, 1

# A stations count, a cycle time and an area: a line's own, or limits on them.
Point = tuple[int, ...]

# A computation that may be long. It yields the work just done, in steps of about a microsecond, so
# that its caller can give up on it.
Work = Iterator[int]


class Graph(NamedTuple):
    """The precedences in one direction. The backward graph has every arc reversed."""

    order: list[int]  # topological
    successors: list[list[int]]
    followers: list[int]  # direct or not


class Tasks:
    """The tasks of a problem, numbered from the largest to the smallest.

    Times are counted in the largest unit that divides them all, and so are areas. An area that is
    neither minimized nor limited constrains nothing, and counts as 0.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, instance = problem, problem.instance
        count, times, areas = len(instance), instance.times.scaled, problem.areas.scaled
        if problem.area is None and "area" not in problem.minimize:
            areas = (0,) * count
        time, area = sum(times), sum(areas) or 1

        # Each task's position in the instance, and the number here of each position.
        self.positions = sorted(range(count), key=lambda j: -(times[j] * area + areas[j] * time))
        self.numbers = sorted(range(count), key=self.positions.__getitem__)
        self.ids = [instance.ids[j] for j in self.positions]

        self.units = 1, math.gcd(*times) or 1, math.gcd(*areas) or 1
        self.sizes = (
            [times[j] // self.units[1] for j in self.positions],
            [areas[j] // self.units[2] for j in self.positions],
        )
        self.totals = count, sum(self.sizes[TIME]), sum(self.sizes[AREA])
        self.largest = 1, max(self.sizes[TIME]), max(self.sizes[AREA])
        self.everything = (1 << count) - 1
        arcs = [(self.numbers[i], self.numbers[j]) for i, j in instance.arcs]
        self.graphs = _graph(count, arcs), _graph(count, precedence.reverse(arcs))

    def __len__(self) -> int:
        return len(self.positions)

    def whole(self, axis: int, value: Limit | int | None) -> int:
        """A value of an objective in the units here. Rounding a limit down admits the same lines.

        None is no limit. No line needs more than the totals, so they stand for all that is more.
        """
        if value is None:
            return self.totals[axis]
        scaled = self.problem.scale(TSALBP_OBJECTIVES[axis], value)
        return min(scaled // self.units[axis], self.totals[axis])

    def plainly_refute(self, limits: Point) -> bool:
        """Whether one task is too large for a station, or all of them for the line."""
        stations, time, area = limits
        too_small = stations * time < self.totals[1] or stations * area < self.totals[2]
        return too_small or not within(self.largest, limits)


def _graph(count: int, arcs: Sequence[precedence.Arc]) -> Graph:
    successors = precedence.successor_lists(count, arcs)
    order = precedence.topological_order(successors)
    return Graph(order, successors, precedence.follower_sets(successors))


def within(point: Point, limits: Point) -> bool:
    return point[0] <= limits[0] and point[1] <= limits[1] and point[2] <= limits[2]


def members(tasks: int) -> Iterator[int]:
    while tasks:
        lowest = tasks & -tasks
        yield lowest.bit_length() - 1
        tasks ^= lowest


def set_of(tasks: Iterable[int]) -> int:
    return sum(1 << task for task in tasks)


class UpTo(dict[int, int]):
    """`UpTo(sizes)[x]` is the set of tasks whose size is at most x."""

    def __init__(self, sizes: Sequence[int]) -> None:
        self._sizes, self._sets = sorted(sizes), [0]
        for task in sorted(range(len(sizes)), key=sizes.__getitem__):
            self._sets.append(self._sets[-1] | 1 << task)

    def __missing__(self, most: int) -> int:
        if len(self) > 100_000:
            self.clear()
        found = self[most] = self._sets[bisect_right(self._sizes, most)]
        return found
