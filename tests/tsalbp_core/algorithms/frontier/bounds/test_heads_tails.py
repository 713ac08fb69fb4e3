import numpy as np

from tests.tsalbp_core.algorithms.frontier.brute_force import all_lines, capacities, feasible_cases
from tsalbp_core.algorithms.frontier.bounds.heads_tails import find_tails, windows_fit
from tsalbp_core.kernels.compiler.jit import ints


def test_every_line_keeps_to_the_heads_and_tails():
    longest = 0
    for instance, limits in feasible_cases():
        tails, sums, lines = (
            ints(2, len(instance)),
            ints(limits.stations + 1, 2),
            all_lines(instance, limits),
        )
        for graph, row in zip(instance.graphs, tails, strict=True):
            assert find_tails(graph, instance.sizes, capacities(limits), row, sums)
        assert (tails[0] <= limits.stations - lines).all()
        assert (tails[1] <= lines + 1).all()
        assert windows_fit(tails[1], tails[0], instance.sizes, capacities(limits), sums)
        longest = max(longest, tails.max())
    assert longest > 3


def test_an_interval_of_stations_that_is_too_full_is_seen():
    heads, tails, sizes = (
        np.array([1, 2, 2, 3]),
        np.array([3, 2, 2, 1]),
        np.array([[9], [6], [6], [9]]),
    )
    assert not windows_fit(heads, tails, sizes, np.array([11]), ints(4, 1))
    assert windows_fit(heads, tails, sizes, np.array([12]), ints(4, 1))
