import numpy as np
import pytest

from tsalbp_core import Instance
from tsalbp_core.kernels.construction import (
    FULL_STATIONS,
    build_line,
    choose_greatest,
    load_at,
    new_partial_line,
)
from tsalbp_core.kernels.data.graph import follower_counts, make_graph
from tsalbp_core.kernels.data.stream import new_stream
from tsalbp_core.problem.problem import Problem


def problem(times, arcs=(), cycle_time=10, **limits):
    line = Instance.of(dict(enumerate(times)), dict.fromkeys(range(len(times)), 2), arcs)
    return Problem.of(line, cycle_time=cycle_time, **limits)


def greedy(graph, priority, threshold=FULL_STATIONS, rng=None):
    partial = new_partial_line(graph)
    rng = new_stream(1) if rng is None else rng
    build_line(graph, partial, choose_greatest, np.array(priority, float), threshold, rng)
    return partial.line


def test_a_station_takes_what_still_fits_before_the_next_opens():
    line = greedy(make_graph(problem([6, 5, 4, 1], [(1, 3)])), [3, 2, 1, 9])
    assert line.station_of.tolist() == [0, 1, 0, 1]
    assert (line.size.stations, line.size.area, line.size.cycle_time) == (2, 4, 10)


def test_the_area_limit_fills_a_station_too():
    assert greedy(make_graph(problem([1, 1, 1], area=4)), [0, 0, 0]).station_of.tolist() == [
        0,
        0,
        1,
    ]


@pytest.mark.parametrize(("threshold", "chance"), [(0, 0.3), (0.3, 0.3), (0.31, 0), (1, 0)])
def test_the_filling_rate_is_the_chance_of_closing_from_the_threshold_on(threshold, chance):
    graph, rng = make_graph(problem([3, 1], [(0, 1)])), new_stream(1)
    closed = [greedy(graph, [0, 0], threshold, rng).size.stations == 2 for _ in range(1500)]
    assert np.mean(closed) == pytest.approx(chance, abs=0.03)


def test_a_threshold_is_reached_exactly_whatever_floating_point_makes_of_the_product():
    graph = make_graph(problem([1], cycle_time=100))
    assert [load_at(graph, percent / 100) for percent in range(101)] == list(range(101))


def test_followers_are_all_that_come_after():
    assert follower_counts(problem([1] * 4, [(0, 1), (0, 2), (1, 3), (2, 3)])).tolist() == [
        3,
        1,
        1,
        0,
    ]
