import itertools

import numpy as np
import pytest

from tsalbp_core import Instance
from tsalbp_core.algorithms.published.random_search import cut_at_random
from tsalbp_core.kernels.construction import new_partial_line
from tsalbp_core.kernels.data.graph import make_graph
from tsalbp_core.kernels.data.line import new_line
from tsalbp_core.kernels.data.sorting import greater_first, sort
from tsalbp_core.kernels.data.stream import new_stream
from tsalbp_core.kernels.order import cross, decode, shuffle
from tsalbp_core.problem.problem import Problem


def graph_of(times, arcs=()):
    return make_graph(Problem.of(Instance.of(dict(enumerate(times)), arcs=arcs), cycle_time=10))


@pytest.mark.parametrize(
    ("cuts", "expected"),
    [((1, 4), [0, 3, 1, 2, 4, 5]), ((2, 2), [0, 1, 2, 3, 4, 5]), ((0, 6), [5, 3, 1, 0, 4, 2])],
)
def test_the_crossover_takes_the_middle_in_the_other_parents_order(cuts, expected):
    child, marks = np.zeros(6, int), np.zeros(6, bool)
    cross(np.arange(6), np.array([5, 3, 1, 0, 4, 2]), *cuts, marks, child)
    assert child.tolist() == expected
    assert not marks.any()


def test_scrambling_keeps_the_head_and_reaches_every_feasible_tail():
    graph, rng, seen = graph_of([1] * 5, [(0, 2), (2, 3)]), new_stream(1), set()
    for _ in range(200):
        order = np.arange(5, dtype=np.uint32)
        shuffle(graph, new_partial_line(graph), order[1:], rng)
        seen.add(tuple(order.tolist()))
    tails = itertools.permutations((1, 2, 3, 4))
    assert seen == {(0, *tail) for tail in tails if tail.index(2) < tail.index(3)}


def test_decoding_fills_stations_in_the_orders_sequence():
    line = new_line(4)
    decode(graph_of([6, 5, 4, 1]), np.array([0, 1, 3, 2]), line)
    assert line.station_of.tolist() == [0, 1, 1, 1]
    assert (line.size.stations, line.size.cycle_time) == (2, 10)


def test_random_separators_are_drawn_until_the_rest_fits():
    graph, line, rng, seen = graph_of([4] * 4), new_line(4), new_stream(1), set()
    for _ in range(100):
        cut_at_random(graph, np.arange(4), line, rng)
        seen.add(tuple(line.station_of.tolist()))
    assert seen == {(0, 0, 1, 1), (0, 1, 1, 2), (0, 1, 2, 2)}


@pytest.mark.parametrize("count", [0, 1, 2, 9, 10, 200])
def test_sorting_agrees_with_pythons(count):
    keys, items = np.random.default_rng(count).integers(0, 20, count), np.arange(count)[::-1].copy()
    sort(items, greater_first, keys)
    assert items.tolist() == sorted(range(count), key=lambda item: -keys[item])
