"""The linear programmes, which small problems are otherwise solved without."""

from random import Random

import numpy as np
import pytest
from scipy.optimize import linprog

from tests.tsalbp_core.algorithms.frontier.brute_force import (
    all_lines,
    all_loads,
    feasible_cases,
    run_to_end,
    without_bounds,
)
from tests.tsalbp_core.algorithms.frontier.ruled_brute_force import (
    all_outcomes,
    ruled_problem,
)
from tests.tsalbp_core.algorithms.frontier.test_rules import assert_front_is_proved
from tsalbp_core import Instance, load_instance, registry
from tsalbp_core.algorithms.frontier.bounds import waste
from tsalbp_core.algorithms.frontier.bounds.linear import convex, pricing, simplex
from tsalbp_core.algorithms.frontier.bounds.linear.walk import load_space
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.control import programmes, shares
from tsalbp_core.algorithms.frontier.instance.encoding import encode
from tsalbp_core.algorithms.frontier.instance.search_instance import Point, SearchInstance
from tsalbp_core.algorithms.frontier.region import SearchRegion
from tsalbp_core.problem.problem import Problem


def weighting_for(decision):
    region = SearchRegion(decision.instance, decision.limits, [])
    return run_to_end(programmes.Programmes(region).solve(decision))


def tune(monkeypatch, module, **settings):
    monkeypatch.setattr(module, "SETTINGS", module.SETTINGS._replace(**settings))


def test_no_station_of_any_line_outweighs_the_capacity(monkeypatch):
    for number, (instance, limits) in enumerate(feasible_cases(150)):
        tune(monkeypatch, pricing, most_cells=(12_000, 6)[number % 2])  # 6 rounds the sizes down
        tune(monkeypatch, convex, first_steps=(4000, 4000, 3)[number % 3])  # 3 cuts the search
        tune(monkeypatch, waste, tried_tasks=1 + number % 5, most_loads=(3000, 4)[number % 7 == 0])
        weights, capacity = weighting_for(run_to_end(preprocess(instance, limits)))
        lines = all_lines(instance, limits)
        assert max(((lines == k) @ weights).max() for k in range(limits.stations)) <= capacity


@pytest.mark.parametrize("seed", range(10))
def test_column_generation_reaches_the_value_of_the_programme_over_all_loads(seed, monkeypatch):
    tune(monkeypatch, convex, weak_margin=99, columns_per_task=4)
    rng = np.random.default_rng(seed)
    sizes, limits = rng.integers(15, 60, (11, 2)), Point(11, 100, 100)
    loads = all_loads(SearchInstance(sizes, []), limits)
    expected = linprog(np.ones(len(loads)), -loads.T, -np.ones(11)).fun
    space = load_space(sizes, np.array([100, 100]), 11, np.eye(11) > 1, np.ones((2, 11), int))
    totals = sizes.sum(axis=0).max() / 100
    found = max(totals, run_to_end(convex.convex_weighting(space)).stations)
    assert expected - 0.02 < found <= expected + 1e-9


@pytest.mark.parametrize("seed", range(10))
def test_the_sparse_programme_comes_near_that_value_and_never_exceeds_it(seed):
    sizes = np.random.default_rng(seed).integers(25, 70, (11, 2))
    loads = all_loads(SearchInstance(sizes, []), Point(11, 100, 100))
    expected = linprog(np.ones(len(loads)), -loads.T, -np.ones(11)).fun
    space = load_space(sizes, np.array([100, 100]), 12, np.eye(11) > 1, np.ones((2, 11), int))
    found = run_to_end(convex.sparse_convex_weighting(space, 11, np.eye(11) > 0))
    assert (loads @ found.weights).max() <= found.capacity
    assert expected - 2 * convex.SPARSE.gap < found.stations <= expected + 1e-9


def test_the_sparse_weighting_holds_for_lines_with_more_stations_too():
    for instance, limits in feasible_cases(100):
        line = all_lines(instance, limits)[0]
        weights, capacity = run_to_end(programmes._sparse_weighting(instance, limits, line))
        lines = all_lines(instance, limits._replace(stations=limits.stations + 1))
        assert max(((lines == k) @ weights).max() for k in range(limits.stations + 1)) <= capacity


def test_tasks_cannot_share_a_station_across_one_between_them():
    """0 and 2 would fit one station, but not with 1."""
    sizes, limits = np.array([[3, 0], [8, 0], [4, 0]]), Point(2, 10, 0)
    chain, free = SearchInstance(sizes, [(0, 1), (1, 2)]), SearchInstance(sizes, [])
    assert weighting_for(without_bounds(chain, limits)).stations > 2
    assert weighting_for(without_bounds(free, limits)).stations <= 2


@pytest.mark.usefixtures("data")
def test_the_bound_on_waste_meets_the_best_known_line_of_scholl():
    instance = encode(Problem.of(load_instance("scholl@1394"))).instance
    for area in (1443, 1444):
        decision = run_to_end(preprocess(instance, Point(53, 1394, area)))
        assert (weighting_for(decision).stations > 53) == (area == 1443)


def test_under_rules_no_limits_that_a_line_meets_are_refuted():
    registry.find("frontier").compile(ruled_problem(9, 8))
    for seed in range(150):
        problem = ruled_problem(seed, 8)
        encoding = encode(problem)
        for reached in all_outcomes(problem)[:2] * (encoding.instance.rules is not None):
            limits = Point(*map(int.__floordiv__, reached, encoding.units))
            weighting = weighting_for(run_to_end(preprocess(encoding.instance, limits)))
            assert run_to_end(preprocess(encoding.instance, limits, [weighting]))


@pytest.mark.parametrize("most_tasks", [320, 0], ids=["by task", "by size"])
def test_fronts_agree_with_brute_force_where_the_programmes_come_first(most_tasks, monkeypatch):
    tune(monkeypatch, convex, most_tasks=most_tasks)
    monkeypatch.setattr(shares, "PACKING", shares.PACKING._replace(after_steps=-1, share=1e9))
    monkeypatch.setattr(shares, "EFFORT", shares.EFFORT._replace(first_beam_steps=0))
    solved, record = [], programmes.Programmes.record
    monkeypatch.setattr(programmes.Programmes, "record", lambda *a: solved.append(record(*a)))
    for seed in range(60):
        rng, loose = Random(seed), ruled_problem(seed, 8)
        if seed % 2:
            times, areas = ({j: rng.randint(10, 60) for j in range(8)} for _ in range(2))
            arcs = [(i, j) for j in range(8) for i in range(j) if rng.random() < 0.2]
            loose = Problem.of(Instance.of(times, areas, arcs), cycle_time=150)
        assert_front_is_proved(loose, seed, rng)
    assert len(solved) > 20
    kernels = pricing.price, simplex.optimize, waste.list_loads
    assert [len(each.signatures) for each in kernels] == [1, 1, 1]  # those of the warm-up


def test_the_sweep_finds_the_least_value_that_is_not_refuted():
    instance = SearchInstance(np.array([[1, 100], [1, 100]]), [])
    region = SearchRegion(instance, bound := Point(2, 2, 199), [2])
    sweep, tried = programmes.Programmes(region), []
    while limits := sweep.next_limits(bound):
        tried.append(limits.area)
        sweep.weightings[limits] = None
        if limits.area < 137:
            region.refute(limits)
    assert tried[:3] == [199, 100, 102]
    assert region.lower_bound(bound, 2) == 137
    assert len(tried) < 15
