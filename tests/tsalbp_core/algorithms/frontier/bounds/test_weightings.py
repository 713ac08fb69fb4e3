"""The bin-packing bounds: dual feasible functions and column generation."""

import itertools

import numpy as np

from tests.tsalbp_core.algorithms.frontier.brute_force import all_loads, feasible_cases, run_to_end
from tsalbp_core.algorithms.frontier.bounds.dual_feasible import (
    dual_feasible,
    dual_feasible_weightings,
)
from tsalbp_core.algorithms.frontier.bounds.linear import column_generation
from tsalbp_core.algorithms.frontier.bounds.linear.column_generation import (
    SETTINGS,
    column_generation_weighting,
)


def test_no_sizes_that_fit_outweigh_a_dual_feasible_function():
    for capacity, order in itertools.product(range(1, 25), range(10)):
        for threshold in range((capacity + 1) // 2 + 1):
            weights = [
                dual_feasible(size, capacity, threshold, order) for size in range(capacity + 1)
            ]
            most = [0]
            for room in range(1, capacity + 1):
                most.append(max(weights[size] + most[room - size] for size in range(1, room + 1)))
            assert weights[0] == 0
            assert most[capacity] <= (order * (order + 1) or capacity)


def test_dual_feasible_functions_see_that_large_tasks_cannot_share():
    weightings = dual_feasible_weightings(np.array([6, 6, 6, 5, 5]), 10)
    assert max(weighting.stations for weighting in weightings) == 4


def test_no_load_outweighs_a_weightings_capacity(monkeypatch):
    for number, (instance, limits) in enumerate(feasible_cases(120)):
        cells = (16_000, 30)[number % 2]  # with 30, the sizes are rounded down
        monkeypatch.setattr(column_generation, "SETTINGS", SETTINGS._replace(most_cells=cells))
        weightings = [
            run_to_end(
                column_generation_weighting(
                    instance.sizes, np.array(limits.capacities), limits.stations, []
                )
            ),
            *dual_feasible_weightings(instance.sizes[:, 0], limits.cycle_time),
        ]
        for weights, capacity in weightings:
            assert (all_loads(instance, limits) @ weights).max() <= capacity


def test_column_generation_sees_both_resources_at_once():
    """Either resource alone would fit two stations, but every pair exceeds one of them."""
    sizes = np.array([[6, 4], [5, 7], [3, 7]])
    weighting = run_to_end(column_generation_weighting(sizes, np.array([10, 10]), 2, []))
    assert weighting.stations > 2
