"""The estimate of the entropy, against SciPy, hand calculations and brute force."""

import math
from itertools import combinations
from random import Random

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax

from tests.tsalbp_core.algorithms.frontier.brute_force import run_to_end
from tests.tsalbp_core.algorithms.frontier.ruled_brute_force import (
    ruled_problem,
    u_line_problem,
)
from tests.tsalbp_core.algorithms.frontier.test_rules import assert_front_is_proved
from tsalbp_core import registry
from tsalbp_core.algorithms.frontier.beam.guidance import entropy
from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Estimator, sample, scaling
from tsalbp_core.algorithms.frontier.beam.guidance.settings import beam_settings
from tsalbp_core.algorithms.frontier.beam.guidance.weights import draw_weights
from tsalbp_core.algorithms.frontier.beam.search import beam_search
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.control import shares, strategy
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import Point, SearchInstance
from tsalbp_core.kernels.data.powers import logarithm
from tsalbp_core.model.precedence import transitive_reduction


def decision(sizes, arcs, limits):
    """Without lifting or windows, so that its loads are just the convex ones."""
    sizes = np.array(sizes)
    tails, capacities = np.ones((2, len(sizes)), np.int64), np.maximum(1, limits.capacities)
    return DecisionProblem(SearchInstance(sizes, arcs), limits, sizes, capacities, tails)


def estimates(problem):
    estimator = Estimator(problem)
    while estimator.may_refine:
        estimator.record(run_to_end(estimator.refine()))
    return estimator.estimates


@pytest.fixture
def _any_sample(monkeypatch):
    """A tiny instance has so few good loads that an estimator would give up."""
    monkeypatch.setattr(sample, "SETTINGS", sample.SETTINGS._replace(few_loads_per_task=-1))


def convex_loads(sizes, arcs, capacities):
    follows = np.zeros((len(sizes), len(sizes)), bool)
    for i, j in sorted(arcs, reverse=True):
        follows[i] |= follows[j]
        follows[i, j] = True
    for count in range(1, 6):
        for tasks in map(list, combinations(range(len(sizes)), count)):
            if (sizes[tasks].sum(axis=0) <= capacities).all():
                load = np.isin(np.arange(len(sizes)), tasks)
                if not (follows[load].any(axis=0) & follows[:, load].any(axis=1) & ~load).any():
                    yield load


