"""The paths that only large instances take, against brute force.

A small instance gets many tasks that take one unit of time, no area and no precedence. They fill
any idle time, so a line has the stations of its small part, or those that the total time needs.
"""

import pytest

from tests.support import all_outcomes, pareto, small_instance
from tests.tsalbp_core.algorithms.frontier.test_search import (
    ENOUGH,
    assert_claims_are_true,
    cases,
    values,
)
from tsalbp_core import Instance, solve
from tsalbp_core.algorithms.frontier.beam import search
from tsalbp_core.algorithms.frontier.beam.limits import LIMITS
from tsalbp_core.algorithms.frontier.beam.state import station
from tsalbp_core.algorithms.frontier.bounds import preprocess
from tsalbp_core.problem.variants import VARIANTS

SCALE = 1000  # of the small part's times, so that the others need only a part of the idle time


def padded(small, tasks):
    """The instance, and its true front."""
    times = [SCALE * time for time in small.times.scaled] + [1] * (tasks - len(small))
    areas = [*small.areas.scaled] + [0] * (tasks - len(small))
    cycle_time = SCALE * int(small.cycle_time)
    instance = Instance.of(
        dict(enumerate(times)), dict(enumerate(areas)), small.arcs, cycle_time=cycle_time
    )
    needed = -(-sum(times) // cycle_time)
    return instance, pareto(
        (max(stations, needed), area)
        for stations, longest, area in all_outcomes(small)
        if longest <= small.cycle_time
    )


@pytest.mark.parametrize(
    "tasks", [LIMITS.candidates + 50, preprocess.SETTINGS.most_tasks_for_pairs + 1]
)
def test_what_is_claimed_of_a_padded_instance_is_true(tasks, monkeypatch):
    searched, beam = [], search.new_search_state

    def counting(*arguments):
        searched.append(True)
        return beam(*arguments)

    monkeypatch.setattr(search, "new_search_state", counting)
    proved = 0
    for seed in range(20):
        instance, expected = padded(small_instance(seed, 9), tasks)
        result = solve(instance, "frontier", evaluations=5000, threads=1)
        assert_claims_are_true(result, [0, 2], expected)
        proved += result.complete
    assert searched
    assert proved >= 15


@pytest.mark.parametrize("variant", VARIANTS[1:])
def test_small_instances_on_the_paths_of_large_ones(variant, monkeypatch):
    """With both thresholds lowered, it is the cut searches that must not prove anything."""
    monkeypatch.setattr(station, "LIMITS", LIMITS._replace(candidates=3))
    without_pairs = preprocess.SETTINGS._replace(most_tasks_for_pairs=0)
    monkeypatch.setattr(preprocess, "SETTINGS", without_pairs)
    for instance, options, axes, feasible in cases(variant, range(12)):
        outcomes = [tuple(outcome[axis] for axis in axes) for outcome in feasible]
        result = solve(instance, "frontier", evaluations=5000, **options)
        assert_claims_are_true(result, axes, outcomes)


@pytest.mark.parametrize("variant", VARIANTS)
def test_fronts_are_proved_without_heads_tails_and_lifting(variant, monkeypatch):
    without_pairs = preprocess.SETTINGS._replace(most_tasks_for_pairs=0)
    monkeypatch.setattr(preprocess, "SETTINGS", without_pairs)
    for instance, options, axes, feasible in cases(variant, range(40)):
        result = solve(instance, "frontier", evaluations=ENOUGH, **options)
        expected = pareto(tuple(outcome[axis] for axis in axes) for outcome in feasible)
        assert sorted(values(point, axes) for point in result.front) == expected
        assert result.complete
