"""The rules of MORGA, NSGA-II, ACS and ranked positional weight, against hand calculations."""

import numpy as np
import pytest
from pymoo.util.nds.non_dominated_sorting import NonDominatedSorting

from tests.support import choice_shares, compiled, open_partial_line
from tsalbp_core import Instance, generate_instance, solve
from tsalbp_core.algorithms.parameters import AntParams
from tsalbp_core.algorithms.published import morga, rpw
from tsalbp_core.algorithms.published.ants import acs
from tsalbp_core.algorithms.published.genetic import nsga2
from tsalbp_core.algorithms.published.genetic.evolution import new_population
from tsalbp_core.kernels.archive import new_archive
from tsalbp_core.kernels.compiler.jit import indices
from tsalbp_core.kernels.data.graph import make_graph
from tsalbp_core.problem.problem import Problem

# Tasks 0, 1 and 2 are available at first, and have 2, 1 and 1 followers.
LINE = Instance.of(
    dict(enumerate([2, 6, 5, 3, 5])),
    dict(enumerate([5, 3, 2, 3, 5])),
    [(0, 3), (3, 4), (1, 4), (2, 4)],
    cycle_time=10,
)


@pytest.mark.parametrize(
    ("gamma", "expected"),
    [(0, [1, 0, 0]), (0.19, [1, 0, 0]), (0.2, [0.5, 0.5, 0]), (1, [1 / 3] * 3)],
)
def test_the_candidate_list_of_morga(gamma, expected):
    """Time x area x followers is 20, 18 and 10."""
    builder = morga.new_builder(Problem.of(LINE), morga.MorgaParams(gamma=gamma), 1)
    shares = choice_shares(morga.choose_task, builder.rcl, open_partial_line(3))
    assert shares == pytest.approx(expected, abs=0.012)


def test_the_mixed_heuristic_of_acs():
    colony = acs.new_colony(Problem.of(LINE, "stations", area=10), AntParams(q0=0), 1)
    weights = np.array([0.2 + 0.5 + 1, 0.6 + 0.3 + 0.5, 0.5 + 0.2 + 0.5]) ** 2
    shares = choice_shares(acs.choose_task, colony, open_partial_line(3))
    assert shares == pytest.approx(weights / weights.sum(), abs=0.012)


def test_the_best_line_of_acs_deposits_one_over_its_stations():
    colony = acs.new_colony(Problem.of(LINE, "stations"), AntParams(), 1)
    archive = new_archive(colony.graph)
    acs.run_until(colony, archive, 10)
    expected = np.full((3, 5), 1 / (5 * 3))
    expected[archive.station_of[0], range(5)] = 0.8 / 15 + 0.2 / 3
    assert colony.rule.trails.tau[:3] == pytest.approx(expected)


def test_ranked_positional_weight():
    assert rpw.positional_weights(Problem.of(LINE)).tolist() == [10, 11, 10, 8, 5]
    (line,) = solve(LINE, "rpw", minimize="stations").front
    assert list(line.assignment.values()) == [1, 1, 2, 2, 3]


def population_of(points):
    population = new_population(make_graph(Problem.of(LINE)), len(points), 0.8, 0.1, 1)
    population.stations[: len(points)], population.second[: len(points)] = np.transpose(points)
    return population


def sorted_by_fitness(points):
    population = population_of(points)
    rows = population.members[: len(points)]
    compiled(nsga2.sort_by_fitness)(population, rows, indices(len(points)))
    return population


def test_crowding_decides_within_a_front():
    population = sorted_by_fitness([(5, 5), (2, 8), (1, 10), (4, 2), (5, 0)])
    assert population.crowding[1:5] == pytest.approx(
        [3 / 4 + 8 / 10, np.inf, 3 / 4 + 8 / 10, np.inf]
    )
    assert set(population.members[:2]) == {2, 4}
    assert population.members[4] == 0


def test_ranks_agree_with_pymoo():
    for seed in range(20):
        points = np.random.default_rng(seed).integers(0, 8, (40, 2)).astype(float)
        expected = NonDominatedSorting().do(points, return_rank=True)[1]
        assert sorted_by_fitness(points).rank[:40].tolist() == expected.tolist()


def test_similarity_mating_pairs_the_most_extreme_with_its_like():
    population = population_of([(1, 30), (5, 9), (6, 8), (7, 7)])
    mate = compiled(nsga2.mate)
    assert {mate(nsga2.Mating(indices(60), 60, 60), population) for _ in range(20)} == {(0, 0)}
    assert len({mate(nsga2.Mating(indices(1), 1, 1), population) for _ in range(300)}) == 16


def test_after_the_last_generation_of_similarity_mating_it_is_plain_nsga2():
    def improvements(**params):
        result = solve(
            generate_instance(40), "nsga2", params=params, cycle_time=200, evaluations=900
        )
        return [(i.evaluations, i.stations, i.area) for i in result.improvements]

    assert improvements(mating_until=0) == improvements(mating_alpha=1, mating_beta=1)
    assert improvements(mating_until=8) == improvements() != improvements(mating_until=0)
