"""The search region: the part of the objective space where a better line may still lie."""

from collections.abc import Sequence

import numpy as np

from tsalbp_core.algorithms.frontier.instance.reduced import Point, ReducedInstance
from tsalbp_core.kernels.compiler.jit import Ints

STATIONS, MOVES = 0, 3


def within(point: Point, limits: Point) -> bool:
    return (
        point[0] <= limits[0]
        and point[1] <= limits[1]
        and point[2] <= limits[2]
        and point[3] <= limits[3]
    )


def with_value(point: Point, axis: int, value: int) -> Point:
    return Point._make((*point[:axis], value, *point[axis + 1 :]))


class SearchRegion:
    """The front so far, the limits that are refuted, and the local upper bounds that remain.

    Every line that would improve the front lies within one of the local `upper_bounds` (Klamroth,
    Lacour and Vanderpooten 2015). So the front is complete once all of them are refuted. Here they
    are inclusive, since the objectives are whole numbers.

    `axes` are the minimized objectives. Any other objective stands at its limit in every point.
    """

    def __init__(self, instance: ReducedInstance, limits: Point, axes: Sequence[int]) -> None:
        self.instance, self.limits, self.axes = instance, limits, axes
        self._totals, self._least = instance.totals, instance.least
        self.lines: dict[Point, Ints] = {}
        self.new_lines: list[Ints] = []  # those not yet reported as finds
        self._refuted: list[Point] = []
        self._open: set[Point] = set()  # limits found to be open since the last line or proof
        self.upper_bounds = [] if self.is_refuted(limits) else [limits]

    def add_line(self, station_of: Ints) -> bool:
        """Keep a line if it is within the limits and improves the front."""
        size = self.instance.measure(station_of)
        point = Point(*(size[i] if i in self.axes else self.limits[i] for i in range(4)))
        if not within(size, self.limits) or any(within(old, point) for old in self.lines):
            return False
        if self.is_refuted(point):
            raise AssertionError(f"a line was found within {point}, which had been refuted")
        self.lines = {old: line for old, line in self.lines.items() if not within(point, old)}
        self.lines[point] = station_of.astype(np.uint16)
        self.new_lines.append(station_of)
        self._open.clear()
        self._split_upper_bounds(point)
        return True

    def _split_upper_bounds(self, point: Point) -> None:
        """Replace each local upper bound that holds a new point by one child for each objective."""
        split = [bound for bound in self.upper_bounds if within(point, bound)]
        self.upper_bounds = [bound for bound in self.upper_bounds if not within(point, bound)]
        children = {
            with_value(bound, axis, point[axis] - 1) for bound in split for axis in self.axes
        }
        for child in sorted(children, reverse=True):
            redundant = any(within(child, bound) for bound in self.upper_bounds)
            if not redundant and not self.is_refuted(child):
                self.upper_bounds.append(child)

    def refute(self, limits: Point) -> None:
        """Record that no line lies within these limits."""
        if any(within(line, limits) for line in self.lines):
            raise AssertionError(f"{limits} was refuted, although a line lies within it")
        if not self.is_refuted(limits):
            self._open.clear()
            self._refuted = [*(old for old in self._refuted if not within(old, limits)), limits]
            self.upper_bounds = [bound for bound in self.upper_bounds if not within(bound, limits)]

    def is_refuted(self, limits: Point) -> bool:
        """Whether the largest task, the totals or an earlier proof rule out these limits."""
        return (
            not within(self._least, limits)
            or limits.stations * limits.cycle_time < self._totals.cycle_time
            or limits.stations * limits.area < self._totals.area
            or any(within(limits, old) for old in self._refuted)
        )

    def is_open(self, limits: Point) -> bool:
        """Whether neither a line nor a proof has settled these limits."""
        if limits not in self._open:
            if any(within(line, limits) for line in self.lines) or self.is_refuted(limits):
                return False
            self._open.add(limits)
        return True

    def lower_bound(self, point: Point, axis: int) -> int:
        """A lower bound on one objective, for lines whose other objectives are within `point`."""
        if axis == STATIONS:
            capacity_bound = max(-(-self._totals[i] // point[i]) for i in (1, 2) if point[i])
        else:
            capacity_bound = -(-self._totals[axis] // point.stations)
        others = with_value(point, axis, 0)
        refuted = (old[axis] + 1 for old in self._refuted if within(others, old))
        return max(capacity_bound, self._least[axis], *refuted)

    def lower_end(self, bound: Point, axis: int) -> int:
        """Where a local upper bound's own range of one objective begins.

        Below it, either no line exists, or a line with more stations would be dominated too.
        """
        others = with_value(bound, STATIONS, bound.stations + 1)
        longer = (line[axis] + 1 for line in self.lines if within(line, others))
        return min(bound[axis], max([self.lower_bound(bound, axis), *longer]))

    def nearest_line(self, bound: Point) -> Ints | None:
        """The line of the front whose number of stations is nearest to a bound's."""
        nearest = min(self.lines, key=lambda p: (abs(p.stations - bound.stations), p), default=None)
        return self.lines[nearest] if nearest else None

    def is_optimal(self, point: Point) -> bool:
        """Whether it is proved that no line dominates a point."""
        return all(self.is_refuted(with_value(point, axis, point[axis] - 1)) for axis in self.axes)
