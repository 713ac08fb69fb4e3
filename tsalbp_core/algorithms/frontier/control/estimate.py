"""What a front's best points suggest for the others, where stations are traded for one resource.

Stations times area, or times cycle time, changes slowly along a good front. So the lower convex
hull of those products shows where a point lags behind its neighbours. It only steers the effort.
"""

from bisect import bisect_right

from tsalbp_core.algorithms.frontier.control.settings import EFFORT
from tsalbp_core.algorithms.frontier.instance.search_instance import Point
from tsalbp_core.algorithms.frontier.region import MOVES, STATIONS, SearchRegion


class FrontEstimate:
    def __init__(self, region: SearchRegion) -> None:
        self._axis = region.axes[-1]
        hull: list[tuple[int, int]] = []
        for line in sorted(region.lines):
            x, y = line.stations, line.stations * line[self._axis]
            while len(hull) > 1:
                (x0, y0), (x1, y1) = hull[-2:]
                if (y1 - y0) * (x - x0) < (y - y0) * (x1 - x0):
                    break
                hull.pop()
            hull.append((x, y))
        self._hull, self._stations = hull, [x for x, _ in hull]
        self._points = sorted(line.stations for line in region.lines)

    @staticmethod
    def applies(region: SearchRegion) -> bool:
        axes = region.axes
        return bool(region.lines) and len(axes) == 2 and axes[0] == STATIONS and axes[1] != MOVES

    def expected(self, stations: int) -> float | None:
        """The last objective of a line with so many stations; None before the front's first."""
        after = bisect_right(self._stations, stations)
        if after == 0:
            return None
        x0, y0 = self._hull[after - 1]
        x1, y1 = self._hull[after] if after < len(self._hull) else (x0 + 1, y0)
        return (y0 + (y1 - y0) * (stations - x0) / (x1 - x0)) / stations

    def priority(self, bound: Point) -> float:
        """A job's share of the effort, which grows with the stations by which it lags."""
        if (expected := self.expected(bound.stations)) is None:
            return EFFORT.most_priority
        lag = bound.stations * max(0, 1 - expected / (bound[self._axis] + 1))
        rank = bisect_right(self._points, bound.stations) - 1
        first_points = max(1, len(self._points) // EFFORT.first_points_divisor)
        least = 1 + (EFFORT.first_point_priority - 1) * max(0, 1 - rank / first_points)
        return min(EFFORT.most_priority, least + EFFORT.priority_per_station * lag)
