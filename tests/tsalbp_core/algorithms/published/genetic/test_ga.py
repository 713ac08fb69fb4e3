import pytest

from tests.support import compiled
from tsalbp_core import Instance, generate_instance, solve
from tsalbp_core.algorithms.parameters import GeneticParams
from tsalbp_core.algorithms.published.genetic import ga
from tsalbp_core.kernels.compiler.jit import indices, ints
from tsalbp_core.kernels.order import decode
from tsalbp_core.problem.problem import Problem

# The times add up to 18, so two stations are the least.
TASKS = Instance.of(dict(enumerate([6, 5, 4, 3])), dict(enumerate([1, 1, 4, 4])), cycle_time=10)


def state_of(**limits):
    return ga.new_ga(Problem.of(TASKS, "stations", **limits), GeneticParams(population=5), 1)


@pytest.mark.parametrize(
    ("order", "limits", "expected"),
    [
        ([0, 1, 2, 3], {}, 9 * 1 + 3 * 2),  # loads of 6, 9 and 3
        ([1, 0, 2, 3], {}, 10 * 1 + 3 * 2),  # 5, 10 and 3
        ([0, 2, 1, 3], {}, 2**0.5),  # 10 and 8: at the bound, the smoothness
        ([0, 1, 2, 3], {"area": 5}, (9 + 5 * 2) * 1 + (3 + 4 * 2) * 2),  # a unit of area counts 2
        ([0, 1, 2, 3], {"area": 4}, (5 + 2.5) * 1 + (4 + 10) * 2 + (3 + 10) * 3),
        ([2, 3, 0, 1], {"area": 4}, (3 + 10) * 1 + (6 + 2.5) * 2 + (5 + 2.5) * 3),
    ],
)
def test_the_tie_break_prefers_early_work_until_the_lower_bound(order, limits, expected):
    state, tasks = state_of(**limits), indices(4)
    tasks[:] = order
    decode(state.population.graph, tasks, state.population.partial.line)
    assert ga.tie_break(state, ints(4)) == pytest.approx(expected)


def test_the_lower_bound_counts_area_where_it_is_limited():
    assert [state_of(**limits).lower_bound for limits in ({}, {"area": 5}, {"area": 4})] == [
        2,
        2,
        3,
    ]


def test_duplicates_rank_below_worse_lines():
    population = state_of().population
    population.stations[:5], population.second[:5] = [4, 3, 3, 3, 2], [1, 7, 7, 5, 9]
    rows = population.members[:5]
    compiled(ga.sort_by_fitness)(population, rows)
    ranked = list(zip(population.stations[rows], population.second[rows], strict=True))
    assert ranked == [(2, 9), (3, 5), (3, 7), (4, 1), (3, 7)]


def test_it_needs_fewer_stations_than_as_many_random_orders():
    """A population as large as the budget is never bred: all its orders are random."""

    def stations(seed, **params):
        tasks = generate_instance(50, seed=seed)
        result = solve(tasks, "ga", params=params, areas="none", cycle_time=150, evaluations=5000)
        return result.front[0].stations

    saved = [stations(seed, population=5000) - stations(seed) for seed in range(20)]
    assert sum(count > 0 for count in saved) >= 10
    assert min(saved) >= 0
