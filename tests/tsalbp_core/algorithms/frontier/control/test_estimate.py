import math

import numpy as np

from tsalbp_core.algorithms.frontier.control.estimate import FrontEstimate
from tsalbp_core.algorithms.frontier.instance.search_instance import Point, SearchInstance
from tsalbp_core.algorithms.frontier.region import SearchRegion


def test_a_point_that_lags_behind_its_neighbours_gets_more_effort():
    """Stations times area is 1,200 at 10 and at 20 stations, but 1,500 at 15."""
    region = SearchRegion(SearchInstance(np.array([[1, 1]]), []), Point(30, 9, 999), [0, 2])
    region.lines = dict.fromkeys(Point(m, 9, area) for m, area in [(10, 120), (15, 100), (20, 60)])
    estimate = FrontEstimate(region)
    assert [estimate.expected(stations) for stations in (9, 10, 15, 24)] == [None, 120, 80, 50]
    assert estimate.priority(Point(15, 9, 99)) > estimate.priority(Point(20, 9, 59)) == 1


def test_the_first_fifth_of_a_front_gets_more_effort_without_lagging():
    """Stations times area is the same at all twenty points."""
    product = math.lcm(*range(1, 21))
    region = SearchRegion(SearchInstance(np.array([[1, 1]]), []), Point(30, 9, product), [0, 2])
    region.lines = dict.fromkeys(Point(m, 9, product // m) for m in range(1, 21))
    bounds = [Point(m, 9, product // m - 1) for m in range(1, 8)]
    assert list(map(FrontEstimate(region).priority, bounds)) == [3, 2.5, 2, 1.5, 1, 1, 1]
