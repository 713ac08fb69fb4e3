import numpy as np
import pytest

from tests.tsalbp_core.algorithms.published.ants.test_macs import PROBLEM
from tsalbp_core.algorithms.published.ants import p_aco
from tsalbp_core.algorithms.published.ants.pheromone import initialize_rows, new_trails
from tsalbp_core.kernels.construction import start
from tsalbp_core.kernels.data.line import new_line


def colony(**params):
    return p_aco.new_colony(PROBLEM, p_aco.PAcoParams(**params), 1)


def first_choices(draws, **params):
    """The first tasks' trails are 9, 1, 1 for stations and 1, 1, 5 for area, weighted 1 to 3."""
    ants, tasks = colony(**params), []
    ant = ants.ant._replace(weight=0.25)
    for trails, row in ((ant.rule.trails, [9, 1, 1]), (ant.area_trails, [1, 1, 5])):
        initialize_rows(trails, 0)
        trails.tau[0, :3] = row
    start(ants.graph, ants.partial)
    for _ in range(draws):
        tasks.append(ants.partial.candidates[p_aco.choose_task(ant, ants.partial, ants.rng)])
    return tasks, ant


def test_tasks_are_drawn_by_the_weighted_sum_of_the_trails():
    tasks, _ = first_choices(2000, q0=0, rho=0)
    assert np.bincount(tasks) / 2000 == pytest.approx([3 / 8, 1 / 8, 4 / 8], abs=0.03)


def test_a_choice_moves_its_trail_for_each_objective_towards_tau0():
    tasks, ant = first_choices(2, q0=1, rho=0.5)
    assert tasks == [2, 0]
    assert ant.rule.trails.tau[0, :3].tolist() == [5, 1, 1]
    assert ant.area_trails.tau[0, :3].tolist() == [1, 1, 3]


def test_the_heuristic_is_the_mean_of_those_for_time_and_area():
    heuristic = colony(heuristic="no-succ").ant.rule.heuristic
    assert heuristic[0] == pytest.approx(((2 / 6 + 4 / 5) / 2) ** 2)


def reinforced(*lines):
    """The trails of two tasks after an iteration with these stations, objectives and tie-breaks."""
    leaders, line, trails = p_aco.new_leaders(2), new_line(2), new_trails(2, 1.0)
    initialize_rows(trails, 1)
    for line.station_of[:], objective, other in lines:
        p_aco.nominate(leaders, line, objective, other)
    p_aco.reinforce(trails, leaders, 0.2)
    return trails.tau


def test_the_two_best_lines_deposit_10_and_5_and_a_shared_pair_gets_both():
    tau = reinforced(([1, 0], 4, 1), ([0, 0], 3, 9), ([0, 1], 3, 8), ([1, 1], 3, 9))
    assert tau == pytest.approx(np.array([[0.8 + 3, 0.8 + 1], [1, 0.8 + 2]]))


def test_a_single_ant_deposits_once():
    assert reinforced(([0, 1], 2, 2)) == pytest.approx(np.array([[2.8, 1], [1, 2.8]]))


def test_each_objectives_trails_learn_from_its_own_best_line():
    """One of the first 200 ants finds a line of 2 stations, and one a line of area 5."""
    p_aco.ALGORITHM.compile()
    search = p_aco.start(PROBLEM, p_aco.PAcoParams(ants=200, rho=1, q0=0, thresholds=[0]), 1)
    search.advance(200)
    ant, areas = search.state.ant, np.array([4, 1, 2, 3, 5])
    for_stations, for_area = (
        trails.tau[: trails.level.rows].argmax(axis=0)
        for trails in (ant.rule.trails, ant.area_trails)
    )
    assert for_stations.max() + 1 == 2
    assert np.bincount(for_area, areas).max() == 5