@pytest.mark.parametrize("loads", [6000, 300], ids=["all loads", "a sample"])
def test_the_distribution_is_the_one_that_scipy_finds(loads, monkeypatch):
    tuned = sample.SETTINGS._replace(first_loads=loads, more_loads=loads // 3)
    monkeypatch.setattr(sample, "SETTINGS", tuned)
    rng, stations = Random(1), 8
    sizes = np.array([[rng.randint(9, 30), rng.randint(9, 30)] for _ in range(24)])
    arcs = transitive_reduction(24, [x for x in combinations(range(24), 2) if rng.random() < 0.08])
    limits = Point(stations, *(sizes.sum(axis=0) // stations + [4, 6]).tolist())
    found = estimates(decision(sizes, arcs, limits))[-1]

    rows = np.array([*convex_loads(sizes, arcs, limits.capacities)], float)
    slack = stations * np.array(limits.capacities) - sizes.sum(axis=0)
    rows = rows[(limits.capacities - rows @ sizes <= slack).all(axis=1)]
    assert len(rows) > 900
    best = minimize(lambda x: logsumexp(rows @ x) - x.sum() / stations, np.zeros(24)).x
    ours = softmax(rows @ (found.rarity + found.price * found.size))
    assert np.abs(ours - softmax(rows @ best)).sum() / 2 < (0.02 if loads > len(rows) else 0.1)
    assert stations * ours @ rows == pytest.approx(1, abs=0.02 if loads > len(rows) else 0.25)


@pytest.mark.usefixtures("_any_sample")
def test_hooks_are_the_logarithms_of_the_followers_work():
    """Each task of the chain is half a station, less the small part that the area is priced at."""
    problem = decision([[5, 0]] * 4, [(0, 1), (1, 2), (2, 3)], Point(2, 10, 0))
    found = estimates(problem)[-1]
    hooks = np.log([4, 3, 2, 1])
    assert found.hooks == pytest.approx(np.array([hooks, hooks[::-1]]), abs=0.01)
    window = found.of_window(SearchInstance(problem.weights[:2], [(0, 1)]), np.array([1, 2]))
    assert window.hooks == pytest.approx(np.log([[2, 1], [1, 2]]), abs=0.01)


def test_the_logarithm_is_near_that_of_the_library():
    numbers = [1e-30, 0.03, 1, 2, 5e8]
    assert logarithm(np.array(numbers)) == pytest.approx([*map(math.log, numbers)], abs=1e-4)


@pytest.mark.parametrize("setting", [{"steps_per_load": -1}, {"first_loads": 20}])
def test_an_estimator_that_cannot_draw_enough_loads_gives_up(setting, monkeypatch):
    """It runs out of steps, or draws too few."""
    monkeypatch.setattr(sample, "SETTINGS", sample.SETTINGS._replace(**setting))
    estimator = Estimator(decision([[5, 1]] * 40, [], Point(10, 21, 5)))
    estimator.record(run_to_end(estimator.refine()))
    assert estimator.estimates == []
    assert not estimator.may_refine


@pytest.mark.usefixtures("_any_sample")
def test_extreme_sizes_and_slacks_give_finite_values_or_none():
    found = []
    for seed in range(30):
        rng, scale = Random(seed), 10 ** (seed % 5 * 3)
        sizes = np.array([[rng.randint(0, 9) ** 3 * scale + 1 for _ in "ta"] for _ in range(20)])
        sizes[:, 1] *= seed % 4 != 0
        stations = rng.randint(2, 20)
        least = np.maximum(sizes.max(axis=0), -(-sizes.sum(axis=0) // stations))
        limits = Point(stations, *(least * [rng.choice([1, 1, 50]) for _ in "ta"]).tolist())
        found += estimates(decision(sizes, [(0, 1), (1, 2)], limits))
    assert len(found) > 100
    for estimate in found:
        assert all(np.isfinite(each).all() for each in estimate)
        assert estimate.mix.sum() == pytest.approx(1)


def test_beams_by_entropy_find_more_of_the_planted_perfect_lines():
    """Each of 20 stations is cut into three or four tasks. The arcs keep their order."""
    found = {True: 0, False: 0}
    for seed in range(6):
        rng = Random(seed)
        cuts = [[0, *sorted(rng.sample(range(1, 500), rng.randint(2, 3))), 500] for _ in range(20)]
        sizes = np.array([[time, 0] for own in cuts for time in np.diff(own)])
        pairs = [x for x in combinations(range(len(sizes)), 2) if rng.random() < 0.05]
        instance = SearchInstance(sizes, transitive_reduction(len(sizes), pairs))
        problem = run_to_end(preprocess(instance, Point(20, 500, 0)))
        estimate = estimates(problem)[-1]
        for _ in range(10):
            weights = draw_weights(rng)._replace(entropy_bonus=0.8)
            for by_entropy in found:
                own = estimate if by_entropy else None
                settings = beam_settings(problem, weights, 5 * 10**5, None, rng, own)
                found[by_entropy] += (
                    run_to_end(beam_search(problem, settings, 2**24)).line is not None
                )
    assert found[True] > 2 * found[False] > 0


@pytest.mark.parametrize("is_u_line", [False, True])
def test_fronts_agree_with_brute_force_where_the_entropy_comes_first(is_u_line, monkeypatch):
    early = {"first_beam_steps": 0, "entropy_after_steps_per_task": 0, "estimator_share": 1e9}
    monkeypatch.setattr(shares, "EFFORT", shares.EFFORT._replace(**early))
    monkeypatch.setattr(strategy, "EFFORT", strategy.EFFORT._replace(ends_steps=1))
    rounds, refine = [], Estimator.refine
    monkeypatch.setattr(entropy.Estimator, "refine", lambda own: rounds.append(1) or refine(own))
    for seed in range(50):
        loose = (
            u_line_problem(seed, 8, with_rules=seed % 2) if is_u_line else ruled_problem(seed, 8)
        )
        registry.find("frontier").compile(loose)
        assert_front_is_proved(loose, seed, Random(seed))
    assert len(rounds) > 30
    kernels = sample._draw, sample._fill_table, scaling._sweep
    assert [len(each.signatures) for each in kernels] == [1, 1, 1]  # those of the warm-up
