"""The instances' features, and their groups."""

import math

import numpy as np
import pytest

from experiments.analysis.indicators.reference import objective_ranges
from experiments.analysis.statistics.groups import feature_row, split
from tsalbp_core import Instance
from tsalbp_core.problem.problem import Problem

# Three of the six pairs are ordered. The times sum to 21, and the areas to 8.
TASKS = Instance.of(
    dict(zip("abcd", [4, 5, 6, 6], strict=True)), dict.fromkeys("abcd", 2), ["ab", "bc"]
)


@pytest.mark.parametrize(
    ("minimize", "limits", "stations"),
    [
        ("stations,area", {"cycle_time": 10}, 3),
        ("stations", {"cycle_time": 11, "area": 2}, 4),
        ("cycle-time", {"stations": 2}, 2),
        ("none", {"cycle_time": 30, "stations": 4}, 4),
        ("stations,cycle-time", {}, math.nan),
    ],
)
def test_features_by_hand(minimize, limits, stations):
    problem = Problem.of(TASKS, minimize, **limits)
    expected = {"tasks": 4, "order_strength": 0.5, "tasks_per_station": 4 / stations}
    assert feature_row(problem, objective_ranges(problem)) == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("values", "groups"),
    [
        ([1, 2, 3, 4, 5], []),
        ([7] * 20, []),
        ([7] * 20 + [8, 9], []),
        ([1, 2, 3, 4, 5, 100], [(1, 3), (4, 100)]),
        ([1] * 3 + [2] * 30 + [3] * 4, [(1, 1), (2, 2), (3, 3)]),
        (range(16), [(0, 3), (4, 7), (8, 11), (12, 15)]),
        ([1] * 100 + [9] * 4, []),
    ],
)
def test_groups_are_large_enough_and_keep_equal_values_together(values, groups):
    assert split(np.array(values)[::-1]) == groups
